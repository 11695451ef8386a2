import re

import networkx as nx
import pytest

from apsp_viz import Graph, InputError, solve
from apsp_viz.cli import main
from apsp_viz.exact import show
from apsp_viz.exports.worksheet import EXERCISES, OwnWorksheet, Worksheet


@pytest.mark.slow
@pytest.mark.parametrize("name", EXERCISES)
def test_every_size_has_distinct_variants_that_the_seed_fixes(name):
    for n in EXERCISES[name].sizes:
        runs = Worksheet(name, 3, 7, n).runs()
        assert len(set(runs)) == 3
        assert {run.graph.n for run in runs} == {n}
    assert Worksheet(name, 2, 7, n).runs() == runs[:2] != Worksheet(name, 2, 8, n).runs()


def test_no_tie_rule_changes_a_variant():
    for run in Worksheet("dijkstra", 20).runs():
        distances = solve(run.graph, source="A").distances["A"]
        assert len(set(distances.values())) == run.graph.n


def test_the_answers_are_in_the_key_alone(tmp_path):
    assert main(["worksheet", "--count", "2", "--seed", "5", "-o", str(tmp_path / "w.html")]) == 0
    sheets, key = ((tmp_path / name).read_text().split("<section>")[1:] for name in ("w.html", "w-key.html"))
    for run, sheet, answers in zip(Worksheet("dijkstra", 2, 5).runs(), sheets, key, strict=True):
        cells, blanks = (re.findall(r"<td>(?:<b>)?(.*?)(?:</b>)?</td>", page) for page in (answers, sheet))
        assert cells[-7:] == [show(d) for d in solve(run.graph, source="A").exact["A"].values()]
        assert [cell for cell in blanks if cell] == list("1234567")
        assert "Certified" not in sheet


@pytest.mark.parametrize(
    ("fields", "cause"),
    [(("pettie",), "choose from"), (("spira", 0), "not 0"), (("spira", 1, 0, 40), "not 40")],
)
def test_bad_settings_are_named(fields, cause):
    with pytest.raises(InputError, match=cause):
        Worksheet(*fields)


OWN = [("Ås", "<b>", 2), ("Ås", "C", 2), ("C", "D", 0.5), ("<b>", "D", 6), ("D", "end", 1), ("lone", "C", 1)]


def test_a_sheet_on_her_own_graph_has_its_distances_and_a_rule_for_ties(tmp_path):
    (file := tmp_path / "g.csv").write_text("\n".join(",".join(map(str, arc)) for arc in OWN), "utf-8")
    assert (
        main(["worksheet", str(file), "--source", "C", "--undirected", "-o", str(tmp_path / "w.html")]) == 0
    )
    sheet, key = ((tmp_path / name).read_text("utf-8") for name in ("w.html", "w-key.html"))
    (peer := nx.Graph()).add_weighted_edges_from(OWN)
    distances = nx.single_source_dijkstra_path_length(peer, "C")
    cells = re.findall(r"<td>(?:<b>)?(.*?)(?:</b>)?</td>", key)
    assert list(map(float, cells[-6:])) == [distances[v] for v in peer]
    assert "first in the alphabet" in sheet
    assert "<b>" not in sheet.replace("<b>Arcs", "")


@pytest.mark.parametrize("name", EXERCISES)
def test_every_exercise_takes_a_graph_with_dead_ends_and_a_vertex_out_of_reach(name):
    graph = Graph.from_edges([(u, v, 1 if name == "bfs" else weight) for u, v, weight in OWN])
    worksheet = OwnWorksheet.on(graph, name, *((0, 3) if name == "a-star" else ()))
    assert "∞" in worksheet.html(key=True).partition("<table")[2]
    if name == "a-star":
        h = worksheet.run.settings.estimate
        assert all(h[u] <= weight + h[v] for u, v, weight in graph.arcs)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("random:complete:30:1:small", "room for 12"),
        ("example:detour --count 3", "not for a FILE"),
        ("--source A", "name its FILE"),
        ("example:detour --algorithm floyd-warshall --source A", "all pairs"),
        ("random:negative:6:1:small", "negative"),
    ],
)
def test_a_graph_or_flag_that_does_not_suit_is_named(words, cause, tmp_path, capsys):
    assert main(["worksheet", *words.split(), "-o", str(tmp_path / "w.html")]) == 2
    assert cause in capsys.readouterr().err
