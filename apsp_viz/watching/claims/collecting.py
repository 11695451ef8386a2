"""Where to look for an answer: in what the search returns, and failing that in what it leaves behind or prints."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from typing import Any

from apsp_viz.watching.answers import Claim, Place, Question
from apsp_viz.watching.claims.distances import read_left_behind, read_lengths, read_refusal, read_table
from apsp_viz.watching.claims.findings import Findings
from apsp_viz.watching.claims.parents import read_companions, read_parents
from apsp_viz.watching.claims.paths import read_later_paths, read_path, read_printed
from apsp_viz.watching.questions import Posed
from apsp_viz.watching.syntax import called
from apsp_viz.watching.trace import Call, Variable
from apsp_viz.watching.values import Record, is_number, items_of

_MOST_PARTS = 6


def findings_of(posed: Posed) -> Findings:
    found, search = Findings(posed), posed.search
    for call in search.call.lineage():
        # What a caller returns after another search is not this one's answer.
        if not call.is_top_level and call.end is not None and call.end < search.until:
            _read_returned(found, call, call.end)
    is_returned = bool(found.claims)
    if not is_returned:
        read_left_behind(found)
        if _forgets_to_return(found):
            found.puzzle = f"{search.call.name} has no `return` for its answer, so its caller gets None"
    if not found.claims:
        read_printed(found)
    if found.claims or not found.fit:
        read_companions(found, locals_too=not is_returned)
    if found.claims:
        read_later_paths(found)
    return found


def _forgets_to_return(found: Findings) -> bool:
    """Tell whether the caller uses the result of a function that keeps its answer to itself."""
    search, call = found.search, found.search.call
    if not found.fit or found.fit.table.variable.call is not call or not search.function or not call.parent:
        return False
    if any(isinstance(node, ast.Return | ast.Yield) and node.value for node in ast.walk(search.function)):
        return False
    if found.trace.printed_between(search.start, search.end):
        return False
    nodes = found.trace.sources[call.parent.file].nodes
    unused = {node.value for node in nodes if isinstance(node, ast.Expr | ast.Return)}
    calls = [node for node in nodes if isinstance(node, ast.Call) and called(node) == call.name]
    return bool(calls) and unused.isdisjoint(calls)


def _read_returned(found: Findings, call: Call, time: int) -> None:
    """Read what the search's function returns, or what one of its callers does."""
    is_passed_on = bool(found.claims)  # An inner call has given an answer already.
    blank = found.fit.table.sentinel if found.fit else None
    parts = [
        Claim("distances", value, "that is returned", time, Place(call.function, part=at), blank=blank)
        for at, value in _parts(call.returned, found.question, bool(found.posed.stops))
    ]
    containers = [part for part in parts if isinstance(part.value, list | dict | tuple | str)]
    tables, paths = [], []
    for part in containers:
        if read_table(found, part, is_passed_on):
            tables.append(part)
    for part in containers:
        may_be_a_path = part not in tables and not _is_by_vertex(found, part)
        if may_be_a_path and read_path(found, part, found.goals(call), is_own=True):
            paths.append(part)
    if any(claim.kind == "path" and claim.time == time for claim in found.right):
        # The other lists of vertices beside a right path are something else.
        found.faults = [each for each in found.faults if (each.claim.kind, each.claim.time) != ("path", time)]
    if is_passed_on:
        return
    for part in containers:
        if part not in paths:
            read_parents(found, part, _holder(found, part))
    numbers = [part for part in parts if is_number(part.value)]
    if numbers and not tables:
        read_lengths(found, numbers, call, is_beside_a_path=bool(paths))
    elif not found.claims and not call.returned and call is found.search.call:
        read_refusal(found, parts[0], call)


def _holder(found: Findings, part: Claim) -> Variable | None:
    return next((each for each in found.search.variables if each.at(part.time) == part.value), None)


def _is_by_vertex(found: Findings, part: Claim) -> bool:
    """Tell whether a list had its full length before the search. It is then no path, though it may hold only vertices."""
    variable = _holder(found, part)
    return variable is not None and len(variable.at(found.search.start) or ()) == len(part.value) > 1


def _parts(value: Any, question: Question, has_goals: bool) -> Iterator[tuple[tuple[Any, ...], Any]]:
    """Yield the value, and its parts if it bundles several results. Each comes with the indices that lead to it."""
    yield (), value
    entries = items_of(value) or []
    is_a_long_path = len(entries) > 2 and question.path(value)
    if len(entries) <= _MOST_PARTS and not is_a_long_path and _is_a_bundle(value, question, has_goals):
        yield from (((key,), each) for key, each in entries)


def _is_a_bundle(value: Any, question: Question, has_goals: bool) -> bool:
    """Tell whether it is like `(dist, parent)`, `{"cost": 7, "path": …}`, `[7, path]` or `[7]`."""
    if isinstance(value, dict):
        return all(type(key) is str and question.vertex(key) is None for key in value)
    if type(value) is not list:
        return type(value) in (tuple, Record)
    if all(map(is_number, value)):
        return len(value) == 1 and has_goals
    return len(value) <= 3 and not question.path(value)
