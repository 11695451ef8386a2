"""Up to four runs on one graph, under one slider."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate

from apsp_viz.events import Level
from apsp_viz.graphs.model import Graph
from apsp_viz.scenes.above.close_up import within_the_run
from apsp_viz.scenes.above.race import race
from apsp_viz.scenes.core.combine import Position, by_round, by_work, combine, panels_in
from apsp_viz.scenes.core.excerpt import WHOLE, Framing
from apsp_viz.scenes.core.fairness import asked, extra_answers, small_print
from apsp_viz.scenes.core.names import short_names
from apsp_viz.scenes.core.notation import notation_for, show
from apsp_viz.scenes.core.panels import box, column, row, snug
from apsp_viz.scenes.core.recording import Json, Recording
from apsp_viz.scenes.core.rewording import reworded, with_guarded_names
from apsp_viz.scenes.record import MAX_EVENTS_RECORDED, record, seen_from_above
from apsp_viz.solvers.answer import Answer, NegativeCycle, Route
from apsp_viz.solvers.bounded import finish_within
from apsp_viz.solvers.checker import certify
from apsp_viz.solvers.costs import payback_in_words, preparation_of
from apsp_viz.solvers.run import Run
from apsp_viz.words import counted, listed

ALIGNMENTS = {"round": by_round, "work": by_work}
SIDES = ("left", "right", "third", "fourth")
_MOST_FOR_HEAPS = 40  # vertices; on a larger graph, the graph needs the room
_ALWAYS = ("graph", "code", "counters", "distances")


def titles(runs: Sequence[Run]) -> list[str]:
    """Name each side. An algorithm that runs twice is told apart by its place."""
    names = [run.algorithm.title for run in runs]
    places = SIDES if len(runs) == 2 else ("first", "second", *SIDES[2:])
    return [
        f"{name} ({place})" if names.count(name) > 1 else name
        for name, place in zip(names, places, strict=False)
    ]


def record_comparison(runs: Sequence[Run], align: str, framing: Framing = WHOLE) -> Recording:
    """Record the runs as one. Its samples have each side's comparisons by round, as "0", "1" and so on."""
    if terms := runs[0].terms:
        return reworded(record_comparison(list(map(with_guarded_names, runs)), align, framing), terms)
    if seen_from_above(runs[0], framing):
        framing = within_the_run(framing, runs[0].graph.n)
    runs = [replace(run, settings=replace(run.settings, query_only=True)) for run in runs]
    sides = [record(run, finest_kept(runs, framing), framing=framing) for run in runs]
    for side, title in zip(sides, titles(runs), strict=True):
        side.title = title
    if seen_from_above(runs[0], framing) and not framing.round:
        merged = race(runs, sides, ALIGNMENTS[align])
    else:
        merged = _side_by_side(runs, sides, align, framing)
    curves = list(map(_work_by_round, sides))
    merged.samples = [
        {str(i): curve[r] for i, curve in enumerate(curves) if r < len(curve)}
        for r in range(max(map(len, curves)))
    ]
    return merged


def _work_by_round(side: Recording) -> list[float]:
    """List the comparisons up to each round, and then the total if work follows the last round's first frame."""
    curve, total = [sample["comparisons"] for sample in side.samples], side.frames[-1].work
    return curve if curve[-1:] == [total] else [*curve, total]


def finest_kept(runs: Sequence[Run], framing: Framing) -> Level | None:
    """Keep only whole rounds for three or four maps, which leave no room for the sentences that explain steps."""
    return Level.ROUND if len(runs) > 2 and _races_on_a_map(runs[0], framing) else None


def _races_on_a_map(run: Run, framing: Framing) -> bool:
    is_map = bool(run.graph.positions) and run.graph.n > _MOST_FOR_HEAPS
    return run.target is not None and is_map and not framing.round and not seen_from_above(run, framing)


