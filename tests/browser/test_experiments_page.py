import csv
import re

import pytest
from playwright.sync_api import expect

DONE = re.compile(r"Measured \d+ of \d+ trials")


@pytest.mark.slow
def test_it_opens_on_a_chart_beside_the_published_figures(app, page):
    page.goto(f"{app}/Experiments")
    expect(page.get_by_text(DONE)).to_be_visible(timeout=120_000)
    expect(page.get_by_text(re.compile("At n = 500: Moffat–Takaoka wins"))).to_be_visible()
    expect(page.locator(".legendtext", has_text="Published: Table 4.5")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    rows = list(csv.DictReader(download.value.path().read_text().splitlines()))
    assert (len(rows), float(rows[-1]["published_total"])) == (8, 1.14e7)
    page.get_by_text("Watch a small case").click()
    expect(page.locator("[data-player][data-step]")).to_be_visible()


def test_a_slider_measures_again_and_the_address_restores_it(app, page):
    page.goto(f"{app}/Experiments?experiment=sorted-search&n=10,30&samples=10")
    expect(page.get_by_text(re.compile("^Of n = 30 entries"))).to_be_visible()
    page.get_by_role("button", name="Settings").click()
    page.get_by_role("slider").nth(1).press("ArrowRight")
    verdict = page.get_by_text(re.compile("^Of n = 100 entries"))
    said = verdict.inner_text()
    page.reload()
    expect(verdict).to_have_text(said)


@pytest.mark.slow
def test_a_long_run_shows_partial_results_blocks_nobody_and_stops(app, new_page):
    page, other = new_page(), new_page()
    page.goto(f"{app}/Experiments?experiment=quaternary&samples=2")
    page.get_by_role("button", name="Settings").click()
    page.get_by_role("button", name="The paper's sizes").click()
    page.keyboard.press("Escape")
    expect(page.get_by_text(re.compile(r"Measuring: \d+ of 100 trials"))).to_be_visible()
    expect(page.get_by_text(re.compile("So far"))).to_be_visible()
    expect(page.locator(".legendtext", has_text="Quaternary with cache")).to_be_visible()
    other.goto(f"{app}/Experiments?experiment=sorted-search&n=10&samples=3")
    expect(other.get_by_text(re.compile("^Of n = 10 entries"))).to_be_visible()
    page.get_by_role("button", name="Stop").click()
    expect(page.get_by_text(re.compile(r"Stopped after \d+ of 100"))).to_be_visible()
    expect(page.locator(".js-plotly-plot")).to_be_visible()


@pytest.mark.slow
def test_bad_settings_are_named_and_the_controls_stay(app, page):
    page.goto(f"{app}/Experiments?experiment=heaps&n=4000&graphs=acyclic-worst&samples=many")
    expect(page.get_by_text(re.compile("at most 2,000 with the array heap"))).to_be_visible()
    expect(page.get_by_text(re.compile("This link's samples"))).to_be_visible()
    page.get_by_role("button", name="Settings").click()
    expect(page.get_by_role("slider").first).to_be_attached()
