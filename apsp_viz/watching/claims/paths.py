"""Paths: those that a search returns, and those that are built or printed after it."""

from __future__ import annotations

import math
import re
from itertools import pairwise, product
from typing import Any

from apsp_viz.watching.answers import Claim, Fault
from apsp_viz.watching.claims.distances import comes_from_the_search
from apsp_viz.watching.claims.findings import Findings
from apsp_viz.watching.syntax import literal
from apsp_viz.watching.values import close

_NAMES_A_PATH = re.compile(r"(shortest|best|final|optimal)?_?(path|route)", re.IGNORECASE)
_NAMES_AN_ORDER = re.compile(r"visit|order|closed|explored|seen|expan|travers|queue", re.IGNORECASE)
_SAYS_PATH = re.compile(r"path|route", re.IGNORECASE)
_SAYS_TABLE = re.compile(r"dist|cost|pre|par", re.IGNORECASE)  # of distances, predecessors or parents
_ARROWS = re.compile(r"\w+(?: *(?:[-=]+>|<[-=]+|[→←]) *\w+){2,}")
_LIST = re.compile(r"\[[^\[\]]*\]")
_MOST_LINES_READ = 200


def read_path(found: Findings, part: Claim, goals: list[Any], is_own: bool) -> bool:
    """Note the value if it is a path, and tell whether it is.

    A list of vertices may also be the order in which they were visited. So it is found wrong only if it joins the source
    to the goal by arcs, or is named as a path. One that `is_own` comes from the search or from one of its callers.
    """
    question, source = found.question, found.question.source
    path, claim = question.path(part.value), part._replace(kind="path")
    if not path:
        return False
    if not goals and (len(path) < 2 or source not in (None, path[0], path[-1])):
        return False
    on_the_line = found.trace.named_at(part.time)
    names = [each.bare_name for each in on_the_line if each.at(part.time) in (part.value, part.value[::-1])]
    is_named = any(map(_NAMES_A_PATH.fullmatch, names))
    if any(map(_NAMES_AN_ORDER.search, names)):
        return False
    if source is None:
        if is_named and _is_a_walk(found, path) and _is_a_detour(found, path):
            found.faults.append(Fault(claim, path[0], [path[-1]], claim.value))
        return False
    goal = next((v for v in goals if v in path), None)
    if goal is None and is_own and goals:
        goal = goals[0]
    if {path[0], path[-1]} == {source, goal}:
        is_meant = _is_a_walk(found, path) or any(_NAMES_A_PATH.fullmatch(each.name) for each in on_the_line)
    else:
        is_meant = is_own and is_named and goal in path
    if question.distance(source, goal) == math.inf:  # A length beside it may say that there is no way.
        is_meant = is_meant and found.search.call.returned == part.value
    options = [claim._replace(goal=v) for v in goals or {path[-1], path[0]} - {source}]
    if found.take(options, claim._replace(goal=goal) if is_meant else None):
        return True
    if is_own and goals and len(path) > 1 and found.search.call.returned == part.value:
        found.puzzle = f"the list of vertices that it returns is no shortest path to {goal}"
    return False


def _is_a_walk(found: Findings, path: list[Any]) -> bool:
    return bool(min(found.question.length(path), found.question.length(path[::-1])) < math.inf)


def _is_a_detour(found: Findings, path: list[Any]) -> bool:
    """Whether it is no shortest path between its ends, whichever way it is read."""
    question = found.question
    is_shortest = (
        close(question.length(way), question.distance(way[0], way[-1]))
        for way in (path, path[::-1])
        if question.length(way) < math.inf
    )
    return path[0] != path[-1] and not any(is_shortest)


def read_later_paths(found: Findings) -> None:
    """Note the paths that other functions build from the search's tables, and those that are printed after it."""
    search, question, lineage = found.search, found.question, found.search.call.lineage()
    for call in found.trace.calls:
        if not call.end or not search.done < call.end < search.until or type(call.returned) is not list:
            continue
        if call not in lineage and call.parent in lineage:
            goals = [
                v for v in map(question.vertex, call.arguments.values()) if v not in (None, question.source)
            ]
            if goals or question.source is None:
                claim = Claim("path", call.returned, f"that {call.name} returns", call.end)
                read_path(found, claim, goals, is_own=False)
    lines = found.trace.printed_between(search.winding_up, search.until).splitlines()[:_MOST_LINES_READ]
    for before, line in pairwise(["", *lines]):
        text = _path_in(line)
        if text and not _NAMES_AN_ORDER.search(before + line) and _is_a_wrong_path(found, text):
            found.puzzle = f"it prints {text}, which is no shortest path"


def _path_in(line: str) -> str | None:
    """Return the part of a printed line that is joined by arrows, or the list in a line that speaks of a path."""
    match = _ARROWS.search(line)
    if not match and _SAYS_PATH.search(line) and not _SAYS_TABLE.search(line.partition("[")[0]):
        match = _LIST.search(line)
    return match[0] if match else None


def _is_a_wrong_path(found: Findings, text: str) -> bool:
    path = found.question.path(literal(text) or text)
    if not path or len(path) < 3 or len(set(path)) < len(path):
        return False
    if type(path[0]) is int and not _is_a_walk(found, path):
        return False  # Any list of small numbers looks like vertices.
    return found.question.source in (None, path[0], path[-1]) and _is_a_detour(found, path)


def read_printed(found: Findings) -> None:
    """Note the length or the path that is printed as the search ends, since one that keeps no table may only print."""
    search, question = found.search, found.question
    if question.source is None:
        return
    goals = list(found.posed.stops)
    if not goals and question.is_of_a_grid:
        goals = [max(question.reading.vertices)]  # the far corner
    lines = found.trace.printed_between(search.winding_up, search.end + 1).splitlines()[:3]
    # It may print each vertex with its distance as it takes it, so that the goal's line comes a few steps earlier.
    earlier = found.trace.printed_between(search.winding_up - 5, search.winding_up - 1).splitlines()[-1:]
    claim = Claim("length", None, "that is printed", search.done)
    for goal, line in product(goals, [*earlier, *lines]):
        listed = re.search(r"\[.*\]", line)
        numbers = re.findall(r"-?\d+(?:\.\d+)?", _LIST.sub("", line))  # A number in a list is no length.
        path = literal(listed[0]) if listed else line.rpartition(":")[2]
        if len(question.path(path) or ()) > 1 and not str(path).strip().isdigit() and line in lines:
            read_path(found, claim._replace(value=path), [goal], is_own=False)
        elif numbers and (line in lines or str(goal) in re.findall(r"\w+", line)):
            length = claim._replace(value=literal(numbers[-1]), goal=goal)
            is_meant = found.posed.stops and len(numbers) == 1 and comes_from_the_search(found, length)
            found.take([length], length if is_meant else None)
