"""Setting and marking homework. The files stay in the visitor's session, and nothing is shared or written."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import partial

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.homework.assignment import TITLES
from apsp_viz.homework.in_memory import Parcel, marked_parcel, set_parcel
from apsp_viz.solvers.catalog import DEFAULT
from apsp_viz.ui.core.computing import compute_privately
from apsp_viz.ui.core.download import offer
from apsp_viz.ui.core.terms import page_terms
from apsp_viz.ui.core.text import literal, sentence

_ABOUT = (
    "One page for the whole class, with different work for each student. Hand it out and collect it through your "
    "course system. It is for homework, not exams: a student can run her graph through any solver. "
    "The server keeps nothing once you leave."
)


@st.fragment
def offer_homework() -> None:
    with st.expander("Homework that comes back marked"):
        st.caption(_ABOUT)
        setting, marking = st.columns(2, gap="large")
        with setting:
            _set()
        with marking:
            _mark()


def _set() -> None:
    st.markdown("**1. Set it**")
    roster = st.file_uploader("Class list, as CSV, .xlsx or .ods", key="class list")
    names = st.multiselect("Exercises to set", TITLES, [DEFAULT.name], format_func=TITLES.__getitem__)
    with st.container(horizontal=True):
        seed = st.number_input("Seed of the work", 0, 999_999, 0, help="The same seed gives the same work.")
        column = st.text_input("Column of ids", placeholder="found by its heading").strip()
    terms, make = page_terms(), None
    if roster and names:
        make = partial(set_parcel, roster.getvalue(), names, seed, column or None, terms)
    inputs = (roster and roster.file_id, *names, seed, column, terms)
    _step("Set the homework", inputs, make, "homework.zip")


def _mark() -> None:
    st.markdown("**2. Mark it**")
    key = st.file_uploader("The homework.zip that you saved, or its key.json", key="homework key")
    handins = st.file_uploader(
        "Hand-ins: the course system's zip, or files", accept_multiple_files=True, key="hand-ins"
    )
    files = [(file.name, file.getvalue()) for file in handins]
    make = partial(marked_parcel, key.getvalue(), files) if key and files else None
    inputs = (key and key.file_id, *(file.file_id for file in handins))
    _step("Mark the hand-ins", inputs, make, "marked.zip")


def _step(label: str, inputs: Hashable, make: Callable[[], Parcel] | None, name: str) -> None:
    """Show a button, and what it made for as long as the `inputs` stay the same. `make` is None until they are given."""
    if st.button(label, disabled=make is None, type="primary") and make:
        try:
            st.session_state[name] = inputs, compute_privately(make, "Working")
        except InputError as error:
            st.error(sentence(str(error).replace("with --id-column", "under Column of ids")))
    made_for, parcel = st.session_state.get(name, (None, None))
    if made_for != inputs:
        st.session_state.pop(name, None)
        return
    st.success("\n\n".join(map(literal, parcel.notices)))
    offer(f"Save {name}", name, lambda: parcel.data)
