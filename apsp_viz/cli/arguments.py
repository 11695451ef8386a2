"""The arguments that choose a run, which several commands share."""

from __future__ import annotations

import argparse
import os
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from apsp_viz.api import HEAP_OPTIONS, prepare
from apsp_viz.errors import InputError
from apsp_viz.files.options import VARIANTS
from apsp_viz.files.reading import FORMATS, Reading, ReadOptions, describe, read_path
from apsp_viz.files.recipes import graph_from_recipe, is_recipe
from apsp_viz.graphs.ordering import in_natural_order
from apsp_viz.solvers.catalog import algorithm_named
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.searches.estimates import TITLES as ESTIMATES
from apsp_viz.solvers.searches.estimates import best_for
from apsp_viz.terms import THINGS, Terms


def add_heap_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--counting", choices=("all", "thesis"), help="thesis: as Hashim 2013 counts")
    shape = parser.add_mutually_exclusive_group()
    shape.add_argument("--degree", type=int, help="d-ary: the children of a node; default: 4")
    shape.add_argument("--height", type=int, help="d-ary: a fixed height, which gives the degree")
    parser.add_argument("--eager", action="store_const", const=True, help="fibonacci: link at once")
    parser.add_argument("--no-cache", dest="cache", action="store_const", const=False, help="quaternary")


def heap_options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in HEAP_OPTIONS}


def add_run_arguments(
    parser: argparse.ArgumentParser,
    *,
    source: str = "default: the start that the file asks about, else all pairs",
) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a graph in any known format, or a recipe: random:complete:1000:1:large"
    )
    parser.add_argument("--algorithm", metavar="NAME", help="default: one that suits the weights")
    parser.add_argument("--source", metavar="VERTEX", help=f"a label, else an id; {source}")
    parser.add_argument("--target", metavar="VERTEX", help="find the route to it")
    parser.add_argument(
        "--estimate",
        metavar="NAME",
        help=f"a-star: {', '.join(ESTIMATES)}, or values as in A=5,B=3; default: the best for the graph",
    )
    parser.add_argument("--overweight", type=float, metavar="FACTOR", help="a-star: multiplies the estimate")
    parser.add_argument(
        "--neighbours", type=int, choices=(4, 8), help="of a grid's cell; default: as in the file"
    )
    parser.add_argument("--unweighted", action="store_true", help="count every arc as 1")
    parser.add_argument("--heap", metavar="NAME", help="default: binary")
    add_heap_options(parser)
    parser.add_argument("--k", type=float, help="the buffer factor, or Pettie's k")
    parser.add_argument(
        "--ties",
        choices=("keys", "index", "alphabetical"),
        default="keys",
        help="which of two equal keys wins; index: the earlier vertex",
    )
    parser.add_argument("--increase-key", choices=("batch", "single"), default="batch")
    parser.add_argument("--seed", type=int, default=0, help="orders equal weights in the sorted edge lists")
    add_words(parser)
    add_reading_arguments(parser)


def add_words(parser: argparse.ArgumentParser) -> None:
    choices = "; ".join(" or ".join(thing) for thing in THINGS)
    parser.add_argument("--words", default="", metavar="WORD,…", help=f"your course's own: {choices}")


def terms_from(args: argparse.Namespace) -> Terms:
    return Terms.named(args.words.split(","))


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    direction = parser.add_mutually_exclusive_group()
    direction.add_argument("--directed", action="store_const", const=True, help="read each edge as one arc")
    direction.add_argument("--undirected", dest="directed", action="store_const", const=False, help="as two")
    parser.add_argument("--weight", metavar="ATTRIBUTE", help="the attribute or column that is the weight")
    parser.add_argument("--no-edge", metavar="VALUE", help="the value that means no arc")
    parser.add_argument(
        "--format", metavar="FORMAT", help=f"one of {', '.join(FORMATS)}; default: by content"
    )
    parser.add_argument(
        "--ends", metavar="TAIL,HEAD", help="the two columns of an edge list, by name or from 1"
    )
    parser.add_argument(
        "--variant",
        choices=VARIANTS,
        metavar="WAY",
        help=f"for a text that fits its format twice: {', '.join(VARIANTS)}",
    )
    parser.add_argument(
        "--order", choices=("natural",), help="sort the vertices by name; default: as in the file"
    )


