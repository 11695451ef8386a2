"""A bounded set of worker processes, shared by every run.

Trials run outside the server so that they hold neither its GIL nor its memory, and can be killed. The
workers are plain subprocesses: `multiprocessing` would import the main module again, and under Streamlit
that is the page.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import pickle
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator
from pathlib import Path

from apsp_viz.experiments.experiment import Row, Trial
from apsp_viz.fast.cores import cores

MOST_WORKERS = 2 * cores()  # a long run takes one a core, and leaves as many for other visitors
IDLE_SECONDS = 300


class TrialError(Exception):
    """A trial raised an error, or its worker was killed."""


class Worker:
    def __init__(self) -> None:
        paths = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "apsp_viz.experiments.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            process_group=0,  # Ctrl-C is for the parent, which then stops its workers
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths), "OPENBLAS_NUM_THREADS": "1"},
        )
        self.last_used = time.monotonic()
        with contextlib.suppress(AttributeError, OSError):  # pages come first, where the system allows it
            os.setpriority(os.PRIO_PROCESS, self.process.pid, os.getpriority(os.PRIO_PROCESS, 0) + 5)

    def run(self, trial: Trial) -> list[Row]:
        assert self.process.stdin
        assert self.process.stdout
        try:
            pickle.dump(trial, self.process.stdin)
            self.process.stdin.flush()
            reply: list[Row] | str = pickle.load(self.process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.kill()
            raise TrialError("a worker process ended, perhaps for lack of memory") from None
        if isinstance(reply, str):
            raise TrialError(reply)
        return reply

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def close(self) -> None:
        self.kill()
        with contextlib.suppress(OSError):
            self.process.__exit__(None, None, None)


class Pool:
    def __init__(self, most: int) -> None:
        self._free = most
        self._idle: list[Worker] = []
        self._queue: deque[object] = deque()
        self._changed = threading.Condition()
        self._reaper: threading.Timer | None = None
        atexit.register(self._reap, 0)

    @contextlib.contextmanager
    def borrow(self) -> Iterator[Worker]:
        """Strictly in order of asking, so that a long run cannot starve a short one."""
        with self._changed:
            self._queue.append(ticket := object())
            self._changed.wait_for(lambda: self._free and self._queue[0] is ticket)
            self._queue.popleft()
            self._free -= 1
            self._changed.notify_all()
            worker = self._idle.pop() if self._idle else None
        try:
            if worker and worker.process.poll() is not None:
                worker.close()
                worker = None
            yield (worker := worker or Worker())
        finally:
            with self._changed:
                self._free += 1
                if worker:
                    worker.last_used = time.monotonic()
                    self._idle.append(worker)
                    self._reap_later()
                self._changed.notify_all()

    def _reap_later(self) -> None:
        if self._reaper is None:
            self._reaper = threading.Timer(IDLE_SECONDS, self._reap, [IDLE_SECONDS])
            self._reaper.daemon = True
            self._reaper.start()

    def _reap(self, age: float) -> None:
        with self._changed:
            while self._idle and time.monotonic() - self._idle[0].last_used >= age:
                self._idle.pop(0).close()
            self._reaper = None
            if self._idle:
                self._reap_later()


POOL = Pool(MOST_WORKERS)
