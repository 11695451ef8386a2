"""The checker must fail on every kind of wrong answer."""

import pytest

from apsp_viz import Graph
from apsp_viz.exact import INF
from apsp_viz.solvers.answer import NegativeCycle, Tree
from apsp_viz.solvers.checker import certify

GRAPH = Graph.from_edges([("s", "a", 1), ("a", "b", 1), ("s", "b", 5), ("x", "y", 0), ("y", "x", 0)])
CYCLES = Graph.from_edges(
    [("s", "a", 1), ("a", "b", 1), ("b", "a", -2), ("b", "a", 3), ("b", "t", 1), ("x", "x", -1)]
)


def test_right_answers_pass():
    assert certify(GRAPH, [0], [Tree(0, [0, 1, 2, INF, INF], [None, 0, 1, None, None])]).ok
    assert certify(CYCLES, [0], NegativeCycle([1, 2], frozenset({1, 2, 3}))).ok


@pytest.mark.parametrize(
    ("distances", "parents", "words"),
    [
        ([0, 1, 5, INF, INF], [None, 0, 2, None, None], "a→b can still be relaxed"),
        ([0, 1, INF, INF, INF], [None, 0, None, None, None], "a→b can still be relaxed"),
        ([0, 1, 1, INF, INF], [None, 0, 1, None, None], "a→b is not tight"),
        ([0, 1, 2, 7, 7], [None, 0, 1, 4, 3], "does not lead from x"),
        ([0, 1, 2, INF, INF], [None, 0, None, None, None], "does not lead from b"),
        ([0, 1, 2, INF, INF], [None, 0, 0, None, None], "not an arc into b"),
        ([1, 2, 3, INF, INF], [None, 0, 1, None, None], "must have distance 0"),
        ([0, 1], [None, 0], "for each vertex"),
    ],
)
def test_wrong_trees_fail(distances, parents, words):
    verdict = certify(GRAPH, [0], [Tree(0, distances, parents)])
    assert not verdict.ok
    assert words in verdict.reason


@pytest.mark.parametrize(
    ("arcs", "dragged", "words"),
    [
        ([1, 3], {1, 2, 3}, "not negative"),
        ([0, 2], {1, 2, 3}, "simple cycle"),
        ([1, 2, 1, 2], {1, 2, 3}, "simple cycle"),
        ([5], {4}, "does not reach"),
        ([1, 2], {1, 2}, "not those that the cycle reaches"),
        ([], set(), "graph's arcs"),
    ],
)
def test_wrong_cycles_fail(arcs, dragged, words):
    verdict = certify(CYCLES, [0], NegativeCycle(arcs, frozenset(dragged)))
    assert not verdict.ok
    assert words in verdict.reason


def test_a_missing_row_fails():
    assert not certify(GRAPH, [0, 1], [Tree(0, [0, 1, 2, INF, INF], [None, 0, 1, None, None])]).ok
