"""Each format, as tools and people write it, gives the graph that its author meant."""

import bz2
import gzip
import io
import lzma
import random
import re
import subprocess
import sys
import zipfile

import numpy as np
import openpyxl
import pytest

from apsp_viz.errors import InputError
from apsp_viz.exact import spell
from apsp_viz.files.reading import FORMATS, ReadOptions, read_bytes
from tests.files.typed_forms import FORMS


def read(text, **options):
    return read_bytes(text.encode() if isinstance(text, str) else text, "", ReadOptions(**options))


def told(text, **options):
    """The graph in a few words: "a>b 2", with = for an undirected edge, then the vertices without arcs."""
    graph = read(text, **options).graph
    names, sign = graph.labels, ">" if graph.directed else "="
    alone = [name for v, name in enumerate(names) if not any(v in edge[:2] for edge in graph.edges)]
    return ", ".join([f"{names[u]}{sign}{names[v]} {spell(w)}" for u, v, w in graph.edges] + alone)


ABC = "a>b 2.5, b>c 4"
ZERO_ONE = "0>1 2.5, 1>2 4"
ONE_TWO = "1>2 2.5, 2>3 4"
YED = """<graphml xmlns:y="y"><key for="node" id="n" yfiles.type="nodegraphics"/>
<graph edgedefault="directed"><node id="g"><graph edgedefault="directed">
<node id="g::0"><data key="n"><y:ShapeNode><y:Geometry x="0" y="0" width="2" height="2"/>
<y:NodeLabel>a<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node></graph></node>
<node id="1"><data key="n"><y:ShapeNode><y:Geometry x="4" y="6" width="2" height="2"/>
<y:NodeLabel>b</y:NodeLabel></y:ShapeNode></data></node>
<edge source="g::0" target="1"><data key="e"><y:PolyLineEdge><y:EdgeLabel>2,5</y:EdgeLabel></y:PolyLineEdge>
</data></edge></graph></graphml>"""

