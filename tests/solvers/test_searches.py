"""A*'s estimates, the lazy heap, and the searches on public maps."""

import heapq
import math
from dataclasses import replace
from fractions import Fraction
from random import Random

import networkx as nx
import pytest

import apsp_viz
from apsp_viz import Graph, InputError
from apsp_viz.api import prepare
from apsp_viz.events import finish
from apsp_viz.graphs.examples import EXAMPLES
from apsp_viz.graphs.generators import generate
from apsp_viz.graphs.model import Arc
from apsp_viz.heaps.catalog import COMPARING
from apsp_viz.heaps.events import HeapEvent
from apsp_viz.solvers.searches.estimates import allowed_for, best_for, estimate_for
from apsp_viz.solvers.searches.lazy import Entries
from apsp_viz.solvers.searches.typed import parse_typed

LAKE = EXAMPLES["lake"].graph
# Admissible, but not consistent: C is closed by way of B, and then reopened by way of A.
REOPENING = Graph.from_edges([("s", "A", 1), ("s", "B", 1), ("A", "C", 1), ("B", "C", 2), ("C", "t", 3)])
HASTY = {"s": 2, "A": 4, "B": 1, "C": 1}


def network_of(graph):
    network = nx.MultiDiGraph()
    network.add_nodes_from(range(graph.n))
    network.add_weighted_edges_from(graph.arcs)
    return network


def joins(graph, name, source, **options):
    return [e.vertex for e in apsp_viz.steps(graph, name, source, **options) if e.kind == "join"]


@pytest.mark.parametrize(
    "unit", [1, Fraction(1, 3), Fraction(1, 10**30), 10**40, Fraction("0.1234567890123457")]
)
def test_built_in_estimates_are_exactly_consistent_in_any_unit(unit):
    line = Graph.from_edges([(v, v + 1, 1) for v in range(30)], directed=False)
    line = replace(line, positions=tuple((0.1 * v + 1e6, 0.3 * v) for v in range(31)))
    for graph in (line, generate("geometric", 25, 1), generate("acyclic", 25), EXAMPLES["pond"].graph):
        graph = replace(graph, edges=tuple(Arc(u, v, w * unit) for u, v, w in graph.edges))
        for name in allowed_for(graph):
            h = estimate_for(graph, graph.n - 1, name).h
            assert h[-1] == 0 == min(h)
            assert all(h[u] <= w + h[v] for u, v, w in graph.arcs)
            assert (h[0] > 0) == (name != "zero")


def test_the_grid_distance_is_exact_on_open_ground():
    graph = EXAMPLES["pond"].graph
    h = estimate_for(graph, graph.vertex("0,13"), "grid").h
    assert h[graph.vertex("3,6")] == 4 + 3 * Fraction(99, 70)


def test_the_best_estimate_is_one_that_the_graph_has_the_data_for():
    free_ride = replace(LAKE, edges=(*LAKE.edges, Arc(0, 9, 0)))
    graphs = (EXAMPLES["maze"].graph, LAKE, free_ride, REOPENING)
    assert list(map(best_for, graphs)) == ["grid", "straight-line", "landmarks", "landmarks"]


def test_a_star_is_dijkstras_algorithm_on_the_reweighted_graph():
    for seed in range(10):
        graph = generate("geometric", 30, seed)
        h = estimate_for(graph, 29, None).h
        reweighted = Graph(graph.labels, tuple(Arc(u, v, w - h[u] + h[v]) for u, v, w in graph.arcs))
        order = joins(graph, "a-star", "0", target="29", ties="index")
        assert order == joins(reweighted, "dijkstra", "0", target="29", ties="index")


def test_any_estimate_gives_a_shortest_route_or_names_a_vertex_that_it_overrates():
    rng, outcomes = Random(1), set()
    for _ in range(300):
        graph = generate("sparse", 8, rng.randrange(10**6), weights="digits")
        remaining = nx.single_source_dijkstra_path_length(network_of(graph).reverse(), 7)
        h = {label: rng.randrange(rng.choice([remaining[v] + 1, 25])) for v, label in enumerate(graph.labels)}
        result = apsp_viz.solve(graph, source="A", target="H", estimate=h)
        truth = nx.single_source_dijkstra_path_length(network_of(graph), 0)
        assert all(d == truth[graph.vertex(v)] for v, d in result.exact["A"].items())
        assert result.certified == (result.route.length == remaining[0])
        if not result.certified:
            assert result.shorter.length == remaining[0]
            assert result.overrated in result.shorter.path
            assert h[result.overrated] > remaining[graph.vertex(result.overrated)]
        outcomes.add((result.certified, "reopened" in result.counts))
    assert outcomes >= {(True, False), (True, True), (False, False)}


def test_a_closed_vertex_is_reopened():
    result = apsp_viz.solve(REOPENING, source="s", target="t", estimate=HASTY)
    assert (result.route, result.counts["reopened"], result.certified) == ((["s", "A", "C", "t"], 5), 1, True)


