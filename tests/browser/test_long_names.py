"""Pages around the player, on a graph of many long names."""

from itertools import combinations

import networkx as nx
import pytest
from playwright.sync_api import expect

from apsp_viz.files.packing import pack
from apsp_viz.graphs.convert import as_graph

GRAPH = pack(as_graph(nx.les_miserables_graph()))


@pytest.mark.slow
def test_compares_controls_stay_on_a_projector(app, page):
    page.goto(f"{app}/Compare?v=1&graph={GRAPH}")
    expect(page.get_by_role("button", name="Next step")).to_be_in_viewport(ratio=1)


@pytest.mark.slow
def test_no_name_in_the_editor_covers_another(app, page):
    page.goto(f"{app}/Graph?v=1&graph={GRAPH}")
    expect(page.locator(".vertex")).to_have_count(77)
    boxes = page.locator(".vertex text").evaluate_all(
        "all => all.map((each) => each.getBoundingClientRect().toJSON())"
    )
    assert len(boxes) > 5
    for a, b in combinations(boxes, 2):
        assert (
            a["right"] <= b["left"]
            or b["right"] <= a["left"]
            or a["bottom"] <= b["top"]
            or b["bottom"] <= a["top"]
        )
