"""A lesson file as a short text for a link: `1.<base64 of zlib of the file>`."""

from __future__ import annotations

import re

from apsp_viz.errors import InputError
from apsp_viz.files.packing import MAX_PACKED, MAX_UNPACKED
from apsp_viz.files.squeezing import TooLongError, squeeze, unsqueeze

VERSION = "1"

_FORM = re.compile(r"([0-9]{1,6})\.(.*)", re.DOTALL)
_TOO_LARGE = f"this lesson is too large for a link (the limit is {MAX_PACKED:,} characters)"


def is_packed_lesson(text: str) -> bool:
    """Tell whether a text has the form of a packed lesson. It may still be damaged."""
    return bool(_FORM.fullmatch(text))


def pack_lesson(source: bytes) -> str:
    if len(source) > MAX_UNPACKED or len(text := f"{VERSION}.{squeeze(source)}") > MAX_PACKED:
        raise InputError(f"{_TOO_LARGE}; send it as a file")
    return text


def unpack_lesson(text: str) -> bytes:
    version, _, squeezed = text.strip().partition(".")
    if version != VERSION:
        raise InputError(f"this link's lesson is of format {version[:6]}, from a newer release of apsp-viz")
    if len(text) > MAX_PACKED:
        raise InputError(_TOO_LARGE)
    try:
        return unsqueeze(squeezed, MAX_UNPACKED)
    except TooLongError:
        raise InputError(_TOO_LARGE) from None
    except ValueError:
        raise InputError(
            "the lesson in this link is damaged; perhaps the link was cut short when it was copied"
        ) from None
