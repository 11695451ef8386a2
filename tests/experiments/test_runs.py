import csv
import io
import json
import os
import subprocess
import sys
import time
from functools import partial
from multiprocessing import connection
from types import SimpleNamespace

import numpy as np
import pytest

from apsp_viz.cli import main
from apsp_viz.events import finish
from apsp_viz.experiments.catalog import EXPERIMENTS
from apsp_viz.experiments.figures import draw
from apsp_viz.experiments.job import Job
from apsp_viz.experiments.results import Results, winner
from apsp_viz.experiments.studies import scanning
from apsp_viz.workers.pool import Pool

IN_PYTHON = {"code": "python", "methods": ("floyd-warshall", "min-plus-sorted", "moffat-takaoka")}


@pytest.fixture(scope="module", autouse=True)
def compiled_once():
    """Or every worker would compile the kernel at the same time, before any has stored it."""
    scanning.measure(EXPERIMENTS["scanning"].plan(), 5, 0)


def finished(name, **settings):
    experiment = EXPERIMENTS[name]
    job = Job(experiment, experiment.plan(**settings))
    assert job.wait(300)
    assert (job.done, job.error) == (job.total, None)
    return job.results()


def job_of(*trials, **options):
    study = SimpleNamespace(trials=lambda plan: trials)
    return Job(SimpleNamespace(study=study, compiled=False), {}, **options)


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        *(pytest.param(name, {}, id=name) for name in EXPERIMENTS if name != "running-times"),
        pytest.param("running-times", IN_PYTHON, id="running-times in Python"),
        pytest.param(
            "running-times", {}, id="running-times", marks=pytest.mark.slow
        ),  # It compiles every kernel.
    ],
)
def test_every_partial_result_has_charts_a_verdict_and_a_table(name, settings):
    whole = finished(name, n=(2, 3, 10), samples=2, vertices=8, **settings)
    count = len(whole.observations)
    for part in (whole.observations, whole.observations[:3], whole.observations[count // 2 :]):
        results = Results(whole.study, whole.plan, part)
        assert results.study.verdict(results).endswith(".")
        assert len(list(csv.DictReader(io.StringIO(results.csv())))) == len(results.brief()) > 0
        for chart in results.study.charts(results):
            assert len(draw(chart, ["red", "blue"]).data) >= len(chart.series) > 0
    assert any(series.role == "theory" for chart in whole.study.charts(whole) for series in chart.series)
    json.dumps(whole.rows, allow_nan=False)
    names = {row[key] for row in whole.rows for key in whole.study.KEYS if isinstance(row[key], str)}
    assert names <= whole.study.TITLES.keys()
    for row, brief in zip(whole.titled(), whole.brief(), strict=True):
        assert len(row) == len(brief)
        assert not any("_" in heading for heading in row)
        assert not {"moffat-takaoka", "sparse", "thesis", "compiled", "ford-network"} & set(row.values())


@pytest.mark.parametrize("samples", [1, 2])
def test_the_spread_of_one_sample_is_explained_and_not_drawn(samples):
    results = finished("scanning", n=(10,), samples=samples)
    empty = [chart for chart in results.study.charts(results) if chart.is_empty]
    assert [(chart.title, "two samples" in chart.if_empty) for chart in empty] == [("Spread", True)] * (
        2 - samples
    )


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_presets_are_within_the_limits_and_the_small_case_runs(name):
    experiment = EXPERIMENTS[name]
    for preset in (None, *experiment.presets):
        plan = experiment.plan(preset)
        assert list(experiment.study.trials(plan))
        assert finish(experiment.study.example(plan).steps())[1]["comparisons"] > 0


def test_a_seed_repeats_a_run_whatever_else_runs_beside_it():
    first = finished("scanning", n=(20, 30), seed=5).rows
    assert finished("scanning", n=(30, 20), seed=5).rows == first
    assert finished("scanning", n=(30,), seed=5, algorithms=("buffer-zone",)).rows == first[-1:]
    assert finished("scanning", n=(20, 30), seed=6).rows != first


def test_rows_hold_the_samples_statistics_and_keep_published_figures_apart():
    results = finished("scanning", n=(40, 500), samples=3, algorithms=("moffat-takaoka",))
    small, row = results.rows
    totals = [each["total"] for each in results.observations[3:]]
    found = [row[f"total{suffix}"] for suffix in ("", "_sd", "_min", "_max")]
    assert found == pytest.approx([np.mean(totals), np.std(totals, ddof=1), min(totals), max(totals)])
    assert row["heap"] + row["updates"] + row["scans"] == pytest.approx(row["total"])
    assert row["published_total"] == 1.01e7 == pytest.approx(row["total"], rel=0.15)
    assert "published_total" not in small
    traces = {trace.hovertemplate: trace for trace in draw(scanning.charts(results)[0], ["red"]).data}
    measured, published = (
        next(trace for label, trace in traces.items() if label and label.startswith(role))
        for role in ("Measured", "Published")
    )
    assert (published.y, published.mode, published.marker.symbol) == ((1.01e7,), "markers", "diamond-open")
    assert (measured.y[-1], measured.mode) == (row["total"], "lines+markers")
    assert measured.error_y.array[-1] == row["total_sd"]


@pytest.mark.parametrize(
    ("costs", "sentence"),
    [
        (
            [(4, 9), (8, 7)],
            "At n = 5: A leads on average with 6 s, 25.0% less than B, and is best on 1 of 2 graphs.",
        ),
        ([(9, 3), (1,)], "At n = 5: B wins with 3 s, 66.7% less than A."),
        ([(2, 2)], "At n = 5: A and B tie at 2 s."),
        ([(2,)], "At n = 5: A takes 2 s."),
    ],
)
def test_the_winner_comes_from_the_samples_that_all_have_run(costs, sentence):
    observations = [{"n": 1, "sample": 0, "who": "b", "cost": 0}] + [
        {"n": 5, "sample": sample, "who": who, "cost": cost}
        for sample, row in enumerate(costs)
        for who, cost in zip("ab", row, strict=False)
    ]
    assert winner(observations, "who", "cost", {"a": "A", "b": "B"}, "s") == sentence


def test_stop_kills_the_trial_in_hand_and_keeps_the_rest():
    job = job_of(partial(list, [{"x": 1}]), partial(time.sleep, 3600))
    while not (job.done and (workers := [task.worker for task in list(job._busy) if task.worker])):
        assert not job.wait(0.02)
    job.stop()
    assert all(connection.wait([worker.process.sentinel], 30) for worker in workers)
    assert job.results().observations == [{"x": 1}]
    assert job.status().startswith("Stopped after 1 of 2")
    assert finished("sorted-search", n=(3,), samples=4).rows


def test_a_short_run_passes_a_long_one_in_a_full_pool():
    pool = Pool(1, idle_seconds=1)
    long = job_of(*[partial(time.sleep, 0.02)] * 20_000, pool=pool)
    short = job_of(list, list, pool=pool)
    assert short.wait(60)
    assert long.running
    long.stop()


def test_a_run_that_nobody_watches_stops():
    job = job_of(*[list] * 1000, patience=0)
    while job.running:
        time.sleep(0.02)
    assert job.stopped


@pytest.mark.parametrize(
    ("trial", "message"), [(partial(int, "x"), "ValueError"), (partial(os._exit, 1), "worker process ended")]
)
def test_a_failed_trial_is_reported(trial, message):
    job = job_of(trial)
    assert job.wait(60)
    assert message in job.status()


def test_the_command_prints_json_csv_or_a_table(capsys):
    words = ["experiment", "scanning", "--n", "20", "30", "--samples", "2", "--seed", "1"]
    printed = []
    for form in (["--json"], ["--csv"], []):
        assert main(words + form) == 0
        printed.append(capsys.readouterr().out)
    rows = json.loads(printed[0])["rows"]
    assert [(row["algorithm"], row["n"]) for row in rows[:2]] == [("moffat-takaoka", 20), ("buffer-zone", 20)]
    assert [float(row["total"]) for row in csv.DictReader(io.StringIO(printed[1]))] == [
        r["total"] for r in rows
    ]
    assert f"{rows[-1]['total']:,.0f}" in printed[2]
    assert "At n = 30: " in printed[2]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("nothing", "invalid choice"),
        ("scanning --n 3001", "n must be from 2 to 3,000, not 3001"),
        ("scanning --samples 0", "samples must be from 1 to 100"),
        ("scanning --seed -1", "seed must be from 0"),
        ("scanning --algorithms dijkstra", "must be one of moffat-takaoka"),
        ("buffer-factor --k nan", "k must be from 0 to 10, not nan"),
        ("heaps --n 4000 --graphs acyclic-worst", "n is at most 2,000"),
        ("running-times --n 500 --code python", "n is at most 256"),
        ("scanning --n " + " ".join(map(str, range(2, 30))), "from 1 to 20 values"),
    ],
)
def test_the_command_refuses_bad_settings(words, message, capsys):
    assert main(["experiment", *words.split()]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


def test_only_workers_load_the_heavy_libraries():
    script = (
        "import sys; from apsp_viz.experiments.catalog import EXPERIMENTS; import apsp_viz.experiments.job;"
        "[each.study for each in EXPERIMENTS.values()];"
        "print({'numba', 'plotly', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"
