"""Small random grids with the same rules as a program's own, and the ways to make one smaller."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from random import Random
from typing import Any, NamedTuple

from apsp_viz.watching.answers import Question
from apsp_viz.watching.grids import Cell, Rules
from apsp_viz.watching.objects import Objects
from apsp_viz.watching.testing.building import Build, Builder, Maker, Role, shown
from apsp_viz.watching.testing.cases import UNREACHABLE, FreeEnds
from apsp_viz.watching.testing.entries import CannotTest, Entry
from apsp_viz.watching.testing.shapes import fresh, like
from apsp_viz.watching.values import hashable

_SIDES = range(2, 6)  # without a wall that runs all round
_LARGEST_EXAMPLE = 150  # cells. The size of the program's own grid is tried too, up to this.


class Maze(NamedTuple):
    rows: tuple[tuple[Any, ...], ...]
    source: Cell
    goal: Cell

    @property
    def size(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])


@dataclass
class Mazes:
    """The grids that a search is meant for. It has the methods of `Graphs`."""

    example: Maze
    question: Question  # the example's
    has_goal: bool

    @property
    def rules(self) -> Rules:
        rules: Rules = self.question.reading.layout.rules
        return rules

    @property
    def allowed(self) -> set[str]:
        return {UNREACHABLE} if self.rules.walls else set()

    @cached_property
    def floors(self) -> list[Any]:
        kinds = {each for row in self.example.rows for each in row}
        return sorted(kinds - self.rules.walls - set(self.question.names), key=str)

    @cached_property
    def border(self) -> int:
        """The thickness of the wall that runs all round: 1 or 0. With one, the program need not mind the edges."""
        rows = self.example.rows
        rim = {*rows[0], *rows[-1], *(row[0] for row in rows), *(row[-1] for row in rows)}
        return 1 if rim - set(self.question.names) <= self.rules.walls else 0

    @property
    def sizes(self) -> list[tuple[int, int]]:
        height, width = self.example.size
        sides = [side + 2 * self.border for side in _SIDES]
        # A program whose own grid is square may be meant for no other shape.
        found = {(a, b) for a in sides for b in sides if a == b or height != width}
        if height * width <= _LARGEST_EXAMPLE:
            found.add((height, width))
        return sorted(found, key=lambda size: (math.prod(size), size))

    def describe(self, sizes: list[tuple[int, int]]) -> str:
        least, most = ("×".join(map(str, size)) for size in (sizes[0], sizes[-1]))
        span = f"{least} to {most}" if len(sizes) > 1 else least
        shape = "square grids" if all(height == width for height, width in sizes) else "grids"
        return f"{shape} of {span} cells, with the same moves and kinds of cell as its own"

    def measure(self, maze: Maze) -> str:
        return f"{maze.size[0]}×{maze.size[1]} cells"

    def drawn(self, maze: Maze) -> list[list[Any]]:
        """Return the maze's rows, with the letters that mark the start and the goal in the example."""
        rows = [list(row) for row in maze.rows]
        for letter, cell in self.question.names.items():
            for own, (r, c) in ((self.example.source, maze.source), (self.example.goal, maze.goal)):
                if cell == own:
                    rows[r][c] = letter
        return rows

    def pose(self, maze: Maze) -> tuple[Question, Any]:
        own, (r, c) = self.question, maze.source
        offset = maze.rows[r][c] if own.offset and self.rules.pays else own.offset
        return Question(
            self.rules.reading(list(maze.rows)), maze.source, offset, {}, own.is_flipped
        ), maze.goal

    def home(self, size: tuple[int, int]) -> Maze:
        """Return an open grid whose ends stand as near to their corners as the example's do."""

        def placed(cell: Cell) -> Cell:
            r, c = (
                at if 2 * at < old else at - old + new
                for at, old, new in zip(cell, self.example.size, size, strict=True)
            )
            return r, c

        rows = self._filled(size, lambda: self.floors[-1])
        return Maze(rows, placed(self.example.source), placed(self.example.goal))

    def _filled(self, size: tuple[int, int], cell: Any) -> tuple[tuple[Any, ...], ...]:
        height, width = size
        wall = min(self.rules.walls, key=str, default=None)
        inside = [range(self.border, side - self.border) for side in size]
        return tuple(
            tuple(cell() if r in inside[0] and c in inside[1] else wall for c in range(width))
            for r in range(height)
        )

    def is_valid(self, maze: Maze) -> bool:
        height, width = maze.size
        ends = [(r, c) for r, c in (maze.source, maze.goal) if 0 <= r < height and 0 <= c < width]
        return len(set(ends)) == 2 and all(maze.rows[r][c] not in self.rules.walls for r, c in ends)

    def easy(self, size: tuple[int, int]) -> Iterator[Maze]:
        """Yield one corridor from the source to the goal, which any search gets right unless it knows only one size."""
        home, (height, width), border = self.home(size), size, self.border
        if not self.is_valid(home):
            home = home._replace(source=(border, border), goal=(height - 1 - border, width - 1 - border))
        if self.rules.walls and self.has_goal:
            (r0, c0), (r1, c1) = home.source, home.goal
            down = {(r, c0) for r in range(min(r0, r1), max(r0, r1) + 1)}
            across = {(r1, c) for c in range(min(c0, c1), max(c0, c1) + 1)}
            corridor, wall = dict.fromkeys(down | across, self.floors[-1]), min(self.rules.walls, key=str)
            rows = (tuple(corridor.get((r, c), wall) for c in range(width)) for r in range(height))
            home = home._replace(rows=tuple(rows))
        yield home

    def random(self, rng: Random, size: tuple[int, int], wanted: set[str], free: FreeEnds) -> Maze:
        walls = sorted(self.rules.walls, key=str)
        share_of_walls = 0.4 if UNREACHABLE in wanted else 0.2
        rows = self._filled(
            size, lambda: rng.choice(walls if rng.random() < share_of_walls and walls else self.floors)
        )
        home, (height, width) = self.home(size), size
        source, goal = ((rng.randrange(height), rng.randrange(width)) for _ in range(2))
        return Maze(rows, source if free.source else home.source, goal if free.goal else home.goal)

    def unavoidable(self, _size: tuple[int, int]) -> set[str]:
        return set()

    def features(self, maze: Maze) -> set[str]:
        question, goal = self.pose(maze)
        asked = [goal] if self.has_goal else question.reading.vertices
        return {UNREACHABLE} if any(question.distance(maze.source, v) == math.inf for v in asked) else set()

    def untied(self, _maze: Maze, _rng: Random) -> Iterator[Maze]:
        """A grid always has ties, so they are not counted."""
        return iter(())

    def smaller(self, maze: Maze) -> Iterator[Maze]:
        """Yield the maze with a row or a column less, or both, and then with a plainer cell."""
        height, width = maze.size
        inner_rows, inner_columns = (range(self.border, side - self.border) for side in maze.size)
        # To cut the row `height` or the column `width` is to cut none.
        for row, column in product([*inner_rows, height], [*inner_columns, width]):
            rows = tuple(line[:column] + line[column + 1 :] for r, line in enumerate(maze.rows) if r != row)
            source, goal = (
                (r - 1 if r > row else r, c - 1 if c > column else c) for r, c in (maze.source, maze.goal)
            )
            if (row, column) != (height, width) and rows and rows[0]:
                yield Maze(rows, source, goal)
        for r, c in product(inner_rows, inner_columns):
            held = maze.rows[r][c]
            plainer = self.floors[: self.floors.index(held)] if held in self.floors else self.floors[:1]
            for cell in plainer:
                line = (*maze.rows[r][:c], cell, *maze.rows[r][c + 1 :])
                yield maze._replace(rows=(*maze.rows[:r], line, *maze.rows[r + 1 :]))


