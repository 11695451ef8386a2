"""Finds the searches in a run. A search is one execution of a loop.

That is the outermost loop that works on a table which has just been set up as one 0 among sentinels, or a
loop whose text looks like a search. Nothing here knows what the graph is.
"""

from __future__ import annotations

import ast
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from apsp_viz.watching.syntax import (
    Loop,
    Source,
    adds,
    changed_in,
    compares,
    comparisons,
    names_in,
    span,
    walk,
)
from apsp_viz.watching.tables import (
    Column,
    Table,
    is_queue,
    is_sentinel,
    numeric_columns,
    table_of,
    tables_from_queue,
)
from apsp_viz.watching.trace import Call, Trace, Variable
from apsp_viz.watching.values import SCALARS, hashable, is_number


@dataclass(eq=False)
class Search:
    trace: Trace
    call: Call
    loop: Loop | None  # None where the whole call is taken for the search
    start: int  # the time of the loop's first step
    done: int  # and of its last
    end: int = 0  # when its call returns, or the next search in that call begins
    following: Search | None = None

    @property
    def source(self) -> Source:
        return self.trace.sources[self.call.file]

    @property
    def function(self) -> ast.FunctionDef | None:
        return self.source.function_at(self.call.first_line)

    @property
    def until(self) -> int:
        """When the next search begins."""
        return self.following.start if self.following else len(self.trace.steps)

    @property
    def winding_up(self) -> int:
        """When the loop's last three steps begin. In those it may print its answer, before a `break`."""
        return self.done - 3

    @property
    def title(self) -> str:
        if self.call.is_top_level and self.loop:
            return f"the search at line {self.loop.lineno}"
        return (
            f"the search in {self.call.name} (line {self.loop.lineno if self.loop else self.call.first_line})"
        )

    @cached_property
    def calls(self) -> set[Call]:
        return {step.call for step in self.trace.steps[self.start : self.done + 1]}

    @cached_property
    def code(self) -> list[ast.AST]:
        """The loop, and the functions that ran inside it."""
        functions = sorted({call.function for call in self.calls if call is not self.call or not self.loop})
        found = [self.trace.sources[file].function_at(line) for file, line in functions]
        return list(filter(None, [self.loop, *found]))

    @cached_property
    def names(self) -> set[str]:
        return names_in(self.code)

    @cached_property
    def variables(self) -> list[Variable]:
        """The variables that exist as the loop begins, and that its code can reach and mentions."""
        shared = {each for call in self.calls for each in call.shares}
        objects = {each for call in self.calls for each in call.objects}
        plain = {node.id for node in walk(self.code) if isinstance(node, ast.Name)}
        fields = {node.attr for node in walk(self.code) if isinstance(node, ast.Attribute)}
        reach = [None, *self.call.lineage()]

        def is_used(each: Variable) -> bool:
            if each.owner is not None and id(each.owner) not in objects:
                return False
            if each in shared and each.aliases & plain:
                return True
            # An argument hides an outer variable of the same name.
            hidden = each.name in self.call.arguments and each.call is not self.call and each not in shared
            is_field = each.owner is not None or each.of_vertices is not None
            return (each.bare_name in (fields if is_field else plain) or not self.code) and not hidden

        return [
            each
            for each in self.trace.variables
            if each.call in reach and each.lives_at(self.start) and is_used(each)
        ]

    @cached_property
    def constants(self) -> list[Variable]:
        changed = changed_in([self.loop] if self.loop else self.code)
        untouched = [each for each in self.variables if each.bare_name not in changed]
        return [each for each in untouched if not each.between(self.start - 1, self.done)]

    @cached_property
    def queues(self) -> list[Variable]:
        lists = [each for each in self.variables if type(each.at(self.start)) is list]
        return [each for each in lists if each not in self.constants and is_queue(self._during(each))]

    def _during(self, variable: Variable) -> Variable:
        """Return the variable with only the values that it had during the search."""
        values = [
            variable.at(self.start - 1),
            *(value for _, value in variable.between(self.start - 1, self.done)),
        ]
        return Variable(variable.name, variable.call, values=values)

    @cached_property
    def tables(self) -> list[Table]:
        """The tables of numbers that it writes to, or that look as if it should."""
        found = []
        for variable in self.variables:
            value = variable.at(self.done) or variable.at(self.start - 1)
            grows = type(value) is list and len(value) != len(variable.at(self.start - 1) or ())
            if isinstance(value, list | dict) and variable not in self.queues and not grows:
                found += [
                    table_of(variable, each, self.start - 1, self.done) for each in numeric_columns(value)
                ]
        return [table for table in found if table.progress or table.is_ready]

    @cached_property
    def queue_tables(self) -> list[Table]:
        return [table for each in self.queues for table in tables_from_queue(each, self.start - 1, self.done)]

    @property
    def is_recursive(self) -> bool:
        return any(call is not self.call and call.function == self.call.function for call in self.calls)

    def contains(self, other: Search) -> bool:
        return self.start <= other.start and other.done <= self.done


