"""A distance matrix as a heat map and as CSV."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence

import plotly.graph_objects as go

from apsp_viz.charts import Figure, figure, literal
from apsp_viz.exact import INF, show, spell
from apsp_viz.files.parsing.rows import inert
from apsp_viz.graphs.labels import isolated
from apsp_viz.solvers.answer import Tree

MOST_TICKS = 30
MOST_CHARACTERS = 64  # of numbers written across one row
HEIGHT = 560  # px, of the heat map


def heat_map(labels: Sequence[str], trees: Sequence[Tree], pair: tuple[int, int]) -> Figure:
    """A pair with no path is left blank. The chosen pair is outlined."""
    n, names = len(labels), [literal(label) for label in labels]
    texts = [[show(d) for d in tree.distances] for tree in trees]
    written = n * (1 + max(len(text) for row in texts for text in row)) <= MOST_CHARACTERS
    chart = figure("Distances", "to", "from", height=HEIGHT)
    # The axes count vertices, because Plotly would take a label such as 7 for a number.
    chart.add_trace(
        go.Heatmap(
            z=[[None if d == INF else float(d) for d in tree.distances] for tree in trees],
            text=texts,
            texttemplate="%{text}" if written else None,
            textfont={"size": 14},
            hovertext=[[f"{isolated(u)} → {isolated(v)}" for v in names] for u in names],
            hovertemplate="%{hovertext}: %{text}<extra></extra>",
            colorscale="Cividis",
            colorbar={"tickfont": {"size": 14}},
            xgap=2 * written,
            ygap=2 * written,
        )
    )
    ticks = list(range(0, n, -(-n // MOST_TICKS)))
    short = [literal(labels[v] if len(labels[v]) <= 16 else labels[v][:15] + "…") for v in ticks]
    axis = {"tickvals": ticks, "ticktext": short, "showgrid": False, "zeroline": False}
    chart.update_layout(xaxis=axis, yaxis=axis | {"autorange": "reversed"}, margin={"t": 40})
    row, column = pair
    corners = {"x0": column - 0.5, "x1": column + 0.5, "y0": row - 0.5, "y1": row + 0.5}
    chart.add_shape(type="rect", line={"color": "#ff6a1a", "width": 4}, **corners)
    return chart


def matrix_csv(labels: Sequence[str], trees: Sequence[Tree]) -> bytes:
    """Exact numbers, and inf for no path. An apostrophe keeps a spreadsheet from running a label."""
    names = [inert(label) for label in labels]
    text = io.StringIO()
    rows = ([name, *map(spell, tree.distances)] for name, tree in zip(names, trees, strict=True))
    csv.writer(text).writerows([["", *names], *rows])
    # Excel needs the byte-order mark to read anything but ASCII.
    return text.getvalue().encode("utf-8" if all(map(str.isascii, names)) else "utf-8-sig")
