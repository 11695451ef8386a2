"""Below a player: a teacher's notes on its run, and the lesson that they make."""

from __future__ import annotations

import secrets
from collections.abc import Callable
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode, urljoin

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.events import Level
from apsp_viz.exports.subjects import Subject, hidden_at_first
from apsp_viz.lessons.links import pack_lesson
from apsp_viz.lessons.notes import NOWHERE, Note, lesson_file, places_of
from apsp_viz.lessons.reading import MAX_STOPS
from apsp_viz.requests.links import VERSION
from apsp_viz.requests.packed import Order
from apsp_viz.ui.core import state
from apsp_viz.ui.core.computing import compute_once
from apsp_viz.ui.core.download import offer
from apsp_viz.ui.core.player import PackedRecording, panels_in
from apsp_viz.ui.core.shell import PAGES
from apsp_viz.ui.core.text import literal, sentence
from apsp_viz.ui.keeping import notebooks
from apsp_viz.ui.keeping.notebooks import Notebook, name_of, notebook_of
from apsp_viz.ui.keeping.store import text_of
from apsp_viz.ui.runs.note_editor import MAX_NOTE, edit_note
from apsp_viz.words import counted

_TOO_MUCH = f"a lesson takes {MAX_STOPS} notes of {MAX_NOTE} characters"


def note_taker(subject: Subject, packed: PackedRecording) -> dict[str, Callable[[dict[str, Any]], None]]:
    """Return the handlers of the player's actions: a note was added, or panels were hidden."""

    def add(action: dict[str, Any]) -> None:
        frame, text = action.get("frame"), text_of(str(action.get("text", "")))
        if type(frame) is not int or not 0 <= frame < packed.frames:
            return
        book = notebook_of(subject)
        new = Note(text, frame=frame, id=secrets.token_hex(4), show_why=action.get("why") is True)
        size = action.get("size")
        if type(size) is int and size in range(len(Level)):
            new = replace(new, size=size)
        notes = (*book.notes, new)
        if len(new.text) > MAX_NOTE or len(notes) > MAX_STOPS:
            st.toast(literal(f"That note was not added, since {_TOO_MUCH}: {text}"), duration="infinite")
        else:
            notebooks.write(subject, replace(book, notes=notes, hidden=tuple(hidden_panels(subject))))

    def hide(action: dict[str, Any]) -> None:
        hidden = panels_in(action)
        _hidden()[name_of(subject)] = hidden
        if (book := notebook_of(subject)).notes:
            notebooks.store(name_of(subject), replace(book, hidden=tuple(hidden)))

    return {"note": add, "panels": hide}


def hidden_panels(subject: Subject) -> list[str]:
    """List the panels that the player, and any file that is saved of this run, leave out."""
    book = notebook_of(subject)
    return _hidden().get(name_of(subject), list(book.hidden if book.notes else hidden_at_first(subject)))


def _hidden() -> dict[str, list[str]]:
    hidden: dict[str, list[str]] = st.session_state.setdefault("hidden panels", {})
    return hidden


def show_notes(order: Order, subject: Subject, file_name: str) -> None:
    with st.container():  # What follows keeps its place as notes come and go.
        if notebook_of(subject).notes:
            with st.container(border=True, key="notes"):
                _show_notebook(order, subject, file_name)
        else:
            with st.container(horizontal=True):
                if notebooks.can_undo(subject):
                    st.button("Undo the last change to your notes", on_click=notebooks.undo, args=(subject,))
                _offer_redo(subject)
        _show_others(subject)


