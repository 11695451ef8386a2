"""The widgets that choose an experiment and its plan. All of it lives in the page's address."""

from __future__ import annotations

from typing import Any

import streamlit as st

from apsp_viz.experiments.catalog import EXPERIMENTS
from apsp_viz.experiments.experiment import Experiment, Parameter
from apsp_viz.experiments.rows import Plan
from apsp_viz.ui.core import state

_SETTINGS = (
    "view",
    *sorted({each.name for one in EXPERIMENTS.values() for each in one.parameters} - {"seed"}),
)


def choose_experiment() -> Experiment:
    titles = {name: experiment.title for name, experiment in EXPERIMENTS.items()}
    return EXPERIMENTS[state.choice("Experiment", "experiment", titles, clears=_SETTINGS, width=400)]


def read_plan(experiment: Experiment) -> Plan:
    def read(each: Parameter) -> Any:
        def parse(text: str) -> Any:
            return each.check([each.kind(word) for word in text.split(",")] if each.many else each.kind(text))

        return state.read(each.name, each.default, parse)

    return experiment.plan(**{each.name: read(each) for each in experiment.parameters})


def show_settings(experiment: Experiment, plan: Plan) -> None:
    """Draw a button for each preset, and then a widget for each parameter, the seed last."""
    with st.container(horizontal=True):
        for title, preset in (("Quick run", {}), *experiment.presets.values()):
            values = dict.fromkeys(_SETTINGS) | {name: _spelled(value) for name, value in preset.items()}
            st.button(title, on_click=state.put, kwargs=values)
    for each in sorted(experiment.parameters, key=lambda each: each.name == "seed"):
        _widget(each, plan[each.name], f"{experiment.name}.{each.name}")


def _widget(each: Parameter, value: Any, key: str) -> None:
    def put(new: Any) -> None:
        if new != []:  # The last item of a list cannot be removed.
            state.put(**{each.name: _spelled(new)})

    steps = sorted({*each.steps, *(value if each.many else [value])})
    if each.name == "n":
        low, high = value[0], value[-1]
        ends = {
            "from": state.controlled(f"{key}.low", low, lambda n: put(_between(each, n, max(n, high)))),
            "up to": state.controlled(f"{key}.high", high, lambda n: put(_between(each, min(n, low), n))),
        }
        for end, bound in ends.items():
            st.select_slider(f"{each.label}, {end}", steps, format_func="{:,}".format, **bound)
        return
    bound = state.controlled(key, list(value) if each.many else value, put)
    options: list[Any] = list(each.choices or steps)
    title = each.choices.__getitem__ if each.choices else "{:,g}".format
    if each.many:
        st.multiselect(each.label, options, format_func=title, wrap=True, **bound)
    elif each.choices:
        st.selectbox(each.label, options, format_func=title, **bound)
    elif each.steps:
        st.select_slider(each.label, steps, format_func=title, **bound)
    else:
        st.number_input(each.label, int(each.low), int(each.high), **bound)


def _between(sizes: Parameter, low: int, high: int) -> list[float]:
    return sorted({low, high, *(n for n in sizes.steps if low <= n <= high)})


def _spelled(value: object) -> str:
    return ",".join(map(str, value)) if isinstance(value, tuple | list) else str(value)
