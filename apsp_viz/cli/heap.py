"""apsp-viz heap"""

from __future__ import annotations

import argparse
from dataclasses import fields

from apsp_viz.cli import Commands
from apsp_viz.cli.output import exact_json, print_table
from apsp_viz.errors import InputError
from apsp_viz.events import Counted
from apsp_viz.exact import show
from apsp_viz.heaps.catalog import HEAPS, heap_named
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.heaps.work import Done, make_heap, parse_script, perform


def add(commands: Commands) -> None:
    parser = commands.add_parser("heap", help="run a script of operations on a heap")
    parser.add_argument("name", metavar="NAME", help=", ".join(HEAPS))
    parser.add_argument(
        "script", metavar="SCRIPT", help='such as "insert 5; insert 9; decrease 9 2; delete-min"'
    )
    parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
    parser.add_argument("--counting", choices=("all", "thesis"), help="thesis: as Hashim 2013 counts")
    shape = parser.add_mutually_exclusive_group()
    shape.add_argument("--degree", type=int, help="d-ary: the children of a node; default: 4")
    shape.add_argument("--height", type=int, help="d-ary: a fixed height, which gives the degree")
    parser.add_argument("--eager", action="store_const", const=True, help="fibonacci: link at once")
    parser.add_argument("--no-cache", dest="cache", action="store_const", const=False, help="quaternary")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    kind = heap_named(args.name)
    given = {
        spec.name: value
        for spec in fields(HeapOptions)
        if (value := getattr(args, spec.name, None)) is not None
    }
    for option in given:
        if option not in (*kind.settings, "counting"):
            owner = next(name for name, other in HEAPS.items() if option in other.settings)
            raise InputError(f"{option} is an option of the {owner} heap, not of {args.name}")
    operations = parse_script(args.script)
    running = Counted(perform(make_heap((kind, HeapOptions(**given)), operations), operations))
    rows, paid = [("operation", "returns", "comparisons")], 0
    for happened in running:
        if isinstance(happened, Done):
            operation, total = happened.operation, running.counts["comparisons"]
            rows.append(
                (str(operation), show(operation.key) * (operation.verb == "delete-min"), str(total - paid))
            )
            paid = total
    del running.counts["heap_comparisons"]  # here, all comparisons are
    if args.json:
        print(exact_json({"deleted": running.result, "counts": running.counts}))
    else:
        print_table([*rows, ("total", "", str(paid))])
