"""The vertex that a search is after, if it has one. The rest of its table may then be unfinished.

A goal shows in a test that ends the loop, such as `if u == goal`. So each such test is read, and the side of it that
stays the same throughout the search is worked out from the trace. None of the program's code is run for that.
"""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Iterator
from typing import Any

from apsp_viz.watching.answers import Question
from apsp_viz.watching.searches import Search
from apsp_viz.watching.syntax import called, name_of, walk
from apsp_viz.watching.trace import Call
from apsp_viz.watching.values import Record, pairs_in

_ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}
_NAMES_A_COUNT = re.compile(r"[nmk]|[NMKVE]|n_?[vV]\w*|.*(size|count|num|total|vertices|nodes|max|limit).*")
_SAMENESS = ast.Eq | ast.NotEq | ast.Is | ast.IsNot


def stops_at(search: Search, question: Question) -> dict[Any, int]:
    """Return the vertices that the loop's exits test for, each with the time at which that test last ran."""
    steps = search.trace.steps
    has_worked = any(table.progress for table in search.tables)
    found: dict[Any, int] = {}
    for test in _exit_tests(search):
        values = [value for node in ast.walk(test) for value in _awaited(search, node)]
        # 0 and 1 are mostly flags, but they may be a row or a column.
        candidates = [*pairs_in(values), *([] if _is_flag(test) else values)]
        ran = (time for time in range(search.done, search.start - 1, -1) if steps[time].line == test.lineno)
        last = next(ran, search.start)
        for v in map(question.vertex, candidates):
            # A search whose goal is its source would have stopped at once.
            if v is not None and not (v == question.source and has_worked):
                found[v] = max(last, found.get(v, 0))
    return found


def _exit_tests(search: Search) -> Iterator[ast.expr]:
    """Yield the loop's own test and that of each `if` that leaves it, with what the functions in them return."""
    functions = {node.name: node for node in search.code if isinstance(node, ast.FunctionDef)}
    for node in walk([search.loop] if search.loop else search.code):
        if not isinstance(node, ast.While | ast.If):
            continue
        leaves = isinstance(node, ast.If) and any(map(_ends_a_loop, walk(node.body)))
        if leaves or node is search.loop or search.is_recursive:
            yield node.test
            names = [called(each) for each in ast.walk(node.test) if isinstance(each, ast.Call)]
            helpers = [functions[name] for name in names if name in functions]
            yield from (each.value for each in walk(helpers) if isinstance(each, ast.Return) and each.value)


def _ends_a_loop(node: ast.AST) -> bool:
    """Tell whether it leaves the loop or the program, or sets a flag such as `found = True`."""
    if isinstance(node, ast.Assign):
        is_boolean = isinstance(node.value, ast.Constant) and type(node.value.value) is bool
        return isinstance(node.targets[0], ast.Name) and is_boolean
    if isinstance(node, ast.Call):
        return called(node) in ("exit", "quit")
    return isinstance(node, ast.Break | ast.Return | ast.Yield)


def _is_flag(test: ast.expr) -> bool:
    sides = [side for node in ast.walk(test) if isinstance(node, ast.Compare) for side in node.comparators]
    return bool(sides) and all(isinstance(side, ast.Constant) and side.value in (0, 1) for side in sides)


def _awaited(search: Search, node: ast.AST) -> Iterator[Any]:
    """Yield the value of `goal` in `done[goal]`, in `goal in done` and in `u == goal`."""
    if isinstance(node, ast.Subscript):
        is_constant = any(each.bare_name == name_of(node) for each in search.constants)
        if not is_constant and not isinstance(node.slice, ast.Constant | ast.UnaryOp):
            yield from _fixed(search, node.slice)
    if not isinstance(node, ast.Compare):
        return
    left, right = node.left, node.comparators[0]
    if isinstance(node.ops[0], ast.In | ast.NotIn):
        yield from _fixed(search, left)
        for goals in _fixed(search, right):  # A list of goals may hold just one.
            if isinstance(goals, list | set) and len(goals) == 1:
                yield from goals
    elif isinstance(node.ops[0], _SAMENESS):
        for fixed, moving in ((left, right), (right, left)):
            if not _is_a_count(search, moving) and not _fixed(search, moving):
                yield from _fixed(search, fixed)


