"""Estimates as an exercise gives them: `A=5, B=3`, `h(A) = 5`, `{"A": 5}`, or a name and a number a line."""

from __future__ import annotations

import re

from apsp_viz.errors import InputError
from apsp_viz.exact import Weight
from apsp_viz.graphs.model import Graph
from apsp_viz.numerals import read_number
from apsp_viz.solvers.searches.estimates import typed_values

# A name may hold spaces and commas, as a cell's does, so an entry ends at the first number that can end it.
# A comma belongs to the number if the digits after it cannot begin the next entry.
_NUMBER = r"[-−+]?[0-9.][0-9./eE+-]*(?:(?:,[0-9.]+)+(?=[ \t]*(?:[;\r\n]|,\s|$)))?"
_ENTRY = re.compile(rf"[\s,;]*(.+?)(?:\s*[=:]\s*|[ \t]+)({_NUMBER})[ \t]*(?:[,;\r\n]|$)")
_RUN_ON = re.compile(r"([=:]\s*[0-9.]+)[ \t]+(?=\S)")  # A=5 B=3
_TWO_CELLS = re.compile(r"^([^,=:\n]+),[ \t]*([0-9.]+)[ \t\r]*$", re.M)  # a row of a CSV file
_WRAPPED = re.compile(r"""h[(\[](.+)[)\]]|"(.+)"|'(.+)'""")


def parse_typed(text: str, graph: Graph, target: int) -> tuple[Weight, ...]:
    rest = _RUN_ON.sub(r"\1;", text.strip().removeprefix("{").removesuffix("}"))
    rest = _TWO_CELLS.sub(r"\1=\2", rest)
    values: dict[object, object] = {}
    at = 0
    while rest[at:].strip(",; \t\r\n"):
        entry = _ENTRY.match(rest, at)
        if not entry:
            line = rest[at:].strip(",; \t\r\n").splitlines()[0]
            raise InputError(
                f"cannot read the estimate {line[:40]!r}; write a vertex and its value, as in A=5"
            )
        name = _bare(entry[1].strip(), graph)
        if name in values:
            raise InputError(f"there are two estimates for {name[:40]!r}")
        try:
            values[name] = read_number(entry[2])
        except InputError as error:
            raise InputError(f"in the estimate of {name[:40]!r}: {error}") from None
        at = entry.end()
    return typed_values(graph, target, values)


def _bare(name: str, graph: Graph) -> str:
    """Take `h(…)` or quotes off a name, unless they are part of a vertex's name."""
    wrapped = None if name in graph.labels else _WRAPPED.fullmatch(name)
    return next(filter(None, wrapped.groups())) if wrapped else name
