"""A visitor's running experiment: its progress, its verdict, its charts and its table."""

from __future__ import annotations

import re
from collections.abc import Sequence

import plotly.io
import streamlit as st

from apsp_viz.charts import figure
from apsp_viz.errors import InputError
from apsp_viz.experiments.chart import Chart
from apsp_viz.experiments.experiment import Experiment
from apsp_viz.experiments.figures import draw
from apsp_viz.experiments.job import Job
from apsp_viz.experiments.rows import Plan
from apsp_viz.player.packed import packed_recording
from apsp_viz.scenes.record import record
from apsp_viz.ui.core import player, reruns, state
from apsp_viz.ui.core.charts import chart as show_chart
from apsp_viz.ui.core.computing import compute_once
from apsp_viz.ui.core.download import offer
from apsp_viz.ui.core.text import complain, literal
from apsp_viz.workers.lanes import TRIAL_POOL

# A closed tab stops its run after this many seconds. A tab in the background still calls once a minute.
PATIENCE = 150
_JOB, _CHART = "experiment job", "experiment chart"
_HEIGHT = 440
_SECONDS_FOR_A_SHORT_RUN, _SECONDS_BETWEEN_REDRAWS = 0.2, 0.6


def show_run(experiment: Experiment, plan: Plan) -> None:
    """Start the run, unless it is the one in hand, and redraw it while it lasts."""
    job: Job | None = st.session_state.get(_JOB)
    if job is None or (job.experiment, job.plan) != (experiment, plan):
        _forget()
        try:
            st.session_state[_JOB] = job = Job(experiment, plan, PATIENCE, TRIAL_POOL)
        except InputError as error:  # shown here, beside the settings that caused it
            return complain(error)
    live = not job.wait(_SECONDS_FOR_A_SHORT_RUN)
    st.fragment(_watch, run_every=_SECONDS_BETWEEN_REDRAWS if live else None)(live)


def show_example(experiment: Experiment, plan: Plan) -> None:
    run = experiment.study.example(plan)
    player.play(
        compute_once(
            ("example", experiment.name, repr(plan)), lambda: packed_recording(record(run)), "Recording"
        )
    )


def _forget() -> None:
    if job := st.session_state.pop(_JOB, None):
        job.stop()


def _watch(live: bool) -> None:
    """Draw the run as it stands. If it is `live`, this fragment runs on a timer."""
    reruns.rerun_if_outdated()
    job: Job | None = st.session_state.get(_JOB)
    if job is None or (job.wait(0) and live):
        st.rerun()  # which sets or clears the timer
    results = job.results()
    charts = results.study.charts(results) if results.rows else []
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(width="content"):
            chart = _pick_view(charts) if charts else None
        _show_progress(job)
    # The chart that waits and those that follow have one place, so that the page does not jump.
    if chart and chart.is_empty:
        st.container(height=_HEIGHT, border=False).info(chart.if_empty)
    elif chart:
        # Streamlit swaps the colours of its own template for those of the viewer's theme.
        show_chart(draw(chart, plotly.io.templates["streamlit"].layout.colorway, _HEIGHT), _CHART)
    elif results.rows:
        st.table(results.titled(), height=_HEIGHT, hide_index=True)
    elif job.running:  # The browser loads Plotly while the workers start.
        hidden = {"visible": False}
        waiting = figure("Waiting for the first trial…", "", "", height=_HEIGHT)
        show_chart(waiting.update_layout(xaxis=hidden, yaxis=hidden), _CHART)
    if job.error:
        complain(job.status())
    if results.rows:
        so_far = "So far. " if job.done < job.total else ""
        st.markdown(f"**{literal(so_far + results.study.verdict(results))}**")
        has_bars = chart is not None and any(any(series.error) for series in chart.series)
        bars = " Error bars show one standard deviation over the samples." if has_bars else ""
        st.markdown(literal(results.agreement() + bars))
        st.markdown(literal(results.study.REMARKS))


def _pick_view(charts: Sequence[Chart]) -> Chart | None:
    """Return the chosen chart, or None for the table."""
    named = {re.sub(r"\W+", "-", chart.title.lower()): chart for chart in charts}
    views = {name: chart.title for name, chart in named.items()} | {"table": "Table"}
    asked = state.get("view") or ""
    view = asked if asked in views else next(iter(views))
    bound = state.controlled("view", view, lambda new: state.put(view=new or view))
    st.segmented_control(
        "View", list(views), format_func=views.__getitem__, label_visibility="collapsed", **bound
    )
    return named.get(view)


def _show_progress(job: Job) -> None:
    st.progress(job.done / job.total, literal(job.status()))
    if job.running:
        st.button("Stop", on_click=job.stop, width=110)
    else:
        st.button("Run again", on_click=_forget, width=110)
    name = f"{job.experiment.name}-seed-{job.plan['seed']}.csv"
    # The results are in this process, and are a few rows.
    text = job.results().csv() if job.done else ""
    offer("Download CSV", name, lambda: text, disabled=not job.done)
