"""Phase 3: Visit, from section 4.2, and Place, which is a reconstruction.

An open node has a row of buckets as wide as its norm. Between its children, arcs shorter than the norm
lead only to higher ranks, and longer arcs lead out of the bucket. So the children in one bucket can be
visited by rank, with no comparison of their distances, and still every vertex settles at its true distance.
A bucket keeps its children's ranks in a van Emde Boas tree, as the report does.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from apsp_viz.events import Event, Steps
from apsp_viz.exact import INF, Distance
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.clusters import ClusterTree
from apsp_viz.solvers.answer import Tree
from apsp_viz.solvers.events import Ignore, Start
from apsp_viz.solvers.pettie.events import Advance, Carry, Component, Offer, Open, Place, Resume, Settle, Take
from apsp_viz.solvers.pettie.hierarchy import Hierarchy
from apsp_viz.solvers.pettie.meter import Meter, first_where
from apsp_viz.solvers.pettie.relative import Estimates
from apsp_viz.solvers.pettie.split_findmin import SplitFindmin

# A visit yields its recursive calls, since a hierarchy can be deeper than Python's stack.
_Visit: TypeAlias = Iterator["Event | _Visit"]


def _quietly(steps: Steps[None]) -> None:
    """A bucket's tree touches ranks and no weights, so its steps are neither shown nor counted."""
    for _ in steps:
        pass


class _Buckets:
    def __init__(self, node: Component, origin: Distance, steps: Sequence[Distance], meter: Meter) -> None:
        self.node, self.steps, self.meter = node, steps, meter
        self.borders = {0: origin}
        self.ranks: dict[int, ClusterTree] = {}  # for each bucket that is not empty, its children's
        self.bucket_of: dict[int, int] = {}  # by rank, for the children that are in a bucket
        self.cursor = 0
        self.unfinished = len(node.children)

    def file(self, rank: int, j: int) -> None:
        """Put the child of this rank in bucket j, and in no other."""
        if self.bucket_of.get(rank) == j:
            return
        if rank in self.bucket_of:
            self._take_out(rank)
        if j not in self.ranks:
            self.ranks[j] = ClusterTree(ClusterTree.bits_for(len(self.node.children)))
        _quietly(self.ranks[j].add(rank))
        self.bucket_of[rank] = j

    def take_first(self, j: int) -> int:
        """Take the child of lowest rank out of bucket j, and return it."""
        rank = self.ranks[j].least
        self._take_out(rank)
        return self.node.children[rank]

    def _take_out(self, rank: int) -> None:
        j = self.bucket_of.pop(rank)
        tree = self.ranks[j]
        _quietly(tree.remove(None if rank == tree.least else rank))
        if not tree:
            del self.ranks[j]

    def border(self, j: int) -> Distance:
        """Return where bucket j starts. It is added up on first use."""
        if j not in self.borders:
            self.borders[j] = self.meter.add(self.borders[0], self.steps[j])
        return self.borders[j]

    def cursor_is_before(self, b: Distance) -> bool:
        return b is INF or self.meter.less(self.border(self.cursor), b)


