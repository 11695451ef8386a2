"""A class list, as Moodle, Canvas, Blackboard, Brightspace or a spreadsheet exports it."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.decoding import decoded, unzipped
from apsp_viz.files.parsing.draft import Draft, listed, quoted
from apsp_viz.files.parsing.rows import Row, filled, unescaped
from apsp_viz.homework.headings import Columns, find_columns, has_heading_of_ids, split_at_heading
from apsp_viz.homework.office import is_office_file, sheets_of
from apsp_viz.homework.students import Student, plain_id
from apsp_viz.words import counted

MAX_STUDENTS = 2_000
_LONGEST_ID = 80
_JOINERS = "\u200c\u200d"  # They cannot be seen, but Persian and Indic names need them.

_SEPARATOR_HINT = re.compile(r'^"?sep=.*$', re.IGNORECASE | re.MULTILINE)  # Excel's first line
_MARKDOWN_RULE = re.compile(r"^[ |:-]*--[ |:-]*$", re.MULTILINE)
_KEPT_AS_TEXT = re.compile(r"""^="(.*)"$|^'(\d+)$""")  # ="007" or '007
# Rows that course systems and spreadsheets add. Sum, Count and Mean are also people's names.
_NO_STUDENT = re.compile(
    r"points possible|student, test|test student|.*_previewuser|(total|average)\b[\s:\d]*", re.IGNORECASE
)
_STATISTIC = re.compile(r"(sum|count|mean)\b[\s:\d.,%]*", re.IGNORECASE)


class Roster(NamedTuple):
    students: list[Student]
    notices: list[str]  # how it was read


def read_roster(data: bytes, id_column: str | None = None) -> Roster:
    """`id_column` is a heading, or a column's number from 1."""
    draft = Draft()
    rows = _rows(data, draft)
    headings, body = split_at_heading(rows, id_column)
    if not body:
        raise InputError("the class list has a heading, but no students")
    width = max(len(cells) for _, cells in rows)
    body = [(line, cells + [""] * (width - len(cells))) for line, cells in body]
    columns = find_columns(headings, body, id_column)
    notices = list(draft.notices)
    students = _without_repeats(_students(body, headings, columns, notices), notices)
    if not 1 <= len(students) <= MAX_STUDENTS:
        raise InputError(f"a class list has from 1 to {MAX_STUDENTS:,} students, not {len(students):,}")
    if width > 1 and not columns.names:
        notices.append(
            "No column of names was found. Head one 'name' if the hand-ins will come from Moodle or Canvas, "
            "which name their files after the students."
        )
    has_heading = columns.id < len(headings)
    column = f"the column {quoted(headings[columns.id])}" if has_heading else f"column {columns.id + 1}"
    ids = listed((student.id for student in students), 3)
    return Roster(students, [f"{counted(len(students), 'student')}, by {column}: {ids}.", *notices])


def _rows(data: bytes, draft: Draft) -> list[Row]:
    if not is_office_file(data):
        data = unzipped(data)
    rows = _workbook_rows(data, draft) if is_office_file(data) else _text_rows(data, draft)
    cleaned = [(line, filled([_cleaned(cell) for cell in cells])) for line, cells in rows]
    if not any(cells for _, cells in cleaned):
        raise InputError("the class list is empty")
    return [(line, cells) for line, cells in cleaned if cells]


def _workbook_rows(data: bytes, draft: Draft) -> list[Row]:
    sheets = sheets_of(data)
    if not sheets:
        return []
    rows = next(filter(has_heading_of_ids, sheets), sheets[0])
    if len(sheets) > 1:
        draft.notices.append(f"Of {len(sheets)} sheets, only number {sheets.index(rows) + 1} was read.")
    return rows


