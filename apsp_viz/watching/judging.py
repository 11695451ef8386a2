"""The verdict on one search. It rests on the answer: if any sound reading makes that right, the search is right."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import NamedTuple

from apsp_viz.watching.answers import Claim, Fault
from apsp_viz.watching.claims.collecting import findings_of
from apsp_viz.watching.claims.findings import Findings
from apsp_viz.watching.doubts import doubt_about, has_several_sources, other_purpose
from apsp_viz.watching.goals import read_out
from apsp_viz.watching.limits import limit_on
from apsp_viz.watching.questions import CannotTell, Hints, Posed, questions_of
from apsp_viz.watching.searches import Search
from apsp_viz.watching.trace import Trouble
from apsp_viz.watching.values import is_number

_SPEAKS_OF_A_CYCLE = re.compile(r"negat|cycl|loop|-inf", re.IGNORECASE)
_REPORTS_A_CYCLE = re.compile(
    r"(contains|has|found|detected|is) (an? )?negative.{0,9}cycle|negative.{0,9}cycle (found|detected|exists)",
    re.IGNORECASE,
)
_DENIES = re.compile(r"\b(no|not|false)\b|n't|\?|:\s*(0|none)", re.IGNORECASE)


class Judgement(NamedTuple):
    """A search is right if it has no fault, no trouble and no mistake about a cycle."""

    posed: Posed
    right: list[Claim]
    fault: Fault | None = None
    trouble: Trouble | None = None  # what cut it short
    cycle: str = ""  # what it does about a negative cycle: "reported", "missed" or "made up"
    unread: object = None  # a number that it returns, and that was not judged
    also: tuple[Posed, ...] = ()  # the other questions that it answers rightly

    @property
    def is_wrong(self) -> bool:
        return bool(self.fault or self.trouble or self.cycle in ("missed", "made up"))


def judge(search: Search, hints: Hints) -> Judgement:
    questions = questions_of(search, hints)
    if not questions:
        raise CannotTell(
            other_purpose(search)
            or ("it starts from several vertices at once" if has_several_sources(search) else "")
            or "no variable that it uses holds a graph or a grid with its source"
            + hints.advice("name it with --distances or --graph, and the source with --source")
        )
    best, trouble = questions[0], search.trace.trouble
    if trouble and not (search.start <= trouble.time <= search.end):
        trouble = None
    if trouble and (trouble.time <= search.done or not search.call.is_top_level):
        return _cut_short(best, trouble)
    if best.question.has_negative_cycle:
        return _with_a_cycle(best)
    if search.call.raised and not search.call.is_top_level:
        return _cut_short(best, Trouble("It raises an exception", search.end, "on purpose"))
    found = [findings_of(posed) for posed in questions if not posed.question.has_negative_cycle]
    right = [each for each in found if each.right and not each.faults and _may_excuse(each, found[0])]
    if right:
        return _right(right)
    wrong = next((each for each in found if each.claims), None)
    if wrong is None or not wrong.faults:
        raise CannotTell(
            other_purpose(search)
            or f"no variable behaves like distances in {best.holder.name}, and it returns no path or length"
            + hints.advice("name it with --distances, and the source with --source")
        )
    fault = wrong.faults[0]
    if doubt := doubt_about(wrong.posed, fault):
        raise CannotTell(doubt)
    return Judgement(wrong.posed, wrong.right, fault)


def _may_excuse(findings: Findings, best: Findings) -> bool:
    """Under some far-fetched reading, a single number or "there is no way" is right by chance."""
    if findings is best:
        return True
    if not _reaches_something(findings):
        arcs = set(findings.question.reading.arcs)
        idle = not any(table.progress for table in best.search.tables if table.looks_set_up)
        return idle and (not best.faults or arcs == set(best.question.reading.arcs))
    is_contradicted = bool(best.claims) and best.posed.rank[0] and findings.posed.rank[:2] != (True, True)
    is_whole = any(claim.kind == "distances" and claim.goal is None for claim in findings.right)
    # It must not be right only because it overlooks the part of the answer that is wrong.
    overlooks = best.right and {each.claim.kind for each in best.faults} - {
        claim.kind for claim in findings.right
    }
    return not overlooks and (is_whole or not is_contradicted)


def _reaches_something(findings: Findings) -> bool:
    question = findings.question
    goals = [claim.goal for claim in findings.right]
    asked = question.reading.vertices if None in goals else goals
    return any(u != v and question.distance(u, v) < math.inf for u in question.sources for v in asked)


def _right(found: list[Findings]) -> Judgement:
    first = found[0]
    posed, search, question = first.posed, first.search, first.question
    printed = search.trace.printed_between(search.done - 3, search.end)
    if reports_a_cycle(printed) and not replace(question, source=None).has_negative_cycle:
        return Judgement(posed, first.right, cycle="made up")
    if first.puzzle and not posed.hints.distances:
        raise CannotTell(f"{first.puzzle}, although all else that it finds is right")
    return Judgement(posed, first.right, unread=first.unread, also=tuple(each.posed for each in found[1:]))


def reports_a_cycle(printed: str) -> bool:
    lines = printed.splitlines() if "ycle" in printed else []
    return any(_REPORTS_A_CYCLE.search(line) and not _DENIES.search(line) for line in lines)


def _cut_short(posed: Posed, trouble: Trouble) -> Judgement:
    search, question = posed.search, posed.question
    if trouble.kind == "surroundings":
        raise CannotTell(trouble.clause)
    if trouble.kind == "on purpose":
        if question.has_negative_cycle:
            return Judgement(posed, [], cycle="reported")
        goals = (
            []
            if question.source is None
            else [v for v, _ in posed.stops] or read_out(search, question, search.call)
        )
        if goals and question.distance(question.source, goals[0]) == math.inf:
            return Judgement(posed, [Claim("length", None, "", trouble.time, goal=goals[0])])
        is_refusal = any(weight < 0 for _, _, weight in question.reading.arcs) and bool(search.queues)
        if is_refusal or trouble is not search.trace.trouble or limit_on(posed):
            raise CannotTell("it ends by raising an exception, which may be on purpose")
    if trouble.kind == "limit":
        trouble = endless(trouble, posed, trouble.time - search.start)
    return Judgement(posed, [], trouble=trouble)


def endless(trouble: Trouble, posed: Posed, steps: int) -> Trouble:
    """A run that was stopped counts as endless only if it had far more steps than its graph calls for."""
    reading = posed.question.reading
    n, m = len(reading.vertices), len(reading.both_ways())
    needed = n * max(n, m) * (n if posed.question.source is None else 1)
    if steps < 6 * needed or other_purpose(posed.search) or posed.search.is_recursive:
        raise CannotTell(
            f"{trouble.clause}, and its graph may only be too large to follow; try a smaller one"
        )
    return trouble._replace(words=f"{trouble.words}: it seems never to end")


def _with_a_cycle(posed: Posed) -> Judgement:
    """The program must raise, return no distances or a flag, or say so in words."""
    search = posed.search
    printed = search.trace.printed_between(search.start, search.until)
    returned = search.call.returned
    parts = [each for each in (returned if type(returned) is tuple else [returned]) if each is not None]
    table = posed.fits[0].table if posed.fits else None
    entries = [each for each in (table.final.values() if table else ()) if is_number(each)]
    gives_table = table is not None and table.variable.at(search.end) in parts
    gives_table |= any(str(each) in printed for each in entries if each < -1)
    speaks = _SPEAKS_OF_A_CYCLE.search(f"{printed} {parts}")
    has_flag = any(type(each) is bool or each in (-1, [-1], [], {}) for each in parts)
    if speaks or search.call.raised or has_flag or -math.inf in entries:
        return Judgement(posed, [], cycle="reported")
    if not gives_table and not parts and not search.call.is_top_level:
        return Judgement(posed, [], cycle="reported")
    if (
        gives_table
        and all(isinstance(each, dict | list) for each in parts)
        and not (other_purpose(search) or limit_on(posed))
    ):
        return Judgement(posed, [], cycle="missed")
    raise CannotTell("its graph has a negative cycle, and it is not plain whether the program reports it")
