"""Operations on a binary heap, by hand. Each earns a mark, and is judged from the student's own row above it."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from itertools import pairwise
from random import Random
from typing import Any

from apsp_viz.checking.marked import to_html
from apsp_viz.checking.verdict import Shown, ShownCell, Verdict
from apsp_viz.events import Level
from apsp_viz.exports.worksheet import sheet
from apsp_viz.graphs.families import below
from apsp_viz.heaps.work import parse_script
from apsp_viz.homework import wording
from apsp_viz.homework.drawing import draw_heap
from apsp_viz.homework.heap_answers import POSITIONS, JudgedRow, judge_rows, typed_rows
from apsp_viz.homework.plans import shuffled
from apsp_viz.homework.sifting import Array, Step, follow
from apsp_viz.homework.work import Grid, Marked, Replay, Slip, Work
from apsp_viz.scenes.core.rewording import reworded
from apsp_viz.scenes.heaps.scene import record_heaps
from apsp_viz.terms import USUAL, Terms

NAME = "binary"
_KEYS = range(1, 100)
_KEYS_AT_THE_START, _LEAVES_AT_THE_START = 7, 4
_VERBS = ("decrease", "insert", "delete-min", "delete-min", "insert", "insert", "delete-min", "delete-min")
_SWAPS = 14  # in all, for every student
_LEFT_CHILD, _RIGHT_CHILD = 1, 2  # of the root, in the array


class HeapWork(Work):
    name = NAME
    keeps_picture_in_sight = False  # It shows the start, and each operation works from the row above.

    def __init__(self, start: Array, steps: Sequence[Step], terms: Terms = USUAL) -> None:
        self.start, self.steps, self.terms = start, steps, terms
        self.siftings = follow(start, steps)
        self.answers = [sifting.result for sifting in self.siftings]

    @classmethod
    def draw(cls, rng: Random, terms: Terms = USUAL) -> HeapWork:
        """Draw keys, all different, until they make a fair exercise. The key that is decreased is in a leaf."""
        while True:
            unused = shuffled(list(_KEYS), rng)
            inserts = [Step("insert", (unused.pop(),)) for _ in range(_KEYS_AT_THE_START)]
            start = follow((), inserts)[-1].result
            leaf = start[-1 - below(rng, _LEAVES_AT_THE_START)]
            steps = [Step("decrease", (leaf, unused.pop()))]
            for verb in _VERBS[1:]:
                steps.append(Step(verb, (unused.pop(),) if verb == "insert" else ()))
            work = cls(start, steps, terms)
            if work._is_fair():
                return work

    def _is_fair(self) -> bool:
        """Every operation swaps, a key sinks from the root both ways, and no answer is the sorted array."""
        swaps = [len(sifting.arrays) - 1 for sifting in self.siftings]
        if min(swaps) == 0 or sum(swaps) != _SWAPS:
            return False
        places_after_first_swap = {
            sifting.arrays[1].index(sifting.key)
            for step, sifting in zip(self.steps, self.siftings, strict=True)
            if step.verb == "delete-min"
        }
        has_sorted_answer = any(list(answer) == sorted(answer) for answer in self.answers)
        return places_after_first_swap == {_LEFT_CHILD, _RIGHT_CHILD} and not has_sorted_answer

    @classmethod
    def from_stored(cls, stored: Any, terms: Terms = USUAL) -> HeapWork:
        steps = [Step(verb, tuple(map(int, keys))) for verb, keys in stored["operations"]]
        if any(step.verb not in _VERBS for step in steps):
            raise ValueError("an unknown operation")
        return cls(tuple(map(int, stored["heap"])), steps, terms)

    def stored(self) -> dict[str, Any]:
        return {"heap": self.start, "operations": self.steps}

    @property
    def title(self) -> str:
        return wording.HEAP_TITLE

    @property
    def task(self) -> str:
        return self.terms(wording.HEAP_TASK)

    @property
    def out_of(self) -> int:
        return len(self.steps)

    def facts(self) -> dict[str, list[str]]:
        return {}

    def picture(self) -> str:
        return draw_heap(self.start, wording.HEAP)

    def grid(self) -> Grid:
        headings = [wording.HEAP_HEADING, *map(str, range(1, POSITIONS + 1))]
        given = [wording.HEAP_START, *_padded(self.start)]
        return Grid(headings, [given], [[self._in_words(step)] for step in self.steps])

    def _in_words(self, step: Step) -> str:
        return self.terms(wording.OPERATIONS[step.verb].format(*step.keys))

    def file(self) -> tuple[str, str]:
        return ".txt", self._script()

    def _script(self) -> str:
        """The script first builds the heap. Inserting a heap's keys in the order of its array swaps nothing."""
        inserts = [Step("insert", (key,)) for key in self.start]
        return "".join(" ".join([verb, *map(str, keys)]) + "\n" for verb, keys in [*inserts, *self.steps])

    def sheet(self, key: bool, subtitle: str) -> str:
        grid = self.grid()
        rows = list(grid.given)
        arrays = map(_padded, (self.start, *self.answers))
        for step, (before, after) in zip(self.steps, pairwise(arrays), strict=True):
            cells = [new if new == old else f"<b>{new}</b>" for old, new in zip(before, after, strict=True)]
            rows.append([escape(self._in_words(step)), *(cells if key else [""] * POSITIONS)])
        head = "".join(f'<th scope="col">{heading}</th>' for heading in grid.headings)
        lines = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
        table = f'<table class="trace"><thead><tr>{head}</tr></thead><tbody>{lines}</tbody></table>'
        body = f"<p>{escape(self.task)}</p><figure>{self.picture()}</figure>{table}"
        return sheet(self.title, key, subtitle, body)

    def numbers_in_answer(self) -> set[str]:
        return {str(key) for answer in self.answers for key in answer}

    def mark_text(self, text: str) -> Marked:
        return self.mark_grid(typed_rows(text, self.start, len(self.steps)))

    def mark_grid(self, rows: list[list[str]]) -> Marked:
        judged = list(judge_rows(self.start, self.steps, rows))
        wrong = [at for at, row in enumerate(judged) if row.slip]
        score = self.out_of - len(wrong)
        slips = [self._slip(at, judged[at]) for at in wrong]
        table = to_html(Verdict("", score, self.out_of, (), self._shown(judged)))
        return Marked(score, slips, table, lambda: self._replay(wrong))

    def _slip(self, at: int, row: JudgedRow) -> Slip:
        title, why = wording.HEAP_SLIPS[row.slip]
        words = wording.HEAP_SLIP.format(
            row=at + 1,
            operation=self._in_words(self.steps[at]),
            has=", ".join(filter(None, row.cells)) or "empty",
            should=", ".join(map(str, row.should)),
            why=why.format(key=row.sifted_key),
        )
        return Slip(title, words.strip())

    def _replay(self, wrong: list[int]) -> Replay:
        """`wrong` are the operations with a slip, counted from 0. Each is shown from its first frame."""
        recording = reworded(record_heaps([NAME], parse_script(self._script())), self.terms)
        at_rest = [at for at, frame in enumerate(recording.frames) if frame.level == Level.ROUND]
        before_operation = at_rest[len(self.start) :]  # The frames before these build the heap.
        return Replay(recording, [before_operation[at] + 1 for at in wrong], start=before_operation[0])

    def _shown(self, judged: list[JudgedRow]) -> Shown:
        grid, slip_number = self.grid(), 0
        rows = [[ShownCell(text) for text in grid.given[0]]]
        for step, row, answer in zip(self.steps, judged, self.answers, strict=True):
            if row.slip:
                slip_number += 1
            cells = [ShownCell(self._in_words(step))]
            for has, should, true in zip(
                _padded(row.cells), _padded(row.should), _padded(answer), strict=True
            ):
                if row.slip and has != should:
                    cells.append(ShownCell(has, "slip", should, slip_number))
                else:
                    cells.append(ShownCell(has, "inherited" if should != true else ""))
            rows.append(cells)
        return Shown(grid.headings, rows)


def _padded(cells: Sequence[object]) -> list[str]:
    return [str(cell) for cell in cells] + [""] * (POSITIONS - len(cells))