def _text_rows(data: bytes, draft: Draft) -> list[Row]:
    try:
        text = decoded(data, draft)
    except InputError:
        raise InputError("the class list is neither text, .xlsx nor .ods; save it as CSV") from None
    text = _MARKDOWN_RULE.sub("", _SEPARATOR_HINT.sub("", text))
    if text.count('"') % 2:
        line = next(at for at, each in enumerate(text.splitlines(), 1) if each.count('"') % 2)
        raise InputError(f"line {line} of the class list has a quotation mark that is never closed")
    # The separator is the mark that the most lines have outside quotes. A comma loses a tie, as names have commas.
    unquoted_lines = re.sub(r'"[^"]*"', "", text).splitlines()
    separator = max("\t;|,", key=lambda mark: sum(mark in line for line in unquoted_lines))
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=False)
    try:
        return [(reader.line_num, cells) for cells in reader]
    except csv.Error as error:
        raise InputError(f"line {reader.line_num} of the class list cannot be read: {error}") from None


def _cleaned(cell: str) -> str:
    """Take off invisible characters, and what a spreadsheet adds to keep a cell as text."""
    characters = (each for each in " ".join(cell.split()) if each.isprintable() or each in _JOINERS)
    visible = "".join(characters).strip(_JOINERS + " ")
    return unescaped(_KEPT_AS_TEXT.sub(r"\1\2", visible))


def _students(
    body: list[Row], headings: list[str], columns: Columns, notices: list[str]
) -> Iterator[tuple[int, Student]]:
    """Yield each student after her line's number."""
    for line, cells in body:
        if filled(cells) == headings:  # Two lists were joined.
            continue
        name = " ".join(cells[at] for at in columns.names if cells[at])
        ids = [_id_in(cells[at], line) for at in (columns.id, *columns.other_ids) if cells[at]]
        account = "" if columns.account is None else re.sub(r"\D", "", cells[columns.account])
        texts = [cell for cell in cells if cell]
        # A course system gives every student an id. Its other rows have labels in the course's language.
        is_label = columns.account is not None and not ids and not account
        if is_label or _is_no_student(texts, name, ids):
            notices.append(f"Line {line} is no student, and was left out: {quoted(' '.join(texts))}.")
            continue
        if not ids:
            raise InputError(f"line {line} of the class list: {quoted(name)} has no id")
        if not cells[columns.id]:
            notices.append(f"Line {line} has nothing in that column, so the id there is {quoted(ids[0])}.")
        yield line, Student(ids[0], name, tuple(ids[1:]), account)


def _is_no_student(texts: list[str], name: str, ids: list[str]) -> bool:
    """`texts` are the row's cells that are not empty."""
    if not name and not ids:
        return True
    if any(_NO_STUDENT.fullmatch(text) for text in (texts[0], name, *ids)):
        return True
    if _STATISTIC.fullmatch(" ".join(texts)):
        return True
    # A sentence alone on its line is a remark. In the column of names it may be a long name that lacks its id.
    is_sentence = len(texts) == 1 and len(texts[0].split()) > 2
    return is_sentence and bool(ids)


def _id_in(cell: str, line: int) -> str:
    place = f"line {line} of the class list: the id {quoted(cell)}"
    if re.fullmatch(r"\d[.,]\d+E\+\d+", cell, re.IGNORECASE):
        raise InputError(f"{place} was rounded by a spreadsheet; format the column as text, and save again")
    if len(cell.encode()) > _LONGEST_ID:
        raise InputError(f"{place} is longer than {_LONGEST_ID} characters")
    # Brightspace puts # in front, and a column of numbers with a gap in it may come as 123.0.
    return re.sub(r"^(\d+)\.0+$", r"\1", cell.removeprefix("#").strip() or cell)


def _without_repeats(found: Iterable[tuple[int, Student]], notices: list[str]) -> list[Student]:
    seen: dict[str, tuple[int, Student]] = {}
    for line, student in found:
        first_line, first = seen.setdefault(plain_id(student.id), (line, student))
        if first.name != student.name:
            both = f"{quoted(first.name)} and {quoted(student.name)}"
            raise InputError(
                f"lines {first_line} and {line} of the class list give the id {quoted(student.id)} to {both}"
            )
        if first_line != line:
            notices.append(
                f"Line {line} repeats the id {quoted(student.id)} of line {first_line}; it counts once."
            )
    return [student for _, student in seen.values()]
