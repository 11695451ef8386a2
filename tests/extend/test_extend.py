import re
from dataclasses import replace
from pathlib import Path

import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient

import apsp_viz
from apsp_viz import extend as x
from apsp_viz.api import prepare
from apsp_viz.graphs.gallery import GALLERY
from apsp_viz.graphs.generators import generate
from apsp_viz.scenes.record import record
from examples.astar import astar, estimates, town
from examples.chain_heap import ChainHeap

ROOT = Path(__file__).parents[2]
MAPS = [town(), GALLERY["island"].graph, *(generate("geometric", 30, seed) for seed in range(6))]


def oracle(graph):
    network = nx.MultiDiGraph()
    network.add_weighted_edges_from((graph.labels[u], graph.labels[v], w) for u, v, w in graph.arcs)
    found = nx.single_source_dijkstra_path_length(network, graph.labels[0])
    return {label: found.get(label, x.INF) for label in graph.labels}


def joins_until(graph, algorithm, source, target):
    joined = [e.vertex for e in apsp_viz.steps(graph, algorithm, source) if e.kind == "join"]
    return joined.index(graph.vertex(target)) + 1


@pytest.mark.parametrize("graph", MAPS)
def test_astar_is_consistent_right_and_certified(graph):
    h = estimates(graph, graph.n - 1)
    assert any(h)
    assert all(h[u] <= weight + h[v] for u, v, weight in graph.arcs)
    result = apsp_viz.solve(graph, astar(graph.labels[-1]), graph.labels[0], heap="pairing")
    assert result.certified
    assert result.exact[graph.labels[0]] == oracle(graph)
    assert result.counts["relaxations"] > 0


def test_astar_finds_its_target_sooner_than_dijkstra_and_marks_it():
    sooner = joins_until(town(), astar("C5"), "B2", "C5")
    assert sooner < joins_until(town(), "dijkstra", "B2", "C5")
    [(_, mark)] = record(prepare(town(), astar("C5"), "B2", None)).marks
    assert f"{sooner} of 20" in mark


def test_a_wrong_solver_is_shown_the_arc_that_proves_it():
    graph, hasty = town(), astar("C5", haste=3)
    result = apsp_viz.solve(graph, hasty, "B2")
    closing = record(prepare(graph, hasty, "B2", None)).frames[-1]
    [a] = [int(key[1:]) for (_, key), state in closing.changes.items() if key[0] == "a" and state == "bad"]
    u, v, weight = graph.arcs[a]
    d = list(result.exact["B2"].values())
    assert d[u] + weight < d[v]
    assert not result.certified
    assert graph.arc_name(a) in closing.say


def test_astar_refuses_a_graph_without_coordinates():
    with pytest.raises(apsp_viz.InputError, match="coordinates"):
        apsp_viz.solve(replace(town(), positions=None), astar("C5"), "B2")


@pytest.mark.parametrize("graph", MAPS)
def test_an_own_heap_serves_dijkstra(graph):
    run = prepare(graph, "dijkstra", graph.labels[0], ChainHeap)
    assert "✓ Certified" in record(run).frames[-1].say
    result = apsp_viz.solve(graph, source=graph.labels[0], heap=ChainHeap)
    assert result.exact[graph.labels[0]] == oracle(graph)
    assert result.counts["heap_comparisons"] >= result.counts["swaps"] > 0


def test_a_wrong_heap_is_caught():
    class Queue(ChainHeap):
        def rise(self, item):
            yield from ()

    assert (
        "C→B can still be relaxed" in apsp_viz.solve(GALLERY["detour"].graph, source="A", heap=Queue).verdict
    )


def test_the_solver_in_the_docs_does_what_they_say(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    code, said = re.findall(
        r"```(?:python|text)\n(.*?)```", (ROOT / "docs/extending.md").read_text("utf-8"), re.S
    )[:2]
    exec(code, names := {})
    assert capsys.readouterr().out == said
    assert "data-player" in (tmp_path / "first-come.html").read_text("utf-8")
    assert "✗" in record(prepare(names["graph"], names["first_come"], None, None)).frames[-1].say


def test_the_example_notebook_runs():
    notebook = nbformat.read(ROOT / "examples" / "notebook.ipynb", 4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": ROOT / "examples"}}).execute()
    shown = [output["data"] for cell in notebook.cells for output in cell.get("outputs", ())]
    assert sum(data.get("text/html", "").startswith("<iframe") for data in shown) == 3
    assert "can still be relaxed" in shown[-1]["text/plain"]