def _side_by_side(runs: Sequence[Run], sides: list[Recording], align: str, framing: Framing) -> Recording:
    rounds = list(map(_rounds_by_frame, sides))
    # For each run, its answer and its counts. Both are None for an excerpt, and for a run that is too long.
    finished = [None if framing.round else finish_within(run, MAX_EVENTS_RECORDED) for run in runs]
    answers = [each.answer if each else None for each in finished]
    counts = [each.counts if each else None for each in finished]
    endings = list(map(_ending, sides, runs, answers))
    question = asked(runs[0])

    def headline(position: Position, at: Sequence[int]) -> str:
        if framing.round:
            spent = (f"{side.title} {side.frames[i].work:,}" for side, i in zip(sides, at, strict=True))
            return f"Round {framing.round:,}, in detail. Comparisons since the run began: {listed(spent)}."
        if not any(at):
            return f"{question} {listed([side.title for side in sides])} are about to begin."
        return " ".join([question, *map(_progress, sides, rounds, at, endings)])

    arrange = _wide_side if len(sides) == 2 else _narrow_side
    if seen_from_above(runs[0], framing):
        arrange = _close_side
    small = runs[0].graph.n <= _MOST_FOR_HEAPS
    layout = row(*(arrange(i, side, small) for i, side in enumerate(sides)))
    if _races_on_a_map(runs[0], framing):
        layout = _maps(len(sides))
    merged, went = combine(sides, ALIGNMENTS[align], layout, headline)
    for spec in merged.panels:
        number, _, panel = spec["id"].partition(".")
        if panel in ("graph", "depths"):
            spec["title"] = sides[int(number)].title
        elif panel == "lists":  # A phone shows them far from the graph that names the side.
            spec["title"] = f"{sides[int(number)].title}: sorted lists"
    if framing.round:
        longest = max(sides, key=lambda side: ("part" in side.exits[-1][1], len(side.exits)))
        merged.exits, merged.notice = longest.exits, longest.notice
    elif runs[0].target is None:
        _add_words(merged, -1, *small_print(runs, counts), *extra_answers(runs, answers))
        if runs[0].source is not None:
            _mark_difference(merged, sides, went, runs[0].graph, answers)
    elif any(preparation_of(run, each.counts) for run, each in zip(runs, finished, strict=True) if each):
        _add_words(merged, -1, "These figures leave out all preparation.")
        for side, run, each in zip(sides, runs, finished, strict=True):
            if each and (payback := payback_in_words(run, each.counts)):
                _add_words(merged, -1, f"{side.title}: {payback}")
    return merged


def _rounds_by_frame(side: Recording) -> list[int]:
    """Count the rounds that have begun by each frame."""
    begins = (frame.level == Level.ROUND and frame.event is not None for frame in side.frames)
    return list(accumulate(map(int, begins)))


def _progress(side: Recording, rounds: Sequence[int], at: int, ending: str) -> str:
    if at == len(side.frames) - 1:
        return ending
    return f"{side.title} has done {counted(rounds[at], 'round')} with {counted(side.frames[at].work, 'comparison')}."


def _ending(side: Recording, run: Run, answer: Answer | None) -> str:
    """Say how a run ended. To word a route's length takes a look at every weight, so call this once only."""
    spent = counted(side.frames[-1].work, "comparison")
    if answer is None:
        return f"{side.title} was cut off before its end, after {spent}."
    if isinstance(answer, NegativeCycle):
        return f"{side.title} has found a negative cycle, after {spent}."
    if not isinstance(answer, Route):
        return f"{side.title} has ended, after {spent}."
    with notation_for(edge.weight for edge in run.graph.edges):
        found = "no route" if answer.arcs is None else f"length {show(answer.length)}"
    return f"{side.title}: {found}, with {answer.settled:,} settled."


def _pictures(side: Recording) -> list[str]:
    """List the scene's own pictures, besides the graph. The heap is the last of them."""
    shown = set(panels_in(side.layout)) - set(_ALWAYS)
    own = [s["id"] for s in side.panels if s["id"] in shown and s["kind"] not in ("strip", "note", "chart")]
    return sorted(own, key=lambda name: name == "heap") or ["code"]


def _has_few_counters(side: Recording) -> bool:
    """Tell whether the counters fit in a low box."""
    [counters] = [spec for spec in side.panels if spec["id"] == "counters"]
    return len(counters["names"]) <= 6


