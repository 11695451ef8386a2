"""apsp-viz trace"""

from __future__ import annotations

import argparse

from apsp_viz.cli import Commands
from apsp_viz.cli.arguments import add_run_arguments, run_from
from apsp_viz.cli.output import exact_json, say
from apsp_viz.events import Counted, Event, meanings
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.events import HeapEvent
from apsp_viz.solvers.answer import NegativeCycle
from apsp_viz.solvers.pair_wise.events import pair_of


def add(commands: Commands) -> None:
    parser = commands.add_parser("trace", help="print every event as a line of JSON")
    add_run_arguments(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    chosen, notices = run_from(args)
    say(*notices)
    running, graph = Counted(chosen.steps()), chosen.graph_of_events
    for happened in running:
        print(exact_json(labelled(happened, graph, chosen.algorithm.traits.heap_of_pairs)))
    return 1 if isinstance(running.result, NegativeCycle) else 0


def labelled(happened: Event, graph: Graph, heap_of_pairs: bool = False) -> dict[str, object]:
    """Return the event's fields: a vertex as its label, an arc as [tail, head, weight], a pair as [from, to]."""

    def written(value: object, meaning: str) -> object:
        if isinstance(value, frozenset):
            value = sorted(value)
        if isinstance(value, tuple | list):
            return [written(each, meaning) for each in value]
        if not meaning or not isinstance(value, int):
            return value
        if meaning == "vertex" and heap_of_pairs and isinstance(happened, HeapEvent):
            return [graph.labels[v] for v in pair_of(value, graph.n)]
        if meaning == "vertex":
            return graph.labels[value] if value < graph.n else None  # Johnson's added source has no label.
        tail, head, weight = graph.arcs[value]
        return [graph.labels[tail], graph.labels[head], weight]

    values = {name: written(getattr(happened, name), meaning) for name, meaning in meanings(happened).items()}
    return {"kind": happened.kind, **values}
