"""A student, and the rule by which an id is recognised however it was typed."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

_UNFIT_FOR_A_FILE_NAME = re.compile(r"[^\w@+.~-]|^\.|\.$")
_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""
    aliases: tuple[str, ...] = ()  # her other ids on the list, such as a username and an email address
    account: str = ""  # the course system's own number for her, which it puts in the names of her files

    @property
    def file_stem(self) -> str:
        """Return her id as a file's name. What cannot stand in one is written as in a URL: `21%2F07`."""
        stem = _UNFIT_FOR_A_FILE_NAME.sub(lambda found: _percent_encoded(found[0]), self.id)
        if _RESERVED_ON_WINDOWS.match(stem):
            return _percent_encoded(stem[0]) + stem[1:]
        return stem


def _percent_encoded(text: str) -> str:
    return "".join(f"%{byte:02X}" for byte in text.encode())


def plain_id(typed: str) -> str:
    """Return the id in lower case and without blanks. `web/ids.js` has the same rule."""
    return "".join(unicodedata.normalize("NFKC", typed).lower().split()).removeprefix("#")


def loose_id(typed: str) -> str:
    """Return the plain id. A number also loses its leading zeros, as it does in a spreadsheet."""
    return re.sub(r"^0+(?=[0-9]+$)", "", plain_id(typed))


class Directory:
    """Finds a student by any of her ids. A spelling that two students share finds neither."""

    def __init__(self, students: Iterable[Student]) -> None:
        self.students = list(students)
        self.spellings = {plain_id(student.id): student for student in self.students}
        claims: dict[str, set[Student]] = defaultdict(set)
        for student in self.students:
            for each in (student.id, *student.aliases):
                claims[plain_id(each)].add(student)
                claims[loose_id(each)].add(student)
        for spelling, claimants in claims.items():
            if len(claimants) == 1:
                self.spellings.setdefault(spelling, claimants.pop())

    def find(self, typed: str) -> Student | None:
        return self.spellings.get(plain_id(typed)) or self.spellings.get(loose_id(typed))
