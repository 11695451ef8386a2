"""The files that marking gives, and zips of files."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Mapping

from apsp_viz import progress
from apsp_viz.homework.feedback import feedback_page
from apsp_viz.homework.marking import Marking, gradebook
from apsp_viz.homework.summary import summary_page


def outputs_beside(grades: str) -> tuple[str, str, str]:
    """Return the names of the lecturer's page, the folder of feedback, and the zip for Moodle."""
    stem = grades.rpartition(".")[0] or grades
    return f"{stem}-summary.html", f"{stem}-feedback", f"{stem}-moodle.zip"


def marked_files(marking: Marking, grades: str, *, each_page_once: bool = False) -> dict[str, bytes]:
    """Return the files by their paths. With `each_page_once`, feedback in Moodle's zip is not in the folder too."""
    summary, folder, moodle = outputs_beside(grades)
    files = {grades: gradebook(marking), summary: summary_page(marking).encode()}
    for_moodle = {}
    for done, result in enumerate(marking.results):
        progress.report("Writing the feedback", done, len(marking.results))
        page = feedback_page(result).encode()
        if result.moodle_folder:
            for_moodle[f"{result.moodle_folder}/feedback.html"] = page
        if not (result.moodle_folder and each_page_once):
            files[f"{folder}/{result.student.file_stem}.html"] = page
    if for_moodle:
        files[moodle] = zipped(for_moodle)
    return files


def zipped(files: Mapping[str, bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path, content in files.items():
            progress.checkpoint()
            archive.writestr(path, content, zipfile.ZIP_STORED if path.endswith(".zip") else None)
    return data.getvalue()
