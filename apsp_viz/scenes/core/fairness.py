"""What must be said beside the counts of several runs: the question, and where each one's preparation is."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from apsp_viz.scenes.core.names import short_names
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.costs import answers_more, preparation_of, question_of
from apsp_viz.solvers.negative.labels import reachable
from apsp_viz.solvers.run import Run
from apsp_viz.words import counted, listed


def asked(run: Run) -> str:
    question = question_of(run).capitalize()
    if run.source is None:
        return f"{question}."
    name = short_names(run.graph.labels)
    ends = name[run.source] if run.target is None else f"{name[run.source]} to {name[run.target]}"
    return f"{question}, from {ends}."


def small_print(runs: Sequence[Run], counts: Sequence[Mapping[str, int] | None]) -> list[str]:
    """Say what the counts of runs on one graph include and leave out. A run whose counts are not known has None."""
    by_preparation: dict[str, str] = {}  # Runs that prepare in the same way share a sentence.
    for run, run_counts in zip(runs, counts, strict=True):
        preparation = run.algorithm.traits.preparation
        if not preparation or preparation.what in by_preparation:
            continue
        if run_counts is None and preparation.is_counted:
            continue
        if cost := preparation_of(run, run_counts or {}):
            by_preparation[preparation.what] = (
                f"Of {run.algorithm.title}'s, {cost:,} went into {preparation.what}."
                if preparation.is_counted
                else f"Not counted: {cost:,} for {preparation.what}."
            )
    sentences = list(by_preparation.values())
    of_integers = max((each.get("integer_comparisons", 0) for each in counts if each), default=0)
    if of_integers:
        sentences.append(f"Not counted: {of_integers:,} of integers.")
    spared = [run.algorithm.title for run in runs if run.settings.heap_options.counting == "thesis"]
    if 0 < len(spared) < len(runs):
        sentences.append(
            f"Counted as in the thesis, which spares a binary heap some tests: {listed(spared)} only."
        )
    return sentences


def extra_answers(runs: Sequence[Run], answers: Sequence[Answer | None]) -> list[str]:
    """Say which runs from one source found all pairs. One that met a negative cycle, or was cut off, did not."""
    thorough = [
        run
        for run, answer in zip(runs, answers, strict=True)
        if answers_more(run) and isinstance(answer, list)
    ]
    if not thorough:
        return []
    names = listed(dict.fromkeys(run.algorithm.title for run in thorough))
    graph = thorough[0].graph
    reached = len(reachable(graph, thorough[0].sources))
    among = "" if reached == graph.n else f", among the {counted(reached, 'vertex', 'vertices')} within reach"
    return [f"{names} found all pairs on the way{among}."]


def where_preparation_is(runs: Sequence[Run]) -> str:
    """Say, under a chart of the runs' own counts, which kinds of preparation they include."""
    preparations = [run.algorithm.traits.preparation for run in runs]
    included = dict.fromkeys(each.what for each in preparations if each and each.is_counted)
    left_out = dict.fromkeys(each.what for each in preparations if each and not each.is_counted)
    clauses = []
    if included:
        clauses.append(f"include any comparisons for {listed(included)}")
    if left_out:
        clauses.append(f"leave out any comparisons for {listed(left_out)}")
    return f"These counts {', and '.join(clauses)}." if clauses else ""
