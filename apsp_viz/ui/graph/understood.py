"""What was understood of a text or a file: line by line, in sum, and the ways to read it otherwise."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from html import escape
from typing import Any

import streamlit as st

from apsp_viz.exports.sketch import sketch
from apsp_viz.files.explaining import MAX_EXPLAINED
from apsp_viz.files.options import VARIANTS
from apsp_viz.files.reading import FORMATS, ReadOptions, describe
from apsp_viz.files.resolving import UNWEIGHTED
from apsp_viz.graphs.editing import Origin
from apsp_viz.ui.core.state import controlled
from apsp_viz.ui.core.text import complain, literal
from apsp_viz.ui.graph.edit_session import EditSession, Source

_AUTOMATIC: dict[Any, str] = {None: "Automatic"}
_ALL_ONE = {UNWEIGHTED: "None: all 1"}


def margin(source: Source) -> str:
    """Return HTML with a row for each line of the text, to stand beside it. It is empty if there is nothing to say."""
    slip = source.slip
    taken = {slip: "← not understood"} if slip else {}
    if source.reading and not source.problem:
        taken = dict(source.reading.lines)
    if not taken or max(taken) > MAX_EXPLAINED:
        return ""
    rows = []
    for at in range(1, max(taken) + 1):
        note = escape(taken.get(at, ""))
        kind = "slip" if slip else "arcs" if ": " in note else "other"
        rows.append(f'<li class="{kind}" title="{note}">{note}</li>')
    return f'<ol class="taken" aria-label="How each line was taken">{"".join(rows)}</ol>'


def report(session: EditSession, origin: Origin) -> bool:
    """Show what was understood of the source, if it has this origin. Return whether it has."""
    source = session.source
    if not source or source.origin != origin:
        return False
    with st.container(border=True, gap="xsmall", key="understood"):
        with st.container(gap="xsmall"):  # one element, so that the choices below keep their place
            _outcome(session, source)
        # With its usual three columns, a table that is not read has a slip to be mended.
        is_wide_and_unread = bool(source.problem) and len(source.columns) > 3
        asks_columns = is_wide_and_unread or bool(source.columns and source.options.ends)
        with st.container(gap="xsmall"):
            if asks_columns:
                st.markdown("**Say which column is which**")
                _columns(session, source)
            if len(source.choices) == 1:
                _ask(
                    session,
                    source,
                    "Or do you mean this graph?" if asks_columns else "Do you mean this graph all the same?",
                )
        with st.expander("Read it differently", origin == "file" and not source.choices, type="compact"):
            if source.columns and not asks_columns:
                _columns(session, source)
            _overrides(session, source)
    return True


def _outcome(session: EditSession, source: Source) -> None:
    if source.name:
        st.markdown(f"**{literal(source.name)}**")
    if len(source.choices) > 1:
        _ask(session, source, "This can be read in more than one way. Which graph do you mean?")
    elif source.problem:
        complain(source.problem if source.is_overtaken else f"{source.problem}. The previous graph stays")
    elif reading := source.reading:
        st.markdown(literal(reading.notices[0]))
        if reading.guesses:
            st.warning("\n\n".join(map(literal, reading.guesses)))
        st.caption(literal(" ".join(line for line in reading.notices[1:] if line not in reading.guesses)))
    if source.is_overtaken:
        st.caption("You have drawn since. Once this text is read, it replaces the drawing.")
        st.button("Drop this text, and list the drawing", on_click=session.list_graph)


def _ask(session: EditSession, source: Source, question: str) -> None:
    def pick(options: ReadOptions) -> None:
        source.options = options
        session.read(source)

    st.markdown(f"**{question}**")
    columns = st.columns(
        len(source.choices), width="stretch" if source.choices[1:] else 260, gap="small", border=True
    )
    for k, (column, (title, options, reading)) in enumerate(zip(columns, source.choices, strict=True)):
        with column, st.container(gap="xsmall"):
            if picture := sketch(reading.graph):
                st.image(picture, width="stretch")
            st.button("This one", key=f"reading {k}", on_click=pick, args=(options,), width="stretch")
            st.caption(literal(f"{title[0].upper()}{title[1:]}: {describe(reading.graph)}."))


def _columns(session: EditSession, source: Source) -> None:
    """Offer a choice of column for each end and for the weight. Each column is known by its name and its first cells."""
    titles = {c: f"{column.name}: {', '.join(column.cells)}"[:60] for c, column in enumerate(source.columns)}

    def assign(role: str, new: int | str | None) -> None:
        roles = _roles(source)  # as they are now: another change may have come first
        for other, column in roles.items():
            if column == new and isinstance(new, int):  # the two change places
                roles[other] = None if other == "weight" else roles[role]
        roles[role] = new
        ends = ",".join(str(int(roles[end] or 0) + 1) for end in ("tail", "head"))
        weight = roles["weight"]
        name = source.columns[weight].name if isinstance(weight, int) else weight
        source.options = replace(source.options, ends=ends, weight=name, variant=None)
        session.read(source)

    roles = _roles(source)
    spare = {c: title for c, title in titles.items() if not source.columns[c].role}
    _select("From", titles, roles["tail"], partial(assign, "tail"))
    _select("To", titles, roles["head"], partial(assign, "head"))
    _select("Weight", _AUTOMATIC | spare | _ALL_ONE, roles["weight"], partial(assign, "weight"))


def _roles(source: Source) -> dict[str, int | str | None]:
    """Return the column of the tail, the head and the weight. The weight may also be None or UNWEIGHTED."""
    asked = source.options.weight
    roles: dict[str, int | str | None] = {"weight": asked}
    for c, column in enumerate(source.columns):
        if column.role or column.name in (asked, f"column {asked}"):
            roles[column.role or "weight"] = c
    return roles


def _overrides(session: EditSession, source: Source) -> None:
    options, reading = source.options, source.reading

    def override(name: str, value: Any) -> None:
        # Another format has other columns and variants.
        cleared: dict[str, Any] = {"ends": None, "variant": None} if name == "format" else {}
        source.options = replace(source.options, **cleared | {name: value})
        session.read(source)

    def reorder(natural: bool | None) -> None:
        source.natural = natural
        session.read(source)

    def select(label: str, name: str, titles: Mapping[Any, str]) -> None:
        _select(label, titles, getattr(options, name), lambda value: override(name, value))

    weights = [*(reading.weight_choices if reading else ()), *filter(None, [options.weight])]
    variants = {name: name for name in VARIANTS}
    left, right = st.columns(2, gap="small")
    with left:
        select("Format", "format", _AUTOMATIC | {key: key for key in FORMATS})
        if not source.columns:
            select("Weight", "weight", _AUTOMATIC | {name: name for name in weights} | _ALL_ONE)
        _select(
            "Order of the vertices",
            _AUTOMATIC | {True: "Natural", False: "As written"},
            source.natural,
            reorder,
        )
        select("Variant", "variant", _AUTOMATIC | variants)
    with right:
        select("Direction", "directed", _AUTOMATIC | {True: "Directed", False: "Undirected"})
        bound = controlled("no_edge", options.no_edge or "", lambda text: override("no_edge", text or None))
        found = reading.no_edge if reading and reading.no_edge else "inf"
        st.text_input("No-edge value", max_chars=40, placeholder=found, **bound)


def _select(label: str, titles: Mapping[Any, str], value: Any, on_change: Callable[[Any], None]) -> None:
    values = list(titles)
    bound = controlled(label, values.index(value) if value in values else 0, lambda i: on_change(values[i]))
    st.selectbox(label, range(len(values)), format_func=lambda i: titles[values[i]], **bound)
