"""Johnson's Algorithm B: U holds the vertices whose arcs must be tried. The rule of choice varies."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import INF
from apsp_viz.files.recipes import random_recipe
from apsp_viz.graphs.model import Arc
from apsp_viz.solvers.algorithm import Algorithm, row_by_row
from apsp_viz.solvers.answer import NegativeCycle, Tree
from apsp_viz.solvers.events import Extract, Start
from apsp_viz.solvers.negative.events import Expand, Order
from apsp_viz.solvers.negative.labels import Labels, report
from apsp_viz.solvers.placing import place
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.proofs import no_way_back
from apsp_viz.solvers.traits import ROWS_OF_DISTANCES, Exercise, Traits, occurrences

TOPOLOGICAL_CODE = Pseudocode("""
    start   | d[s] ← 0; U ← {s}
    order   | sort the vertices topologically
            | while U is not empty:
    expand  |   take the leftmost u out of U
            |   for each arc u→v of weight w:
    relax   |     if d[u] + w < d[v]:
    improve |       d[v] ← d[u] + w; via[v] ← u
            |       add v to U
""")

REOPEN_CODE = Pseudocode("""
    start          | d[s] ← 0; U ← {s}, as a heap
                   | while U is not empty:
    extract        |   u ← delete-min
    expand         |   for each arc u→v of weight w:
    relax          |     if d[u] + w < d[v]:
    improve        |       d[v] ← d[u] + w; via[v] ← u
    discover       |       v is new: insert it
    decrease       |       v is in U: decrease its key
    return         |       v had left: it returns to U
    negative-cycle |       via pointers form a cycle: stop
""")


def topological_order(vertices: Iterable[int], arcs: Sequence[Arc]) -> list[int]:
    """Kahn's algorithm. Vertices on or behind a cycle are left out."""
    waiting = Counter(arc.head for arc in arcs)
    heads: dict[int, list[int]] = {v: [] for v in vertices}
    for u, v, _ in arcs:
        heads[u].append(v)
    order = [v for v in heads if not waiting[v]]
    for u in order:
        for v in heads[u]:
            waiting[v] -= 1
            if not waiting[v]:
                order.append(v)
    return order


def topological(problem: Problem, source: int) -> Steps[Tree]:
    """Invariant: all arcs into the leftmost vertex of U have been tried, so its distance is final."""
    graph = problem.graph
    labels = Labels(graph, [source])
    yield Start(source)
    order = topological_order(range(graph.n), graph.arcs)
    yield Order(tuple(order))
    for u in order:
        if labels.d[u] != INF:
            yield Expand(u, labels.d[u], labels.parents[u])
            for a in graph.out[u]:
                yield labels.relax(a)
    return Tree(source, labels.d, labels.parents)


def reopen(problem: Problem, source: int) -> Steps[Tree | NegativeCycle]:
    """Invariant: the tail of every arc that can be relaxed is in U."""
    graph, heap = problem.graph, problem.new_heap()
    labels = Labels(graph, [source])
    d = labels.d
    yield Start(source)
    yield from place(heap, source, 0, "start")
    while heap:
        u, key = yield from heap.delete_min()
        yield Extract(u, key)
        yield Expand(u, key, labels.parents[u])
        for a in graph.out[u]:
            v = graph.arcs[a].head
            had_left = d[v] != INF and v not in heap
            relaxed = labels.relax(a)
            yield relaxed
            if relaxed.improved:
                yield from place(heap, v, d[v], "return" if had_left else "")
            if cycle := labels.cycle_closed_by(relaxed):
                return (yield from report(graph, cycle))
    return Tree(source, d, labels.parents)


TOPOLOGICAL = Algorithm(
    "topological",
    "Topological order",
    "Without cycles, take the vertices in the order of the arcs: each is final when its turn comes.",
    "Johnson 1977, Algorithm B with rule 1",
    TOPOLOGICAL_CODE,
    row_by_row(topological),
    accepts="acyclic",
    family="topological",
    traits=Traits("example:acyclic", proof=no_way_back),
)

_BY_HAND = Exercise(
    "negative",
    range(5, 9),
    6,
    "In each round the waiting vertex of least d is expanded: its arcs are relaxed. A vertex waits "
    f"again whenever its d falls. {ROWS_OF_DISTANCES}",
    lambda events, graph: graph.n < occurrences(events, Expand) <= graph.n + 4,
)

REOPEN = Algorithm(
    "dijkstra-reopen",
    "Dijkstra with reopening",
    "Take the nearest vertex, but let it return if it improves: right with negative arcs, but can be slow.",
    "Johnson 1977, Algorithm B with rule 2",
    REOPEN_CODE,
    row_by_row(reopen),
    accepts="any",
    heaps="any",
    family="reopen",
    traits=Traits(random_recipe("reopen-worst-case", 7), _BY_HAND, exponential=True),
    settings=("ties",),
)
