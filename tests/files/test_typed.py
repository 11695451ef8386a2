"""Typed text comes back as the graph that was meant, or is refused: never as another graph."""

import base64
import io
import random
import zlib
from fractions import Fraction
from urllib.parse import quote

import openpyxl
import pytest

from apsp_viz.errors import InputError
from apsp_viz.files.outcome import AmbiguousError
from apsp_viz.files.reading import ReadOptions, read_bytes
from apsp_viz.graphs import limits
from tests.files.test_formats import read, told
from tests.files.typed_forms import FORMS, drawio, meaning


def attempt(text):
    try:
        return read(text).graph
    except InputError as error:
        return error


@pytest.mark.parametrize("form", FORMS, ids=lambda form: form.__name__)
@pytest.mark.parametrize("seeds", [20, pytest.param(60, marks=pytest.mark.slow)])
def test_a_random_graph_comes_back_or_is_refused(form, seeds):
    refused = 0
    for seed in range(seeds):
        text, meant = form(random.Random(seed))
        outcome = attempt(text)
        if isinstance(outcome, AmbiguousError):
            picked = [meaning(read_bytes(text.encode(), "", way).graph) for _, way, _ in outcome.choices]
            assert meant.meaning() in picked, text
        if isinstance(outcome, InputError):
            refused += 1
            continue
        assert meaning(outcome) == meant.meaning(), text
        ends = [None if v is None else outcome.labels[v] for v in (outcome.extras.start, outcome.extras.goal)]
        assert ends == [meant.start, meant.goal], text
    assert refused <= 6  # a tenth of the full count of seeds


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"a;b" -> 01: 1\n"O;" -> node: -10', "a;b>01 1, O;>node -10"),
        ("start a\na b\nb end", "start>a 1, a>b 1, b>end 1"),
        ("start: a 2\na: end 1", "start>a 2, a>end 1"),
        ("Vertices: A, B, C\nEdges:\nA B 3\nSource: A", "A>B 3, C"),
        ("4 2\nA B C D\nA B 3\nB C 4", "A>B 3, B>C 4, D"),
        ("3 3 1\n1 2 4\n2 3 1\n1 3 9", "1>2 4, 2>3 1, 1>3 9"),
        ("3 2 0 1 3 1 2 4", "0>1 3, 1>2 4"),
        ("1 2 5, 2 3 4", "1>2 5, 2>3 4"),
        ("0 -> 1 -> 2\n1 -> 0\n2 -> 0", "0>1 1, 0>2 1, 1>0 1, 2>0 1"),
        ("10,A,B,6\n20,A,C,2\n40,C,B,3", "A>B 6, A>C 2, C>B 3"),
        ("a,b,8,c,4\nb,c,2,a,1\nc,a,7,b,3", "a>b 8, a>c 4, b>c 2, b>a 1, c>a 7, c>b 3"),
        ("add_edge('node0', 'node1', w=5)\nadd_edge('node1', 'node2', w=2)", "node0>node1 5, node1>node2 2"),
        ("0 2 M\nM 0 3\n1 M 0", "0>1 2, 1>2 3, 2>0 1"),
        ("A: B-3, C-4\nB: C-1", "A>B 3, A>C 4, B>C 1"),
        ("Oslo: New York 5, Bern 3\nBern: New York 1", "Oslo>New York 5, Oslo>Bern 3, Bern>New York 1"),
        ("0 2 1 4 2 6\n1 1 2 1\n2 0", "0>1 4, 0>2 6, 1>2 1"),
        ("5 3\n2\n1 3\n2 4\n3\n\n", "1=2 1, 2=3 1, 3=4 1, 5"),
        ("Baden-Baden,Ulm,3\nUlm,Bonn,4", "Baden-Baden>Ulm 3, Ulm>Bonn 4"),
        ("0,0 0,1 5\n0,1 1,1 2", "0,0>0,1 5, 0,1>1,1 2"),
        ("0 100 40\n100 0 70\n40 70 0", "0>1 100, 0>2 40, 1>0 100, 1>2 70, 2>0 40, 2>1 70"),
        ("u,v,length,oneway\n1,2,5,False\n2,1,5,False\n2,3,4,-1", "1>2 5, 2>1 5, 3>2 4"),
        ("[[1, 2], [2], []]", "0>1 1, 0>2 1, 1>2 1"),
        ("{('A', 'B'): 3}", "A>B 3"),
        ("{0: [(1, 2), (2, 1)], 1: [(3, 2)], 2: [(3, 1)]}", "0>1 2, 0>2 1, 1>3 2, 2>3 1"),
        ("G = nx.Graph()\nG.add_weighted_edges_from([('a', 'b', 3)])", "a=b 3"),
        ("graph LR\nA[Home] --> B{Shop} --> C & D", "Home>Shop 1, Shop>C 1, Shop>D 1"),
        ("1 2 3\n2 3 1\n#\n1 3 5", "1>2 3, 2>3 1, 1>3 5"),
    ],
)
def test_look_alikes_are_told_apart(text, expected):
    assert told(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "3 2 A C\nA B 4\nB C 5",
        "3 2\nA C\nA B 4\nB C 5",
        "3\nA B C\n2\nA B 4\nB C 5\nA\nC",
        "3 2\nA\nB\nC\nA B 4\nB C 5\nA C",
        "3 2\n1 2 4\n2 3 5\n1\n3",
        "2\n3 2\nA B 4\nB C 5\nA C\n2 1\nA B 9\nA B",
        "2\n3 2 0 2\n0 1 4\n1 2 5\n2 1 0 1\n0 1 9",
        "3 2\n1 2 4\n2 3 5\n1 3\n2 1\n1 2 9\n1 2\n0 0",
        "Sample Input\n3 2\n1 2 4\n2 3 5\n1 3\nSample Output\n9",
        "Input\nCopy\n3 2 1 3\n1 2 4\n2 3 5\nOutput\nCopy\n1 2 3",
    ],
)
def test_a_contests_input_gives_its_graph_and_its_question(text):
    graph = read(text).graph
    assert (graph.n, graph.edges) == (3, ((0, 1, 4), (1, 2, 5)))
    assert (graph.extras.start, graph.extras.goal) == (0, 2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3 3\nA B 4\nB C5\nA C 9", "line 3.*no weight"),
        ("Id,Label\n1,Mill\n2,Quay", "line 1.*table of nodes"),
        ("A 0 0\nB 3 4\nC 5 1", "table of nodes"),
        ('{"type": "FeatureCollection", "features": []}', "GeoJSON"),
        ("A B 3\nB C 4\nA,C,9", "line 3: 'A,C,9'.*nearest form is an edge list, such as 'A B 4'"),
        ("A -> B 3\nand so on\nB -> C 4", "line 2.*nearest form is a list of arrows"),
        ("1 -> 2 3\n2 -> 3\n3 -> 4 1", "line 2.*no weight"),
        ("A: B 3, C\nB: C 1", "line 1.*a weight with each neighbour"),
        ("g.add_edge('a', 'b', 3)\nfor u in 'cd':\n  g.add_edge('a', u, 1)", "line 3.*not run"),
        ("edges = [[0, 1], [1, 2]], odds = [0.5, 0.2], n = 3", "'odds'"),
        ("from,to,km,oneway\na,b,3,maybe", "line 2.*'maybe'"),
        ("graph LR\nA -->|4| B\nB --> C", "line 3.*no weight"),
        ("A-B,oops\nA-C,7\nB-C,2\nC-D,1", "line 1"),
        ("g.add_edge('a', 'b', 3)\ng.add_edge('a', 'c', 4\ng.add_edge('b', 'c', 1)", "line 2.*not complete"),
        ("0 --> 1 = 5\n1 --> 2 = ?\n2 --> 0 = 4", "line 2"),
        ("n = 3\nflights = [[1,2,15],[1,3,2],[3,1,4x]]", "'4x'"),
        ("{0: [[1, 34]], 1: [[0, 4x]]}", "'4x'"),
        ("1,1,2,1\n2,1,4,?\n3,2,3,3\n4,3,1,9", "line 2"),
        ("A to B costs oops\nA to C costs 5\nB to C costs 4", "line 1"),
        ("to,weight\na,2\nb,3\na,4", "two columns of vertices"),
        ("Rome 3\nRome 4", "line 1.*may be a weight"),
        ("0 8 55 7\n8 0 59 52\n55 59 0 31\n7 52 31 ?", "line 4"),
        ("% bip unweighted\n1 1", "bipartite"),
    ],
)
def test_what_is_not_understood_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("3 2 1\n1 2 4\n2 3 1", ["--format edge-list", "--format sedgewick"]),
        ("0: 1 2\n1: 2 3\n2: 3 1\n3:", ["--variant unweighted", "--variant vertex-first"]),
        ("4 5\n0 1\n1 2\n2 3\n0 2\n1 3\n0 3", ["--variant all-arcs", "--variant with-query"]),
        ("1 2 5 7\n2 3 4 1\n3 4 2 2", ["--ends 1,2", "--ends 2,3"]),
        ("0 999 400\n999 0 700\n400 700 0", ["--no-edge inf", "--no-edge 999"]),
    ],
)
def test_close_readings_are_named_with_their_flags(text, flags):
    with pytest.raises(AmbiguousError) as raised:
        read(text)
    assert all(flag in str(raised.value) for flag in flags)
    for _, options, reading in raised.value.choices:
        assert read_bytes(text.encode(), "", options).graph == reading.graph


