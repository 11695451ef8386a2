"""Plotly's charts on a page. Those below a player wait until the visitor has scrolled to them.

Loading Plotly stalls a browser for over a second, which would hold up the first frame or the first steps. So an empty
box stands in their place, with a component that reports when it comes into sight (lookout.js).
"""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import streamlit as st

from apsp_viz.charts import Figure
from apsp_viz.ui.core import reruns
from apsp_viz.ui.core.component import mount

WANTED = "charts wanted"  # It holds for the rest of the session, as the browser then has Plotly.


def chart(figure: Figure, key: str | None = None) -> None:
    st.plotly_chart(figure, key=key, config={"displayModeBar": False})


@st.fragment
def once_in_sight(draw_charts: Callable[[], None], height: int) -> None:
    """Draw charts that take this many pixels. A page may call this once."""
    reruns.rerun_if_outdated()
    if st.session_state.get(WANTED):
        return draw_charts()
    with st.container(height=height, border=False, key="awaiting-charts"):
        mount("lookout", Path(__file__).with_name("lookout.js"), "lookout", None, seen=_want_charts)


def _want_charts(_seen: object) -> None:
    st.session_state[WANTED] = True
