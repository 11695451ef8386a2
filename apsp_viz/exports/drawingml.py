"""A drawing's shapes in DrawingML, the XML in which PowerPoint keeps its own (ECMA-376, part 1, section 20.1)."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from apsp_viz.exports import fonts
from apsp_viz.exports.paths import NO_PAINT, Point, segments_of
from apsp_viz.scenes.core.recording import Json

EMU_PER_PX = 10_160  # A slide is then 13⅓ by 7½ inches.
# Every machine has Arial, or a font of the same widths. It is a tenth wider than ours, so it is set smaller.
FONT, POINTS_PER_PX = "Arial", 0.72
_WHOLE = 100_000  # DrawingML writes a share in thousandths of a per cent.
# In ems: the height of a line of text, and how far its middle is above its baseline.
_LINE_HEIGHT, _ABOVE_BASELINE = 1.2, 0.34
_COMMANDS = {"move": "moveTo", "line": "lnTo", "curve": "cubicBezTo", "close": "close"}
_ALIGNMENTS = {"start": "l", "middle": "ctr", "end": "r"}
_NAMESPACES = (
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main"'
)


class _Placing(NamedTuple):
    """It converts from a layer's own px to the slide's EMU."""

    left: float
    top: float
    scale: float

    def point(self, x: float, y: float) -> tuple[int, int]:
        across, down = self.left + self.scale * x, self.top + self.scale * y
        return round(EMU_PER_PX * across), round(EMU_PER_PX * down)

    def length(self, px: float) -> int:
        return round(EMU_PER_PX * self.scale * px)

    def box(self, x: float, y: float, width: float, height: float) -> str:
        left, top = self.point(x, y)
        return f'<a:off x="{left}" y="{top}"/><a:ext cx="{self.length(width)}" cy="{self.length(height)}"/>'


def group(drawing: Json, slide: tuple[int, int], first_id: int) -> str:
    """Write the drawing as one group with its description, as large as fits in the middle of the slide."""
    scale = min(slide[0] / drawing["w"], slide[1] / drawing["h"])
    whole = _Placing((slide[0] - scale * drawing["w"]) / 2, (slide[1] - scale * drawing["h"]) / 2, scale)
    members = [
        f'<p:sp><p:nvSpPr><p:cNvPr id="{number}" name="{name}"/><p:cNvSpPr/><p:nvPr/></p:nvSpPr>{body}</p:sp>'
        for number, (name, body) in enumerate(_members(drawing, whole), first_id + 1)
    ]
    box = whole.box(0, 0, drawing["w"], drawing["h"])
    children_box = box.replace("a:off", "a:chOff").replace("a:ext", "a:chExt")
    description = escape(fonts.printable(drawing["description"]))
    return (
        f'<p:grpSp {_NAMESPACES}><p:nvGrpSpPr><p:cNvPr id="{first_id}" name="Picture" descr="{description}"/>'
        f"<p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr><a:xfrm>{box}{children_box}</a:xfrm></p:grpSpPr>"
        f"{''.join(members)}</p:grpSp>"
    )


def _members(drawing: Json, whole: _Placing) -> Iterator[tuple[str, str]]:
    """Yield each shape's name, as PowerPoint lists it, and its XML."""
    for layer in drawing["layers"]:
        window, scale = layer["window"], layer["scale"]
        left, top = layer["x"] - scale * window["x"], layer["y"] - scale * window["y"]
        placing = _Placing(
            whole.left + whole.scale * left, whole.top + whole.scale * top, whole.scale * scale
        )
        for shape in layer["shapes"]:
            if shape["tag"] == "path":
                if body := _path(shape["attrs"], placing):
                    yield "Line", body
            elif not _meets(shape, window):
                continue
            elif shape["tag"] == "text":
                yield "Label", _text(shape, placing)
            else:
                yield "Box", _rect(shape, placing)


def _meets(shape: Json, window: Json) -> bool:
    """A slide cannot clip, so what lies outside its panel is left out."""
    right, bottom = shape["x"] + shape["attrs"].get("width", 0), shape["y"] + shape["attrs"].get("height", 0)
    is_across = window["x"] <= right and shape["x"] <= window["x"] + window["w"]
    return bool(is_across and window["y"] <= bottom and shape["y"] <= window["y"] + window["h"])


