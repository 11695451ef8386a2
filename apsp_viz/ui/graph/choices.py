"""The Graph page's generator and gallery, and the ways on from it: Explore, or a file."""

from __future__ import annotations

from functools import cache, partial
from typing import Any

import streamlit as st

from apsp_viz.files.reading import describe
from apsp_viz.files.recipes import parse_random_recipe, random_recipe
from apsp_viz.files.writers import WRITERS
from apsp_viz.graphs.examples import EXAMPLES
from apsp_viz.graphs.generators import KINDS, WEIGHTS
from apsp_viz.graphs.layout import place
from apsp_viz.graphs.limits import MAX_ARCS
from apsp_viz.solvers.catalog import ALGORITHMS, DEFAULT
from apsp_viz.solvers.run import refusal, suitable
from apsp_viz.ui.core import chosen_graph, state
from apsp_viz.ui.core.download import offer
from apsp_viz.ui.core.shell import PAGES
from apsp_viz.ui.core.state import controlled
from apsp_viz.ui.core.text import literal
from apsp_viz.ui.graph.edit_session import EXAMPLE, EditSession, Generator
from apsp_viz.ui.graph.recent import list_recent
from apsp_viz.ui.keeping import recent_graphs

_MAX_SEED = 999_999_999


def ways_on(session: EditSession) -> None:
    graph = session.graph
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="ways-on"):
        st.markdown(f"**{describe(graph)}**" if graph.n else "**No vertices yet**", width="stretch")
        with st.popover("Recent"):
            list_recent(session)
        huge = len(graph.edges) > MAX_ARCS
        why = f"A file holds up to {MAX_ARCS:,} arcs. Keep this page's address, which makes the graph again."
        with st.popover("Save", disabled=not graph.n or huge, help=why if huge else None):
            for writer in () if huge else WRITERS.values():
                name, data = f"graph{writer.extension}", partial(writer.write, graph)
                offer(writer.title, name, data, key=writer.title, width="stretch")
            st.caption("Each opens again unchanged.")
        # A button, not a link: text that is typed and not yet sent must be read before we leave.
        leaving = st.button("Run on Explore", type="primary", icon=":material/play_arrow:")
    mistyped = session.unread and not session.unread.is_overtaken
    if leaving and graph.n and not mistyped:
        _explore(session)
    elif leaving:
        st.toast(_what_is_missing(session))
    note = st.empty()  # always there, so that the tabs below keep their place
    if not chosen_graph.fits_in_link():
        copy = recent_graphs.find(state.get("graph") or "")
        stay = (
            "in this browser; save it to send it"
            if copy and copy.file
            else "while the server runs; save it to keep it"
        )
        note.caption(f"This graph is too large for a link. It stays {stay}.")


def _what_is_missing(session: EditSession) -> str:
    if session.source and session.source.choices:
        return "Say which graph you mean first."
    return "Mend the text first, or choose another graph." if session.graph.n else "Add a vertex first."


def _explore(session: EditSession) -> None:
    if not state.get("graph"):
        session.choose_recipe(EXAMPLE)
    address = state.address_of("Explore")
    if refusal(ALGORITHMS.get(address.get("algorithm", ""), DEFAULT), session.graph):
        address = {"v": address["v"], "graph": address["graph"], "algorithm": suitable(session.graph, 0).name}
    st.switch_page(PAGES["Explore"], query_params=address)


def generate_graph(session: EditSession) -> None:
    shown = _generator_of(session)
    session.generator = shown or session.generator
    kind, n, seed, weights = session.generator

    def make(**changed: Any) -> None:
        # From the session, not from this run of the page: another change may have come first.
        now = session.generator = session.generator._replace(**changed)
        session.choose_recipe(
            random_recipe(now.kind, min(now.n, KINDS[now.kind].most), now.seed, now.weights)
        )

    chosen_kind = KINDS[kind]
    bound = controlled("kind", kind, lambda new: make(kind=new))
    st.selectbox("Kind", list(KINDS), format_func=lambda name: KINDS[name].title, **bound)
    st.caption(literal(chosen_kind.line))
    left, right = st.columns(2)
    left.number_input("Vertices", 1, chosen_kind.most, **controlled("n", n, lambda new: make(n=new)))
    bound = controlled("seed", seed, lambda new: make(seed=new))
    right.number_input("Seed", 0, _MAX_SEED, disabled=not chosen_kind.takes_seed, **bound)
    if chosen_kind.takes_weights:
        bound = controlled("weights", weights, lambda new: make(weights=new))
        st.selectbox("Weights", list(WEIGHTS), format_func=lambda name: WEIGHTS[name].title, **bound)
    if not shown:
        st.button("Generate", on_click=make, width="stretch")
    elif chosen_kind.takes_seed:
        st.button("Generate another", on_click=make, kwargs={"seed": (seed + 1) % _MAX_SEED}, width="stretch")
    st.caption("The same settings always give the same graph. Undo brings back the one before.")


def _generator_of(session: EditSession) -> Generator | None:
    """Return the settings that made the graph on screen, if it was generated."""
    parsed = parse_random_recipe(session.recipe or "") if session.graph.n else None
    if not parsed:
        return None
    shown = Generator(*parsed)
    is_valid = shown.kind in KINDS and shown.weights in WEIGHTS and 1 <= shown.n <= KINDS[shown.kind].most
    return shown if is_valid else None


def pick_example(session: EditSession) -> None:
    for name, example in EXAMPLES.items():
        recipe = f"example:{name}"
        is_shown = recipe == (session.recipe or EXAMPLE) and session.graph.n
        key = f"example-{'shown' if is_shown else 'other'}-{name}"
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, key=key):
            st.image(_thumbnail(name), width=96)
            with st.container(gap=None):
                st.button(
                    literal(example.title), type="tertiary", on_click=session.choose_recipe, args=(recipe,)
                )
                st.caption(literal(example.line))


@cache
def _thumbnail(name: str) -> str:
    """Return a small SVG of an example, in colours that suit both themes."""
    graph = EXAMPLES[name].graph
    unit = place(graph)
    wide, high = (max(point[axis] for point in unit) for axis in (0, 1))
    scale = min(84 / wide, 44 / high)
    points = [(48 + (x - wide / 2) * scale, 28 + (y - high / 2) * scale) for x, y in unit]
    corners = [f"{x:.1f} {y:.1f}" for x, y in points]
    lines = "".join(
        f'<path d="M{corners[u]}L{corners[v]}" stroke="{"#e8630f" if weight < 0 else "#8791a3"}"/>'
        for u, v, weight in graph.edges
    )
    dotted = points if graph.n <= 40 else []  # A map's lines say it all.
    dots = "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.6" fill="#2b8fcc"/>' for x, y in dotted)
    width = 1.4 if dotted else 0.5
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 96 56" stroke-width="{width}">{lines}{dots}</svg>'
