import csv
import io

import pytest
from PIL import Image
from playwright.sync_api import expect

import apsp_viz
from apsp_viz.exports import fonts
from apsp_viz.exports.worksheet import EXERCISES, Worksheet
from apsp_viz.files.packing import pack
from tests.browser.steps import predict

MARKUP = ["</script><img src=x onerror=alert(1)>", "<b>&amp;\"'", "=1+1"]
GRAPH = apsp_viz.Graph.from_edges([(MARKUP[0], MARKUP[1], 2), (MARKUP[1], MARKUP[2], 3)])


def saved(page, label, folder):
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("button", name=label).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_the_exported_player_asks_and_keeps_labels_as_text_offline(new_page, tmp_path):
    apsp_viz.animate(GRAPH).save(tmp_path / "run.html")
    page = new_page(offline=True)
    page.goto((tmp_path / "run.html").as_uri())
    expect(page.locator(".sentence")).to_contain_text(MARKUP[0])
    predict(page)
    while not page.locator(".quiz").is_visible():
        page.keyboard.press("ArrowRight")
    page.locator(".quiz input").fill("2")
    page.keyboard.press("Enter")
    expect(page.locator(".sentence")).to_contain_text(f"✓ Right. {MARKUP[0]}→{MARKUP[1]} offers")
    assert page.locator("img").count() == 0


def test_an_svg_keeps_labels_as_text_in_the_font_that_was_measured(new_page, tmp_path):
    apsp_viz.animate(GRAPH).save(tmp_path / "run.svg", frame=0)
    page = new_page(offline=True)
    page.goto((tmp_path / "run.svg").as_uri())
    page.evaluate("document.fonts.ready.then(() => null)")
    assert page.locator("img, script, b, parsererror").count() == 0
    sentence = page.locator("text", has_text="Dijkstra, from")
    text = sentence.text_content()
    assert MARKUP[0] in text
    measured = 19 * sum(fonts.widths()[0][letter] for letter in text)
    assert sentence.evaluate("node => node.getComputedTextLength()") == pytest.approx(measured, rel=0.02)


def test_a_png_is_made_of_such_labels_too(tmp_path):
    apsp_viz.animate(GRAPH).save(tmp_path / "run.png")
    assert len(Image.open(tmp_path / "run.png").getcolors(10**6)) > 100


def test_players_in_one_notebook_are_independent(new_page):
    page = new_page(offline=True)
    page.set_content("".join(apsp_viz.animate(GRAPH, name)._repr_html_() for name in ("dijkstra", "spira")))
    first, second = (page.frame_locator("iframe").nth(i) for i in range(2))
    second.get_by_role("button", name="Next step").click()
    expect(second.locator("[data-player]")).to_have_attribute("data-step", "1")
    expect(first.locator("[data-player]")).to_have_attribute("data-step", "0")
    expect(first.locator(".sentence")).to_contain_text(MARKUP[0])


@pytest.mark.slow
def test_explore_gives_the_table_and_every_file(app, page, new_page, tmp_path):
    page.goto(f"{app}/Explore?v=1&graph={pack(GRAPH)}")
    expect(page.get_by_role("button", name="Player as HTML")).to_be_visible()
    assert page.locator("table.trace").count() == 0
    page.get_by_text("Trace table").click()
    expect(page.locator("table.trace th")).to_have_text(["Round", "S", *(f"d[{label}]" for label in MARKUP)])
    rows = list(csv.reader(io.StringIO(saved(page, "Table as CSV", tmp_path).read_text("utf-8-sig"))))
    assert rows[-1] == ["3", f"{{{', '.join(MARKUP)}}}", "0", "2", "5"]
    assert r"\textless{}b\textgreater{}\&amp;" in saved(page, "Table as LaTeX", tmp_path).read_text("utf-8")
    assert Image.open(saved(page, "Run as GIF", tmp_path)).n_frames == 14
    offline = new_page(offline=True)
    offline.goto(saved(page, "Player as HTML", tmp_path).as_uri())
    expect(offline.locator(".sentence")).to_contain_text(MARKUP[0])


@pytest.mark.parametrize("name", EXERCISES)
@pytest.mark.slow
def test_the_largest_exercise_fits_one_page(page, name):
    page.set_content(Worksheet(name, 2, 0, EXERCISES[name].sizes[-1]).html(key=True))
    assert page.pdf(format="Letter").count(b"/Type /Page\n") == 2


@pytest.mark.slow
def test_a_worksheet_and_its_key_print_a_page_a_variant(app, page, new_page, tmp_path):
    page.goto(f"{app}/Lessons")
    for label in ("Worksheets", "Answer key"):
        sheet = new_page(offline=True)
        sheet.goto(saved(page, label, tmp_path).as_uri())
        assert sheet.pdf(format="Letter").count(b"/Type /Page\n") == sheet.locator("section").count() == 4
