"""apsp-viz worksheet"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from apsp_viz.cli import Commands
from apsp_viz.cli.arguments import add_reading_arguments, add_words, read_named, read_options, terms_from
from apsp_viz.cli.output import say
from apsp_viz.errors import InputError
from apsp_viz.files.reading import ReadOptions
from apsp_viz.files.saving import keep_inputs, save
from apsp_viz.solvers.catalog import DEFAULT

if TYPE_CHECKING:
    from apsp_viz.exports.worksheet import OwnWorksheet, Worksheet


def add(commands: Commands) -> None:
    parser = commands.add_parser("worksheet", help="write variants of an exercise, and an answer key")
    parser.add_argument("file", nargs="?", metavar="FILE", help="your own graph; default: random variants")
    parser.add_argument("--algorithm", default=DEFAULT.name, metavar="NAME", help=f"default: {DEFAULT.name}")
    parser.add_argument("--count", type=int, metavar="N", help="variants; default: 4")
    parser.add_argument("--seed", type=int, metavar="S", help="chooses the set; default: 0")
    parser.add_argument("--vertices", type=int, metavar="N", help="default: what suits the algorithm")
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="OUT.html", help="the key goes to OUT-key.html"
    )
    parser.add_argument(
        "--source", metavar="VERTEX", help="in FILE; default: its start, else the first vertex"
    )
    parser.add_argument(
        "--target", metavar="VERTEX", help="in FILE; default: none, or a far one for a search that needs it"
    )
    add_words(parser)
    add_reading_arguments(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    sheets: Path = args.output
    if sheets.suffix.lower() != ".html":
        raise InputError(f"a worksheet is a page to print from a browser: end {sheets.name!r} in .html")
    key = sheets.with_stem(f"{sheets.stem}-key")
    worksheet = _random_variants(args) if args.file is None else _on_own_graph(args, key)
    save({sheets: worksheet.html().encode(), key: worksheet.html(key=True).encode()})
    say(f"Wrote {sheets} and {key}.")


def _random_variants(args: argparse.Namespace) -> Worksheet:
    from apsp_viz.exports.worksheet import Worksheet

    if (args.source, args.target, read_options(args)) != (None, None, ReadOptions()):
        raise InputError("--source, --target and the flags for reading are for your own graph: name its FILE")
    flags = {"count": args.count, "seed": args.seed, "n": args.vertices}
    given = {name: value for name, value in flags.items() if value is not None}
    return Worksheet(args.algorithm, **given, terms=terms_from(args))


def _on_own_graph(args: argparse.Namespace, key: Path) -> OwnWorksheet:
    from apsp_viz.exports.worksheet import OwnWorksheet

    if (args.count, args.seed, args.vertices) != (None, None, None):
        raise InputError("--count, --seed and --vertices are for random variants, not for a FILE")
    keep_inputs([key], [args.file])
    reading = read_named(args.file, read_options(args))
    source = None if args.source is None else reading.graph.vertex(args.source)
    target = None if args.target is None else reading.graph.vertex(args.target)
    worksheet = OwnWorksheet.on(reading.graph, args.algorithm, source, target, terms_from(args))
    if reading.notices:
        say(*reading.notices)
    return worksheet
