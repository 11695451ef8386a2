"""`watch --test`: no right program is accused, and each planted mistake is found, on a small graph."""

import ast
import re
import tomllib
from pathlib import Path

import networkx as nx
import pytest

from apsp_viz.cli import main
from apsp_viz.watching.in_browser import watch_text
from apsp_viz.watching.testing import trial

STYLES = tomllib.loads(Path(__file__).with_name("styles.toml").read_text(encoding="utf-8"))
# The first mistake of each style is tried in a quick run, and the rest in a slow one.
MISTAKES = [
    pytest.param(name, *mistake, marks=[pytest.mark.slow] if number else [])
    for name, style in STYLES.items()
    for number, mistake in enumerate(style["mistakes"])
]


@pytest.fixture
def few_graphs(monkeypatch):
    monkeypatch.setattr(trial, "PLAIN_GRAPHS", 100)
    monkeypatch.setattr(trial, "SPECIAL_GRAPHS", 60)
    monkeypatch.setattr(trial, "SECOND_TRIES", 40)


def tried(name, right="", wrong=""):
    assert right in STYLES[name]["code"]
    return watch_text(STYLES[name]["code"].replace(right, wrong, 1), STYLES[name].get("stdin", ""), test=True)


@pytest.mark.parametrize("name", STYLES)
def test_a_right_program_passes(name, few_graphs):
    outcome = tried(name)
    assert outcome.status == 0, outcome.verdict
    assert re.search(r"also right on \d{3} random .* That is no proof", outcome.verdict)


@pytest.mark.slow
@pytest.mark.parametrize("name", STYLES)
def test_a_right_program_passes_on_all_the_graphs(name):
    assert tried(name).status == 0


@pytest.mark.parametrize(("name", "right", "wrong"), MISTAKES)
def test_a_planted_mistake_is_found(name, right, wrong, monkeypatch):
    monkeypatch.setattr(trial, "PLAIN_GRAPHS", 300)
    monkeypatch.setattr(trial, "SECOND_TRIES", 40)
    outcome = tried(name, right, wrong)
    assert outcome.status == 1, outcome.verdict
    assert outcome.recording.frames[outcome.frame].say.startswith("✗ Line")


def test_the_graph_that_is_printed_breaks_the_program_and_is_the_least():
    right, wrong = STYLES["heap-and-dicts"]["mistakes"][0]
    lines = tried("heap-and-dicts", right, wrong).verdict.splitlines()
    graph, source = map(ast.literal_eval, ast.parse(lines[1].strip()).body[0].value.args)
    network = nx.Graph([(u, v, {"weight": w}) for u in graph for v, w in graph[u].items()])
    assert sorted(w for _, _, w in network.edges(data="weight")) == [1, 1, 3]
    exec(STYLES["heap-and-dicts"]["code"].replace(right, wrong), names := {})
    truth, given = nx.single_source_dijkstra_path_length(network, source), names["dijkstra"](graph, source)[0]
    assert truth != given
    assert [ast.literal_eval(line[line.index("{") : -1]) for line in lines[2:4]] == [truth, given]
    assert not any("needs" in line for line in lines)


@pytest.mark.parametrize(
    ("name", "right", "wrong", "words"),
    [
        ("class-with-a-matrix", "if u is None", "if False", "needs a vertex that cannot be reached,"),
        (
            "contest-with-globals",
            "cost < dist",
            "cost <= dist",
            "does not end.\nThe failure needs an arc of weight 0,",
        ),
        ("floyd-warshall-with-next", "w < d[u][v]", "True", "needs parallel arcs,"),
        ("vertices-and-edges-as-objects", "__lt__", "before_in_order", "needs a tie between two distances,"),
    ],
)
def test_a_failure_says_what_it_needs(name, right, wrong, words, few_graphs):
    assert words in tried(name, right, wrong).verdict


@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        ("heap-and-dicts", "undirected graphs", "negative"),
        ("queue-of-paths", "without weights", "weight 0"),
        ("bellman-ford-in-a-class", "a negative arc", "undirected"),
    ],
)
def test_the_graphs_are_of_the_programs_own_kind(name, said, unsaid, few_graphs):
    verdict = tried(name).verdict
    assert said in verdict
    assert unsaid not in verdict


@pytest.mark.parametrize(
    ("name", "right", "changed", "reason"),
    [
        (
            "a-star-with-estimates",
            "    g, came",
            "    h = {'S': 5, 'A': 4, 'B': 6, 'C': 2, 'G': 0}\n    g, came",
            "line 4 holds data",
        ),
        (
            "heap-and-dicts",
            "    return",
            "    if not graph:\n        open('log', 'w')\n    return",
            "it uses open",
        ),
        (
            "heap-and-dicts",
            "    dist = ",
            "    graph = {'A': {'B': 2}, 'B': {'C': 1}, 'C': {}}\n    dist = ",
            "because it is not",
        ),
    ],
)
def test_where_it_cannot_be_called_again_it_says_why(name, right, changed, reason):
    outcome = tried(name, right, changed)
    assert outcome.status == 2
    assert outcome.verdict.startswith("Certified")
    assert reason in outcome.verdict


def test_of_the_predecessors_that_are_appended_the_last_counts(few_graphs):
    code = """
def search(graph, source):
    dist, via = {source: 0}, {}
    for _ in graph:
        for u in list(dist):
            for v, w in graph[u].items():
                if v not in dist or dist[u] + w < dist[v]:
                    dist[v] = dist[u] + w
                    via.setdefault(v, []).append(u)
    return dist, via
search({"A": {"B": 2, "C": 5}, "B": {"D": 1}, "C": {"D": 7}, "D": {}}, "A")
"""
    outcome = watch_text(code, test=True)
    assert outcome.status == 0, outcome.verdict
    assert "every predecessor" in outcome.verdict
    assert (
        watch_text(
            code.replace("via.setdefault(v, []).append(u)", "via.setdefault(v, [u])"), test=True
        ).status
        == 1
    )


def test_a_size_that_is_written_into_the_program_is_kept(few_graphs):
    code = STYLES["class-with-a-matrix"]["code"].replace("range(self.size)", "range(5)")
    assert "graphs of 5 vertices" in watch_text(code, test=True).verdict


def test_the_command_mentions_the_flag_and_fails_with_it(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    style = STYLES["heap-and-dicts"]
    Path("mine.py").write_text(style["code"].replace(*style["mistakes"][0]))
    assert main(["watch", "mine.py"]) == 0
    assert "Add --test" in capsys.readouterr().out
    assert main(["watch", "mine.py", "--test"]) == 1
    assert "Wrong at line 13" in capsys.readouterr().out
