"""Graphs and lessons that are too large for a link. A request names one by a digest of its bytes.

The bytes travel beside the request. They are always made by this program, from a graph that it has read itself, so
a visitor chooses what a pickle describes and never what it runs.
"""

from __future__ import annotations

import hashlib
import pickle
from collections.abc import Mapping
from types import MappingProxyType
from typing import TypeAlias

from apsp_viz.errors import InputError
from apsp_viz.files.reading import ReadOptions, read_bytes
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.files.squeezing import unsqueeze
from apsp_viz.graphs.limits import MAX_BYTES
from apsp_viz.graphs.model import Graph

PREFIX = "kept:"

Files: TypeAlias = Mapping[str, bytes]  # by the names that `name_of` gives
NO_FILES: Files = MappingProxyType({})


def is_kept(name: str) -> bool:
    return name.startswith(PREFIX)


def name_of(content: bytes) -> str:
    return PREFIX + hashlib.sha256(content).hexdigest()[:32]


def graph_as_bytes(graph: Graph) -> bytes:
    """Return the whole graph, with its ids and extras."""
    return pickle.dumps(graph)


def graph_named(recipe: str, files: Files = NO_FILES) -> Graph:
    if not is_kept(recipe):
        return graph_from_recipe(recipe)
    if recipe not in files:
        raise InputError("this link's graph was too large for a link, so it is not in it; open its file")
    graph: Graph = pickle.loads(files[recipe])
    return graph


def graph_in_copy(squeezed: str) -> Graph:
    """Read the copy that a browser has kept of such a graph: its JSON, squeezed."""
    try:
        return read_bytes(unsqueeze(squeezed, MAX_BYTES), options=ReadOptions(format="json")).graph
    except ValueError:
        raise InputError("this browser's copy of the graph is damaged; open its file") from None
