"""Text as rows of cells, whatever separates them, without margins and totals."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable
from itertools import zip_longest

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.parsing.majority import is_most
from apsp_viz.files.parsing.numbers import is_cell, is_numeric
from apsp_viz.files.parsing.places import on_line, slip
from apsp_viz.files.parsing.rows import Row, filled
from apsp_viz.files.parsing.tokens import fields, lines
from apsp_viz.files.parsing.wording import set_aside
from apsp_viz.files.typed.columns import names_ends
from apsp_viz.graphs.attributes import names_weight
from apsp_viz.graphs.limits import MAX_COLUMNS, LimitError, check_cells

_SPACES, _COLUMNS = " ", "  "
_SAMPLE = 200
_RUN = 200_000  # characters of a line
_PAIR = re.compile(r"[({]?\w[\w ]*?(?:<?-+>?|[–—→↔,]| to ) ?[\w ]+[)}]?|[A-Z]{2}|[a-z]{2}")
_TOTAL = re.compile(
    r"(?:(?:grand|row|col|column|sub)[ _]?)?(?:totals?|sums?|summe|gesamt|totale|totaal|somme|suma|итого|合计|合計|[Σ∑]"
    r"|(?:in|out)?[-_ ]?degree|average|avg|mean)(?: [\w()]+)?[:.]?",
    re.IGNORECASE,
)


def tidied(rows: list[Row], draft: Draft) -> list[Row]:
    """Return the rows without empty ones, a blank margin, totals, or a list of vertices above them."""
    rows = [row for row in rows if any(row[1])]
    if not rows:
        raise InputError("there is no graph here: only comments or empty rows")
    for at, cells in rows[:_SAMPLE]:
        if len(cells) > MAX_COLUMNS:
            raise draft.error(at, LimitError(f"{len(cells):,} columns are past the limit of {MAX_COLUMNS:,}"))
    margin = min(next(c for c, cell in enumerate(cells) if cell) for _, cells in rows[:_SAMPLE])
    if margin and not any(any(cells[:margin]) for _, cells in rows):
        rows = [(at, cells[margin:]) for at, cells in rows]
    return _without_vertex_list(_without_totals(_upright(rows, draft), draft), draft)


def _upright(rows: list[Row], draft: Draft) -> list[Row]:
    """Turn a table that has a column for each arc. It may stand in several blocks, one below the other."""
    table = [filled(cells) for _, cells in rows[:_SAMPLE]]
    if len(rows) < 2 or len(rows) > _SAMPLE or len(table[0]) < 3:
        return rows
    side = [cells[0] for cells in table]
    height = side.index(side[0], 1) if side[0] in side[1:] else len(rows)  # of one block
    are_blocks_alike = height <= 4 and side == side[:height] * (len(rows) // height)
    if not are_blocks_alike or not (_has_row_of_pairs(table, side) or _has_rows_of_ends(table, side, height)):
        return rows
    is_labelled = not is_numeric(side[1])
    turned = [(rows[0][0], side[:height])] if is_labelled else []
    for r in range(0, len(rows), height):
        block = [cells[1:] if is_labelled else cells for cells in table[r : r + height]]
        turned += [(rows[r][0], list(column)) for column in zip_longest(*block, fillvalue="")]
    draft.roles |= {at: "more of the arcs above" for at, _ in rows}
    draft.notices.append("The table has a column for each arc.")
    return turned


def _has_row_of_pairs(table: list[list[str]], side: list[str]) -> bool:
    """Say whether the first row is `AB BC …` above weights. If those names stand at the side too, it is a matrix."""
    pairs, weights = table[0][1:], table[1][1:]
    return all(map(_PAIR.fullmatch, pairs)) and all(map(is_cell, weights)) and set(side).isdisjoint(pairs)


def _has_rows_of_ends(table: list[list[str]], side: list[str], height: int) -> bool:
    """Say whether the first two rows are `from A B …` and `to B C …`."""
    tails, heads = table[0], table[1]
    has_usual_header = names_ends(tails) and len(tails[1]) > 1
    if has_usual_header or not names_ends(side[:2]) or len(tails) != len(heads) or len(tails) <= 3:
        return False
    return set(side).isdisjoint(tails[1:] + heads[1:]) and (height == 2 or any(map(names_weight, side[2:])))


def _without_totals(rows: list[Row], draft: Draft) -> list[Row]:
    """Drop last rows of sums, and a matrix's last column of sums. A vertex that is called Sum has a row and a column."""
    top = next((r for r, (_, cells) in enumerate(rows[:5]) if len(filled(cells)) > 2), 0)
    header = filled(rows[top][1])
    has_column = False
    if len(header) > 3 and _TOTAL.fullmatch(header[-1]):
        rows_named_in_header = sum(cells[0] in header for _, cells in rows[top + 1 : top + 1 + _SAMPLE])
        has_column = is_most(rows_named_in_header, min(len(header), _SAMPLE))
    while len(rows) > 2:
        _, (label, *numbers) = rows[-1]
        if not _TOTAL.fullmatch(label):
            break
        has_zero_on_diagonal = has_column and numbers[-1:] == ["0"]
        is_vertex = has_zero_on_diagonal or any(label in cells[:2] for _, cells in rows[:-1])
        if any(numbers[:1]) and (is_vertex or not all(map(is_cell, numbers))):
            has_column = has_column and not is_vertex
            break
        set_aside(rows[-1:], draft, "a total")
        rows = rows[:-1]
    if not has_column:
        return rows
    draft.notices.append(f"Ignored as a total: the column {header[-1]!r}.")
    return rows[:top] + [(at, filled(cells)[:-1] or cells) for at, cells in rows[top:]]


