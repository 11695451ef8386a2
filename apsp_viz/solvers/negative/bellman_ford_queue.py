"""Bellman–Ford with a queue (Moore 1959): only a vertex whose distance fell can have more to offer."""

from __future__ import annotations

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.solvers.algorithm import Algorithm, row_by_row
from apsp_viz.solvers.answer import NegativeCycle, Tree
from apsp_viz.solvers.events import Start
from apsp_viz.solvers.negative.labels import Labels, report
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.queue import Dequeue, Queue
from apsp_viz.solvers.traits import ROWS_OF_DISTANCES, TANGLED, Exercise, Traits, occurrences

CODE = Pseudocode("""
    start          | d[s] ← 0; every other d ← ∞
    source         | put s in the queue
                   | while the queue is not empty:
    dequeue        |   u ← the front of the queue
                   |   for each arc u→v of weight w:
    relax          |     if d[u] + w < d[v]:
    improve        |       d[v] ← d[u] + w; via[v] ← u
    negative-cycle |       via pointers form a cycle: stop
    enqueue        |       queue v, unless it is queued
""")


def bellman_ford_queue(problem: Problem, source: int) -> Steps[Tree | NegativeCycle]:
    """Invariant: between rounds, the tail of every arc that can be relaxed is in the queue."""
    graph, queue = problem.graph, Queue()
    labels = Labels(graph, [source])
    yield Start(source)
    yield queue.put(source, line="source")
    while queue:
        taken = queue.take(labels.d, labels.parents)
        yield taken
        for a in graph.out[taken.vertex]:
            relaxed = labels.relax(a)
            yield relaxed
            if cycle := labels.cycle_closed_by(relaxed):
                return (yield from report(graph, cycle))
            v = graph.arcs[a].head
            if relaxed.improved and v not in queue:
                yield queue.put(v)
    return Tree(source, labels.d, labels.parents)


_BY_HAND = Exercise(
    "negative",
    range(5, 9),
    6,
    "In each round the vertex at the front of the queue leaves it, and its arcs are relaxed in the order listed. "
    f"A vertex whose d falls goes to the back, unless it is in the queue. {ROWS_OF_DISTANCES}",
    lambda events, graph: graph.n < occurrences(events, Dequeue) <= graph.n + 4,
)

BELLMAN_FORD_QUEUE = Algorithm(
    "bellman-ford-queue",
    "Bellman–Ford with a queue",
    "Try only the arcs of vertices whose distance has fallen, and take those vertices first come, first served.",
    "Moore 1959; Bellman 1958",
    CODE,
    row_by_row(bellman_ford_queue),
    accepts="any",
    family="queue",
    traits=Traits(TANGLED, _BY_HAND),
)