def _is_a_count(search: Search, node: ast.expr) -> bool:
    counters = {name_of(each.target) for each in walk(search.code) if isinstance(each, ast.AugAssign)}
    return name_of(node) in counters or (isinstance(node, ast.Call) and called(node) == "len")


def _fixed(search: Search, node: ast.expr) -> list[Any]:
    """Return a list of the expression's value if that is the same throughout the search, or else an empty list."""
    try:
        return [_value(search, node)]
    except (LookupError, TypeError):
        return []


def _value(search: Search, node: ast.expr) -> Any:
    """Work out a simple expression. Raise LookupError if it is of another form, or uses a variable that changes."""
    if isinstance(node, ast.Constant):
        return node.value
    if isinstance(node, ast.Tuple | ast.List):
        return tuple(_value(search, each) for each in node.elts)
    if isinstance(node, ast.BinOp):
        return _ARITHMETIC[type(node.op)](_value(search, node.left), _value(search, node.right))
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        return -_value(search, node.operand)
    if isinstance(node, ast.Subscript):
        return _value(search, node.value)[_value(search, node.slice)]
    if isinstance(node, ast.Call) and called(node) in ("len", "tuple", "list") and node.args:
        inner = _value(search, node.args[0])
        return len(inner) if called(node) == "len" else inner
    if isinstance(node, ast.Name | ast.Attribute):
        return _value_of_a_name(search, node)
    raise LookupError


def _value_of_a_name(search: Search, node: ast.Name | ast.Attribute) -> Any:
    named = [
        each
        for each in search.trace.variables
        if each.goes_by(name_of(node)) and not each.of_vertices and each.lives_at(search.start)
    ]
    if isinstance(node, ast.Name):
        named = [each for each in named if each.owner is None]
    else:
        named = [each for each in named if each.owner is not None and id(each.owner) in search.call.objects]
        if not named:
            whole = _value(search, node.value)
            if type(whole) is Record and node.attr in whole.fields:
                return whole[whole.fields.index(node.attr)]
            return whole  # A vertex has been replaced by its name, so `goal.name` is `goal`.
    own = [each for each in named if each.call is search.call]
    variable = (own or named)[0]
    if variable.between(search.start - 1, search.done) or _is_assigned(search, node):
        raise LookupError
    return variable.at(search.start)


def _is_assigned(search: Search, node: ast.expr) -> bool:
    """Tell whether the loop assigns to the name, or a recursive call gives it another value."""
    name, own = getattr(node, "id", ""), search.call
    if any(
        call.function == own.function and call.arguments.get(name) != own.arguments.get(name)
        for call in search.calls
    ):
        return True
    stored = (each for each in walk([search.loop] if search.loop else []) if isinstance(each, ast.Name))
    return any(isinstance(each.ctx, ast.Store) and each.id == name for each in stored)


def read_out(search: Search, question: Question, call: Call) -> list[Any]:
    """Return the goals of a search that does not stop at them.

    They are the vertices whose entries its function returns, as in `return d[n - 1]`, or else those that the call is
    given, the last argument first.
    """
    returned = list(_indices_returned(search, question)) if call is search.call else []
    given = [value for name, value in call.arguments.items() if not _NAMES_A_COUNT.fullmatch(name)]
    for candidates in (returned, [*given, *pairs_in(given)][::-1]):
        if found := [v for v in map(question.vertex, candidates) if v not in (None, question.source)]:
            return list(dict.fromkeys(found))
    return []


def _indices_returned(search: Search, question: Question) -> Iterator[Any]:
    """Yield v for `return d[v]`, (r, c) for `return d[r][c]`, and the last vertex for `return d[-1]`."""
    if not search.function:
        return
    tables = {name for table in search.tables for name in (table.variable.bare_name, *table.variable.aliases)}
    returns = [node for node in ast.walk(search.function) if isinstance(node, ast.Return)]
    for node in walk(returns):
        if not isinstance(node, ast.Subscript) or name_of(node) not in tables:
            continue
        slices = [node.value.slice, node.slice] if isinstance(node.value, ast.Subscript) else [node.slice]
        indices = [value for each in slices for value in _fixed(search, each)]
        if not indices:
            continue
        if all(type(index) is int and index == -1 for index in indices):
            yield None if type(question.source) is str else max(question.reading.vertices)
        else:
            yield tuple(indices) if len(indices) == 2 else indices[0]
