"""What the painters draw, read back from their shapes and held against the graph."""

import json
import math
import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
import pytest
import quickjs

from apsp_viz import Graph
from apsp_viz.events import Level
from apsp_viz.exports import fonts
from apsp_viz.graphs.gallery import GALLERY
from apsp_viz.graphs.generators import generate
from apsp_viz.graphs.model import Extras
from apsp_viz.player.bundle import HERE, bundle, palette
from apsp_viz.player.payload import to_json
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run

ENTRY = """
import { freshView, paint } from "PLAYER/paint.js";
import { Tape } from "PLAYER/tape.js";
export function main(json, letters, id) {
  const [tape, widths] = [new Tape(JSON.parse(json)), JSON.parse(letters)];
  const measure = (text, bold) => 14 * [...text].reduce((sum, c) => sum + (widths[Number(bold)][c] ?? 1), 0);
  const kit = { theme: PALETTE.light, cues: PALETTE.cues, measure, magnifying: { least: 1, most: 1 } };
  const panel = tape.recording.panels.findIndex((spec) => spec.id === id);
  return (frame, w, h, view) => {
    tape.seek(frame);
    const seen = { ...freshView(), ...JSON.parse(view) };
    const { shapes } = paint(kit, tape.recording.panels[panel], tape.panels[panel], w, h, seen);
    const wide = (s) => (measure(s.text, s.attrs["font-weight"] > 400) * s.attrs["font-size"]) / 14;
    return JSON.stringify(shapes.map((s) => ({ ...s.attrs, ...s, ...(s.text && { width: wide(s) }) })));
  };
}
"""
TREE = palette()["light"]["states"]["tree"]["stroke"]
CITIES = [
    "Ramnicu Valcea",
    "Drobeta-Turnu Severin",
    "Timisoara",
    "Bucharest",
    "Hook of Holland",
    "Cherbourg",
    "Marseilles",
]


@pytest.fixture(scope="module")
def painter(tmp_path_factory):
    entry = tmp_path_factory.mktemp("painter") / "entry.js"
    entry.write_text(ENTRY.replace("PLAYER", HERE.as_posix()), encoding="utf-8")

    def prepared(graph, algorithm="dijkstra", finest=Level.STEP, target=None, panel="graph"):
        recording = record(Run(graph, ALGORITHMS[algorithm], 0, target=target), finest)
        paint = quickjs.Context().eval(bundle(entry))(to_json(recording), json.dumps(fonts.widths()), panel)

        def shapes(frame, size=(700, 480), **view):
            return {
                s["id"]: s for s in json.loads(paint(frame % len(recording.frames), *size, json.dumps(view)))
            }

        return shapes, recording.frames

    return prepared


def centre(shape):
    return shape["x"] + shape["width"] / 2, shape["y"] + shape["height"] / 2


def corners(shape):
    numbers = [float(number) for number in re.findall(r"-?[\d.]+", shape["d"])]
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def nearest_vertex(shapes, point):
    vertices = [s for s in shapes.values() if s["ref"]]
    return int(min(vertices, key=lambda s: math.dist(centre(s), point))["ref"][1:])


def distances(graph):
    network = nx.MultiDiGraph()
    network.add_weighted_edges_from(graph.arcs)
    return nx.single_source_dijkstra_path_length(network, 0)


def long_named(graph):
    return replace(graph, labels=tuple(f"{CITIES[v % 7]} {v}" for v in range(graph.n)))


def both_ways(graph):
    return replace(graph, edges=tuple(graph.arcs), directed=True)


@pytest.mark.parametrize("algorithm", ["dijkstra", "bellman-ford", "spira"])
@pytest.mark.parametrize("graph", [GALLERY["island"].graph, both_ways(GALLERY["island"].graph)])
def test_a_tree_arrow_ends_at_the_child_in_every_frame(painter, graph, algorithm):
    shapes, frames = painter(graph, algorithm)
    slots, most = {}, 0
    for at, frame in enumerate(frames):
        slots.update(frame.changes)
        drawn = shapes(at)
        tips = [corners(s)[0] for name, s in drawn.items() if name.endswith(".head") and s["fill"] == TREE]
        children = [arc.head for a, arc in enumerate(graph.arcs) if slots.get(("graph", f"a{a}")) == "tree"]
        assert sorted(nearest_vertex(drawn, tip) for tip in tips) == sorted(children)
        most = max(most, len(tips))
    assert most == graph.n - 1


