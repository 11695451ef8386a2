"""The graphs that a visitor drew, typed or opened. A run of small edits to one graph takes one place in the list."""

from __future__ import annotations

from typing import Any, NamedTuple

import streamlit as st

from apsp_viz.exact import spell
from apsp_viz.files.own_graphs import MAX_SIZE, is_small_edit, title_of
from apsp_viz.files.squeezing import squeeze
from apsp_viz.files.writers import to_json
from apsp_viz.graphs.model import Graph, PackedArcs
from apsp_viz.requests.kept import is_kept
from apsp_viz.ui.keeping.store import MAX_ENTRY, Shelf, name_for, text_of

MOST = 12
_DRAFT = "draft graph"
_ROOM_FOR_THE_REST = 1000  # characters of an entry, for its title, its recipe and its time


class Recent(NamedTuple):
    recipe: str
    title: str
    file: str  # If no link holds the graph: its JSON, squeezed. Empty if that is too large as well.


class _Draft(NamedTuple):
    recipe: str
    graph: Graph


def _parse(value: Any) -> Recent:
    return Recent(*(text_of(value[name]) for name in Recent._fields))


_SHELF = Shelf("graph", MOST, _parse)


def recent() -> list[Recent]:
    """Return the graphs, the newest first."""
    return list(_SHELF.all().values())


def find(recipe: str) -> Recent | None:
    return _SHELF.get(name_for(recipe))


def forget(recipe: str) -> None:
    _SHELF.remove(name_for(recipe))


def put_back(entry: Recent) -> None:
    _SHELF.put(name_for(entry.recipe), entry._asdict())


def remember(recipe: str, graph: Graph) -> None:
    """Put the graph first in the list. If it is a small edit of the last new one, the draft, it takes that one's place.

    A graph that the visit began with, or that came from the list, is no draft, and so stays when it is edited.
    """
    draft: _Draft | None = st.session_state.get(_DRAFT)
    if draft and draft.recipe == recipe:
        return
    known = find(recipe)
    if draft and not known and is_small_edit(draft.graph, graph):
        forget(draft.recipe)
    st.session_state[_DRAFT] = None if known or st.session_state["cold"] else _Draft(recipe, graph)
    put_back(known or Recent(recipe, title_of(graph), _file(graph) if is_kept(recipe) else ""))


def likeness(graph: Graph, *, weights: bool) -> object:
    """Return what tells a graph from others, however it is laid out. It goes into the name of an entry about it."""
    if isinstance(graph.edges, PackedArcs) or len(graph.edges) > MAX_SIZE:
        return graph.n, len(graph.edges)
    edges = ((graph.labels[u], graph.labels[v], spell(w) if weights else "") for u, v, w in graph.edges)
    return sorted(graph.labels), sorted(edges), graph.directed


def _file(graph: Graph) -> str:
    text = squeeze(to_json(graph).encode()) if graph.n + len(graph.edges) <= MAX_SIZE else ""
    return text if len(text) < MAX_ENTRY - _ROOM_FOR_THE_REST else ""
