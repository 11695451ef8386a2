"""The cells of a workbook and the text of a document, from Microsoft Office or LibreOffice. All are zips of XML."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from typing import Any

from defusedxml import ElementTree

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.decoding import is_zip
from apsp_viz.files.parsing.draft import quoted
from apsp_viz.files.parsing.rows import Row
from apsp_viz.homework.markup import without_markup

_MOST_SHEETS, _MOST_ROWS, _MOST_COLUMNS = 20, 10_000, 200
_MOST_UNZIPPED_BYTES = 64_000_000
_MOST_TEXT_BYTES = 10_000_000

# The member of the zip by which each kind of file is known.
_EXCEL, _WORD, _OPEN_DOCUMENT = "xl/workbook.xml", "word/document.xml", "content.xml"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_PARAGRAPH = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}p"


def is_office_file(data: bytes) -> bool:
    return _main_member(data) is not None


def sheets_of(data: bytes) -> list[list[Row]]:
    """Return the rows that hold something, as they are shown, for each sheet that has any."""
    _check_size(data, _MOST_UNZIPPED_BYTES)
    try:
        if _main_member(data) == _OPEN_DOCUMENT:
            sheets = _open_document_sheets(_read(data, _OPEN_DOCUMENT))
        else:
            sheets = _excel_sheets(data)
    except Exception as error:  # The libraries let through whatever their parsers raise.
        raise InputError(f"the workbook is damaged: {quoted(error)}") from None
    # Both formats can write a long text once and show it in many cells.
    if sum(len(cell) for sheet in sheets for cells in sheet for cell in cells) > _MOST_TEXT_BYTES:
        raise InputError("the workbook holds too much text")
    filled_rows = ([(line, cells) for line, cells in enumerate(sheet, 1) if any(cells)] for sheet in sheets)
    return [rows for rows in filled_rows if rows]


def office_text(data: bytes) -> str:
    """Return a document's text, or a workbook's cells parted by tabs."""
    _check_size(data, _MOST_TEXT_BYTES)
    member = _main_member(data)
    if member in (_WORD, _OPEN_DOCUMENT):
        try:
            markup = _read(data, member)
        except Exception:  # zipfile and zlib have a dozen errors for a damaged member.
            raise InputError("the document is damaged") from None
        if "<office:spreadsheet" not in markup:
            return without_markup(markup)
    sheets = ("\n".join("\t".join(cells) for _, cells in rows) for rows in sheets_of(data))
    return "\n\n".join(sheets)


def _main_member(data: bytes) -> str | None:
    if not is_zip(data):
        return None
    try:
        names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return None
    return next((name for name in (_WORD, _EXCEL, _OPEN_DOCUMENT) if name in names), None)


def _check_size(data: bytes, most: int) -> None:
    """Only for the two usual methods of compression does zipfile keep to the size that a member declares."""
    members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    methods = {member.compress_type for member in members}
    size = sum(member.file_size for member in members)
    if size > most or not methods <= {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise InputError("the Office file is too large once unzipped")


def _read(data: bytes, member: str) -> str:
    with zipfile.ZipFile(io.BytesIO(data)).open(member) as stream:
        return stream.read(_MOST_TEXT_BYTES).decode()


def _excel_sheets(data: bytes) -> list[list[list[str]]]:
    import openpyxl  # It is slow to import.

    sheets = []
    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                sheet.reset_dimensions()  # The declared size is often wrong.
                rows = sheet.iter_rows(max_row=_MOST_ROWS, max_col=_MOST_COLUMNS)
                sheets.append([list(map(_as_excel_shows, row)) for row in rows])
    return sheets


def _as_excel_shows(cell: Any) -> str:
    """Excel shows 15 digits, and a format such as `0000000` gives a number back its leading zeros."""
    if cell.value is None:
        return ""
    text = f"{cell.value:.15g}" if isinstance(cell.value, float) else str(cell.value).strip()
    if text.isdigit() and re.fullmatch("0+", cell.number_format or ""):
        return text.zfill(len(cell.number_format))
    return text


def _open_document_sheets(content: str) -> list[list[list[str]]]:
    """The format writes equal neighbours once, with their count, whether they are rows or cells."""
    sheets = []
    for table in ElementTree.fromstring(content).iter(f"{_TABLE}table"):
        rows: list[list[str]] = []
        for row in table.iter(f"{_TABLE}table-row"):
            cells: list[str] = []
            for cell in row:
                text = " ".join("".join(paragraph.itertext()) for paragraph in cell.findall(_PARAGRAPH))
                repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
                cells += [text.strip()] * min(repeats, _MOST_COLUMNS - len(cells))
            repeats = int(row.get(f"{_TABLE}number-rows-repeated", 1))
            rows += [cells] * min(repeats, _MOST_ROWS - len(rows))
        sheets.append(rows)
        if len(sheets) == _MOST_SHEETS:
            break
    return sheets
