"""Phase 3: Visit, from section 4.2, and Place, which is a reconstruction.

An open node has a row of buckets as wide as its norm. Between its children, arcs shorter than the norm
lead only to higher ranks, and longer arcs lead out of the bucket. So the children in one bucket can be
visited by rank, with no comparison of their distances, and still every vertex settles at its true distance.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from apsp_viz.events import Event, Steps
from apsp_viz.exact import INF, Distance
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.answer import Tree
from apsp_viz.solvers.events import Ignore, Join, Start
from apsp_viz.solvers.negative.labels import Labels
from apsp_viz.solvers.pettie.events import Advance, Carry, Component, Open, Place, Resume, Take
from apsp_viz.solvers.pettie.hierarchy import Hierarchy
from apsp_viz.solvers.pettie.relative import Estimates

# A visit yields its recursive calls, since a hierarchy can be deeper than Python's stack.
_Visit: TypeAlias = Iterator["Event | _Visit"]


@dataclass
class _Buckets:
    node: Component
    origin: Distance
    cursor: int = 0
    members: defaultdict[int, set[int]] = field(default_factory=lambda: defaultdict(set))
    finished: int = 0  # children

    def border(self, j: int) -> Distance:
        """Where bucket j starts."""
        return self.origin + j * self.node.norm


class Visitor:
    """One source's walk through the hierarchy."""

    def __init__(self, graph: Graph, hierarchy: Hierarchy, estimates: Estimates, source: int) -> None:
        self.graph, self.hierarchy, self.estimates, self.source = graph, hierarchy, estimates, source
        self.labels = Labels(graph, [source])
        self.D: list[Distance] = [INF] * len(hierarchy.nodes)  # kept up to date until a node opens
        self.opened: dict[int, _Buckets] = {}
        self.bucket_of: dict[int, int] = {}
        self.settled: set[int] = set()

    def run(self) -> Steps[Tree]:
        yield Start(self.source)
        self.lower(self.source)
        for root in self.hierarchy.roots:
            calls = [self.visit(root, INF)] if self.D[root] != INF else []
            while calls:
                if (happened := next(calls[-1], None)) is None:
                    calls.pop()
                elif isinstance(happened, Event):
                    yield happened
                else:
                    calls.append(happened)
        return Tree(self.source, self.labels.d, self.labels.parents)

    def finished(self, x: int) -> bool:
        """Asked only of nodes that have been visited, and one visit finishes a leaf."""
        return x not in self.opened or self.opened[x].finished == len(self.opened[x].node.children)

    def visit(self, x: int, b: Distance) -> _Visit:
        node = self.hierarchy.nodes[x]
        if not node.children:
            yield from self.settle(node)
            return
        if x in self.opened:
            yield Resume(x, b)
        else:
            yield from self.open(node, b)
        buckets = self.opened[x]
        while buckets.border(j := buckets.cursor) < b:
            # Relaxations add members, so the lowest rank is chosen afresh each time.
            while members := buckets.members[j]:
                members.remove(y := min(members, key=self.hierarchy.rank.__getitem__))
                yield Take(y)
                yield self.visit(y, buckets.border(j + 1))
                if self.finished(y):
                    buckets.finished += 1
                else:
                    buckets.members[j + 1].add(y)
                    yield Carry(y, j + 1)
            if self.finished(x):
                return
            buckets.cursor += 1
            yield Advance(x, buckets.cursor)

    def open(self, node: Component, b: Distance) -> Iterator[Event]:
        x, norm = node.node, node.norm
        # If the node may reach past b, a border must fall on b, or it would run ahead of its parent.
        origin = self.D[x] if self.D[x] + node.bound < b else b + (self.D[x] - b) // norm * norm
        self.opened[x] = _Buckets(node, origin)
        yield Open(x, self.D[x], origin, b)
        for y in node.children:
            if self.D[y] != INF:
                yield self.place(y)

    def settle(self, leaf: Component) -> Iterator[Event]:
        d, distance = self.labels.d, self.D[leaf.node]
        queue = [v for v in leaf.vertices if d[v] == distance]
        for u in queue:
            self.settled.add(u)
            yield Join(u, distance, self.labels.parents[u])
            for a in self.graph.out[u]:
                if (v := self.graph.arcs[a].head) in self.settled:
                    yield Ignore(a)
                    continue
                yield (relaxed := self.labels.relax(a, "relax"))
                if not relaxed.improved:
                    continue
                if self.hierarchy.leaf[v] == leaf.node:
                    queue += [v] if d[v] == distance else []
                elif (y := self.lower(v)) in self.hierarchy.parent:
                    yield self.place(y)

    def lower(self, v: int) -> int | None:
        """Pass d[v] up to the highest unopened node around v. Return that node if its D dropped."""
        y, distance = self.hierarchy.leaf[v], self.labels.d[v]
        while distance < self.D[y]:
            self.D[y] = distance
            if (above := self.hierarchy.parent.get(y)) is None or above in self.opened:
                return y
            y = above
        return None

    def place(self, y: int) -> Place:
        """A distance beyond the candidates is sure to drop before its turn, so y can wait outside."""
        buckets = self.opened[self.hierarchy.parent[y]]
        first, last = 0, buckets.node.buckets - 1
        if y in self.estimates:
            first = self.estimates[y][self.source]
            last = min(first + 2, last)
        low, high, comparisons = first, last + 1, 0
        while low < high:
            middle, comparisons = (low + high) // 2, comparisons + 1
            low, high = (low, middle) if self.D[y] < buckets.border(middle + 1) else (middle + 1, high)
        if low <= last:
            buckets.members[self.bucket_of.get(y, low)].discard(y)
            buckets.members[low].add(y)
            self.bucket_of[y] = low
        return Place(y, self.D[y], first, last, low if low <= last else None, comparisons)
