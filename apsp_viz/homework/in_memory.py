"""Setting and marking for the app. Each takes bytes and gives one zip, so nothing is written to the server's disk."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from apsp_viz.homework.archives import files_among
from apsp_viz.homework.assignment import assign, read_key
from apsp_viz.homework.marking import mark
from apsp_viz.homework.returning import marked_files, outputs_beside, zipped
from apsp_viz.homework.roster import read_roster
from apsp_viz.homework.setting import PAGE_PATH, files_of
from apsp_viz.terms import USUAL, Terms
from apsp_viz.words import counted

_GRADES = "grades.csv"


class Parcel(NamedTuple):
    data: bytes  # a zip
    notices: list[str]


def set_parcel(
    roster: bytes, names: Sequence[str], seed: int, id_column: str | None, terms: Terms = USUAL
) -> Parcel:
    students, notices = read_roster(roster, id_column)
    files = files_of(assign(students, names, seed, terms))
    return Parcel(
        zipped(files),
        [*notices, f"Give the class only {PAGE_PATH} from the zip. Keep the zip, to mark with."],
    )


def marked_parcel(key: bytes, handins: Sequence[tuple[str, bytes]]) -> Parcel:
    """`key` is the key, or the zip that holds it. `handins` are files, each as its name and its bytes."""
    marking = mark(read_key(key), files_among(handins))
    files = marked_files(marking, _GRADES, each_page_once=True)
    summary, _, moodle = outputs_beside(_GRADES)
    notices = [marking.tally(), f"The zip has {_GRADES}, {summary}, and a page for each student."]
    if moodle in files:
        notices.append(f"The pages of those who handed in through Moodle are in {moodle}, to upload there.")
    if marking.strays:
        notices.append(f"The summary lists {counted(len(marking.strays), 'file')} whose owner is not known.")
    return Parcel(zipped(files), notices)
