"""Formulas between `$`: latex2mathml sets them, and the player gets a tree of elements, never markup."""

from __future__ import annotations

import html
import json
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from apsp_viz.errors import InputError
from apsp_viz.scenes.core.abbreviation import FORMULA, abbreviated
from apsp_viz.scenes.core.recording import Json

# This matches an escaped dollar sign, a formula between $$, or a formula between $. As in Pandoc, the last has no
# space just inside its signs and no digit after it, so that "from $5 to $6" is plain text. We also take one with
# a space inside both signs, if it holds a command, a script or a relation.
_PIECE = re.compile(
    r"""\\\$
    | \$\$ (?P<display> (?:\\.|[^$\\])+ ) \$\$
    | \$ (?P<inline> (?!\s) (?:\\.|[^$\\])+ (?<!\s) | \s (?=[^$]*[\\^_=<>≤≥]) (?:\\.|[^$\\])+ (?<=\s) ) \$ (?!\d)
    """,
    re.VERBOSE | re.DOTALL,
)
# Between double quotes, TOML makes a control character of the start of \frac, \beta, \to, \rho or \neq.
_SWALLOWED = re.compile(r"[\b\f]|[\t\r][a-z]|\n(?:e|eq|ot|otin|u|abla|leq|geq)\b")
QUOTES_HINT = "a text with backslashes goes between single quotes: '…' or '''…'''"
_NOT_MATHEMATICS = re.compile(
    r"\\(href|url|style|class|[a-z]*color[a-z]*|def|let|(re)?new(command|environment)|DeclareMathOperator)(?![a-zA-Z])"
)
# How many children these MathML elements must have.
_PARTS = {
    "mfrac": 2,
    "mroot": 2,
    "msub": 2,
    "msup": 2,
    "munder": 2,
    "mover": 2,
    "msubsup": 3,
    "munderover": 3,
}
_SCRIPTS = {"msub": "_", "munder": "_", "msup": "^", "mover": "^", "msubsup": "_^", "munderover": "_^"}
_SMALL = {
    "_": str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"),
    "^": str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"),
}
_SPACED = set("=<>≤≥≠≈+−·⋅×∈∉⊆∪∩←⇒")  # These stand between two terms.
_BRACKETS = set("⌈⌉⌊⌋")
_PRIME, _COMMA = "&#x02032;", "&#x0002C;"  # as latex2mathml writes them


class Piece(NamedTuple):
    text: str
    kind: str = ""  # "inline" or "display" for a formula


def pieces(text: str) -> Iterator[Piece]:
    """Split a text into its words and its formulas."""
    start = 0
    for match in _PIECE.finditer(text):
        if kind := match.lastgroup:
            yield Piece(text[start : match.start()].replace("\\$", "$"))
            yield Piece(match[kind], kind)
            start = match.end()
    yield Piece(text[start:].replace("\\$", "$"))


def as_words(text: str) -> str:
    """Spell a text so that nothing in it is read as a formula."""
    return text.replace("$", "\\$") if _PIECE.search(text) else text


def with_words_changed(text: str, change: Callable[[str], str]) -> str:
    """Change what stands between a text's formulas, and leave those as they are."""
    changed, start = [], 0
    for match in _PIECE.finditer(text):
        changed += [change(text[start : match.start()]), match[0]]
        start = match.end()
    return "".join([*changed, change(text[start:])])


def check_quotes(text: str) -> None:
    """Refuse a formula that has lost a backslash to TOML."""
    for formula in re.findall(r"\$([^$]+)\$", text):
        if _SWALLOWED.search(formula):
            raise InputError(f"TOML has read a backslash in a formula as its own; {QUOTES_HINT}")


def typeset(tex: str, display: bool = False) -> str:
    """Return the formula as it travels inside a text: in plain letters, and as a tree of MathML."""
    try:
        _check_source(tex)
        root = _converted(tex, display)
        for element in root.iter():
            _mend(element)
        for row in root.iter("mrow"):
            _close_up_functions(row)
        plain = " ".join(_plain(root).split())
        return abbreviated(FORMULA, plain, json.dumps(_tree(root), separators=(",", ":")))
    except RecursionError:
        raise InputError(f"the formula ${tex[:40]}$ is nested too deeply") from None
    except InputError as error:
        quoted = tex if len(tex) <= 40 else f"{tex[:40]}…"
        raise InputError(f"the formula ${quoted}$ {error}") from None


