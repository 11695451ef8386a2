"""Operations on a binary heap, by hand. Each earns a mark, and is judged from the student's own row above it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from html import escape
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple

from apsp_viz.checking.marked import to_html
from apsp_viz.checking.verdict import Shown, ShownCell, Verdict
from apsp_viz.errors import InputError
from apsp_viz.events import Level
from apsp_viz.exports.worksheet import sheet
from apsp_viz.graphs.families import below
from apsp_viz.heaps.work import parse_script
from apsp_viz.homework import wording
from apsp_viz.homework.drawing import Picture, draw_heap
from apsp_viz.homework.plans import shuffled
from apsp_viz.homework.sifting import Array, Sifting, Step, follow, sift
from apsp_viz.homework.work import Grid, Marked, Replay, Slip, Work
from apsp_viz.scenes.core.rewording import reworded
from apsp_viz.scenes.heaps.scene import record_heaps
from apsp_viz.terms import USUAL, Terms
from apsp_viz.words import counted

NAME = "binary"
_AT_THE_START, _POSITIONS = 7, 8
_VERBS = ("decrease", "insert", "delete-min", "delete-min", "insert", "insert", "delete-min", "delete-min")
_SWAPS = 14  # in all, for every student
# A row with more foreign keys than this is no slip, so the next row is not judged from it.
_MOST_KEYS_ASTRAY = 2

_OPERATION = re.compile(
    r"(?P<start>start|initial\w*)"
    r"|insert\W*\d+\)?"
    r"|decrease(?:[-_ ]?key)?\W*\d+(?:\W+|\s*to\s*)\d+\)?"
    r"|(?:delete|extract|remove)[-_ ]?min(?:\(\))?",
    re.IGNORECASE,
)


class _Judged(NamedTuple):
    cells: list[str]
    should: Array  # going on from her own rows
    slip: Slip | None


class HeapWork(Work):
    name = NAME

    def __init__(self, start: Array, steps: Sequence[Step], terms: Terms = USUAL) -> None:
        self.start, self.steps, self.terms = start, steps, terms
        self.siftings = follow(start, steps)

    @classmethod
    def draw(cls, rng: Random, terms: Terms = USUAL) -> HeapWork:
        """All keys differ, every operation swaps, and a sinking key has to go left once and right once."""
        while True:
            unused = shuffled(list(range(1, 100)), rng)
            start = follow((), [Step("insert", (unused.pop(),)) for _ in range(_AT_THE_START)])[-1].arrays[-1]
            leaf = start[-1 - below(rng, 4)]
            steps = [Step("decrease", (leaf, unused.pop()))]
            steps += [Step(verb, (unused.pop(),) if verb == "insert" else ()) for verb in _VERBS[1:]]
            if (work := cls(start, steps, terms))._is_fair():
                return work

    def _is_fair(self) -> bool:
        swaps = [len(sifting.arrays) - 1 for sifting in self.siftings]
        if min(swaps) == 0 or sum(swaps) != _SWAPS:
            return False
        pairs = zip(self.steps, self.siftings, strict=True)
        ways = {sifting.arrays[1].index(sifting.key) for step, sifting in pairs if step.verb == "delete-min"}
        return ways == {1, 2} and not any(list(row) == sorted(row) for row in self._answers())

    @classmethod
    def from_stored(cls, stored: Any, terms: Terms = USUAL) -> HeapWork:
        steps = [
            Step(_VERBS[_VERBS.index(verb)], tuple(map(int, keys))) for verb, keys in stored["operations"]
        ]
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

    def picture(self) -> Picture:
        return draw_heap(self.start, wording.HEAP)

    def grid(self) -> Grid:
        headings = [wording.HEAP_HEADING, *(str(position + 1) for position in range(_POSITIONS))]
        given = [wording.HEAP_START, *_padded(self.start)]
        return Grid(headings, [given], [[self.terms(_spoken(step))] for step in self.steps])

    def file(self) -> tuple[str, str]:
        """Inserting a heap's keys in the order of its array swaps nothing."""
        steps = [*(Step("insert", (key,)) for key in self.start), *self.steps]
        return ".txt", "".join(" ".join([verb, *map(str, keys)]) + "\n" for verb, keys in steps)

    def sheet(self, key: bool, subtitle: str) -> str:
        grid = self.grid()
        lines = ["".join(f"<td>{escape(cell)}</td>" for cell in grid.given[0])]
        arrays = [_padded(array) for array in (self.start, *self._answers())]
        for (label,), (above, array) in zip(grid.labels, pairwise(arrays), strict=True):
            texts = (now if now == was else f"<b>{now}</b>" for now, was in zip(array, above, strict=True))
            lines.append(
                f"<td>{escape(label)}</td>" + "".join(f"<td>{text if key else ''}</td>" for text in texts)
            )
        head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in grid.headings)
        rows = "".join(f"<tr>{line}</tr>" for line in lines)
        table = f'<table class="trace"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>'
        body = f"<p>{escape(self.task)}</p><figure>{self.picture().svg()}</figure>{table}"
        return sheet(self.title, key, subtitle, body)

    def numbers_in_answer(self) -> set[str]:
        return {str(key) for row in self._answers() for key in row}

    def mark_text(self, text: str) -> Marked:
        return self.mark_grid(self._rows_in(text))

    def mark_grid(self, rows: list[list[str]]) -> Marked:
        judged = list(self._judge(rows))
        slips = [row.slip for row in judged if row.slip]
        score = self.out_of - len(slips)

        def replay() -> Replay:
            recording = reworded(record_heaps([NAME], parse_script(self.file()[1])), self.terms)
            ends = [at for at, frame in enumerate(recording.frames) if frame.level == Level.ROUND]
            befores = ends[len(self.start) :]
            return Replay(
                recording, [befores[at] + 1 for at, row in enumerate(judged) if row.slip], befores[0]
            )

        return Marked(score, slips, to_html(Verdict("", score, self.out_of, (), self._shown(judged))), replay)

    def _shown(self, judged: list[_Judged]) -> Shown:
        grid, slips = self.grid(), 0
        rows = [[ShownCell(text) for text in grid.given[0]]]
        for (label,), row, answer in zip(grid.labels, judged, self._answers(), strict=True):
            slips += bool(row.slip)
            cells = [ShownCell(label)]
            for has, should, true in zip(*map(_padded, (row.cells, row.should, answer)), strict=True):
                if row.slip and has != should:
                    cells.append(ShownCell(has, "slip", should, slips))
                else:
                    cells.append(ShownCell(has, "inherited" if should != true else ""))
            rows.append(cells)
        return Shown(grid.headings, rows)

    def _answers(self) -> list[Array]:
        return [sifting.arrays[-1] for sifting in self.siftings]

    def _judge(self, rows: list[list[str]]) -> Iterator[_Judged]:
        """A row is right if it follows from her row above, or is the true one: she may have mended her slip."""
        above = self.start
        for at, (step, true) in enumerate(zip(self.steps, self.siftings, strict=True)):
            cells = [cell.strip() for cell in rows[at][:_POSITIONS]] if at < len(rows) else []
            own, hers = sift(above, step) or true, _array(cells)
            if hers in (own.arrays[-1], true.arrays[-1]):
                yield _Judged(cells, hers, None)
            else:
                kind, why = wording.HEAP_SLIPS[_kind_of_slip(hers, above, step, own)]
                words = wording.HEAP_SLIP.format(
                    row=at + 1,
                    operation=self.terms(_spoken(step)),
                    has=f"is {', '.join(filter(None, cells))}" if any(cells) else "is empty",
                    should=", ".join(map(str, own.arrays[-1])),
                    why=why.format(key=own.key),
                )
                yield _Judged(cells, own.arrays[-1], Slip(kind, words.strip()))
            above = hers if hers and _is_near(hers, own.arrays[-1]) else own.arrays[-1]

    def _rows_in(self, text: str) -> list[list[str]]:
        """Read a typed table: a line an operation, with or without its name, its number and the start."""
        rows: list[tuple[bool, list[str]]] = []  # whether the line names its operation, and its keys
        for number, line in enumerate(text.splitlines(), 1):
            named = _OPERATION.search(line)
            rest = line[named.end() :] if named else re.sub(r"^\s*\d+[.:)]\s", "", line)
            keys = re.findall(r"\d+", rest)
            is_heading = len(keys) > 2 and " ".join(keys) in "0 1 2 3 4 5 6 7 8"
            is_title = not rows and not named and len(keys) < 3
            if is_heading or is_title or not (keys or named) or (named and named["start"]):
                continue
            if re.search(r"[^\W\d_]", rest) or len(keys) > _POSITIONS:
                raise InputError(f"line {number} is not an array of up to {_POSITIONS} keys")
            rows.append((bool(named), keys))
        if rows and not rows[0][0] and _array(rows[0][1]) == self.start and len(rows) != len(self.steps):
            del rows[0]
        if len(rows) != len(self.steps):
            raise InputError(
                f"it has {counted(len(rows), 'array')}, and there are {len(self.steps)} operations"
            )
        if all(keys[:1] == [str(number)] for number, (_, keys) in enumerate(rows, 1)):
            raise InputError(
                "I cannot tell whether each row begins with its number or with a key; write 1. or 1:"
            )
        return [keys for _, keys in rows]


