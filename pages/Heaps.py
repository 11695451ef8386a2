"""Up to four heaps doing the same work, with sliders that say which wins, and when."""

import streamlit as st

from apsp_viz.requests import heaps
from apsp_viz.scenes.heaps.sweep import Spot, Sweep
from apsp_viz.ui.core import state
from apsp_viz.ui.core.request import begin_recording, draw, draw_all, order_of, page_form
from apsp_viz.ui.core.shell import page, toolbar
from apsp_viz.ui.core.terms import draw_words
from apsp_viz.ui.heaps.costs import show_costs
from apsp_viz.ui.heaps.examples import offer_examples
from apsp_viz.ui.heaps.playing import describe, play_heaps, record, still_of
from apsp_viz.ui.heaps.sandbox import sandbox
from apsp_viz.ui.heaps.slider_row import draw_kinds_of_work, last_move, settings_of, show_sliders, swept
from apsp_viz.ui.heaps.sweeping import feed_sweep
from apsp_viz.ui.runs.downloads import offer_downloads
from apsp_viz.ui.runs.ends import draw_source
from apsp_viz.ui.runs.graph_picker import draw_graph_picker, report_picking


def heaps_page() -> None:
    if not st.query_params:
        state.put(**heaps.OPENING)
    form = page_form(with_graph=state.get(heaps.WORK.key) == "graph")
    if last_move():
        begin_recording(order_of(form), sweep=swept(settings_of(form)) is not None)
    with toolbar():
        draw(
            form,
            heaps.NAMES,
            on_change=lambda names: state.put(heaps=names, intro=None),
            width="stretch",
            wrap=False,
            label_visibility="collapsed",
            placeholder="Choose heaps",
        )
        draw_kinds_of_work(form)
        menu = st.popover("Options")
        with menu:
            draw(form, heaps.COST, as_list=True)
            draw_all(form, (heaps.SANDBOX, heaps.FIXED, *heaps.HEAP_OPTIONS))
            draw_words(form)
    row = toolbar("sliders")
    with row:
        if form[heaps.WORK] == "graph":
            draw_graph_picker(form, papers_sizes=False)
            draw_source(form)
    report_picking()
    settings, script = settings_of(form), heaps.script_setting(form)
    slider, still, shown = swept(settings), "", None
    # The sliders and the examples are drawn even after an error, so that the visitor can choose other work.
    try:
        try:
            if script:
                sandbox(form, script)
            order, show = order_of(form), heaps.heaps_at_work(form)
            still = "" if script else still_of(show)
        finally:
            with row:
                show_sliders(settings, still)
        with st.container(key="feeder"):
            if slider:
                work = heaps.workload_of(form) if heaps.sliders_of_work(form) else show.operations
                value = next(each.value for each in settings if each.slider == slider)
                sweep = Sweep.over(slider, show.heaps, work)
                feed_sweep(Spot(sweep, value, show.operations, show.scope), show.cost)
        shown = record(order, show, sweep=slider is not None)
        play_heaps(order, show, shown, form[heaps.WORK], has_sandbox=bool(script))
    finally:
        with menu:
            offer_examples(form, shown.examples if shown else {})
    offer_downloads(order, show)
    show_costs(show, shown.packed)
    describe(show)


with page("Heaps"):
    heaps_page()
