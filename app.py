"""The home page."""

import streamlit as st

from apsp_viz.requests import home
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.ui.core.player import play
from apsp_viz.ui.core.request import order_of, page_form, recorded
from apsp_viz.ui.core.shell import HOME, link_to, page


def welcome() -> None:
    st.markdown(
        f"Play {len(ALGORITHMS)} algorithms forwards and backwards, on our graphs or on yours. "
        "Every step has a picture, a line of pseudocode and a sentence that says why."
    )
    with st.container(key="ways-in"):
        link_to("Lessons", "**I am learning this.** Start with Dijkstra's algorithm →", lesson="dijkstra")
        link_to("Explore", "**I teach it.** Project a run, or save it as slides →")
        link_to(HOME, "**I want the research.** See three faster ideas race →", race="1")


def introduce_the_race() -> None:
    st.header("Must every road be read?")
    st.markdown(
        f"{home.RACE_SIZE} towns each have a road to every other, of random length. To find the distances from one "
        "town, Dijkstra's algorithm reads every road. These three get each town's roads sorted, shortest first, and "
        "read only as far down each list as they must. Reading one road is a *scan*."
    )


def explain_the_race() -> None:
    st.markdown(
        "*S* is the set of towns whose distance is known. Each has a bar that shows how far its list has been read. "
        "The road at the bar's tip is *clean* if it leads out of S, and *dirty* if not. A *draw* takes the best of "
        "these roads from a heap, and is wasted on a dirty one."
    )
    st.markdown(
        "**Dantzig** *purges* each town that joins S: all lists skip the roads to it, so they are read far. **Spira** "
        "skips none, and wastes draws. **Moffat and Takaoka** purge up to the *critical point*, and then stop."
    )
    with st.container(key="ways-in"):
        link_to("Lessons", "**Follow the idea.** See it on a small graph first →", lesson="spira-dantzig")
        link_to("Lessons", "**Meet the heaps.** From the binary to the dimensional →", lesson="binary-heap")
        link_to("Experiments", "**Check the papers.** Repeat their experiments →")


with page(HOME):
    form = page_form(with_graph=False)
    # shell.css puts the picture beside the two others, or on a phone between them.
    with st.container(key="home"):
        opening, picture = st.container(), st.container()
        words = st.container(key="race-words" if form[home.RACE] else "welcome")
    if form[home.RACE]:
        with opening:
            introduce_the_race()
        with words:
            explain_the_race()
    else:
        opening.header("See why shortest-path algorithms work")
        with words:
            welcome()
    with picture:
        shown = recorded(order_of(form))
        play(shown.packed, autoplay=True, step=shown.step, hidden=list(shown.hidden), link=False, bare=True)