def test_opposite_arcs_are_one_line_only_if_their_weights_agree(painter):
    edges = [("A", "B", 3), ("B", "A", 3), ("B", "C", 4), ("C", "B", 5), ("C", "D", 6), ("D", "A", 7)]
    drawn = painter(Graph.from_edges(edges))[0](0)
    weights = [s["text"] for name, s in drawn.items() if re.fullmatch(r"w\d+", name)]
    assert sorted(weights) == list("34567")
    assert sum(bool(re.fullmatch(r"a\d+", name)) for name in drawn) == 5
    assert {nearest_vertex(drawn, tip) for tip in corners(drawn["a0.head"])} == {0, 1}


def test_a_street_follows_its_bends_on_a_projected_map(painter):
    # At 60° north a degree of longitude is half as long, so this is a square with one corner a bend.
    street = Graph.from_edges([("A", "B", 200.1), ("B", "A", 200.10000000000002)])
    bend = ((10.002, 60.0),)
    extras = Extras(geographic=True, bends=(bend, bend))
    drawn = painter(replace(street, positions=((10, 60), (10.002, 60.001)), extras=extras))[0](0)
    (left, bottom), (right, top) = centre(drawn["v0"]), centre(drawn["v1"])
    assert right - left == pytest.approx(bottom - top, abs=1)
    assert corners(drawn["a0"])[1] == pytest.approx((right, bottom), abs=0.2)
    assert "a1" not in drawn
    metres = float(drawn["scale"]["text"].removesuffix(" m"))
    assert (bottom - top) * metres / drawn["scale.bar"]["width"] == pytest.approx(111.2, rel=0.01)


@pytest.mark.parametrize("algorithm", ["dijkstra", "buffer-zone"])
def test_a_dense_graph_stands_by_distance_unless_questions_are_asked(painter, algorithm):
    graph = generate("complete", 20, 3, weights="medium")
    shapes, _ = painter(graph, algorithm, Level.ROUND)
    end, truth = shapes(-1), distances(graph)
    across = [centre(end[f"v{v}"])[0] for v in sorted(truth, key=truth.get)]
    assert across == pytest.approx(sorted(across), abs=0.11)
    ticks = {int(s["text"]): s["x"] for name, s in end.items() if re.fullmatch(r"axis\.\d+", name)}
    assert len(ticks) >= 4
    for v, distance in truth.items():
        x = centre(end[f"v{v}"])[0]
        assert all((x < at - 0.2) == (distance < tick) for tick, at in ticks.items())
    first, last = shapes(0, asking=True), shapes(-1, asking=True)
    assert all(centre(first[f"v{v}"]) == centre(last[f"v{v}"]) for v in truth)
    assert not any(name.startswith("axis") for name in last)


@pytest.mark.parametrize(("kind", "tangled"), [("sparse", True), ("geometric", False)])
def test_a_large_graph_that_no_layout_untangles_is_drawn_as_its_tree(painter, kind, tangled):
    shapes, _ = painter(replace(generate(kind, 300, 1), positions=None), finest=Level.ROUND)
    assert ("sweep" in shapes(100)) == tangled


def test_long_names_stand_whole_beside_small_vertices(painter):
    graph = long_named(GALLERY["island"].graph)
    drawn = painter(graph)[0](0)
    assert set(graph.labels) <= {s["text"] for s in drawn.values()}
    assert all(drawn[f"v{v}"]["width"] <= 20 for v in range(graph.n))


