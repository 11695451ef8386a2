"""Where a scene sets slots. Cutting a frame keeps only the slots that really changed."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from apsp_viz.events import Event, Level
from apsp_viz.scenes.core.notation import as_answer
from apsp_viz.scenes.core.recording import Frame, Json, Question, Recording, Slot


class Stage:
    def __init__(self, title: str) -> None:
        self.recording = Recording(title)
        self.quiet = False  # This event gets neither a frame nor a question, so its words are not wanted.
        self.subject = ""  # the panel that questions are about, unless they say
        self._shown: dict[Slot, Json] = {}
        self.pending: dict[Slot, Json] = {}  # what panels have set since the last frame
        self._lit: dict[str, dict[str, str]] = {}
        self._was_lit: list[str] = []
        self._step_began = 1
        self.before_cut: Callable[[], None] | None = None  # where a proof brings its picture up to date
        self._overlaid: list[Slot] = []

    @property
    def now(self) -> int:
        """The index of the frame that is being made."""
        return len(self.recording.frames)

    @property
    def step_began(self) -> int:
        """The first of the details that led up to this frame, or this frame if there were none."""
        return self._step_began

    def light(self, panel: str, key: str, role: str) -> None:
        """Highlight something for this event only."""
        self._lit.setdefault(panel, {})[key] = role

    def dim(self) -> None:
        self._lit = {}

    @contextmanager
    def overlay(self) -> Iterator[None]:
        """What panels set or light within this block is seen only while Why is on. It replaces the last overlay."""
        own, own_lit = self.pending, self._lit
        self.pending, self._lit = {}, {}
        yield
        drawn = self.pending | {(panel, "lit"): lit for panel, lit in self._lit.items()}
        overlay = {(panel, f"?{key}"): value for (panel, key), value in drawn.items()}
        own.update(dict.fromkeys(self._overlaid))  # This empties the slots of the last overlay.
        own.update(overlay)
        self.pending, self._lit, self._overlaid = own, own_lit, list(overlay)

    def mark(self, label: str, *, landmark: bool = False) -> None:
        self.recording.marks.append((self.now, label))
        if landmark:
            self.recording.landmarks.append((self.now, label))

    def band(self, label: str) -> None:
        """Begin a phase on the timeline."""
        bands = self.recording.bands
        if bands and bands[-1][0] == self.now:
            bands.pop()
        if not bands or bands[-1][1] != label:
            bands.append((self.now, label))

    def ask(self, question: Question, at: int | None = None) -> None:
        """Add a question that this event answers. By default it comes before the details of this step."""
        if self.recording.finest == Level.ROUND:
            return
        answers = question.answers
        if question.form == "number":
            answers = list(map(as_answer, answers))
        about = question.about or self.subject
        asked = question.changed(answers=answers, at=at or self._step_began, reveal=self.now, about=about)
        self.recording.questions.append(asked)

    def cut(self, say: str, level: Level, event: Event | None = None, work: int = 0) -> None:
        """Make a frame of the slots that differ from the last frame's."""
        if self.before_cut:
            self.before_cut()
        pending, shown, frames = self.pending, self._shown, self.recording.frames
        for panel in self._was_lit:
            pending[panel, "lit"] = None
        for panel, lit in self._lit.items():
            pending[panel, "lit"] = lit
        self._was_lit = list(self._lit)
        changes = {slot: value for slot, value in pending.items() if shown.get(slot) != value}
        shown.update(changes)
        self.pending = {}
        frames.append(Frame(say, level, changes, event, work))
        if level < Level.DETAIL:
            self._step_began = len(frames)
