"""What a player can show: one run, several side by side, or heaps at work. Each is hashable, for caches."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TypeAlias

from apsp_viz.events import Level
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.heaps.work import Operation
from apsp_viz.scenes.compare import finest_kept, record_comparison
from apsp_viz.scenes.core.excerpt import WHOLE, Framing
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.core.rewording import reworded
from apsp_viz.scenes.heaps.scene import record_heaps
from apsp_viz.scenes.record import record
from apsp_viz.solvers.run import Run
from apsp_viz.terms import USUAL, Terms


@dataclass(frozen=True)
class Solo:
    run: Run
    finest: Level | None = None
    cap: int | None = None
    framing: Framing = WHOLE

    @property
    def runs(self) -> tuple[Run, ...]:
        return (self.run,)

    def record(self) -> Recording:
        return record(self.run, self.finest, self.cap, self.framing)

    def sides(self) -> list[Subject]:
        return [self]


@dataclass(frozen=True)
class Comparison:
    runs: tuple[Run, ...]  # two to four, on one graph
    align: str = "round"
    framing: Framing = WHOLE

    def record(self) -> Recording:
        return record_comparison(self.runs, self.align, self.framing)

    def sides(self) -> list[Subject]:
        return [Solo(run, finest_kept(self.runs, self.framing), framing=self.framing) for run in self.runs]


@dataclass(frozen=True)
class Heaps:
    heaps: tuple[tuple[str, HeapOptions], ...]
    operations: tuple[Operation, ...]
    cost: str = "comparisons"  # by which they race
    scope: str = ""  # what the race is of, where that is not the work that was asked for
    terms: Terms = USUAL
    intro: bool = False  # whether it is the page's first picture (see scenes/heaps/introduction.py)

    @property
    def runs(self) -> tuple[Run, ...]:
        return ()

    def record(self) -> Recording:
        recording = record_heaps(self.heaps, self.operations, self.cost, scope=self.scope, intro=self.intro)
        return reworded(recording, self.terms)

    def sides(self) -> list[Subject]:
        return [Heaps((heap,), self.operations, terms=self.terms) for heap in self.heaps]


Subject: TypeAlias = Solo | Comparison | Heaps


def hidden_at_first(subject: Subject) -> tuple[str, ...]:
    """Return the panels that a newcomer does not need. A scanning algorithm keeps its counts, as they are its point."""
    if not isinstance(subject, Solo) or subject.run.source is None:
        return ()
    return ("array",) if subject.run.algorithm.traits.sorted_lists else ("array", "counters")


def terms_of(subject: Subject) -> Terms:
    return subject.terms if isinstance(subject, Heaps) else subject.runs[0].terms


def told_in(subject: Subject, terms: Terms) -> Subject:
    """Return the same subject in a course's own words."""
    if isinstance(subject, Heaps):
        return replace(subject, terms=terms)
    if isinstance(subject, Solo):
        return replace(subject, run=replace(subject.run, terms=terms))
    return replace(subject, runs=tuple(replace(run, terms=terms) for run in subject.runs))
