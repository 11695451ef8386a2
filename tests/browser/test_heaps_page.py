"""The Heaps page, as a visitor uses it."""

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from apsp_viz.heaps.work import parse_script
from apsp_viz.scenes.heaps.scene import record_heaps
from tests.browser.steps import choose, expect_value

# Takes a hundred steps around the fullest heaps, and lists what is wrong with any picture or sentence.
FAULTS = """(player) => {
  const press = (key) =>
    player.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, composed: true }));
  const faults = [];
  let fullest = 0;
  for (let step = 0; step < 40; step++) press("ArrowLeft");
  for (let step = 0; step < 100; step++) {
    press("ArrowRight");
    for (const card of player.querySelectorAll("[data-kind=forest]")) {
      const svg = card.querySelector(":scope > svg");
      const fault = (what) => faults.push(`${what}: ${card.ariaLabel}, step ${player.dataset.step}`);
      const boxes = [...svg.querySelectorAll("[data-ref]")].map((node) => {
        const [x, y] = [node.x.baseVal.value, node.y.baseVal.value];
        return { x, y, w: node.width.baseVal.value, h: node.height.baseVal.value };
      });
      fullest = Math.max(fullest, boxes.length);
      const legible = (text) => /\\d/.test(text.textContent) && text.getAttribute("font-size") >= 14;
      const keys = [...svg.querySelectorAll("text[font-weight='700']")].filter(legible);
      if (keys.length < boxes.length) fault("illegible");
      const { width, height } = svg.viewBox.baseVal;
      if (boxes.some((a) => a.x < 0 || a.y < 0 || a.x + a.w > width || a.y + a.h > height)) fault("clipped");
      const meet = (a, b) =>
        Math.min(a.x + a.w - b.x, b.x + b.w - a.x, a.y + a.h - b.y, b.y + b.h - a.y) > 0.2;
      if (boxes.some((a, i) => boxes.slice(0, i).some((b) => meet(a, b)))) fault("overlap");
    }
    if (player.querySelector("[data-kind=note].movable")) faults.push(`long: step ${player.dataset.step}`);
  }
  return { faults, fullest };
}"""


@pytest.fixture
def visit(new_page, app):
    def opened(**settings):
        page = new_page(reduced_motion="reduce")
        page.goto(f"{app}/Heaps?{urlencode(settings)}")
        page.wait_for_selector("[data-player][data-step]")
        return page

    return opened


def keys(page, panel):
    return page.locator(f"[data-panel='{panel}'] > svg text[font-weight='700']").filter(
        has_text=re.compile(r"\d")
    )


def spoken(page):
    return page.locator("[data-player] [aria-live]")


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings",
    [
        {"v": 1},
        {"heaps": "quaternary,trinomial,pairing,binomial", "work": "descending"},
        {"heaps": "array,d-ary,fibonacci-eager,quaternary-uncached", "work": "ascending"},
    ],
)
def test_four_heaps_of_24_keys_fit_a_projector(visit, settings):
    page = visit(**settings)
    for i in range(4):
        expect(keys(page, f"{i}.heap")).to_have_count(24)
        expect(page.locator(f"[data-panel='{i}.heap'] .subtitle")).to_contain_text("comparisons")
    expect(page.get_by_role("button", name="Next step")).to_be_in_viewport(ratio=1)
    assert page.locator("[data-player]").evaluate(FAULTS) == {"faults": [], "fullest": 24}


def test_a_bare_visit_shows_two_heaps_plainly_until_others_are_chosen(visit):
    page = visit()
    expect(spoken(page)).to_contain_text(
        "In a heap no key is smaller than its parent. These two hold the same 24"
    )
    expect(page.locator("[data-kind=forest]")).to_have_count(2)
    expect(page.locator("[data-player]")).not_to_contain_text("otential")
    for part in (*page.get_by_role("slider").all(), *page.locator(".card:visible").all()):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert "heaps=binary%2Cfibonacci" in page.url  # So a link that is copied from here shows these two.
    page.get_by_role("combobox", name="Heaps").press("Backspace")
    expect(page.locator("[data-kind=forest]")).to_have_count(1)
    assert "intro" not in page.url


