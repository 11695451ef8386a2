"""Explore and Compare, and what people do to any page by accident."""

import re

import pytest
from playwright.sync_api import expect

from apsp_viz import Graph
from apsp_viz.files.packing import pack
from apsp_viz.ui.core.shell import PAGES
from tests.browser.steps import box_of, choose, expect_value, scroll_to_charts, settled

ADDRESSES = ["", "Explore", "Heaps", "Compare", "All_Pairs", "Graph", "Experiments", "Lessons"]
MARKUP = "<img src=x onerror=alert(1)> **b** :red[c] $d$ http://localhost/e"


def player(page):
    return page.locator("[data-player][data-step]")


def upload(page, name, text):
    settled(page)
    if not page.locator("input[type=file]").count():
        page.get_by_role("button", name="Size or file").click()
    page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
    )


@pytest.mark.slow
@pytest.mark.parametrize("address", ADDRESSES)
def test_a_cold_link_to_each_page_fits_a_projector_and_a_phone(app, page, address):
    page.goto(f"{app}/{address}")
    expect(page.locator(".st-key-navigation a")).to_have_count(len(PAGES))
    picture = page.locator("[data-player][data-step], [data-editor], .js-plotly-plot").first
    box = box_of(picture)
    assert box["y"] + box["height"] <= 768
    settled(page)
    expect(page.get_by_test_id("stAlertContentError")).to_have_count(0)
    page.set_viewport_size({"width": 390, "height": 800})
    page.wait_for_function("document.querySelector('[data-testid=stMain]').scrollWidth <= 390")


def test_settings_change_the_run_while_it_plays_and_back_undoes_them(app, page):
    page.goto(f"{app}/Explore")
    page.get_by_role("button", name="Play", exact=True).click()
    choose(page, "Algorithm", "Fast-sp")
    expect(page.locator(".sentence")).to_contain_text("Fast-sp, from A")
    page.keyboard.press("ArrowRight")
    expect(player(page)).to_have_attribute("data-step", "1")
    page.locator("[data-panel=graph] [data-ref=v2]").dblclick()
    expect(page.locator(".sentence")).to_contain_text("Fast-sp, from C")
    page.go_back()
    expect(page.locator(".sentence")).to_contain_text("Fast-sp, from A")
    page.keyboard.press("End")
    page.reload()
    expect(page.locator(".sentence")).to_contain_text("Certified")


@pytest.mark.parametrize(
    ("link", "count"), [("Explore?algorithm=fast-sp", 3), pytest.param("Compare", 1, marks=pytest.mark.slow)]
)
def test_charts_wait_until_they_are_scrolled_to_and_then_follow_the_settings(app, page, link, count):
    page.goto(f"{app}/{link}")
    settled(page)
    expect(page.get_by_test_id("stPlotlyChart")).to_have_count(0)
    scroll_to_charts(page)
    expect(page.locator(".js-plotly-plot")).to_have_count(count)
    choose(page, "Source", "B")
    page.wait_for_url(re.compile("source=B"))
    settled(page)
    expect(page.locator(".js-plotly-plot")).to_have_count(count)


@pytest.mark.slow
def test_a_link_there_and_back(app, new_page):
    page = new_page()
    page.goto(f"{app}/Explore?algorithm=buffer-zone&k=0.5")
    expect(player(page)).to_be_visible()
    upload(page, "homework.csv", "from,to,weight\nÅs,b,1.5\nb,c,2\nc,Ås,4\nb,Ås,1\n")
    expect(page.locator(".sentence")).to_contain_text("from Ås")
    expect(page.locator("input[type=file]")).to_have_count(0)  # The menu has closed.
    choose(page, "Source", "b")
    expect(page.locator(".sentence")).to_contain_text("from b")
    page.get_by_role("slider", name="Timeline").fill("7")
    page.get_by_role("button", name="More", exact=True).click()
    page.get_by_role("button", name="Copy link").click()
    other = new_page()
    other.goto(page.get_by_label("Link to this step").input_value())
    expect(player(other)).to_have_attribute("data-step", "7")
    assert player(other).get_attribute("data-recording") == player(page).get_attribute("data-recording")
    other.get_by_role("link", name="Compare").click()
    expect(other.locator("[data-panel='0.graph']")).to_contain_text("Ås")


@pytest.mark.slow
@pytest.mark.parametrize(
    "address",
    [
        "Compare?left=spira&right=dijkstra",
        "Heaps?heaps=binary,pairing",
        "Explore?round=3",
        "Explore?algorithm=spira&graph=random:complete:400:1:large",
    ],
)
def test_a_copied_link_has_the_step_and_its_size_and_is_never_stale(app, page, address):
    page.goto(f"{app}/{address}")
    size = page.get_by_role("combobox", name="Step size")
    if "spira&graph" not in address:  # From above there are only rounds.
        size.select_option("2")
    page.get_by_role("slider", name="Timeline").fill("5")
    frame = player(page).get_attribute("data-frame")
    if "spira&graph" not in address:
        size.select_option("0")
    steps = player(page).get_attribute("data-steps")
    page.get_by_role("button", name="More", exact=True).click()
    page.get_by_role("button", name="Copy link").click()
    field = page.get_by_label("Link to this step")
    link = field.input_value()
    assert {"v=2", "by=round"} <= set(link.partition("?")[2].split("&"))
    page.get_by_role("button", name="Next step").click()
    page.get_by_role("button", name="More", exact=True).click()
    expect(field).to_be_hidden()
    expect(page.get_by_role("group", name="Link").get_by_role("status", include_hidden=True)).to_have_text("")
    page.goto(link)
    expect(player(page)).to_have_attribute("data-frame", frame)
    expect(player(page)).to_have_attribute("data-steps", steps)


