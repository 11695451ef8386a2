"""Reasons not to hold an answer against a program: it may be solving another problem, or be misread.

Each is given in words that complete "I cannot tell, because …".
"""

from __future__ import annotations

import ast
import math
import re
from dataclasses import replace

from apsp_viz.watching.answers import Fault, Question, fault_in
from apsp_viz.watching.limits import limit_on
from apsp_viz.watching.questions import Posed
from apsp_viz.watching.searches import Search
from apsp_viz.watching.syntax import Loop, adds, called, is_sum, name_of, names_added_in, plain_name, walk
from apsp_viz.watching.tables import is_sentinel
from apsp_viz.watching.values import is_number, items_of

_OTHER_PROBLEMS = re.compile(
    r"(?<![a-z])(dfs|dls|prims?|mst|spanning|kruskal|greedy|gbfs|longest|widest|second|kth|tsp|flow|beam|hill)(?![a-z])"
    r"|depth_?(first|lim)|best_?first|all_paths",
    re.IGNORECASE,
)
_SHORTEST = re.compile(
    r"short|d[ijy]+k|bell|floyd|bfs|breadth|star|ucs|dist|cheap|fewest|steps|queue|^q$", re.IGNORECASE
)
_SPANNING_TREE = re.compile(r"(in_?)?mst_?(set)?", re.IGNORECASE)
_OTHER_ARITHMETIC = ast.Mult | ast.Div | ast.FloorDiv | ast.Mod | ast.Pow | ast.BitXor | ast.BitOr


def doubt_about(posed: Posed, fault: Fault) -> str | None:
    """Return a reason not to call the program wrong, if there is one. A table that the user has named leaves none."""
    if posed.hints.distances:
        return None
    return (
        other_purpose(posed.search)
        or limit_on(posed)
        or other_problem(posed, fault)
        or _misread(posed, fault)
    )


def other_purpose(search: Search) -> str | None:
    """Return what the search's text alone shows of another purpose."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", search.call.name)  # depthFirst becomes depth_First.
    telling = sorted(filter(_SPANNING_TREE.fullmatch, search.names))
    if _OTHER_PROBLEMS.search(name) and "short" not in name.lower():
        telling.append(search.call.name)
    if telling:
        return f"to judge by the name {telling[0]}, it is not meant to find shortest paths"
    queues = [each.bare_name for each in search.queues]
    names = [name, *queues, *(table.name for table in search.tables)]
    if adds(search.code) or any(map(_SHORTEST.search, names)):
        return None
    for node in walk(search.code):
        if not isinstance(node, ast.Call) or not isinstance(node.func, ast.Attribute):
            continue
        if called(node) == "pop" and not node.args and name_of(node.func.value) in queues:
            return f"`{ast.unparse(node)}` makes it a depth-first search, which may be meant but need not find a shortest path"
    return None


def other_problem(posed: Posed, fault: Fault) -> str | None:
    """Return what the search's text and its run together show of another problem."""
    fit, holder = posed.best_fit, posed.holder.name
    if fit and fit.table.progress and not fit.table.looks_set_up and _seeks_the_longest(posed):
        return f"the entries of {fit.table.name} rise, as they do in a search for the longest paths"
    if fit and fit.is_flawless and fit.is_convincing:
        return None
    odd = next(filter(_is_other_arithmetic, walk(posed.search.code)), None)
    if odd and fit and not fit.is_flawless:
        return (
            f"its distances are not sums of the weights in {holder} alone: it works out `{ast.unparse(odd)}`"
        )
    names, reading = [posed.search.call.name, *([fit.table.name] if fit else [])], posed.question.reading
    says_shortest = adds(posed.search.code) or posed.stops or any(map(_SHORTEST.search, names))
    if fit and fit.slips and reading.is_symmetric and not says_shortest:
        return "it adds no weights up, and so may be meant to grow a spanning tree"
    if other := _other_cost(posed, fault):
        return f"its distances are not sums of the weights in {holder} alone: it also adds {other}"
    return None


def _seeks_the_longest(posed: Posed) -> bool:
    table = posed.fits[0].table
    if table.sentinel == -math.inf or ("max" in posed.search.names and posed.question.reading.weighted):
        return True
    held = {write.key: write.value for write in table.setup}
    for _, key, value in table.progress:
        if not table.is_blank(held.get(key)) and is_number(value) and value > held[key]:
            return table.sentinel in (0, -1)
        held[key] = value
    return False


def _is_other_arithmetic(node: ast.AST) -> bool:
    """Tell whether it is a maximum, a product or the like, or a sum to which a fixed penalty is added."""
    if isinstance(node, ast.BinOp):
        has_penalty = is_sum(node.left) and isinstance(node.right, ast.Constant)
        return has_penalty or isinstance(node.op, _OTHER_ARITHMETIC)
    return isinstance(node, ast.Call) and called(node) == "max"


