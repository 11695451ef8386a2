"""Slides and figures that the player's menu asks the server for."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from apsp_viz.exports.choices import MAX_FRAMES, STEP_SIZES, Choices
from apsp_viz.exports.rendering import DECKS, render
from apsp_viz.exports.subjects import Subject
from apsp_viz.requests.packed import Order
from apsp_viz.ui.core.download import wish_for
from apsp_viz.ui.core.player import panels_in


def file_stem(subject: Subject) -> str:
    return "-".join(run.algorithm.name for run in subject.runs) or "heaps"


def slide_maker(order: Order, stem: str) -> dict[str, Callable[[dict[str, Any]], None]]:
    """Return the handler of the player's action "save". It comes from the browser, so it may hold anything."""

    def save(action: dict[str, Any]) -> None:
        suffix, by, frames = f".{action.get('format')}", action.get("by"), action.get("frames", [])
        if suffix not in DECKS or by not in (None, *STEP_SIZES) or not _are_frames(frames):
            return
        choices = Choices(
            by=by,
            panels=panels_in(action, "panels"),
            bare=action.get("bare") is True,
            frames=frames,
            questions=action.get("questions") is True,
            hidden=panels_in(action),
            why=action.get("why") is True,
        )
        # A figure is for paper, and slides are for the screen that the viewer has.
        name, theme = (f"{stem}-figure", "light") if frames else (stem, st.context.theme.type)
        wish_for(name + suffix, lambda: render(order.recording(), suffix, theme=theme, choices=choices))

    return {"save": save}


def _are_frames(value: object) -> bool:
    return isinstance(value, list) and len(value) <= MAX_FRAMES and all(type(each) is int for each in value)
