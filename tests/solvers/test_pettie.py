"""Pettie's algorithm: its answers, and the invariants of each phase."""

import inspect
import sys
from collections import Counter
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apsp_viz.errors import InputError
from apsp_viz.events import finish
from apsp_viz.exact import INF
from apsp_viz.graphs.families import numbered, pettie_example
from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.pettie.hierarchy import build, length_classes
from apsp_viz.solvers.pettie.relative import prepare
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run


@st.composite
def graphs(draw):
    """Zeros, ties, fractions, and lengths far enough apart for several strata."""
    rng = draw(st.randoms(use_true_random=True))
    n, scales = (
        rng.randint(1, 12),
        rng.sample([0, 1, 1, Fraction(1, 7), 3, 40, 10**4, 10**9], rng.randint(1, 4)),
    )
    ends = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(n, 4 * n))]
    return Graph(numbered(n), tuple(Arc(u, v, rng.choice(scales) * rng.randint(1, 9)) for u, v in ends))


def floyd_warshall(graph):
    d = [[0 if u == v else INF for v in range(graph.n)] for u in range(graph.n)]
    for u, v, weight in graph.arcs:
        d[u][v] = min(d[u][v], weight)
    for k in range(graph.n):
        d = [[min(direct, row[k] + rest) for direct, rest in zip(row, d[k], strict=True)] for row in d]
    return d


def run(graph, k=None, source=None):
    return Run(graph, ALGORITHMS["pettie"], source, Settings(k=k))


def by_source(graph, k):
    """The events of phase 3."""
    runs = []
    for e in run(graph, k).steps():
        runs += [[]] if e.kind == "start" else []
        for events in runs[-1:]:
            events.append(e)
    return runs


def joins(events):
    return [(e.vertex, e.distance) for e in events if e.kind == "join"]


@settings(max_examples=150)
@given(graphs())
def test_visit(graph):
    d, hierarchy = floyd_warshall(graph), finish(build(graph))[0]
    assert [tree.distances for tree in finish(run(graph).steps())[0]] == d
    for s, runs in enumerate(zip(*(by_source(graph, k) for k in (0, 2.5, 10**9)), strict=True)):
        order = joins(runs[0])
        assert order == joins(runs[1]) == joins(runs[2])
        assert sorted(order) == [(v, length) for v, length in enumerate(d[s]) if length != INF]
        for x in (x for x in hierarchy.nodes if x.children):
            inside = [length for v, length in order if v in x.vertices]
            assert all(early < late + x.norm for early, late in combinations(inside, 2)), "Property 1"
        for events in runs:
            cursor = Counter()
            for e in events:
                if e.kind == "advance":
                    cursor[e.node] = e.bucket
                    assert e.bucket < hierarchy.nodes[e.node].buckets
                elif e.kind == "place" and e.bucket is not None:
                    assert e.bucket >= cursor[hierarchy.parent[e.node]]
            assert cursor.total() + sum(e.kind == "open" for e in events) <= 6 * graph.n
        assert all(e.comparisons <= 2 for e in runs[0] if e.kind == "place")


@given(graphs())
def test_lemma_4_1(graph):
    d, n = floyd_warshall(graph), graph.n
    inner = [x for x in finish(build(graph))[0].nodes if x.children]
    assert sum(len(x.children) for x in inner) <= 2 * n
    assert all(d[u][v] <= x.bound for x in inner for u in x.vertices for v in x.vertices)
    assert sum(Fraction(x.bound) / x.norm for x in inner) <= 4 * n
    for k in (1, 3, 8):
        assert sum(e.big for e in run(graph, k, 0).steps() if e.kind == "size") <= 4 * n / k


@given(graphs())
def test_an_estimate_is_less_than_two_buckets_short(graph):
    d, hierarchy = floyd_warshall(graph), finish(build(graph))[0]
    estimates = finish(prepare(graph, hierarchy, range(graph.n), 0))[0]
    assert set(estimates) == set(hierarchy.parent)
    for y, row in estimates.items():
        child, parent = hierarchy.nodes[y], hierarchy.nodes[hierarchy.parent[y]]
        for s, estimate in row.items():
            gap = min(d[s][v] for v in child.vertices) - min(d[s][v] for v in parent.vertices)
            assert estimate * parent.norm <= gap < (estimate + 2) * parent.norm
    alone = finish(prepare(graph, hierarchy, [0], 0))[0]
    assert {y: row.get(0) for y, row in alone.items()} == {y: row.get(0) for y, row in estimates.items()}


def test_the_example():
    graph = pettie_example()
    hierarchy = finish(build(graph))[0]
    ab, x, y, z = hierarchy.nodes[graph.n :]
    assert {each.base for each in length_classes(graph)} == {0, 2, 50}
    assert [(node.norm, node.bound) for node in (x, y, z)] == [(2, 8), (4, 8), (50, 116)]
    assert (ab.vertices, x.children, hierarchy.roots) == ((0, 1), (ab.node, 2, 3), (6, z.node))
    events = list(run(graph, 2, 0).steps())
    assert [e.node for e in events if e.kind == "size" and e.big] == [x.node, z.node]
    story = [e for e in events if getattr(e, "node", None) == y.node]
    assert [e.estimates for e in story if e.kind == "relative"] == [(1,)]
    assert [(e.distance, e.limit, e.origin) for e in story if e.kind == "open"] == [(99, 100, 96)]
    assert [e.kind for e in story if e.kind in ("open", "carry", "resume")] == ["open", "carry", "resume"]
    assert joins(events) == [(0, 0), (1, 0), (2, 2), (3, 2), (4, 99), (5, 104)]


def test_a_hierarchy_deeper_than_the_stack_allows():

    graph = Graph(numbered(151), tuple(Arc(v, v + 1, 2**v) for v in range(150)), directed=False)
    finish(run(pettie_example()).steps())  # so that every import is done
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack()) + 80)
    try:
        [tree], _ = finish(run(graph, source=0).steps())
    finally:
        sys.setrecursionlimit(limit)
    assert tree.distances == [2**v - 1 for v in range(151)]


def test_it_cannot_be_forced_onto_a_negative_arc():
    forced = Run(Graph.from_edges([("a", "b", -1)]), ALGORITHMS["pettie"], 0, Settings(unchecked=True))
    with pytest.raises(InputError, match="negative arc"):
        finish(forced.steps())
