"""A lesson defines each of its terms at the stop that first uses it."""

import re

import pytest

from apsp_viz.lessons import catalog
from tests.lessons.stops import ONE_PROCESS, first_part, staged_lesson

pytestmark = ONE_PROCESS
# Their later parts are large, and define nothing.
SCANNING_LESSONS = catalog.COURSE_OF["critical-point"].lessons


@pytest.mark.parametrize(
    ("name", "term", "definition"),
    [
        ("dijkstra", "settled", "its vertex is then settled"),
        ("dijkstra", "frontier", "reached but not settled"),
        ("dijkstra", "heap", "hands out its smallest key"),
        ("dijkstra", "relax", "That is called relaxing"),
        ("negative-arcs", "parent", "parent is where"),
        pytest.param("searches", "estimate", "the estimate h is the way", marks=pytest.mark.slow),
        pytest.param("searches", "overrated", "overrated: its h is more", marks=pytest.mark.slow),
        ("floyd-warshall", "squaring", "with itself is a squaring"),
        ("floyd-warshall", "pivot", "a single x for all cells, the pivot"),
        ("spira-dantzig", "candidate", "one edge of its list, its candidate"),
        ("spira-dantzig", "dirty", "dirty (pink) if inside"),
        ("spira-dantzig", r"\bS\b", "form the solution set S"),
        ("spira-dantzig", "purge", "every pointer to it must move on"),
        ("dimensional-heap", "dimension", "A leaf, such as 20, has dimension 0"),
        ("dimensional-heap", "trunk", "are called its trunk"),
        ("dimensional-heap", "thick", "A trunk of two is thick"),
        ("dimensional-heap", "slot", "at most one tree of each dimension"),
        ("dimensional-heap", "link", "the larger root becomes a child"),
        ("dimensional-heap", "amortized", "minus the edges that it gains"),
        ("dimensional-heap", "workspace", "the tinted nodes, its workspace"),
        ("two-three-heap", "dimension", "heads is its dimension"),
        ("two-three-heap", "slot", "which holds up to two"),
        ("spira-dantzig", "draw(?!n)", "is a draw"),
        ("spira-dantzig", "scan", "is a scan"),
        ("cleaning-stages", "purged", "declared purged"),
        ("critical-point", "ribbon", "the ribbon, the strip"),
        ("buffer-zone", "expire", "leaves the zone expires"),
        ("dijkstra", "cut", "call it the cut"),
        ("critical-point", "candidate", "one edge of its row, its candidate"),
        ("critical-point", "draw", "that is a draw"),
        ("critical-point", "clean", "clean, which means"),
        ("critical-point", "dirty", "turns dirty when"),
        ("critical-point", "scan", "a scan, for each edge"),
        ("endpoint-independence", "independence", "This is called endpoint independence"),
        ("amortization", "rank", "the number of a root's children"),
        ("amortization", "[Aa]mortized", "is its amortized cost"),
        ("amortization", "cascade", "is a cascade"),
        ("thesis-heaps", "trunk", "one sorted chain, a trunk"),
        ("two-three-heap", "trunk", "A trunk is"),
        ("pettie", "hierarchy", "the tree of all groups"),
        ("pettie", "visit", "by emptying its buckets"),
    ],
)
def test_a_term_is_defined_where_it_is_first_used(name, term, definition):
    recording = first_part(name) if name in SCANNING_LESSONS else staged_lesson(name)
    told = (f"{stop.text} {stop.question.prompt if stop.question else ''}" for stop in recording.stops)
    assert definition in next(text for text in told if re.search(term, text))
