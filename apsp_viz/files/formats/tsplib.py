"""TSPLIB (Reinelt, 1995): explicit matrices in each layout, coordinates with each distance, and edge data."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from itertools import combinations

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.parsing.numbers import is_numeric
from apsp_viz.files.parsing.tokens import lines
from apsp_viz.graphs.limits import check_arcs, check_cells
from apsp_viz.words import counted

Point = tuple[float, ...]
Pair = tuple[int, str, str]  # a line, and the two vertices of an edge
Section = list[tuple[int, list[str]]]


def _nearest(x: float) -> int:
    return int(x + 0.5)


def _degrees(x: float) -> float:
    """GEO coordinates are written as degrees.minutes."""
    return int(x) + 5 * (x - int(x)) / 3


def _geo(p: Point, q: Point) -> int:
    # TSPLIB's own value of π: its published distances depend on it.
    lat1, lon1, lat2, lon2 = (3.141592 * _degrees(x) / 180 for x in (*p[:2], *q[:2]))
    q1, q2, q3 = math.cos(lon1 - lon2), math.cos(lat1 - lat2), math.cos(lat1 + lat2)
    return int(6378.388 * math.acos(max(-1, min(1, ((1 + q1) * q2 - (1 - q1) * q3) / 2))) + 1)


_DISTANCES: dict[str, Callable[[Point, Point], int]] = {
    "EUC": lambda p, q: _nearest(math.dist(p, q)),
    "FLOOR": lambda p, q: math.floor(math.dist(p, q)),
    "CEIL": lambda p, q: math.ceil(math.dist(p, q)),
    "MAN": lambda p, q: _nearest(sum(abs(a - b) for a, b in zip(p, q, strict=True))),
    "MAX": lambda p, q: max(_nearest(abs(a - b)) for a, b in zip(p, q, strict=True)),
    "ATT": lambda p, q: math.ceil(math.sqrt(((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2) / 10)),
    "GEO": _geo,
}
# The columns of row r. One triangle by columns is the other by rows, and the matrix is symmetric.
_LAYOUTS: dict[str, Callable[[int, int], range]] = {
    "FULL_MATRIX": lambda r, n: range(n),
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), lambda r, n: range(r + 1, n)),
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), lambda r, n: range(r)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), lambda r, n: range(r, n)),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), lambda r, n: range(r + 1)),
}
# `NAME_SECTION`, or `NAME: value`. Some files leave out the colon after the best-known names.
_KEYWORD = re.compile(
    r"(?P<section>[A-Z]\w*_SECTION)\b\s*:?(?P<rest>.*)"
    r"|(?P<name>[A-Z]\w*(?=\s*:)|(?:DIMENSION|EDGE_\w+|TYPE)(?=\s))(?:\s*:)?(?P<value>.*)"
)


def read(text: str, draft: Draft) -> None:
    header, sections = _parts(text, draft)
    if not draft.vertices:
        raise InputError("the line 'DIMENSION: number of vertices' is missing, or says 0")
    kind = header.get("EDGE_WEIGHT_TYPE", "EXPLICIT" if "EDGE_WEIGHT_SECTION" in sections else "")
    points = _points(sections.get("NODE_COORD_SECTION", []), draft)
    for vertex, (x, y, *_) in (points | _points(sections.get("DISPLAY_DATA_SECTION", []), draft)).items():
        draft.positions[vertex] = (y, x) if kind == "GEO" else (x, y)
    draft.tabular, draft.directed = True, header.get("TYPE", "").startswith(("ATSP", "SOP"))
    listed = None
    if "EDGE_DATA_SECTION" in sections:
        listed = list(_listed_pairs(sections["EDGE_DATA_SECTION"], header.get("EDGE_DATA_FORMAT", ""), draft))
    if kind == "EXPLICIT":
        _read_explicit(sections.get("EDGE_WEIGHT_SECTION", []), header, listed, draft)
        return
    if weights := sections.get("EDGE_WEIGHT_SECTION"):
        raise draft.error(
            weights[0][0], f"weights are listed, but EDGE_WEIGHT_TYPE is {quoted(kind)}, not EXPLICIT"
        )
    draft.directed = draft.directed and listed is not None
    draft.symmetric = not draft.directed
    if listed is not None and not kind:
        for at, u, v in listed:
            draft.edge(at, u, v, {})
        return
    names = list(draft.vertices)
    if listed is None:
        check_arcs(len(names) * (len(names) - 1) // 2)
    all_pairs = ((0, u, v) for u, v in combinations(names, 2))
    distance = _DISTANCES.get(re.sub(r"_[23]D$", "", kind))
    if distance is None:
        raise InputError(f"EDGE_WEIGHT_TYPE {quoted(kind)} is none of EXPLICIT, {', '.join(_DISTANCES)}")
    axes = 3 if kind.endswith("3D") else 2
    for vertex in draft.vertices:
        if len(points.get(vertex, ())) < axes:
            raise InputError(f"NODE_COORD_SECTION does not give vertex {vertex} its {axes} coordinates")
    draft.weight_place = f"the {kind} distance between the coordinates, rounded as TSPLIB lays down"
    for at, u, v in all_pairs if listed is None else listed:
        draft.edge(at, u, v, {"weight": str(distance(points[u][:axes], points[v][:axes]))})


def _parts(text: str, draft: Draft) -> tuple[dict[str, str], dict[str, Section]]:
    header: dict[str, str] = {}
    sections: dict[str, Section] = {}
    section: Section | None = None
    for at, line in lines(text, "#"):
        if line.upper() == "EOF":
            break
        if not (keyword := _KEYWORD.match(line.upper())):
            if section is not None:
                section.append((at, line.split()))
            elif is_numeric(line.split()[0]):
                raise draft.error(at, f"the numbers {quoted(line)} stand in no section")
        elif keyword["section"]:
            words = keyword["rest"].split()
            section = sections.setdefault(keyword["section"], [(at, words)] if words else [])
        else:
            name, value = keyword["name"], keyword["value"].strip()
            header[name] = value
            section = [] if name == "FIXED_EDGES" else None  # some of TSPLIB's own files name that section so
            if name == "DIMENSION":
                draft.number_vertices(at, value)
    used = {"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "EDGE_DATA_SECTION"}
    if "TOUR_SECTION" in sections and not used & sections.keys():
        raise InputError("this file holds a tour, not a graph; open the .tsp file that goes with it")
    if unused := [name[:40] for name in sections if name not in used]:
        draft.notices.append(f"Ignored: {', '.join(unused[:5])}.")
    return header, sections


def _points(section: Section, draft: Draft) -> dict[str, Point]:
    if not section:
        return {}
    _, (first_id, *_) = section[0]
    shift = 1 if first_id == "0" else 0  # Some generators count from 0.
    points = {}
    for at, (number, *coordinates) in section:
        vertex = draft.numbered(at, str(draft.integer(at, number, "a vertex") + shift))
        points[vertex] = draft.point(at, coordinates)
    return points


def _listed_pairs(section: Section, layout: str, draft: Draft) -> Iterator[Pair]:
    """Yield the edges of an EDGE_LIST, which has pairs, or of an ADJ_LIST, where −1 ends each vertex's neighbours."""
    for at, words in section:
        if layout != "ADJ_LIST" and len([word for word in words if word != "-1"]) % 2:
            raise draft.error(
                at, f"an EDGE_LIST has two vertices for each edge, not {quoted(' '.join(words))}"
            )
    tail = None
    for at, word in ((at, word) for at, words in section for word in words):
        if word == "-1":
            tail = None
        elif tail is None:
            tail = draft.numbered(at, word)
        else:
            yield at, tail, draft.numbered(at, word)
            tail = tail if layout == "ADJ_LIST" else None


