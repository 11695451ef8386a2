"""Lines of a program that each add an arc: `g.add_edge("a", "b", weight=3)`, `w[0][1] = 3`. Nothing is run."""

from __future__ import annotations

import re
from typing import NamedTuple

from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.parsing.numbers import is_numeric
from apsp_viz.files.parsing.rows import is_whole
from apsp_viz.files.typed import pairs
from apsp_viz.files.typed.page import Line, UnfitError
from apsp_viz.graphs.attributes import end_of_arc, words
from apsp_viz.graphs.labels import numbered, tidy
from apsp_viz.graphs.limits import check_vertices

_STRING = r"\"[^\"]*+\"|'[^']*+'"
_ARGUMENTS = rf"((?:{_STRING}|[^()\"'])*+)"
_KEY = rf"\s*+({_STRING}|\w++)\s*+"
_CALL = re.compile(rf"\b(\w++)(?:<[^<>()]*+>)?\s*+\(\s*+(?:\({_ARGUMENTS}\)\s*+|{_ARGUMENTS})\)")
_APPEND = re.compile(
    rf"\w(?:\[{_KEY}\]|\.get\({_KEY}\))\.(?:append|push|push_back|emplace_back|pb|add|put|insert)"
    rf"\((?:(?:new )?[\w:]*+(?:<[^()]*>|\[\])?\s*+[({{\[])?((?:{_STRING}|[^(){{}}\[\]\"'])*+)"
)
_CELL = re.compile(rf"\w\[{_KEY}(?:\]\[|,){_KEY}\]\s*+=(?!=)")
_ARGUMENT = re.compile(
    rf"(?:({_STRING}|\w++)\s*+[=:]\s*+)?({_STRING}|[^\s,{{}}\[\]]++(?:\s*+[-+*/%]\s*+[^\s,]++)*+)"
)
_ARC_WORDS = frozenset({"edge", "arc", "link", "connect", "connection", "road", "route", "flight", "addedge"})
_ADDS = frozenset({"add", "append", "push", "push_back", "emplace_back", "insert", "make_tuple"})
_ASKS = frozenset({"has", "get", "is", "print", "find", "data", "labels"})
_SOLVER = re.compile(r"(?i)dijk|bellman|shortest|spfa|bfs")
_SIZE = re.compile(r"(?i)graph(?:\s++\w++)?\s*+\(\s*+(\d{1,9})\s*+[,)]|\b(?:n|v)\s*+=\s*+(\d{1,9})\b")
_UNDIRECTED = re.compile(r"\b(?:nx|networkx)\.(?:Multi)?Graph\(|\bEdgeWeightedGraph\b|\bUndirectedGraph\b")
# The body of an add_edge that stores each edge at both of its ends.
_STORES = re.compile(
    r"(?:\[([a-z]\w*+)\]|\.get\(([a-z]\w*+)\))(?:\.(?:append|push|add|emplace)|\[[a-z]\w*+\]\s*+=[^=])"
)


class Call(NamedTuple):
    """A piece of code that adds one arc."""

    at: int
    values: list[str]  # the arguments without a keyword, as they are written
    keywords: dict[str, str]
    one_way: bool | None = None
    is_append: bool = False  # as `adj[u].append((v, w))`, whose pair may have the weight first


def _is_literal(word: str) -> bool:
    return word[0] in "\"'" or is_numeric(word)


def _bare(word: str) -> str:
    return tidy(word[1:-1]) if word[0] in "\"'" else re.sub(r"(?<=\d)[fFdDL]$", "", word)


def _arguments(text: str) -> tuple[list[str], dict[str, str]]:
    found = _ARGUMENT.findall(text)
    return [value for key, value in found if not key], {_bare(key): value for key, value in found if key}


def _adds_arc(name: str) -> bool:
    parts = set(words(name))
    return name in _ADDS or (bool(parts & _ARC_WORDS) and not parts & _ASKS)


