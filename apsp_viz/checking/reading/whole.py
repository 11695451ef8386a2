"""Reads a whole text as one table, or says why it cannot."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from apsp_viz.checking.reading.cells import Vocabulary
from apsp_viz.checking.reading.grid import Line, grids
from apsp_viz.checking.reading.joining import side_by_side, with_one_heading
from apsp_viz.checking.reading.lists import as_lists
from apsp_viz.checking.reading.matrices import read_matrices
from apsp_viz.checking.reading.matrix_turns import line_up_matrices
from apsp_viz.checking.reading.rounds import Part, Strip, attach
from apsp_viz.checking.reading.sections import sections, set_aside
from apsp_viz.checking.reading.shapes import Shapes
from apsp_viz.checking.reading.turns import line_up_rounds
from apsp_viz.checking.table import Entry, Row, Table
from apsp_viz.errors import InputError
from apsp_viz.exact import INF, Distance, show
from apsp_viz.files.parsing.majority import is_half_or_more
from apsp_viz.solvers.run import Run, negative_arc

MAX_ROWS = 200


def read_table(run: Run, text: str, h: Sequence[Distance]) -> Table:
    """Read the text with the first separator that gives it a known shape. Whatever is unclear then is refused."""
    graph, kind = run.graph, run.algorithm.traits.hand_trace
    words = Vocabulary(graph, has_estimates="estimate" in run.algorithm.settings)
    for lines in _cuts(text, words):
        table = (
            read_matrices(lines, words, run.source)
            if kind == "pivots"
            else _read_rounds(run, lines, words, h)
        )
        if table is None:
            continue
        if len(table.rows) > MAX_ROWS:
            raise InputError(f"the table has {len(table.rows):,} rounds, and the limit is {MAX_ROWS}")
        for number, row in enumerate(table.rows, 1):
            row.number = number
        _read_minus_one_as_infinity(table, run)
        if kind == "pivots":
            line_up_matrices(table, graph)
        else:
            line_up_rounds(table, run.sources[0], settles=kind == "nearest")
        table.blank_is_ditto = kind != "nearest" or not _copies_down(table, run.source)
        settle_dashes(table, run)
        if any(entry.has_remark for row in table.rows for entry in row.entries.values()):
            table.unchecked.append("the remarks beside the distances")
        return table
    if kind == "pivots":
        raise InputError(
            f"the table needs matrices of {graph.n} by {graph.n}, one under the other, but it holds no matrix"
        )
    some = ", ".join(graph.labels[:4]) + (", …" if graph.n > 4 else "")
    raise InputError(
        f"no line or column of the table names all the vertices ({some}); head it with their names"
    )


def _cuts(text: str, words: Vocabulary) -> Iterator[list[Line]]:
    """Yield the text's lines as each separator cuts them, and last as lists such as `Pass 1: A=0, B=4`."""
    for grid in grids(text, words.graph.labels):
        yield with_one_heading(side_by_side(grid, words), words)
    yield as_lists(grid, words)


def _read_rounds(run: Run, lines: list[Line], words: Vocabulary, h: Sequence[Distance]) -> Table | None:
    source = run.sources[0]
    found, prose = sections(lines, words, source)
    shapes = Shapes(words, source, settles=run.algorithm.traits.hand_trace == "nearest")
    read = [shapes.read(section) for section in found]
    parts = [part for part in read if part]
    if not any(part.rows for part in parts):
        return None
    for section, part in zip(found, read, strict=True):
        if part is None and (section.head or len(section.body) > 1):
            first = section.head or section.body[0]
            raise InputError(
                f"the table that begins in line {first.number} is not understood; leave it out, or head it with the vertices"
            )
        if part is None:
            prose += section.body
    table = _joined(parts, words, source)
    table.assumed += shapes.assumed
    table.assumed += set_aside(prose, words)
    if "estimate" in run.algorithm.settings:
        _compare_estimates([strip for part in parts for strip in part.strips], words, h)
        read_as_g(table, run, h, {part.letter for part in parts})
    elif any(strip.role in ("f", "h") for part in parts for strip in part.strips):
        raise InputError(
            f"the table has a column for h or f, but {run.algorithm.name} uses no estimate; a-star does"
        )
    return table


def _joined(parts: list[Part], words: Vocabulary, source: int) -> Table:
    """Make one table of the sections: rounds that follow each other, distances and predecessors, or a trace and its result."""
    for part in parts:
        hops = [strip for strip in part.strips if _holds_next_hops(strip, words, source)]
        if hops and len(part.rows) == len(parts) == 1:
            part.strips.remove(hops[0])
            part.unchecked.append("the next hops")
    with_rows = [part for part in parts if part.rows]
    traces = [part for part in with_rows if len(part.rows) > 1]
    if len(traces) > 1:
        raise InputError(
            f"there is a second table of rounds in line {traces[1].rows[0].line}; check one table at a time"
        )
    rows = [row for part in with_rows for row in part.rows]
    for part in with_rows:
        attach(part.strips, part.rows, words)
    # These are sections with no distances, such as a table of predecessors.
    loose = [strip for part in parts if not part.rows for strip in part.strips]
    attach(loose, traces[0].rows if traces and len(loose) > 1 else rows, words)
    main = (traces or with_rows)[0]
    if traces and len(with_rows) > 1:
        _place_around_trace(rows, main)
    if not main.is_order:
        for row in rows:  # A vertex that a table does not list is as blank. The source needs no cell.
            unlisted = sorted(set(range(words.graph.n)) - row.entries.keys() - {source})
            row.entries |= dict.fromkeys(unlisted, Entry(line=row.line))
    columns = list(dict.fromkeys(v for row in main.rows for v in row.entries))
    unchecked = list(dict.fromkeys(name for part in parts for name in part.unchecked))
    return Table(rows, columns, main.unit, is_order=main.is_order, unchecked=unchecked)


