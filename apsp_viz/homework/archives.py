"""The files of a folder or a zip, and of the zips among them. Nothing is ever unpacked to a disk."""

from __future__ import annotations

import io
import os
import re
import time
import zipfile
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from typing import IO, NamedTuple

from apsp_viz import progress
from apsp_viz.errors import InputError
from apsp_viz.files.parsing.decoding import is_zip
from apsp_viz.graphs.limits import MAX_BYTES
from apsp_viz.homework.office import is_office_file

MAX_FILES = 20_000
MAX_FILE_BYTES = 2_000_000
MAX_TOTAL_BYTES = 200_000_000
MAX_ZIP_DEPTH = 3
# A zip inside another has limits of its own, so that one student's cannot use up those of the class.
_MAX_INNER_FILES, _MAX_INNER_BYTES = 200, 10_000_000

_CLUTTER = re.compile(r"__MACOSX|\..+|~\$.*|Thumbs\.db|desktop\.ini", re.IGNORECASE)
_TOO_LARGE = f"it is larger than {MAX_FILE_BYTES // 10**6} MB"
_LONGEST_NAME = 255
_UTF8_FLAG = 0x800


class File(NamedTuple):
    path: str  # below the folder or zip, with / between its parts
    data: bytes = b""
    time: float = 0  # when it was last changed, in seconds since 1970
    fault: str = ""  # why it has no data


class _Allowance:
    """Counts the files and bytes that may still be read."""

    def __init__(self, files: int, size: int) -> None:
        self.limits = f"{files:,} files or {size // 10**6} MB"
        self.files, self.size = files, size

    def spend(self, file: File, what: str) -> File:
        """Return the file, or raise an error that begins with `what`."""
        progress.checkpoint()
        self.files -= 1
        self.size -= len(file.data)
        if self.files < 0 or self.size < 0:
            raise InputError(f"{what} more than {self.limits}")
        return file


def files_at(*places: Path, leaving_out: Collection[Path] = ()) -> list[File]:
    """Each place is a folder, a zip, or one hand-in."""
    left_out = {path.resolve() for path in leaving_out}
    return _gathered(file for place in places for file in _at(place, left_out))


def files_among(uploads: Iterable[tuple[str, bytes]]) -> list[File]:
    """Each upload is a name and the bytes of a zip or of one hand-in."""
    return _gathered(file for name, data in uploads for file in _in_stream(io.BytesIO(data), name))


def member_named(data: bytes, ending: str) -> bytes:
    """Return the first file in this zip whose path ends so."""
    archive = _opened(io.BytesIO(data), "the zip")
    for member in archive.infolist():
        if member.filename.endswith(ending):
            file = _member(archive, member, ending, MAX_BYTES)
            if file.fault:
                raise InputError(f"{ending}: {file.fault}")
            return file.data
    raise InputError(f"the zip has no {ending}")


def _at(place: Path, leaving_out: set[Path]) -> Iterator[File]:
    if place.is_dir():
        yield from _in_folder(place, leaving_out)
        return
    try:
        with place.open("rb") as stream:
            yield from _in_stream(stream, place.name, place.stat().st_mtime)
    except OSError as error:
        raise InputError(f"cannot open {str(place)!r}: {_reason(error)}") from None


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


def _in_stream(stream: IO[bytes], name: str, changed: float = 0) -> Iterator[File]:
    start = stream.read(MAX_FILE_BYTES + 1)
    if (is_zip(start) or name.lower().endswith(".zip")) and not is_office_file(start):
        yield from _in_zip(_opened(stream, name), "")
    else:
        yield _limited(name, start, changed)


def _opened(stream: IO[bytes], name: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(stream)
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError(f"{name} is damaged or cut short") from None


def _gathered(files: Iterator[File]) -> list[File]:
    allowance, found = _Allowance(MAX_FILES, MAX_TOTAL_BYTES), list[File]()
    for file in files:
        found += (allowance.spend(each, "the hand-ins are") for each in _unpacked(file))
    return sorted(found)


def _unpacked(file: File) -> list[File]:
    """Return the file, or those in it. What is wrong with a student's zip is her fault alone."""
    try:
        return list(_leaves(file, 1, _Allowance(_MAX_INNER_FILES, _MAX_INNER_BYTES)))
    except InputError as error:
        return [File(file.path, fault=str(error))]


def _leaves(file: File, depth: int, allowance: _Allowance) -> Iterator[File]:
    """Yield the file, or if it is a zip, the files in it and in its own zips."""
    if not is_zip(file.data) or is_office_file(file.data):
        yield file
        return
    if depth > MAX_ZIP_DEPTH:
        raise InputError(f"it has zips within zips, more than {MAX_ZIP_DEPTH} deep")
    archive = _opened(io.BytesIO(file.data), "the zip")
    is_empty = True
    for member in _in_zip(archive, f"{file.path}/"):
        is_empty = False
        yield from _leaves(allowance.spend(member, "the zip holds"), depth + 1, allowance)
    if is_empty:
        raise InputError("the zip is empty")


def _limited(path: str, data: bytes, changed: float) -> File:
    return File(path, fault=_TOO_LARGE) if len(data) > MAX_FILE_BYTES else File(path, data, changed)


def _in_zip(archive: zipfile.ZipFile, prefix: str) -> Iterator[File]:
    for member in archive.infolist():
        # Parts such as `..` are dropped. A long name keeps its end, which has the extension.
        parts = [part[-_LONGEST_NAME:] for part in re.split(r"[/\\]", _name_of(member)) if part.strip(".")]
        if not parts or member.filename.endswith(("/", "\\")) or any(map(_CLUTTER.fullmatch, parts)):
            continue
        yield _member(archive, member, prefix + "/".join(parts), MAX_FILE_BYTES)


def _member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, path: str, most: int) -> File:
    if member.file_size > most:
        return File(path, fault=f"it is larger than {most // 10**6} MB")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # zipfile would expand the other methods whole, whatever size they declare.
        return File(path, fault="it is zipped by an unusual method; zip it again in the usual way")
    try:
        with archive.open(member) as stream:
            changed = time.mktime((*member.date_time, 0, 0, -1))  # The weekday and the rest are not known.
            return File(path, stream.read(most), changed)
    except Exception:  # zipfile and zlib have a dozen errors for a damaged member.
        return File(path, fault="it is damaged, or locked with a password")


def _name_of(member: zipfile.ZipInfo) -> str:
    """Many programs write a name in UTF-8 and do not say so."""
    if member.flag_bits & _UTF8_FLAG:
        return member.filename
    try:
        return member.filename.encode("cp437").decode()
    except UnicodeError:
        return member.filename


def _in_folder(folder: Path, leaving_out: set[Path]) -> Iterator[File]:
    def is_wanted(path: Path) -> bool:
        return not _CLUTTER.fullmatch(path.name) and Path(os.path.realpath(path)) not in leaving_out

    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if is_wanted(Path(parent, name))]
        for file in filter(is_wanted, (Path(parent, name) for name in names)):
            path = os.fsencode(file.relative_to(folder).as_posix()).decode(errors="replace")
            # A link out of a student's zip could name any file of the lecturer's.
            if file.is_symlink() or not file.is_file():
                yield File(path, fault="it is a link or a device, not a file")
                continue
            try:
                with file.open("rb") as stream:
                    yield _limited(path, stream.read(MAX_FILE_BYTES + 1), file.stat().st_mtime)
            except OSError as error:
                yield File(path, fault=f"it cannot be opened: {_reason(error)}")
