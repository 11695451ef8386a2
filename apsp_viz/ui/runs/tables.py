"""Below a player: the run's trace table, and the check of a student's own."""

from __future__ import annotations

from typing import Any, NamedTuple

import streamlit as st

from apsp_viz.checking import marked
from apsp_viz.checking.assumptions import unstated_in
from apsp_viz.checking.catalog import can_be_checked, has_hand_trace
from apsp_viz.checking.check import check_form, check_table
from apsp_viz.checking.form import MAX_VERTICES_FILLED, blank_form, hint_for
from apsp_viz.checking.replay import frame_of, run_as_in
from apsp_viz.checking.verdict import Verdict
from apsp_viz.errors import InputError
from apsp_viz.exports.animation import table_file
from apsp_viz.exports.course_table import table_in
from apsp_viz.exports.table_writers import to_html
from apsp_viz.requests.graph_choice import SOURCE
from apsp_viz.requests.packed import Order
from apsp_viz.scenes.record import record
from apsp_viz.solvers.run import Run
from apsp_viz.ui.core import state
from apsp_viz.ui.core.computing import compute_aside, compute_once
from apsp_viz.ui.core.download import offer
from apsp_viz.ui.core.player import go_to_step
from apsp_viz.ui.core.text import complain, literal, sentence
from apsp_viz.ui.keeping.recent_graphs import likeness
from apsp_viz.ui.keeping.store import Shelf, name_for, text_of

MAX_CELLS_SHOWN, MAX_TYPED, MOST_MISTAKES_TOLD = 6_000, 150_000, 12

_FORMS = {"plain": "Distances alone", "course": "As in a course"}
_STYLE = """<style>
.trace-frame { max-height: 28rem; overflow: auto; }
.trace { border-collapse: collapse; text-align: center; white-space: nowrap; font-variant-numeric: tabular-nums; }
.trace th, .trace td { padding: 0.15rem 0.7rem; border-bottom: 1px solid #8884; }
.trace .block td { border-top: 2px solid #888; }
.trace b { padding: 0 0.3rem; border-radius: 0.25rem; background: #009e7333; }
</style>"""
# A link to the section opens it too. Streamlit's expander has no address of its own.
_CHECK_ANCHOR = """<div id="check"></div><script>
window.opensCheck ??= (event) => {
  if (!event.target.closest?.('a[href$="#check"]')) return;
  document.querySelector(".st-key-check-table details:not([open]) summary")?.click();
};
document.addEventListener("click", window.opensCheck, true);
</script>"""
_TYPING = "<style>[class*=st-key-own-text] textarea { font-family: monospace; white-space: pre; }</style>"


def offer_tables(order: Order, runs: tuple[Run, ...]) -> None:
    if (table := st.expander("Trace table", key="trace table", on_change="rerun")).open:
        with table:
            form = _pick_form(runs)
            for side, run in enumerate(runs):
                number = f"-{side + 1}" if side else ""
                _show_table(order, side, run, form, f"{run.algorithm.name}-trace{number}")
    if len(runs) == 1 and can_be_checked(runs[0]):
        st.html(_CHECK_ANCHOR, unsafe_allow_javascript=True)
        if (check := st.expander("Check my table", key="check table", on_change="rerun")).open:
            with check:
                _check_own(order, runs[0])


def _pick_form(runs: tuple[Run, ...]) -> str:
    if not all(has_hand_trace(run) and run.algorithm.traits.hand_trace != "pivots" for run in runs):
        return "plain"
    with st.container(horizontal=True, vertical_alignment="center", gap="large"):
        form = st.radio(
            "Form",
            list(_FORMS),
            format_func=_FORMS.__getitem__,
            horizontal=True,
            label_visibility="collapsed",
        )
        if len(runs) == 1 and runs[0].algorithm.traits.hand_trace == "nearest":
            is_on = runs[0].settings.heap_options.ties == "alphabetical"
            switch = state.controlled(
                "alphabetical", is_on, lambda on: state.put(ties="alphabetical" if on else None)
            )
            st.toggle("Alphabetical on ties", **switch)
    return form


def _table(run: Run, form: str) -> tuple[str, str]:
    """Return the table's markup, or nothing if it is too large to read, and the words that go with it."""
    table = table_in(form, run)
    if len(table.rows) * len(table.vertices) > MAX_CELLS_SHOWN:
        return "", f"{table.title}: with {len(table.rows):,} rows, the table is offered only as a file."
    about = "A row shows the distances when its round has ended, with those that changed in bold."
    return to_html(table), f"{table.title}. {about} {table.remark}".strip()


def _show_table(order: Order, side: int, run: Run, form: str, name: str) -> None:
    try:
        markup, words = compute_once(
            ("trace table", order.text, side, form), lambda: _table(run, form), "Making the table"
        )
    except InputError as error:
        st.info(sentence(error))
        return
    st.caption(sentence(words))
    if markup:
        st.html(f'{_STYLE}<div class="trace-frame" tabindex="0">{markup}</div>')
    with st.container(horizontal=True):
        offer("Table as CSV", f"{name}.csv", lambda: table_file(run, ".csv", form))
        offer("Table as LaTeX", f"{name}.tex", lambda: table_file(run, ".tex", form))


class _OwnTable(NamedTuple):
    text: str
    cells: dict[str, list[str]]
    checked: str = ""  # what Check was last pressed on


