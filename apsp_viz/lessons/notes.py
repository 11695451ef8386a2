"""A teacher's notes on a run, written as a lesson file."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple

import tomli_w

from apsp_viz.errors import InputError
from apsp_viz.events import Level
from apsp_viz.exact import spell
from apsp_viz.exports.subjects import Comparison, Heaps, Subject, terms_of
from apsp_viz.files.packing import is_plain_grid, pack
from apsp_viz.files.writers import to_json
from apsp_viz.graphs.model import Graph, PackedArcs
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.heaps.work import write_script
from apsp_viz.lessons.facts import Side, sides_of
from apsp_viz.lessons.formulas import as_words, with_words_changed
from apsp_viz.lessons.model import Anchor, Quiz
from apsp_viz.lessons.pointing import pointed
from apsp_viz.lessons.reading import MAX_POINTS, VERSION
from apsp_viz.lessons.staging import asked
from apsp_viz.lessons.texts import fill, paragraphs
from apsp_viz.scenes.core.abbreviation import as_shown
from apsp_viz.scenes.core.excerpt import WHOLE
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run

Table = dict[str, Any]

_NO_QUIZ = Quiz("", "", "")
NOWHERE = -1  # the frame of a note whose event this run lacks


class Place(NamedTuple):
    frame: int
    anchor: Anchor
    says: str
    unseen: tuple[str, ...] = ()  # what its note points at, and no panel shows there


@dataclass(frozen=True)
class Note:
    """A note belongs to an event, so it follows that to another frame when a weight changes."""

    text: str
    title: str = ""
    quiz: Quiz = _NO_QUIZ
    frame: int = 0
    anchor: Anchor | None = None  # None: whatever is on its frame
    said: str = ""  # the event's sentence when the note was put there
    id: str = ""
    size: int = int(Level.STEP)  # the player's step size when the note was written, by which it is numbered
    point: tuple[str, ...] = ()  # vertices, arcs and cells, by name
    show_why: bool = False

    def on(self, place: Place | None) -> Note:
        """Return the note, moved to this place."""
        if place is None:
            return replace(self, frame=NOWHERE)
        said = self.said if self.anchor else place.says
        return replace(self, frame=place.frame, anchor=place.anchor, said=said)


class Numbering(NamedTuple):
    """How the player counts a recording's frames: at each step size, only those at which it stops."""

    levels: bytes  # of the frames
    finest: int

    def size_for(self, note: Note) -> Level:
        """Return the note's own step size, or a finer one if that would pass over its frame."""
        own = min(note.size, self.finest)
        return Level(own if note.frame == NOWHERE else max(own, self.levels[note.frame]))

    def frames(self, size: Level) -> list[int]:
        return [frame for frame, level in enumerate(self.levels) if level <= size]


def places_of(
    subject: Subject, wanted: Sequence[Anchor | int], points: Sequence[Sequence[str]] = ()
) -> tuple[list[Place | None], Numbering]:
    """For each anchor or frame, find its place in this run, if it has one. `points` has what each points at."""
    recording = subject.record()
    sides = sides_of(subject, recording)

    def place(where: Anchor | int, point: Sequence[str]) -> Place:
        if isinstance(where, int):
            number, side = _side_at(sides, where)
            where = side.lasting_anchor_of(side.shared.index(where), number)
        side = sides[where.side - 1]
        own = side.find(where)
        frame = side.shared[own]
        return Place(frame, where, as_shown(side.own.frames[own].say), _unseen(point, sides, frame))

    places: list[Place | None] = []
    for where, point in zip(wanted, points or [()] * len(wanted), strict=True):
        try:
            places.append(place(where, point))
        except (InputError, IndexError):
            places.append(None)
    return places, Numbering(bytes(frame.level for frame in recording.frames), recording.finest)


def _distinct(texts: Iterable[str]) -> list[str]:
    """List the texts without the spaces around them, and leave out empty and repeated ones."""
    return list(dict.fromkeys(text.strip() for text in texts if text.strip()))


def _unseen(point: Sequence[str], sides: list[Side], frame: int) -> tuple[str, ...]:
    """List the names that a lesson could not point at in this frame."""
    names, unseen = _distinct(point), []
    for name in names[:MAX_POINTS]:
        try:
            pointed([name], sides, frame)
        except InputError:
            unseen.append(name)
    return (*unseen, *names[MAX_POINTS:])


def _side_at(sides: list[Side], frame: int) -> tuple[int, Side]:
    for number, side in enumerate(sides, 1):
        if frame in side.shared:
            return number, side
    raise InputError(f"this run has no frame {frame}")


def quiz_fault(quiz: Quiz) -> str:
    """Say why a lesson could not ask this question. It is empty if it can, or if nothing has been written."""
    quiz = _as_written(quiz)
    if not quiz.question:
        return "the question itself is missing" if quiz.answer or quiz.choices else ""
    if not quiz.answer:
        return "it has no answer yet"
    try:
        asked(quiz, {}, 0)
    except InputError as error:
        return str(error)
    return ""


