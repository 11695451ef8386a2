"""An algorithm to run by hand on a graph. `checking/` judges the table."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any

from apsp_viz.checking.check import check_form, check_table, marks_for
from apsp_viz.checking.form import blank_form
from apsp_viz.checking.marked import to_html
from apsp_viz.checking.replay import frame_of, run_as_in
from apsp_viz.checking.verdict import KINDS, Verdict
from apsp_viz.exact import INF, show, spell
from apsp_viz.exports.trace_table import trace_table
from apsp_viz.exports.variants import EXERCISES, exercise_on
from apsp_viz.exports.worksheet import given_facts, sheet_on
from apsp_viz.files.writers import to_json
from apsp_viz.graphs.labels import default_labels
from apsp_viz.graphs.model import Arc, Extras, Graph
from apsp_viz.homework import wording
from apsp_viz.homework.drawing import draw_graph
from apsp_viz.homework.layouts import other_layouts
from apsp_viz.homework.work import Grid, Marked, Replay, Slip, Work
from apsp_viz.scenes.record import record
from apsp_viz.solvers.run import Run
from apsp_viz.terms import USUAL, Terms

# A table is taken to be in another layout only if it is nearly right in that one.
_MOST_SLIPS_IN_ANOTHER_LAYOUT = 2


class GraphWork(Work):
    def __init__(self, run: Run) -> None:
        self.run, self.name = run, run.algorithm.name
        # Floyd–Warshall works from the matrix before, not from the graph.
        self.keeps_picture_in_sight = not run.algorithm.all_pairs

    @classmethod
    def from_stored(cls, name: str, stored: Any, terms: Terms = USUAL) -> GraphWork:
        positions = tuple((x, y) for x, y in stored["positions"])
        vertex = range(len(positions)).index  # It raises ValueError for a vertex that the graph lacks.
        arcs = tuple(Arc(vertex(u), vertex(v), int(weight)) for u, v, weight in stored["arcs"])
        extras = Extras(start=0, goal=None if stored["target"] is None else vertex(stored["target"]))
        graph = Graph(default_labels(len(positions)), arcs, positions=positions, extras=extras)
        run = exercise_on(graph, name)
        if stored["estimates"]:
            run = replace(run, settings=replace(run.settings, estimate=tuple(map(int, stored["estimates"]))))
        return cls(replace(run, terms=terms))

    def stored(self) -> dict[str, Any]:
        run = self.run
        return {
            "positions": run.graph.positions,
            "arcs": run.graph.arcs,
            "target": run.target,
            "estimates": run.settings.estimate,
        }

    @property
    def title(self) -> str:
        return self.run.algorithm.title

    @property
    def task(self) -> str:
        run, source = self.run, self.run.graph.labels[0]
        on_the_page = wording.ON_THE_PAGE[run.algorithm.traits.hand_trace].format(source=source)
        task = f"{run.terms(EXERCISES[self.name].task)} {run.terms(on_the_page)}"
        if run.target is not None:
            return f"{wording.ROUTE.format(source=source, target=run.graph.labels[run.target])} {task}"
        if run.source is not None:
            return f"{wording.START.format(source=source)} {task}"
        return task

    @cached_property
    def out_of(self) -> int:
        return marks_for(self.run)

    def facts(self) -> dict[str, list[str]]:
        return given_facts(self.run, self.run.graph.labels)

    def picture(self) -> str:
        ends = [end for end in (self.run.source, self.run.target) if end is not None]
        return draw_graph(self.run.graph, self.run.terms(wording.GRAPH).format(count=self.run.graph.n), ends)

    def grid(self) -> Grid:
        graph, form = self.run.graph, blank_form(self.run)
        has_choice = len(form.headings) > form.fixed + graph.n
        if self.run.algorithm.all_pairs:
            start = [list(map(show, row.distances)) for row in trace_table(self.run).rows[: graph.n]]
        else:
            distances = [show(0)] + [show(INF)] * (graph.n - 1)
            start = [["", *distances] if has_choice else distances]
        labels = [row[: form.fixed] for row in form.rows]
        estimate = self.run.settings.estimate
        return Grid(
            form.headings,
            given=[row_labels + cells for row_labels, cells in zip(labels, start, strict=False)],
            labels=labels[len(start) :],
            block=len(start),
            choices=graph.labels if has_choice else (),
            estimates=tuple(map(show, estimate)) if isinstance(estimate, tuple) else (),
        )

    def file(self) -> tuple[str, str]:
        return ".json", to_json(self.run.graph)

    def sheet(self, key: bool, subtitle: str) -> str:
        return sheet_on(self.run, key, subtitle, self.picture())

    def mark_grid(self, rows: list[list[str]]) -> Marked:
        grid = self.grid()
        verdict = self._check_grid(grid, rows)
        if grid.choices and verdict.mistakes:
            start = grid.given[0][-self.run.graph.n :]
            first_round = [grid.choices[0], *map(show, trace_table(self.run).rows[0].distances)]
            for relaid in other_layouts(rows, start, first_round):
                other = self._check_grid(grid, relaid.rows)
                if len(other.mistakes) <= _MOST_SLIPS_IN_ANOTHER_LAYOUT and other.score > verdict.score:
                    verdict = replace(other, note=f"{relaid.note} {other.note}".strip())
        return self._marked(verdict)

    def _check_grid(self, grid: Grid, rows: list[list[str]]) -> Verdict:
        """The `rows` are cut or padded to the grid's shape."""
        width, whole_rows = len(grid.headings), list(grid.given)
        for at, labels in enumerate(grid.labels):
            cells = rows[at] if at < len(rows) else []
            whole_rows.append([*labels, *cells, *[""] * width][:width])
        return check_form(self.run, whole_rows, in_listed_order=True)

    def mark_text(self, text: str) -> Marked:
        return self._marked(check_table(self.run, text, in_listed_order=True))

    def numbers_in_answer(self) -> set[str]:
        distances = {distance for row in trace_table(self.run).rows for distance in row.distances}
        return {spell(distance).lstrip("-") for distance in distances - {0, INF}}

    def _marked(self, verdict: Verdict) -> Marked:
        def replay() -> Replay:
            run = run_as_in(self.run, verdict)
            recording = record(run)
            return Replay(recording, [frame_of(recording, run, mistake) for mistake in verdict.mistakes])

        slips = [Slip(self.run.terms(KINDS[mistake.kind]), mistake.words) for mistake in verdict.mistakes]
        return Marked(verdict.score, slips, to_html(verdict), replay, verdict.note)
