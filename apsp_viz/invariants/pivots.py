"""Floyd–Warshall's invariant."""

from __future__ import annotations

from collections.abc import Sequence

from apsp_viz.exact import INF, Distance
from apsp_viz.invariants.truth import Scaled

Cell = tuple[int, int]


class Pivots:
    """A cell is the length of the shortest path whose inner vertices are among the pivots so far.

    As a pivot begins, this works out every cell that must fall. The run must then lower just those.
    """

    def __init__(self, scaled: Scaled, vertices: Sequence[int]) -> None:
        self.scaled, self.graph, self.vertices = scaled, scaled.graph, vertices
        n = self.graph.n
        self.pivots: list[int] = []
        self.lengths: list[list[Distance]] = [[0 if i == j else INF for j in range(n)] for i in range(n)]
        self.paths: dict[Cell, tuple[int, ...]] = {}
        self.due: dict[Cell, Distance] = {}  # the cells that this pivot has yet to lower, and to what
        for i in vertices:
            for a in self.graph.out[i]:
                j = scaled.heads[a]
                if scaled.weights[a] < self.lengths[i][j]:
                    self.lengths[i][j], self.paths[i, j] = scaled.weights[a], (a,)

    def length(self, i: int, j: int) -> Distance:
        return self.scaled.down(self.lengths[i][j])

    def path(self, i: int, j: int) -> tuple[int, ...]:
        return self.paths.get((i, j), ())

    def missed(self) -> Cell | None:
        """Return a cell that the last pivot should have lowered."""
        return next(iter(self.due), None)

    def begin(self, k: int) -> None:
        self.pivots.append(k)
        onward = [(j, rest) for j, rest in enumerate(self.lengths[k]) if rest != INF]
        self.due = {
            (i, j): row[k] + rest
            for i, row in enumerate(self.lengths)
            if row[k] != INF
            for j, rest in onward
            if row[k] + rest < row[j]
        }

    def lower(self, i: int, j: int, length: Distance) -> bool:
        """Take a cell that fell. Return whether it had to, and to this length."""
        k, scaled = self.pivots[-1], self.scaled.up(length)
        self.lengths[i][j], self.paths[i, j] = scaled, self.path(i, k) + self.path(k, j)
        return self.due.pop((i, j), None) == scaled

    def cycle_in(self, i: int, j: int) -> tuple[int, ...]:
        """Return a negative cycle in the cell's walk. If there is one, the cell is the length of no path."""
        if not self.scaled.has_negative_arc:
            return ()
        walk = self.path(i, j)
        first_visit = {i: 0}  # vertex → the number of arcs that the walk takes to reach it
        for count, a in enumerate(walk, 1):
            start = first_visit.setdefault(self.scaled.heads[a], count)
            if start < count and self.scaled.length(walk[start:count]) < 0:
                return walk[start:count]
        return ()
