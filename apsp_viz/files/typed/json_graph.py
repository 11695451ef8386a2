"""Graphs in JSON and its look-alikes: node-link, adjacency, lists of arcs, and matrices.

Node-link covers our own files, networkx, D3 (by id or by index), Cytoscape, vis.js, Graphology and JGF.
"""

from __future__ import annotations

import re
from contextlib import suppress
from functools import lru_cache
from typing import Any

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import Draft, listed, quoted
from apsp_viz.files.parsing.numbers import is_numeric
from apsp_viz.files.parsing.places import Place, counting
from apsp_viz.files.parsing.rows import is_whole
from apsp_viz.files.parsing.version import check_version
from apsp_viz.files.typed import directions, edge_list, matrix, pairs, table, triangle
from apsp_viz.files.typed.page import Page, UnfitError
from apsp_viz.graphs.attributes import end_of_arc, names_weight, position, vertex_label
from apsp_viz.graphs.labels import numbered
from apsp_viz.graphs.limits import check_arcs, check_vertices

_NODES = ("nodes", "vertices", "labels", "names")
_EDGES = ("edges", "links", "arcs", "connections")
_MATRICES = ("matrix", "adjacency_matrix", "distance_matrix", "distances", "weights", "durations")
_WRAPPERS = ("graph", "elements", "graphs", "data", "adjacency", "adj", "adjacency_list")
_NESTED = ("data", "attributes", "metadata", "properties")
_WAYS = ("oneway", "one_way", "twoway", "two_way", "bidirectional")
_GEOJSON = ("FeatureCollection", "Feature", "LineString", "MultiLineString", "GeometryCollection", "Topology")


def read_value(value: Any, draft: Draft, kind: str = "") -> None:
    """`kind` says what a list of lists is: "edge-list", "matrix", or "" to let its shape tell."""
    draft.place = counting("edge")
    _read_value(value, draft, kind)
    directions.apply(draft)
    draft.names_are_stated = True


def _first(data: dict[str, Any], keys: tuple[str, ...], kind: Any = list) -> Any:
    return next((data[key] for key in keys if isinstance(data.get(key), kind)), None)


def _read_value(value: Any, draft: Draft, kind: str) -> None:
    if isinstance(value, list):
        _read_list(value, draft, kind)
        return
    if not isinstance(value, dict):
        raise InputError(f"expected a dictionary or a list, but found {quoted(value)}")
    top = {key.lower(): item for key, item in value.items()}
    if top.get("type") in _GEOJSON:
        raise InputError(
            "this is GeoJSON (.geojson), which holds shapes and names no vertices or arcs; "
            "make a graph of it with OSMnx or momepy, and save that as GraphML"
        )
    if top.get("format") == "apsp-viz-graph":
        check_version(top.get("version"))
    if isinstance(top.get("directed"), bool):
        draft.directed = top["directed"]
    if isinstance(options := top.get("options"), dict) and options.get("type") in ("directed", "undirected"):
        draft.directed = options["type"] == "directed"
    if isinstance(about := top.get("graph"), dict):
        draft.crs = str(about.get("crs", ""))
    _read_question(top | about if isinstance(about, dict) else top, draft)
    nodes, edges = _first(top, _NODES, list | dict), _first(top, _EDGES, list | dict)
    adjacency, matrix = _first(top, ("adjacency",)), _first(top, _MATRICES)
    inner = _first(top, _WRAPPERS, list | dict)
    # networkx's adjacency layout has a list of records for each node.
    has_records = any(isinstance(row, list) and row and isinstance(row[0], dict) for row in adjacency or ())
    if nodes is not None and has_records:
        _read_nodes(nodes, draft)
        if len(adjacency) != len(draft.vertices):
            raise InputError(f"there are {len(draft.vertices)} nodes but {len(adjacency)} adjacency lists")
        _read_adjacency(dict(zip(draft.vertices, adjacency, strict=True)), draft)
    elif edges is None and (grid := matrix or (nodes and adjacency)):
        names = [[str(name) for name in nodes]] if isinstance(nodes, list) else []
        _read_rows(names + grid, draft, kind or "matrix")
    elif edges is not None or isinstance(nodes, list):
        if nodes is not None:
            _read_nodes(nodes, draft)
        if not isinstance(edges, dict):
            _read_edges(edges or [], draft)
        elif all(isinstance(edge, dict) and _ends(tuple(edge)) for edge in edges.values()):
            _read_edges(list(edges.values()), draft)
        else:
            _read_adjacency(edges, draft)
    elif inner and _is_wrapper(top, inner):
        is_list_of_graphs = inner is top.get("graphs") and isinstance(inner, list)
        _read_value(inner[0] if is_list_of_graphs else inner, draft, kind)
    elif _is_keyed_by_pairs(value):
        _read_edges([[*key[1:-1].split(", "), weight] for key, weight in value.items()], draft)
    else:
        _read_adjacency({key: item for key, item in value.items() if not isinstance(item, bool)}, draft)


