"""The user's graph. It stands in the address, so it follows them between pages and survives a reload.

A graph too large for an address goes by the digest of its bytes (see kept_files.py). Their own graphs are also kept in
their browser.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.files.packing import pack, unpack
from apsp_viz.files.recipes import graph_from_recipe, parse_random_recipe
from apsp_viz.graphs.model import Graph
from apsp_viz.requests.kept import graph_as_bytes, graph_in_copy, graph_named, is_kept
from apsp_viz.requests.links import OF_ONE_GRAPH
from apsp_viz.scenes.record import LARGE_GRAPH
from apsp_viz.ui.core import state
from apsp_viz.ui.core.computing import compute_aside
from apsp_viz.ui.core.kept_files import files_named, keep_file
from apsp_viz.ui.core.text import complain
from apsp_viz.ui.keeping import recent_graphs
from apsp_viz.workers.process import Length

_OWN = "own graph"
_GONE = "this link's graph was too large for a link, and the server no longer has it; open its file"


class Chosen(NamedTuple):
    graph: Graph
    recipe: str  # in the address
    name: str  # in a request: the recipe, unless that does not say all of the graph


def choose_graph(graph: Graph) -> None:
    """Make this the user's graph. Call it in a callback, or rerun after it."""
    try:
        recipe = pack(graph)
    except InputError:
        recipe = name = keep_file(graph_as_bytes(graph), "graph")
    else:
        # A link leaves out the vertices' ids, and street names and bends that do not fit.
        linked = unpack(recipe)
        is_whole = linked == graph and linked.ids == graph.ids and linked.extras == graph.extras
        name = recipe if is_whole else keep_file(graph_as_bytes(graph), "graph")
    _remember(Chosen(graph, recipe, name))
    choose_recipe(recipe)


def choose_recipe(recipe: str | None) -> None:
    """Choose a graph by its recipe (see files/recipes.py). With None, each page has its own example."""
    state.put(graph=recipe, **dict.fromkeys(OF_ONE_GRAPH))


def is_own(recipe: str) -> bool:
    return not recipe.startswith(("example:", "random:"))


def fits_in_link() -> bool:
    return not is_kept(state.get("graph") or "")


def chosen(report: Callable[[str], None] = complain) -> Chosen | None:
    """Return the user's graph. Return None if there is none, or if the link's is damaged, which is then reported."""
    if not (recipe := state.get("graph")):
        return None
    own: Chosen | None = st.session_state.get(_OWN)
    if own and own.recipe == recipe:
        return own
    try:
        found = Chosen(graph_of(recipe), recipe, recipe)
    except InputError as error:
        report(f"{error}. Here is an example instead")
        return None
    if is_kept(recipe):
        # A browser's copy may hold anything under any name, so a request names it by its own digest.
        content = files_named(recipe).get(recipe) or graph_as_bytes(found.graph)
        found = found._replace(name=keep_file(content, "graph"))
    if is_own(recipe):
        _remember(found)
    return found


def chosen_graph(report: Callable[[str], None] = complain) -> Graph | None:
    found = chosen(report)
    return found.graph if found else None


def _remember(own: Chosen) -> None:
    st.session_state[_OWN] = own
    recent_graphs.remember(own.recipe, own.graph)


def graph_of(recipe: str) -> Graph:
    """Return the graph that a recipe or a digest names. A worker builds it, since it may be large."""
    own: Chosen | None = st.session_state.get(_OWN)
    if own and own.name == recipe:
        return own.graph
    if recipe.startswith("example:"):
        return graph_from_recipe(recipe)
    files = files_named(recipe)
    if files or not is_kept(recipe):
        work = partial(graph_named, recipe, files)
        return compute_aside(("graph", recipe), work, "Making the graph", _length_of_making(recipe))
    if (copy := recent_graphs.find(recipe)) and copy.file:
        work = partial(graph_in_copy, copy.file)
        return compute_aside(("copy of a graph", copy.file), work, "Reading the graph")
    raise InputError(_GONE)


def _length_of_making(recipe: str) -> Length:
    """A few large random graphs at once would hold the quick workers for a second, while a class waits for them."""
    if random := parse_random_recipe(recipe):
        _kind, n, _seed, _weights = random
        if n > LARGE_GRAPH:
            return Length.MODEST
    return Length.SMALL
