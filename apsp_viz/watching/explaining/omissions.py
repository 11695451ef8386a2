"""A search that writes nothing false may still leave something undone. This finds the line that lets it slip."""

from __future__ import annotations

import ast
from itertools import groupby, pairwise

from apsp_viz.exact import INF
from apsp_viz.scenes.core.notation import plus, show
from apsp_viz.solvers.answer import Tree
from apsp_viz.solvers.routes import path_to
from apsp_viz.watching.explaining.followed import Followed
from apsp_viz.watching.explaining.queues import entries_of
from apsp_viz.watching.explaining.wording import Departure, Words
from apsp_viz.watching.syntax import called, name_of, walk
from apsp_viz.watching.trace import Variable
from apsp_viz.watching.values import is_number

_JUMPS = ("continue", "break", "return")


class _Gap:
    """The arc u→v that was not used: v is the first wrong vertex on a true path, so the distance of u is right."""

    def __init__(self, words: Words, truth: Tree, wrong: list[int], head: int) -> None:
        self.words, self.run = words, words.run
        run, arcs = self.run, words.graph.arcs
        self.arc = next(a for a in path_to(run.graph, truth.parents, head) if arcs[a].head in wrong)
        self.u, self.v, self.weight = arcs[self.arc]
        # This is when u got its last distance.
        self.since = max((each.time for each in run.changes if each.vertex == self.u), default=run.start)

        self.from_u = truth.distances[self.u]

    def offer(self, time: int | None = None) -> str:
        """Say what the arc offers, and what its head holds at that time or else in the end."""
        run, words = self.run, self.words
        held = run.distances_at(run.end if time is None else time)[self.v]
        sentinel = run.table.sentinel
        if held == INF and sentinel is not None and 0 <= sentinel <= self.from_u + self.weight:
            held = sentinel  # The number itself is what keeps the offer out.
        offered = plus(self.from_u, self.weight)
        return f"{words.arc(self.arc)} offers {offered}, but {words.cell(self.v)} stays {show(held)}"

    def blame(self, time: int, why: str) -> Departure:
        return Departure(time, why, self.v, self.arc)


def _first_gap(words: Words, truth: Tree, wrong: list[int]) -> _Gap | None:
    reached = [v for v in wrong if truth.distances[v] != INF and v != words.run.source]
    return _Gap(words, truth, wrong, min(reached, key=truth.distances.__getitem__)) if reached else None


def ignored_offer(words: Words, truth: Tree, wrong: list[int]) -> Departure | None:
    gap = _first_gap(words, truth, wrong)
    return _not_taken(gap) if gap else None


def missed_arc(words: Words, truth: Tree, wrong: list[int]) -> Departure:
    run, sentinel = words.run, words.run.table.sentinel
    if (gap := _first_gap(words, truth, wrong)) is None:
        v = wrong[0]
        held = show(run.distances_at(run.end)[v])
        return Departure(run.end, f"{words.cell(v)} ends as {held}, but {words.best_way(truth, v)}.", v)
    if sentinel and 0 < sentinel <= truth.distances[gap.v]:
        return gap.blame(run.start, f"{gap.offer()}: {sentinel} is too small to stand for ∞ in this graph.")
    if sentinel == 0 and not run.table.progress:
        return gap.blame(run.start, f"Every distance starts at 0, not at ∞. So {gap.offer()}.")
    if run.table.is_row:
        why = "In Floyd–Warshall every vertex must be the middle one in its turn, in the outermost loop."
        return gap.blame(max(gap.since, run.search.start), f"From here on {gap.offer()}. {why}")
    becomes = f"{words.cell(gap.u)} becomes {show(gap.from_u)}"
    never_passed_on = (
        f"{becomes}, and the program ends without passing that on: {gap.offer()}. "
        "This line may be sound, so look also at the tests and the loops that run after it."
    )
    return (
        _fixed_too_soon(gap)
        or _not_taken(gap)
        or _lost_in_the_queue(gap, becomes)
        or gap.blame(gap.since, never_passed_on)
    )


def _fixed_too_soon(gap: _Gap) -> Departure | None:
    """Blame the taking of v from the queue while a nearer vertex waits, in a program that writes each distance once."""
    run, words = gap.run, gap.words
    writes = [each for each in run.changes if each.vertex == gap.v]
    if not run.queue or run.queue is run.table.variable or len(writes) != 1:
        return None
    time, _, _, after, _ = writes[0]
    popped = run.queue.last_set(time)
    before, left = run.queue.at(popped - 1), run.queue.at(popped)
    if len(entries_of(run.keys[gap.v], before)) <= len(entries_of(run.keys[gap.v], left)):
        return None
    nearer = [
        each for each in left if isinstance(each, list | tuple) and is_number(each[0]) and each[0] < after
    ]
    if not nearer:
        return None
    key, vertex, *_ = min(nearer, key=lambda each: each[0])
    taken = f"{words.name[gap.v]} is taken out of {run.queue.name} at {show(after)}"
    return gap.blame(
        popped, f"{taken}, but it is not the nearest: {vertex} waits at {key}. So {gap.offer()}."
    )


