"""Johnson's all-pairs algorithm: make every weight ≥ 0 with potentials, then run Dijkstra's from each source.

The potentials come from an added source. The paper's Theorem 5 adds heavy arcs instead, and takes every
distance below their weight as real, which fails when negative arcs follow a heavy one.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import cast

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import INF, Weight
from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.heaps.protocol import Heap
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.answer import Answer, Tree
from apsp_viz.solvers.dijkstra import dijkstra
from apsp_viz.solvers.negative.ford import passes
from apsp_viz.solvers.negative.labels import Labels, reachable, report
from apsp_viz.solvers.pairs.events import AddSource, Potentials, Restore, Reweight, WeightsBack
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.traits import Preparation, Traits

CODE = Pseudocode("""
    add-source        | add q, with a 0-arc to each vertex
    pass              | Bellman–Ford from q, in passes:
    improve           |   h[v] ← min(h[v], h[u] + w)
    negative-cycle    |   pass n changes h: negative cycle
    potentials        | drop q; h[v] is the height of v
    reweight          | each w′(u,v) ← w + h[u] − h[v]
    start             | for each source s, Dijkstra on w′:
    extract join      |   settle the nearest u
    relax ignore      |   if d[u] + w′ < d[v]:
    lower             |     d[v] ← d[u] + w′; via[v] ← u
    discover decrease |     give the heap v's key
    restore           |   each M[s,v] ← d[v] + h[v] − h[s]
    weights-back      | put the weights back
""")


class _Reweighted(Problem):
    """The same vertices and arc numbers under new weights. Its heaps are the original problem's."""

    def __init__(self, original: Problem, arcs: Sequence[Arc]) -> None:
        super().__init__(Graph(original.graph.labels, tuple(arcs)), original.settings)
        self.original = original

    def new_heap(self, capacity: int = 0) -> Heap:
        return self.original.new_heap(capacity)


def johnson(problem: Problem, sources: Sequence[int]) -> Steps[Answer]:
    """Along a path the potentials cancel but for its two ends, so shortest paths stay shortest."""
    graph = problem.graph
    reach = reachable(graph, sources)
    labels = Labels(graph, reach)
    h = labels.d
    used = [a for a, arc in enumerate(graph.arcs) if h[arc.tail] != INF]
    yield AddSource(tuple(reach))
    cycle = yield from passes(labels, used, len(reach), line="improve")
    if cycle:
        return (yield from report(graph, cycle))
    yield Potentials(tuple(h))
    arcs = list(graph.arcs)
    for a in used:
        u, v, weight = arcs[a]
        arcs[a] = Arc(u, v, cast(Weight, weight + h[u] - h[v]))
        yield Reweight(a, weight, arcs[a].weight)
    reweighted, trees = _Reweighted(problem, arcs), []
    for s in sources:
        _, found, parents = yield from dijkstra(reweighted, s)
        d = list(found)
        for v in reach:
            if found[v] != INF:
                d[v] = found[v] - h[s] + h[v]
                yield Restore(s, v, found[v], d[v])
        trees.append(Tree(s, d, parents))
    yield WeightsBack()
    return trees


def _reweighting(problem: Problem, sources: Sequence[int], counts: Mapping[str, int]) -> int:
    """Each pass of Bellman–Ford tries every arc that the sources reach."""
    graph = problem.graph
    return counts.get("passes", 0) * sum(len(graph.out[u]) for u in reachable(graph, sources))


JOHNSON = Algorithm(
    "johnson",
    "Johnson",
    "Give each vertex a height that lifts every arc to a weight ≥ 0; then Dijkstra's rule is right again.",
    "Johnson 1977",
    CODE,
    johnson,
    accepts="any",
    heaps="any",
    family="johnson",
    all_pairs=True,
    settings=("ties",),
    traits=Traits(preparation=Preparation("reweighting", _reweighting, is_counted=True)),
)
