"""Pettie's algorithm: its answers, and the invariants of each phase."""

import inspect
import math
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations
from random import Random
from unittest.mock import patch

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apsp_viz.errors import InputError
from apsp_viz.events import finish
from apsp_viz.exact import INF
from apsp_viz.graphs.families import numbered, pettie_example
from apsp_viz.graphs.generators import generate
from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.graphs.pettie_families import FAMILIES, broom
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.pettie.algorithm import pettie
from apsp_viz.solvers.pettie.hierarchy import build, length_classes
from apsp_viz.solvers.pettie.meter import Meter
from apsp_viz.solvers.pettie.relative import prepare
from apsp_viz.solvers.pettie.search import search
from apsp_viz.solvers.pettie.split_findmin import SplitFindmin
from apsp_viz.solvers.problem import Problem, Settings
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


@settings(max_examples=80)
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


MADE = Counter()


class Real:
    """A weight of the comparison-addition model. It offers <, + and −, counts them, and hides its value."""

    def __init__(self, value):
        self._value = value

    def __lt__(self, other):
        MADE["comparisons"] += 1
        return other is INF or self._value < other._value

    def __add__(self, other):
        MADE["additions"] += 1
        return Real(self._value + other._value)

    def __sub__(self, other):
        MADE["additions"] += 1
        return Real(self._value - other._value)

    def __eq__(self, other):
        raise TypeError("weights cannot be tested for equality")

    def __bool__(self):
        raise TypeError("weights have no truth value")


def assert_counts_are_true(graph, k, sources):
    """Each phase's tallies are what the weights themselves saw while its events were being made."""
    opaque = replace(graph, edges=tuple(arc._replace(weight=Real(arc.weight)) for arc in graph.edges))
    expected, counts = finish(pettie(Problem(graph, Settings(k=k)), sources))
    seen, phase = Counter(), 1
    MADE.clear()
    with patch.object(Meter, "zero", Real(0)):
        distances = {}
        for e in pettie(Problem(opaque, Settings(k=k)), sources):
            phase = {"size": 2, "start": 3}.get(e.kind, phase)
            for name in ("comparisons", "additions"):
                seen.update({name: MADE[name], f"phase_{phase}_{name}": MADE.pop(name, 0)})
            if e.kind == "start":
                distances[e.source] = row = [INF] * graph.n
            elif e.kind == "join":
                row[e.vertex] = e.distance._value
    assert not MADE, "work after the last event"
    assert distances == {tree.source: tree.distances for tree in expected}
    assert {name: counts[name] for name in seen} == seen
    assert counts["preparation_comparisons"] == seen["phase_1_comparisons"] + seen["phase_2_comparisons"]


@given(graphs(), st.sampled_from([None, 0, 2.5, 4.25, 10**9]), st.booleans())
def test_it_only_compares_and_adds_weights_and_counts_each_time(graph, k, directed):
    assert_counts_are_true(replace(graph, directed=directed), k, range(graph.n))


@pytest.mark.parametrize("family", FAMILIES)
def test_the_families_are_solved_and_counted_right(family):
    for n in (2, 3, 9, 40):
        graph = FAMILIES[family](n, Random(n))
        network = nx.MultiDiGraph((u, v, {"weight": weight}) for u, v, weight in graph.arcs)
        assert_counts_are_true(graph, None, [0, n - 1])
        [tree], _ = finish(run(graph, source=0).steps())
        assert dict(enumerate(tree.distances)) == nx.single_source_dijkstra_path_length(network, 0)


@given(graphs(), st.sampled_from([0, 1, 2, 2.5, 3, 4.25, 6.9]))
def test_big_means_more_than_k_norms_for_any_k(graph, k):
    nodes = {}
    for e in run(graph, k, 0).steps():
        if e.kind == "component" and e.children:
            nodes[e.node] = e
            assert e.buckets == math.ceil(Fraction(e.bound) / e.norm) + 1
        elif e.kind == "size":
            assert e.big == (nodes[e.node].bound > Fraction(str(k)) * nodes[e.node].norm)


@pytest.mark.parametrize("kind", ["sparse", "complete", "grid", "thesis-acyclic-worst"])
@pytest.mark.parametrize("weights", ["digits", "large"])
def test_a_search_of_phase_2_costs_what_dijkstra_does_on_the_animated_fibonacci_heap(kind, weights):
    graph, meter = generate(kind, 400 if kind == "sparse" else 60, 1, weights=weights), Meter()
    [tree], counts = finish(Run(graph, ALGORITHMS["dijkstra"], 0, Settings("fibonacci")).steps())
    lists = [[graph.arcs[a][1:] for a in out] for out in graph.out]
    assert search(lists, [0], 0, meter) == tree.distances
    assert meter.read() == {"comparisons": counts["comparisons"], "additions": counts["relaxations"]}


