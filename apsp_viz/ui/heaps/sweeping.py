"""Feeds the player what has been counted of the heaps' sweep."""

from __future__ import annotations

import streamlit as st

from apsp_viz.heaps.costs import COSTS
from apsp_viz.scenes.heaps.sweep import Spot
from apsp_viz.scenes.heaps.verdicts import Findings
from apsp_viz.ui.core.sweeping import counting, counting_spot, feed, has_rested


@st.fragment
def feed_sweep(spot: Spot, cost: str) -> None:
    """This is a fragment, so that asking for more counts does not run the page again."""
    of_sweep, of_spot = counting(spot.sweep), counting_spot(spot)
    samples, progress = of_sweep.look()
    findings = Findings(spot.sweep, samples, COSTS[cost])
    here = None  # the verdict at the slider's own value
    if has_rested(spot) or of_spot.is_done:
        spot_samples, spot_progress = of_spot.look()
        if spot_progress == 1:
            here = findings.at_spot(spot, spot_samples[spot.x])
    unfinished = progress < 1 or here is None
    feed(findings.chart(progress) | {"here": here}, unfinished, of_sweep, of_spot)
