"""A run: an algorithm that has been checked against its graph and settings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from graphlib import CycleError, TopologicalSorter

from apsp_viz.errors import InputError
from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import show
from apsp_viz.graphs.model import Arc, Graph, PackedArcs
from apsp_viz.heaps.catalog import heap_named
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.catalog import algorithm_named
from apsp_viz.solvers.pairs.floyd_warshall import WITH_PREDECESSORS
from apsp_viz.solvers.pairs.matrix import MAX_MATRIX
from apsp_viz.solvers.problem import Problem, Settings
from apsp_viz.solvers.routes import to_target, with_stop
from apsp_viz.solvers.searches.estimates import estimate_refusal
from apsp_viz.terms import USUAL, Terms


@dataclass(frozen=True)
class Run:
    graph: Graph
    algorithm: Algorithm
    source: int | None = None  # None: all pairs
    settings: Settings = field(default_factory=Settings)
    target: int | None = None
    terms: Terms = USUAL  # the words in which it is told

    def __post_init__(self) -> None:
        if self.graph.n == 0:
            raise InputError("the graph has no vertices")
        reason = _heap_refusal(self.algorithm, self.settings) or _route_refusal(self) or _tie_refusal(self)
        if not self.settings.unchecked:
            reason = reason or refusal(self.algorithm, self.graph)
        reason = reason or _bucket_refusal(self)
        if reason:
            raise InputError(reason)

    @property
    def sources(self) -> Sequence[int]:
        return range(self.graph.n) if self.source is None else [self.source]

    @property
    def code(self) -> Pseudocode:
        if self.settings.predecessors:
            return WITH_PREDECESSORS
        stopped = self.target is not None and self.algorithm.traits.proof
        return with_stop(self.algorithm.code) if stopped else self.algorithm.code

    @property
    def graph_of_events(self) -> Graph:
        """The graph whose arcs the events name."""
        extend = self.algorithm.traits.with_added_arcs
        return extend(self.graph) if extend else self.graph

    def problem(self) -> Problem:
        return Problem(self.graph, self.settings, self.target)

    def steps(self, problem: Problem | None = None) -> Steps[Answer]:
        """Each call runs it afresh, with the same events. Pass a problem to watch its heap."""
        steps = self.algorithm.solver(problem or self.problem(), self.sources)
        if self.source is None or self.target is None:
            return steps
        return to_target(steps, self.graph, self.source, self.target, self.algorithm.traits.proof)


def suitable(graph: Graph, source: int | None, *, heap: bool = False) -> Algorithm:
    """Choose the algorithm for when none is named. `heap` asks for one that takes any heap."""
    if negative_arc(graph) is None:
        return algorithm_named("dijkstra")
    return algorithm_named("johnson" if source is None or heap else "bellman-ford")


def stand_in_for(algorithm: Algorithm, graph: Graph | None = None) -> Algorithm:
    """For an algorithm that refuses, return one that answers the same question on this graph, or on any graph."""
    if algorithm.traits.counts_arcs and graph and negative_arc(graph) is None:
        return algorithm_named("dijkstra")
    return algorithm_named("johnson" if algorithm.all_pairs else "bellman-ford")


def unweighted(graph: Graph) -> Graph:
    """Return the graph with every weight set to 1."""
    return replace(graph, edges=tuple(Arc(u, v, 1) for u, v, _ in graph.edges))


def negative_arc(graph: Graph) -> int | None:
    if isinstance(graph.arcs, PackedArcs):
        return graph.arcs.first_negative()
    # Edges are the first arcs. A fraction's numerator is far quicker to compare than the fraction.
    return next((a for a, arc in enumerate(graph.edges) if arc.weight.numerator < 0), None)


def refusal(algorithm: Algorithm, graph: Graph) -> str | None:
    """Say why this algorithm cannot take this graph, if it cannot."""
    if algorithm.accepts == "non-negative" and (a := negative_arc(graph)) is not None:
        culprit = f"the arc {graph.arc_name(a)} weighs {show(graph.arcs[a].weight)}"
        return f"{algorithm.name} needs weights ≥ 0, but {culprit}; bellman-ford takes negative arcs"
    if algorithm.traits.counts_arcs and (a := _unequal_arc(graph)) is not None:
        weighs = [f"{graph.arc_name(each)} weighs {show(graph.arcs[each].weight)}" for each in (0, a)]
        return (
            f"{algorithm.name} counts arcs, and with unequal weights the shortest path is another question: "
            f"{' but '.join(weighs)}; dijkstra answers it, and with the option unweighted every arc counts as 1"
        )
    if algorithm.accepts == "acyclic" and (cycle := _some_cycle(graph)):
        walk = "→".join(graph.labels[v] for v in [*cycle, cycle[0]][:12]) + ("…" if len(cycle) > 11 else "")
        return f"{algorithm.name} needs an acyclic graph, but {walk} is a cycle; bellman-ford takes any graph"
    if algorithm.traits.matrix_round and graph.n > MAX_MATRIX:
        limit = (
            f"may take cubic time, and so takes up to {MAX_MATRIX} vertices, but this graph has {graph.n:,}"
        )
        return f"{algorithm.name} {limit}; johnson takes large graphs"
    return None


def _unequal_arc(graph: Graph) -> int | None:
    return next((a for a, edge in enumerate(graph.edges) if edge.weight != graph.edges[0].weight), None)


def _route_refusal(run: Run) -> str | None:
    algorithm, settings = run.algorithm, run.settings
    if run.target is None and algorithm.traits.needs_target:
        return f"{algorithm.name} needs a target; dijkstra finds the distances to all vertices"
    if run.target is not None and run.source is None:
        return f"a route to {run.graph.labels[run.target]} needs a source too"
    if settings.predecessors and "predecessors" not in algorithm.settings:
        return f"{algorithm.name} keeps no matrix of predecessors; floyd-warshall does"
    if "estimate" in algorithm.settings:
        return estimate_refusal(run.graph, settings.estimate)
    if settings.estimate is not None or settings.overweight != 1 or settings.reweighted:
        return f"{algorithm.name} uses no estimate; a-star does"
    return None


def _tie_refusal(run: Run) -> str | None:
    if run.algorithm.traits.hand_trace == "nearest":
        return None
    if run.settings.heap_options.ties == "alphabetical" or run.settings.preferred:
        return f"{run.algorithm.name} cannot break ties by name; dijkstra and a-star can"
    return None


def _some_cycle(graph: Graph) -> list[int]:
    successors = {u: [graph.arcs[a].head for a in arcs] for u, arcs in enumerate(graph.out)}
    try:
        TopologicalSorter(successors).prepare()
    except CycleError as found:
        return list(reversed(found.args[1][1:]))
    return []


def _heap_refusal(algorithm: Algorithm, settings: Settings) -> str | None:
    if isinstance(settings.heap, str):
        heap_named(settings.heap)
    if settings.heap is None or algorithm.heaps == "any":
        return None
    if algorithm.heaps == "none":
        return f"{algorithm.name} has no heap to choose; dijkstra runs on any heap"
    if settings.heap != "binary":
        return f"{algorithm.name} needs a batched increase-key, which only the binary heap has; dijkstra runs on any heap"
    return None


def _bucket_refusal(run: Run) -> str | None:
    """Name an arc whose weight a queue of buckets cannot take. The queue itself refuses what shows only later."""
    graph, name = run.graph, run.settings.heap
    if not isinstance(name, str):
        return None
    queue = heap_named(name)()
    if queue.takes_any_keys:
        return None
    for a, edge in enumerate(graph.edges):
        # An algorithm for all pairs reweights the arcs before it uses a heap, so their signs do not matter.
        weight = max(edge.weight, -edge.weight) if run.algorithm.all_pairs else edge.weight
        if reason := queue.refuses_weight(weight):
            return f"the arc {graph.arc_name(a)} weighs {show(edge.weight)}, but {reason}"
    return None
