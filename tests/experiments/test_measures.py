"""Whatever measures in place of a generator must count as the generator does."""

import itertools
import math

import numpy as np
import pytest

from apsp_viz.events import finish
from apsp_viz.experiments import dijkstra
from apsp_viz.experiments.catalog import EXPERIMENTS, METHODS
from apsp_viz.experiments.kernels.min_plus import min_plus
from apsp_viz.experiments.published import SCANNING
from apsp_viz.experiments.studies import buffer_factor, heaps, johnson, running_times, sorted_search
from apsp_viz.graphs.families import THESIS_KINDS, thesis_graph
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.catalog import HEAPS
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run


@pytest.mark.parametrize("sort", [False, True])
@pytest.mark.parametrize(("n", "heaviest"), [(1, 5), (2, 5), (9, 3), (16, 10**6), (21, 40)])
def test_min_plus_kernels(n, heaviest, sort):
    matrix = np.random.default_rng(n).integers(0, heaviest, (n, n)) * (1 - np.eye(n))
    graph = Graph.from_edges(((u, v, w) for (u, v), w in np.ndenumerate(matrix)), vertices=range(n))
    trees, counts = finish(Run(graph, ALGORITHMS["min-plus-sorted" if sort else "min-plus"]).steps())
    distances, sums = min_plus(matrix, sort=sort)
    assert distances.tolist() == [list(tree.distances) for tree in trees]
    assert sums == counts["entries_read"]


@pytest.mark.parametrize(
    "method",
    [
        *(method for method in METHODS if method not in ("all-pairs", "floyd-warshall")),
        pytest.param("floyd-warshall", marks=pytest.mark.slow),  # Its kernel is slow to compile.
    ],
)
def test_timed_code_takes_the_same_steps_compiled_or_not(method):
    plans = (EXPERIMENTS["running-times"].plan(code=code) for code in ("compiled", "python"))
    compiled, python = (running_times.prepare(plan, method, 14, 0)() for plan in plans)
    assert compiled == python > 0


@pytest.mark.parametrize("heap", HEAPS)
@pytest.mark.parametrize("kind", THESIS_KINDS)
@pytest.mark.parametrize("options", [HeapOptions(), HeapOptions(counting="thesis", eager=True)])
def test_dijkstra_by_rows(heap, kind, options):
    graph = thesis_graph(kind, 40, seed=3)
    _, counts = finish(Run(graph, ALGORITHMS["dijkstra"], 0, Settings(heap, options)).steps())
    arcs = dijkstra.arcs_of(graph) if kind == "dense" else dijkstra.thesis_arcs(kind, 40, 3)
    discoveries = graph.n - 1
    expected = (counts["heap_comparisons"], counts["decrease_keys"], counts["relaxations"] - discoveries)
    assert dijkstra.cost(arcs, 40, HEAPS[heap](options, 40)) == expected


def test_dense_rows_are_complete_and_repeat():
    arcs = dijkstra.thesis_arcs("dense", 9000, 1)
    heads, weights = arcs(7)
    assert heads.tolist() == [v for v in range(9000) if v != 7]
    assert (weights.min(), weights.max()) == (0, 999)
    assert (arcs(7)[1] == weights).all()
    assert (arcs(8)[1] != weights).any()


@pytest.mark.parametrize("heap", ["binary", "fibonacci"])
def test_table_3_8_is_met_to_its_last_digit(heap):
    (row,) = heaps.measure(EXPERIMENTS["heaps"].plan(), "acyclic", heap, 2000, 0)
    assert row["comparisons"] == pytest.approx(heaps.published(row)["comparisons"], abs=5)


@pytest.mark.parametrize("algorithm", ["moffat-takaoka", "buffer-zone"])
@pytest.mark.parametrize("n", [500, 1000, 1500, 2000, 2500])
def test_the_published_tables_agree_with_each_other(algorithm, n):
    entry = {name: table.at(algorithm, n) for name, table in SCANNING.items()}
    assert entry["heap"] + entry["updates"] + entry["scans"] == pytest.approx(entry["total"], rel=0.035)
    assert entry["total_min"] < entry["total"] < entry["total_max"]
    assert 100 * entry["total_sd"] / entry["total"] == pytest.approx(entry["total_cv"], rel=0.09)


@pytest.mark.parametrize("n", range(1, 8))
def test_expected_side_is_the_mean_over_all_permutations(n):
    sides = [min(map(max, enumerate(p))) + 1 for p in itertools.permutations(range(n))]
    assert sorted_search.expected_side(n) == pytest.approx(sum(sides) / math.factorial(n))


def test_perfect_correlations_give_the_best_and_the_worst_case():
    rows = sorted_search.measure(EXPERIMENTS["sorted-search"].plan(correlations=(-1.0, 1.0)), 31, 0)
    assert [row["side"] for row in rows] == [16, 1]


def test_expected_draws_follow_the_measured_ones():
    plan = EXPERIMENTS["buffer-factor"].plan(k=(0.0, 1.0), weights="reals")
    rows = [buffer_factor.measure(plan, 200, sample) for sample in range(10)]
    for k, column in zip(plan["k"], zip(*rows, strict=True), strict=True):
        mean = np.mean([row["draws_per_source"] for row in column])
        assert mean == pytest.approx(buffer_factor.expected_draws(200, k), rel=0.05)


def test_johnsons_families_are_exponential_but_not_for_the_partitions():
    rounds = [row["rounds"] for row in johnson.worst_cases(9)]
    assert (rounds[0], rounds[3]) == (2**8, 3 * 2**9 - 2)
    assert max(rounds[1:3] + rounds[4:]) < 19**2


def test_every_hostile_arc_decreases_a_key_and_the_lowest_heap_wins():
    rows = johnson.heights(EXPERIMENTS["johnson"].plan(vertices=64), "hostile", 63, 0)
    assert {row["decrease_keys"] for row in rows} == {63 * 62 // 2}
    assert min(rows, key=lambda row: row["comparisons"])["height"] == 1