def _read_question(data: dict[str, Any], draft: Draft) -> None:
    for role, keys in (("start", ("start", "source", "src")), ("goal", ("goal", "target", "dst", "end"))):
        if (name := _first(data, keys, str)) is not None:
            setattr(draft, role, name)
            draft.start_in_title = True


def _is_wrapper(top: dict[str, Any], inner: Any) -> bool:
    """Say whether `inner` is the graph. Otherwise its key, "data" or "graph", is the name of a vertex."""
    containers = sum(isinstance(item, list | dict) for item in top.values())
    items = inner.values() if isinstance(inner, dict) else inner
    return containers <= 3 and any(isinstance(item, list | dict) for item in items)


def _is_keyed_by_pairs(data: dict[str, Any]) -> bool:
    """Say whether it is written as `{("A", "B"): 3}`."""
    return bool(data) and all(
        re.fullmatch(r"\([^,]+, [^,]+\)", key) and isinstance(data[key], str) for key in data
    )


def _read_list(items: list[Any], draft: Draft, kind: str) -> None:
    if all(isinstance(item, dict) for item in items):
        # Cytoscape lists nodes and edges together, each with its "data".
        if nodes := [item for item in items if "data" in item and "source" not in _flat(item)]:
            _read_nodes(nodes, draft)
            items = [item for item in items if "source" in _flat(item)]
        _read_edges(items, draft)
    elif any(isinstance(item, list) and item and isinstance(item[-1], list) for item in items) or (
        not kind and _lists_neighbours(items)
    ):
        _read_adjacency(dict(zip(numbered(len(items)), items, strict=True)), draft)
    elif any(isinstance(item, list) and item and isinstance(item[-1], dict) for item in items):
        _read_edges(items, draft)
    else:
        _read_rows(items if any(isinstance(item, list) for item in items) else [items], draft, kind)


def _lists_neighbours(rows: list[Any]) -> bool:
    """Say whether row i lists the neighbours of vertex i, as in `[[1, 2], [2], []]`."""
    if not all(
        isinstance(row, list) and all(isinstance(x, str) and is_whole(x) for x in row) for row in rows
    ):
        return False
    lengths = set(map(len, rows))
    in_range = all(int(x) < len(rows) and int(x) != v for v, row in enumerate(rows) for x in row)
    return len(lengths) > 1 and lengths != {2, 3} and in_range


def _read_rows(rows: list[Any], draft: Draft, kind: str) -> None:
    draft.place = draft.row_place = counting("row")
    for at, row in enumerate(rows, 1):
        if not isinstance(row, list) or any(isinstance(cell, list | dict) for cell in row):
            raise draft.error(at, f"expected a list of names and numbers, but found {quoted(row)}")
    cells = [["null" if cell is None else str(cell).strip() for cell in row] for row in rows]
    tidied = table.tidied(list(enumerate(cells, 1)), draft)
    if not kind and triangle.fits(tidied):
        draft.format = "triangle"
        triangle.read(Page("", draft, tidied), draft)
        return
    if kind != "edge-list":
        with suppress(UnfitError):
            matrix.read_rows(tidied, draft, forced=kind == "matrix")
            draft.format = "matrix"
            if len(tidied) == 3 == len(draft.vertices) and not kind:
                draft.guess(
                    "The numbers were read as a matrix. If each row is an arc, choose the format edge-list."
                )
            return
    draft.format = "edge-list"
    edge_list.read_rows(tidied, draft)


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    for key in _NESTED:
        if isinstance(record.get(key), dict):
            record = record[key] | {name: value for name, value in record.items() if name != key}
    return record


def _name(value: Any) -> str | None:
    """Return the id of an edge's end. D3 replaces an end by its node, and networkx writes a tuple as a list."""
    if isinstance(value, str) or value is None:
        return value
    if isinstance(value, dict):
        return _name(_first(value, ("id", "key", "name", "index"), str | list))
    return f"({', '.join(map(str, value))})" if isinstance(value, list) else str(value)


def _read_nodes(nodes: Any, draft: Draft) -> None:
    check_vertices(len(nodes))
    draft.place = counting("node")
    keys = list(nodes) if isinstance(nodes, dict) else [None] * len(nodes)
    items = list(nodes.values()) if isinstance(nodes, dict) else nodes
    records = [_flat(item) if isinstance(item, dict) else {"id": item, "pos": item} for item in items]
    labels = [vertex_label(record) for record in records]
    named = len(set(labels) - {None}) == len(labels)
    for v, (key, record, label) in enumerate(zip(keys, records, labels, strict=True)):
        given = next((_name(record[k]) for k in ("id", "key", "ID", "Id") if k in record), None)
        point = position(record) if isinstance(items[v], dict) or key else None
        if point and "position" in record:
            point = point[0], -point[1]  # Cytoscape's y grows downwards
        draft.declare(v + 1, key or given or (label if named else str(v)), label, point)
    draft.place = counting("edge")


@lru_cache(maxsize=64)
def _ends(keys: tuple[str, ...]) -> tuple[str, str] | None:
    tails, heads, both = ([k for k in keys if end_of_arc(k) == role] for role in ("tail", "head", "vertex"))
    if tails and heads:
        return min(tails, key=lambda k: k != "source"), min(heads, key=lambda k: k != "target")
    return (both[0], both[1]) if len(both) > 1 else None


