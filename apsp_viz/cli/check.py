"""apsp-viz check"""

from __future__ import annotations

import argparse
import json
import sys
from pathlib import Path

from apsp_viz.checking.marked import to_text
from apsp_viz.checking.verdict import Verdict
from apsp_viz.cli import Commands
from apsp_viz.cli.arguments import add_run_arguments, run_from
from apsp_viz.cli.output import say, saying_saved
from apsp_viz.files.parsing.decoding import decoded
from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.reading import contents

MOST_MISTAKES_TOLD = 12


def add(commands: Commands) -> None:
    parser = commands.add_parser("check", help="check a trace table that was made by hand")
    add_run_arguments(parser, source="default: the first vertex")
    parser.add_argument("table", metavar="TABLE", help="a text file, or - for standard input")
    parser.add_argument(
        "-o", "--output", metavar="OUT.html", help="write the player, open on the wrong cell's step"
    )
    parser.add_argument("--json", action="store_true", help="print the score and every mistake as JSON")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from apsp_viz.checking.assumptions import unstated_in
    from apsp_viz.checking.check import check_table, refuse_if_of_another_algorithm
    from apsp_viz.checking.replay import frame_of, run_as_in
    from apsp_viz.exports.animation import Animation
    from apsp_viz.scenes.record import record

    chosen, notices = run_from(args, first_vertex=True)
    data = sys.stdin.buffer.read() if args.table == "-" else contents(Path(args.table))
    text = decoded(data, Draft())
    if args.algorithm is None:
        refuse_if_of_another_algorithm(chosen, text)
    unstated = unstated_in(
        chosen.graph,
        is_source_chosen=args.source is not None,
        for_direction="give --undirected (with --directed, it is marked as it was read)",
        for_source="name {} with --source",
    )
    verdict = check_table(chosen, text, unstated=unstated)
    if args.output:
        shown = run_as_in(chosen, verdict)
        frame = None if verdict.is_right else frame_of(record(shown), shown, verdict.mistakes[0])
        with saying_saved(args.output, *notices, verdict.note):
            Animation(shown).save(args.output, frame=frame)
    else:
        say(*notices, verdict.note)
    print(json.dumps(verdict.as_json()) if args.json else _report(verdict))
    return 0 if verdict.is_right else 1


def _report(verdict: Verdict) -> str:
    """Return the first mistake, or that there is none, then the other mistakes, the table and the score."""
    others = [mistake.words for mistake in verdict.mistakes[1:MOST_MISTAKES_TOLD]]
    if (untold := len(verdict.mistakes) - MOST_MISTAKES_TOLD) > 0:
        others.append(f"And {untold:,} more; --json lists them all.")
    table = f"\nThe table, as it was understood:\n\n{to_text(verdict)}\n"
    return "\n".join([verdict.words, *others, table, f"Score: {verdict.score} of {verdict.out_of}."])
