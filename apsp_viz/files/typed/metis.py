"""METIS and Chaco: the counts and a code for the weights, then the neighbours of vertex i on line i."""

from __future__ import annotations

import re
from collections import Counter

from apsp_viz.files.parsing.draft import Draft, Fit
from apsp_viz.files.parsing.rows import is_whole
from apsp_viz.files.typed.page import Page, UnfitError
from apsp_viz.words import counted

_HEADER = re.compile(r"(\d{1,9})\s+(\d{1,9})(?:\s+([01]{1,3})(?:\s+(\d{1,3}))?)?")


def read(page: Page, draft: Draft) -> None:
    header = _HEADER.fullmatch(page.head[0][1]) if page.head and page.sheet is None else None
    if not header or len(page.head) > int(header[1]) + 1 or page.text.count("\n") < int(header[1]) - 1:
        raise UnfitError("expected the numbers of vertices and edges, then a line for each vertex")
    top, n, m = page.head[0][0], int(header[1]), int(header[2])
    # The code's three digits say whether the vertices have sizes, the vertices weights, and the edges weights.
    has_sizes, weighted_vertices, weighted = (digit == "1" for digit in (header[3] or "").zfill(3))
    skip = 1 if has_sizes else 0  # the numbers that stand before a vertex's neighbours
    if weighted_vertices:
        skip += int(header[4] or 1)
    step = 2 if weighted else 1
    # An empty line is a vertex without edges, and a comment is not.
    lines = [
        (at, line) for at, line in enumerate(page.raw.split("\n"), 1) if at > top and at not in draft.roles
    ]
    if any(line.strip() for _, line in lines[n:]):
        lines = [(at, line) for at, line in lines if line.strip()]
    if any(line.strip() for _, line in lines[n:]):
        raise UnfitError(
            f"line {top}: the header declares {counted(n, 'vertex', 'vertices')}, but more lines follow"
        )
    rows = [(at, line.split()[skip:]) for at, line in lines[:n]]
    arcs = [(str(v), head) for v, (_, words) in enumerate(rows, 1) for head in words[::step]]
    if not arcs or not all(is_whole(head) and 0 < int(head) <= n for _, head in arcs):
        raise UnfitError(f"line {top}: the lines below do not list neighbours from 1 to {n}")
    symmetric = Counter(arcs) == Counter((head, tail) for tail, head in arcs)
    if not draft.forced and len(arcs) != (2 * m if symmetric else m) and not (symmetric and n > 3):
        raise UnfitError("the count of edges does not match")
    if symmetric:
        draft.fit = Fit.STATED if n > 3 else Fit.USUAL
    else:
        draft.fit = Fit.UNUSUAL
    draft.number_vertices(top, header[1], arcs=m)
    draft.roles[top] = f"{counted(n, 'vertex', 'vertices')}, {counted(m, 'edge')}"
    draft.directed, draft.mirrored = not symmetric, symmetric
    draft.weight_place = "the number after each neighbour"
    for v, (at, words) in enumerate(rows, 1):
        if weighted and len(words) % 2:
            raise draft.error(at, f"the last neighbour of vertex {v} has no weight")
        draft.roles[at] = f"{v}, with no edges"
        for k in range(0, len(words), step):
            draft.edge(at, str(v), draft.numbered(at, words[k]), {"weight": words[k + 1]} if weighted else {})
    if skip:
        draft.notices.append("Ignored: the weights of the vertices.")
    draft.compare_count(m, len(arcs) // 2 if symmetric else len(arcs), "edge")
