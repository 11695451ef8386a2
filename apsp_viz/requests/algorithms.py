"""The algorithms of a request: one, or one on each side of a comparison."""

from __future__ import annotations

from collections.abc import Sequence

from apsp_viz.requests.form import Form, Setting
from apsp_viz.requests.kinds import Choice
from apsp_viz.scenes.compare import SIDES
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.catalog import ALGORITHMS, DEFAULT

NONE = "none"
_TITLES = {name: algorithm.title for name, algorithm in ALGORITHMS.items()}
_FOR_ALL_PAIRS = {
    algorithm.name: algorithm.title if algorithm.all_pairs else f"{algorithm.title}, row by row"
    for algorithm in sorted(ALGORITHMS.values(), key=lambda algorithm: not algorithm.all_pairs)
    if not algorithm.traits.needs_target
}


def _algorithms(form: Form) -> Choice:
    if form.link.page == "All_Pairs":
        return Choice(_FOR_ALL_PAIRS, next(iter(_FOR_ALL_PAIRS)))
    return Choice(_TITLES, DEFAULT.name)


ALGORITHM = Setting("algorithm", "Algorithm", _algorithms)
ON_SIDE = {
    "left": Setting("left", "Left", Choice(_TITLES, "spira")),
    "right": Setting("right", "Right", Choice(_TITLES, "moffat-takaoka")),
    **{side: Setting(side, side.title(), Choice({NONE: "None"} | _TITLES, NONE)) for side in SIDES[2:]},
}


def sides_of(form: Form) -> list[Form]:
    """Return a form for each run of the request."""
    if form.link.page != "Compare":
        return [form]
    return [form.on_side(side) for side, setting in ON_SIDE.items() if form[setting] != NONE]


def algorithm_of(form: Form) -> Algorithm:
    """Return the algorithm of a single run, or of the form's side."""
    return ALGORITHMS[form[ON_SIDE[form.side] if form.side else ALGORITHM]]


def algorithms_of(form: Form) -> list[Algorithm]:
    return [algorithm_of(side) for side in sides_of(form)]


def example_for(algorithms: Sequence[Algorithm]) -> str:
    """Return the recipe of a graph that all of them take, and that shows their point."""
    if len(algorithms) == 1:
        return algorithms[0].example
    if {"acyclic", "non-negative"} <= {algorithm.accepts for algorithm in algorithms}:
        return "random:acyclic:10:0:small"
    if any(algorithm.traits.counts_arcs for algorithm in algorithms):
        return "example:walls"
    if any(algorithm.traits.needs_target for algorithm in algorithms):
        return "example:town"
    return min(algorithms, key=_tolerance).example


def _tolerance(algorithm: Algorithm) -> tuple[int, bool]:
    """Those that take the fewest graphs come first, and among them those that scan sorted lists."""
    return ("acyclic", "non-negative", "any").index(algorithm.accepts), not algorithm.traits.sorted_lists
