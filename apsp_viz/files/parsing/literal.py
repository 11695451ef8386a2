"""JSON, and data as Python, JavaScript, NumPy and MATLAB print it. Nothing is ever evaluated.

Every number and word comes back as the text that it was written with, so decimals stay exact.
"""

from __future__ import annotations

import json
import re
from itertools import accumulate
from typing import Any

from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.parsing.tokens import Tokens
from apsp_viz.graphs.limits import check_cells, check_nesting

# What may stand before the data: comments, `const graph =`, `np.array(`.
OPENING = re.compile(r"(?:\s*+(?:#|//).*+)*+\s*+(?:\w[\w\[\] ]*+= *+)?(?:[\w.]*array\()?\s*+(?=[\[{(])")
_STRING = r""""(?:[^"\\\n]++|\\.)*+\""""
_TOKEN = re.compile(
    rf"""\s*+(?:\#.*|//.*|({_STRING}?|'(?:[^'\\\n]++|\\.)*+'?|[“‘][^”’\n]{{0,1000}}+[”’]
    |-?(?:float|np\.\w+)\([^()]*+\)|[^\s\[\]{{}}():,;"']++|\S)|$)""",
    re.VERBOSE,
)
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_WORDS = {"true": True, "false": False, "null": None, "none": None}


def parse(text: str, draft: Draft) -> Any:
    check_cells(text.count(","), "values")
    if opening := OPENING.match(text):
        text = "\n" * opening[0].count("\n") + text[opening.end() :]

    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result = dict(pairs)
        if len(result) < len(pairs) and len(draft.guesses) < 5:
            twice = _first_repeated([key for key, _ in pairs])
            draft.guess(f"The key {quoted(twice)} stands twice in one dictionary, and the last was kept.")
        return result

    try:
        value = json.loads(
            text, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=mapping
        )
    except (json.JSONDecodeError, RecursionError):
        if re.match(r"\s*[\[{]{65}", text):
            check_nesting(65)
    else:
        brackets = re.findall(r"[\[\]{}]", re.sub(_STRING, "", text))
        check_nesting(max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0))
        return value
    tokens = Tokens(_TOKEN, text)
    values = [_value(tokens, mapping, 1)]
    while tokens.next:
        if tokens.next in (",", ";", ")"):
            tokens.take()
        elif tokens.next in _CLOSING:
            values.append(_value(tokens, mapping, 1))  # a record or a tuple a line
        else:
            raise tokens.unexpected("the end")
    return values[0] if len(values) == 1 else values


def _first_repeated(keys: list[str]) -> str | None:
    seen = set()
    for key in keys:
        if key in seen:
            return key
        seen.add(key)
    return None


def _value(tokens: Tokens, mapping: Any, depth: int) -> Any:
    if tokens.next not in _CLOSING:
        return _scalar(tokens)
    check_nesting(depth)
    closing = _CLOSING[tokens.take()]
    rows: list[list[Any]] = [[]]  # There are several only where MATLAB ends each with a semicolon.
    keyed = False
    while not tokens.accept(closing):
        item = _value(tokens, mapping, depth + 1)
        if closing == "}" and (keyed or (not rows[0] and tokens.next == ":")):
            keyed = True
            tokens.expect(":")
            key = f"({', '.join(map(str, item))})" if isinstance(item, list) else str(item)
            item = key, _value(tokens, mapping, depth + 1)
        rows[-1].append(item)
        if not tokens.accept(",") and closing == "]" and tokens.accept(";"):
            rows.append([])
    if closing == "}" and (keyed or not rows[0]):
        return mapping(rows[0])
    return rows[0] if len(rows) == 1 else rows


def _scalar(tokens: Tokens) -> str | bool | None:
    if tokens.next in ("]", ")", "}", ":", ",", ";", '"', "'"):
        raise tokens.unexpected("a value")
    if tokens.next[:1] in ('"', "'") and tokens.next[-1] != tokens.next[0]:
        raise tokens.error(f"the quotation mark of {quoted(tokens.next)} is never closed")
    token = tokens.take()
    if token[0] in "\"'“‘" and len(token) > 1:
        return re.sub(r"\\u([0-9a-fA-F]{4})|\\(.)", lambda m: m[2] or chr(int(m[1], 16)), token[1:-1])
    if wrapped := re.fullmatch(
        r"(-?)(?:(?:float|np\.\w+)\(['\"]?(.*?)['\"]?\)|(?:math|np|numpy)\.(inf))", token
    ):
        return wrapped[1] + (wrapped[2] or wrapped[3] or "")
    return _WORDS.get(token.lower(), token)
