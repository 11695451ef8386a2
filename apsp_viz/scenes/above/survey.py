"""Folds a run's events into rounds. A run at the papers' sizes has millions, so the common ones cost little here.

Round r is the draws that find the r-th vertex of S, its join, and all that the join sets moving. So the
picture after a round is the one that the next draw meets.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from apsp_viz import progress
from apsp_viz.events import Event, Steps
from apsp_viz.heaps.events import Compare, Insert
from apsp_viz.scenes.scanning.phases import Milestone
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.events import Ignore, Join, Placed, Relax
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.scanning.events import (
    CleaningStage,
    CriticalPoint,
    Draw,
    Exhausted,
    Expiry,
    Purge,
    Scan,
)

_LONG = 800  # vertices: no run on so many is over in a moment
CLEAN, DIRTY, SPENT = "frontier", "dirty", "solved"  # of a tip; a spent list has been read to its end


class Round(NamedTuple):
    join: Join
    counts: Counter[str]
    read: int  # edges that pointers stepped onto, or arcs that were read
    tips: dict[int, tuple[int, str]]  # by row, those that changed: the pointer's depth, and its state
    clean: int
    dirty: int
    purged: int
    fullest: int  # the most vertices in the heap
    milestone: Milestone | None


class Survey:
    """The state of a run between two rounds."""

    def __init__(self, run: Run, cap: int) -> None:
        self.run, self.problem = run, run.problem()
        self.answer: Answer | None = None  # once the run has ended
        self.limited = False  # whether a pointer's skips are limited
        self.joins: list[Join] = []
        self.row: dict[int, int] = {}  # vertex → its place in S
        self.depth: Counter[int] = Counter()
        self.candidate: dict[int, Scan] = {}
        self.best: dict[int, Relax] = {}  # vertex → the last arc that improved it
        self.purged = 0
        self._clean_at: defaultdict[int, list[int]] = defaultdict(list)  # end → whose candidate it is
        self._dirty: set[int] = set()
        self._events = islice(self._keeping_answer(), cap)
        self._ahead: list[Event] = []

    def _keeping_answer(self) -> Steps[None]:
        self.answer = yield from self.run.steps(self.problem)

    def round_events(self) -> Iterator[Event]:
        """Yield the events of the next round. It reads ahead only as far as a draw, which changes nothing."""
        yield from self._ahead
        self._ahead = []
        for happened in self._events:
            yield happened
            if type(happened) is Join:
                break
        else:
            return
        if self.run.algorithm.traits.sorted_lists:
            for following in self._events:
                if type(following) is Draw:
                    self._ahead = [following]
                    return
                yield following
        elif unread := len(self.run.graph.out[happened.vertex]):
            for following in self._events:
                yield following
                kind = type(following)
                # An arc that improves is done with only when the heap has its new key.
                if kind is Ignore or kind is Placed or (kind is Relax and not following.line):
                    unread -= 1
                    if not unread:
                        return

    def next_round(self) -> Round | None:
        counts: Counter[str] = Counter()
        moved: set[int] = set()
        joined, fullest = len(self.joins), len(self.problem.heap or ())
        milestone: Milestone | None = None
        # The commonest events are only tallied here, and counted together at the end by the last of each kind.
        # `skips` are those of the pointer that is moving, and `skipped` those of the moves that have ended.
        skips = skipped = ignored = tried = compared = 0
        last_skip = last_try = last_compare = Event()
        for e in self.round_events():
            if type(e) is Scan and e.skipped:
                skips, last_skip = skips + 1, e
            elif type(e) is Ignore:
                ignored += 1
            elif type(e) is Relax and not e.line:
                tried, last_try = tried + 1, e
            elif type(e) is Compare and e.counted:
                compared, last_compare = compared + 1, e
            else:
                counts.update(e.counts())
                if type(e) is Scan or type(e) is Exhausted:
                    self._moved(e, skips)
                    moved.add(e.vertex)
                    skips, skipped = 0, skipped + skips
                elif type(e) is Insert:
                    fullest = max(fullest, len(self.problem.heap or ()))
                elif type(e) is Join:
                    moved.update(self._joined(e))
                elif type(e) is Relax:
                    self.best[self.run.graph.arcs[e.arc].head] = e
                elif type(e) is Purge:
                    self.purged += len(e.vertices)
                elif type(e) is Expiry:
                    self.purged += 1
                    milestone = e
                elif type(e) is CleaningStage or type(e) is CriticalPoint:
                    milestone = e
        if len(self.joins) == joined:
            return None
        for alike, times in ((last_skip, skipped + skips), (last_try, tried), (last_compare, compared)):
            counts.update(dict.fromkeys(alike.counts(), times))
        join, read = self.joins[-1], counts["scans"] + counts["relaxations"] + ignored
        if not self.run.algorithm.traits.sorted_lists:
            self.depth[join.vertex] = read
            moved.add(join.vertex)
        tips = {self.row[u]: self.tip(u) for u in sorted(moved)}
        dirty = len(self._dirty)
        return Round(
            join, counts, read, tips, len(self.candidate) - dirty, dirty, self.purged, fullest, milestone
        )

    def tip(self, u: int) -> tuple[int, str]:
        if u not in self.candidate:
            return self.depth[u], SPENT
        return self.depth[u], DIRTY if u in self._dirty else CLEAN

    def _joined(self, e: Join) -> list[int]:
        """Return whose candidates turned dirty. The last join ends the run, and leaves them as they were."""
        self.row[e.vertex] = len(self.joins)
        self.joins.append(e)
        if len(self.joins) == self.run.graph.n or e.vertex == self.run.target:
            return []
        soiled = self._clean_at.pop(e.vertex, [])
        self._dirty.update(soiled)
        return soiled

    def _moved(self, e: Scan | Exhausted, skips: int) -> None:
        u = e.vertex
        self.depth[u] += skips
        self._dirty.discard(u)
        if isinstance(e, Exhausted):
            self.candidate.pop(u, None)
            return
        self.depth[u] += 1
        self.candidate[u], self.limited = e, e.allowance is not None
        if e.clean:
            self._clean_at[self.run.graph.arcs[e.arc].head].append(u)
        else:
            self._dirty.add(u)

    def advance(self, most: int) -> list[Round]:
        """Go on by this many rounds, or to the end."""
        rounds: list[Round] = []
        while len(rounds) < most and (found := self.next_round()):
            rounds.append(found)
            progress.report(f"{self.run.algorithm.title}: rounds", len(rounds), min(most, self.run.graph.n))
        return rounds


class Surveyed(NamedTuple):
    rounds: list[Round]
    answer: Answer | None  # None: the cap cut it short
    limited: bool


@lru_cache(maxsize=4)
def surveyed(run: Run, cap: int) -> Surveyed:
    """Survey a whole run. The result is kept, since a race is often run again with one side changed."""
    if run.graph.n >= _LONG:
        progress.expect_long(run.algorithm.title)
    survey = Survey(run, cap)
    rounds = survey.advance(run.graph.n + 1)
    return Surveyed(rounds, survey.answer, survey.limited)
