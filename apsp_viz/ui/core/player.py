"""The player as a Streamlit component."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

import streamlit as st

from apsp_viz.player.bundle import HERE, stylesheet
from apsp_viz.player.packed import PackedRecording as PackedRecording
from apsp_viz.requests.links import course_site
from apsp_viz.scenes.core.recording import Json
from apsp_viz.scenes.places import Places
from apsp_viz.ui.core import chosen_graph, state
from apsp_viz.ui.core.component import mount

# Seconds. The browser draws all that has arrived in one go, so a new recording travels ahead of the rest.
_LEAD = 0.25
PLAYER_SCRIPT = HERE / "hosts" / "streamlit.js"
_WANTED = "wanted frame"
_MOST_PANELS = 100
OF_AN_EXCERPT = ("round", "part", "order")  # With the settings, these keys say which recording it is.
_NO_LINK = "This graph is too large for a link. Save it as a file under “Size or file”, and send that."


def _linked_place(places: Places) -> dict[str, int]:
    """Return the player's options for the place in the address. Each faulty key is reported, and left out."""
    if (frame := st.session_state.pop(_WANTED, None)) is not None:
        kept = {key: state.get(key) for key in ("by", *OF_AN_EXCERPT)}
        state.put(at=places.name_of(frame), **kept)

    def read(key: str) -> dict[str, int]:
        return state.read(key, {}, lambda text: places.opening({key: text}))

    return read("step") | read("at") | read("by") | read("why")


def play(
    packed: PackedRecording,
    *,
    key: str = "player",
    on: dict[str, Callable[[dict[str, Any]], None]] | None = None,
    **options: Json,
) -> None:
    """Show a recording in what is left of the window under what stands above it.

    `on` maps the viewer's actions to callbacks: "click" and "double-click" get the `ref` under the pointer,
    "note" gets a `frame` and its `text`, and "panels" those that are `hidden`.
    `options` are the player's (see player/types.d.ts).
    """
    handlers = on or {}

    def acted(action: object) -> None:
        if isinstance(action, dict) and (name := str(action.get("name"))) in handlers:
            handlers[name](action)

    site = course_site()
    defaults = {
        "height": "max(520px, 100dvh - var(--above, 88px))",
        "pageKeys": True,
        "link": chosen_graph.fits_in_link() or _NO_LINK,
        "site": {"address": site, "page": state.page_in_links()} if site else None,
        "actions": list(handlers),
        "jumps": st.session_state.get("jumps", 0),
    }
    linked = _linked_place(packed.places)
    data = {"id": packed.id, "packed": packed.text, "options": defaults | options | linked}
    mount("player", PLAYER_SCRIPT, key, data, stylesheet(), len(packed.text), action=acted)
    before = st.session_state.get(f"{key} shows")
    st.session_state[f"{key} shows"] = packed.id
    if before not in (None, packed.id):
        time.sleep(_LEAD)


def panels_in(action: dict[str, Any], key: str = "hidden") -> list[str]:
    """List the ids of panels that an action reports."""
    names = action.get(key)
    if not isinstance(names, list):
        return []
    return [name for name in names[:_MOST_PANELS] if isinstance(name, str) and name.isascii()]


def open_on(frame: int, **settings: object) -> None:
    """From a callback, make the page's next recording open on this frame. Its name then stands in the address."""
    st.session_state[_WANTED] = frame
    state.put(**settings)


def go_to_step(step: int, **settings: object) -> None:
    """As `open_on`, but the player scrolls into sight, and moves even if its recording stays the same."""
    st.session_state["jumps"] = st.session_state.get("jumps", 0) + 1
    open_on(step, **settings)