class Visitor:
    """One source's walk through the hierarchy."""

    def __init__(self, graph: Graph, hierarchy: Hierarchy, estimates: Estimates, source: int) -> None:
        self.graph, self.hierarchy, self.estimates, self.source = graph, hierarchy, estimates, source
        self.meter = Meter()
        self.d: list[Distance] = [INF] * graph.n
        self.parents: list[int | None] = [None] * graph.n
        self.D = SplitFindmin(graph.n, self.meter)
        self.opened: dict[int, _Buckets] = {}
        self.settled: set[int] = set()

    def run(self) -> Steps[Tree]:
        yield Start(self.source)
        places = self.hierarchy.places
        for root in self.hierarchy.roots:
            self.D.split_off(root, places[root])
        self.d[self.source] = self.meter.zero
        self.D.decrease(places[self.source].start, self.meter.zero)
        for root in self.hierarchy.roots:
            if self.D.minimum(root) is INF:
                continue
            calls = [self.visit(root, INF)]
            while calls:
                happened = next(calls[-1], None)
                if happened is None:
                    calls.pop()
                elif isinstance(happened, Event):
                    yield happened
                else:
                    calls.append(happened)
        return Tree(self.source, self.d, self.parents)

    def visit(self, x: int, b: Distance) -> _Visit:
        """Settle the vertices of node x whose distances are below the limit b."""
        node, meter = self.hierarchy.nodes[x], self.meter
        if not node.children:
            yield from self.settle(node)
            return
        if x in self.opened:
            within = self.opened[x].cursor_is_before(b)
            yield Resume(x, b, **meter.read())
        else:
            within = True  # its first bucket holds D(x), which is below b
            yield from self.open(node, b)
        buckets = self.opened[x]
        while within:
            j = buckets.cursor
            # Relaxations add members, so the lowest rank is chosen afresh each time.
            while j in buckets.ranks:
                y = buckets.take_first(j)
                end = buckets.border(j + 1)
                yield Take(y, **meter.read())
                yield self.visit(y, end)
                if y in self.opened and self.opened[y].unfinished:
                    buckets.file(self.hierarchy.rank[y], j + 1)
                    yield Carry(y, j + 1)
                else:
                    buckets.unfinished -= 1
            if not buckets.unfinished:
                return
            buckets.cursor += 1
            within = buckets.cursor_is_before(b)
            yield Advance(x, buckets.cursor, **meter.read())

    def open(self, node: Component, b: Distance) -> Iterator[Event]:
        x, distance = node.node, self.D.minimum(node.node)
        for y in node.children:
            self.D.split_off(y, self.hierarchy.places[y])
        upkeep, minima = self.meter.comparisons, tuple(map(self.D.minimum, node.children))
        origin = self.origin(node, distance, b)
        self.opened[x] = _Buckets(node, origin, self.hierarchy.steps[x], self.meter)
        yield Open(x, distance, origin, b, minima, upkeep, **self.meter.read())
        for y, least in zip(node.children, minima, strict=True):
            if least is not INF:
                yield self.place(y)

    def origin(self, node: Component, distance: Distance, b: Distance) -> Distance:
        """If the node may reach past b, a border must fall on b, or it would run ahead of its parent."""
        meter, steps = self.meter, self.hierarchy.steps[node.node]
        gap = INF if b is INF else meter.subtract(b, distance)
        if meter.less(node.bound, gap):
            return distance
        widths = first_where(lambda j: not meter.less(steps[j], gap), 1, node.buckets - 1)
        return meter.subtract(b, steps[widths])

    def settle(self, leaf: Component) -> Iterator[Event]:
        d, meter, distance = self.d, self.meter, self.D.minimum(leaf.node)
        queue = [v for v in leaf.vertices if len(leaf.vertices) == 1 or not meter.less(distance, d[v])]
        for u in queue:
            self.settled.add(u)
            yield Settle(u, distance, self.parents[u], **meter.read())
            for a in self.graph.out[u]:
                _, v, weight = self.graph.arcs[a]
                if v in self.settled:
                    yield Ignore(a)
                    continue
                before, lowered, upkeep = d[v], None, 0
                offered, improved = meter.relax(distance, weight, before)
                if improved:
                    d[v], self.parents[v] = offered, a
                    if self.hierarchy.leaf[v] != leaf.node:
                        lowered = self.D.decrease(self.hierarchy.places[v].start, offered)
                        upkeep = meter.comparisons - 1
                    elif not meter.less(distance, offered):
                        queue.append(v)
                yield Offer(a, offered, before, lowered, upkeep, **meter.read())
                if lowered in self.hierarchy.parent:
                    yield self.place(lowered)

    def place(self, y: int) -> Place:
        """A distance beyond the candidates is sure to drop before its turn, so y can wait outside."""
        buckets, distance = self.opened[self.hierarchy.parent[y]], self.D.minimum(y)
        first, last = 0, buckets.node.buckets - 1
        if y in self.estimates:
            first = self.estimates[y][self.source]
            last = min(first + 2, last)
        found = first_where(lambda j: self.meter.less(distance, buckets.border(j + 1)), first, last + 1)
        if found <= last:
            buckets.file(self.hierarchy.rank[y], found)
        return Place(y, distance, first, last, found if found <= last else None, **self.meter.read())
