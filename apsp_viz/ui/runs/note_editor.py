"""One note's fields and buttons."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from apsp_viz.exports.subjects import Subject
from apsp_viz.lessons.notes import Note, Numbering, Place, formula_fault, quiz_fault
from apsp_viz.ui.core import state
from apsp_viz.ui.core.player import OF_AN_EXCERPT, go_to_step
from apsp_viz.ui.core.text import literal, sentence
from apsp_viz.ui.keeping.notebooks import notebook_of, write
from apsp_viz.words import listed

MAX_NOTE, _MAX_TITLE = 700, 100  # Braces are doubled in the file, which takes 1,500 characters.
_POINT_AT = "Point at, one a line: a vertex or a heap's key, an arc, or a cell by its row and column"
_QUIET: dict[str, Any] = {"label_visibility": "collapsed"}


def edit_note(
    subject: Subject, note: Note, where: Place | None, placed: Sequence[Note], numbering: Numbering
) -> None:
    """`where` is the note's place in this run. `placed` has the notes that have a frame, in its order."""

    is_placed = note in placed
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        bound = _field(subject, note, "title", note.title, lambda now, new: replace(now, title=new))
        st.text_input(
            "Title of the note", max_chars=_MAX_TITLE, placeholder="Title", width=300, **_QUIET, **bound
        )
        _edit_frame(subject, note, numbering, is_placed)
        for label, way in (("Earlier", -1), ("Later", 1)):
            other = _neighbour(note, placed, way)
            about = "Trade places with the neighbouring note"
            st.button(label, f"{label} {note.id}", about, _trade, (subject, note, other), disabled=not other)
        _edit_question_and_picture(subject, note)
        st.button("Remove", f"remove {note.id}", on_click=_remove, args=(subject, note))
    bound = _field(subject, note, "text", note.text, lambda now, new: replace(now, text=new))
    st.text_area("Text of the note", max_chars=MAX_NOTE, height=68, **_QUIET, **bound)
    _tell_of_step(subject, note, where.says if where else "", is_placed)
    _warn_of_faults(note, where)


def _field(
    subject: Subject, note: Note, name: str, value: object, edit: Callable[[Note, Any], Note]
) -> dict[str, Any]:
    """Return the arguments of a widget that shows `value`, and applies `edit` to the note when it is changed."""

    def changed(new: Any) -> None:
        _revise(subject, note, lambda now: edit(now, new))

    return state.controlled(f"note {note.id} {name}", value, changed)


def _neighbour(note: Note, placed: Sequence[Note], way: int) -> Note | None:
    if note not in placed:
        return None
    at = placed.index(note) + way
    return placed[at] if 0 <= at < len(placed) else None


def _edit_frame(subject: Subject, note: Note, numbering: Numbering, is_placed: bool) -> None:
    """The frame has the number that the player shows, at the step size at which the note was made."""
    size = numbering.size_for(note)
    by, frames = size.name.lower(), numbering.frames(size)

    def move(number: int | None) -> None:
        if number is not None:
            _revise(subject, note, lambda now: replace(_moved(now, frames[number]), size=int(size)))

    st.markdown(f"at {by}", width="content")
    bound = state.controlled(f"note {note.id} {by}", frames.index(note.frame) if is_placed else None, move)
    st.number_input("Frame", 0, len(frames) - 1, None, width=130, **_QUIET, **bound)
    place = {key: state.get(key) for key in OF_AN_EXCERPT} | {"by": by}
    show = partial(go_to_step, note.frame, **place)
    st.button("Show", f"show {note.id}", on_click=show, disabled=not is_placed)


def _edit_question_and_picture(subject: Subject, note: Note) -> None:
    field = partial(_field, subject, note)

    def of_quiz(name: str) -> dict[str, Any]:
        value = getattr(note.quiz, name)
        return field(name, value, lambda now, new: replace(now, quiz=replace(now.quiz, **{name: new})))

    icon = ":material/check:" if note.quiz.question or note.point or note.show_why else None
    with st.popover("Question and picture", key=f"question {note.id}", icon=icon):
        st.text_input("The question", max_chars=MAX_NOTE, width=420, **of_quiz("question"))
        bound = field("choices", "\n".join(note.quiz.choices), _with_choices)
        st.text_area("Choices, one a line; none if the answer is a number", max_chars=MAX_NOTE, **bound)
        st.text_input("The right answer", max_chars=MAX_NOTE, **of_quiz("answer"))
        st.text_input("Why, shown after the answer", max_chars=MAX_NOTE, **of_quiz("why"))
        bound = field("point", "\n".join(note.point), _with_points)
        st.text_area(_POINT_AT, max_chars=MAX_NOTE, placeholder="B\nA->B\nA,C", **bound)
        bound = field("show why", note.show_why, lambda now, new: replace(now, show_why=new))
        st.checkbox("Turn Why on", **bound)


def _tell_of_step(subject: Subject, note: Note, says: str, is_placed: bool) -> None:
    """Quote the sentence of the note's step, or warn that the step is gone or has changed."""
    if not is_placed:
        lacking = "This run lacks the note's step, so the lesson leaves it out until you give it a number."
        st.warning(literal(f"{lacking} It was: {note.said}"))
    elif says != note.said:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(literal(f"The step has changed. It said “{note.said}” Now it says “{says}”"))
            confirm = partial(_revise, subject, note, lambda now: replace(now, said=says))
            st.button("The note still holds", f"holds {note.id}", on_click=confirm)
    else:
        st.caption(literal(f"On this frame: {says}"))


def _warn_of_faults(note: Note, where: Place | None) -> None:
    if fault := quiz_fault(note.quiz):
        st.warning(sentence(f"the lesson leaves this question out: {fault}"))
    for text in (note.title, note.text, note.quiz.question, note.quiz.why, *note.quiz.choices):
        if fault := formula_fault(text):
            st.warning(sentence(f"the lesson shows this as you typed it, since {fault}"))
    if where and where.unseen:
        st.warning(literal(f"The lesson cannot point at {listed(map(repr, where.unseen))} on this frame."))


def _with_points(note: Note, text: str) -> Note:
    return replace(note, point=tuple(text.split("\n")) if text else ())


def _with_choices(note: Note, text: str) -> Note:
    return replace(note, quiz=replace(note.quiz, choices=tuple(text.split("\n")) if text else ()))


def _revise(subject: Subject, note: Note, edit: Callable[[Note], Note]) -> None:
    """The edit gets the note as it is now, which may be newer than the one that the page showed."""
    book = notebook_of(subject)
    notes = tuple(edit(each) if each.id == note.id else each for each in book.notes)
    write(subject, replace(book, notes=notes))


def _moved(note: Note, frame: int) -> Note:
    return replace(note, frame=frame, anchor=None)


def _trade(subject: Subject, one: Note, other: Note) -> None:
    """Each takes the other's frame, and its turn among the notes on that frame."""
    book = notebook_of(subject)
    now = {note.id: note for note in book.notes}
    if one.id in now and other.id in now:
        traded = {one.id: _moved(now[other.id], one.frame), other.id: _moved(now[one.id], other.frame)}
        write(subject, replace(book, notes=tuple(traded.get(note.id, note) for note in book.notes)))


def _remove(subject: Subject, note: Note) -> None:
    book = notebook_of(subject)
    write(subject, replace(book, notes=tuple(each for each in book.notes if each.id != note.id)))
