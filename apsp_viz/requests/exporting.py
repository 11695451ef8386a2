"""A page's link as something to save: the player, slides, a picture, a GIF or a table."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from apsp_viz.errors import InputError
from apsp_viz.exports.animation import Animation
from apsp_viz.exports.choices import USUAL, Choices, hidden_panels
from apsp_viz.exports.rendering import DECKS, Rendered, opens_on_a_frame, render
from apsp_viz.exports.subjects import hidden_at_first
from apsp_viz.player.page import page
from apsp_viz.requests.links import Link, parse_link
from apsp_viz.requests.pages import Recorded, form_of, record, request_of
from apsp_viz.requests.terms import WORDS
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.places import places_of
from apsp_viz.solvers.run import Run
from apsp_viz.terms import Terms


class LinkedAnimation(Animation):
    """It shows the link's own frame, unless it is told another. `faults` has the values that it could not use."""

    def __init__(self, text: str, terms: Terms | None = None) -> None:
        """`terms` take the place of the link's own words."""
        self._link, self._theme = parse_link(text), None
        if terms is not None:
            self._link = Link(self._link.page, {**self._link.values, WORDS.key: ",".join(terms.chosen)})
        form = form_of(self._link)
        self._request = request_of(form)
        self.faults = list(form.faults.values())

    @cached_property
    def _recorded(self) -> Recorded:
        return record(self._request.text)

    @cached_property
    def _recording(self) -> Recording:
        return self._recorded.recording

    def _tabled_run(self) -> Run:
        runs = self._recorded.subject.runs
        if len(runs) != 1:
            raise InputError(f"a trace table is of one algorithm's run, and this link has {len(runs)}")
        return runs[0]

    def _render(
        self, suffix: str, frame: int | None, theme: str | None, choices: Choices = USUAL
    ) -> Rendered:
        recording, hidden = self._recording, self._recorded.hidden
        place = places_of(recording).opening(self._link.values)
        if choices.why:
            place["why"] = 1
        if suffix in DECKS and self._link.page == "Explore":
            hidden = hidden_at_first(self._recorded.subject)
        choices = replace(choices, hidden=hidden, why="why" in place)
        if frame is None and opens_on_a_frame(suffix, choices):
            if suffix == ".html":
                hiding = hidden_panels(recording, choices) if choices.panels else list(hidden)
                options = {"step": self._recorded.step} | place
                return Rendered(page(recording, theme=theme, hidden=hiding, **options).encode(), [])
            frame = place.get("step", self._recorded.step or None)
            choices = replace(choices, nth_stop=place.get("nthStop", 0))
        elif suffix in DECKS and frame is None and not choices.frames:
            choices = replace(choices, by=choices.by or self._link.values.get("by"))
        return render(recording, suffix, frame, theme, choices)

    def __repr__(self) -> str:
        return f"<Animation: {self._request.text[:80]}>"
