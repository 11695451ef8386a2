"""Bellman–Ford's invariant."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from apsp_viz.exact import INF, Distance
from apsp_viz.invariants.truth import Scaled, Truth


class Passes:
    """Each distance is the length of a path, and after pass i it is final if a shortest path has up to i arcs."""

    def __init__(self, scaled: Scaled, sources: Sequence[int]) -> None:
        self.scaled, self.graph = scaled, scaled.graph
        self.truth = Truth(scaled, sources)
        self.d: dict[int, Distance] = dict.fromkeys(sources, 0)  # as the run has them
        self.last_arc: dict[int, int] = {}
        self.done = 0  # passes
        self.front = 0  # the most arcs in a path that must be known
        self.layers: defaultdict[int, list[int]] = defaultdict(list)  # by the arcs of a shortest path
        for v, distance in enumerate(self.truth.d):
            if distance not in (INF, -INF):
                self.layers[self.truth.hops[v]].append(v)
        self.final = list(self.layers.get(0, ()))

    def lower(self, arc: int, distance: Distance) -> list[int]:
        """Take an improvement. If it came by way of the very vertex that it lowers, return that cycle."""
        u, v, _ = self.graph.arcs[arc]
        self.d[v], self.last_arc[v] = distance, arc
        if v not in self.truth.cycle_before:
            return []
        cycle = [arc]
        while u != v and u in self.last_arc:
            cycle.append(self.last_arc[u])
            u = self.graph.arcs[cycle[-1]].tail
        return cycle[::-1] if u == v else []

    def end_pass(self, *, is_last: bool) -> int | None:
        """Return a vertex that should be final by now, and is not. After a pass that changed nothing, all are."""
        self.done += 1
        self.front = max(self.done, len(self.layers) - 1) if is_last else self.done
        for depth in range(self.done, self.front + 1):
            self.final += self.layers.get(depth, ())
        return next((v for v in self.final if self.scaled.up(self.d.get(v, INF)) != self.truth.d[v]), None)
