"""The Python functions."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from numbers import Integral
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, TypedDict, Unpack

from apsp_viz.errors import InputError
from apsp_viz.events import Event, finish
from apsp_viz.exact import exact
from apsp_viz.files.reading import ReadOptions, read_path
from apsp_viz.graphs.convert import as_graph
from apsp_viz.graphs.grids import graph_of
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.catalog import heap_named, options_for
from apsp_viz.heaps.protocol import Heap, Ties
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.catalog import algorithm_named
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.result import Result, result_of
from apsp_viz.solvers.run import Run, suitable, unweighted
from apsp_viz.solvers.searches.estimates import TYPED, Choice, typed_values
from apsp_viz.solvers.searches.typed import parse_typed
from apsp_viz.terms import Terms

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

    from apsp_viz.exports.animation import Animation
    from apsp_viz.watching.watched import Watched


class Options(TypedDict, total=False):
    weight: str | Callable[..., object] | None  # as in networkx; None: every arc weighs 1
    k: float | None
    ties: Ties
    batch: bool
    seed: int
    counting: Literal["all", "thesis"] | None
    degree: int | None
    height: int | None
    eager: bool | None
    cache: bool | None
    target: object
    estimate: str | Mapping[Any, object] | None  # A*'s: a name, or a value for each vertex
    overweight: float | None  # multiplies the estimate
    reweighted: bool  # animate A* as Dijkstra's algorithm on the reweighted graph
    predecessors: bool  # Floyd–Warshall keeps their matrix, and reads a path off it
    unweighted: bool  # count every arc as 1
    neighbours: int | None  # of a grid's cell: 4 or 8
    words: str  # a course's own, such as "edge, pi"


HEAP_OPTIONS = ("counting", "degree", "height", "eager", "cache")


def read_graph(
    path: str | PathLike[str],
    *,
    directed: bool | None = None,
    weight: str | None = None,
    no_edge: str | float | None = None,
    format: str | None = None,
    ends: tuple[str | int, str | int] | str | None = None,
    variant: str | None = None,
    order: Literal["natural"] | None = None,
) -> Graph:
    """Read a graph file of any known format. Where the reader had to guess, it warns."""
    columns = ends if ends is None or isinstance(ends, str) else ",".join(map(str, ends))
    absent = None if no_edge is None else str(no_edge)
    reading = read_path(path, ReadOptions(format, directed, weight, absent, columns, variant, order))
    for guess in reading.guesses:
        warnings.warn(guess, stacklevel=2)
    return reading.graph


def solve(
    graph: object,
    algorithm: str | Algorithm | None = None,
    source: object = None,
    heap: str | type[Heap] | None = None,
    **options: Unpack[Options],
) -> Result:
    """Certified shortest paths from the source, or between all pairs if there is none. With `target=`, a route.

    The graph may be a networkx graph, arcs or a matrix; the result then goes by its nodes or its indices.
    """
    run = prepare(graph, algorithm, source, heap, **options)
    answer, counts = finish(run.steps())
    return result_of(run, answer, counts, None if isinstance(graph, Graph) else run.graph.ids)


def steps(
    graph: object,
    algorithm: str | Algorithm | None = None,
    source: object = None,
    heap: str | type[Heap] | None = None,
    **options: Unpack[Options],
) -> Iterator[Event]:
    """The events of a run, lazily. Each has a `kind`; vertices and arcs are indices into the graph's."""
    return prepare(graph, algorithm, source, heap, **options).steps()


def animate(
    graph: object,
    algorithm: str | Algorithm | None = None,
    source: object = None,
    heap: str | type[Heap] | None = None,
    *,
    theme: str | None = None,
    **options: Unpack[Options],
) -> Animation:
    """The run in the player. It shows itself in a notebook, and `.save(path)` writes it by extension.

    With no source it starts at the first vertex, unless the algorithm is one for all pairs. A start and a
    goal that the graph's file marks come first.
    """
    from apsp_viz.exports.animation import Animation  # Scenes are slow to import.

    return Animation(prepare(graph, algorithm, source, heap, to_watch=True, **options), theme)


