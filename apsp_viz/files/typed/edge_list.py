"""A table with an arc a row. A row with one name is a vertex alone.

A header, if there is one, says which columns hold what; without one they are tail, head and weight.
Gephi's Type column gives the direction, and columns such as source_x give positions.
"""

from __future__ import annotations

import re
from collections import Counter
from functools import cache

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import MARK_NAMES, Column, Draft, Fit, Remark, quoted
from apsp_viz.files.parsing.numbers import is_numeric
from apsp_viz.files.parsing.rows import Row, filled, is_whole, unescaped
from apsp_viz.files.parsing.wording import set_aside, take_remark
from apsp_viz.files.typed import columns, directions, matrix_shapes
from apsp_viz.files.typed.columns import axis, is_header, names_ends
from apsp_viz.files.typed.page import Page, UnfitError
from apsp_viz.graphs.attributes import end_of_arc, names_weight, position
from apsp_viz.graphs.labels import distinct, tidy

_TOP = 20  # rows in which a header may stand
_SAMPLE = 1000
_TYPES = {"directed": True, "undirected": False, "mutual": False}


def _usual_width(sample: list[list[str]]) -> int:
    widths = Counter(len(cells) for cells in reversed(sample) if len(cells) > 1)
    return widths.most_common(1)[0][0] if widths else 2


class _Top:
    """The first rows of a table, in which titles and a header have to be told from arcs."""

    def __init__(self, rows: list[Row]) -> None:
        self.sample = [filled(cells) for _, cells in rows[:_SAMPLE]]
        self.rows = self.sample[:_TOP]
        self.width = _usual_width(self.sample)
        self.uses = Counter(cell for cells in self.sample for cell in cells[:2])

    def is_arc(self, cells: list[str]) -> bool:
        return len(cells) == self.width and any(map(is_numeric, cells))

    def comes_again(self, cells: list[str]) -> bool:
        """Say whether one of the row's first two cells stands in another row. Then `u v` is an arc, and no header."""
        return any(self.uses[cell] > self.sample.count(cells) for cell in cells[:2] if cell)

    def known_header(self) -> int | None:
        """Return the row that is most like a header by its names, if any is."""
        return max(filter(self._may_be_header, range(len(self.rows))), key=self._likeness, default=None)

    def _may_be_header(self, r: int) -> bool:
        cells, above = self.rows[r], self.rows[:r]
        if not is_header(cells) or (self.comes_again(cells) and not any(map(names_weight, cells))):
            return False
        if any(len(row) > 1 and max(map(len, row)) == 1 for row in above):
            return False  # A row of single letters above it is no title.
        like_arcs = list(filter(self.is_arc, above))
        if not like_arcs:
            return True
        # A title such as "Roads of 2024" looks like an arc.
        return len(like_arcs) < 3 and names_ends(cells) and not any(map(self.comes_again, like_arcs))

    def _likeness(self, r: int) -> tuple[bool, float]:
        """Return a sort key: naming both ends counts first, then being as wide as the arcs, and the share of known names."""
        cells = self.rows[r]
        known = sum(bool(end_of_arc(name) or names_weight(name)) for name in cells)
        for_width = 1 if len(cells) >= self.width else 0
        return names_ends(cells), for_width + known / len(cells)

    def find_arcs(self) -> tuple[int, bool]:
        """Return the row where the arcs begin, and whether the one before is a header rather than a title."""
        if (header := self.known_header()) is not None:
            return header + 1, True
        first = next((r for r, cells in enumerate(self.rows) if self.is_arc(cells)), None)
        if first is None:  # without numbers, only its length tells a title
            cells = self.rows[0]
            is_phrase = len(cells) > self.width + 1 or (len(cells) == 1 and " " in cells[0])
            is_title = is_phrase and not self.comes_again(cells) and len(self.rows) > 2
            return (1 if is_title else 0), False
        # Going up from the first clear arc, the first row that is no part of the graph ends the titles.
        for r in reversed(range(first)):
            cells = self.rows[r]
            lone = len(cells) == 1 and " " not in cells[0]
            letters = len(cells) < 4 and all(
                len(cell) == 1 and cell.isalpha() for cell in cells[:2] + self.rows[first][:2]
            )
            numbers = all(map(is_numeric, cells)) or "nan" in map(str.lower, cells)
            if not (lone or letters or numbers or self.comes_again(cells)):
                return r + 1, len(cells) == self.width and r + 1 == first
        return 0, False


