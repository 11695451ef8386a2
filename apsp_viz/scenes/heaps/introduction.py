"""The page's first picture, for a visitor who knows the binary heap and no more.

It has two heaps, no amortized analysis, and pseudocode only on request.
Where it opens, the sentences say what the visitor is looking at.
"""

from __future__ import annotations

from collections.abc import Sequence

from apsp_viz.heaps.catalog import heap_named
from apsp_viz.heaps.work import Operation, fullest, most_held
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.words import counted

INTRODUCED = ("binary", "fibonacci")


def introduce(recording: Recording, frame: int, operations: Sequence[Operation]) -> None:
    """Reword the frame on which the heaps are fullest. Under each heap stands the idea behind it."""
    done = fullest(operations)
    if done == 0:
        return
    say = (
        "In a heap no key is smaller than its parent. "
        f"These two hold the same {counted(most_held(operations), 'key')}, "
        f"after operation {done} of {len(operations)}: {operations[done - 1]}."
    )
    ideas = {(f"{side}.say", "text"): heap_named(name).idea for side, name in enumerate(INTRODUCED)}
    before = recording.frames[frame]
    recording.frames[frame] = before._replace(say=say, changes=before.changes | ideas)
