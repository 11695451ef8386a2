"""Floyd–Warshall, as Algorithm 2 of Hashim 2013. It stops at the first negative entry on the diagonal."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import INF
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.answer import Answer, Tree
from apsp_viz.solvers.pairs.events import Detour, Fill, Pivot, ReadPath, Shortcut, StepBack, Unchanged
from apsp_viz.solvers.pairs.matrix import MAX_DETAILED, Matrix
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.routes import path_to
from apsp_viz.solvers.traits import TANGLED, Exercise, Traits, occurrences

CODE = Pseudocode("""
    fill             | M ← the arcs; 0 on the diagonal
    pivot            | for each pivot k:
                     |   for each i ≠ k with M[i,k] < ∞:
                     |     for each j ≠ k with M[k,j] < ∞:
    detour unchanged |       if M[i,k] + M[k,j] < M[i,j]:
    shortcut         |         M[i,j] ← M[i,k] + M[k,j]
    negative-cycle   |     if M[i,i] < 0: negative cycle
""")
WITH_PREDECESSORS = Pseudocode("""
    fill             | M ← the arcs; via[i,j] ← i for arcs i→j
    pivot            | for each pivot k:
                     |   for each i ≠ k with M[i,k] < ∞:
                     |     for each j ≠ k with M[k,j] < ∞:
    detour unchanged |       if M[i,k] + M[k,j] < M[i,j]:
    shortcut         |         M[i,j] ← the sum; via[i,j] ← via[k,j]
    negative-cycle   |     if M[i,i] < 0: negative cycle
    read-path        | the path from i to j, if M[i,j] < ∞:
    step-back        |   while j ≠ i: j ← via[i,j]
""")


def floyd_warshall(problem: Problem, sources: Sequence[int]) -> Steps[Answer]:
    """Invariant: M[i,j] is the length of the shortest path whose inner vertices have all been pivots.

    The pivot's own row and column cannot change while M[k,k] = 0, so one matrix is enough.
    """
    matrix = Matrix(problem.graph, sources)
    d, walks, name, value = matrix.d, matrix.walks, matrix.vertices, matrix.value
    detailed = matrix.n <= MAX_DETAILED
    yield Fill(name)
    if (loop := matrix.negative_diagonal()) is not None:
        return (yield from matrix.cycle(loop))
    for k, pivot in enumerate(name):
        yield Pivot(pivot)
        onward = [(j, rest) for j, rest in enumerate(d[k]) if j != k and rest != INF]
        for i, row in enumerate(d):
            first = row[k]
            if i == k or first == INF:
                continue
            unchanged = len(onward)
            for j, rest in onward:
                offered = first + rest
                if offered < row[j]:
                    yield Shortcut(name[i], name[j], pivot, value(offered), value(row[j]))
                    row[j], walks[i][j] = offered, (walks[i][k], walks[k][j])
                    unchanged -= 1
                elif detailed:
                    yield Detour(name[i], name[j], pivot, value(offered), value(row[j]))
            if unchanged and not detailed:
                yield Unchanged(name[i], unchanged)
            if row[i] < 0:
                return (yield from matrix.cycle(i))
    if not problem.settings.predecessors:
        return matrix.trees()
    trees = list(map(matrix.predecessors, sources))
    yield from _read_path(problem, trees)
    return trees


def _read_path(problem: Problem, trees: Sequence[Tree]) -> Steps[None]:
    """Read one path off the predecessors. Where an end is not given, choose it so that the path has the most arcs.

    The reading ends, even on a cycle of weight zero. A cell changes only if it gains, and then so does each cell of
    its row on the way from the pivot. So the row leads back to the pivot, and from there as it did before.
    """
    graph, settings = problem.graph, problem.settings
    end = settings.path_to if problem.target is None else problem.target
    rows = [tree for tree in trees if tree.source == settings.path_from] or trees
    ends = range(graph.n) if end is None else [end]

    def arc_count(cell: tuple[Tree, int]) -> int:
        tree, v = cell
        return len(path_to(graph, tree.parents, v))

    tree, last = max(product(rows, ends), key=arc_count)
    yield ReadPath(tree.source, last)
    for a in reversed(path_to(graph, tree.parents, last)):
        yield StepBack(tree.source, graph.arcs[a].head, a)


_BY_HAND = Exercise(
    "negative",
    range(4, 6),
    4,
    "Write the matrix at the start, and after each pivot; ∞ for no path.",
    lambda events, graph: occurrences(events, Shortcut) >= graph.n,
)

FLOYD_WARSHALL = Algorithm(
    "floyd-warshall",
    "Floyd–Warshall",
    "Allow one more vertex in the middle of paths at a time, and ask every pair whether it helps.",
    "Floyd 1962; Warshall 1962",
    CODE,
    floyd_warshall,
    accepts="any",
    family="floyd-warshall",
    all_pairs=True,
    settings=("predecessors",),
    traits=Traits(TANGLED, _BY_HAND, matrix_round="Pivot", hand_trace="pivots"),
)
