"""The sliders of the Heaps page: what each sets, where it stops, and how a sentence names its value."""

from __future__ import annotations

from dataclasses import replace

from apsp_viz.scenes.core.sweeping import Slider
from apsp_viz.scenes.heaps.workloads import KINDS, Workload
from apsp_viz.solvers.negative.labels import reachable

MOST_DRAWN = 100
_PAST_DRAWN = (120, 150, 200, 300, 400, 500, 700, 1000, 1500, 2000, 3000, 5000, 7000, 10_000)
# Every arc of the acyclic graph is an operation, so its work grows as n².
_ACYCLIC_DRAWN, _ACYCLIC_COUNTED = 50, 500


def _percent(field: str, label: str, about: str, low: int, high: int, condition: str) -> Slider:
    return Slider(field, field, label, about, range(low, high + 1), "%", condition)


_FIXED = (
    _percent(
        "decreases",
        "Decrease-keys",
        "Of all operations, while the heap grows",
        0,
        70,
        "With {} decrease-keys",
    ),
    _percent(
        "deletes",
        "Delete-mins",
        "Of the other operations, while the heap grows",
        0,
        35,
        "With {} delete-mins",
    ),
    _percent(
        "sortedness",
        "Arriving in order",
        "Keys that arrive in ascending order",
        0,
        100,
        "With {} arriving in order",
    ),
    _percent(
        "emptied", "Deleted at the end", "Of the keys in the full heap", 0, 100, "With {} deleted at the end"
    ),
    _percent("density", "Density", "Of the arcs that the graph could have", 1, 100, "At a density of {}"),
    Slider(
        "arcs", "arcs", "Arcs a vertex", "Arcs out of each vertex", range(1, 13), "", "At an out-degree of {}"
    ),
    Slider("seed", "seed", "Seed", "Other random work of the same kind", range(100), "", "With seed {}"),
)
DEGREE = Slider(
    "degree", "degree", "d-ary: children", "Children of a node", range(2, 9), "", "At a degree of {}"
)
HEIGHT = Slider(
    "height", "height", "d-ary: height", "Johnson's fixed height", range(1, 7), "", "At a height of {}"
)


def sliders_for(load: Workload) -> list[Slider]:
    """List the sliders that shape this kind of work. The size comes first."""
    fields = KINDS[load.kind].fields
    return [_size(load), *(slider for slider in _FIXED if slider.field in fields)] if fields else []


def _size(load: Workload) -> Slider:
    past = "Sizes past what can be drawn are counted in the sweep"
    if load.graph is not None:
        stops = _sizes(1, min(len(reachable(load.graph, [load.source])), _PAST_DRAWN[-1]))
        return Slider(
            "settled", "size", "Keys: vertices settled", past, stops, "", "With {} of the vertices settled"
        )
    if "emptied" in KINDS[load.kind].fields:
        about = f"In the heap at its fullest. {past}"
        return Slider("size", "size", "Keys", about, _sizes(2, _PAST_DRAWN[-1]), "", "With {} keys")
    stops = _sizes(2, _ACYCLIC_COUNTED if load.kind == "acyclic" else _PAST_DRAWN[-1])
    return Slider("size", "size", "Keys (vertices)", past, stops, "", "With {} vertices")


def _sizes(least: int, most: int) -> tuple[int, ...]:
    usual = (*range(least, MOST_DRAWN + 1), *_PAST_DRAWN)
    return (*(n for n in usual if n < most), most)


def as_drawn(load: Workload) -> Workload:
    return replace(load, size=min(load.size, _ACYCLIC_DRAWN if load.kind == "acyclic" else MOST_DRAWN))
