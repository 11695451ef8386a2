"""The files of a homework: one page for the class, and the lecturer's private folder."""

from __future__ import annotations

import base64
import gzip
import json
from html import escape

from apsp_viz import progress
from apsp_viz.exports.worksheet import to_print
from apsp_viz.homework.assignment import KEY_PATH, Assignment, write_key
from apsp_viz.homework.pages import page, style
from apsp_viz.homework.work import Work, short_digest

PAGE_PATH = "homework.html"
_NEEDS_SCRIPTS = (
    "This page needs JavaScript. If you see it in a preview, open it in a browser, "
    "or from its link in your course."
)


def files_of(assignment: Assignment) -> dict[str, bytes]:
    """Return the files by their paths."""
    progress.report("Writing the page and the sheets")
    files = {
        PAGE_PATH: homework_page(assignment),
        KEY_PATH: write_key(assignment),
        "private/sheets.html": _sheets(assignment, key=False),
        "private/answers.html": _sheets(assignment, key=True),
        **graph_files(assignment),
    }
    return {path: text.encode() for path, text in files.items()}


def graph_files(assignment: Assignment) -> dict[str, str]:
    files = {}
    for student, works in assignment.work.items():
        for work in works:
            extension, text = work.file()
            files[f"private/graphs/{student.file_stem}-{work.name}{extension}"] = text
    return files


def homework_page(assignment: Assignment) -> str:
    """Ids stand in it only as digests, and the work is in an order that says nothing of the class list."""
    salt = short_digest(f"{assignment.seed} {' '.join(assignment.exercises)}")
    students = sorted(assignment.work, key=lambda student: assignment.work[student][0].fingerprint)
    place = {student: at for at, student in enumerate(students)}
    spellings = assignment.directory.spellings
    places = {short_digest(salt + spelling): place[student] for spelling, student in spellings.items()}
    data = {
        "salt": salt,
        "places": dict(sorted(places.items())),
        "work": [list(map(_for_the_page, assignment.work[student])) for student in students],
    }
    # With no time in it, the same homework gives the same page.
    packed = base64.b64encode(gzip.compress(json.dumps(data).encode(), compresslevel=6, mtime=0)).decode()
    body = (
        f'<header data-homework-page><h1>Homework</h1><p class="muted">{escape(assignment.title)}</p></header>'
        f"<noscript><p>{_NEEDS_SCRIPTS}</p></noscript>"
    )
    return page("Homework", style("picture") + style("homework"), body, "homework.js", packed)


def _for_the_page(work: Work) -> dict[str, object]:
    """This is a `HomeworkExercise` of `web/types.d.ts`."""
    return {
        "name": work.name,
        "fingerprint": work.fingerprint,
        "title": work.title,
        "task": work.task,
        "facts": work.facts(),
        "picture": work.picture(),
        "keepsPictureInSight": work.keeps_picture_in_sight,
        "grid": work.grid()._asdict(),
    }


def _sheets(assignment: Assignment, key: bool) -> str:
    sheets = (
        work.sheet(key, f"For {student.id}") for student, works in assignment.work.items() for work in works
    )
    return to_print(f"Homework: {'answers' if key else 'sheets'}", "".join(sheets), style("picture"))
