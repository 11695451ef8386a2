"""Other ways in which courses lay out the rounds of Dijkstra and A*, put into the layout of the page's grid.

In the grid, round 1 chooses the source, and a row has its round's vertex and then the distances after that round.
A student who keeps to her textbook's layout has made no slip of the algorithm, but every row of hers looks wrong.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple


class Relaid(NamedTuple):
    rows: list[list[str]]
    note: str  # tells the student what was moved


def other_layouts(rows: list[list[str]], start: list[str], first_round: list[str]) -> Iterator[Relaid]:
    """Yield the rows as they would be in the grid, for each other layout that their first row allows.

    `start` are the distances before round 1, and `first_round` is the right row for that round.
    """
    rows = [row for row in rows if any(row)]
    if not rows:
        return
    vertices, distances = [row[0] for row in rows], [row[1:] for row in rows]
    source = first_round[0]
    if vertices[0] not in ("", source):
        yield Relaid(
            _joined([source, *vertices], distances),
            "Each of your rows names the vertex of the next round, so the names are shown one row lower.",
        )
        yield Relaid(
            [first_round, *rows], f"You began with the round after {source}'s, so round 1 was put in."
        )
    elif distances[0] == start:
        yield Relaid(
            _joined(vertices, distances[1:]),
            "Each of your rows has the distances before its round, so they are shown one row higher.",
        )


def _joined(vertices: list[str], distances: list[list[str]]) -> list[list[str]]:
    """A vertex that is left over gets the last distances again, since a run's last round changes nothing."""
    padded = distances + distances[-1:]
    return [[vertex, *row] for vertex, row in zip(vertices, padded, strict=False)]
