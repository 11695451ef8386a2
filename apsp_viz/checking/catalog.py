"""Says which runs can be checked, and by which rules."""

from __future__ import annotations

from apsp_viz.checking.nearest import Nearest
from apsp_viz.checking.passes import Passes
from apsp_viz.checking.pivots import Pivots
from apsp_viz.checking.rules import Rules
from apsp_viz.errors import InputError
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run

MAX_VERTICES_CHECKED = 40


def has_hand_trace(run: Run) -> bool:
    kind = run.algorithm.traits.hand_trace
    return bool(kind) and (run.source is not None or kind == "pivots") and not run.settings.unchecked


def can_be_checked(run: Run) -> bool:
    return has_hand_trace(run) and run.graph.n <= MAX_VERTICES_CHECKED


def rules_of(run: Run, *, in_listed_order: bool = False) -> Rules:
    kind = run.algorithm.traits.hand_trace
    if not kind:
        known = ", ".join(name for name, each in ALGORITHMS.items() if each.traits.hand_trace)
        raise InputError(f"there is no check for tables of {run.algorithm.name}; there is for {known}")
    if run.graph.n > MAX_VERTICES_CHECKED:
        raise InputError(
            f"tables are checked up to {MAX_VERTICES_CHECKED} vertices, and this graph has {run.graph.n:,}"
        )
    if kind == "pivots":
        return Pivots(run)
    if run.source is None:
        raise InputError(f"a table of {run.algorithm.name} needs a source")
    return Nearest(run) if kind == "nearest" else Passes(run, in_listed_order=in_listed_order)
