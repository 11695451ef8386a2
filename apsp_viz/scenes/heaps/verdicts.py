"""What a sweep's counts say: the lines, where they cross, and who wins where (for player/panels/sweep.js)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, groupby, pairwise, takewhile
from statistics import fmean, stdev
from typing import NamedTuple, TypeAlias

from apsp_viz.heaps.catalog import heap_named
from apsp_viz.heaps.costs import COSTS, Cost
from apsp_viz.heaps.work import make_heap
from apsp_viz.scenes.core.recording import Json
from apsp_viz.scenes.core.sweeping import Sample
from apsp_viz.scenes.heaps.race import short_title
from apsp_viz.scenes.heaps.sweep import Choice, Spot, Sweep
from apsp_viz.words import counted, listed

# One heap's total for each seed, at each value of the slider where it could do the work.
Line: TypeAlias = dict[int, list[int]]


class Crossover(NamedTuple):
    """From here to the right, the winner's mean is the smaller."""

    x: float
    winner: int
    loser: int


def crossovers(lines: Sequence[Line], *, log: bool = False) -> list[Crossover]:
    """List where the lines cross, the first two heaps' first. Lines that only wobble around each other do not cross."""
    found: list[Crossover] = []
    for a, b in combinations(range(len(lines)), 2):
        found += _crossings(lines, a, b, log)
    return found


