"""A teacher's notes, as her browser keeps them: a notebook for each run, whatever its weights and settings."""

from __future__ import annotations

import re
from dataclasses import asdict, astuple, dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import streamlit as st

from apsp_viz.events import Level
from apsp_viz.exports.subjects import Heaps, Subject
from apsp_viz.files.reading import describe
from apsp_viz.lessons.formulas import as_words
from apsp_viz.lessons.model import Anchor, Quiz
from apsp_viz.lessons.notes import Note
from apsp_viz.lessons.reading import MAX_STOPS
from apsp_viz.ui.core.text import literal
from apsp_viz.ui.keeping.recent_graphs import likeness
from apsp_viz.ui.keeping.store import Shelf, name_for, text_of

MOST, _MAX_UNDONE = 30, 50


@dataclass(frozen=True)
class Notebook:
    title: str = "My lesson"
    notes: tuple[Note, ...] = ()
    hidden: tuple[str, ...] = ()  # panels
    about: str = ""  # the run, in words
    page: str = ""  # with the address, the run as it was when she last wrote
    address: tuple[tuple[str, str], ...] = ()
    version: int = 2  # Version 1, which did not say so, had neither formulas nor paragraphs.


_Version = tuple[str, Notebook | None]  # a notebook's name, and what it held


class _History(NamedTuple):
    past: list[_Version]
    future: list[_Version]


def _pairs(values: Any) -> tuple[tuple[str, str], ...]:
    return tuple((text_of(key), text_of(value)) for key, value in values)


def _anchor(value: Any) -> Anchor:
    return Anchor(text_of(value["kind"]), int(value["nth"]), _pairs(value["where"]), int(value["side"]))


def _note(value: Any) -> Note:
    asked = value["quiz"]
    question, answer, why = (text_of(asked[key]) for key in ("question", "answer", "why"))
    return Note(
        text_of(value["text"]),
        text_of(value["title"]),
        Quiz(question, answer, why, tuple(map(text_of, asked["choices"]))),
        int(value["frame"]),
        _anchor(value["anchor"]) if value["anchor"] else None,
        text_of(value["said"]),
        text_of(value["id"]),
        int(Level(value.get("size", Level.STEP))),
        tuple(map(text_of, value.get("point", ()))),
        bool(value.get("show_why")),
    )


def _from_version_1(note: Note) -> Note:
    """Spell an old note so that it shows as it did."""
    question, answer, why, choices = astuple(note.quiz)
    quiz = Quiz(as_words(question), as_words(answer), as_words(why), tuple(map(as_words, choices)))
    one_paragraph = re.sub(r"\n\s*\n", "\n", note.text)
    return replace(note, text=as_words(one_paragraph), title=as_words(note.title), quiz=quiz)


def _parse(value: Any) -> Notebook:
    notes = {note.id: note for note in map(_note, value["notes"][:MAX_STOPS])}
    if "version" not in value:
        notes = {name: _from_version_1(note) for name, note in notes.items()}
    return Notebook(
        text_of(value["title"]),
        tuple(notes.values()),
        tuple(map(text_of, value["hidden"])),
        text_of(value["about"]),
        text_of(value["page"]),
        _pairs(value["address"]),
    )


SHELF = Shelf("notes", MOST, _parse)


@lru_cache(maxsize=8)
def name_of(subject: Subject) -> str:
    if isinstance(subject, Heaps):
        return name_for([name for name, _ in subject.heaps])
    runs = [(run.algorithm.name, run.source is None) for run in subject.runs]
    framing = subject.framing
    return name_for(runs, likeness(subject.runs[0].graph, weights=False), framing.round, framing.part)


def notebook_of(subject: Subject) -> Notebook:
    return SHELF.get(name_of(subject)) or Notebook()


def write(subject: Subject, book: Notebook) -> None:
    """Store a change that she has made, so that she can undo it."""
    address = tuple(st.query_params.to_dict().items())
    book = replace(book, about=_about(subject), page=st.session_state["page"], address=address)
    _change(subject, name_of(subject), book)


def discard(subject: Subject, name: str) -> None:
    """Discard the notes on another run. That is undone where it was done: under this subject's player."""
    _change(subject, name, None)


def _change(subject: Subject, name: str, book: Notebook | None) -> None:
    history = _history(subject)
    history.past[:] = [*history.past[-_MAX_UNDONE:], (name, SHELF.get(name))]
    history.future.clear()
    store(name, book)


def store(name: str, book: Notebook | None) -> None:
    if book and book.notes:
        SHELF.put(name, asdict(book))
    else:
        SHELF.remove(name)


def can_undo(subject: Subject) -> bool:
    return bool(_history(subject).past)


def can_redo(subject: Subject) -> bool:
    return bool(_history(subject).future)


def undo(subject: Subject) -> None:
    history = _history(subject)
    _restore(subject, history.past, history.future)


def redo(subject: Subject) -> None:
    history = _history(subject)
    _restore(subject, history.future, history.past)


def _restore(subject: Subject, source: list[_Version], other: list[_Version]) -> None:
    """Go back to the last version in `source`, and add the one that it replaces to `other`."""
    if not source:
        return
    name, book = source.pop()
    now = SHELF.get(name)
    other.append((name, now))
    store(name, book)
    if name != name_of(subject) and (told := book or now):
        st.toast(literal(f"Your notes on {told.about} are {'back' if book else 'discarded'}."))


def _history(subject: Subject) -> _History:
    """Return the run's history. Each has its own, so that Undo never changes notes that are out of sight."""
    histories: dict[str, _History] = st.session_state.setdefault("notebook histories", {})
    return histories.setdefault(name_of(subject), _History([], []))


def _about(subject: Subject) -> str:
    if isinstance(subject, Heaps):
        return f"heaps: {', '.join(name for name, _ in subject.heaps)}"
    return f"{', '.join(run.algorithm.title for run in subject.runs)} on {describe(subject.runs[0].graph)}"
