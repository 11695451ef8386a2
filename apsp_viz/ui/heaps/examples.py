"""Finds a named step, such as a cascade, in the present work or in a short example."""

from __future__ import annotations

from collections.abc import Mapping

import streamlit as st

from apsp_viz.heaps.catalog import COMPARING, VARIANTS
from apsp_viz.requests.form import Form
from apsp_viz.requests.heaps import NAMES
from apsp_viz.scenes.heaps.examples import EXAMPLES
from apsp_viz.scenes.heaps.scene import MAX_HEAPS
from apsp_viz.ui.core import state
from apsp_viz.ui.core.computing import compute_aside
from apsp_viz.ui.core.player import open_on
from apsp_viz.ui.core.request import order_of, page_form

JUMPS = "Heaps.jumps"


def offer_examples(form: Form, found: Mapping[str, int]) -> None:
    """Jump to a step in this work or, if it is not there, change to a short example of it."""

    def go(name: str | None) -> None:
        if name is None:
            return
        st.session_state[JUMPS] = st.session_state.get(JUMPS, 0) + 1
        if name in found:
            return open_on(found[name])
        example = EXAMPLES[name]
        wanted = dict.fromkeys((example.heap, *form[NAMES]))
        # Few examples have the monotone keys that buckets need.
        kept = [each for each in wanted if each == example.heap or VARIANTS[each][0] in COMPARING]
        state.put(heaps=kept[:MAX_HEAPS], intro=None, work="example", example=name, sandbox=None, then=None)
        order = order_of(page_form(with_graph=False))
        open_on(compute_aside(("example", order.text), order.shown, "Recording").examples[name])

    st.selectbox(
        "Show me a step",
        list(EXAMPLES),
        index=None,
        format_func=lambda name: EXAMPLES[name].title,
        placeholder="A cascade, a carry, a fold…",
        **state.controlled("show", None, go),
    )
