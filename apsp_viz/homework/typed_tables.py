"""Which exercise a table answers, when a student typed it and did not use the page."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from apsp_viz.errors import InputError
from apsp_viz.homework.graph_work import GraphWork
from apsp_viz.homework.work import Work

# How a file's name or a title calls each exercise.
_CALLED = {
    "dijkstra": r"dijkstra",
    "a-star": r"a[-_ ]?star|\ba\*",
    "bellman-ford": r"bellman",
    "floyd-warshall": r"floyd|warshall",
    "binary": r"binary|(?<![a-z])heap(?![a-z])",
}
_MOST_NUMBERS_IN_A_TITLE = 2  # A line with more is a row, in which `A*` is the vertex A with a star.


def tables_in(text: str, path: str, works: Sequence[Work]) -> Iterator[tuple[Work, str]]:
    """Yield each table after its exercise. Titles decide, or else the file's path, or else the table's shape."""
    if len(works) == 1:
        yield works[0], text
        return
    lines = text.splitlines()
    titles: dict[Work, int] = {}  # the first line that names each exercise
    for at, line in enumerate(lines):
        work = _only_one_called(line, works)
        if work and len(re.findall(r"\d+", line)) <= _MOST_NUMBERS_IN_A_TITLE:
            titles.setdefault(work, at)
    if titles:
        later_titles = list(titles.values())[1:]
        for work, start, end in zip(titles, [0, *later_titles], [*later_titles, len(lines)], strict=True):
            # The empty lines make messages give the line numbers of the file.
            yield work, "\n" * start + "\n".join(lines[start:end])
        return
    for part in reversed(path.split("/")):
        if work := _only_one_called(part, works):
            yield work, text
            return
    yield _only_one_that_reads(text, works), text


def _only_one_called(text: str, works: Sequence[Work]) -> Work | None:
    called = [work for work in works if re.search(_CALLED[work.name], text, re.IGNORECASE)]
    return called[0] if len(called) == 1 else None


def _only_one_that_reads(table: str, works: Sequence[Work]) -> Work:
    """The exercises differ in their numbers of vertices, so a table's shape can tell. Its score has no say."""
    if last_vertex := max(re.findall(r"\b[A-H]\b", table), default=None):
        graph_works = (work for work in works if isinstance(work, GraphWork))
        works = [work for work in graph_works if work.run.graph.labels[-1] == last_vertex]
    fitting = [work for work in works if _can_read(work, table)]
    if len(fitting) != 1:
        raise InputError("I cannot tell which exercise it answers; put the exercise in the file's name")
    return fitting[0]


def _can_read(work: Work, table: str) -> bool:
    try:
        work.mark_text(table)
    except InputError:
        return False
    return True
