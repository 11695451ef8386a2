"""What the three kinds of page share: the student's, her feedback, and the lecturer's."""

from __future__ import annotations

import json
import string
from functools import cache
from pathlib import Path

from apsp_viz.exports.document import document
from apsp_viz.exports.fonts import font_faces
from apsp_viz.player.bundle import bundle, palette

WEB = Path(__file__).parent / "web"
# One set of letters for all pages, since cutting the font down takes longer than making a page.
_LETTERS = string.printable + "∞−→←↑·×–’“”…π"


@cache
def style(name: str) -> str:
    return (WEB / f"{name}.css").read_text(encoding="utf-8")


def page(title: str, styles: str, body: str, script: str = "", *arguments: object) -> str:
    """`script` names a module in `web/`, whose `main` is called with the `arguments`. None is a user's text."""
    code = f"{bundle(WEB / script)}({', '.join(map(json.dumps, arguments))});" if script else ""
    return document(title, _colours() + style("common") + styles, body, script=code, faces=_faces())


@cache
def _faces() -> str:
    return font_faces(_LETTERS)


def _colours() -> str:
    dark = f"@media (prefers-color-scheme: dark) {{ {_colours_in('dark')} }}"
    return f"{_colours_in('light')}\n{dark}\n"


def _colours_in(theme: str) -> str:
    states = palette()[theme]["states"]
    return f":root {{ --good: {states['good']['stroke']}; --bad: {states['bad']['stroke']}; }}"
