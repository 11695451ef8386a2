"""The result alone, for a run that is too long to play."""

from __future__ import annotations

from collections.abc import Iterable

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.exact import show
from apsp_viz.graphs.labels import isolated
from apsp_viz.requests.packed import Order
from apsp_viz.scenes.paths.route import settled_share
from apsp_viz.solvers.bounded import finish_within
from apsp_viz.solvers.costs import costs_in_words, costs_of
from apsp_viz.solvers.result import Result, result_of
from apsp_viz.solvers.run import Run
from apsp_viz.ui.core.computing import compute_once
from apsp_viz.ui.core.text import literal

MAX_EVENTS_SOLVED = 5_000_000


def _solved(run: Run) -> tuple[Result, str] | None:
    """Return the result and its costs in words, or None if the run is too long."""
    finished = finish_within(run, MAX_EVENTS_SOLVED)
    if finished is None:
        return None
    answer, counts = finished
    return result_of(run, answer, counts), costs_in_words(run, costs_of(run, counts))


def _with_arrows(vertices: Iterable[object]) -> str:
    return " → ".join(isolated(str(v)) for v in vertices)


def _show_route(result: Result, n: int) -> None:
    if result.route is None:
        st.text("There is no route to the target.")
    for title, way in (("The route", result.route), ("A shorter route", result.shorter)):
        if way:
            st.text(f"{title} has length {show(way.length)}: {_with_arrows(way.path)}")
    st.text(f"{settled_share(result.counts['settled'], n)}. The table holds the distances that are final.")


def show_result(order: Order, run: Run) -> None:
    solved = compute_once(("result", order.text), lambda: _solved(run))
    if solved is None:
        raise InputError(
            f"this run has more than {MAX_EVENTS_SOLVED:,} events, the limit of a page; "
            "choose a faster algorithm, or use the command apsp-viz solve, which has no limit"
        )
    result, costs = solved
    if run.target is not None and result.negative_cycle is None:
        _show_route(result, run.graph.n)
    if result.overrated is not None:
        st.warning(literal(f"✗ That route is not the shortest: the estimate overrates {result.overrated}."))
    elif result.certified:
        st.success(literal(f"✓ Certified by the checker: {result.verdict}."))
    else:
        st.error(literal(f"✗ The checker rejects this result: {result.verdict}."))
    if (cycle := result.negative_cycle) is not None:
        st.text(f"Negative cycle: {_with_arrows([*cycle, cycle[0]])}")
    for source, row in result.exact.items():
        via = [parent or "" for parent in result.parents[source].values()]
        st.dataframe(
            {"Vertex": list(row), "Distance": list(map(show, row.values())), run.terms("Via"): via},
            width="content",
        )
    others = (
        f"{name.replace('_', ' ')} {count:,}"
        for name, count in result.counts.items()
        if name != "comparisons"
    )
    st.caption(f"{costs} {' · '.join(others)}")
