"""Where the panels of one to four heaps stand. With one or two, the trees get all that the rest can spare."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from apsp_viz.scenes.core.panels import box, column, row, snug, spare
from apsp_viz.scenes.core.recording import Json, Recording
from apsp_viz.scenes.core.sweeping import SWEEP
from apsp_viz.scenes.heaps.accounts import POTENTIAL
from apsp_viz.scenes.heaps.race import RACE, race_height

MOST_WITH_ACCOUNTS = 2  # heaps side by side
_SIDE_PX = 344
_ACCOUNTS_PX = 172


def layout_of(sides: Sequence[Recording], *, sweep: bool, intro: bool) -> Json:
    panels = [{spec["id"] for spec in side.panels} for side in sides]
    race = box(RACE, px=race_height(len(sides)))
    if len(sides) == 1:
        return _alone(panels[0], [race, box(SWEEP)] if sweep else [])
    if len(sides) == 2:
        return _pair(panels, race, sweep=sweep, intro=intro)
    heaps = [column(_trees(own, f"{i}."), box(f"{i}.say", px=37)) for i, own in enumerate(panels)]
    beside = [box(SWEEP)] if sweep else [box(f"{i}.code") for i in range(len(sides))]
    return row(column(row(*heaps[:2]), row(*heaps[2:])), column(race, *beside, px=_SIDE_PX))


def _trees(panels: Collection[str], prefix: str = "") -> Json:
    """A queue of buckets has a panel of its own for the one that is melded with it."""
    heap = box(f"{prefix}heap", 3)
    return row(heap, box(f"{prefix}second", 2)) if "second" in panels else box(f"{prefix}heap")


def _alone(panels: Collection[str], charts: Sequence[Json]) -> Json:
    below = [snug("array")] if "array" in panels else []
    if POTENTIAL in panels:
        below.append(box(POTENTIAL, px=_ACCOUNTS_PX))
    words = [box("operation", px=44), box("code", px=140 if charts else 0)]
    return row(column(_trees(panels), *below), column(*words, *charts, px=_SIDE_PX))


def _pair(panels: Sequence[Collection[str]], race: Json, *, sweep: bool, intro: bool) -> Json:
    heaps = []
    for i, own in enumerate(panels):
        below = [box(f"{i}.{POTENTIAL}", px=_ACCOUNTS_PX)] if POTENTIAL in own else []
        if sweep:
            # The sweep has the pseudocode's usual place. Under a potential, a listing would leave the trees no room.
            is_on_request = intro or POTENTIAL in own
            below.append(spare(f"{i}.code") if is_on_request else box(f"{i}.code", px=82))
        heaps.append(column(_trees(own, f"{i}."), *below, box(f"{i}.say", px=54)))
    beside = [box(SWEEP)] if sweep else [box(f"{i}.code") for i in range(2)]
    return row(*heaps, column(race, *beside, px=_SIDE_PX))
