"""Small inputs of kinds that other shortest-path software has got wrong, under every algorithm."""

import json
from fractions import Fraction

import networkx as nx
import pytest

import apsp_viz
from apsp_viz.errors import InputError
from apsp_viz.exact import INF, show
from apsp_viz.files.reading import ReadOptions, read_bytes, read_path
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import refusal

# The others are held to the same kinds of input in test_routes.py.
WHOLE = [
    name for name, each in ALGORITHMS.items() if not (each.traits.needs_target or each.traits.counts_arcs)
]
ANY = {name for name, algorithm in ALGORITHMS.items() if algorithm.accepts == "any"}
ACYCLIC = ANY | {"topological"}


def graph_of(arcs, vertices=()):
    return Graph.from_edges(map(str.split, arcs.split(",")), vertices=vertices)


# The graph, who must accept it, and the distances from its first vertex or the negative cycle.
CASES = {
    "zero weight": (graph_of("a b 0, b c 2, a c 5"), ALGORITHMS, {"c": 2}),
    "tiny weight": (graph_of("a b 1e-10, b c 1, a c 3"), ALGORITHMS, {"c": Fraction("1.0000000001")}),
    "parallel arcs": (graph_of("a b 7, a b 2, a b 9"), ALGORITHMS, {"b": 2}),
    "negative loop": (graph_of("a b 3, b b -1"), ANY, ["b"]),
    "infinity plus negative": (graph_of("b c -4", "a"), ACYCLIC, {"b": INF, "c": INF}),
    "decimals tie": (graph_of("s a 1.1, a t 2.2, s t 3.3"), ALGORITHMS, {"t": Fraction("3.3")}),
    "zero cycle": (graph_of("a b 0.2, b c 1.4, c a -1.6"), ANY, {"c": Fraction("1.6")}),
    "through a zero cycle": (graph_of("s a 2, a b 5, b a -5, b t 1"), ANY, {"t": 8}),
    "negative arc": (graph_of("s a 2, s b 3, b a -2, a t 1"), ACYCLIC, {"t": 2}),
}


def test_the_algorithms_for_negative_arcs_say_so():
    single = {
        "ford",
        "bellman-ford",
        "bellman-ford-queue",
        "dijkstra-reopen",
        "partition-index",
        "partition-sign",
    }
    assert single | {"floyd-warshall", "johnson", "min-plus", "min-plus-sorted"} <= ANY


@pytest.mark.parametrize("name", WHOLE)
@pytest.mark.parametrize("case", CASES)
def test_hard_case(case, name):
    graph, accepting, expected = CASES[case]
    first = graph.labels[0]
    for source in (first, None):
        if name not in accepting:
            with pytest.raises(InputError, match="bellman-ford takes"):
                apsp_viz.solve(graph, algorithm=name, source=source)
            continue
        result = apsp_viz.solve(graph, algorithm=name, source=source)
        assert result.certified
        if isinstance(expected, list):
            assert result.negative_cycle == expected
        else:
            assert {v: result.exact[first][v] for v in expected} == expected
        if case == "through a zero cycle":
            assert result.path("s", "t") == ["s", "a", "b", "t"]
        if case == "decimals tie":
            assert (show(result.exact["s"]["t"]), result.distances["s"]["t"]) == ("3.3", 3.3)


@pytest.mark.parametrize("name", sorted(ANY))
def test_a_negative_cycle_out_of_reach_stops_only_all_pairs(name):
    graph = graph_of("s t 4, x x -2")
    assert apsp_viz.solve(graph, algorithm=name, source="s").exact == {"s": {"s": 0, "t": 4, "x": INF}}
    assert apsp_viz.solve(graph, algorithm=name).negative_cycle == ["x"]


@pytest.mark.parametrize("name", sorted(set(ALGORITHMS) - ACYCLIC))
def test_a_refusal_names_the_negative_arc(name):
    with pytest.raises(InputError, match="b→a weighs −2"):
        apsp_viz.solve(CASES["negative arc"][0], algorithm=name, source="s", target="t")


def test_not_a_number_names_its_line():
    with pytest.raises(InputError, match="line 2"):
        read_bytes(b"s b 1\ns a NaN\n", "arcs.txt")


@pytest.mark.parametrize("name", [*WHOLE, "bfs"])
def test_ties_never_compare_labels(name):
    ends = [7, (0, 1), "x"]
    network = nx.DiGraph([("s", end, {"weight": 2}) for end in ends])
    row = apsp_viz.solve(network, algorithm=name, source="s").distances["s"]
    assert [row[end] for end in ends] == [2, 2, 2]


@pytest.fixture(scope="module")
def public_files(public_graphs):
    """The largest takes seconds, and shows nothing that the others do not."""
    entries = json.loads((public_graphs / "expected.json").read_text())
    options = {True: ReadOptions(directed=False), False: ReadOptions()}
    return [
        (entry, read_path(public_graphs / entry["file"], options["--undirected" in entry["options"]]).graph)
        for entry in entries
        if entry["file"] != "rome99.gr"
    ]


@pytest.mark.parametrize("name", sorted(ACYCLIC | {"pettie"}))
@pytest.mark.slow
def test_public_files(name, public_files):
    solved = 0
    for entry, graph in public_files:
        if refusal(ALGORITHMS[name], graph) or (ALGORITHMS[name].traits.matrix_round and graph.n > 70):
            continue
        result = apsp_viz.solve(graph, algorithm=name, source=entry["source"])
        assert result.certified, entry["file"]
        if entry["distances"] == "negative cycle":
            assert result.negative_cycle
        else:
            [row] = result.distances.values()
            found = {v: None if d == INF else d for v, d in row.items()}
            assert found == pytest.approx(entry["distances"]), entry["file"]
        solved += 1
    assert solved