def _arcs_in(at: int, line: str, draft: Draft) -> list[Call]:
    if cells := list(_CELL.finditer(line)):
        weight = line[cells[-1].end() :].strip(" ;")
        if line.count(";") > 1:
            return [arc for part in line.split(";") for arc in _arcs_in(at, part, draft)]
        return [Call(at, [cell[1], cell[2], weight or "?"], {}) for cell in cells]
    if appended := _APPEND.findall(line):
        return [
            Call(at, [indexed or got, *_arguments(rest)[0]], {}, is_append=True)
            for indexed, got, rest in appended
        ]
    found: list[Call] = []
    for name, inner, outer in _CALL.findall(line):
        values, keywords = _arguments(inner or outer)
        if _adds_arc(name) and len(values) + len(keywords) > 1:
            if {"remove", "delete", "del"} & set(words(name)) and any(map(_is_literal, values)):
                raise draft.error(at, f"{quoted(line)} removes an arc, and programs are not run")
            both = re.search(r"(?i)undirected|bidirectional|two_?way|both", name)
            found.append(Call(at, values, keywords, False if both else None))
    return found


def read(lines: list[Line], draft: Draft, listed: bool) -> None:
    """Read the arcs that the lines add. `listed` says that a list in the same text holds arcs too."""
    calls = [(line, _arcs_in(at, line, draft)) for at, line in lines]
    arcs = [arc for _, found in calls for arc in found]
    # `edge(a, b).` on every line names vertices. Among other code, such a call passes variables.
    if not all(found for _, found in calls):
        arcs = [arc for arc in arcs if any(map(_is_literal, [*arc.values, *arc.keywords.values()]))]
        subscripted = {at for at, line in lines if "[" in line}
        arcs = [arc for arc in arcs if arc.at not in subscripted or any(map(_is_literal, arc.values[:2]))]
    if not arcs:
        raise UnfitError("expected calls that add arcs, such as add_edge('A', 'B', 3)")
    if listed:
        raise draft.error(arcs[0].at, "arcs are added here and also listed elsewhere; keep one of the two")
    text = "\n".join(line for _, line in lines)
    if _UNDIRECTED.search(text) or _stores_both_ways(lines):
        draft.directed = False
        draft.notices.append("The program makes its graph undirected.")
    draft.tabular, draft.weight_place, draft.other_lines = True, "the number in each call", "code"
    _add(_without_receiver(arcs), draft)
    _read_the_rest(lines, draft)
    if size := _SIZE.search(text):
        add_numbered(int(size[1] or size[2]), draft)


def _stores_both_ways(lines: list[Line]) -> bool:
    for r, (_, line) in enumerate(lines):
        if re.search(r"(?i)\b(?:def|void|function|fun|func)\b.*add_?edge", line):
            # The body is taken to be the next few lines, up to another Python function.
            following = " ".join(text for _, text in lines[r : r + 7])
            body, _, _ = following.removeprefix("def ").partition("def ")
            return len(set(_STORES.findall(body))) > 1
    return False


def _without_receiver(arcs: list[Call]) -> list[Call]:
    """Drop a first argument that is the graph itself, as in `add_edge(g, 0, 1, 5)`."""
    fewest = min(len(arc.values) for arc in arcs)
    others = [value for arc in arcs for value in arc.values[1:3]]
    has_one_too_many = fewest > 3 or (fewest == 3 and all(map(_is_literal, others)))
    if not has_one_too_many:
        return arcs
    first = arcs[0].values[0]
    if _is_literal(first) or any(arc.values[0] != first for arc in arcs):
        return arcs
    return [arc._replace(values=arc.values[1:]) for arc in arcs]


