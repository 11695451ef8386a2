"""The graphs that a value could soundly be read as, each with the layout in which the program keeps it.

A list of triples may be arcs that go one way or both, with the weight first or last, and a 0 in a matrix may be an arc
or the lack of one. Nothing is decided here: every reading is yielded, with a number for how unusual it is (0 for the
common form, up to 4). `questions` then ranks them by how well they fit the run.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import permutations
from typing import Any, Literal, NamedTuple, TypeAlias

from apsp_viz.errors import InputError
from apsp_viz.graphs.convert import as_graph
from apsp_viz.watching.values import Foreign, hashable, is_key, is_number, items_of, may_stand_for_infinity

Triple: TypeAlias = tuple[Any, Any, Any]  # tail, head, weight
WeightPlace: TypeAlias = Literal["first", "last"]

_MAX_FIELDS = 4  # of an arc's record
_UNWEIGHTED = (
    4  # how unusual it is to read arcs as having no weights, since so many lists can be read that way
)


class Layout(NamedTuple):
    """`tail`, `head` and `weight` are places in one entry. None means that the entry has no such field."""

    kind: Literal["arcs", "pairs", "matrix", "lists", "dicts", "library", "grid"]
    tail: Any = None
    head: Any = None
    weight: Any = None
    gap: Any = None  # what a matrix holds where there is no arc
    rules: Any = None  # a grid's `Rules`


@dataclass(eq=False)
class GraphReading:
    vertices: list[Any]
    arcs: list[Triple]
    form: str  # in words
    layout: Layout
    unusual: int = 0  # of two readings that fit the run alike, the less unusual is taken
    directed: bool = True  # if not, each of `arcs` goes both ways
    weighted: bool = True
    positions: Any = None
    _distances: dict[Any, dict[Any, Any] | None] = field(default_factory=dict, init=False)

    @cached_property
    def out(self) -> dict[Any, dict[Any, Any]]:
        """By tail and head: the least weight."""
        out: dict[Any, dict[Any, Any]] = {v: {} for v in self.vertices}
        for u, v, weight in self.both_ways():
            weight = weight if type(weight) is int else float(weight)
            out[u][v] = min(weight, out[u].get(v, math.inf))
        return out

    @property
    def is_symmetric(self) -> bool:
        return all(
            self.weight(v, u) == weight for u, heads in self.out.items() for v, weight in heads.items()
        )

    def both_ways(self) -> list[Triple]:
        return self.arcs if self.directed else [*self.arcs, *((v, u, w) for u, v, w in self.arcs)]

    def weight(self, u: Any, v: Any) -> Any:
        return self.out.get(u, {}).get(v, math.inf)

    def distances(self, source: Any) -> dict[Any, Any] | None:
        """Return the distance of each vertex that can be reached, or None if a negative cycle can be."""
        if source not in self._distances:
            self._distances[source] = self._solve(source)
        return self._distances[source]

    def _solve(self, source: Any) -> dict[Any, Any] | None:
        """Run Bellman–Ford with a queue. The project's solvers yield events, and are too slow for thousands of graphs."""
        d, arcs_used, waiting = {source: 0}, {source: 0}, deque([source])
        while waiting:
            u = waiting.popleft()
            for v, weight in self.out.get(u, {}).items():
                rounding = 0 if type(weight) is int else 1e-12
                if d[u] + weight < d.get(v, math.inf) - rounding:
                    d[v], arcs_used[v] = d[u] + weight, arcs_used[u] + 1
                    if arcs_used[v] >= len(self.vertices):
                        return None
                    if v not in waiting:
                        waiting.append(v)
        return d

    @property
    def weight_place(self) -> WeightPlace | None:
        layout = self.layout
        if type(layout.weight) is not int or type(layout.head) is not int:
            return None
        return "first" if layout.weight < layout.head else "last"


