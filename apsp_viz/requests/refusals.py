"""What a page says, and offers, when an algorithm cannot take the graph."""

from __future__ import annotations

from apsp_viz.graphs.model import Graph
from apsp_viz.requests.algorithms import ALGORITHM, algorithm_of
from apsp_viz.requests.form import Form
from apsp_viz.requests.run_settings import MISUSED, UNWEIGHTED, graph_to_run_on
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.catalog import DEFAULT
from apsp_viz.solvers.run import negative_arc, refusal, stand_in_for


def why_not(algorithm: Algorithm, graph: Graph) -> str | None:
    """Return the refusal as a page words it: by the algorithm's title, and without the command line's advice."""
    reason = refusal(algorithm, graph)
    if reason is None:
        return None
    cause, _, _advice = reason.rpartition(";")
    return f"{cause.replace(algorithm.name, algorithm.title, 1)}."


def ways_out(form: Form, *, offer_mistake: bool) -> dict[str, dict[str, str]]:
    """Return the labels of buttons, the best first, each with what it changes in the link."""
    algorithm, graph = algorithm_of(form), graph_to_run_on(form)
    key = form.side or ALGORITHM.key
    other = stand_in_for(algorithm, graph)
    ways = {f"Use {other.title}, which can": {key: other.name}}
    if algorithm.traits.counts_arcs and negative_arc(graph) is None:
        ways["Count arcs: take every weight as 1"] = {UNWEIGHTED.key: "1"}
        if offer_mistake:
            ways["Show where it goes wrong"] = {MISUSED.key: "1"}
    elif offer_mistake and negative_arc(graph) is not None:
        ways[f"Watch {DEFAULT.title}'s algorithm go wrong"] = {key: DEFAULT.name, MISUSED.key: "1"}
    return ways
