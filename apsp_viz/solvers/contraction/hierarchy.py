"""The preparation: take the vertices out one by one, and keep all distances among the rest by shortcuts.

A path u→v→w needs a shortcut when v goes, unless a witness is found: a path from u to w that avoids v and is no
longer. A search that gives up too soon only adds a needless shortcut, so any limit and any order are right.

The order here is by score: the shortcuts that a vertex would need, less the arcs that go with it, plus its neighbours
that are already out. Scores wait in a queue, and go stale as the graph changes. So the least is worked out afresh,
and the vertex goes back into the queue if it is no longer the least.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from apsp_viz import progress
from apsp_viz.events import Counted, Event, Steps
from apsp_viz.exact import INF, exact
from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.solvers.contraction.events import (
    PREPARING,
    AddShortcut,
    Choose,
    Postpone,
    Score,
    Seek,
    Spare,
    TakeOut,
)
from apsp_viz.solvers.searches.lazy import Entries

MOST_SETTLED = 50  # by one search for witnesses
_MOST_PATHS_TOLD = 8  # An event for each spared path of a dense graph would take cubic memory.


@dataclass
class Hierarchy:
    """An undirected graph gets each shortcut both ways, as two arcs in a row."""

    arcs: list[Arc]  # the graph's, and then the shortcuts
    halves: dict[int, tuple[int, int]]  # the two arcs that each shortcut stands for
    up: list[list[int]]  # for each vertex, the arcs to higher ones
    down: list[list[int]]  # for each vertex, the arcs from higher ones

    def unfolded(self, a: int) -> Iterator[int]:
        """Yield the graph's own arcs that this one stands for, in order."""
        waiting = [a]
        while waiting:
            a = waiting.pop()
            if a in self.halves:
                waiting.extend(reversed(self.halves[a]))
            else:
                yield a


def opposite(graph: Graph, a: int) -> int:
    """Return the arc that runs back along an edge or a shortcut of an undirected graph."""
    if a < len(graph.arcs):
        return (a + len(graph.edges)) % len(graph.arcs)
    return a + 1 if a % 2 == 0 else a - 1


class _Search(NamedTuple):
    """One search for witnesses, from a neighbour of the vertex that is to go."""

    first: int  # the arc from that neighbour
    onward: list[int]  # the second arc of each path
    unmatched: set[int]  # the ends of the paths that have no witness
    parents: dict[int, int]
    gave_up: bool