def test_the_wave_covers_the_solution_set_and_no_more(painter):
    graph = generate("grid", 400, 2)
    shapes, frames = painter(graph, finest=Level.ROUND)
    joined = sum(bool(frame.event) and frame.event.kind == "join" for frame in frames[:151])
    drawn = shapes(150)

    def points(layer):
        paths = [s["d"].replace("h0", "") for name, s in drawn.items() if name.startswith(layer)]
        return {point for d in paths for point in corners({"d": d})}

    assert len(points("wash.")) == joined
    assert points("wash.") == points("dots.solved")
    assert points("front.") == points("dots.frontier") != set()
    assert len(drawn) < 150


def test_the_call_outs_leave_the_route_in_sight(painter):
    graph = generate("grid", 400, 2)
    drawn = painter(graph, finest=Level.ROUND, target=19)[0](-1, (400, 400))
    route = [point for name, s in drawn.items() if name.startswith("arcs.route") for point in corners(s)]
    assert len(route) > 30
    for box in (drawn["n0.back"], drawn["n19.back"]):
        assert not any(0 < x - box["x"] < box["width"] and 0 < y - box["y"] < box["height"] for x, y in route)


def test_a_name_loses_a_long_note_where_both_would_reach_past_its_neighbours(painter):
    graph = long_named(decimal(generate("grid", 16, 1)))
    shapes, _ = painter(graph, "a-star", Level.ROUND, target=15)

    def sums(size):
        return sum("+" in s["text"] for s in shapes(4, size).values())

    assert sums((400, 300)) <= 3 < sums((1300, 900))  # The source and those in hand keep theirs.


def test_a_low_panel_shows_every_count_and_the_names_over_the_distances(painter):
    graph = generate("complete", 16, 1)
    counts = painter(graph, "spira", Level.ROUND, panel="counters")[0](-1, (303, 64))
    assert sum(name.endswith(".name") for name in counts) == 5
    assert not any("…" in s["text"] for s in counts.values())
    table = painter(long_named(graph), "a-star", Level.ROUND, target=5, panel="distances")[0](2, (660, 68))
    assert all(10 < s["y"] < 68 for s in table.values() if s["text"])
    assert {s["text"] for s in table.values()} & set(long_named(graph).labels)


def decimal(graph):
    return replace(
        graph, edges=tuple(arc._replace(weight=arc.weight + Fraction(1, 1000)) for arc in graph.edges)
    )


