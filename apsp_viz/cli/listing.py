"""apsp-viz list"""

from __future__ import annotations

import argparse
import json

from apsp_viz.cli import Commands
from apsp_viz.heaps.catalog import HEAPS
from apsp_viz.solvers.catalog import ALGORITHMS


def add(commands: Commands) -> None:
    parser = commands.add_parser("list", help="name the algorithms, heaps and experiments")
    parser.add_argument("--json", action="store_true", help="print the names as JSON")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    from apsp_viz.experiments.catalog import EXPERIMENTS

    groups = {
        "algorithms": {name: algorithm.idea for name, algorithm in ALGORITHMS.items()},
        "heaps": {name: heap.title for name, heap in HEAPS.items()},
        "experiments": {name: experiment.title for name, experiment in EXPERIMENTS.items()},
    }
    if args.json:
        print(json.dumps({group: list(entries) for group, entries in groups.items()}))
        return
    for group, entries in groups.items():
        print(group.capitalize(), *(f"  {name:<17} {about}" for name, about in entries.items()), sep="\n")
