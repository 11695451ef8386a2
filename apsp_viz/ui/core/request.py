"""A page's request: read from its address, edited by its widgets, and recorded by a worker."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from apsp_viz.requests.form import Form, Setting
from apsp_viz.requests.kinds import Choice, Choices, Flag, Number, Text
from apsp_viz.requests.links import Link
from apsp_viz.requests.packed import Order, Shown
from apsp_viz.requests.pages import form_of, request_of
from apsp_viz.ui.core import chosen_graph, state
from apsp_viz.ui.core.computing import begin, compute_once
from apsp_viz.ui.core.kept_files import files_named

T = TypeVar("T")

GRAPH_NEWS = "picker news"  # what went wrong with a graph, and what had to be guessed
_LONG_TITLE = 28  # characters; a list would cut it short, so such options are radio buttons
_MOST_BUTTONS, _MOST_SLIDER_STOPS = 5, 1_000


def page_form(*, with_graph: bool = True) -> Form:
    """Return the settings in the address. A damaged graph gives way to the page's example."""
    values = st.query_params.to_dict()
    values.pop("graph", None)
    if with_graph and (found := chosen_graph.chosen(tell_of_graph)):
        values["graph"] = found.name
    form = form_of(Link(state.page_in_links(), values), chosen_graph.graph_of)
    state.report_at_end(form.faults)
    return form


def tell_of_graph(problem: str | None, guesses: tuple[str, ...] = ()) -> None:
    st.session_state[GRAPH_NEWS] = problem, guesses


def order_of(form: Form) -> Order:
    request = request_of(form)
    return Order(request.text, files_named(*dict(request.settings).values()))


def begin_recording(order: Order, *, sweep: bool) -> None:
    begin(("recording", order.text, sweep), partial(order.shown, sweep))


def recorded(order: Order, *, sweep: bool = False, is_long: bool = False) -> Shown:
    """Record a request once for all who make it."""
    return compute_once(
        ("recording", order.text, sweep), partial(order.shown, sweep), "Recording", is_long=is_long
    )


def draw(
    form: Form,
    setting: Setting[T],
    *,
    as_list: bool = False,
    on_change: Callable[[T], None] | None = None,
    **style: Any,
) -> T:
    """Draw the widget that suits a setting's kind, and return its value. A change edits the address by default."""
    kind, key = form.kind_of(setting), form.key_of(setting)
    label, value = setting.label, form[setting]
    shown = list(value) if isinstance(value, tuple) else value
    style |= state.controlled(key, shown, on_change) if on_change else state.bound(key, shown)
    style["help"] = setting.about
    match kind:
        case Choice(options):
            is_wordy = len(options) <= _MOST_BUTTONS and max(map(len, options.values())) > _LONG_TITLE
            widget = st.radio if is_wordy and not as_list else st.selectbox
            widget(label, list(options), format_func=options.__getitem__, **style)
        case Choices(options, most=most):
            st.multiselect(
                label, list(options), format_func=options.__getitem__, max_selections=most, **style
            )
        case Number(low, high, step=step) if high - low > _MOST_SLIDER_STOPS:
            st.number_input(label, low, high, step=step, **style)
        case Number(low, high, step=step):
            st.slider(label, low, high, step=step, **style)
        case Flag():
            st.toggle(label, **style)
        case Text(most=most):
            st.text_area(label, max_chars=most, **style)
        case _:
            raise TypeError(f"the setting {setting.key} has no widget of its own")
    return value


def draw_all(form: Form, settings: Iterable[Setting[Any]]) -> None:
    """Draw those of the settings that apply."""
    for setting in form.applying(settings):
        draw(form, setting)
