"""The widgets that choose an algorithm, and what a page offers when the algorithm refuses the graph."""

from __future__ import annotations

from collections.abc import Mapping

import streamlit as st

from apsp_viz.requests.algorithms import ALGORITHM, NONE, algorithm_of
from apsp_viz.requests.form import Form, Setting
from apsp_viz.requests.refusals import ways_out, why_not
from apsp_viz.requests.run_settings import MISUSED, UNWEIGHTED, graph_to_run_on
from apsp_viz.requests.runs import size_refusal
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.catalog import ALGORITHMS, GROUPS
from apsp_viz.ui.core import state
from apsp_viz.ui.core.text import complain, literal
from apsp_viz.ui.runs.styles import list_style


def draw_algorithm(form: Form, setting: Setting[str], width: int = 255) -> None:
    may_be_none = form.kind_of(setting).default == NONE
    _draw_list(setting.label, setting.key, form[setting], width, {NONE: "None"} if may_be_none else {})


def pick_algorithm(label: str, key: str, default: str, *, width: int = 255) -> Algorithm:
    """Draw the list for a view that makes no request, and return the chosen algorithm."""
    algorithm = state.read(key, ALGORITHMS[default], ALGORITHMS.__getitem__)
    _draw_list(label, key, algorithm.name, width, {})
    return algorithm


def _draw_list(label: str, key: str, name: str, width: int, first: Mapping[str, str]) -> None:
    """List the algorithms under their groups' headings, after the options in `first`.

    Streamlit's lists have no headings, so each is an option, which stands for the first of its group.
    """
    titles = dict(first)
    first_in_group = {}
    for group, algorithms in GROUPS.items():
        titles[group] = group.upper()
        first_in_group[group] = algorithms[0].name
        titles |= {algorithm.name: algorithm.title for algorithm in algorithms}
    bound = state.controlled(key, name, lambda new: state.put(**{key: first_in_group.get(new, new)}))
    st.selectbox(label, list(titles), format_func=titles.__getitem__, width=width, **bound)
    headings = [at for at, option in enumerate(titles) if option in GROUPS]
    st.html(list_style(label, 240, headings))


def offer_weights_back(form: Form) -> None:
    if form[UNWEIGHTED]:
        st.button("Arcs count as 1: undo", on_click=state.put, kwargs={UNWEIGHTED.key: None})


def refuses(form: Form, *, offer_mistake: bool = False) -> bool:
    """If the algorithm of this form or side cannot take the graph, say why and offer one that can."""
    algorithm, graph, key = algorithm_of(form), graph_to_run_on(form), form.side or ALGORITHM.key
    if too_large := size_refusal(algorithm, len(graph.edges)):
        complain(too_large)
        return True
    if form[MISUSED] or (reason := why_not(algorithm, graph)) is None:
        return False
    st.error(literal(reason))
    (best, changes), *others = ways_out(form, offer_mistake=offer_mistake).items()
    with st.container(horizontal=True):
        st.button(best, key=f"use {key}", type="primary", on_click=state.put, kwargs=changes)
        for label, changes in others:
            st.button(label, on_click=state.put, kwargs=changes)
    return True