def _fill(css: str) -> str:
    """A painter writes a colour as #rrggbb or #rrggbbaa."""
    if css in NO_PAINT:
        return "<a:noFill/>"
    rgb, alpha = css[1:7].upper(), css[7:]
    opacity = f'<a:alpha val="{round(_WHOLE * int(alpha, 16) / 255)}"/>' if alpha else ""
    return f'<a:solidFill><a:srgbClr val="{rgb}">{opacity}</a:srgbClr></a:solidFill>'


def _paint(attrs: Json, placing: _Placing) -> str:
    width = attrs["stroke-width"]
    if attrs["stroke"] == "none" or not width:
        return f"{_fill(attrs['fill'])}<a:ln><a:noFill/></a:ln>"
    dashes = ""
    if attrs["stroke-dasharray"] != "none":
        dash, space = (round(_WHOLE * float(px) / width) for px in attrs["stroke-dasharray"].split())
        dashes = f'<a:custDash><a:ds d="{dash}" sp="{space}"/></a:custDash>'
    cap = "rnd" if attrs.get("stroke-linecap") == "round" else "flat"
    line = f'<a:ln w="{placing.length(width)}" cap="{cap}">{_fill(attrs["stroke"])}{dashes}<a:round/></a:ln>'
    return _fill(attrs["fill"]) + line


def _rect(shape: Json, placing: _Placing) -> str:
    attrs = shape["attrs"]
    box = placing.box(shape["x"], shape["y"], attrs["width"], attrs["height"])
    rounding = min(0.5, attrs["rx"] / (min(attrs["width"], attrs["height"]) or 1))
    corner = f'<a:gd name="adj" fmla="val {round(_WHOLE * rounding)}"/>'
    geometry = f'<a:prstGeom prst="roundRect"><a:avLst>{corner}</a:avLst></a:prstGeom>'
    return f"<p:spPr><a:xfrm>{box}</a:xfrm>{geometry}{_paint(attrs, placing)}</p:spPr>"


def _path(attrs: Json, placing: _Placing) -> str:
    segments = segments_of(attrs["d"])
    if not segments:
        return ""
    xs, ys = zip(*(point for segment in segments for point in segment.points), strict=True)
    left, top = min(xs), min(ys)
    width, height = max(1, max(xs) - left), max(1, max(ys) - top)

    def written(point: Point) -> str:
        return f'<a:pt x="{placing.length(point[0] - left)}" y="{placing.length(point[1] - top)}"/>'

    commands = "".join(
        f"<a:{_COMMANDS[command]}>{''.join(map(written, points))}</a:{_COMMANDS[command]}>"
        for command, points in segments
    )
    path = f'<a:path w="{placing.length(width)}" h="{placing.length(height)}">{commands}</a:path>'
    geometry = f"<a:custGeom><a:avLst/><a:pathLst>{path}</a:pathLst></a:custGeom>"
    box = placing.box(left, top, width, height)
    return f"<p:spPr><a:xfrm>{box}</a:xfrm>{geometry}{_paint(attrs, placing)}</p:spPr>"


def _text(shape: Json, placing: _Placing) -> str:
    """Write a label. Its box is an em wider than the text is in Arial, so that the line is never broken."""
    attrs, text = shape["attrs"], fonts.printable(shape["text"])
    size, anchor = attrs["font-size"], attrs["text-anchor"]
    width = size * (1 + 1.1 * fonts.ems(text))
    height = _LINE_HEIGHT * size
    middle = shape["y"] - _ABOVE_BASELINE * size
    box = placing.box(shape["x"] - width * fonts.ANCHORS[anchor], middle - height / 2, width, height)
    hundredths = round(100 * POINTS_PER_PX * placing.scale * size)
    style = f'<a:rPr sz="{hundredths}" b="{int(attrs["font-weight"] == 700)}">{_fill(attrs["fill"])}'
    run = f'<a:r>{style}<a:latin typeface="{FONT}"/></a:rPr><a:t>{escape(text)}</a:t></a:r>'
    return (
        f'<p:spPr><a:xfrm>{box}</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:noFill/></p:spPr>'
        '<p:txBody><a:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"/>'
        f'<a:p><a:pPr algn="{_ALIGNMENTS[anchor]}"/>{run}</a:p></p:txBody>'
    )
