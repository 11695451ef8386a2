"""Choosing a target on the picture, and painting a grid."""

from urllib.parse import parse_qs, urlparse

import pytest
from playwright.sync_api import expect

from apsp_viz.files.packing import pack
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.graphs.cells import Grid
from apsp_viz.graphs.grids import graph_of
from tests.browser.steps import choose


def test_a_target_is_picked_on_the_picture(app, page):
    page.goto(f"{app}/Explore")
    page.wait_for_selector("[data-player][data-step]")
    choose(page, "Target", "Pick on the picture")
    page.locator(".st-key-picker [data-panel=graph] [data-ref=v3]").click(force=True)
    expect(page.locator(".st-key-player .sentence")).to_contain_text("Dijkstra, from A to D")
    assert "target=D" in page.url


@pytest.mark.slow
def test_a_painted_grid_is_searched_and_stands_in_the_address(app, page):
    link = pack(graph_of(Grid((".....",) * 5, 4, (0, 2), (4, 2))))
    page.goto(f"{app}/Graph?graph={link}")
    page.get_by_role("tab", name="Grid").click()
    page.get_by_role("link", name="Paint this grid").click()
    words = page.locator(".editor .footer")
    expect(words).to_contain_text("The route has length 4.")
    start, goal = (page.locator(f"[data-ref={end}]").bounding_box() for end in ("start", "goal"))
    side = (goal["x"] - start["x"]) / 4

    def drag(*cells):
        for at, (x, y) in enumerate(cells):
            page.mouse.move(start["x"] + 15 + side * x, start["y"] + 15 + side * (y - 2))
            if not at:
                page.mouse.down()
        page.mouse.up()

    drag((2, 0), (2, 4))
    expect(words).to_contain_text("There is no route.")
    drag((2, 4))
    expect(words).to_contain_text("The route has length 8.")
    drag((4, 2), (4, 0))
    expect(words).to_contain_text("The route has length 10.")
    page.get_by_role("button", name="Undo").click()
    expect(words).to_contain_text("The route has length 8.")
    page.get_by_role("button", name="Slow ground").click()
    page.get_by_role("application").focus()
    for key in ("ArrowUp", "Space", "ArrowUp", "s"):
        page.keyboard.press(key)
    expect(words).to_contain_text("The route has length 10.")
    page.get_by_role("button", name="Watch the search").click()
    expect(page.locator(".sentence")).to_contain_text("A*, from (0,0) to (4,2)")
    [recipe] = parse_qs(urlparse(page.url).query)["graph"]
    assert graph_from_recipe(recipe).extras.grid.rows == ("..#..", "~.#..", "..#..", "..#..", ".....")
