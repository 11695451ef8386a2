"""Counts, then an arc a line: Sedgewick and Wayne's format, and the input of contests and courses.

The counts are n, or m, or both on one line or two. A start, a goal or a number of queries may follow them,
and the arcs may be followed by a start, by queries and by an end mark. Of several test cases the first is read.
"""

from __future__ import annotations

import re
from itertools import islice, takewhile

from apsp_viz.files.parsing.draft import Draft, Fit, quoted
from apsp_viz.files.parsing.majority import is_half_or_more
from apsp_viz.files.parsing.numbers import is_numeric
from apsp_viz.files.parsing.rows import Row, filled, is_whole
from apsp_viz.files.parsing.wording import set_aside
from apsp_viz.files.typed import columns, matrix_shapes
from apsp_viz.files.typed.count_layouts import Layout, cases, layouts
from apsp_viz.files.typed.page import Page, UnfitError
from apsp_viz.graphs.labels import tidy
from apsp_viz.words import counted


def read(page: Page, draft: Draft) -> None:
    rows = page.table(draft)
    titles = list(takewhile(lambda row: _is_title(row[1]), rows[:3]))
    if not _may_hold_counts(rows[len(titles) :]) and not draft.forced:
        raise UnfitError("expected the numbers of vertices and arcs")
    rows = [(at, _words(cells)) for at, cells in rows[len(titles) :]]
    mark = [rows.pop()] if len(rows) > 2 and _is_end_mark(rows) else []
    layout = _choose(_without_names(_first_case(rows, draft), draft), draft)
    draft.tabular, draft.weight_place = True, "the third number on each line"
    if None in (layout.n, layout.m) and not draft.forced and matrix_shapes.find(page.rows):
        raise UnfitError("this is a matrix below its size")
    set_aside(titles, draft)
    draft.roles |= {at: "the end mark" for at, _ in mark}
    _read_arcs(layout, draft)
    _read_question(layout, draft)
    if layout.m is not None:
        draft.compare_count(layout.m, len(layout.arcs))
    elif len(layout.ends) + 1 < len(draft.vertices):
        draft.guess(
            f"{layout.n:,} was read as the number of vertices, and only {len(layout.ends):,} have arcs."
        )


def _first_case(rows: list[Row], draft: Draft) -> list[Row]:
    starts = cases(rows)
    if len(starts) < 2:
        return rows
    draft.guess(f"Of the {len(starts):,} test cases, only the first is read.")
    draft.roles |= {at: f"{len(starts):,} cases" for at, _ in rows[: starts[0]]}
    draft.roles |= {at: "another case" for at, _ in rows[starts[1] :]}
    return rows[starts[0] : starts[1]]


def _without_names(rows: list[Row], draft: Draft) -> list[Row]:
    """Take out the names of the n vertices, if they stand below the counts, one on each line."""
    names = list(takewhile(lambda row: len(row[1]) == 1 and not is_numeric(row[1][0]), rows[1:]))
    if len(names) < 3 or rows[0][1][0] != str(len(names)):
        return rows
    draft.listed += [name for _, [name] in names]
    draft.roles |= {at: f"the vertex {name}" for at, [name] in names}
    return [rows[0], *rows[1 + len(names) :]]


def _is_title(cells: list[str]) -> bool:
    words = " ".join(cells).split()
    return not is_half_or_more(sum(map(is_numeric, words)), len(words)) and not columns.is_header(cells)


def _words(cells: list[str]) -> list[str]:
    """Return the row's words. The counts may be separated otherwise than the arcs are, and so still be one cell."""
    if len(cells) == 3 and cells[2]:
        return cells
    cells = filled(cells)
    words = re.split(r"[\s,;]+", cells[0]) if len(cells) == 1 else cells
    return words if all(map(is_whole, words)) else cells


def _may_hold_counts(rows: list[Row]) -> bool:
    """Say at a glance whether the first row could be counts. That spares a long list of arcs the rest."""
    first = _words(rows[0][1]) if rows else [""]
    if len(first) > 4 or not all(map(str.isdecimal, first[:2])):
        return False
    if len(rows) < 50 or len(first) != len(_words(rows[9][1])):
        return True
    # The first row is as wide as an arc, so its second number must be roughly the number of rows.
    return len(first) > 1 and is_whole(first[1]) and len(rows) / 2 <= int(first[1]) <= 2 * len(rows)


def _is_end_mark(rows: list[Row]) -> bool:
    """Say whether the last row is only zeros or only −1, with which contests end their input."""
    (_, first), (_, last) = rows[0], rows[-1]
    if set(last) != {"0"}:
        return set(last) == {"-1"}
    is_vertex = any("0" in cells[:2] for _, cells in rows[1:-1])
    if len(last) == 1:
        return not is_vertex
    # `0 0 0` is a loop if 0 is a vertex and the count of arcs includes it.
    height = 2 if len(first) == 1 else 1
    counts = [word for _, cells in rows[:height] for word in cells]
    return not is_vertex or counts[1:2] != [str(len(rows) - height)]


