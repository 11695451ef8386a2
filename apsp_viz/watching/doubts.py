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
from apsp_viz.watching.syntax import Loop, adds, called, is_sum, name_of, names_in, walk
from apsp_viz.watching.tables import is_sign
from apsp_viz.watching.values import is_number, items_of

_OTHER_PROBLEMS = re.compile(
    r"(?<![a-z])(dfs|dls|prims?|mst|spanning|kruskal|greedy|gbfs|longest|widest|second|kth|tsp|flow|beam|hill)(?![a-z])"
    r"|depth_?(first|lim)|best_?first|all_paths",
    re.IGNORECASE,
)
_SHORTEST = re.compile(
    r"short|d[ijy]+k|bell|floyd|bfs|breadth|star|ucs|dist|cheap|fewest|steps|queue|^q$", re.IGNORECASE
)
_OTHER_ARITHMETIC = ast.Mult | ast.Div | ast.FloorDiv | ast.Mod | ast.Pow | ast.BitXor | ast.BitOr


def doubt_about(posed: Posed, fault: Fault) -> str | None:
    if posed.hints.distances:
        return None
    return (
        other_purpose(posed.search)
        or limit_on(posed)
        or other_problem(posed, fault)
        or _misread(posed, fault)
    )


def other_purpose(search: Search) -> str | None:
    """What its text alone shows."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", search.call.name)
    trees = sorted(each for each in search.names if re.fullmatch(r"(in_?)?mst_?(set)?", each, re.IGNORECASE))
    if trees or (_OTHER_PROBLEMS.search(name) and "short" not in name.lower()):
        return f"to judge by the name {[*trees, search.call.name][0]}, it is not meant to find shortest paths"
    queues = [each.bare_name for each in search.queues]
    if (
        adds(search.code)
        or not search.code
        or any(map(_SHORTEST.search, [name, *queues, *(each.name for each in search.tables)]))
    ):
        return None
    for node in walk(search.code):
        if (
            isinstance(node, ast.Call)
            and called(node) == "pop"
            and not node.args
            and name_of(getattr(node.func, "value", node)) in queues
        ):
            return f"`{ast.unparse(node)}` makes it a depth-first search, which may be meant but need not find a shortest path"
    return None


def other_problem(posed: Posed, fault: Fault) -> str | None:
    """What its text and its run show together."""
    fit, holder = next(iter(posed.fits), None), posed.holder.name
    if fit and fit.table.progress and not fit.table.looks_set_up and _seeks_the_longest(posed):
        return f"the entries of {fit.table.name} rise, as they do in a search for the longest paths"
    if fit and fit.is_flawless and fit.score >= 1:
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
    held, rises = {write.key: write.value for write in table.setup}, False
    for _, key, value in table.progress:
        rises |= not table.is_blank(held.get(key)) and is_number(value) and value > held[key]
        held[key] = value
    takes_most = "max" in posed.search.names and posed.question.reading.weighted
    return table.sentinel == -math.inf or takes_most or (rises and table.sentinel in (0, -1))


def _is_other_arithmetic(node: ast.AST) -> bool:
    """A maximum, a product or the like, or a sum to which a fixed penalty is added."""
    if isinstance(node, ast.BinOp):
        has_penalty = is_sum(node.left) and isinstance(node.right, ast.Constant)
        return has_penalty or isinstance(node.op, _OTHER_ARITHMETIC)
    return isinstance(node, ast.Call) and called(node) == "max"


def _other_cost(posed: Posed, fault: Fault) -> str | None:
    """A number or a table that goes into its sums, and is not the graph, nor estimates (which are 0 at the goal)."""
    search, question = posed.search, posed.question
    added = names_in(filter(is_sum, walk(search.code)))
    own = [posed.holder, *(table.variable for table in search.tables if table.looks_set_up)]
    for variable in (each for each in search.constants if each not in own and any(map(each.goes_by, added))):
        value = variable.at(search.start)
        entries = dict(items_of(value) or ()) if question.vertex(value) is None else {}
        is_estimate = any(
            each == 0 and question.vertex(key) == fault.claim.goal for key, each in entries.items()
        )
        is_table = bool(entries) and all(map(is_number, entries.values())) and not question.is_of_a_grid
        if (is_table and not is_estimate) or (is_number(value) and value != 0 and not is_sign(value)):
            return variable.name
    return None


def _misread(posed: Posed, fault: Fault) -> str | None:
    """Return a reason to think that the question, or the table of distances, was taken wrongly."""
    question, fit, hints = posed.question, next(iter(posed.fits), None), posed.hints
    if question.source is not None and has_several_sources(posed.search):
        advice = hints.advice("if it keeps a table for each, name one with --distances")
        return f"it starts from several vertices at once{advice}"
    if question.is_of_a_grid and (doubt := about_the_grid(posed)):
        return doubt
    if fit is None:
        return None
    if fit.table.progress and _is_right_backwards(question, fault):
        return f"its distances are those to {question.source}, and not from it, which may be meant"
    if fit.score >= 1 or fit.table.looks_set_up:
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
    """Place 0 of a list may be unused, and 0 for that reason."""
    tables = [each for each in search.tables if each.column.shape != "field" and each.progress]
    ready = [each for each in tables if each.looks_set_up or each.sentinel == -1 or len(each.setup) == 1]
    starts = {key for table in ready for key in table.starts}
    return len(starts - {0}) > 1 or (
        len(starts) > 1
        and (len(ready) > 1 or any(len(each.at(search.start - 1)) > 1 for each in search.queues))
    )


def about_the_grid(posed: Posed) -> str | None:
    rules, holder, code = posed.question.reading.layout.gap, posed.holder, list(walk(posed.search.code))
    floors = {each for row in posed.graph for each in row} - set(posed.question.names) - rules.walls
    tests = [node for node in code if isinstance(node, ast.Compare) and "len(" not in ast.unparse(node)]
    compares_cells = any(
        sum(holder.goes_by(getattr(each, "id", getattr(each, "attr", ""))) for each in ast.walk(test)) > 1
        for test in tests
    )
    is_followed = posed.fits[0].is_flawless if posed.fits else not rules.pays
    # With just its two loops and no arithmetic to wrap round by, a maze has no other rules that could explain a write.
    is_bare = sum(isinstance(node, Loop) for node in code) == 2 and not any(
        isinstance(node, ast.Mod | ast.Mult) for node in code
    )
    is_followed |= (
        is_bare and not rules.pays and len(rules.moves) == 4 and not any(fit.slips for fit in posed.fits)
    )
    if rules.are_moves_known and (rules.pays or len(floors) <= 1) and is_followed and not compares_cells:
        return None
    return f"it is not plain by what rules it moves in the grid {holder.name}"