def formula_fault(text: str) -> str:
    """Say why a formula in this text cannot be set. It is empty if all can."""
    try:
        fill(with_words_changed(text, _braces_doubled), {})
    except InputError as error:
        return str(error)
    return ""


def _braces_doubled(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")


def _spelled(text: str) -> str:
    """Spell a text as a lesson file must, for it to show as typed. With a faulty formula, it is all words."""
    return with_words_changed(as_words(text) if formula_fault(text) else text, _braces_doubled)


def _plain(text: str) -> str:
    return _spelled(" ".join(text.split()))


def _as_written(quiz: Quiz) -> Quiz:
    choices = tuple(_distinct(map(_plain, quiz.choices)))
    return Quiz(_plain(quiz.question), _plain(quiz.answer), _plain(quiz.why), choices)


def _words(note: Note) -> Table:
    words = {"title": _plain(note.title) or "Note", "text": _spelled(paragraphs(note.text))}
    quiz = _as_written(note.quiz)
    if not quiz.question or quiz_fault(note.quiz):
        return words
    return words | {key: value for key, value in asdict(quiz).items() if value != ()}


def _stop(note: Note, sides: list[Side]) -> Table:
    number, side = _side_at(sides, note.frame)
    anchor = side.anchor_of(side.shared.index(note.frame), number)
    place = {"at": anchor.kind} | _changed({"nth": anchor.nth, "side": number}, {"nth": 1, "side": 1})
    unseen = _unseen(note.point, sides, note.frame)
    point = [_braces_doubled(name) for name in _distinct(note.point) if name not in unseen]
    picture = _changed({"point": point, "show_why": note.show_why}, {"point": [], "show_why": False})
    return place | _words(note) | picture


def lesson_file(subject: Subject, title: str, notes: Iterable[Note], hidden: Collection[str] = ()) -> str:
    """Write a lesson in which each note is a stop. Notes that share a frame keep their order."""
    recording = subject.record()
    sides = sides_of(subject, recording)
    top: Table = {"version": VERSION, "title": title}
    if hidden:
        panels = [spec["id"] for spec in recording.panels if spec["kind"] != "note"]
        top["panels"] = [panel for panel in panels if panel not in hidden]
    if terms := terms_of(subject):
        top["words"] = terms.chosen
    settings, arrays = _subject(subject)
    arrays["stop"] = [_stop(note, sides) for note in sorted(notes, key=lambda note: note.frame)]
    sections = [tomli_w.dumps(top | settings, multiline_strings=True)]
    # One by one, since tomli-w would write short tables inline, where they are hard to edit.
    for name, tables in arrays.items():
        sections += [f"[[{name}]]\n{tomli_w.dumps(table)}" for table in tables]
    return "\n".join(sections)


def _subject(subject: Subject) -> tuple[Table, dict[str, list[Table]]]:
    """Return what the file says of the run or the heaps: its top-level settings, and its arrays of tables."""
    if isinstance(subject, Heaps):
        heaps = [{"name": name} | _options(options) for name, options in subject.heaps]
        return {"script": write_script(subject.operations)}, {"heap": heaps}
    if isinstance(subject, Comparison):
        top: Table = {"align": subject.align}
    else:
        level = None if subject.finest is None else subject.finest.name.lower()
        top = _changed({"record": level, "cap": subject.cap}, {"record": None, "cap": None})
    top |= _changed(subject.framing._asdict(), WHOLE._asdict())
    return top | {"graph": _graph(subject.runs[0].graph)}, {"run": list(map(_run, subject.runs))}


def _graph(graph: Graph) -> Table:
    if isinstance(graph.edges, PackedArcs) and graph.edges.recipe:
        return {"recipe": graph.edges.recipe}
    if graph.extras.grid and is_plain_grid(graph):
        with suppress(InputError):
            return {"recipe": pack(graph)}
    return {"text": to_json(graph)}


def _run(run: Run) -> Table:
    ends = {
        end: run.graph.labels[v]
        for end, v in (("source", run.source), ("target", run.target))
        if v is not None
    }
    settings = _changed(asdict(run.settings), asdict(Settings()))
    settings.pop("heap_options", None)
    if isinstance(run.settings.estimate, tuple):
        settings["estimate"] = list(map(spell, run.settings.estimate))
    if "preferred" in settings:
        settings["preferred"] = [run.graph.labels[v] for v in run.settings.preferred]
    for end in settings.keys() & {"path_from", "path_to"}:
        settings[end] = run.graph.labels[settings[end]]
    if "overweight" in settings:
        settings["overweight"] = spell(run.settings.overweight)
    return {"algorithm": run.algorithm.name} | ends | settings | _options(run.settings.heap_options)


def _options(options: HeapOptions) -> Table:
    return _changed(asdict(options), asdict(HeapOptions()))


def _changed(values: Table, usual: Table) -> Table:
    return {key: value for key, value in values.items() if value != usual[key]}
