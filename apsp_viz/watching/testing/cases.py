"""Small random graphs of the same kind as a program's own, and the ways to make one smaller."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, pairwise
from random import Random
from string import ascii_lowercase, ascii_uppercase
from typing import Any, NamedTuple

from apsp_viz.watching.answers import Question
from apsp_viz.watching.graph_readings import GraphReading, Layout
from apsp_viz.words import counted

UNREACHABLE = "a vertex that cannot be reached"
TIE = "a tie between two distances"
ZERO = "an arc of weight 0"
PARALLEL = "parallel arcs"
NEGATIVE = "a negative arc"

_SIZES = range(2, 9)
_LARGEST_EXAMPLE = 30  # vertices. The size of the program's own graph is tried too, up to this.
_SHARE_OF_ZEROS = 0.4


class FreeEnds(NamedTuple):
    """Whether the source, and the goal, may be any vertex. One that a function is not told stays where it is."""

    source: bool
    goal: bool


class Case(NamedTuple):
    """The vertices are 0 to n − 1. An undirected edge stands once."""

    n: int
    arcs: tuple[tuple[int, int, Any], ...]
    source: int
    goal: int
    quarters: int = (
        3  # A search that wants estimates is given so many quarters of the true distance to the goal.
    )

    @property
    def size(self) -> int:
        return self.n


class Naming(NamedTuple):
    """What a program calls the vertices: numbers from some first one, or the labels of its own graph."""

    labels: tuple[Any, ...]
    keeps_last: bool = False  # whether its last label stays the last, as the program knows it by name

    def first(self, n: int) -> list[Any]:
        """Return the labels of a graph of n vertices. New ones are made up in the style of the program's own."""
        labels = list(self.labels)
        if type(labels[0]) is int and labels == list(range(labels[0], labels[0] + len(labels))):
            return list(range(labels[0], labels[0] + n))
        last = [labels.pop()] if self.keeps_last else []
        fresh = (label for label in _labels_like(labels[-1]) if label not in self.labels)
        return labels[: n - len(last)] + [next(fresh) for _ in range(n - len(self.labels))] + last


def _labels_like(label: Any) -> Iterator[Any]:
    if type(label) is int:
        yield from count(label + 1)
    elif type(label) is not str:
        yield from ((*label[:-1], number) for number in count(1))
    else:
        if label.isdigit():
            yield from map(str, range(1, 99))
        else:
            yield from ascii_lowercase if label.islower() else ascii_uppercase
        yield from (f"v{number}" for number in count(1))