GOOD = [
    # Edge lists
    ("a b 2.5\nb c 4", ABC),
    ("a b 0\nb c 2\na c 5", "a>b 0, b>c 2, a>c 5"),
    ("a b 1e-10", "a>b 0.0000000001"),
    ("a\nb c -4", "b>c -4, a"),
    ("a", "a"),
    ("s t 4\nx x -2", "s>t 4, x>x -2"),
    ("u v 3\nv w 1", "u>v 3, v>w 1"),
    ("u v\nv w", "u>v 1, v>w 1"),
    ("Start End 3\nEnd Start 1", "Start>End 3, End>Start 1"),
    ("c p 3\np a 1\na c 2", "c>p 3, p>a 1, a>c 2"),
    ("0 1 4\n1 2 3\n0 2 9", "0>1 4, 1>2 3, 0>2 9"),
    ("0 1 2\n1 2 5\n2 0 3", "0>1 2, 1>2 5, 2>0 3"),
    ("1,2,0\n2,3,0\n3,1,0", "1>2 0, 2>3 0, 3>1 0"),
    ("0 1 5\n0 2 1\n2 1 0\n1 3 1", "0>1 5, 0>2 1, 2>1 0, 1>3 1"),
    ("0 1 5\n1 0 3", "0>1 5, 1>0 3"),
    ("1 2\n2 3\n3 1", "1>2 1, 2>3 1, 3>1 1"),
    ("a b 2,5\nb c 4", ABC),
    ("a\t\tb\t2.5\nb\tc\t4", ABC),
    ("a, b, 2.5\n\n,,\nb, c, 4,", ABC),
    ("# roads\na b 2.5 # new\nb c 4;", ABC),
    ("undirected\na b 2.5", "a=b 2.5"),
    ("a b 2.5\nb c 4\na c ∞\nc a -", ABC),
    ("a b −3", "a>b -3"),
    ('"New York" Boston 215', "New York>Boston 215"),
    ("New York   Boston   215\nBoston   Salem   16", "New York>Boston 215, Boston>Salem 16"),
    ("Aix - Sud,Nice,3\nNice,Aix - Sud,4", "Aix - Sud>Nice 3, Nice>Aix - Sud 4"),
    ("(0, 0);(0, 1);3", "(0, 0)>(0, 1) 3"),
    ("Roads of 2024\n\nFROM,TO,COST\na,b,2.5\nb,c,4", ABC),
    ("From London to Paris\nfrom to km\na b 2.5\nb c 4", ABC),
    ("My small road network\na b 2.5\nb c 4", ABC),
    ("sep=;\nLänge;Nach;Von\n2,5;b;a\n4;c;b", ABC),
    ("Откуда;Куда;Вес\na;b;2,5\nb;c;4", ABC),
    ("from;to;km\na;b;1.234,5\nb;c;1 000", "a>b 1234.5, b>c 1000"),
    ('from,to,km\na,b,"1,234.5"', "a>b 1234.5"),
    ("from,to,length\na,b,2.5 km\nb,c,4 km", ABC),
    ("alpha,beta,toll\na,b,2.5\nb,c,4", ABC),
    ("toll,alpha,beta\n2.5,a,b\n4,b,c", ABC),
    ("i j c\n0 1 2.5\n1 2 4", ZERO_ONE),
    ("from,to,weight\n0,1,5\n1,0,3\n2,1,0", "0>1 5, 1>0 3, 2>1 0"),
    (",source,target,effort\n0,a,b,2.5\n1,b,c,4", ABC),
    ('"from" "to" "w"\n"1" "a" "b" 2.5\n"2" "b" "c" 4', ABC),
    ("#,from,to,cost\n1,a,b,2.5\n2,b,c,4", ABC),
    ("Source,Target,Type,Id,Label\na,b,Undirected,7,", "a=b 1"),
    ("| from | to | cost |\n|---|---|---|\n| a | b | 2.5 |\n| b | c | 4 |", ABC),
    ("a b {'weight': 2.5}\nb c {'weight': 4, 'name': \"St John's\"}", ABC),
    ("```csv\na,b,２．５\nb,c,4\nTotal,,6.5\n```", ABC),
    # Matrices
    (",a,b,c\na,0,2.5,\nb,,0,4\nc,,,0", ABC),
    ("\ta\tb\tc\na\t-\t2,5\t∞\nb\t-\t-\t4\nc\t-\t-\t-", ABC),
    ("  a b c\na 0 2.5 -\nb - 0 4\nc - - 0", ABC),
    ("Distances\nfrom/to,C,A,B\na,0,0,2.5\nb,4,0,0\nc,0,0,0\nAll in km", ABC),
    ("a,b,c\n0,2.5,-1\n-1,0,4\n-1,-1,0", ABC),
    ("a 0 2.5 inf\nb inf 0 4\nc inf inf 0", ABC),
    (",V1,V2,V3\na,0,2.5,NA\nb,NA,0,4\nc,NA,NA,0", ABC),
    (",1,2,3\n1,0,2.5,99999\n2,99999,0,4\n3,99999,99999,0", ONE_TWO),
    ("0 2.5 0\n0 0 4\n0 0 0", ZERO_ONE),
    ("3\n0 2.5 INF\nINF 0 4\nINF INF 0", ZERO_ONE),
    ("0 - 1\n- 0 -\n2 - 0", "0>2 1, 2>0 2, 1"),
    ("0 0 inf\ninf 0 -1\ninf inf 0", "0>1 0, 1>2 -1"),
    ("0 -1 0\n0 0 -2\n0 0 0", "0>1 -1, 1>2 -2"),
    ("0,3\n4,0", "0>1 3, 1>0 4"),
    (",a,b\na,-1,3\nb,,0", "a>a -1, a>b 3"),
    (",a,b,c\na,0\nb,1,0\nc,2,3,0", "a=b 1, a=c 2, b=c 3"),
    ("[[0, 2.5, float('inf')], [None, 0, 4], [math.inf, inf, 0]]", ZERO_ONE),
    ("[[0.  2.5 0. ]\n [0.  0.  4. ]\n [0.  0.  0. ]]", ZERO_ONE),
    ("W = [0 2.5 Inf; Inf 0 4; Inf Inf 0];", ZERO_ONE),
    ('{"labels": ["a", "b", "c"], "matrix": [[0, 2.5, null], [null, 0, 4], [null, null, 0]]}', ABC),
    ("b,name,c,a,Remarks\n2.5,a,0,0,ok\n0,b,4,0,\n0,c,0,0,new", ABC),
    # Arrows
    ("a -> b: 2.5\nb → c 4", ABC),
    ("a->b 2,5; c<-b=4", ABC),
    ("a -> b (2.5), b --> c [weight=4]", ABC),
    ("a -2.5-> b --4--> c", ABC),
    ("a -- b 3\nc", "a=b 3, c"),
    ("a - b 3\nb - c -1", "a=b 3, b=c -1"),
    ("1 -- 2 3\n2 -- 3 4", "1=2 3, 2=3 4"),
    ("a <-> b 3\nb -> c -1", "a>b 3, b>c -1, b>a 3"),
    ("a -> b -> c", "a>b 1, b>c 1"),
    ("New York -> Route 66: 1/3", "New York>Route 66 1/3"),
    ("a: b 2.5, c 7\nb: c(4)\nc:", "a>b 2.5, a>c 7, b>c 4"),
    ("0: (1, 2.5)\n1: (2, 4)", ZERO_ONE),
    ("g.add_edge('a', 'b', weight=2.5)\ng.add_edge('b', 'c', 4)", ABC),
    ("a: b c", "a>b 1, a>c 1"),
    ("a to b 2.5\nb to c: 4", ABC),
    ("a-b 3\nb-c:4", "a=b 3, b=c 4"),
    ("int g[3][3] = {{0, 2.5, 0}, {0, 0, 4}, {0, 0, 0}};", ZERO_ONE),
    # Sedgewick and Wayne, DIMACS, Matrix Market, Pajek
    ("4\n2\n0 1 2.5\n1 2 4", ZERO_ONE + ", 3"),
    ("4\n0 1 2.5\n1 2 4\n2 3 1", ZERO_ONE + ", 2>3 1"),
    (
        '<graphml><graph><node id="0"/><edge vertex1="0" vertex2="0" isDirect="true"/></graph></graphml>',
        "0>0 1",
    ),
    ("Creator Gephi graph [ node [ id 1 ] node [ id 2 isGroup 1 ] ]", "1"),
    ("3 2\n1 2 2.5\n2 3 4", ONE_TWO),
    ("c x\np sp 3 2\na 1 2 2.5\nc y\na 2 3 4", ONE_TWO),
    ("p edge 3 1\ne 1 2", "1=2 1, 3"),
    ("p min 2 1\nn 1 5\na 1 2 0 9 4", "1>2 4"),
    ("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 .25D1\n2 3 0", "1>2 2.5, 2>3 0"),
    ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", "2=1 1"),
    ("%%MatrixMarket matrix coordinate integer skew-symmetric\n2 2 1\n2 1 3", "2>1 3, 1>2 -3"),
    ("%%MatrixMarket matrix array real symmetric\n2 2\n0\n3\n0", "1=2 3"),
    ('*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Arcs\n1 2 2.5 c Red\n*Edges\n2 3 4', ABC + ", c>b 4"),
    ("*Network x\n*Vertices 3\n*Edgeslist\n1 2 3\n*Partition p\n*Vertices 3\n1", "1=2 1, 1=3 1"),
    ("*vertices 3\n*matrix\n0 2.5 0\n0 0 4\n0 0 0", ONE_TWO),
    # TSPLIB: the distances are worked out from the specification's formulas
    *(
        (
            f"DIMENSION : 2\nEDGE_WEIGHT_TYPE : {kind}\nNODE_COORD_SECTION\n1 0 0 0\n2 1.0 2.2 6\nEOF",
            f"1=2 {d}",
        )
        for kind, d in {"EUC_2D": 2, "CEIL_2D": 3, "MAN_2D": 3, "MAX_3D": 6, "EUC_3D": 6, "ATT": 1}.items()
    ),
    ("DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 0 -1.30", "1=2 167"),
    ("TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_SECTION\n9999 0\n4 9999", "1>2 0, 2>1 4"),
    ("DIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n-1", "1=2 1, 1=3 1"),
    # GraphML, GEXF, GML, DOT
    (YED, "a>b 2.5"),
    (
        '<graphml><key id="k" for="edge" attr.name="Toll"><default>4</default></key>'
        '<graph edgedefault="undirected">'
        '<edge source="a" target="b" directed="true"><data key="k">2.5</data></edge>'
        '<edge source="b" target="c"/><node id="a"/><node id="b"/><node id="c"/></graph></graphml>',
        ABC + ", c>b 4",
    ),
    (
        '<gexf><graph><attributes class="edge"><attribute id="0" title="km"/></attributes><nodes>'
        '<node id="0" label="x"/><node id="1" label="x"/></nodes><edges>'
        '<edge source="0" target="1"><attvalues><attvalue for="0" value="3"/></attvalues></edge>'
        "</edges></graph></gexf>",
        "0=1 3",
    ),
    (
        'graph [ node [id 1 label "&#228; &amp;"] node [id 2 label "b"] edge [source 1 target 2 label "3"]]',
        "ä &=b 3",
    ),
    ("digraph { a:n -> b [label=2.5]; /* x */ edge [label=<<b>4</b>>] b -> c }", ABC),
    ('// x\nstrict graph "g" { rankdir=LR; a -- b [weight=1]; b -- a [weight=2] }', "a=b 2"),
    ("digraph { subgraph s { edge [len=3] a -> {b c} } b -> c [len=1, dir=back] }", "a>b 3, a>c 3, c>b 1"),
    ('digraph { 1 [label="a"] 2 [label="b" + "c"] 1 -> 2 [penwidth=3] }', "a>bc 1"),
    ('digraph { a -> b [label="2.5", weight=100]; b -> c [label=" 4 "] }', ABC),
    # JSON and dictionaries
    ('{"a": {"b": 2.5}, "b": {"c": {"weight": 4}}}', ABC),
    ("graph = {\n  'a': {'b': 2.5},  # first\n  'b': {'c': 4},\n}", ABC),
    ("const g = {a: {b: 2.5}, b: {c: 4}, c: {}};", ABC),
    ("{'a': [('b', 2.5)], 'b': [(4, 'c')]}", ABC),
    ("{0: {1: 2.5}, 1: {2: 4}}", ZERO_ONE),
    ("[('a', 'b', 2.5), ('b', 'c', 4)]", ABC),
    ("(a, b, 2.5)\n(b, c, 4)", ABC),
    ('[{"from": "a", "to": "b", "cost": 2.5}, {"from": "b", "to": "c", "cost": "4"}]', ABC),
    ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 3}]}', "b>a 3"),
    ('{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": 0}]}', "1>0 1"),
    (
        '{"graph": {"directed": false, "nodes": {"a": {}, "b": {}},'
        '"edges": [{"source": "a", "target": "b"}]}}',
        "a=b 1",
    ),
]


