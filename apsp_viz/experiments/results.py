"""Observations folded into rows of means, with the published figures in columns of their own."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from statistics import fmean
from typing import Any, Protocol

from apsp_viz.experiments.chart import Chart
from apsp_viz.experiments.rows import PUBLISHED, Plan, Row, Trial, grouped, largest
from apsp_viz.solvers.run import Run

# Among a study's published figures: the main measure, by the program of the method's own authors.
REFERENCE = "reference"
_HEADINGS = {"n": "n", "k": "k", REFERENCE: "Reference program", "decrease_keys": "Decrease-keys"}
_SPREADS = ("_sd", "_min", "_max", "_cv")  # the endings of the columns that describe a measure's spread
_CLOSE = 0.05


class Study(Protocol):
    """A module of `studies`. Its trials import the kernels, so only the workers load Numba."""

    KEYS: tuple[str, ...]  # the columns that name a row; the others are measured, the main one first
    TITLES: Mapping[str, str]  # for people: of the values in those columns, and of the study's own measures
    REMARKS: str  # how it counts, and the likely reasons for differences from the paper

    def trials(self, plan: Plan) -> Iterable[Trial]: ...
    def published(self, row: Row) -> Mapping[str, float]: ...
    def charts(self, results: Results) -> Sequence[Chart]: ...
    def verdict(self, results: Results) -> str: ...
    def example(self, plan: Plan) -> Run: ...


@dataclass(frozen=True)
class Results:
    study: Study
    plan: Plan
    observations: list[Row]  # each has the study's keys, "sample", and what was measured

    @cached_property
    def rows(self) -> list[Row]:
        """There is a row for each combination of the study's keys."""
        groups = grouped(self.observations, *self.study.KEYS)
        return [self._row(key_values, samples) for key_values, samples in groups.items()]

    def _row(self, key_values: tuple[Any, ...], samples: list[Row]) -> Row:
        """Give each measure its mean and its standard deviation, and the main one also its range and relative spread."""
        keys = self.study.KEYS
        row: Row = dict(zip(keys, key_values, strict=True)) | {"samples": len(samples)}
        measures = [measure for measure in samples[0] if measure not in (*keys, "sample")]
        columns = {measure: [each[measure] for each in samples] for measure in measures}
        row |= {measure: fmean(values) for measure, values in columns.items()}
        row |= {f"{measure}_sd": _deviation(values) for measure, values in columns.items()}
        main = measures[0]
        row |= {f"{main}_min": min(columns[main]), f"{main}_max": max(columns[main])}
        row[f"{main}_cv"] = _in_percent_of(row[main], row[f"{main}_sd"])
        for key, value in self.study.published(row).items():
            row[key if key == REFERENCE else PUBLISHED + key] = value
        return row

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(column for row in self.rows for column in row))

    def csv(self) -> str:
        text = io.StringIO()
        writer = csv.DictWriter(text, ["seed", *self.columns], lineterminator="\n")
        writer.writeheader()
        writer.writerows(row | {"seed": self.plan["seed"]} for row in self.rows)
        return text.getvalue()

    def brief(self) -> list[dict[str, str]]:
        """Return the rows for people: the means, and the published figures with their differences."""
        columns = self.columns
        own = [
            column for column in columns if not column.endswith(_SPREADS) and not column.startswith(PUBLISHED)
        ]
        table = []
        for row in self.rows:
            cells = {}
            for column in own:
                cells[column] = spelled(row.get(column))
                if PUBLISHED + column in columns:
                    cells[PUBLISHED + column] = _published_cell(row, column)
            table.append(cells)
        return table

    def titled(self) -> list[dict[str, str]]:
        """Return the brief rows with titles in place of the names that the command line and the files use."""
        titles, keys = self.study.TITLES, self.study.KEYS
        return [
            {
                self._heading(column): titles.get(cell, cell) if column in keys else cell
                for column, cell in row.items()
            }
            for row in self.brief()
        ]

    def _heading(self, column: str) -> str:
        if column.startswith(PUBLISHED):
            return f"{self._heading(column.removeprefix(PUBLISHED))}, published"
        if column in self.study.KEYS:
            return _HEADINGS.get(column, column.capitalize())
        return self.study.TITLES.get(column) or _HEADINGS.get(column, column.capitalize())

    def _named(self, key: str, value: Any) -> str:
        return self.study.TITLES[value] if isinstance(value, str) else f"{key} = {value:,g}"

    def agreement(self) -> str:
        """Say how the main measure compares with the published one."""
        gaps = []
        for row in self.rows:
            main = next(column for column in row if f"{column}_min" in row)  # Only that one has a range.
            if PUBLISHED + main in row:
                gaps.append((gap(row, main), row))
        if not gaps:
            return "No published figure has these settings."
        worst, row = max(gaps, key=lambda pair: abs(pair[0]))
        close = sum(abs(difference) <= _CLOSE for difference, _ in gaps)
        place = ", ".join(self._named(key, row[key]) for key in self.study.KEYS)
        words = (
            f"Within {_CLOSE:.0%} of the published figure: {close} of {len(gaps)}. "
            f"The widest gap is {worst:+z.1%}, at {place}."
        )
        if REFERENCE in row:
            words += f" There the reference program makes {spelled(float(row[REFERENCE]))}."
        return words


def gap(row: Row, measure: str) -> float:
    return float(row[measure] / row[PUBLISHED + measure] - 1)


def _published_cell(row: Row, measure: str) -> str:
    known = row.get(PUBLISHED + measure)
    return f"{spelled(known)} ({gap(row, measure):+z.1%})" if known else ""


def spelled(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 1000 else f"{Decimal(f'{value:.4g}'):f}"
    return "" if value is None else str(value)


def winner(
    observations: list[Row],
    by: str,
    measure: str,
    titles: Mapping[Any, str],
    unit: str = "comparisons",
    on: str = "",
) -> str:
    """Say who has the least mean at the largest n, by how much, and on how many of the same samples.

    The rivals are the values of the column `by`. Only samples that all of them have finished are counted.
    """
    samples = list(grouped(largest(observations), "sample").values())
    rivals = max(map(len, samples))
    samples = [sample for sample in samples if len(sample) == rivals]
    groups = grouped((each for sample in samples for each in sample), by)
    means = [(fmean(each[measure] for each in group), name) for (name,), group in groups.items()]
    (least, first), *others = sorted(means)
    n = max(each["n"] for each in observations)
    opening = f"{on}, at n = {n:,}" if on else f"At n = {n:,}"
    cost = f"{spelled(least)} {unit}"
    if not others:
        return f"{opening}: {titles[first]} takes {cost}."
    runner_up, second = others[0]
    if runner_up == least:
        return f"{opening}: {titles[first]} and {titles[second]} tie at {cost}."
    wins = sum(min(sample, key=lambda each: each[measure])[by] == first for sample in samples)
    record = f", and is best on {wins} of {len(samples)} graphs" if len(samples) > 1 else ""
    verb = "wins" if 2 * wins > len(samples) else "leads on average"
    margin = f"{1 - least / runner_up:.1%} less than {titles[second]}"
    return f"{opening}: {titles[first]} {verb} with {cost}, {margin}{record}."


def _in_percent_of(mean: float, deviation: float | None) -> float | None:
    if not deviation:
        return deviation
    return 100 * deviation / abs(mean) if mean else None


def _deviation(values: list[float]) -> float | None:
    if len(values) < 2:
        return None
    mean = fmean(values)
    return math.sqrt(math.fsum((value - mean) ** 2 for value in values) / (len(values) - 1))