def test_the_user_can_say_which_columns_are_the_ends():
    text = "km,line,alpha,beta\n3,red,a,b\n4,blue,b,c"
    assert told(text, ends="beta,Alpha") == told(text, ends="4,3") == "b>a 3, c>b 4"
    with pytest.raises(InputError, match="no column 'gamma'; the columns are 'km'"):
        read(text, ends="alpha,gamma")
    with pytest.raises(InputError, match="this is DOT"):
        read("digraph { a -> b }", ends="1,2")


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (
            "# task\n3 2\n1\n1 2 4\n2 3 1\nEND",
            ["a comment", "3 vertices, 2 arcs", "start 1", "1 → 2: 4", "2 → 3: 1", "the end mark"],
        ),
        (
            ",A,B,C\nA,0,1,2\nB,,0,3\nC,4,,0\nSum,4,1,5",
            ["the names", "A → B: 1, C: 2", "B → C: 3", "C → A: 4", "a total"],
        ),
        ("g = {\n 'a': {'b': 2},\n 'b': {'a': 3},\n}", ["data", "a → b: 2", "b → a: 3", "data"]),
        ("A -- B 3\nC", ["A – B: 3", "the vertex C"]),
    ],
)
def test_each_line_is_explained(text, lines):
    assert read_bytes(text.encode(), explain=True).lines == dict(enumerate(lines, 1))