@pytest.mark.parametrize(("text", "expected"), GOOD, ids=lambda text: text[:24])
def test_reads(text, expected):
    assert told(text) == expected


def test_every_format_has_a_sample():
    texts = [text for text, _ in GOOD] + [form(random.Random(1))[0] for form in FORMS]
    texts += ["S.#\n..#\n#.G", "type octile\nheight 1\nwidth 2\nmap\n.."]
    assert {read(text).format for text in texts} == set(FORMATS)


@pytest.mark.parametrize(
    ("text", "guess"),
    [
        ("0 2 0\n0 0 4\n1 0 0", "0 was read as no arc"),
        (",a,b\na,0,-1\nb,2,0", "−1 was read as no arc"),
        (",a,b,c\na,0,0,\nb,,0,1\nc,,,0", "0 was read as a weight"),
        ("from,to,time,cost\na,b,1,2", "'cost', but could also be 'time'"),
        ("a;b;1,234", "decimal comma"),
        ("p sp 2 5\na 1 2 1", "declares 5 arcs"),
        ("Rome Pisa 1\nRome. Bari 2", "differ only in a full stop"),
        ("Rome Pisa 1\nrome Bari 2", "differ only in case"),
        ("Köln Bonn 1".encode("cp1252"), "cp1252"),
    ],
)
def test_never_guesses_in_silence(text, guess):
    reading = read(text)
    assert any(guess in sentence for sentence in reading.guesses)
    assert set(reading.guesses) < set(reading.notices)


