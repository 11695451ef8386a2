"""XML, an element at a time, with line numbers and without namespaces. Entities are refused."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from xml.parsers import expat

from apsp_viz.files.parsing.draft import quoted
from apsp_viz.files.parsing.places import on_line, slip
from apsp_viz.graphs.limits import MAX_NESTING, check_cells, check_nesting


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    parent: Element | None
    text: str = ""
    children: list[Element] = field(default_factory=list)

    def find(self, tag: str) -> Iterator[Element]:
        for child in self.children:
            if child.tag == tag:
                yield child
            if child.children:
                yield from child.find(tag)

    def inherited(self, name: str) -> str | None:
        """Return the attribute of the nearest enclosing element that has it."""
        element = self.parent
        while element and name not in element.attributes:
            element = element.parent
        return element.attributes[name] if element else None


def visit(text: str, visitors: Mapping[str, Callable[[Element], None]]) -> None:
    """Hand each element with one of these tags, once complete, to its visitor, and then forget it."""
    check_cells(text.count("<") - text.count("</"), "XML elements")
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    stack = [Element("", {}, 0, None)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(stack) > MAX_NESTING:
            check_nesting(len(stack))
        line = parser.CurrentLineNumber + skipped
        stack.append(Element(tag.rpartition(":")[2].lower(), attributes, line, stack[-1]))

    def end(_: str) -> None:
        element = stack.pop()
        if visitor := visitors.get(element.tag):
            visitor(element)
        else:
            element.parent = None
            stack[-1].children.append(element)

    def characters(data: str) -> None:
        if not data.isspace():
            stack[-1].text += data

    def refuse(name: str, *_: object) -> None:
        line = parser.CurrentLineNumber + skipped
        raise slip(
            on_line(line), f"the file declares the XML entity {quoted(name)}, and entities are not read"
        )

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = characters, refuse
    try:
        parser.Parse(body.encode(), True)
    except expat.ExpatError as error:
        lines = body.split("\n", error.lineno)
        line = lines[error.lineno - 1] if error.lineno <= len(lines) else ""
        near = line[max(0, error.offset - 15) :].strip()
        cause = expat.ErrorString(error.code) + (f", near {quoted(near)}" if near else "")
        raise slip(on_line(error.lineno + skipped), f"the XML is broken ({cause})") from None
