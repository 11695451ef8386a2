"""Charts in Plotly: measured is filled and joined, published is hollow, theory is grey and dashed."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import cycle
from typing import Any

from apsp_viz.charts import Figure, figure
from apsp_viz.experiments.chart import Chart, Series
from apsp_viz.experiments.results import spelled

_GREY = "#8791a3"  # reads on light and on dark
_MOST_TICKS = 8  # Up to so many values of x get a tick each.
_SYMBOLS = (
    "circle",
    "square",
    "triangle-up",
    "cross",
    "triangle-down",
    "x",
    "star",
    "hexagon",
    "hourglass",
    "bowtie",
    "pentagon",  # One more than there are colours, so that a colour comes round with another symbol.
)


def draw(chart: Chart, colours: Sequence[str], height: int = 460) -> Figure:
    drawn = figure("", chart.x_title, chart.y_title, height=height)
    dashes = cycle(("dash", "dot", "dashdot"))
    theory_first = sorted(chart.series, key=lambda each: each.role != "theory")
    for series in theory_first:
        colour = colours[series.colour % len(colours)]
        if chart.bars:
            drawn.add_bar(**_trace(series, colour), marker=_fill(series, colour))
        elif series.role == "theory":
            # It is wide, so that it shows beside a measured line that follows it.
            line = {"color": _GREY, "dash": next(dashes), "width": 5}
            drawn.add_scatter(**_trace(series, _GREY), mode="lines", line=line, opacity=0.55)
        elif series.stacked:
            drawn.add_scatter(
                **_trace(series, colour), mode="lines", stackgroup="parts", line={"color": colour, "width": 0}
            )
        elif series.role == "published":
            drawn.add_scatter(**_trace(series, colour), mode="markers", marker=_diamond(colour))
        else:
            marker = {"color": colour, "size": 9, "symbol": _SYMBOLS[series.colour % len(_SYMBOLS)]}
            drawn.add_scatter(**_trace(series, colour), mode="lines+markers", marker=marker)
    if any(series.role == "published" for series in chart.series):
        # One entry of the legend stands for all that was published, and hides it all when clicked.
        entry = {"x": [None], "y": [None], "name": f"Published: {chart.source}", "legendgroup": "published"}
        if chart.bars:
            hatched = next(series for series in chart.series if series.role == "published")
            drawn.add_bar(**entry, marker=_fill(hatched, _GREY), offsetgroup=f"published {hatched.name}")
        else:
            drawn.add_scatter(**entry, mode="markers", marker=_diamond(_GREY))
    drawn.update_layout(legend_traceorder="normal", showlegend=True, margin_t=12, uirevision=chart.title)
    xs = sorted({x for series in chart.series for x in series.x})
    if not chart.bars and ("x" in chart.log or len(xs) <= _MOST_TICKS):
        drawn.update_xaxes(tickvals=xs, ticktext=[f"{x:,g}" for x in xs])
    if "x" in chart.log:
        drawn.update_xaxes(type="log")
    if "y" in chart.log:
        ticks = _log_ticks([y for series in chart.series for y in series.y if y > 0] or [1])
        drawn.update_yaxes(type="log", tickvals=ticks, ticktext=[spelled(tick) for tick in ticks])
    return drawn


def _log_ticks(values: list[float]) -> list[float]:
    """Plotly's own labels between the powers of ten are too small to project."""
    low, high = math.floor(math.log10(min(values))), math.ceil(math.log10(max(values)))
    leading = (1,) if high - low > 3 else (1, 2, 5)
    return [digit * 10.0**power for power in range(low, high + 1) for digit in leading]


def _trace(series: Series, colour: str) -> dict[str, Any]:
    published = series.role == "published"
    label = f"{series.role.capitalize()}: {series.name}"
    trace = {
        "x": list(series.x),
        "y": list(series.y),
        "name": series.name if series.role == "measured" else label,
        "hovertemplate": f"{label}<br>%{{x}}: %{{y:,.4~r}}<extra></extra>",
        "showlegend": not published,
        "legendgroup": "published" if published else None,
        "legendrank": 1 if series.role == "measured" else 2000,
        "offsetgroup": f"{series.role} {series.name}",
    }
    if any(series.error):
        width = 0 if published else 5
        trace["error_y"] = {"array": list(series.error), "color": colour, "thickness": 1.3, "width": width}
    return trace


def _diamond(colour: str) -> dict[str, Any]:
    return {"symbol": "diamond-open", "size": 17, "color": colour, "line": {"width": 2.2}}


def _fill(series: Series, colour: str) -> dict[str, Any]:
    if series.role == "measured":
        return {"color": colour}
    return {"color": colour, "pattern": {"shape": "/"}, "line": {"color": colour, "width": 1.5}}