@pytest.mark.parametrize(
    ("graph", "algorithm"),
    [
        (long_named(decimal(generate("geometric", 45, 1))), "dijkstra"),
        (long_named(generate("complete", 21, 1, weights="large")), "dijkstra"),
        (decimal(generate("sparse", 30, 1)), "dijkstra"),
        (generate("complete", 70, 1, weights="large"), "moffat-takaoka"),
        (replace(GALLERY["detour"].graph, positions=((0, 0),) * 6), "dijkstra"),
        (GALLERY["two-scales"].graph, "pettie"),
    ],
)
def test_no_text_is_covered_or_clipped_and_the_vertex_in_hand_is_named(painter, graph, algorithm):
    shapes, frames = painter(graph, algorithm, Level.ROUND)
    for at in (len(frames) // 3, 2 * len(frames) // 3):
        for size, zoom in (((340, 300), 1), ((800, 500), 1), ((600, 400), 2.5)):
            texts = [s for s in shapes(at, size, zoom=zoom).values() if s["text"]]
            boxes = []
            for s in texts:
                left = s["x"] - (s["width"] / 2 if s["text-anchor"] == "middle" else 0)
                boxes.append((left, s["y"] - 10, left + s["width"], s["y"] + 3))
            assert all(a >= 0 and b >= 0 and c <= size[0] and d <= size[1] for a, b, c, d in boxes)
            for one, other in combinations(boxes, 2):
                assert min(one[2], other[2]) - max(one[0], other[0]) < 0.2 or abs(one[1] - other[1]) >= 13
            if zoom == 1 and frames[at].event.kind == "join":
                assert graph.labels[frames[at].event.vertex] in {s["text"].removesuffix(":") for s in texts}


def hides(box, point):
    return 0 < point[0] - box["x"] < box["width"] and 0 < point[1] - box["y"] < box["height"]


@pytest.mark.parametrize("size", [(400, 330), (520, 420), (620, 300)])
@pytest.mark.parametrize("algorithm", ["bellman-ford", "dijkstra"])
def test_a_proof_fills_the_panel_and_its_tag_hides_no_arc(painter, algorithm, size):
    arcs = ["s t 6", "s y 7", "t x 5", "t y 8", "t z -4", "x t -2", "y x -3", "y z 9", "z s 2", "z x 7"]
    if algorithm == "dijkstra":
        arcs = ["s t 10", "s y 5", "t x 1", "t y 2", "y t 3", "y x 9", "y z 2", "x z 4", "z s 7", "z x 6"]
    graph = Graph.from_edges([(u, v, int(weight)) for u, v, weight in map(str.split, arcs)])
    shapes, frames = painter(graph, algorithm, Level.ROUND)
    for at in range(1, len(frames)):
        drawn = shapes(at, size, why=True)
        places = [centre(drawn[f"v{v}"]) for v in range(graph.n)]
        assert max(places)[0] - min(places)[0] > 0.7 * size[0]
        for u, v, _ in graph.arcs:
            (x, y), (to_x, to_y) = places[u], places[v]
            along = [(x + (to_x - x) * i / 40, y + (to_y - y) * i / 40) for i in range(41)]
            assert not any(hides(drawn["region.name"], point) for point in along), (at, u, v)


@pytest.mark.parametrize("size", [(560, 280), (620, 340), (700, 480)])
def test_a_long_name_does_not_stand_by_another_vertex(painter, size):
    roads = [(0, 1), (0, 2), (0, 3), (1, 4), (4, 5), (5, 6), (2, 7), (2, 8), (8, 9), (8, 6), (3, 6)]
    towns = ["Frankfurt am Main", "Mannheim", "Würzburg", "Kassel-Wilhelmshöhe", "Karlsruhe", "Augsburg"]
    towns += ["München Hauptbahnhof", "Erfurt", "Nürnberg", "Stuttgart"]
    graph = replace(Graph.from_edges([(towns[u], towns[v], 85.25) for u, v in roads]), directed=False)
    shapes, _ = painter(graph)
    drawn = shapes(-1, size)
    for v, u in permutations(range(graph.n), 2):
        label, (x, y) = drawn[f"n{v}.back"], centre(drawn[f"v{u}"])
        across = max(label["x"] - x, 0, x - label["x"] - label["width"])
        down = max(label["y"] - y, 0, y - label["y"] - label["height"])
        assert math.hypot(across, down) > 22, (graph.labels[v], graph.labels[u])


def test_a_heap_explains_its_shades_only_while_some_dot_has_one(painter):
    shapes, frames = painter(generate("complete", 70, 1), finest=Level.ROUND, panel="heap")
    seen = set()
    for frame in range(len(frames) - 12, len(frames) - 3):
        for size in ((420, 110), (150, 70)):
            drawn = shapes(frame, size)
            has_dots = any(shape["ref"] and f"{name}.text" not in drawn for name, shape in drawn.items())
            assert ("key.least" in drawn) == has_dots
            seen.add(has_dots)
    assert seen == {True, False}


@pytest.mark.parametrize(("size", "is_whole"), [((700, 200), True), ((330, 110), False)])
def test_a_heap_cuts_a_long_name_only_for_lack_of_room(painter, size, is_whole):
    towns = ["Kassel-Wilhelmshöhe", "München Hauptbahnhof", "Frankfurt am Main"]
    graph = Graph.from_edges([("Ulm", town, 80.5 + i) for i, town in enumerate(towns)])
    shapes, frames = painter(graph, panel="heap")
    names = {
        s["text"] for at in range(len(frames)) for s in shapes(at, size).values() if s["id"].endswith(".sub")
    }
    assert (set(towns) <= names) == is_whole
    assert any(name.endswith("…") for name in names) != is_whole
