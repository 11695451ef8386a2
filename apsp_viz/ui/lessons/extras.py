"""The glossary and the worksheets, below the lessons."""

from __future__ import annotations

import math

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.exports.variants import EXERCISES
from apsp_viz.exports.worksheet import MAX_VARIANTS, OwnWorksheet, Worksheet
from apsp_viz.graphs.model import Graph
from apsp_viz.scenes.core.glossary import GLOSSARY
from apsp_viz.solvers.catalog import ALGORITHMS, DEFAULT
from apsp_viz.ui.core.chosen_graph import chosen_graph, graph_of
from apsp_viz.ui.core.download import offer
from apsp_viz.ui.core.shell import link_to
from apsp_viz.ui.core.terms import page_terms
from apsp_viz.ui.core.text import literal, sentence
from apsp_viz.ui.keeping.recent_graphs import recent

_VARIANTS = (
    "A page for each variant, to print from a browser: a graph and an empty trace table. No variant has a "
    "tie, so each has one right answer. The same settings always give the same variants."
)
_RANDOM = "Random variants"


def show_glossary() -> None:
    say = page_terms()
    terms = sorted((term, say(meaning)) for term, meaning in GLOSSARY.items())
    third = math.ceil(len(terms) / 3)
    for i, place in enumerate(st.columns(3, gap="medium")):
        part = terms[i * third : (i + 1) * third]
        place.markdown("\n\n".join(f"**{literal(term)}**  \n{literal(meaning)}" for term, meaning in part))


@st.fragment
def offer_worksheets() -> None:
    graph = chosen_graph(lambda _: None)  # The pages that show it report a damaged one.
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(
            "Exercise",
            EXERCISES,
            list(EXERCISES).index(DEFAULT.name),
            format_func=lambda name: ALGORITHMS[name].title,
            width=250,
        )
        recipes = {f"Yours {number}: {each.title}": each.recipe for number, each in enumerate(recent(), 1)}
        on_hand = ["The graph that you chose"] if graph else []
        on = st.selectbox("Graph", [_RANDOM, *on_hand, *recipes], width=250)
        try:
            if on == _RANDOM:
                worksheet = _pick_variants(name)
                _offer_files(worksheet, f"{name}-{worksheet.seed}")
            else:
                _offer_files(
                    _pick_ends(name, graph if graph and on in on_hand else graph_of(recipes[on])), name
                )
            fault = ""
        except InputError as error:
            fault = sentence(error)
    if fault:
        st.warning(fault)
    st.caption(
        _VARIANTS
        if on == _RANDOM
        else "One page, to print from a browser: your graph and an empty trace table."
    )
    link_to("Graph", "Draw, paste or open a graph for a worksheet →")


def _pick_variants(name: str) -> Worksheet:
    sizes, usual = EXERCISES[name].sizes, EXERCISES[name].n
    with st.popover("How many"):
        count = st.number_input("Variants", 1, MAX_VARIANTS, 4)
        n = st.number_input("Vertices", sizes[0], sizes[-1], usual)
    return Worksheet(name, count, st.number_input("Seed", 0, 999_999, 0, width=140), n, page_terms())


def _pick_ends(name: str, graph: Graph) -> OwnWorksheet:
    usual = OwnWorksheet.on(graph, name).run
    source, target = (
        None if end is None else graph.labels.index(st.selectbox(label, graph.labels, end, width=140))
        for label, end in (("Source", usual.source), ("Target", usual.target))
    )
    return OwnWorksheet.on(graph, name, source, target, page_terms())


def _offer_files(worksheet: Worksheet | OwnWorksheet, stem: str) -> None:
    offer("Worksheets", f"{stem}.html", lambda: worksheet.html().encode(), needs="quickjs", key="sheets")
    offer(
        "Answer key",
        f"{stem}-key.html",
        lambda: worksheet.html(key=True).encode(),
        needs="quickjs",
        key="key",
    )