@pytest.mark.slow
def test_pointing_at_a_key_lights_it_in_every_heap(visit):
    page = visit(work="script", script="insert 5; insert 5; insert 8; decrease 8 2")
    page.locator("[data-panel='0.heap'] [data-ref='v1']").hover()
    for i in range(4):
        expect(page.locator(f"[data-panel='{i}.heap'] [data-ref='v1']")).to_have_css("stroke-width", "3.5px")
        expect(page.locator(f"[data-panel='{i}.heap'] [data-ref='v0']")).to_have_css("stroke-width", "1.8px")
    page.get_by_text("The cost of each operation").click()
    expect(page.locator(".js-plotly-plot")).to_have_count(2)


@pytest.mark.slow
def test_the_sandbox_inserts_decreases_deletes_and_undoes(visit):
    page = visit(work="script", script="insert 5; insert 9; insert 9", heaps="pairing,2-3")
    page.get_by_role("button", name="Insert").click()
    expect(keys(page, "1.heap")).to_have_text(["5", "9", "9", "42"])
    page.locator("[data-panel='1.heap'] [data-ref='v2']").click()
    for key, outcome in (
        ("x", page.get_by_text("is not a number")),
        ("3", keys(page, "0.heap").get_by_text("3")),
    ):
        page.get_by_label("The key 9 becomes").fill(key)
        page.get_by_role("button", name="Change", exact=True).click()
        expect(outcome).to_be_visible()
    page.get_by_role("button", name="Delete-min").click()
    expect(keys(page, "0.heap")).to_have_text(["5", "9", "42"])
    page.get_by_role("button", name="Undo").click()
    expect(keys(page, "0.heap")).to_have_text(["5", "9", "3", "42"])
    page.reload()
    expect_value(
        page.get_by_label("Script", exact=True), "insert 5; insert 9; insert 9; insert 42; decrease 9@2 3"
    )


@pytest.mark.slow
def test_a_script_of_several_lines_outlasts_a_tap_on_insert_at_once(visit):
    page = visit(work="script", heaps="pairing,2-3")
    script = page.get_by_role("textbox", name="Script", exact=True)
    script.fill("insert 7  # the first\ninsert 8  # the second")
    page.get_by_role("button", name="Insert").click()
    expect_value(script, "insert 7  # the first\ninsert 8  # the second\ninsert 42")
    expect(keys(page, "0.heap")).to_have_text(["7", "8", "42"])


@pytest.mark.slow
def test_a_click_on_a_node_also_increases_and_deletes_and_the_controls_stay_in_sight(visit):
    page = visit(work="script", script="build 5 9 7", heaps="binary")
    page.locator("[data-panel='heap'] [data-ref='v0']").click()
    page.get_by_label("The key 5 becomes").fill("8")
    page.get_by_role("button", name="Change", exact=True).click()
    expect(spoken(page)).to_contain_text("increase 5 to 8")
    page.locator("[data-panel='heap'] [data-ref='v1']").click()
    page.get_by_role("button", name="Delete it").click()
    expect(spoken(page)).to_contain_text("delete 9")
    expect_value(page.get_by_label("Script", exact=True), "build 5 9 7; increase 5 8; delete 9")
    expect(page.get_by_role("button", name="Next step")).to_be_in_viewport(ratio=1)


@pytest.mark.slow
def test_a_bad_script_is_named_and_kept(visit):
    page = visit(work="script")
    script = "insert 5; **pop** <b>x</b>"
    page.get_by_label("Script", exact=True).fill(script)
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("alert")).to_contain_text("Operation 2, '**pop**")
    expect_value(page.get_by_label("Script", exact=True), script)


@pytest.mark.slow
def test_show_me_jumps_to_a_step_or_builds_an_example(visit):
    page = visit(heaps="2-3")
    page.get_by_role("button", name="Options").click()
    choose(page, "Show me a step", "carry (2-3)", exact=False)
    expect(spoken(page)).to_contain_text("Carry: 3 nodes")
    assert "example" not in page.url
    choose(page, "Show me a step", "rearrange (Trinomial)", exact=False)
    expect(spoken(page)).to_contain_text("Rearrange: the active 7")
    assert "work=example" in page.url


def test_a_decreased_key_can_be_typed_as_an_answer(show):
    recording = record_heaps(["binomial"], parse_script("insert 9; decrease 9 4; insert 6"))
    [question] = recording.questions
    page = show(recording, predict=True, step=question.at - 1)
    page.get_by_role("button", name="Next step").click()
    page.get_by_role("textbox", name="Your answer").fill("4")
    page.keyboard.press("Enter")
    expect(spoken(page)).to_contain_text("✓ Right")
