"""Nothing that a visitor makes or changes is lost: by a reload, a quick hand or a restart of the server."""

import re
from urllib.parse import parse_qs, urlparse

import pytest
from playwright.sync_api import expect

from apsp_viz.files.packing import pack
from apsp_viz.graphs.model import Graph
from scripts.driving import serving
from tests.browser.steps import choose, choose_at_once, expect_value, settled

GRAPH = pack(Graph.from_edges([("P", "Q", 2), ("P", "R", 2), ("R", "S", 3), ("Q", "S", 6)]))
# Holds back what the server says, as a slow network does.
SLOW = """
const listen = WebSocket.prototype.addEventListener;
WebSocket.prototype.addEventListener = function (kind, heard, ...rest) {
  const late = (event) => (window.held ? window.held.push(() => heard(event)) : heard(event));
  listen.call(this, kind, kind === "message" ? late : heard, ...rest);
};
"""


def stored(page, words):
    page.wait_for_function("(words) => Object.values(localStorage).join().includes(words)", arg=words)


def type_graph(page, text):
    page.get_by_label("Type or paste a graph").fill(text)
    page.keyboard.press("Control+Enter")


@pytest.mark.slow
def test_her_graph_outlasts_an_example_a_reload_and_an_edit_of_the_example(app, page):
    page.goto(f"{app}/Explore?v=1&graph={GRAPH}")
    stored(page, GRAPH)
    page.goto(f"{app}/Graph")
    page.get_by_label("Type or paste a graph").wait_for()
    for lines in (["X -> Y 1"], ["X -> Y 1", "Y -> Z 1"]):
        type_graph(page, "\n".join(lines))
        stored(page, f"{len(lines) + 1} vertices")
    page.get_by_role("button", name="Recent").click()
    expect(page.get_by_role("button", name="Forget")).to_have_count(2)  # The two edits take one place.
    page.get_by_role("button", name="Forget").last.click()
    expect(page.get_by_role("button", name="Forget")).to_have_count(1)
    page.get_by_test_id("stPopoverBody").get_by_role("button", name="Undo").click()
    page.get_by_role("button", name="P, Q, R").click()
    expect_value(page.get_by_label("Type or paste a graph"), re.compile("P -> Q"))
    page.goto(f"{app}/Explore")
    choose(page, "Graph", "Earlier 1: X, Y, Z", exact=False)
    expect_value(page.get_by_role("combobox", name="Source"), "X")


def test_a_table_half_done_outlasts_a_reload(app, page):
    page.goto(f"{app}/Explore?v=1&graph={GRAPH}")
    page.get_by_text("Check my table", exact=True).click()
    page.get_by_text("Paste it").click()
    page.get_by_role("textbox", name="Your table").fill("u P Q R S\nP 0 2 2 inf")
    page.keyboard.press("Tab")
    stored(page, "0 2 2 inf")
    page.reload()
    page.get_by_text("Check my table", exact=True).click()
    expect_value(page.get_by_role("textbox", name="Your table"), "u P Q R S\nP 0 2 2 inf")


@pytest.mark.slow
def test_the_first_click_after_typing_saves_what_was_typed(app, page):
    page.goto(f"{app}/Lessons")
    for seed, delay in ((7, 0), (8, 400)):  # A slow click ends after the page has changed under it.
        page.get_by_label("Seed", exact=True).fill(str(seed))
        with page.expect_download() as download:
            page.get_by_role("button", name="Worksheets").click(delay=delay)
        assert download.value.suggested_filename.endswith(f"-{seed}.html")
        assert f"of set {seed}" in download.value.path().read_text(encoding="utf-8")


