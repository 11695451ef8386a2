"""The invariants of algorithms that settle one vertex at a time."""

from __future__ import annotations

from collections.abc import Sequence

from apsp_viz.exact import INF, Distance, Weight
from apsp_viz.graphs.model import Graph
from apsp_viz.invariants.truth import Scaled, Truth, traced_back


class Settled:
    """Every vertex of S has its true distance."""

    def __init__(self, scaled: Scaled, source: int) -> None:
        self.graph, self.scaled = scaled.graph, scaled
        self.truth = Truth(scaled, [source])
        self.inside: dict[int, Distance] = {}  # S, with the distances that the run gave
        self.last_arc: dict[int, int | None] = {}
        self._crossings: dict[int, dict[int, Distance]] = {}  # by the size of S, which only grows
        self._farthest_first = sorted(range(self.graph.n), key=self.truth.d.__getitem__, reverse=True)

    def is_true(self, v: int, distance: Distance) -> bool:
        return self.scaled.up(distance) == self.truth.d[v]

    def is_nearest(self, v: int) -> bool:
        """Tell whether no vertex outside S is nearer than v."""
        nearest = self.nearest_outside()
        return nearest is None or self.truth.d[v] <= self.truth.d[nearest]

    def add(self, v: int, distance: Distance, arc: int | None) -> None:
        self.inside[v], self.last_arc[v] = distance, arc

    def nearest_outside(self) -> int | None:
        waiting = self._farthest_first
        while waiting and waiting[-1] in self.inside:
            waiting.pop()
        return waiting[-1] if waiting and self.truth.d[waiting[-1]] != INF else None

    def crossings(self, without: int | None = None) -> dict[int, Distance]:
        """Return the arcs that leave S, each with the length of the shortest path that leaves by it, least first.

        `without` is a vertex to count as outside, because it has only just joined.
        """
        size = len(self.inside) if without is None else len(self.inside) - 1
        if size in self._crossings:
            return self._crossings[size]
        lengths = {
            a: distance + arc.weight
            for u, distance in self.inside.items()
            if u != without
            for a, arc in self.graph.leaving(u)
            if arc.head == without or arc.head not in self.inside
        }
        self._crossings[size] = dict(sorted(lengths.items(), key=lambda crossing: crossing[1]))
        return self._crossings[size]

    def path(self, v: int) -> list[int]:
        """Return the arcs by which the run reached v."""
        return traced_back(self.graph, self.last_arc, v)


class Pointers:
    """Moffat and Takaoka's Lemma 1: all behind a pointer ends in S, and nothing ahead of it is lighter."""

    def __init__(self, settled: Settled) -> None:
        self.settled = settled
        self.candidates: dict[int, int] = {}  # vertex → the arc under its pointer
        self.passed = 0  # edges behind all pointers
        # vertex → the weights ahead of its pointer, lightest last
        self._ahead: dict[int, list[Distance]] = {}

    def has_moved(self, u: int) -> bool:
        return u in self._ahead

    def step(self, u: int, arc: int | None) -> bool:
        """Move the pointer of u onto this arc, or off its list. Return whether the lemma still holds."""
        scaled = self.settled.scaled
        if u not in self._ahead:
            self._ahead[u] = sorted((scaled.weights[a] for a in scaled.graph.out[u]), reverse=True)
        ahead, left_behind = self._ahead[u], self.candidates.pop(u, None)
        if left_behind is not None:
            self.passed += 1
            if scaled.heads[left_behind] not in self.settled.inside:
                return False
        if arc is None:
            return not ahead
        self.candidates[u] = arc
        return bool(ahead) and ahead.pop() == scaled.weights[arc]


def reduced(graph: Graph, a: int, heights: Sequence[Distance]) -> Distance:
    """Return Johnson's w′ = w + h[u] − h[v]. A*'s estimates are such heights, with the opposite sign."""
    u, v, weight = graph.arcs[a]
    return weight + heights[u] - heights[v]


def first_negative(graph: Graph, arcs: Sequence[int], heights: Sequence[Distance]) -> int | None:
    """Return the first of these arcs whose w′ is negative."""
    return next((a for a in arcs if reduced(graph, a, heights) < 0), None)


class Cancelled:
    """Along the run's path to a vertex, the heights cancel: Σw′ = Σw + h[source] − h[vertex]."""

    def __init__(self, graph: Graph, source: int, heights: Sequence[Distance]) -> None:
        self.graph, self.source, self.heights = graph, source, heights
        self.lengths: dict[int, Weight] = {source: 0}  # Σw
        self.last_arc: dict[int, int | None] = {source: None}

    def add(self, v: int, arc: int | None, under_new_weights: Distance) -> bool:
        """Take a vertex that was settled by this arc. Return whether its distance under w′ is what it must be."""
        if arc is not None:
            tail, _, weight = self.graph.arcs[arc]
            self.lengths[v], self.last_arc[v] = self.lengths[tail] + weight, arc
        return under_new_weights == self.lengths[v] + self.heights[self.source] - self.heights[v]

    def path(self, v: int) -> list[int]:
        return traced_back(self.graph, self.last_arc, v)
