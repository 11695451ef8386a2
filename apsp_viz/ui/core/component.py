"""Puts a script of ours on a page, and hears what the browser sends."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.ui.core import reruns
from apsp_viz.ui.front_end import script_of_component

_ROOM_FOR_SCRIPT = 500_000  # bytes of the same message


def heard(key: str, then: Callable[[Any], None]) -> Callable[[], None]:
    """Return a callback that gives `then` the widget's value. A message for a widget that has been unmounted is dropped."""

    def callback() -> None:
        if key in st.session_state:
            then(st.session_state[key])

    return callback


def mount(
    name: str,
    entry: Path,
    key: str,
    data: object,
    css: str | None = None,
    size: int = 0,
    **on: Callable[[Any], None] | None,
) -> None:
    """Put the script whose module is `entry` on the page, and hand it `data`.

    `on` names each value that the script may send, with its callback or None. A value may hold anything.
    Give the `size` of data that may be large, in bytes.
    """
    reruns.rerun_if_outdated()  # A component in a fragment may ask for runs by itself.
    megabytes = st.get_option("server.maxMessageSize")
    if size + _ROOM_FOR_SCRIPT > megabytes * 10**6:
        raise InputError(
            f"this takes {size / 10**6:,.1f} MB, and the server sends up to {megabytes:,} MB at a time"
        )

    callbacks: dict[str, Any] = {
        f"on_{sent}_change": heard(key, partial(_pass_on, sent, then)) for sent, then in on.items()
    }
    component = st.components.v2.component(f"apsp_viz_{name}", js=script_of_component(entry), css=css)
    component(key=key, data=data, **callbacks)


def _pass_on(name: str, then: Callable[[Any], None] | None, values: dict[str, Any]) -> None:
    if then:
        then(values.get(name))
