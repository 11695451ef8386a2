"""Opening one round of a long run in detail, and going back. The round stands in the address."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from apsp_viz.events import Level
from apsp_viz.requests.links import Link, parse_link
from apsp_viz.requests.packed import Order
from apsp_viz.requests.runs import PART, ROUND
from apsp_viz.scenes.core.excerpt import Framing
from apsp_viz.scenes.core.recording import Json
from apsp_viz.ui.core import state


def round_opener(order: Order, framing: Framing) -> dict[str, Callable[[dict[str, Any]], None]]:
    """Return the handler of the player's action "round"."""

    def go(action: dict[str, Any]) -> None:
        st.session_state["left round"] = _whole_run(order), framing.round
        state.put(round=_integer(action.get("round")), part=_integer(action.get("part")))

    return {"round": go}


def _integer(value: object) -> int | None:
    """An action comes from the browser, so it may hold anything."""
    return value if type(value) is int else None


def opening_options(order: Order, framing: Framing) -> dict[str, Json]:
    """A round opens at the finest step size, and the whole run on the round that was left."""
    if framing.round:
        return {"size": int(Level.DETAIL)}
    left, number = st.session_state.get("left round", (None, 0))
    return {"round": number} if left == _whole_run(order) else {}


def _whole_run(order: Order) -> Link:
    link = parse_link(order.text)
    return Link(link.page, {key: link.values[key] for key in link.values.keys() - {ROUND.key, PART.key}})
