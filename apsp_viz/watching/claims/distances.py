"""Tables of distances, and single lengths."""

from __future__ import annotations

import ast
import math
import re
from collections.abc import Iterator

from apsp_viz.watching.answers import Claim, Question, fault_in, rows_of, says_no_way
from apsp_viz.watching.claims.findings import Findings
from apsp_viz.watching.fits import Fit, vertex_of
from apsp_viz.watching.syntax import name_of, names_in, walk
from apsp_viz.watching.tables import Column, numeric_columns
from apsp_viz.watching.trace import Call
from apsp_viz.watching.values import close, is_number


def read_table(found: Findings, part: Claim, is_passed_on: bool) -> bool:
    """Note a returned value if it is a table of distances, and tell whether it is.

    Only a copy of the table that the search worked on can be found wrong. One that `is_passed_on` comes from a caller.
    """
    question = found.question
    options = list(found.keyed(part, numeric_columns(part.value)))
    copies = [each for each in options if _is_the_working_table(found, each)]
    if found.fit:  # Some programs write 0 for "not reached" once the search is over.
        altered = [each for each in copies if each.column.read(each.value) != found.fit.table.final]
        copies += [each._replace(blank=0) for each in altered]
    if is_passed_on:  # A caller may leave entries out, but not change them.
        faults = [fault_in(question, each) for each in copies]
        is_changed = bool(faults) and all(each and not says_no_way(each.given, 0) for each in faults)
        if found.posed.stops or not is_changed:
            return bool(copies)
    elif any(claim.kind == "distances" for claim in found.right):
        copies = []  # A second table holds something else, such as estimates.
    if type(part.value) is tuple:
        return found.take_table(copies)
    # Where nothing can be reached, a value that names no vertex would be right too.
    return found.take_table(copies, [each for each in options if _names_a_vertex(question, each)])


def _names_a_vertex(question: Question, claim: Claim) -> bool:
    return any(v is not None for row in rows_of(question, claim).values() for v in row)


def _is_the_working_table(found: Findings, claim: Claim) -> bool:
    """Tell whether it is a copy of the search's own table, or agrees with that at most vertices."""
    question, rows, fits = found.question, rows_of(found.question, claim), found.posed.fits
    for fit in fits:
        if fit.score < fits[0].score:
            break
        if claim.column.read(claim.value) == fit.table.final:
            return True
        own = rows_of(question, Claim("distances", fit.table.final, "", 0, keying=fit.keying))
        agreements = [
            rows.get(u, {}).get(v) == d
            for u, row in own.items()
            for v, d in row.items()
            if v is not None and not fit.table.is_blank(d)
        ]
        agreeing, differing = agreements.count(True), agreements.count(False)
        if agreeing > 2 and agreeing > differing + 1:  # The source's 0 agrees in any table.
            return True
    return False


def read_left_behind(found: Findings) -> None:
    """Note the table that the search worked on, unless that is its queue or a maze into which it has written."""
    fits = [fit for fit in found.posed.fits if not fit.table.queued and not found.posed.writes_into_grid(fit)]
    if fits and fits[0] is found.fit:
        claims = [claim for fit in fits if fit.sums or fit is fits[0] for claim in _left_in(found, fit)]
        found.take_table(sorted(claims, key=lambda claim: claim.place is None))


def _left_in(found: Findings, fit: Fit) -> Iterator[Claim]:
    """Yield the table as the loop left it, as its function left it, and with the entries that were deleted."""
    table, search, variable = fit.table, found.search, fit.table.variable
    claim = Claim(
        "distances",
        variable.at(search.done),
        f"in {table.name}",
        search.done,
        found.place_of(variable),
        column=table.column,
        keying=fit.keying,
        blank=table.sentinel,
        is_shown=_prints_a_flaw(found, fit),
    )
    yield claim
    if (later := variable.at(search.end)) != claim.value:
        yield claim._replace(value=later, time=search.end, blank=0)
    if table.column.shape != "nested" and len(table.final) > len(table.column.read(claim.value)):
        yield claim._replace(value=table.final, column=Column(), place=None)


