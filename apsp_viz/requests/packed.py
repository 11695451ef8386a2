"""What a server asks of a worker: a request's text in, and a recording that is packed for the browser out."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from apsp_viz.exports.subjects import Heaps
from apsp_viz.heaps.work import make_heap
from apsp_viz.player.packed import PackedRecording, packed_recording
from apsp_viz.requests.kept import Files
from apsp_viz.requests.pages import record
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.heaps.examples import EXAMPLES, first_frame, operation_ends


class Shown(NamedTuple):
    """What a page needs of a recording. The first fields are as in `Recorded`."""

    packed: PackedRecording
    step: int
    hidden: tuple[str, ...]
    left_out: tuple[int, ...]
    title: str
    operation_ends: list[int]  # of heaps: the frame after each operation
    examples: Mapping[str, int]  # of heaps: the frames on which they take the steps of the named examples


class Order(NamedTuple):
    """All that a worker needs to record a request."""

    text: str  # of a request
    files: Files  # those that it names

    def recording(self) -> Recording:
        return record(self.text, self.files).recording

    def shown(self, sweep: bool = False) -> Shown:
        recording, subject, step, hidden, left_out = record(self.text, self.files, sweep=sweep)
        ends: list[int] = []
        examples: dict[str, int] = {}
        if isinstance(subject, Heaps):
            ends, examples = operation_ends(recording), _examples_in(subject, recording)
        return Shown(packed_recording(recording), step, hidden, left_out, recording.title, ends, examples)


def _examples_in(show: Heaps, recording: Recording) -> dict[str, int]:
    """Return a frame for each of the named examples whose step one of these heaps takes."""
    titles = [(heap, make_heap((heap, options), show.operations).title) for heap, options in show.heaps]
    frames = {}
    for name, example in EXAMPLES.items():
        for heap, title in titles:
            if heap == example.heap and (frame := first_frame(recording, title, example.step)):
                frames[name] = frame
    return frames