def _without_vertex_list(rows: list[Row], draft: Draft) -> list[Row]:
    """Take out a row such as `A B C D` that stands above arcs with weights."""
    for r, (at, cells) in enumerate(rows[:3]):
        names, below = filled(cells), [filled(cells) for _, cells in rows[r + 1 : r + _SAMPLE]]
        names = names[0].replace(",", " ").split() if len(names) == 1 else names
        arcs = [
            cells
            for cells in below
            if len(cells) == 3 and is_numeric(cells[2]) and set(cells[:2]) <= set(names)
        ]
        short = sum(len(cells) == 1 for cells in below)  # a count, a start, a goal
        others_allowed = 2 + min(short, 2)
        are_names = len(names) > 2 and len(set(names)) == len(names) and not any(map(is_cell, names))
        if are_names and len(arcs) >= max(2, len(below) - others_allowed):
            draft.listed += names
            draft.roles[at] = "the vertices"
            return rows[:r] + rows[r + 1 :]
    return rows


def _runs(text: str) -> list[Row] | None:
    """Cut several arcs on a line: `A B 3, B C 4`, or the counts and all the arcs with nothing but spaces between."""
    first = text.lstrip()[:_RUN].partition("\n")[0]
    words = first.split()
    if len(words) > 4 and words[1] == str((len(words) - 2) // 3) and words == text.split():
        at = lines(text)[0][0]  # a start and a goal may follow the arcs
        return [(at, words[:2]), *((at, words[k : k + 3]) for k in range(2, len(words), 3))]
    arcs = [group.split() for group in re.split("[,;]", first.rstrip(",; "))]
    if len(arcs) < 2 or not all(len(arc) == 3 and is_numeric(arc[2]) for arc in arcs):
        return None
    return [(at, group.split()) for at, line in lines(text) for group in re.split("[,;]", line)]


def split(text: str, draft: Draft) -> list[Row]:
    if runs := _runs(text):
        return runs
    if stated := re.match(r'\s*"?sep=(.)"?[,;]*\n', text):
        delimiter, text = stated[1], "\n" * stated[0].count("\n") + text[stated.end() :]
    else:
        delimiter = _delimiter([line for line in text[:200_000].split("\n") if line.strip()][:_SAMPLE])
    draft.comma_is_decimal = delimiter == ";"
    if delimiter in (_SPACES, _COLUMNS):
        if len(text) > 8_000_000:  # A shorter text cannot have too many cells.
            check_cells(len(text.split(None, 4_000_000)))
        cut = fields if delimiter == _SPACES else _columns
        return [(at, cut(line.partition(" # ")[0].rstrip(";,"))) for at, line in lines(text)]
    check_cells(text.count(delimiter))
    return _delimited(text, delimiter)


def _columns(line: str) -> list[str]:
    return re.split(r"\s{2,}|\t", line)


def _delimited(text: str, delimiter: str) -> list[Row]:
    rows: list[Row] = []
    at = 1
    try:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        for cells in reader:
            if reader.line_num > at and cells[-1].endswith("\n") and text.count('"') % 2:
                raise slip(on_line(at), "a quotation mark is never closed")
            rows.append((at, [cell.strip() for cell in cells]))
            at = reader.line_num + 1
    except (csv.Error, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise slip(on_line(at), f"this is not a row of a table ({error})") from None
    return rows


def _delimiter(sample: list[str]) -> str:
    bare = [re.sub(r'"[^"]*"', "q", line.partition(" # ")[0]) for line in sample]
    # Lone vertices say nothing, and a title may hold anything.
    bare = [line for line in bare if re.search(r"[\s,;|]", line.strip())]
    even_spaces = _even(len(line.split()) for line in bare)
    for delimiter in "\t;|,":
        holding = [line for line in bare if delimiter in line.rstrip(" ;" if delimiter == ";" else " ")]
        if not holding or len(holding) < len(bare) / 2:
            continue
        if delimiter == "\t" and even_spaces and _tabs_only_align(bare):
            return _SPACES
        if delimiter == "," and all(map(_commas_are_in_numbers, holding)):
            break
        return delimiter
    widths = [len(_columns(line.strip())) for line in bare]
    return _COLUMNS if not even_spaces and _even(widths) and widths[0] >= 3 else _SPACES


def _even(widths: Iterable[int]) -> bool:
    return len(set(widths)) == 1


def _tabs_only_align(sample: list[str]) -> bool:
    """Say whether tabs only line up words that blanks separate as well."""
    if any(re.search(r"[,;]\D", line) for line in sample):
        return False
    tabs = [line.strip().count("\t") for line in sample]
    return len(sample[0].split()) == 3 and (not _even(line.count("\t") for line in sample) or max(tabs) == 1)


def _commas_are_in_numbers(line: str) -> bool:
    """Say whether every comma is within a number, as in `a b 2,5`, or at the end of the line."""
    words = line.rstrip(", ").split()
    return len(words) > 2 and all(re.fullmatch(r"[-+−]?[\d.]+(,\d+)+(\.\d+)?", w) for w in words if "," in w)