def _scalars(record: dict[str, Any], *skip: str | None) -> dict[str, str]:
    return {
        key: "null" if value is None else str(value)
        for key, value in record.items()
        if key not in skip and (isinstance(value, str) or names_weight(key) or key.lower() in _WAYS)
    }


def _read_edges(edges: list[Any], draft: Draft) -> None:
    check_arcs(len(edges))
    declared = bool(draft.vertices)
    for at, edge in enumerate(edges, 1):
        if isinstance(edge, list) and len(edge) in (2, 3):
            rest = edge[2] if len(edge) == 3 else {}
            edge = {"source": edge[0], "target": edge[1]} | (
                rest if isinstance(rest, dict) else {"weight": rest}
            )
        record = _flat(edge) if isinstance(edge, dict) else {}
        if not (ends := _ends(tuple(record))):
            raise draft.error(at, f"expected a source and a target, but found {quoted(edge)}")
        one_way = False if record.get("undirected") is True else record.get("directed")
        tail, head = _name(record[ends[0]]), _name(record[ends[1]])
        draft.edge(at, tail, head, _scalars(record, *ends), one_way if isinstance(one_way, bool) else None)
    ends_used = dict.fromkeys(end for tail, head, _ in draft.edges for end in (tail, head))
    if not declared:
        for end in ends_used:
            draft.mention(end)
    elif not ends_used.keys() <= draft.vertices.keys():
        _resolve(set(ends_used), draft)


def _resolve(ends: set[str], draft: Draft) -> None:
    """Mend edges that name the nodes not by their ids, but by their places in the list or by their labels."""
    by_index = dict(zip(numbered(len(draft.vertices)), draft.vertices, strict=True))
    by_label = {label: vertex for vertex, label in draft.vertices.items() if label}
    for lookup, how in ((by_index, "their places in the list, from 0"), (by_label, "their labels")):
        if ends <= lookup.keys():
            draft.edges = [(lookup[tail], lookup[head], at) for tail, head, at in draft.edges]
            say = draft.guess if ends & draft.vertices.keys() else draft.notices.append
            say(f"The edges refer to the nodes by {how}.")
            return


def _read_adjacency(adjacency: dict[str, Any], draft: Draft) -> None:
    """Read {A: {B: 3}}, {A: {B: {weight: 3}}}, {A: [[B, 3]]}, {A: [{to: B, weight: 3}]} or {A: [B]}."""
    draft.mirrored = draft.directed is False
    tails = list(adjacency)
    draft.place = lambda at: Place(f"the entry for {quoted(tails[at])}")
    draft.is_keyed_by_tail = True
    for tail in tails:
        draft.mention(tail)
    if (numbers := _number_pairs(adjacency)) and pairs.weight_is_first(numbers, draft):
        adjacency = {tail: [pair[::-1] for pair in out] for tail, out in adjacency.items()}
    for at, (tail, out) in enumerate(adjacency.items()):
        if not isinstance(out, dict | list | None):
            raise draft.error(at, f"expected the vertex's neighbours, but found {quoted(out)}")
        found = out.items() if isinstance(out, dict) else (_neighbour(item, at, draft) for item in out or ())
        for head, value in found:
            draft.mention(head)
            parallel = isinstance(value, dict) and value and all(isinstance(v, dict) for v in value.values())
            for one in value.values() if parallel else [value]:
                draft.edge(at, tail, head, _scalars(one if isinstance(one, dict) else {"weight": one}))


def _number_pairs(adjacency: dict[str, Any]) -> list[tuple[str, list[list[str]]]]:
    """Return each vertex's pairs of numbers, if the vertices are numbers and all their neighbours come in pairs."""
    for tail, out in adjacency.items():
        if not is_numeric(tail) or not isinstance(out, list):
            return []
        if not all(isinstance(pair, list) and list(map(type, pair)) == [str, str] for pair in out):
            return []
    return [(tail, [pair for pair in out if all(map(is_numeric, pair))]) for tail, out in adjacency.items()]


def _neighbour(item: Any, at: int, draft: Draft) -> tuple[str, Any]:
    if isinstance(item, str):
        return item, {}
    if isinstance(item, list) and len(item) == 2 and isinstance(item[0], str):
        weight_first = is_numeric(item[0]) and isinstance(item[1], str) and not is_numeric(item[1])
        # Among numbered vertices, `(2, 4x)` is a slip in the weight.
        weight_first = weight_first and (item[1] in draft.vertices or item[0] not in draft.vertices)
        return (item[1], item[0]) if weight_first else (item[0], item[1])
    if isinstance(item, dict):
        key = next((k for k in item if k in ("id", "name", "neighbor", "neighbour") or end_of_arc(k)), None)
        if key and (head := _name(item[key])):
            return head, _scalars(item, key)
        if len(item) == 1:
            return next(iter(item.items()))
        raise draft.error(at, f"none of the keys {listed(item)} names a neighbour")
    raise draft.error(at, f"expected a neighbour and a weight, but found {quoted(item)}")
