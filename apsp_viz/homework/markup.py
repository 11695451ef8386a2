"""The text of HTML, and of the XML inside Word's and OpenDocument's files. A table's cells are parted by tabs."""

from __future__ import annotations

from html.parser import HTMLParser

from apsp_viz.errors import InputError

# What Word (`w:`) and OpenDocument (`text:`, `table:`) call the elements that matter here.
_HTML_NAMES = {
    "w:p": "p",
    "w:br": "br",
    "w:tab": "tab",
    "w:tbl": "table",
    "w:tr": "tr",
    "w:tc": "td",
    "text:p": "p",
    "text:h": "p",
    "text:line-break": "br",
    "text:tab": "tab",
    "text:s": "space",
    "table:table": "table",
    "table:table-row": "tr",
    "table:table-cell": "td",
}
_BLANKS = {"br": "\n", "tab": "\t", "space": " "}
_BLOCKS = ("p", "div", "li", "pre", "table", "h1", "h2", "h3", "h4")
_UNSEEN = ("script", "style", "title")


def without_markup(markup: str) -> str:
    reader = _TextReader()
    try:
        reader.feed(markup)
        reader.close()
    except AssertionError:  # This is how html.parser refuses a declaration that it does not know.
        raise InputError("its HTML is damaged") from None
    return "".join(reader.pieces).replace("\xa0", " ")


class _TextReader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._row: list[str] | None = None  # the cells so far, while in a table's row
        self._is_unseen = False

    def handle_starttag(self, tag: str, attrs: object) -> None:
        tag = _HTML_NAMES.get(tag, tag)
        self._is_unseen = tag in _UNSEEN
        if tag == "tr":
            self._end_row()
            self._row = []
        elif tag in ("td", "th") and self._row is not None:
            self._row.append("")
        elif tag in _BLANKS:
            self.handle_data(_BLANKS[tag])
        elif tag in _BLOCKS and self._is_inside_a_line():
            self.handle_data("\n")

    def handle_endtag(self, tag: str) -> None:
        self._is_unseen = False
        if _HTML_NAMES.get(tag, tag) in ("tr", "table"):
            self._end_row()

    def handle_data(self, data: str) -> None:
        if self._is_unseen:
            return
        if self._row is None:
            self.pieces.append(data)
        elif self._row:
            self._row[-1] += data

    def _is_inside_a_line(self) -> bool:
        return bool(self.pieces) and not self.pieces[-1].endswith("\n")

    def _end_row(self) -> None:
        if self._row:
            cells = (" ".join(cell.split()) for cell in self._row)
            self.pieces.append("\t".join(cells) + "\n")
        self._row = None