def searches_in(trace: Trace) -> list[Search]:
    loops = _loops_run(trace)
    set_up_at: dict[Search, int] = {}  # for the loops that work on a table which has just been set up
    for variable in trace.variables:
        set_up_at.update(_loops_after_setups(variable, loops, trace))
    # A loop in which a table is set up holds whole searches, and is not one.
    by_their_text = [
        loop
        for loop in loops
        if loop.loop in loop.source.search_loops
        and not any(loop.start < time <= loop.done for time in set_up_at.values())
    ]
    found: list[Search] = []
    for search in sorted({*set_up_at, *by_their_text}, key=_outermost_first):
        if found and found[-1].contains(search):
            continue
        if not found or search in set_up_at or not _goes_on(found[-1], search):
            found.append(search)
        elif any(table.progress for table in search.tables):  # It is the rest of the search before it.
            found[-1] = Search(trace, found[-1].call, found[-1].loop, found[-1].start, search.done)
    found = found or _whole_calls(trace, loops)
    for search, following in zip(found, [*found[1:], None], strict=False):
        search.end = len(trace.steps) - 1 if search.call.end is None else search.call.end
        search.following = following
        if following and following.start <= search.end:
            search.end = max(search.done, _set_up_from(following, search.done) - 1)
    return found


def _outermost_first(search: Search) -> tuple[int, int]:
    return search.start, -search.done


def _whole_calls(trace: Trace, loops: list[Search]) -> list[Search]:
    """Take the calls of functions that loop, add and compare for searches, where no loop looks like one."""
    found: list[Search] = []
    for loop in loops:
        function = loop.function
        is_inside_the_last = bool(found) and loop.start <= found[-1].done
        if function and adds([function]) and compares([function]) and not is_inside_the_last:
            found.append(Search(trace, loop.call, None, loop.start, loop.call.end or len(trace.steps) - 1))
    if not found and trace.calls and not trace.calls[0].is_top_level:  # One function was given to be watched.
        return [Search(trace, trace.calls[0], None, 1, len(trace.steps) - 1)]
    return found


def _set_up_from(search: Search, after: int) -> int:
    """Return the first time after `after` at which one of the search's containers changed."""
    containers = (each for each in search.variables if isinstance(each.at(search.start), list | dict))
    return min(
        (time for each in containers for time, _ in each.between(after, search.start)), default=search.start
    )


def _goes_on(search: Search, later: Search) -> bool:
    """Whether a later loop of the same call takes up a table as the search left it, as a last pass does."""
    taken_up = [
        table.variable for table in search.tables if table.progress and table.variable in later.variables
    ]
    untouched = taken_up and not any(each.between(search.done, later.start) for each in taken_up)
    return bool(untouched) and search.call in later.call.lineage() and not later.queues


def _loops_run(trace: Trace) -> list[Search]:
    """Return every execution of a loop, the outer ones first."""
    around: dict[tuple[str, int], list[Loop]] = defaultdict(list)
    for file, source in trace.sources.items():
        for loop in source.loops:
            for line in span(loop):
                around[file, line].append(loop)
    running: dict[Call, dict[Loop, Search]] = {}
    found = []
    for time, (call, line) in enumerate(trace.steps):
        before, now = running.get(call, {}), {}
        for loop in around[call.file, line]:
            if loop in before or loop.lineno == line or not call.is_top_level:
                now[loop] = before.get(loop) or Search(trace, call, loop, time, time)
                now[loop].done = time
        found += [each for loop, each in now.items() if loop not in before]
        running[call] = now
    for each in found:
        if each.call.end is None and each.loop in running[each.call]:  # The run was stopped inside it.
            each.done = len(trace.steps) - 1
    return found


