import pytest
from playwright.sync_api import expect

from apsp_viz.api import prepare
from apsp_viz.events import finish
from apsp_viz.files.recipes import graph_from_recipe

RECIPE = "random:complete:60:1:large"


@pytest.mark.slow
def test_the_slider_moves_the_run_along_the_curve(app, page):
    graph = graph_from_recipe(RECIPE)
    spira = finish(prepare(graph, "spira", graph.labels[0], None).steps())[1]["comparisons"]
    page.goto(f"{app}/Explore?algorithm=moffat-takaoka&graph={RECIPE}&record=above")
    page.get_by_role("button", name="Move the critical point").click()
    valley, run = page.locator("[data-panel=sweep]"), page.locator("[data-panel=depths]")
    expect(valley).to_contain_text("With N = 10 (cleaning stops at |S| = 50)")
    slider = page.get_by_role("slider", name="Critical point")
    slider.press("End")
    expect(valley).to_contain_text(f"With N = 60 (Spira's algorithm) this run makes {spira:,}")
    expect(run).to_contain_text(f"{spira:,}")
    slider.press("ArrowLeft")  # This N is no point of the curve, so it is counted by itself.
    expect(valley).to_contain_text("With N = 56 (")
    page.reload()
    expect(valley).to_contain_text("With N = 56 (")
    page.get_by_role("button", name="Close the curve").click()
    expect(valley).to_have_count(0)
