"""Takes off what decorates the lines of a graph: bullets, rules, and words or dashes before each weight.

Each function gives the text back with all its lines in their places.
"""

from __future__ import annotations

import re

from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.parsing.majority import is_most

_SAMPLE = 5000  # characters that show how the lines are decorated
_EMPHASIS = re.compile(r"\"[^\"\n]*+\"|\*\*(\w[^*\n]*+)\*\*|`(\w[^`\n]*+)`")
_CELL_SEPARATOR = re.compile(r"[,;\t]\S")
_ARC_OF_NUMBERS = r"\d++(?: ?(?:<?-++>|--|[→↔:])| ?[-–][\d.]| [-–] \d++ ?[:(=]| to )"
# A dash may be a cell of a matrix, and a number may head a row of a table. So what follows them counts too.
_BULLET = re.compile(
    rf"(?m)^[ \t]*+(?:[•◦>][ \t]++|[-+*] ++(?=[^\W\d]|[(\"]|{_ARC_OF_NUMBERS})"
    rf"|(?:\(?(?:\d{{1,4}}|[a-z])\)|\d{{1,4}}\.|(?i:edge|road|arc|link) ?\d{{1,4}}:) ++"
    rf"(?=\(|[^\W\d].*?(?:[-–—→↔:=] ?\S| to )|{_ARC_OF_NUMBERS}))"
)
# The lines that Markdown and databases draw in a table, and the count of rows that they print below it.
_RULE = re.compile(
    r"(?m)^(?=.*[+|─═━])(?=.*(?:--|[=─═━]{3}|:-))[-=+|: \u2500-\u257f]++$|^ *+-{2,}+(?: ++-{2,}+)++ *+$(?<=----)"
    r"|^(?:\(\d++ rows?(?: affected)?\)|\d++ rows? (?:in set|selected).*+|\[\d++ rows x \d++ columns\]) *+$"
)
_UNDERLINE = re.compile(r"\A(\s*+(?:.*\n){0,2}?) *+[-=]{4,}+ *+(?=\n)")  # of a title or a header
# `weight 4`, `with a cost of 4` or `w = 4`, but not a vertex that is called so, behind an arrow.
_WEIGHT_WORD = re.compile(
    r"(?i)(?<![>→]\s)(?<!-\s)(?:(?<=\s)(?:with|has|of) (?:an? )?|(?<=[\s(\[,:]))"
    r"(weight|costs?|length|distance|dist|wt|w(?= ?=))(?: of| is)?(?: ?[:=] ?| )(?=[-−]?\d)"
)
_JOINT = r"<?-{1,2}>|--|[-–—→↔]"
_NAME = r"\w++(?: (?!to )\w++)*+"
_WORD = r"[^\W\d]\w*+"
_NUMBER = r"[-−]?\d++(?:\.\d++)?(?: ?[a-z]{1,7}\b)?"
# An arc with a dash before its weight: `A-B-4`, `A -> B - 4`, `A B - 4`, `(A,B) - 4` or `AB-4`.
_DASHED = re.compile(
    rf"""(?m)(?:^|(?<=[,;]))(?P<arc>[ \t]*+(?:{_NAME} *+(?P<joint>{_JOINT}|to ) *+{_NAME}"""
    rf"""|(?P<plain>{_WORD}(?:, ?| ){_WORD})|\(\w++, ?\w++\)|[A-Z]{{2}}))"""
    rf"""(?P<gap> *+)(?P<dash>(?P=joint)|-{{1,2}}>|[-–—→])(?P=gap)(?P<weight>{_NUMBER})\.?(?=[ \t]*+(?:[,;]|$))"""
)
# An arc with its weight in the middle: `A-4-B` or `A -4-> B`.
_BETWEEN = re.compile(
    rf"(?m)^[ \t]*+(?P<tail>{_WORD}) *+[-–—] ?(?P<weight>\d[\d.]*+) *+(?:[-–—]|(?P<arrow>->|→)) *+(?P<head>{_WORD})[ \t]*+$"
)


def without_markup(text: str, draft: Draft) -> str:
    # In CSV, stars and backticks belong to the names.
    if ("**" in text or "`" in text) and not _is_on_most_lines(_CELL_SEPARATOR, text):
        text = _EMPHASIS.sub(lambda found: found[1] or found[2] or found[0], text)
    if re.search(r"--|[=─═━]{3}|:-", text[:_SAMPLE]) or " row" in text[-100:]:
        text = re.sub("[│║┃]", "|", _RULE.sub("", text))
        text = _UNDERLINE.sub(r"\1", text)
    text = without_bullets(text)
    words = {word.lower() for word in _WEIGHT_WORD.findall(text[:_SAMPLE])}
    if len(words) == 1 and _is_on_most_lines(_WEIGHT_WORD, text):
        text = _WEIGHT_WORD.sub("", text)
    if _is_on_most_lines(_BETWEEN, text):
        text = _BETWEEN.sub(
            lambda arc: f"{arc['tail']} {arc['arrow'] or '--'} {arc['head']}: {arc['weight']}", text
        )
    return _without_dash_before_weight(text, draft)


def without_bullets(text: str) -> str:
    return _BULLET.sub("", text) if _is_on_most_lines(_BULLET, text) else text


def _sample(text: str) -> list[str]:
    lines = text.lstrip()[:_SAMPLE].split("\n")
    whole = lines if len(text) <= _SAMPLE else lines[:-1]
    return [line[:200] for line in whole if line.strip()]


def _is_on_most_lines(pattern: re.Pattern[str], text: str) -> bool:
    lines = [line for line in _sample(text) if not line.rstrip().endswith(":")]
    return is_most(sum(pattern.search(line) is not None for line in lines), len(lines))


def _without_dash_before_weight(text: str, draft: Draft) -> str:
    """`A-B-4` and `A -> B - 4` become `A-B: 4` and `A -> B: 4`, if every arc is written so."""
    sample = "\n".join(_sample(text))
    arcs = list(_DASHED.finditer(sample))
    # In `1 -> 2 -> 4`, the 4 is a vertex.
    is_path = any(arc["arc"].strip()[0].isdigit() and arc["dash"].endswith((">", "→")) for arc in arcs)
    _, _, left_below_title = _DASHED.sub("", sample).partition("\n")
    has_other_arcs = re.search(rf"\w *(?:{_JOINT}) *\w|[^\W\d].*\d *(?:[,;]|$)", left_below_title)
    if not arcs or is_path or has_other_arcs or not _is_on_most_lines(_DASHED, text):
        return text
    if any(arc["dash"] == "-" and not arc["gap"] for arc in arcs):
        draft.guess("The dash before each weight was read as a separator, and not as a minus sign.")
    return _DASHED.sub(_with_colon, text)


def _with_colon(arc: re.Match[str]) -> str:
    if arc["plain"]:
        return f"{arc['plain'].replace(',', ' ')} {arc['weight']}"
    return f"{arc['arc']}: {arc['weight']}"