def _check_source(tex: str) -> None:
    """Refuse what the library would pass over in silence, and what is no mathematics."""
    if command := _NOT_MATHEMATICS.search(tex):
        raise InputError(f"uses {command[0]}, but links, styles and macros are not read")
    unescaped, depth = re.sub(r"\\.", "", tex), 0
    if "%" in unescaped:
        raise InputError("has a % that would end it; write \\%")
    for brace in re.findall("[{}]", unescaped):
        depth += 1 if brace == "{" else -1
        if depth < 0:
            break
    if depth:
        raise InputError("has a brace without its partner")


def _converted(tex: str, display: bool) -> Element:
    from latex2mathml.converter import convert_to_element  # It reads a large table as it is imported.

    try:
        root = convert_to_element(tex, display="block" if display else "inline")
    except Exception:  # The library's errors share no base, and slips also raise built-in ones.
        raise InputError("cannot be read as LaTeX") from None
    del root.attrib["xmlns"]
    return root


def _mend(element: Element) -> None:
    """Check one element, and give it the spacing that TeX would."""
    # The library writes its own signs as references to characters.
    text = element.text = re.sub("&#x[0-9A-Fa-f]+;", lambda sign: html.unescape(sign[0]), element.text or "")
    if element.tag != "mtext" and re.match(r"\\.", text):
        raise InputError(f"has the unknown command {text[:30]}")
    if len(element) != _PARTS.get(element.tag, len(element)):
        raise InputError("lacks a part of a fraction, a root or a script")
    if element.tag == "mi" and text in _SPACED | _BRACKETS | {"→"}:
        element.tag = "mo"
    if text in _BRACKETS or text in ("|", "/", "→"):
        element.attrib |= {"lspace": "0", "rspace": "0", "stretchy": element.get("stretchy", "false")}
    if element.tag == "mi" and len(text) > 1:  # a function, such as log
        element.tag = "mo"
        element.attrib |= {"lspace": "0.17em", "rspace": "0.17em"}
    if element.tag == "msup" and element[1].text == _PRIME:  # A font's prime is raised already.
        element.tag = "mrow"
    if element.tag == "mrow" and [child.text for child in element] == [_COMMA]:  # as in 1{,}000
        element[0].tag = "mn"


def _close_up_functions(row: Element) -> None:
    """Take away the space before a function that begins a formula or follows a sign, as in O(log n)."""
    for index, element in enumerate(row):
        base = element[0] if element.tag in _SCRIPTS else element
        is_function = base.tag == "mo" and len(base.text or "") > 1
        if is_function and (index == 0 or row[index - 1].text in ("(", "/", *_SPACED)):
            base.set("lspace", "0")


def _tree(element: Element) -> Json:
    return [element.tag, element.attrib, element.text or [_tree(child) for child in element]]


def _plain(element: Element) -> str:
    """Write a formula on one line, for slides, buttons and screen readers."""
    text, parts = element.text or "", [_plain(child) for child in element]
    if element.tag == "mo" and (text in _SPACED or len(text) > 1):
        return f" {text} "
    if element.tag == "mspace" or (element.tag == "mo" and text == ","):
        return f"{text} "
    if element.tag == "mfrac":
        return "/".join(map(_grouped, parts))
    if element.tag == "msqrt":
        return f"√{_grouped(''.join(parts))}"
    if element.tag == "mroot":
        return f"{_grouped(parts[0])}^(1/{_grouped(parts[1])})"
    if element.tag in _SCRIPTS:
        scripts = map(_script, _SCRIPTS[element.tag], parts[1:])
        base = parts[0]
        space_after = " " if base.endswith(" ") else ""  # The space after "log" belongs after its script.
        return base.rstrip() + "".join(scripts) + space_after
    separator = {"mtable": "; ", "mtr": " "}.get(element.tag, "")
    return text + separator.join(parts)


def _script(sign: str, text: str) -> str:
    if text.isdecimal():
        return text.translate(_SMALL[sign])
    return text if text in ("′", "″", "*") else sign + _grouped(text)


def _grouped(text: str) -> str:
    text = text.strip()
    return text if len(text) == 1 or text.isdecimal() else f"({text})"