class _Contraction:
    def __init__(self, graph: Graph) -> None:
        self.graph, every = graph, range(graph.n)
        self.made = Hierarchy(list(graph.arcs), {}, [[] for _ in every], [[] for _ in every])
        # Whole multiples of one unit compare as the weights do, and far faster than fractions.
        unit = math.lcm(*{edge.weight.denominator for edge in graph.edges})
        self.length = [int(arc.weight * unit) for arc in self.made.arcs]
        # Among the vertices that are still in: the lightest arc to, and from, each neighbour.
        self.out: list[dict[int, int]] = [{} for _ in every]
        self.into: list[dict[int, int]] = [{} for _ in every]
        self.neighbours_out = [0] * graph.n
        self.comparisons = self.settled = 0  # since the last event that reported them
        for a, (u, v, _) in enumerate(graph.edges):
            rival = self.out[u].get(v)
            if rival is not None:
                self.comparisons += 1
            if u != v and (rival is None or self.length[a] < self.length[rival]):
                self.link(a)

    def link(self, a: int) -> None:
        for each in (a,) if self.graph.directed else (a, opposite(self.graph, a)):
            u, v, _ = self.made.arcs[each]
            self.out[u][v] = self.into[v][u] = each

    def run(self) -> Steps[Hierarchy]:
        n, queue = self.graph.n, Entries()
        for v in range(n):
            progress.report("Scoring the vertices", v, n)
            scored = self.scored(Score, v, self.searches(v))
            yield scored
            self.comparisons += queue.push(scored.score, v)
        rank = 0
        while queue.heap:
            progress.report("Taking vertices out", rank, n)
            _, v, comparisons = queue.pop()
            self.comparisons += comparisons
            searches = self.searches(v)
            needed, removed, neighbours_out = self.score_parts(v, searches)
            score = needed - removed + neighbours_out
            if queue.heap:
                next_score, _ = queue.heap[0]
                self.comparisons += 1
                if score > next_score:
                    self.comparisons += queue.push(score, v)
                    yield self.scored(Postpone, v, searches)
                    continue
            yield self.scored(Choose, v, searches)
            for search in searches:
                yield from self.bridge(v, search)
            rank += 1
            yield self.take_out(v, rank)
        return self.made

    def score_parts(self, v: int, searches: Sequence[_Search]) -> tuple[int, int, int]:
        removed = len(self.out[v]) + (len(self.into[v]) if self.graph.directed else 0)
        return sum(len(search.unmatched) for search in searches), removed, self.neighbours_out[v]

    def scored(self, kind: type[Score], v: int, searches: Sequence[_Search]) -> Score:
        happened = kind(v, *self.score_parts(v, searches), self.comparisons, self.settled)
        self.comparisons = self.settled = 0
        return happened

    def searches(self, v: int) -> list[_Search]:
        """Seek witnesses for all paths through v. In an undirected graph, one direction speaks for both."""
        found = []
        for u, first in self.into[v].items():
            onward = [a for w, a in self.out[v].items() if (w != u if self.graph.directed else w > u)]
            if onward:
                found.append(self.search(first, onward))
        return found

    def search(self, first: int, onward: list[int]) -> _Search:
        """Run Dijkstra's algorithm around the middle vertex, no farther than the longest of the paths."""
        arcs, length = self.made.arcs, self.length
        start, avoided, _ = arcs[first]
        to_match = {arcs[a].head: length[first] + length[a] for a in onward}
        farthest, unmatched = max(to_match.values()), set(to_match)
        d, entries, settled = {start: 0}, Entries(), 0
        parents: dict[int, int] = {}
        entries.push(0, start)
        comparisons = len(onward) - 1  # for finding the farthest
        while entries.heap and unmatched and settled < MOST_SETTLED:
            key, u, in_heap = entries.pop()
            comparisons += in_heap + 1
            if key > d[u]:
                continue
            settled += 1
            for w, a in self.out[u].items():
                if w == avoided:
                    continue
                offered = d[u] + length[a]
                comparisons += 1
                if offered > farthest:
                    continue
                comparisons += 1
                if offered < d.get(w, INF):
                    d[w], parents[w] = offered, a
                    comparisons += entries.push(offered, w)
                    if w in unmatched:
                        comparisons += 1
                        if offered <= to_match[w]:
                            unmatched.remove(w)
        self.comparisons += comparisons
        self.settled += settled
        return _Search(first, onward, unmatched, parents, gave_up=bool(entries.heap and unmatched))

    def bridge(self, v: int, search: _Search) -> Steps[None]:
        """Give each path of this search its witness or its shortcut."""
        arcs, first, paths = self.made.arcs, search.first, len(search.onward)
        is_told = paths <= _MOST_PATHS_TOLD
        if is_told:
            yield Seek(first, tuple(search.onward), paths, 0)
        else:
            yield Seek(first, (), paths, paths - len(search.unmatched))
        for second in search.onward:
            end = arcs[second].head
            if end in search.unmatched:
                replaced = self.out[arcs[first].tail].get(end)
                yield AddShortcut(v, first, second, self.shortcut(first, second), replaced, search.gave_up)
            elif is_told:
                witness = []
                while end in search.parents:
                    witness.append(search.parents[end])
                    end = arcs[witness[-1]].tail
                yield Spare(v, first, second, tuple(reversed(witness)))

    def shortcut(self, first: int, second: int) -> int:
        arcs, graph = self.made.arcs, self.graph
        shortcut, ways = len(arcs), [(first, second)]
        if not graph.directed:
            ways.append((opposite(graph, second), opposite(graph, first)))
        for a, b in ways:
            self.made.halves[len(arcs)] = a, b
            self.length.append(self.length[a] + self.length[b])
            arcs.append(Arc(arcs[a].tail, arcs[b].head, exact(arcs[a].weight + arcs[b].weight)))
        self.link(shortcut)
        return shortcut

    def take_out(self, v: int, rank: int) -> TakeOut:
        out, into = self.out[v], self.into[v]
        self.made.up[v], self.made.down[v] = list(out.values()), list(into.values())
        for w in out:
            del self.into[w][v]
        for u in into:
            del self.out[u][v]
        for neighbour in out.keys() | into.keys():
            self.neighbours_out[neighbour] += 1
        return TakeOut(v, rank, (*out.values(), *into.values()))


class Preparation(NamedTuple):
    hierarchy: Hierarchy
    events: Sequence[Event]
    counts: Counter[str]


@lru_cache(maxsize=2)
def preparation_of(graph: Graph) -> Preparation:
    """Prepare a graph once. Later queries replay the events, and search for no witness again."""
    running = Counted(_Contraction(graph).run())
    events = tuple(running)
    return Preparation(running.result, events, running.counts)


def is_prepared_within(graph: Graph, comparisons: int) -> bool:
    """Try the preparation, and give up once it has taken more comparisons than this."""
    running = Counted(_Contraction(graph).run())
    return all(running.counts[PREPARING] <= comparisons for _ in running)


def with_shortcuts(graph: Graph) -> Graph:
    """Return the directed graph of all arcs and shortcuts. The arcs keep their numbers and their streets' names."""
    arcs = preparation_of(graph).hierarchy.arcs
    names = [graph.street_name(a) if a < len(graph.arcs) else "" for a in range(len(arcs))]
    extras = replace(graph.extras, bends=(), street_names=tuple(names))
    return replace(graph, edges=tuple(arcs), directed=True, extras=extras)
