"""The library's lessons, staged once, and what the panels show at their stops."""

from dataclasses import replace
from functools import cache, cached_property

import pytest

from apsp_viz.lessons import catalog
from apsp_viz.lessons.staging import stage
from apsp_viz.scenes.core.abbreviation import as_shown

ONE_PROCESS = pytest.mark.xdist_group("lessons")
# These go on to graphs of hundreds of vertices, and take seconds to stage.
LARGE = {
    "critical-point",
    "cleaning-stages",
    "buffer-zone",
    "endpoint-independence",
    "searches",
    "contraction",
}
stage_once = cache(stage)


def each_lesson(names):
    return [pytest.param(name, marks=[pytest.mark.slow] if name in LARGE else []) for name in names]


def first_part(name):
    return stage_once(replace(catalog.library()[name], then=None))[0]


def staged_lesson(name):
    return stage_once(catalog.library()[name])[0]


def frames_of(name):
    return sorted({stop.at for stop in staged_lesson(name).stops})


def by_title(name):
    """Return the frame of each stop, by the stop's title."""
    frames = frames_of(name)
    found = {}
    for stop in staged_lesson(name).stops:
        found[stop.title] = at = At(name, frames.index(stop.at) + 1)
        at.stop = stop
    return found


class At:
    """A frame at which a lesson stops, by its number among those. `stop` is the one that asks, or else the first."""

    def __init__(self, name, number):
        self.recording = staged_lesson(name)
        self.stops = [stop for stop in self.recording.stops if stop.at == frames_of(name)[number - 1]]
        self.stop = next((stop for stop in self.stops if stop.question), self.stops[0])

    @cached_property
    def slots(self):
        return {k: v for f in self.recording.frames[: self.stop.at + 1] for k, v in f.changes.items()}

    def says(self, words):
        return any(words in as_shown(stop.text) for stop in self.stops)

    @property
    def answer(self):
        [answer] = self.stop.question.answers
        return answer

    def panel(self, name, prefix=""):
        found = ((key, value) for (panel, key), value in self.slots.items() if panel == name)
        return {key: value for key, value in found if key.startswith(prefix) and value is not None}

    def count(self, name, side=""):
        return self.slots[f"{side}counters", name]

    def distances(self, side=""):
        """By vertex, up to the last one that has a number."""
        notes = {int(key[1:]): note for key, note in self.panel(f"{side}graph", "n").items()}
        return [notes.get(v) for v in range(max(notes) + 1)]

    def nodes(self, side=""):
        """A heap's nodes, by key or by vertex: the parent's name, and the state."""
        nodes = {key[1:]: node for key, node in self.panel(f"{side}heap", "nv").items()}
        name = {ref: node[3] or node[2] for ref, node in nodes.items()}
        return {name[ref]: (name.get(node[0]), node[4]) for ref, node in nodes.items()}

    def having(self, state, side=""):
        return {name for name, (_, its) in self.nodes(side).items() if its == state}

    def below(self, parent, side=""):
        """With None, the roots."""
        return {name for name, (its, _) in self.nodes(side).items() if its == parent}

    def joined(self, state=None, side=""):
        """S, in order of joining."""
        cells = sorted(self.panel(f"{side}ribbon", "cv").values())
        return "".join(name for _, name, _, its in cells if state in (None, its))

    def pointers(self, side=""):
        """For each list whose pointer rests on an edge outside the tree: its depth, and where it ends."""
        cells = (
            (key.split(","), cell) for key, cell in self.panel(f"{side}lists").items() if key[0].isdigit()
        )
        resting = (each for each in cells if each[1][2] in ("frontier", "dirty"))
        return {chr(ord("A") + int(row)): (int(place) + 1, cell[0]) for (row, place), cell in resting}

    def ends(self, side=""):
        return {end for _, end in self.pointers(side).values()}

    def tips(self, side):
        """From above: how many candidates are clean, and how many dirty."""
        return tuple(self.slots[f"then.{side}.depths", "candidates"][:2])

    def deepest(self, side):
        rows = self.panel(f"then.{side}.depths", "r")
        return max(row[0] for key, row in rows.items() if key[1:].isdigit())

    def work(self, side):
        """From above: the comparisons and the scans."""
        comparisons, parts = self.slots[f"then.{side}.depths", "work"]
        return comparisons, int(parts.split()[0].replace(",", ""))


def stops(name):
    """The frames with stops, counted from 1."""
    return [None, *(At(name, number + 1) for number in range(len(frames_of(name))))]
