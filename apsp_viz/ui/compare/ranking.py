"""The ranking of every algorithm, below the race."""

from __future__ import annotations

from functools import partial

import streamlit as st

from apsp_viz.exports.ranking import is_too_large_for_all, ranking_table
from apsp_viz.requests.form import Form
from apsp_viz.requests.graph_choice import GRAPH, SOURCE, TARGET, source_of, target_of
from apsp_viz.requests.run_settings import UNWEIGHTED, graph_to_run_on
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.ui.core import state
from apsp_viz.ui.core.computing import compute_once
from apsp_viz.ui.core.text import literal
from apsp_viz.words import listed

_RULE = (
    "Total is preparation plus search. It counts each comparison of two weights, distances or keys, and, as "
    "Hashim (2013) does, each scan and each update of a pointer; Weights only leaves those two out. Asking whether "
    "a vertex is settled is otherwise free. Integers are Pettie's rounded lengths, and are outside the total. "
    "None of this is a running time."
)


def show_ranking(form: Form) -> None:
    """It runs every algorithm, which takes long on a map, so it waits until it is asked for, or linked to."""
    # A choice of the route must not outlive the target, so it has a key of its own.
    key = "rank" if target_of(form) is None else "rank-route"
    is_linked = st.session_state.setdefault("ranking linked", state.get(key) is not None)
    ranking = st.expander("Rank every algorithm on this graph", is_linked, key="ranking", on_change="rerun")
    if ranking.open:
        with ranking:
            _rank(form, key)


def _rank(form: Form, key: str) -> None:
    """It opens on the question that the race above it answers."""
    graph, source, target = graph_to_run_on(form), source_of(form), target_of(form)
    ends = {"source": (source, None), "all": (None, None), "route": (source, target)}
    titles = {"source": f"One source, {form[SOURCE]}"}
    if is_too_large_for_all(graph):
        st.markdown(
            f"This graph has {len(graph.edges):,} arcs. So only Dijkstra's and the scanning algorithms are ranked, "
            "and not for all pairs: the others would take many minutes. The fewest comparisons come first."
        )
    else:
        titles["all"] = "All pairs"
        st.markdown(
            "Each that accepts the graph runs with its default settings. The fewest comparisons come first."
        )
    if target is not None:
        titles = {"route": f"One route, {form[SOURCE]} to {form[TARGET]}"} | titles
    shown = {name: literal(title) for name, title in titles.items()}
    asked = ends[state.choice("The question", key, shown, widget=st.radio, horizontal=True)]
    identity = ("ranking", form[GRAPH], form[UNWEIGHTED], *asked)
    st.markdown(compute_once(identity, partial(ranking_table, graph, *asked), "Running them all"))
    prepared = (each.traits.preparation.what for each in ALGORITHMS.values() if each.traits.preparation)
    st.caption(f"{_RULE} Preparation is {listed(dict.fromkeys(prepared))}; it is done once, for all sources.")
