"""What counts as an arrow, and whether a text is written with arrows."""

from __future__ import annotations

import re

from apsp_viz.files.parsing.majority import is_half_or_more, is_most

ARROW = re.compile(r"<-{1,2}>|<=>|[↔⟷⇄]|(?<!-)-{1,3}>|[–—=]>|[→⟶⇒➔➜]|<-{1,2}|[←⟵]|(?<!-)--(?!-)|—| [-–] ")
# A hyphen or a word may be part of a name, so they only count in a line of exactly this shape.
WORDED = re.compile(r"(\w++)([-–]| to )(\w++)[ :=]++([-−]?[\d.]++)")


def has_arrows(sample: list[str]) -> bool:
    if is_most(sum(bool(WORDED.fullmatch(line)) for line in sample), len(sample)):
        return True
    unquoted = [re.sub(r'"(?:[^"\\]|\\.)*+"', "q", line).strip() for line in sample]
    lines = [
        line for line in unquoted if re.search(r"[\s,;]", line) or ARROW.search(line)
    ]  # no lone vertices
    dashes_are_cells = any(re.search(r"^[-–—]+[\s,;]|[\s,;][-–—]+$", line) for line in lines)
    arrows = sum(_has_arrow(line, dashes_are_cells) for line in lines)
    return arrows > 0 and is_half_or_more(arrows, len(lines))


def _has_arrow(line: str, dashes_are_cells: bool) -> bool:
    arrow = ARROW.search(line)
    if not arrow:
        return False
    before, after = line[: arrow.start()], line[arrow.end() :]
    if re.search(r"[,;|{]|\t.*\S", before) or re.match(r"\s*[,;|]", after):
        return False  # It is part of a cell in a table.
    if arrow[0].strip("-–— "):
        return True
    # A dash without a tip is often an empty cell of a matrix.
    has_cells_behind = len(re.findall(r"[,;\t]", after)) > 1 and not ARROW.search(after)
    follows_number = re.search(r"\s[\d.]+\s*$", before) and " - " in line
    has_numbers_behind = len(re.findall(r"(?<!\S)[\d.]+(?!\S)", after)) > 2
    return not (dashes_are_cells or has_cells_behind or follows_number or has_numbers_behind)
