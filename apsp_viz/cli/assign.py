"""apsp-viz assign"""

from __future__ import annotations

import argparse
from contextlib import suppress
from pathlib import Path

from apsp_viz.cli import Commands
from apsp_viz.cli.arguments import add_words, terms_from
from apsp_viz.cli.output import say
from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import listed
from apsp_viz.files.reading import contents
from apsp_viz.files.saving import keep_inputs, save_in
from apsp_viz.solvers.catalog import DEFAULT


def add(commands: Commands) -> None:
    parser = commands.add_parser("assign", help="set homework: one page for a class, and a private key")
    parser.add_argument(
        "roster", type=Path, metavar="ROSTER", help="the class list: CSV, text, .xlsx or .ods"
    )
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="DIR")
    parser.add_argument(
        "--algorithm",
        nargs="+",
        action="extend",
        metavar="NAME",
        help=f"dijkstra, a-star, bellman-ford, floyd-warshall or binary (the heap); default: {DEFAULT.name}",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="chooses the work; default: 0")
    parser.add_argument("--id-column", metavar="NAME", help="its heading or number; default: by the headings")
    add_words(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    from apsp_viz.homework.assignment import KEY_PATH, assign, read_key
    from apsp_viz.homework.roster import read_roster
    from apsp_viz.homework.setting import PAGE_PATH, files_of, graph_files

    folder: Path = args.output
    roster = read_roster(contents(args.roster), args.id_column)
    assignment = assign(roster.students, args.algorithm or [DEFAULT.name], args.seed, terms_from(args))
    files = files_of(assignment)
    keep_inputs((folder / path for path in files), [args.roster])
    earlier = None
    with suppress(InputError):
        earlier = read_key(contents(folder / KEY_PATH))
    save_in(folder, files)
    notices = roster.notices
    if earlier:
        for path in graph_files(earlier).keys() - files.keys():
            (folder / path).unlink(missing_ok=True)
        if earlier.seed != assignment.seed or not set(earlier.exercises) <= set(assignment.exercises):
            flags = f"--algorithm {' '.join(earlier.exercises)} --seed {earlier.seed}"
            notices.append(f"This replaces another homework. To mark that one, set it again with {flags}.")
        elif lost := assignment.cannot_mark(earlier):
            notices.append(
                f"The earlier list had {listed((student.id for student in lost), 3)}, and this one does not. "
                "What they hand in from the earlier page cannot be marked, unless you list them by those ids again."
            )
    say(*notices, f"Give {folder / PAGE_PATH} to the class. Keep {folder / 'private'} to yourself.")