def test_preparation_costs_the_same_for_one_source_as_for_all():
    graph = FAMILIES["sparse"](24, Random(0))
    one, every = (finish(run(graph, source=source).steps())[1] for source in (5, None))
    assert one["preparation_comparisons"] == every["preparation_comparisons"] > one["phase_1_comparisons"]


@given(graphs())
def test_at_its_opening_a_node_knows_the_least_distance_in_each_child(graph):
    nodes = finish(build(graph))[0].nodes
    for events in by_source(graph, None):
        d = {events[0].source: 0}
        for e in events:
            if e.kind == "relax" and e.improved:
                d[graph.arcs[e.arc].head] = e.offered
            elif e.kind == "open":
                least = [min(d.get(v, INF) for v in nodes[y].vertices) for y in nodes[e.node].children]
                assert (list(e.minima), e.distance) == (least, min(least))


@pytest.mark.parametrize("n", [2, 7, 33, 300, 1000])
@pytest.mark.parametrize("cuts", ["anywhere", "at the ends"])
def test_split_findmin_against_a_list(n, cuts):
    rng, meter = Random(n), Meter()
    structure, labels = SplitFindmin(n, meter), [2.0] * n
    structure.split_off(0, range(n))
    for at in range(n):
        structure.decrease(at, 2.0)
    ranges, splitting, made = {0: range(n)}, 0, 1
    while long := [node for node, places in ranges.items() if len(places) > 1]:
        for node in rng.choices(long, k=3):
            at, before = rng.choice(ranges[node]), structure.minimum(node)
            labels[at] *= rng.random()
            meter.read()
            assert structure.decrease(at, labels[at]) == (node if labels[at] < before else None)
            assert meter.read()["comparisons"] <= 4
        places = ranges.pop(rng.choice(long))
        cut = rng.randrange(1, len(places)) if cuts == "anywhere" else rng.choice([1, -1])
        for part in (places[:cut], places[cut:]):
            ranges[made] = part
            structure.split_off(made, part)
            assert structure.minimum(made) == min(labels[part.start : part.stop])
            made += 1
        splitting += meter.read()["comparisons"]
    # Taking each part's minimum afresh would cost n²/2 when the cuts are at the ends.
    assert splitting <= 4 * n * math.log2(structure.block)


def test_every_broom_has_the_same_hierarchy_and_its_own_order():
    graph, shapes, orders = broom(10, Random(0)), set(), set()
    for shuffle in permutations(range(1, 5)):
        lengths = iter(shuffle)
        arcs = tuple(a._replace(weight=next(lengths)) if a.tail == 0 and a.weight else a for a in graph.arcs)
        events = list(run(replace(graph, edges=arcs), source=0).steps())
        shapes.add(tuple((e.children, e.norm, e.bound) for e in events if e.kind == "component"))
        orders.add(tuple(e.vertex for e in events if e.kind == "join"))
    assert (len(shapes), len(orders)) == (1, 24)


@pytest.mark.parametrize("n", [12, 32, 128])
def test_on_a_broom_each_vertex_is_placed_by_two_comparisons(n):
    assert finish(run(broom(n, Random(n)), source=0).steps())[1]["place_comparisons"] == 2 * (n - 1)


@pytest.mark.parametrize(("family", "share"), [("sparse", 0.7), ("star", 0.45)])
@pytest.mark.slow
def test_at_256_vertices_it_compares_less_than_dijkstra(family, share):
    """Preparation is charged in full, and the rest is scaled up from every sixteenth source."""
    problem = Problem(FAMILIES[family](256, Random(0)), Settings("fibonacci"))
    ours, theirs = (
        finish(ALGORITHMS[name].solver(problem, range(8, 256, 16)))[1] for name in ("pettie", "dijkstra")
    )
    total = ours["preparation_comparisons"] + 16 * ours["phase_3_comparisons"]
    assert total < share * 16 * theirs["comparisons"]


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


@pytest.mark.parametrize(("entry", "origin"), [(11, 11), (12, 8), (13, 8)])
def test_buckets_are_counted_back_as_soon_as_the_bound_touches_the_limit(entry, origin):
    """The node {a, b, c} has norm 8 and U = 20, and is visited up to 32."""
    inside = [("a", "b", 2), ("b", "a", 2), ("b", "c", 8), ("c", "b", 8)]
    graph = Graph.from_edges([("s", "a", entry), ("a", "s", 32), *inside])
    opened = [e for e in run(graph, source=0).steps() if e.kind == "open"][1]
    assert (opened.distance, opened.limit, opened.origin) == (entry, 32, origin)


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
