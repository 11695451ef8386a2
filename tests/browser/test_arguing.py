"""Format 3 of lessons, in the player."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from apsp_viz.cli import main
from apsp_viz.lessons.links import pack_lesson
from apsp_viz.player.bundle import palette

SAMPLE = Path(__file__).parents[1] / "released" / "lesson-3.toml"
POINTED = palette()["light"]["states"]["pointed"]
HALO, GLOW = f"rect[stroke='{POINTED['stroke']}']", f"path[stroke='{POINTED['fill']}']"


def test_a_clicker_goes_through_the_stops_of_a_frame_and_back(new_page, tmp_path):
    assert main(["site", str(tmp_path), str(SAMPLE)]) == 0
    page = new_page(offline=True, reduced_motion="reduce")
    page.goto((tmp_path / "lesson-3.html").as_uri())
    page.wait_for_selector("[data-player][data-step]")
    guide, graph = page.locator(".guide"), page.locator("[data-panel=graph]")

    def press(key, number):
        page.keyboard.press(key)
        expect(guide).to_contain_text(f"{number} of 5")
        expect(page.locator("[data-player]")).to_have_attribute("data-step", str(number))

    press("PageDown", 1)
    expect(guide.locator("p")).to_have_count(2)
    expect(guide).to_contain_text("<b>$5 or $6</b>")
    top, bottom = (part.bounding_box() for part in guide.locator("mfrac > *").all())
    assert top["y"] < bottom["y"]
    expect(graph.locator(HALO)).to_have_count(1)
    height = guide.bounding_box()["height"]
    press("PageDown", 2)
    expect(graph.locator(HALO)).to_have_count(0)
    expect(graph.locator(GLOW)).to_have_count(1)
    assert guide.bounding_box()["height"] == height
    page.get_by_role("button", name="2²").click()
    expect(page.locator(".sentence")).to_contain_text("✓ Right.")
    expect(guide).to_contain_text("2 of 5")
    for key, number in [
        ("PageDown", 3),
        ("PageDown", 4),
        (" ", 5),
        ("PageDown", 5),
        ("PageUp", 4),
        ("PageUp", 3),
    ]:
        press(key, number)
    press("End", 5)
    page.get_by_role("slider", name="Timeline").fill("2")
    expect(guide).to_contain_text("2 of 5")


@pytest.mark.slow
def test_a_copied_link_opens_on_the_same_stop(app, page):
    page.goto(f"{app}/Lessons?v=2&lesson={pack_lesson(SAMPLE.read_bytes())}&at=closing")
    expect(page.locator(".guide")).to_contain_text("4 of 5")
    page.get_by_role("button", name="Next step").click()
    page.get_by_role("button", name="More").click()
    page.get_by_role("button", name="Copy link").click()
    page.goto(page.get_by_label("Link to this step").input_value())
    expect(page.locator(".guide")).to_contain_text("5 of 5")


@pytest.mark.slow
def test_two_notes_on_one_frame_make_an_argument(app, page):
    page.goto(f"{app}/Explore")
    page.get_by_role("button", name="More").click()
    for count, note in enumerate(("Second", r"First: $n^2 \le \foo$"), 1):
        page.get_by_label("Note for this step").fill(note)
        page.get_by_role("button", name="Add note").click()
        expect(page.get_by_label("Text of the note")).to_have_count(count)
    expect(page.get_by_test_id("stAlert")).to_contain_text(r"unknown command \foo")
    page.get_by_role("button", name="Earlier").last.click()
    first = page.get_by_label("Text of the note").first
    expect(first).to_have_value(note)
    first.fill("First: $n^2$\n\nThen.")
    first.blur()
    expect(page.get_by_test_id("stAlert")).to_have_count(0)
    page.get_by_role("button", name="Question and picture").first.click()
    page.get_by_label("Point at").first.fill("B\nnobody")
    page.get_by_label("Point at").first.blur()
    expect(page.get_by_test_id("stAlert")).to_contain_text("cannot point at 'nobody'")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Link to the lesson").click()
    page.get_by_role("link", name="Play the lesson").click()
    expect(page.locator(".guide")).to_contain_text("1 of 2")
    expect(page.locator(".guide p msup")).to_have_count(1)
    expect(page.locator(f"[data-panel=graph] {HALO}")).to_have_count(1)