def _loops_after_setups(
    variable: Variable, loops: list[Search], trace: Trace
) -> Iterator[tuple[Search, int]]:
    """Yield the first loop that works on this table after each time that it is set up, with that time."""
    containers = [each for each in variable.values if isinstance(each, list | dict)]
    if not containers or is_queue(variable):
        return
    for column in numeric_columns(max(reversed(containers), key=len)):
        for ready, again in pairwise([*_setup_times(variable, column), len(trace.steps)]):
            if not _is_made_at(ready, trace):
                continue
            later = [loop for loop in loops if ready < loop.start and loop.done < again]
            if column.shape == "nested":  # A matrix has a lone 0 for a moment while its diagonal is filled.
                later = [loop for loop in later if variable.last_set(loop.start - 1) == ready]
            # Of the executions of one loop, the first tells whether it works on the table.
            firsts = {loop.loop: loop for loop in reversed(later)}
            for loop in sorted(firsts.values(), key=_outermost_first):
                if _works_on(loop, variable):
                    yield loop, ready
                    break


def _setup_times(variable: Variable, column: Column) -> list[int]:
    """Return the times at which the table became one 0 among sentinels, or a dict that has only a 0."""
    fillers: set[Any] = set()  # Whatever once filled the whole table counts as a sentinel.
    times, was_ready, emptied_at = [], False, None
    for time, container in zip(variable.times, variable.values, strict=True):
        if _is_mixed(column.read(container[:2] if type(container) is list else container)):
            was_ready, emptied_at = False, None
            continue
        values = list(column.read(container).values())
        kinds = {each if type(each) in SCALARS else hashable(each) for each in values}
        if len(kinds) == 1 and len(values) > 1:
            fillers |= kinds
        has_one_zero = len(kinds) == 2 and values.count(0) == 1
        is_ready = has_one_zero and any(is_sentinel(each) or each in fillers for each in kinds - {0})
        is_ready = is_ready or (values == [0] and type(container) is dict)
        if is_ready and not was_ready:
            # An empty dict may get the source's 0 only inside the loop. It was then set up when it was made.
            times.append(emptied_at if emptied_at is not None and len(values) <= 1 else time)
        was_ready = is_ready
        emptied_at = time if container == {} else None
    return times


def _is_mixed(entries: dict[Any, Any]) -> bool:
    """Three different numbers rule out a table that has just been set up, without reading the rest of it."""
    return len({each for each in entries.values() if is_number(each)}) > 2


def _is_made_at(time: int, trace: Trace) -> bool:
    """Tell whether the step makes a table, and does not just name one that exists, such as a row or an argument."""
    call, line = trace.steps[time]
    for statement in trace.sources[call.file].statements.get(line, ()):
        if isinstance(statement, ast.For | ast.FunctionDef):
            return False
        value = getattr(statement, "value", None)
        if isinstance(value, ast.Subscript) and not isinstance(value.slice, ast.Slice):
            return False
    return True


def _works_on(loop: Search, variable: Variable) -> bool:
    """Tell whether the loop compares the table's entries and stores something, or changes it in an inner loop."""
    if not variable.lives_at(loop.start) or variable not in loop.variables:
        return False
    nodes = list(walk(loop.code))
    changes_it = bool(variable.between(loop.start, loop.done))
    compares_it = any(map(variable.goes_by, names_in(comparisons(loop.code))))
    # A loop that only prints the table, or takes its least entry, writes into no container.
    stores = any(
        isinstance(node, ast.Subscript | ast.Attribute) and isinstance(node.ctx, ast.Store) for node in nodes
    )
    if compares_it and loop.loop and (stores or changes_it):
        return True
    return changes_it and sum(isinstance(node, Loop) for node in nodes) > 1
