"""Johnson's SINGLESOURCE(X1, X2), with the two partitions of his Theorem 4.

Each side has its own U and a rule of choice under which no vertex returns within one half-iteration. A
half-iteration extends the shortest paths by a whole stretch of arcs from its side, so about n suffice.

Two departures. The run ends well only when both sets are empty: the paper tests U1 alone, which can miss
a negative cycle. And where the paper counts steps to learn that such a cycle exists, this stops as soon
as the parents form one, which also names it.
"""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from typing import Protocol

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import Distance
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.protocol import Heap
from apsp_viz.solvers.algorithm import Algorithm, row_by_row
from apsp_viz.solvers.answer import NegativeCycle, Tree
from apsp_viz.solvers.events import Extract, Start
from apsp_viz.solvers.negative.events import Expand, HalfIteration, Order, Partition
from apsp_viz.solvers.negative.expanding import topological_order
from apsp_viz.solvers.negative.labels import Labels, reachable, report
from apsp_viz.solvers.placing import place
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.traits import TANGLED, Traits

_LISTING = """
    start          | d[s] ← 0; U1 ← U2 ← {{s}}
    partition      | {split}
    {order}
                   | while U1 or U2 is not empty:
    half-iteration |   switch sides; while Ui has a u:
    expand extract |     {choose}
                   |     for each arc u→v in Xi:
    relax          |       if d[u] + w < d[v]:
    improve        |         d[v] ← d[u] + w; via[v] ← u
    {add:14} |         add v to U1 and U2
    negative-cycle |         via pointers form a cycle: stop
"""


class _Rule(Protocol):
    """A set U with its rule of choice."""

    def __len__(self) -> int: ...

    def add(self, v: int, distance: Distance, line: str) -> Steps[None]: ...

    def take(self) -> Steps[int]: ...


class _InOrder:
    """Gives its vertices in a fixed order. It has no events, so `yield from ()` only makes its methods generators."""

    def __init__(self, order: Sequence[int]) -> None:
        self.order, self.place = order, {v: at for at, v in enumerate(order)}
        self.places: list[int] = []
        self.members: set[int] = set()

    def __len__(self) -> int:
        return len(self.members)

    def add(self, v: int, distance: Distance, line: str) -> Steps[None]:
        yield from ()
        if v not in self.members:
            self.members.add(v)
            heapq.heappush(self.places, self.place[v])

    def take(self) -> Steps[int]:
        yield from ()
        u = self.order[heapq.heappop(self.places)]
        self.members.remove(u)
        return u


class _Nearest:
    def __init__(self, heap: Heap) -> None:
        self.heap = heap

    def __len__(self) -> int:
        return len(self.heap)

    def add(self, v: int, distance: Distance, line: str) -> Steps[None]:
        return place(self.heap, v, distance, line)

    def take(self) -> Steps[int]:
        u, key = yield from self.heap.delete_min()
        yield Extract(u, key)
        return u


def _begin(source: int, first: Sequence[int], *sets: _Rule) -> Steps[None]:
    yield Start(source)
    for waiting in sets:
        yield from waiting.add(source, 0, "start")
    yield Partition(tuple(first))


def _alternate(graph: Graph, source: int, first: set[int], *sets: _Rule) -> Steps[Tree | NegativeCycle]:
    """Invariant: the tail of every arc of Xi that can be relaxed is in Ui."""
    labels = Labels(graph, [source])
    done = 0
    while any(sets):
        side, done = done % 2, done + 1
        yield HalfIteration(done, side + 1)
        while sets[side]:
            u = yield from sets[side].take()
            yield Expand(u, labels.d[u], labels.parents[u])
            for a in graph.out[u]:
                side_of_arc = 0 if a in first else 1
                if side_of_arc != side:
                    continue
                relaxed = labels.relax(a)
                yield relaxed
                if relaxed.improved:
                    for waiting in sets:
                        yield from waiting.add(graph.arcs[a].head, relaxed.offered, "add")
                if cycle := labels.cycle_closed_by(relaxed):
                    return (yield from report(graph, cycle))
    return Tree(source, labels.d, labels.parents)


def by_index(problem: Problem, source: int) -> Steps[Tree | NegativeCycle]:
    graph = problem.graph
    forward = [a for a, arc in enumerate(graph.arcs) if arc.tail < arc.head]
    sets = _InOrder(range(graph.n)), _InOrder(range(graph.n)[::-1])
    yield from _begin(source, forward, *sets)
    return (yield from _alternate(graph, source, set(forward), *sets))


def by_sign(problem: Problem, source: int) -> Steps[Tree | NegativeCycle]:
    graph = problem.graph
    first = [a for a, arc in enumerate(graph.arcs) if arc.weight >= 0]
    reach = reachable(graph, [source])
    negative = [a for u in reach for a in graph.out[u] if graph.arcs[a].weight < 0]
    order = topological_order(reach, [graph.arcs[a] for a in negative])
    nearest, leftmost = _Nearest(problem.new_heap()), _InOrder(order)
    if len(order) < len(reach):
        # Each vertex left unsorted has a negative arc from another one, so these arcs hold a cycle.
        yield from _begin(source, first, nearest)
        stuck, labels = set(reach) - set(order), Labels(graph, [])
        for a in negative:
            if graph.arcs[a].tail in stuck:
                labels.parents[graph.arcs[a].head] = a
        return (yield from report(graph, labels.cycle_behind([min(stuck)])))
    yield from _begin(source, first, nearest, leftmost)
    yield Order(tuple(order))
    return (yield from _alternate(graph, source, set(first), nearest, leftmost))


BY_INDEX = Algorithm(
    "partition-index",
    "Partition by index",
    "Split the arcs into forward and backward ones: neither set has a cycle, so one sweep exhausts it.",
    "Yen 1970; Johnson 1977, Theorem 4a",
    Pseudocode(
        _LISTING.format(
            split="X1 ← forward arcs; X2 ← the rest",
            order="",
            add="",
            choose="take U1's first or U2's last u",
        )
    ),
    row_by_row(by_index),
    accepts="any",
    family="partition",
    traits=Traits(TANGLED),
)

BY_SIGN = Algorithm(
    "partition-sign",
    "Partition by sign",
    "Take turns: Dijkstra's rule on the arcs ≥ 0, then one topological sweep over the negative ones.",
    "Johnson 1977, Theorem 4b",
    Pseudocode(
        _LISTING.format(
            split="X1 ← arcs ≥ 0; X2 ← negative arcs",
            order="order | sort the vertices along X2",
            add="add",
            choose="take U1's nearest or U2's first u",
        )
    ),
    row_by_row(by_sign),
    accepts="any",
    heaps="any",
    family="partition",
    traits=Traits(TANGLED),
    settings=("ties",),
)
