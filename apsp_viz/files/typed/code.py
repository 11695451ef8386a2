"""A graph inside a program, or the arguments of a coding exercise: `times = [[2,1,4]], n = 5, k = 2`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from apsp_viz.files.parsing import literal
from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.parsing.numbers import is_numeric
from apsp_viz.files.parsing.places import LineCounter
from apsp_viz.files.parsing.rows import is_whole
from apsp_viz.files.parsing.tokens import lines
from apsp_viz.files.typed import calls, json_graph
from apsp_viz.files.typed.json_text import find_lines
from apsp_viz.files.typed.page import Page, UnfitError
from apsp_viz.graphs.attributes import end_of_arc, words

_STRING = r"\"(?:[^\"\\\n]|\\.)*+\"|'(?:[^'\\\n]|\\.)*+'"
_COMMENT = re.compile(rf"({_STRING})|#(?!define).*|//.*|/\*(?s:.*?)\*/|^[ \t]*+%.*", re.MULTILINE)
# What names a container's type before its bracket: `new int[][]`, `vec!`, `np.array`, `[][]int`.
_TYPE = (
    r"(?:new\s++)?(?!float\(|np\.(?:float|int))(?:\[\d*+\])*+[A-Za-z_][\w.:]*+!?"
    r"(?:<[\w<>, :]*>)?(?:\[\w*+\](?=\s*+[\[{]))*+"
)
# The start of an assignment, of a call such as `.add_edges_from(`, or of a #define. Its name is in group 1, 2 or 3.
_VALUE = re.compile(
    r"(?:\b(\w++)(?:\[\w*+\])*+(?:\s*+:[^=\n]{1,60}?)?\s*+(?::?=(?!=)|<-|(?=\{\s*+\{))"
    r"|\.(add_\w+_from)\(|#define (\w++))\s*+"
    rf"(?:(?:{_TYPE}\s*+)?(?P<bracket>[\[{{(])|(?P<scalar>{_STRING}|[-\w.]++))"
)
_BRACKET = re.compile(rf"{_STRING}|[\[\]{{}}()]")
_TYPES = re.compile(rf"({_STRING})|{_TYPE}\s*+(?=[\[{{(])|,\s*+dtype\s*+=\s*+[\w.]++")
_IS_CODE = re.compile(r"\w\(|[\w'\"]\]\s*+[=.]|=\s*+(?:new )?[\w.]*+!?[\[{(]|\w ?\{\s*+\{")
_SIZES = frozenset({"n", "v", "vertices", "nodes", "cities"})
_ARC_LISTS = frozenset({"edges", "arcs", "times", "flights", "roads", "connections", "links", "e"})
_HEAD = 200_000  # characters that show whether this is code


@dataclass
class Assignment:
    name: str
    line: int
    text: str
    span: tuple[int, int]

    @property
    def is_nested(self) -> bool:
        inside = self.text[1:].lstrip(" \n")
        return (
            self.text[0] in "[{("
            and re.search(r"[\[{(;]\s*[^\s\])}]", inside) is not None
            and re.search(r"[\d\"']", inside) is not None
        )


def read(page: Page, draft: Draft) -> None:
    if not draft.forced and not _IS_CODE.search(page.program[:_HEAD]):
        raise UnfitError("expected a list of arcs or a matrix in a program")
    text = _COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), page.program)
    page.take_remarks_around_program(draft)
    found = _assignments(text)
    data = [item for item in found if item.is_nested and not _is_filled_by_code(item)]
    rest = _blanked(text, [item.span for item in data])
    try:
        calls.read(lines(rest), draft, listed=bool(data))
    except UnfitError:
        if not data:
            raise
        _read_data(data, found, rest, draft)
    _read_scalars(found, draft)
    calls.read_question(lines(rest), draft)


def _is_filled_by_code(item: Assignment) -> bool:
    """Say whether the value is a comprehension, a repetition, or the arguments of a call, and so no data."""
    return bool(re.search(r"\bfor\b|\brange\(|\]\s*\*", item.text)) or (
        item.text[0] == "(" and item.text.count(",") < 3
    )


def _assignments(text: str) -> list[Assignment]:
    found: list[Assignment] = []
    counter, end = LineCounter(text), 0
    while match := _VALUE.search(text, end):
        if match["bracket"]:
            start = match.start("bracket")
            end = _end_of_brackets(text, start)
        else:
            start, end = match.span("scalar")
        name = match[1] or match[2] or match[3]
        found.append(Assignment(name, counter.line_at(start), text[start:end], (start, end)))
    return found


def _end_of_brackets(text: str, start: int) -> int:
    """Return where the bracket at `start` is closed, or else where the last bracket or string ends."""
    depth, end = 0, start + 1
    for token in _BRACKET.finditer(text, start):
        end = token.end()
        if token[0] in ("[", "{", "("):
            depth += 1
        elif token[0] in ("]", "}", ")"):
            depth -= 1
        if depth == 0:
            break
    return end


def _blanked(text: str, spans: list[tuple[int, int]]) -> str:
    for start, end in reversed(spans):
        text = text[:start] + "\n" * text.count("\n", start, end) + text[end:]
    return text


def _parsed(item: Assignment, constants: dict[str, str], draft: Draft) -> Any:
    text = _TYPES.sub(lambda match: match[1] or "", item.text)
    text = re.sub(rf"({_STRING})|\b\w++\b", lambda match: constants.get(match[0], match[0]), text)
    value = literal.parse("\n" * (item.line - 1) + text, draft)
    return value[0] if item.text[0] == "(" and isinstance(value, list) and len(value) == 1 else value


def _constants(found: list[Assignment]) -> dict[str, str]:
    """Return the names that stand for a number or for infinity."""
    numbers = {
        one.name: one.text for one in found if is_numeric(one.text) and not re.search("(?i)inf|max", one.name)
    }
    infinite = [
        one
        for one in found
        if len(one.text) < 30 and re.search(r"(?i)\binf|max_?(?:value|size)|_max", one.text)
    ]
    return numbers | {one.name: "inf" for one in infinite}


def _read_data(data: list[Assignment], found: list[Assignment], rest: str, draft: Draft) -> None:
    item, *others = data
    if others:
        # `A = {"B": 1}` on each line is an adjacency list, which has a reader of its own.
        raise draft.error(
            others[0].line,
            f"both {quoted(item.name)} and {quoted(others[0].name)} hold data; keep the graph's",
        )
    for at, line in lines(rest):
        if re.match(r"(?i)(?:output|explanation)\b", line):
            break
        if re.fullmatch(r"(?:[-\w.]+[\s,;]+){2}[-\d.]+[\s,;]*", line):
            raise draft.error(at, f"{quoted(line)} stands outside the list {quoted(item.name)}")
    is_dictionary = item.text[0] == "{" and ":" in item.text  # Its bare keys are names, not constants.
    value = _parsed(item, {} if is_dictionary else _constants(found), draft)
    is_arcs = bool(_ARC_LISTS & set(words(item.name))) and isinstance(value, list)
    is_arcs = is_arcs and all(isinstance(row, list) and len(row) in (2, 3) for row in value)
    names = _names(found, item, draft)
    if re.search(r"\b(?:nx|networkx)\.(?:Multi)?Graph\(", rest):
        draft.directed = False
    json_graph.read_value(value, draft, "edge-list" if is_arcs else "")
    find_lines("\n" * (item.line - 1) + item.text, draft)
    are_indices = draft.vertices.keys() <= set(map(str, range(len(names))))
    if names and are_indices and draft.vertices.keys().isdisjoint(names):
        draft.vertices = {str(v): name for v, name in enumerate(names)}
    else:
        draft.listed += names
    draft.other_lines = "code"


def _names(found: list[Assignment], graph: Assignment, draft: Draft) -> list[str]:
    """Return the vertices in a flat list beside the graph. Any other flat list might hold weights, and is refused."""
    for item in found:
        if item is graph or item.text[0] not in "[{" or item.text.count(",") < 1 or _is_filled_by_code(item):
            continue
        value = _parsed(item, {}, draft)
        if (_SIZES | {"names", "labels"}) & set(words(item.name)) and isinstance(value, list):
            draft.roles[item.line] = "the vertices"
            return [str(name) for name in value]
        raise draft.error(
            item.line, f"it is not clear what {quoted(item.name)} says about the graph; remove it"
        )
    return []


def _read_scalars(found: list[Assignment], draft: Draft) -> None:
    """Take the size, the start and the goal from assignments such as `n = 5`. In exercises, `k` may be the start."""
    scalars = [
        item for item in found if is_numeric(item.text) or item.text[0] in "\"'" or len(item.text) == 1
    ]
    roles: dict[str | None, Assignment] = {}
    for item in scalars:
        name = item.name.lower()
        is_size = (bool(_SIZES & set(words(item.name))) and name != "v") or item.name == "V"
        role = {"s": "tail", "t": "head", "goal": "head", "k": "k", "u": None, "v": None}.get(
            name, end_of_arc(item.name)
        )
        roles.setdefault("size" if is_size and role not in ("tail", "head") else role, item)
    if "tail" in roles and "k" in roles:
        draft.guess(f"Ignored: k = {roles['k'].text}. A limit on the number of stops is not applied.")
    start, goal, size = roles.get("tail") or roles.get("k"), roles.get("head"), roles.get("size")
    draft.start, draft.goal = (item.text.strip("\"'") if item else None for item in (start, goal))
    if size and is_whole(size.text):
        calls.add_numbered(int(size.text), draft)
    for given, meaning in ((size, "the size"), (start, "the start"), (goal, "the goal")):
        if given:
            draft.roles[given.line] = ", ".join(filter(None, (draft.roles.get(given.line), meaning)))