@pytest.mark.parametrize(
    "text",
    [
        "a b=1, 2=2.5, 3,4=3",
        "a b = 1; 2 = 2.5; 3,4 = 3; t = 0",
        "h(a b) = 1\nh(2) = 2.5\nh[3,4] = 3\n",
        '{"a b": 1, "2": 2.5, "3,4": 3}',
        "a b 1\r\n2\t2.5\r\n3,4 3",
        "3,4=3 2=2.5 a b=1",
        "a b,1\n2,2.5\n3,4: 3",
    ],
)
def test_estimates_are_read_as_exercises_give_them(text):
    assert parse_typed(text, Graph(("a b", "2", "3,4", "t"), ()), 3) == (1, Fraction(5, 2), 3, 0)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"estimate": "s=1"}, "none for A, B, C"),
        ({"estimate": "s=1, Z=2"}, "no vertex 'Z'"),
        ({"estimate": "s=1, s=2"}, "two estimates for 's'"),
        ({"estimate": "s=1, A=lots"}, "cannot read the estimate 'A=lots'"),
        ({"estimate": HASTY | {"A": -1}}, "estimate of A is −1"),
        ({"estimate": "crow"}, "no estimate 'crow'"),
        ({"estimate": "straight-line"}, "needs positions"),
        ({"estimate": len}, "a name, or a dictionary"),
        ({"estimate": "zero", "algorithm": "dijkstra"}, "dijkstra uses no estimate"),
        ({"overweight": -1}, "overweight must be from 0"),
        ({"algorithm": "a-star", "target": None}, "a-star needs a target"),
        ({"algorithm": "bidirectional", "target": None}, "bidirectional needs a target"),
        ({"algorithm": "bfs"}, "another question: s→A weighs 1 but B→C weighs 2"),
    ],
)
def test_bad_settings_are_named(options, cause):
    with pytest.raises(InputError, match=cause):
        apsp_viz.solve(REOPENING, **{"source": "s", "target": "t"} | options)


def test_breadth_first_search_counts_arcs():
    graph = generate("sparse", 40, 2)
    found = apsp_viz.solve(graph, "bfs", "0", unweighted=True).exact["0"]
    assert {int(v): d for v, d in found.items()} == nx.single_source_shortest_path_length(
        network_of(graph), 0
    )


def test_the_lazy_entries_move_as_those_of_heapq():
    rng, ours, theirs = Random(2), Entries(), []
    for step in range(2_000):
        if theirs and rng.random() < 0.45:
            assert ours.pop()[:2] == heapq.heappop(theirs)
        else:
            ours.push(key := rng.randrange(30), step)
            heapq.heappush(theirs, (key, step))
        assert ours.heap == theirs


def test_each_decrease_key_becomes_a_stale_entry():
    graph = generate("complete", 20, 1)
    eager, lazy = (
        apsp_viz.solve(graph, name, "A", ties="index").counts for name in ("dijkstra", "dijkstra-lazy")
    )
    assert lazy["stale_entries"] == eager["decrease_keys"] == lazy["extractions"] - 20 > 0


def test_the_first_meeting_of_the_example_is_not_on_the_route():
    graph = EXAMPLES["false-meeting"].graph
    first = next(e for e in apsp_viz.steps(graph, "bidirectional") if e.kind == "meet")
    assert graph.labels[first.vertex] not in apsp_viz.solve(graph, "bidirectional").route.path


@pytest.mark.parametrize("heap", COMPARING)
@pytest.mark.parametrize("name", ["a-star", "bidirectional"])
def test_a_search_runs_on_any_heap(name, heap):
    result = apsp_viz.solve(EXAMPLES["town"].graph, name, heap=heap)
    assert (result.route.length, result.certified) == (1655, True)


@pytest.mark.parametrize("name", ["bfs", "dijkstra-lazy", "a-star", "bidirectional"])
def test_every_event_names_a_line_and_every_line_is_reached(name):
    options = {"estimate": HASTY} if name == "a-star" else {"unweighted": name == "bfs"}
    runs = [prepare(REOPENING, name, "s", None, target="t", **options)]
    runs.append(prepare(LAKE, name, "S", None, target="T", unweighted=name == "bfs"))
    runs.append(prepare(EXAMPLES["detour"].graph, name, "A", None, target="F", unweighted=name == "bfs"))
    reached = {run.code.line_of(e) for run in runs for e in run.steps() if not isinstance(e, HeapEvent)}
    assert reached == set(runs[0].code.tags.values())


@pytest.fixture(scope="module")
def maps(public_graphs):
    return public_graphs.with_name("maps")


@pytest.mark.slow
def test_all_queries_of_the_arena(maps):
    arena = apsp_viz.read_graph(maps / "arena.map")
    queries = [line.split()[4:] for line in (maps / "arena.map.scen").read_text().splitlines()[1:]]
    assert (arena.n, len(arena.edges), len(queries)) == (2054, 7749, 160)
    for x, y, goal_x, goal_y, length in queries:
        route, _ = finish(prepare(arena, "a-star", f"{x},{y}", None, target=f"{goal_x},{goal_y}").steps())
        assert math.isclose(route.length, float(length), abs_tol=0.003)


@pytest.mark.slow
def test_monaco(maps):
    monaco = apsp_viz.read_graph(maps / "monaco.graphml.gz", weight="length")
    network, rng = network_of(monaco), Random(0)
    settled = dict.fromkeys(("dijkstra", "a-star", "bidirectional"), 0)
    for source, target in (rng.sample(range(monaco.n), 2) for _ in range(6)):
        length = nx.dijkstra_path_length(network, source, target)
        for name in settled:
            result = apsp_viz.solve(monaco, name, monaco.labels[source], target=monaco.labels[target])
            assert (result.route.length, result.certified) == (length, True)
            settled[name] += result.counts["settled"]
    assert 0.35 < settled["a-star"] / settled["dijkstra"] < 0.65
