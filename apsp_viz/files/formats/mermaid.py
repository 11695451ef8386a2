"""A Mermaid flowchart or state diagram. The text on a link is its weight."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from itertools import product

from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.parsing.drawn import Tip, add_line, weight_in
from apsp_viz.files.parsing.places import LineCounter
from apsp_viz.files.parsing.tokens import check_lines
from apsp_viz.graphs.limits import check_arcs

_LONGEST = 10_000  # characters of a statement
_SETTINGS = re.compile(r"\A\s*+---\n(?s:.*?)\n---\n|%%\{(?s:.{0,10000}?)\}%%")
# A statement ends at a line end or a semicolon, unless that is within quotes, a shape or the text of a link.
_STATEMENT = re.compile(
    r"""%%.*+ | acc(?:Title|Descr)\s*+(?::.*+|\{[^}]*+\})
    | (?P<said>(?=\S)(?: "[^"]*+" | @\{(?:"[^"]*+"|[^"{}])*+\} | \[[^"\[\]\n]*+\] | \([^"()\n]*+\)
                       | \|[^"|\n]*+\| | (?!%%)[^;\n] )++)""",
    re.VERBOSE,
)
_OPENING = re.compile(r"(?i)(?:graph|flowchart|stateDiagram)(?:-\w+)?\b(?:\s+(?:TB|TD|BT|RL|LR)\b)?\s*")
_DRAWING = re.compile(r"(?:style|classDef|class|linkStyle|click|direction)\s++\w|end$")
_HIDES_LINK = re.compile(
    r"linkStyle\b.*(?:display:\s*none|stroke:\s*(?:none|transparent)|(?:width|opacity):\s*0(?![.\d]))"
)
_SUBGRAPH = re.compile(r'subgraph(?:\s++"?([\w.-]*+)|$)')
_ID = r"\w++(?:[.-]\w++)*+"
_NODE = re.compile(
    rf"""\s*+(?P<id>{_ID})
    (?:[\[({{>]++[/\\]?\s*+(?P<text>"[^"]*+"|[^\])}}]*?)\s*+[/\\]?[\])}}]++)?
    (?::::[\w-]*\w)?(?:@\{{(?P<data>(?:"[^"]*+"|[^"}}])*+)\}})?\s*+""",
    re.VERBOSE,
)
_LABEL_IN_DATA = re.compile(r"""\blabel\s*+:\s*+("[^"]*+"|'[^']*+'|[^,\n]*+)""")
# Either one stroke, or two with the text between them. An o or x straight after a stroke is its tip.
_LINK = re.compile(
    r"""(?:(?P<id>\w++)@)?(?P<back>[<ox])?
    (?: (?P<stroke>-{2,}+(?=[>ox|])|-{3,}+|={2,}+(?=[>ox|])|={3,}+|-?\.++-|~{3,}+)
      | (?:--|==|-\.)\s*+(?P<inner>"[^"]*+"|.+?)\s*+(?:-{2,}+|={2,}+|\.++-) )
    (?P<tip>[>ox])?\s*+(?:\|(?P<text>\s*+"[^"]*+"\s*+|[^|]*+)\|)?""",
    re.VERBOSE,
)
_TIPS = {None: Tip.NONE, "o": Tip.MARK, "x": Tip.MARK, "<": Tip.ARROW, ">": Tip.ARROW}


def read(text: str, draft: Draft) -> None:
    draft.tabular, draft.weight_place, draft.other_lines = True, "the text on each link", "about the drawing"
    no_vertices: set[str] = set()  # the ids of subgraphs and links
    for at, statement in _statements(text):
        if len(statement) > _LONGEST:
            raise draft.error(at, f"{quoted(statement)} is longer than {_LONGEST:,} characters")
        if _HIDES_LINK.match(statement):
            raise draft.error(at, "this style hides a link; write that link as '~~~', or remove it")
        if subgraph := _SUBGRAPH.match(statement):
            no_vertices.add(subgraph[1] or "")
        elif not _DRAWING.match(statement):
            no_vertices.update(_read_statement(statement, at, draft))
    for tail, head, at in draft.edges:
        if boxes := no_vertices & {tail, head}:
            raise draft.error(at, f"this link ends at the subgraph {quoted(min(boxes))}, and not at a vertex")
    for name in no_vertices:
        draft.vertices.pop(name, None)


def _statements(text: str) -> Iterator[tuple[int, str]]:
    """Yield each statement with its line, but not the comments, the settings or the word that opens the diagram."""
    check_lines(text)
    text = _SETTINGS.sub(lambda settings: "\n" * settings[0].count("\n"), text)
    lines, is_first = LineCounter(text), True
    for match in _STATEMENT.finditer(text):
        if not (statement := match["said"]):
            continue
        at = lines.line_at(match.start())
        if is_first and (opening := _OPENING.match(statement)):
            statement = statement[opening.end() :]
        is_first = False
        if statement:
            yield at, statement.strip()


def _shown(text: str) -> str:
    """Return a text as Mermaid shows it: without its quotes and markup, and with its entities spelled out."""
    text = text.strip().strip('"')
    if not re.search(r"[`<#&\s]", text):
        return text
    if text.startswith("`"):
        text = re.sub(r"[`*]|\b_|_\b", "", text)
    text = re.sub(r"</?[a-z][^<>]*>", "", re.sub(r"<br\s*/?>", " ", text))
    text = re.sub(r"(?<!&)#(\d+);", r"&#\1;", re.sub(r"#([a-z]+);", r"&\1;", text))
    return " ".join(html.unescape(text).split())


def _nodes(statement: str, start: int, at: int, draft: Draft) -> tuple[list[str], int]:
    """Read one node, or several joined by &. Return their ids, and where in the statement they end."""
    names = []
    while node := _NODE.match(statement, start):
        name = node["id"]
        label = _LABEL_IN_DATA.search(node["data"] or "")
        text = label[1].strip("' ") if label else node["text"] or ""
        draft.mention(name)
        draft.vertices[name] = _shown(text) or draft.vertices[name] or name
        draft.roles[at] = f"the vertex {draft.vertices[name]}"
        names.append(name)
        if not statement.startswith("&", node.end()):
            return names, node.end()
        start = node.end() + 1
    raise draft.error(at, f"expected a link such as 'A -->|3| B', but found {quoted(statement)}")


def _read_statement(statement: str, at: int, draft: Draft) -> list[str]:
    """Add the statement's nodes and links, and return the ids that it gives to links."""
    # A state diagram marks its start as `[*] --> A`, and its goal as `B --> [*]`.
    if marker := re.fullmatch(r"\[\*\]\s*-->\s*(\w+)|(\w+)\s*-->\s*\[\*\]", statement):
        draft.start, draft.goal = marker[1] or draft.start, marker[2] or draft.goal
        return []
    transition = re.fullmatch(r"(\w+\s*-->\s*\w+)\s*:\s*([^:]+)", statement)
    statement, caption = transition.groups() if transition else (statement, "")
    tails, end = _nodes(statement, 0, at, draft)
    link_ids = []
    while end < len(statement):
        link = _LINK.match(statement, end)
        if not link:
            raise draft.error(at, f"expected a link such as '-->|3|', but found {quoted(statement[end:])}")
        if link["back"] and _TIPS[link["back"]] > _TIPS[link["tip"]]:
            raise draft.error(
                at, f"Mermaid draws no tip at the start of {quoted(link[0].strip())}; turn it round"
            )
        heads, end = _nodes(statement, link.end(), at, draft)
        link_ids += [link["id"]] if link["id"] else []
        data = {"weight": weight_in(_shown(link["text"] or link["inner"] or caption))}
        if not (link["stroke"] or "").startswith("~"):  # that link is invisible
            check_arcs(len(tails) * len(heads))
            for tail, head in product(tails, heads):
                add_line(draft, at, (tail, _TIPS[link["back"]]), (head, _TIPS[link["tip"]]), data)
        tails = heads
    return link_ids