def read_options(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions(
        args.format, args.directed, args.weight, args.no_edge, args.ends, args.variant, args.order
    )


def read_named(name: str, options: ReadOptions) -> Reading:
    """Read the file of this name, or else make the graph of a recipe as in links."""
    if os.path.lexists(name) or not is_recipe(name):
        return read_path(name, options)
    if options != ReadOptions(order=options.order):
        flags = replace(options, order=None).flags([ReadOptions()])
        raise InputError(f"{flags}: that is for files, not recipes")
    graph = graph_from_recipe(name)
    graph = in_natural_order(graph) if options.order else graph
    return Reading(graph, (f"Made from the recipe: {describe(graph)}.",), (), "recipe", None, (), None)


def run_from(
    args: argparse.Namespace,
    *,
    first_vertex: bool = False,
    reweighted: bool = False,
    predecessors: bool = False,
) -> tuple[Run, list[str]]:
    """Return the run, and notices of what was understood. Print those last, so that an error stands alone.

    With `first_vertex`, a single-source algorithm that is given no source starts at the first vertex.
    """
    reading = read_named(args.file, read_options(args))
    source, target = _asked(reading, args)
    marks_an_end = (reading.graph.extras.start, reading.graph.extras.goal) != (None, None)
    if first_vertex and source is None and args.algorithm is None and not (marks_an_end or predecessors):
        source = reading.graph.labels[0]
    run = prepare(
        reading.graph,
        args.algorithm,
        source,
        args.heap,
        to_watch=first_vertex,
        target=target,
        estimate=args.estimate,
        overweight=args.overweight,
        unweighted=args.unweighted,
        neighbours=args.neighbours,
        reweighted=reweighted,
        predecessors=predecessors,
        k=args.k,
        ties=args.ties,
        batch=args.increase_key == "batch",
        seed=args.seed,
        words=args.words,
        **heap_options(args),
    )
    chosen = (
        [] if args.algorithm else [f"Using {run.algorithm.name}, which {_why_chosen(run, predecessors)}."]
    )
    both_ways = (
        ["If the edges go both ways, give --undirected."] if run.graph.extras.is_direction_assumed else []
    )
    return run, [*reading.notices, *both_ways, *chosen, *_filled_in(run, args)]


def _why_chosen(run: Run, predecessors: bool) -> str:
    if predecessors:
        return "keeps predecessors"
    return "takes an estimate" if "estimate" in run.algorithm.settings else "suits these weights"


def _asked(reading: Reading, args: argparse.Namespace) -> tuple[str | None, str | None]:
    """Return the source and the target. A file that poses a question supplies them, if the user names no source."""
    graph, extras = reading.graph, reading.graph.extras
    is_for_all_pairs = args.algorithm is not None and algorithm_named(args.algorithm).all_pairs
    if args.source is not None or extras.start is None or not reading.asks or is_for_all_pairs:
        return args.source, args.target
    goal = None if extras.goal is None else graph.labels[extras.goal]
    return graph.labels[extras.start], goal if args.target is None else args.target


def _filled_in(run: Run, args: argparse.Namespace) -> Iterator[str]:
    """Yield a notice of each choice that was made for the user, or that changed the graph."""
    if run.source is not None and run.target is not None and None in (args.source, args.target):
        yield f"The route is from {run.graph.labels[run.source]} to {run.graph.labels[run.target]}."
    if args.neighbours:
        yield f"A cell has {args.neighbours} neighbours, as asked: {describe(run.graph)}."
    if "estimate" in run.algorithm.settings and args.estimate is None:
        yield f"Using the estimate {best_for(run.graph)}, which suits this graph."
