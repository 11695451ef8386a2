"""The compact graph picker of the pages that run algorithms."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.files.reading import describe, read_bytes
from apsp_viz.files.recipes import parse_random_recipe, random_recipe
from apsp_viz.files.writers import to_json
from apsp_viz.graphs.examples import EXAMPLES
from apsp_viz.graphs.generators import KINDS
from apsp_viz.requests.form import Form
from apsp_viz.requests.graph_choice import GRAPH, graph_of
from apsp_viz.ui.core import chosen_graph, state
from apsp_viz.ui.core.computing import compute_aside
from apsp_viz.ui.core.download import offer
from apsp_viz.ui.core.request import GRAPH_NEWS, tell_of_graph
from apsp_viz.ui.core.shell import link_to
from apsp_viz.ui.core.text import complain, literal, sentence
from apsp_viz.ui.core.upload import graph_uploader
from apsp_viz.ui.keeping import recent_graphs
from apsp_viz.ui.runs.styles import list_style

_MOST_VERTICES = 100
_PAPERS_SIZES = (500, 1_000, 2_500)
_OPENINGS = "graphs opened"
_NOT_RANDOM = ("ford-worst-case", "reopen-worst-case")
_WORST_CASE_SIZE = 7  # Their runs grow exponentially.


def draw_graph_picker(
    form: Form, *, size: int = 16, papers_sizes: bool = True, draw_settings: Callable[[], None] | None = None
) -> None:
    """Draw the picker into the present toolbar. A random graph that is chosen there has `size` vertices.

    A page that has no menu of settings passes `draw_settings`, and they then share the picker's menu.
    """
    random = parse_random_recipe(form[GRAPH])
    _draw_list(form, random[0] if random else "", size)
    label = "Size, file or settings" if draw_settings else "Size or file"
    # A new key closes it, so that it does not cover the graph that was just opened.
    with st.popover(label, key=f"graph-popover-{st.session_state.get(_OPENINGS, 0)}"):
        if draw_settings is None:
            return _draw_menu(form, papers_sizes)
        left, right = st.columns(2, gap="medium", width=640)
        with left:
            _draw_menu(form, papers_sizes)
        with right:
            draw_settings()


def _draw_list(form: Form, random_kind: str, size: int) -> None:
    recipe = (state.get("graph") or "") if "graph" in form.link.values else ""
    is_own = bool(recipe) and chosen_graph.is_own(recipe)
    recent = {entry.recipe: entry.title for entry in recent_graphs.recent()}
    own = recipe if is_own else next(iter(recent), None)
    options = {"": "Example"}
    if own:
        options["own"] = "Your graph"
    # The browser knows an option by its title, so no two are alike.
    earlier = (each for each in recent if each != own)
    options |= {each: f"Earlier {number}: {recent[each]}" for number, each in enumerate(earlier, 1)}
    options |= {f"random:{name}": _title(name) for name in KINDS}
    options |= {f"example:{name}": entry.title for name, entry in EXAMPLES.items()}
    shown = recipe
    if is_own:
        shown = "own"
    elif recipe and random_kind:
        shown = f"random:{random_kind}"

    def switch(option: str) -> None:
        if (name := option.removeprefix("random:")) in KINDS:
            option = random_recipe(name, _WORST_CASE_SIZE if name in _NOT_RANDOM else size)
        chosen_graph.choose_recipe(own if option == "own" else option or None)

    bound = state.controlled("graph", shown, switch)
    width = 170 if is_own else 215  # Only such a graph has long names, which need the room.
    st.selectbox("Graph", list(options), format_func=options.__getitem__, width=width, **bound)
    st.html(list_style("Graph", 280))


def _draw_menu(form: Form, papers_sizes: bool) -> None:
    graph = graph_of(form)
    kind, n, seed, weights = parse_random_recipe(form[GRAPH]) or ("", 0, 0, "small")

    def regenerate(**changed: Any) -> None:
        # The address may be newer than the page that was drawn.
        now = parse_random_recipe(state.get("graph") or "") or (kind, n, seed, weights)
        fields: dict[str, Any] = dict(zip(("kind", "n", "seed", "weights"), now, strict=True))
        chosen_graph.choose_recipe(random_recipe(**fields | changed))

    link_to("Graph", "Draw, paste or adjust a graph →")
    graph_uploader(_opened, tell_of_graph, labelled=True)
    st.caption(f"On screen: {describe(graph)}.")
    if kind in KINDS:
        most = max(n, min(KINDS[kind].most, _MOST_VERTICES))
        st.slider("Vertices", 1, most, **state.controlled("n", n, lambda new: regenerate(n=new)))
    if papers_sizes:
        _offer_papers_sizes(seed)
    if kind in KINDS and kind not in _NOT_RANDOM:
        bound = state.controlled("seed", seed, lambda new: regenerate(seed=new))
        st.number_input("Seed", 0, 999_999_999, **bound)
    if not chosen_graph.fits_in_link():
        offer("Save it: too large for a link", "graph.json", partial(to_json, graph))
    link_to("Explore", "Paint a grid or a maze →", paint="1")


def _close() -> None:
    st.session_state[_OPENINGS] = st.session_state.get(_OPENINGS, 0) + 1


def _offer_papers_sizes(seed: int) -> None:
    def choose(n: int) -> None:
        chosen_graph.choose_recipe(random_recipe("complete", n, seed, "large"))
        _close()

    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Complete, at the papers' sizes", width="content")
        for n in _PAPERS_SIZES:
            st.button(f"{n:,}", key=f"papers-{n}", on_click=choose, args=(n,))


def report_picking() -> None:
    """Say once, under the toolbar, what went wrong with a file or a link, or what had to be guessed."""
    problem, guesses = st.session_state.pop(GRAPH_NEWS, (None, ()))
    if problem:
        complain(problem)
    elif guesses:
        st.info(literal(f"{' '.join(guesses)} To read it otherwise, open the file on the Graph page."))


def _title(kind: str) -> str:
    return KINDS[kind].title if kind in _NOT_RANDOM else f"Random: {KINDS[kind].title.lower()}"


def _opened(data: bytes, name: str, coordinates: bytes | None) -> None:
    _close()
    try:
        reading = compute_aside(
            None, partial(read_bytes, data, name, coordinates=coordinates), "Reading the file"
        )
    except InputError as error:
        return tell_of_graph(f"Cannot open {name}: {error}. The previous graph stays")
    chosen_graph.choose_graph(reading.graph)
    tell_of_graph(None, reading.guesses)
    st.toast(
        sentence(" ".join(line for line in reading.notices if line not in reading.guesses)), duration="long"
    )
