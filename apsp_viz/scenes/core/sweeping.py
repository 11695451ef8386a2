"""What all sweeps share. A sweep counts some work over the range of one slider, a trial at a time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

SWEEP = "sweep"  # the id of its panel
FED_PANEL = {"id": SWEEP, "kind": "sweep", "title": "Sweep", "fed": True}  # The page feeds its slots.

# The counts of each heap or run, or None for one that cannot do the work.
Sample: TypeAlias = Sequence[Counter[str] | None]


class Slider(NamedTuple):
    key: str  # in a link
    field: str  # the one that it sets, in a Workload or in HeapOptions, for example
    label: str
    about: str
    stops: Sequence[int]
    unit: str  # after its value
    condition: str  # opens a sentence, around a value or a range of them


class Trial(NamedTuple):
    x: int
    seeds: range
    light: bool  # it takes a moment, not seconds


def coarse_to_fine(points: Sequence[int]) -> list[int]:
    """Order the points so that a curve takes shape soonest: the ends, and then ever closer ones between them."""
    last = len(points) - 1

    def spacing(place: int) -> int:
        """The ends rank highest. An inner place ranks by the largest power of two that divides it."""
        is_an_end = place in (0, last)
        return last if is_an_end else place & -place

    return [points[place] for place in sorted(range(last + 1), key=spacing, reverse=True)]
