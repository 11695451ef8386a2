"""Takes Markdown, LaTeX and HTML off a table, and keeps each line's number."""

from __future__ import annotations

import html
import re

# Parts the cells of LaTeX and HTML, whose own text may hold any other separator.
CELL_END = "\x1f"

_ENVIRONMENT = re.compile(
    r"\\begin\{(tabular[x*]?|longtable|array|[pbBvV]?matrix|smallmatrix)\}((?:(?!\\begin\{\1\}).)*?)\\end\{\1\}",
    re.DOTALL,
)
_BRACED = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_COLUMN_FORMAT = re.compile(rf"\s*(?:\[\w*\])?(?:\{{[^{{}}]*width\}})?{_BRACED}")
_LATEX_RULE = re.compile(r"\\(?:hline|toprule|midrule|bottomrule|endhead|cline\{[^}]*\})")
_LATEX_SPAN = re.compile(rf"\\multicolumn\{{(\d\d?)\}}{_BRACED}({_BRACED})")
_LATEX_FRAME = re.compile(r"\s*(?:%|\\(?:begin|end|label|centering|hline)\b|\\[\[\]]\s*$)")
_HTML_ROW = re.compile(r"<tr\b[^<>]*>((?:(?!<tr\b).)*?)</tr>", re.DOTALL | re.IGNORECASE)
_HTML_CELL = re.compile(
    r"""<t[dh]\b(?:[^<>]*colspan=["']?(\d\d?))?[^<>]*>((?:(?!<t[dh]\b).)*?)</t[dh]>""",
    re.DOTALL | re.IGNORECASE,
)
_HTML_FRAME = re.compile(r"</?(?:table|thead|tbody)\b[^<>]*>", re.IGNORECASE)

_STRUCK = re.compile(rf"~~.*?~~|<(?:s|del|strike)>.*?</(?:s|del|strike)>|\\(?:sout|[bx]?cancel){_BRACED}")
_COLOUR = re.compile(r"\\(?:text|cell|row)?color(?:box)?(?:\[\w*\])?\{[^{}]*\}")
_FONT = re.compile(
    r"\\(?:text(?:bf|it|rm|tt|sf|sc)?|math\w+|underline|boxed|fbox|emph|bm|boldsymbol|operatorname)\b"
)
_STYLE_MARK = "\x1e"  # stands for any command of font or colour, until its braces have been taken off
_STYLED = re.compile(_STYLE_MARK + r"\s*\{([^{}]*)\}|\{\s*" + _STYLE_MARK + r"([^{}]*)\}")
_FRACTION = re.compile(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}")
_SPACE = re.compile(r"\\[,;:! ]|\\q?quad\b|<br\s*/?>|(?<=\S)~(?=\S)")
_DECORATION = re.compile(
    r"</?(?:b|i|u|em|strong|span|font|mark|code|sub|sup|p|div)\b[^<>]*>|\\(?:left|right|bf)\b|\\allowbreak\{\}|\\[()\[\]]"
    r"|[*`$†\u200b\u200e\u2068\u2069\ufe0f]|__|==|\\(?=[{}_#%&|*])"
)
_SIGNS = {
    "infty": "∞", "infin": "∞", "to": "→", "rightarrow": "→", "leftarrow": "←", "gets": "←", "pi": "π", "Pi": "Π",
    "delta": "δ", "lambda": "λ", "emptyset": "∅", "varnothing": "∅", "min": "min", "times": "×", "bot": "⊥",
    "checkmark": "✓", "prime": "'", "ell": "l",
}  # fmt: skip
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾", "01234567890123456789()")
# Full-width letters and signs, as East Asian keyboards type them, and typographic quotes and minus signs.
_TO_ASCII = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("’′−", "''-")


