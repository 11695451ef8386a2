"""What a stop says in its own words is true of the frame that it shows. Placeholders are true by themselves."""

import math
import re

import networkx as nx
import pytest

from apsp_viz.events import finish
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.lessons import catalog
from apsp_viz.scenes.core.abbreviation import as_shown
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.sorting import presort_comparisons
from tests.lessons.stops import ONE_PROCESS, by_title, staged_lesson, stops

pytestmark = ONE_PROCESS


def run_of(name, side=0):
    return catalog.library()[name].subject.runs[side]


def network(graph):
    made = nx.DiGraph()
    made.add_weighted_edges_from((graph.labels[u], graph.labels[v], w) for u, v, w in graph.arcs)
    return made


def counts(graph, name, source, target=None):
    return finish(Run(graph, ALGORITHMS[name], source, target=target).steps())[1]


def test_dijkstra():
    at = stops("dijkstra")
    true = nx.single_source_dijkstra_path_length(network(run_of("dijkstra").graph), "A")
    assert set(at[2].nodes()) == {"B"}
    assert [v for v, d in zip("ABC", at[2].distances(), strict=False) if int(d) == true[v]] == ["A", "C"]
    assert "heap" in at[4].stop.question.hide
    assert (at[4].nodes()["D"][0], at[4].nodes()["E"][0], at[5].nodes()["D"][0]) == ("B", "B", "E")
    swap = next(f.event for f in at[5].recording.frames[at[5].stop.at :] if f.event.kind == "swap")
    assert ("ABCDEF"[swap.risen], "ABCDEF"[swap.sunk]) == ("D", "E")
    assert at[7].count("relaxations") == at[8].count("relaxations") - 1
    assert at[8].distances() == [str(true[v]) for v in "ABCDEF"]


def test_the_proof_of_dijkstras_algorithm():
    proof, graph = stops("dijkstra")[6], run_of("dijkstra").graph
    _, cut, rival, _, _ = proof.stops
    inside = {graph.vertex(name) for name in "ACB"}
    crossing = {f"a{a}" for a, (u, v, _) in enumerate(graph.arcs) if u in inside and v not in inside}
    assert set(cut.points["graph"]) == crossing
    assert rival.rival == tuple(map(graph.vertex, "ACD"))
    for head in "DE":
        assert re.search(
            rf"C→{head}(,| is) at 2 \+ {network(graph)['C'][head]['weight']}\.", as_shown(rival.text)
        )


def test_negative_arcs():
    at, graph = stops("negative-arcs"), network(run_of("negative-arcs").graph)
    true, paths = nx.single_source_bellman_ford(graph, "A")

    def errors(stop, side=""):
        shown = zip("ABCDE", stop.distances(side), strict=False)
        return {v: int(d) - true[v] for v, d in shown if d and d.isdigit() and int(d) != true[v]}

    assert at[2].answer == str(true["B"])
    assert [v for v, path in paths.items() if len(path) == 2] == ["C"]
    assert (set(errors(at[4])), set(errors(at[6])), set(errors(at[7]))) == ({*"BE"}, {*"DE"}, {"E"})
    assert at[6].says("→".join(paths["E"]))
    assert at[6].answer == str(len(paths["E"]) - 1)
    assert int(at[8].answer) + nx.path_weight(graph, "CBD", "weight") == 0
    assert errors(at[12], "then.") == dict.fromkeys("BDE", 1)
    assert int(at[13].answer) == nx.path_weight(graph, "CBD", "weight") - 1


@pytest.mark.slow
def test_searches():
    at, run = stops("searches"), run_of("searches", 3)
    assert {arc.weight for arc in run.graph.arcs} == {1}
    h = run.problem().estimate.h
    waiting = [int(key[1:]) for key, state in at[4].panel("3.graph", "v").items() if state == "frontier"]
    true = nx.single_source_dijkstra_path_length(network(run.graph), run.graph.labels[run.source])
    assert min(true[run.graph.labels[v]] + h[v] for v in waiting) >= true[run.graph.labels[run.target]]

    events = list(run_of("searches", 2).steps())
    met = next(i for i, each in enumerate(events) if each.kind == "meet")
    assert at[5].says(f"touched {sum(each.kind.startswith('join') for each in events[met:])} rounds")

    [hasty] = catalog.library()["searches"].then.subject.runs
    lake = network(hasty.graph)
    assert at[8].says(f"= {nx.dijkstra_path_length(lake, 'D', 'T')} remains")
    taken = [hasty.graph.labels[each.vertex] for each in hasty.steps() if each.kind == "join"]
    assert "D" not in taken
    assert len(taken) < counts(hasty.graph, "a-star", hasty.source, hasty.target)["extractions"]
    assert 1 < nx.path_weight(lake, taken, "weight") / nx.dijkstra_path_length(lake, "S", "T") <= 2


