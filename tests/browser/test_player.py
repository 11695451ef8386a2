"""The player by itself, in an exported file."""

import re
from itertools import pairwise

import networkx as nx
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from apsp_viz import Graph
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.graphs.generators import generate
from apsp_viz.heaps.catalog import VARIANTS
from apsp_viz.scenes.compare import record_comparison
from apsp_viz.scenes.heaps.scene import record_heaps
from apsp_viz.scenes.heaps.workloads import Workload, make_work
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run
from tests.browser.steps import predict

THERE_AND_BACK = """(most) => {
  const root = document.querySelector("[data-player]");
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const look = () => [...root.querySelectorAll(".card > svg, .subtitle, .sentence")].map((part) => part.innerHTML).join();
  const seen = [look()];
  while (root.dataset.step !== root.dataset.steps && seen.length <= most) {
    press("ArrowRight");
    seen.push(look());
  }
  // The way back begins with a jump to the end, so that it has the whole run to undo.
  press("End");
  const slider = root.querySelector("[type=range]");
  slider.value = seen.length - 1;
  slider.dispatchEvent(new Event("input"));
  const differing = [];
  for (let step = seen.length - 1; step >= 0; step--) {
    if (look() !== seen[step]) differing.push(step);
    press("ArrowLeft");
  }
  return { differing, frames: seen.length, distinct: new Set(seen).size };
}"""
# How dark each cell of a heat map is, row by row.
HEAT = """(svg, n) => {
  const { x, y, width, height } = svg.querySelector("rect").getBBox();
  const paths = [...svg.querySelectorAll("path[shape-rendering]")];
  return Array.from({ length: n * n }, (_, i) => {
    const point = new DOMPoint(x + ((i % n) + 0.5) * width / n, y + (Math.floor(i / n) + 0.5) * height / n);
    return -parseInt(paths.find((path) => path.isPointInFill(point)).getAttribute("fill").slice(3, 5), 16);
  });
}"""
STILL = {"reduced_motion": "reduce"}


def recorded(name, graph=None):
    algorithm = ALGORITHMS[name]
    graph = graph or graph_from_recipe(algorithm.example)
    target = graph.n - 1 if algorithm.traits.needs_target else None
    return record(Run(graph, algorithm, None if algorithm.all_pairs else 0, target=target))


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


# One of each family. CI plays the others too.
QUICK = ("dijkstra", "bellman-ford", "floyd-warshall", "buffer-zone", "pettie")


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=() if name in QUICK else pytest.mark.slow) for name in ALGORITHMS]
)
def test_each_frame_going_back_equals_the_frame_going_forward(show, name):
    page = show(recorded(name), STILL, size=2)
    found = page.evaluate(THERE_AND_BACK, 1000 if name in ("dijkstra", "fast-sp") else 60)
    assert found["differing"] == []
    assert found["distinct"] > 0.8 * found["frames"] > 8


def test_buttons_keys_and_step_sizes(show):
    page = show(recorded("fast-sp"))
    root, sentence = page.locator("[data-player]"), page.locator(".sentence")
    press(page, "Next step")
    for key, step in [
        ("ArrowRight", 2),
        ("PageDown", 3),
        ("PageUp", 2),
        ("ArrowLeft", 1),
        ("Home", 0),
        ("ArrowLeft", 0),
    ]:
        page.keyboard.press(key)
        expect(root).to_have_attribute("data-step", str(step))
    page.keyboard.press("]")
    expect(sentence).to_contain_text("Cleaning stage 1 of 2")
    page.get_by_role("button", name="Jump to: Cleaning stage 2").click()
    expect(sentence).to_contain_text("Cleaning stage 2 of 2")
    page.keyboard.press("End")
    expect(sentence).to_contain_text("Certified by the checker")
    expect(page.locator("[aria-live]")).to_contain_text("Certified by the checker")
    assert root.get_attribute("data-step") == root.get_attribute("data-steps")
    page.get_by_label("Step size").select_option(label="By round")
    expect(root).to_have_attribute("data-steps", "17")
    press(page, "Previous step")
    expect(sentence).to_contain_text("joins S")
    page.get_by_role("slider", name="Timeline").fill("2")
    page.keyboard.press("Space")
    expect(root).to_have_attribute("data-step", "4")
    press(page, "Pause")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()


def test_keys_do_not_fire_in_a_field(show):
    page = show(recorded("dijkstra"), step=30)
    page.get_by_label("Find a vertex").focus()
    for key in ("Home", "End", "ArrowLeft", "Space", "PageDown"):
        page.keyboard.press(key)
    expect(page.locator("[data-player]")).to_have_attribute("data-frame", "30")


