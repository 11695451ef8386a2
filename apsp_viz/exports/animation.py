"""A run that shows itself in a notebook, and saves itself in the format that a file's extension names."""

from __future__ import annotations

import html
import warnings
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from os import PathLike
from pathlib import Path

from apsp_viz.errors import InputError
from apsp_viz.exports.choices import USUAL, Choices
from apsp_viz.exports.course_table import table_in
from apsp_viz.exports.latex import to_latex
from apsp_viz.exports.rendering import DECKS, Rendered, check_choices, opens_on_a_frame, render
from apsp_viz.exports.subjects import Solo, hidden_at_first
from apsp_viz.exports.table_writers import to_csv
from apsp_viz.files.saving import save
from apsp_viz.scenes.core.excerpt import WHOLE, Framing
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.record import record, seen_from_above, usual_cap
from apsp_viz.solvers.run import Run

SUFFIXES = (".html", ".pdf", ".pptx", ".svg", ".png", ".gif", ".csv", ".tex")


class Animation:
    """The run is recorded when it is first shown or saved."""

    _hidden_on_slides: Sequence[str] = ()

    def __init__(
        self, run: Run, theme: str | None = None, cap: int | None = None, framing: Framing = WHOLE
    ) -> None:
        self._run, self._theme = run, _checked(theme)
        usual = usual_cap(run.algorithm, all_pairs=run.source is None, above=seen_from_above(run, framing))
        self._cap, self._framing = cap or usual, framing
        self._hidden_on_slides = hidden_at_first(Solo(run))

    @cached_property
    def _recording(self) -> Recording:
        return record(self._run, cap=self._cap, framing=self._framing)

    def save(
        self,
        path: str | PathLike[str],
        *,
        frame: int | None = None,
        theme: str | None = None,
        table: str = "plain",
        by: str | None = None,
        panels: Sequence[str] = (),
        bare: bool = False,
        frames: Sequence[int] = (),
        questions: bool = False,
        why: bool = False,
    ) -> None:
        """Write the player (.html), slides (.pdf, .pptx), a frame (.svg, .png), a .gif or the trace table (.csv, .tex).

        `frame` counts from 0, or back from −1. A picture shows the last by default, and the player opens at
        the first. A `table` is "plain" or as in a "course". Slides go `by` "round", "step" or "detail", and may ask
        Predict's `questions`. `panels` names those to draw, `bare` leaves out all around them, and `frames` sets
        several side by side. `why` turns Why on. It warns of whatever had to be left out.
        """
        suffix = Path(path).suffix.lower()
        if suffix not in SUFFIXES:
            raise InputError(f"cannot export to {Path(path).name!r}: end it in one of {', '.join(SUFFIXES)}")
        if not Path(path).parent.is_dir():
            raise InputError(f"cannot write {path}: there is no folder {Path(path).parent}")
        panels = [panels] if isinstance(panels, str) else panels
        choices = Choices(by, panels, bare, list(frames), questions, why)
        check_choices(suffix, frame, choices)
        if suffix in (".csv", ".tex"):
            return save({Path(path): table_file(self._tabled_run(), suffix, table)})
        if why and not any(panel.get("why") for panel in self._recording.panels):
            raise InputError(
                "--why is for a run that has the button Why in the player, and this one has none"
            )
        data, notices = self._render(suffix, frame, _checked(theme) or self._theme, choices)
        save({Path(path): data})
        for notice in filter(None, [*notices, self._recording.notice]):
            warnings.warn(notice, stacklevel=2)

    def _tabled_run(self) -> Run:
        return self._run

    def _render(
        self, suffix: str, frame: int | None, theme: str | None, choices: Choices = USUAL
    ) -> Rendered:
        if frame is None and opens_on_a_frame(suffix, choices):
            frame = self._opening_frame()
        if suffix in DECKS:
            choices = replace(choices, hidden=self._hidden_on_slides)
        return render(self._recording, suffix, frame, theme, choices)

    def _opening_frame(self) -> int | None:
        return None

    def _repr_html_(self) -> str:
        """Return the player in an iframe, which keeps its styles and keys apart from the notebook's and from other players'."""
        source = html.escape(self._render(".html", None, self._theme).data.decode())
        title = html.escape(self._recording.title)
        style = "width:100%;height:660px;border:0"
        return f'<iframe title="{title}" style="{style}" allow="fullscreen" srcdoc="{source}"></iframe>'

    def __repr__(self) -> str:
        return f"<Animation: {self._run.algorithm.title} on {self._run.graph.n} vertices>"


def table_file(run: Run, suffix: str, form: str = "plain") -> bytes:
    """Write the trace table. The byte-order mark tells a spreadsheet that the CSV is UTF-8."""
    table = table_in(form, run)
    return to_csv(table).encode("utf-8-sig") if suffix == ".csv" else to_latex(table).encode()


def _checked(theme: str | None) -> str | None:
    if theme not in (None, "light", "dark"):
        raise InputError(f"the theme must be 'light' or 'dark', not {theme!r}")
    return theme
