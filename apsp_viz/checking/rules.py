"""What the rules of every algorithm have in common: a position, and the moves that may come next.

A *position* is the algorithm's state between two rounds, and a *move* is one round. The distances are kept in one flat
tuple, whose indices are called *cells*: a cell is a vertex, or `n * tail + head` in a matrix.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from apsp_viz.checking.diagnosis import Slip
from apsp_viz.exact import INF, Distance
from apsp_viz.solvers.run import Run

Values = tuple[Distance, ...]  # by cell: by vertex, or a matrix row by row


class Position(NamedTuple):
    d: Values
    closed: frozenset[int] = frozenset()  # the settled vertices, or the pivots that were used
    order: tuple[int, ...] = ()  # the same vertices, in the order in which they were chosen
    rounds: int = 0  # how many have been made
    is_over: bool = False  # The run has stopped, at its target or at a negative cycle.
    overlooked: frozenset[int] = frozenset()  # vertices that a wrong choice, already reported, passed over
    way: str = ""  # how Bellman–Ford's last pass was made


class Move(NamedTuple):
    """One round, made twice: from the student's own values, and from values without her slips."""

    own: Position
    true: Position
    vertex: int | None = None  # the vertex that it settles, or its pivot
    slip: Slip | None = None  # why the choice is wrong, if it is
    oddness: int = 0  # how unlikely the move is; it decides between accounts with equally many slips
    passing: frozenset[tuple[int, Distance]] = frozenset()  # values that vertices had in the middle of a pass


class Claim(NamedTuple):
    """What a table says of one round."""

    vertex: int | None
    values: Mapping[int, Distance]  # by cell, where one is written


class Rules(ABC):
    round_name = "round"
    start_rule = "At the start the source has 0, and the others ∞."

    def __init__(self, run: Run) -> None:
        self.run, self.graph, self.name = run, run.graph, run.graph.labels
        # This puts a sentence into the course's own words. Names are filled in afterwards, so that it cannot alter them.
        self.say = run.terms
        self.h: Values = (0,) * run.graph.n  # A*'s estimates

    def start(self) -> Position:
        return Position(tuple(0 if v == self.run.source else INF for v in range(self.graph.n)))

    def root(self, cell: int) -> int:
        """Return the vertex from which this cell's distance is measured."""
        return self.run.sources[0]

    def allowed(self, position: Position) -> list[int]:
        """Return the vertices that may be chosen next."""
        return []

    @abstractmethod
    def moves(self, own: Position, true: Position, claim: Claim) -> Iterator[Move]:
        """Yield the rounds that the claim may describe, wrong choices included."""

    @abstractmethod
    def following(self, position: Position) -> Position | None:
        """Return the position after one more round, made in the usual way, or None if the run may end here."""

    @abstractmethod
    def explain(self, cell: int, written: Distance, before: Position, move: Move) -> Slip:
        """Return the likeliest reason why a cell has `written`, and not what the move gives."""

    def rest(self, position: Position) -> Iterator[Position]:
        """Yield the position after each remaining round."""
        while (after := self.following(position)) is not None:
            yield after
            position = after

    def last(self, position: Position) -> Position:
        """Return the position at which the run ends, if it goes on in the usual way."""
        return [position, *self.rest(position)][-1]

    def endings(self, position: Position) -> Iterator[Position]:
        """Yield each position at which the run may end."""
        yield self.last(position)

    def marks_between(self, before: Position, after: Position) -> int:
        """Count what a round calls for: its improvements, and its choice if that takes thought."""
        return sum(old != new for old, new in zip(before.d, after.d, strict=True))

    def may_be_blank(self, cell: int, position: Position) -> bool:
        """Say whether a blank is right here even in a table that copies its values down."""
        return False

    def may_precede(self, vertex: int, position: Position) -> bool:
        """Say whether the vertex's arcs may have been tried."""
        return True

    def has_negative_cycle(self, ending: Position) -> bool:
        return False

    @abstractmethod
    def summary(self, position: Position) -> str:
        """Return a sentence on how a right table went."""
