"""The distance matrix that Floyd–Warshall and the squarings work on."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias

from apsp_viz.events import Steps
from apsp_viz.exact import INF, Distance, Weight
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.answer import NegativeCycle, Tree
from apsp_viz.solvers.negative.labels import reachable, report

# Past this many vertices they would take minutes in Python.
MAX_MATRIX = 400
# Past this many, one event stands for a batch of the smallest steps. The counts are the same.
MAX_DETAILED = 50

# An arc, two walks end to end, or nothing. Halves are shared, so joining costs no copy.
Walk: TypeAlias = "int | tuple[Walk, Walk] | None"


class Matrix:
    """Rows and columns are places in `vertices`. Entries are counted in units of 1/scale."""

    def __init__(self, graph: Graph, sources: Sequence[int]) -> None:
        self.graph, self.sources = graph, sources
        self.vertices = tuple(reachable(graph, sources))
        self.n = n = len(self.vertices)
        self.place = {v: i for i, v in enumerate(self.vertices)}
        self.scale = _common_denominator(graph)
        self.weights = [self._scaled(arc.weight) for arc in graph.arcs]
        self.d: list[list[Distance]] = [[0 if i == j else INF for j in range(n)] for i in range(n)]
        self.walks: list[list[Walk]] = [[None] * n for _ in range(n)]
        for i, u in enumerate(self.vertices):
            for a in graph.out[u]:
                j = self.place[graph.arcs[a].head]
                if self.weights[a] < self.d[i][j]:
                    self.d[i][j], self.walks[i][j] = self.weights[a], a

    def _scaled(self, weight: Weight) -> Weight:
        return weight if self.scale == 1 else int(weight * self.scale)

    def value(self, entry: Distance) -> Distance:
        if self.scale == 1 or not isinstance(entry, int):
            return entry
        return Fraction(entry, self.scale) if entry % self.scale else entry // self.scale

    def negative_diagonal(self) -> int | None:
        return next((i for i in range(self.n) if self.d[i][i] < 0), None)

    def cycle(self, i: int) -> Steps[NegativeCycle]:
        """Report a negative cycle in the closed walk of M[i,i]. That walk falls into simple cycles, and one is negative."""
        arcs = self.graph.arcs
        path: list[int] = []
        at: dict[int, int] = {}  # vertex → where the path leaves it
        for a in _arcs_of(self.walks[i][i]):
            at[arcs[a].tail] = len(path)
            path.append(a)
            start = at.get(arcs[a].head)
            if start is not None:
                path, loop = path[:start], path[start:]
                if sum(arcs[b].weight for b in loop) < 0:
                    break
                for b in loop:
                    del at[arcs[b].tail]
        return report(self.graph, loop)

    def trees(self) -> list[Tree]:
        return [self._tree(source) for source in self.sources]

    def _row(self, source: int) -> list[Distance]:
        """Return the source's entries, with one for every vertex of the graph."""
        d: list[Distance] = [INF] * self.graph.n
        for v, entry in zip(self.vertices, self.d[self.place[source]], strict=True):
            d[v] = entry
        return d

    def predecessors(self, source: int) -> Tree:
        """Return the source's row, with the last arc of each of its walks."""
        parents: list[int | None] = [None] * self.graph.n
        for v, walk in zip(self.vertices, self.walks[self.place[source]], strict=True):
            while isinstance(walk, tuple):
                walk = walk[1]
            parents[v] = walk
        return Tree(source, list(map(self.value, self._row(source))), parents)

    def _tree(self, source: int) -> Tree:
        """Search along tight arcs. Paths joined at stored midpoints could go round a zero cycle."""
        graph, d = self.graph, self._row(source)
        parents: list[int | None] = [None] * graph.n
        queue = [source]
        for u in queue:
            for a in graph.out[u]:
                v = graph.arcs[a].head
                if parents[v] is None and v != source and d[u] + self.weights[a] == d[v]:
                    parents[v] = a
                    queue.append(v)
        return Tree(source, [self.value(entry) for entry in d], parents)


def _common_denominator(graph: Graph) -> int:
    """Return what makes all weights whole, as integers add far faster. It is 1 if they would outgrow a float."""
    scale = 1
    for denominator in {arc.weight.denominator for arc in graph.edges}:
        scale = math.lcm(scale, denominator)
        if scale > 10**60:
            return 1
    return scale


def _arcs_of(walk: Walk) -> Iterator[int]:
    stack = [walk]
    while stack:
        top = stack.pop()
        if isinstance(top, tuple):
            stack += top[::-1]
        elif top is not None:
            yield top
