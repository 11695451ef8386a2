"""Divides rows of numbers into counts, arcs and queries, and says how well the arcs agree with the counts.

As in contests, n is the number of vertices and m that of the arcs.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from apsp_viz.files.parsing.draft import Fit
from apsp_viz.files.parsing.rows import Row, is_whole
from apsp_viz.graphs.limits import MAX_VERTICES

_MOST_NUMBERS = 4  # above the arcs: n, m, a start and a goal


@dataclass
class Layout:
    top: list[Row]  # the rows above the arcs
    n: int | None
    m: int | None
    extra: list[str]  # the numbers above the arcs that are not n or m
    arcs: list[Row]
    below: list[Row]

    @cached_property
    def ends(self) -> set[str]:
        return {end for _, cells in self.arcs for end in cells[:2]}

    @property
    def is_named(self) -> bool:
        return not any(map(is_whole, self.ends))

    @property
    def is_tight(self) -> bool:
        """Say whether the arcs show that there are just n vertices."""
        if len(self.ends) == self.n:
            return True
        if not self.in_range(self.ends):
            return False
        highest = max(map(int, self.ends))
        return self.n == (highest + 1 if "0" in self.ends else highest)

    @property
    def queries(self) -> list[list[str]]:
        """Return the rows below the arcs, without a first one that only counts the others."""
        asked = [cells for _, cells in self.below]
        is_start_and_goal = list(map(len, asked)) == [1, 1] and not self.extra
        is_counted = len(asked) > 1 and asked[0] == [str(len(asked) - 1)]
        return asked[1:] if is_counted and not is_start_and_goal else asked

    def in_range(self, names: set[str]) -> bool:
        return self.n is not None and all(is_whole(name) and int(name) <= self.n for name in names)


def cases(rows: list[Row]) -> list[int]:
    """Return the rows at which test cases begin: each has `n m`, and m arcs with weights. Their number may stand above."""
    table = [cells for _, cells in rows]
    widths = [len(cells) for cells in table]
    is_counted = widths[:1] == [1]
    first = 1 if is_counted else 0
    if 3 not in widths[first + 1 : first + 4] or widths[first] < 2 or (widths[first] == 3 and not is_counted):
        return []
    height = widths.index(3, first + 1) - first  # of what stands above each case's arcs
    starts, r = [], first
    while r < len(rows):
        has_counts = widths[r] == widths[first] and all(map(is_whole, table[r][:2]))
        m = int(table[r][1]) if has_counts else 0
        if 0 < m < len(rows) and widths[r + height : r + height + m] == [3] * m:
            starts.append(r)
            r += height + m
        elif widths[r] > 2 or not starts:
            return []
        else:
            r += 1  # a query
    return starts if not is_counted or table[0] == [str(len(starts))] else []


def layouts(rows: list[Row]) -> Iterator[tuple[Fit, Layout]]:
    """Yield the plausible layouts, for arcs with weights and then for arcs without."""
    widths = [len(cells) for _, cells in rows]
    _, first_row = rows[0]
    for width in (3, 2):
        # The counts end where the rows become as wide as arcs. If they are as wide themselves, that is one row later.
        narrow = widths.index(width) if width in widths else len(rows)
        is_one_case = narrow == 1 and first_row == ["1"]
        height = narrow + 1 if narrow == 0 or is_one_case else narrow
        while height < len(rows) and widths[height] == 1:  # a start or a goal
            height += 1
        top, body = rows[:height], rows[height:]
        numbers = [word for _, cells in top for word in cells]
        if first_row == ["1"] and len(numbers) > 2:  # the number of test cases
            numbers = numbers[1:]
        has_wider_rows = any(len(cells) > width for _, cells in body[:2])
        if has_wider_rows or len(numbers) > _MOST_NUMBERS or not all(map(is_whole, numbers[:2])):
            continue
        n = int(numbers[0])
        m = int(numbers[1]) if len(numbers) > 1 else None
        for count in _possible_arc_counts(widths[height:], width, m):
            layout = Layout(top, n, m, numbers[2:], body[:count], body[count:])
            fit = _fit(layout)
            swapped = replace(layout, n=m, m=n)
            counts_arcs_first = narrow > 0 and count > 1 and n == count and (m is None or swapped.is_tight)
            if counts_arcs_first and (not layout.below or _is_question(swapped)) and fit != Fit.USUAL:
                yield Fit.USUAL, swapped
            elif fit is not None:
                yield fit, layout


def _possible_arc_counts(widths: list[int], width: int, m: int | None) -> list[int]:
    """Return how many of the rows below the counts may be arcs: all, or those up to the first of another width."""
    alike = next((r for r, each in enumerate(widths) if each != width), len(widths))
    counts = {len(widths), alike}
    # Without weights a query is as wide as an arc, and only the count tells where the arcs end.
    if width == 2 and m and m < alike:
        counts.add(m)
    return sorted(counts)


def _fit(layout: Layout) -> Fit | None:
    n, m = layout.n or 0, layout.m
    is_exact = m == len(layout.arcs)
    top_widths = [len(cells) for _, cells in layout.top]
    # n and m on a line each are Sedgewick and Wayne's format. With too large an n it must fit, to be refused as such.
    if top_widths == [1, 1] and ((is_exact and not layout.below) or n > MAX_VERTICES):
        return Fit.USUAL
    if not layout.arcs or (layout.below and not _is_question(layout)):
        return None
    is_numbered, is_tight = layout.in_range(layout.ends), layout.is_tight
    if m is None:
        if len(layout.arcs) < 2:
            return None
        if is_tight or (layout.is_named and len(layout.ends) < n):
            return Fit.USUAL
        return Fit.UNUSUAL if is_numbered else None
    # Above names, numbers can only be counts, and one of them may be a slip.
    are_counts_confirmed = (is_exact or is_tight) if layout.is_named else (is_exact and is_tight)
    names = {word for word in layout.extra if not is_whole(word)}
    if not (is_numbered or are_counts_confirmed) or not names <= layout.ends:
        return None
    _, first_arc = layout.arcs[0]
    if len(first_arc) in top_widths:
        return _fit_of_counts_like_an_arc(layout)
    if not is_exact and layout.extra and len(layout.top) > 1:  # that may be an arc that lacks its weight
        return None
    is_ragged = len({len(cells) for _, cells in layout.arcs}) > 1
    return Fit.UNUSUAL if is_ragged or not (is_exact or is_tight) else Fit.USUAL


def _fit_of_counts_like_an_arc(layout: Layout) -> Fit | None:
    """Rate counts whose line would do as an arc too. Each sign that it is none makes the fit better."""
    as_ends = {str(layout.n), str(layout.m)}
    is_loop_or_stranger = len(as_ends) == 1 or not as_ends <= layout.ends
    miscount = abs((layout.m or 0) - len(layout.arcs))
    if miscount > 2 or (miscount and not layout.is_tight):
        return None
    signs = [miscount == 0, layout.is_tight, is_loop_or_stranger, as_ends.isdisjoint(layout.ends)].count(True)
    if any(word not in layout.ends for word in layout.extra) and not layout.below:
        signs -= 1
    if signs > 2:
        return Fit.STATED
    return Fit.USUAL if signs == 2 else Fit.UNUSUAL


def _is_question(layout: Layout) -> bool:
    """Say whether the rows below the arcs are queries. They are only if the counts show that the arcs have ended."""
    sizes = list(map(len, layout.queries))
    has_ended = layout.m == len(layout.arcs) or (layout.m is None and layout.is_tight and sizes == [1])
    names = {name for cells in layout.queries for name in cells}
    are_vertices = names <= layout.ends or layout.in_range(names | layout.ends)
    is_counted = len(layout.below) == 1 or str(len(layout.below)) in layout.extra
    (_, first_arc), (_, first_below) = layout.arcs[0], layout.below[0]
    is_apart = is_counted or len(first_below) != len(first_arc)
    return has_ended and max(sizes) <= 2 and are_vertices and is_apart
