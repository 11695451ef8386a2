"""Chooses a lesson, built in or from a file or a link, and plays it."""

from __future__ import annotations

from functools import partial
from itertools import pairwise

import streamlit as st
from streamlit.typing import UploadedFile

from apsp_viz.errors import InputError
from apsp_viz.lessons.catalog import (
    COURSE_OF,
    COURSES,
    NAMES,
    introduction,
    library,
    numbered_title,
    title_of,
    what_it_needs,
)
from apsp_viz.lessons.links import pack_lesson
from apsp_viz.lessons.reading import MAX_BYTES
from apsp_viz.lessons.site import lesson_page, size_of
from apsp_viz.requests.form import Form
from apsp_viz.requests.kept import Files, is_kept
from apsp_viz.requests.lessons import LESSON, lesson_named, lesson_source
from apsp_viz.requests.links import Link
from apsp_viz.requests.packed import Order
from apsp_viz.requests.pages import form_of
from apsp_viz.requests.terms import WORDS, terms_in
from apsp_viz.ui.core import state
from apsp_viz.ui.core.component import heard
from apsp_viz.ui.core.computing import compute_aside
from apsp_viz.ui.core.download import offer
from apsp_viz.ui.core.kept_files import keep_file
from apsp_viz.ui.core.player import panels_in, play
from apsp_viz.ui.core.request import order_of, page_form, recorded
from apsp_viz.ui.core.shell import toolbar
from apsp_viz.ui.core.terms import draw_words
from apsp_viz.ui.core.text import complain, literal
from apsp_viz.ui.runs.slides import slide_maker

_CARDS_ACROSS = 3
_OWN, _FAULT = "own lesson", "lesson fault"
_NO_LINK = "This lesson is too large for a link. Send its file, or the lesson as HTML, from Open or save."


def _order(name: str) -> Order:
    return order_of(form_of(Link("Lessons", {LESSON.key: name, WORDS.key: state.get(WORDS.key) or ""})))


def _adopt(name: str) -> bool:
    """Make this the visitor's own lesson, if it plays. A worker reads it, since it may hold anything."""
    order = _order(name)
    try:
        shown = compute_aside(("recording", order.text, False), order.shown, "Recording")
    except InputError as error:
        st.session_state[_FAULT] = f"that lesson cannot be opened: {error}"
        return False
    st.session_state[_OWN] = {name: f"Yours: {shown.title}"}
    return True


def play_lesson() -> None:
    form = page_form(with_graph=False)
    name = form[LESSON]
    is_known = name in NAMES or name in st.session_state.get(_OWN, {})
    if not is_known and not _adopt(name):
        name = NAMES[0]
    hiding: dict[str, list[str]] = st.session_state.setdefault("hidden in lessons", {})
    order, chosen = _order(name), hiding.get(name)
    stem = name if name in NAMES else "lesson"
    with toolbar("lessons"):
        _pick_lesson(name)
        with st.popover("Open or save"):
            _open_or_save(form, name, order.files, stem, chosen)
        if name in NAMES:
            with st.container(key="needs"):
                st.caption(literal(f"{what_it_needs(name)} All courses are below ↓"))
    if fault := st.session_state.pop(_FAULT, None):
        complain(fault)
    shown = recorded(order)
    on = {"panels": lambda action: hiding.update({name: panels_in(action)})} | slide_maker(order, stem)
    following = dict(pairwise(NAMES)).get(name)
    if following:
        on["onward"] = lambda _: _go_up(following)
    play(
        shown.packed,
        on=on,
        hidden=list(shown.hidden) if chosen is None else chosen,
        link=_NO_LINK if is_kept(name) else True,
        onward=f"Next lesson: {title_of(following)}" if following else "",
    )


def _pick_lesson(name: str) -> None:
    titles = {each: f"{numbered_title(each)} · {COURSE_OF[each].title}" for each in NAMES}
    titles |= st.session_state.get(_OWN, {})
    bound = state.bound(LESSON.key, name)
    st.selectbox(LESSON.label, list(titles), format_func=titles.__getitem__, width=480, **bound)


def _open_or_save(form: Form, name: str, files: Files, stem: str, hidden: list[str] | None) -> None:
    st.file_uploader(
        "Open a lesson file",
        key="lesson file",
        on_change=heard("lesson file", _open),
        max_upload_size=MAX_BYTES // 10**6,
    )
    lesson = partial(lesson_named, name, files, terms_in(form))
    offer(
        "Save as HTML",
        f"{stem}.html",
        lambda: lesson_page(lesson(), hiding=hidden).encode(),
        "One file; needs no network.",
    )
    offer("Save its file, to edit", f"{stem}.toml", partial(lesson_source, name, files))
    draw_words(form)


def _draw_card(name: str) -> None:
    lesson = library()[name]
    with st.container(border=True, height="stretch", gap="xsmall"):
        label = f"**{literal(numbered_title(name))}**"
        st.button(label, type="tertiary", icon=":material/play_arrow:", on_click=_go_up, args=(name,))
        st.caption(literal(f"{lesson.summary} {size_of(lesson)}. {what_it_needs(name)}"))


def list_courses() -> None:
    for course in COURSES:
        st.subheader(course.title)
        st.markdown(literal(introduction(course)))
        for first in range(0, len(course.lessons), _CARDS_ACROSS):
            row = list(course.lessons)[first : first + _CARDS_ACROSS]
            for name, place in zip(row, st.columns(_CARDS_ACROSS), strict=False):
                with place:
                    _draw_card(name)
    if clicks := st.session_state.get("lesson clicks"):
        # The number makes it a new script, which the browser then runs again.
        script = f"document.querySelector('.st-key-navigation').scrollIntoView({{block: 'end'}}) // {clicks}"
        st.html(f"<script>{script}\n</script>", unsafe_allow_javascript=True)


def _go_up(name: str) -> None:
    """Choose a lesson, and scroll up to the player."""
    state.put(lesson=name)
    st.session_state["lesson clicks"] = st.session_state.get("lesson clicks", 0) + 1


def _open(upload: UploadedFile | None) -> None:
    """A faulty file leaves the lesson that was playing."""
    if upload is None:
        return
    try:
        name = pack_lesson(upload.getvalue())
    except InputError:
        name = keep_file(upload.getvalue(), "lesson")
    if _adopt(name):
        state.put(lesson=name)
