"""The text of a file that was handed in: plain text, a course system's online text, a document or a workbook."""

from __future__ import annotations

import quopri
import re

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.decoding import decoded
from apsp_viz.files.parsing.draft import Draft
from apsp_viz.homework.markup import without_markup
from apsp_viz.homework.office import is_office_file, office_text

_MARKUP = re.compile(r"<(?:html|body|p|div|br|table|pre|span)(?:\s[^<>]*)?/?>", re.IGNORECASE)
# How files begin that are not text. The pictures are PNG, JPEG, GIF, WebP and an iPhone's HEIC.
_NOT_TEXT = {
    "a PDF": rb"%PDF",
    "a picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|....ftyphei[cx]",
    "an old Office file": rb"\xd0\xcf\x11\xe0",
}
# Chrome on a phone saves a page as an email message, in quoted-printable encoding.
_SAVED_BY_CHROME = b"From: <Saved by Blink>"
_RICH_TEXT = "{\\rtf"
_RICH_TEXT_LINE_END = re.compile(r"\\(?:par\b|line\b|\n)")
_RICH_TEXT_COMMAND = re.compile(r"\\[a-z]+(?:-?\d+)? ?|[{}]")
# Canvas heads online text with the page's title, which has the assignment's name and the student's.
_CANVAS_HEADING = re.compile(r"<title>([^<]*)</title>\s*</head>\s*<body>\s*<h1>\1</h1>")
# Blackboard adds a receipt to every attempt. What a student pastes is in its field.
_RECEIPT = re.compile(r"Name: .*\nAssignment: .*\n(?:.*\n){1,6}?Submission Field:\n")
_RECEIPT_FIELD_ENDS = "\nComments:\n"
_NOTHING_PASTED = "There is no student submission text data"


def text_of(data: bytes) -> str | None:
    """Return the file's text, or None if it is a course system's receipt with nothing of the student's."""
    for what, beginning in _NOT_TEXT.items():
        if re.match(beginning, data, re.DOTALL):
            raise InputError(f"it is {what}, which has to be marked by eye")
    if is_office_file(data):
        return office_text(data)
    if data.startswith(_SAVED_BY_CHROME):
        data = quopri.decodestring(data)
    try:
        text = decoded(data, Draft())
    except InputError:
        raise InputError("it is not text") from None
    if text.startswith(_RICH_TEXT):
        return _RICH_TEXT_COMMAND.sub("", _RICH_TEXT_LINE_END.sub("\n", text))
    if "data-homework-page" in text:
        return _handin_on_saved_page(text)
    if receipt := _RECEIPT.match(text):
        field, _, comments = text[receipt.end() :].partition(_RECEIPT_FIELD_ENDS)
        if not field.startswith(_NOTHING_PASTED):
            text = field
        elif "apsp-viz hand-in" in comments:
            text = comments
        else:
            return None
    return without_markup(_CANVAS_HEADING.sub("", text)) if _MARKUP.search(text) else text


def _handin_on_saved_page(page: str) -> str:
    """The homework page holds the hand-in only if a browser saved it while it was showing that."""
    shown = re.search(r"<textarea[^<>]*>(apsp-viz hand-in[^<]*)", page)
    if shown is None:
        raise InputError("it is the homework page itself, which holds no answers")
    return shown[1]
