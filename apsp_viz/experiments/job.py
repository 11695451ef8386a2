"""A run of an experiment in the background. It can be watched and stopped."""

from __future__ import annotations

import math
import threading
import time

from apsp_viz.errors import InputError
from apsp_viz.experiments.experiment import Experiment
from apsp_viz.experiments.results import Results
from apsp_viz.experiments.rows import Plan, Row
from apsp_viz.fast.cores import cores
from apsp_viz.workers.pool import POOL, Pool, Task
from apsp_viz.workers.process import WorkerError

_SECONDS_OF_LOADING = 1.5  # Kernels that were compiled before are ready by then.


class Job:
    """Starts at once, with a thread for each core that hands one trial at a time to the pool.

    It stops by itself if nobody has waited on it for `patience` seconds.
    """

    def __init__(
        self, experiment: Experiment, plan: Plan, patience: float = math.inf, pool: Pool = POOL
    ) -> None:
        self.experiment, self.plan = experiment, plan
        trials = list(experiment.study.trials(plan))
        self.total = len(trials)
        self.error: str | None = None
        self.stopped = False
        self._waiting = enumerate(trials)
        self._found: dict[int, list[Row]] = {}
        self._busy: set[Task[list[Row]]] = set()
        self._lock = threading.Lock()
        self._patience, self._pool = patience, pool
        self._started = self._watched = self._last_news = time.monotonic()
        at_once = min(cores(), len(trials))
        self._threads = [threading.Thread(target=self._work, daemon=True) for _ in range(at_once)]
        for thread in self._threads:
            thread.start()

    @property
    def done(self) -> int:
        return len(self._found)

    @property
    def running(self) -> bool:
        return not self.stopped and self.done < self.total

    @property
    def seconds(self) -> float:
        return (time.monotonic() if self.running else self._last_news) - self._started

    def status(self) -> str:
        trials = f"{self.done:,} of {self.total:,} trials"
        if self.error:
            return f"Failed after {trials}: {self.error}"
        if not self.running:
            return f"{'Stopped after' if self.stopped else 'Measured'} {trials}, in {self.seconds:.1f} s"
        if self.experiment.compiled and not self.done and self.seconds > _SECONDS_OF_LOADING:
            return f"Preparing the kernels, {self.seconds:.0f} s. Their first use compiles them."
        return f"Measuring: {trials}, {self.seconds:.0f} s"

    def wait(self, seconds: float) -> bool:
        """Wait this long at most, and return whether the run has ended."""
        self._watched = time.monotonic()
        for thread in self._threads:
            thread.join(max(0, self._watched + seconds - time.monotonic()))
        return not self.running

    def stop(self) -> None:
        """Kill the trials in hand. What has been measured stays."""
        with self._lock:
            if self.running:
                self.stopped, self._last_news = True, time.monotonic()
            for task in self._busy:
                task.cancel()

    def results(self) -> Results:
        """Return what is measured so far, in the order of the trials, so that a seed repeats every digit."""
        with self._lock:
            found = sorted(self._found.items())
        return Results(self.experiment.study, self.plan, [row for _, rows in found for row in rows])

    def _work(self) -> None:
        try:
            while self.running and self._next_trial():
                self._stop_if_unwatched()
        except (InputError, WorkerError) as error:
            if not self.stopped:
                self.error = str(error)
                self.stop()

    def _stop_if_unwatched(self) -> None:
        if time.monotonic() - self._watched > self._patience:
            self.stop()

    def _next_trial(self) -> bool:
        """Run the next trial to its end. Return False if there is none."""
        with self._lock:
            number, trial = next(self._waiting, (0, None))
            if trial is None or self.stopped:
                return False
            task = self._pool.submit(trial)
            self._busy.add(task)
        while not task.wait(1):
            self._stop_if_unwatched()
        with self._lock:
            self._busy.remove(task)
            self._found[number] = task.result()
            self._last_news = time.monotonic()
        return True
