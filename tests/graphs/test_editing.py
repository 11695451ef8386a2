"""Editing by text or table keeps the picture still."""

import math
from itertools import combinations

import pytest

from apsp_viz.errors import InputError
from apsp_viz.graphs.editing import carried_over, from_table, to_table
from apsp_viz.graphs.gallery import GALLERY
from apsp_viz.graphs.model import Graph

OLD = GALLERY["detour"].graph


def test_an_edit_keeps_the_order_and_places_and_finds_room_for_new_vertices():
    rows = [("G", "F", "2,5"), ("H", "G", ""), *reversed(to_table(OLD))]
    new = carried_over(OLD, from_table(rows, directed=True))
    assert new.labels == (*OLD.labels, "G", "H")
    assert new.positions[: OLD.n] == OLD.positions
    assert to_table(new) == [("G", "F", "2.5"), ("H", "G", "1"), *rows[2:]]
    assert min(math.dist(p, q) for p, q in combinations(new.positions, 2)) > 1


def test_another_graph_with_the_same_letters_is_laid_out_afresh():
    other = Graph.from_edges([("F", "A", 1), ("A", "D", 1), ("B", "E", 1), ("C", "F", 1)])
    assert carried_over(OLD, other) == other


@pytest.mark.parametrize(
    "old", [Graph((), ()), Graph(("A",), ()), Graph(("A", "B"), (), True, ((1, 1), (1, 1)))]
)
def test_a_graph_can_grow_from_next_to_nothing(old):
    new = Graph.from_edges([("A", "B", 1), ("B", "C", 2)])
    assert to_table(carried_over(old, new)) == to_table(new)
    assert carried_over(new, Graph((), ())).n == 0


def test_a_table_keeps_lone_vertices_and_names_a_bad_row():
    graph = from_table([("a", "b", "1/3"), ("", "", ""), ("c", "", "")], directed=False)
    assert to_table(graph) == [("a", "b", "1/3"), ("c", "", "")]
    with pytest.raises(InputError, match=r"row 2.*'far'"):
        from_table([("a", "b", "1"), ("b", "c", "far")], directed=True)
