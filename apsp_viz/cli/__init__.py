"""The command line. Each command is a module with `add(commands)`, which sets the `run` that it calls."""

from __future__ import annotations

import argparse
import os
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import NoReturn, TextIO, TypeAlias

from apsp_viz.cli import console
from apsp_viz.errors import InputError
from apsp_viz.files.saving import keep_inputs

# Every command imports all of these, so they import what is slow only when they run.
COMMANDS = (
    "serve",
    "listing",
    "solve",
    "trace",
    "export",
    "worksheet",
    "assign",
    "mark",
    "site",
    "heap",
    "experiment",
    "check",
    "watch",
)

Commands: TypeAlias = "argparse._SubParsersAction[Parser]"


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def parser() -> Parser:
    root = Parser(
        prog="apsp-viz", description="Learn and teach shortest paths. With no command it serves the app."
    )
    commands = root.add_subparsers(metavar="COMMAND", required=True)
    for name in COMMANDS:
        import_module(f"apsp_viz.cli.{name}").add(commands)
    for each in (root, *commands.choices.values()):
        each.allow_abbrev = False  # A later flag would break a script that relied on an abbreviation.
    return root


def main(argv: Sequence[str] | None = None) -> int:
    """Return the exit status: 0 done, 1 a negative cycle, 2 bad input or output, 3 a fault of the program.

    Python's own status for an uncaught error is 1, so none may pass.
    """
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help")):
        words.insert(0, "serve")
    try:
        return _run(words)
    except InputError as error:
        return _fail(2, str(error))
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        _abandon(sys.stdout)
        return 0
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        return _fail(2, f"{error.filename or 'cannot write the output'}: {cause}")
    except MemoryError:
        return _fail(3, "there is not enough memory for this run")
    except KeyboardInterrupt:
        return 130
    except SystemExit as leaving:
        if leaving.code:  # A library gave up, and has said why.
            return 3
        raise
    except Exception as error:
        return _fail(3, _unforeseen(error))


def _run(words: list[str]) -> int:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Its idle threads spin, which slows a layout.
    console.prepare_streams()
    args = parser().parse_args(words)
    if output := getattr(args, "output", None):
        keep_inputs([output], _other_names(args))
    status: int = args.run(args) or 0
    sys.stdout.flush()
    console.say_if_respelled()
    return status


def _other_names(args: argparse.Namespace) -> Iterator[str | Path]:
    """Yield every argument that could name an input, whatever the command calls it."""
    for name, given in vars(args).items():
        if name != "output":
            values = given if isinstance(given, list) else [given]
            yield from (value for value in values if isinstance(value, str | Path))


def _unforeseen(error: Exception) -> str:
    if os.environ.get("APSP_VIZ_DEBUG"):
        with suppress(OSError):
            traceback.print_exception(error)
    place = traceback.extract_tb(error.__traceback__)[-1]
    fault = f"{type(error).__name__} in {Path(place.filename).name}, line {place.lineno}: {str(error)[:300]}"
    return f"a fault of the program, {fault} (APSP_VIZ_DEBUG=1 shows the traceback)"


def _fail(status: int, message: str) -> int:
    for stream, text in ((sys.stdout, ""), (sys.stderr, f"apsp-viz: {' '.join(message.splitlines())}\n")):
        try:
            print(text, end="", file=stream, flush=True)
        except (OSError, ValueError):
            _abandon(stream)
    return status


def _abandon(stream: TextIO) -> None:
    """Discard a broken stream, or Python would try to flush it as it ends, and change the exit status."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
