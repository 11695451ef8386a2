"""The pools that pages wait for. The server's own process does none of their work.

Small work must answer at once, even while long recordings fill every core. So work of unknown length is first tried in
a quick worker, and moves on as soon as it shows that it is not small. It goes to a long worker, or to a spare one if all
of those are busy and it has not said that it will be long. Only the quick workers run at the server's own priority.
"""

from __future__ import annotations

from apsp_viz.fast.cores import cores
from apsp_viz.workers.limits import page_limits
from apsp_viz.workers.pool import MOST_WORKERS, Pool

SMALL_SECONDS = 0.4  # of processor time
_LONGEST_TRY = 10  # seconds on the clock, for work that makes no reports
_A_DAY = 24 * 3600

_LIMITS = page_limits()
_LIMITS_OF_A_TRY = _LIMITS._replace(
    seconds=min(_LONGEST_TRY, _LIMITS.seconds or _LONGEST_TRY), small_seconds=SMALL_SECONDS
)

# With more workers than cores, the server would answer everybody else slowly.
LONG_POOL = Pool(max(2, cores()), spare=Pool(1, limits=_LIMITS), limits=_LIMITS)
QUICK_POOL = Pool(min(4, max(2, cores())), idle_seconds=_A_DAY, limits=_LIMITS_OF_A_TRY, then=LONG_POOL)

# A class that asks for GIFs all at once takes turns, and leaves the other workers to recordings.
_LONG_FILE_POOL = Pool(max(1, cores() // 2), spare=Pool(1, limits=_LIMITS), limits=_LIMITS)
FILE_POOL = Pool(1, limits=_LIMITS_OF_A_TRY, then=_LONG_FILE_POOL)

# Each trial of an experiment or a sweep is one job.
TRIAL_POOL = Pool(MOST_WORKERS, limits=_LIMITS)
