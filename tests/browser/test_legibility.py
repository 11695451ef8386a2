"""No text in the player is covered or clipped, on graphs of every sort."""

import math
import random
from pathlib import Path

import pytest

from apsp_viz import Graph
from apsp_viz.api import prepare
from apsp_viz.events import Level
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.graphs.generators import generate
from apsp_viz.player.bundle import palette
from apsp_viz.scenes.compare import record_comparison
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run

FAULTS = Path(__file__).with_name("legibility.js").read_text(encoding="utf-8").rstrip(";\n")
STILL = {"reduced_motion": "reduce"}
PHONE = {**STILL, "viewport": {"width": 390, "height": 740}}
SHARES = [0, 0.13, 0.38, 0.61, 0.84, 1]


def long_named():
    ends = ["upon Tyne", "International Airport", "Hauptbahnhof", "WWW", "-on-Sea", "Central"]
    names = [f"{town} {end}" for town in ("Newcastle", "Wolverhampton", "Ulm") for end in ends]
    arcs = generate("sparse", len(names), 1).arcs
    return Graph.from_edges([(names[u], names[v], weight) for u, v, weight in arcs])


def decimal():
    rng = random.Random(1)
    return Graph.from_edges([(u, v, 900 * rng.random()) for u, v, _ in generate("sparse", 24, 2).arcs])


def geographic():
    """Streets between crossings that have ten-digit ids, at longitudes and latitudes."""
    town = generate("geometric", 320, 1)
    ids = [str(1_372_973_610 + 7919 * v) for v in range(town.n)]
    span = max(max(point) for point in town.positions)
    points = tuple((7.4 + 0.04 * x / span, 43.72 + 0.02 * y / span) for x, y in town.positions)
    edges = [(ids[u], ids[v], 91_000 * math.dist(points[u], points[v])) for u, v, _ in town.edges]
    streets = Graph.from_edges(edges, directed=town.directed)
    positions = tuple(points[ids.index(label)] for label in streets.labels)
    return Graph(streets.labels, streets.edges, directed=town.directed, positions=positions)


GRAPHS = {
    "long-named": long_named,
    "decimal": decimal,
    "dense": lambda: generate("complete", 44, 1, weights="large"),
    "geographic": geographic,
}
QUICK_CASES = [
    *((name, "small") for name in ("dijkstra", "moffat-takaoka", "pettie", "min-plus-sorted")),
    *(("dijkstra", sort) for sort in GRAPHS),
]
SLOW_CASES = [
    *(("buffer-zone", sort) for sort in GRAPHS),
    ("partition-sign", "small"),
    ("bellman-ford", "long-named"),
    ("bellman-ford", "geographic"),
    ("johnson", "decimal"),
    ("hidden-paths", "small"),
    ("contraction", "small"),
    ("contraction", "geographic"),
    ("locally-shortest", "long-named"),
    ("floyd-warshall", "long-named"),
    ("floyd-warshall", "decimal"),
]
CASES = QUICK_CASES + [pytest.param(*case, marks=pytest.mark.slow) for case in SLOW_CASES]


def recorded(name, sort):
    algorithm = ALGORITHMS[name]
    graph = graph_from_recipe(algorithm.example) if sort == "small" else GRAPHS[sort]()
    target = graph.n - 1 if algorithm.traits.needs_target else None
    return record(Run(graph, algorithm, None if algorithm.all_pairs else 0, target=target))


@pytest.mark.parametrize(("name", "sort"), CASES)
def test_no_text_is_covered_or_clipped(show, name, sort):
    found = show(recorded(name, sort), STILL).evaluate(FAULTS, SHARES)
    assert found["faults"] == []
    assert found["texts"] > 20 * len(SHARES)


@pytest.mark.parametrize("heap", ["fibonacci", "quaternary"])
@pytest.mark.slow
def test_nor_in_a_heap_that_is_drawn_as_dots(show, heap):
    run = prepare(generate("complete", 90, 1, weights="large"), "dijkstra", 0, heap)
    page = show(record(run, Level.STEP), STILL)
    assert page.evaluate(FAULTS, [0.9, 0.5, 0.2, 0.05])["faults"] == []
    nodes, keys = (
        page.locator(f"[data-panel=heap] > svg {shape}").count() for shape in ("[data-ref]", "text")
    )
    assert nodes > 2 * keys > 0


def test_the_check_finds_text_that_is_covered_or_clipped(show):
    page = show(recorded("dijkstra", "small"), STILL)
    page.add_style_tag(content="[data-kind=pseudocode] text { font-size: 45px }")
    faults = " ".join(page.evaluate(FAULTS, [0.5])["faults"])
    assert "crosses the edge" in faults
    assert "is under a text" in faults


