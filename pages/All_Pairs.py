"""The whole distance matrix: watch it fill, then read it."""

import streamlit as st

from apsp_viz.exports.subjects import Solo
from apsp_viz.scenes.examples import example_for
from apsp_viz.scenes.record import MAX_EVENTS, TooLarge
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run
from apsp_viz.ui import state
from apsp_viz.ui.lesson_notes import note_taker
from apsp_viz.ui.pairs_result import show_pairs
from apsp_viz.ui.player import play, reel_of
from apsp_viz.ui.run_settings import pick_heap, pick_settings, refuses
from apsp_viz.ui.shell import page, toolbar
from apsp_viz.ui.sources import pick_graph, report_picking
from apsp_viz.ui.takeaway import take_away
from apsp_viz.ui.text import literal, sentence

TITLES = {
    algorithm.name: algorithm.title if algorithm.all_pairs else f"{algorithm.title}, row by row"
    for algorithm in sorted(ALGORITHMS.values(), key=lambda algorithm: not algorithm.all_pairs)
}
CAP = MAX_EVENTS // 2


def all_pairs() -> None:
    with toolbar():
        algorithm = ALGORITHMS[state.choice("Algorithm", "algorithm", TITLES, width=350)]
        graph = pick_graph(example := example_for(algorithm), size=8)
        heap = pick_heap(algorithm)
        with st.popover("Settings", disabled=not algorithm.settings):
            settings = pick_settings(algorithm, graph, heap)
        st.markdown("[Heat map and paths ↓](#result)", width="content")
    report_picking()
    if refuses(algorithm, graph):
        return
    run = Run(graph, algorithm, None, settings)
    subject = Solo(run, None, CAP)
    try:
        reel = reel_of(subject, subject.record)
        play(reel, on=note_taker(subject, reel))
        take_away(subject)
    except TooLarge as reason:
        st.info(sentence(f"{reason}, so here is the result alone"))
    about = literal(f"{algorithm.idea} {algorithm.caveat}")
    st.markdown(f"**{algorithm.title}** ({algorithm.paper}). {about}")
    show_pairs(run, CAP, example)


with page("All Pairs"):
    all_pairs()
