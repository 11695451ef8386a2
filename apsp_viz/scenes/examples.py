"""The graph on which each algorithm's idea is plain to see. Links without a graph rely on these."""

from __future__ import annotations

from apsp_viz.graphs.recipes import random_recipe
from apsp_viz.solvers.algorithm import Algorithm

# Large enough for two cleaning stages and a zone of four, with a deep tree and few tied distances.
SCANNING = random_recipe("complete", 16, 53)
# Strongly connected, with three negative arcs: it takes four passes, or four half-iterations.
TANGLED = random_recipe("negative", 6, 111)

_BY_NAME = {
    "pettie": "example:two-scales",
    "ford": random_recipe("ford-worst-case", 4),
    "dijkstra-reopen": random_recipe("reopen-worst-case", 7),
    "topological": "example:acyclic",
    "bellman-ford": TANGLED,
    "partition-index": TANGLED,
    "partition-sign": TANGLED,
    "floyd-warshall": TANGLED,
    "min-plus": random_recipe("sparse", 6, 4),
    # Without ∞ in the lists, the square always grows until it holds a dot.
    "min-plus-sorted": random_recipe("complete", 7, 1),
}


def example_for(algorithm: Algorithm) -> str:
    """Its recipe (see graphs/recipes.py)."""
    if algorithm.name in _BY_NAME:
        return _BY_NAME[algorithm.name]
    if algorithm.family == "scanning":
        return SCANNING
    return "example:negative-arc" if algorithm.accepts == "any" else "example:detour"
