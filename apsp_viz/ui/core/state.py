"""Settings live in the page's address, so that a reload, the back button and a link all restore them.

Streamlit's own `bind=` is not used: it writes an option's title into the address, and titles may change
while links must not. The keys and values given to these widgets are part of the link format.

The browser sends its address with each message, and a quick second change is sent before the first has reached that
address. So the session keeps a *trail* of the addresses that its changes have led through. A message with an address from
the middle of the trail is taken as meant for its end.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.requests.form import not_valid
from apsp_viz.requests.graph_choice import changes_example
from apsp_viz.requests.heaps import OPENING
from apsp_viz.requests.kinds import spelled
from apsp_viz.requests.links import (
    HOME,
    OF_ONE_GRAPH,
    OF_ONE_RUN,
    PLAYING_PAGES,
    VERSION,
    Link,
    check_version,
)
from apsp_viz.requests.pages import form_of
from apsp_viz.ui.core.component import heard
from apsp_viz.ui.core.text import sentence
from apsp_viz.ui.private_parts import went_back

_LAG = 3  # seconds for which a busy browser may still send the address from before a change
_LONGEST_TRAIL = 20
_NOT_REMEMBERED = (*OF_ONE_RUN, "paint", "race")  # A page that is visited again opens without these.

T = TypeVar("T")


@dataclass
class _Widget:
    value: object  # that it shows
    generation: int = 0  # It is part of the widget's key.


def arrive(page: str) -> None:
    """Begin a run of a page."""
    session = st.session_state
    session["cold"] = "page" not in session  # The session's first run: its address came from a link.
    has_caught_up = time.monotonic() - session.get("put at", -math.inf) > _LAG
    if session.get("page") != page or went_back() or has_caught_up:
        _trail().clear()
    _catch_up()
    session["page"] = page
    session.setdefault("addresses", {})
    _remember()


def page_in_links() -> str:
    """Return the present page's name as an address spells it."""
    title: str = st.session_state["page"]
    return HOME if title == "apsp-viz" else title.replace(" ", "_")


def has_readable_version() -> bool:
    """Whether the link's format is known. If not, the page opens as it does without settings, and says so."""
    try:
        check_version(st.query_params.get("v", VERSION))
    except InputError as error:
        st.query_params.clear()
        _remember()
        st.warning(sentence(f"{error}. Here is the page as it first opens"))
        return False
    return True


def report_at_end(faults: Mapping[str, str]) -> None:
    """Note the faulty values of the address for `report_faults`. More may join them while the page runs."""
    st.session_state["faults"] = faults


def report_faults() -> None:
    """Report the faults of a link that was just opened. Others are left over from the user's own last change."""
    faults = st.session_state.pop("faults", {})
    if st.session_state["cold"]:
        for fault in faults.values():
            st.toast(sentence(fault), duration="long")


def address_of(page: str) -> dict[str, str]:
    """Return the settings that the user left on a page, with the graph and the words that they have now."""
    address = dict(st.session_state["addresses"].get(page, OPENING if page == "Heaps" else {}))
    if address.pop("graph", None) != get("graph"):
        address = {key: value for key, value in address.items() if key not in OF_ONE_GRAPH}
    # A course's words hold on every page.
    address.pop("words", None)
    carried = {key: value for key in ("graph", "words") if (value := get(key))}
    return {**address, "v": VERSION, **carried} if carried else address


def get(key: str) -> str | None:
    return st.query_params.get(key)


def put(**values: object) -> None:
    """Change settings; None removes one. Call it in a callback, or rerun after it."""
    _catch_up()
    before = st.query_params.to_dict()
    address = before | {"v": VERSION} | dict.fromkeys(OF_ONE_RUN) | values
    after = {key: spelled(value) for key, value in address.items() if value is not None}
    if "graph" not in values and _brings_other_example(before, after):
        after = {key: value for key, value in after.items() if key in values or key not in OF_ONE_GRAPH}
    st.query_params.from_dict(after)
    trail = _trail()
    del trail[:-_LONGEST_TRAIL]
    if not trail:
        trail.append(before)
    trail.append(st.query_params.to_dict())
    st.session_state["put at"] = time.monotonic()
    _remember()


def _brings_other_example(before: dict[str, str], after: dict[str, str]) -> bool:
    page = page_in_links()
    if page not in PLAYING_PAGES or after.get("graph"):
        return False
    return changes_example(form_of(Link(page, before)), form_of(Link(page, after)))


def _trail() -> list[dict[str, str]]:
    """Return the addresses that changes on this page have led through, the present one last."""
    trail: list[dict[str, str]] = st.session_state.setdefault("trail", [])
    return trail


def _catch_up() -> None:
    """If the browser has sent an address from earlier on the trail, go on to the trail's end."""
    trail, sent = _trail(), st.query_params.to_dict()
    if sent not in trail:
        trail.clear()
    elif sent != trail[-1]:
        st.query_params.from_dict(trail[-1])


def read(key: str, default: T, parse: Callable[[str], T]) -> T:
    """Return a setting that is no part of a request. A link's faulty value gives the default, and a message."""
    if (text := get(key)) is None:
        return default
    try:
        return parse(text)
    except (ValueError, LookupError):
        if st.session_state["cold"]:
            st.toast(sentence(not_valid(key, text)), duration="long")
        return default


def choice(
    label: str,
    key: str,
    options: Mapping[str, str],
    default: str | None = None,
    *,
    widget: Callable[..., Any] = st.selectbox,
    clears: tuple[str, ...] = (),
    **style: Any,
) -> str:
    """Draw a widget, and return the chosen one of `options`, which map a value to its title.

    A change drops the settings in `clears`.
    """
    value = read(key, default or next(iter(options)), {name: name for name in options}.__getitem__)
    widget(label, list(options), format_func=options.__getitem__, **bound(key, value, clears), **style)
    return value


def flag(label: str, key: str, default: bool = False, **style: Any) -> bool:
    value = read(key, default, {"0": False, "1": True}.__getitem__)
    st.toggle(label, **bound(key, value), **style)
    return value


def controlled(key: str, value: object, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """Return the arguments for a widget that shows `value`, and reports a change instead of keeping it."""
    session = st.session_state
    stem = f"{session['page']}.{key}"
    widgets: dict[str, _Widget] = session.setdefault("widget values", {})
    widget = widgets.setdefault(stem, _Widget(value))
    # A value from elsewhere gets a new widget: a busy browser could send the old one's value as if it were chosen.
    if widget.value != value:
        widget.generation += 1
        widget.value = value
    generation = widget.generation
    name = f"{stem}.{generation}" if generation else stem
    session[name] = value

    def changed(new: object) -> None:
        if widget.generation == generation and new != widget.value:
            widget.value = new
            _catch_up()
            on_change(new)

    return {"key": name, "on_change": heard(name, changed)}


def bound(key: str, value: object, clears: tuple[str, ...] = ()) -> dict[str, Any]:
    """Return the arguments for a widget that edits this key of the address."""
    return controlled(key, value, lambda new: put(**dict.fromkeys(clears), **{key: new}))


def _remember() -> None:
    """Keep the page's settings, for links back to it."""
    address = {key: value for key, value in st.query_params.to_dict().items() if key not in _NOT_REMEMBERED}
    st.session_state["addresses"][st.session_state["page"]] = address
