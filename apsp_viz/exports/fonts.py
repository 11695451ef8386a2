"""The font of exported pictures. It is installed with the package, so a machine needs none of its own."""

from __future__ import annotations

import base64
import io
import re
import unicodedata
from functools import cache
from importlib.resources import files

from fontTools.subset import Options, Subsetter
from fontTools.ttLib import TTFont

FAMILY = "Source Sans Pro"
FILES = {
    weight: str(files("font_source_sans_pro") / "files" / f"SourceSansPro-{name}.ttf")
    for weight, name in ((400, "Regular"), (700, "Bold"))
}

# For each anchor, the share of a text that lies to the left of its x.
ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}
# The signs in our own sentences and pseudocode that the font lacks.
_STAND_INS = {"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "●": "•", "✗": "×"}


@cache
def widths() -> list[dict[str, float]]:
    """Return the width of every letter in ems: regular, then bold."""
    return [_widths_in(TTFont(file)) for file in FILES.values()]


def _widths_in(font: TTFont) -> dict[str, float]:
    metrics, em = font["hmtx"], font["head"].unitsPerEm
    return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def ems(text: str) -> float:
    """Measure a text in bold. As for the painters, a letter that the font lacks takes a whole em."""
    _, bold = widths()
    return sum(bold.get(letter, 1) for letter in text)


def with_stand_ins(ascii_json: str) -> str:
    for sign, stand_in in _STAND_INS.items():
        ascii_json = re.sub(rf"(?<!\\)\\u{ord(sign):x}", stand_in, ascii_json)
    return ascii_json


def covers(text: str, weight: int = 400) -> bool:
    """Tell whether the font has every letter of the text."""
    regular, bold = widths()
    return set(text) <= (bold if weight == 700 else regular).keys()


def printable(text: str) -> str:
    """Return the text without control characters and marks of direction, which no font draws and XML may refuse."""
    letters = (" " if letter.isspace() else letter for letter in unicodedata.normalize("NFC", text))
    return "".join(
        letter for letter in letters if unicodedata.category(letter) not in ("Cc", "Cf", "Cs", "Cn")
    )


def font_faces(text: str) -> str:
    """Return CSS that carries the letters of this text, so that a browser draws the font that was measured."""
    rules = []
    for weight, file in FILES.items():
        font, data = TTFont(file, recalcTimestamp=False), io.BytesIO()
        for table in {"GPOS", "GSUB", "SVG "} & set(font.keys()):
            del font[table]  # The subsetter would parse them before it drops them, which takes a second.
        subsetter = Subsetter(Options(hinting=False, layout_features=[]))
        subsetter.populate(text=text)
        subsetter.subset(font)
        font.save(data)
        source = f"url(data:font/ttf;base64,{base64.b64encode(data.getvalue()).decode()})"
        rules.append(f'@font-face{{font-family:"{FAMILY}";font-weight:{weight};src:{source}}}')
    return "".join(rules)