def _prints_a_flaw(found: Findings, fit: Fit) -> bool:
    """Tell whether it prints the entry of a source that never got its 0, or a sentinel that negative arcs lowered."""
    table, huge = fit.table, fit.table.sentinel or 0
    flaws = [d for d in table.final.values() if is_number(d) and huge / 2 < d < huge]
    if table.looks_set_up and not table.starts and found.question.source is not None:
        flaws += [
            d
            for key, d in table.final.items()
            if found.question.keyed(key, fit.keying) == found.question.source
        ]
    printed = found.trace.printed_between(found.search.done, len(found.trace.steps))
    return any(re.search(rf"\b{re.escape(str(each))}\b", printed) for each in flaws)


def read_lengths(found: Findings, numbers: list[Claim], call: Call, is_beside_a_path: bool) -> None:
    """Note which of the returned numbers is the distance to the goal, or the greatest distance."""
    goals = [claim.goal for claim in found.right if claim.kind == "path"] or found.goals(call)
    options = [part._replace(kind="length", goal=v) for v in goals for part in numbers]
    meant = next((each for each in options if comes_from_the_search(found, each)), None)
    if is_beside_a_path and len(numbers) == 1 and options and _returns_an_entry(found, numbers[0].time):
        meant = options[0]
    if not goals and found.question.source is not None and _takes_the_greatest(found):
        options = [part._replace(kind="greatest") for part in numbers]
    if found.take(options, meant) or is_beside_a_path:
        return
    value = numbers[0].value
    found.unread = value
    if goals and not any(close(value, each) for v in goals for each in _other_ways_to_count(found, v)):
        found.puzzle = f"the {value} that it returns is not the distance to {goals[0]}"


def _other_ways_to_count(found: Findings, goal: object) -> Iterator[float]:
    """Yield the answers of programs that count vertices and not arcs, pay for the first cell, or number from 1."""
    question, source = found.question, found.question.source
    if not question.reading.weighted:
        yield from (question.distance(source, goal) + step for step in (1, -1))
    elif question.is_of_a_grid:
        yield question.distance(source, goal) + found.posed.graph[source[0]][source[1]]
    if type(goal) is int:
        yield from (question.distance(source, goal + step) for step in (1, -1))


def _takes_the_greatest(found: Findings) -> bool:
    function = found.search.function
    # A well-known exercise, "network delay time", asks for the greatest distance.
    return bool(function and ("max" in names_in([function]) or "delay" in function.name.lower()))


def _returns_an_entry(found: Findings, time: int) -> bool:
    """Tell whether the line reads an entry of the table of distances, as `return d[goal], path` does."""
    call, line = found.trace.steps[time]
    heads = found.trace.sources[call.file].heads_at(line)
    read = {name_of(node) for node in walk(heads) if isinstance(node, ast.Subscript)}
    return bool(found.fit and any(map(found.fit.table.variable.goes_by, read)))


def comes_from_the_search(found: Findings, length: Claim) -> bool:
    """Tell whether a number is what the search held for its goal, or says that there is no way."""
    question, fit, stops_early = found.question, found.fit, bool(found.posed.stops)
    if not fit:
        return stops_early and says_no_way(length.value)
    table = fit.table
    keys = [key for key in table.final if vertex_of(question, table, fit.keying, key) == length.goal]
    values = [each for key in keys for each in table.queued.get(key, [table.final[key]])]
    held = [each for each in values if not table.is_blank(each)]
    if says_no_way(length.value, table.sentinel):
        return stops_early or not held
    if held:
        return length.value in held
    # It may return an offer as soon as it is made, and never store it. One too many may be a count of vertices.
    is_from_the_loop = stops_early and length.time <= found.search.done + 1
    truth = question.distance(question.source, length.goal) + question.offset
    return is_from_the_loop and bool(truth + 1 < length.value < math.inf)


def read_refusal(found: Findings, part: Claim, call: Call) -> None:
    """Note None or False as the claim that there is no way, if the function has another `return` for an answer."""
    function = found.search.function
    if not function:
        return
    answering = [
        node.lineno
        for node in ast.walk(function)
        if isinstance(node, ast.Return) and isinstance(node.value, ast.Name | ast.Subscript | ast.Tuple)
    ]
    if answering and found.trace.steps[part.time].line not in answering and (goals := found.goals(call)):
        claim = part._replace(kind="length", goal=goals[0])
        found.take([claim], claim)
