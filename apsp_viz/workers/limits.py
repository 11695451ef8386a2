"""What a worker's job and the server itself may take. Environment variables set it (see docs/serving.md)."""

from __future__ import annotations

import gc
import math
import os
import re
import sys
import time
from pathlib import Path
from typing import NamedTuple

from apsp_viz.errors import InputError

LARGE_BYTES = 250_000  # A server that is short of memory takes no larger result or message.
SHORT_OF_MEMORY = (
    "the server is short of memory, so it takes no upload and nothing large just now; try again later"
)
_SECONDS_BETWEEN_COLLECTIONS = 30
_collected_at = -math.inf


class Limits(NamedTuple):
    seconds: float | None = None  # on the clock, from when the worker takes the job
    megabytes: int | None = None
    small_seconds: float | None = None  # of processor time; a job that needs more is left for another pool


class PastLimit(InputError):
    """The job was stopped, since it took more time or memory than it may."""


def page_limits() -> Limits:
    """Return the limits of all work that a visitor asks for."""
    return Limits(
        seconds=limit_from("APSP_VIZ_JOB_SECONDS", 300),
        megabytes=limit_from("APSP_VIZ_JOB_MEGABYTES", 2000),
    )


def limit_from(variable: str, default: int) -> int:
    return whole_number(variable, os.environ.get(variable, str(default)))


def whole_number(variable: str, text: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]{0,5}", text):
        raise InputError(f"{variable} must be a whole number from 1 to 999999, not {text[:20]!r}")
    return int(text)


def past_limit(amount: str) -> PastLimit:
    return PastLimit(
        f"this takes more than {amount}, the most that the server gives one job; "
        "choose something smaller, or use the command line, which has no such limit"
    )


def is_short_of_memory() -> bool:
    """Whether the server's own process holds more memory than it may. Only Linux tells."""
    global _collected_at
    most = server_megabytes() * 10**6
    if _resident_bytes() > most and time.monotonic() - _collected_at > _SECONDS_BETWEEN_COLLECTIONS:
        _collected_at = time.monotonic()
        gc.collect()  # Collections are rare here, so sessions that have ended may still hold much.
    return _resident_bytes() > most


def server_megabytes() -> int:
    return limit_from("APSP_VIZ_SERVER_MEGABYTES", 2000)


def _resident_bytes() -> int:
    if sys.platform != "linux":
        return 0
    _total_pages, resident_pages, *_ = Path("/proc/self/statm").read_text().split()
    return int(resident_pages) * os.sysconf("SC_PAGE_SIZE")


def cap_memory(megabytes: int) -> None:
    """Make an allocation past this raise MemoryError in this process. Only Linux enforces it."""
    if sys.platform == "linux":
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_DATA)
        wanted = megabytes * 10**6
        soft = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
        resource.setrlimit(resource.RLIMIT_DATA, (soft, hard))