def read(page: Page, draft: Draft) -> None:
    rows = page.table(draft)
    is_chosen = draft.forced or (draft.asked.ends and draft.offered != "ends")
    if not is_chosen and (shape := matrix_shapes.find(rows)):
        body = rows[shape.start : shape.end]
        most_rows = (
            3 if matrix_shapes.has_blank_diagonal(body, 0) else 6
        )  # A small square may be arcs by chance.
        if shape.top or shape.side or len(body) > most_rows:
            raise UnfitError("this is a matrix")
        draft.rate(Fit.UNUSUAL)
    read_rows(rows, draft)


def read_rows(rows: list[Row], draft: Draft) -> None:
    start, headed = _Top(rows).find_arcs()
    top = start - 1 if headed else start
    set_aside(rows[:top], draft)
    rows = _without_end_mark(rows[top:], draft)
    read_arcs(rows, draft, headed=headed, find_ends=True)
    ends = draft.joined_vertices() if draft.alone else set()
    if not headed and not draft.edges and len(draft.vertices) > 1:
        draft.rate(Fit.ODD)
    elif not headed and any(is_whole(name) or name in ends for name in draft.alone):  # a count, or adjacency
        draft.rate(Fit.UNUSUAL)


def _without_end_mark(rows: list[Row], draft: Draft) -> list[Row]:
    at, cells = rows[-1]
    words = filled(cells)
    is_mark = len(rows) > 2 and (set(words) == {"-1"} or (set(words) == {"0"} and len(words) > 1))
    if not is_mark or any(words[0] in other[:2] for _, other in rows[:-1]):
        return rows
    draft.roles[at] = "the end mark"
    return rows[:-1]


def read_arcs(rows: list[Row], draft: Draft, *, headed: bool, find_ends: bool = False) -> None:
    """Read rows that are arcs, below a header if `headed`. Without `find_ends` the first two cells are the ends."""
    draft.tabular, draft.has_header = True, headed
    top_line, top_cells = rows[0]
    header = filled(top_cells) if headed else []
    body = (
        [(at, cells) for at, cells in rows if cells != top_cells] if headed else rows
    )  # A header may be repeated.
    if not body:
        raise InputError(f"there is a header, {quoted(' '.join(header))}, but no arc below it")
    sample = [filled(cells) for _, cells in body[:_SAMPLE]]
    width = _usual_width(sample)
    if not headed:
        width = 3 if width == 2 and 3 in map(len, sample) else width
    elif width == len(header) + 1 and all(cells[0] == str(r) for r, (_, cells) in enumerate(body[:9], 1)):
        header = ["", *header]  # R gives its column of row numbers no name.
    unnamed = [] if len(header) > 2 else [f"column {c + 1}" for c in range(len(header), width)]
    names = list(distinct(header + unnamed))
    complete = [cells for _, cells in body[:_SAMPLE] if len(cells) >= len(names)]
    table = [[cells[c] for cells in complete] for c in range(len(names))]
    tail, head = columns.choose_ends(names, table, draft) if find_ends else (0, 1)
    roles = {tail: "tail", head: "head"}
    if find_ends:
        draft.columns = [Column(name, tuple(table[c][:3]), roles.get(c, "")) for c, name in enumerate(names)]
    if len(body) == 1 and not headed and (sum(map(is_numeric, sample[0])) > 4 or len(sample[0]) > 9):
        raise draft.error(top_line, "expected an arc a line, but found one long line")
    if headed and not draft.asked.ends and names_weight(names[head]) and names[head] != "w":
        raise draft.error(top_line, f"beside {quoted(names[head])} there must be two columns of vertices")
    is_in_words = any(re.search(r"\w\w", name) for name in header)  # `u v` may be an arc
    if find_ends and is_in_words and names_ends(header) and is_header(header):
        draft.names_are_stated, draft.fit = True, Fit.STATED
    if is_header(header) and (is_in_words or any(map(is_numeric, sample[0][2:]))):
        notes = re.findall(r"\(.*?\)", " ".join(header))  # as in `km (both ways)`
        take_remark(Remark(top_line, " ".join(notes), "a statement"), draft)
    elif headed:
        take_remark(Remark(top_line, " ".join(header), "a header"), draft)
    columns.choose_weight(names, table, (tail, head), draft)
    if headed:
        say = draft.notices.append if is_header(header) or draft.asked.ends else draft.guess
        ends = f"; each arc goes from {quoted(names[tail])} to {quoted(names[head])}" if find_ends else ""
        say(f"The header is {draft.place(top_line)}{ends}.")
        draft.roles[top_line] = "the header"
    elif (tail, head) != (0, 1):
        draft.notices.append(f"Each arc goes from {names[tail]} to {names[head]}.")
    _add_arcs(body, names, tail, head, draft)
    directions.apply(draft)


