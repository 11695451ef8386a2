import numpy as np
import pytest
from scipy.sparse import csgraph
from scipy.stats import chisquare

from apsp_viz.events import finish
from apsp_viz.experiments.kernels.scanning import SortedLists, presort, scan_all
from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.solvers.problem import Problem, Settings
from apsp_viz.solvers.scanning.algorithms import SCANNING


@pytest.mark.parametrize("algorithm", SCANNING, ids=lambda algorithm: algorithm.name)
@pytest.mark.parametrize(
    ("n", "heaviest", "k", "batch"),
    [
        *((n, 3, None, True) for n in (1, 2, 3, 4, 5)),
        (17, 1, None, True),
        (16, 4, 0, False),
        (19, 10**6, 0.6, False),
        (12, 50, 9, True),
        (33, 20, None, True),
    ],
)
def test_counts_and_distances_equal_the_generators(algorithm, n, heaviest, k, batch):
    matrix = np.random.default_rng(n).integers(0, heaviest + 1, (n, n))
    arcs = tuple(Arc(u, v, int(matrix[u, v])) for u in range(n) for v in range(n) if u != v)
    problem = Problem(Graph(tuple(map(str, range(n))), arcs), Settings(k=k, batch=batch))
    trees, counts = finish(algorithm.solver(problem, range(n)))
    lists = SortedLists(
        np.array([[arcs[a].head for a in row] for row in problem.sorted_lists], np.uint16),
        np.array([[arcs[a].weight for a in row] for row in problem.sorted_lists], float),
    )
    distances, counted = scan_all(algorithm.name, lists, k=k, batch=batch)
    assert distances.tolist() == [list(tree.distances) for tree in trees]
    assert counted == tuple(counts[name] for name in ("heap_comparisons", "updates", "scans", "extractions"))


@pytest.mark.parametrize("algorithm", SCANNING, ids=lambda algorithm: algorithm.name)
def test_presorted_reals_give_scipys_distances(algorithm):
    rng = np.random.default_rng(1)
    matrix = rng.random((90, 90))
    distances, _ = scan_all(algorithm.name, presort(matrix, rng))
    np.testing.assert_allclose(distances, csgraph.floyd_warshall(matrix))


def test_equal_weights_go_in_random_order():
    first = presort(np.ones((400, 400)), np.random.default_rng(2)).heads[:, 0]
    assert chisquare(np.bincount(first // 40, minlength=10)).pvalue > 0.01
