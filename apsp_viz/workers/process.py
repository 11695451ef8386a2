"""One worker process, from both sides.

The processes are loky's. Those of `multiprocessing` import the main module again, and under Streamlit that
is the page. cloudpickle lets the work be any function, a lambda too.

The parent sends one pickled function at a time down a pipe. The worker answers with any number of `Progress` reports,
and then with a pair: the result and None, or None and an error.

A worker ends with its parent, however that ends: the system then closes the parent's end of a pipe, on which
a thread of the worker waits.
"""

from __future__ import annotations

import contextlib
import ctypes
import gc
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from enum import Enum
from multiprocessing import Pipe
from multiprocessing.connection import Connection

import cloudpickle
from loky.backend import get_context

from apsp_viz import progress
from apsp_viz.errors import InputError
from apsp_viz.progress import Progress
from apsp_viz.workers.limits import (
    LARGE_BYTES,
    SHORT_OF_MEMORY,
    Limits,
    PastLimit,
    cap_memory,
    is_short_of_memory,
    past_limit,
)

_SECONDS_BETWEEN_REPORTS = 0.2
_COLLECT_AFTER_SECONDS = 1  # A shorter job leaves too little garbage to pay for a full collection.
_OBJECTS_A_COLLECTION = 50_000
_OBJECTS_A_JOB = 1_000_000  # A job that makes fewer is never held up by a collection.
_NICENESS = 5  # Pages come first. With more, other programs would starve a worker.
_PR_SET_PDEATHSIG = 1  # Linux's request for a signal when the parent ends
_starting = threading.Lock()


class WorkerError(Exception):
    """The work raised something other than an InputError, or its process ended."""


class Length(Enum):
    """How long a piece of work is expected to take. That chooses its pool (see lanes.py)."""

    SMALL = "small"  # Nothing shows yet that it is more.
    MODEST = "modest"  # It is too much for a quick worker, but should not wait behind long work.
    LONG = "long"


class NotSmall(Exception):
    """The work is too much for a quick worker."""

    def __init__(self, length: Length) -> None:
        super().__init__(length)
        self.length = length


class _Leave(BaseException):
    """Ends the work in a quick worker. As it is no Exception, the work's own handlers let it pass."""

    def __init__(self, length: Length) -> None:
        self.length = length


def make_collections_rare(objects: int = _OBJECTS_A_COLLECTION) -> None:
    """Collect only after this many new objects. Those of a recording all stay alive, so collecting only slows it."""
    gc.freeze()
    gc.set_threshold(objects)


class Worker:
    """The parent's side of a worker. On Linux the process also ends with the thread that made it."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._line, far_line = Pipe()
        far_lifeline, self._lifeline = Pipe(duplex=False)
        one_core = {"OPENBLAS_NUM_THREADS": "1"}
        self.process = get_context("loky").Process(
            target=_serve, args=(far_line, far_lifeline, limits), daemon=True, env=one_core
        )
        with _safe_imports():
            self.process.start()
        if limits.small_seconds is None:
            _lower_priority(self.process.pid)
        far_line.close()
        far_lifeline.close()

    def run(self, work: bytes, on_progress: Callable[[Progress], None]) -> tuple[object, int]:
        """Do the pickled work. Return its result, and the size of that in bytes, as it came."""
        seconds = self._limits.seconds
        deadline = time.monotonic() + seconds if seconds else None
        try:
            self._line.send_bytes(work)
            while True:
                reply = self._receive(deadline)
                if self._limits.megabytes and len(reply) > LARGE_BYTES and is_short_of_memory():
                    raise PastLimit(SHORT_OF_MEMORY)
                message = pickle.loads(reply)
                if not isinstance(message, Progress):
                    break
                on_progress(message)
        except (EOFError, OSError):
            self._end()
            raise WorkerError("a worker process ended, perhaps for lack of memory") from None
        result, error = message
        if error:
            raise error
        return result, len(reply)

    def _receive(self, deadline: float | None) -> bytes:
        """Return the worker's next message. Past the deadline, end the worker and raise."""
        if deadline is None:
            return self._line.recv_bytes()
        left = deadline - time.monotonic()
        if left > 0 and self._line.poll(left):
            return self._line.recv_bytes()
        self._end()
        if self._limits.small_seconds is not None:
            raise NotSmall(Length.MODEST)
        raise past_limit(f"{self._limits.seconds:,g} s")

    def _end(self) -> None:
        self.kill()
        self.process.join()

    def kill(self) -> None:
        """Any thread may call this. Windows has no SIGKILL, and ends a process at once on any signal."""
        if self.process.is_alive():
            with contextlib.suppress(OSError):
                os.kill(self.process.pid, getattr(signal, "SIGKILL", signal.SIGTERM))

    def close(self) -> None:
        self._end()
        self._line.close()
        self._lifeline.close()


