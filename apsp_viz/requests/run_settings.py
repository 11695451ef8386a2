"""The settings of one run, on Explore, All Pairs or a side of Compare.

To add one, declare it in HEAP_OPTIONS or SOLVER_OPTIONS under the name of its field. Links then read and write it,
the pages draw its widget, and it reaches the solver.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from apsp_viz.exact import exact, spell
from apsp_viz.graphs.limits import MAX_ARCS
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.catalog import HEAPS
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.requests.algorithms import algorithm_of, algorithms_of
from apsp_viz.requests.form import Form, Setting
from apsp_viz.requests.graph_choice import graph_of, source_of, target_of
from apsp_viz.requests.kinds import MAX_TEXT, Choice, Flag, Indices, Kind, Number, Text
from apsp_viz.requests.terms import terms_in
from apsp_viz.scenes.record import MAX_MATRIX_SHOWN
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run, refusal, unweighted
from apsp_viz.solvers.searches.estimates import TITLES, TYPED, allowed_for, best_for, estimate_for
from apsp_viz.solvers.searches.typed import parse_typed
from apsp_viz.solvers.traits import Slider

_MOST_TYPED = 100  # vertices
_HEAPS = {name: heap.title.removesuffix(" heap") for name, heap in HEAPS.items()}
_TIES = {"keys": "Keys alone (Hashim 2013)", "index": "Smaller vertex wins (Moffat and Takaoka 1985)"}
_OVERWEIGHT = "Multiplies h. Above 1 the search is often quicker, but its route may be longer. 0 is Dijkstra's algorithm."


def _of_run(
    key: str,
    label: str,
    kind: Kind[Any] | Callable[[Form], Kind[Any]],
    when: Callable[[Form], object],
    about: str | None = None,
) -> Setting[Any]:
    """Return a setting of which each side of a comparison has its own."""
    return Setting(key, label, kind, when, about, per_side=True)


def _algorithm_reads(name: str) -> Callable[[Form], bool]:
    return lambda form: name in algorithm_of(form).settings


def _heap_reads(name: str) -> Callable[[Form], bool]:
    return lambda form: bool(HEAP.when(form)) and name in HEAPS[form[HEAP]].settings


def _is_done_by_hand(form: Form) -> bool:
    return algorithm_of(form).traits.hand_trace == "nearest"


def _refuses_weights(form: Form) -> bool:
    graph = graph_of(form)
    if len(graph.edges) > MAX_ARCS:  # Whatever counts arcs will refuse it for its size.
        return False
    return any(each.traits.counts_arcs and refusal(each, graph) for each in algorithms_of(form))


UNWEIGHTED = Setting("unweighted", "", Flag(), when=_refuses_weights)


def _graph_to_run_on(form: Form) -> Graph:
    return unweighted(graph_of(form)) if form[UNWEIGHTED] else graph_of(form)


def graph_to_run_on(form: Form) -> Graph:
    """Return the request's graph, without its weights if that is asked for."""
    return form.on_side("").once(_graph_to_run_on)


def _can_be_misused(form: Form) -> bool:
    if form.link.page != "Explore" or not algorithm_of(form).traits.may_be_misused:
        return False
    return refusal(algorithm_of(form), graph_to_run_on(form)) is not None


MISUSED = Setting("wrong", "", Flag(), when=_can_be_misused)
# The order of a student's own table, in which the player was asked to show its mistake.
ORDER = Setting("order", "", lambda form: Indices(graph_of(form).n), when=_is_done_by_hand)


def _takes_estimate(form: Form) -> bool:
    return "estimate" in algorithm_of(form).settings and target_of(form) is not None


def _estimates(form: Form) -> Choice:
    graph = graph_to_run_on(form)
    titles = {name: TITLES[name] for name in allowed_for(graph)}
    if graph.n <= _MOST_TYPED:
        titles[TYPED] = "Typed for each vertex"
    return Choice(titles, best_for(graph))


def _typed_estimates(form: Form) -> Text:
    """The values to type over are those of the best built-in estimate."""
    graph = graph_to_run_on(form)
    h = estimate_for(graph, target_of(form) or 0, None).h
    entries = (f"{label} = {spell(value)}" for label, value in zip(graph.labels, h, strict=True))
    return Text("; ".join(entries)[:MAX_TEXT])


def _is_typed(form: Form) -> bool:
    return _takes_estimate(form) and form[ESTIMATE] == TYPED


def _can_be_reweighted(form: Form) -> bool:
    return form.link.page == "Explore" and _takes_estimate(form)


def _ties(form: Form) -> Choice:
    by_name = {"alphabetical": "Alphabetical on ties"} if _is_done_by_hand(form) else {}
    return Choice(_TIES | by_name, "keys")


