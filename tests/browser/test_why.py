"""The switch Why, in an exported file."""

import pytest
from playwright.sync_api import expect

from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.graphs.model import Graph
from apsp_viz.scenes.core.recording import Question, Stop
from apsp_viz.scenes.places import names_of
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run
from tests.browser.steps import predict

# In floating point, 0.1 + 0.2 is more than 0.3.
DECIMALS = [("A", "B", 0.1), ("A", "D", 0.3), ("B", "D", 0.2), ("A", "C", 2.5), ("C", "D", 1.25)]
# The vertices whose centre lies within the cut.
INSIDE = """() => {
  const cut = document.querySelector("[data-panel=graph] path[stroke-dasharray='8 5']");
  const within = (box) => cut.isPointInFill(new DOMPoint(box.x + box.width / 2, box.y + box.height / 2));
  const vertices = [...document.querySelectorAll("[data-panel=graph] [data-ref]")];
  return vertices.filter((v) => within(v.getBBox())).map((v) => Number(v.dataset.ref.slice(1))).sort((a, b) => a - b);
}"""


def dijkstra(graph, **settings):
    return record(Run(graph, ALGORITHMS["dijkstra"], 0, Settings(**settings)))


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def click_out(page, graph, names):
    for name in names:
        page.locator(f"[data-panel=graph] [data-ref=v{graph.labels.index(name)}]").click()


def test_it_is_offered_only_where_there_is_a_proof_and_leaves_no_trace(show):
    graph = graph_from_recipe("example:detour")
    without = show(record(Run(graph, ALGORITHMS["ford"], 0)))
    expect(button(without, "Why")).to_have_count(0)
    page = show(dijkstra(graph), {"reduced_motion": "reduce"}, step=30)
    expect(button(page, "To the end")).to_be_visible()
    before = page.locator("[data-panel=graph]").screenshot()
    button(page, "Why").click()
    expect(page.locator("[data-why=holds]")).to_contain_text("cut")
    expect(page.locator("[data-player]")).to_have_attribute("data-frame", "30")
    button(page, "Why").click()
    expect(page.locator("[data-why]")).to_be_hidden()
    assert page.locator("[data-panel=graph]").screenshot() == before


@pytest.mark.parametrize(
    "recipe", ["example:friends", "random:sparse:30:2:small", "random:complete:16:53:small"]
)
def test_the_cut_encloses_s_and_nothing_else(show, recipe):
    recording = dijkstra(graph_from_recipe(recipe))
    page = show(recording, {"reduced_motion": "reduce"}, why=True, size=0)
    joins = [frame.event.vertex for frame in recording.frames if frame.event and frame.event.kind == "join"]
    for count in range(len(joins)):
        page.keyboard.press("ArrowRight")
        assert page.evaluate(INSIDE) == sorted(joins[: max(count, 1)])


def test_a_rival_loses_or_ties_by_exact_sums(show):
    graph = Graph.from_edges(DECIMALS)
    recording = dijkstra(graph)
    page = show(recording, why=True, step=names_of(recording).index(f"join.v{graph.labels.index('D')}"))
    line = page.locator("[data-why]")
    button(page, "Try to beat it").click()
    expect(line).to_contain_text("Can you reach D in less than 0.3?")
    click_out(page, graph, "CB")
    expect(line).to_contain_text("No arc leads from C to B.")
    click_out(page, graph, "D")
    expect(line).to_contain_text("by A→C at 2.5, already more than 0.3. It reaches D at 3.75, so it loses.")
    click_out(page, graph, "B")
    page.get_by_label("Next vertex").select_option(label="D")
    expect(line).to_contain_text("It reaches D at 0.3: a tie")
    button(page, "Next step").click()
    expect(line).to_have_attribute("data-why", "holds")


def test_a_negative_arc_lets_the_viewer_win_just_before_it_turns_red(show):
    graph = Graph.from_edges([("A", "B", 2), ("A", "C", 3), ("C", "B", -2)])
    recording = dijkstra(graph, unchecked=True)
    page = show(recording, why=True, step=names_of(recording).index("extract.v1"))
    line = page.locator("[data-why]")
    expect(line).to_have_attribute("data-why", "unproved")
    button(page, "Try to beat it").click()
    click_out(page, graph, "CB")
    expect(line).to_contain_text("You beat it.")
    button(page, "Next step").click()
    expect(line).to_contain_text("✗ Broken B joined S at 2, but A→C→B is 1.")
    button(page, "Previous step").click()
    expect(line).to_have_attribute("data-why", "unproved")


def test_it_is_off_while_the_viewer_is_asked(show):
    page = show(dijkstra(graph_from_recipe("example:detour")), why=True, step=30)
    for enter, leave in ((predict, predict), ("Do it yourself", "Back to the run")):
        for move, is_on in ((enter, False), (leave, True)):
            move(page) if callable(move) else button(page, move).click()
            expect(page.locator("button:text-is('Why')")).to_be_enabled(enabled=is_on)
            expect(page.locator("[data-why]")).to_be_visible(visible=is_on)
            expect(page.locator("[data-panel=graph] path[stroke-dasharray='8 5']")).to_have_count(int(is_on))


def test_a_stop_turns_it_on_with_a_rival_and_a_question_keeps_it_off(show):
    graph = Graph.from_edges(DECIMALS)
    recording = dijkstra(graph)
    at = names_of(recording).index(f"join.v{graph.labels.index('D')}")
    question = Question("Is it?", "choice", ["yes"], "It is.", ("yes", "no"), at=at + 3, reveal=at + 3)
    rival = tuple(map(graph.labels.index, "ACD"))
    recording.stops = [Stop(at, "Proof", "", why=True, rival=rival), Stop(at + 2, "Asked", "", question)]
    page = show(recording)
    expect(page.locator("[data-why]")).to_have_count(0)
    button(page, "Next step").click()
    expect(page.locator("[data-why]")).to_contain_text("so it loses")
    button(page, "Next step").click()
    expect(page.locator("[data-why]")).to_be_hidden()
    expect(button(page, "Why")).to_be_disabled()
    button(page, "yes").click()
    expect(button(page, "Why")).to_be_enabled()


@pytest.mark.slow
def test_a_copied_link_and_a_saved_picture_have_it(app, page, new_page):
    page.goto(f"{app}/Explore?algorithm=dijkstra&at=join.v3")
    button(page, "Why").click()
    button(page, "More").click()
    button(page, "Copy link").click()
    other = new_page()
    other.goto(page.get_by_label("Link to this step").input_value())
    expect(other.locator("[data-why=holds]")).to_contain_text("D is final")
    with page.expect_download() as saved:
        button(page, "Save SVG").click()
    picture = saved.value.path().read_text(encoding="utf-8")
    assert "D is final" in picture
    assert "5 + 2 = 7" in picture
