import csv
import hashlib

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from apsp_viz.cli import main
from apsp_viz.homework.assignment import TITLES, read_key
from apsp_viz.homework.handins import read_handins
from apsp_viz.homework.pages import WEB
from apsp_viz.homework.students import Student
from apsp_viz.player.bundle import bundle
from tests.homework.making import handin, solved, zip_of

PHONE = {"viewport": {"width": 360, "height": 700}, "has_touch": True, "offline": True}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("homework")
    (folder / "class.csv").write_text(
        "id,name,email\n00123,Zoë Müller,Zoë@example.edu\ns2,Li Wei,\n", "utf-8"
    )
    assert main(["assign", str(folder / "class.csv"), "-o", str(folder), "--algorithm", *TITLES]) == 0
    return folder


@pytest.fixture(scope="module")
def works(folder):
    [hers, _] = read_key((folder / "private/key.json").read_bytes()).work.values()
    return {work.name: work for work in hers}


def start(page, folder, typed):
    page.goto((folder / "homework.html").as_uri())
    page.get_by_label("Your id").fill(typed)
    page.keyboard.press("Enter")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def cells(page):
    return page.locator("td input").evaluate_all("inputs => inputs.map(input => input.value)")


def faults(page):
    is_too_wide = page.evaluate("document.documentElement.scrollWidth > innerWidth")
    return [each["id"] for each in Axe().run(page).response["violations"]] + ["too wide"] * is_too_wide


def test_the_whole_way_on_a_phone_with_one_slip(new_page, folder, works, tmp_path):
    page = new_page(**PHONE)
    start(page, folder, "124")
    expect(page.get_by_role("alert")).to_contain_text("not on the class list")
    start(page, folder, "123")
    rows = solved(works["dijkstra"], slip=1)
    keys = {"∞": "Infinity", "same": "Same as above", "next": "Next"}
    above = ["", "0", *"∞" * 6]
    page.locator("td input").first.tap()
    for row in rows:
        for cell, was in zip(row, above, strict=True):
            for key in ["same"] if cell == was else [*cell, "next"] if cell.isdigit() else [cell]:
                page.locator(f'.keypad [aria-label="{keys.get(key, key)}"]:visible').tap()
        above = row
    page.reload()
    expect(page.locator("td input").first).to_have_value("A")
    assert cells(page) == [cell for row in rows for cell in row]
    press(page, "Hand in")
    with page.expect_download() as download:
        press(page, "Save the file")
    moodle = {
        "Zoë Müller_7_assignsubmission_file_/"
        + download.value.suggested_filename: download.value.path().read_bytes()
    }
    (tmp_path / "in.zip").write_bytes(zip_of(moodle))

    assert main(["mark", str(folder), str(tmp_path / "in.zip"), "-o", str(tmp_path / "g.csv")]) == 0
    hers, other = csv.DictReader((tmp_path / "g.csv").read_text("utf-8-sig").splitlines())
    assert (hers["id"], hers["dijkstra"], hers["status"], other["status"]) == (
        "00123",
        "13",
        "incomplete",
        "missing",
    )

    page.goto((tmp_path / "g-feedback/00123.html").as_uri())
    expect(page.locator("section .score")).to_have_text("13 of 14")
    slip = next(
        pair for pair in zip(rows[0], solved(works["dijkstra"])[0], strict=True) if pair[0] != pair[1]
    )
    assert (page.locator("td del").inner_text(), page.locator("td ins").inner_text()) == slip
    press(page, "Show this step")
    expect(page.locator("[data-player]")).to_contain_text(f"0 + {slip[1]} = {slip[1]}")
    page.goto((tmp_path / "g-summary.html").as_uri())
    expect(page.get_by_text("1 of 1 student")).to_be_visible()


@pytest.mark.slow
def test_each_page_is_accessible_and_fits_a_phone(new_page, folder, works, tmp_path):
    rows = {name: solved(works[name], slip=2) for name in ("dijkstra", "a-star")}
    (tmp_path / "in.txt").write_text(handin(Student("00123"), works.values(), rows))
    assert main(["mark", str(folder), str(tmp_path / "in.txt"), "-o", str(tmp_path / "g.csv")]) == 0
    page = new_page(**PHONE)
    start(page, folder, "123")
    expect(page.get_by_role("table")).to_be_visible()
    assert faults(page) == []
    for path in ("g-summary.html", "g-feedback/00123.html"):
        page.goto((tmp_path / path).as_uri())
        assert faults(page) == []
    hidden = page.locator(".marked-frame").evaluate_all(
        "all => all.map(it => it.scrollWidth - it.clientWidth)"
    )
    assert hidden == [0] * len(works)


