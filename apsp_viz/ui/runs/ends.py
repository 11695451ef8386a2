"""The widgets that choose where a run begins and ends: from a list, or on the picture."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import streamlit as st

from apsp_viz.graphs.model import Graph
from apsp_viz.requests.form import Form
from apsp_viz.requests.graph_choice import SOURCE, TARGET, graph_of
from apsp_viz.requests.kinds import Vertex
from apsp_viz.scenes.core.abbreviation import as_shown
from apsp_viz.scenes.core.names import short_names
from apsp_viz.scenes.core.panels import ref
from apsp_viz.ui.core import state
from apsp_viz.ui.runs.styles import list_style

_PICKING = "picking a target"
_ON_THE_PICTURE = 0  # An option of the targets' list. It is a number, so that it is no vertex's label.
_LETTER, _FIELD_MARGINS, _LIST_MARGINS, _WIDEST_LIST = 7, 118, 48, 360  # px
_WIDEST = 250  # px. A toolbar that takes a second row pushes the player's controls off a projector.


@lru_cache(maxsize=4)
def _names(labels: tuple[str, ...]) -> dict[str, str]:
    """An id goes by its stand-in too, as in the picture."""
    names = {}
    for number, (label, short) in enumerate(zip(labels, short_names(labels), strict=True), 1):
        stand_in = f"#{number}"
        has_stand_in = as_shown(short) == stand_in and label != stand_in
        names[label] = f"{stand_in} · {label}" if has_stand_in else label
    return names


def _draw_list(
    label: str, names: Mapping[str, str], bound: dict[str, Any], widest: int, *, can_pick: bool = False
) -> None:
    """The list is as wide as its options, even where the field has no room for them."""
    options: dict[Any, str] = {_ON_THE_PICTURE: "Pick on the picture"} if can_pick else {}
    options.update(names)
    in_field = options if can_pick and is_picking() else names
    field_width = min(widest, _FIELD_MARGINS + _LETTER * max(map(len, in_field.values())))
    list_width = min(_WIDEST_LIST, _LIST_MARGINS + _LETTER * max(map(len, options.values())))
    st.selectbox(label, list(options), format_func=options.__getitem__, width=field_width, **bound)
    st.html(list_style(label, list_width))


def draw_source(form: Form, widest: int = _WIDEST) -> None:
    _draw_list(SOURCE.label, _names(graph_of(form).labels), state.bound(SOURCE.key, form[SOURCE]), widest)


def draw_ends(form: Form, widest: int = _WIDEST) -> None:
    draw_source(form, widest)
    names, targets = _names(graph_of(form).labels), form.kind_of(TARGET)
    if isinstance(targets, Vertex) and targets.optional:
        names = {"": "None"} | names
    shown = _ON_THE_PICTURE if is_picking() else form[TARGET]
    _draw_list(
        TARGET.label, names, state.controlled(TARGET.key, shown, _choose_target), widest, can_pick=True
    )


def _choose_target(option: str | int) -> None:
    st.session_state[_PICKING] = option == _ON_THE_PICTURE
    if not is_picking():
        state.put(**{TARGET.key: option})


def is_picking() -> bool:
    return bool(st.session_state.get(_PICKING))


def end_pickers(graph: Graph) -> dict[str, Callable[[dict[str, Any]], None]]:
    """Return the player's handlers: a double click chooses the source, and a click, while picking, the target."""

    def chooser(key: str) -> Callable[[dict[str, Any]], None]:
        def choose(action: dict[str, Any]) -> None:
            labels = {ref(v): label for v, label in enumerate(graph.labels)}
            if label := labels.get(str(action.get("ref"))):
                st.session_state[_PICKING] = False
                state.put(**{key: label})

        return choose

    if not is_picking():
        return {"double-click": chooser("source")}
    st.toast("Click the vertex that is to be the target.")
    return {"click": chooser("target")}


def player_key() -> str:
    """A player is told which actions to report when it is made, so picking needs one of its own."""
    return "picker" if is_picking() else "player"
