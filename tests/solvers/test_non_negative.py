"""Dijkstra's algorithm and the eight scanning algorithms."""

import json
import math
from fractions import Fraction
from functools import cache

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apsp_viz import Graph, read_graph, solve, steps
from apsp_viz.graphs.families import table_2_3
from apsp_viz.graphs.generators import generate
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run

SCANNING = [name for name, algorithm in ALGORITHMS.items() if algorithm.family == "scanning"]
NINE = ["dijkstra", *SCANNING]


@st.composite
def graphs(draw):
    n = draw(st.integers(1, 12))
    vertex = st.integers(0, n - 1)
    weight = st.integers(0, 4) | st.integers(0, 50).map(lambda tenths: Fraction(tenths, 10))
    edges = draw(
        st.lists(st.tuples(vertex, vertex, weight), min_size=draw(st.sampled_from([0, 3 * n])), max_size=60)
    )
    return Graph.from_edges(edges, vertices=range(n), directed=draw(st.booleans()))


def oracle(graph, source):
    network = nx.MultiDiGraph()
    network.add_nodes_from(range(graph.n))
    network.add_weighted_edges_from(graph.arcs)
    found = nx.single_source_dijkstra_path_length(network, source)
    return [found.get(v, math.inf) for v in range(graph.n)]


@cache
def samples():
    kinds = [
        ("complete", 16),
        ("complete", 33),
        ("sparse", 20),
        ("grid", 16),
        ("complete", 2),
        ("complete", 3),
    ]
    return [generate(kind, n, seed, weights="digits") for kind, n in kinds for seed in range(2)]


@settings(max_examples=40)
@given(graphs(), st.sampled_from([0, 0.5, 1, 3, 1e300]), st.sampled_from(["keys", "index"]), st.booleans())
def test_distances_are_those_of_networkx(graph, k, ties, batch):
    expected = [oracle(graph, source) for source in range(graph.n)]
    for name in NINE:
        result = solve(graph, name, k=k, ties=ties, batch=batch)
        assert result.certified, name
        assert [list(result.exact[label].values()) for label in graph.labels] == expected, name


def test_table_2_3_row_by_row():
    graph, inf = table_2_3(), math.inf
    rows, solved, d = [], [], dict.fromkeys("12345", inf)
    for event in steps(graph, "dijkstra", "0"):
        if event.kind == "join":
            solved.append(graph.labels[event.vertex])
            rows.append(None)
        elif event.kind == "relax" and event.improved:
            d[graph.labels[graph.arcs[event.arc].head]] = event.offered
        if rows:
            rows[-1] = ("".join(solved), *d.values())
    assert rows == [
        ("0", 3, 5, inf, inf, inf),
        ("01", 3, 5, 4, inf, inf),
        ("013", 3, 5, 4, 8, 6),
        ("0132", 3, 5, 4, 7, 6),
        ("01325", 3, 5, 4, 7, 6),
        ("013254", 3, 5, 4, 7, 6),
    ]


def test_dijkstra_keeps_its_invariant_after_every_event():
    for graph in samples():
        truth, solved, d = oracle(graph, 0), set(), {0: 0}
        for event in steps(graph, "dijkstra", graph.labels[0]):
            if event.kind == "relax" and event.improved:
                d[graph.arcs[event.arc].head] = event.offered
            if event.kind == "extract":
                offers = [truth[u] + w for u, v, w in graph.arcs if u in solved and v not in solved]
                assert event.key == min(offers, default=0)
            if event.kind == "join":
                solved.add(event.vertex)
            assert all(d[v] == truth[v] if v in solved else d[v] >= truth[v] for v in d)
        assert len(solved) == graph.n


def purged_count(name, n, j, cleaned):
    """How many of S's oldest vertices no candidate may end at, worked out from the papers' rules."""
    size = math.floor(n / math.log2(n))
    fixed = {"dantzig": j, "moffat-takaoka": min(j, n - size), "buffer-zone": max(0, j - size)}
    return fixed.get(name, cleaned if name in ("fredman", "fast-sp") else 0)