# Goes through the cells by the key Next, and returns what was covered or off the screen at any of them.
OUT_OF_SIGHT = """({needsPicture, rowsAbove}) => {
  const isSeen = (element) => {
    const {left, right, top, bottom} = element.getBoundingClientRect();
    const at = (y) => document.elementFromPoint((left + right) / 2, y);
    return element.contains(at(top + 3)) && element.contains(at(bottom - 3));
  };
  const cells = [...document.querySelectorAll("td input")];
  const width = cells[0].closest("tr").querySelectorAll("input").length;
  const lost = new Set();
  for (const [at, cell] of cells.entries()) {
    const next = document.querySelector(".keypad > :not([hidden]) .primary");
    const parts = {cell, next, headings: document.querySelector("thead"), above: cells[at - rowsAbove * width]};
    if (needsPicture) parts.picture = document.querySelector(".picture");
    for (const [name, part] of Object.entries(parts)) if (part && !isSeen(part)) lost.add(name);
    next.click();
  }
  return [...lost];
}"""


# These are what a browser's own bars leave of a small phone, upright and on its side.
@pytest.mark.parametrize(("width", "height"), [(360, 520), pytest.param(640, 300, marks=pytest.mark.slow)])
def test_all_that_a_cell_is_worked_out_from_stays_in_sight(new_page, folder, works, width, height):
    page = new_page(**PHONE | {"viewport": {"width": width, "height": height}})
    start(page, folder, "123")
    for name, work in works.items():
        press(page, work.title)
        page.locator("td input").first.tap()
        needs = {
            "needsPicture": name not in ("floyd-warshall", "binary"),
            "rowsAbove": 4 if name == "floyd-warshall" else 1,
        }
        assert page.evaluate(OUT_OF_SIGHT, needs) == [], name
        assert page.evaluate("document.documentElement.scrollWidth") == width


def test_after_a_reload_the_keypad_goes_on_and_overwrites_nothing(new_page, folder):
    page = new_page(**PHONE)
    start(page, folder, "123")
    press(page, "Bellman–Ford")
    for key in ("0", "Next", "Minus", "4", "Next", "7", "Minus"):
        press(page, key)
    page.reload()
    press(page, "Infinity")
    assert cells(page)[:5] == ["0", "−4", "−7", "∞", ""]


def test_a_pasted_handin_brings_her_answers_to_another_browser_but_replaces_none(new_page, folder, works):
    text = handin(Student("Zoë@example.edu"), works.values())
    page = new_page(**PHONE)
    start(page, folder, text[:200])
    expect(page.get_by_role("alert")).to_contain_text("not whole")
    start(page, folder, "123")
    page.locator("td input").first.fill("B")
    press(page, "Change id")
    start(page, folder, text)
    expect(page.get_by_role("alert")).to_contain_text("other answers to Dijkstra. They")
    assert cells(page)[:2] == ["B", ""]
    page.reload()
    press(page, "Floyd–Warshall")
    assert cells(page) == [cell for row in solved(works["floyd-warshall"]) for cell in row]


@pytest.mark.slow
def test_every_exercise_can_be_done_by_keyboard_alone(new_page, folder, works):
    page = new_page(**PHONE, color_scheme="dark")
    start(page, folder, " ZOË@example.edu")
    for work in works.values():
        expect(page.get_by_role("table", name=work.title)).to_be_visible()
        while not page.locator("td input:focus").count():
            page.keyboard.press("Tab")
        width = len(work.grid().headings) - len(work.grid().labels[0])
        padded = (cell for row in solved(work) for cell in [*row, *[""] * width][:width])
        page.keyboard.type(" ".join(padded).lower().replace("∞", "i"))
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        while not page.locator(".onward button:focus").count():
            page.keyboard.press("Tab")
        page.keyboard.press("Enter")
    [sent] = read_handins(page.get_by_label("Your hand-in, as text").input_value())
    for answer, work in zip(sent.answers, works.values(), strict=True):
        assert (answer.work, work.mark_grid(answer.rows).score) == (work.fingerprint, work.out_of)


def test_two_students_at_one_browser_keep_their_own_answers(new_page, folder):
    page = new_page(offline=True)
    start(page, folder, "00123")
    page.locator("td input").first.fill("b")
    for typed, first in (("S2", ""), ("123", "B")):
        press(page, "Change id")
        page.get_by_label("Your id").fill(typed)
        press(page, "Start")
        expect(page.locator("td input").first).to_have_value(first)


@pytest.mark.parametrize("from_the_start", [True, False])
def test_a_browser_that_keeps_nothing_is_told_so_at_once(new_page, folder, from_the_start):
    refuse = "void (Storage.prototype.setItem = () => { throw new Error('refused'); })"
    page = new_page(offline=True)
    # The script must not stay in the tab, which serves other tests afterwards.
    with page.add_init_script(refuse if from_the_start else ""):
        start(page, folder, "s2")
    if not from_the_start:
        page.evaluate(refuse)
        page.locator("td input").first.fill("A")
    expect(page.get_by_role("alert")).to_contain_text("Save your hand-in")
    page.evaluate("window.onbeforeunload = null")


def test_the_pages_digest_is_sha_256(page):
    texts = ["é∞" * (length % 3) + "x" * length for length in range(140)]
    script = bundle(WEB / "sha256.js").replace("return module0.main", "return module0.sha256")
    digests = page.evaluate(f"texts => texts.map({script})", texts)
    assert digests == [hashlib.sha256(text.encode()).hexdigest() for text in texts]
