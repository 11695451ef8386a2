"""Breadth-first search (Moore 1959). Where all arcs weigh the same, the fewest arcs make the shortest path."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence

from apsp_viz.events import Event, Pseudocode, Steps
from apsp_viz.exact import INF, Distance
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.algorithm import Algorithm, row_by_row
from apsp_viz.solvers.answer import Tree
from apsp_viz.solvers.columns import Columns, as_cell, improved_heads
from apsp_viz.solvers.events import Extract, Join, Start
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.proofs import capped
from apsp_viz.solvers.searches.events import Discover, Seen
from apsp_viz.solvers.traits import ROWS_OF_DISTANCES, Exercise, Traits

CODE = Pseudocode("""
    start    | d[s] ← 0; put s in the queue
             | while the queue is not empty:
    extract  |   u ← the front of the queue
    join     |   add u to S
             |   for each arc u→v:
    seen     |     if v was reached: skip it
    discover |     else d[v] ← d[u] + one arc;
             |       via[v] ← u; v to the back
""")


def breadth_first(problem: Problem, source: int) -> Steps[Tree]:
    """Invariant: the queue holds what is left of one layer, and then the beginning of the next."""
    graph = problem.graph
    d: list[Distance] = [INF] * graph.n
    parents: list[int | None] = [None] * graph.n
    d[source], queue = 0, deque([source])
    yield Start(source)
    while queue:
        u = queue.popleft()
        yield Extract(u, d[u])
        yield Join(u, d[u], parents[u])
        for a in graph.out[u]:
            _, v, weight = graph.arcs[a]
            if d[v] != INF:
                yield Seen(a)
                continue
            d[v], parents[v] = d[u] + weight, a
            queue.append(v)
            yield Discover(a, d[v], INF)
    return Tree(source, d, parents)


def _columns(problem: Problem) -> Columns:
    name = problem.graph.labels
    queue: list[int] = []

    def columns(join: Join, events: Sequence[Event], _: Sequence[Distance]) -> dict[str, str]:
        queue[:] = queue[1:] + improved_heads(problem.graph, events)
        return {"Taken": name[join.vertex], "Queue": as_cell([name[v] for v in queue])}

    return columns


def _has_layers(events: Sequence[Event], graph: Graph) -> bool:
    return max(e.distance for e in events if isinstance(e, Join)) >= 3


_TASK = (
    "In each round the vertex at the front of the queue joins S, and its new neighbours go to the back, in the "
    f"order of the arcs below. {ROWS_OF_DISTANCES}"
)

BREADTH_FIRST = Algorithm(
    "bfs",
    "Breadth-first search",
    "Take the vertices in the order in which they were reached: those one arc away, then two, and so on.",
    "Moore 1959",
    CODE,
    row_by_row(breadth_first),
    family="bfs",
    traits=Traits(
        "example:friends",
        Exercise("sparse", range(6, 11), 8, _TASK, _has_layers),
        may_be_misused=True,
        proof=capped,
        counts_arcs=True,
        columns=_columns,
    ),
)
