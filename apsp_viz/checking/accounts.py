"""An account is one explanation of a table: what the student did in each round, and where she slipped."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from apsp_viz.checking.routes import Held, Links
from apsp_viz.checking.rules import Move, Position, Values
from apsp_viz.checking.table import Turn
from apsp_viz.exact import Distance


class Fault(NamedTuple):
    """A slip in one cell."""

    cell: int
    part: Literal["value", "blank", "route", "total"]  # "blank" also stands for a cell that cannot be read
    written: Distance
    route: tuple[int, ...] = ()  # the one that is wrong


class WrongKey(NamedTuple):
    """A wrong distance beside the name of the chosen vertex."""

    written: Distance
    right: Distance


class WrongValue(NamedTuple):
    cell: int
    written: Distance
    right: Distance


class Missing(NamedTuple):
    """The first round that is missing at the end of a table, and a cell that it would have shown."""

    position: Position
    cell: int


@dataclass
class Step:
    """What one account makes of one round."""

    turn: Turn
    before: Position
    move: Move
    follows_gap: bool  # The round before it is not written.
    faults: list[Fault] = field(default_factory=list)
    inherited: list[int] = field(default_factory=list)  # cells that are wrong only because of an earlier slip
    improved: list[int] = field(default_factory=list)  # cells that rightly show a new value
    has_wrong_set: bool = False  # The list of settled vertices is wrong.
    wrong_key: WrongKey | None = None

    @property
    def slips(self) -> int:
        beside_cells = [self.move.slip is not None, self.has_wrong_set, self.wrong_key is not None]
        return len(self.faults) + beside_cells.count(True)


@dataclass(frozen=True)
class Account:
    own: Position  # from the student's own values, slips and all
    true: Position  # after the same choices, but without her wrong values
    shown: Values  # what the table last said of each cell
    steps: tuple[Step, ...] = ()
    slips: int = 0
    oddness: int = 0
    # A slip that is copied down is reported only once, so those that have been reported are kept.
    told: frozenset[WrongValue] = frozenset()
    told_links: Links = frozenset()
    held: Held = frozenset()
    missing: Missing | None = None

    @property
    def rank(self) -> tuple[int, int]:
        """Return the key by which accounts are sorted, the likeliest first."""
        return self.slips, self.oddness
