"""From the bytes of a file to its text: compression, byte-order marks and code pages."""

from __future__ import annotations

import bz2
import codecs
import gzip
import io
import lzma
import re
import zipfile
import zlib

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.parsing.places import on_line, slip
from apsp_viz.graphs.limits import MAX_BYTES, check_bytes

_UNZIPPED = "the file, once unzipped,"
_CHUNK = 4096  # bytes; what a stream leaves unused is copied, so it must be little
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls) or another Office file; save it as .xlsx or CSV",
    b"%PDF": "a PDF, not a graph file",
    b"\x89PNG": "a picture, not a graph file",
    b"\xff\xd8\xff": "a picture, not a graph file",
}


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def unzipped(data: bytes) -> bytes:
    """Return the content of a gzip, bzip2, xz or one-file zip archive. A workbook stays zipped."""
    check_bytes(len(data))
    try:
        if data.startswith(b"\x1f\x8b"):
            data = gzip.open(io.BytesIO(data)).read(MAX_BYTES + 1)  # noqa: SIM115
        elif re.match(rb"BZh[1-9]1AY", data):
            data = bz2.open(io.BytesIO(data)).read(MAX_BYTES + 1)  # noqa: SIM115
        elif data.startswith(b"\xfd7zXZ"):
            data = _from_xz(data)
        check_bytes(len(data), _UNZIPPED)
        return _only_member(data) if is_zip(data) else data
    except InputError:
        raise
    except (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile):
        raise InputError("the compressed file is damaged, cut short or locked with a password") from None


def _from_xz(data: bytes) -> bytes:
    """Unpack every stream of the file. `lzma.open` sets no limit on memory, and stops in silence at a damaged stream."""
    content, stream = bytearray(), None
    for start in range(0, len(data), _CHUNK):
        chunk = data[start : start + _CHUNK]
        while chunk:
            if stream is None:
                chunk = chunk.lstrip(b"\0")  # Zeros may pad the stream before.
                if not chunk:
                    break
                stream = lzma.LZMADecompressor(lzma.FORMAT_XZ, memlimit=4 * MAX_BYTES)
            content += stream.decompress(chunk, MAX_BYTES + 1 - len(content))
            check_bytes(len(content), _UNZIPPED)
            chunk = stream.unused_data
            if stream.eof:
                stream = None
    if stream:
        raise EOFError
    return bytes(content)


def _only_member(data: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile never returns more than a member declares.
        check_bytes(sum(member.file_size for member in archive.infolist()), _UNZIPPED)
        names = [name for name in archive.namelist() if not re.search(r"/$|^__MACOSX", name)]
        if "xl/workbook.xml" in names:
            return data
        if len(names) != 1:
            raise InputError(
                f"the zip archive holds {len(names)} files and is no .xlsx workbook; unzip it first"
            )
        with archive.open(names[0]) as member:
            return member.read(MAX_BYTES)


def decoded(data: bytes, draft: Draft) -> str:
    """Return the text, with every line ending in a plain newline."""
    for magic, what in _NOT_TEXT.items():
        if data.startswith(magic):
            raise InputError(f"this is {what}")
    text = _decode(data, draft).replace("\ufeff", "").rstrip("\x1a\x00")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "```" in text or "\x1b" in text:  # copied from a chat or a terminal
        text = re.sub(r"(?m)^```\w* *$|\x1b\[[0-9;]*m", "", text)
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise slip(on_line(line), "this is binary data, not the text of a graph")
    return text


def _wide_encoding(data: bytes) -> str | None:
    """Recognise UTF-16 or UTF-32 by its byte-order mark, or UTF-16 by a zero in many of every other byte."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    start = data[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    many = len(start) / 8
    if max(even, odd) > many and min(even, odd) < many / 2:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode(data: bytes, draft: Draft) -> str:
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide)
        except UnicodeError:
            raise InputError(f"the file starts as {wide.upper()} text, but is damaged or cut short") from None
    try:
        return data.decode()
    except UnicodeError:
        pass
    if declared := re.match(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w-]{3,20})""", data):
        try:
            return data.decode(declared[1].decode()).encode().decode()
        except (UnicodeError, LookupError):
            pass
    text = data.decode(errors="replace")
    stray = text.count("\ufffd")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    if beyond_ascii > 4 * stray:  # Most such characters are sound, so this is UTF-8 with some damage.
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        draft.guess(f"Line {line} has a byte that is not UTF-8, which was read as \ufffd. Check the names.")
        return text
    return _from_code_page(data, draft)


def _from_code_page(data: bytes, draft: Draft) -> str:
    """Guess the code page. Western text has a few accents among plain letters, and other scripts have runs of high bytes."""
    runs = re.findall(rb"[\x80-\xff]+", data[:100_000])
    pages = {"cp1252": "Western"}
    if sum(len(run) >= 3 for run in runs) > len(runs) / 2:
        pages = {"cp1251": "Cyrillic"}
        if not any(len(run) % 2 for run in runs) and re.search(rb"[\xa1-\xbf]", b"".join(runs)):
            pages = {"gb2312": "Chinese"} | pages
    if sum(0x81 <= run[0] <= 0x9F and len(run) > 1 for run in runs) > len(runs) / 2:
        pages = {"cp932": "Japanese"} | pages
    for page, script in pages.items():
        try:
            text = data.decode(page)
        except UnicodeError:
            continue
        draft.guess(
            f"The file is not UTF-8, and was read in the {script} code page ({page}). Check the names."
        )
        return text
    draft.guess("The file is not UTF-8, and was read as Latin-1. Check the names.")
    return data.decode("latin-1")
