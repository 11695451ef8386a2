"""The sweep: what each heap's whole work costs, over the range of one slider. It counts, and draws nothing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from apsp_viz.errors import InputError
from apsp_viz.events import finish
from apsp_viz.heaps.array import ArrayHeap
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.heaps.work import Operation, make_heap, perform
from apsp_viz.scenes.core.sweeping import Sample, Slider, Trial, coarse_to_fine
from apsp_viz.scenes.heaps.sliders import DEGREE, HEIGHT, MOST_DRAWN
from apsp_viz.scenes.heaps.workloads import Workload, make_work

Choice: TypeAlias = tuple[str, HeapOptions]

_SIZES = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 70, 100, 200, 500, 1000, 3000)
# A heap whose delete-min looks at every key takes minutes past this.
_MOST_SCANNED = 1000
_LARGE = 1000  # keys; work past this has the fewest seeds, and is counted last


@dataclass(frozen=True)
class Sweep:
    heaps: tuple[Choice, ...]
    slider: Slider
    load: Workload | tuple[Operation, ...]  # a script has no sliders but the heaps' own

    @staticmethod
    def over(slider: Slider, heaps: Sequence[Choice], load: Workload | tuple[Operation, ...]) -> Sweep:
        """Return the same sweep wherever that slider and the seed stand, so that moving them counts nothing again."""
        if isinstance(load, Workload):
            load = replace(load, seed=0)
        return Sweep(tuple(heaps), slider, load).at(slider.stops[0])

    def at(self, x: int) -> Sweep:
        setting = {self.slider.field: x}
        if self.slider in (DEGREE, HEIGHT):
            heaps = tuple((name, replace(options, **setting)) for name, options in self.heaps)  # type: ignore[arg-type]
            return replace(self, heaps=heaps)
        return replace(self, load=replace(self.load, **setting))  # type: ignore[type-var]

    @property
    def size(self) -> int:
        return self.load.size if isinstance(self.load, Workload) else 0

    def points(self) -> list[int]:
        low, high = self.slider.stops[0], self.slider.stops[-1]
        if self.slider.field == "size":
            return [*(n for n in _SIZES if low <= n < high), high]
        gaps = 20 if self.size <= MOST_DRAWN else 6
        return sorted({low + round((high - low) * i / gaps) for i in range(gaps + 1)})

    def seeds(self) -> int:
        """Return how many seeds a mean takes. Larger work takes fewer, since its total varies less."""
        load = self.load
        if not isinstance(load, Workload) or load.kind == "graph" or self.slider.field == "seed":
            return 1
        if load.kind == "acyclic" and load.density == 100:
            return 1
        if load.size <= MOST_DRAWN:
            return 10
        return 5 if load.size <= _LARGE else 3

    def trials(self) -> list[Trial]:
        """List the trials so that curves take shape soonest: the light ones first, then the rest a seed at a time."""
        points = self.points()
        if self.slider.field != "size":
            points = coarse_to_fine(points)
        light, heavy = [], []
        for x in points:
            here = self.at(x)
            if here.size <= MOST_DRAWN:
                light.append(Trial(x, range(here.seeds()), light=True))
            else:
                heavy += _seed_by_seed(x, here.seeds())
        heavy.sort(key=lambda trial: (self.at(trial.x).size > _LARGE, trial.seeds.start))
        return light + heavy

    def measure(self, trial: Trial) -> list[Sample]:
        here = self.at(trial.x)
        samples: list[Sample] = []
        for seed in trial.seeds:
            load = here.load
            if isinstance(load, Workload):
                load = tuple(make_work(replace(load, seed=load.seed + seed)).operations)
            samples.append([_counts(choice, load) for choice in here.heaps])
        return samples


@dataclass(frozen=True)
class Spot:
    """Where the slider itself stands, which need not be a point of the sweep, and the race that is played there."""

    sweep: Sweep
    x: int
    race: tuple[Operation, ...]
    scope: str  # how the race differs from the slider's work, other than by its seed

    def trials(self) -> list[Trial]:
        """The race comes first, as a trial without seeds."""
        here = self.sweep.at(self.x)
        race = Trial(self.x, range(0), light=True)
        if here.size <= MOST_DRAWN:
            return [race, Trial(self.x, range(here.seeds()), light=True)]
        return [race, *_seed_by_seed(self.x, here.seeds())]

    def measure(self, trial: Trial) -> list[Sample]:
        if trial.seeds:
            return self.sweep.measure(trial)
        return [[_counts(choice, self.race) for choice in self.sweep.at(self.x).heaps]]


def _seed_by_seed(x: int, seeds: int) -> list[Trial]:
    return [Trial(x, range(seed, seed + 1), light=False) for seed in range(seeds)]


def _counts(choice: Choice, operations: Sequence[Operation]) -> Counter[str] | None:
    """Return what the work costs a heap, or None if it refuses the work or would take too long."""
    heap = make_heap(choice, operations)
    scans_every_key = isinstance(heap, ArrayHeap) or ("height" in heap.settings and heap.options.height == 1)
    if scans_every_key and heap.capacity > _MOST_SCANNED:
        return None
    try:
        _, counts = finish(perform(heap, operations))
    except InputError:
        return None
    return counts
