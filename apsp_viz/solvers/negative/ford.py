"""Johnson's Algorithm A, which relaxes arcs until none can be, with two ways to search the arc list."""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from itertools import count

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.files.recipes import random_recipe
from apsp_viz.solvers.algorithm import Algorithm, row_by_row
from apsp_viz.solvers.answer import NegativeCycle, Tree
from apsp_viz.solvers.events import Start
from apsp_viz.solvers.negative.events import Pass, Search
from apsp_viz.solvers.negative.labels import Labels, report
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.traits import TANGLED, Exercise, Traits, occurrences

# A large graph need not wait for pass n: from this pass on, a cycle of parents ends the run.
PATIENCE = 50

FORD_CODE = Pseudocode("""
    start          | d[s] ← 0; every other d ← ∞
                   | repeat:
    search         |   search the arcs from the top for
                   |     u→v with d[u] + w < d[v]
    done           |   if there is none: stop
    improve        |   d[v] ← d[u] + w; via[v] ← u
    negative-cycle |   if via pointers form a cycle:
                   |     stop; it is negative
""")

BELLMAN_FORD_CODE = Pseudocode("""
    start          | d[s] ← 0; every other d ← ∞
                   | repeat, in up to n passes:
                   |   for each arc u→v of weight w:
    relax          |     if d[u] + w < d[v]:
    improve        |       d[v] ← d[u] + w; via[v] ← u
    pass           |   if nothing changed: stop
    negative-cycle | still changing: follow via pointers
                   |   back into a negative cycle
""")


def ford(problem: Problem, source: int) -> Steps[Tree | NegativeCycle]:
    """The counts are as if each search read the whole list from its start, but only the suspects are looked at.

    A suspect is an arc whose tail has improved since the arc was last seen. Invariant: every arc that can be relaxed
    is a suspect.
    """
    graph = problem.graph
    labels = Labels(graph, [source])
    suspects, listed = list(graph.out[source]), set(graph.out[source])
    yield Start(source)
    searches = count(1)
    while suspects:
        a = heapq.heappop(suspects)
        listed.remove(a)
        if not labels.can_relax(a):
            continue
        yield Search(next(searches), a, a)
        relaxed = labels.relax(a)
        yield relaxed
        if cycle := labels.cycle_closed_by(relaxed):
            return (yield from report(graph, cycle))
        for onward in graph.out[graph.arcs[a].head]:
            if onward not in listed:
                listed.add(onward)
                heapq.heappush(suspects, onward)
    yield Search(next(searches), len(graph.arcs), None, line="done")
    return Tree(source, labels.d, labels.parents)


def passes(labels: Labels, arcs: Sequence[int], n: int, line: str = "") -> Steps[list[int]]:
    """Relax these arcs in passes until one changes nothing, or return a negative cycle.

    Invariant: after pass i, d[v] is at most the length of every path of up to i arcs.
    `line` is that of the arcs that improve nothing.
    """
    for number in count(1):
        changed = []
        for a in arcs:
            relaxed = labels.relax(a, otherwise=line)
            yield relaxed
            if relaxed.improved:
                changed.append(labels.arcs[a].head)
        yield Pass(number, len(changed))
        if not changed:
            break
        if number >= min(n, PATIENCE) and (cycle := labels.cycle_behind(changed)):
            return cycle
    return []


def bellman_ford(problem: Problem, source: int) -> Steps[Tree | NegativeCycle]:
    graph = problem.graph
    labels = Labels(graph, [source])
    yield Start(source)
    cycle = yield from passes(labels, range(len(graph.arcs)), graph.n)
    if cycle:
        return (yield from report(graph, cycle))
    return Tree(source, labels.d, labels.parents)


FORD = Algorithm(
    "ford",
    "Ford",
    "Relax any arc that can be relaxed, until none can: always right, but in a bad order exponentially slow.",
    "Ford 1956; Johnson 1977, Algorithm A",
    FORD_CODE,
    row_by_row(ford),
    accepts="any",
    family="ford",
    traits=Traits(random_recipe("ford-worst-case", 4), exponential=True),
)

_BY_HAND = Exercise(
    "negative",
    range(5, 9),
    6,
    "A pass relaxes the arcs in the order listed, and uses each new d at once. Each row shows every d "
    "after its pass; write ∞ where no path is known.",
    lambda events, graph: occurrences(events, Pass) >= 3,
)

BELLMAN_FORD = Algorithm(
    "bellman-ford",
    "Bellman–Ford",
    "Relax all arcs in passes: after pass i, every shortest path of up to i arcs is known.",
    "Bellman 1958; Moore 1959",
    BELLMAN_FORD_CODE,
    row_by_row(bellman_ford),
    accepts="any",
    family="bellman-ford",
    traits=Traits(TANGLED, _BY_HAND, hand_trace="passes"),
)