def _add(arcs: list[Call], draft: Draft) -> None:
    appended = [arc.values for arc in arcs if arc.is_append and len(arc.values) == 3]
    out: dict[str, list[list[str]]] = {}
    for tail, *pair in appended:
        out.setdefault(tail, []).append(pair)
    numbers = all(is_numeric(value) for values in appended for value in values)
    swapped = bool(out) and numbers and pairs.weight_is_first(list(out.items()), draft)
    literal_ends = any(_is_literal(value) for arc in arcs for value in arc.values[:2])
    for at, values, keywords, one_way, is_append in arcs:
        named = {end_of_arc(key): key for key in keywords}
        ends = [named[role] for role in ("tail", "head")[len(values) :] if role in named]
        values = values + [keywords[key] for key in ends]
        if is_append and len(values) == 3:
            tail, first, second = values
            if swapped or (is_numeric(first) and second[0] in "\"'"):
                values = [tail, second, first]
        if len(values) not in (2, 3):
            raise draft.error(
                at, f"expected two vertices and a weight, but found {quoted(', '.join(values))}"
            )
        for end in values[:2]:
            if not _is_literal(end) and (literal_ends or not end.isidentifier()):
                raise draft.error(at, f"{quoted(end)} would have to be computed, and programs are not run")
        data = {key: _bare(value) for key, value in keywords.items() if key and key not in ends}
        data |= {"weight": _bare(values[2])} if values[2:] else {}
        tail, head = _bare(values[0]), _bare(values[1])
        draft.mention(tail)
        draft.mention(head)
        draft.quoted_names |= {tail, head}
        draft.edge(at, tail, head, data, one_way)


def _read_the_rest(lines: list[Line], draft: Draft) -> None:
    """Take the vertices that are added alone and the start of a search, and refuse loops that would add more arcs."""
    has_arcs = {at for _, _, at in draft.edges}
    beginnings = (re.match(r"[\w.]+(?=\()|\w+\[", line) for at, line in lines if at in has_arcs)
    openings = tuple({match[0] for match in beginnings if match})  # such as `g.add_edge` or `adj[`
    for (_, before), (at, line) in zip([(0, ""), *lines], lines, strict=False):
        is_like_arc = line.startswith(openings) and re.search(r"[\d\"']", line)
        if is_like_arc and at not in has_arcs and not _arcs_in(at, line, draft):
            raise draft.error(at, f"{quoted(line)} starts like the other arcs, but is not complete")
        for name, inner, outer in _CALL.findall(line):
            values = [_bare(value) for value in _arguments(inner or outer)[0] if _is_literal(value)]
            if values and re.fullmatch(r"(?i)add_?(?:node|vertex)", name):
                draft.mention(values[0])
                draft.roles[at] = f"the vertex {values[0]}"
            in_loop = re.search(r"\b(?:for|while)\b", line) or re.match(r"(?:for|while)\b", before)
            if in_loop and name not in _ADDS and _adds_arc(name) and (at not in has_arcs or not values[1:]):
                raise draft.error(at, "this loop adds arcs, and programs are not run")
    read_question(lines, draft)


def read_question(lines: list[Line], draft: Draft) -> None:
    """Take the start and the goal from a call such as `dijkstra(g, "A")`."""
    for at, line in lines:
        for name, inner, outer in _CALL.findall(line) if _SOLVER.search(line) else ():
            values, keywords = _arguments(inner or outer)
            asked = [_bare(value) for value in (*values, *keywords.values()) if _is_literal(value)]
            asked = [vertex for vertex in asked if vertex in draft.vertices]
            if _SOLVER.search(name) and asked and draft.start is None:
                draft.start, draft.goal = asked[0], asked[1] if len(asked) == 2 else None
                draft.roles[at] = "the start and the goal" if draft.goal else "the start"


def add_numbered(n: int, draft: Draft) -> None:
    """Add the vertices without arcs, for a program that declares n vertices."""
    check_vertices(n)
    if all(is_whole(vertex) and int(vertex) <= n for vertex in draft.vertices):
        from_one = "0" not in draft.vertices and draft.start != "0"
        names = numbered(n, 1 if from_one else 0)
        if draft.vertices.keys() <= set(names):
            draft.vertices = {name: draft.vertices.get(name) for name in names}
            return
    draft.counts["vertex"] = n
