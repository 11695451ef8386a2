"""What the view from above shows, held against the graph and the plain events, and not against the scene."""

from collections import Counter
from functools import cache
from statistics import fmean

import pytest

import apsp_viz
from apsp_viz import Graph, InputError
from apsp_viz.cli import main
from apsp_viz.exports.subjects import Comparison
from apsp_viz.graphs.generators import generate
from apsp_viz.player.packed import packed_recording
from apsp_viz.scenes.above.survey import surveyed
from apsp_viz.scenes.core import excerpt
from apsp_viz.scenes.core.excerpt import Framing
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run
from apsp_viz.ui.explore.charts import run_figures

ABOVE = Framing(above=True)
NINE = [name for name, algorithm in ALGORITHMS.items() if algorithm.traits.from_above]
SCANNING = [name for name in NINE if ALGORITHMS[name].traits.sorted_lists]
GRAPHS = [
    generate("complete", 24, 1, weights="digits"),
    generate("sparse", 20, 2, weights="decimal"),
    Graph.from_edges([("a", "b", 1), ("a", "b", 1), ("b", "b", 0), ("b", "c", 2), ("d", "a", 1)]),
    generate("complete", 1),
]
LARGE = generate("complete", 400, 1, weights="large")


_SURVEYED = cache(surveyed.__wrapped__)


@pytest.fixture(autouse=True)
def each_run_is_surveyed_once(monkeypatch):
    """The product keeps only the last four."""
    monkeypatch.setattr("apsp_viz.scenes.above.scene.surveyed", _SURVEYED)


def replay(recording):
    slots = {}
    for frame in recording.frames:
        slots.update(frame.changes)
        yield frame, slots


def chart(recording, id):
    [spec] = [spec for spec in recording.panels if spec["id"] == id]
    return spec["series"]


def test_it_is_for_the_nine_algorithms():
    assert len(SCANNING) == 8
    assert set(NINE) - set(SCANNING) == {"dijkstra"}
    with pytest.raises(InputError, match="view from above is for"):
        record(Run(GRAPHS[0], ALGORITHMS["bellman-ford"], 0), framing=ABOVE)


@pytest.mark.parametrize("name", SCANNING)
@pytest.mark.parametrize("graph", GRAPHS)
def test_each_bar_ends_on_its_pointer_and_each_tip_is_as_its_edge(name, graph):
    run = Run(graph, ALGORITHMS[name], 0)
    order, depth, end, pictures = [], Counter(), {}, {}

    def tips():
        return [
            (depth[u], "solved" if u not in end else "dirty" if end[u] in order else "frontier")
            for u in order
        ]

    for e in run.steps():
        if e.kind == "extract":
            pictures.setdefault(len(order), tips())
        elif e.kind == "join":
            order.append(e.vertex)
        elif e.kind == "scan":
            depth[e.vertex] += 1
            end[e.vertex] = graph.arcs[e.arc].head
        elif e.kind == "exhausted":
            end.pop(e.vertex, None)
    recording = record(run, framing=ABOVE)
    assert len(recording.frames) == len(order) + 2
    for size, (_, slots) in enumerate(replay(recording)):
        if size in pictures:
            assert [slots["depths", f"r{row}"] for row in range(size)] == pictures[size]
            states = Counter(state for _, state in pictures[size])
            assert slots["depths", "candidates"][:2] == (states["frontier"], states["dirty"])
    assert "✓ Certified" in recording.frames[-1].say
    assert slots["depths", "work"][0] == apsp_viz.solve(graph, name, graph.labels[0]).counts["comparisons"]


@pytest.mark.parametrize("name", NINE)
@pytest.mark.slow
def test_a_large_graph_is_shown_from_above_with_the_counts_of_solve(name):
    recording, counts = record(Run(LARGE, ALGORITHMS[name], 0)), apsp_viz.solve(LARGE, name, "0").counts
    assert len(recording.frames) == 402
    assert {key: recording.samples[-1][key] for key in counts} == counts
    assert chart(recording, "work")[-1]["ys"][-1] == counts["comparisons"]
    assert sum(chart(recording, "draws")[-1]["ys"]) == counts["extractions"]
    assert sum(chart(recording, "scans")[-1]["ys"]) == counts.get("scans", len(LARGE.arcs))
    assert sum(frame.beat for frame in recording.frames) == pytest.approx(30_000, rel=0.02)


def test_the_dashed_lines_are_the_papers():
    n, zone = 400, 46
    spira, buffer = (record(Run(LARGE, ALGORITHMS[name], 0)) for name in ("spira", "buffer-zone"))
    joins = range(1, n)
    assert chart(spira, "draws")[0]["ys"][1:] == pytest.approx([n / (n - j) for j in joins], abs=1e-3)
    lemma_4 = [(n - j) / (n if j < zone else n - j + zone) for j in joins]
    assert chart(buffer, "clean")[0]["ys"] == pytest.approx(lemma_4, abs=1e-3)
    assert chart(buffer, "draws")[0]["ys"][1:] == pytest.approx([1 / p for p in lemma_4], abs=1e-3)


@pytest.mark.parametrize(
    "name", ["dijkstra", "dantzig", "spira", "fredman", "fast-sp", "moffat-takaoka", "buffer-zone"]
)
def test_runs_bear_out_what_is_expected(name):
    """The last joins are left out, as a single draw of luck decides them."""
    recording = record(Run(LARGE, ALGORITHMS[name], 0))
    for id in ("scans", "draws"):
        expected, found = (fmean(line["ys"][:380]) for line in chart(recording, id))
        assert found == pytest.approx(expected, rel=0.15)


