"""Plays heaps from the frame that matters. While a long run is recorded, a still picture stands in for it."""

from __future__ import annotations

from dataclasses import replace

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.exports.subjects import Heaps
from apsp_viz.heaps.catalog import COMPARING, HEAPS
from apsp_viz.heaps.work import fullest
from apsp_viz.player.payload import pack
from apsp_viz.requests.packed import Order, Shown
from apsp_viz.scenes.core.recording import Json
from apsp_viz.scenes.core.rewording import reworded
from apsp_viz.scenes.heaps.scene import is_quickly_recorded
from apsp_viz.scenes.heaps.still import record_still
from apsp_viz.ui.core import state
from apsp_viz.ui.core.player import play
from apsp_viz.ui.core.request import recorded
from apsp_viz.ui.core.sweeping import keep_layout_still
from apsp_viz.ui.core.text import literal
from apsp_viz.ui.heaps.examples import JUMPS
from apsp_viz.ui.heaps.sandbox import note_click
from apsp_viz.ui.heaps.slider_row import last_move
from apsp_viz.ui.runs.notes import hidden_panels, note_taker
from apsp_viz.ui.runs.slides import file_stem, slide_maker


def record(order: Order, show: Heaps, *, sweep: bool) -> Shown:
    """Wait for the recording. If a heap refuses the work, offer work that it takes."""
    keep_layout_still()
    try:
        with st.container(key="aside"):
            return recorded(order, sweep=sweep)
    except InputError:
        if any(name not in COMPARING for name, _ in show.heaps):
            monotone = {"work": "sparse", "then": None, "example": None, "sweep": None}
            label = "Use the work of Dijkstra's algorithm, whose keys are whole and monotone"
            st.button(label, type="primary", on_click=state.put, kwargs=monotone)
        raise


def _done_at_first(show: Heaps) -> int:
    """Return how many operations are done where the player opens. After a move it keeps its share of them."""
    move = last_move()
    if move is None or move.share is None:
        return fullest(show.operations)
    return round(move.share * len(show.operations))


def still_of(show: Heaps) -> str:
    """Return the packed picture that answers a slider at once, or "" if none is needed.

    A short run arrives almost as soon as a still would, and the still would only hold it up.
    """
    if not last_move() or is_quickly_recorded(len(show.heaps), show.operations):
        return ""
    try:
        still = record_still(
            show.heaps, show.operations, _done_at_first(show), show.cost, show.scope, show.intro
        )
    except InputError:
        return ""  # The recording will fail in the same way, and say why.
    return pack(reworded(still, show.terms))


def play_heaps(order: Order, show: Heaps, shown: Shown, kind: str, *, has_sandbox: bool) -> None:
    """`kind` is the kind of work. A new recording of the same kind keeps the player's step size and speed."""
    jumps = st.session_state.get(JUMPS, 0)
    # The player keeps its frame for as long as it is given the same id, so each jump gets a new one.
    packed = replace(shown.packed, id=f"{shown.packed.id}.{jumps}")
    actions = note_taker(show, shown.packed) | slide_maker(order, file_stem(show))
    place: dict[str, Json]
    if has_sandbox:
        actions["click"] = note_click
        place = {"step": shown.step}
    else:
        step = shown.operation_ends[_done_at_first(show)]
        place = {"step": step, "home": shown.step, "series": f"{kind}.{jumps}"}
        if move := last_move():
            place |= {"share": move.share, "turn": move.turn}
    play(packed, on=actions, hidden=hidden_panels(show), **place)


def describe(show: Heaps) -> None:
    for kind in dict.fromkeys(HEAPS[name] for name, _ in show.heaps):
        st.markdown(f"**{kind.title}** ({kind.paper}). {literal(show.terms(f'{kind.idea} {kind.caveat}'))}")
