"""Natural order: 2 before 10, and v2 before v10, as a textbook numbers its rows."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.terms import unguarded

_NUMBER = re.compile(r"[-+]?[0-9]+(?:\.[0-9]+)?")


def _key(label: str) -> tuple[list[tuple[str, Decimal]], str]:
    label = unguarded(label)
    if _NUMBER.fullmatch(label):
        return [("", Decimal(label))], label
    bare = "".join(c for c in unicodedata.normalize("NFKD", label) if not unicodedata.combining(c)).casefold()
    return [(text, Decimal(digits or -1)) for text, digits in re.findall(r"([^0-9]*)([0-9]*)", bare)], label


def is_natural(graph: Graph) -> bool:
    return list(graph.labels) == sorted(graph.labels, key=_key)


def in_natural_order(graph: Graph) -> Graph:
    """Return the same graph with its vertices sorted by label. A grid's cells stay in the order of its rows."""
    return graph if graph.extras.grid else in_order_of(graph, sorted(graph.labels, key=_key))


def in_order_of(graph: Graph, labels: Sequence[str]) -> Graph:
    """Return the same graph with its vertices in another order. The edges keep theirs."""
    if tuple(labels) == graph.labels:
        return graph
    index = {label: v for v, label in enumerate(graph.labels)}
    order = [index[label] for label in labels]
    new = {old: v for v, old in enumerate(order)}
    start, goal = (None if v is None else new[v] for v in (graph.extras.start, graph.extras.goal))
    return replace(
        graph,
        labels=tuple(graph.labels[v] for v in order),
        edges=tuple(Arc(new[u], new[v], weight) for u, v, weight in graph.edges),
        positions=graph.positions and tuple(graph.positions[v] for v in order),
        ids=graph.ids and tuple(graph.ids[v] for v in order),
        extras=replace(graph.extras, start=start, goal=goal),
    )
