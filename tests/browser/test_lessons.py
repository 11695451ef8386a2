import re

import pytest
from playwright.sync_api import expect

from apsp_viz.cli import main
from apsp_viz.lessons.catalog import NAMES, source_of
from apsp_viz.scenes.core.abbreviation import END, FORMULA, as_shown
from tests.browser.steps import box_of, expect_value, settled
from tests.lessons.stops import ONE_PROCESS, stage_once, staged_lesson

PHONE = {"width": 390, "height": 844}
A_FEW_PAINTS = "async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame); }"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("apsp_viz.lessons.site.stage", stage_once)
        assert main(["site", str(folder)]) == 0
    return folder


def answer(page, question, names):
    right = question.answers[0]
    if question.form == "choice":
        page.locator(".quiz").get_by_role("button", name=as_shown(right), exact=True).click()
    else:
        page.locator(".quiz input").fill(names[right] if question.form == "pick" else right)
        page.keyboard.press("Enter")
    expect(page.locator(".sentence")).to_contain_text("✓ Right.")


def open_file(page, text):
    field = page.locator(".st-key-lesson-file input[type=file]")
    if not field.count():
        page.get_by_role("button", name="Open or save").click()
    field.set_input_files({"name": "my.toml", "mimeType": "text/plain", "buffer": text})


@ONE_PROCESS
@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_every_lesson_plays_from_the_site_with_a_clicker(site, new_page, name):
    recording = staged_lesson(name)
    page = new_page(offline=True, reduced_motion="reduce")
    page.goto((site / "index.html").as_uri())
    page.get_by_role("link", name=recording.title).click()
    page.wait_for_selector("[data-player][data-step]")
    # An answer shows the step that was asked about, and that may be the next stop.
    revealed = 0
    for stop in recording.stops:
        if stop.at != revealed:
            page.keyboard.press("PageDown")
        revealed = stop.question.reveal if stop.question and stop.question.reveal > stop.at else None
        expect(page.locator("[data-player]")).to_have_attribute("data-frame", str(stop.at))
        # Of a formula, the page has the MathML.
        for words in re.split(f"\n\n|{FORMULA}[^{END}]*{END}", stop.text):
            expect(page.locator(".guide")).to_contain_text(words)
        if stop.question:
            answer(page, stop.question, recording.names)
    asked = sum(bool(stop.question) for stop in recording.stops)
    expect(page.locator(".sentence")).to_contain_text(f"Score: {asked} of {asked}")
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")


@pytest.mark.slow
def test_a_link_opens_its_lesson_and_a_faulty_file_leaves_it(app, page):
    page.goto(f"{app}/Lessons?lesson=pettie")
    expect(page.locator(".guide")).to_contain_text("Sorting is more than we need")
    open_file(page, source_of("dijkstra").replace(b"nth = 3", b"nth = 30"))
    expect(page.get_by_test_id("stAlert")).to_contain_text("stop 5 ('Who is next?')")
    expect(page.locator(".guide")).to_contain_text("Sorting is more than we need")


def test_the_last_stop_leads_to_the_next_lesson_which_says_what_it_needs(app, page):
    page.goto(f"{app}/Lessons?lesson=binary-heap")
    onward = page.get_by_role("button", name="Next lesson: Amortization")
    expect(page.locator(".guide")).to_contain_text("1 of")
    expect(onward).to_have_count(0)
    settled(page)
    page.keyboard.press("End")
    onward.click()
    expect(page.locator(".guide")).to_contain_text("Work that is put off")
    expect(page.locator(".st-key-needs")).to_contain_text("First take “11. The binary heap”")
    assert "lesson=amortization" in page.url


def test_a_phone_has_the_run_in_sight_that_a_stop_is_about(show):
    """Dantzig's lists are near the end of the page, and the question makes the player arrange its panels anew."""
    page = show(staged_lesson("spira-dantzig"), {"viewport": {"width": 390, "height": 700}})
    for key in ("End", "PageUp", "PageUp"):
        page.keyboard.press(key)
    expect(page.locator(".guide")).to_contain_text("Dantzig pays in the lists")
    page.evaluate(A_FEW_PAINTS)
    lists = page.locator("[data-panel='1.lists']").bounding_box()
    assert 0 <= lists["y"] < lists["y"] + lists["height"] <= page.locator(".footer").bounding_box()["y"]


@pytest.mark.slow
def test_a_phone_opens_on_the_whole_wave_and_the_three_ways_in(app, new_page):
    page = new_page(viewport=PHONE)
    page.goto(app)
    page.wait_for_selector("[data-player][data-step]")
    graph = box_of(page.locator("[data-panel=graph]"))
    assert 0 < graph["top"] < graph["bottom"] <= box_of(page.locator(".footer"))["top"]
    expect(page.get_by_role("link", name="I want the research.")).to_be_in_viewport(ratio=1)


@pytest.mark.slow
def test_a_card_brings_its_lesson_into_view(app, page):
    page.goto(f"{app}/Lessons")
    for title, name, first in (
        ("Pettie's", "pettie", "Sorting is more"),
        (". Rew", "reweighting", "A tempting"),
    ):
        page.get_by_role("button", name=title).click()
        expect(page.locator(".guide")).to_contain_text(first)
        expect(page.locator(".guide")).to_be_in_viewport(ratio=1)
        assert f"lesson={name}" in page.url


@pytest.mark.parametrize("address", ["Explore", "Heaps"])
@pytest.mark.slow
def test_a_note_is_saved_as_a_lesson_and_opens_on_its_frame(app, page, address):
    note = "<b>Look</b> at {S} and *this*"
    page.goto(f"{app}/{address}")
    for _ in range(3):
        page.get_by_role("button", name="Next step").click()
    frame = page.locator("[data-player]").get_attribute("data-frame")
    page.get_by_role("button", name="More").click()
    page.get_by_label("Note for this step").fill(note)
    page.get_by_role("button", name="Add note").click()
    expect_value(page.get_by_label("Text of the note"), note)
    page.get_by_label("Title of the lesson").fill("Week 3")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as a lesson").click()
    page.goto(f"{app}/Lessons")
    expect(page.locator(".guide")).to_be_visible()
    open_file(page, download.value.path().read_bytes())
    expect(page.locator(".guide")).to_contain_text("Week 3")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Next step").click()
    expect(page.locator(".guide")).to_contain_text(note)
    expect(page.locator("[data-player]")).to_have_attribute("data-frame", frame)


def test_an_answer_with_a_comma_is_read_or_asked_about(new_page, tmp_path):
    stop = '[[stop]]\nat = "{}"\ntitle = "Far"\ntext = "So far."\nquestion = "How far?"\nanswer = "{}"\nwhy = "So."\n'
    top = 'version = 2\ntitle = "Commas"\n[graph]\ntext = "a b 1"\n[[run]]\nalgorithm = "dijkstra"\nsource = "a"\n'
    (lesson := tmp_path / "commas.toml").write_text(
        top + stop.format("opening", "1,500") + stop.format("closing", "1.5")
    )
    assert main(["site", str(tmp_path), str(lesson)]) == 0
    page = new_page()
    page.goto((tmp_path / "commas.html").as_uri())
    for expected in ("✓ Right.", "“1,500” may mean 1500 or 1.5."):
        page.locator(".quiz input").fill("1,500")
        page.keyboard.press("Enter")
        expect(page.get_by_text(expected).first).to_be_visible()
        page.keyboard.press("PageDown")
