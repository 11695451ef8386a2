"""Users' text in Streamlit, which reads Markdown in nearly everything."""

from __future__ import annotations

import re

import streamlit as st

from apsp_viz.graphs.labels import with_fixed_arrows

_JOINER = "\u2060"
# Streamlit finds links, emoji and arrows after it has undone escapes. An invisible joiner at these places breaks them up.
_IN_MARKUP = re.compile(
    r"(?<=[:@<-])(?=[^\s\d])"  # http://…, :smile:, me@host, <-, ->
    r"|(?<=www)(?=\.)"
    r"|(?<=[:@])(?=\d)"  # :100:, but not the minus sign of a number
)
_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")  # all that ASCII has


def literal(text: str) -> str:
    """Return the text as one line that shows as typed in Markdown, alerts, captions and labels."""
    broken_up = _IN_MARKUP.sub(_JOINER, " ".join(text.split()))
    return _PUNCTUATION.sub(r"\\\1", with_fixed_arrows(broken_up))


def sentence(message: object) -> str:
    """Return an error's message as a sentence of Markdown."""
    text = str(message)
    if not text.endswith((".", "?", "…")):
        text += "."
    return literal(text[:1].upper() + text[1:])


def complain(message: object) -> None:
    st.error(sentence(message))
