"""An Excel workbook (.xlsx): the first sheet that holds a graph, as a table."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import repeat
from typing import Any, NamedTuple

import openpyxl

from apsp_viz.errors import InputError
from apsp_viz.files.outcome import Reading, UnreadError
from apsp_viz.files.parsing.draft import Draft, listed, quoted
from apsp_viz.files.parsing.places import counting
from apsp_viz.files.parsing.rows import Row
from apsp_viz.files.typed.page import Page
from apsp_viz.graphs.limits import check_cells

# Numbers from here on stand in for formulas without a value, to see whether the graph needs them.
_STAND_IN = 7_654_321_000_000


@dataclass
class Sheet:
    rows: list[Row] = field(default_factory=list)
    unknown: list[tuple[int, int, str]] = field(default_factory=list)  # a formula's row, column and address


class _Failure(NamedTuple):
    """Why a sheet was not read."""

    has_all_values: bool
    lists_vertices: bool
    error: InputError


def read(data: bytes, blank: Draft, choose: Callable[[Page], Reading]) -> Reading:
    sheets = _sheets(data)
    if not sheets:
        raise InputError("the workbook is empty")
    readings: dict[str, Reading] = {}
    failures: list[_Failure] = []
    for title, sheet in sheets.items():
        draft = blank.copy()
        draft.place = draft.row_place = counting(f"sheet {quoted(title)}, row")
        if others := [other for other in sheets if other != title]:
            draft.guess(f"The sheet {quoted(title)} of the workbook was read, and not {listed(others)}.")
        else:
            draft.notices.append(f"The sheet {quoted(title)} of the workbook was read.")
        try:
            _check_formulas(title, sheet, draft.copy(), choose)
            readings[title] = choose(Page("", draft, sheet.rows))
        except InputError as error:
            lists_vertices = isinstance(error, UnreadError) and error.lists_vertices
            failures.append(_Failure(not sheet.unknown, lists_vertices, error))
    # A sheet of notes or of vertices also reads as a graph, but as one without weights.
    best = max(
        readings.values(), key=lambda one: (bool(one.weight_choices), bool(one.graph.edges)), default=None
    )
    # The sheet that was likeliest meant as the graph comes first.
    failures.sort(key=lambda failure: (failure.has_all_values, failure.lists_vertices))
    if best is None or (failures and not best.weight_choices and not failures[0].lists_vertices):
        raise failures[0].error
    return best


def _check_formulas(title: str, sheet: Sheet, draft: Draft, choose: Callable[[Page], Reading]) -> None:
    """A formula without a value may stand in a total or in a column of remarks, but not in the graph."""
    if not sheet.unknown:
        return
    rows = {at: list(cells) for at, cells in sheet.rows}
    for k, (at, c, _) in enumerate(sheet.unknown):
        rows[at][c] = str(_STAND_IN + k)
    try:
        graph = choose(Page("", draft, list(rows.items()))).graph
        used = {*graph.labels, *(str(edge.weight) for edge in graph.edges)}
        needed = [address for k, (*_, address) in enumerate(sheet.unknown) if str(_STAND_IN + k) in used]
    except InputError:
        needed = [sheet.unknown[0][2]]
    if needed:
        raise InputError(
            f"sheet {quoted(title)}, cell {needed[0]}: the formula has no stored value; "
            "open the workbook in a spreadsheet program and save it again"
        )


def _rows(data: bytes, *, data_only: bool) -> Iterator[tuple[str, Iterator[Any]]]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # the declared size is often wrong
            yield sheet.title, sheet.iter_rows()


def _has_formulas(data: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sheets = (name for name in archive.namelist() if name.startswith("xl/worksheets/"))
        return any(re.search(rb"<(?:\w+:)?f[ >/]", archive.read(name)) for name in sheets)


def _sheet(values: Iterator[Any], sources: Iterator[Any], cells: int) -> Sheet:
    """`sources` has the same cells with their formulas. `cells` counts those of the sheets before."""
    sheet, formulas = Sheet(), []
    for at, (row, written) in enumerate(zip(values, sources, strict=False), 1):
        cells += max(1, len(row))
        check_cells(cells)
        found = [(at, c, cell.coordinate) for c, cell in enumerate(written) if cell.data_type == "f"]
        formulas += [(place, row[place[1]]) for place in found]
        if any(texts := [_text(cell.value) for cell in row]) or found:
            sheet.rows.append((at, texts))
    # Libraries that write formulas store nothing for them, or 0 for every one.
    all_zero = len(formulas) > 1 and all(cell.value == 0 for _, cell in formulas)
    sheet.unknown = [
        place for place, cell in formulas if all_zero or (cell.value is None and cell.data_type == "n")
    ]
    width = max((len(row) for _, row in sheet.rows), default=0)
    check_cells(width * len(sheet.rows))
    sheet.rows = [(at, row + [""] * (width - len(row))) for at, row in sheet.rows]
    return sheet


def _sheets(data: bytes) -> dict[str, Sheet]:
    sheets: dict[str, Sheet] = {}
    try:
        with warnings.catch_warnings(action="ignore"):
            sources = dict(_rows(data, data_only=False)) if _has_formulas(data) else {}
            for title, values in _rows(data, data_only=True):
                cells = sum(len(row) for sheet in sheets.values() for _, row in sheet.rows)
                sheet = _sheet(values, sources.get(title, repeat(())), cells)
                if sheet.rows:
                    sheets[title] = sheet
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(f"the workbook is damaged: {quoted(error)}") from None
    return sheets


def _text(value: Any) -> str:
    """Excel keeps 15 digits, and shows 3.3 for a sum that is stored as 3.3000000000000003."""
    if value is None:
        return ""
    return f"{value:.15g}" if isinstance(value, float) else str(value).strip()