@pytest.mark.slow
def test_two_quick_changes_both_hold_and_back_undoes_them(app, page):
    with page.add_init_script(SLOW):
        page.goto(f"{app}/Explore?v=1&graph={GRAPH}")
    stored(page, GRAPH)
    settled(page)
    page.evaluate("window.held = []")
    choose_at_once(page, "Source", "R")
    page.wait_for_function("held.length > 5")
    choose_at_once(page, "Algorithm", "Spira")
    page.evaluate("() => { const all = held; window.held = null; all.forEach((hear) => hear()); }")
    page.wait_for_url(re.compile("algorithm=spira"))
    assert parse_qs(urlparse(page.url).query)["source"] == ["R"]
    settled(page)
    page.go_back()
    expect_value(page.get_by_role("combobox", name="Algorithm"), "Dijkstra")


@pytest.mark.slow
def test_a_restart_drops_neither_the_next_change_nor_a_graph_too_large_for_a_link(browser):
    lines = "\n".join(f"v{i} -> v{i + 1} {i * 7919 % 10007}" for i in range(900))
    with browser.new_context() as context:  # Its console reports the break.
        page = context.new_page()
        with serving() as first:
            page.goto(f"{first.url}/Explore?record=result")
            page.get_by_role("button", name="Size or file").click()
            file = {"name": "long.txt", "mimeType": "text/plain", "buffer": lines.encode()}
            page.locator("input[type=file]").set_input_files(file)
            stored(page, "kept:")
            expect(page.get_by_text("Certified")).to_be_visible()
        expect(page.get_by_role("combobox", name="Target")).to_be_disabled()
        with serving(port=urlparse(first.url).port):
            expect(page.get_by_role("combobox", name="Target")).to_be_enabled()
            choose(page, "Target", "v5")
            page.wait_for_url(re.compile("target=v5"))
            expect_value(page.get_by_role("combobox", name="Source"), "v0")


def add_note(page, text, steps):
    for _ in range(steps):
        page.get_by_role("button", name="Next step").click()
    page.get_by_role("button", name="More").click()
    page.get_by_label("Note for this step").fill(text)
    page.get_by_role("button", name="Add note").click()
    stored(page, text)
    page.keyboard.press("Escape")


@pytest.mark.slow
def test_notes_are_edited_outlast_a_changed_weight_and_make_a_link(app, page, new_page):
    page.goto(f"{app}/Explore?v=1&graph={GRAPH}")
    add_note(page, "one", 1)
    add_note(page, "two words", 2)
    page.get_by_role("button", name="More").click()
    page.get_by_role("button", name="Pseudocode", exact=True).click()
    stored(page, '"code"]')
    page.keyboard.press("Escape")
    texts = page.get_by_label("Text of the note")
    page.get_by_role("button", name="Later").first.click()
    expect(texts.first).to_have_value("two words")
    page.get_by_role("button", name="Remove").first.click()
    expect(texts).to_have_count(1)
    page.get_by_role("button", name="Undo").click()
    expect(texts).to_have_count(2)
    page.get_by_label("Title of the note").first.fill("At the start")
    page.get_by_role("button", name="Question").first.click()
    page.get_by_label("The question").fill("How far is {P}?")
    page.get_by_label("The right answer").fill("0")
    page.keyboard.press("Enter")
    stored(page, '"answer": "0"')

    heavier = pack(Graph.from_edges([("P", "Q", 9), ("P", "R", 2), ("R", "S", 3), ("Q", "S", 6)]))
    page.goto(f"{app}/Explore?v=1&graph={heavier}")
    expect(texts).to_have_count(2)
    code = {"name": "Enlarge or restore: Pseudocode"}
    expect(page.get_by_role("button", **code)).to_be_hidden()
    page.get_by_role("button", name="Link to the lesson").click()
    link = page.get_by_test_id("stCode").inner_text()

    student = new_page()
    student.goto(link)
    student.get_by_role("button", name="Next step").click()
    expect(student.locator(".guide")).to_contain_text("At the start")
    expect(student.locator(".quiz")).to_contain_text("How far is {P}?")
    expect(student.get_by_role("button", name="Enlarge or restore: Graph")).to_be_visible()
    expect(student.get_by_role("button", **code)).to_be_hidden()
