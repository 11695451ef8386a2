"""apsp-viz mark"""

from __future__ import annotations

import argparse
from pathlib import Path

from apsp_viz.cli import Commands
from apsp_viz.cli.output import say
from apsp_viz.errors import InputError
from apsp_viz.files.reading import contents
from apsp_viz.files.saving import save_in

_STRAYS_LISTED = 10


def add(commands: Commands) -> None:
    parser = commands.add_parser("mark", help="mark homework: a gradebook, feedback and a summary")
    parser.add_argument("folder", type=Path, metavar="DIR", help="what assign wrote, or the app's zip")
    parser.add_argument(
        "handins", type=Path, nargs="+", metavar="HANDINS", help="a course system's zip, folders or files"
    )
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        type=Path,
        metavar="GRADES.csv",
        help="the pages are written beside it",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    from apsp_viz.homework.archives import files_at
    from apsp_viz.homework.assignment import KEY_PATH, read_key
    from apsp_viz.homework.marking import mark
    from apsp_viz.homework.returning import marked_files, outputs_beside
    from apsp_viz.homework.setting import PAGE_PATH

    grades: Path = args.output
    if grades.suffix.lower() != ".csv":
        raise InputError(f"the gradebook is a table: end {grades.name!r} in .csv")
    usual_key = args.folder / KEY_PATH
    # DIR may also be the private folder, the key itself, or the zip that the app gave.
    places = (usual_key, args.folder / usual_key.name, args.folder)
    key = next((place for place in places if place.is_file()), None)
    if key is None:
        raise InputError(f"there is no {usual_key}; DIR is the folder that assign wrote")
    summary, feedback, moodle = (grades.with_name(name) for name in outputs_beside(grades.name))
    ours = [grades, summary, feedback, moodle, args.folder / "private", args.folder / PAGE_PATH]
    marking = mark(read_key(contents(key)), files_at(*args.handins, leaving_out=ours))
    files = marked_files(marking, grades.name)
    save_in(grades.parent, files)
    strays = [f"Owner not known: {stray}" for stray in marking.strays[:_STRAYS_LISTED]]
    if len(marking.strays) > _STRAYS_LISTED:
        strays.append(f"{summary} lists all {len(marking.strays):,} such files.")
    for_moodle = f" Moodle takes them back as {moodle}." if moodle.name in files else ""
    say(
        *strays,
        marking.tally(),
        f"Wrote {grades}, {summary}, and a page for each student in {feedback}.{for_moodle}",
    )
