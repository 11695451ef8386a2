"""Buttons for files that are made only on the click.

Streamlit's own button names its file by an id that lasts for one run of the page. So it can hand out a file from
before the last edit, and it fails with "Deferred file not found" if the click crosses a run. Here a click runs the page
as any button does. At the end of that run a worker makes the file, and saver.js hands it to the browser.
"""

from __future__ import annotations

import base64
import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.exports.rendering import Rendered
from apsp_viz.optional import missing
from apsp_viz.ui.core import reruns
from apsp_viz.ui.core.component import mount
from apsp_viz.ui.core.computing import compute_privately
from apsp_viz.ui.core.text import literal, sentence

_Maker = Callable[[], bytes | str | Rendered]


@dataclass
class _File:
    name: str
    make: _Maker
    id: str = field(default_factory=lambda: secrets.token_hex(16))
    content: str | None = None  # in base 64, once it is made


@dataclass
class _Wishes:
    clicked: set[str] = field(default_factory=set)  # the keys of buttons that the page has not yet come to
    files: list[_File] = field(default_factory=list)  # each waits until the browser has taken it


def offer(
    label: str,
    name: str,
    make: _Maker,
    about: str | None = None,
    *,
    needs: str = "",
    key: str = "",
    **style: Any,
) -> None:
    """Draw a button that saves a file. `make` runs in a worker, and `needs` names an optional module that it uses.

    Give it a `key` if typing changes its name: a button that is replaced under the pointer loses the click.
    """
    key, wishes = f"save {key or name}", _wishes()
    if needs and (reason := missing(needs)):
        st.button(label, key=key, help=sentence(reason), disabled=True)
        return
    st.button(label, key=key, help=about, on_click=wishes.clicked.add, args=(key,), **style)
    if key not in wishes.clicked:
        return
    wishes.clicked.remove(key)
    wish_for(name, make)
    if not reruns.is_whole_page_running():  # A fragment's own run would never come to `deliver`.
        st.rerun()


def wish_for(name: str, make: _Maker) -> None:
    """Have a file made and sent at the end of the page's run. A callback may do this."""
    wishes = _wishes()
    if not any(file.name == name and file.content is None for file in wishes.files):
        wishes.files.append(_File(name, make))


def deliver() -> None:
    """End a page: make the first file that was asked for, and send it until the browser says that it has it."""
    wishes = _wishes()
    if wishes.clicked:
        wishes.clicked.clear()
        st.toast("The file was not saved, since the page changed as you clicked.", duration="long")
    while wishes.files:
        file = wishes.files[0]
        try:
            return _send(file, wishes)
        except InputError as error:
            wishes.files.remove(file)
            st.toast(sentence(f"the file {file.name} was not saved: {error}"), duration="infinite")


def _send(file: _File, wishes: _Wishes) -> None:
    def taken(its_id: object) -> None:
        wishes.files[:] = [each for each in wishes.files if each.id != its_id]

    if file.content is None:
        made = compute_privately(file.make, "Making the file", file.id)
        if isinstance(made, Rendered):
            for notice in made.notices:
                st.toast(literal(notice), duration="long")
            made = made.data
        if isinstance(made, str):
            made = made.encode()
        file.content = base64.b64encode(made).decode()
    data = {"id": file.id, "name": file.name, "content": file.content}
    mount("saver", Path(__file__).with_name("saver.js"), "saver", data, size=len(file.content), taken=taken)


def _wishes() -> _Wishes:
    wishes: _Wishes = st.session_state.setdefault("files wished for", _Wishes())
    return wishes
