"""The algorithms by their public names."""

from __future__ import annotations

from apsp_viz.errors import InputError
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.dijkstra import DIJKSTRA
from apsp_viz.solvers.scanning.algorithms import SCANNING

ALGORITHMS: dict[str, Algorithm] = {algorithm.name: algorithm for algorithm in (DIJKSTRA, *SCANNING)}


def algorithm_named(name: str) -> Algorithm:
    if name not in ALGORITHMS:
        raise InputError(f"there is no algorithm {name!r}; the algorithms are {', '.join(ALGORITHMS)}")
    return ALGORITHMS[name]
