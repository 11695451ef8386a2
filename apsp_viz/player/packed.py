"""What is kept of a recording once it is packed for the browser. Workers make it, without loading Streamlit."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass

from apsp_viz.player.payload import pack
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.places import Places, places_of


@dataclass(frozen=True, eq=False)
class PackedRecording:
    id: str
    text: str
    frames: int
    samples: list[dict[str, float]]
    places: Places


def packed_recording(recording: Recording) -> PackedRecording:
    places = places_of(recording)
    text = pack(recording, places.names())
    name = hashlib.sha256(text.encode()).hexdigest()[:16]
    return PackedRecording(name, text, len(recording.frames), recording.samples, places)
