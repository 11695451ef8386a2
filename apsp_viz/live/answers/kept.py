"""Graphs that are too large for a link. The page keeps a copy of each, and sends it with every call that names it."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import TypeAlias

from apsp_viz.errors import InputError
from apsp_viz.files.packing import pack
from apsp_viz.files.squeezing import squeeze
from apsp_viz.files.writers import to_json
from apsp_viz.graphs.model import Graph
from apsp_viz.requests.kept import Files, graph_as_bytes, graph_in_copy, graph_named, name_of

Copies: TypeAlias = Mapping[str, str]  # by the graphs' names in a request

_graph_in = lru_cache(maxsize=2)(graph_in_copy)


def recipe_and_copy(graph: Graph) -> tuple[str, str]:
    """Return the graph's name in a request, and the copy to keep. That is empty if the name holds the whole graph."""
    try:
        return pack(graph), ""
    except InputError:
        copy = squeeze(to_json(graph).encode())
        return name_of(copy.encode()), copy


def graph_from(recipe: str, copies: Copies) -> Graph:
    return _graph_in(copies[recipe]) if recipe in copies else graph_named(recipe)


def files_of(copies: Copies) -> Files:
    return {name: graph_as_bytes(_graph_in(copy)) for name, copy in copies.items()}
