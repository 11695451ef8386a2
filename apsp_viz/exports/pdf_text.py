"""Text in a PDF. Letters that our font lacks come from the machine's fonts, which are embedded like ours.

ReportLab sets letters one by one from left to right, and embeds only TrueType outlines. A text that needs more, such
as an Arabic name, is drawn by resvg and goes in as a fine picture.
"""

from __future__ import annotations

import io
import unicodedata
from functools import cache, lru_cache
from html import escape
from itertools import groupby
from pathlib import Path

from fontTools.ttLib import TTFont as FontFile
from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from apsp_viz.exports import fonts
from apsp_viz.exports.pictures import rasterize
from apsp_viz.scenes.core.recording import Json

_PICTURE_ZOOM = 8


@cache
def own_font(weight: int = 400) -> str:
    return _registered(fonts.FILES[weight])


@cache
def _registered(file: str) -> str:
    """Return the name by which ReportLab knows the font in this file."""
    pdfmetrics.registerFont(TTFont(file, file))
    return file


@cache
def _machine_fonts() -> list[str]:
    """List the font files, sans-serif ones first. Shorter names come first, so regular precedes bold and italic."""
    folders = [Path(folder).expanduser() for folder in (*rl_config.TTFSearchPath, "/System/Library/Fonts")]
    files = {file for folder in folders if folder.is_absolute() for file in folder.rglob("*.tt[fc]")}
    return [
        str(file) for file in sorted(files, key=lambda file: ("Sans" not in file.name, len(file.name), file))
    ]


@cache
def _letters_of(file: str) -> frozenset[int]:
    try:
        with FontFile(file, fontNumber=0, lazy=True) as font:
            has_outlines = "glyf" in font and "CBDT" not in font  # CBDT holds the bitmaps of emoji.
            return frozenset(font.getBestCmap() if has_outlines else ())
    except Exception:  # Whatever is wrong with a font that we did not install, the next one may do.
        return frozenset()


@cache
def _font_for(letter: str, weight: int) -> str | None:
    """Name a font in which ReportLab can set this letter, if there is one."""
    if fonts.covers(letter, weight):
        return own_font(weight)
    is_right_to_left = unicodedata.bidirectional(letter) in ("R", "AL")
    is_combining_mark = unicodedata.category(letter).startswith("M")
    if is_right_to_left or is_combining_mark:
        return None
    for file in _machine_fonts():
        if ord(letter) in _letters_of(file):
            try:
                return _registered(file)
            except Exception:  # Its licence may forbid embedding, for one.
                continue
    return None


def draw(canvas: Canvas, shape: Json) -> None:
    """Draw a text shape on a canvas whose y points down."""
    attrs = shape["attrs"]
    size, weight = attrs["font-size"], attrs["font-weight"]
    text = fonts.printable(shape["text"])
    runs = [(font, "".join(run)) for font, run in groupby(text, lambda letter: _font_for(letter, weight))]
    if any(font is None for font, _ in runs):
        return _draw_as_picture(canvas, shape)
    width = sum(pdfmetrics.stringWidth(run, font, size) for font, run in runs)
    line = canvas.beginText()
    line.setTextTransform(1, 0, 0, -1, shape["x"] - width * fonts.ANCHORS[attrs["text-anchor"]], shape["y"])
    for font, run in runs:
        line.setFont(font, size)
        line.textOut(run)
    canvas.drawText(line)


def _draw_as_picture(canvas: Canvas, shape: Json) -> None:
    attrs = shape["attrs"]
    size, anchor = attrs["font-size"], attrs["text-anchor"]
    width = round(size * (1 + fonts.ems(shape["text"])))
    left = width * fonts.ANCHORS[anchor]
    ascent, height = round(1.1 * size), round(1.6 * size)  # with room for marks above and below the letters
    style = " ".join(
        f'{name}="{attrs[name]}"' for name in ("fill", "text-anchor", "font-size", "font-weight")
    )
    words = escape(
        "".join(letter for letter in shape["text"] if unicodedata.category(letter) not in ("Cc", "Cs"))
    )
    text = f'<text x="{left}" y="{ascent}" {style}>{words}</text>'
    picture = _picture(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">{text}</svg>'
    )
    canvas.saveState()
    canvas.transform(1, 0, 0, -1, shape["x"] - left, shape["y"] - ascent + height)
    canvas.drawImage(picture, 0, 0, width, height, mask="auto")
    canvas.restoreState()


@lru_cache(maxsize=256)
def _picture(svg: str) -> ImageReader:
    return ImageReader(io.BytesIO(rasterize(svg, _PICTURE_ZOOM)))