def plain(text: str) -> str:
    """Return a cell's text without emphasis, colours, and values that are struck out."""
    text = _STRUCK.sub("", text.replace("{*}", "*"))
    text = _FRACTION.sub(r"\1/\2", text)
    text = _without_styles(text.replace("\\allowbreak{}", ""))
    text = re.sub(r"\\([A-Za-z]+)", lambda found: _SIGNS.get(found[1], found[0]), text)
    # Any subscript or superscript is written as `_2`.
    text = re.sub(r"<su[bp]>|(?=[₀-₉⁰¹²³⁴-⁹⁽])(?<![₀-₉⁰¹²³⁴-⁹⁽])", "_", text)
    text = _DECORATION.sub("", _SPACE.sub(" ", text))
    for sign in "-[]":  # LaTeX guards these with braces.
        text = text.replace(f"{{{sign}}}", sign)
    return " ".join(html.unescape(text).translate(_SUBSCRIPTS).translate(_TO_ASCII).split())


def _without_styles(text: str) -> str:
    """Take off LaTeX's commands of font and colour with their braces, from the innermost outwards."""
    text = _FONT.sub(_STYLE_MARK, _COLOUR.sub(_STYLE_MARK, text))
    count = 1
    while count:
        text, count = _STYLED.subn(lambda found: found[1] or found[2] or "", text)
    return text.replace(_STYLE_MARK, "")


def numbered_lines(text: str) -> list[tuple[int, str]]:
    """Return the lines with their numbers. Each row of a LaTeX or HTML table is a line, however it was typed."""
    text = "\n".join(text.removeprefix("\ufeff").replace("\xa0", " ").splitlines())
    text = re.sub(r"(?m)^ *(?:> ?)+", "", text)  # the marks of a block quote
    if (body := text.find("\\begin{document}")) >= 0:
        text = "\n" * text.count("\n", 0, body) + text[body:]
    # From here on "\r" starts a line that keeps the number of the one before.
    text = _ENVIRONMENT.sub(_latex_rows, text)
    text = _HTML_ROW.sub(_html_row, _HTML_FRAME.sub("", text))
    lines = []
    for number, line in enumerate(text.split("\n"), 1):
        for part in line.split("\r"):
            # A row of LaTeX may come without its environment. An HTML entity has a semicolon for each &.
            if CELL_END not in part and part.count("&") > part.count(";"):
                part = _latex_cells(part.replace("\\\\", ""))
            is_frame = _LATEX_FRAME.match(part) or part.lstrip().startswith(("```", "~~~", "sep="))
            if not is_frame or CELL_END in part:
                lines.append((number, part))
    return lines


def _latex_cells(row: str) -> str:
    """Return a row of LaTeX with CELL_END between its cells. A cell that spans columns is followed by empty ones."""

    def spread(span: re.Match[str]) -> str:
        columns, braced_text = int(span[1]), span[2]
        return braced_text[1:-1] + "&" * (columns - 1)

    row = _LATEX_SPAN.sub(spread, _LATEX_RULE.sub("", row))
    row = re.sub(r"\\multirow\{\d+\}\{[^{}]*\}", r"\\text", row)
    return re.sub(r"(?<!\\)&", CELL_END, row)


def _latex_rows(environment: re.Match[str]) -> str:
    """Put each row on one line. The line breaks that it held go behind it, so that later lines keep their numbers."""
    name, body = environment[1], environment[2]
    if "matrix" not in name and (form := _COLUMN_FORMAT.match(body)):
        body = "\n" * form[0].count("\n") + body[form.end() :]
    rows = []
    for row in re.split(r"\\\\(?:\[[\d.]+\w+\])?", re.sub(r"(?<!\\)%.*", "", body)):
        cells = _latex_cells(row)
        before = cells[: len(cells) - len(cells.lstrip(" \t\n"))]
        inside = cells[len(before) :]
        rows.append("\n" * before.count("\n") + inside.replace("\n", " ") + "\n" * inside.count("\n"))
    return "\r" + "\r".join(rows) + "\r"


def _html_row(row: re.Match[str]) -> str:
    cells = (
        text.replace("\n", " ") + CELL_END * (int(span or 1) - 1) for span, text in _HTML_CELL.findall(row[1])
    )
    return "\r" + CELL_END.join(cells) + "\r" + "\n" * row[0].count("\n")