def _not_taken(gap: _Gap) -> Departure | None:
    """Blame the last `if` about v in the first turn of the inner loop that looks at the arc u→v."""
    run, trace = gap.run, gap.run.trace
    pairs, ends = _arc_holders(run), (run.keys[gap.u], run.keys[gap.v])

    def holder(time: int) -> Variable | None:
        """Return the variable that holds v, if the program is looking at the arc at this time."""
        for tail, head in pairs:
            if (tail.at(time), head.at(time)) == ends and tail.last_set(time) <= head.last_set(time):
                return head
        return None

    for head, group in groupby(range(gap.since + 1, run.search.done + 1), holder):
        if head is None:
            continue
        turn = list(group)
        tests = [at for at in turn if trace.first_word(at) in ("if", "elif") and head in trace.named_at(at)]
        # The head stays in its variable after the loop over the arcs, and later tests are not about this arc.
        loop = next((at for at in turn[1:] if trace.first_word(at) in ("for", "while")), run.end)
        tests = [at for at in tests if at < loop]
        if tests and run.distances_at(turn[-1])[gap.v] > gap.from_u + gap.weight:
            time = tests[-1]
            passed = time < run.end and trace.depth_of(time + 1) > trace.depth_of(time)
            if passed and trace.first_word(time + 1) not in (*_JUMPS, "if"):
                return gap.blame(
                    time + 1, f"{gap.offer(time + 1)}: the test above holds, and yet the offer is not taken."
                )
            return gap.blame(
                time, f"{gap.offer(time)}: the arc is looked at here, and its offer is not taken."
            )
    return None


def _arc_holders(run: Followed) -> list[tuple[Variable, Variable]]:
    """Return the pairs of variables that may hold the tail and the head of the arc that is being looked at."""
    improved = [(change.time, run.graph.arcs[change.arc]) for change in run.changes if change.arc is not None]
    kind = type(run.keys[0])
    own = [each for each in run.trace.variables if each.lives_at(run.end) and kind in map(type, each.values)]
    # One improvement is too little to tell a vertex from any other number.
    if len(improved) < (2 if kind is int else 1):
        own = _used_as_indices(run, own)
        heads = [each for each in own if each.name in _indices_written_to(run)] or own
    else:
        # A loop's counter may agree with the tail by chance, but the improving lines do not name it.
        if kind is int:
            near = run.trace.named_just_before(improved[0][0], steps=4)
            own = [each for each in own if each in near]
        heads = own
    tails = [each for each in own if all(each.at(time) == run.keys[arc.tail] for time, arc in improved)]
    heads = [each for each in heads if all(each.at(time) == run.keys[arc.head] for time, arc in improved)]
    return [(tail, head) for tail in tails for head in heads if tail is not head]


def _used_as_indices(run: Followed, variables: list[Variable]) -> list[Variable]:
    """Keep those that the search uses as an index or hands to a function, as in `graph[u]` and `graph.get(u)`."""
    nodes = list(walk(run.search.code))
    indices = [node.slice for node in nodes if isinstance(node, ast.Subscript)]
    indices += [
        node.args[0] for node in nodes if isinstance(node, ast.Call) and node.args and called(node) != "range"
    ]
    names = {node.id for node in indices if isinstance(node, ast.Name)}
    return [each for each in variables if each.name in names]


def _indices_written_to(run: Followed) -> set[str]:
    """Return the name v of each `d[v] = …` in the search, where d is its table of distances."""
    return {
        node.slice.id
        for node in walk(run.search.code)
        if isinstance(node, ast.Subscript)
        and isinstance(node.ctx, ast.Store)
        and isinstance(node.slice, ast.Name)
        and run.table.variable.goes_by(name_of(node))
    }


def _lost_in_the_queue(gap: _Gap, becomes: str) -> Departure | None:
    """Blame the line by which u never gets into the queue, never comes out, or is passed over when it does."""
    run, trace, name = gap.run, gap.run.trace, gap.words.name[gap.u]
    queue, tail = run.queue, run.keys[gap.u]
    if queue is None or not any(entries_of(run.keys[run.source], each) for each in queue.values):
        return None
    times = [gap.since, *(time for time in queue.times if gap.since < time <= run.end)]
    waiting = [len(entries_of(tail, queue.at(time))) for time in times]
    if not any(waiting):
        was_improved = any(each.vertex == gap.u and each.arc is not None for each in run.changes)
        if queue.times[0] >= gap.since or not was_improved:
            return None
        again = " again" if any(entries_of(tail, each) for each in queue.values) else ""
        return gap.blame(
            gap.since, f"{becomes}, but {name} is not put into {queue.name}{again}: {gap.offer()}."
        )
    if waiting[-1]:
        exits = (at for at in range(times[-1], run.end + 1) if trace.first_word(at) in ("break", "return"))
        why = f"The search ends while {name} still waits in {queue.name}: {gap.offer()}."
        return gap.blame(next(exits, run.end), why)
    for time, (before, after) in zip(times[1:], pairwise(waiting), strict=True):
        if after >= before:
            continue
        blocks = (at for at in range(time + 1, run.end) if trace.first_word(at) in ("if", "for", "while"))
        test = next(blocks, None)
        if test is None or trace.first_word(test) != "if":
            continue
        if trace.first_word(test + 1) not in (*_JUMPS, "while"):
            return None
        why = f"The vertex {name} comes out of {queue.name}, and this test passes it over: {gap.offer()}."
        return gap.blame(test, why)
    return None
