"""The Graph page, used as a student would use it."""

import re
from urllib.parse import parse_qs, urlparse

import pytest
from playwright.sync_api import expect

from apsp_viz.files.reading import read_path
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.graphs.gallery import GALLERY
from tests.browser.steps import box_of, choose, expect_value


@pytest.fixture
def session(app, new_page):
    def opened(**options):
        page = new_page(**options)
        page.goto(f"{app}/Graph")
        expect_value(page.locator("textarea:visible"), re.compile("^A -> B: 7"))
        expect(button(page, "Vertex A")).to_be_visible()
        return page

    return opened


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def centre(page, name):
    box = box_of(button(page, name))
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()


def enter(page, text):
    page.keyboard.type(text)
    page.keyboard.press("Enter")


def expect_text(page, *lines):
    expect_value(page.locator("textarea:visible"), "".join(line + "\n" for line in lines))


def linked_graph(page):
    return graph_from_recipe(parse_qs(urlparse(page.url).query)["graph"][0])


def test_draw_run_and_reload(session):
    page = session()
    button(page, "Clear").click()
    a, b, c = (150, 400), (400, 200), (650, 400)
    for point in (a, b, c):
        page.mouse.click(*point)
    for start, end, weight in ((a, b, "1.1"), (b, c, "2.2"), (a, c, "9")):
        drag(page, start, end)
        enter(page, weight)
    drag(page, b, (400, 600))
    page.mouse.dblclick(*c)
    enter(page, "<b>End</b>")
    expect_text(page, "A -> B: 1.1", 'B -> "<b>End</b>": 2.2', 'A -> "<b>End</b>": 9')
    button(page, "Run on Explore").click()
    for _ in range(2):
        player = page.locator("[data-player][data-step]")
        player.wait_for()
        page.keyboard.press("End")
        expect(player).to_contain_text("3.3")
        expect(player).to_contain_text("<b>End</b>")
        page.reload()
    graph = linked_graph(page)
    height = {label: y for label, (_, y) in zip(graph.labels, graph.positions, strict=True)}
    assert height["B"] < height["A"] == height["<b>End</b>"]
    page.get_by_role("link", name="Graph", exact=True).click()
    expect(button(page, "Arc A to B, weight 1.1")).to_be_visible()


@pytest.mark.slow
def test_keyboard_alone_with_undo_and_redo(session):
    page = session()
    button(page, "Clear").press("Enter")
    button(page, "Add vertex").press("Enter")
    for key in ("n", "ArrowUp", "a", "Shift+Tab", "Enter"):
        page.keyboard.press(key)
    enter(page, "far")
    expect(page.get_by_text("“far” is not a number")).to_be_visible()
    page.keyboard.press("Control+a")
    enter(page, "-2,5")
    expect_text(page, "B -> A: -2.5")
    for key, lines in (
        ("r", ["A -> B: -2.5"]),
        ("Delete", ["A", "B"]),
        ("Control+z", ["A -> B: -2.5"]),
        ("Control+z", ["B -> A: -2.5"]),
        ("Control+z", ["A", "B"]),
        ("Control+y", ["B -> A: -2.5"]),
    ):
        page.keyboard.press(key)
        expect_text(page, *lines)
    button(page, "Run on Explore").click()
    expect(page.locator("[data-player][data-step]")).to_be_visible()  # under an algorithm that takes the arc


@pytest.mark.slow
def test_touch_on_a_phone(session):
    page = session(viewport={"width": 390, "height": 800}, has_touch=True, is_mobile=True)
    button(page, "Clear").tap()
    page.touchscreen.tap(90, 300)
    page.touchscreen.tap(300, 300)
    touch = page.context.new_cdp_session(page)
    for kind, xs in (("touchStart", [90]), ("touchMove", [200]), ("touchMove", [300]), ("touchEnd", [])):
        touch.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": 300} for x in xs]}
        )
    enter(page, "4")
    expect_text(page, "A -> B: 4")
    button(page, "Arc A to B, weight 4").tap()
    enter(page, "5")
    page.get_by_role("switch", name="Directed").tap()
    expect_text(page, "A -- B: 5")
    button(page, "Vertex A").tap()
    button(page, "Delete").tap()
    expect_text(page, "B")
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


