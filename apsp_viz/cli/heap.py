"""apsp-viz heap"""

from __future__ import annotations

import argparse

from apsp_viz.cli import Commands
from apsp_viz.cli.arguments import add_heap_options, add_words, heap_options, terms_from
from apsp_viz.cli.output import exact_json, print_table
from apsp_viz.events import Counted
from apsp_viz.exact import show
from apsp_viz.heaps.catalog import HEAPS, heap_named, options_for
from apsp_viz.heaps.costs import COSTS
from apsp_viz.heaps.work import Done, make_heap, parse_script, perform


def add(commands: Commands) -> None:
    parser = commands.add_parser("heap", help="run a script of operations on a heap")
    parser.add_argument("name", metavar="NAME", help=", ".join(HEAPS))
    parser.add_argument(
        "script", metavar="SCRIPT", help='such as "insert 5; insert 9; decrease 9 2; delete-min"'
    )
    parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
    add_heap_options(parser)
    add_words(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    kind = heap_named(args.name)
    terms = terms_from(args)
    options = options_for(kind, **heap_options(args))
    operations = parse_script(args.script)
    running = Counted(perform(make_heap((kind, options), operations), operations))
    costs = COSTS["comparisons"], COSTS["changes"]
    rows: list[tuple[str, ...]] = [("operation", "returns", "comparisons", "changes")]
    paid = [0, 0]
    for happened in running:
        if isinstance(happened, Done):
            operation = happened.operation
            totals = [cost.of(running.counts) for cost in costs]
            spent = [str(total - before) for total, before in zip(totals, paid, strict=True)]
            returned = show(operation.key) if operation.verb == "delete-min" else ""
            rows.append((terms(str(operation)), returned, *spent))
            paid = totals
    del running.counts["heap_comparisons"]  # Here it would only repeat "comparisons".
    if args.json:
        print(exact_json({"deleted": running.result, "counts": running.counts}))
    else:
        print_table([*rows, ("total", "", *map(str, paid))])
