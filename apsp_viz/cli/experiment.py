"""apsp-viz experiment"""

from __future__ import annotations

import argparse
import json
import sys
import textwrap

from apsp_viz.cli import Commands
from apsp_viz.cli.output import print_table
from apsp_viz.experiments.catalog import EXPERIMENTS
from apsp_viz.experiments.experiment import Experiment


def add(commands: Commands) -> None:
    parser = commands.add_parser("experiment", help="repeat an experiment of the papers")
    names = parser.add_subparsers(metavar="NAME", required=True)
    for experiment in EXPERIMENTS.values():
        about = f"{experiment.question} ({experiment.source})"
        one = names.add_parser(experiment.name, help=experiment.title, description=about, allow_abbrev=False)
        _add_options(one, experiment)
        one.set_defaults(run=run, experiment=experiment)


def _add_options(parser: argparse.ArgumentParser, experiment: Experiment) -> None:
    for each in experiment.parameters:
        default = " ".join(map(str, each.default)) if each.many else each.default
        about = f"{each.label}: {each.allowed} (default: {default})"
        parser.add_argument(f"--{each.name}", type=each.kind, nargs="+" if each.many else None, help=about)
    presets = "; ".join(f"{name}: {title}" for name, (title, _) in experiment.presets.items())
    parser.add_argument("--preset", choices=list(experiment.presets), help=f"other defaults. {presets}")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the rows as JSON")
    output.add_argument("--csv", action="store_true", help="print the rows as CSV")


def run(args: argparse.Namespace) -> int:
    """Ctrl-C prints what has been measured, with status 130. A failed trial does the same with status 3."""
    from apsp_viz.experiments.job import Job

    experiment: Experiment = args.experiment
    given = {each.name: getattr(args, each.name) for each in experiment.parameters}
    job = Job(experiment, experiment.plan(args.preset, **given))
    start, end = ("\r\x1b[K", "") if sys.stderr.isatty() else ("", "\n")
    try:
        while not job.wait(5 if end else 0.5):
            print(start + job.status(), end=end, file=sys.stderr, flush=True)
    except KeyboardInterrupt:
        job.stop()
    print(start + job.status(), file=sys.stderr)
    results = job.results()
    if args.json:
        print(
            json.dumps({"version": 1, "experiment": experiment.name, "plan": job.plan, "rows": results.rows})
        )
    elif args.csv:
        print(results.csv(), end="")
    elif table := results.brief():
        print_table([list(table[0]), *(list(row.values()) for row in table)])
        for paragraph in (results.study.verdict(results), results.agreement(), results.study.REMARKS):
            print("\n" + textwrap.fill(paragraph, 100))
    return 3 if job.error else 130 if job.stopped else 0