@pytest.mark.slow
def test_text_table_and_drawing_stay_in_step(session):
    page = session()
    text, before = page.locator("textarea:visible"), centre(page, "Vertex D")
    good = text.input_value().replace("A -> B: 7", "A → B 6")
    text.fill(good + "B -> F: soon")
    button(page, "Run on Explore").click()
    expect(page.get_by_role("alert").filter(has_text=re.compile("Line 10.*'soon'"))).to_be_visible()
    expect_value(text, good + "B -> F: soon")
    expect(button(page, "Arc A to B, weight 7")).to_be_visible()
    text.fill(good)
    button(page, "Draw it").click()
    expect(button(page, "Arc A to B, weight 6")).to_be_visible()
    assert centre(page, "Vertex D") == before

    page.get_by_role("tab", name="Table").click()
    grid = page.get_by_test_id("stDataFrame")
    expect(grid.locator("td", has_text="6")).to_be_attached()
    grid.locator("canvas").first.click(position={"x": grid.bounding_box()["width"] - 40, "y": 52}, force=True)
    expect(grid.locator("td[aria-selected=true]")).to_have_text("6")
    page.keyboard.press("Enter")
    page.locator("#portal textarea").fill("0.5")
    page.keyboard.press("Enter")
    expect(button(page, "Arc A to B, weight 0.5")).to_be_visible()
    button(page, "Undo").click()
    expect(grid.locator("td", has_text="6")).to_be_attached()
    page.get_by_role("tab", name="Type or paste").click()
    expect_value(text, good)


@pytest.mark.slow
def test_pasted_text_goes_to_explore_in_one_click(session):
    page = session()
    page.locator("textarea:visible").fill("{'x': {'y': 41}}")
    button(page, "Run on Explore").click()
    page.locator("[data-player][data-step]").wait_for()
    assert linked_graph(page).labels == ("x", "y")


def test_two_readings_are_offered_and_each_line_is_explained(session):
    page = session()
    page.locator("textarea:visible").fill("3 2 2\n2 3 4\n2 1 1")
    button(page, "Draw it").click()
    expect(page.locator(".st-key-understood img")).to_have_count(2)
    expect(button(page, "Arc A to B, weight 7")).to_be_visible()
    button(page, "This one").nth(1).click()
    notes = page.get_by_role("list", name="How each line was taken").get_by_role("listitem")
    expect(notes).to_have_text(["3 vertices, 2 arcs, start 2", "2 → 3: 4", "2 → 1: 1"])
    expect(button(page, "Arc 2 to 3, weight 4")).to_be_visible()
    assert linked_graph(page).extras.start == 1


@pytest.mark.slow
def test_what_is_typed_goes_in_natural_order_and_starts_where_it_was_begun(session):
    page = session()
    page.locator("textarea:visible").fill("3 -> 2\n3 -> 10\n2 -> 1")
    button(page, "Draw it").click()
    expect(button(page, "Vertex 10")).to_be_visible()
    graph = linked_graph(page)
    assert (graph.labels, graph.extras.start) == (("1", "2", "3", "10"), 2)


@pytest.mark.slow
def test_open_a_file_and_override_what_was_understood(session):
    page = session()
    page.get_by_role("tab", name="Open a file").click()

    def upload(name, content):
        page.locator("input[type=file]").set_input_files(
            {"name": name, "mimeType": "text/csv", "buffer": content}
        )

    upload("**roads**.csv", b"from;to;time;cost\n:red[a];b;3;1,5\n")
    expect(page.get_by_text("The weight is 'cost', but could also be 'time'.")).to_be_visible()
    expect(page.get_by_text("**roads**.csv")).to_be_visible()
    choose(page, "Weight", "time", exact=False)
    expect(button(page, "Arc :red[a] to b, weight 3")).to_be_visible()
    upload("huge.gr", b"p sp 9000000000 1\n")
    expect(page.get_by_text("past the limit of 300,000")).to_be_visible()
    expect(button(page, "Arc :red[a] to b, weight 3")).to_be_visible()


