"""A recorded run: panels, and frames that each change a few of their slots."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias

from apsp_viz.events import Event, Level
from apsp_viz.terms import USUAL, Terms

Json: TypeAlias = Any
Slot: TypeAlias = tuple[str, str]  # a panel's id and a key in it


class Frame(NamedTuple):
    say: str
    level: Level
    changes: dict[Slot, Json]  # None empties a slot
    event: Event | None = None  # None in the opening and the closing frame
    work: int = 0  # comparisons so far
    beat: int = 0  # how long it stays as it plays, in ms; 0: the usual time


@dataclass(frozen=True)
class Question:
    """What comes next? Asked on the frame before `at`; the frame `reveal` shows the answer."""

    prompt: str
    form: Literal["pick", "number", "choice"]
    answers: Sequence[str]  # all that are right: refs, numbers as `exact.spell` writes them, or choices
    why: str
    choices: Sequence[str] = ()  # for "choice"
    hide: Sequence[str] = ()  # panels that would give it away
    at: int = 0
    reveal: int = 0
    event_at: int = 0  # the frame of its event, if the answer shows before that
    about: str = ""  # the panel that a phone keeps in sight, or how its id begins

    def changed(self, **fields: Json) -> Question:
        """Do what `dataclasses.replace` does, in a tenth of the time. A run of heaps has thousands of questions."""
        copy = object.__new__(Question)
        vars(copy).update(vars(self), **fields)
        return copy


class Stop(NamedTuple):
    """A lesson pauses on this frame. Several stops may share one."""

    at: int
    title: str
    text: str  # with a blank line between paragraphs
    question: Question | None = None  # asked here; its `at` is the next frame
    points: dict[str, list[str]] | None = None  # for each panel, the keys of the slots that it points at
    why: bool = False  # whether it turns Why on
    rival: tuple[int, ...] = ()  # the vertices of a path for Why to hold against the cut
    about: str = (
        ""  # how the id begins of the panel that a phone must have in sight, if that is not the first
    )


class Act(NamedTuple):
    """From this frame on, the player shows other panels."""

    at: int
    layout: Json
    legend: dict[str, str]
    notice: str


# Where a frame stands. Frames of different sides with equal positions are shown together.
Position: TypeAlias = tuple[float, ...]
Alignment: TypeAlias = Callable[[Sequence[Frame]], Iterator[Position]]


class Merger(NamedTuple):
    """How a recording of runs side by side was made."""

    sides: Sequence[Recording]
    align: Alignment
    went: list[list[int]]  # for each side, where each of its frames went


@dataclass
class Recording:
    title: str = ""
    panels: list[Json] = field(default_factory=list)
    layout: Json = None
    legend: dict[str, str] = field(default_factory=dict)  # a state, or a sign in legend.js → its meaning
    names: dict[str, str] = field(default_factory=dict)  # a ref → what a person calls it
    frames: list[Frame] = field(default_factory=list)
    marks: list[tuple[int, str]] = field(default_factory=list)
    landmarks: list[tuple[int, str]] = field(default_factory=list)  # marks that never merge with others
    bands: list[tuple[int, str]] = field(default_factory=list)  # each lasts until the next
    questions: list[Question] = field(default_factory=list)
    stops: list[Stop] = field(default_factory=list)
    finest: Level = Level.DETAIL
    notice: str = ""  # why it is coarse or cut short
    samples: list[dict[str, float]] = field(default_factory=list)  # one a round, for charts
    acts: list[Act] = field(default_factory=list)  # none: one act throughout
    # In an excerpt of a long run: a button's label, and the round and part that it opens.
    exits: list[tuple[str, dict[str, int]]] = field(default_factory=list)
    practice: Json = None  # for "Do it yourself" (see scenes/practice.py)
    terms: Terms = USUAL  # the words that it is in
    # Links need these three to name its frames (see scenes/places.py).
    merger: Merger | None = None
    sequels: list[Recording] = field(default_factory=list)  # those whose frames were appended
    work_once_placed: dict[int, int] = field(default_factory=dict)  # by frame, where no heap is shown

    def sentences(self) -> Iterator[str]:
        """Yield all that it says in words. Combined runs speak through note panels, in the slot "text"."""
        for frame in self.frames:
            yield frame.say
            yield from (text for (_, key), text in frame.changes.items() if key == "text" and text)
            claim = frame.changes.get(("graph", "claim"))
            if (
                claim and claim.status == "broken"
            ):  # Such a claim compares two lengths, which must not look alike.
                yield claim.text
        for question in self.questions:
            yield from (question.prompt, question.why)
        yield from (stop.text for stop in self.stops)
