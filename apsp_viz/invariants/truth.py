"""The true distances, against which a run is checked. They are found beforehand, by searches of their own.

Without negative arcs the search is Dijkstra's, and otherwise Bellman–Ford's. Both prefer the path of fewest arcs
among equally short ones, because Bellman–Ford's invariant counts arcs.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from apsp_viz import progress
from apsp_viz.exact import INF, Distance
from apsp_viz.graphs.model import Graph

_LARGEST_SCALE = 10**60


def traced_back(graph: Graph, last_arc: Sequence[int | None] | Mapping[int, int | None], v: int) -> list[int]:
    """Return the arcs of the path to v, given the last arc of the path to each vertex."""
    arcs = []
    while (a := last_arc[v]) is not None:
        arcs.append(a)
        v = graph.arcs[a].tail
    return arcs[::-1]


class Scaled:
    """A graph with its weights multiplied until they are whole, since fractions are slow to add and compare."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.scale = graph, 1
        for denominator in {edge.weight.denominator for edge in graph.edges}:
            self.scale = math.lcm(self.scale, denominator)
            if self.scale > _LARGEST_SCALE:
                self.scale = 1  # Such sums would outgrow a float, and could not be compared with ∞.
                break
        self.weights = [self.up(arc.weight) for arc in graph.arcs]
        self.heads = [arc.head for arc in graph.arcs]
        self.has_negative_arc = any(weight < 0 for weight in self.weights)

    def up(self, value: Distance) -> Distance:
        """Convert a length from the graph's own units to the scaled ones. `down` converts it back."""
        if self.scale == 1 or isinstance(value, float):
            return value
        factor, rest = divmod(self.scale, value.denominator)
        return value * self.scale if rest else value.numerator * factor

    def down(self, value: Distance) -> Distance:
        return value if self.scale == 1 or isinstance(value, float) else Fraction(value, self.scale)

    def length(self, arcs: Iterable[int]) -> Distance:
        """Return the length of a walk, in the graph's own units."""
        return self.down(sum(self.weights[a] for a in arcs))


class Truth:
    """For each vertex, its distance from the nearest source, and a shortest path of as few arcs as possible."""

    def __init__(self, scaled: Scaled, sources: Sequence[int]) -> None:
        self.scaled, self.graph = scaled, scaled.graph
        n = self.graph.n
        self.d: list[Distance] = [INF] * n  # scaled; −∞ behind a negative cycle
        self.hops = [0] * n
        self.last_arc: list[int | None] = [None] * n
        self.cycle_before: dict[int, list[int]] = {}  # vertex → a negative cycle that leads to it
        for source in sources:
            self.d[source] = 0
        if scaled.has_negative_arc:
            self._arc_by_arc(sources)
        else:
            self._nearest_first(sources)

    def distance(self, v: int) -> Distance:
        return self.scaled.down(self.d[v])

    def path(self, v: int) -> list[int]:
        """Return the arcs of the shortest path to v, whose distance must be finite."""
        return traced_back(self.graph, self.last_arc, v)

    def _nearest_first(self, sources: Sequence[int]) -> None:
        d, hops, weights, heads = self.d, self.hops, self.scaled.weights, self.scaled.heads
        waiting = [(d[source], 0, source) for source in sorted(sources)]
        while waiting:
            distance, arc_count, u = heapq.heappop(waiting)
            if (distance, arc_count) != (d[u], hops[u]):
                continue
            for a in self.graph.out[u]:
                v, offered = heads[a], distance + weights[a]
                if offered < d[v] or (offered == d[v] and arc_count + 1 < hops[v]):
                    d[v], hops[v], self.last_arc[v] = offered, arc_count + 1, a
                    heapq.heappush(waiting, (offered, arc_count + 1, v))

    def _arc_by_arc(self, sources: Sequence[int]) -> None:
        """Round i extends the walks of round i − 1 by one arc, so it finds the best walks of i arcs."""
        d, weights, heads = self.d, self.scaled.weights, self.scaled.heads
        improved = {source: d[source] for source in sources}
        round_number = 0
        while improved:
            progress.checkpoint()
            round_number += 1
            to_extend, improved = improved, {}
            for u, distance in to_extend.items():
                for a in self.graph.out[u]:
                    v, offered = heads[a], distance + weights[a]
                    if offered < d[v]:
                        improved[v] = d[v] = offered
                        self.hops[v], self.last_arc[v] = round_number, a
            # Only in rounds 1, 2, 4, 8 and so on: to look in each would take quadratic time on a long path.
            if round_number.bit_count() == 1:
                self._find_cycles(improved)
                improved = {v: distance for v, distance in improved.items() if d[v] != -INF}

    def _find_cycles(self, starts: Iterable[int]) -> None:
        """Follow the last arcs back from each start. A walk that meets itself has found a negative cycle."""
        seen_from: dict[int, int] = {}
        for start in starts:
            v = start
            walk: list[int] = []
            while v not in seen_from and self.d[v] != -INF:
                a = self.last_arc[v]
                if a is None:
                    break
                seen_from[v] = start
                walk.append(a)
                v = self.graph.arcs[a].tail
            if walk and seen_from.get(v) == start:
                first = [self.scaled.heads[a] for a in walk].index(v)
                self._drag_down(v, walk[first:][::-1])

    def _drag_down(self, start: int, cycle: list[int]) -> None:
        """Give −∞ to every vertex that this vertex of a negative cycle leads to."""
        waiting = [start]
        while waiting:
            v = waiting.pop()
            if self.d[v] != -INF:
                self.d[v], self.cycle_before[v] = -INF, cycle
                waiting += [self.scaled.heads[a] for a in self.graph.out[v]]
