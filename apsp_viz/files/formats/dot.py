"""Graphviz's DOT language. The parser builds what Graphviz builds, and the graph is what Graphviz draws of it."""

from __future__ import annotations

import html
import re
from collections import ChainMap
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import pairwise

from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.parsing.drawn import Tip, add_line, weight_in
from apsp_viz.files.parsing.tokens import Tokens
from apsp_viz.graphs.attributes import position
from apsp_viz.graphs.limits import check_arcs, check_nesting
from apsp_viz.words import counted

_TOKEN = re.compile(
    r"""\s*+(?://.*|\#.*|/\*(?s:.*?)(?:\*/|\Z)
    |( [\[\]{};,=:] | -[->] | "(?:[^"\\]++|\\(?s:.))*+"? | -?[\d.]++[eE][-+]?\d++
     | [-−]?(?:[\w.]|[^\x00-\x7f\s])++ | <(?:[^<>]++|<[^<>]*+>)*+> | \S )|$)""",
    re.VERBOSE,
)
_PUNCTUATION = frozenset({"", "->", "--", *"[]{};,=:+\"<>-!$%&'()*/?@\\^`|~"})
_LAYOUT_HINTS = frozenset({"weight", "len"})
_OTHER_LABELS = ("xlabel", "headlabel", "taillabel")
_MARKS = re.compile(r"(?:o?[lr]?(?:dot|box|diamond|tee|none)|ediamond)+")
Attributes = dict[str, str]


@dataclass
class _Scope:
    """The graph or a subgraph. One that is opened again by name still has its defaults and its vertices."""

    node: ChainMap[str, str] = field(default_factory=ChainMap)
    edge: ChainMap[str, str] = field(default_factory=ChainMap)
    members: dict[str, None] = field(default_factory=dict)
    named: dict[str, _Scope] = field(default_factory=dict)

    def subgraph(self, name: str | None) -> _Scope:
        new = _Scope(self.node.new_child(), self.edge.new_child())
        return new if name is None else self.named.setdefault(name, new)


@dataclass(slots=True)
class _Edge:
    at: int
    tail: str
    head: str
    data: Attributes


class _Parser:
    def __init__(self, text: str, draft: Draft) -> None:
        self.tokens, self.draft = Tokens(_TOKEN, text), draft
        self.nodes: dict[str, Attributes] = {}
        self.edges: list[_Edge] = []
        self.strict = False
        self.known: dict[tuple[str, ...], _Edge] = {}  # the edges that a later statement may name again
        self.repeated = 0
        draft.place = self.tokens.place

    def keyword(self, word: str) -> bool:
        """Take the next token if it is this word, in any case, and say whether it was."""
        return self.tokens.next.lower() == word and bool(self.tokens.take())

    def name(self) -> str:
        tokens = self.tokens
        if tokens.next in _PUNCTUATION:
            raise tokens.unexpected("a name")
        if tokens.next.startswith('"') and not tokens.next.endswith('"'):
            raise tokens.error("a quotation mark is never closed")
        token = tokens.take()
        if token[0] == "<":
            return re.sub(r"<[^<>]*>", " ", token[1:-1]).strip()
        if token[0] != '"':
            return token
        text = token[1:-1]
        while tokens.accept("+"):
            text += tokens.take()[1:-1]
        if "\\" not in text:
            return text
        return re.sub(r"(?s)\\(.)", lambda escape: {'"': '"', "\n": ""}.get(escape[1], escape[0]), text)

    def graph(self) -> None:
        self.strict = self.keyword("strict")
        self.draft.directed = self.keyword("digraph")
        if not self.draft.directed and not self.keyword("graph"):
            raise self.tokens.unexpected("'graph' or 'digraph'")
        if self.tokens.next != "{":
            self.name()
        self.block(_Scope(), 1)

    def block(self, scope: _Scope, depth: int) -> None:
        """Read the statements between two braces."""
        check_nesting(depth)
        tokens = self.tokens
        tokens.expect("{")
        while not tokens.accept("}"):
            if not tokens.next:
                raise tokens.unexpected("'}'")
            if tokens.next in (";", ","):
                tokens.take()
            elif (kind := tokens.next.lower()) in ("node", "edge", "graph"):
                tokens.take()
                defaults = self.attributes()
                if kind != "graph":
                    (scope.node if kind == "node" else scope.edge).update(defaults)
            else:
                self.statement(scope, depth)

    def statement(self, scope: _Scope, depth: int) -> None:
        at = self.tokens.at
        is_subgraph = self.tokens.next.lower() in ("{", "subgraph")
        groups = [self.endpoint(scope, depth)]
        while self.tokens.next in ("->", "--"):
            one_way = self.tokens.take() == "->"
            if one_way != self.draft.directed:
                kind, arrow = ("digraph", "->") if self.draft.directed else ("graph", "--")
                raise self.draft.error(at, f"the edges of a '{kind}' are written with '{arrow}'")
            groups.append(self.endpoint(scope, depth))
        data = self.attributes()
        if len(groups) == 1 and not is_subgraph:
            for vertex in groups[0]:
                self.nodes[vertex].update(data)
        for tails, heads in pairwise(groups):
            check_arcs(len(self.edges) + len(tails) * len(heads))
            for tail in tails:
                for head in heads:
                    self.add_edge(_Edge(at, tail, head, data), scope)

    def endpoint(self, scope: _Scope, depth: int) -> Collection[str]:
        """Read a subgraph or a list of vertices, and return the vertices."""
        tokens = self.tokens
        if tokens.next == "{" or self.keyword("subgraph"):
            inner = scope.subgraph(None if tokens.next == "{" else self.name())
            if tokens.next == "{":
                self.block(inner, depth + 1)
            scope.members |= inner.members
            return inner.members
        vertices = []
        while True:
            vertex = self.name()
            if tokens.accept("="):  # an attribute of the graph
                self.draft.take_mark(vertex, self.name().replace("\\\\", "\\"))
                return []
            while tokens.accept(":"):  # a port
                self.name()
            vertex = vertex.replace("\\\\", "\\")
            if vertex not in self.nodes:
                self.draft.mention(vertex)
                self.nodes[vertex] = _merged(scope.node, {})
            vertices.append(vertex)
            scope.members[vertex] = None
            if not tokens.accept(",") or tokens.next in _PUNCTUATION:
                return vertices

    def attributes(self) -> Attributes:
        tokens, data = self.tokens, {}
        while tokens.accept("["):
            while tokens.next != "]":
                key = self.name()
                data[key] = self.name().strip() if tokens.accept("=") else "true"
                if tokens.next in (",", ";"):
                    tokens.take()
            tokens.take()
        return data

    def add_edge(self, edge: _Edge, scope: _Scope) -> None:
        """Add the edge. In a strict graph, or with the same key, an edge that is named again only gains attributes."""
        if self.strict or "key" in edge.data:
            ends = (edge.tail, edge.head) if self.draft.directed else sorted((edge.tail, edge.head))
            earlier = self.known.setdefault((*ends, "" if self.strict else edge.data["key"]), edge)
            if earlier is not edge:
                earlier.data |= edge.data
                self.repeated += 1
                return
        edge.data = _merged(scope.edge, edge.data)
        self.edges.append(edge)


