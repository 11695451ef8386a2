"""What is saved, as a file or in a link, opens again unchanged."""

import base64
import csv
import io
import json
import zlib
from dataclasses import replace
from fractions import Fraction
from random import Random

import igraph
import networkx as nx
import pytest

from apsp_viz.errors import InputError
from apsp_viz.exact import exact
from apsp_viz.files.packing import MAX_PACKED, pack, to_lists, unpack
from apsp_viz.files.reading import read_bytes
from apsp_viz.files.writers import WRITERS, to_arrows, to_csv
from apsp_viz.graphs.gallery import GALLERY
from apsp_viz.graphs.generators import generate
from apsp_viz.graphs.labels import tidy
from apsp_viz.graphs.model import Arc, Extras, Graph

AWKWARD = [
    *("=1+1", "'=x", "-", "--", "@A1", "<b>x</b>", "&amp;", 'say "hi"'),
    *("a,b", "a;b", "a -> b", "\\", "\\N", "x\\", "#", "% x"),
    *("//", "0", "1", "01", "inf", "nan", "source", "target"),
    *("weight", "graph", "node", "c", "p", "東京", "[", "{a}"),
    *("undirected", "*Vertices", "a|b", "1,5", "'", "null"),
]
LETTERS = [
    (0, 0x20),
    (0x20, 0x7F),
    (0x20, 0x7F),
    (0x7F, 0x500),
    (0x2000, 0x2070),
    (0x500, 0xD800),
    (0xE000, 0x110000),
]


def random_label(rng):
    letters = (chr(rng.randrange(*rng.choice(LETTERS))) for _ in range(rng.randint(1, 6)))
    return (rng.random() < 0.5 and tidy("".join(letters))) or rng.choice(AWKWARD)


def random_graph(rng):
    def weight():
        whole = rng.randint(-(size := 10 ** rng.choice([0, 1, 3, 30])), size)
        return exact(Fraction(whole, rng.choice([1, 1, 1000, rng.randint(2, 9)])))

    def coordinate():
        return rng.choice(
            [0.0, 1.0, 5e-324, -1e9, rng.uniform(-1, 1) * 10.0 ** rng.randint(-20, 9), rng.uniform(-9, 9)]
        )

    names = tuple(dict.fromkeys(random_label(rng) for _ in range(rng.randint(1, 6))))
    edges = tuple(Arc(*rng.choices(range(len(names)), k=2), weight()) for _ in range(rng.randint(0, 8)))
    points = tuple((coordinate(), coordinate()) for _ in names)
    placed = len(set(points)) == len(names) and rng.random() < 0.5
    return Graph(names, edges, rng.random() < 0.5, points if placed else None)


GRAPHS = [random_graph(Random(seed)) for seed in range(300)]


@pytest.mark.parametrize("graphs", [GRAPHS[:60], pytest.param(GRAPHS[60:], marks=pytest.mark.slow)])
def test_every_writer_round_trips(graphs):
    for graph in graphs:
        for name, writer in WRITERS.items():
            assert read_bytes(writer.write(graph).encode()).graph == graph, name
        assert unpack(pack(graph)) == graph


@pytest.mark.parametrize("count", [20, pytest.param(100, marks=pytest.mark.slow)])
def test_every_writer_keeps_the_start_and_the_goal(count):
    for k, graph in enumerate(GRAPHS[:count]):
        marks = Extras(start=k % graph.n, goal=None if k % 3 else 0)
        for name, writer in WRITERS.items():
            reading = read_bytes(writer.write(replace(graph, extras=marks)).encode())
            assert (reading.graph, reading.graph.extras, reading.asks) == (graph, marks, False), name


def test_the_editable_text_keeps_labels_and_arcs():
    def named(g):
        return set(g.labels), g.directed, [(g.labels[u], g.labels[v], w) for u, v, w in g.edges]

    for graph in (each for each in GRAPHS if each.edges):
        assert named(read_bytes(to_arrows(graph).encode()).graph) == named(graph)


def test_other_tools_read_what_we_write(tmp_path):
    graph = GALLERY["island"].graph
    expected = {frozenset((graph.labels[u], graph.labels[v])): float(w) for u, v, w in graph.edges}
    for other in (
        nx.parse_graphml(WRITERS["graphml"].write(graph)),
        nx.node_link_graph(json.loads(WRITERS["json"].write(graph)), edges="edges"),
    ):
        assert not other.is_directed()
        assert {frozenset((u, v)): w for u, v, w in other.edges(data="weight")} == expected
    (tmp_path / "g.graphml").write_text(WRITERS["graphml"].write(graph))
    assert igraph.Graph.Read_GraphML(str(tmp_path / "g.graphml")).es["weight"] == list(expected.values())


def test_a_formula_stays_text_in_a_spreadsheet():
    graph = Graph.from_edges([("=SUM(A1)", "+1", -2), ("@x", "-y", Fraction(1, 2))])
    rows = list(csv.reader(io.StringIO(to_csv(graph))))[1:]
    assert [row[:3] for row in rows] == [["'=SUM(A1)", "'+1", "-2"], ["'@x", "'-y", "0.5"]]


def test_a_file_from_a_newer_version_is_refused():
    graph = GALLERY["detour"].graph
    for name, old, new in (("json", '"version": 1', '"version": 2'), ("dimacs", "version 1", "version 2")):
        with pytest.raises(InputError, match="version '2'"):
            read_bytes(WRITERS[name].write(graph).replace(old, new).encode())


def link(data):
    return "1." + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


def test_a_link_of_version_1_keeps_opening():
    text = link(b'{"labels":["A","B"],"edges":[[0,1,"2.5"]],"directed":false,"positions":[[0,0],[1,2]]}')
    assert unpack(text) == Graph(("A", "B"), (Arc(0, 1, Fraction(5, 2)),), False, ((0, 0), (1, 2)))


GOOD = to_lists(Graph.from_edges([("a", "b", 1)]))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "damaged"),
        ("1.é", "damaged"),
        (pack(GALLERY["detour"].graph)[:-9], "damaged"),
        ("2.abc", "version '2'"),
        ("1." + "A" * MAX_PACKED, "limit of 7,000"),
        (link(b" " * 3_000_000), "once unzipped"),
        (link(b"[" * 50_000), "damaged"),
        (link(b"[1]"), "damaged"),
        *(
            (link(json.dumps(GOOD | change).encode()), cause)
            for change, cause in (
                ({"edges": [[0, 2, "1"]]}, "damaged"),
                ({"edges": [[0, 1, "x"]]}, "not a number"),
                ({"labels": ["a", "a"]}, "two vertices"),
                ({"labels": [1, 2]}, "damaged"),
                ({"positions": [[0, 0]]}, "damaged"),
                ({"positions": [[0, 0], [1, "nan"]]}, "damaged"),
            )
        ),
    ],
    ids=lambda value: value[:14],
)
def test_a_bad_link_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        unpack(text)


def test_a_class_sized_graph_fits_a_link_and_a_large_one_says_so():
    assert unpack(pack(generate("complete", 30))) == generate("complete", 30)
    with pytest.raises(InputError, match="too large for a link"):
        pack(generate("complete", 100))
