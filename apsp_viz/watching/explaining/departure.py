"""Where a search whose answer is wrong first departs from the truth, and why.

Three causes are looked for, in this order: a step that is wrong in itself (a value that no arc offers, or a vertex that
is marked as done too early), a stop at the target that comes too early, and work that is left undone (`omissions`).
"""

from __future__ import annotations

from apsp_viz.checking.diagnosis import Offer, suggested
from apsp_viz.exact import INF, Distance
from apsp_viz.scenes.core.notation import plus, show
from apsp_viz.solvers.answer import Tree
from apsp_viz.solvers.run import negative_arc
from apsp_viz.watching.explaining.followed import Change, Followed
from apsp_viz.watching.explaining.omissions import ignored_offer, missed_arc
from apsp_viz.watching.explaining.wording import Departure, Words
from apsp_viz.watching.values import close, is_number

_NEARBY = 3  # steps. Lines that are this close in time belong to the handling of one arc.


def first_departure(run: Followed, truth: Tree, wrong: list[int], stop: int | None = None) -> Departure:
    """`wrong` are the vertices whose final value is wrong; `stop` is when the search stopped at its target."""
    words = Words(run)
    if found := first_misstep(run, truth, wrong):
        return found
    if found := _write_into_the_graph(words, truth, wrong[0]):
        return found
    if stop is not None:
        [target] = wrong
        has = f"{words.cell(target)} is {show(run.distances_at(stop)[target])}"
        why = (
            f"The search stops at its target while {has}, but {words.best_way(truth, target)}. "
            "A distance is final only when its vertex is the nearest of those that are left."
        )
        return Departure(stop, why, target)
    return missed_arc(words, truth, wrong)


def _write_into_the_graph(words: Words, truth: Tree, v: int) -> Departure | None:
    run = words.run
    changes = run.holder.between(run.search.start, run.search.done)
    if not changes or run.table.progress or run.holder is run.table.variable:
        return None
    time, graph = changes[0]
    if len(graph) != len(run.holder.at(run.search.start - 1)):  # It only takes out a vertex that is done.
        return None
    why = f"This writes into the graph, {run.holder.name}, and {run.table.name} never changes"
    return Departure(time, f"{why}: for {words.name[v]} {words.best_way(truth, v)}.", v)


def first_misstep(run: Followed, truth: Tree, wrong: list[int]) -> Departure | None:
    """Return the first step that is wrong whatever follows it, and so also in a run that was cut short."""
    words = Words(run)

    def matters(change: Change) -> bool:
        if change.vertex in wrong:
            return True
        if run.table.is_row:  # A matrix may be filled with anything before its search begins.
            return False
        # A source that never gets its 0 may be given a value later, by a cycle, and that does no harm.
        return change.vertex != run.source or change.time < run.search.start

    found = [_false_write(words, truth, change) for change in run.changes if matters(change)]
    if early := _early_mark(words, truth, wrong):
        found += [early, ignored_offer(words, truth, wrong)]
    return min(filter(None, found), key=lambda each: each.time, default=None)


def _false_write(words: Words, truth: Tree, change: Change) -> Departure | None:
    run, (time, v, before, after, arc) = words.run, change
    becomes = f"{words.cell(v)} becomes {show(after)}"
    if after > before and (run.table.progress and time >= run.table.progress[0].time):
        why = f"{becomes}, which overwrites the better {show(before)}. A distance may only ever fall."
        return Departure(time, why, v, arc)
    if v == run.source and before == INF and after > run.offset:
        return Departure(time, f"{becomes}, but {words.best_way(truth, v)} from the start.", v, arc)
    # A value that is too large is sound if an arc offers it. In a matrix it may be the sum of any two entries.
    is_tentative = after > truth.distances[v] and (arc is not None or run.table.is_row)
    if after in (INF, truth.distances[v]) or is_tentative:
        return None
    d, sentinel = run.distances_at(time - 1), run.table.sentinel
    for a in run.into[v]:
        u, _, weight = run.graph.arcs[a]
        if d[u] != 0 and suggested(after, before, Offer(d[u], weight)) == "forgot-to-add":
            why = f"{becomes}, the weight of {words.arc(a)} alone: {words.cell(u)} was not added. It offers {plus(d[u], weight)}."
            return Departure(time, why, v, a)
        if d[u] == INF and sentinel and after == sentinel + weight:
            why = f"{becomes}: {words.arc(a)} was relaxed although {words.name[u]} is not reached, and {sentinel} is only a sign."
            return Departure(time, why, v, a)
        if d[u] != INF and weight != 1 and after == d[u] + 1:
            why = f"{becomes}: {words.arc(a)} was counted as 1, but it offers {plus(d[u], weight)}."
            return Departure(time, why, v, a)
    if borrowed := _borrowed_sum(words, change, d):
        return borrowed
    may_have_added_a_gap = "0 for no arc" in run.reading.form and after in d
    cause = " It looks as if a 0 in the matrix was taken for an arc." if may_have_added_a_gap else ""
    return Departure(
        time, f"{becomes}, which no arc into {words.name[v]} offers: {words.best_way(truth, v)}.{cause}", v
    )


