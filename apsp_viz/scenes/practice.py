"""What the player's "Do it yourself" needs of a run: its rules by name, and the input in whole numbers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from apsp_viz.events import Pseudocode, finish
from apsp_viz.exact import Distance
from apsp_viz.heaps.binary import BinaryHeap
from apsp_viz.heaps.work import Operation, keys_in, most_held
from apsp_viz.scenes.core.names import short_names
from apsp_viz.scenes.core.panels import box, column, row, snug
from apsp_viz.scenes.core.recording import Json
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run

MAX_PLACES, MAX_SUM = 4, 2**50  # JavaScript then adds them exactly.
MAX_ARCS, MAX_KEYS = 400, 40
MAX_VERTICES = {"nearest": 40, "passes": 12, "pivots": 10, "lists": 20}

_WORDS = column(snug("code"), share=3.2)
_LAYOUTS = {
    "nearest": row(column(box("graph"), snug("distances"), share=8), _WORDS),
    "passes": row(column(box("graph"), snug("distances"), snug("arcs"), share=8), _WORDS),
    "pivots": row(box("graph", 4), box("matrix", 4.6), _WORDS),
    "lists": row(
        column(box("lists"), snug("ribbon"), snug("distances"), share=7),
        column(box("graph"), snug("code"), share=4.4),
    ),
}
_LEGENDS = {
    "nearest": {"solved": "in S", "frontier": "frontier", "tree": "tree", "hand": "in hand"},
    "passes": {
        "frontier": "reached",
        "good": "improved in this pass",
        "faint": "tried in this pass",
        "hand": "in hand",
    },
    "pivots": {
        "marked": "pivot",
        "solved": "earlier pivot",
        "workspace": "pivot's row",
        "active": "pivot's column",
        "good": "improved",
    },
    "lists": {
        "solved": "in S",
        "tree": "tree",
        "frontier": "candidate",
        "skipped": "passed over",
        "pointer": "pointer",
    },
}
_TOO_FINE = f"It takes numbers with up to {MAX_PLACES} decimals"


def practice_of(run: Run, problem: Problem) -> Json:
    """Describe the exercise on this run. It is None if the player has no rules for the algorithm."""
    graph, traits, settings = run.graph, run.algorithm.traits, run.settings
    rules = "lists" if traits.purges_up_to else traits.hand_trace
    if not rules or settings.unchecked or settings.reweighted:
        return None
    # Floyd–Warshall is done by hand for all pairs, and every other algorithm from one source.
    if (run.source is None) != (rules == "pivots"):
        return None
    if graph.n > MAX_VERTICES[rules] or len(graph.arcs) > MAX_ARCS:
        return {"refusal": f"It takes up to {MAX_VERTICES[rules]} vertices and {MAX_ARCS} arcs"}
    h = problem.estimate.h if "estimate" in run.algorithm.settings else None
    places = _places([*(arc.weight for arc in graph.arcs), *(h or ())], graph.n**2)
    if places is None:
        return {"refusal": _TOO_FINE}
    critical = traits.purges_up_to(graph.n, settings.k) if traits.purges_up_to else 0
    legend = _LEGENDS[rules] | ({"purged": "in S, and purged"} if critical else {})
    if h is not None:
        legend |= {"solved": "closed", "frontier": "open"}
    return {
        **_common(rules, run.code, places),
        "layout": _LAYOUTS[rules],
        "legend": legend,
        "names": short_names(graph.labels),
        "arcs": [(u, v, int(weight * 10**places)) for u, v, weight in graph.arcs],
        "source": run.source,
        "target": run.target if traits.stops else None,
        "estimates": h and [int(each * 10**places) for each in h],
        "lists": [list(arcs) for arcs in problem.sorted_lists] if rules == "lists" else [],
        "critical": critical,
    }


def heap_practice(code: Pseudocode, operations: Sequence[Operation], prefix: str) -> Json:
    """Describe the exercise on a binary heap, whose panels' ids begin with `prefix`."""
    if most_held(operations) > MAX_KEYS:
        return {"refusal": f"It takes up to {MAX_KEYS} keys at a time"}
    places = _places(keys_in(operations), 1)
    if places is None:
        return {"refusal": _TOO_FINE}
    heap = column(box(f"{prefix}heap"), box(f"{prefix}array", px=96), share=8)
    return {
        **_common("sifting", code, places),
        "layout": row(heap, column(snug(f"{prefix}code"), share=3.2)),
        "legend": {"hand": "in hand"},
        "prefix": prefix,
        "operations": [_in_whole_numbers(operation, 10**places) for operation in operations],
    }


def _in_whole_numbers(operation: Operation, scale: int) -> tuple[Json, ...]:
    """Build and meld also list the keys that they append: for meld, the array of the second heap."""
    told = (operation.verb, int(operation.key * scale), int(operation.before * scale))
    keys = operation.keys
    if operation.verb == "meld":
        second = BinaryHeap()
        finish(second.build(operation.given))
        keys = tuple(second.keys[item] for item in second.array)
    return (*told, [int(key * scale) for key in keys]) if keys else told


def _common(rules: str, code: Pseudocode, places: int) -> dict[str, Json]:
    return {"rules": rules, "refusal": "", "prefix": "", "lines": code.tags, "places": places, "names": []}


def _places(numbers: Iterable[Distance], most_added: int) -> int | None:
    """Return how many decimal places make all the numbers whole, or None if JavaScript could not add them exactly."""
    sizes = [max(number, -number) for number in numbers]
    for places in range(MAX_PLACES + 1):
        if all(size * 10**places % 1 == 0 for size in sizes):
            return places if sum(sizes) * 10**places * most_added < MAX_SUM else None
    return None
