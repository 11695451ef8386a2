"""The row of sliders (player/hosts/sliders.js). Their values live in the address, like all settings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import streamlit as st

from apsp_viz.requests import heaps
from apsp_viz.requests.form import Form
from apsp_viz.scenes.core.sweeping import Slider
from apsp_viz.scenes.heaps.sliders import as_drawn
from apsp_viz.ui.core import state
from apsp_viz.ui.core.request import draw
from apsp_viz.ui.core.sweeping import Placed, last_turn, mount_sliders

_MOVE = "Heaps.move"


class Move(NamedTuple):
    """A change of the work."""

    turn: int  # numbers the changes, so that the browser can drop an answer to an older one
    share: float | None  # of the operations that the player had done; None: it stood where the page opens
    address: dict[str, str]  # afterwards


def settings_of(form: Form) -> list[Placed]:
    """Return the sliders with their values. A size past what can be drawn says so."""
    drawn = as_drawn(heaps.workload_of(form)).size
    settings = []
    for slider, setting in (*heaps.sliders_of_work(form), *heaps.sliders_of_heaps(form)):
        is_past_drawn = slider.field == "size" and form[setting] > drawn
        settings.append(Placed(slider, form[setting], f"{drawn} drawn" if is_past_drawn else ""))
    return settings


def draw_kinds_of_work(form: Form) -> None:
    def chosen(new: str) -> None:
        state.put(work=new, then=None, example=None, sweep=None)
        note_move()

    draw(form, heaps.WORK, as_list=True, on_change=chosen, width=250)


def swept(settings: Sequence[Placed]) -> Slider | None:
    """Return the slider that was touched last. At first it is one whose sweep is quickly counted."""
    sliders = {each.slider.key: each.slider for each in settings}
    wanted = (state.get("sweep"), "decreases", "arcs", "density", *sliders)
    return next((sliders[key] for key in wanted if key in sliders), None)


def note_move(share: float | None = None) -> None:
    """A callback calls this once it has changed the work."""
    last: Move | None = st.session_state.get(_MOVE)
    turn = max(last_turn(), last.turn + 1 if last else 1)
    st.session_state[_MOVE] = Move(turn, share, _address())


def last_move() -> Move | None:
    """Return the move of a slider, or the choice of a kind, that made the present work, if one did."""
    move: Move | None = st.session_state.get(_MOVE)
    return move if move and move.address == _address() else None


def _address() -> dict[str, str]:
    return {key: value for key, value in st.query_params.to_dict().items() if key != "sweep"}


def show_sliders(settings: Sequence[Placed], still: str) -> None:
    """`still` is a packed picture of the new work."""

    def moved(changes: dict[str, int], last: str, share: float | None) -> None:
        if not changes:
            state.put(sweep=last)
            return
        # What the sandbox did goes on from the work, and may name keys that new work lacks.
        state.put(sweep=last, then=None, **changes)
        note_move(share)

    if slider := swept(settings):
        move = last_move()
        picture = {"packed": still, "turn": move.turn} if still and move else None
        mount_sliders(settings, slider.key, moved, picture)
