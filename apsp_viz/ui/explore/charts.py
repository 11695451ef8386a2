"""The shape of a whole run, under the player, for reading off figures."""

from __future__ import annotations

from functools import lru_cache, partial

import streamlit as st

from apsp_viz.charts import Figure, figure
from apsp_viz.player.packed import PackedRecording
from apsp_viz.ui.core.charts import chart, once_in_sight

_HEIGHT = 300
_MOST_POINTS = 2_500
_WORK = {
    "scans": "in scans",
    "heap_comparisons": "in the heap",
    "updates": "in updates",
    "relaxations": "on arcs",
}
_DASHES = ("solid", "longdash", "dot", "dashdot")
_EXPECTED = {"dash": "dash", "width": 1.5, "color": "#8791a3"}


def show_run_charts(packed: PackedRecording, x_title: str) -> None:
    once_in_sight(partial(_draw_charts, packed, x_title), _HEIGHT)


def _draw_charts(packed: PackedRecording, x_title: str) -> None:
    figures = run_figures(packed, x_title)
    for first in range(0, len(figures), 3):
        for column, each in zip(st.columns(min(3, len(figures))), figures[first : first + 3], strict=False):
            with column:
                chart(each)


def _thinned(samples: list[dict[str, float]]) -> list[tuple[int, dict[str, float]]]:
    """Each round with its number. Of very many, the last and those with the fullest heap around them."""
    rounds = list(enumerate(samples, 1))
    if len(rounds) <= _MOST_POINTS:
        return rounds
    *earlier, last = rounds
    stride = 1 + len(earlier) // _MOST_POINTS
    groups = (earlier[at : at + stride] for at in range(0, len(earlier), stride))
    return [*(max(group, key=lambda each: each[1].get("heap_size", 0)) for group in groups), last]


@lru_cache(maxsize=32)
def run_figures(packed: PackedRecording, x_title: str) -> list[Figure]:
    rounds = _thinned(packed.samples)
    present = {name for _, sample in rounds for name, value in sample.items() if value}
    numbers = [number for number, _ in rounds]

    def plot(title: str, y_title: str, series: dict[str, str], missing: int | None = 0) -> Figure:
        drawn = figure(title, x_title, y_title, height=_HEIGHT)
        mode = "lines+markers" if len(rounds) <= 40 else "lines"
        for (key, name), dash in zip(series.items(), _DASHES, strict=False):
            values = [sample.get(key, missing) for _, sample in rounds]
            drawn.add_scatter(x=numbers, y=values, name=name, mode=mode, line={"dash": dash})
        for key in present & {f"expected_{key}" for key in series}:
            values = [sample.get(key) for _, sample in rounds]
            name = (
                "expected; the heap's part is our estimate" if key == "expected_comparisons" else "expected"
            )
            drawn.add_scatter(x=numbers, y=values, name=name, mode="lines", line=_EXPECTED)
        return drawn.update_yaxes(rangemode="tozero").update_layout(hovermode="x unified")

    figures = []
    from_above = "round_scans" in present
    if from_above:
        read = "Scans" if "scans" in present else "Arcs read"
        for title, key in ((read, "round_scans"), ("Draws", "round_draws")):
            each = plot(f"{title} for each join", title.lower(), {key: "this run"})
            figures.append(each.update_yaxes(type="log", dtick=1))
    if "heap_size" in present:
        figures.append(plot("Heap size", "most vertices during the round", {"heap_size": "heap size"}))
    if "scans" in present:
        when = "share after the round" if from_above else "share at the round's last draw"
        share = plot("Clean candidates", when, {"clean_share": "clean"}, None)
        figures.append(share.update_yaxes(tickformat=".0%", hoverformat=".1%", range=[0, 1.05]))
    if "comparisons" in present:
        if from_above:
            figures.append(plot("Comparisons so far", "comparisons", {"comparisons": "this run"}))
        parts = {key: name for key, name in _WORK.items() if key in present}
        work = plot("Where the work goes", "comparisons so far", parts or {"comparisons": "all"})
        figures.append(work.update_layout(showlegend=True))
    return figures