def _spoken(step: Step) -> str:
    return wording.OPERATIONS[step.verb].format(*step.keys)


def _padded(cells: Sequence[object]) -> list[str]:
    return [*map(str, cells), *[""] * _POSITIONS][:_POSITIONS]


def _array(cells: list[str]) -> Array | None:
    """Return None unless the cells are keys, with no gap. A dash after the last is an unused position."""
    keys = list(cells)
    while keys and keys[-1] in ("", "-", "−"):
        keys.pop()
    return tuple(map(int, keys)) if all(re.fullmatch(r"[0-9]{1,9}", key) for key in keys) else None


def _is_near(hers: Array, right: Array) -> bool:
    foreign, missing = Counter(hers) - Counter(right), Counter(right) - Counter(hers)
    return max(foreign.total(), missing.total()) <= _MOST_KEYS_ASTRAY


def _kind_of_slip(hers: Array | None, above: Array, step: Step, own: Sifting) -> str:
    if not hers:
        return "unreadable" if hers is None else "empty"
    if sorted(hers) != sorted(own.arrays[-1]):
        return "keys"
    if hers in own.arrays:
        return "unsifted" if hers == own.arrays[0] else "early"
    if step.verb == "delete-min" and hers == above[1:]:
        return "shifted"
    by_larger_child = sift(above, step, max)
    if by_larger_child and hers in by_larger_child.arrays:
        return "child"
    return "sorted" if list(hers) == sorted(hers) else "other"