def _wide_side(i: int, side: Recording, small: bool) -> Json:
    """Arrange the graph with the scene's own main picture beside it and one strip under both."""
    main, *others = _pictures(side)
    graph, counters = box(f"{i}.graph"), box(f"{i}.counters", px=92 if _has_few_counters(side) else 130)
    if small and "heap" in others:
        drawn = column(graph, box(f"{i}.heap", 0.75), share=1.15)
        pictures = row(drawn, column(box(f"{i}.{main}"), counters))
    elif main == "heap":
        pictures = row(box(f"{i}.graph", 1.9), column(box(f"{i}.heap"), snug(f"{i}.counters")))
    else:
        pictures = row(column(graph, counters, share=1.15), box(f"{i}.{main}"))
    shown = set(panels_in(side.layout))
    strips = {"ribbon": box(f"{i}.ribbon", px=96), "distances": snug(f"{i}.distances")}
    under = [strip for name, strip in strips.items() if name in shown][:1]
    return column(pictures, *under, snug(f"{i}.say"))


def _narrow_side(i: int, side: Recording, small: bool) -> Json:
    """Arrange the graph over one picture: the heap, if there is one."""
    pictures = _pictures(side)
    under = [box(f"{i}.{'heap' if 'heap' in pictures else pictures[0]}", 0.7)] if small else []
    counters = box(f"{i}.counters", px=92 if _has_few_counters(side) else 112)
    return column(box(f"{i}.graph"), *under, counters, snug(f"{i}.say"))


def _maps(count: int) -> Json:
    """A race to a target on a map is about what each search covers, so the maps get the room."""
    if count == 2:
        return row(
            *(column(box(f"{i}.graph"), box(f"{i}.counters", px=92), snug(f"{i}.say")) for i in (0, 1))
        )
    maps = [box(f"{i}.graph") for i in range(count)]
    return row(*maps) if count == 3 else column(row(*maps[:2]), row(*maps[2:]))


def _close_side(i: int, side: Recording, small: bool) -> Json:
    """Arrange one round of a run that is seen from above."""
    return column(box(f"{i}.depths"), snug(f"{i}.list"), box(f"{i}.heap", 0.55), snug(f"{i}.say"))


def _add_words(merged: Recording, frame: int, *words: str) -> None:
    merged.frames[frame] = merged.frames[frame]._replace(say=" ".join([merged.frames[frame].say, *words]))


def _last_changes(side: Recording, shared: list[int]) -> dict[str, int]:
    """For each slot of a side's graph, return the last of the shared frames that changes it."""
    last = {}
    for at, frame in enumerate(side.frames):
        for panel, key in frame.changes:
            if panel == "graph":
                last[key] = shared[at]
    return last


def _mark_difference(
    merged: Recording,
    sides: list[Recording],
    went: list[list[int]],
    graph: Graph,
    answers: Sequence[Answer | None],
) -> None:
    """Say whether runs from one source built the same tree, and mark the frame in which their trees first differ."""
    add = partial(_add_words, merged)
    trees = [answer[0] for answer in answers if isinstance(answer, list)]
    if len(trees) < len(sides) or not certify(graph, [tree.source for tree in trees], trees).ok:
        return
    differing = [v for v in range(graph.n) if len({tree.parents[v] for tree in trees}) > 1]
    if not differing:
        return add(-1, "They built the same tree.")
    last_set = [_last_changes(side, shared) for side, shared in zip(sides, went, strict=True)]

    def final_at(v: int) -> int:
        """Return the frame from which the parent of v stays as it is on every side."""
        return max(last.get(f"p{v}", len(merged.frames) - 1) for last in last_set)

    v = min(differing, key=final_at)
    frame = final_at(v)
    name = short_names(graph.labels)
    arcs = [f"{name[graph.arcs[tree.parents[v] or 0].tail]}→{name[v]}" for tree in trees]
    if len(arcs) == 2:
        which = f"{arcs[0]} on the left, {arcs[1]} on the right. Both paths are shortest."
    else:
        which = f"from left to right, {', '.join(arcs)}. Each path is shortest."
    merged.marks = sorted([*merged.marks, (frame, f"The trees first differ, at {name[v]}")])
    add(frame, f"Here the trees first differ: {which}")
    add(-1, f"Their distances agree; their trees differ at {counted(len(differing), 'vertex', 'vertices')}.")
