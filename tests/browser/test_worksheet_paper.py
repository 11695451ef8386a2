import pytest

from apsp_viz import Graph
from apsp_viz.exports.worksheet import OwnWorksheet

TOWNS = [
    *("Newcastle upon Tyne", "Newcastle-under-Lyme", "Wolverhampton", "Stoke-on-Trent", "Middlesbrough"),
    *("Peterborough", "Southend-on-Sea", "Royal Tunbridge Wells", "Southampton", "Bournemouth"),
]
ROADS = [(TOWNS[i], TOWNS[(i + k) % 10], 100.5 + 17 * i + k) for i in range(10) for k in (1, 3)][:17]
A4_INSIDE_MARGINS = {"width": 703, "height": 1032}


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("dijkstra", True),
        pytest.param("dijkstra", False, marks=pytest.mark.slow),
        pytest.param("a-star", False, marks=pytest.mark.slow),
    ],
)
def test_ten_towns_with_long_names_fit_on_one_page_of_a4(new_page, name, key):
    page = new_page(viewport=A4_INSIDE_MARGINS)
    page.set_content(OwnWorksheet.on(Graph.from_edges(ROADS, directed=False), name).html(key=key))
    assert page.evaluate("document.documentElement.scrollWidth") == A4_INSIDE_MARGINS["width"]
    assert page.pdf(format="A4").count(b"/Type /Page\n") == 1
    headings = page.locator("th").all_inner_texts()[-10:]
    assert len(set(headings)) == 10
    assert "New1 = Newcastle upon Tyne" in page.locator("section").inner_text()