def _parse(value: Any) -> _OwnTable:
    cells = {name: list(map(text_of, column)) for name, column in dict(value["cells"]).items()}
    return _OwnTable(text_of(value["text"]), cells, text_of(value["checked"]))


_OWN_TABLES = Shelf("table", 20, _parse)


def _check_own(order: Order, run: Run) -> None:
    """Each entry is kept as it is made, so that a table half done outlasts a reload."""
    source = None if run.source is None else run.graph.labels[run.source]
    name = name_for(likeness(run.graph, weights=True), run.graph.labels, run.algorithm.name, source)
    can_be_filled = run.graph.n <= MAX_VERTICES_FILLED
    empty = _empty(run) if can_be_filled else {}
    kept = _OWN_TABLES.get(name) or _OwnTable("", empty)
    own = kept if _shape(kept.cells) == _shape(empty) else kept._replace(cells=empty)
    ways = ["Fill it in", "Paste it"] if can_be_filled else ["Paste it"]
    # A widget keeps its own value, and would write that over a table that has since come from storage. So such a
    # table gets a new generation of widgets. `began` has the table from which each widget took its first value.
    generation, shown = st.session_state.get("own table shown", (0, None))
    if shown != (name, kept):
        generation += 1
    keys = {part: f"own {part} {generation}" for part in ("way", "text", "cells")}
    began = st.session_state.setdefault("own table", {})
    for part, key in keys.items():
        if key not in st.session_state or part not in began:
            began[part] = own
    usual = "Paste it" if began["way"].text else ways[0]
    way = st.radio(
        "How", ways, ways.index(usual), horizontal=True, label_visibility="collapsed", key=keys["way"]
    )
    st.caption(hint_for(run))
    if way == "Paste it":
        label = "Your table, headed by the vertices' names"
        st.html(_TYPING)
        text = st.text_area(label, began["text"].text, height=220, max_chars=MAX_TYPED, key=keys["text"])
        own = own._replace(text=text or "")
    else:
        fixed = ["Pass", "Round", "Pivot", "From"]
        cells = st.data_editor(
            began["cells"].cells, hide_index=True, disabled=fixed, placeholder="", key=keys["cells"]
        )
        own = own._replace(cells={heading: [cell or "" for cell in cells[heading]] for heading in cells})
    in_sight = own.text if way == "Paste it" else _as_text(own.cells)
    is_pressed = st.button("Check", type="primary")
    if is_pressed:
        own = own._replace(checked=in_sight)
    st.session_state["own table shown"] = generation, (name, own)
    if own != kept:
        _OWN_TABLES.put(name, own._asdict())
    # A verdict is on the table in sight, and goes as soon as that changes.
    if own.checked == in_sight and (in_sight or is_pressed):
        _tell(order, run, in_sight, None if way == "Paste it" else _rows(own.cells))


def _shape(cells: dict[str, list[str]]) -> list[tuple[str, int]]:
    return [(heading, len(column)) for heading, column in cells.items()]


def _empty(run: Run) -> dict[str, list[str]]:
    form = blank_form(run)
    return {heading: [row[at] for row in form.rows] for at, heading in enumerate(form.headings)}


def _rows(cells: dict[str, list[str]]) -> list[list[str]]:
    return [list(row) for row in zip(*cells.values(), strict=True)]


def _as_text(cells: dict[str, list[str]]) -> str:
    return "\n".join("\t".join(row) for row in [list(cells), *_rows(cells)])


def _tell(order: Order, run: Run, text: str, filled: list[list[str]] | None) -> None:
    unstated = unstated_in(
        run.graph,
        is_source_chosen=state.get(SOURCE.key) in run.graph.labels,
        for_direction="switch off Directed on the Graph page",
        for_source="choose {} as the Source",
    )

    def check() -> Verdict:
        if filled is None:
            return check_table(run, text, unstated=unstated)
        return check_form(run, filled, unstated=unstated)

    try:
        identity = ("check", order.text, text, filled is None, *unstated)
        verdict = compute_once(identity, check, "Checking the table")
    except InputError as error:
        complain(error)
        return
    score = f"Score: {verdict.score} of {verdict.out_of}."
    if verdict.is_right:
        st.success(literal(f"{verdict.words} {score}"))
    else:
        told = verdict.mistakes[:MOST_MISTAKES_TOLD]
        lines = [f"{number}. {literal(mistake.words)}" for number, mistake in enumerate(told, 1)]
        untold = len(verdict.mistakes) - len(told)
        ending = f"The table marks {untold:,} more. {score}" if untold else score
        st.warning("\n".join([*lines, "", ending]))
    st.caption(literal(f"Your table, as it was understood. {verdict.note}"))
    st.html(f"<style>{marked.STYLE}</style>{marked.to_html(verdict)}")
    if not verdict.is_right:
        st.button("Show that step in the player ↑", on_click=_go_to, args=(run, verdict))


def _go_to(run: Run, verdict: Verdict) -> None:
    shown = run_as_in(run, verdict)
    order = ",".join(map(str, shown.settings.preferred)) or None
    frame = compute_aside(
        None, lambda: frame_of(record(shown), shown, verdict.mistakes[0]), "Finding the step"
    )
    go_to_step(frame, order=order, record=None, cap=None)