def graph_readings(value: object) -> Iterator[GraphReading]:
    if isinstance(value, Foreign):
        yield from _of_library(value.graph)
        return
    entries = items_of(_in_order(value))
    if not entries:
        return
    if isinstance(value, dict) and all(isinstance(key, tuple) and len(key) == 2 for key, _ in entries):
        yield from _either_way(
            [(*key, weight) for key, weight in entries], "weights by pair", Layout("pairs")
        )
    if not isinstance(value, dict):
        yield from _of_arc_list([row for _, row in entries])
    if all(is_key(key) for key, _ in entries):
        yield from _of_matrix(entries)
        yield from _of_adjacency(entries)


def _reading(
    first: Sequence[Any], arcs: list[Triple], form: str, layout: Layout, **more: Any
) -> Iterator[GraphReading]:
    """Yield the reading if it has an arc, and vertices of one type. `first` are vertices that are known beforehand."""
    if all(is_key(u) and is_key(v) and is_number(w) for u, v, w in arcs):
        real = [(u, v, w) for u, v, w in arcs if math.isfinite(w)]
        vertices = list(dict.fromkeys([*first, *(end for u, v, _ in arcs for end in (u, v))]))
        if real and len(set(map(type, vertices))) == 1:
            yield GraphReading(vertices, real, form, layout, **more)


def _either_way(
    arcs: list[Triple], form: str, layout: Layout, unusual: int = 0, **more: Any
) -> Iterator[GraphReading]:
    """Yield the arcs as directed and then as undirected, since a list of them does not say which they are."""
    weights = [w for _, _, w in arcs]
    gap = _huge(weights) if layout.kind == "pairs" and all(map(is_number, weights)) else None
    if gap:
        arcs = [(u, v, math.inf if w == gap else w) for u, v, w in arcs]
        layout = layout._replace(gap=gap)
    arcs = [(u, v, math.inf if u == v and w == 0 else w) for u, v, w in arcs]  # A diagonal of 0 is no arc.
    yield from _reading((), arcs, form, layout, unusual=unusual, **more)
    if layout.kind == "pairs":
        pairs = {(u, v) for u, v, _ in arcs if u != v}
        if any((v, u) in pairs for u, v in pairs):
            return  # A table that has both directions says what each weighs.
    yield from _reading(
        (), arcs, f"{form}, each both ways", layout, unusual=unusual + 1, directed=False, **more
    )


def _of_library(foreign: Any) -> Iterator[GraphReading]:
    """Read a graph of networkx once for each numeric attribute of its edges. Our own Graph has one reading."""
    names: list[str | None] = [None]
    if hasattr(foreign, "nodes"):
        numeric = (name for *_, data in foreign.edges(data=True) for name in data if is_number(data[name]))
        names = [*sorted(set(numeric), key=lambda name: (name != "weight", name))] or names
    for unusual, name in enumerate(names):
        try:
            graph = as_graph(foreign, name)
        except InputError:
            continue
        keys = list(foreign.nodes if hasattr(foreign, "nodes") else range(graph.n))
        arcs = [(keys[u], keys[v], w) for u, v, w in graph.edges]
        form = f"a graph weighted by {name!r}" if name else "a graph"
        weighted = any(w != 1 for _, _, w in arcs)
        yield GraphReading(
            keys,
            arcs,
            form,
            Layout("library", weight=name),
            unusual,
            graph.directed,
            weighted,
            graph.positions,
        )


def _fields(entries: list[Any]) -> tuple[list[dict[Any, Any]], list[Any]]:
    """Return each entry's fields by place, and the places. Both are empty unless all are small records of one shape."""
    rows = [{at: hashable(each) for at, each in items_of(entry) or ()} for entry in entries]
    if not rows or len(rows[0]) > _MAX_FIELDS or any(row.keys() != rows[0].keys() for row in rows):
        return [], []
    return rows, list(rows[0])


