"""Links that are damaged or unusual, run with no browser."""

import pytest

from apsp_viz import Graph
from apsp_viz.files.packing import pack
from apsp_viz.solvers.catalog import ALGORITHMS

ALONE = pack(Graph.from_edges([], vertices=["only"]))


def pictures(app):
    return [each for each in app.get("bidi_component") if each.proto.component_name != "apsp_viz_keeper"]


def messages(app):
    said = " ".join(each.value for each in [*app.error, *app.warning, *app.toast])
    return said.replace("\\", "").replace("\u2060", "")


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("graph=1.eNqrVspJTErNKV", "damaged"),
        ("graph=1." + "A" * 7100, "limit"),
        ("graph=kept:gone", "no longer has it"),
        ("graph=random:complete:999999:0:small", "not 999,999"),
        ("v=3&algorithm=spira", "newer release"),
        ("algorithm=quick&step=-4", "is not valid here"),
    ],
    ids=["cut", "oversized", "forgotten", "huge", "newer", "unknown"],
)
def test_a_bad_link_gets_a_message_and_a_working_page(open_page, query, words):
    app = open_page(f"Explore?{query}")
    assert words in messages(app)
    assert pictures(app)


ONE_OF_EACH_FAMILY = {algorithm.family: name for name, algorithm in ALGORITHMS.items()}.values()
ON_EXPLORE = [
    pytest.param(f"Explore?algorithm={name}&", marks=() if name in ONE_OF_EACH_FAMILY else pytest.mark.slow)
    for name in ALGORITHMS
]


@pytest.mark.parametrize("link", [*ON_EXPLORE, "Compare?", "All_Pairs?", "Graph?"])
def test_a_graph_of_one_vertex(open_page, link):
    app = open_page(f"{link}graph={ALONE}")
    assert messages(app) == ""
    assert pictures(app)


def test_the_result_alone(open_page):
    app = open_page("Explore?record=result")
    assert "Certified" in app.success[0].value
    assert list(app.dataframe[0].value["Distance"]) == ["0", "5", "2", "7", "8", "11"]
    assert not pictures(app)


def test_a_late_round_of_a_race_leaves_out_the_runs_that_have_ended(open_page):
    race = "Compare?graph=example:lake&left=dijkstra&right=a-star&round="
    app = open_page(f"{race}9")
    assert pictures(app)
    [ended] = (each.value for each in app.caption if "having ended" in each.value)
    assert "A\\*" in ended
    assert "Dijkstra" not in ended
    assert "no round 99" in messages(open_page(f"{race}99"))


def test_the_ranking_waits_until_it_is_asked_for_and_ids_go_by_their_stand_ins(open_page):
    graph = pack(Graph.from_edges([("21911863", "b", 1)]))
    for query, is_ranked in (("", False), ("&rank=all", True)):
        app = open_page(f"Compare?graph={graph}{query}")
        assert any("| Total |" in each.value for each in app.markdown) == is_ranked
    assert next(each for each in app.selectbox if each.label == "Source").options == ["#1 · 21911863", "b"]
