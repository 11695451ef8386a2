"""What the Graph page is working on.

The graph can be edited as a drawing, as text and as a table. Each view hands its edit to the session, saying that it is
the edit's *origin*, and the other views are then made anew from the graph. The origin itself is left alone, so that
the user does not lose a cursor or a selection.
"""

from __future__ import annotations

import secrets
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.files.outcome import Choice, UnreadError
from apsp_viz.files.parsing.draft import Column
from apsp_viz.files.parsing.places import SlipError
from apsp_viz.files.reading import Reading, ReadOptions, read_bytes
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.files.writers import to_arrows
from apsp_viz.graphs.editing import (
    Origin,
    TableRow,
    arranged,
    is_drawable,
    positioned,
)
from apsp_viz.graphs.model import Graph
from apsp_viz.ui.core import chosen_graph, state
from apsp_viz.ui.core.computing import compute_aside
from apsp_viz.ui.keeping import recent_graphs

EXAMPLE = "example:detour"
MAX_LISTED = 3_000  # lines of text, or rows of the table
_REMEMBERED = 20  # earlier graphs whose text Undo brings back


@dataclass
class Source:
    """Typed text or a file, kept so that it can be read again with other options."""

    origin: Origin
    data: bytes
    name: str = ""
    coordinates: bytes | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    reading: Reading | None = None
    problem: str = ""
    slip: int = 0  # the line that the problem is in
    choices: list[Choice] = field(default_factory=list)  # if the problem is a question
    columns: tuple[Column, ...] = ()  # if it is a table
    is_overtaken: bool = False  # it has a problem, and the drawing was edited since
    natural: bool | None = None  # whether the user chose natural order for the vertices, or the written order


class Generator(NamedTuple):
    """The settings of the tab Generate."""

    kind: str = "geometric"
    n: int = 12
    seed: int = 0
    weights: str = "small"


class Earlier(NamedTuple):
    """An earlier graph with its text, which the drawing's own history does not hold."""

    graph: Graph
    text: str
    source: Source | None


@dataclass
class EditSession:
    graph: Graph = field(default_factory=lambda: Graph((), ()))  # may be empty, unlike the chosen graph
    recipe: str | None = ""  # the address's graph, when this one was last in step with it
    stamp: str = ""  # changes when the drawing has to follow
    text: str = ""
    text_key: str = ""  # each text of ours gets a new widget, so that the old text cannot come back
    generator: Generator = field(default_factory=Generator)
    is_stand_in: bool = False  # The example is shown until the browser's storage brings the address's graph.
    table: tuple[str, list[TableRow]] | None = None  # the widget's key, and the rows that it began with
    source: Source | None = None
    problems: dict[Origin, str] = field(default_factory=dict)
    earlier: dict[Graph, Earlier] = field(default_factory=dict)  # by the graph as it was drawn

    @property
    def unread(self) -> Source | None:
        """Return the typed text, if it has a problem."""
        source = self.source
        return source if source and source.origin == "text" and source.problem else None

    @property
    def listable(self) -> bool:
        return max(self.graph.n, len(self.graph.edges)) <= MAX_LISTED

    def show(self, graph: Graph, origin: Origin) -> None:
        only_moved = replace(graph, positions=None) == replace(self.graph, positions=None)
        if origin == "drawing" and only_moved:
            self.graph = graph
            return
        if origin not in ("text", "file"):  # those are remembered before they are read
            self.remember()
        self.graph, self.problems = graph, {}
        if origin != "drawing":
            self.stamp = secrets.token_hex(16)
        if origin != "table":
            self.table = None
        if self.unread and origin == "drawing" and graph.n:  # a stray click must not cost the user their text
            self.unread.is_overtaken = True
        elif origin != "text":
            self.list_graph(self.source if self.source and self.source.origin == origin else None)

    def list_graph(self, source: Source | None = None, text: str | None = None) -> None:
        """Put the graph into the text box, in our words unless others are given."""
        if text is None:
            text = to_arrows(self.graph) if self.listable else ""
        self.source, self.text, self.text_key = source, text, f"text {secrets.token_hex(4)}"

    def remember(self) -> None:
        """Keep the text that goes with this graph, for when Undo comes back to it."""
        if not self.graph.n or not is_drawable(self.graph):
            return
        typed = self.source if self.source and self.source.origin == "text" else None
        drawn = positioned(self.graph)
        self.earlier.pop(drawn, None)
        self.earlier[drawn] = Earlier(self.graph, self.text, typed and replace(typed))
        self.earlier = dict(list(self.earlier.items())[-_REMEMBERED:])

    def travel(self, drawn: Graph) -> None:
        """Follow Undo or Redo."""
        earlier = self.earlier.get(drawn)
        if earlier is None:
            self.choose(drawn, "drawing")
            return
        self.remember()
        self.graph, self.problems, self.table = earlier.graph, {}, None
        self.list_graph(earlier.source, earlier.text)
        chosen_graph.choose_graph(self.graph)
        self._addressed()

    def arranged(self, graph: Graph, origin: Origin) -> Graph:
        natural = self.source.natural if self.source and self.source.origin == origin else None
        return arranged(self.graph, graph, origin, natural)

    def choose(self, graph: Graph, origin: Origin) -> None:
        """Show a graph, and make it the user's on every page."""
        self.show(self.arranged(graph, origin), origin)
        if graph.n:
            chosen_graph.choose_graph(self.graph)
            self._addressed()

    def choose_recipe(self, recipe: str) -> None:
        self.show(chosen_graph.graph_of(recipe), "elsewhere")
        chosen_graph.choose_recipe(recipe)
        self._addressed()

    def reopen(self, recipe: str) -> None:
        """Show a recent graph, even if the address still names it, as it does after Clear."""
        chosen_graph.choose_recipe(recipe)
        self.recipe = ""

    def _addressed(self) -> None:
        self.recipe, self.is_stand_in = state.get("graph"), False

    def read(self, source: Source) -> None:
        """Read a text or a file, and choose its graph. On an error the old graph stays, and so does the source."""
        self.source = source
        source.choices, source.slip, source.is_overtaken = [], 0, False
        is_typed = source.origin == "text"
        work = partial(
            read_bytes, source.data, source.name, source.options, source.coordinates, explain=is_typed
        )
        try:
            source.reading = compute_aside(None, work, "Reading the graph")
        except InputError as error:
            source.problem = str(error)
            source.slip = error.line if isinstance(error, SlipError) else 0
            if isinstance(error, UnreadError):
                source.problem, source.choices = error.cause or source.problem, list(error.choices)
                source.columns = error.columns or source.columns
        else:
            is_table = source.reading.format == "edge-list"
            source.problem, source.columns = "", source.reading.columns if is_table else ()
            self.choose(source.reading.graph, source.origin)


def resume_editing() -> EditSession:
    """Return this visitor's edit session, showing the graph that the address names."""
    session: EditSession = st.session_state.setdefault("session", EditSession())
    linked = state.get("graph")
    if linked != session.recipe or (session.is_stand_in and recent_graphs.find(linked or "")):
        graph = chosen_graph.chosen_graph()
        session.show(graph or graph_from_recipe(EXAMPLE), "elsewhere")
        session.recipe, session.is_stand_in = linked, graph is None
    return session
