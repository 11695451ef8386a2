"""Several recordings under one slider."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence

from apsp_viz.events import Level
from apsp_viz.scenes.core.recording import Alignment as Alignment
from apsp_viz.scenes.core.recording import Frame, Json, Merger, Question, Recording, Slot
from apsp_viz.scenes.core.recording import Position as Position


def by_round(frames: Sequence[Frame]) -> Iterator[Position]:
    """Line frames up by (round, step, detail).

    A frame that ends a round or a step has ∞ in the next place, so it waits for the other sides to end theirs.
    """
    rounds = steps = details = 0
    for frame in frames:
        if frame.level == Level.DETAIL:
            yield rounds, steps, details, math.inf
            details += 1
        elif frame.level == Level.STEP:
            yield rounds, steps, math.inf
            steps, details = steps + 1, 0
        else:
            yield rounds, math.inf
            rounds, steps, details = rounds + 1, 0, 0


def by_work(frames: Sequence[Frame]) -> Iterator[Position]:
    """Line frames up by (comparisons so far, frames since the last of them)."""
    seen: Counter[int] = Counter()
    for frame in frames:
        yield frame.work, seen[frame.work]
        seen[frame.work] += 1


def together(
    sides: Sequence[Sequence[Frame]], align: Alignment
) -> Iterator[tuple[Position, list[tuple[int, int]]]]:
    """Yield each position, with the sides that have a frame there and the numbers of those frames."""
    moving: defaultdict[Position, list[tuple[int, int]]] = defaultdict(list)
    for side, frames in enumerate(sides):
        for at, position in enumerate(align(frames)):
            moving[position].append((side, at))
    for position in sorted(moving):
        yield position, moving[position]


class _SideSlots(dict[Slot, Slot | None]):
    """What each slot of one side is called in the merged recording. It is None if its panel is left out."""

    def __init__(self, side: int, used: set[str]) -> None:
        self.side, self.used = side, used

    def __missing__(self, slot: Slot) -> Slot | None:
        panel, key = slot
        renamed = f"{self.side}.{panel}"
        self[slot] = (renamed, key) if renamed in self.used else None
        return self[slot]


def combine(
    sides: Sequence[Recording],
    align: Alignment,
    layout: Json,
    headline: Callable[[Position, Sequence[int]], str],
) -> tuple[Recording, list[list[int]]]:
    """Merge the sides. Also return, for each side, where each of its frames went.

    Panel `p` of side i becomes `i.p`, and its sentences go to a new note panel `i.say`; only panels in the
    layout are kept. `headline` is given the position and each side's frame, and makes the shared sentence.
    """
    used = set(panels_in(layout))
    merged = Recording(" · ".join(side.title for side in sides), layout=layout)
    merged.finest = max(side.finest for side in sides)
    merged.notice = " ".join(f"{side.title}: {side.notice}" for side in sides if side.notice)
    went: list[list[int]] = [[] for _ in sides]
    merged.merger = Merger(sides, align, went)
    slots = [_SideSlots(i, used) for i in range(len(sides))]
    say_slots = [(f"{i}.say", "text") for i in range(len(sides))]
    latest = [-1] * len(sides)  # each side's frame
    for number, (position, group) in enumerate(together([side.frames for side in sides], align)):
        changes: dict[Slot, Json] = {}
        first_side, first_at = group[0]
        first = sides[first_side].frames[first_at]
        level = first.level
        for i, at in group:
            frame, renamed = sides[i].frames[at], slots[i]
            went[i].append(number)
            latest[i] = at
            level = min(level, frame.level)
            for slot, value in frame.changes.items():
                if new_slot := renamed[slot]:
                    changes[new_slot] = value
            # This is set even if the layout has no such panel, since lessons tell by it which side moved.
            changes[say_slots[i]] = frame.say
        merged.frames.append(
            Frame(headline(position, tuple(latest)), level, changes, first.event, first.work)
        )
    for i, side in enumerate(sides):
        panels = [*side.panels, {"id": "say", "kind": "note", "title": ""}]
        specs = [spec | {"id": f"{i}.{spec['id']}"} for spec in panels]
        merged.panels += [spec for spec in specs if spec["id"] in used]
        merged.legend = side.legend | merged.legend
        merged.names |= side.names
        merged.marks += [(went[i][at], f"{side.title}: {label}") for at, label in side.marks]
        merged.landmarks += [(went[i][at], f"{side.title}: {label}") for at, label in side.landmarks]
        merged.questions += _questions_of(sides, i, went[i])
    merged.marks.sort()
    merged.questions.sort(key=lambda question: question.at)
    return merged, went


def _questions_of(sides: Sequence[Recording], i: int, went: Sequence[int]) -> Iterator[Question]:
    """Yield one side's questions. Each hides its panels, and the sentences, on every side."""
    hidden: dict[tuple[str, ...], list[str]] = {}
    for question in sides[i].questions:
        panels = (*question.hide, "say")
        if panels not in hidden:
            hidden[panels] = [f"{j}.{panel}" for j in range(len(sides)) for panel in panels]
        yield question.changed(
            prompt=f"{sides[i].title}: {question.prompt}",
            hide=hidden[panels],
            about=f"{i}.{question.about}",
            at=went[question.at],
            reveal=went[question.reveal],
        )


def panels_in(layout: Json) -> Iterator[str]:
    if "panel" in layout:
        yield layout["panel"]
    for inner in layout.get("row") or layout.get("column") or ():
        yield from panels_in(inner)
