"""The valley: what one run costs for each N, from Dantzig's algorithm at N = 0 to Spira's at N = n.

It uses the sweep of the Heaps page (`scenes/core/sweeping.py`). There a trial has several seeds, and a sample has
the counts of several heaps. Here each trial is one N, with one sample of one run.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from apsp_viz import progress
from apsp_viz.events import finish
from apsp_viz.scenes.above.scene import ABOUT_THE_ESTIMATE
from apsp_viz.scenes.core.panels import box, column, row, snug
from apsp_viz.scenes.core.recording import Json, Recording
from apsp_viz.scenes.core.sweeping import FED_PANEL, SWEEP, Sample, Slider, Trial, coarse_to_fine
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.scanning.policies import buffer_factor, buffer_size

_SLIDER_GAPS, _CURVE_GAPS = 64, 16
_MOST_LIGHT = 100  # With up to so many vertices, a trial counts as quick work.
_LINES = {
    "comparisons": "Total",
    "scans": "Scans",
    "heap_comparisons": "Heap work",
    "updates": "Pointer moves",
}


def has_valley(run: Run) -> bool:
    return run.algorithm.traits.sorted_lists and "k" in run.algorithm.settings and run.source is not None


def _with_buffer(run: Run, size: int) -> Run:
    return replace(run, settings=replace(run.settings, k=buffer_factor(run.graph.n, size)))


@dataclass(frozen=True)
class Valley:
    """It counts the very run that the player shows, so the curve passes through the player's own counts."""

    run: Run
    only: int | None = None  # one N to count, in place of the whole curve

    @staticmethod
    def of(run: Run) -> Valley:
        """Return the same valley whatever the run's own N, so that moving the slider counts nothing again."""
        return Valley(_with_buffer(run, 0))

    @property
    def n(self) -> int:
        return self.run.graph.n

    @property
    def usual(self) -> int:
        """The paper's N."""
        return buffer_size(self.n, None)

    @property
    def _is_zone(self) -> bool:
        return "expiry" in self.run.algorithm.code.tags

    def _spread(self, gaps: int) -> list[int]:
        """List values of N that lie evenly on a logarithmic axis, with the paper's among them."""
        return sorted({self.usual, *(round((self.n + 1) ** (i / gaps)) - 1 for i in range(gaps + 1))})

    def slider(self) -> Slider:
        label = "Size of the buffer zone, N" if self._is_zone else "Critical point: vertices left, N"
        about = "At 0 this is Dantzig's algorithm, and at n it is Spira's"
        return Slider("buffer", "k", label, about, self._spread(_SLIDER_GAPS), "", "")

    def invitation(self) -> str:
        return "Resize the buffer zone" if self._is_zone else "Move the critical point"

    def meaning(self, size: int) -> str:
        """Say what this N does."""
        if size in (0, self.n):
            return "Spira's algorithm" if size else "Dantzig's algorithm"
        if self._is_zone:
            return f"purged {size:,} {'join' if size == 1 else 'joins'} late"
        return f"cleaning stops at |S| = {self.n - size:,}"

    def trials(self) -> list[Trial]:
        if self.only is not None:
            return [Trial(self.only, range(1), True)]
        sizes = dict.fromkeys([self.usual, *coarse_to_fine(self._spread(_CURVE_GAPS))])
        return [Trial(size, range(1), self.n <= _MOST_LIGHT) for size in sizes]

    def measure(self, trial: Trial) -> list[Sample]:
        _, counts = finish(_with_buffer(self.run, trial.x).steps())
        return [[counts]]

    def chart(self, samples: Mapping[int, Sequence[Sample]], share: float) -> Json:
        """Return what the panel draws. `share` of the curve is counted."""
        counts = {x: of_run or Counter() for x, [[of_run]] in sorted(samples.items())}
        totals = {x: each["comparisons"] for x, each in counts.items()}
        is_whole = share == 1
        return {
            "key": self.slider().key,
            "label": "N",
            "unit": "",
            "range": (0, self.n),
            "perUnit": False,
            "logFromZero": True,
            "measure": "Comparisons for this source, without the sorting",
            "xs": list(counts),
            "names": list(_LINES.values()),
            "totals": [[each[name] for each in counts.values()] for name in _LINES],
            "verdicts": [self._verdict(x, totals) if is_whole else None for x in counts],
            "crossovers": self._landmarks(totals) if is_whole else [],
            "ordered": False,
            "progress": share,
            "here": None,
        }

    def _verdict(self, size: int, totals: Mapping[int, int]) -> str:
        least = min(totals.values())
        said = f"With N = {size:,} ({self.meaning(size)}) this run makes {totals[size]:,} comparisons"
        if totals[size] == least:
            return f"{said}. No N that was counted makes fewer."
        best = min(totals, key=totals.__getitem__)
        return f"{said}. The fewest of those counted are {least:,}, at N = {best:,}."

    def _landmarks(self, totals: Mapping[int, int]) -> list[tuple[int, int, str]]:
        """List the points that are numbered on the first line, each with its words."""
        names = [
            (0, "Dantzig, N = 0"),
            (self.usual, f"n / log n, N = {self.usual:,}"),
            (self.n, "Spira, N = n"),
        ]
        return [(size, 0, f"{name}: {totals[size]:,}") for size, name in names]


def make_room_for_valley(recording: Recording) -> None:
    """Put the panel that a page feeds beside the lists, in the place of the other panels."""
    is_from_above = any(spec["id"] == "depths" for spec in recording.panels)
    lists = box("depths") if is_from_above else column(box("lists"), snug("ribbon"))
    recording.layout = row(lists, box(SWEEP))
    recording.panels.append(FED_PANEL | {"title": "The valley"})
    recording.notice = recording.notice.replace(ABOUT_THE_ESTIMATE, "").strip()
    recording.practice = None  # It needs the panels that have gone.


def add_counted_valley(recording: Recording, run: Run) -> None:
    """Count the valley now, and keep it in the recording, for a lesson that plays without a server."""
    valley, size = Valley.of(run), buffer_size(run.graph.n, run.settings.k)
    progress.expect_long("Counting the valley")
    samples = {trial.x: valley.measure(trial) for trial in (*valley.trials(), Trial(size, range(1), True))}
    make_room_for_valley(recording)
    recording.panels[-1]["fed"] = False
    slots = {(SWEEP, "chart"): valley.chart(samples, 1), (SWEEP, "values"): {valley.slider().key: size}}
    recording.frames[0].changes.update(slots)