class GridBuilder(Builder):
    def __init__(self, entry: Entry, objects: Objects, mazes: Mazes) -> None:
        super().__init__(entry, objects)
        self.mazes, self.example = mazes, mazes.example
        self.knows_its_size = self.has_constant(
            [side - step for side in self.example.size for step in (0, 1)]
        )
        self.prepare()

    def is_harmless(self, number: Any) -> bool:
        return super().is_harmless(number) or any(number in row for row in self.example.rows)

    def possible_roles(self, value: Any) -> Iterator[Role]:
        order = slice(None, None, -1 if self.mazes.question.is_flipped else 1)

        def cell(end: str, build: Build) -> Any:
            return like(value, getattr(build.case, end)[order])

        def coordinate(kind: str, axis: int, step: int, build: Build) -> Any:
            return getattr(build.case, kind)[axis] + step

        ends = ("source", "goal") if self.mazes.has_goal else ("source",)
        if isinstance(value, tuple | list):
            for end in ends:
                if hashable(value) == getattr(self.example, end)[order]:
                    yield Role(end, partial(cell, end))
        elif type(value) is int:
            for kind, axis in product(("size", *ends), (0, 1)):
                step = value - getattr(self.example, kind)[axis]
                if step == 0 or (kind == "size" and step == -1):  # It may be the last row or column.
                    yield Role(f"{kind} {axis}", partial(coordinate, kind, axis, step))

    def container_maker(self, value: Any, name: str) -> Maker | None:
        """Return a maker if the value has the grid's shape: it is the grid, or is filled alike but for the source."""
        plain, (height, width) = self.objects.plain(value), self.example.size
        if (
            not isinstance(plain, list | tuple)
            or len(plain) != height
            or not all(isinstance(row, list | tuple | str) and len(row) == width for row in plain)
        ):
            return None
        if [list(row) for row in plain] == self.mazes.drawn(self.example):
            self.has_graph = True
            return shown(name, lambda build: _grid_like(value, self.mazes.drawn(build.case)))
        cells = {(r, c): each for r, row in enumerate(plain) for c, each in enumerate(row)}
        first = cells.pop(self.example.source)
        filler = next(iter(cells.values()))
        if any(each != filler for each in cells.values()):
            if height > 2 and width > 2:  # A narrower one may be a list of moves.
                raise CannotTest(f"it is not plain what {name} should hold for another grid")
            return None

        def table(build: Build) -> Any:
            rows, columns = map(range, build.case.size)
            source = build.case.source
            return _grid_like(
                value, [[fresh(first if (r, c) == source else filler) for c in columns] for r in rows]
            )

        return table


def _grid_like(sample: Any, rows: list[list[Any]]) -> Any:
    return like(sample, (like(sample[0], row) for row in rows))