def test_reweighting():
    at = stops("reweighting")
    rows = (row[0] for row in at[6].panel("weights", "r").values())
    old, new = {}, {}
    for arc, before, _, _, after in rows:
        old[arc], new[arc] = int(before.replace("−", "-")), int(after)
    assert old["A→B"] + 4 < old["A→C"] + old["C→B"] + 8
    assert min(new.values()) >= 0
    assert {sum(new[arc] - old[arc] for arc in way) for way in (["A→B"], ["A→C", "C→B"])} == {
        int(at[6].answer)
    }
    earlier = (frame.event for frame in at[7].recording.frames[: at[7].stop.at] if frame.event)
    assert [each.vertex for each in earlier if each.kind == "join"][:3] == [0, 2, 1]


def test_floyd_warshall():
    at, graph = stops("floyd-warshall"), network(run_of("floyd-warshall").graph)
    ways = {
        "".join(way): nx.path_weight(graph, way, "weight") for way in nx.all_simple_paths(graph, "A", "F")
    }
    best = min(ways, key=ways.get)

    def cell(stop, side):
        return int(stop.panel(f"{side}.matrix")["0,5"][0])

    assert at[4].says("→".join(best))
    assert int(at[4].answer) == math.ceil(math.log2(len(best) - 1)) == at[9].count("squarings", "1.")
    assert cell(at[7], 0) == min(length for way, length in ways.items() if "E" not in way)
    assert cell(at[7], 1) == min(length for way, length in ways.items() if len(way) <= 5)
    assert cell(at[7], 0) > cell(at[7], 1) > cell(at[8], 0) == cell(at[9], 1) == ways[best]


def test_spira_and_dantzig():
    at = stops("spira-dantzig")
    assert at[1].panel("0.lists")["0,0"][:2] == ("H", "1")
    for side in ("0.", "1."):
        assert [node.text for node in at[2].panel(f"{side}heap", "nv").values()] == ["1"]
        assert at[2].pointers(side) == {"A": (1, "H")}
        assert at[3].pointers(side)["H"] == (1, "G")
    assert "G" not in at[3].pointers("0.")
    assert [at[4].pointers(side)["H"][1] for side in ("0.", "1.")] == ["G", "G"]
    assert at[5].below(None, "0.") == {"H"} <= at[5].having("dirty", "0.")
    assert at[6].count("extractions", "1.") + 1 == len(at[6].joined(side="1.")) == 7
    assert at[7].ends("1.") == {"C"}
    assert sum(depth <= 2 for depth, _ in at[7].pointers("0.").values()) == 4
    assert at[7].says("four of the seven")
    assert len(at[7].nodes("0.")) == 7
    assert at[8].count("comparisons", "0.") == pytest.approx(at[8].count("comparisons", "1."), rel=0.1)


@pytest.mark.slow
def test_cleaning_stages():
    at = stops("cleaning-stages")
    assert at[2].joined("purged") == "A"
    assert len(at[2].joined()) == at[2].count("extractions") + 1
    assert (len(at[3].having("dirty")), at[3].says("holds four")) == (4, True)
    assert not at[4].having("dirty")
    assert ("F" in at[5].joined("solved"), len(at[5].joined("purged"))) == (True, 8)
    assert len(at[7].joined("purged")) == 16 - 16 / math.log2(16)
    assert len(at[8].joined()) == 15
    assert at[8].count("extractions") - at[7].count("extractions") > 4
    assert all(0.45 < dirty / (clean + dirty) < 0.55 for clean, dirty in map(at[10].tips, range(3)))
    assert [at[11].tips(side)[1] > 0 for side in range(3)] == [True, False, False]
    assert at[12].work(1) == at[12].work(2)
    later = [label for frame, label in at[12].recording.marks if frame > at[12].stop.at]
    assert later == [f"Fredman: Cleaning stage {number}" for number in range(5, 10)]
    assert at[13].work(1)[1] / at[12].work(1)[1] == pytest.approx(30, rel=0.1)


