"""The Graph page's list of the visitor's recent graphs."""

from __future__ import annotations

import streamlit as st

from apsp_viz.ui.core import state
from apsp_viz.ui.core.text import literal
from apsp_viz.ui.graph.edit_session import EditSession
from apsp_viz.ui.keeping import recent_graphs
from apsp_viz.ui.keeping.store import name_for

_FORGOTTEN = "forgotten graph"


def list_recent(session: EditSession) -> None:
    def forget(entry: recent_graphs.Recent) -> None:
        st.session_state[_FORGOTTEN] = entry
        recent_graphs.forget(entry.recipe)

    def undo() -> None:
        # The second click of a double click finds nothing left.
        if entry := st.session_state.pop(_FORGOTTEN, None):
            recent_graphs.put_back(entry)

    for entry in recent_graphs.recent():
        is_addressed = entry.recipe == state.get("graph")
        is_shown = is_addressed and session.graph.n > 0
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            label = literal(entry.title) + (" · **on screen**" if is_shown else "")
            key = f"recent {name_for(entry.recipe)}"
            st.button(label, key, type="tertiary", on_click=session.reopen, args=(entry.recipe,))
            st.space("stretch")
            st.button("Forget", f"forget {key}", on_click=forget, args=(entry,), disabled=is_addressed)
    if _FORGOTTEN in st.session_state:
        st.button("Undo", on_click=undo)
    st.caption(f"This browser keeps the last {recent_graphs.MOST} graphs that you drew, typed or opened.")
