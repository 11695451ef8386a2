"""Tables of predecessors, of next stops, and of whole routes."""

from __future__ import annotations

import ast
import math
from collections import Counter
from typing import Any

from apsp_viz.watching.answers import Claim, rows_of
from apsp_viz.watching.claims.findings import Findings
from apsp_viz.watching.syntax import name_of
from apsp_viz.watching.tables import Column, columns_of, table_of
from apsp_viz.watching.trace import Variable
from apsp_viz.watching.values import hashable, is_number, items_of


def read_companions(found: Findings, locals_too: bool) -> None:
    """Note such tables among those that the search leaves behind. Its local variables count only with `locals_too`."""
    search = found.search
    for variable in search.variables:
        is_left = locals_too or variable.call is not search.call
        if is_left and variable not in search.constants and variable not in search.queues:
            value, place = variable.at(search.done), found.place_of(variable)
            read_parents(found, Claim("parents", value, f"in {variable.name}", search.done, place), variable)


def read_parents(found: Findings, part: Claim, variable: Variable | None) -> None:
    """Note the value if it is such a table. `variable` is the one that held it during the search, if any did."""
    if type(part.value) is tuple:
        return
    taken = [(claim.value, claim.column) for claim in found.claims]
    for column in _columns(part.value):
        if (part.value, column) in taken:
            continue
        keyed = list(found.keyed(part, [column]))
        meant = [each._replace(kind="routes") for each in keyed if _holds_routes(found, each)]
        if variable and keyed and _copies_vertices(found, variable, column):
            filler = _commonest(
                column.read(variable.at(found.search.start))
            )  # It may be a vertex, such as 0.
            parents = [each._replace(kind="parents", blank=filler) for each in keyed]
            meant += [each for each in parents if _holds_parents(found, each)]
        found.take_table(meant)


def _columns(table: Any) -> list[Column]:
    """A list of one is no record. A program that appends each better predecessor to it has the right one last."""
    columns = list(columns_of(table))
    has_fields = any(column.shape == "field" for column in columns)
    if has_fields and any(type(row) is list and len(row) == 1 for _, row in items_of(table) or ()):
        return [*(column for column in columns if column.shape != "field"), Column("field", -1)]
    return columns


def _commonest(entries: dict[Any, Any]) -> Any:
    counts = Counter(map(hashable, entries.values()))
    return max(counts, key=counts.__getitem__, default=None)


def _entries(found: Findings, claim: Claim) -> list[tuple[Any, Any, Any]]:
    """Return the source, the vertex and the entry, for each vertex that can be reached."""
    rows, distance = rows_of(found.question, claim), found.question.distance
    return [
        (u, v, each)
        for u, row in rows.items()
        for v, each in row.items()
        if v not in (None, u) and distance(u, v) < math.inf
    ]


def _holds_routes(found: Findings, claim: Claim) -> bool:
    """Tell whether at least half of the entries are lists of vertices, and each joins the source to its vertex."""
    entries, routes = _entries(found, claim), 0
    for u, v, each in entries:
        path = found.question.path(each) or []
        if len(path) > 1:
            if {path[0], path[-1]} != {u, v}:
                return False
            routes += 1
    return bool(entries) and 2 * routes >= len(entries)


def _holds_parents(found: Findings, claim: Claim) -> bool:
    """Tell whether each entry is the tail of an arc into its vertex. For all pairs, any vertex will do."""
    question = found.question
    stops = [
        (question.vertex(each), v) for _, v, each in _entries(found, claim) if each not in (None, claim.blank)
    ]
    if question.source is None:
        return bool(stops) and all(stop is not None for stop, _ in stops)
    return bool(stops) and all(question.reading.weight(stop, v) < math.inf for stop, v in stops)


def _copies_vertices(found: Findings, variable: Variable, column: Column) -> bool:
    """Tell whether the table's entries are copied, as vertices are, and not worked out, as counts and distances are."""
    table, fit = table_of(variable, column, found.search.start, found.search.done), found.fit
    if fit and table.final == fit.table.final and (fit.table.looks_set_up or (fit.sums and fit.is_flawless)):
        return False  # These are the distances.
    if not any(is_number(write.value) for write in table.progress):
        return bool(table.progress)
    steps = {found.trace.steps[write.time] for write in table.progress}
    heads = [head for call, line in steps for head in found.trace.sources[call.file].heads_at(line)]
    assignments = [head for head in heads if isinstance(head, ast.Assign)]
    by_its_name = [each for each in assignments if variable.goes_by(name_of(each.targets[0]))]
    values = [each.value for each in by_its_name or assignments]
    return bool(values) and all(
        isinstance(each, ast.Name | ast.Subscript | ast.Attribute | ast.Tuple | ast.List) for each in values
    )