def test_each_choice_can_be_overridden():
    square = "0 1 5\n1 0 0\n2 1 0"
    assert told(square, format="edge-list") == "0>1 5, 1>0 0, 2>1 0"
    assert "1>2 0" in told(square, no_edge="inf")
    assert told(square, no_edge="1") == "0>2 5, 1>2 0, 2>0 2"
    assert told("1 2 3\n4 5 6\n7 8 9", format="matrix").startswith("0>0 1, 0>1 2")
    assert told("a b 1\nb a 1\nb a 2", directed=False) == "a=b 1, b=a 2"
    assert told("a -- b 1", directed=True) == "a>b 1"
    assert (
        told("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 3", directed=True) == "2>1 3, 1>2 3"
    )
    table = "from,to,time,cost\na,b,1,2\nb,c,-1,5"
    assert told(table, weight="TIME", no_edge="-1") == "a>b 1, c"
    assert told(table, weight="none") == "a>b 1, b>c 1"
    with pytest.raises(InputError, match="no attribute 'km'; they have 'time', 'cost'"):
        read(table, weight="km")


def zipped(data):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("graph.txt", data)
    return buffer.getvalue()


def test_encodings_and_archives_change_nothing():
    text = "from,to,cost\r\nKöln,Besançon,2\r\n"
    forms = [text.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")]
    forms += [pack(text.encode()) for pack in (gzip.compress, bz2.compress, lzma.compress, zipped)]
    assert {told(form) for form in forms} == {"Köln>Besançon 2"}
    for names, page in (("Москва,Тверь", "cp1251"), ("北京,上海", "gb2312"), ("東京,大阪", "cp932")):
        assert told(f"{names},2".encode(page)) == names.replace(",", ">") + " 2"


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_an_archive_is_read_whole_or_not_at_all(pack):
    rng = random.Random(1)
    first, second = ("".join(f"{tail} v{k} {rng.random()}\n" for k in range(900)).encode() for tail in "ab")
    assert len(read(pack(first) + pack(second)).graph.edges) == 1800
    for damaged in (pack(first)[:6000], pack(first)[:-4], pack(first) + pack(second)[:6000]):
        with pytest.raises(InputError, match="cut short"):
            read(damaged)


def test_a_workbook_gives_the_sheet_that_holds_a_graph():
    book = openpyxl.Workbook()
    book.active.append(["Some notes on this workbook"])
    sheet = book.create_sheet("Roads")
    for row in (["Roads"], [], [None, "from", "to", "km"], [None, 1, 2, 1.1 + 1.4], [None, 2, 3, 4.0]):
        sheet.append(row)
    book.save(buffer := io.BytesIO())
    assert told(buffer.getvalue()) == ONE_TWO
    sheet.append([None, 3, 4, "far"])
    book.save(buffer := io.BytesIO())
    with pytest.raises(InputError, match=r"sheet 'Roads', row 6.*'far'"):
        read(buffer.getvalue())


def test_positions_have_y_upwards():
    assert read(YED).graph.positions == ((1, -1), (5, -7))


@pytest.mark.parametrize(
    "layout", [f"{t}{d}_{o}" for t in ("UPPER", "LOWER") for d in ("", "_DIAG") for o in ("ROW", "COL")]
)
def test_each_tsplib_layout(layout):
    full = np.array([[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]])
    mask = np.tri(4, k=0 if "DIAG" in layout else -1, dtype=bool)
    mask = mask.T if "UPPER" in layout else mask
    values = full.T[mask.T] if "COL" in layout else full[mask]
    text = f"DIMENSION: 4\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{' '.join(map(str, values))}"
    assert set(read(text).graph.arcs) == {(u, v, full[u, v]) for u in range(4) for v in range(4) if u != v}


def test_reading_a_table_imports_no_heavy_library():
    code = (
        "import sys; from apsp_viz.files.reading import read_bytes; read_bytes(b'a,b,1');"
        "print([m for m in ('pandas', 'scipy', 'openpyxl', 'networkx') if m in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def damaged(text, rng):
    pieces = re.findall(r"\w+|\W", text)
    junk = [
        '"',
        "'",
        "\n",
        ",",
        " ",
        "[",
        "]",
        "{",
        "}",
        "-",
        "->",
        "0",
        "1",
        "²",
        "٣",
        "1e9",
        "null",
        "\\",
        "é",
        ":",
    ]
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(pieces) + 1)
        pieces[at : at + rng.choice((0, 1, 1, 3, 99))] = rng.choice(
            ([], [rng.choice(junk)], rng.sample(pieces or junk, 1))
        )
    return "".join(pieces)


@pytest.mark.parametrize("rounds", [4, pytest.param(20, marks=pytest.mark.slow)])
def test_damaged_input_gives_a_graph_or_a_one_line_error(rounds):
    rng = random.Random(5)
    errors = []
    for text, _ in GOOD * rounds:
        text, forced = damaged(text, rng), rng.choice([None] * 50 + list(FORMATS))
        try:
            graph = read(text, format=forced).graph
        except InputError as error:
            errors.append(str(error))
        else:
            assert len(set(graph.labels)) == graph.n > 0, text
    assert 25 * rounds < len(errors) < 0.95 * rounds * len(GOOD)
    assert not [message for message in errors if "\n" in message or len(message) > 400]
