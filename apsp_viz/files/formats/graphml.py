"""GraphML, with the habits of yEd, OSMnx, igraph, Gephi and Graph Online."""

from __future__ import annotations

from collections import defaultdict

from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.parsing.drawn import add_line, weight_in, yed_tip
from apsp_viz.files.parsing.xml_tree import Element, visit
from apsp_viz.graphs.attributes import position, vertex_label
from apsp_viz.words import counted

_STRUCTURE = frozenset({"id", "source", "target", "directed", "isDirect", "sourceport", "targetport"})
_TRUTH = {"true": True, "1": True, "false": False, "0": False}


class _Reader:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.names: dict[str, str] = {}
        self.defaults: defaultdict[str, dict[str, str]] = defaultdict(dict)
        self.graphs = 0  # top-level graphs that have ended; only the first is read
        self.invisible = 0

    def key(self, element: Element) -> None:
        key = element.attributes.get("id", "")
        self.names[key] = element.attributes.get("attr.name") or element.attributes.get("yfiles.type") or key
        owner = element.attributes.get("for", "all")
        for default in element.find("default"):
            for tag in ("node", "edge") if owner == "all" else (owner,):
                self.defaults[tag][self.names[key]] = default.text.strip()

    def data(self, element: Element) -> dict[str, str]:
        data = self.defaults[element.tag].copy()
        for name, value in element.attributes.items():
            if name not in _STRUCTURE:
                data[name] = value.strip()
        for child in element.children:
            if child.children:
                # yEd keeps the visible label deep inside its drawing instructions.
                drawn = (*child.find(f"{element.tag}label"), *child.find("label.text"), *child.find("label"))
                shown = (label for label in drawn if label.attributes.get("visible") != "false")
                texts = (label.text.strip() or label.attributes.get("Text", "") for label in shown)
                if text := next(filter(None, texts), None):
                    data["label"] = text
            elif child.tag == "data" and child.text:
                key = child.attributes.get("key", "")
                data[self.names.get(key, key)] = child.text.strip()
        return data

    def node(self, element: Element) -> None:
        if self.graphs:
            return
        data = self.data(element)
        point = position(data)
        if "positionX" in data and (corner := position({"x": data["positionX"], "y": data.get("positionY")})):
            point = corner[0], -corner[1]
        for box in element.find("geometry"):
            size = position({"x": box.attributes.get("width"), "y": box.attributes.get("height")}) or (0, 0)
            if corner := position(box.attributes):
                point = corner[0] + size[0] / 2, -corner[1] - size[1] / 2
        self.draft.declare(element.line, element.attributes.get("id"), vertex_label(data), point)

    def edge(self, element: Element) -> None:
        if self.graphs:
            return
        get, data = element.attributes.get, self.data(element)
        one_way = _TRUTH.get((get("directed") or get("isDirect") or "").lower())
        if one_way is None and (default := element.inherited("edgedefault")):
            one_way = default.lower() != "undirected"
        if data.pop("useWeight", None) == "false":
            data.pop("weight", None)
        # Older versions of Graph Online call the ends vertex1 and vertex2.
        tail, head = get("source", data.pop("vertex1", None)), get("target", data.pop("vertex2", None))
        if "label" in data:
            data["label"] = weight_in(data["label"])
        # yEd calls every graph directed, and what counts is the line that it draws.
        arrows = next(element.find("arrows"), None)
        if arrows is None:
            self.draft.edge(element.line, tail, head, data, one_way)
        elif any(line.attributes.get("hasColor") == "false" for line in element.find("linestyle")):
            self.invisible += 1
        else:
            tail_tip, head_tip = (yed_tip(arrows.attributes.get(end)) for end in ("source", "target"))
            add_line(self.draft, element.line, (tail, tail_tip), (head, head_tip), data)

    def graph(self, element: Element) -> None:
        if element.parent and element.parent.tag in ("node", "edge"):
            if element.parent.tag == "node":
                self.draft.boxes.add(element.parent.attributes.get("id", ""))
            return
        if not self.graphs and (default := element.attributes.get("edgedefault")):
            self.draft.directed = default.lower() != "undirected"
        self.draft.crs = self.draft.crs or self.data(element).get("crs", "")
        if not self.graphs:
            for name, value in self.data(element).items():
                self.draft.take_mark(name, value)
        self.graphs += 1

    def hyperedge(self, element: Element) -> None:
        if not self.graphs:
            raise self.draft.error(
                element.line, "a hyperedge has no length from one vertex to another; use edges"
            )


def read(text: str, draft: Draft) -> None:
    reader = _Reader(draft)
    visit(text, {tag: getattr(reader, tag) for tag in ("key", "node", "edge", "graph", "hyperedge")})
    draft.drop_boxes()
    if reader.invisible:
        draft.notices.append(f"Left out: {counted(reader.invisible, 'invisible edge')}.")
    if reader.graphs > 1:
        draft.guess(f"Ignored: {counted(reader.graphs - 1, 'further graph')}.")
