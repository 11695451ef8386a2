"""Work that is done once for everybody who asks for it, and given up when nobody waits."""

from __future__ import annotations

import threading
from collections import Counter, OrderedDict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias, TypeVar

from apsp_viz.errors import InputError
from apsp_viz.workers.limits import PastLimit
from apsp_viz.workers.pool import Pool, Task
from apsp_viz.workers.process import Length

T = TypeVar("T")

# Texts and numbers alone. An object may compare equal to another that differs, as graphs with other street names do.
Identity: TypeAlias = tuple[str | int | None, ...]

GRACE_SECONDS = 2  # A page that runs again stops waiting for a moment.
MOST_KEPT, MOST_BYTES_KEPT = 256, 64_000_000  # results, and their size as they came from the workers


class SharedWork:
    def __init__(self, pool: Pool, grace: float = GRACE_SECONDS) -> None:
        self._pool, self._grace = pool, grace
        self._tasks: OrderedDict[Identity, Task[Any]] = OrderedDict()  # The last was asked for last.
        self._waiters: Counter[Task[Any]] = Counter()
        self._lock = threading.Lock()

    @contextmanager
    def awaited(
        self, identity: Identity, work: Callable[[], T], length: Length = Length.SMALL
    ) -> Iterator[Task[T]]:
        """Give the task to a caller who waits for it. `identity` must hold everything that `work` depends on."""
        with self._lock:
            known = self._tasks.pop(identity, None)
            task = known if known and _still_holds(known) else Task(work, length)
            self._tasks[identity] = task
            self._waiters[task] += 1
        try:
            if task is not known:
                self._pool.start(task)
            yield task
        finally:
            self._leave(task)

    def forget(self, identity: Identity) -> None:
        with self._lock:
            self._tasks.pop(identity, None)

    def _leave(self, task: Task[Any]) -> None:
        with self._lock:
            self._waiters -= Counter([task])  # This also drops a count of 0.
            self._trim()
        if not task.ended:
            timer = threading.Timer(self._grace, self._give_up, [task])
            timer.daemon = True
            timer.start()

    def _trim(self) -> None:
        """Forget the cancelled, the failed, and the oldest results. Work in hand stays, and so does the newest result."""
        count = size = 0
        for identity, task in reversed(list(self._tasks.items())):
            if not task.ended:
                continue
            is_room = count < MOST_KEPT and (count == 0 or size + task.size <= MOST_BYTES_KEPT)
            if is_room and _still_holds(task):
                count, size = count + 1, size + task.size
            else:
                del self._tasks[identity]

    def _give_up(self, task: Task[Any]) -> None:
        with self._lock:
            if not self._waiters[task]:
                task.cancel()


def _still_holds(task: Task[Any]) -> bool:
    """Bad input stays bad. Work that failed otherwise, or ran out of time on a busy machine, is tried again."""
    error = task.error
    return error is None or (isinstance(error, InputError) and not isinstance(error, PastLimit))
