"""Which random graphs make a fair exercise. Worksheets and homework both choose theirs here."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction

from apsp_viz.exact import INF, Weight
from apsp_viz.exports.trace_table import trace_table
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.catalog import ALGORITHMS, algorithm_named
from apsp_viz.solvers.events import Extract, Relax
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.proofs import plain_search
from apsp_viz.solvers.routes import far_from
from apsp_viz.solvers.run import Run, negative_arc
from apsp_viz.solvers.scanning.events import Draw
from apsp_viz.solvers.searches.estimates import estimate_for
from apsp_viz.solvers.traits import Exercise

EXERCISES = {name: each.traits.exercise for name, each in ALGORITHMS.items() if each.traits.exercise}


def variants(name: str, graphs: Iterable[Graph]) -> Iterator[Run]:
    """Yield a run on each graph that needs the algorithm's idea, and in which no tie leaves a choice."""
    for graph in graphs:
        run = exercise_on(graph, name)
        if _makes_its_point(run, EXERCISES[name]) and has_one_trace(run):
            yield run


def exercise_on(graph: Graph, name: str) -> Run:
    """Return the run from the first vertex, with a target and estimates if the algorithm needs them."""
    algorithm, target = algorithm_named(name), None
    if algorithm.traits.needs_target:
        target = goal_or_far_vertex(graph, 0)
    run = Run(graph, algorithm, None if algorithm.all_pairs else 0, target=target)
    if "estimate" not in algorithm.settings:
        return run
    if graph.positions:
        return replace(run, settings=Settings(estimate=tuple(estimate_for(graph, target or 0, None).h)))
    return replace(run, settings=Settings(estimate=rough_estimate(run)))


def goal_or_far_vertex(graph: Graph, source: int) -> int:
    return far_from(graph, source) if graph.extras.goal is None else graph.extras.goal


def rough_estimate(run: Run) -> tuple[Weight, ...]:
    """Return half of each true distance, rounded down if the weights are whole.

    That is consistent, and does not give the answer away. A vertex that cannot reach the target gets the
    largest of these, which keeps it consistent.
    """
    remaining = plain_search(run.graph, run.target or 0, backwards=True).distances
    furthest = max(each for each in remaining if each != INF)
    is_whole = all(edge.weight == int(edge.weight) for edge in run.graph.edges)
    halves = (Fraction(min(each, furthest)) / 2 for each in remaining)
    return tuple(int(half) if is_whole else half for half in halves)


def has_one_trace(run: Run) -> bool:
    """Say whether no tie leaves a student a choice, in the order of the rounds or in the tree."""
    if _meets_a_tie(run):
        return False
    asks_for_tree = run.source is not None and run.target is None and not run.algorithm.traits.counts_arcs
    if not asks_for_tree:
        return True
    # Spira's algorithm sorts each vertex's arcs by weight, so two of one weight would leave a choice too.
    tails_and_weights = {(u, weight) for u, _, weight in run.graph.arcs}
    return _has_one_tree(run) and len(tails_and_weights) == len(run.graph.arcs)


def _meets_a_tie(run: Run) -> bool:
    """Say whether the heap's least key ever has an equal, or a search for a route finds two paths of one length."""
    problem = run.problem()
    for happened in run.steps(problem):
        if isinstance(happened, Extract | Draw) and problem.heap:
            equal_keys = list(problem.heap.keys.values()).count(happened.key)
            # A candidate that is drawn is still in the heap. A vertex that is extracted has left it.
            own_keys = 1 if isinstance(happened, Draw) else 0
            if equal_keys > own_keys:
                return True
        if run.target is not None and isinstance(happened, Relax) and happened.offered == happened.before:
            return True
    return False


def _has_one_tree(run: Run) -> bool:
    """Say whether just one arc is tight into each vertex that is reached, and none into the source."""
    graph, d = run.graph, trace_table(run).rows[-1].distances
    heads_of_tight_arcs = [v for u, v, weight in graph.arcs if d[u] != INF and d[u] + weight == d[v]]
    reached = [v for v in range(graph.n) if v != run.source and d[v] != INF]
    return sorted(heads_of_tight_arcs) == reached


def _makes_its_point(run: Run, exercise: Exercise) -> bool:
    if exercise.kind == "negative" and negative_arc(run.graph) is None:
        return False
    return exercise.makes_its_point(list(run.steps()), run.graph)