def test_a_click_shows_the_path_and_pointing_lights_every_panel(show):
    page = show(recorded("dijkstra"))
    vertex = page.locator("[data-panel=graph] [data-ref=v5]")
    vertex.click()
    expect(page.locator("[data-panel=graph] .subtitle")).to_have_text("no path to F so far")
    page.keyboard.press("End")
    expect(page.locator("[data-panel=graph] .subtitle")).to_have_text("path A → C → B → D → E → F: 11")
    expect(page.locator("[data-panel=distances] [data-ref=v5]").first).to_have_css("stroke-width", "3.5px")
    expect(page.locator("[data-panel=distances] [data-ref=v4]").first).not_to_have_css(
        "stroke-width", "3.5px"
    )


@pytest.mark.parametrize(("tied", "number", "score"), [("v1", "2,0", "3 of 4"), ("v2", "7", "2 of 4")])
def test_a_predicted_run_with_a_tie(show, tied, number, score):
    page = show(recorded("dijkstra", Graph.from_edges([("s", "a", 2), ("s", "b", 2)])))
    question, sentence = page.get_by_role("form", name="Question"), page.locator(".sentence")

    def next_question():
        for _ in range(6):
            if not question.is_visible():
                press(page, "Next step")

    predict(page)
    for typed in (number, "2"):
        next_question()
        question.get_by_role("textbox").fill(typed)
        page.keyboard.press("Enter")
        expect(sentence).to_contain_text(
            "Not quite: the answer is 2. s→a offers 0 + 2" if typed == "7" else "Right"
        )
    next_question()
    expect(question).to_contain_text("In the heap: Must b (2) rise")
    press(page, "Skip")
    next_question()
    expect(question).to_contain_text("Which vertex leaves the heap next?")
    expect(page.locator("[data-panel=heap] [data-ref]")).to_have_count(0)
    page.locator(f"[data-panel=graph] [data-ref={tied}]").click()
    expect(sentence).to_contain_text("Right. A tie")
    page.keyboard.press("End")
    expect(sentence).to_contain_text(f"Score: {score} right")


@pytest.mark.parametrize("way", ["from the start", "by the switch"])
def test_predict_can_be_taken_again_for_a_new_score(show, way):
    page = show(recorded("dijkstra", Graph.from_edges([("s", "a", 2), ("s", "b", 3)])), predict=True)
    question = page.get_by_role("form", name="Question")

    def answer_the_first(typed):
        for _ in range(6):
            if not question.is_visible():
                press(page, "Next step")
        question.get_by_role("textbox").fill(typed)
        page.keyboard.press("Enter")

    answer_the_first("7")
    if way == "by the switch":
        predict(page)
        predict(page)
    else:
        page.keyboard.press("End")
    page.keyboard.press("Home")
    answer_the_first("2")
    page.keyboard.press("End")
    expect(page.locator(".sentence")).to_contain_text("Score: 1 of 1 right")