def _crossings(lines: Sequence[Line], a: int, b: int, log: bool) -> Iterator[Crossover]:
    gaps = {
        x: [ours - theirs for ours, theirs in zip(lines[a][x], lines[b][x], strict=True)]
        for x in sorted(lines[a].keys() & lines[b].keys())
    }
    mean = {x: fmean(each) for x, each in gaps.items()}
    # Both heaps did the same work, so each seed's gap is one observation. A gap is clear past two standard errors.
    clear = [x for x, each in gaps.items() if abs(mean[x]) > 2 * _standard_error(each)]
    for left, right in pairwise(clear):
        side = math.copysign(1, mean[left])
        if mean[right] * side > 0:
            continue
        # Between two clear points the gap may change its sign several times. The middle change is taken.
        neighbours = pairwise(x for x in mean if left <= x <= right)
        changes = [(low, high) for low, high in neighbours if mean[low] * side > 0 >= mean[high] * side]
        low, high = changes[len(changes) // 2]
        share = mean[low] / (mean[low] - mean[high])  # of the way from low to high, where the gap is 0
        x = low * (high / low) ** share if log else low + (high - low) * share
        yield Crossover(x, a, b) if mean[right] < 0 else Crossover(x, b, a)


def _standard_error(values: Sequence[int]) -> float:
    return stdev(values) / math.sqrt(len(values)) if len(values) > 1 else 0


def _name_in_sweep(choice: Choice) -> str:
    """A d-ary heap's own title has its degree, which varies along a sweep."""
    name, _ = choice
    kind = heap_named(name)
    return short_title(kind.title if "degree" in kind.settings else make_heap(choice, ()).title)


def _cheapest(totals: Mapping[int, int]) -> tuple[int, ...]:
    least = min(totals.values(), default=0)
    return tuple(heap for heap, total in totals.items() if total == least)


class Findings:
    """The lines, crossovers and verdicts that follow from the samples that have been counted so far."""

    def __init__(self, sweep: Sweep, samples: Mapping[int, Sequence[Sample]], cost: Cost) -> None:
        self.sweep, self.slider, self.samples, self.cost = sweep, sweep.slider, samples, cost
        self.seeds = {x: len(samples[x]) for x in sorted(samples)}  # how many each point has
        self.lines: list[Line] = [{} for _ in sweep.heaps]
        for x in self.seeds:
            for line, counts in zip(self.lines, zip(*samples[x], strict=True), strict=True):
                if None not in counts:
                    line[x] = [cost.of(each) for each in counts]
        self.names = [_name_in_sweep(choice) for choice in sweep.heaps]

    def leaders(self, x: int) -> tuple[int, ...]:
        return _cheapest({i: sum(line[x]) for i, line in enumerate(self.lines) if x in line})

    def verdicts(self) -> dict[int, str]:
        """Return for each point a sentence about the whole stretch around it in which the same heaps lead."""
        if self.slider.field == "seed" and len(self.lines) > 1:
            return dict.fromkeys(self.seeds, self._over_seeds())
        found: dict[int, str] = {}
        for _, stretch in groupby(self.seeds, lambda x: (self.leaders(x), self._missing(x))):
            points = list(stretch)
            found |= dict.fromkeys(points, self._verdict(points))
        return found

    def _missing(self, x: int) -> list[str]:
        return [name for name, line in zip(self.names, self.lines, strict=True) if x not in line]

    def _verdict(self, points: Sequence[int]) -> str:
        leaders, unit = self.leaders(points[0]), self.cost.unit
        condition = self.slider.condition.format(_span(points[0], points[-1]) + self.slider.unit)
        many_all_tie = len(self.lines) > 2 and len(leaders) == len(self.lines)
        who = "all" if many_all_tie else listed(self.names[i] for i in leaders)
        if not leaders:
            return f"{condition}, no heap is counted."
        if len(self.lines) == 1:
            means = [round(fmean(self.lines[0][x])) for x in points]
            claim = f"makes {_span(min(means), max(means))} {unit}"
        else:
            claim = f"{'makes' if len(leaders) == 1 else 'tie for'} the fewest {unit}"
        seeds = [self.seeds[x] for x in points]
        mean = f" (mean of {_span(min(seeds), max(seeds))} seeds)" if max(seeds) > 1 else ""
        return f"{condition}, {who} {claim}{mean}.{self._caveat(points[0])}"

    def _caveat(self, x: int) -> str:
        if missing := self._missing(x):
            return f" Not counted here: {listed(missing)}."
        kinds = (heap_named(self.sweep.heaps[i][0]) for i in self.leaders(x))
        if self.cost == COSTS["comparisons"] and not all(kind.compares_keys for kind in kinds):
            return " Buckets never compare: count both."
        return ""

    def _over_seeds(self) -> str:
        wins = [sum(i in self.leaders(x) for x in self.seeds) for i in range(len(self.lines))]
        best = [name for name, won in zip(self.names, wins, strict=True) if won == max(wins)]
        return (
            f"{listed(best)} {'makes' if len(best) == 1 else 'each make'} the fewest {self.cost.unit} "
            f"on {max(wins)} of the {counted(len(self.seeds), 'seed')} tried."
        )

    def _final(self) -> Findings:
        """Return the findings up to the first point that lacks a seed, which may yet change who leads."""
        points = takewhile(lambda x: self.seeds.get(x) == self.sweep.at(x).seeds(), self.sweep.points())
        return Findings(self.sweep, {x: self.samples[x] for x in points}, self.cost)

    def at_spot(self, spot: Spot, samples: Sequence[Sample]) -> Json:
        """Return the verdict and the totals at the slider's own value. `samples` are those of its trials."""
        race, *seeds = samples
        alone = Findings(self.sweep, {spot.x: seeds}, self.cost)
        final = self._final()
        is_within_final = len(self.lines) > 1 and spot.x <= max(final.seeds, default=-1)
        if self.slider.field == "seed":
            verdict = alone._verdict([spot.x])
            if len(self.lines) > 1 and len(final.seeds) == len(self.sweep.points()):
                verdict += f" {final._over_seeds()}"
        elif is_within_final:
            verdict = Findings(self.sweep, {**final.samples, spot.x: seeds}, self.cost).verdicts()[spot.x]
        else:
            verdict = alone._verdict([spot.x])
        return {
            "x": spot.x,
            "verdict": verdict + self._dissent(race, alone.leaders(spot.x), spot.scope),
            "totals": [fmean(line[spot.x]) if line else None for line in alone.lines],
        }

    def _dissent(self, race: Sample, leaders: tuple[int, ...], scope: str) -> str:
        """Say how the race ends, if other heaps win it than those of the verdict."""
        totals = {i: self.cost.of(counts) for i, counts in enumerate(race) if counts is not None}
        winners = _cheapest(totals)
        if len(totals) < 2 or winners == leaders:
            return ""
        which = f"the race, of {scope}," if scope else "this seed's race"
        who = listed(self.names[i] for i in winners)
        least, second, *_ = sorted(totals.values())
        if len(winners) > 1:
            return f" But {which} ends in a tie of {who}, at {least:,}."
        return f" But {which} goes to {who}, {least:,} to {second:,}."

    def chart(self, progress: float) -> Json:
        slider, by_size = self.slider, self.slider.field == "size"
        final = self if progress == 1 else self._final()
        verdicts = final.verdicts()
        crossed = [] if slider.field == "seed" else crossovers(final.lines, log=by_size)
        return {
            "key": slider.key,
            "label": slider.label,
            "unit": slider.unit,
            "range": (slider.stops[0], slider.stops[-1]),
            # Totals over four powers of ten would lie on top of each other.
            "perUnit": by_size,
            "measure": f"Total {self.cost.unit}",
            "xs": list(self.seeds),
            "names": self.names,
            "totals": [[fmean(line[x]) if x in line else None for x in self.seeds] for line in self.lines],
            "verdicts": [verdicts.get(x) for x in self.seeds],
            "crossovers": [(each.x, each.winner, self._named(each)) for each in crossed],
            "ordered": slider.field != "seed" and len(self.lines) > 1,
            "progress": progress,
        }

    def _named(self, crossover: Crossover) -> str:
        x = round(float(f"{crossover.x:.2g}"))  # It is interpolated, so two digits are all that it has.
        winner, loser = self.names[crossover.winner], self.names[crossover.loser]
        return f"near {x:,}{self.slider.unit}: {winner} overtakes {loser}"


def _span(low: int, high: int) -> str:
    return f"{low:,}" if low == high else f"{low:,} to {high:,}"
