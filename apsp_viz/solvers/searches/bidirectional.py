"""Dijkstra's algorithm from both ends, in turns (Pohl 1971).

The first vertex that both waves reach need not lie on a shortest route, nor need the first that both settle.
But a route not yet seen passes through both frontiers, so it is at least as long as their two least keys.
"""

from __future__ import annotations

from collections.abc import Sequence

from apsp_viz.events import Event, Pseudocode, Steps
from apsp_viz.exact import INF, Distance, show
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.binary import BinaryHeap
from apsp_viz.heaps.protocol import Heap
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.answer import Answer, Route, Tree
from apsp_viz.solvers.columns import Columns
from apsp_viz.solvers.events import Extract, Ignore, Join, Relax, Start
from apsp_viz.solvers.placing import place
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.proofs import arcs_into
from apsp_viz.solvers.routes import route_of
from apsp_viz.solvers.searches.events import (
    Bound,
    ExtractBackwards,
    IgnoreBackwards,
    JoinBackwards,
    Meet,
    RelaxBackwards,
    StartBackwards,
)
from apsp_viz.solvers.traits import Exercise, Traits

CODE = Pseudocode("""
    start                      | d[s] ← 0; best ← ∞
    start-backwards            | b[t] ← 0
    bound                      | until least d + least b ≥ best:
                               |   the waves take turns:
    extract extract-backwards  |   u ← this wave's delete-min
    join join-backwards        |   this wave settles u
                               |   for each arc from u (b: into u):
    ignore ignore-backwards    |     if its end v is settled: skip
    relax relax-backwards      |     else lower d[v] or b[v], if less,
                               |       and set via[v] ← u
    discover decrease          |     if it fell: give the heap v's key
    meet                       |     best ← min(best, d[v] + b[v])
""")


class Wave:
    """One of the two searches. Going backwards, a vertex's parent is the first arc of its path to the target."""

    def __init__(self, graph: Graph, heap: Heap, origin: int, backwards: bool) -> None:
        self.heap, self.backwards = heap, backwards
        self.arcs = arcs_into(graph) if backwards else graph.out
        self.d: list[Distance] = [0 if v == origin else INF for v in range(graph.n)]
        self.parents: list[int | None] = [None] * graph.n
        self.settled: set[int] = set()

    def least(self) -> Distance:
        """A heap knows its minimum, so looking at it is not counted."""
        if isinstance(self.heap, BinaryHeap) and self.heap:
            return self.heap.minimum()[1]
        return min(self.heap.keys.values(), default=INF)


class Search:
    def __init__(self, problem: Problem, source: int, target: int) -> None:
        self.problem, self.graph, self.source, self.target = problem, problem.graph, source, target
        problem.backward_heap = problem.new_heap()
        self.backward = Wave(self.graph, problem.backward_heap, target, backwards=True)
        self.forward = Wave(self.graph, problem.new_heap(), source, backwards=False)
        self.best: Distance = INF
        self.meeting: int | None = None

    def begin(self) -> Steps[None]:
        yield Start(self.source)
        yield from place(self.forward.heap, self.source, 0, "start")
        yield StartBackwards(self.target)
        self.problem.heap = self.backward.heap
        yield from place(self.backward.heap, self.target, 0, "start-backwards")
        yield from self.meet(self.target)

    def run(self) -> Steps[Route]:
        yield from self.begin()
        wave, other = self.forward, self.backward
        while True:
            bound = Bound(self.forward.least(), self.backward.least(), self.best)
            yield bound
            if bound.stops:
                return self.route(bound)
            yield from self.turn(wave)
            wave, other = other, wave

    def turn(self, wave: Wave) -> Steps[None]:
        heap = self.problem.heap = wave.heap
        extract, join, ignore, relax = _BACKWARDS if wave.backwards else _FORWARDS
        u, key = yield from heap.delete_min()
        yield extract(u, key)
        wave.settled.add(u)
        yield join(u, key, wave.parents[u])
        for a in wave.arcs[u]:
            tail, head, weight = self.graph.arcs[a]
            v = tail if wave.backwards else head
            offered, before = key + weight, wave.d[v]
            if v in wave.settled:
                yield ignore(a)
            elif offered >= before:
                yield relax(a, offered, before)
            else:
                wave.d[v], wave.parents[v] = offered, a
                yield relax(a, offered, before)
                yield from place(heap, v, offered)
                yield from self.meet(v)

    def meet(self, v: int) -> Steps[None]:
        met = Meet(v, self.forward.d[v], self.backward.d[v], self.best)
        if INF in (met.forward, met.backward):
            return
        if met.improved:
            self.best, self.meeting = met.forward + met.backward, v
        yield met

    def route(self, bound: Bound) -> Route:
        graph, forward, backward = self.graph, self.forward, self.backward
        final = {v: forward.d[v] for v in forward.settled}
        potential = [final[v] if v in final else self.lower_bound(v, bound) for v in range(graph.n)]
        settled, parents = len(forward.settled | backward.settled), list(forward.parents)
        v = self.meeting
        if v is None:
            known = [v for v in range(graph.n) if v in final or potential[v] == INF]
            distances = [final.get(v, INF) for v in range(graph.n)]
            tree = Tree(self.source, distances, [a if v in final else None for v, a in enumerate(parents)])
            return Route(self.target, None, INF, tree, known, potential, settled)
        while (a := backward.parents[v]) is not None:
            v = graph.arcs[a].head
            parents[v] = a
        return route_of(graph, self.source, self.target, parents, final, potential, settled)

    def lower_bound(self, v: int, bound: Bound) -> Distance:
        """Bound the distance to a vertex that the forward wave has not settled, by the better of the two waves."""
        if self.best == INF:
            return INF if v in self.backward.settled else bound.forward
        return max(min(bound.forward, self.best), self.best - min(self.backward.d[v], bound.backward))


_FORWARDS = Extract, Join, Ignore, Relax
_BACKWARDS = ExtractBackwards, JoinBackwards, IgnoreBackwards, RelaxBackwards


def bidirectional(problem: Problem, sources: Sequence[int]) -> Steps[Answer]:
    [source] = sources
    assert problem.target is not None
    return (yield from Search(problem, source, problem.target).run())


def wave_columns(problem: Problem) -> Columns:
    offers: list[Distance] = [INF]

    def columns(join: Join, events: Sequence[Event], _: Sequence[Distance]) -> dict[str, str]:
        offers.extend(e.forward + e.backward for e in events if isinstance(e, Meet))
        wave = "backward" if isinstance(join, JoinBackwards) else "forward"
        return {"Wave": wave, "Taken": problem.graph.labels[join.vertex], "Best": show(min(offers))}

    return columns


def _first_meeting_is_beaten(events: Sequence[Event], graph: Graph) -> bool:
    return sum(isinstance(e, Meet) and e.improved for e in events) > 1


_TASK = (
    "The waves take turns, the forward one first. Each row shows its own wave's distances at the end of its "
    "round, from the source or to the target, and the best route so far. Stop when the two least keys add up to "
    "that or more."
)

BIDIRECTIONAL = Algorithm(
    "bidirectional",
    "Bidirectional search",
    "Search from both ends in turns, and stop when no route through the two frontiers can beat the best meeting.",
    "Pohl 1971",
    CODE,
    bidirectional,
    heaps="any",
    family="bidirectional",
    settings=("ties",),
    traits=Traits(
        "example:false-meeting",
        Exercise("sparse", range(7, 11), 8, _TASK, _first_meeting_is_beaten),
        needs_target=True,
        distance_heading="{}",
        columns=wave_columns,
    ),
)
