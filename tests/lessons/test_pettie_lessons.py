"""What the two lessons on Pettie's algorithm say in their own words is true of the runs."""

import math
from random import Random

import pytest

from apsp_viz.events import finish
from apsp_viz.graphs.gallery import GALLERY
from apsp_viz.graphs.pettie_families import broom
from apsp_viz.lessons import catalog
from apsp_viz.lessons.staging import stage
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run


def counts(graph, name, source, **settings):
    return finish(Run(graph, ALGORITHMS[name], source, Settings(**settings)).steps())[1]


def shown(recording, stop):
    """The hierarchy at a stop: for each title, the number with it."""
    slots = {k: v for frame in recording.frames[: stop.at + 1] for k, v in frame.changes.items()}
    nodes = (node for (panel, key), node in slots.items() if (panel, key[0]) == ("hierarchy", "n") and node)
    return {node[2]: node[3] for node in nodes}


@pytest.mark.slow
def test_the_lesson_on_brooms():
    recording, _ = stage(catalog.library()["brooms"])
    _, blind, bound, paid, filing, bargain, shared = recording.stops
    graph = GALLERY["broom"].graph
    shuffle = {graph.labels[v]: str(weight) for u, v, weight in graph.arcs if u == 0 and weight}
    orders = math.factorial(len(shuffle))
    assert blind.question.answers == [str(orders)]
    assert f"{orders} orders apart takes {math.ceil(math.log2(orders))} " in bound.text
    assert {name: shown(recording, paid)[name] for name in shuffle} == shuffle

    [group] = (frame.event for frame in recording.frames if frame.event and frame.event.kind == "component")
    assert filing.text.startswith(f"{graph.labels[recording.frames[filing.at].event.node]} is at distance 5")
    assert f"of the {group.buckets} buckets" in filing.text
    unprepared = Run(graph, ALGORITHMS["pettie"], 0, Settings(k=100)).steps()
    searches = [e.comparisons for e in unprepared if e.kind == "place"]
    assert f"at {min(searches)} or {max(searches)} comparisons" in filing.text
    filed = counts(graph, "pettie", 0)["place_comparisons"]
    assert f"by {filed} comparisons, where searches without predictions take {sum(searches)}." in bargain.text
    assert f"makes {counts(graph, 'dijkstra', 0, heap='fibonacci')['comparisons']}." in bargain.text

    large, pairs = broom(128, Random(0)), 128**2
    ours, theirs = counts(large, "pettie", None), counts(large, "dijkstra", None, heap="fibonacci")
    assert f"take {ours['comparisons'] / pairs:.1f} comparisons" in shared.text
    assert f"against {theirs['comparisons'] / pairs:.1f} " in shared.text
    assert f"compared {ours['integer_comparisons'] / pairs:.1f} times" in shared.text


def test_the_lesson_on_the_hierarchy():
    recording, _ = stage(catalog.library()["pettie"])
    *_, built, predicted, two, far, pause, _ = recording.stops
    assert [shown(recording, built)[title] for title in ("C1", "C2", "C3")] == ["2", "4", "50"]
    assert [shown(recording, predicted)[title] for title in ("a,b", "c", "d")] == ["0", "1", "1"]
    assert [shown(recording, two)[title] for title in ("c", "d", "C2")] == ["2", "3", "∞"]
    assert [shown(recording, far)[title] for title in ("d", "C2", "e")] == ["2", "99", ""]
    assert [shown(recording, pause)[title] for title in ("C2", "f")] == ["", "104"]
    graph = GALLERY["two-scales"].graph
    assert 3 * counts(graph, "dijkstra", 0)["comparisons"] < counts(graph, "pettie", 0)["comparisons"]