def _of_arc_list(entries: list[Any]) -> Iterator[GraphReading]:
    rows, places = _fields(entries)
    if len(places) == 2:
        arcs = [(row[places[0]], row[places[1]], 1) for row in rows]
        yield from _either_way(
            arcs, "a list of arcs that each count 1", Layout("arcs", *places), _UNWEIGHTED, weighted=False
        )
    # Four numbers in a row are more likely a matrix or a grid than an arc with a spare field.
    elif len(places) == 3 or (len(places) == 4 and not all(is_number(each) for each in rows[0].values())):
        for weight in reversed(places):
            tail, head = [place for place in places if place != weight][:2]
            words = {tail: "tail", head: "head", weight: "weight"}
            form = f"a list of ({', '.join(words.get(place, '…') for place in places)})"
            arcs = [(row[tail], row[head], row[weight]) for row in rows]
            # The weight mostly comes third, sometimes first, and hardly ever elsewhere.
            unusual = {places[2]: 0, places[0]: 2}.get(weight, 3)
            yield from _either_way(arcs, form, Layout("arcs", tail, head, weight), unusual)


def _huge(weights: list[Any]) -> Any:
    """Return the largest weight if it seems to stand for ∞: it looks chosen, and is over twice any other."""
    top = max(weights, default=0)
    if top >= 99 and may_stand_for_infinity(top) and all(w == top or 2 * w < top for w in weights):
        return top
    return None


def _of_matrix(entries: list[tuple[Any, Any]]) -> Iterator[GraphReading]:
    keys, rows = [key for key, _ in entries], [dict(items_of(row) or ()) for _, row in entries]
    if len(keys) < 2 or any(row.keys() != set(keys) for row in rows):
        return
    cells = [(u, v, w) for u, row in zip(keys, rows, strict=True) for v, w in row.items() if u != v]
    if all(type(w) is bool for _, _, w in cells):
        cells = [(u, v, int(w)) for u, v, w in cells]
    if len({hashable(w) for _, _, w in cells if not is_number(w)}) > 1:
        return  # A matrix has at most one word for "no arc".
    is_padded = {hashable(w) for u, v, w in cells if 0 in (u, v)} == {0}
    if is_padded and len(keys) > 2:  # Row and column 0 are unused where vertices count from 1.
        unpadded = [(u, v, w) for u, v, w in cells if 0 not in (u, v)]
        yield from _of_cells(keys[1:], unpadded, "a matrix whose row 0 is unused")
    yield from _of_cells(keys, cells, "a matrix", unusual=1 if is_padded else 0)


def _of_cells(keys: list[Any], cells: list[Triple], form: str, unusual: int = 0) -> Iterator[GraphReading]:
    for rank, gaps in enumerate(_possible_gaps([w for _, _, w in cells])):
        arcs = [(u, v, w) for u, v, w in cells if w not in gaps]
        numbers = [str(gap) for gap in gaps if is_number(gap) and gap != math.inf]
        said = f"{form} with {' or '.join(numbers)} for no arc" if numbers else form
        layout = Layout("matrix", gap=gaps[0] if gaps else math.inf)
        weighted = any(w != 1 for _, _, w in arcs)
        yield from _reading(keys, arcs, said, layout, unusual=unusual + rank, weighted=weighted)


def _possible_gaps(entries: list[Any]) -> Iterator[list[Any]]:
    """Yield each list of values that may mean "no arc" in a matrix with these entries, the likeliest first."""
    infinite = [w for w in entries if not is_number(w) or w == math.inf]
    finite = [w for w in entries if is_number(w) and w != math.inf]
    if infinite:
        sentinels = infinite[:1]
    elif huge := _huge(finite):
        sentinels = [huge]
    else:
        sentinels = [-1] if min(finite, default=0) == -1 else []
    if sentinels:
        yield sentinels
    if 0 in finite:
        yield [*sentinels, 0]
    # Every entry may be an arc. But a program that takes many a 0, or 999, for an arc is wrong.
    has_few_zeros = finite.count(0) < len(finite) / 6
    if not infinite and has_few_zeros and all(100 <= w < 999 or finite.count(w) == 1 for w in sentinels):
        yield []


