"""Checks a predecessor or a whole route. Any that gives the distance is right."""

from __future__ import annotations

from itertools import pairwise
from typing import TypeAlias

from apsp_viz.checking.rules import Position, Rules
from apsp_viz.exact import INF, Distance

Held: TypeAlias = frozenset[tuple[int, Distance]]  # each cell with every value that it has had
Links: TypeAlias = frozenset[tuple[int, int]]  # predecessors, each with the cell that it is given for

_NOBODY = -1  # the predecessor in a route that is missing, or that does not begin at the source


def wrong_links(
    rules: Rules, cell: int, route: tuple[int, ...], value: Distance, position: Position, held: Held
) -> Links:
    """Return the steps of a route that do not give their distance."""
    v, root = cell % rules.graph.n, rules.root(cell)
    row = cell - v  # the first cell of a matrix's row, and otherwise 0

    def gives(tail: int, head: int, distance: Distance) -> bool:
        """Say whether an arc gives the head this distance, from some value that the tail has had."""
        weights = (arc.weight for _, arc in rules.graph.leaving(tail) if arc.head == head)
        return any((row + tail, distance - weight) in held for weight in weights)

    needs_none = value == INF or (v == root and value == 0)
    # Programs fill such a cell with the source, the vertex itself, or 0.
    if needs_none and len(route) <= 1 and all(u in (root, v) or rules.name[u] == "0" for u in route):
        return frozenset()
    if not route or (len(route) > 1 and route[0] != root):
        return frozenset([(_NOBODY, cell)])
    wrong = {
        (tail, row + head) for tail, head in pairwise(route) if not gives(tail, head, position.d[row + head])
    }
    if value == INF or not gives(route[-1], v, value) or not rules.may_precede(route[-1], position):
        wrong.add((route[-1], cell))
    return frozenset(wrong)
