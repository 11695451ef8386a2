"""The command line. Each command is a module with `add(commands)`, which sets the `run` that it calls."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn, TypeAlias

from apsp_viz.errors import InputError

# Every command imports all of these, so they import what is slow only when they run.
COMMANDS = ("serve", "listing", "solve", "trace", "export", "worksheet", "site", "heap", "experiment")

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
    """Return the exit status: 0 done, 1 a negative cycle, 2 bad input, 3 a result that the checker rejects."""
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help")):
        words.insert(0, "serve")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        args = parser().parse_args(words)
        status: int = args.run(args) or 0
        sys.stdout.flush()
    except InputError as error:
        print("apsp-viz:", *str(error).splitlines(), file=sys.stderr)
        return 2
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return status