def _choose(rows: list[Row], draft: Draft) -> Layout:
    top = list(takewhile(lambda row: all(map(str.isdecimal, row[1])), rows[:2]))
    if top and not all(map(is_whole, top[0][1])):
        at, cells = top[0]
        draft.integer(at, max(cells, key=len), "a count")  # This raises the error that says why it is none.
    found = sorted(layouts(rows), key=lambda each: each[0]) if rows else []
    if not found and draft.forced and top:
        height = 2 if [len(cells) for _, cells in top[:2]] == [1, 1] else 1
        numbers = [word for _, cells in top[:height] for word in cells]
        m = draft.integer(top[0][0], numbers[1], "the number of arcs") if numbers[1:] else None
        return Layout(top[:height], int(numbers[0]), m, numbers[2:], rows[height:], [])
    if not found:
        raise UnfitError(
            f"{draft.place(rows[0][0] if rows else 1)}: expected the numbers of vertices and arcs"
        )
    # Without weights, one line more than was counted is a query or an arc.
    ways: dict[str, tuple[Fit, Layout]] = {}
    for fit, layout in found:
        ways.setdefault("with-query" if layout.below else "all-arcs", (fit, layout))
    draft.fit, layout = ways.get(draft.fork("variant", *ways), found[0])
    return layout


def _read_arcs(layout: Layout, draft: Draft) -> None:
    at, ends, n = layout.top[0][0], layout.ends, layout.n
    numbered = n is not None and (layout.in_range(ends) or not (len(ends) == n or layout.is_named))
    if numbered:
        ends = ends | {name for cells in layout.queries for name in cells}
        # A text in Sedgewick and Wayne's own form counts from 0 unless it shows otherwise.
        own_form = not (layout.extra or layout.below)
        from_one = "0" not in ends and (str(n) in ends or not own_form)
        draft.number_vertices(at, str(n), first=int(from_one), arcs=layout.m or 0)
        if layout.arcs and not {"0", str(n)} & ends:
            draft.guess(
                f"No arc has the vertex 0 or {n}, and the vertices were numbered from {int(from_one)}."
            )
        elif from_one:
            draft.notices.append("The vertices are numbered from 1.")
    elif n is not None:
        draft.counts["vertex"] = n
    for at, cells in layout.arcs:
        if len(cells) not in (2, 3):
            raise draft.error(at, f"expected two vertices and a weight, but found {quoted(' '.join(cells))}")
        if numbered:
            tail, head = draft.numbered(at, cells[0]), draft.numbered(at, cells[1])
        else:
            tail, head = tidy(cells[0]), tidy(cells[1])
            draft.mention(tail)
            draft.mention(head)
        draft.edge(at, tail, head, {"weight": cells[2]} if len(cells) == 3 else {})


def _read_question(layout: Layout, draft: Draft) -> None:
    """Find the start and the goal among the numbers above and below the arcs."""
    queries, extra = layout.queries, list(layout.extra)
    query_count = str(len(queries)) if queries else None
    if query_count in extra:
        extra.remove(query_count)
    asked = [word for word in extra if word in draft.vertices]
    for word in extra:
        if word not in asked:
            draft.guess(f"The number {word} above the arcs is no vertex and counts nothing, and was ignored.")
    if [len(cells) for cells in queries] == [1, 1] and not asked:  # a start and a goal on a line each
        queries = [queries[0] + queries[1]]
    if queries and len(queries[0]) == 2 and asked:
        draft.guess(f"The number {asked[0]} above the arcs was ignored, as the query names a start.")
        asked = []
    if queries:
        asked += queries[0]
    if asked:
        draft.start = asked[0]
    if len(queries) > 1:
        draft.notices.append(f"Of the {len(queries):,} queries, only the first one's start is used.")
    elif len(asked) > 1:
        draft.goal = asked[1]
    _give_roles(layout, query_count, draft)


def _give_roles(layout: Layout, query_count: str | None, draft: Draft) -> None:
    """Say how each number above and below the arcs was taken."""
    sizes = [counted(layout.n, "vertex", "vertices")] if layout.n is not None else []
    if layout.m is not None:
        sizes.append(counted(layout.m, "arc"))
    numbers = [word for _, cells in layout.top for word in cells]
    if numbers[0] == str(layout.m) and layout.m != layout.n:  # The arcs are counted first.
        sizes.reverse()
    ends = {draft.goal: f"goal {draft.goal}", draft.start: f"start {draft.start}"}
    extras = [
        "the number of queries" if word == query_count else ends.get(word, "ignored") for word in layout.extra
    ]
    before_sizes = ["one case"] * (len(numbers) - len(sizes) - len(extras))
    meanings = iter(before_sizes + sizes + extras)
    for at, cells in layout.top:
        draft.roles[at] = ", ".join(islice(meanings, len(cells)))
    for at, cells in layout.below:
        is_used = set(cells) <= ends.keys() and cells in layout.queries
        draft.roles[at] = ", ".join(ends[word] for word in cells) if is_used else "queries"