def _holds_next_hops(strip: Strip, words: Vocabulary, source: int) -> bool:
    """Say whether a column is a routing table's "via": the first vertex after the source, so that a neighbour names itself."""
    named = {v: words.vertex(cell.text) for v, cell in strip.cells.items() if v != source}
    neighbours = {None, *(arc.head for _, arc in words.graph.leaving(source))} - {source}
    names_itself = any(v == hop for v, hop in named.items())
    return strip.role == "parent" and len(named) > 2 and names_itself and set(named.values()) <= neighbours


def _place_around_trace(rows: list[Row], trace: Part) -> None:
    """Take a table above the table of rounds as the start, and one below as the result. Refuse any other."""
    above = next(at for at, row in enumerate(rows) if row is trace.rows[0])
    below = rows[above + len(trace.rows) :]
    is_start = (
        above == 1 and not trace.is_order and sum(each.is_finite for each in rows[0].entries.values()) <= 1
    )
    if (above and not is_start) or len(below) > 1:
        line = (rows[0] if above else below[1]).line
        raise InputError(
            f"it is not plain how the table that ends in line {line} belongs to the others; check one at a time"
        )
    for row in below:
        row.is_result = True


def _compare_estimates(strips: list[Strip], words: Vocabulary, h: Sequence[Distance]) -> None:
    estimates = [pair for strip in strips if strip.role == "h" for pair in strip.cells.items()]
    for v, cell in estimates:
        value = words.entry(cell).value
        if value is not None and value != h[v]:
            raise InputError(
                f"line {cell.line} of the table has h = {show(value)} for {words.graph.labels[v]}, but the run's "
                f"estimate is {show(h[v])}; give the run the estimates that the table uses"
            )


def read_as_g(table: Table, run: Run, h: Sequence[Distance], letters: set[str]) -> None:
    """Make each entry's value A*'s g, whether the cell holds g, f or a sum."""
    entries = [(v, entry) for row in table.rows for v, entry in row.entries.items() if entry.is_finite]
    adds_h = [
        entry.total == entry.value + h[v]
        for v, entry in entries
        if "+" in entry.text and entry.value is not None and entry.total is not None
    ]
    # A cell such as `2+3=5` may be g + h, or only the working g[u] + weight.
    sums_are_working = not is_half_or_more(sum(adds_h), len(adds_h))
    table.holds_f = "f" in letters or (
        "g" not in letters and any(h) and _looks_like_f(table, run, h, sums_are_working)
    )
    if table.holds_f and "f" not in letters:
        table.assumed.append("The cells were taken as f = g + h.")
    for row in table.rows:
        for v, entry in row.entries.items():
            if sums_are_working and "+" in entry.text and entry.total is not None:
                entry = entry._replace(value=entry.total, total=None)
            if table.holds_f and entry.value is not None and entry.total is None:
                entry = entry._replace(value=entry.value - h[v])
            row.entries[v] = entry


def _looks_like_f(table: Table, run: Run, h: Sequence[Distance], sums_are_working: bool) -> bool:
    """Say whether cells without a heading hold f, from the first numbers of the source and of its neighbours."""
    source = run.sources[0]
    first_g: dict[int, Distance] = {source: 0}
    for _, (_, v, weight) in run.graph.leaving(source):
        if v != source:
            first_g[v] = min(weight, first_g.get(v, INF))
    letters = set()
    for v, g in first_g.items():
        if h[v] == 0:
            continue  # Its g and f are the same.
        entries = (row.entries[v] for row in table.rows if v in row.entries)
        first = next((entry for entry in entries if entry.is_finite), Entry())
        if first.total is not None and not sums_are_working:
            return True  # Beside `2+3=5`, a lone number is the f.
        if first.value in (g, g + h[v]):
            letters.add("g" if first.value == g else "f")
    if len(letters) == 2:
        raise InputError(
            "it is not plain whether the cells hold g or f; head the columns as g[B], or as f[B]"
        )
    return letters == {"f"}


def _read_minus_one_as_infinity(table: Table, run: Run) -> None:
    """Take −1 for ∞, as programs write it, if no arc is negative and the table has no other sign for ∞."""
    values = [entry.value for row in table.rows for entry in row.entries.values()]
    if INF in values or values.count(-1) < 2 or negative_arc(run.graph) is not None:
        return
    for row in table.rows:
        row.entries |= {
            cell: entry._replace(value=INF) for cell, entry in row.entries.items() if entry.value == -1
        }


def _copies_down(table: Table, source: int | None) -> bool:
    """Say whether some distance is written again in the next round. Otherwise blanks mean "as above"."""
    rounds = [row for row in table.rows if not row.is_result]
    return any(
        entry.is_finite and entry.value == below.entries.get(cell, Entry()).value
        for above, below in pairwise(rounds)
        for cell, entry in above.entries.items()
        if cell != source
    )


def settle_dashes(table: Table, run: Run) -> None:
    """Take a dash for ∞ where no vertex is ever settled, if the table copies its values down and has no other sign for ∞."""
    has_infinity = any(entry.value == INF for row in table.rows for entry in row.entries.values())
    if run.algorithm.traits.hand_trace == "nearest" or has_infinity or not _copies_down(table, run.source):
        return
    n = run.graph.n
    to_itself = set(range(0, n * n, n + 1)) if table.unit == "Matrix" else {run.source}
    for row in table.rows:
        for cell, entry in row.entries.items():
            if entry.is_dash and cell not in to_itself:
                row.entries[cell] = entry._replace(value=INF)
