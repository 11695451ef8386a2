"""Contraction hierarchies (Geisberger, Sanders, Schultes and Delling 2008): the query.

Take a shortest route, and on it the lowest vertex that lies between two higher ones. When that was taken out, a
shortcut or a witness took its place. Repeating this leaves a shortest route that only climbs and then only
descends, so two searches that climb from its ends both reach its top.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import INF
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.answer import Answer, Route, Tree
from apsp_viz.solvers.contraction.events import PREPARING, ClimbBound, Prepared, Unfold
from apsp_viz.solvers.contraction.hierarchy import (
    Hierarchy,
    is_prepared_within,
    preparation_of,
    with_shortcuts,
)
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.proofs import plain_search
from apsp_viz.solvers.routes import path_to, route_of
from apsp_viz.solvers.searches.bidirectional import Search, wave_columns
from apsp_viz.solvers.traits import Preparation, Traits

CODE = Pseudocode("""
    score prepared                 | prepare, once for the graph:
    choose postpone                |   v ← a vertex of least score
    seek                           |   for each u→v→w, seek a witness:
    spare                          |     found: no shortcut is needed
    add-shortcut                   |     else add the shortcut u→w
    take-out                       |   take v out, rank it, and repeat
    start start-backwards          | d[s] ← 0; b[t] ← 0; best ← ∞
    climb-bound                    | each wave, while its least key < best:
    extract extract-backwards join join-backwards |   settle u ← its delete-min
    relax relax-backwards ignore ignore-backwards |   for each higher neighbour v:
    discover decrease              |     lower d[v] or b[v]; via[v] ← u
    meet                           |     best ← min(best, d[v] + b[v])
    unfold                         | unfold the best route's shortcuts
""")


class Climb(Search):
    """A search from both ends, in which each wave takes only the arcs that lead it higher."""

    def __init__(self, problem: Problem, source: int, target: int, hierarchy: Hierarchy) -> None:
        # A queue of buckets must span the longest shortcut.
        problem.heaviest = math.ceil(max((arc.weight for arc in hierarchy.arcs), default=0))
        super().__init__(problem, source, target)
        self.graph, self.halves = with_shortcuts(problem.graph), hierarchy.halves
        self.forward.arcs, self.backward.arcs = hierarchy.up, hierarchy.down

    def run(self) -> Steps[Route]:
        yield from self.begin()
        # The top may be near one end, so the sum of the two least keys proves nothing here.
        climbing = [self.forward, self.backward]
        while climbing:
            wave = climbing.pop(0)
            bound = ClimbBound(wave.backwards, wave.least(), self.best)
            yield bound
            if not bound.stops:
                yield from self.turn(wave)
                climbing.append(wave)
        walk = yield from self.unfold()
        return self.proved(walk)

    def unfold(self) -> Steps[list[int]]:
        """Return the graph's own arcs along the best route."""
        v = self.meeting
        if v is None:
            return []
        folded = path_to(self.graph, self.forward.parents, v)
        while (a := self.backward.parents[v]) is not None:
            folded.append(a)
            v = self.graph.arcs[a].head
        walk, waiting = [], folded[::-1]
        while waiting:
            a = waiting.pop()
            if a in self.halves:
                first, second = self.halves[a]
                yield Unfold(self.graph.arcs[first].head, a, first, second)
                waiting += [second, first]
            else:
                walk.append(a)
        return walk

    def proved(self, walk: Sequence[int]) -> Route:
        """The climbs bound no other vertex, so the proof takes a plain search, which is not shown or counted."""
        graph, source, target = self.problem.graph, self.source, self.target
        potential = plain_search(graph, source).distances
        settled = len(self.forward.settled | self.backward.settled)
        parents: list[int | None] = [None] * graph.n
        if self.meeting is None:
            tree = Tree(source, [0 if v == source else INF for v in range(graph.n)], parents)
            return Route(target, None, INF, tree, sorted((source, target)), potential, settled)
        for a in walk:
            # The walk may go round a cycle of zeros. Keeping the first way to each vertex cuts that out.
            head = graph.arcs[a].head
            if head != source and parents[head] is None:
                parents[head] = a
        return route_of(graph, source, target, parents, {source: 0}, potential, settled)


def contraction(problem: Problem, sources: Sequence[int]) -> Steps[Answer]:
    [source] = sources
    assert problem.target is not None
    preparation = preparation_of(problem.graph)
    if not problem.settings.query_only:
        yield from preparation.events
        yield Prepared()
    return (yield from Climb(problem, source, problem.target, preparation.hierarchy).run())


def _comparisons(problem: Problem, sources: Sequence[int], counts: Mapping[str, int]) -> int:
    return preparation_of(problem.graph).counts[PREPARING]


CONTRACTION = Algorithm(
    "contraction",
    "Contraction hierarchies",
    "As a satnav does: rank the vertices once, with shortcuts over the lower ones, and then search only upwards.",
    "Geisberger, Sanders, Schultes and Delling 2008",
    CODE,
    contraction,
    heaps="any",
    family="contraction",
    settings=("ties",),
    traits=Traits(
        "example:villages",
        needs_target=True,
        preparation=Preparation(
            "contracting the graph", _comparisons, is_counted=False, pays_back=True, fits=is_prepared_within
        ),
        distance_heading="{}",
        columns=wave_columns,
        with_added_arcs=with_shortcuts,
    ),
)