def _other_cost(posed: Posed, fault: Fault) -> str | None:
    """Return the name of a number or a table that goes into the search's sums, and is neither graph nor estimates."""
    search, question = posed.search, posed.question
    added = names_added_in(search.code)
    expected = [posed.holder, *(table.variable for table in search.tables if table.looks_set_up)]
    for variable in search.constants:
        if variable in expected or not any(map(variable.goes_by, added)):
            continue
        value = variable.at(search.start)
        if is_number(value) and value != 0 and not is_sentinel(value):
            return variable.name
        entries = dict(items_of(value) or ()) if question.vertex(value) is None else {}
        is_table = bool(entries) and all(map(is_number, entries.values())) and not question.is_of_a_grid
        # Estimates are 0 at the goal.
        zeros = [question.vertex(key) for key, each in entries.items() if each == 0]
        if is_table and fault.claim.goal not in zeros:
            return variable.name
    return None


def _misread(posed: Posed, fault: Fault) -> str | None:
    """Return a reason to think that the question, or the table of distances, was taken wrongly."""
    question, fit, hints = posed.question, posed.best_fit, posed.hints
    if question.source is not None and has_several_sources(posed.search):
        advice = hints.advice("if it keeps a table for each, name one with --distances")
        return f"it starts from several vertices at once{advice}"
    if question.is_of_a_grid and (doubt := about_the_grid(posed)):
        return doubt
    if fit is None:
        return None
    if fit.table.progress and _is_right_backwards(question, fault):
        return f"its distances are those to {question.source}, and not from it, which may be meant"
    if fit.is_convincing or fit.table.looks_set_up:
        return None
    is_returned = bool(fault.claim.place and not fault.claim.place.variable)
    is_of_vertices = fault.claim.kind in ("path", "routes", "parents")
    if (is_of_vertices and not fit.others) or (is_returned and not fit.table.progress):
        return None
    advice = hints.advice("name it with --distances, and the source with --source")
    return f"no variable behaves like distances in {posed.holder.name}{advice}"


def _is_right_backwards(question: Question, fault: Fault) -> bool:
    """Tell whether the table holds the distances to the source. That means nothing if no arc leads there."""
    if question.source is None or fault.claim.kind != "distances":
        return False
    backwards = replace(question.reading, arcs=[(v, u, w) for u, v, w in question.reading.arcs])
    return bool(backwards.out[question.source]) and not fault_in(
        replace(question, reading=backwards), fault.claim
    )


def has_several_sources(search: Search) -> bool:
    tables = [each for each in search.tables if each.column.shape != "field" and each.progress]
    ready = [each for each in tables if each.looks_set_up or each.sentinel == -1 or len(each.setup) == 1]
    starts = {key for table in ready for key in table.starts}
    if len(starts - {0}) > 1:
        return True
    # Place 0 of a list may be unused, and 0 for that reason. So it is a second source only with more evidence.
    return len(starts) > 1 and (
        len(ready) > 1 or any(len(each.at(search.start - 1)) > 1 for each in search.queues)
    )


def about_the_grid(posed: Posed) -> str | None:
    """Return a doubt unless the rules by which the search moves in its grid are surely known."""
    rules, holder, code = posed.question.reading.layout.rules, posed.holder, list(walk(posed.search.code))
    floors = {each for row in posed.graph for each in row} - set(posed.question.names) - rules.walls
    is_terrain_known = rules.pays or len(floors) <= 1
    fits_the_run = posed.best_fit.is_flawless if posed.best_fit else not rules.pays
    # With just its two loops and no arithmetic to wrap round by, a maze has no other rules that could explain a write.
    has_two_loops = sum(isinstance(node, Loop) for node in code) == 2
    may_wrap = any(isinstance(node, ast.Mod | ast.Mult) for node in code)
    is_a_maze = not rules.pays and len(rules.moves) == 4 and not any(fit.slips for fit in posed.fits)
    is_followed = fits_the_run or (is_a_maze and has_two_loops and not may_wrap)
    if rules.are_moves_known and is_terrain_known and is_followed and not _compares_two_cells(posed):
        return None
    return f"it is not plain by what rules it moves in the grid {holder.name}"


def _compares_two_cells(posed: Posed) -> bool:
    """Tell whether a test names the grid twice, as one that allows only small climbs does."""
    for test in walk(posed.search.code):
        if isinstance(test, ast.Compare) and "len(" not in ast.unparse(test):
            mentions = [node for node in ast.walk(test) if posed.holder.goes_by(plain_name(node))]
            if len(mentions) > 1:
                return True
    return False
