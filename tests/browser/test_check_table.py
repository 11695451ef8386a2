"""A student checks her own table on Explore."""

import re
from urllib.parse import parse_qs, urlparse

import pytest
from playwright.sync_api import expect

from apsp_viz.files.packing import pack
from apsp_viz.graphs.model import Graph
from tests.browser.steps import expect_value, settled

GRAPH = pack(Graph.from_edges([("A", "B", 2), ("A", "C", 2), ("C", "D", 3), ("B", "D", 6)]))


def open_check(page, app, graph=GRAPH):
    page.goto(f"{app}/Explore?v=1&graph={graph}")
    settled(page)
    page.get_by_role("link", name="Check my table").click()
    expect(page.get_by_text("Check my table", exact=True)).to_be_in_viewport()


def test_a_pasted_table_leads_to_the_step_of_its_mistake(page, app):
    open_check(page, app)
    page.get_by_text("Paste it").click()
    page.get_by_role("textbox", name="Your table").fill("u A B C D\nA 0 2 2 inf\nC 0 2 2 3\nB 0 2 2 3")
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.get_by_role("alert")).to_contain_text("You forgot to add d[C]")
    for _ in range(2):  # The second time the recording is the same, and must move all the same.
        page.get_by_role("button", name="Show that step").click()
        expect(page.locator(".sentence")).to_contain_text("C→D offers 2 + 3 = 5. That is the first path")
        expect(page.locator("[data-player]")).to_be_in_viewport(ratio=0.9)
        page.get_by_role("button", name="Previous step").click()


@pytest.mark.slow
def test_a_table_is_filled_in_on_the_page(page, app):
    open_check(page, app, f"{GRAPH}&source=A")
    expect(page.get_by_test_id("glide-cell-1-1")).to_be_attached()
    settled(page)
    # The mouse must stay still: once it has moved outside the grid, Streamlit ignores selections for a while.
    # The grid is a canvas. Focus selects its first cell, and its hidden table for screen readers shows each move.
    page.get_by_test_id("data-grid-canvas").focus()
    expect(page.get_by_test_id("glide-cell-0-0")).to_have_attribute("aria-selected", "true")
    for key, cell in (("ArrowRight", "1-0"), ("ArrowDown", "1-1")):
        page.keyboard.press(key)
        expect(page.get_by_test_id(f"glide-cell-{cell}")).to_have_attribute("aria-selected", "true")
    page.keyboard.press("Enter")
    page.locator(".gdg-input").fill("B")
    page.keyboard.press("Enter")
    page.wait_for_function("""Object.values(localStorage).join().includes('["", "B"')""")
    page.reload()  # A table half done is kept.
    settled(page)
    page.get_by_role("link", name="Check my table").click()
    expect(page.get_by_text("Check my table", exact=True)).to_be_in_viewport()
    expect(page.get_by_test_id("glide-cell-1-1")).to_have_text("B")
    settled(page)
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.get_by_text("the chosen vertex")).to_contain_text("it has B, but should be A")


@pytest.mark.slow
def test_a_verdict_stands_only_beside_the_table_that_was_checked(page, app):
    open_check(page, app)
    page.get_by_text("Paste it").click()
    box = page.get_by_role("textbox", name="Your table")
    box.fill("u A B C D\nA 0 2 2 inf\nC 0 2 2 5\nB 0 2 2 5")
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.get_by_text("Score: 7 of 7")).to_be_visible()
    box.fill("u A B C D\nA 0 2 2 inf\nC 0 2 2 3\nB 0 2 2 3")
    box.blur()
    expect(page.get_by_text("Score:")).to_have_count(0)
    page.wait_for_function("Object.values(localStorage).join().includes('2 2 3')")
    open_check(page, app)
    expect_value(box, re.compile("2 2 3"))
    settled(page)
    expect(page.get_by_text("Score:")).to_have_count(0)
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.locator("td.marked-slip")).to_have_text("3 5 #1")
    expect(page.locator("td.marked-inherited")).to_have_text("3")


@pytest.mark.slow
def test_a_table_that_fits_what_was_not_stated_gets_a_question_until_it_is(page, app):
    def typed_graph(*, switch_direction):
        page.goto(f"{app}/Graph")
        expect_value(page.locator("textarea:visible"), re.compile("^A -> B: 7"))
        page.locator("textarea:visible").fill("A B 2\nC A 1\nC D 3")
        page.get_by_role("button", name="Draw it").click()
        expect(page.get_by_text("No direction is stated")).to_be_visible()
        expect(page.locator("[data-editor]")).to_have_attribute("data-vertices", "4")
        if switch_direction:
            page.get_by_role("switch", name="Directed").click()
            expect_value(page.locator("textarea:visible"), re.compile("^A -- B"))
        settled(page)
        return parse_qs(urlparse(page.url).query)["graph"][0]

    def check(graph):
        open_check(page, app, graph)
        page.get_by_text("Paste it").click()
        page.get_by_role("textbox", name="Your table").fill(
            "u A B C D\nB 2 0 inf inf\nA 2 0 3 inf\nC 2 0 3 6"
        )
        page.get_by_role("button", name="Check", exact=True).click()

    check(typed_graph(switch_direction=False))
    expect(page.get_by_role("alert")).to_contain_text(
        "switch off Directed on the Graph page, and choose B as"
    )
    expect(page.get_by_text("Score:")).to_have_count(0)
    page.evaluate("localStorage.clear()")
    check(f"{typed_graph(switch_direction=True)}&source=B")
    expect(page.get_by_text("Right: 3 rows")).to_be_visible()
