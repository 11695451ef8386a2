"""The widget that takes a graph file."""

from __future__ import annotations

from collections.abc import Callable

import streamlit as st
from streamlit.typing import UploadedFile

from apsp_viz.ui.core.component import heard

_COORDINATES = (".co", ".co.gz")


def graph_uploader(
    on_file: Callable[[bytes, str, bytes | None], None], on_problem: Callable[[str], None], *, labelled: bool
) -> None:
    """`on_file` gets the content, the name, and the coordinates that came with it, if any."""
    # A new key empties the widget, so that the next file replaces this one.
    key = f"upload{st.session_state.setdefault('uploads', 0)}"

    def opened(files: list[UploadedFile]) -> None:
        if not files:
            return
        st.session_state["uploads"] += 1
        arcs, *others = sorted(files, key=lambda file: file.name.endswith(_COORDINATES))  # coordinates last
        if others and (len(others) > 1 or not others[0].name.endswith(_COORDINATES)):
            on_problem("open one graph at a time; only a .co file of coordinates may come with it")
        else:
            on_file(arcs.getvalue(), arcs.name, others[0].getvalue() if others else None)

    st.file_uploader(
        "Open a graph file",
        accept_multiple_files=True,
        key=key,
        on_change=heard(key, opened),
        label_visibility="visible" if labelled else "collapsed",
    )