def _take_marks(body: list[Row], named_columns: list[tuple[int, str]], draft: Draft) -> None:
    """Take the start and the goal from the columns in which we save them, each with one filled cell."""
    for c, name in named_columns:
        if name in MARK_NAMES.values():
            mark = next((cells[c] for _, cells in body if c < len(cells) and cells[c]), "")
            if mark:
                draft.take_mark(name, tidy(unescaped(mark)))


def _type_column(body: list[Row], named_columns: list[tuple[int, str]]) -> int | None:
    """Return Gephi's column Type, if there is one and it holds directions."""
    c = next((c for c, name in named_columns if name.lower() == "type"), None)
    if c is not None and any(c < len(cells) and cells[c].lower() in _TYPES for _, cells in body[:50]):
        return c
    return None


def _add_arcs(body: list[Row], names: list[str], tail: int, head: int, draft: Draft) -> None:
    width = len(names)
    axes = {c: found for c, name in enumerate(names) if (found := axis(name))}
    others = [(c, name) for c, name in enumerate(names) if c not in (tail, head, *axes)]
    _take_marks(body, others, draft)
    kind = _type_column(body, others)
    others = [(c, name) for c, name in others if name not in MARK_NAMES.values() and c != kind]

    @cache
    def vertex(cell: str) -> str:
        name = tidy(unescaped(cell))
        draft.mention(name)
        return name

    for at, cells in body:
        if len(cells) != width:
            if any(cells[width:]):
                found = quoted(" ".join(cells))
                raise draft.error(
                    at, f"{found} has {len(filled(cells))} fields, but the other rows have {width}"
                )
            cells = (cells + [""] * width)[:width]
        one_way = None if kind is None else _TYPES.get(cells[kind].lower())
        data = {name: cells[c] for c, name in others}
        if cells[tail] and cells[head]:
            draft.edge(at, vertex(cells[tail]), vertex(cells[head]), data, one_way)
        elif cells[tail] and not any(data.values()):
            draft.mention_alone(at, vertex(cells[tail]))
            draft.directed = draft.directed if one_way is None else one_way
        else:
            missing = "end" if cells[tail] else "start"
            raise draft.error(at, f"the arc {quoted(' '.join(filter(None, cells)))} has no {missing}")
        for end, role in ((tail, "tail"), (head, "head")) if axes else ():
            point = position({name: cells[c] for c, name in axes.items() if end_of_arc(names[c]) == role})
            if point and cells[end]:
                draft.positions[vertex(cells[end])] = point
    draft.remark_on_lone_vertices()
