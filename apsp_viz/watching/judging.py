"""The verdict on one search. It rests on the answer: if any sound reading makes that right, the search is right."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import Literal, NamedTuple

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

_LINES_PER_ARC = 6  # that a search may take each time it looks at an arc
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
    cycle: Literal["", "reported", "missed", "made up"] = ""  # what it does about a negative cycle
    unread: object = None  # a number that it returns, and that was not judged
    also: tuple[Posed, ...] = ()  # the other questions that it answers rightly

    @property
    def is_wrong(self) -> bool:
        return bool(self.fault or self.trouble or self.cycle in ("missed", "made up"))


def judge(search: Search, hints: Hints) -> Judgement:
    """Return the verdict, or raise CannotTell."""
    questions = questions_of(search, hints)
    if not questions:
        raise CannotTell(_why_no_question(search, hints))
    best, trouble, is_a_function = questions[0], search.trace.trouble, not search.call.is_top_level
    # At the top level, what follows the loop is no part of the search.
    if (
        trouble
        and search.start <= trouble.time <= search.end
        and (is_a_function or trouble.time <= search.done)
    ):
        return _cut_short(best, trouble)
    if best.question.has_negative_cycle:
        return _with_a_cycle(best)
    if search.call.raised and is_a_function:  # Its caller has caught the exception.
        return _cut_short(best, Trouble("It raises an exception", search.end, "on purpose"))
    found = [findings_of(posed) for posed in questions if not posed.question.has_negative_cycle]
    right = [each for each in found if each.right and not each.faults and _may_excuse(each, found[0])]
    if right:
        return _right(right)
    wrong = next((each for each in found if each.claims), None)
    if wrong is None or not wrong.faults:
        advice = hints.advice("name it with --distances, and the source with --source")
        unseen = f"no variable behaves like distances in {best.holder.name}, and it returns no path or length"
        raise CannotTell(other_purpose(search) or found[0].puzzle or unseen + advice)
    fault = wrong.faults[0]
    if doubt := doubt_about(wrong.posed, fault):
        raise CannotTell(doubt)
    return Judgement(wrong.posed, wrong.right, fault)


def _why_no_question(search: Search, hints: Hints) -> str:
    if purpose := other_purpose(search):
        return purpose
    if has_several_sources(search):
        return "it starts from several vertices at once"
    advice = hints.advice("name it with --distances or --graph, and the source with --source")
    return f"no variable that it uses holds a graph or a grid with its source{advice}"


def _may_excuse(findings: Findings, best: Findings) -> bool:
    """Tell whether being right for this question outweighs being wrong for the one that fits the run best.

    Under some far-fetched reading, a single number or "there is no way" is right by chance.
    """
    if findings is best:
        return True
    if not _reaches_something(findings):
        has_worked = any(table.progress for table in best.search.tables if table.looks_set_up)
        has_the_same_arcs = set(findings.question.reading.arcs) == set(best.question.reading.arcs)
        return not has_worked and (not best.faults or has_the_same_arcs)
    # It must not be right only because it overlooks the part of the answer that is wrong.
    overlooked = {fault.claim.kind for fault in best.faults} - {claim.kind for claim in findings.right}
    if best.right and overlooked:
        return False
    if any(claim.kind == "distances" and claim.goal is None for claim in findings.right):
        return True  # A whole table is not right by chance.
    rank = findings.posed.rank
    if not rank.is_convincing and all(
        claim.kind == "length" and claim.value == 0 for claim in findings.right
    ):
        return False  # If the floor of a maze is read as costing 0, every length is 0.
    has_a_strong_rival = bool(best.claims) and best.posed.rank.is_convincing
    return not has_a_strong_rival or (rank.is_convincing and rank.is_flawless)


def _reaches_something(findings: Findings) -> bool:
    question = findings.question
    goals = [claim.goal for claim in findings.right]
    asked = question.reading.vertices if None in goals else goals
    return any(u != v and question.distance(u, v) < math.inf for u in question.sources for v in asked)


def _right(found: list[Findings]) -> Judgement:
    first = found[0]
    posed, search, question = first.posed, first.search, first.question
    printed = search.trace.printed_between(search.winding_up, search.end)
    if reports_a_cycle(printed) and not replace(question, source=None).has_negative_cycle:
        return Judgement(posed, first.right, cycle="made up")
    if first.puzzle and not posed.hints.distances:
        raise CannotTell(f"{first.puzzle}, although all else that it finds is right")
    return Judgement(posed, first.right, unread=first.unread, also=tuple(each.posed for each in found[1:]))


def reports_a_cycle(printed: str) -> bool:
    if "ycle" not in printed:  # This is asked of thousands of runs, and most can be passed quickly.
        return False
    return any(_REPORTS_A_CYCLE.search(line) and not _DENIES.search(line) for line in printed.splitlines())


def _cut_short(posed: Posed, trouble: Trouble) -> Judgement:
    """Judge a search that raised an exception, or that was stopped."""
    search, question = posed.search, posed.question
    if trouble.kind == "surroundings":
        raise CannotTell(trouble.clause)
    if trouble.kind == "on purpose":
        if question.has_negative_cycle:
            return Judgement(posed, [], cycle="reported")
        if question.source is not None:  # It may raise to say that its goal cannot be reached.
            goals = list(posed.stops) or read_out(search, question, search.call)
            if goals and question.distance(question.source, goals[0]) == math.inf:
                return Judgement(posed, [Claim("length", None, "", trouble.time, goal=goals[0])])
        may_refuse_negative_arcs = bool(search.queues) and any(w < 0 for _, _, w in question.reading.arcs)
        was_caught = trouble is not search.trace.trouble
        if may_refuse_negative_arcs or was_caught or limit_on(posed):
            raise CannotTell("it ends by raising an exception, which may be on purpose")
    if trouble.kind == "limit":
        trouble = endless(trouble, posed, trouble.time - search.start)
    return Judgement(posed, [], trouble=trouble)


def endless(trouble: Trouble, posed: Posed, steps: int) -> Trouble:
    """A run that was stopped counts as endless only if it had far more steps than its graph calls for."""
    reading = posed.question.reading
    n, m = len(reading.vertices), len(reading.both_ways())
    looks_at_arcs = n * max(n, m) * len(posed.question.sources)  # as many as Bellman–Ford would take
    if steps < _LINES_PER_ARC * looks_at_arcs or other_purpose(posed.search) or posed.search.is_recursive:
        raise CannotTell(
            f"{trouble.clause}, and its graph may only be too large to follow; try a smaller one"
        )
    return trouble.as_endless()


def _with_a_cycle(posed: Posed) -> Judgement:
    """Judge a search that can reach a negative cycle. It must raise, return no distances or a flag, or say so."""
    search, table = posed.search, posed.best_fit.table if posed.best_fit else None
    printed = search.trace.printed_between(search.start, search.until)
    returned = search.call.returned if type(search.call.returned) is tuple else [search.call.returned]
    parts = [each for each in returned if each is not None]
    entries = [each for each in table.final.values() if is_number(each)] if table else []
    says_so = _SPEAKS_OF_A_CYCLE.search(f"{printed} {parts}")
    returns_a_flag = any(type(each) is bool or each in (-1, [-1], [], {}) for each in parts)
    if says_so or search.call.raised or returns_a_flag or -math.inf in entries:
        return Judgement(posed, [], cycle="reported")
    returns_its_table = table is not None and table.variable.at(search.end) in parts
    prints_its_table = any(str(each) in printed for each in entries if each < -1)  # A −1 may be a flag.
    if returns_its_table or prints_its_table:
        returns_only_tables = all(isinstance(each, dict | list) for each in parts)
        if returns_only_tables and not other_purpose(search) and not limit_on(posed):
            return Judgement(posed, [], cycle="missed")
    elif not parts and not search.call.is_top_level:
        return Judgement(posed, [], cycle="reported")
    raise CannotTell("its graph has a negative cycle, and it is not plain whether the program reports it")