def _merged(defaults: ChainMap[str, str], own: Attributes) -> Attributes:
    """Return the attributes together with the defaults of all the scopes around them."""
    merged: Attributes = {}
    for layer in reversed(defaults.maps):
        merged.update(layer)
    return merged | own


def _label(text: str, vertex: str) -> str:
    escapes = {"N": vertex, "n": " ", "l": " ", "r": " "}
    shown = re.sub(r"\\(.)", lambda m: escapes.get(m[1], m[1]), text)
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), shown).strip()


def _is_invisible(data: Attributes) -> bool:
    return "style" in data and re.search(r"\binvis(?:ible)?\b", data["style"]) is not None


def _tip(shape: str) -> Tip:
    if shape == "none":
        return Tip.NONE
    return Tip.MARK if _MARKS.fullmatch(shape) else Tip.ARROW


def _add_as_drawn(edge: _Edge, draft: Draft) -> None:
    data = edge.data
    direction = data.pop("dir", "")
    if direction not in ("forward", "back", "both", "none"):
        direction = "forward" if draft.directed else "none"
    tail_shape, head_shape = data.pop("arrowtail", ""), data.pop("arrowhead", "")
    tail_tip = _tip(tail_shape) if direction in ("back", "both") else Tip.NONE
    head_tip = _tip(head_shape) if direction in ("forward", "both") else Tip.NONE
    others = [name for name in _OTHER_LABELS if data.get(name)]
    if len(others) == 1 and not data.get("label") and draft.asked.weight not in others:
        data["label"] = data.pop(others[0])
    if not data.get("label", "0").isdecimal():
        data["label"] = weight_in(_label(data["label"], ""))
    add_line(draft, edge.at, (edge.tail, tail_tip), (edge.head, head_tip), data)


def read(text: str, draft: Draft) -> None:
    parser = _Parser(text, draft)
    parser.graph()
    draft.layout_hints = _LAYOUT_HINTS
    for edge in parser.edges:
        if not _is_invisible(edge.data) and edge.data.get("color") not in ("transparent", "invis", "none"):
            _add_as_drawn(edge, draft)
    joined = draft.joined_vertices()
    for vertex, data in parser.nodes.items():
        if _is_invisible(data) and vertex not in joined:
            del draft.vertices[vertex]
            continue
        draft.vertices[vertex] = (
            _label(data["label"], vertex) if "label" in data else data.get("name", vertex)
        )
        if point := position({"pos": data.get("pos")}):
            draft.positions[vertex] = point
    counts = [
        (len(parser.nodes) - len(draft.vertices), "invisible vertex", "invisible vertices"),
        (len(parser.edges) - len(draft.edges), "invisible edge", "invisible edges"),
        (parser.repeated, "repeat of an edge", "repeats of an edge"),
    ]
    left_out = [counted(count, one, many) for count, one, many in counts if count]
    if left_out:
        draft.notices.append(f"Left out: {' and '.join(left_out)}.")
    _refuse_the_rest(parser.tokens, draft)


def _refuse_the_rest(tokens: Tokens, draft: Draft) -> None:
    """Refuse an edge after the closing brace, which would be lost. Another graph or a remark is only mentioned."""
    tokens.accept(";")
    if not tokens.next:
        return
    draft.guess(f"Ignored: what follows the graph, from {draft.place(tokens.at)}.")
    while tokens.next and tokens.next.lower() not in ("graph", "digraph"):
        if tokens.next in ("->", "--"):
            raise tokens.error("this edge stands after the brace that closes the graph")
        tokens.take()
