"""Drawings as the pages of a PDF, in vectors."""

from __future__ import annotations

import io
from collections.abc import Iterable
from functools import cache

from reportlab.lib.colors import Color, HexColor
from reportlab.pdfgen.canvas import FILL_NON_ZERO, Canvas

from apsp_viz.exports import pdf_text
from apsp_viz.exports.paths import NO_PAINT, segments_of
from apsp_viz.scenes.core.recording import Json

POINTS_PER_PX = 0.8  # A slide is then 13⅓ by 7½ inches, as PowerPoint's are.
_BUTT, _ROUND = 0, 1


def to_pdf(drawings: Iterable[Json], title: str) -> bytes:
    data = io.BytesIO()
    # Without a font of ours to begin with, every page would name Helvetica, which is not embedded.
    canvas = Canvas(
        data, invariant=True, pageCompression=True, initialFontName=pdf_text.own_font(), lang="en"
    )
    canvas.setTitle(title)
    canvas.setCreator("apsp-viz")
    canvas.setAuthor("")
    canvas.setSubject("")
    for drawing in drawings:
        width, height = POINTS_PER_PX * drawing["w"], POINTS_PER_PX * drawing["h"]
        canvas.setPageSize((width, height))
        canvas.transform(POINTS_PER_PX, 0, 0, -POINTS_PER_PX, 0, height)  # As in SVG, y points down.
        for layer in drawing["layers"]:
            _draw_layer(canvas, layer)
        canvas.showPage()
    canvas.save()
    return data.getvalue()


def _draw_layer(canvas: Canvas, layer: Json) -> None:
    window = layer["window"]
    canvas.saveState()
    canvas.transform(layer["scale"], 0, 0, layer["scale"], layer["x"], layer["y"])
    edge = canvas.beginPath()
    edge.rect(0, 0, window["w"], window["h"])
    canvas.clipPath(edge, stroke=0)
    canvas.translate(-window["x"], -window["y"])
    canvas.setLineJoin(_ROUND)
    for shape in layer["shapes"]:
        if shape["attrs"]["fill"] not in NO_PAINT:
            canvas.setFillColor(_colour(shape["attrs"]["fill"]))
        if shape["tag"] == "text":
            pdf_text.draw(canvas, shape)
        else:
            _draw_outline(canvas, shape)
    canvas.restoreState()


def _draw_outline(canvas: Canvas, shape: Json) -> None:
    attrs = shape["attrs"]
    is_filled = attrs["fill"] not in NO_PAINT
    is_stroked = attrs["stroke"] != "none" and attrs["stroke-width"] > 0
    path = canvas.beginPath()
    if shape["tag"] == "path":
        commands = {"move": path.moveTo, "line": path.lineTo, "curve": path.curveTo, "close": path.close}
        for command, points in segments_of(attrs["d"]):
            commands[command](*(coordinate for point in points for coordinate in point))
    elif attrs["width"] and attrs["height"]:
        box = (shape["x"], shape["y"], attrs["width"], attrs["height"])
        if attrs["rx"]:
            path.roundRect(*box, min(attrs["rx"], attrs["width"] / 2, attrs["height"] / 2))
        else:
            path.rect(*box)
    if not path.getCode():
        return
    if is_stroked:
        dashes = attrs["stroke-dasharray"]
        canvas.setStrokeColor(_colour(attrs["stroke"]))
        canvas.setLineWidth(attrs["stroke-width"])
        canvas.setLineCap(_ROUND if attrs.get("stroke-linecap") == "round" else _BUTT)
        canvas.setDash([] if dashes == "none" else [float(length) for length in dashes.split()])
    canvas.drawPath(path, stroke=is_stroked, fill=is_filled, fillMode=FILL_NON_ZERO)


@cache
def _colour(css: str) -> Color:
    """A painter writes #rrggbb, or #rrggbbaa."""
    return HexColor(css, hasAlpha=len(css) == len("#rrggbbaa"))