@pytest.mark.parametrize("name", SCANNING)
def test_each_policy_keeps_its_invariant_after_every_event(name):
    for graph in samples():
        n, truth, run = graph.n, oracle(graph, 0), Run(graph, ALGORITHMS[name], 0)
        problem = run.problem()
        lists, order, pointer, candidate, cleaned, skips = problem.sorted_lists, [], [-1] * n, {}, 1, 0
        for event in run.steps(problem):
            if event.kind == "join":
                order.append(event.vertex)
                assert event.distance == truth[event.vertex]
            if event.kind == "cleaning-stage":
                cleaned = len(order)
            purged = order[: purged_count(name, n, len(order), cleaned)]
            if event.kind == "scan":
                u, w, _ = graph.arcs[event.arc]
                pointer[u] += 1
                assert event.arc == lists[u][pointer[u]]
                limit = {"bloniarz": math.ceil(math.log2(n)), "takaoka-moffat": n / (n - order.index(u) - 1)}
                assert event.skipped == (
                    w in order and skips + 1 <= limit[name] if name in limit else w in purged
                )
                skips = skips + 1 if event.skipped else 0
                candidate[u] = event.arc
            if event.kind == "exhausted":
                candidate.pop(event.vertex, None)
                skips = 0
            if event.kind == "extract":
                keys = {u: truth[u] + graph.arcs[a].weight for u, a in candidate.items()}
                assert problem.heap.keys == keys
                assert event.key == min(keys.values())
                assert not [a for a in candidate.values() if graph.arcs[a].head in purged]
            if (
                event.kind == "scan" and pointer[u]
            ):  # S only grows, so it is enough to look at the edge just left.
                assert graph.arcs[lists[u][pointer[u] - 1]].head in order


@pytest.mark.parametrize("seed", range(8))
def test_fast_sp_builds_spiras_tree_under_the_papers_tie_rule(seed):
    graph = generate("complete", 20, seed, weights="digits")
    assert solve(graph, "fast-sp", ties="index").parents == solve(graph, "spira", ties="index").parents


def test_the_tie_rule_is_needed_for_that():
    graph = generate("complete", 20, 0, weights="digits")
    assert solve(graph, "fast-sp").parents != solve(graph, "spira").parents


def test_milestones_fall_where_the_papers_put_them():
    graph = generate("complete", 32, 1)

    def of(name, kind):
        return [event for event in steps(graph, name, graph.labels[0]) if event.kind == kind]

    assert [event.size for event in of("fredman", "cleaning-stage")] == [16, 24, 28, 30, 31]
    assert [event.size for event in of("fast-sp", "cleaning-stage")] == [16, 24, 28]
    assert [event.size for event in of("moffat-takaoka", "critical-point")] == [26]
    joined = [event.vertex for event in of("buffer-zone", "join")]
    assert [event.vertex for event in of("buffer-zone", "expiry")] == joined[:26]
    assert all(event.clean for event in of("dantzig", "extract"))


@pytest.mark.parametrize("name", ["moffat-takaoka", "buffer-zone"])
def test_k_leads_from_dantzig_to_spira(name):
    graph = generate("complete", 20, 2)

    def total(algorithm, **options):
        return solve(graph, algorithm, "A", **options).counts["comparisons"]

    assert total(name, k=0) == total("dantzig")
    assert total(name, k=99) == total("spira")


@pytest.mark.parametrize("name", NINE)
def test_every_event_names_a_line_and_every_line_is_reached(name):
    code = ALGORITHMS[name].code
    events = [event for graph in samples() for event in steps(graph, name, graph.labels[0])]
    own = [event for event in events if not type(event).__module__.startswith("apsp_viz.heaps")]
    assert {code.line_of(event) for event in own} == set(code.tags.values())


@pytest.fixture(scope="module")
def rome(public_graphs):
    entries = json.loads((public_graphs / "expected.json").read_text(encoding="utf-8"))
    return read_graph(public_graphs / "rome99.gr"), next(
        each for each in entries if each["file"] == "rome99.gr"
    )


@pytest.mark.parametrize("name", NINE)
@pytest.mark.slow
def test_the_roads_of_rome(name, rome):
    graph, expected = rome
    assert solve(graph, name, expected["source"]).distances[expected["source"]] == expected["distances"]
