"""Records a run at the finest step size that a browser takes with ease."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from apsp_viz import progress
from apsp_viz.errors import InputError
from apsp_viz.events import Level, Limited
from apsp_viz.graphs.model import Graph
from apsp_viz.scenes.above.close_up import record_close_up
from apsp_viz.scenes.above.scene import record_above
from apsp_viz.scenes.catalog import scene_for
from apsp_viz.scenes.core.excerpt import WHOLE, Framing, record_round
from apsp_viz.scenes.core.notation import notation_for
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.core.rewording import reworded, with_guarded_names
from apsp_viz.scenes.core.scene import record_scene
from apsp_viz.scenes.practice import practice_of
from apsp_viz.scenes.why.catalog import proved
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.run import Run

MAX_EVENTS_RECORDED = 1_000_000
# From above, an event gets no frame and costs little.
MAX_EVENTS_ABOVE, MAX_VERTICES_ABOVE = 20_000_000, 2_500
MAX_FRAMES = 120_000
MAX_VERTICES, MAX_ARCS = 10_000, 100_000
MAX_MATRIX_SHOWN = 120
EASY_FRAMES = 30_000
# A frame of a large graph costs more, because its heap is large too.
LARGE_GRAPH, EASY_FRAMES_WHEN_LARGE = 300, 5_000

_KEPT = {
    Level.ROUND: "only whole rounds are",
    Level.STEP: "rounds and steps, but no details, are",
}


class TooLarge(InputError):
    """It can be solved, but not played."""


def is_above(algorithm: Algorithm, graph: Graph, *, asked: bool = False) -> bool:
    """Tell whether a run from one source is shown from above. It is when its graph has too many arcs to draw."""
    possible = algorithm.traits.from_above and graph.n <= MAX_VERTICES_ABOVE
    return possible and (asked or len(graph.edges) > MAX_ARCS)


def seen_from_above(run: Run, framing: Framing = WHOLE) -> bool:
    return run.source is not None and is_above(run.algorithm, run.graph, asked=framing.above)


def highest_cap(*, above: bool) -> int:
    return MAX_EVENTS_ABOVE if above else MAX_EVENTS_RECORDED


def usual_cap(algorithm: Algorithm, *, all_pairs: bool = False, above: bool = False) -> int:
    """Return how many events a page or an export records, unless it is told otherwise."""
    highest = highest_cap(above=above)
    if all_pairs:
        return highest // 2
    return highest // 10 if algorithm.traits.exponential else highest


def record(
    run: Run, finest: Level | None = None, cap: int | None = None, framing: Framing = WHOLE
) -> Recording:
    """`finest` asks for a step size, up to MAX_FRAMES frames. The run is cut off after `cap` events."""
    if run.terms:
        return reworded(record(with_guarded_names(run), finest, cap, framing), run.terms)
    above = seen_from_above(run, framing)
    if framing.above and not above:
        raise InputError(
            "the view from above is for one source, for Dijkstra's and the scanning algorithms, "
            f"and for up to {MAX_VERTICES_ABOVE:,} vertices"
        )
    cap = cap or highest_cap(above=above)
    with notation_for(edge.weight for edge in run.graph.edges):
        if not above:
            return _record(run, finest, cap, framing)
        return record_close_up(run, framing, cap) if framing.round else record_above(run, cap)


def _record(run: Run, finest: Level | None, cap: int, framing: Framing) -> Recording:
    graph = run.graph
    if graph.n > MAX_VERTICES or len(graph.edges) > MAX_ARCS:
        raise TooLarge(
            f"the player takes up to {MAX_VERTICES:,} vertices and {MAX_ARCS:,} arcs, "
            f"and this graph has {graph.n:,} and {len(graph.edges):,}"
        )
    if graph.n > MAX_MATRIX_SHOWN and (run.source is None or run.algorithm.traits.matrix_round):
        raise TooLarge(f"the player shows a matrix of up to {MAX_MATRIX_SHOWN} vertices, not {graph.n:,}")
    if graph.n > LARGE_GRAPH:
        progress.expect_long("Placing the vertices")
    problem = run.problem()
    scene = scene_for(run, problem)
    if framing.round:
        return record_round(scene, proved(scene, run.steps(problem)), framing, scene.finest, cap)
    easy = EASY_FRAMES_WHEN_LARGE if graph.n > LARGE_GRAPH or scene.heavy else EASY_FRAMES
    limit, wanted = (easy, Level.DETAIL) if finest is None else (MAX_FRAMES, finest)
    wanted = min(wanted, scene.finest)
    events = progress.reporting("Counting the steps", Limited(run.steps(), cap))
    levels = (scene.level(happened) for happened in events if not happened.sums_up)
    # A round is then about a vertex, so the count may end once it is plain that only rounds are kept.
    by_vertex = graph.n > LARGE_GRAPH and run.algorithm.accepts == "non-negative"
    frames = _frames_by_level(Counter(_until_steps_exceed(limit, levels) if by_vertex else levels))
    kept = max((level for level in Level if level <= wanted and frames[level] <= limit), default=Level.ROUND)
    expected = graph.n if by_vertex and frames[Level.STEP] > limit else frames[kept]
    recording = record_scene(scene, proved(scene, run.steps(problem)), kept, cap, expected)
    recording.practice = practice_of(run, problem)
    frames = _frames_by_level(scene.shown)
    if frames[kept] < frames[wanted]:
        size = f"This run would take {frames[wanted]:,} frames, past the limit of {limit:,}"
        recording.notice = f"{size}, so {_KEPT[kept]} recorded. {recording.notice}".strip()
    return recording


def _frames_by_level(events: Counter[Level]) -> dict[Level, int]:
    """Count the frames that a recording has at each step size. Too many rounds are refused."""
    if events[Level.ROUND] > MAX_FRAMES:
        raise TooLarge(f"this run has {events[Level.ROUND]:,} rounds, and the player takes {MAX_FRAMES:,}")
    return {level: sum(count for its, count in events.items() if its <= level) for level in Level}


def _until_steps_exceed(limit: int, levels: Iterator[Level]) -> Iterator[Level]:
    steps = 0
    for level in levels:
        yield level
        if level <= Level.STEP:
            steps += 1
        if steps > limit:
            return