@pytest.mark.slow
def test_generate_choose_and_save(session):
    page = session()
    page.get_by_role("tab", name="Generate").click()
    button(page, "Generate").click()
    button(page, "Generate another").click()
    expect(page).to_have_url(re.compile("geometric%3A12%3A1"))
    expect(page.locator("[data-editor]")).to_have_attribute("data-vertices", "12")
    page.get_by_role("tab", name="Gallery").click()
    button(page, "Island roads").click()
    expect(page.get_by_text("9 vertices, 14 edges, undirected")).to_be_visible()
    page.get_by_role("button", name="Save").click()
    with page.expect_download() as download:
        button(page, "GraphML").click()
    assert read_path(download.value.path()).graph == GALLERY["island"].graph


@pytest.mark.slow
def test_among_many_lines_only_a_chosen_one_shows_its_weight(app, new_page):
    page = new_page()
    page.goto(f"{app}/Graph?graph=random:complete:14:1:small")
    expect(page.locator(".weight.crowded")).to_have_count(14 * 13)
    weight = page.locator(".weight").first
    expect(weight).to_have_css("opacity", "0")
    weight.focus()
    expect(weight).to_have_css("opacity", "1")


def paste(page, text, vertex=None):
    page.locator("textarea:visible").fill(text)
    button(page, "Draw it").click()
    if vertex:
        expect(button(page, f"Vertex {vertex}")).to_be_visible()


@pytest.mark.slow
def test_a_text_with_a_typo_outlasts_a_click_on_the_drawing_and_undo_brings_it_back(session):
    page, text = session(), "# mine\nP -> Q: 4\nQ -> R: four"
    editor, box = page.locator("[data-editor]"), page.locator("textarea:visible")
    n = int(editor.get_attribute("data-vertices"))
    paste(page, text)
    expect(page.get_by_role("alert").filter(has_text="'four'")).to_be_visible()
    button(page, "Add vertex").click()
    expect(page.get_by_text(f"{n + 1} vertices")).to_be_visible()
    expect_value(box, text)
    button(page, "Clear").click()
    expect_value(box, "")
    button(page, "Undo").click()
    button(page, "Undo").click()
    expect(page.get_by_text(f"{n} vertices")).to_be_visible()
    expect_value(box, text)


@pytest.mark.slow
def test_the_start_outlasts_undo_and_renaming(session):
    page, first = session(), "Start at Q.\nP -> Q: 4\nQ -> R: 1"
    paste(page, first, "P")
    paste(page, "R -> X: 1\nX -> Y: 2\nY -> Z: 2\nStart: R", "X")
    button(page, "Undo").click()
    expect_value(page.locator("textarea:visible"), first)
    graph = linked_graph(page)
    assert graph.labels[graph.extras.start] == "Q"
    page.mouse.dblclick(*centre(page, "Vertex Q"))
    enter(page, "A")
    expect_text(page, "P -> A: 4", "A -> R: 1")
    graph = linked_graph(page)
    assert graph.labels[graph.extras.start] == "A"


@pytest.mark.slow
def test_a_recent_graph_comes_back_after_clear(session):
    page = session()
    paste(page, "P -> Q: 4", "P")
    button(page, "Clear").click()
    expect(page.get_by_text("No vertices yet")).to_be_visible()
    page.get_by_role("button", name="Recent").click()
    page.get_by_test_id("stPopoverBody").get_by_role("button").first.click()
    expect(button(page, "Arc P to Q, weight 4")).to_be_visible()


@pytest.mark.slow
def test_the_user_says_which_column_is_which_or_confirms_an_odd_reading(session):
    page = session()
    paste(page, "7 red P Q 3\n9 blue Q R 5\n8 green R P 4")
    choose(page, "To", "column 4", exact=False)
    choose(page, "From", "column 3", exact=False)
    choose(page, "Weight", "column 5", exact=False)
    expect(button(page, "Arc Q to R, weight 5")).to_be_visible()
    paste(page, "X - Y -4\nY - Z -2")
    expect(page.get_by_text("Do you mean this graph all the same?")).to_be_visible()
    button(page, "This one").click()
    expect(button(page, "Vertex Z")).to_be_visible()
