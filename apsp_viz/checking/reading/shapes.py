"""Tells which shape a section has, from its heading and its first column, and has it read.

The shapes are tried in this order: a column for each vertex; a list of distances in each row; a row for each settled
vertex, in order; a line for each vertex, which is *turned* into columns; and rows of distances with no heading.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from apsp_viz.checking.reading.cells import Heading, Vocabulary
from apsp_viz.checking.reading.grid import Cell, Line
from apsp_viz.checking.reading.lists import is_in_order, read_lists, read_order
from apsp_viz.checking.reading.markup import plain
from apsp_viz.checking.reading.placing import padded, placed
from apsp_viz.checking.reading.roles import role_of, says_result, says_start
from apsp_viz.checking.reading.rounds import Part, read_rounds, rises
from apsp_viz.checking.reading.sections import Section, heads_vertices, names_all, vertex_columns
from apsp_viz.errors import InputError
from apsp_viz.files.parsing.majority import is_half_or_more, is_most
from apsp_viz.words import listed

_HISTORIES = "it is not plain which round each distance belongs to; write a cell for every round until the vertex is settled"

# Distances fall from round to round. One slip makes one rise, so it takes two more rises to rule out a direction.
_CLEAR_LEAD = 2

Grid = list[list[Cell]]  # the heading, then the rows


def _transposed(grid: Grid) -> Grid:
    return [list(cells) for cells in zip(*grid, strict=True)]


def _counts_lines(column: list[Cell]) -> bool:
    """Say whether the column only numbers the lines, from 0 or from 1."""
    numbers = [plain(cell.text).rstrip(".") for cell in column[1:]]
    counts_up = any(numbers == [str(at + first) for at in range(len(numbers))] for first in (0, 1))
    return counts_up and role_of(column[0].text) in ("", "count")


class Shapes:
    def __init__(self, words: Vocabulary, source: int, *, settles: bool) -> None:
        self.words, self.source, self.settles = words, source, settles
        self.assumed: list[str] = []

    def read(self, section: Section) -> Part | None:
        """Return None if the section has no shape that is known."""
        head, words = section.head, self.words
        if head and heads_vertices(head, words, self.source):
            if not section.body:
                raise InputError("the table has a heading, but no row of distances under it")
            return self._with_columns(section, head)
        if not section.body:
            return None
        grid = self._rectangle(section)
        if head and (part := read_lists(grid, words, settles=self.settles)):
            return part
        self._refuse_missing_columns(grid)
        place = self._naming_column(grid)
        if place is None:
            return self._headless(section)
        if self.settles and self._is_order(grid, place):
            return read_order(grid, place, words)
        if not self._names_each_once(grid, place):
            return self._headless(section)
        self._refuse_histories(section)
        return self._turned(grid, place, section.title)

    def _with_columns(self, section: Section, head: Line) -> Part:
        grid = placed(head, section.body, self.words, self.source)
        headed = vertex_columns([cell.text for cell in grid[0]], self.words)
        columns = {at: each for at, each in headed.items() if not self._is_settled_set(grid, at, each)}
        is_bare = not any(each.role for each in columns.values())
        if is_bare and 0 not in columns and self._names_each_once(grid, 0):
            # The vertices stand both above and beside, so only the distances tell which way the rounds run.
            down = rises([[cells[at] for at in columns] for cells in grid[1:]], self.words)
            across = rises(_transposed([cells[1:] for cells in grid[1:]]), self.words)
            if down >= across + _CLEAR_LEAD:
                return self._turned(grid, 0, section.title)
        return read_rounds(
            grid, columns, section.row_titles(), self.words, settles=self.settles, is_turned=False
        )

    def _is_settled_set(self, grid: Grid, at: int, heading: Heading) -> bool:
        """Say whether a column that is headed like the source, S or u, holds the settled or the chosen vertices instead."""
        if heading != Heading(self.source) or not role_of(grid[0][at].text):
            return False
        texts = [cells[at].text for cells in grid[1:]]
        holds_names = all(self.words.members(text) and not self.words.is_distance(text) for text in texts)
        return holds_names and any(self.words.entry(cell).is_finite for cell in grid[1])

    def _rectangle(self, section: Section) -> Grid:
        """Return the heading and the rows, all equally long. The heading is blank if the section has none."""
        head, body = section.head, section.body
        width = max(len(line.cells) for line in body)
        if head is None or (head.is_spaced and len(head.cells) > width + 1):
            return [[Cell("", 0)] * width, *(padded(line, width) for line in body)]
        if head.is_spaced and len(head.cells) > width:
            return placed(head, body, self.words, self.source)
        filled = [[cell for cell in line.cells if cell.text] for line in (head, *body)]
        if all("\t" in line.text for line in body) and len(set(map(len, filled))) == 1:
            return filled  # Programs print several tabs to line their columns up.
        heading = [Cell("", head.number)] * (width - len(head.cells)) + head.cells
        return [heading, *(padded(line, len(heading)) for line in body)]

    def _naming_column(self, grid: Grid) -> int | None:
        """Return the first column that names a vertex in most rows, and is not headed as something else."""
        for at, above in enumerate(grid[0][:3]):
            named = sum(self._vertex(cells[at]) is not None for cells in grid[1:])
            if role_of(above.text) in ("", "vertex", "known") and is_most(named, len(grid) - 1):
                return at
        return None

    def _vertex(self, cell: Cell) -> int | None:
        heading = self.words.heading(cell.text)
        return heading.vertex if heading else self.words.chosen(cell.text)

    def _is_order(self, grid: Grid, place: int) -> bool:
        roles = [role_of(cell.text) for cell in grid[0]]
        has_one_value = roles.count("distance") == 1 or ("distance" not in roles and "f" in roles)
        return has_one_value and roles.count("count") <= 1 and is_in_order(grid, place)

    def _names_each_once(self, grid: Grid, place: int) -> bool:
        """Say whether the column names every vertex once. Under the heading "vertex", it may list only those reached."""
        named = [v for cells in grid[1:] if (v := self._vertex(cells[place])) is not None]
        if len(set(named)) < len(named):
            return False
        if names_all(set(named), self.words, self.source):
            return True
        has_columns = heads_vertices(Line(0, "", grid[0]), self.words, self.source)
        return role_of(grid[0][place].text) == "vertex" and len(named) == len(grid) - 1 and not has_columns

    def _refuse_missing_columns(self, grid: Grid) -> None:
        """Refuse a heading that names most of the vertices, with distances that fall below them."""
        graph = self.words.graph
        columns = vertex_columns([cell.text for cell in grid[0]], self.words)
        values = [[cells[at] for at in columns] for cells in grid[1:]]
        falls_downwards = rises(_transposed(values), self.words) >= rises(values, self.words) + _CLEAR_LEAD
        if len(columns) > max(2, graph.n // 2) and falls_downwards:
            named = {self.source, *(each.vertex for each in columns.values())}
            missing = listed(label for v, label in enumerate(graph.labels) if v not in named)
            raise InputError(f"line {grid[0][0].line} of the table has no column for {missing}")

    def _refuse_histories(self, section: Section) -> None:
        """Refuse lines that list only the values that a vertex has had, with no cell for the rounds between.

        A round settles one vertex, so in a table with a cell for each round no two short lines are equally long.
        """
        rows = [line for line in section.body if line.is_spaced]
        lengths = [len(line.cells) for line in rows]
        short = [length for length in lengths if length < max(lengths)]
        are_distances = all(self.words.is_distance(text) for line in rows for text in line.texts[1:])
        if are_distances and len(set(short)) < len(short):
            raise InputError(_HISTORIES)

    def _turned(self, grid: Grid, place: int, title: str) -> Part:
        """Read a line for each vertex: its columns are rounds, or the distance, predecessor and "known" of one."""
        names = {at: self._vertex(cells[place]) for at, cells in enumerate(grid) if at}
        columns = {at: Heading(v) for at, v in names.items() if v is not None}
        for at in names.keys() - columns.keys():
            name = grid[at][place]
            if role_of(name.text) == "" and any(self.words.entry(cell).is_finite for cell in grid[at]):
                raise InputError(
                    f"line {name.line} of the table: {plain(name.text)[:30]!r} is no vertex of this graph"
                )
        columns_of_text = _transposed(grid)
        turned = [columns_of_text[place]]
        for at, cells in enumerate(columns_of_text):
            if at != place and any(cell.text for cell in cells) and not (at < place and _counts_lines(cells)):
                turned.append(cells)
        unchecked = self._set_aside_other_numbers(turned)
        titles = [title if at == 0 else "" for at in range(len(turned) - 1)]
        part = read_rounds(turned, columns, titles, self.words, settles=self.settles, is_turned=True)
        part.unchecked.extend(unchecked)
        if len(part.rows) != 1:
            return part
        part.rows[0].label = title
        return part._replace(unit="Table")

    def _set_aside_other_numbers(self, turned: Grid) -> list[str]:
        """Remove and name the columns of numbers that are no rounds. If there are only a few, their headings must tell."""
        numeric = [cells for cells in turned[1:] if self._could_be_round(cells)]
        are_many = len(numeric) > 3 or len(numeric) >= self.words.graph.n
        has_distance_heading = any(role_of(cells[0].text) == "distance" for cells in numeric)
        if len(numeric) < 2 or (are_many and not has_distance_heading):
            return []
        unclear = [cells for cells in numeric if not self._heads_round(cells[0].text)]
        if len(unclear) == len(numeric):
            raise InputError(
                f"line {numeric[0][1].line} of the table has several numbers, and no heading says which is the "
                "distance; head its column Distance, or number the rounds"
            )
        for cells in unclear:
            turned.remove(cells)
        return [f"the column {plain(cells[0].text)[:30]!r}" for cells in unclear]

    def _could_be_round(self, column: list[Cell]) -> bool:
        heading, *cells = column
        values = sum(self.words.has_value(cell.text) for cell in cells)
        is_something_else = role_of(heading.text) in ("parent", "known", "f", "h", "other")
        return not is_something_else and is_half_or_more(values, len(cells))

    def _heads_round(self, text: str) -> bool:
        names_vertices = bool(self.words.members(text)) or self.words.chosen(text) is not None
        counts = bool(re.search(r"\d|after|first|second|third", text, re.IGNORECASE))
        return (
            names_vertices or counts or says_start(text) or says_result(text) or role_of(text) == "distance"
        )

    def _headless(self, section: Section) -> Part | None:
        """Read rows that all end in a distance for each vertex."""
        n, body = self.words.graph.n, section.body
        width = max(len(line.cells) for line in body)
        values = [line.cells[-n:] for line in body]
        if section.head or any(len(cells) < n for cells in values) or width > n + 2:
            return None
        distances = sum(self.words.is_distance(cell.text) for cells in values for cell in cells)
        if not is_most(distances, n * len(body)):
            return None
        first = width - n
        grid = [[Cell("", 0)] * width]
        for number, line in enumerate(body):
            lead = padded(line._replace(cells=line.cells[:-n]), first)
            if lead and not self._is_label(lead[-1], number):
                return None  # There are more distances than vertices.
            grid.append(lead + line.cells[-n:])
        order = self._order_of_columns(values)
        names = ", ".join(self.words.graph.labels[v] for v in order)
        self.assumed.append(f"The table has no heading, so its columns were taken as {names}.")
        columns = {first + at: Heading(v) for at, v in enumerate(order)}
        return read_rounds(
            grid, columns, section.row_titles(), self.words, settles=self.settles, is_turned=False
        )

    def _is_label(self, cell: Cell, number: int) -> bool:
        """Say whether the cell names vertices, is words, or counts the rows from 0 or from 1."""
        value = self.words.entry(cell).value
        return bool(self.words.members(cell.text)) or value in (None, number, number + 1)

    def _order_of_columns(self, values: Grid) -> Sequence[int]:
        """Take the vertices by name, unless the graph's own order better fits the source's 0 and its neighbours' first values."""
        graph = self.words.graph
        by_name = self.words.by_name
        near = {self.source, *(graph.arcs[a].head for a in graph.out[self.source])}

        def misfit(order: Sequence[int]) -> int:
            rows = [
                {v: self.words.entry(cell) for v, cell in zip(order, cells, strict=True)} for cells in values
            ]
            reached = [{v for v, entry in row.items() if entry.is_finite} for row in rows]
            first = next((vertices for vertices in reached if len(vertices) > 1), near)
            source_misfits = 0 if rows[0][self.source].value == 0 else 1
            return len(near - first) + source_misfits

        return min(by_name, range(graph.n), key=misfit)
