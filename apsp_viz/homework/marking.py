"""Each student's result: the answers that count, and a status that says whether the lecturer should look."""

from __future__ import annotations

import csv
import io
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from apsp_viz.files.parsing.rows import inert
from apsp_viz.homework.archives import File
from apsp_viz.homework.assignment import Assignment
from apsp_viz.homework.collecting import Attempt, Collection, Pile
from apsp_viz.homework.students import Student
from apsp_viz.homework.work import Marked, Work
from apsp_viz.words import counted, listed

_MOST_NOTES = 8


class Status(StrEnum):
    MARKED = "marked"
    INCOMPLETE = "incomplete"
    REPEATED = "repeated"
    UNREADABLE = "unreadable"
    FOREIGN = "someone else's"
    MISSING = "missing"


class Result(NamedTuple):
    student: Student
    works: list[Work]
    marked: dict[str, Marked]  # by exercise, for those that have an answer
    status: Status
    notes: list[str]  # for the lecturer: they may name other students
    unreadable: list[str]  # the notes on her own files that could not be read
    moodle_folder: str  # in which Moodle takes her feedback, if one is known to be hers

    @property
    def score(self) -> int | None:
        """A student of whom nothing could be marked has no score, which is not a zero."""
        return sum(each.score for each in self.marked.values()) if self.marked else None

    @property
    def out_of(self) -> int:
        return sum(work.out_of for work in self.works)


class Marking(NamedTuple):
    assignment: Assignment
    results: list[Result]
    strays: list[str]

    def tally(self) -> str:
        counts = Counter(result.status for result in self.results)
        parts = ", ".join(f"{counts[status]:,} {status}" for status in Status if counts[status])
        return f"{counted(len(self.results), 'student')}: {parts}."


def mark(assignment: Assignment, files: Sequence[File]) -> Marking:
    collection = Collection(assignment, files)
    results = [
        _result(student, works, collection.piles[student]) for student, works in assignment.work.items()
    ]
    return Marking(assignment, results, collection.strays)


def _result(student: Student, works: list[Work], pile: Pile) -> Result:
    attempts = {
        work: sorted(pile.attempts[work.name], key=lambda attempt: (attempt.time, attempt.path))
        for work in works
        if work.name in pile.attempts
    }
    marked = {work.name: in_order[-1].marked for work, in_order in attempts.items()}
    lacking = [work.title for work in works if work not in attempts]
    repeats = list(_notes_on_repeats(attempts))
    # A file that may be a namesake's matters to her only if something of hers is lacking.
    unreadable = pile.unreadable + (pile.perhaps_hers if lacking else [])
    if pile.foreign:
        status = Status.FOREIGN
    elif lacking and unreadable:
        status = Status.UNREADABLE
    elif repeats:
        status = Status.REPEATED
    elif lacking:
        status = Status.INCOMPLETE if pile.senders else Status.MISSING
    else:
        status = Status.MARKED
    notes = [*pile.foreign, *unreadable, *repeats, *pile.remarks]
    if any(sender.is_late for sender in pile.senders):
        notes.insert(0, "Late, says Canvas. Nothing was taken off.")
    if lacking and (marked or status == Status.INCOMPLETE):
        notes.append(f"No answer to {listed(lacking)}.")
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES:] = [f"And {len(notes) - _MOST_NOTES:,} more."]
    return Result(student, works, marked, status, notes, pile.unreadable, _moodle_folder(student, pile))


def _moodle_folder(student: Student, pile: Pile) -> str:
    """Moodle gives a file to whoever owns its folder, so there must be no doubt that it is hers."""
    folders = {sender.moodle_folder for sender in pile.senders if student in sender.students} - {""}
    return folders.pop() if len(folders) == 1 else ""


def _notes_on_repeats(attempts: dict[Work, list[Attempt]]) -> Iterator[str]:
    """Yield one note for all the exercises that the same files answer. The attempts are in order of time."""
    works_by_paths: dict[tuple[str, ...], list[Work]] = defaultdict(list)
    for work, in_order in attempts.items():
        if len(in_order) > 1:
            works_by_paths[tuple(attempt.path for attempt in in_order)].append(work)
    for paths, works in works_by_paths.items():
        titles = listed(work.title for work in works)
        files = [[attempts[work][at] for work in works] for at in range(len(paths))]
        tables = {tuple(attempt.marked.table for attempt in file) for file in files}
        if len(tables) == 1:
            yield f"{titles}: the same answer is in {listed(paths)}."
            continue
        scores = [sum(attempt.marked.score for attempt in file) for file in files]
        earnings = listed(f"{path} earns {score}" for path, score in zip(paths, scores, strict=True))
        *_, before_last, last = attempts[works[0]]
        which = "latest" if last.time > before_last.time else "last by name, as their times are equal,"
        yield f"{titles}: {earnings}. The {which} counts: {last.path}."


def gradebook(marking: Marking) -> bytes:
    """Return CSV. What a spreadsheet would run as a formula has an apostrophe in front."""
    exercises = marking.assignment.exercises
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["id", "name", "score", "out_of", "status", *exercises, "notes"])
    for result in marking.results:
        student = result.student
        scores = [result.marked[name].score if name in result.marked else None for name in exercises]
        outcome = [result.score, result.out_of, result.status, *scores]
        writer.writerow([inert(student.id), inert(student.name), *outcome, inert(" ".join(result.notes))])
    # Excel needs the byte-order mark to read anything but ASCII.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")
