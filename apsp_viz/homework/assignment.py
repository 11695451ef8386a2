"""Who was given what. Saved, this is the private key, a stored format: marking needs nothing else."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from random import Random
from typing import Any

from apsp_viz import progress
from apsp_viz.errors import InputError
from apsp_viz.files.parsing.decoding import is_zip
from apsp_viz.files.parsing.draft import quoted
from apsp_viz.homework import heap_work, wording
from apsp_viz.homework.archives import member_named
from apsp_viz.homework.graph_work import GraphWork
from apsp_viz.homework.heap_work import HeapWork
from apsp_viz.homework.plans import PLANS, draw_run
from apsp_viz.homework.students import Directory, Student, loose_id, plain_id
from apsp_viz.homework.work import Work
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.terms import USUAL, Terms

FORMAT, VERSION = "apsp-viz-homework-key", 1
KEY_PATH = "private/key.json"
TITLES = {name: ALGORITHMS[name].title for name in PLANS} | {heap_work.NAME: wording.HEAP_TITLE}
_OTHER_NAMES = {"heap": heap_work.NAME, "binary-heap": heap_work.NAME}


@dataclass(frozen=True)
class Assignment:
    seed: int
    exercises: tuple[str, ...]
    work: dict[Student, list[Work]]  # in the order of the class list, and of the exercises
    terms: Terms = USUAL

    @cached_property
    def directory(self) -> Directory:
        return Directory(self.work)

    @property
    def title(self) -> str:
        return ", ".join(TITLES[name] for name in self.exercises)

    def cannot_mark(self, earlier: Assignment) -> list[Student]:
        """Return the students of an earlier homework who had work there that this one lacks."""
        fingerprints = {work.fingerprint for works in self.work.values() for work in works}
        return [
            student
            for student, works in earlier.work.items()
            if any(work.fingerprint not in fingerprints for work in works)
        ]


def assign(
    students: Sequence[Student], names: Sequence[str], seed: int = 0, terms: Terms = USUAL
) -> Assignment:
    """A student's work depends on the seed, the exercise and her id, and on nobody else."""
    exercises = tuple(dict.fromkeys(_OTHER_NAMES.get(name, name) for name in names))
    if not exercises:
        raise InputError(f"choose an exercise from {', '.join(TITLES)}")
    for name in exercises:
        if name not in TITLES:
            raise InputError(f"there is no homework on {quoted(name)}; choose from {', '.join(TITLES)}")
    work, taken = {}, set[str]()
    for done, student in enumerate(students):
        progress.report("Drawing each student's work", done, len(students))
        # The work stays the same if a spreadsheet drops her leading zeros, unless both 007 and 7 are listed.
        identity = loose_id(student.id)
        if identity in taken:
            identity = f"exactly {plain_id(student.id)}"
        taken.add(identity)
        work[student] = [
            _drawn(name, Random(f"homework {seed} {name} {identity}"), terms) for name in exercises
        ]
    return Assignment(seed, exercises, work, terms)


def _drawn(name: str, rng: Random, terms: Terms) -> Work:
    if name == heap_work.NAME:
        return HeapWork.draw(rng, terms)
    return GraphWork(replace(draw_run(name, rng), terms=terms))


def write_key(assignment: Assignment) -> str:
    students = [
        asdict(student) | {"work": {work.name: work.stored() for work in works}}
        for student, works in assignment.work.items()
    ]
    head = {"format": FORMAT, "version": VERSION, "seed": assignment.seed, "exercises": assignment.exercises}
    if assignment.terms:
        head["words"] = assignment.terms.chosen
    return json.dumps(head | {"students": students}, ensure_ascii=False) + "\n"


def read_key(data: bytes) -> Assignment:
    """Read the key, or the zip that the app gave, which holds it."""
    if is_zip(data):
        data = member_named(data, KEY_PATH)
    try:
        key = json.loads(data)
        if key["format"] != FORMAT:
            raise ValueError
        if key["version"] != VERSION:
            raise InputError(
                f"the key is of version {quoted(key['version'])}, and this apsp-viz reads version {VERSION}; "
                "a newer apsp-viz may open it"
            )
        exercises, terms = tuple(key["exercises"]), Terms.named(key.get("words", ()))
        work = {
            _student(each): [_work(name, each["work"][name], terms) for name in exercises]
            for each in key["students"]
        }
        if not (work and exercises):
            raise ValueError
        return Assignment(int(key["seed"]), exercises, work, terms)
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, OverflowError, RecursionError):
        raise InputError(
            f"the key is damaged, or is not the {KEY_PATH} of a homework; "
            "setting it again with the same list, exercises and seed gives the same key"
        ) from None


def _student(stored: Any) -> Student:
    return Student(
        str(stored["id"]), str(stored["name"]), tuple(map(str, stored["aliases"])), str(stored["account"])
    )


def _work(name: str, stored: Any, terms: Terms) -> Work:
    if name not in TITLES:
        raise ValueError(name)
    if name == heap_work.NAME:
        return HeapWork.from_stored(stored, terms)
    return GraphWork.from_stored(name, stored, terms)
