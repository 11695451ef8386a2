"""Tests each of a program's searches, and says what came of it."""

from __future__ import annotations

import io
import re
from contextlib import redirect_stdout
from typing import Any, NamedTuple

from apsp_viz.watching.answers import Question, rows_of
from apsp_viz.watching.claims.collecting import findings_of
from apsp_viz.watching.doubts import other_problem
from apsp_viz.watching.judging import Judgement
from apsp_viz.watching.questions import Hints, Posed
from apsp_viz.watching.searches import Search, searches_in
from apsp_viz.watching.testing.cases import NEGATIVE, TIE, ZERO
from apsp_viz.watching.testing.entries import CALLS_KEPT, CannotTest, Endless, Entry, Keeper
from apsp_viz.watching.testing.harness import Failure, Harness
from apsp_viz.watching.testing.trial import Result, try_search
from apsp_viz.watching.trace import Variable
from apsp_viz.watching.tracer import Tracer
from apsp_viz.watching.values import Foreign, is_own_object
from apsp_viz.words import listed

SECONDS = 3.0  # of the processor's time, for all of a program's searches
_LINES_SHOWN = 3_000  # of a run that never ends


class Report(NamedTuple):
    lines: list[str]
    failed: Judgement | None = None  # the run on the smallest graph that breaks the search
    is_complete: bool = True  # whether every search could be tried
    needs_a_special_graph: bool = False  # whether the failure needs a tie, a zero or the like


def try_searches(judgements: list[Judgement], keeper: Keeper, tracer: Tracer) -> Report:
    by_loop: dict[object, list[Judgement]] = {}
    for each in judgements:
        by_loop.setdefault(each.posed.search.loop or each.posed.search.call.function, []).append(each)
    lines, is_complete = [], True
    for runs in by_loop.values():
        search = runs[0].posed.search
        try:
            result = _tried(runs, keeper, tracer, SECONDS / len(by_loop))
            if result.failure:
                failed = _traced(result.harness, result.failure, tracer)
                if failed.fault and (doubt := other_problem(failed.posed, failed.fault)):
                    raise CannotTest(doubt)
                is_special = bool(result.harness.kind.features(result.failure.case))
                return Report(_of_a_failure(result, result.failure), failed, needs_a_special_graph=is_special)
        except CannotTest as reason:
            lines.append(f"I could not try {search.title} on other graphs, because {reason}.")
            is_complete = False
            continue
        lines.append(_of_a_pass(result))
    return Report(lines, None, is_complete)


def _tried(runs: list[Judgement], keeper: Keeper, tracer: Tracer, seconds: float) -> Result:
    """Call the search's own function again, or else one that calls it. If none can be, raise the first reason."""
    reasons = []
    for judgement in runs[:CALLS_KEPT]:
        for entry in _entries(judgement, keeper):
            try:
                return try_search(judgement, entry, tracer.objects, seconds)
            except CannotTest as reason:
                reasons.append(reason)
            except (TypeError, ValueError, LookupError, AttributeError, StopIteration) as error:
                # The program's own classes take part in building a graph, and may refuse in any way.
                reasons.append(CannotTest(f"no graph could be built in its representation ({error!r})"))
    if runs[0].posed.search.call.is_top_level:
        raise CannotTest("it is in no function; put it in one that takes the graph")
    if not reasons and not any(claim.place for each in runs for claim in each.right):
        raise CannotTest("its own run gave no answer that it returns or keeps")
    raise reasons[0] if reasons else CannotTest("what its function is given cannot be copied")


def _entries(judgement: Judgement, keeper: Keeper) -> list[Entry]:
    """Return the outermost function that gives a part of the answer, and then its callers."""
    lineage = judgement.posed.search.call.lineage()
    answering = {claim.place.function for claim in judgement.right if claim.place}
    first = max((at for at, call in enumerate(lineage) if call.function in answering), default=len(lineage))
    return [keeper.entries[call] for call in lineage[first:] if call in keeper.entries]


def _of_a_pass(result: Result) -> str:
    name = result.harness.builder.entry.code.co_name
    special = (
        f" Some had {listed(sorted(result.features)).replace(' and ', ' or ')}." if result.features else ""
    )
    cycles = " None had a negative cycle." if NEGATIVE in result.features else ""
    graphs = f"{result.tried:,} random {result.harness.kind.describe(result.sizes)}"
    return f"{name} was also right on {graphs}.{special}{cycles} That is no proof."


