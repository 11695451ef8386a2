"""From what a lesson's author wrote to what the player shows: placeholders are filled, and formulas set."""

from __future__ import annotations

import re
from difflib import get_close_matches

from apsp_viz.errors import InputError
from apsp_viz.lessons.facts import Facts
from apsp_viz.lessons.formulas import pieces, typeset
from apsp_viz.scenes.core.abbreviation import FORMULA, as_shown

_PLACEHOLDER = re.compile(r"\{\{|\}\}|\{([^{}]*)\}")
_VALUE = re.compile(r"\\value\{([^{}]*)\}")
# A word in braces, such as {distance}, that is no argument of a command or a script.
_BARE_GROUP = re.compile(r"(\\(?:text|math|operator)[a-z]*|[_^])?\{([^{}]{2,})\}")


def paragraphs(text: str) -> str:
    """Keep each blank line as a break between paragraphs. All other space becomes single spaces."""
    parts = (" ".join(part.split()) for part in re.split(r"\n\s*\n", text))
    return "\n\n".join(filter(None, parts))


def fill(text: str, facts: Facts) -> str:
    """Return the text as the player gets it. In a formula braces are LaTeX's, and `\\value{…}` quotes the run."""
    return "".join(
        typeset(_with_values(piece, facts), kind == "display") if kind else fill_words(piece, facts)
        for piece, kind in pieces(text.replace(FORMULA, ""))
    )


def fill_words(text: str, facts: Facts) -> str:
    """Fill the placeholders. Each is a key of `facts`: its dots are letters like any other, and reach no attribute."""

    def filled(match: re.Match[str]) -> str:
        if match[0] in ("{{", "}}"):
            return match[0][0]
        return _value(match[1], facts)

    return _PLACEHOLDER.sub(filled, text)


def _value(name: str, facts: Facts) -> str:
    if name in facts:
        return facts[name]
    near = get_close_matches(name, facts, n=4, cutoff=0.5) or list(facts)[:8]
    others = ", ".join(f"{{{each}}}" for each in near)
    advice = f"try {others}, or write" if near else "write"
    raise InputError(f"{{{name[:40]}}} has no value here; {advice} a brace twice to keep it")


def _with_values(tex: str, facts: Facts) -> str:
    for command, name in _BARE_GROUP.findall(_VALUE.sub("", tex)):
        if name in facts and not command:
            raise InputError(f"in a formula, write \\value{{{name}}} to quote the run")
    return _VALUE.sub(lambda match: _as_tex(as_shown(_value(match[1], facts))), tex)


def _as_tex(value: str) -> str:
    """A number stays one, and anything else is upright text. A vertex's name is never read as LaTeX."""
    if re.fullmatch(r"−?[0-9.,]+", value):
        return "{" + value.replace(",", "{,}").replace("−", "-") + "}"
    letters = (f"&#x{ord(letter):X};" if letter in "\\{}$%&" else letter for letter in value)
    return f"\\text{{{''.join(letters)}}}"
