"""The sandbox. Its buttons write a script, so that a link restores it and undo drops the last operation."""

from __future__ import annotations

from typing import Any

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.exact import show, spell
from apsp_viz.heaps.work import commands
from apsp_viz.numerals import read_number
from apsp_viz.requests.form import Form, Setting
from apsp_viz.requests.heaps import work_before_script
from apsp_viz.requests.kinds import MAX_TEXT
from apsp_viz.requests.terms import terms_in
from apsp_viz.scenes.core.panels import ref
from apsp_viz.ui.core import state
from apsp_viz.ui.core.request import draw
from apsp_viz.ui.core.shell import toolbar
from apsp_viz.ui.core.text import complain

_CLICKED = "Heaps.clicked"
_HINT = "Click a node, or type: build 9 4 7; insert 5; decrease 5 2; increase 4 10; meld 5 3; delete 9"


def with_command(script: str, command: str) -> str:
    """Append an operation, and leave what was typed as it is."""
    typed = script.rstrip("; \t\r\n")
    separator = "\n" if "\n" in typed or "#" in typed else "; "
    return f"{typed}{separator}{command}" if typed else command


def without_last_command(script: str) -> str:
    """Cut the script where its last operation begins. Lines and comments before that stay as they are."""
    before, end = commands(script)[:-1], len(script)
    while end and commands(script[:end]) != before:
        end -= 1
    return script[:end].rstrip("; \t\r\n")


def sandbox(form: Form, setting: Setting[str]) -> None:
    """Show the script, with buttons that extend it."""
    work, script, error = work_before_script(form), form[setting], None
    try:
        work.follow(script)
    except InputError as refusal:
        error = refusal

    def rewrite(new: str) -> None:
        if len(new) > MAX_TEXT:
            st.toast(f"The script is full: it takes {MAX_TEXT:,} characters.")
            return
        state.put(**{setting.key: new})
        st.rerun()

    # The buttons have no callbacks. A tap that also ends the typing must find the typed script in the address.
    with toolbar("sandbox"):
        draw(
            form, setting, placeholder=_HINT, width="stretch", height="content", label_visibility="collapsed"
        )
        key = st.number_input("Key", -(10**6), 10**6, 42, key="Heaps.key", width=140)
        if st.button("Insert"):
            rewrite(with_command(script, f"insert {key}"))
        if st.button(terms_in(form)("Delete-min"), disabled=not work.keys):
            rewrite(with_command(script, "delete-min"))
        if st.button("Undo", disabled=not commands(script)):
            rewrite(without_last_command(script))
    if error:
        raise error

    @st.dialog("Change a key")
    def change(item: int) -> None:
        with st.form("change", border=False):
            typed = st.text_input(f"The key {show(work.keys[item])} becomes", placeholder="a number")
            with st.container(horizontal=True):
                is_changed = st.form_submit_button("Change", type="primary")
                is_deleted = st.form_submit_button("Delete it")
        if is_deleted:
            rewrite(with_command(script, f"delete {work.name(item)}"))
        elif is_changed:
            try:
                new = read_number(typed)
            except InputError as refusal:
                return complain(refusal)
            verb = "increase" if new > work.keys[item] else "decrease"
            rewrite(with_command(script, f"{verb} {work.name(item)} {spell(new)}"))

    if clicked := st.session_state.pop(_CLICKED, None):
        items = {ref(item): item for item in work.keys}
        if clicked in items:
            change(items[clicked])
        else:
            st.toast("That key is deleted later on. The sandbox goes on from the last operation.")


def note_click(action: dict[str, Any]) -> None:
    """A node whose key has changed has a ref such as `v3=7`, of which `v3` names the item."""
    st.session_state[_CLICKED] = str(action.get("ref")).partition("=")[0]
