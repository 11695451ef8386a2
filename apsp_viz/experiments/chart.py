"""A chart as data. Every series says whether it was measured, published or derived from theory."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from apsp_viz.experiments.rows import PUBLISHED, Row, grouped


@dataclass(frozen=True)
class Series:
    role: Literal["measured", "published", "theory"]
    name: str
    x: Sequence[Any]
    y: Sequence[float]
    error: Sequence[float | None] = ()  # one standard deviation
    colour: int = 0  # a published series has the colour of the measured one that it stands beside
    stacked: bool = False  # a part of a total: an area on top of the stacked series before it


@dataclass(frozen=True)
class Chart:
    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    source: str = ""  # of the published series
    log: Literal["", "x", "y", "xy"] = ""
    bars: bool = False
    if_empty: str = "Nothing has been measured for this view."

    @property
    def is_empty(self) -> bool:
        return all(series.role != "measured" for series in self.series)


def lines(rows: list[Row], by: str, x: str, y: str, titles: Mapping[Any, str]) -> list[Series]:
    """Return a `pair` of series for each value of the column `by`."""
    series = []
    for (name,), group in grouped(rows, by).items():
        series += pair(group, x, y, titles[name], list(titles).index(name))
    return series


def pair(rows: list[Row], x: str, y: str, name: str, colour: int) -> list[Series]:
    """Return the measured series of the column `y`, and the published one where there is one."""
    series = []
    roles: dict[Literal["measured", "published"], str] = {"measured": y, "published": PUBLISHED + y}
    for role, column in roles.items():
        known = [row for row in rows if row.get(column) is not None]
        if known:
            xs, ys = [row[x] for row in known], [row[column] for row in known]
            errors = [row.get(f"{column}_sd") for row in known]
            series.append(Series(role, name, xs, ys, errors, colour))
    return series


def theory(name: str, rows: list[Row], x: str, value: Callable[[Any], float]) -> Series:
    xs = sorted({row[x] for row in rows})
    return Series("theory", name, xs, [value(each) for each in xs])


def growth(name: str, rows: list[Row], y: str, order: Callable[[int], float]) -> Series:
    """An order of growth has no constant, so its curve goes through the least measure at the largest n."""
    anchor = min(rows, key=lambda row: (-row["n"], row[y]))
    return theory(f"{name}, scaled", rows, "n", lambda n: anchor[y] * order(n) / order(anchor["n"]))
