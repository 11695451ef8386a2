"""A bounded set of worker processes. The pages' own pools are in lanes.py.

    task = POOL.submit(lambda: slow(graph))
    while not task.wait(0.5):
        print(task.progress)
    task.result()

Each worker process is driven by a thread of the parent, which takes tasks from the pool's queue. Both are started when
a task finds no idle one, and end after a while without work.
"""

from __future__ import annotations

import copy
import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any, Generic, TypeVar

import cloudpickle

from apsp_viz.fast.cores import cores
from apsp_viz.progress import Progress
from apsp_viz.workers.limits import Limits, PastLimit
from apsp_viz.workers.process import Length, NotSmall, Worker, WorkerError

T = TypeVar("T")

MOST_WORKERS = 2 * cores()  # An experiment takes one a core, and leaves as many for other visitors.
IDLE_SECONDS = 300
SMALL_BYTES = 1_000_000  # of work with all that it needs: about 100,000 arcs
NO_LIMITS = Limits()


class Cancelled(WorkerError):
    """The task was cancelled, so it has no result."""


class Task(Generic[T]):
    _result: T

    def __init__(self, work: Callable[[], T], length: Length = Length.SMALL) -> None:
        self.length = length
        self._work: Callable[[], T] | None = work
        self._pickled: bytes | None = None
        self.progress = Progress()
        self.error: Exception | None = None
        self.size = 0  # of its result, in bytes
        self.pool: Pool | None = None  # the last that it was given to
        self.worker: Worker | None = None  # while one has it in hand
        self._ended = threading.Event()
        self._lock = threading.Lock()

    def pickled(self) -> bytes:
        """Return the work as a worker takes it. It is pickled once, however many pools it passes through."""
        if self._pickled is None:
            self._pickled = cloudpickle.dumps(self._work)
        return self._pickled

    @property
    def ended(self) -> bool:
        return self._ended.is_set()

    def wait(self, seconds: float | None = None) -> bool:
        """Wait this long at most, and return whether it has ended."""
        return self._ended.wait(seconds)

    def result(self) -> T:
        """Wait for the result. Raises the work's InputError, or a WorkerError."""
        self.wait()
        if self.error:
            raise copy.copy(self.error) from self.error.__cause__  # Many may ask, each with a traceback.
        return self._result

    def cancel(self) -> None:
        """Kill its worker, if it has one. A task that has ended keeps its result."""
        with self._lock:
            if not self._ended.is_set():
                self.error = Cancelled("the work was cancelled")
                if self.worker:
                    self.worker.kill()
                self._ended.set()

    def end(self, result: Any = None, error: Exception | None = None) -> None:
        with self._lock:
            # A result that is kept must not keep its input alive.
            self.worker = self._work = self._pickled = None
            if not self._ended.is_set():
                self._result, self.error = result, error
                self._ended.set()

    def run_on(self, worker: Worker) -> tuple[object, Exception | None]:
        """Have the worker do it. Return the result and the error, of which one is None."""
        with self._lock:
            if self._ended.is_set():
                return None, None
            self.worker = worker
        try:
            result, self.size = worker.run(self.pickled(), self._note_progress)
        except Exception as error:
            return None, error
        finally:
            with self._lock:
                self.worker = None
        return result, None

    def _note_progress(self, progress: Progress) -> None:
        self.progress = progress


class Pool:
    """Runs tasks in order of asking, on up to `most` workers.

    While all are busy, modest tasks go to the `spare` pool, so that none waits behind a long one.
    A pool whose limits take only small work passes the rest on to the pool `then`.
    """

    def __init__(
        self,
        most: int,
        idle_seconds: float = IDLE_SECONDS,
        spare: Pool | None = None,
        limits: Limits = NO_LIMITS,
        then: Pool | None = None,
    ) -> None:
        self.most, self._idle_seconds, self._spare = most, idle_seconds, spare
        self._limits, self._then = limits, then
        self._queue: deque[Task[Any]] = deque()
        self._threads = 0
        # Each idle thread waits on one of these. The last is woken first, as its worker has imported most.
        self._idle: list[threading.Condition] = []
        self._lock = threading.Lock()

    def submit(self, work: Callable[[], T]) -> Task[T]:
        task = Task(work)
        self.start(task)
        return task

    def start(self, task: Task[Any]) -> None:
        if self._then:
            try:
                if task.length is Length.SMALL and len(task.pickled()) > SMALL_BYTES:
                    task.length = Length.LONG
            except Exception as error:
                return task.end(error=WorkerError(f"the work cannot be sent to a worker: {error}"))
            if task.length is not Length.SMALL:
                return self._then.start(task)
        task.pool = self
        with self._lock:
            all_are_busy = not self._idle and self._threads == self.most
            if all_are_busy and self._spare and task.length is Length.MODEST:
                return self._spare.start(task)
            self._queue.append(task)
            if self._idle:
                self._idle.pop().notify()
            elif self._threads < self.most:
                self._threads += 1
                threading.Thread(target=self._drive, daemon=True, name="apsp-viz worker").start()

    def place_of(self, task: Task[Any]) -> int:
        """Return the task's place in the queue, from 1, or 0 if it is not waiting."""
        with self._lock:
            waiting = [each for each in self._queue if not each.ended]
        return waiting.index(task) + 1 if task in waiting else 0

    def _drive(self) -> None:
        worker: Worker | None = None
        while task := self._next():
            try:
                worker = _living(worker) or Worker(self._limits)
            except OSError as error:
                task.end(error=WorkerError(f"no worker process could be started: {error}"))
                continue
            self._run(task, worker)
            if isinstance(task.error, Cancelled | PastLimit):
                worker.close()
                worker = None
            del task  # An idle thread must not keep a graph alive.
        if worker:
            worker.close()

    def _run(self, task: Task[Any], worker: Worker) -> None:
        result, error = task.run_on(worker)
        if isinstance(error, NotSmall) and self._then:
            task.length = error.length
            self._then.start(task)
        else:
            task.end(result, error)

    def _next(self) -> Task[Any] | None:
        """Wait for a task. Return None if none came in time; the calling thread is then no longer counted."""
        called = threading.Condition(self._lock)
        deadline = time.monotonic() + self._idle_seconds
        with self._lock:
            while True:
                while self._queue:
                    task = self._queue.popleft()
                    if not task.ended:  # It may have been cancelled while it waited.
                        return task
                if time.monotonic() >= deadline:
                    self._threads -= 1
                    return None
                self._idle.append(called)
                called.wait(deadline - time.monotonic())
                if called in self._idle:
                    self._idle.remove(called)


def _living(worker: Worker | None) -> Worker | None:
    if worker and not worker.process.is_alive():
        worker.close()
        return None
    return worker


POOL = Pool(MOST_WORKERS)  # It has no limits, so it is for the command line alone.