def test_natural_order_is_asked_for():
    text = "v10 v2 1\nv2 V1 2\nV1 10 3\n10 9 4\nstart = v2"
    assert read(text).graph.labels == ("v10", "v2", "V1", "10", "9")
    graph = read(text, order="natural").graph
    assert graph.labels == ("9", "10", "V1", "v2", "v10")
    assert (meaning(graph), graph.extras.start) == (meaning(read(text).graph), 3)


def test_a_compressed_drawing_is_read():
    text, meant = drawio(random.Random(2))
    model = text[text.index("<mxGraphModel") : text.index("</diagram>")]
    packed = base64.b64encode(zlib.compress(quote(model).encode(), wbits=-15)).decode()
    assert meaning(read(text.replace(model, packed)).graph) == meant.meaning()


def test_a_header_does_not_count_towards_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_ARCS", 500)
    monkeypatch.setattr("apsp_viz.files.parsing.tokens.MAX_ARCS", 500)
    text = "from,to,weight\n" + "a,b,1\n" * 500
    assert len(read(text).graph.edges) == 500
    with pytest.raises(InputError, match="limit of 500 arcs"):
        read(text + "a,b,1")


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def test_an_excel_cell_keeps_all_its_digits():
    weights = ["123456789.012345", "0.000123456789012345", "999999999999999"]
    data = workbook(*([1234567 + k, 1234568 + k, float(weight)] for k, weight in enumerate(weights)))
    graph = read(data).graph
    assert [edge.weight for edge in graph.edges] == list(map(Fraction, weights))
    assert graph.labels[0] == "1234567"


def test_a_formula_without_a_value_is_refused_by_cell_if_the_graph_needs_it():
    with pytest.raises(InputError, match="cell C2: the formula has no stored value"):
        read(workbook([None, "a", "b"], ["a", 0, "=2+3"], ["b", 4, 0]))
    with pytest.raises(InputError, match="cell C3"):
        read(workbook(["from", "to", "km"], ["a", "b", 2], ["b", "c", "=C2*2"]))
    assert told(workbook(["from", "to", "km"], ["a", "b", 2], ["Total", None, "=SUM(C2:C2)"])) == "a>b 2"


def test_options_that_do_not_exist_are_refused():
    with pytest.raises(InputError, match="no order 'random'; choose from natural"):
        read_bytes(b"a b 1", "", ReadOptions(order="random"))
