"""The frame of every page. A cold link runs its page alone, so each page opens with this."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.ui.core import reruns, state
from apsp_viz.ui.core.download import deliver
from apsp_viz.ui.core.text import complain, sentence
from apsp_viz.ui.keeping.store import keep
from apsp_viz.ui.private_parts import Container, keep_uploads_in_memory
from apsp_viz.workers.limits import SHORT_OF_MEMORY, is_short_of_memory

keep_uploads_in_memory()

HOME = "apsp-viz"
PAGES = {
    HOME: "app.py",
    "Explore": "pages/Explore.py",
    "Heaps": "pages/Heaps.py",
    "Compare": "pages/Compare.py",
    "All Pairs": "pages/All_Pairs.py",
    "Graph": "pages/Graph.py",
    "Experiments": "pages/Experiments.py",
    "Lessons": "pages/Lessons.py",
}

_TOLD_OF_MEMORY = "told of short memory"
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path d="M6 25 13 8l13 12" fill="none" '
    'stroke="#0072b2" stroke-width="3"/><circle cx="6" cy="25" r="5" fill="#0072b2"/><circle cx="13" cy="8" '
    'r="5" fill="#0072b2"/><circle cx="26" cy="20" r="5" fill="#e69f00"/></svg>'
)


@contextmanager
def page(title: str) -> Iterator[None]:
    """Draw the navigation, and turn bad input anywhere in the page into a message."""
    st.set_page_config(title if title == HOME else f"{title} · {HOME}", _ICON, "wide")
    st.html(Path(__file__).with_name("shell.css"))
    reruns.begin_page()
    state.arrive(title)
    with st.container(horizontal=True, vertical_alignment="center", key="navigation"):
        for name in PAGES:
            link_to(name)
    keeper = st.container(key="keeping")  # It has one place on every page, and is filled last.
    saver = st.container(key="saving")
    is_read = state.has_readable_version()
    try:
        yield
    except InputError as error:
        complain(error)
    state.report_faults()
    _tell_of_short_memory()
    if is_read:  # The run that the keeper may ask for would take the warning away.
        with keeper:
            keep()
    with saver:
        deliver()
    reruns.end_page()


def _tell_of_short_memory() -> None:
    """Say so once, since Streamlit shows no more of a refused upload than its status."""
    is_short = is_short_of_memory()
    if is_short and not st.session_state.get(_TOLD_OF_MEMORY):
        st.toast(sentence(SHORT_OF_MEMORY), duration="long")
    st.session_state[_TOLD_OF_MEMORY] = is_short


def link_to(name: str, label: str | None = None, **settings: str) -> None:
    """Draw a link to a page as the user left it, with their graph, and with these settings in its address."""
    st.page_link(PAGES[name], label=label or name, query_params=state.address_of(name) | settings)


def toolbar(name: str = "") -> Container:
    """Return a row for settings. Give its widgets a `width` in px."""
    return st.container(horizontal=True, vertical_alignment="center", key=f"toolbar{name}")


def settings_menu() -> Container:
    """Return the menu of settings. It stands at the toolbar's right, where it covers least of the graph."""
    return st.popover("Settings", key="settings")
