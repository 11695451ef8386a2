"""The whole distance matrix: watch it fill, then read it."""

import streamlit as st

from apsp_viz.requests import runs
from apsp_viz.requests.algorithms import ALGORITHM, algorithm_of
from apsp_viz.requests.form import Form
from apsp_viz.requests.run_settings import OF_A_RUN
from apsp_viz.scenes.record import TooLarge, usual_cap
from apsp_viz.ui.all_pairs.result import show_pairs
from apsp_viz.ui.core.player import play
from apsp_viz.ui.core.request import draw, draw_all, order_of, page_form, recorded
from apsp_viz.ui.core.shell import page, toolbar
from apsp_viz.ui.core.terms import draw_words
from apsp_viz.ui.core.text import literal, sentence
from apsp_viz.ui.runs.downloads import offer_downloads
from apsp_viz.ui.runs.graph_picker import draw_graph_picker, report_picking
from apsp_viz.ui.runs.notes import hidden_panels, note_taker
from apsp_viz.ui.runs.rounds import opening_options, round_opener
from apsp_viz.ui.runs.settings import offer_weights_back, refuses
from apsp_viz.ui.runs.slides import file_stem, slide_maker


def draw_settings(form: Form) -> None:
    draw_all(form, OF_A_RUN)
    draw_words(form)


def all_pairs() -> None:
    form = page_form()
    algorithm = algorithm_of(form)
    with toolbar():
        draw(form, ALGORITHM, width=350)
        draw_graph_picker(form, size=8, papers_sizes=False, draw_settings=lambda: draw_settings(form))
        offer_weights_back(form)
        st.caption("Heat map and paths are below.", width="content")
    report_picking()
    if refuses(form):
        return
    order, subject = order_of(form), runs.all_pairs(form)
    framing = subject.framing
    try:
        packed = recorded(order).packed
        actions = note_taker(subject, packed) | round_opener(order, framing)
        actions |= slide_maker(order, file_stem(subject))
        play(packed, on=actions, hidden=hidden_panels(subject), **opening_options(order, framing))
        offer_downloads(order, subject)
    except TooLarge as reason:
        st.info(sentence(f"{reason}, so here is the result alone"))
    about = literal(subject.run.terms(f"{algorithm.idea} {algorithm.caveat}"))
    st.markdown(f"**{algorithm.title}** ({algorithm.paper}). {about}")
    show_pairs(order, subject.run, usual_cap(algorithm, all_pairs=True))


with page("All Pairs"):
    all_pairs()
