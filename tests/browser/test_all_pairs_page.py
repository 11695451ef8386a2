import csv
import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from apsp_viz.files.packing import pack
from apsp_viz.graphs.model import Graph
from tests.browser.steps import choose, scroll_to_charts

PLAYER = "[data-player][data-step]"


def visit(page, app, **address):
    page.goto(f"{app}/All_Pairs?{urlencode(address)}")


def downloaded(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the matrix as CSV").click()
    return list(csv.reader(download.value.path().read_text("utf-8-sig").splitlines()))


def test_it_opens_on_floyd_warshall_and_plays_to_the_verdict(app, page):
    visit(page, app)
    expect(page.locator(PLAYER)).to_contain_text("Floyd–Warshall, for all pairs")
    page.keyboard.press("End")
    expect(page.locator(PLAYER)).to_contain_text("Certified by the checker")
    scroll_to_charts(page)
    expect(page.locator(".heatmaplayer image")).to_be_attached()


@pytest.mark.slow
def test_a_pair_gives_its_path_and_its_row_opens_as_a_run(app, page):
    visit(page, app, algorithm="spira", graph="example:detour", to="F")
    expect(page.get_by_text("A → C → B → D → E → F")).to_be_visible()
    scroll_to_charts(page)
    expect(page.locator(".heatmaplayer image")).to_be_attached()
    page.get_by_text("Download the matrix as CSV").scroll_into_view_if_needed()
    choose(page, "From", "B")
    expect(page.get_by_text("The distance from B to F is 6.")).to_be_visible()
    assert downloaded(page)[2] == ["B", "inf", "0", "inf", "2", "3", "6"]
    page.get_by_role("link", name=re.compile("Open the row of B")).click()
    expect(page.locator(PLAYER)).to_contain_text("Spira, from B.")


@pytest.mark.slow
def test_a_refusal_offers_a_way_on_and_a_negative_cycle_is_named(app, page):
    visit(page, app, algorithm="dijkstra", graph="example:negative-cycle")
    expect(page.get_by_text(re.compile("D→B weighs −4"))).to_be_visible()
    page.get_by_role("button", name=re.compile("which can")).click()
    expect(page.get_by_text(re.compile("the cycle B → C → D → B weighs −1.*−∞: B, C, D, t"))).to_be_visible()


@pytest.mark.slow
def test_labels_stay_text(app, page):
    labels = ["=1+1", "<b>x</b>", "**é**,$a$"]
    graph = Graph.from_edges([(labels[0], labels[1], "0.1"), (labels[1], labels[2], "0.2")])
    visit(page, app, algorithm="johnson", graph=pack(graph))
    expect(page.get_by_text(" → ".join(labels))).to_be_visible()
    scroll_to_charts(page)
    expect(page.locator(".xtick text")).to_have_text(labels)
    assert downloaded(page)[:2] == [["", "'=1+1", *labels[1:]], ["'=1+1", "0", "0.1", "0.3"]]


@pytest.mark.slow
def test_pettie_says_what_is_reconstructed(app, page):
    visit(page, app, algorithm="pettie")
    expect(page.get_by_text(re.compile("does not reach the paper's time bound"))).to_be_visible()
    expect(page.get_by_text("The distance from a to f is 104.")).to_be_visible()


@pytest.mark.slow
def test_a_large_graph_gets_the_result_alone_and_a_huge_one_the_limit(app, page):
    visit(page, app, graph="random:sparse:125:0:small")
    expect(page.get_by_text(re.compile("so here is the result alone"))).to_be_visible()
    expect(page.get_by_text(re.compile("so Dijkstra gave this result"))).to_be_visible()
    visit(page, app, algorithm="johnson", graph="random:sparse:500:0:small")
    expect(page.get_by_text(re.compile("graphs of up to 400 vertices"))).to_be_visible()
