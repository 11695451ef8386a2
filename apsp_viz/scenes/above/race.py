"""Several runs from above, under one slider and over shared charts."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

from apsp_viz.scenes.above.scene import (
    ABOUT_THE_ESTIMATE,
    CHARTS,
    NO_SKIPS,
    is_complete,
    set_pace,
    slow_ending,
)
from apsp_viz.scenes.core.chart import overlay
from apsp_viz.scenes.core.combine import Alignment, Position, by_round, combine
from apsp_viz.scenes.core.fairness import asked, small_print
from apsp_viz.scenes.core.panels import box, column, row
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.solvers.run import Run
from apsp_viz.words import listed

# Of the chart's colours, those that are unlike a clean tip, a dirty one and the critical point.
_COLOURS = (0, 9, 2, 3)


def race(runs: Sequence[Run], sides: Sequence[Recording], align: Alignment) -> Recording:
    n = runs[0].graph.n
    explained = is_complete(runs[0].graph) and any(run.algorithm.traits.sorted_lists for run in runs)
    turns = [(at, side.title) for side in sides for at, label in side.marks if label == "Critical point"]

    def headline(position: Position, at: Sequence[int]) -> str:
        # Frame i of a side shows its i-th join, but its last frame is the closing, which adds no vertex.
        sizes = [min(i, len(side.frames) - 2) for side, i in zip(sides, at, strict=True)]
        if all(i == len(side.frames) - 1 for side, i in zip(sides, at, strict=True)):
            return _result(runs, sides)
        if not any(sizes):
            return (
                f"{listed(side.title for side in sides)}, on the same {n:,} vertices. Each vertex that joins S "
                "gets a row, and its bar shows how far its list has been read."
            )
        if align is not by_round:
            held = listed(f"{side.title} has {size:,}" for side, size in zip(sides, sizes, strict=True))
            return f"Vertices in S for at most {position[0]:,} comparisons each: {held}."
        size = max(sizes)
        holds = f"S holds {size:,} of {n:,} vertices."
        if not explained or size == n:
            return holds
        past = [title for turn, title in turns if turn <= size]
        return f"{holds} {_why(n, size, past)}"

    pictures = row(*(box(f"{i}.depths") for i in range(len(sides))))
    layout = column(pictures, row(*map(box, CHARTS), px=168))
    for side in sides:  # It is said once, for all of them.
        side.notice = side.notice.removeprefix(ABOUT_THE_ESTIMATE)
    merged, went = combine(sides, align, layout, headline)
    for spec in merged.panels:
        i = int(spec["id"].partition(".")[0])
        spec |= {"title": sides[i].title, "colour": _COLOURS[i]}
    _share_scale(merged, sides, went)
    _share_charts(merged, runs, sides, went)
    if align is by_round:
        set_pace(merged, slow_ending(len(merged.frames) - 2))
    else:
        set_pace(merged, [after.work - frame.work for frame, after in pairwise(merged.frames[1:])])
    return merged


def _share_charts(
    merged: Recording, runs: Sequence[Run], sides: Sequence[Recording], went: Sequence[Sequence[int]]
) -> None:
    """Lay the sides' charts of each kind over one another."""
    charts = [spec for side in sides for spec in side.panels if spec["kind"] == "chart"]
    for chart in charts:
        for line in chart["series"]:
            if line["name"] == NO_SKIPS:  # In a side's colour, it would pass for that side's own.
                line |= {"xs": [], "ys": []}
    for id in CHARTS:
        shared = overlay(merged, sides, went, id)
        for line in shared.get("series", ()):
            line["colour"] = _COLOURS[line["colour"]]
        shared["log"] = id != "clean"
        shared["key"] = False  # Each side's picture shows its colour and mark.
        if id == "work":
            digits = len(str(runs[0].graph.n))
            shared["floor"] = 10 ** (digits - 1)  # The axis begins at the last power of ten up to n.
        if id == "scans" and any(run.algorithm.traits.sorted_lists for run in runs):
            shared["title"] = "Scans for each join"
    lines = [line for spec in merged.panels for line in spec.get("series", ())]
    if any(line.get("dashed") and line["xs"] for line in lines):
        merged.notice = f"Dashed: expected on random weights. {ABOUT_THE_ESTIMATE} {merged.notice}".strip()


def _share_scale(merged: Recording, sides: Sequence[Recording], went: Sequence[Sequence[int]]) -> None:
    """Tell each side the most comparisons that any has made so far."""
    most = [0] * len(merged.frames)
    for side, places in zip(sides, went, strict=True):
        for frame, at in zip(side.frames, places, strict=True):
            most[at] = max(most[at], frame.work)
    for frame, work in zip(merged.frames, accumulate(most, max), strict=True):
        frame.changes.update({(f"{i}.depths", "most"): work for i in range(len(sides))})


def _why(n: int, size: int, past: list[str]) -> str:
    """Explain this stage of the race. The words change seldom, so that a room can read them as the run plays."""
    if past:
        return (
            f"{past[0]} has reached its critical point, and purges no more: clean edges are now so rare that it "
            "would rather waste draws than search far down the lists for one."
        )
    if 2 * size <= n:
        return "Most edges still end outside S, so a clean candidate is never far, and few draws are wasted."
    return (
        "Most edges now end inside S. A pointer that insists on a clean one must go further down its list; "
        "one that does not is often dirty, and wastes a draw."
    )


def _result(runs: Sequence[Run], sides: Sequence[Recording]) -> str:
    if unfinished := [side for side in sides if "✓" not in side.frames[-1].say]:
        return f"{unfinished[0].title}: {unfinished[0].frames[-1].say}"
    ranked = sorted(sides, key=lambda side: side.frames[-1].work)
    spent = listed(f"{side.title} {side.frames[-1].work:,}" for side in ranked)
    counted = [
        f"Comparisons in the heap, on edges and in updates: {spent}.",
        *small_print(runs, [None] * len(runs)),
    ]
    return " ".join(["Done.", asked(runs[0]), *counted, "✓ Each result is certified by the checker."])
