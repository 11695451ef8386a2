"""The player as a Streamlit component."""

from __future__ import annotations

import gc
import hashlib
import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import streamlit as st

from apsp_viz.player.bundle import HERE, component_script, stylesheet
from apsp_viz.player.payload import pack
from apsp_viz.scenes.recording import Json, Recording
from apsp_viz.ui import chosen, state

# Seconds. Loading Plotly stalls the browser, so a visitor's first chart lets their first frame go first.
_HEAD_START = 1.0
_LARGE = 200_000  # characters of a packed recording
_NO_LINK = "This graph is too large for a link. Save it as a file under “Size or file”, and send that."


@dataclass(frozen=True, eq=False)
class Reel:
    """What is kept of a recording once it is packed for the browser."""

    id: str
    packed: str
    frames: int
    samples: list[dict[str, float]]


@dataclass(frozen=True)
class _Order:
    identity: Hashable
    make: Callable[[], Recording] = field(compare=False)


_locks = [threading.Lock() for _ in range(32)]


@lru_cache(maxsize=32)
def _developed(order: _Order) -> Reel:
    recording = order.make()
    packed = pack(recording)
    name = hashlib.sha256(packed.encode()).hexdigest()[:16]
    reel = Reel(name, packed, len(recording.frames), recording.samples)
    if len(packed) > _LARGE:
        del recording
        gc.collect()  # Its scene is a cycle of references, which would hold all the frames for a long time.
    return reel


def reel_of(identity: Hashable, make: Callable[[], Recording]) -> Reel:
    """Record once for all visitors. `identity` must hold everything that `make` depends on."""
    with st.spinner("Recording the run…"), _locks[hash(identity) % len(_locks)]:
        return _developed(_Order(identity, make))


def play(
    reel: Reel,
    *,
    key: str = "player",
    above: int = 84,
    on: dict[str, Callable[[dict[str, Any]], None]] | None = None,
    **options: Json,
) -> None:
    """Show a reel in what is left of the window under the `above` px of the page.

    `on` maps the viewer's actions to callbacks: "click" and "double-click" get the `ref` under the pointer,
    and "note" gets a `frame` and its `text`. `options` are the player's (see player/types.d.ts).
    """
    handlers = on or {}

    def acted() -> None:
        action = st.session_state[key].get("action")
        if isinstance(action, dict) and (name := str(action.get("name"))) in handlers:
            handlers[name](action)

    defaults = {
        "height": f"max(560px, 100dvh - {above + 4}px)",
        "pageKeys": True,
        "link": chosen.fits_in_link() or _NO_LINK,
        "actions": list(handlers),
    }
    linked: dict[str, int] = state.read(
        "step", {}, lambda text: {"step": range(reel.frames).index(int(text))}
    )
    data = {"id": reel.id, "packed": reel.packed, "options": defaults | options | linked}
    script = component_script(HERE / "hosts" / "streamlit.js")
    component = st.components.v2.component("apsp_viz_player", js=script, css=stylesheet())
    component(key=key, data=data, on_action_change=acted)
    st.session_state.setdefault("charts from", time.monotonic() + _HEAD_START)


def chart(figure: Json, key: str | None = None) -> None:
    time.sleep(max(0, st.session_state.get("charts from", 0) - time.monotonic()))
    st.plotly_chart(figure, key=key, config={"displayModeBar": False})