def test_nothing_is_expected_of_a_graph_that_is_not_complete():
    assert len(chart(record(Run(GRAPHS[1], ALGORITHMS["spira"], 0), framing=ABOVE), "draws")) == 1


def test_the_charts_below_the_player_have_the_players_figures():
    recording = record(Run(LARGE, ALGORITHMS["buffer-zone"], 0))
    below = {
        each.layout.title.text: each.data for each in run_figures(packed_recording(recording), "size of S")
    }
    for id, title in [
        ("scans", "Scans for each join"),
        ("draws", "Draws for each join"),
        ("clean", "Clean candidates"),
        ("work", "Comparisons so far"),
    ]:
        for theirs, ours in zip(below[title], reversed(chart(recording, id)), strict=True):
            assert [y for y in theirs.y if y is not None] == pytest.approx(ours["ys"], abs=1e-3)


def test_a_cap_or_a_target_ends_the_run_early():
    capped = record(Run(LARGE, ALGORITHMS["spira"], 0), cap=2_000)
    assert "cap of 2,000 events" in capped.notice
    assert "✓" not in capped.frames[-1].say
    length = apsp_viz.solve(LARGE, "dijkstra", "0", target="7").route.length
    assert (
        f"route to 7 has length {length},"
        in record(Run(LARGE, ALGORITHMS["spira"], 0, target=7)).frames[-1].say
    )


def test_a_run_to_a_target_says_how_it_ended():
    reached, missed = (
        record(Run(GRAPHS[2], ALGORITHMS["dijkstra"], 0, target=t), framing=ABOVE) for t in (1, 3)
    )
    assert reached.frames[-2].say.endswith("It is the target, so the search stops.")
    assert missed.frames[-1].say.startswith("Done: there is no route to d,")


@pytest.mark.parametrize("name", NINE)
@pytest.mark.parametrize("graph", GRAPHS)
def test_the_rounds_in_detail_add_up_to_the_run_and_end_on_its_pictures(name, graph, monkeypatch):
    monkeypatch.setattr(excerpt, "PART", 60)
    run, events, to = Run(graph, ALGORITHMS[name], 0), [], {"round": 1}
    from_above = [dict(slots) for _, slots in replay(record(run, framing=ABOVE))]
    while to:
        detail = record(run, framing=Framing(True, **to))
        events += [frame.event for frame in detail.frames if frame.event]
        *_, (frame, slots) = replay(detail)
        exits = dict(detail.exits)
        assert to["round"] <= graph.n
        if "Next round" in exits:
            whole = from_above[to["round"]]  # Its "claim" is the line of Why, and no picture.
            assert {k: v for k, v in slots.items() if k[0] == "depths" and k[1] != "hand" and v} == {
                k: v for k, v in whole.items() if k[0] == "depths" and k[1] != "claim" and v
            }
        to = exits.get("Next part") or exits.get("Next round")
    assert events == list(run.steps())
    assert "✓ Certified" in frame.say


def test_where_a_pointer_stops_can_be_told_from_the_list_on_view():
    recording = record(Run(LARGE, ALGORITHMS["moffat-takaoka"], 0), framing=Framing(round=398))
    asked = {question.at: question for question in recording.questions if "stop?" in question.prompt}
    assert len(asked) > 5
    for at, (_, slots) in enumerate(replay(recording), 1):
        if at in asked:
            shown = {key: cell for (panel, key), cell in slots.items() if panel == "list" and cell}
            cells = sorted((cell, key[1:]) for key, cell in shown.items() if key.startswith("cv"))
            pointer = next(
                (cell[0] for cell, name in cells if f"c{name}" in (slots["list", "lit"] or ())), -1
            )
            assert asked[at].answers == [
                next(name for cell, name in cells if cell[0] > pointer and cell[3] != "purged")
            ]


@pytest.mark.parametrize("align", ["round", "work"])
@pytest.mark.slow
def test_a_race_of_four_keeps_its_sides_aligned(align):
    names = ("dantzig", "spira", "moffat-takaoka", "dijkstra")
    recording = Comparison(tuple(Run(LARGE, ALGORITHMS[name], 0) for name in names), align).record()
    for frame, slots in replay(recording):
        sizes = [slots[f"{i}.depths", "ribbon"][0] for i in range(4)]
        works = [slots[f"{i}.depths", "work"][0] for i in range(4)]
        assert slots["0.depths", "most"] == max(works)
        assert len(set(sizes)) == 1 if align == "round" else max(works) == frame.work
    lines = [line for line in chart(recording, "work") if not line.get("dashed")]
    assert [line["ys"][-1] for line in lines] == works
    assert frame.say.index("Moffat–Takaoka") < frame.say.index("Spira") < frame.say.index("Dantzig")


@pytest.mark.slow
def test_export_takes_a_recipe_and_a_round(tmp_path, capsys):
    command = [
        "export",
        "random:complete:400:1:large",
        "--algorithm",
        "fast-sp",
        "-o",
        str(tmp_path / "a.svg"),
    ]
    assert main(command) == 0
    assert "stage 1" in (tmp_path / "a.svg").read_text("utf-8")
    assert main([*command, "--round", "300"]) == 0
    assert "List in hand" in (tmp_path / "a.svg").read_text("utf-8")
    assert main([*command, "--round", "999"]) == 2
    assert "there is no round 999: this run has 400" in capsys.readouterr().err
