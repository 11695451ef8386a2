"""The outcome of checking a table."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from apsp_viz.checking.diagnosis import KINDS

__all__ = ["KINDS", "Mistake", "Moment", "Shown", "ShownCell", "Verdict"]


class Moment(NamedTuple):
    """Where in the run a cell is worked out."""

    round: int  # from 1; 0 is the start
    vertex: int | None = None  # None: the choice of the round's vertex
    row: int | None = None  # of a matrix
    pivot: int | None = None


class Mistake(NamedTuple):
    """One slip. The cells that only inherit it are no mistakes."""

    kind: str  # a key of KINDS
    row: int  # the round's place in the table, from 1; for Floyd–Warshall, the matrix's
    vertex: str
    has: str
    should: str
    why: str
    where: str  # the cell, as the student can find it
    words: str  # all of that as sentences
    moment: Moment
    tail: str | None = None  # in a matrix, the vertex of the cell's row

    def as_json(self) -> dict[str, object]:
        tail = {} if self.tail is None else {"from": self.tail}
        cell = {"row": self.row, **tail, "vertex": self.vertex}
        return {**cell, "has": self.has, "should": self.should, "why": self.why, "kind": self.kind}


class ShownCell(NamedTuple):
    text: str
    mark: Literal["", "slip", "inherited"] = ""
    should: str = ""  # for a slip
    mistake: int = 0  # its number among the mistakes, from 1


class Shown(NamedTuple):
    """The table as it was understood: a row a round, or the matrices one under the other."""

    headings: list[str]
    rows: list[list[ShownCell]]
    block: int = 0  # the rows of one matrix


@dataclass(frozen=True)
class Verdict:
    words: str  # that it is right, or the first mistake
    score: int
    out_of: int
    mistakes: tuple[Mistake, ...]
    shown: Shown
    note: str = ""  # what was assumed, and what was not checked
    # The vertices in the order in which the table settles them, so that the player can break ties alike.
    order: tuple[int, ...] = ()

    @property
    def is_right(self) -> bool:
        return not self.mistakes

    def as_json(self) -> dict[str, object]:
        mistakes = [mistake.as_json() for mistake in self.mistakes]
        return {
            "right": self.is_right,
            "score": self.score,
            "out_of": self.out_of,
            "mistakes": mistakes,
            "note": self.note,
        }