def _of_adjacency(entries: list[tuple[Any, Any]]) -> Iterator[GraphReading]:
    keys = [key for key, _ in entries]
    rows = [(u, row) for u, row in entries if row]
    if all(isinstance(row, dict) for _, row in rows):
        yield from _of_neighbour_dicts(keys, [(u, v, w) for u, row in rows for v, w in row.items()])
    elif all(isinstance(row, list | tuple | set) for _, row in rows):
        members = [(u, each) for u, row in rows for each in _in_order(row)]
        found = list(_of_neighbour_lists(keys, members))
        # A reading that takes weights for neighbours mostly makes up vertices that have no row.
        yield from [each for each in found if len(each.vertices) == len(keys)] or found


def _in_order(container: Any) -> Any:
    return sorted(container, key=repr) if isinstance(container, set) else container


def _of_neighbour_dicts(keys: list[Any], arcs: list[Triple]) -> Iterator[GraphReading]:
    """Read `graph[u][v]` as the weight, or as a record of which any field may be the weight."""
    yield from _reading(keys, arcs, "each vertex's neighbours with their weights", Layout("dicts"), unusual=1)
    records, places = _fields([w for _, _, w in arcs])
    for unusual, place in enumerate(places):
        by_place = [(u, v, record[place]) for (u, v, _), record in zip(arcs, records, strict=True)]
        form = f"neighbours weighted by {place!r}"
        yield from _reading(keys, by_place, form, Layout("dicts", weight=place), unusual=unusual)


def _of_neighbour_lists(keys: list[Any], members: list[tuple[Any, Any]]) -> Iterator[GraphReading]:
    """`members` has each entry of each list, with the vertex whose list it is in."""
    tails, entries = [u for u, _ in members], [each for _, each in members]
    if all(isinstance(each, dict) and len(each) == 1 for each in entries):
        arcs = [(u, v, w) for u, each in members for v, w in each.items()]
        layout = Layout("lists", head="key", weight="value")
        yield from _reading(keys, arcs, "lists of {neighbour: weight}", layout)
        return
    yield from _of_neighbour_records(keys, tails, entries)
    # The rows of a matrix or a grid repeat over a quarter of their entries, or make a square.
    different = {(u, hashable(each)) for u, each in members}
    is_matrix = len(different) < 0.75 * len(entries) or len(entries) == len(keys) ** 2
    if all(map(is_key, entries)) and not is_matrix:
        arcs = [(u, v, 1) for u, v in members]
        form = "lists of neighbours, each 1 away"
        yield from _reading(keys, arcs, form, Layout("lists"), unusual=_UNWEIGHTED, weighted=False)


def _of_neighbour_records(keys: list[Any], tails: list[Any], entries: list[Any]) -> Iterator[GraphReading]:
    """Read entries such as (v, w), (w, v) or (u, v, w)."""
    rows, places = _fields(entries)
    has_room_for_a_tail = len(places) > 2
    repeating_the_tail = [place for place in places if [row[place] for row in rows] == tails]
    tail = repeating_the_tail[0] if has_room_for_a_tail and repeating_the_tail else None
    for head, weight in permutations([place for place in places if place != tail], 2):
        arcs = [(u, row[head], row[weight]) for u, row in zip(tails, rows, strict=True)]
        if tail is None and has_room_for_a_tail and any(u == v for u, v, _ in arcs):
            continue  # An edge that is listed under both of its ends is read below.
        layout = Layout("lists", tail, head, weight)
        if places.index(head) < places.index(weight):
            yield from _reading(keys, arcs, "lists of (neighbour, weight)", layout)
        else:
            yield from _reading(keys, arcs, "lists of (weight, neighbour)", layout, unusual=2)
    if (
        tail is None
        and len(places) == 3
        and all(u in row.values() for u, row in zip(tails, rows, strict=True))
    ):
        edges = list({repr(each): each for each in entries}.values())
        yield from (reading for reading in _of_arc_list(edges) if not reading.directed)