@pytest.mark.parametrize("letters", [240, 600])
def test_a_long_sentence_in_a_narrow_player_stays_between_the_legend_and_the_buttons(show, letters):
    recording = recorded("dijkstra")
    recording.frames[1] = recording.frames[1]._replace(say="long " * (letters // 5))
    page = show(recording, {"viewport": {"width": 760, "height": 800}}, step=1)
    legend, sentence, controls = (
        page.locator(part).bounding_box() for part in (".legend", ".sentence", ".controls")
    )
    assert legend["y"] + legend["height"] <= sentence["y"] <= controls["y"] - sentence["height"]


GLIDE = """async () => {
  const look = () => ["rect[data-ref]", "path"].map((kind) =>
    [...document.querySelectorAll(`[data-panel=heap] > svg ${kind}`)].map((shape) => shape.outerHTML).join());
  // The clock stands still until it is moved, so that a busy machine sees the middle of the glide too.
  let now = performance.now();
  performance.now = () => now;
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
  const seen = [];
  for (const ms of [150, 1000]) {
    now += ms;
    await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    seen.push(look());
  }
  return seen;
}"""


def test_nodes_and_edges_glide_unless_motion_is_reduced(show):
    recording = record_heaps([VARIANTS["pairing"]], make_work(Workload(size=6)).operations)
    link = max(
        at
        for at, frame in enumerate(recording.frames)
        if frame.event and frame.event.kind == "link" and at < 30
    )
    (midway, end), (at_once, calm_end) = (
        show(recording, context, step=link - 1, size=2).evaluate(GLIDE) for context in (None, STILL)
    )
    assert at_once == calm_end == end
    assert all(passing != final for passing, final in zip(midway, end, strict=True))


def test_crowded_marks_merge_and_the_critical_point_stays_apart(show):
    graph = generate("complete", 40, 1)
    runs = (Run(graph, ALGORITHMS[name], 0) for name in ("buffer-zone", "moffat-takaoka"))
    recording = record_comparison(list(runs), "round")
    page = show(recording, STILL | {"viewport": {"width": 1100, "height": 768}})
    marks = page.locator(".mark:not(.landmark)")
    boxes = [mark.bounding_box() for mark in marks.all()]
    assert 0 < len(boxes) < len(recording.marks) - 10
    assert all(a["x"] + a["width"] <= b["x"] + 1 for a, b in pairwise(boxes))
    page.locator(".mark.crowd").first.click()
    assert int(page.locator("[data-player]").get_attribute("data-frame")) in dict(recording.marks)
    page.get_by_role("button", name=re.compile("Jump to: .*Critical point$")).click()
    expect(page.locator("[aria-live]")).to_contain_text("The critical point is")


@pytest.mark.slow
def test_a_heat_map_shades_by_distance_and_gives_way_to_cells(show):
    graph = generate("complete", 48, 1, weights="large")
    page = show(record(Run(graph, ALGORITHMS["dijkstra"])), STILL)
    page.keyboard.press("End")
    darkness = page.locator("[data-panel=matrix] > svg").evaluate(HEAT, graph.n)
    truth = nx.floyd_warshall_numpy(
        nx.DiGraph([(u, v, {"weight": w}) for u, v, w in graph.arcs]), range(graph.n)
    )
    by_distance = [shade for _, shade in sorted(zip(truth.flat, (-d for d in darkness), strict=True))]
    assert by_distance == sorted(by_distance)
    assert len(set(by_distance)) > 4
    page.locator("[data-panel=matrix]").get_by_role("button", name="Cells").click()
    assert page.locator("[data-panel=matrix] > svg text").count() > 300


def test_present_mode_has_large_type_and_chosen_panels(show):
    page = show(recorded("spira"))

    def type_size():
        return page.locator(".sentence").evaluate("e => parseFloat(getComputedStyle(e).fontSize)")

    before = type_size()
    press(page, "Present")
    press(page, "More")
    press(page, "Pseudocode")
    expect(page.locator("[data-panel=code]")).to_be_hidden()
    assert type_size() > before
    page.keyboard.press("PageDown")
    expect(page.locator("[data-player]")).to_have_attribute("data-step", "1")


def test_one_switch_hides_a_panel_of_both_sides_and_a_phone_reads_a_cut_heading(show):
    graph = graph_from_recipe("example:detour")
    runs = [Run(graph, ALGORITHMS[name], 0, target=5) for name in ("dijkstra", "bidirectional")]
    page = show(record_comparison(runs, "round"), {"viewport": {"width": 390, "height": 800}})
    assert page.locator(".controls").bounding_box()["height"] < 80  # two rows
    subtitle = page.locator("[data-panel='1.graph'] .subtitle")
    subtitle.click()
    expect(page.get_by_role("tooltip")).to_have_text(subtitle.text_content())
    expect(page.locator("[data-kind=counters]:visible")).to_have_count(2)
    press(page, "More")
    press(page, "Counts")
    expect(page.locator("[data-kind=counters]:visible")).to_have_count(0)


def test_a_large_graph_drops_its_labels_until_it_is_zoomed(show):
    page = show(recorded("dijkstra", generate("grid", 900, 0)))
    labels = page.locator("[data-panel=graph] > svg text")
    expect(labels).to_have_text(["0"])  # the source
    expect(page.get_by_label("Speed")).to_have_value("10")  # Its 900 rounds take under two minutes.
    for _ in range(3):
        press(page, "Zoom in")
    assert 10 < labels.count() < 900


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_no_serious_accessibility_fault(show, scheme):
    page = show(
        recorded("moffat-takaoka"), {"color_scheme": scheme}, predict=True, link=True, actions=["note"]
    )
    for _ in range(4):
        press(page, "Next step")
    press(page, "More")
    found = Axe().run(page).response
    assert len(found["passes"]) > 15
    assert [
        (v["id"], v["nodes"][0]["html"])
        for v in found["violations"]
        if v["impact"] in ("serious", "critical")
    ] == []
