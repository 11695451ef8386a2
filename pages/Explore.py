"""One algorithm on one graph, step by step."""

from contextlib import nullcontext

import streamlit as st

from apsp_viz.checking.catalog import can_be_checked
from apsp_viz.requests import runs
from apsp_viz.requests.algorithms import ALGORITHM
from apsp_viz.requests.form import Form
from apsp_viz.requests.run_settings import MISUSED, OF_A_RUN, graph_to_run_on
from apsp_viz.scenes.record import TooLarge
from apsp_viz.ui.core import state
from apsp_viz.ui.core.player import play
from apsp_viz.ui.core.request import draw, draw_all, order_of, page_form, recorded
from apsp_viz.ui.core.shell import page, settings_menu, toolbar
from apsp_viz.ui.core.sweeping import keep_layout_still
from apsp_viz.ui.core.terms import draw_words
from apsp_viz.ui.core.text import literal, sentence
from apsp_viz.ui.explore.charts import show_run_charts
from apsp_viz.ui.explore.valley import VALLEY, offer_valley, show_valley, switch_valley
from apsp_viz.ui.grids.painting import can_be_painted, paint_grid
from apsp_viz.ui.private_parts import Container
from apsp_viz.ui.runs.downloads import offer_downloads
from apsp_viz.ui.runs.ends import draw_ends, end_pickers, player_key
from apsp_viz.ui.runs.graph_picker import draw_graph_picker, report_picking
from apsp_viz.ui.runs.notes import hidden_panels, note_taker
from apsp_viz.ui.runs.result import show_result
from apsp_viz.ui.runs.rounds import opening_options, round_opener
from apsp_viz.ui.runs.settings import draw_algorithm, offer_weights_back, refuses
from apsp_viz.ui.runs.slides import file_stem, slide_maker


def draw_toolbar(form: Form) -> Container:
    """Draw the toolbar. Return a place in it for a link to what lies below the player."""
    with toolbar():
        draw_algorithm(form, ALGORITHM)
        draw_graph_picker(form)
        draw_ends(form)
        offer_weights_back(form)
        if can_be_painted(graph_to_run_on(form)):
            about = "Paint walls, and move the start and the goal"
            st.button("Paint", on_click=state.put, kwargs={"paint": 1}, help=about)
        signpost = st.container(key="signpost")
        with settings_menu():
            if VALLEY.when(form):
                draw(form, VALLEY, on_change=switch_valley)
            draw_all(form, OF_A_RUN)
            draw_words(form)
            draw_all(form, (runs.RECORD, runs.CAP))
        if form[MISUSED]:
            stop = "⚠ Misused on purpose: stop"
            st.button(stop, type="primary", on_click=state.put, kwargs={MISUSED.key: None})
    return signpost


def explore() -> None:
    form = page_form()
    signpost = draw_toolbar(form)
    report_picking()
    if refuses(form, offer_mistake=True):
        return
    order, subject = order_of(form), runs.explored(form)
    run, framing, algorithm = subject.run, subject.framing, subject.run.algorithm
    if form[runs.RECORD] == "result":
        return show_result(order, run)
    if form[VALLEY]:
        keep_layout_still()
        show_valley(run)
    try:
        with st.container(key="aside") if form[VALLEY] else nullcontext():
            shown = recorded(order, sweep=form[VALLEY], is_long=runs.is_long_to_record(form))
    except TooLarge as reason:
        st.info(sentence(f"{reason}, so here is the result alone"))
        return show_result(order, run)
    if can_be_checked(run):
        signpost.markdown("[Check my table ↓](#check)")
    elif VALLEY.when(form) and not form[VALLEY]:
        with signpost:
            offer_valley(run)
    packed, opening = shown.packed, opening_options(order, framing)
    if form[VALLEY]:  # It opens on the whole run's cost, and keeps its place as the slider moves.
        opening |= {"step": shown.step, "home": shown.step, "series": VALLEY.key}
    actions = end_pickers(run.graph) | note_taker(subject, packed) | round_opener(order, framing)
    actions |= slide_maker(order, file_stem(subject))
    play(packed, key=player_key(), on=actions, hidden=hidden_panels(subject), **opening)
    about = literal(run.terms(f"{algorithm.idea} {algorithm.caveat}"))
    st.markdown(f"**{literal(algorithm.title)}** ({algorithm.paper}). {about}")
    if not runs.is_seen_from_above(form):
        st.caption("Click a vertex for its path so far. Double-click it to make it the source.")
    elif not framing.round:
        st.caption("Click a chart in the player to go to that round.")
    offer_downloads(order, subject)
    settles_one_a_round = algorithm.accepts == "non-negative" and algorithm.heaps != "none"
    show_run_charts(packed, "size of S" if settles_one_a_round else "round")


with page("Explore"):
    if state.get("paint") == "1":
        paint_grid()
    else:
        explore()
