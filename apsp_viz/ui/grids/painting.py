"""The grid editor as a Streamlit component, with its toolbar. Each stroke becomes the user's graph."""

from __future__ import annotations

import secrets
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import Any

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.files.formats.maze import to_maze
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.graphs.cells import COSTS, SLOW, Grid
from apsp_viz.graphs.grids import graph_of
from apsp_viz.graphs.mazes import maze, open_field, resized, rooms
from apsp_viz.graphs.model import Graph
from apsp_viz.requests.refusals import why_not
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.run import Run
from apsp_viz.ui.core import chosen_graph, state
from apsp_viz.ui.core.component import mount
from apsp_viz.ui.core.computing import compute_once
from apsp_viz.ui.core.download import offer
from apsp_viz.ui.core.shell import link_to, toolbar
from apsp_viz.ui.grids.preview import preview
from apsp_viz.ui.runs.settings import pick_algorithm

EXAMPLE = "example:pond"
LEAST_SIDE, MOST_SIDE = 5, 100
_EDITOR = Path(__file__).parents[2] / "editor"


@dataclass
class _Canvas:
    grid: Grid
    recipe: str | None = ""  # the address's graph, when this grid was last in step with it
    stamp: str = ""  # changes when the browser has to follow
    seed: int = 0

    def choose(self, grid: Grid, *, painted: bool = False) -> None:
        chosen_graph.choose_graph(graph_of(grid))
        self.grid, self.recipe = grid, state.get("graph")
        if not painted:
            self.stamp = secrets.token_hex(4)

    def generate(self, make: Callable[[int, int, int, int], Grid]) -> None:
        self.seed += 1
        width, height = (max(LEAST_SIDE, side) for side in (self.grid.width, self.grid.height))
        self.choose(make(width, height, self.seed, self.grid.neighbours))


def can_be_painted(graph: Graph) -> bool:
    grid = graph.extras.grid
    return grid is not None and max(grid.width, grid.height) <= MOST_SIDE


def offer_painting(graph: Graph) -> None:
    """Offer the way to the grid editor from another page."""
    st.markdown("Paint walls and slow ground, drag the start and the goal, or generate a maze or rooms.")
    link_to("Explore", f"Paint {'this' if can_be_painted(graph) else 'a'} grid →", paint="1")
    st.markdown(
        "Or open a Moving AI map, or type a maze: `#` is a wall, `~` slow ground, `S` the start and `G` the goal."
    )
    st.code("S..#....\n.#.#.~~.\n.#...~#G", language=None)


def _canvas() -> _Canvas:
    canvas: _Canvas | None = st.session_state.get("canvas")
    linked = state.get("graph")
    if not canvas or linked != canvas.recipe or state.get("source") or state.get("target"):
        graph = chosen_graph.chosen_graph()
        grid = _with_ends(graph if graph and can_be_painted(graph) else graph_from_recipe(EXAMPLE))
        st.session_state["canvas"] = canvas = _Canvas(grid)
        canvas.choose(grid)
    return canvas


def _with_ends(graph: Graph) -> Grid:
    """Return the graph's grid, with the source and the target that were chosen on the page as its start and goal."""
    grid = graph.extras.grid
    assert grid is not None
    named = dict(zip(graph.labels, grid.cells, strict=True))
    start = named.get(state.get("source") or "", grid.start or grid.cells[0])
    return replace(grid, start=start, goal=named.get(state.get("target") or "", grid.goal or grid.cells[-1]))


def _painted(edit: Any, neighbours: int) -> Grid:
    """Return the grid that a browser sent. The message may hold anything."""
    try:
        rows = tuple(map(str, edit["rows"]))
        (x, y), (goal_x, goal_y) = (map(int, edit[end]) for end in ("start", "goal"))
        if max(len(rows), len(rows[0])) <= MOST_SIDE:
            return Grid(rows, neighbours, (x, y), (goal_x, goal_y))
    except (TypeError, ValueError, LookupError, OverflowError):
        pass
    raise InputError("the painted grid is damaged")


@cache
def _stylesheet() -> str:
    return "".join((_EDITOR / name).read_text(encoding="utf-8") for name in ("editor.css", "grid/grid.css"))


def _tools(canvas: _Canvas) -> Algorithm:
    grid = canvas.grid

    def side(label: str, now: int, change: Callable[[int], Grid]) -> None:
        bound = state.controlled(label, now, lambda new: canvas.choose(change(new)))
        st.number_input(label, min(LEAST_SIDE, now), MOST_SIDE, width=130 + 7 * len(label), **bound)

    with toolbar():
        algorithm = pick_algorithm("Algorithm", "algorithm", "a-star")
        bound = state.controlled(
            "moves", grid.neighbours, lambda new: canvas.choose(replace(canvas.grid, neighbours=new))
        )
        st.selectbox("Neighbours", (4, 8), width=160, **bound)
        side("Columns", grid.width, lambda new: resized(canvas.grid, new, canvas.grid.height))
        side("Rows", grid.height, lambda new: resized(canvas.grid, canvas.grid.width, new))
        for title, make in (("Maze", maze), ("Rooms", rooms), ("Clear", open_field)):
            st.button(title, on_click=canvas.generate, args=(make,))
        offer("Save", "maze.txt", partial(to_maze, grid), "As text, with # for a wall")
        done = {"paint": None, "algorithm": algorithm.name}
        st.button("Watch the search", type="primary", on_click=state.put, kwargs=done)
    return algorithm


def paint_grid() -> None:
    with st.container():  # a message about the link must not shift the editor, which would lose its history
        canvas = _canvas()
    algorithm, graph = _tools(canvas), graph_of(canvas.grid)

    def edited(edit: object) -> None:
        # A stroke with an old stamp was made before the browser got the present grid.
        if isinstance(edit, dict) and edit.get("stamp") == canvas.stamp:
            try:
                canvas.choose(_painted(edit, canvas.grid.neighbours), painted=True)
            except InputError:
                canvas.choose(canvas.grid)

    if reason := why_not(algorithm, graph):
        found = {"words": reason}
    else:
        run = Run(graph, algorithm, graph.extras.start, target=graph.extras.goal)
        found = compute_once(("preview", repr(canvas.grid), algorithm.name), lambda: preview(run))
    grid = {"rows": canvas.grid.rows, "start": canvas.grid.start, "goal": canvas.grid.goal}
    # No two messages are the same, for the reason given in ui/graph/drawing.py.
    data = {
        "stamp": canvas.stamp,
        "grid": grid,
        "found": found,
        "slow": COSTS[SLOW],
        "run": secrets.token_hex(4),
    }
    mount("grid_editor", _EDITOR / "grid" / "main.js", "painting", data, _stylesheet(), edit=edited)
