"""Whether a search may be limited on purpose: to a number of stops, to a budget, or to some of the vertices.

A plain search tests only its graph, its size, its ends and its sentinel. Any other constant in its tests may be a limit.
"""

from __future__ import annotations

import ast
import re
from typing import Any

from apsp_viz.watching.goals import read_out
from apsp_viz.watching.graph_readings import graph_readings
from apsp_viz.watching.questions import Posed
from apsp_viz.watching.searches import Search
from apsp_viz.watching.syntax import called, comparisons, names_added_in, names_in, plain_name, span, walk
from apsp_viz.watching.tables import is_sentinel
from apsp_viz.watching.trace import Variable
from apsp_viz.watching.values import Record, hashable, is_number, items_of

_PLAIN_CONSTANTS = (None, 0, 1, "inf", "Inf", "INF", "infinity")
_PLAIN_CALLS = re.compile(r"len|float|min|any|all|isinf|get|.*empty.*|.*size.*|.*relax.*", re.IGNORECASE)


def limit_on(posed: Posed) -> str | None:
    """Return the limit, in words that complete "I cannot tell, because …"."""
    search = posed.search
    tested = names_in([*_tests(search), *_ranges(search)]) - names_added_in(search.code)
    for variable in search.constants:
        value = variable.at(search.start)
        if any(map(variable.goes_by, tested)) and not _belongs(posed, variable, value):
            limit = f"{variable.name} = {value}" if is_number(value) else variable.name
            return f"it may be limited on purpose by {limit}"
    if test := _test_of_an_entry(posed) or _other_exit(posed):
        return f"it may be limited on purpose by `{ast.unparse(test)}`"
    return None


def _tests(search: Search) -> list[ast.expr]:
    return [node.test for node in walk(search.code) if isinstance(node, ast.If | ast.While | ast.IfExp)]


def _ranges(search: Search) -> list[ast.Call]:
    return [node for node in walk(search.code) if isinstance(node, ast.Call) and called(node) == "range"]


def _test_of_an_entry(posed: Posed) -> ast.AST | None:
    """Return a test such as `stops < 3`, of a value that was unpacked from the queue against a number."""
    if posed.question.is_of_a_grid:  # There such a test is one for the grid's edge.
        return None
    code = posed.search.code
    calls = [node for node in walk(code) if isinstance(node, ast.Assign) and isinstance(node.value, ast.Call)]
    unpacked = names_in(node.targets[0] for node in calls if isinstance(node.targets[0], ast.Tuple))
    for test in comparisons(code):
        if isinstance(test, ast.Compare) and isinstance(test.left, ast.Name) and test.left.id in unpacked:
            bound = test.comparators[0]
            return test if isinstance(bound, ast.Constant) and not is_sentinel(bound.value) else None
    return None


def _other_exit(posed: Posed) -> ast.AST | None:
    """Return the test by which the loop was left, if it may be one for a goal that was not recognised."""
    search = posed.search
    if posed.stops or not search.loop:
        return None
    last = search.trace.steps[search.done].line
    for node in ast.walk(search.loop):
        if isinstance(node, ast.If) and last in span(node) and any(map(_is_unfamiliar, ast.walk(node.test))):
            return node.test
    return None


def _is_unfamiliar(node: ast.AST) -> bool:
    if isinstance(node, ast.Call):
        return not _PLAIN_CALLS.fullmatch(called(node))
    return (
        isinstance(node, ast.Constant) and node.value not in _PLAIN_CONSTANTS and not is_sentinel(node.value)
    )


def _belongs(posed: Posed, variable: Variable, value: Any) -> bool:
    """Whether it is a part of any shortest-path problem, or a flag or an object."""
    if variable is posed.holder or isinstance(value, bool | Record | None):
        return True
    if isinstance(value, list | dict | set | tuple) and posed.question.vertex(value) is None:
        return _is_plain_container(posed, variable, value)
    is_tolerance = isinstance(value, float) and abs(value) < 1e-3
    # 99 or 500 may be a budget as well as a sentinel.
    is_infinity = is_sentinel(value) and (value >= 999 or value == -1)
    return (
        is_tolerance
        or is_infinity
        or value in _sizes_and_sentinels(posed)
        or _is_an_end(posed, variable, value)
    )


def _is_plain_container(posed: Posed, variable: Variable, value: Any) -> bool:
    """Tell whether it is the vertices, the graph once more, a grid's moves, or a table that treats all vertices alike."""
    question = posed.question
    entries = [hashable(each) for _, each in items_of(value) or ()]
    # Flags that differ may close some vertices. But [0, 1] alone is more likely two vertices.
    is_flags = set(entries) == {0, 1} and (len(entries) > 2 or type(entries[0]) is bool)
    is_by_vertex = len(entries) >= len(question.reading.vertices) and not is_flags
    lists_the_vertices = {question.vertex(each) for each in value} >= set(question.reading.vertices)
    is_moves = question.is_of_a_grid and all(
        question.vertex(each) is None or min(each) <= 1 for each in value
    )
    lists_the_goal = [question.vertex(each) for each in value] == list(posed.stops)
    is_idle_table = any(table.variable is variable and table.looks_set_up for table in posed.search.tables)
    return (
        not value
        or is_by_vertex
        or lists_the_vertices
        or lists_the_goal
        or is_moves
        or is_idle_table
        or any(graph_readings(value))
    )


def _sizes_and_sentinels(posed: Posed) -> list[Any]:
    """Return the values that any search may test for. A size may be off by one, as in `range(n - 1)`."""
    reading, graph = posed.question.reading, posed.graph
    tables = [table for table in posed.search.tables if table.progress or table.looks_set_up]
    sizes = [len(reading.vertices), *(len(table.setup) for table in tables if len(table.setup) > 1)]
    values = [
        reading.layout.gap,
        len(reading.arcs),
        *(table.sentinel for table in tables if table.looks_set_up),
    ]
    if posed.question.is_of_a_grid:
        sizes += [len(graph), len(graph[0])]
        values += {each for row in graph for each in row}
    return [*values, *(size + step for size in sizes for step in (-1, 0, 1))]


def _is_an_end(posed: Posed, variable: Variable, value: Any) -> bool:
    """Tell whether it is the source or the goal. A limit may equal one by chance, but only a limit is a bound."""
    search, question = posed.search, posed.question
    bounds = [argument for call in _ranges(search) for argument in call.args]
    for test in comparisons(search.code):
        if isinstance(test, ast.Compare):
            bounds += [test.left, *test.comparators]
    if any(variable.goes_by(plain_name(term)) for bound in bounds for term in _terms(bound)):
        return False
    ends = [question.source, *posed.stops, *read_out(search, question, search.call)]
    return question.vertex(value) in ends or any(value in end for end in ends if type(end) is tuple)


def _terms(node: ast.expr) -> list[ast.expr]:
    return [*_terms(node.left), *_terms(node.right)] if isinstance(node, ast.BinOp) else [node]