@pytest.mark.slow
def test_a_note_has_the_number_that_the_player_shows(app, page):
    page.goto(f"{app}/Explore?at=join.v2&by=round")
    expect(player(page)).to_have_attribute("data-step", "2")
    settled(page)
    page.get_by_role("button", name="More", exact=True).click()
    page.get_by_label("Note for this step").fill("C joins.")
    page.get_by_role("button", name="Add note").click()
    expect_value(page.get_by_role("spinbutton", name="Frame"), "2")
    expect(page.locator(".st-key-notes")).to_contain_text("at round")
    page.get_by_role("combobox", name="Step size").select_option("2")
    player(page).press("End")
    page.get_by_role("button", name="Show", exact=True).click()
    expect(player(page)).to_have_attribute("data-step", "2")
    expect(page.locator(".sentence")).to_contain_text("C joins S")


@pytest.mark.slow
def test_a_bad_file_is_explained_as_text_and_the_graph_stays(app, page):
    page.goto(f"{app}/Explore?graph=example:table-2-3")
    before = player(page).get_attribute("data-recording")
    upload(page, "bad.csv", "from,to,weight\na,b,1\nb,c,**five** :red[x] www.a.b\n")
    alert = page.get_by_test_id("stAlertContentError")
    expect(alert).to_contain_text("line 3")
    assert "**five** :red[x] www.a.b" in alert.inner_text().replace("\u2060", "")
    expect(alert.locator("a, strong")).to_have_count(0)
    expect(player(page)).to_have_attribute("data-recording", before)


@pytest.mark.slow
def test_a_graph_too_large_for_a_link_survives_a_reload_and_is_offered_as_a_file(app, new_page):
    page = new_page()
    page.goto(f"{app}/Explore")
    expect(player(page)).to_be_visible()
    upload(page, "big.txt", "".join(f"n{v} n{v * 7919 % 1499} {v * v % 997}\n" for v in range(1500)))
    expect(page.locator(".sentence")).to_contain_text("from n0")
    page.reload()
    expect(page.locator(".sentence")).to_contain_text("from n0")
    page.get_by_role("button", name="Size or file").click()
    with page.expect_download() as saved:
        page.get_by_role("button", name="too large for a link").click()
    assert '"n1499"' in saved.value.path().read_text()
    stranger = new_page()
    stranger.goto(f"{app}/Explore")
    expect(stranger.locator(".sentence")).to_contain_text("from A")


@pytest.mark.slow
def test_a_negative_arc_is_refused_with_two_ways_on(app, page):
    graph = Graph.from_edges([("s", "a", 2), ("s", MARKUP, 3), (MARKUP, "a", -2), ("a", "t", 1)])
    page.goto(f"{app}/Explore?graph={pack(graph)}")
    alert = page.get_by_test_id("stAlertContentError")
    assert f"{MARKUP}→a weighs −2" in alert.inner_text().replace("\u2060", "")
    page.get_by_role("button", name="go wrong").click()
    page.get_by_role("button", name="To the end").click()
    expect(page.locator(".sentence")).to_contain_text(f"rejects this result: the arc {MARKUP}→a")
    expect(page.locator("img[src=x]")).to_have_count(0)
    page.get_by_role("button", name="Misused on purpose").click()
    page.get_by_role("button", name="Use Bellman–Ford").click()
    expect(page.locator(".sentence")).to_contain_text("Bellman–Ford")


def test_compare_opens_on_spira_against_moffat_takaoka(app, page):
    page.goto(f"{app}/Compare")
    page.get_by_role("button", name="To the end").click()
    expect(page.locator(".sentence")).to_contain_text("Spira has ended")
    expect(page.locator(".sentence")).to_contain_text("Moffat–Takaoka has ended")
    page.get_by_text("Rank every algorithm").click()
    rows = page.get_by_role("table").last.locator("tbody tr")
    expect(rows.nth(20)).to_be_visible()
    expect(page.get_by_role("cell", name="✓ certified")).to_have_count(rows.count())


@pytest.mark.slow
@pytest.mark.parametrize(("link", "width"), [("Compare", 1280), ("Compare", 1000), ("Heaps?sandbox=1", 1280)])
def test_play_is_in_the_window_however_many_rows_the_toolbars_take(app, new_page, link, width):
    page = new_page({"width": width, "height": 800})
    page.goto(f"{app}/{link}")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_in_viewport(ratio=1)


WITHOUT_CONNECTION_STATE = """{
  const set = Element.prototype.setAttribute;
  Element.prototype.setAttribute = function (name, value) {
    if (name !== "data-test-connection-state") set.call(this, name, value);
  };
}"""


@pytest.mark.slow
def test_an_action_arrives_if_streamlit_no_longer_tells_its_connections_state(app, page):
    with page.add_init_script(WITHOUT_CONNECTION_STATE):
        page.goto(f"{app}/Explore")
    page.locator("[data-panel=graph] [data-ref=v2]").first.dblclick()
    page.wait_for_url("**/Explore?*source=C*")
    assert page.locator("[data-test-connection-state]").count() == 0
