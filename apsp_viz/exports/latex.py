"""A trace table as a LaTeX document that fits its page and compiles under any engine, whatever the labels."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from anyascii import anyascii

from apsp_viz.exact import show_readably
from apsp_viz.exports.latex_text import escaped, stand_in
from apsp_viz.exports.trace_table import TraceTable

# In points: a landscape letter page within its margins, which is narrower than A4, and the gap between columns.
_PAGE, _GAP = 675, 12
_WIDEST, _NARROWEST = 170, 60  # of a column that wraps
_MOST_COLUMNS = 10  # distances side by side; more go into a further table
_LONGEST_CELL = 420  # characters; a taller row could not break across pages
_LONG_WORD = re.compile(r"\S{13,}")

_START = r"""\documentclass{article}
\usepackage[landscape,margin=2cm]{geometry}
\usepackage{array,iftex,longtable}
\ifPDFTeX\usepackage[T1]{fontenc}\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}\else\usepackage{fontspec}\fi"""
_STAND_IN = r"""% \standin{code}{text} sets the text where the font lacks that character.
\ifPDFTeX\let\standin\DeclareUnicodeCharacter\else
\def\standin#1#2{\catcode"#1=13 \begingroup\lccode`\~="#1
  \lowercase{\endgroup\protected\def~}{\iffontchar\font"#1 \char"#1 \else#2\fi}}
\fi"""


@dataclass(frozen=True)
class _Column:
    cells: list[str]  # the heading first
    bold: Sequence[bool] = ()  # for each row of distances
    widest: float = _WIDEST

    @property
    def wraps(self) -> bool:
        return self._natural > self.widest

    @property
    def width(self) -> float:
        return min(self._natural, self.widest) + _GAP

    @property
    def _natural(self) -> float:
        return max(map(_width, set(self.cells)))

    def spec(self) -> str:
        if not self.wraps:
            return "r" if self.bold else "l"
        return rf">{{\ragged{'left' if self.bold else 'right'}\arraybackslash}}p{{{self.widest:.0f}pt}}"

    def written(self) -> list[str]:
        texts = list(map(_breakable if self.wraps else escaped, self.cells))
        bold = [False, *(self.bold or [False] * len(texts))]
        return [rf"\textbf{{{text}}}" if new else text for text, new in zip(texts, bold, strict=False)]


def to_latex(table: TraceTable) -> str:
    """Write a whole document. A value that its round changed is bold."""
    left = _left_columns(table)
    body = [rf"\section*{{{_breakable(_capped(table.title))}}}"]
    written_left = [column.written() for column in left]
    for part in _side_by_side(table, _PAGE - sum(column.width for column in left)):
        specs = ("".join(column.spec() for column in columns) for columns in (left, part))
        head, *rows = map(" & ".join, zip(*written_left, *(column.written() for column in part), strict=True))
        body += [rf"\begin{{longtable}}{{{'|'.join(specs)}}}", head + r" \\ \hline \endhead"]
        for i, row in enumerate(rows):
            rule = r"\hline " if table.opens_block(i) else ""
            body.append(rf"{rule}{row} \\")
        body.append(r"\end{longtable}")
    return _document("\n".join([*body, _breakable(table.remark)]))


def _document(body: str) -> str:
    stand_ins = {sign: stand_in(sign) for sign in sorted(set(body)) if not sign.isascii()}
    preamble = [_START, _STAND_IN] if stand_ins else [_START]
    preamble += [rf"\standin{{{ord(sign):04X}}}{{{text}}}" for sign, (text, _) in stand_ins.items()]
    if not all(faithful for _, faithful in stand_ins.values()):
        body += "\n\nCharacters that the font lacks are spelled in plain Latin letters."
    return "\n".join([*preamble, r"\begin{document}\raggedright", body, r"\end{document}", ""])


def _left_columns(table: TraceTable) -> list[_Column]:
    """Return the columns before the distances. They leave room for one column of distances at least."""
    texts = [
        [table.heading(heading), *_shortened([row.about.get(heading, "") for row in table.rows])]
        for heading in table.about
    ]
    for widest in range(_WIDEST, _NARROWEST, -10):
        columns = [_Column(cells, widest=widest) for cells in texts]
        if sum(column.width for column in columns) + _WIDEST + _GAP <= _PAGE:
            break
    return columns


def _side_by_side(table: TraceTable, room: float) -> Iterator[list[_Column]]:
    part: list[_Column] = []
    used = 0.0
    for v, heading in enumerate(table.vertices):
        cells = [_capped(heading), *(row.cell(v, show_readably) for row in table.rows)]
        column = _Column(cells, [row.changed[v] for row in table.rows])
        if part and (len(part) == _MOST_COLUMNS or used + column.width > room):
            yield part
            part, used = [], 0
        part.append(column)
        used += column.width
    yield part


def _shortened(cells: list[str]) -> Iterator[str]:
    """A set that has grown too long for a cell shows what it gained: `{…, Z}`."""
    for above, cell in zip(["", *cells], cells, strict=False):
        if len(cell) > _LONGEST_CELL and above.endswith("}") and cell.startswith(above[:-1]):
            cell = "{…" + cell.removeprefix(above[:-1])
        yield _capped(cell)


def _capped(text: str) -> str:
    return text if len(text) <= _LONGEST_CELL else text[: _LONGEST_CELL - 1] + "…"


def _breakable(text: str) -> str:
    """A long word or number may break after every sixth character."""
    composed = unicodedata.normalize("NFC", text)
    marked = _LONG_WORD.sub(lambda word: "\0".join(re.findall(".{1,6}", word[0])), composed)
    return r"\allowbreak{}".join(map(escaped, marked.split("\0")))


def _width(text: str) -> float:
    """Estimate a text's width in points, never too low: by Computer Modern's bold digits and upright letters."""
    wide_signs_as_w = re.sub("[∞→≈]", "W", text)
    return sum(map(_width_of_letter, anyascii(wide_signs_as_w)))


def _width_of_letter(letter: str) -> float:
    if letter in "MWmw%@&<>=+-":
        return 10.5
    if letter.isupper():
        return 8
    return 3.5 if letter in " .,:;il[]" else 5.8
