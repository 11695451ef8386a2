"""What reading a file gives: a graph with an account of how it was understood, or a choice of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from apsp_viz.files.options import ReadOptions
from apsp_viz.files.parsing.draft import Column
from apsp_viz.files.parsing.places import SlipError
from apsp_viz.graphs.model import Graph
from apsp_viz.words import counted


@dataclass(frozen=True)
class Reading:
    graph: Graph
    notices: tuple[str, ...]  # plain sentences; the first gives the format, the size and the direction
    guesses: tuple[str, ...]  # those of the notices that tell of a choice that could have gone otherwise
    format: str
    weight: str | None
    weight_choices: tuple[str, ...]
    no_edge: str | None
    columns: tuple[Column, ...] = ()  # if the text is a table
    asks: bool = False  # the file is a question about its start, and not only a graph that mentions one
    lines: Mapping[int, str] = field(default_factory=dict)  # how each line was taken, in a short text


class Choice(NamedTuple):
    title: str
    options: ReadOptions  # those that pick it
    reading: Reading


class UnreadError(SlipError):
    """No reading of a typed text could be taken. It holds what the user needs in order to say what was meant."""

    cause: str = ""  # the message without its advice on flags
    choices: Sequence[Choice] = ()
    columns: tuple[Column, ...] = ()  # if the text is a table
    lists_vertices: bool = False  # it is a table of vertices, and their arcs are elsewhere


class AmbiguousError(UnreadError):
    """Several graphs fit the text equally well."""


def describe(graph: Graph) -> str:
    edges = counted(len(graph.edges), "arc" if graph.directed else "edge")
    return (
        f"{counted(graph.n, 'vertex', 'vertices')}, {edges}, {'directed' if graph.directed else 'undirected'}"
    )
