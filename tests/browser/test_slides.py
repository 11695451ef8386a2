"""Slides and figures from the player's menu."""

import io
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect
from pptx import Presentation
from pypdf import PdfReader

from apsp_viz.requests.pages import record
from tests.browser.steps import choose, settled
from tests.browser.test_exports import saved

DETOUR = "/Explore?algorithm=dijkstra&graph=example:detour"


def test_a_figure_is_made_without_a_server_and_leaves_the_player_where_it_was(show, tmp_path):
    page = show(record(DETOUR).recording, step=14)
    graph = page.locator("[data-panel=graph] > svg")
    before = graph.text_content()
    page.get_by_role("button", name="More", exact=True).click()
    assert page.get_by_role("button", name="PDF").count() == 0
    page.get_by_role("button", name="Every round").click()
    svg = ElementTree.parse(saved(page, "Figure as SVG", tmp_path))
    texts = [node.text for node in svg.iter("{http://www.w3.org/2000/svg}text")]
    assert (texts.count("F"), texts.count("(f)"), texts.count("Graph")) == (6, 1, 0)
    page.get_by_role("button", name="Next step").click()
    page.get_by_role("button", name="Previous step").click()
    expect(page.locator("[data-player]")).to_have_attribute("data-frame", "14")
    assert sorted(graph.text_content()) == sorted(before)


def test_slides_follow_the_step_size_and_the_panels(app, page, tmp_path):
    page.goto(f"{app}{DETOUR}&v=2&by=round")
    page.get_by_role("button", name="More", exact=True).click()
    page.get_by_role("group", name="Panels").get_by_role("button", name="Pseudocode").click()
    pages = PdfReader(saved(page, "Save PDF", tmp_path)).pages
    assert len(pages) == 8
    assert "Pseudocode" not in pages[0].extract_text()
    page.get_by_role("button", name="Every round").click()
    [figure] = PdfReader(saved(page, "Figure as PDF", tmp_path)).pages
    assert "(f)" in figure.extract_text()


@pytest.mark.slow
@pytest.mark.parametrize("address", ["/Lessons?lesson=dijkstra", "/Heaps", "/Compare", "/All_Pairs"])
def test_every_page_with_a_run_gives_slides(app, page, tmp_path, address):
    page.goto(app + address + ("" if "?" in address else "?v=2&by=round"))
    player = page.locator("[data-player][data-steps]")
    player.get_by_role("button", name="More", exact=True).click()
    slides = Presentation(saved(page, "Save PowerPoint", tmp_path)).slides
    assert len(slides) > int(player.get_attribute("data-steps"))


def test_in_present_a_clicker_blanks_the_screen_and_cannot_reload_the_page(show):
    page = show(record(DETOUR).recording)
    player = page.locator("[data-player]")
    reloads = "document.body.dispatchEvent(new KeyboardEvent('keydown', {key: 'F5', bubbles: true, cancelable: true}))"
    assert page.evaluate(reloads)
    page.get_by_role("button", name="Present").click()
    page.wait_for_selector("[data-player]:fullscreen")
    assert not page.evaluate(reloads)
    page.keyboard.press(".")
    assert Image.open(io.BytesIO(page.screenshot())).convert("L").getextrema() == (0, 0)
    for step in "01":  # The first key only brings the picture back.
        page.keyboard.press("PageDown")
        expect(player).to_have_attribute("data-step", step)
    page.get_by_role("button", name="Leave").click()


@pytest.mark.slow
def test_why_stays_on_for_the_next_algorithm(app, page):
    page.goto(app + DETOUR)
    page.get_by_role("button", name="Why", exact=True).click()
    choose(page, "Algorithm", "Bellman–Ford")
    expect(page.locator("[data-why=holds]")).to_contain_text("After pass i")


@pytest.mark.slow
def test_a_note_that_is_written_with_why_on_turns_it_on_in_the_lesson(app, page):
    page.goto(f"{app}{DETOUR}&v=2&why=1")
    page.get_by_role("button", name="More", exact=True).click()
    settled(page)
    page.get_by_label("Note for this step").fill("Look at the cut.")
    page.get_by_role("button", name="Add note").click()
    page.get_by_role("button", name="Question and picture").click()
    expect(page.get_by_role("checkbox", name="Turn Why on")).to_be_checked()
