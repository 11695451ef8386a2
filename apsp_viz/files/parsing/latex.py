"""The rows of a matrix or a table in LaTeX."""

from __future__ import annotations

import re

from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.parsing.rows import Row
from apsp_viz.graphs.limits import check_cells

_GROUP = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_OPENING = re.compile(
    rf"\\begin\{{\w*(?:matrix|Matrix)\*?\}}(?:\[[^\]]*\])?|\\k?bordermatrix\s*\{{"
    rf"|\\begin\{{(?:array|tabular|longtable)\}}(?:\[\w\])?\s*{_GROUP}"
)
_CLOSING = re.compile(r"\\end\{\w*(?:matrix|Matrix|array|tabular|longtable)\*?\}")
_ROW_END = re.compile(r"\\\\(?:\[[^\]]*\])?|\\cr\b")
_RULE = re.compile(r"\\(?:hline|toprule|midrule|bottomrule|cline\{[^}]*\})|(?<!\\)%.*")
_FRACTION = re.compile(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}")
_DECORATION = re.compile(r"\\phantom\{[^}]*\}|\\(?:text|math)\w*|\\(?:bf|it|rm|bm|emph)\b|\\[ ,;!()]|[${}~]")
_SYMBOLS = {r"\infty": "∞", r"\cdot": "-", r"\times": "-", r"\_": "_", r"\&": "&"}


def rows(text: str, draft: Draft) -> list[Row] | None:
    """Return the rows, or None if the text is no LaTeX table."""
    if "&" not in text or not _ROW_END.search(text):
        return None
    check_cells(text.count("&"))
    opening = _OPENING.search(text)
    start = opening.end() if opening else 0
    closing = _CLOSING.search(text, start)
    end = closing.start() if closing else len(text)
    if opening and "border" in opening[0]:
        end = text.rfind("}")
    at = text.count("\n", 0, start) + 1
    if "&" in text[end:]:
        raise draft.error(at + text.count("\n", start, end), "another table follows; give one at a time")
    found = []
    for row in _ROW_END.split(_RULE.sub("", text[start:end])):
        blank = len(row) - len(row.lstrip())
        found.append((at + row.count("\n", 0, blank), [_plain(cell) for cell in re.split(r"(?<!\\)&", row)]))
        at += row.count("\n")
    draft.other_lines = "LaTeX"
    return found


def _plain(cell: str) -> str:
    cell = _FRACTION.sub(r"\1/\2", cell)
    cell = re.sub(r"(?<=[A-Za-z])_(?=[{\d])", "", cell)  # v_1 is v1
    for command, symbol in _SYMBOLS.items():
        cell = cell.replace(command, symbol)
    return _DECORATION.sub("", cell).strip()
