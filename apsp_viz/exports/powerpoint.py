"""Drawings as the slides of a PowerPoint file: a group of shapes with its description, and the words as text."""

from __future__ import annotations

import io
from collections.abc import Iterable
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.oxml import parse_xml
from pptx.util import Emu, Pt

from apsp_viz.exports import drawingml, fonts
from apsp_viz.exports.pictures import SLIDE
from apsp_viz.player.bundle import palette
from apsp_viz.scenes.core.recording import Json

_TITLE_ONLY, _BLANK = 5, 6  # among the layouts of python-pptx's template
_LONGEST_TITLE = 255  # python-pptx refuses a longer property.


def to_pptx(drawings: Iterable[Json], title: str, theme: str) -> bytes:
    deck = Presentation()
    _widen(deck)
    properties = deck.core_properties
    properties.title = fonts.printable(title)[:_LONGEST_TITLE]
    properties.author = properties.last_modified_by = properties.comments = ""
    colours = palette()[theme]
    for drawing in drawings:
        passages = drawing["passages"]
        has_title = any(passage["name"] == "Title" for passage in passages)
        slide = deck.slides.add_slide(deck.slide_layouts[_TITLE_ONLY if has_title else _BLANK])
        slide.background.fill.solid()
        slide.background.fill.fore_color.rgb = _colour(colours["page" if passages else "panel"])
        for passage in passages:
            _add_passage(slide, passage, colours["ink"])
        _add_picture(slide, drawing)
    data = io.BytesIO()
    deck.save(data)
    return data.getvalue()


def _emu(px: float) -> Emu:
    return Emu(round(px * drawingml.EMU_PER_PX))


def _colour(css: str) -> Any:
    return RGBColor.from_string(css.removeprefix("#"))  # type: ignore[no-untyped-call]


def _widen(deck: Any) -> None:
    """The template is 4:3. Its placeholders widen with it, for the slides that a lecturer adds."""
    stretch = _emu(SLIDE[0]) / deck.slide_width
    deck.slide_width, deck.slide_height = map(_emu, SLIDE)
    for template in (deck.slide_master, *deck.slide_layouts):
        for shape in template.placeholders:
            if shape.element.xpath("p:spPr/a:xfrm"):  # The others take their place from the master.
                shape.left, shape.width = round(shape.left * stretch), round(shape.width * stretch)


def _add_picture(slide: Any, drawing: Json) -> None:
    """Put the picture behind the title and the passages. Those are text, so the layer that draws them is left out."""
    layers = drawing["layers"][:-1] if drawing["passages"] else drawing["layers"]
    first_id = 1 + max(
        (shape.shape_id for shape in slide.shapes), default=1
    )  # The slide's own tree has id 1.
    picture = parse_xml(drawingml.group(drawing | {"layers": layers}, SLIDE, first_id))
    slide.shapes.element.grpSpPr.addnext(picture)


def _add_passage(slide: Any, passage: Json, ink: str) -> None:
    box = [_emu(passage[side]) for side in "xywh"]
    shape = slide.shapes.title if passage["name"] == "Title" else slide.shapes.add_textbox(*box)
    shape.left, shape.top, shape.width, shape.height = box
    shape.name = passage["name"]
    half_points = round(2 * drawingml.POINTS_PER_PX * passage["size"])
    frame = shape.text_frame
    frame.text = "\n".join(fonts.printable(line) for line in passage["text"].split("\n") if line)
    frame.word_wrap, frame.auto_size, frame.vertical_anchor = True, MSO_AUTO_SIZE.NONE, MSO_ANCHOR.TOP
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    for paragraph in frame.paragraphs:
        paragraph.alignment, paragraph.line_spacing = PP_ALIGN.LEFT, 1.1
        for run in paragraph.runs:
            run.font.name, run.font.bold = drawingml.FONT, passage["bold"]
            run.font.size = Pt(half_points / 2)
            run.font.color.rgb = _colour(ink)
