"""Charts of what each operation cost, under the player."""

from __future__ import annotations

from itertools import pairwise

import streamlit as st

from apsp_viz.charts import figure
from apsp_viz.exports.subjects import Heaps
from apsp_viz.player.packed import PackedRecording
from apsp_viz.ui.core.charts import chart

_DASHES = ("solid", "dash", "dot", "dashdot")
_MARKERS = ("circle", "square", "diamond", "x")


def show_costs(show: Heaps, packed: PackedRecording) -> None:
    """The charts are made only once they are asked for, since they would hold up the trees."""
    if not show.operations:
        return
    expander = st.expander("The cost of each operation", key="costs", on_change="rerun")
    if expander.open:
        with expander:
            _chart_costs(show, packed)


def _chart_costs(show: Heaps, packed: PackedRecording) -> None:
    total = figure("Comparisons so far", "operations done", "comparisons")
    each = figure("The cost of each operation", "operation", "comparisons")
    numbers, texts = list(range(1, len(show.operations) + 1)), list(map(str, show.operations))
    for title, dash, marker in zip(packed.samples[0], _DASHES, _MARKERS, strict=False):
        sums = [sample[title] for sample in packed.samples]
        common = {"x": numbers, "name": title, "hovertext": texts, "showlegend": True}
        total.add_scatter(y=sums, mode="lines", line={"dash": dash}, **common)
        costs = [after - before for before, after in pairwise([0, *sums])]
        each.add_scatter(
            y=costs,
            mode="lines+markers",
            line={"width": 1, "dash": dash},
            marker={"symbol": marker},
            **common,
        )
    for column, drawn in zip(st.columns(2), (total, each), strict=True):
        with column:
            chart(drawn)
    st.caption(
        "Amortization: one operation may cost much (right), but only after many that cost little, "
        "so the total (left) stays low."
    )
