"""The requests of the pages that run algorithms: Explore, All Pairs and Compare."""

from __future__ import annotations

from dataclasses import replace

from apsp_viz.errors import InputError
from apsp_viz.events import Level
from apsp_viz.exports.subjects import Comparison, Solo
from apsp_viz.graphs.limits import MAX_ARCS
from apsp_viz.requests.algorithms import ALGORITHM, ON_SIDE, algorithm_of, algorithms_of, sides_of
from apsp_viz.requests.form import Form, Setting
from apsp_viz.requests.graph_choice import GRAPH, SOURCE, TARGET, graph_of
from apsp_viz.requests.kinds import Choice, Flag, Number
from apsp_viz.requests.run_settings import MISUSED, OF_A_RUN, ORDER, UNWEIGHTED, run_of
from apsp_viz.requests.terms import WORDS
from apsp_viz.scenes.core.excerpt import MAX_PART, MAX_ROUND, Framing
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.record import LARGE_GRAPH, MAX_VERTICES, TooLarge, highest_cap, is_above, usual_cap
from apsp_viz.solvers.algorithm import Algorithm

_WAYS_TO_RECORD = {
    "auto": "As finely as is quick",
    "detail": "Every detail",
    "step": "Steps",
    "round": "Rounds",
    "above": "From above: a row a list",
    "result": "The result alone",
}
_LEVELS = {"detail": Level.DETAIL, "step": Level.STEP, "round": Level.ROUND}


def may_be_above(form: Form) -> bool:
    return all(is_above(each, graph_of(form), asked=True) for each in algorithms_of(form))


def must_be_above(form: Form) -> bool:
    return any(is_above(each, graph_of(form)) for each in algorithms_of(form))


def is_seen_from_above(form: Form) -> bool:
    return must_be_above(form) or _framing(form).above


def is_long_to_record(form: Form) -> bool:
    """Whether a large graph has to be laid out and drawn."""
    graph = graph_of(form)
    return LARGE_GRAPH < graph.n <= MAX_VERTICES and not is_seen_from_above(form)


def _ways_to_record(form: Form) -> Choice:
    ways = {way: title for way, title in _WAYS_TO_RECORD.items() if way != "above" or may_be_above(form)}
    return Choice(ways, "auto")


def _caps(form: Form) -> Number[int]:
    above = is_seen_from_above(form)
    return Number(10, highest_cap(above=above), usual_cap(algorithm_of(form), above=above), step=1000)


def _is_above_a_choice(form: Form) -> bool:
    return form.link.page == "Compare" and may_be_above(form) and not must_be_above(form)


ROUND = Setting("round", "", Number(0, MAX_ROUND, 0))  # 0 is the whole run.
PART = Setting("part", "", Number(1, MAX_PART, 1), when=lambda form: form[ROUND])
RECORD = Setting("record", "Record", _ways_to_record, when=lambda form: form.link.page == "Explore")
CAP = Setting("cap", "Cap on events", _caps, when=RECORD.when)
ALIGN = Setting("align", "Align", Choice({"round": "by round", "work": "by work"}, "round"))
ABOVE = Setting("above", "From above: a row a list", Flag(), when=_is_above_a_choice)

_OF_ALL_RUNS = (GRAPH, SOURCE, TARGET, UNWEIGHTED, ROUND, PART, WORDS)
_OF_EACH_RUN = (*OF_A_RUN, MISUSED, ORDER)


def settings_of_one_run(form: Form) -> dict[str, str]:
    return form.changed((ALGORITHM, *_OF_ALL_RUNS, *_OF_EACH_RUN, RECORD, CAP))


def settings_of_race(form: Form) -> dict[str, str]:
    settings = form.changed((*ON_SIDE.values(), *_OF_ALL_RUNS, ALIGN, ABOVE))
    for side in sides_of(form):
        settings |= side.changed(_OF_EACH_RUN)
    return settings


def _framing(form: Form) -> Framing:
    return Framing(form[ABOVE] or form[RECORD] == "above", form[ROUND], form[PART])


def size_refusal(algorithm: Algorithm, arcs: int) -> str | None:
    """Say why a graph with this many arcs is too large for the algorithm on a page, if it is."""
    if arcs <= MAX_ARCS or algorithm.traits.from_above:
        return None
    return (
        f"on a page, {algorithm.title} takes up to {MAX_ARCS:,} arcs, and this graph has {arcs:,}; "
        "choose a smaller graph, or Dijkstra's or a scanning algorithm"
    )


def _check_size(form: Form) -> None:
    for algorithm in algorithms_of(form):
        if reason := size_refusal(algorithm, len(graph_of(form).edges)):
            raise InputError(reason)


def explored(form: Form) -> Solo:
    _check_size(form)
    finest = _LEVELS.get(form[RECORD])
    return Solo(run_of(form), finest, form[CAP], _framing(form))


def all_pairs(form: Form) -> Solo:
    _check_size(form)
    return Solo(run_of(form), None, usual_cap(algorithm_of(form), all_pairs=True), _framing(form))


def race(form: Form) -> Comparison:
    _check_size(form)
    if must_be_above(form) and not may_be_above(form):
        odd = next(each for each in algorithms_of(form) if not each.traits.from_above)
        raise InputError(
            f"this graph is too large to draw, and {odd.title} cannot be shown from above; "
            "choose Dijkstra's or a scanning algorithm, or a smaller graph"
        )
    return Comparison(tuple(map(run_of, sides_of(form))), form[ALIGN], _framing(form))


def record_race(whole: Comparison) -> tuple[Recording, tuple[int, ...]]:
    """Return the recording, and the sides that a late round leaves out, since they have ended before it."""
    try:
        return whole.record(), ()
    except InputError:
        if not whole.framing.round:
            raise
        sides = [Solo(run, framing=whole.framing) for run in whole.runs]
        ended = tuple(i for i, side in enumerate(sides) if not _reaches_its_round(side))
        if len(ended) in (0, len(sides)):
            raise
    return without(whole, ended).record(), ended


def without(whole: Comparison, left_out: tuple[int, ...]) -> Comparison | Solo:
    runs = tuple(run for i, run in enumerate(whole.runs) if i not in left_out)
    return Solo(runs[0], framing=whole.framing) if len(runs) == 1 else replace(whole, runs=runs)


def _reaches_its_round(side: Solo) -> bool:
    try:
        side.record()
    except TooLarge:
        raise
    except InputError:
        return False
    return True