@pytest.mark.parametrize(
    ("name", "subjects"),
    [("dijkstra", {"graph", "heap"}), ("spira", {"lists", "ribbon"}), ("floyd-warshall", {"matrix"})],
)
def test_on_a_phone_a_question_leaves_its_subject_in_sight(show, name, subjects):
    recording = recorded(name, "small")
    page = show(recording, PHONE, predict=True, size=2)
    question, seen = page.get_by_role("form", name="Question"), set()
    for asked in recording.questions[:6]:
        page.evaluate("scrollTo(0, 0)" if len(seen) % 2 else "scrollTo(0, 9999)")
        page.evaluate("""() => {
          const root = document.querySelector("[data-player]");
          for (let i = 0; i < 200 && root.querySelector(".quiz").hidden; i++)
            root.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
        }""")
        panel = page.locator(f"[data-panel={asked.about}]").bounding_box()
        assert 0 <= panel["y"] < panel["y"] + panel["height"] <= question.bounding_box()["y"]
        seen.add(asked.about)
        page.get_by_role("button", name="Skip").click()
    assert seen == subjects


@pytest.mark.parametrize("sides", [2, 4])
def test_the_notes_of_a_comparison_are_whole_and_level(show, sides):
    graph = graph_from_recipe("example:negative-cycle")
    names = ["bellman-ford", "bellman-ford-queue", "ford", "bellman-ford"][:sides]
    recording = record_comparison([Run(graph, ALGORITHMS[name], 0) for name in names], "round")
    page = show(
        recording, {**STILL, "viewport": {"width": 1280, "height": 720}}, step=len(recording.frames) - 1
    )
    notes = page.locator("[data-kind=note]").all()
    assert len({note.bounding_box()["y"] for note in notes}) == 1
    assert all(note.locator("text").last.text_content().endswith("−1.") for note in notes)


def test_on_a_phone_why_leaves_the_whole_graph_in_sight(show):
    page = show(record(Run(long_named(), ALGORITHMS["dijkstra"], 0)), PHONE)
    page.evaluate("document.body.style.paddingTop = '250px'")  # as the app's toolbars take
    for name in ("Why", "Next step", "Next step"):
        page.get_by_role("button", name=name, exact=True).click()
        line, graph, footer = (
            page.locator(part).bounding_box() for part in (".why", "[data-panel=graph]", ".footer")
        )
        assert 0 <= line["y"] < graph["y"] + graph["height"] <= footer["y"]


def test_in_a_race_long_labels_stay_by_their_vertices(show):
    graph = long_named()
    runs = [Run(graph, ALGORITHMS[name], 0, target=graph.n - 1) for name in ("dijkstra", "a-star")]
    page = show(record_comparison(runs, "round"), STILL)
    assert page.evaluate(FAULTS, SHARES)["faults"] == []
    labels = page.locator('[data-panel="1.graph"] > svg text').all_text_contents()
    assert any(graph.labels[0] in label for label in labels)
    assert not any("=" in label for label in labels)  # g+h=f would reach past other vertices.


# The size on the screen, and the colour, of each text of the graph.
GRAPH_TEXTS = """() => [...document.querySelectorAll("[data-panel$=graph] > svg text")].map((text) =>
  [text.getAttribute("font-size") * text.getScreenCTM().a, text.getAttribute("fill"), text.textContent])"""
PROJECTOR = {**STILL, "viewport": {"width": 1920, "height": 1080}}


def ten_towns():
    names = [
        "Arad",
        "Sibiu",
        "Oradea",
        "Timisoara",
        "Lugoj",
        "Craiova",
        "Pitesti",
        "Fagaras",
        "Bucharest",
        "Iasi",
    ]
    return Graph.from_edges([(names[u], names[v], w + 0.25) for u, v, w in generate("sparse", 10, 1).arcs])


@pytest.mark.parametrize(
    ("name", "graph"),
    [
        *(
            (name, generate("sparse", 10, 2))
            for name in ("dijkstra", "bellman-ford", "floyd-warshall", "johnson")
        ),
        ("spira", generate("complete", 10, 1)),
        ("dijkstra", ten_towns()),
        ("bellman-ford", ten_towns()),
    ],
    ids=lambda value: value if isinstance(value, str) else value.labels[0],
)
@pytest.mark.slow
def test_the_back_row_can_read_ten_vertices(show, name, graph):
    algorithm = ALGORITHMS[name]
    page = show(record(Run(graph, algorithm, None if algorithm.all_pairs else 0), Level.ROUND), PROJECTOR)
    page.get_by_role("button", name="Present").click()
    page.wait_for_function("document.querySelector('[data-player]').style.fontSize === '22.4px'")
    assert page.evaluate(FAULTS, SHARES)["faults"] == []
    sizes, colours, texts = zip(*page.evaluate(GRAPH_TEXTS), strict=True)
    assert min(sizes) >= 28
    assert set(graph.labels) <= set(texts)
    assert palette()["light"]["muted"] not in colours
    page.get_by_role("button", name="Leave").click()


def test_on_a_roomy_panel_a_small_graph_grows_outside_present_too(show):
    small, larger = (show(recorded("dijkstra", sort), STILL) for sort in ("small", "decimal"))
    assert min(size for size, _, _ in small.evaluate(GRAPH_TEXTS)) >= 20
    assert min(size for size, _, _ in larger.evaluate(GRAPH_TEXTS)) < 17