def _borrowed_sum(words: Words, change: Change, d: list[Distance]) -> Departure | None:
    """Explain a write in which the weight was added to a variable that should hold the tail's distance, and does not."""
    run, (time, v, _, after, _) = words.run, change
    near = run.trace.named_just_before(time, steps=2)
    held = [
        (each.name, each.at(time))
        for each in sorted(near, key=run.trace.variables.index)
        if is_number(each.at(time))
    ]
    in_hand = [each.at(time) for each in run.trace.variables if each.lives_at(time)]
    for a in run.into[v]:
        u, _, weight = run.graph.arcs[a]
        if run.keys[u] not in in_hand or d[u] == INF:
            continue
        # Of two that hold the weight, the inner loop's was made later.
        of_weight = [name for name, value in held if value == weight][-1:]
        for name, value in held:
            if name not in of_weight and close(float(value) + float(weight), float(after)):
                added = (
                    f"the weight {show(weight)} of {words.arc(a)} is added to {name} = {float(value):.12g}"
                )
                why = f"{words.cell(v)} becomes {show(after)}: {added}, but {words.cell(u)} is {show(d[u])}."
                return Departure(time, why, v, a)
    return None


def _early_mark(words: Words, truth: Tree, wrong: list[int]) -> Departure | None:
    """Find a vertex that was marked as done before its distance was final, on the true way to one that ends wrong."""
    run = words.run
    on_the_ways = run.on_the_ways(truth, [v for v in wrong if truth.distances[v] != INF])
    next_times = [*(time for time, _ in run.marks[1:]), run.end]
    done: set[int] = set()
    for (time, v), next_time in zip(run.marks, next_times, strict=False):
        d, when = run.distances_at(time), "at"
        if d[v] == INF:  # It may be marked a line or two before it gets its distance.
            d = run.distances_at(min(time + 2, next_time))
            if d[v] != INF:
                when = "just before it gets"
        done.add(v)
        if v in on_the_ways and d[v] != truth.distances[v]:
            why = f"{words.name[v]} is taken as done {when} {show(d[v])}, but {words.best_way(truth, v)}."
            return Departure(time, f"{why} {_why_too_early(words, d, v, done, time)}".strip(), v)
    return None


def _why_too_early(words: Words, d: list[Distance], v: int, done: set[int], time: int) -> str:
    run = words.run
    is_just_reached = any(change.vertex == v and abs(change.time - time) <= _NEARBY for change in run.changes)
    if is_just_reached:
        return "That happens as soon as it is reached, and not when it is the nearest of those left."
    nearest = min((u for u in range(len(d)) if u not in done), key=d.__getitem__, default=v)
    if d[nearest] < d[v]:
        chosen = [each.last_set(time) for each in run.trace.named_at(time) if each.at(time) == run.keys[v]]
        by = f"Line {run.line(chosen[0])} chose it, but it" if chosen and chosen[0] < time else "It"
        return f"{by} is not the nearest: {words.name[nearest]} is at {show(d[nearest])}."
    if (a := negative_arc(run.graph)) is not None:
        return f"Taking the nearest is safe only without negative arcs, and {words.arc(a)} is one."
    return ""