def _lower_priority(pid: int) -> None:
    """The parent does this, so that it holds for the worker's imports too."""
    if sys.platform != "win32":
        with contextlib.suppress(OSError):  # It has ended already, which its first job will report.
            os.setpriority(os.PRIO_PROCESS, pid, os.getpriority(os.PRIO_PROCESS, 0) + _NICENESS)


@contextlib.contextmanager
def _safe_imports() -> Iterator[None]:
    """A process that starts within this imports no `random.py` from the working folder."""
    with _starting:
        before = os.environ.get("PYTHONSAFEPATH", "")
        os.environ["PYTHONSAFEPATH"] = "1"
        try:
            yield
        finally:
            os.environ["PYTHONSAFEPATH"] = before


def _serve(line: Connection, lifeline: Connection, limits: Limits) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent.
    _end_with_parent(lifeline)
    sys.stdout = sys.stderr  # The parent's output may be data.
    if limits.megabytes:
        cap_memory(limits.megabytes)
    make_collections_rare(_OBJECTS_A_JOB)
    with contextlib.suppress(EOFError, OSError):
        while True:
            work = line.recv_bytes()
            began = time.monotonic()
            line.send_bytes(_reply_to(work, line, limits))
            del work  # An idle worker must not hold a large input.
            if time.monotonic() - began > _COLLECT_AFTER_SECONDS:
                gc.collect()  # A scene is a cycle of references, which would hold all its frames.
            elif gc.get_count()[0] > _OBJECTS_A_COLLECTION:
                gc.collect(0)  # Only the new objects, and only now that nobody waits.


def _end_with_parent(lifeline: Connection) -> None:
    def wait() -> None:
        with contextlib.suppress(EOFError, OSError):
            lifeline.recv_bytes()
        os._exit(0)

    threading.Thread(target=wait, daemon=True).start()
    if sys.platform == "linux":  # That thread cannot run while a library holds Python's lock; this can.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))


def _reply_to(pickled_work: bytes, line: Connection, limits: Limits) -> bytes:
    """Do the work, and return the pickled pair of its result and its error."""
    failure: Exception | None = None
    try:
        work = pickle.loads(pickled_work)  # What it has to import does not count against it.
        with progress.listening(_reporter(line, limits)):
            return _pickled_reply(work(), None)
    except _Leave as leaving:
        failure = NotSmall(leaving.length)
    except MemoryError:
        pass  # Until this error is dropped, it holds all that the work has made.
    except InputError as error:
        return _pickled_reply(None, error)
    except Exception as error:
        failure = WorkerError(f"{type(error).__name__}: {error}")
        failure.add_note(traceback.format_exc())
    if failure is None:
        gc.collect()
        amount = f"{limits.megabytes:,} MB of memory" if limits.megabytes else "all the memory there is"
        failure = past_limit(amount)
    return _pickled_reply(None, failure)


def _pickled_reply(result: object, error: Exception | None) -> bytes:
    reply: bytes = cloudpickle.dumps((result, error))
    return reply


def _reporter(line: Connection, limits: Limits) -> Callable[[Progress | None], None]:
    """Return the listener for work that begins now. In a quick worker it also ends work that is not small."""
    last_sent, spent_before = time.monotonic(), time.process_time()

    def listen(report: Progress | None) -> None:
        nonlocal last_sent
        if limits.small_seconds is not None:
            if report and report.long:
                raise _Leave(Length.LONG)
            if time.process_time() - spent_before > limits.small_seconds:
                raise _Leave(Length.MODEST)
        if report and (report.long or time.monotonic() - last_sent > _SECONDS_BETWEEN_REPORTS):
            last_sent = time.monotonic()
            line.send(report)

    return listen
