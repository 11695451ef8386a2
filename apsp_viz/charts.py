"""The look that all Plotly charts share. Traces with no colour take the palette's from the app's theme."""

from __future__ import annotations

import html
from typing import Any, TypeAlias

import plotly.graph_objects as go

Figure: TypeAlias = Any  # Plotly has no type information.


def literal(text: str) -> str:
    """A user's text for Plotly, which reads some HTML, `%{…}` and `$…$`."""
    return html.escape(text, quote=False).replace("%", "&#37;").replace("$", "&#36;")


def figure(title: str, x: str, y: str, *, height: int = 320) -> Figure:
    font = {"size": 14}

    def axis(name: str) -> dict[str, Any]:
        return {"title": {"text": name, "font": font}, "tickfont": font, "automargin": True}

    return go.Figure(
        layout={
            "title": {"text": title, "font": {"size": 16}, "y": 1, "yanchor": "top", "pad": {"t": 12}},
            "xaxis": axis(x),
            "yaxis": axis(y),
            "font": font,
            "height": height,
            "margin": {"l": 10, "r": 10, "t": 70, "b": 10},
            "legend": {"orientation": "h", "y": 1, "yanchor": "bottom", "font": font},
            "hoverlabel": {"font": font},
        }
    )