@pytest.mark.slow
def test_the_critical_point():
    at = stops("critical-point")
    assert at[2].joined("purged") == at[2].joined()
    assert at[3].says(f"the candidates of {' and '.join(sorted(at[3].having('dirty')))} are dirty")
    assert at[3].count("extractions") + 1 == len(at[3].joined())
    # By the next draw, each pointer rests on its first edge that ends outside S.
    assert all(f.event.clean for f in at[3].recording.frames[1 : at[5].stop.at] if f.event.kind == "extract")
    for name, (depth, end) in at[5].pointers().items():
        row = [at[5].panel("lists")[f"{ord(name) - ord('A')},{place}"][0] for place in range(depth)]
        assert [head for head in row if head not in at[5].joined()] == [end]
    assert at[5].count("scans") == pytest.approx(16 * math.log2(16), rel=0.2)
    assert at[5].joined() == at[6].joined("purged") != at[6].joined()
    assert not at[7].ends() & set(at[5].joined())
    assert "k" in run_of("critical-point").algorithm.settings
    assert at[10].work(0) == at[10].work(2)
    assert at[10].work(1)[0] == pytest.approx(at[10].work(0)[0], rel=0.15)
    assert at[10].work(0)[0] < at[12].work(0)[0] / 10
    assert all(clean < dirty for clean, dirty in (at[10].tips(1), at[11].tips(2)))
    assert at[10].deepest(2) == at[11].deepest(2) < at[11].deepest(0)


@pytest.mark.slow
def test_the_cost_of_cleaning_and_of_sorting():
    at = by_title("critical-point")
    assert len(at["Clean as you go"].joined("purged")) == 5
    crowded = at["Much cleaning is for nothing"]
    assert 16 - len(crowded.joined()) == 4
    assert len(crowded.having("dirty")) > 1
    assert (
        at["Both halves fit the budget"].count("extractions")
        < at["Both halves fit the budget"].count("updates") / 2
    )
    assert set("ABCDEFGHIJKLMNOP") - set(crowded.joined()) == set("CDGI")
    end, graph = at["And the sorting?"], catalog.library()["critical-point"].then.subject.runs[0].graph
    sorting = presort_comparisons(graph)
    assert round(sorting, -5) == 8_700_000
    assert end.work(2)[0] + sorting / graph.n == pytest.approx(50_000, rel=0.02)
    assert end.says(f"tries {counts(graph, 'dijkstra', 0)['relaxations']:,} edges")


def test_a_phone_is_told_whose_picture_a_stop_is_about():
    about = {stop.title: stop.about for stop in staged_lesson("spira-dantzig").stops}
    assert (about["Spira pays in the heap"], about["Dantzig pays in the lists"]) == ("0.lists", "1.lists")
    assert {stop.about for stop in staged_lesson("dijkstra").stops} == {""}


@pytest.mark.slow
def test_the_valley_is_as_its_lesson_says():
    chart = stops("critical-point")[13].panel("then.then.sweep")["chart"]
    total, scans, heap, _ = (dict(zip(chart["xs"], line, strict=True)) for line in chart["totals"])
    assert by_title("critical-point")["The valley"].stop.about == "then.then.sweep"
    best, usual = min(total, key=total.get), int(400 / math.log2(400))
    crossing = next(size for size in total if scans[size] < heap[size])
    assert crossing / 2 <= best <= 2 * crossing
    assert all(total[size] < 1.3 * total[best] for size in total if usual / 2.5 <= size <= 2 * usual)
    assert list(scans.values()) == sorted(scans.values(), reverse=True)


@pytest.mark.slow
def test_endpoint_independence():
    at, lesson = stops("endpoint-independence"), catalog.library()["endpoint-independence"]

    def places(stop, panel):
        return {key.split(",")[1] for key in stop.stop.points[panel]}

    assert len(places(at[1], "lists")) >= 4
    assert at[2].count("scans") < 56 / 2
    assert places(at[3], "then.lists") == {"6"}
    assert at[4].joined(side="then.") == "ABCDE"
    assert [at[4].panel("then.lists")[f"4,{place}"].text for place in range(7)].index("F") == int(
        at[4].answer
    )
    random = graph_from_recipe("random:complete:400:1:large")
    usual = [counts(random, run.algorithm.name, 0)["comparisons"] for run in lesson.then.then.subject.runs]
    assert at[5].says("{:,}, {:,} and {:,} comparisons".format(*usual))
    spira, ours, dijkstra = (at[6].slots[f"then.then.{side}.depths", "work"][0] for side in range(3))
    assert dijkstra < ours < spira
    assert at[6].says(f"{round(spira / usual[0])} times as many")
    assert at[7].ends("then.then.then.") == {"I"}
    assert set("ABCDEFGHIJKLMNOP") - set(at[8].joined(side="then.then.then.")) == set("MNOP")


