"""A scene, and the loop that records it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from apsp_viz import progress
from apsp_viz.events import Counted, Event, Level, Limited, Pseudocode, Steps
from apsp_viz.scenes.core.panels import CodePanel, CountersPanel
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.core.stage import Stage

R = TypeVar("R")
Handler = TypeVar("Handler", bound=Callable[..., str])

_FRAMES_A_REPORT = 8


def on(kind: type[Event]) -> Callable[[Handler], Handler]:
    """Mark the method that shows this class of event and returns its sentence. Subclasses may override it."""

    def marked(method: Handler) -> Handler:
        method.shows = kind  # type: ignore[attr-defined]
        return method

    return marked


class Scene(ABC, Generic[R]):
    """It has the panels "code" and "counters". A subclass adds its own, and sets `stage.recording.layout`."""

    counters_shown: tuple[str, ...] | None = None  # None: all

    def __init__(self, title: str, code: Pseudocode) -> None:
        self.stage = Stage(title)
        self.code = code
        self.code_panel = CodePanel(self.stage, "code", "Pseudocode", code)
        self.counters = CountersPanel(self.stage, "counters", "Counts")
        self.counts: Counter[str] = Counter()
        self.shown: Counter[Level] = Counter()  # the events so far, by level
        self._handlers: dict[type, Callable[[Any], str]] = {
            method.shows: getattr(self, name)
            for cls in reversed(type(self).__mro__)
            for name, method in vars(cls).items()
            if hasattr(method, "shows")
        }

    @abstractmethod
    def opening(self) -> str: ...

    @abstractmethod
    def closing(self, result: R) -> str: ...

    def cut_short(self, cap: int) -> str:
        """Return the last sentence of a run that the cap has stopped, in place of `closing`."""
        self.stage.recording.notice = f"The cap of {cap:,} events was reached before the run ended."
        return f"{self.stage.recording.notice} What is shown is not the answer yet."

    def show(self, happened: Event) -> str:
        kind = type(happened)
        if kind not in self._handlers:
            known = next((base for base in kind.__mro__ if base in self._handlers), None)
            if known is None:
                raise TypeError(f"{type(self).__name__} cannot show {kind.__name__}")
            self._handlers[kind] = self._handlers[known]
        return self._handlers[kind](happened)

    def level(self, happened: Event) -> Level:
        return happened.level

    def line(self, happened: Event) -> int | None:
        """Return the event's line of pseudocode, or None if it is part of the next event that has one."""
        return self.code.line_of(happened)

    def settle(self) -> None:
        """This is called before each frame that is kept. It is for work that is too slow for every event."""

    def sample(self) -> dict[str, float]:
        """Return figures to chart. They are taken once a round."""
        return dict(self.counts)


class Cutter:
    """Cuts a scene's frames, each with the counts and the line of pseudocode."""

    def __init__(self, scene: Scene[Any]) -> None:
        self.scene = scene
        self._counted: dict[str, int] = {}
        self._lineless: int | None = None  # the first frame that waits for the next line

    def __call__(self, say: str, level: Level, happened: Event | None = None) -> None:
        scene, stage = self.scene, self.scene.stage
        scene.settle()
        for name in scene.counts if scene.counters_shown is None else scene.counters_shown:
            if (count := scene.counts[name]) != self._counted.get(name):
                self._counted[name] = count
                scene.counters.count(name, count)
        line = None if happened is None else scene.line(happened)
        if line is not None or happened is None:
            if self._lineless is not None:
                stage.recording.frames[self._lineless].changes["code", "line"] = line
                self._lineless = None
            scene.code_panel.line(line)
        elif self._lineless is None:
            self._lineless = stage.now
        stage.cut(say, level, happened, scene.counts["comparisons"])


def record_scene(
    scene: Scene[R], steps: Steps[R], finest: Level = Level.DETAIL, cap: int | None = None, total: int = 0
) -> Recording:
    """Show every event, and keep a frame for those down to `finest`. Stop after `cap` events.

    `total` is about how many frames there will be, for reports of progress.
    """
    stage, run = scene.stage, Counted(steps)
    recording = stage.recording
    recording.finest, scene.counts = finest, run.counts
    cut = Cutter(scene)
    cut(scene.opening(), Level.ROUND)
    events = Limited(run, cap)
    rounds_only = finest == Level.ROUND
    for happened in events:
        level = scene.level(happened)
        scene.shown[level] += 1
        stage.dim()
        stage.quiet = rounds_only and level > finest
        say = scene.show(happened)
        if level <= finest:
            ends_a_round = level == Level.ROUND
            if ends_a_round:
                recording.samples.append(scene.sample())
            cut(say, level, happened)
            if ends_a_round or len(recording.frames) % _FRAMES_A_REPORT == 0:
                progress.report("Recording", stage.now, total)
    stage.dim()
    stage.quiet = False
    cut(scene.cut_short(cap or 0) if events.is_cut else scene.closing(run.result), Level.ROUND)
    return recording
