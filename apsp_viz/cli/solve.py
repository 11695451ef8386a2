"""apsp-viz solve"""

from __future__ import annotations

import argparse
import time
from collections.abc import Iterable

from apsp_viz.cli import Commands
from apsp_viz.cli.arguments import add_run_arguments, run_from
from apsp_viz.cli.output import exact_json, print_table, say
from apsp_viz.errors import InputError
from apsp_viz.events import Counted
from apsp_viz.exact import show_readably
from apsp_viz.solvers.costs import Costs, costs_in_words, costs_of
from apsp_viz.solvers.result import Result, result_of
from apsp_viz.terms import Terms

_PATIENCE = 5  # seconds between signs of life
_MOST_FOR_ALL_PAIRS = 10_000  # vertices; their table of 10⁸ pairs takes gigabytes


def add(commands: Commands) -> None:
    parser = commands.add_parser("solve", help="print certified distances")
    add_run_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    chosen, notices = run_from(args)
    if chosen.source is None and (n := chosen.graph.n) > _MOST_FOR_ALL_PAIRS:
        raise InputError(
            f"without --source this is all pairs of {n:,} vertices, {n * n:,} distances, which would fill the "
            f"memory; give --source, or a graph of up to {_MOST_FOR_ALL_PAIRS:,} vertices"
        )
    say(*notices)
    running = Counted(chosen.steps())
    _finish(running)
    result = result_of(chosen, running.result, running.counts)
    costs = costs_of(chosen, running.counts)
    if args.json:
        print(exact_json(_as_json(result, costs, has_target=chosen.target is not None)))
    else:
        if chosen.target is not None and result.negative_cycle is None:
            _print_route(result, chosen.graph.n)
        else:
            _print_result(result, chosen.terms)
        say(costs_in_words(chosen, costs))
    if result.overrated is not None:  # An overestimate was asked for, and this is what it does.
        say(f"Not the shortest route: the estimate overrates {result.overrated}.")
        return 0
    if not result.certified:
        say(f"Wrong: {result.verdict}.")
        return 3
    say(f"Certified: {result.verdict}.")
    return 0 if result.negative_cycle is None else 1


def _finish(events: Iterable[object]) -> None:
    """Run to the end, with a sign of life now and then."""
    spoke = time.monotonic()
    for number, _ in enumerate(events):
        if number % 50_000 == 0 and time.monotonic() - spoke > _PATIENCE:
            say(f"Still working: {number:,} events so far.")
            spoke = time.monotonic()


def _as_json(result: Result, costs: Costs, *, has_target: bool) -> dict[str, object]:
    fields: dict[str, object] = {
        "distances": result.exact,
        "parents": result.parents,
        "negative_cycle": result.negative_cycle,
    }
    if has_target:
        fields["route"] = result.route._asdict() if result.route else None
    if result.shorter:
        fields |= {"shorter": result.shorter._asdict(), "overrated": result.overrated}
    fields |= {"counts": result.counts, "algorithm": result.algorithm, "certified": result.certified}
    return fields | {"costs": costs._asdict()}


def _print_route(result: Result, n: int) -> None:
    rows = [] if result.route else [("route", "none: the target cannot be reached")]
    for title, way in (("route", result.route), ("shorter", result.shorter)):
        if way:
            rows += [(title, " → ".join(map(str, way.path))), ("length", show_readably(way.length))]
    print_table([*rows, ("settled", f"{result.counts.get('settled', 0):,} of {n:,} vertices")])


def _print_result(result: Result, terms: Terms) -> None:
    if (cycle := result.negative_cycle) is not None:
        print("Negative cycle:", " → ".join(map(str, [*cycle, *cycle[:1]])))
    elif len(result.exact) == 1:
        [(source, row)] = result.exact.items()
        rows = [(str(v), show_readably(d), str(result.parents[source][v] or "")) for v, d in row.items()]
        print_table([("vertex", "distance", terms("via")), *rows])
    else:
        matrix = [(str(source), *map(show_readably, row.values())) for source, row in result.exact.items()]
        print_table([("from \\ to", *map(str, result.exact)), *matrix])
