"""The lessons that come with the package, as short courses. Their names stand in links."""

from __future__ import annotations

import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from apsp_viz.lessons.model import Lesson
from apsp_viz.lessons.reading import read_lesson
from apsp_viz.words import listed


class Course(NamedTuple):
    title: str
    about: str
    lessons: dict[str, tuple[str, ...]]  # in order, each with the lessons to take just before it


COURSES = (
    Course(
        "First steps",
        "The algorithms of a first course.",
        {
            "dijkstra": (),
            "negative-arcs": ("dijkstra",),
            "searches": ("dijkstra",),
            "reweighting": ("negative-arcs",),
            "floyd-warshall": ("dijkstra",),
        },
    ),
    Course(
        "Reading fewer edges",
        "How sorted lists make a dense graph cheap, from Dantzig (1960) to Hashim (2013).",
        {
            "spira-dantzig": ("dijkstra",),
            "cleaning-stages": ("spira-dantzig",),
            "critical-point": ("spira-dantzig",),
            "buffer-zone": ("critical-point",),
            "endpoint-independence": ("critical-point",),
        },
    ),
    Course(
        "Two classic heaps",
        "The queue inside Dijkstra's algorithm, and how to count work that is put off.",
        {"binary-heap": (), "amortization": ("binary-heap",)},
    ),
    Course(
        "Heaps with trunks",
        "Takaoka's and Hashim's heaps, one at a time and then side by side.",
        {
            "two-three-heap": ("amortization",),
            "trinomial-heap": ("two-three-heap",),
            "quaternary-heap": ("trinomial-heap",),
            "dimensional-heap": ("amortization",),
            "thesis-heaps": ("quaternary-heap", "dimensional-heap"),
        },
    ),
    Course(
        "Sharing the work",
        "What many searches on one graph can do together.",
        {
            "contraction": ("searches",),
            "pair-wise": ("dijkstra",),
            "pettie": ("dijkstra",),
            "brooms": ("pettie",),
        },
    ),
)
COURSE_OF = {name: course for course in COURSES for name in course.lessons}
NAMES = tuple(COURSE_OF)


def numbered_title(name: str) -> str:
    return f"{NAMES.index(name) + 1}. {title_of(name)}"


def introduction(course: Course) -> str:
    """Say what a course is about, and which lessons of other courses it needs."""
    needed = {name for needs in course.lessons.values() for name in needs if name not in course.lessons}
    return f"{course.about} {_first_take(sorted(needed, key=NAMES.index))}"


def what_it_needs(name: str) -> str:
    return _first_take(COURSE_OF[name].lessons[name])


def _first_take(names: Sequence[str]) -> str:
    if not names:
        return "It needs no other lesson."
    return f"First take {listed(f'“{numbered_title(name)}”' for name in names)}."


def source_of(name: str) -> bytes:
    return (Path(__file__).with_name("library") / f"{name}.toml").read_bytes()


@cache
def title_of(name: str) -> str:
    """Return the lesson's title without building its run, which may be large."""
    return str(tomllib.loads(source_of(name).decode())["title"])


@cache
def library() -> dict[str, Lesson]:
    return {name: read_lesson(source_of(name)) for name in NAMES}
