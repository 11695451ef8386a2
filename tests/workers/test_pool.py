import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from apsp_viz import progress
from apsp_viz.errors import InputError
from apsp_viz.scenes.record import TooLarge
from apsp_viz.workers.limits import Limits, PastLimit
from apsp_viz.workers.pool import SMALL_BYTES, Cancelled, Pool, Task
from apsp_viz.workers.process import Length, WorkerError
from apsp_viz.workers.shared import SharedWork


def until(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def long(work):
    """As a closure it travels whole, so a worker need not import this file."""
    return lambda: (progress.expect_long("begun"), work())[1]


def for_ever():
    return long(lambda: time.sleep(3600))


@pytest.fixture(scope="module")
def pool():
    return Pool(1, idle_seconds=5)


def test_a_worker_runs_closures_and_is_used_again(pool):
    word = "twice"
    first, second = (pool.submit(lambda: (os.getpid(), word * 2)).result() for _ in range(2))
    assert first == second
    assert (first[0] != os.getpid(), first[1]) == (True, "twicetwice")


def test_bad_input_keeps_its_class_and_other_errors_are_named(pool):
    def refuse():
        raise TooLarge("too many arcs")

    with pytest.raises(TooLarge, match=r"^too many arcs$"):
        pool.submit(refuse).result()
    with pytest.raises(WorkerError, match="ZeroDivisionError"):
        pool.submit(lambda: 1 / 0).result()
    with pytest.raises(WorkerError, match="process ended"):
        pool.submit(lambda: os._exit(1)).result()
    assert pool.submit(lambda: 7).result() == 7


def test_tasks_queue_report_and_can_be_cancelled(pool):
    def count():
        for _ in progress.reporting("Counting", range(10**9), 10**9):
            time.sleep(0.0001)

    first, second, third = pool.submit(count), pool.submit(for_ever()), pool.submit(os.getpid)
    until(lambda: first.progress.done)
    assert (first.progress.doing, first.progress.total) == ("Counting", 10**9)
    assert [pool.place_of(task) for task in (first, second, third)] == [0, 1, 2]
    pid = first.worker.process.pid
    second.cancel()
    assert pool.place_of(third) == 1
    first.cancel()
    assert third.result() != pid
    assert ended(pid)
    with pytest.raises(Cancelled):
        first.result()


def test_an_idle_worker_ends():
    pid = Pool(1, idle_seconds=0.05).submit(os.getpid).result()
    until(lambda: ended(pid))


PARENT = """
import ctypes, sys, time
from apsp_viz import progress
from apsp_viz.workers.pool import POOL

def work():
    progress.expect_long()
    {work}

task = POOL.submit(work)
while not task.progress.long:
    time.sleep(0.01)
print(flush=True)
sys.stdin.read()
"""
# Without Linux's own signal, which leaves the way that macOS and Windows have.
ELSEWHERE = "sys.platform == 'linux' and ctypes.CDLL(None).prctl(1, 0); time.sleep(3600)"
HOLDS_THE_LOCK = "sum(range(10**14))" if sys.platform == "linux" else ELSEWHERE


@pytest.mark.parametrize(
    ("work", "ending"),
    [
        (HOLDS_THE_LOCK, "kill"),
        pytest.param(ELSEWHERE, "kill", marks=pytest.mark.slow),
        pytest.param(HOLDS_THE_LOCK, "exit", marks=pytest.mark.slow),
    ],
)
def test_workers_end_with_their_parent_and_never_run_its_script(work, ending, tmp_path):
    (script := tmp_path / "page.py").write_text(
        PARENT.format(work=work)
    )  # It has no guard, as a page has none.
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    path = {"PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen([sys.executable, script], env=os.environ | path, **pipes) as parent:
        assert parent.stdout.readline()
        children = psutil.Process(parent.pid).children(recursive=True)
        assert children
        if ending == "kill":
            parent.kill()
        assert parent.communicate(timeout=60) == (b"", b"")
    until(lambda: all(ended(child.pid) for child in children))


def test_a_worker_imports_nothing_from_the_working_folder(tmp_path, monkeypatch):
    (tmp_path / "random.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    assert Pool(1, idle_seconds=0).submit(lambda: 7).result() == 7


@pytest.mark.skipif(sys.platform == "win32", reason="workers have no lower priority on Windows")
def test_a_long_worker_has_a_lower_priority_than_its_parent(pool):
    assert pool.submit(lambda: os.nice(0)).result() == min(19, os.nice(0) + 5)


def test_ctrl_c_is_for_the_parent_alone(pool):
    assert pool.submit(lambda: signal.raise_signal(signal.SIGINT) or "alive").result() == "alive"


def result(shared, identity, work):
    with shared.awaited(identity, work) as task:
        return task.result()


def quick_before(pool, small_seconds=30, seconds=60):
    return Pool(1, idle_seconds=2, limits=Limits(seconds, None, small_seconds), then=pool)


def test_small_work_answers_while_every_long_worker_is_busy(pool):
    shared = SharedWork(quick_before(pool), grace=0)
    with shared.awaited("hog", for_ever()) as hog:
        until(lambda: hog.pool is pool and hog.worker)
        answered_by = {result(shared, number, os.getpid) for number in range(200)}
        assert len(answered_by - {os.getpid(), hog.worker.process.pid}) == 1
        assert not hog.wait(0)
    assert hog.wait(60)


def test_work_leaves_the_quick_worker_when_it_is_slow_or_large_or_silent(pool):
    quick, load = quick_before(pool, small_seconds=0.01), bytes(SMALL_BYTES)
    first, other = quick.submit(os.getpid).result(), pool.submit(os.getpid).result()

    def slow():
        while os.getpid() == first:
            progress.checkpoint()
        return os.getpid()

    assert quick.submit(slow).result() == other
    assert quick.submit(lambda: load and os.getpid()).result() == other
    for length in (Length.MODEST, Length.LONG):
        quick.start(known := Task(os.getpid, length))
        assert known.result() == other
    assert quick.submit(os.getpid).result() == first
    silent = quick_before(pool, seconds=0.2).submit(lambda: os.getpid() == other or time.sleep(3600))
    assert silent.result() is True


def test_modest_work_does_not_wait_behind_long_work(pool):
    shared = SharedWork(quick_before(Pool(1, idle_seconds=0, spare=pool), small_seconds=-1), grace=0)
    with shared.awaited("hog", for_ever()), shared.awaited("long too", long(os.getpid)) as behind:
        assert result(shared, "modest", lambda: progress.checkpoint() or "done") == "done"
        assert not behind.wait(0)


def test_a_job_past_its_time_is_stopped():
    with pytest.raises(PastLimit, match=r"more than 0\.3 s"):
        Pool(1, idle_seconds=0, limits=Limits(seconds=0.3)).submit(for_ever()).result()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
def test_a_job_past_its_memory_is_stopped_and_the_next_one_runs():
    capped = Pool(1, idle_seconds=1, limits=Limits(megabytes=300))
    with pytest.raises(PastLimit, match="more than 300 MB"):
        capped.submit(lambda: len([bytearray(10**6) for _ in range(400)])).result()
    assert capped.submit(lambda: len(bytearray(10**8))).result() == 10**8


def test_work_is_shared_and_stops_when_the_last_one_leaves(pool):
    shared = SharedWork(pool, grace=0.01)
    with shared.awaited("run", for_ever()) as task:
        with shared.awaited("run", for_ever()) as same:
            until(lambda: same.progress.long)
        pid = task.worker.process.pid
        assert (same is task, task.wait(0.2)) == (True, False)
    until(lambda: ended(pid))
    assert result(shared, "run", lambda: "afresh") == "afresh"


def test_results_and_refusals_are_kept_up_to_a_bound(pool, monkeypatch):
    def refuse():
        raise InputError("no")

    shared = SharedWork(pool)
    for work in (refuse, lambda: "yes"):
        with pytest.raises(InputError, match="no"):
            result(shared, "refused", work)
    monkeypatch.setattr("apsp_viz.workers.shared.MOST_BYTES_KEPT", 2_500)
    for number in range(3):
        result(shared, number, lambda: "old" + " " * 1_000)
    assert [result(shared, number, lambda: "new").strip() for number in (0, 1)] == ["new", "old"]
