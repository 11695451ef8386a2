"""A draw.io diagram: shapes are vertices, connectors are arcs, and the text on a connector is its weight."""

from __future__ import annotations

import base64
import html
import re
import zlib
from collections.abc import Iterator
from urllib.parse import unquote

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.parsing.drawn import Tip, add_line, weight_in
from apsp_viz.files.parsing.numbers import is_numeric
from apsp_viz.files.parsing.xml_tree import Element, visit
from apsp_viz.graphs.attributes import position
from apsp_viz.graphs.limits import MAX_BYTES, MAX_NESTING, check_bytes
from apsp_viz.words import counted

_ARROWHEAD = re.compile("classic|block|open|async|doubleBlock")


def read(text: str, draft: Draft) -> None:
    draft.tabular, draft.weight_place = True, "the text on each connector"
    cells = _visible({_get(cell, "id"): cell for cell in _cells(_first_page(text, draft))}, draft)
    connectors = {key: cell for key, cell in cells.items() if _get(cell, "edge") == "1"}
    joined = {_get(cell, end) for cell in connectors.values() for end in ("source", "target")}
    parents = {_get(cell, "parent") for cell in cells.values()}
    labels = {key: _text(cell) for key, cell in connectors.items()}
    loose_numbers = []
    for key, cell in cells.items():
        if _get(cell, "vertex") != "1":
            continue
        if (parent := _get(cell, "parent")) in connectors:
            labels[parent] = " ".join(filter(None, (labels[parent], _text(cell))))
        elif key in joined or not (key in parents or re.match("text|edgeLabel", _get(cell, "style"))):
            draft.declare(cell.line, key, _text(cell) or key, _centre(cell, cells))
        elif is_numeric(_text(cell)):
            loose_numbers.append(cell)
    if loose_numbers and not all(labels.values()):
        number = quoted(_text(loose_numbers[0]))
        raise draft.error(
            loose_numbers[0].line,
            f"the text {number} is on no connector; double-click one to give it a weight",
        )
    for key, cell in connectors.items():
        _add_connector(cell, labels[key], draft)


def _first_page(text: str, draft: Draft) -> str:
    pages = list(re.finditer(r"<diagram\b[^>]*+>([^<]*+)", text))
    if len(pages) > 1:
        draft.guess(f"Ignored: {counted(len(pages) - 1, 'further page')}.")
    packed = pages[0][1] if pages else ""  # A page that is not compressed has elements here, and no text.
    if not packed.strip():
        return text[: pages[1].start()] + "</mxfile>" if len(pages) > 1 else text
    try:
        data = zlib.decompressobj(-zlib.MAX_WBITS).decompress(base64.b64decode(packed), MAX_BYTES + 1)
    except (ValueError, zlib.error):
        raise InputError("the compressed draw.io diagram is damaged") from None
    check_bytes(len(data), "the diagram, once unzipped,")
    return unquote(data.decode(errors="replace"))


def _cells(text: str) -> list[Element]:
    cells: list[Element] = []
    visit(text, {"mxcell": cells.append})
    return cells


def _with_ancestors(cell: Element, cells: dict[str, Element]) -> Iterator[Element]:
    """Yield the cell, then the groups and the layer that hold it."""
    for _ in range(MAX_NESTING):
        yield cell
        parent = _get(cell, "parent")
        if not parent or parent not in cells:
            return
        cell = cells[parent]


def _visible(cells: dict[str, Element], draft: Draft) -> dict[str, Element]:
    """Return the cells without those that are hidden, those in a hidden layer or group, and the connectors to them."""
    hidden = {
        key
        for key, cell in cells.items()
        if any(_get(each, "visible") == "0" for each in _with_ancestors(cell, cells))
    }
    for key, cell in cells.items():
        is_unpainted = _style(cell).get("strokeColor") == "none" or _style(cell).get("opacity") == "0"
        has_hidden_end = _get(cell, "source") in hidden or _get(cell, "target") in hidden
        if _get(cell, "edge") == "1" and (is_unpainted or has_hidden_end):
            hidden.add(key)
    hidden |= {key for key, cell in cells.items() if _get(cell, "parent") in hidden}  # a connector's labels
    if hidden:
        draft.notices.append("What the diagram hides is left out.")
    return {key: cell for key, cell in cells.items() if key not in hidden}


def _style(cell: Element) -> dict[str, str]:
    settings = (part.partition("=") for part in _get(cell, "style").split(";"))
    return {name: value for name, _, value in settings}


def _get(cell: Element, name: str) -> str:
    """Return an attribute. A cell with properties of its own is wrapped in an element that holds its id and its label."""
    wrapper = cell.parent.attributes if cell.parent and name in ("id", "label") else {}
    return cell.attributes.get(name) or wrapper.get(name, "")


def _text(cell: Element) -> str:
    marked_up = _get(cell, "value") or _get(cell, "label")
    plain = re.sub(r"<[^<>]*>", "", re.sub(r"<(?:br|div)\b[^<>]*>", " ", marked_up))
    return " ".join(html.unescape(plain).split())


def _centre(cell: Element, cells: dict[str, Element]) -> tuple[float, float] | None:
    def pair(of: Element, x: str, y: str) -> tuple[float, float]:
        box = next((found.attributes for found in of.find("mxgeometry")), {})
        return position({"x": box.get(x, 0), "y": box.get(y, 0)}) or (0, 0)

    corners = [pair(each, "x", "y") for each in _with_ancestors(cell, cells)]  # each within its group
    width, height = pair(cell, "width", "height")
    return sum(x for x, _ in corners) + width / 2, -(sum(y for _, y in corners) + height / 2)


def _add_connector(cell: Element, label: str, draft: Draft) -> None:
    tail, head = _get(cell, "source"), _get(cell, "target")
    if not (tail and head):
        which = f"the connector {quoted(label)}" if label else "a connector"
        raise draft.error(cell.line, f"{which} is not attached to a shape at both ends")
    style = _style(cell)
    tail_tip, head_tip = _tip(style.get("startArrow", "none")), _tip(style.get("endArrow", "classic"))
    if style.get("shape") in ("link", "arrow"):  # these shapes take no notice of the chosen tips
        tail_tip, head_tip = Tip.NONE, Tip.ARROW if style["shape"] == "arrow" else Tip.NONE
    add_line(draft, cell.line, (tail, tail_tip), (head, head_tip), {"weight": weight_in(label)})


def _tip(name: str) -> Tip:
    if name in ("none", ""):
        return Tip.NONE
    return Tip.ARROW if _ARROWHEAD.match(name) else Tip.MARK
