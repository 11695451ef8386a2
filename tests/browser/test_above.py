"""The view from above in a browser: its charts, its pace, one round in detail, and a lesson's second part."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from apsp_viz.graphs.generators import generate
from apsp_viz.lessons.reading import read_lesson
from apsp_viz.lessons.staging import stage
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run
from tests.browser.steps import predict

SAMPLE = Path(__file__).parents[1] / "released" / "lesson-2.toml"
LINK = "Explore?algorithm=moffat-takaoka&graph=random:complete:400:1:large"


def test_a_click_on_a_chart_seeks_and_the_run_plays_to_its_end(show):
    page = show(record(Run(generate("complete", 400, 1, weights="large"), ALGORITHMS["spira"], 0)))
    player, chart = page.locator("[data-player]"), page.locator("[data-panel=draws]")
    box, steps = chart.bounding_box(), []
    for share in (0.9, 0.5, 0.02):
        chart.click(position={"x": share * box["width"], "y": box["height"] / 2})
        steps.append(int(player.get_attribute("data-step")))
    assert 350 < steps[0] < 400
    assert 150 < steps[1] < 220
    assert steps[2] == 1
    page.get_by_role("button", name="More").click()
    page.get_by_label("Speed").select_option("40")
    page.get_by_role("button", name="Play").click()
    expect(player).to_have_attribute("data-step", "401")


@pytest.mark.slow
def test_a_round_opens_in_detail_with_predict_and_leads_back(app, page):
    player = page.locator("[data-player]")
    page.goto(f"{app}/{LINK}&step=99999")
    expect(player).to_have_attribute("data-step", "401")
    page.get_by_role("slider", name="Timeline").fill("390")
    page.get_by_role("button", name="This round in detail").click()
    expect(page.locator("[data-panel=list]")).to_be_visible()
    assert "round=390" in page.url
    predict(page)
    page.get_by_role("button", name="Play", exact=True).click()
    expect(page.get_by_role("form", name="Question")).to_be_visible()
    page.get_by_role("button", name="Next round").click()
    expect(player).to_contain_text("Round 391")
    page.get_by_role("button", name="Whole run").click()
    expect(player).to_have_attribute("data-step", "391")
    assert "round=" not in page.url


def test_a_lessons_second_part_has_its_own_panels(show):
    recording, hidden = stage(read_lesson(SAMPLE.read_bytes()))
    page = show(recording, hidden=hidden)
    first, second = page.locator("[data-panel=graph]"), page.locator("[data-panel='then.2.depths']")
    for key, shown, gone in (("End", second, first), ("Home", first, second)):
        page.keyboard.press(key)
        expect(shown).to_be_visible()
        expect(gone).to_be_hidden()
