"""The graphs that a grid could soundly be read as. A vertex is (row, column)."""

from __future__ import annotations

import ast
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations, product
from typing import Any, NamedTuple, TypeAlias

from apsp_viz.watching.graph_readings import GraphReading, Layout
from apsp_viz.watching.syntax import literal, walk
from apsp_viz.watching.values import SCALARS, is_number, may_stand_for_infinity

Cell: TypeAlias = tuple[int, int]
Moves: TypeAlias = frozenset[Cell]

_EIGHT = frozenset(product((-1, 0, 1), (-1, 0, 1))) - {(0, 0)}
_FOUR = frozenset(move for move in _EIGHT if 0 in move)
_RIGHT_AND_DOWN = frozenset({(0, 1), (1, 0)})
_MOST_KINDS = 5  # of cell, in a grid that is a maze
_TERRAIN_SIGNS = "#Xx*%@█01"  # Even one of these is a wall or a floor, and marks no start or goal.


class Rules(NamedTuple):
    """How one moves in a grid."""

    moves: Moves
    walls: frozenset[Any]
    pays: bool  # whether a step costs what the cell that it enters holds, or else 1
    diagonal: float = 1  # the factor for a diagonal step
    cuts_corners: bool = True
    are_moves_known: bool = True  # whether the moves were found in the program, or only guessed

    def reading(self, rows: list[Any], unusual: int = 0) -> GraphReading:
        cells = {
            (r, c): each for r, row in enumerate(rows) for c, each in enumerate(row) if each not in self.walls
        }
        arcs = []
        for (r, c), (down, right) in product(cells, sorted(self.moves)):
            head, is_diagonal = (r + down, c + right), abs(down) == abs(right)
            cuts_a_corner = is_diagonal and not ((r + down, c) in cells and (r, c + right) in cells)
            if head in cells and (self.cuts_corners or not cuts_a_corner):
                weight = cells[head] if self.pays else 1
                arcs.append(((r, c), head, weight * self.diagonal if is_diagonal else weight))
        walls = f", walls of {' and '.join(sorted(map(repr, self.walls)))}" if self.walls else ""
        cost = "what the cell that it enters holds" if self.pays else "1"
        diagonals = ", or √2 times that on a diagonal" if self.diagonal != 1 else ""
        form = f"a grid with {len(self.moves)} moves{walls}, where a step costs {cost}{diagonals}"
        positions = tuple((float(c), float(-r)) for r, c in cells)
        return GraphReading(
            list(cells),
            arcs,
            form,
            Layout("grid", rules=self),
            unusual,
            weighted=self.pays,
            positions=positions,
        )


def is_grid(value: Any) -> bool:
    if (
        not isinstance(value, list | tuple)
        or not value
        or not all(isinstance(row, list | tuple | str) for row in value)
    ):
        return False
    return len(set(map(len, value))) == 1 and all(type(each) in SCALARS for row in value for each in row)


def grid_readings(rows: Any, source: Cell, moves: Moves | None) -> Iterator[GraphReading]:
    """Yield the readings in which the source is no wall. If the moves are not known, the usual ones are tried."""
    r, c = source
    if not (0 <= r < len(rows) and 0 <= c < len(rows[0])):
        return
    counts = Counter(each for row in rows for each in row)
    for rank, tried in enumerate([moves] if moves else [_FOUR, _EIGHT, _RIGHT_AND_DOWN]):
        has_diagonals = any(abs(down) == abs(right) for down, right in tried)
        styles = list(product((1, math.sqrt(2)), (True, False))) if has_diagonals else [(1, True)]
        for (walls, pays), (diagonal, cuts_corners) in product(_terrains(counts), styles):
            if rows[r][c] not in walls:
                rules = Rules(tried, walls, pays, diagonal, cuts_corners, are_moves_known=moves is not None)
                yield rules.reading(rows, unusual=rank if cuts_corners else rank + 1)


def _terrains(counts: Counter[Any]) -> Iterator[tuple[frozenset[Any], bool]]:
    """Yield each set of values that may be the walls, and whether the other values are then costs."""
    if len(counts) <= _MOST_KINDS:
        # A letter that stands once marks a start or a goal.
        kinds = [
            each for each in counts if type(each) is not str or counts[each] > 1 or each in _TERRAIN_SIGNS
        ]
        yield from ((frozenset([each]), False) for each in kinds)
        if len(kinds) == 3:
            yield from ((frozenset(pair), False) for pair in combinations(kinds, 2))
        if len(kinds) <= 1:
            yield frozenset(), False
    others = frozenset(each for each in counts if not is_number(each) or each < 0 or each == math.inf)
    numbers = [each for each in counts if each not in others]
    if len(numbers) > 1:
        yield others, True
        yield from ((others | {each}, True) for each in numbers if each == 0 or may_stand_for_infinity(each))


def moves_in(code: list[ast.AST], constants: Iterable[Any]) -> Moves | None:
    """Find the steps that the program lists: as pairs, as two lists of offsets, or as `(row + 1, column)`."""
    displays = (node for node in walk(code) if isinstance(node, ast.List | ast.Tuple | ast.Dict | ast.Set))
    offsets = []
    for value in [*constants, *map(literal, displays)]:
        if not isinstance(value, list | tuple | dict | set):
            continue
        members = list(value.values() if isinstance(value, dict) else value)
        if len(members) > 1 and all(_are_steps(each) and len(each) == 2 for each in members):
            return frozenset(map(tuple, members)) - {(0, 0)}
        if len(members) > 2 and _are_steps(members) and min(members) < 0:
            offsets.append(members)
    if len(offsets) == 2 and len(offsets[0]) == len(offsets[1]) >= len(_FOUR):
        return frozenset(zip(*offsets, strict=True))
    written = set(_steps_written_out(code))
    return next((moves for moves in (_EIGHT, _FOUR) if moves <= written), None)


def lists_moves(value: Any) -> bool:
    """Tell whether it is like [(1, 0), (-1, 0), (0, 1), (0, -1)], which could pass for a small grid or for arcs."""
    moves = moves_in([], [value]) if is_grid(value) else None
    return bool(moves and all((-down, -right) in moves for down, right in moves))


def _steps_written_out(code: list[ast.AST]) -> Iterator[tuple[int | None, ...]]:
    """Yield (1, 0) for each `(r + 1, c)` and each `visit(r + 1, c)`."""
    for node in walk(code):
        if isinstance(node, ast.Tuple | ast.List):
            yield tuple(map(_step, node.elts[:2]))
        elif isinstance(node, ast.Call):
            yield tuple(map(_step, node.args[:2]))


def _are_steps(value: Any) -> bool:
    """Tell whether it lists small offsets. A knight moves by as much as 2."""
    return isinstance(value, list | tuple) and all(type(each) is int and abs(each) <= 2 for each in value)


def _step(node: ast.expr) -> int | None:
    if isinstance(node, ast.BinOp) and literal(node.right) == 1:
        return {ast.Add: 1, ast.Sub: -1}.get(type(node.op))
    return 0 if isinstance(node, ast.Name | ast.Subscript | ast.Attribute) else None