def _k_setting(slider: Slider) -> Setting[Any]:
    """Each algorithm that reads k says what k means to it."""

    def numbers(form: Form) -> Number[Any]:
        n = graph_of(form).n
        usual = slider.usual(n)
        zero = 0.0 if isinstance(usual, float) else 0
        return Number(zero, max(slider.most(n), usual), usual, slider.step)

    def applies(form: Form) -> bool:
        return algorithm_of(form).traits.k == slider

    return _of_run(slider.key, slider.label, numbers, applies, slider.about)


ESTIMATE = _of_run("estimate", "Estimate h", _estimates, _takes_estimate)
TYPED_ESTIMATE = _of_run("h", "Values", _typed_estimates, _is_typed)
OVERWEIGHT = _of_run("overweight", "Overweight", Number(0.0, 5.0, 1.0, 0.1), _takes_estimate, _OVERWEIGHT)
HEAP = _of_run("heap", "Heap", Choice(_HEAPS, "binary"), lambda form: algorithm_of(form).heaps == "any")
FIXED = _of_run("fixed", "Fix the height, as Johnson 1977 does", Flag(), _heap_reads("height"))
_K_SLIDERS = dict.fromkeys(algorithm.traits.k for algorithm in ALGORITHMS.values())
K = tuple(_k_setting(slider) for slider in _K_SLIDERS if slider)

_REWEIGHTED = "Show it as Dijkstra's algorithm on Johnson's reweighted graph"


def _can_keep_predecessors(form: Form) -> bool:
    return form.link.page != "Compare" and "predecessors" in algorithm_of(form).settings


def _reads_any_path(form: Form) -> bool:
    """Whether the viewer chooses both ends of the path that is read. Otherwise it starts at the run's source."""
    return form[PREDECESSORS] and source_of(form) is None and graph_of(form).n <= MAX_MATRIX_SHOWN


def _ends_of_paths(form: Form) -> Choice:
    return Choice({"": "Whichever gives most steps"} | {label: label for label in graph_of(form).labels}, "")


PREDECESSORS = _of_run("predecessors", "Show predecessors, and read a path", Flag(), _can_keep_predecessors)
PATH_FROM = _of_run("path-from", "Read the path from", _ends_of_paths, _reads_any_path)
PATH_TO = _of_run("path-to", "Read the path to", _ends_of_paths, _reads_any_path)
# Each key is a field of the solver's Settings.
SOLVER_OPTIONS = (
    PREDECESSORS,
    _of_run("reweighted", _REWEIGHTED, Flag(), _can_be_reweighted),
    _of_run("batch", "Increase keys in one batch", Flag(True), _algorithm_reads("batch")),
)


def _has_degree(form: Form) -> bool:
    return _heap_reads("degree")(form) and not form[FIXED]


# Each key is a field of HeapOptions.
HEAP_OPTIONS = (
    _of_run("height", "Height", Number(1, 6, 2), lambda form: form[FIXED]),
    _of_run("degree", "Children a node", Number(2, 8, 4), _has_degree),
    _of_run("eager", "Link eagerly, as Hashim 2013 does", Flag(), _heap_reads("eager")),
    _of_run("cache", "Insertion cache", Flag(True), _heap_reads("cache")),
    _of_run("ties", "Equal keys", _ties, _algorithm_reads("ties")),
)

# In the order of their widgets.
OF_A_RUN = (
    ESTIMATE,
    TYPED_ESTIMATE,
    OVERWEIGHT,
    HEAP,
    FIXED,
    *HEAP_OPTIONS,
    *K,
    *SOLVER_OPTIONS,
    PATH_FROM,
    PATH_TO,
)


def _end_of_path(form: Form, end: Setting[str]) -> int | None:
    return graph_of(form).labels.index(form[end]) if end.when(form) and form[end] else None


def run_of(form: Form) -> Run:
    """Return the run of a page that has one, or of the form's side."""
    graph, target = graph_to_run_on(form), target_of(form)
    options = form.values_of(SOLVER_OPTIONS)
    if _takes_estimate(form):
        typed = parse_typed(form[TYPED_ESTIMATE], graph, target or 0) if _is_typed(form) else None
        options |= {"estimate": typed or form[ESTIMATE], "overweight": exact(round(form[OVERWEIGHT], 6))}
    settings = Settings(
        heap=form[HEAP] if HEAP.when(form) else None,
        heap_options=HeapOptions(**form.values_of(HEAP_OPTIONS)),
        k=next((form[setting] for setting in form.applying(K)), None),
        unchecked=form[MISUSED],
        preferred=form[ORDER],
        path_from=_end_of_path(form, PATH_FROM),
        path_to=_end_of_path(form, PATH_TO),
        **options,
    )
    return Run(graph, algorithm_of(form), source_of(form), settings, target, terms_in(form))
