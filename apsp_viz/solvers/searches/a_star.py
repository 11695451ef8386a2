"""A* (Hart, Nilsson and Raphael 1968). As in the paper, a closed vertex is reopened if a shorter path turns up.

So the route is shortest whenever no estimate is too high, and with a consistent estimate nothing is reopened.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from apsp_viz.events import Event, Pseudocode, Steps, finish
from apsp_viz.exact import INF, Distance, Weight, show
from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.answer import Answer, Route, Tree
from apsp_viz.solvers.columns import Columns, as_cell, improved_heads
from apsp_viz.solvers.events import Arrive, Extract, Join, Placed, Relax, Start
from apsp_viz.solvers.placing import place
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.proofs import plain_search
from apsp_viz.solvers.routes import route_of, whole_route
from apsp_viz.solvers.searches.estimates import TYPED, inconsistent_arc
from apsp_viz.solvers.searches.events import Reopen
from apsp_viz.solvers.searches.lazy import lazy
from apsp_viz.solvers.traits import Exercise, Preparation, Traits, occurrences

CODE = Pseudocode("""
    start    | g[s] ← 0; put s in the heap
             | while the heap is not empty:
    extract  |   u ← the least f = g + h
    join     |   close u
    arrive   |   if u is the target: stop
             |   for each arc u→v of weight w:
    relax    |     if g[u] + w < g[v]:
    lower    |       g[v] ← g[u] + w; via[v] ← u
    discover |       v is new: insert it
    decrease |       v is open: decrease its f
    reopen   |       v is closed: reopen it
""")


def a_star(problem: Problem, sources: Sequence[int]) -> Steps[Answer]:
    """Invariant: some open vertex lies on a shortest route and has its true g."""
    graph, heap, target, h = problem.graph, problem.new_heap(), problem.target, problem.estimate.h
    [source] = sources
    assert target is not None
    g: list[Distance] = [INF] * graph.n
    parents: list[int | None] = [None] * graph.n
    closed: set[int] = set()
    ever_closed: set[int] = set()
    g[source] = 0
    yield Start(source)
    yield from place(heap, source, h[source], "start")
    while heap:
        u, f = yield from heap.delete_min()
        yield Extract(u, f)
        closed.add(u)
        ever_closed.add(u)
        yield Join(u, g[u], parents[u])
        if u == target:
            yield Arrive(u, g[u])
            return _proven(problem, Tree(source, g, parents), target, closed, len(ever_closed))
        for a in graph.out[u]:
            _, v, weight = graph.arcs[a]
            offered, before = g[u] + weight, g[v]
            if offered >= before:
                yield Relax(a, offered, before)
                continue
            g[v], parents[v] = offered, a
            if v in closed:
                closed.remove(v)
                yield Reopen(a, offered, before, line="lower")
                yield from place(heap, v, offered + h[v], "reopen")
            else:
                yield Relax(a, offered, before, line="lower")
                yield from place(heap, v, offered + h[v])
    return whole_route(graph, Tree(source, g, parents), target)


def _proven(problem: Problem, tree: Tree, target: int, closed: set[int], settled: int) -> Route:
    """A consistent estimate gives the potential min(g, f[target] − h). Any other proves nothing."""
    graph, (source, g, parents), h = problem.graph, tree, problem.estimate.h
    potential: Sequence[Distance]
    if _consistent(problem, h):
        f = g[target] + h[target]
        potential = [g[v] if v in closed else f - h[v] for v in range(graph.n)]
    else:
        potential = plain_search(graph, source).distances
    final = {v: g[v] for v in closed if g[v] == potential[v]}
    return route_of(graph, source, target, parents, final, potential, settled)._replace(estimates=h)


def _consistent(problem: Problem, h: Sequence[Weight]) -> bool:
    built_in = problem.estimate.name != TYPED and problem.settings.overweight <= 1
    return built_in or inconsistent_arc(problem.graph, h) is None


def _landmark_searches(problem: Problem, sources: Sequence[int], counts: Mapping[str, int]) -> int:
    """One search finds the first landmark. Each then has one from it and, along one-way arcs, one to it."""
    graph, landmarks = problem.graph, problem.estimate.landmarks
    if not landmarks:
        return 0
    searches = [(graph, v) for v in (0, *landmarks)]
    if graph.directed:
        backwards = Graph(graph.labels, tuple(Arc(v, u, weight) for u, v, weight in graph.arcs))
        searches += [(backwards, v) for v in landmarks]
    comparisons = 0
    for searched, v in searches:
        _, its_counts = finish(lazy(Problem(searched), v))
        comparisons += its_counts["comparisons"]
    return comparisons


def _columns(problem: Problem) -> Columns:
    name, h = problem.graph.labels, problem.estimate.h
    waiting: set[int] = set()

    def columns(join: Join, events: Sequence[Event], g: Sequence[Distance]) -> dict[str, str]:
        u = join.vertex
        waiting.discard(u)
        waiting.update(improved_heads(problem.graph, events))
        by_f = [f"{name[v]} {show(f)}" for f, v in sorted((g[v] + h[v], v) for v in waiting)]
        return {"Closed": name[u], "f": show(g[u] + h[u]), "Open": as_cell(by_f)}

    return columns


def _saves_work(events: Sequence[Event], graph: Graph) -> bool:
    """It takes some rounds, lowers a key, and leaves a vertex that it reached unexpanded."""
    lowers = any(isinstance(e, Placed) and e.lowered for e in events)
    reached = 1 + sum(isinstance(e, Placed) and e.line == "discover" for e in events)
    return lowers and graph.n // 2 < occurrences(events, Join) < reached


_TASK = (
    "In each round the open vertex of least f = g + h is closed, and its arcs are relaxed. Stop when the target "
    "is closed. Each row shows every g at the end of its round; write ∞ where no path is known."
)

A_STAR = Algorithm(
    "a-star",
    "A*",
    "Always take the vertex whose route looks shortest: the way so far, g, plus an estimate of the rest, h.",
    "Hart, Nilsson and Raphael 1968",
    CODE,
    a_star,
    heaps="any",
    family="a-star",
    settings=("ties", "estimate"),
    traits=Traits(
        "example:lake",
        Exercise("sparse", range(6, 11), 7, _TASK, _saves_work),
        needs_target=True,
        hand_trace="nearest",
        preparation=Preparation("searching from the landmarks", _landmark_searches, is_counted=False),
        distance_heading="g[{}]",
        columns=_columns,
    ),
)
