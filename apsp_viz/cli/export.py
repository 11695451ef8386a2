"""apsp-viz export"""

from __future__ import annotations

import argparse
import os

from apsp_viz.cli import Commands
from apsp_viz.cli.arguments import add_run_arguments, run_from, terms_from
from apsp_viz.cli.output import saying_saved
from apsp_viz.errors import InputError

# The arguments that say how a run is saved, and not which run it is.
_OF_THE_FILE = ("frame", "theme", "table", "by", "panels", "bare", "frames", "questions", "why")


def add(commands: Commands) -> None:
    parser = commands.add_parser(
        "export",
        help="save a run as a player, slides, a figure or a table",
        description="FILE may also be the address of any page that plays a run, in quotes. "
        "The address then chooses the graph, the algorithm and its settings.",
    )
    add_run_arguments(parser, source="default: the first vertex, or all pairs for an all-pairs algorithm")
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help="by extension: .html the whole player, .pdf or .pptx slides, .svg or .png a frame, "
        ".gif the run, .csv or .tex the trace table",
    )
    parser.add_argument(
        "--frame",
        type=int,
        metavar="N",
        help="from 0, or back from -1; default: the last in a picture, the first in the player",
    )
    parser.add_argument(
        "--by",
        choices=("stop", "round", "step", "detail"),
        help="what a page is, and what --frame and --frames count; default: a page for each step, or a lesson's stop",
    )
    parser.add_argument(
        "--panels", nargs="+", default=(), metavar="NAME", help="only these, such as graph, heap or matrix"
    )
    parser.add_argument("--bare", action="store_true", help="cropped, without headings, sentence and legend")
    parser.add_argument(
        "--frames", nargs="+", type=int, default=(), metavar="N", help="side by side, as (a), (b), …"
    )
    parser.add_argument("--questions", action="store_true", help="slides ask the questions of Predict")
    parser.add_argument("--why", action="store_true", help="with the player's Why on: the invariant, drawn")
    parser.add_argument(
        "--theme", choices=("light", "dark"), help="default: light, but the player follows the system"
    )
    parser.add_argument(
        "--cap", type=int, metavar="N", help="record this many events at most; default: as in the app"
    )
    parser.add_argument(
        "--reweighted", action="store_true", help="a-star: beside Dijkstra's on the reweighted graph"
    )
    parser.add_argument(
        "--predecessors", action="store_true", help="floyd-warshall: show their matrix, and read a path"
    )
    parser.add_argument("--above", action="store_true", help="from above, even if the graph is small")
    parser.add_argument("--round", type=int, metavar="N", help="this round alone, in full detail")
    parser.add_argument("--part", type=int, metavar="N", help="of a round that is long itself; default: 1")
    parser.add_argument(
        "--table",
        choices=("plain", "course"),
        default="plain",
        help="course: with a first row, the chosen vertex and predecessors",
    )
    parser.set_defaults(run=run, default_of=parser.get_default)


def _check(flag: str, value: int | None, least: int, most: int) -> None:
    if value is not None and not least <= value <= most:
        raise InputError(f"{flag} must be from {least} to {most:,}, not {value}")


def run(args: argparse.Namespace) -> None:
    from apsp_viz.requests.links import is_link

    if is_link(args.file) and not os.path.lexists(args.file):
        _export_link(args)
    else:
        _export_file(args)


def _export_link(args: argparse.Namespace) -> None:
    from apsp_viz.requests.exporting import LinkedAnimation

    allowed = (*_OF_THE_FILE, "file", "output", "words")
    for name, value in vars(args).items():
        if name not in allowed and value != args.default_of(name):
            raise InputError(f"--{name.replace('_', '-')} is for a file; a link has its own settings")
    animation = LinkedAnimation(args.file, terms_from(args) if args.words else None)
    notices = [f"{fault[0].upper()}{fault[1:]}." for fault in animation.faults]
    with saying_saved(args.output, *notices):
        animation.save(args.output, **{name: getattr(args, name) for name in _OF_THE_FILE})


def _export_file(args: argparse.Namespace) -> None:
    from apsp_viz.exports.animation import Animation
    from apsp_viz.scenes.core.excerpt import MAX_PART, MAX_ROUND, Framing
    from apsp_viz.scenes.record import highest_cap, seen_from_above

    _check("--round", args.round, 1, MAX_ROUND)
    _check("--part", args.part, 1, MAX_PART)
    if args.part and not args.round:
        raise InputError("--part needs --round")
    framing = Framing(args.above, args.round or 0, args.part or 1)
    chosen, notices = run_from(
        args, first_vertex=True, reweighted=args.reweighted, predecessors=args.predecessors
    )
    _check("--cap", args.cap, 10, highest_cap(above=seen_from_above(chosen, framing)))
    animation = Animation(chosen, cap=args.cap, framing=framing)
    with saying_saved(args.output, *notices):
        animation.save(args.output, **{name: getattr(args, name) for name in _OF_THE_FILE})
