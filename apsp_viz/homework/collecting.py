"""Sorts the files that came back by student and by exercise, and marks each answer that can be read.

A file has a *sender*, whom its path names, and the page's hand-ins also have an *author*, whose work they answer.
A hand-in counts for its author unless the path names someone else. A typed table counts for its sender.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from apsp_viz import progress
from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import quoted
from apsp_viz.homework.archives import File
from apsp_viz.homework.assignment import Assignment
from apsp_viz.homework.documents import text_of
from apsp_viz.homework.handins import HandIn, read_handins
from apsp_viz.homework.senders import Sender, Senders
from apsp_viz.homework.students import Student
from apsp_viz.homework.typed_tables import tables_in
from apsp_viz.homework.work import Marked, Work
from apsp_viz.words import listed

# An answer with many slips is tried on the work of a few classmates. It is theirs if it has few slips there.
_MANY_SLIPS, _FEW_SLIPS, _CLASSMATES_TRIED = 4, 2, 3

Table = str | list[list[str]]  # as it was typed, or the rows of the page's grid


class Attempt(NamedTuple):
    path: str
    time: float
    marked: Marked


@dataclass
class Pile:
    """All that came from one student. The lists of texts are sentences for the lecturer."""

    attempts: dict[str, list[Attempt]] = field(default_factory=dict)  # by exercise
    senders: list[Sender] = field(default_factory=list)
    unreadable: list[str] = field(default_factory=list)  # These name nobody else, so she may see them.
    perhaps_hers: list[str] = field(default_factory=list)  # on unmarked files whose paths fit others too
    foreign: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


class Collection:
    def __init__(self, assignment: Assignment, files: Sequence[File]) -> None:
        self.assignment = assignment
        self.piles = {student: Pile() for student in assignment.work}
        self.strays: list[str] = []  # a sentence on each file whose owner is not known
        self._authors = {
            work.fingerprint: student for student, works in assignment.work.items() for work in works
        }
        senders = Senders(assignment.directory)
        for done, file in enumerate(files):
            progress.report("Marking", done, len(files))
            sender = senders.of(file.path)
            try:
                self._take(file, sender)
            except InputError as error:
                self._note_fault(file, sender, str(error))
            except Exception as error:  # Not even a fault of the program may stop the rest of the class.
                self._note_fault(file, sender, f"marking it failed with {quoted(repr(error))}")

    def _note_fault(self, file: File, sender: Sender, cause: str) -> None:
        sentence = f"{file.path}: {cause.rstrip('.')}."
        if sender.student:
            self.piles[sender.student].unreadable.append(sentence)
            return
        if sender.students:
            sentence += f" Its path fits {listed(student.id for student in sender.students)} alike."
        self.strays.append(sentence)
        for student in sender.students:
            self.piles[student].perhaps_hers.append(sentence)

    def _take(self, file: File, sender: Sender) -> None:
        if sender.student:
            self.piles[sender.student].senders.append(sender)
        if file.fault:
            raise InputError(file.fault)
        text = text_of(file.data)
        if text is None:
            return
        if not text.strip():
            raise InputError("it is empty")
        if handins := read_handins(text):
            for handin in handins:
                self._take_handin(handin, file, sender)
        elif sender.student:
            for work, table in tables_in(text, file.path, self.assignment.work[sender.student]):
                try:
                    self._add(sender.student, work, file, table)
                except InputError as error:  # The file's other tables may be sound.
                    self._note_fault(file, sender, str(error))
        elif sender.students:
            raise InputError("it was not made by the homework page, so only its path can say whose it is")
        else:
            raise InputError("its path has no id or name from the class list")

    def _take_handin(self, handin: HandIn, file: File, sender: Sender) -> None:
        authors = [self._authors[answer.work] for answer in handin.answers if answer.work in self._authors]
        if not authors:
            student = sender.student or self.assignment.directory.find(handin.id)
            if student is None:
                raise InputError(f"it is of {quoted(handin.id)}, who is not on the class list")
            self._note_fault(
                file, Sender([student]), "it answers another homework, or this one with another seed"
            )
            return
        author = authors[0]
        if sender.students and author not in sender.students:
            self._refuse_as_anothers(file, sender, author)
            return
        self.piles[author].senders.append(sender)
        rows_by_work = {answer.work: answer.rows for answer in handin.answers if not answer.is_empty}
        for work in self.assignment.work[author]:
            if work.fingerprint in rows_by_work:
                self._add(author, work, file._replace(time=handin.saved), rows_by_work[work.fingerprint])

    def _refuse_as_anothers(self, file: File, sender: Sender, author: Student) -> None:
        what = f"is the work of {author.id}: a copy, or done under a mistyped id"
        if sender.student:
            self.piles[sender.student].foreign.append(f"{file.path} {what}.")
        else:
            self._note_fault(file, sender, f"it {what}")
        who = " or ".join(student.id for student in sender.students)
        self.piles[author].remarks.append(f"A hand-in under this id came from {who}, and was not counted.")

    def _add(self, student: Student, work: Work, file: File, table: Table) -> None:
        marked, pile = _mark(work, table), self.piles[student]
        is_far_off = len(marked.slips) >= _MANY_SLIPS or marked.score < work.out_of / 2
        if is_far_off and (author := self._copied_from(work, table)):
            pile.foreign.append(f"{file.path} answers the {work.title} exercise of {author.id}.")
        else:
            pile.attempts.setdefault(work.name, []).append(Attempt(file.path, file.time, marked))

    def _copied_from(self, own: Work, table: Table) -> Student | None:
        """Return the classmate whose work this table answers well, if there is one."""
        text = table if isinstance(table, str) else " ".join(cell for row in table for cell in row)
        written = set(re.findall(r"\d+", text))

        def likeliest_first(work: Work) -> tuple[int, int]:
            expected = self._numbers_in_answers[work]
            return len(expected - written), -len(expected)

        same_exercise = (work for work in self._numbers_in_answers if work.name == own.name)
        for work in sorted(same_exercise, key=likeliest_first)[:_CLASSMATES_TRIED]:
            try:
                there = _mark(work, table)
            except InputError:
                continue
            if work is not own and len(there.slips) <= _FEW_SLIPS and there.score > work.out_of * 2 / 3:
                return self._authors[work.fingerprint]
        return None

    @cached_property
    def _numbers_in_answers(self) -> dict[Work, set[str]]:
        return {work: work.numbers_in_answer() for works in self.assignment.work.values() for work in works}


def _mark(work: Work, table: Table) -> Marked:
    return work.mark_text(table) if isinstance(table, str) else work.mark_grid(table)
