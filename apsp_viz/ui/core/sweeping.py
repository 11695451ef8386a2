"""Sliders, and the sweep over one of them. It is counted in the workers for as long as somebody looks at it."""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import NamedTuple, Protocol

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.fast.cores import cores
from apsp_viz.player.bundle import HERE
from apsp_viz.scenes.core.recording import Json
from apsp_viz.scenes.core.sweeping import SWEEP, Sample, Slider, Trial
from apsp_viz.ui.core.component import mount
from apsp_viz.ui.core.text import sentence
from apsp_viz.workers.lanes import TRIAL_POOL
from apsp_viz.workers.process import WorkerError

_UNWATCHED_SECONDS = 1.5
_LAST_SPOT, _TURN = "sweep.spot", "sliders.turn"
# Sweeps never take all the workers, and a light trial never waits for a heavy one.
_LIGHT_TRIALS = threading.Semaphore(max(1, cores() // 2))
_HEAVY_TRIALS = threading.Semaphore(max(1, cores() // 2))


class Placed(NamedTuple):
    """A slider, and where it stands."""

    slider: Slider
    value: int
    note: str = ""


class Countable(Protocol):
    """A sweep, or one spot of it. It is hashed to share its counts, and pickled to reach the workers."""

    def __hash__(self) -> int: ...
    def trials(self) -> list[Trial]: ...
    def measure(self, trial: Trial) -> list[Sample]: ...


class Counting:
    """The counts of one sweep, shared by all visitors.

    Counting pauses when nobody has looked for a while, and goes on at the next look.
    """

    def __init__(self, sweep: Countable) -> None:
        self.sweep, self.trials = sweep, sweep.trials()
        self.failure = ""  # what to tell the visitor
        self._results: list[list[Sample]] = []
        self._looked = 0.0
        self._running = threading.Lock()

    @property
    def is_done(self) -> bool:
        return len(self._results) == len(self.trials)

    def look(self) -> tuple[dict[int, list[Sample]], float]:
        """Keep the counting going. Return the samples so far, and the share of the trials that is done."""
        self._looked = time.monotonic()
        results = list(self._results)
        if len(results) < len(self.trials) and self._running.acquire(blocking=False):
            threading.Thread(target=self._count, daemon=True, name="apsp-viz sweep").start()
        samples: dict[int, list[Sample]] = {}
        for trial, result in zip(self.trials, results, strict=False):
            samples.setdefault(trial.x, []).extend(result)
        return samples, len(results) / len(self.trials)

    def _count(self) -> None:
        try:
            for trial in self.trials[len(self._results) :]:
                with _LIGHT_TRIALS if trial.light else _HEAVY_TRIALS:
                    if time.monotonic() - self._looked > _UNWATCHED_SECONDS:
                        return
                    self._results.append(TRIAL_POOL.submit(partial(self.sweep.measure, trial)).result())
        except InputError as error:  # A trial has passed a limit.
            self.failure = f"the sweep was stopped: {error}"
        except WorkerError:
            if threading.main_thread().is_alive():  # Otherwise the server is ending, and its workers with it.
                logging.getLogger(__name__).exception("A sweep failed")
            self.failure = "the sweep could not be counted; touch a slider to try again"
        finally:
            self._running.release()


# Equal sweeps share one Counting. Spots have a cache of their own, so that a moving slider pushes no sweep out.
counting = lru_cache(maxsize=128)(Counting)
counting_spot = lru_cache(maxsize=32)(Counting)


def has_rested(spot: Countable) -> bool:
    """Whether the slider stood at this spot at the last look too. Values that it only passes are not counted."""
    before = st.session_state.get(_LAST_SPOT)
    st.session_state[_LAST_SPOT] = spot
    return bool(before == spot)


def feed(chart: Json, unfinished: bool, *countings: Counting) -> None:
    """Hand the chart to the player's panel. While it is unfinished, the browser runs the fragment again."""
    failure = next((each.failure for each in countings if each.failure), "")
    for each in countings:
        each.failure = ""
    if failure:
        st.toast(sentence(failure), duration="long")
    data = {
        "panel": SWEEP,
        "slots": {"chart": chart},
        "unfinished": unfinished and not failure,
        "at": time.time() if unfinished else 0,  # The browser hears only of data that has changed.
    }
    mount("feeder", HERE / "hosts" / "feeder.js", _key("sweep"), data, again=None)


def keep_layout_still() -> None:
    """Take the containers with the keys "aside" and "feeder" out of the page's flow."""
    st.html(Path(__file__).with_name("sweeping.css"))


def last_turn() -> int:
    """Return the number of the last change that the sliders have sent."""
    return int(st.session_state.get(_TURN, 0))


def mount_sliders(
    sliders: Sequence[Placed],
    swept: str,
    on_move: Callable[[dict[str, int], str, float | None], None],
    still: Json = None,
) -> None:
    """Show a row of sliders (player/hosts/sliders.js). The browser sends no other change until this has answered.

    `on_move` gets the values that changed, the key of the slider last touched, and the share of the run that is played.
    """
    now = {each.slider.key: each.value for each in sliders}

    def moved(sent: object) -> None:
        match sent:
            case {"values": dict(values), "swept": str(touched), "turn": int(turn), "share": share}:
                if touched not in now:
                    return
                st.session_state[_TURN] = turn
                valid = {key: value for key, value in values.items() if key in now and type(value) is int}
                changes = {key: value for key, value in valid.items() if value != now[key]}
                is_share = isinstance(share, int | float) and 0 <= share <= 1
                on_move(changes, touched, share if is_share else None)

    data = {
        "sliders": [
            slider._asdict() | {"stops": list(slider.stops), "value": value, "note": note}
            for slider, value, note in sliders
        ],
        "swept": swept,
        "turn": last_turn(),
        "panel": SWEEP,
        "still": still,
    }
    mount("sliders", HERE / "hosts" / "sliders.js", _key("sliders"), data, _style(), moved=moved)


def _key(name: str) -> str:
    return f"{st.session_state['page']}.{name}"


@cache
def _style() -> str:
    return Path(__file__).with_name("sliders.css").read_text(encoding="utf-8")