@pytest.mark.slow
def test_the_buffer_zone():
    at = stops("buffer-zone")
    assert (at[2].joined("purged"), len(at[2].joined()), at[2].answer) == ("", 4, at[2].joined()[0])
    assert [name for name, (_, end) in at[3].pointers().items() if end == "A"] == ["K"]
    stale = [name for name, (_, end) in at[5].pointers().items() if end in at[5].joined("purged")]
    assert at[5].says(f"pointers of {' and '.join(stale)} must move")
    assert [(len(at[i].joined("solved")), 16 - len(at[i].joined())) for i in (5, 6)] == [(4, 4), (4, 1)]
    rival = counts(run_of("buffer-zone").graph, "moffat-takaoka", 0)["comparisons"]
    assert at[7].says(f"Moffat–Takaoka's {rival},")
    assert rival < at[7].count("comparisons")
    assert at[8].says(f"N = {at[8].panel('then.2.depths')['ribbon'][2]} ")
    assert at[9].tips(2)[0] / 800 == pytest.approx(2 / 3, abs=0.03)
    assert at[9].tips(0)[0] / 800 == pytest.approx(1 / 5, abs=0.03)
    assert max(at[10].deepest(1), at[10].deepest(2)) < 100


def test_amortization():
    at = stops("amortization")
    assert at[2].says(f"to the root: {sum(size.bit_length() - 1 for size in range(1, 10))} comparisons")
    assert len(at[2].below(None, "1.")) == 9
    assert [root for root in sorted(at[3].below(None, "1.")) if at[3].below(root, "1.")] == ["60", "80"]
    assert at[4].below(None, "1.") == {"20"}
    assert "15" in at[5].below(None, "1.")
    assert (at[6].having("marked", "1."), len(at[6].below(None, "1."))) == ({"60", "80"}, 3)
    assert at[6].below("60", "1.") == {"80"}
    assert (at[7].having("marked", "1."), at[8].having("marked", "1.")) == ({"60"}, set())


def test_the_heaps_of_the_thesis():
    at = stops("thesis-heaps")
    for side in ("0.", "1."):
        assert [at[2].nodes(side)[key][0] for key in ("10", "20", "30")] == [None, "10", "20"]
    assert [at[4].below(None, f"{side}.") for side in range(4)] == [
        {"10"},
        {"10"},
        {"10", "90"},
        {"10", "90"},
    ]
    assert ("7" in at[5].below(None, "0."), at[5].having("active", "1.")) == (True, {"7"})
    assert {"60", "70"} <= at[6].below("7", "3.")
    assert at[7].below("40", "0.") == {"70"}
    assert (len(at[8].below(None, "1.")), len(at[8].having("active", "1."))) == (1, 2)


def test_the_two_three_heap():
    at = stops("two-three-heap")
    assert [at[2].below(key) for key in ("11", "12", "14", "17")] == [
        {"12", "14"},
        {"13"},
        {"15", "17"},
        {"18"},
    ]
    assert at[3].below("14") == {"16", "17"}
    assert [at[4].below(key) for key in ("14", "17", "18")] == [{"17"}, {"18"}, {"19"}]
    assert [at[5].below(key) for key in ("7", "14", "17")] == [{"12", "14"}, {"17"}, {"18"}]
    assert [at[6].below(key) for key in ("14", "12")] == [set(), {"13"}]
    assert [at[8].below(key) for key in ("7", "12")] == [{"12"}, {"14"}]
    assert at[8].count("comparisons") == at[9].count("comparisons")
    assert (at[9].below(None), at[9].below("4")) == ({"3", "4", "6", "7"}, {"5"})
    assert (at[4].answer, at[6].answer) == ("borrow", "bend")


@pytest.mark.slow
def test_the_critical_point_names_the_papers_main_algorithm():
    opening = stops("critical-point")[1]
    assert opening.says("main algorithm, Fast-sp")
    assert opening.says("variant with continuous cleaning, made for an O(n³) worst case")