def watch(
    function: Callable[..., object],
    *args: object,
    graph: str | None = None,
    distances: str | None = None,
    source: object = None,
    target: object = None,
    weight: Literal["first", "last"] | None = None,
) -> Watched:
    """Call your own shortest-path function, follow it line by line, and certify its answer.

    The result shows and saves itself as `animate`'s does, and has `certified`, `verdict`, `line` and `result`.
    The keywords are for where it cannot tell: the names of two variables, two vertices, a weight's place in a pair.
    """
    from apsp_viz.watching.questions import Hints
    from apsp_viz.watching.watched import watch_function

    return watch_function(function, args, Hints(graph, distances, source, target, weight))


def all_pairs(matrix: ArrayLike) -> NDArray[np.float64]:
    """All distances, by compiled code. The matrix is square, with inf for no arc."""
    from apsp_viz import fast  # NumPy and Numba are slow to import.

    return fast.all_pairs(matrix)


def prepare(
    graph: object,
    algorithm: str | Algorithm | None,
    source: object,
    heap: str | type[Heap] | None,
    *,
    to_watch: bool = False,
    **options: Unpack[Options],
) -> Run:
    """Check the arguments that the public functions share, and fill in what they leave open.

    A run `to_watch` has a source, unless its algorithm is one for all pairs.
    """
    if unknown := sorted(options.keys() - Options.__annotations__):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    for name in ("seed", "degree", "height"):  # NumPy's integers are no ints
        if isinstance(number := options.get(name), Integral):
            options[name] = int(number)
    kind = heap if isinstance(heap, type) else heap_named(heap or "binary")
    heap_options = options_for(kind, **{name: options.get(name) for name in ("ties", *HEAP_OPTIONS)})
    model = as_graph(graph, options.get("weight", ""), (source, options.get("target")))
    if (neighbours := options.get("neighbours")) is not None:
        if not model.extras.grid:
            raise InputError("only a grid has neighbours to choose, and this graph is none")
        model = graph_of(replace(model.extras.grid, neighbours=neighbours))
    model = unweighted(model) if options.get("unweighted") else model
    estimate, overweight = options.get("estimate"), options.get("overweight")
    if algorithm is None and (estimate is not None or overweight is not None):
        algorithm = "a-star"
    if algorithm is None and options.get("predecessors"):
        algorithm = "floyd-warshall"
    named = algorithm_named(algorithm) if isinstance(algorithm, str) else algorithm
    start, goal = _ends(model, named, source, options.get("target"), to_watch)
    chosen = named or suitable(model, start, heap=heap is not None)
    if to_watch and start is None and not chosen.all_pairs:
        start = 0
    settings = Settings(
        heap,
        heap_options,
        options.get("k"),
        options.get("batch", True),
        options.get("seed", 0),
        estimate=_estimate(model, goal, estimate),
        overweight=1 if overweight is None else exact(overweight),
        reweighted=options.get("reweighted", False),
        predecessors=options.get("predecessors", False),
    )
    return Run(model, chosen, start, settings, goal, Terms.named(options.get("words", "").split(",")))


def _ends(
    graph: Graph, algorithm: Algorithm | None, source: object, target: object, to_watch: bool
) -> tuple[int | None, int | None]:
    """Return the run's source and target.

    A file's start and goal fill in for a run to watch, for a maze, and where a route is asked for.
    Otherwise no source means all pairs, and no target the whole row.
    """
    start = None if source is None else graph.vertex(source)
    goal = None if target is None else graph.vertex(target)
    is_for_all_pairs = algorithm is not None and algorithm.all_pairs
    needs_target = algorithm is not None and algorithm.traits.needs_target
    as_marked = start is None and bool(to_watch or graph.extras.grid) and not is_for_all_pairs
    if goal is None and (as_marked or needs_target):
        goal = graph.extras.goal
    if start is None and (as_marked or goal is not None):
        start = graph.extras.start
    if start is None and goal is not None and (to_watch or target is None):
        start = 0
    return start, goal


def _estimate(graph: Graph, target: int | None, given: object) -> Choice:
    """Return a built-in estimate's name as it is, or read the values that are given for the vertices."""
    if given is None or (isinstance(given, str) and not any(map(str.isdigit, given))):
        return given
    if not isinstance(given, str | Mapping):
        raise InputError("an estimate is a name, or a dictionary with a value for each vertex")
    if target is None:
        return TYPED  # The run is refused, for want of a target.
    return parse_typed(given, graph, target) if isinstance(given, str) else typed_values(graph, target, given)
