"""What a reader saw in a file, before the weight, the direction and the labels are chosen.

Every reader fills a `Draft`, and `resolving.py` makes a graph of it. Vertices are kept by their ids and weights as
text. A number called `at` says where something is written: it is usually a line, and `Draft.place` puts it into words.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, NamedTuple

from apsp_viz.errors import InputError
from apsp_viz.files.options import ReadOptions
from apsp_viz.files.parsing.places import Place, on_line, slip
from apsp_viz.graphs import limits
from apsp_viz.graphs.cells import Grid
from apsp_viz.graphs.labels import numbered
from apsp_viz.words import counted

MARK_NAMES = {"start": "start_of_run", "goal": "goal_of_run"}  # in the files that we save
_MUTABLE = {list, dict, defaultdict, set}


class Fit(IntEnum):
    """How well a text fits a reading. The lower, the better."""

    STATED = 0  # A header, a count or the syntax confirms it.
    USUAL = 1
    UNUSUAL = 2
    ODD = 3
    ABSURD = 6  # worse than any reading that ends in an error (see `choosing.Offer.rank`)


class Remark(NamedTuple):
    """A line that stands around the graph."""

    at: int
    text: str
    kind: str  # such as "a title" or "a comment"


class Column(NamedTuple):
    name: str
    cells: tuple[str, ...]  # the first few
    role: str = ""  # "tail" or "head"


def quoted(value: object) -> str:
    text = str(value)
    return repr(text if len(text) <= 40 else text[:40] + "…")


def listed(values: Iterable[object], most: int = 5) -> str:
    names = [quoted(value) for value in values]
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


@dataclass
class Draft:
    no_edge: str | None = None  # the value that means "no arc": the user's, or a matrix reader's guess
    format: str = ""
    directed: bool | None = None  # None: the file does not say
    symmetric: bool = False  # half of a matrix: each edge goes both ways, whatever the user chooses
    mirrored: bool = False  # an undirected edge is written once in each direction
    tabular: bool = False  # every arc has the same fields, so a missing weight is a mistake
    comma_is_decimal: bool = False  # the likelier reading of 1,234
    weight_place: str = ""  # for formats in which the weight has a place and no name
    weight_column: str = ""  # of a table without a header
    layout_hints: frozenset[str] = frozenset()  # attributes that yield to a label as the weight
    row_numbers: str = ""  # the column that holds them
    columns: list[Column] = field(default_factory=list)

    vertices: dict[str, str | None] = field(default_factory=dict)  # id → label
    positions: dict[str, tuple[float, float]] = field(default_factory=dict)
    edges: list[tuple[str, str, int]] = field(default_factory=list)  # tail, head, where it is written
    attributes: defaultdict[str, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    one_way: dict[int, bool] = field(default_factory=dict)  # edges that state their own direction
    boxes: set[str] = field(default_factory=set)  # nodes that yEd draws around a group
    crs: str = ""  # the coordinate system of the positions
    start: str | None = None  # the ids of the vertices that the file asks about
    goal: str | None = None
    grid: Grid | None = None  # stands for all vertices and edges
    start_in_title: bool = False  # the start is a remark on the graph, and no question
    place: Callable[[int], Place] = on_line  # of an edge, which in a matrix is a cell
    row_place: Callable[[int], Place] = on_line

    # What stood around the graph, to be compared with it.
    counts: dict[str, int] = field(default_factory=dict)  # "vertex" and "arc"
    listed: list[str] = field(default_factory=list)  # vertices
    bare_numbers: list[tuple[int, list[str]]] = field(
        default_factory=list
    )  # lines of them, not yet explained
    remarks: list[Remark] = field(default_factory=list)
    said_directed: bool | None = None  # by the remarks
    is_direction_unclear: bool = False  # they contradict each other, or speak of some arcs only

    # How each line that holds no arc was taken.
    roles: dict[int, str] = field(default_factory=dict)
    other_lines: str = ""  # the role of every line that has none of its own
    is_keyed_by_tail: bool = False  # a dictionary, in which an edge stands under its tail
    line_of: dict[int, int] = field(default_factory=dict)  # for places that name no line

    # For the choice among readings.
    asked: ReadOptions = field(default_factory=ReadOptions)
    offered: str = ""  # the option in `asked` that a fork proposed, and not the user
    picks: dict[str, Any] = field(default_factory=dict)  # the value that each fork went on with
    untried: list[tuple[str, Any]] = field(default_factory=list)  # the forks' other options and values
    fit: Fit = Fit.USUAL
    alone: dict[str, int] = field(default_factory=dict)  # the names that have a line to themselves
    quoted_names: set[str] = field(default_factory=set)  # names in quotes, which may hold anything
    names_are_stated: bool = False  # The syntax or a header shows what the names are, so none is doubted.
    has_header: bool = False

    notices: list[str] = field(default_factory=list)
    guesses: list[str] = field(default_factory=list)

    def error(self, at: int, cause: object) -> InputError:
        if isinstance(cause, limits.LimitError):
            return limits.LimitError(f"{self.place(at)}: {cause}")
        return slip(self.place(at), cause)

    def copy(self) -> Draft:
        """Return a draft for another reader to fill. This one must hold no edges yet, as only its containers are copied."""
        twin = copy(self)
        vars(twin).update({name: each.copy() for name, each in vars(self).items() if type(each) in _MUTABLE})
        return twin

    @property
    def forced(self) -> bool:
        """Say whether the user chose the format, so that its reader must not decline the text."""
        return self.asked.format is not None

    def rate(self, fit: Fit) -> None:
        """Lower the fit to this one, unless it is worse already."""
        self.fit = max(self.fit, fit)

    def fork(self, option: str, *values: Any) -> Any:
        """Return the value of an option with which to go on: the user's, or else the first of these.

        The others are noted as untried, and `choosing.py` runs the reader again with each.
        """
        value = getattr(self.asked, option)
        if value is None:
            value = values[0]
            self.untried += [(option, other) for other in values[1:]]
        if len(values) > 1:
            self.picks[option] = value
        return value

    def guess(self, sentence: str) -> None:
        """Add a notice about a choice that could have gone the other way."""
        self.notices.append(sentence)
        self.guesses.append(sentence)

    def mention(self, vertex: str) -> None:
        if vertex not in self.vertices:
            self.vertices[vertex] = None
            limits.check_vertices(len(self.vertices))

    def take_mark(self, name: str, vertex: str) -> None:
        """Keep the start or the goal of a graph that we saved. Any other name is passed over."""
        for role, saved_as in MARK_NAMES.items():
            if name == saved_as:
                setattr(self, role, vertex)
                self.start_in_title = True

    def mention_alone(self, at: int, vertex: str) -> None:
        self.mention(vertex)
        self.alone.setdefault(vertex, at)
        self.roles[at] = f"the vertex {vertex}"

    def declare(
        self, at: int, vertex: str | None, label: str | None, position: tuple[float, float] | None
    ) -> None:
        if vertex is None:
            raise self.error(at, "a vertex has no id")
        if vertex in self.vertices:
            raise self.error(at, f"two vertices have the id {quoted(vertex)}")
        self.mention(vertex)
        self.vertices[vertex] = label
        if position:
            self.positions[vertex] = position

    def edge(
        self,
        at: int,
        tail: str | None,
        head: str | None,
        data: Mapping[str, str],
        one_way: bool | None = None,
    ) -> None:
        if tail is None or head is None:
            raise self.error(at, f"an edge has no {'source' if tail is None else 'target'}")
        e = len(self.edges)
        if e >= limits.MAX_ARCS:
            raise self.error(
                at, limits.LimitError(f"the graph is past the limit of {limits.MAX_ARCS:,} arcs")
            )
        self.edges.append((tail, head, at))
        for name, value in data.items():
            if value:
                self.attributes[name][e] = value
        if one_way is not None:
            self.one_way[e] = one_way

    def integer(self, at: int, word: str, what: str) -> int:
        if not (word.isascii() and word.isdigit()):
            raise self.error(at, f"{what} must be a whole number, not {quoted(word)}")
        if len(word) > 18:
            raise self.error(at, f"{what}, {quoted(word)}, is past the limit of 18 digits")
        return int(word)

    def number_vertices(self, at: int, count: str, first: int = 1, arcs: int = 0) -> int:
        """Take a header's word for the size, once it is known to be within the limits."""
        n = self.integer(at, count, "the number of vertices")
        try:
            limits.check_vertices(n)
            limits.check_arcs(arcs)
        except InputError as error:
            raise self.error(at, error) from None
        self.vertices = dict.fromkeys(numbered(n, first))
        return n

    def numbered(self, at: int, word: str) -> str:
        """Return the id of a vertex that `number_vertices` made."""
        vertex = word if word in self.vertices else str(self.integer(at, word, "a vertex"))
        if vertex not in self.vertices:
            first = next(iter(self.vertices), "1")
            last = int(first) + len(self.vertices) - 1
            raise self.error(at, f"vertex {quoted(word)} is outside the declared range, {first} to {last}")
        return vertex

    def point(self, at: int, words: Iterable[str]) -> tuple[float, ...]:
        try:
            point = tuple(float(word.replace("−", "-").replace(",", ".")) for word in words)
        except ValueError:
            point = ()
        if len(point) < 2 or not all(abs(c) < 1e15 for c in point):
            raise self.error(at, f"{quoted(' '.join(words))} are not coordinates")
        return point

    def undirected_by_default(self) -> None:
        if self.directed is None and len(self.one_way) < max(1, len(self.edges)):
            self.directed = False
            self.notices.append("No direction is stated, which in this format means undirected.")

    def joined_vertices(self) -> set[str]:
        """Return the vertices at which some edge ends."""
        return {end for tail, head, _ in self.edges for end in (tail, head)}

    def _lone_vertices(self) -> list[str]:
        joined = self.joined_vertices()
        return [vertex for vertex in self.vertices if vertex not in joined]

    def drop_boxes(self) -> None:
        if self.boxes and (boxes := self.boxes.intersection(self._lone_vertices())):
            self.vertices = {vertex: label for vertex, label in self.vertices.items() if vertex not in boxes}
            self.notices.append(f"Ignored: {counted(len(boxes), 'box', 'boxes')} around groups of vertices.")

    def remark_on_lone_vertices(self) -> None:
        """Name the vertices without arcs. In typed text, a line that was not understood ends up as one."""
        if lone := self._lone_vertices():
            say = self.guess if any(" " in vertex for vertex in lone) else self.notices.append
            say(f"{counted(len(lone), 'vertex has', 'vertices have')} no arcs: {listed(lone)}.")

    def compare_count(self, declared: int, found: int, what: str = "arc") -> None:
        if declared != found:
            self.guess(
                f"The header declares {counted(declared, what)} but the file has {found:,}; all were read."
            )
