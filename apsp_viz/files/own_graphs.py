"""Telling a user's own graphs apart, for the lists in which a browser keeps them."""

from __future__ import annotations

from itertools import islice

from apsp_viz.exact import show
from apsp_viz.files.outcome import describe
from apsp_viz.graphs.model import Graph

MAX_SIZE = 40_000  # vertices and edges


def title_of(graph: Graph) -> str:
    """Return a line by which its owner knows the graph in a list."""
    if grid := graph.extras.grid:
        return f"a grid of {grid.width} × {grid.height}, {graph.n:,} cells open"
    names = _first_few([label[:12] for label in graph.labels[:3]], graph.n)
    if not graph.edges:
        return f"{names} ({describe(graph)})"
    weights = _first_few([show(edge.weight)[:8] for edge in islice(graph.edges, 4)], len(graph.edges))
    return f"{names} ({describe(graph)}; weights {weights})"


def _first_few(texts: list[str], total: int) -> str:
    return ", ".join(texts) + ("…" if total > len(texts) else "")


def is_small_edit(old: Graph, new: Graph) -> bool:
    """Say whether the new graph keeps all but a fifth of the old one's vertices and edges, or of its cells."""
    if max(len(old.edges), len(new.edges)) > MAX_SIZE:
        return False
    before, after = _parts(old), _parts(new)
    return len(before - after) <= max(1, len(before) // 5)


def _parts(graph: Graph) -> set[object]:
    if grid := graph.extras.grid:
        return {(x, y, cell) for y, row in enumerate(grid.rows) for x, cell in enumerate(row)}
    return {*graph.labels, *((graph.labels[u], graph.labels[v], weight) for u, v, weight in graph.edges)}
