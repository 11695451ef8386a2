"""Makes values that are shaped like one of the program's own: the same containers, records and objects."""

from __future__ import annotations

import copy
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from apsp_viz.watching.graph_readings import GraphReading
from apsp_viz.watching.values import SCALARS, attributes, is_own_object

Arcs = Sequence[tuple[int, int, Any]]
Vertex = Callable[[Any, int], Any]  # gives a vertex as a sample of one is given: as a name or as an object


def entries_of(container: Any) -> list[tuple[Any, Any]]:
    return list(container.items() if isinstance(container, dict) else enumerate(container))


def like(sample: Any, members: Iterable[Any]) -> Any:
    """Make a container of the sample's type. The members of a dict are its pairs."""
    if type(sample).__module__ == "numpy":
        import numpy as np

        return np.array(list(members), dtype=sample.dtype)
    if isinstance(sample, defaultdict):
        return defaultdict(sample.default_factory, members)
    if isinstance(sample, str):
        return "".join(members)
    return list(members) if isinstance(sample, range) else type(sample)(members)


def fresh(value: Any) -> Any:
    return value if type(value) in SCALARS else copy.deepcopy(value)


def with_fields(sample: Any, changes: dict[Any, Callable[[Any], Any]]) -> Any:
    """Copy a record. Each change, keyed by the field's place, gives its new value from its old one."""
    if is_own_object(sample):
        made = copy.copy(sample)
        for at, (name, value) in enumerate(attributes(sample).items()):
            if at in changes:
                object.__setattr__(made, name, changes[at](value))
        return made
    fields = [(at, changes[at](value) if at in changes else value) for at, value in entries_of(sample)]
    if isinstance(sample, dict):
        return like(sample, fields)
    values = [value for _, value in fields]
    return type(sample)(*values) if hasattr(sample, "_fields") else like(sample, values)


def _entry(sample: Any, reading: GraphReading, arc: tuple[int, int, Any], vertex: Vertex) -> Any:
    """Make one arc's entry in a list: its head alone, {head: weight}, or a record."""
    layout, (u, v, weight) = reading.layout, arc
    if layout.head is None:
        return vertex(sample, v)
    if layout.head == "key":
        return {vertex(next(iter(sample)), v): weight}
    changes = {
        layout.tail: lambda old: vertex(old, u),
        layout.head: lambda old: vertex(old, v),
        layout.weight: lambda _: weight,
    }
    return with_fields(sample, changes)


def whole_graph(sample: Any, reading: GraphReading, n: int, arcs: Arcs, vertex: Vertex) -> Any:
    """Make a graph in one of the layouts that have no row for each vertex: arcs, pairs or networkx."""
    layout = reading.layout
    if layout.kind == "arcs":
        return like(sample, (_entry(next(iter(sample)), reading, arc, vertex) for arc in arcs))
    if layout.kind == "pairs":
        end = next(iter(sample))[0]
        weights = {(u, v): weight for u, v, weight in arcs}
        pairs = len(reading.vertices) * (len(reading.vertices) - 1)
        if len(sample) >= pairs > len(reading.arcs):  # The sample has entries for the missing arcs too.
            gaps = {(u, v): 0 if u == v else layout.gap or math.inf for u in range(n) for v in range(n)}
            weights = gaps | weights
        return like(
            sample, (((vertex(end, u), vertex(end, v)), weight) for (u, v), weight in weights.items())
        )
    made = type(sample)()
    made.add_nodes_from(vertex(None, v) for v in range(n))
    made.add_edges_from(
        (vertex(None, u), vertex(None, v), {layout.weight: w} if layout.weight else {}) for u, v, w in arcs
    )
    return made


def neighbours(sample: Any, reading: GraphReading, arcs: Arcs, vertex: Vertex) -> Any:
    """Make one vertex's row of an adjacency list. `sample` is a row that is not empty."""
    if reading.layout.kind == "lists":
        return like(sample, (_entry(next(iter(sample)), reading, arc, vertex) for arc in arcs))
    (head, held), place = next(iter(sample.items())), reading.layout.weight

    def written(weight: Any) -> Any:
        return weight if place is None else with_fields(held, {place: lambda _: weight})

    return like(sample, ((vertex(head, v), written(weight)) for _, v, weight in arcs))