@dataclass
class Graphs:
    """The graphs that a search is meant for."""

    example: Case
    naming: Naming
    other_names: Naming | None  # by which a program shows vertices that it numbers
    question: Question  # the example's
    directed: bool
    heaviest: int  # 1 where arcs have no weights
    has_goal: bool
    allowed: set[str]  # what a graph may have that a plain one has not
    acyclic: bool = False
    infinity: Any = math.inf  # what the program takes for it
    names_every_vertex: bool = True  # if not, a vertex exists only as the end of an arc

    @property
    def sizes(self) -> list[int]:
        own = [self.example.n] if self.example.n <= _LARGEST_EXAMPLE else []
        return sorted({*_SIZES, *own})

    def describe(self, sizes: list[int]) -> str:
        direction = "directed" if self.directed else "undirected"
        if self.acyclic:
            direction = "acyclic"
        weights = (
            f"with whole weights up to {self.heaviest}"
            if self.question.reading.weighted
            else "without weights"
        )
        span = f"{sizes[0]} to {sizes[-1]}" if sizes[1:] else sizes[0]
        return f"{direction} graphs of {span} vertices, {weights}"

    def measure(self, case: Case) -> str:
        return f"{counted(case.n, 'vertex', 'vertices')} and {counted(len(case.arcs), 'arc' if self.directed else 'edge')}"

    def pose(self, case: Case) -> tuple[Question, Any]:
        """Return the question that the case asks, and its goal."""
        keys = self.naming.first(case.n)
        arcs = [(keys[u], keys[v], weight) for u, v, weight in case.arcs]
        own = self.question.reading
        reading = GraphReading(
            keys, arcs, own.form, Layout("arcs"), directed=self.directed, weighted=own.weighted
        )
        names = dict(zip(self.other_names.first(case.n), keys, strict=True)) if self.other_names else {}
        source = None if self.question.source is None else keys[case.source]
        return Question(reading, source, self.question.offset, names), keys[case.goal]

    def home(self, size: int) -> Case:
        """Return a graph without arcs whose ends stand where the example's do, for a program that is not told them."""
        own = self.example
        source, goal = (size - 1 if end == own.n - 1 else end for end in (own.source, own.goal))
        return Case(size, (), source, goal if self.has_goal else (source + 1) % size)

    def is_valid(self, case: Case) -> bool:
        touched = {end for u, v, _ in case.arcs for end in (u, v)}
        has_ends = max(case.source, case.goal) < case.n and case.source != case.goal
        longest = sum(sorted(abs(w) for _, _, w in case.arcs)[-case.n :])
        return (
            has_ends
            and longest < self.infinity
            and (self.names_every_vertex or len(touched) == case.n)
            and not self.pose(case)[0].has_negative_cycle
        )

    def easy(self, size: int) -> Iterator[Case]:
        """Yield stars, which any search gets right unless it was written for one size only."""
        home = self.home(size)
        if max(home.source, home.goal) >= size or home.source == home.goal:
            home = Case(size, (), 0, size - 1)
        others = [v for v in range(size) if v != home.source]
        arcs = [(home.source, v, min(self.heaviest, 1 + at)) for at, v in enumerate(others)]
        yield home._replace(arcs=tuple(arcs))
        middles = [v for v in others if v != home.goal]
        if self.has_goal and middles:  # In this one the goal is two arcs away.
            yield home._replace(arcs=tuple((middles[0] if v == home.goal else u, v, w) for u, v, w in arcs))

    def random(self, rng: Random, size: int, wanted: set[str], free: FreeEnds) -> Case:
        """Draw a graph that is likely to have the wanted features."""
        home = self.home(size)
        source = rng.randrange(size) if free.source else home.source
        others = [v for v in range(size) if v != source]
        goal = rng.choice(others) if free.goal else home.goal
        pairs = self._random_pairs(rng, [source, *rng.sample(others, size - 1)], wanted)
        top = min(3, self.heaviest) if TIE in wanted else self.heaviest

        def weight() -> int:
            if ZERO in wanted and rng.random() < _SHARE_OF_ZEROS:
                return 0
            return min(rng.randint(1, top), rng.randint(1, 2 * top))  # Light arcs make more detours pay.

        weights = [weight() for _ in pairs]
        # Differences of heights make arcs negative, and leave the weight of every cycle as it was.
        heights = [rng.randint(0, top // 2) if NEGATIVE in wanted else 0 for _ in range(size)]
        arcs = tuple((u, v, w + heights[u] - heights[v]) for (u, v), w in zip(pairs, weights, strict=True))
        return Case(size, arcs, source, goal, quarters=rng.randint(2, 4))

    def _random_pairs(self, rng: Random, order: list[int], wanted: set[str]) -> list[tuple[int, int]]:
        """Draw a tree from the first vertex, and some more arcs. In an acyclic graph all follow this order."""
        size = len(order)
        pairs = []
        for at in range(1, size):
            # Half of the vertices hang from the one before, so that some ways are long.
            earliest = max(0, at - rng.choice((1, size)))
            pairs.append((order[rng.randrange(earliest, at)], order[at]))
        if self.question.source is None and self.directed and not self.acyclic:
            pairs = list(pairwise([*order, order[0]]))  # Round a cycle, every vertex reaches every other.
        if UNREACHABLE in wanted:
            pairs.pop(rng.randrange(len(pairs)))
        for _ in range(rng.randint(0, size + 2)):
            ends = rng.sample(range(size), 2)
            tail, head = sorted(ends) if self.acyclic else ends
            pairs.append((order[tail], order[head]))
        if PARALLEL in wanted and pairs:
            pairs.append(rng.choice(pairs))
        else:
            pairs = list({pair if self.directed else frozenset(pair): pair for pair in pairs}.values())
        rng.shuffle(pairs)
        return pairs

    def unavoidable(self, size: int) -> set[str]:
        """Return the features that even a plain graph of this size may have."""
        found = set()
        if size > 5 or self.heaviest < 6:  # Most graphs with many sums, or with few weights, have a tie.
            found.add(TIE)
        if self.acyclic and self.question.source is None:
            found.add(UNREACHABLE)
        return found

    def features(self, case: Case) -> set[str]:
        """Return what the case has that a course may have ruled out."""
        question, _ = self.pose(case)
        reading, found = question.reading, set()
        for source in question.sources:
            d = reading.distances(source) or {}
            offers = [d[u] + w for u, v, w in reading.both_ways() if u in d and d[u] <= d.get(v, math.inf)]
            if len(d) < case.n:
                found.add(UNREACHABLE)
            if reading.weighted and len(set(offers)) < len(offers):
                found.add(TIE)
        pairs = {(u, v) if self.directed else frozenset((u, v)) for u, v, _ in case.arcs}
        if len(pairs) < len(case.arcs):
            found.add(PARALLEL)
        return found | {ZERO if w == 0 else NEGATIVE for _, _, w in case.arcs if w <= 0}

    def untied(self, case: Case, rng: Random) -> Iterator[Case]:
        """Yield the case with its weights multiplied and slightly raised, so that it may fail without a tie."""
        if self.heaviest <= 1:
            return
        for factor in (2, 3, 5, 9) * 10:
            arcs = ((u, v, w * factor + rng.randrange(factor) if w else 0) for u, v, w in case.arcs)
            yield case._replace(arcs=tuple(arcs))

    def smaller(self, case: Case) -> Iterator[Case]:
        """Yield the case with a vertex less, then with an arc less, then with lighter arcs."""
        arcs = case.arcs
        for gone in reversed(range(case.n)):
            neighbours = dict.fromkeys(u if v == gone else v for u, v, _ in arcs if gone in (u, v))
            for heir in [None, *neighbours]:
                yield from self._without(case, gone, heir)
        for at in range(len(arcs)):
            yield case._replace(arcs=arcs[:at] + arcs[at + 1 :])
        weights = sorted({w for _, _, w in arcs if w > 0})
        if weights != list(
            range(1, len(weights) + 1)
        ):  # Replace each weight by its rank, or take 1 from each.
            yield case._replace(arcs=tuple((u, v, weights.index(w) + 1 if w > 0 else w) for u, v, w in arcs))
            yield case._replace(arcs=tuple((u, v, w - 1 if w > 1 else w) for u, v, w in arcs))
        for at, (u, v, weight) in enumerate(arcs):
            for lighter in range(1, weight) if weight > 0 else range(-1, weight, -1):
                yield case._replace(arcs=(*arcs[:at], (u, v, lighter), *arcs[at + 1 :]))

    def _without(self, case: Case, gone: int, heir: int | None) -> Iterator[Case]:
        """Yield the case with a vertex removed, or merged into `heir`, if it still has its source and its goal."""
        renumbered = {v: v - 1 if v > gone else v for v in range(case.n) if v != gone}
        if heir in renumbered:
            renumbered[gone] = renumbered[heir]
        source = renumbered.get(case.source) if self.question.source is not None else 0
        any_other = 1 if source == 0 else 0
        goal = renumbered.get(case.goal) if self.has_goal else any_other
        if source is None or goal is None or case.n <= 2:
            return
        arcs = [
            (renumbered[u], renumbered[v], w) for u, v, w in case.arcs if u in renumbered and v in renumbered
        ]
        yield Case(case.n - 1, tuple((u, v, w) for u, v, w in arcs if u != v), source, goal, case.quarters)
