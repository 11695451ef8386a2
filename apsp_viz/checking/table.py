"""A student's table as it was understood, whatever its shape on the page."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from apsp_viz.exact import INF, Distance


class Entry(NamedTuple):
    """One vertex's distance in one round, with what is written beside it."""

    text: str = ""
    line: int = 0
    value: Distance | None = None  # None if the cell is blank, a dash, or unreadable
    route: tuple[int, ...] | None = None  # the predecessor, or all vertices before this one; empty for "none"
    second_route: tuple[int, ...] | None = None  # where a table has a column for each of the two
    total: Distance | None = None  # A*'s f, written beside g
    is_dash: bool = False
    has_remark: bool = False  # words beside the distance, which are not checked
    route_line: int = 0  # where the predecessor stands, if it has a cell of its own

    @property
    def is_readable(self) -> bool:
        return self.value is not None or self.is_dash or not self.text

    @property
    def is_finite(self) -> bool:
        return self.value is not None and self.value != INF


class Choice(NamedTuple):
    """A cell that names the chosen vertex, the pivot, or all the settled vertices."""

    text: str
    vertices: frozenset[int]  # empty if it names none, or could not be read
    keys: tuple[tuple[str, Distance], ...] = ()  # what is given as its "g" or "f", or as "" for either

    @property
    def vertex(self) -> int | None:
        return min(self.vertices) if len(self.vertices) == 1 else None


@dataclass
class Row:
    """A round as it is written: a row, a column, a small table or a matrix.

    Its entries go by cell: by the vertex, or in a matrix by `n * tail + head`. A cell without an entry claims nothing.
    """

    entries: dict[int, Entry]
    line: int = 0
    label: str = ""  # its number or title
    chosen: Choice | None = None
    settled: Choice | None = None
    is_result: bool = False
    is_stale: bool = False  # It takes an old entry from a queue, and passes over it.
    number: int = 0  # its place in the table, from 1


class Turn(NamedTuple):
    """One round of the algorithm, with the rows that speak of it. A row may name the vertex of the round after."""

    row: Row | None = None  # None if the round's distances are not written
    chosen_in: Row | None = None  # the row that names the round's vertex or pivot
    settled_in: Row | None = None  # the row that lists the vertices that are settled after the round
    is_start: bool = False

    @property
    def is_idle(self) -> bool:
        """Say whether the algorithm makes no round here."""
        return self.is_start or (self.row is not None and self.row.is_stale)


@dataclass
class Table:
    rows: list[Row]
    columns: list[int]  # the vertices, in the table's order
    unit: str = "Row"  # what the student would call a round: a Row, a Column, a Table or a Matrix
    turns: list[Turn] = field(default_factory=list)
    # A first row may be a start with a slip in it, or a first round that missed all its improvements. These turns
    # take it for what it does not look like. They can only move the blame: they never make a table right.
    other_turns: list[Turn] = field(default_factory=list)
    prefers_other_turns: bool = False  # where both need equally many slips
    blank_is_ditto: bool = True  # otherwise a blank says that the vertex is settled
    holds_f: bool = False  # The cells show A*'s f. The entries' values are g all the same.
    is_form: bool = False  # Its rows are known to the student by their labels.
    counts_from_zero: bool = False  # `k = 0` is the first pivot, and not the start
    is_order: bool = False  # each row has only the distance of the vertex that it settles
    assumed: list[str] = field(default_factory=list)  # sentences on what the table left unsaid
    unchecked: list[str] = field(default_factory=list)  # the lines and columns that were not used
