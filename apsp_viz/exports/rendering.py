"""A recording as a file: the player, a picture, a GIF, slides or a figure."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from apsp_viz import progress
from apsp_viz.errors import InputError
from apsp_viz.exports.choices import (
    USUAL,
    Choices,
    frames_by,
    frames_numbered,
    hidden_panels,
    main_panel,
    thinned,
)
from apsp_viz.player.page import page
from apsp_viz.scenes.core.abbreviation import as_shown
from apsp_viz.scenes.core.recording import Json, Recording
from apsp_viz.scenes.places import SIZES
from apsp_viz.scenes.record import LARGE_GRAPH

if TYPE_CHECKING:
    from apsp_viz.exports.pictures import Pages

GIF_FRAMES, GIF_FRAMES_WHEN_LARGE = 100, 20
SLIDES, SLIDES_WHEN_LARGE = 400, 60
DECKS = (".pdf", ".pptx")
_PICTURES = (".svg", ".png")
# For each choice, the files that it applies to.
_APPLIES = {
    "frame": (".html", *_PICTURES, *DECKS),
    "frames": (*_PICTURES, *DECKS),
    "by": (".html", ".gif", *_PICTURES, *DECKS),
    "panels": (".html", ".gif", *_PICTURES, *DECKS),
    "bare": (".gif", *_PICTURES, *DECKS),
    "questions": DECKS,
    "why": (".html", ".gif", *_PICTURES, *DECKS),
}
_ZOOM, _ZOOM_FOR_PRINT = 2, 4  # the pixels of a PNG for each px of its drawing
_LOST_LABELS = "The figure had no room for some labels. Fewer frames leave more room for each."


class Rendered(NamedTuple):
    data: bytes
    notices: list[str]  # what was left out, or chosen for the user


def check_choices(suffix: str, frame: int | None, choices: Choices) -> None:
    """Refuse a choice that this kind of file would ignore."""
    if frame is not None and suffix not in _APPLIES["frame"]:
        raise InputError(
            f"a {suffix} file holds the whole run; a frame is for {', '.join(_APPLIES['frame'])}"
        )
    for name, suffixes in _APPLIES.items():
        if getattr(choices, name, None) and suffix not in suffixes:
            raise InputError(f"--{name} is for {', '.join(suffixes)}, and not for {suffix}")
    if frame is not None and choices.frames:
        raise InputError("give either --frame or --frames")
    if choices.why and choices.questions:
        raise InputError("give either --why or --questions, since Why would give the answers away")
    has_numbers = frame is not None or bool(choices.frames)
    if choices.questions and has_numbers:
        raise InputError("--questions is for the slides of a whole run, without --frame or --frames")
    if choices.by and suffix in _PICTURES and not has_numbers:
        raise InputError(f"a {suffix} file is one picture; with --by, say which by --frame or --frames")


def opens_on_a_frame(suffix: str, choices: Choices) -> bool:
    """Tell whether the file is of one frame, for which a link's own step may stand in."""
    return suffix in (".html", *_PICTURES) and not choices.frames and not choices.by


def render(
    recording: Recording,
    suffix: str,
    frame: int | None = None,
    theme: str | None = None,
    choices: Choices = USUAL,
) -> Rendered:
    """Make the file that the suffix names. With no theme the player follows the system's, and the rest are light."""
    if suffix == ".html":
        [step] = frames_numbered(recording, [frame or 0], choices.by)
        hidden = hidden_panels(recording, choices) if choices.panels else list(choices.hidden)
        options: dict[str, Json] = {"by": SIZES[choices.by]} if choices.by else {}
        if choices.why:
            options["why"] = 1
        return Rendered(page(recording, step=step, theme=theme, hidden=hidden, **options).encode(), [])
    progress.expect_long("Drawing")  # resvg holds Python's lock while it draws.
    pages, notices = _pages(recording, suffix, frame, theme or "light", choices)
    if not pages.is_complete:
        notices.append(_LOST_LABELS)
    data = _written(pages, suffix, as_shown(recording.title), theme or "light", choices)
    return Rendered(data, list(filter(None, notices)))


def _pages(
    recording: Recording, suffix: str, frame: int | None, theme: str, choices: Choices
) -> tuple[Pages, list[str]]:
    from apsp_viz.exports.pictures import SIZE, SLIDE, Pages  # Its libraries are slow to import.

    if choices.frames:
        notices = []
        if not choices.panels:
            choices = replace(choices, panels=[main_panel(recording, choices)])
            notices.append(f"The figure shows the panel {choices.panels[0]}; --panels chooses others.")
        frames = frames_numbered(recording, choices.frames, choices.by)
        return Pages(recording, frames, "figure", theme, choices), notices
    is_large = any(len(spec.get("labels", ())) > LARGE_GRAPH for spec in recording.panels)
    if suffix == ".gif":
        most = GIF_FRAMES_WHEN_LARGE if is_large else GIF_FRAMES
        limit = f"A GIF of this graph has up to {most} frames"
        frames, left_out = thinned(recording, choices.by or "step", most, limit)
        return Pages(recording, frames, "pictures", theme, choices), [left_out]
    if suffix in DECKS and frame is None:
        most = SLIDES_WHEN_LARGE if is_large else SLIDES
        by = choices.by or ("stop" if recording.stops else "step")
        frames, left_out = thinned(recording, by, most, f"A {suffix} of this graph has up to {most} frames")
        # A question takes two pages. With them, a file may have twice as many pages as it may have frames.
        page_count = len(frames_by(recording, by)) + 2 * len(recording.questions)
        if choices.questions and page_count > 2 * most:
            raise InputError(
                f"this run is too long for slides with its {len(recording.questions):,} questions"
            )
        return Pages(recording, frames, "slides", theme, choices, SLIDE), [left_out]
    frames = frames_numbered(recording, [-1 if frame is None else frame], choices.by)
    return Pages(recording, frames, "pictures", theme, choices, SLIDE if suffix in DECKS else SIZE), []


def _written(pages: Pages, suffix: str, title: str, theme: str, choices: Choices) -> bytes:
    from apsp_viz.exports import pictures

    if suffix == ".pdf":
        from apsp_viz.exports.pdf import to_pdf

        return to_pdf(pages.each("drawing"), title)
    if suffix == ".pptx":
        from apsp_viz.exports.powerpoint import to_pptx

        return to_pptx(pages.each("drawing"), title, theme)
    if suffix == ".gif":
        return pictures.gif(pages)
    if suffix == ".svg":
        return pictures.with_font(pages.svg()).encode()
    is_for_print = choices.bare or bool(choices.frames)
    return pictures.rasterize(pages.svg(), _ZOOM_FOR_PRINT if is_for_print else _ZOOM)