def _of_a_failure(result: Result, failure: Failure) -> list[str]:
    harness, case = result.harness, failure.case
    name = harness.builder.entry.code.co_name
    question, goal = harness.kind.pose(case)
    lines = [
        f"{name} is right on its own graph, but fails on this one, of {harness.kind.measure(case)}:",
        *_as_given(harness, case),
    ]
    is_about_the_goal = (
        harness.kind.has_goal if failure.fault is None else failure.fault.claim.goal is not None
    )
    source = failure.fault.source if failure.fault else question.sources[0]
    truth = {v: question.distance(source, v) + question.offset for v in question.reading.vertices}
    right = (
        f"the distance from {source} to {goal} is {truth[goal]}"
        if is_about_the_goal
        else f"the distances from {source} are {truth}"
    )
    lines += [f"The right answer: {right}.", f"Its answer: {_given(question, failure)}."]
    needed = harness.kind.features(case)
    if ZERO in needed:
        needed -= {TIE}  # An arc of weight 0 makes one.
    if needed:
        lines.append(f"The failure needs {listed(sorted(needed))}, which your course may have ruled out.")
    return lines


def _given(question: Question, failure: Failure) -> str:
    error, fault = failure.ending.error, failure.fault
    if isinstance(error, Endless):
        return "nothing, as it does not end"
    if error:
        return f"nothing, as it raises {type(error).__name__}"
    if fault is None:
        return "a report of a negative cycle"
    claim = fault.claim
    if claim.kind in ("length", "path", "greatest") or claim.value is None:
        return f"the path {claim.value!r}" if claim.kind == "path" and claim.value else repr(claim.value)
    row = rows_of(question, claim).get(fault.source, {})
    asked = question.reading.vertices if claim.goal is None or claim.kind == "parents" else [claim.goal]
    noun = {"parents": "stops" if question.source is None else "predecessors"}.get(claim.kind, claim.kind)
    return f"the {noun} { {v: row[v] for v in asked if v in row} }"


def _as_given(harness: Harness, case: Any) -> list[str]:
    """Write the case as a call that can be pasted into the program, or as assignments if a call would not say it all."""
    entry, objects = harness.builder.entry, harness.builder.objects
    inputs, build = harness.builder.build(case, harness.roles)

    def written(value: Any) -> str:
        plain = objects.plain(value)
        if isinstance(plain, Foreign):
            return f"nx.{type(value).__name__}({ {u: dict(heads) for u, heads in value.adj.items()} })"
        text = getattr(value, "__name__", None) if callable(value) else repr(plain)
        text = f"np.array({text})" if type(value).__module__ == "numpy" else text
        return re.sub(r"(?<![\w'\"])inf(?![\w'\"])", "float('inf')", text or "…")

    arguments = [inputs[name] for name in entry.parameters if name != "self"]
    if set(build.shown) <= set(entry.parameters) and not any(map(is_own_object, arguments)):
        return [f"    {entry.code.co_name}({', '.join(map(written, arguments))})"]
    shown = {
        name: value
        for name, value in build.shown.items()
        if name not in harness.roles or harness.roles[name].kind != "constant"
    }
    return [f"    {name} = {written(value)}" for name, value in shown.items()]


def _traced(harness: Harness, failure: Failure, first: Tracer) -> Judgement:
    """Follow the failing call line by line. The question is known this time, and so is the verdict."""
    inputs, _ = harness.builder.build(failure.case, harness.roles)
    is_endless = isinstance(failure.ending.error, Endless)
    tracer = Tracer(first.is_own, _LINES_SHOWN if is_endless else first.max_lines)
    tracer.objects = first.objects
    with redirect_stdout(io.StringIO()):
        trace = tracer.run(lambda: harness.builder.entry.call(inputs))
    own = harness.judgement.posed
    last = len(trace.steps) - 1
    found = (each for each in searches_in(trace) if each.call.function == own.search.call.function)
    search = next(found, Search(trace, trace.calls[0], None, min(1, last), last, last))
    question, _ = harness.kind.pose(failure.case)
    holders = (each for each in search.variables if own.holder.goes_by(each.bare_name))
    holder = next(holders, Variable(own.holder.name, None, times=[0], values=[[]]))
    posed = Posed(search, Hints(), holder, question)
    if trouble := trace.trouble:
        return Judgement(posed, [], trouble=trouble.as_endless() if trouble.kind == "limit" else trouble)
    if failure.fault is None:
        return Judgement(posed, [], cycle="made up")
    known = failure.fault._replace(claim=failure.fault.claim._replace(time=search.end))
    # The same fault as it is found in this trace knows its step, which the quick run did not.
    traced = (each for each in findings_of(posed).faults if each.claim.kind == known.claim.kind)
    return Judgement(posed, [], next(traced, known))
