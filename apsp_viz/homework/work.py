"""One student's version of one exercise, and the result of marking it."""

from __future__ import annotations

import hashlib
import json
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

from apsp_viz.scenes.core.recording import Recording


class Grid(NamedTuple):
    """The table to fill in. Each row begins with its labels, such as the round's number."""

    headings: list[str]
    given: list[list[str]]  # whole rows that show the start
    labels: list[list[str]]  # of each row to fill in
    block: int = 1  # how many rows a round has: more than one if it is a matrix
    choices: tuple[str, ...] = ()  # if the first cell of a row names a vertex: the vertices
    estimates: tuple[str, ...] = ()  # to stand under the last headings, in sight while she works


class Slip(NamedTuple):
    kind: str  # a short title, the same for all slips of its kind
    words: str


class Replay(NamedTuple):
    recording: Recording
    frames: list[int]  # for each slip, where the run works that cell out
    start: int = 0


class Marked(NamedTuple):
    score: int
    slips: list[Slip]
    table: str  # HTML: the table as it was read, with the slips marked
    replay: Callable[[], Replay]
    note: str = ""


class Work(ABC):
    name: str  # of the exercise
    keeps_picture_in_sight: bool  # whether a phone gives it room while she fills in the table

    @property
    @abstractmethod
    def title(self) -> str: ...

    @property
    @abstractmethod
    def task(self) -> str: ...

    @property
    @abstractmethod
    def out_of(self) -> int: ...

    @abstractmethod
    def facts(self) -> dict[str, list[str]]:
        """Return the lists that stand beside the picture, by their headings."""

    @abstractmethod
    def picture(self) -> str:
        """Return SVG."""

    @abstractmethod
    def grid(self) -> Grid: ...

    @abstractmethod
    def stored(self) -> dict[str, Any]:
        """Return all that the key needs to make this work again."""

    @abstractmethod
    def file(self) -> tuple[str, str]:
        """Return the extension and the text of a file that the other commands open."""

    @abstractmethod
    def sheet(self, key: bool, subtitle: str) -> str:
        """Return a page to print, or its answer key."""

    @abstractmethod
    def mark_grid(self, rows: list[list[str]]) -> Marked:
        """`rows` are the grid's, without their labels."""

    @abstractmethod
    def mark_text(self, text: str) -> Marked:
        """Mark a table in any form, or raise InputError if it cannot be read."""

    @abstractmethod
    def numbers_in_answer(self) -> set[str]:
        """Return the numbers that any right answer holds, without their signs."""

    @cached_property
    def fingerprint(self) -> str:
        """A hand-in carries this, so that it is never marked against work that it does not answer."""
        stored = json.dumps([self.name, self.stored()], sort_keys=True)
        return short_digest(stored)


def short_digest(text: str) -> str:
    """Return the start of the text's SHA-256. `web/ids.js` takes as much."""
    return hashlib.sha256(text.encode()).hexdigest()[:12]
