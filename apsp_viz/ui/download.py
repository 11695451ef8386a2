"""Buttons for files that are made only on the click."""

from __future__ import annotations

import threading
from collections.abc import Callable

import streamlit as st

from apsp_viz.exports.animation import MEDIA_TYPES

_busy = threading.Semaphore(2)  # A class that clicks at once takes turns.


def offer(label: str, name: str, make: Callable[[], bytes], about: str | None = None) -> None:
    def in_turn() -> bytes:
        with _busy:
            return make()

    media_type = MEDIA_TYPES.get(name[name.rindex(".") :], "text/plain")
    st.download_button(label, in_turn, name, media_type, key=f"save {name}", help=about, on_click="ignore")
