"""Who handed a file in, going by its path alone.

A course system's own part of the path is believed before the name that the student gave the file, since a
friend's file may still carry the friend's id.
"""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from anyascii import anyascii

from apsp_viz.homework.students import Directory, Student

# Each matches the start of a folder's or a file's name. What follows is the student's own.
# Ann Lee_703_assignsubmission_file_
_MOODLE = re.compile(r"(?P<name>.+)_(?P<number>[^_]+)_assignsubmission_(?:file|onlinetext)_?")
# Week 3_alee_attempt_2027-01-02-10-11-12_
_BLACKBOARD = re.compile(r"(?P<title_and_username>.+)_attempt_\d{4}(?:-\d\d){5}_?")
# 703-99 - Ann Lee - Jan 2, 2027
_BRIGHTSPACE = re.compile(r"(?P<number>\d+)-\d+ - (?P<name>.+?) ?- .+?\d{4}")
# leeann_LATE_703_5001_
_CANVAS = re.compile(r"(?P<name>[^\W\d_][^\d_ ]*)_(?P<late>LATE_|late_)?(?P<number>\d+)_(?:\d+_|text|link)")

_COPY_NUMBER = re.compile(r" ?\(\d+\)")
_WORD = re.compile(r"[^\W_]+")
_MOST_WORDS_IN_AN_ID = 8


class Sender(NamedTuple):
    students: list[Student]  # those whom the path could mean
    moodle_folder: str = ""  # in which Moodle takes files for her
    is_late: bool = False  # Only Canvas says so in a path.

    @property
    def student(self) -> Student | None:
        """Return the student, if the path can mean only one."""
        return self.students[0] if len(self.students) == 1 else None


class Senders:
    def __init__(self, directory: Directory) -> None:
        self._directory = directory
        self._by_account = {student.account: student for student in directory.students if student.account}
        self._by_file_stem = {student.file_stem.lower(): student for student in directory.students}
        self._by_name: dict[str, list[Student]] = defaultdict(list)
        for student in directory.students:
            for spelling in _spellings(student.name):
                self._by_name[spelling].append(student)

    def of(self, path: str) -> Sender:
        parts = unicodedata.normalize("NFC", path).split("/")
        for at, part in enumerate(parts):
            if sender := self._by_course_system(part, parts[at + 1 :]):
                return sender._replace(students=sender.students or self._with_id_in(parts[:at]))
        return Sender(self._with_id_in(parts))

    def _by_course_system(self, part: str, parts_below: list[str]) -> Sender | None:
        """Return None if no course system named this part of the path."""
        match = (
            _MOODLE.match(part) or _BLACKBOARD.match(part) or _BRIGHTSPACE.match(part) or _CANVAS.match(part)
        )
        if match is None:
            return None
        own_parts = [part[match.end() :], *parts_below]
        if match.re is _BLACKBOARD:
            return Sender(
                self._with_username_ending(match["title_and_username"]) or self._with_id_in(own_parts)
            )
        name, number = match["name"], match["number"]
        students = self._with_name_or_account(name, number, own_parts)
        if match.re is _MOODLE:
            return Sender(students, moodle_folder=f"{name}_{number}_assignsubmission_file_")
        return Sender(students, is_late=match.re is _CANVAS and bool(match["late"]))

    def _with_username_ending(self, text: str) -> list[Student]:
        """Both the title and the username may hold underscores, so the longest ending that is an id is taken."""
        while "_" in text:
            text = text.partition("_")[2]
            if student := self._find(text):
                return [student]
        return []

    def _with_name_or_account(self, name: str, number: str, own_parts: list[str]) -> list[Student]:
        if number in self._by_account:
            return [self._by_account[number]]
        # Some sites put an id beside the name. A word without a digit is a name, though it may be another's id.
        ids_beside_name = [word for word in name.split() if re.search(r"\d", word)]
        by_site = self._with_id_in(ids_beside_name)
        if student := self._find(name):
            by_site = [student]
        named = self._by_name.get(_letters(name)) or by_site
        by_id = by_site or self._with_id_in(own_parts) or self._with_id_in([number])
        # An id tells students of the same name apart, but does not overrule a name.
        return [student for student in named if student in by_id] or named or by_id

    def _with_id_in(self, parts: list[str]) -> list[Student]:
        """The outermost part that is an id decides. Failing that, every id within a part counts."""
        parts = [_COPY_NUMBER.sub("", part) for part in parts]
        for part in parts:
            without_extension = part.rpartition(".")[0]
            if student := self._find(part) or self._find(without_extension):
                return [student]
        return list(dict.fromkeys(student for part in parts for student in self._ids_within(part)))

    def _find(self, text: str) -> Student | None:
        return self._by_file_stem.get(text.lower()) or self._directory.find(text)

    def _ids_within(self, part: str) -> Iterator[Student]:
        """An id begins and ends with a word, and the longest wins: `ann-lee` is not also `ann`."""
        words, taken_up_to = list(_WORD.finditer(part)), 0
        for at, first in enumerate(words):
            if first.start() < taken_up_to:
                continue
            for last in reversed(words[at : at + _MOST_WORDS_IN_AN_ID]):
                text = part[first.start() : last.end()]
                if " " not in text and (student := self._find(text)):
                    yield student
                    taken_up_to = last.end()
                    break


def _letters(name: str) -> str:
    return re.sub(r"[^a-z]", "", anyascii(name).lower())


def _spellings(name: str) -> set[str]:
    """Course systems put the family name first or last, and Canvas leaves out the blanks."""
    words = name.replace(",", " ").split()
    return {_letters("".join(words[at:] + words[:at])) for at in range(len(words))} - {""}
