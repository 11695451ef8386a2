"""Up to four algorithms on the same graph, source and target, under one slider."""

import streamlit as st

from apsp_viz.charts import figure
from apsp_viz.exports.subjects import Comparison
from apsp_viz.requests import runs
from apsp_viz.requests.algorithms import ON_SIDE, algorithm_of, sides_of
from apsp_viz.requests.form import Form
from apsp_viz.requests.graph_choice import graph_of
from apsp_viz.requests.run_settings import OF_A_RUN
from apsp_viz.scenes.compare import SIDES, titles
from apsp_viz.scenes.core.fairness import where_preparation_is
from apsp_viz.solvers.costs import question_of
from apsp_viz.solvers.scanning.algorithms import PAPERS_RACE
from apsp_viz.ui.compare.ranking import show_ranking
from apsp_viz.ui.core import state
from apsp_viz.ui.core.charts import chart, once_in_sight
from apsp_viz.ui.core.player import play
from apsp_viz.ui.core.request import draw, draw_all, order_of, page_form, recorded
from apsp_viz.ui.core.shell import page, settings_menu, toolbar
from apsp_viz.ui.core.terms import draw_words
from apsp_viz.ui.core.text import literal
from apsp_viz.ui.runs.downloads import offer_downloads
from apsp_viz.ui.runs.ends import draw_ends, end_pickers, player_key
from apsp_viz.ui.runs.graph_picker import draw_graph_picker, report_picking
from apsp_viz.ui.runs.notes import hidden_panels, note_taker
from apsp_viz.ui.runs.rounds import opening_options, round_opener
from apsp_viz.ui.runs.settings import draw_algorithm, offer_weights_back, refuses
from apsp_viz.ui.runs.slides import file_stem, slide_maker
from apsp_viz.words import listed

CHART_HEIGHT = 360
DASHES = ("solid", "dash", "dot", "dashdot")


def start_race() -> None:
    st.query_params.clear()
    state.put(graph="random:complete:1000:1:large", **dict(zip(SIDES, PAPERS_RACE, strict=False)))


def draw_toolbar(form: Form) -> None:
    with toolbar():
        draw_algorithm(form, ON_SIDE["left"], width=185)
        draw_algorithm(form, ON_SIDE["right"], width=200)
        with st.popover("Add", help="Race a third and a fourth algorithm"):
            for name in SIDES[2:]:
                draw_algorithm(form, ON_SIDE[name], width=290)
        draw_graph_picker(form)
        draw_ends(form, widest=184)
        offer_weights_back(form)
        with settings_menu():
            draw(form, runs.ALIGN, width=200)
            draw_all(form, [runs.ABOVE])
            sides = sides_of(form)
            places = st.columns(len(sides), width=min(900, 280 * len(sides)))
            for side, place in zip(sides, places, strict=True):
                with place:
                    st.markdown(f"**{literal(algorithm_of(side).title)}**")
                    draw_all(side, OF_A_RUN)
            draw_words(form)


def chart_work(race: Comparison, samples: list[dict[str, float]], *, is_large: bool) -> None:
    title = f"Work for {question_of(race.runs[0])}, as the rounds go by"
    work = figure(title, "round", "comparisons so far", height=CHART_HEIGHT)
    for i, name in enumerate(titles(race.runs)):
        spent = [sample[str(i)] for sample in samples if str(i) in sample]
        work.add_scatter(x0=1, y=spent, name=name, mode="lines", line={"dash": DASHES[i], "width": 3})
    if is_large:
        work.update_yaxes(type="log", dtick=1).update_layout(hovermode="x unified")
    chart(work)


def compare() -> None:
    form = page_form()
    draw_toolbar(form)
    report_picking()
    if any(refuses(side) for side in sides_of(form)):
        return
    order, race = order_of(form), runs.race(form)
    shown, framing = recorded(order, is_long=runs.is_long_to_record(form)), race.framing
    subject, packed = runs.without(race, shown.left_out), shown.packed
    # By work, the sides are in different rounds.
    opener = round_opener(order, framing) if race.align == "round" or framing.round else {}
    actions = end_pickers(graph_of(form)) | note_taker(subject, packed) | opener
    actions |= slide_maker(order, file_stem(subject))
    play(
        packed, key=player_key(), on=actions, hidden=hidden_panels(subject), **opening_options(order, framing)
    )
    if ended := [titles(race.runs)[i] for i in shown.left_out]:
        st.caption(literal(f"Not shown, having ended before this round: {listed(ended)}."))
    if runs.ABOVE.when(form):
        st.button(
            "The papers' race: Dantzig, Spira and Moffat–Takaoka on 1,000 vertices", on_click=start_race
        )
    offer_downloads(order, subject)
    if not framing.round:
        once_in_sight(
            lambda: chart_work(race, packed.samples, is_large=runs.must_be_above(form)), CHART_HEIGHT
        )
        if note := where_preparation_is(race.runs):
            st.caption(note)
        show_ranking(form)


with page("Compare"):
    compare()