def _read_explicit(section: Section, header: dict[str, str], listed: list[Pair] | None, draft: Draft) -> None:
    """Read the matrix. If edges are listed too, only those exist."""
    layout = header.get("EDGE_WEIGHT_FORMAT", "FULL_MATRIX")
    if layout not in _LAYOUTS:
        raise InputError(f"EDGE_WEIGHT_FORMAT {quoted(layout)} is none of {', '.join(_LAYOUTS)}")
    names, columns = list(draft.vertices), _LAYOUTS[layout]
    n = len(names)
    check_arcs(n * (n - 1) // (1 if layout == "FULL_MATRIX" else 2))
    check_cells(sum(len(words) for _, words in section))
    values = [(at, word) for at, words in section for word in words]
    cells = [(r, c) for r in range(n) for c in columns(r, n)]
    if len(values) == len(cells) + 1 and values[0][1] == str(n):
        del values[0]  # sequential ordering problems repeat the dimension
    if len(values) != len(cells):
        needed = counted(len(cells), "weight")
        raise InputError(
            f"EDGE_WEIGHT_SECTION has {len(values):,} weights, but {layout} on {n} vertices has {needed}"
        )
    is_full = layout == "FULL_MATRIX"
    is_symmetric = not is_full or all(values[r * n + c][1] == values[c * n + r][1] for r, c in cells)
    is_one_way = bool(draft.directed)  # as the TYPE says
    draft.directed = not is_symmetric or (is_one_way and is_full)
    draft.symmetric, draft.mirrored = not is_full, is_full and not draft.directed
    draft.weight_place = f"the entry of the {layout} matrix, whose diagonal is ignored"
    if header.get("TYPE", "").startswith("SOP") and draft.no_edge is None:
        draft.no_edge = "-1"  # it says that the column's vertex must come before the row's
    exist = {(u, v) for _, u, v in listed or ()}
    if not (is_one_way and is_full):
        exist |= {(v, u) for u, v in exist}
    for (r, c), (at, word) in zip(cells, values, strict=True):
        if r != c and (listed is None or (names[r], names[c]) in exist):
            draft.edge(at, names[r], names[c], {"weight": word})
