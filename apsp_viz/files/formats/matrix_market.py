"""Matrix Market: entry (i, j) is the arc i → j. Coordinate and array layouts, with each symmetry."""

from __future__ import annotations

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.parsing.places import on_line
from apsp_viz.files.parsing.tokens import lines
from apsp_viz.files.typed.matrix_cells import add_cells
from apsp_viz.graphs.limits import check_cells
from apsp_viz.words import counted

Lines = list[tuple[int, str]]


def read(text: str, draft: Draft) -> None:
    banner = text.lstrip().partition("\n")[0].lower().split()
    if "complex" in banner:
        raise draft.error(1, "the entries are 'complex', and a weight must be a real number")
    body = lines(text, "%")
    if not body:
        raise InputError("the line that gives the size of the matrix is missing")
    at, size = body[0][0], body[0][1].split()
    dense = "array" in banner
    if len(size) != (2 if dense else 3):
        wanted = "rows and columns" if dense else "rows, columns and entries"
        raise draft.error(at, f"expected the numbers of {wanted}, but found {quoted(body[0][1])}")
    entries = 0 if dense else draft.integer(at, size[2], "the number of entries")
    n = draft.number_vertices(at, size[0], arcs=entries)
    if n != draft.integer(at, size[1], "the number of columns"):
        raise draft.error(at, f"the matrix is {size[0]} by {size[1]}, and a graph's matrix is square")
    skew = "skew-symmetric" in banner
    half = skew or "symmetric" in banner or "hermitian" in banner
    draft.tabular, draft.directed = True, skew or not half
    if dense:
        draft.mirrored = not draft.directed
        _read_array(body[1:], n, half, skew, draft)
    else:
        draft.symmetric = not draft.directed
        _read_entries(body[1:], "pattern" in banner, skew, draft)
        draft.compare_count(entries, len(body) - 1, "entry line")


def _negated(word: str) -> str:
    return word[1:] if word.startswith("-") else "-" + word.removeprefix("+")


def _number(word: str) -> str:
    """Fortran writes 1.5D+02."""
    return word.replace("D", "e").replace("d", "e") if word[-1].isdigit() else word


def _read_entries(body: Lines, pattern: bool, skew: bool, draft: Draft) -> None:
    draft.weight_place = "the entry in the tail's row and the head's column"
    for at, line in body:
        words = line.split()
        if len(words) != 3 and not (pattern and len(words) == 2):
            raise draft.error(at, f"expected a row, a column and a value, but found {quoted(line)}")
        tail, head = draft.numbered(at, words[0]), draft.numbered(at, words[1])
        weight = "" if pattern else _number(words[2])
        draft.edge(at, tail, head, {"weight": weight})
        if skew:
            draft.edge(at, head, tail, {"weight": _negated(weight or "1")})


def _read_array(body: Lines, n: int, half: bool, skew: bool, draft: Draft) -> None:
    """Read the values column by column. A symmetric matrix gives only its lower triangle."""
    check_cells(n * n)
    values = [(at, _number(word)) for at, line in body for word in line.split()]
    below_diagonal = 1 if skew else 0  # A skew-symmetric matrix leaves out its diagonal too.
    cells = [(r, c) for c in range(n) for r in range(c + below_diagonal if half else 0, n)]
    if len(values) != len(cells):
        raise InputError(f"a {n} by {n} array needs {counted(len(cells), 'value')}, but has {len(values):,}")
    grid = [["0"] * n for _ in range(n)]
    line_of = {}
    for (r, c), (at, word) in zip(cells, values, strict=True):
        if half:
            grid[c][r], line_of[c * n + r] = _negated(word) if skew else word, at
        grid[r][c], line_of[r * n + c] = word, at
    draft.place = lambda at: on_line(line_of[at])
    add_cells(draft, list(draft.vertices), list(draft.vertices), grid)