def _show_notebook(order: Order, subject: Subject, file_name: str) -> None:
    book = notebook_of(subject)
    wanted = tuple(note.anchor or note.frame for note in book.notes)
    points = tuple(note.point for note in book.notes)
    places, numbering = compute_once(
        ("places", order.text, repr((wanted, points))),
        lambda: places_of(subject, wanted, points),
        "Placing notes",
    )
    notes = [note.on(place) for note, place in zip(book.notes, places, strict=True)]
    if tuple(notes) != book.notes:
        book = replace(book, notes=tuple(notes))
        notebooks.store(name_of(subject), book)
    place_of = {note.id: place for note, place in zip(notes, places, strict=True)}
    placed = sorted((note for note in notes if note.frame != NOWHERE), key=lambda note: note.frame)
    _offer_lesson(order, subject, replace(book, notes=tuple(placed)), file_name)
    for note in [*placed, *(note for note in notes if note.frame == NOWHERE)]:
        with st.container(border=True, gap="xsmall", key=f"note-{note.id}"):
            edit_note(subject, note, place_of[note.id], placed, numbering)
    st.caption(
        "A blank line begins a paragraph, and LaTeX between two \\$ signs is a formula. This browser keeps your notes. "
        "The lesson leaves out the panels that you hide under More."
    )


def _offer_lesson(order: Order, subject: Subject, book: Notebook, file_name: str) -> None:
    def retitle(title: str) -> None:
        notebooks.write(subject, replace(notebook_of(subject), title=title))

    hidden = tuple(hidden_panels(subject))

    def source() -> bytes:
        return lesson_file(subject, book.title, book.notes, hidden).encode()

    with st.container(horizontal=True, vertical_alignment="bottom"):
        bound = state.controlled("lesson title", book.title, retitle)
        st.text_input("Title of the lesson", max_chars=100, width=420, **bound)
        if book.notes:
            offer(
                "Save as a lesson", file_name, source, "Open the file on the Lessons page. It is plain text."
            )
            popover = st.popover("Link to the lesson", key="lesson link", on_change="rerun")
            if popover.open:
                identity = ("lesson file", order.text, repr(book), *hidden)
                with popover:
                    _show_link(compute_once(identity, source, "Writing the lesson"))
        can_undo = notebooks.can_undo(subject)
        st.button("Undo", "undo notes", on_click=notebooks.undo, args=(subject,), disabled=not can_undo)
        _offer_redo(subject)


def _offer_redo(subject: Subject) -> None:
    if notebooks.can_redo(subject):
        st.button("Redo", "redo notes", on_click=notebooks.redo, args=(subject,))


def _show_link(source: bytes) -> None:
    try:
        address = {"v": VERSION, "lesson": pack_lesson(source)}
    except InputError as error:
        st.warning(sentence(error))
        return
    st.code(urljoin(st.context.url or "", f"Lessons?{urlencode(address)}"), language=None, width=420)
    st.caption("The link holds the whole lesson as it is now. After a change, copy it again.")
    st.page_link(PAGES["Lessons"], label="Play the lesson →", query_params=address)


def _show_others(subject: Subject) -> None:
    def bring(other: Notebook) -> None:
        book = notebook_of(subject)
        notes = (*book.notes, *(replace(note, id=secrets.token_hex(4)) for note in other.notes))
        if len(notes) > MAX_STOPS:
            st.toast(f"Those notes were not copied, since {_TOO_MUCH}.")
        else:
            notebooks.write(subject, replace(book if book.notes else other, notes=notes))

    others = {name: book for name, book in notebooks.SHELF.all().items() if name != name_of(subject)}
    if not others:
        return
    with st.expander("Your notes on other runs"):
        for name, book in others.items():
            with st.container(horizontal=True, vertical_alignment="center"):
                st.text(f"{book.title}: {counted(len(book.notes), 'note')} on {book.about}", width="stretch")
                if book.page in PAGES:
                    st.page_link(PAGES[book.page], label="Open that run", query_params=dict(book.address))
                st.button("Copy them to this run", f"bring {name}", on_click=bring, args=(book,))
                st.button("Discard", f"discard {name}", on_click=notebooks.discard, args=(subject, name))
        st.caption(f"This browser keeps the notes on your last {notebooks.MOST} runs.")
