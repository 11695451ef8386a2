"""The formats that announce themselves. The content decides; a name's extension only words the error."""

from __future__ import annotations

import re

from apsp_viz.errors import InputError
from apsp_viz.files.formats import maze, tgf
from apsp_viz.files.parsing.draft import quoted

_HEAD = 200_000
_GAP = r"(?:\s*+(?://.*+|#.*+|/\*(?s:.*?)\*/))*+\s*+"
_SIGNS = {
    "moving-ai": r"\A\s*+type[ \t]++octile\b",
    "matrix-market": r"\A\s*+%+ ?MatrixMarket",
    "dot": rf'\A{_GAP}(?:strict\s++)?(?:di)?graph\b{_GAP}(?:"[^"]*+"|[^\s{{=]++)?{_GAP}\{{',
    "gml": r'\A(?:\s*+(?:#.*+|(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[\w.]++)))*+\s*+graph\s*+\[',
    "pajek": r"^[ \t]*+\* ?vertices\b",
    "tsplib": r"^[ \t]*+(?:(?:NODE_COORD|EDGE_WEIGHT|EDGE_DATA|TOUR)_SECTION|DIMENSION *+:|TYPE *+: *+A?TSP)",
    "dimacs": r"\A(?:\s*+(?:c\b|[#%]).*+)*+\s*+"
    r"p[ \t]++(?:aux\b|(?:sp\b|edge\b|[a-z]\S++[ \t]++\d++[ \t]++\d++))",
    "mermaid": r"\A\s*+(?:---\n(?s:.*?)\n---\n)?(?:\s*+%%(?:\{(?s:.{0,10000}?)\}%%|.*+))*+\s*+"
    r"(?:(?:graph|flowchart)[ \t]++(?:TB|TD|BT|RL|LR)[ \t]*+(?:;|$|\w\S*+ ?[-=]{2})"
    r"|flowchart(?:-elk)?(?:[ \t]++\w\w)?[ \t;]*+$|stateDiagram"
    r"|(?:graph\s++)?\w\S*?[ \t]*+-{2,3}>?[ \t]?\|[^|\n]*+\|[ \t]*+\w)",
    "tntp": r"\A(?:\s*+[~<].*+)*?\s*+<NUMBER OF (?:ZONES|NODES|LINKS)>",
    "lemon": r"\A(?:\s*+#.*+)*+\s*+@nodes\b",
    "konect": r"\A\s*+[%#][ \t]*+(?:a?sym|bip)(?:[ \t]++\w++)?[ \t]*+$",
    "networkx-edges": r"\A(?:\s*+#.*+)*+\s*+[^\s{=:]++[ \t,][^\s{=:,]++[ \t,]\{(?:\}|'\w++':)",
}
# Where the content is too damaged to tell, these extensions choose the reader that explains why.
_EXTENSIONS = {"gml": "gml", "dot": "dot", "gv": "dot", "gr": "dimacs"}
_HINTS = {"gml": r"\bnode\s*+\[", "dot": r"graph\b", "dimacs": r"^a \d+ \d+ \S+$"}
_ARC_MARKS = {
    "dimacs": ("\na ", "\ne "),
    "dot": ("->", " -- "),
    "gexf": ("<edge ",),
    "gml": (" source ",),
    "graphml": ("<edge ",),
}


def detect(text: str, name: str) -> str:
    """Return a key of FORMATS, or "" for typed text, whose readers compete."""
    head = text[:_HEAD] if text[:_HEAD].strip() else text.lstrip()[:_HEAD]
    if re.match(
        r"\s*+<(?:[?!]|(?:\w+:)?(?:graphml|gexf|graph|html|svg|mxfile|mxGraphModel)\b)", head, re.IGNORECASE
    ):
        return _xml_format(head)
    if maze.fits(head):
        return "maze"
    for key, sign in _SIGNS.items():
        if re.search(sign, head, re.IGNORECASE | re.MULTILINE):
            return key
    hinted = _EXTENSIONS.get(name.lower().removesuffix(".gz").rpartition(".")[2])
    if hinted and re.search(_HINTS[hinted], head, re.MULTILINE):
        return hinted
    return "tgf" if tgf.fits(text) else ""


def least_arcs(text: str, key: str) -> int:
    """Count the arcs roughly, so that a file far past the limit is refused before it is parsed."""
    return max((text.count(mark) for mark in _ARC_MARKS.get(key, ())), default=0)


def _xml_format(head: str) -> str:
    root = re.search(r"<(?![?!])(?:\w+:)?([\w.-]+)", re.sub(r"(?s)<!--.*?(?:-->|\Z)", "", head))
    tag = root[1].lower() if root else "graphml"
    if tag in ("mxfile", "mxgraphmodel"):
        return "drawio"
    if tag not in ("graphml", "graph", "gexf"):
        hint = "; was a web page saved in place of the file?" if tag == "html" else ""
        raise InputError(
            f"this XML file starts with the element {quoted(tag)}, not 'graphml' or 'gexf'{hint}"
        )
    return "gexf" if tag == "gexf" else "graphml"
