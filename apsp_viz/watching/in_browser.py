"""Watches a program that was pasted into a page. It needs no files, threads, signals or other packages."""

from __future__ import annotations

import io
import linecache
import re
import sys
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from types import CodeType, ModuleType
from typing import Any, Literal, NamedTuple, TypeAlias

from apsp_viz.errors import InputError
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.watching.questions import Hints
from apsp_viz.watching.watched import Unfinished, Watched, watch_code

# The verdict in short. It tells more cases apart than the status does.
Finding: TypeAlias = Literal[
    "right", "right on its own graph", "wrong", "wrong elsewhere", "wrong if special", "unfinished", "unknown"
]

_FILE = "program.py"
_CODE_FENCE = re.compile(r"^[ \t]*```.*$", re.MULTILINE)
_TIDIED = "Stray indentation, invisible characters or ``` lines were taken out of the pasted text first. "


class Outcome(NamedTuple):
    status: int  # as the command's: 0 certified, 1 wrong, 2 cannot tell
    finding: Finding
    verdict: str
    understood: str = ""  # how the graph and the answer were read
    printed: str = ""  # the program's own output
    line: int | None = None  # the one that the verdict blames
    recording: Recording | None = None
    frame: int | None = None  # where the player should open


def watch_text(program: str, stdin: str = "", *, test: bool = False) -> Outcome:
    """Run the program with this standard input, and judge it. With `test`, try other graphs too."""
    try:
        code, text = _compiled(program)
    except SyntaxError as error:
        place = f"Line {error.lineno}" if error.lineno else "This"
        verdict = f"{place} is not valid Python 3: {error.msg}{'' if error.msg.endswith('?') else '.'}"
        return Outcome(2, "unfinished", verdict, line=error.lineno)
    linecache.cache[_FILE] = (len(text), None, text.splitlines(keepends=True), _FILE)
    printed = io.StringIO()
    try:
        with _as_main_module(stdin) as names, redirect_stdout(printed), redirect_stderr(printed):
            watched = watch_code(
                lambda: exec(code, names),
                lambda frame: frame.f_code.co_filename == _FILE,
                Hints(can_be_given=False),
                test,
            )
    except Unfinished as error:
        return Outcome(2, "unfinished", str(error), printed=printed.getvalue(), line=error.line)
    except InputError as error:
        return Outcome(2, "unknown", str(error), printed=printed.getvalue())
    return Outcome(
        watched.status,
        _finding_of(watched),
        watched.verdict,
        understood=(_TIDIED if text != program else "") + watched.understood,
        printed=printed.getvalue(),
        line=watched.line,
        recording=watched._recording,
        frame=watched._opening_frame(),
    )


def _compiled(program: str) -> tuple[CodeType, str]:
    """Return the code and its text. If need be, what copying from a web page adds is removed. No line moves."""
    try:
        return compile(program, _FILE, "exec", dont_inherit=True), program
    except (SyntaxError, ValueError):
        text = re.sub("[\0\N{ZERO WIDTH NO-BREAK SPACE}\N{ZERO WIDTH SPACE}]", "", program)
        text = textwrap.dedent(_CODE_FENCE.sub("", text.replace("\N{NO-BREAK SPACE}", " ")))
        return compile(text, _FILE, "exec", dont_inherit=True), text


@contextmanager
def _as_main_module(stdin: str) -> Iterator[dict[str, Any]]:
    """Yield the globals of a new `__main__`, which is where unittest and doctest look for the program."""
    stream = io.TextIOWrapper(io.BytesIO(stdin.encode()), encoding="utf-8")

    def open_file(file: Any, mode: str = "r", *more: Any, **options: Any) -> Any:
        """Contest programs read their input from `open(0)`."""
        if file in (0, "/dev/stdin"):
            return stream.buffer if "b" in mode else stream
        return open(file, mode, *more, **options)

    main = ModuleType("__main__")
    vars(main).update(__file__=_FILE, open=open_file)
    saved = sys.stdin, sys.argv, sys.modules["__main__"]
    sys.stdin, sys.argv, sys.modules["__main__"] = stream, [_FILE], main
    try:
        yield vars(main)
    finally:
        sys.stdin, sys.argv, sys.modules["__main__"] = saved


def _finding_of(watched: Watched) -> Finding:
    report = watched._report
    if report and report.failed:
        return "wrong if special" if report.needs_a_special_graph else "wrong elsewhere"
    if not watched.certified:
        return "wrong"
    return "right" if report and report.is_complete else "right on its own graph"
