"""What solvers return."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from apsp_viz.exact import Distance


class Tree(NamedTuple):
    """Shortest paths from one source."""

    source: int
    distances: Sequence[Distance]  # by vertex; INF where there is no path
    parents: Sequence[int | None]  # by vertex: the last arc of its path, as an index in Graph.arcs


class NegativeCycle(NamedTuple):
    arcs: Sequence[int]  # in order, through no vertex twice
    dragged: frozenset[int]  # every vertex that it reaches: their distance is −∞


Answer: TypeAlias = list[Tree] | NegativeCycle
