"""An algorithm to run by hand on a graph. `checking/` judges the table."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from apsp_viz.checking.check import check_form, check_table, marks_for
from apsp_viz.checking.form import blank_form
from apsp_viz.checking.marked import to_html
from apsp_viz.checking.replay import frame_of, run_as_in
from apsp_viz.checking.verdict import KINDS, Verdict
from apsp_viz.exact import INF, show, spell
from apsp_viz.exports.trace_table import trace_table
from apsp_viz.exports.variants import EXERCISES, exercise_on
from apsp_viz.exports.worksheet import sheet_on
from apsp_viz.files.writers import to_json
from apsp_viz.graphs.labels import default_labels
from apsp_viz.graphs.model import Arc, Extras, Graph
from apsp_viz.homework import wording
from apsp_viz.homework.drawing import Picture, draw_graph
from apsp_viz.homework.work import Grid, Marked, Replay, Slip, Work
from apsp_viz.scenes.record import record
from apsp_viz.solvers.run import Run
from apsp_viz.terms import USUAL, Terms


class GraphWork(Work):
    def __init__(self, run: Run) -> None:
        self.run, self.name = run, run.algorithm.name

    @classmethod
    def from_stored(cls, name: str, stored: Any, terms: Terms = USUAL) -> GraphWork:
        positions = tuple((x, y) for x, y in stored["positions"])
        vertices = range(len(positions))
        arcs = tuple(
            Arc(vertices.index(u), vertices.index(v), int(weight)) for u, v, weight in stored["arcs"]
        )
        target = None if stored["target"] is None else vertices.index(stored["target"])
        extras = Extras(start=0, goal=target)
        run = exercise_on(
            Graph(default_labels(len(vertices)), arcs, positions=positions, extras=extras), name
        )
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
        run, labels = self.run, self.run.graph.labels
        task = [EXERCISES[self.name].task, wording.ON_THE_PAGE[run.algorithm.traits.hand_trace]]
        sentences = list(map(run.terms, task))
        if run.target is not None:
            sentences.insert(0, wording.ROUTE.format(source=labels[0], target=labels[run.target]))
        elif run.source is not None:
            sentences.insert(0, wording.START.format(source=labels[0]))
        return " ".join(sentences)

    @property
    def out_of(self) -> int:
        return marks_for(self.run)

    def facts(self) -> dict[str, list[str]]:
        graph, estimate = self.run.graph, self.run.settings.estimate
        facts = {}
        if isinstance(estimate, tuple):
            facts[wording.ESTIMATES] = [f"h[{graph.labels[v]}] = {show(h)}" for v, h in enumerate(estimate)]
        facts[self.run.terms(wording.ARCS)] = [
            f"{graph.arc_name(a)}: {show(arc.weight)}" for a, arc in enumerate(graph.arcs)
        ]
        return facts

    def picture(self) -> Picture:
        ends = [end for end in (self.run.source, self.run.target) if end is not None]
        return draw_graph(self.run.graph, self.run.terms(wording.GRAPH).format(count=self.run.graph.n), ends)

    def grid(self) -> Grid:
        graph, form = self.run.graph, blank_form(self.run)
        has_choice = len(form.headings) > form.fixed + graph.n
        if self.run.source is None:
            start = [list(map(show, row.distances)) for row in trace_table(self.run).rows[: graph.n]]
        else:
            start = [[""] * has_choice + [show(0)] + [show(INF)] * (graph.n - 1)]
        labels = [row[: form.fixed] for row in form.rows]
        given = [its + cells for its, cells in zip(labels, start, strict=False)]
        estimate = self.run.settings.estimate
        return Grid(
            form.headings,
            given,
            labels[len(start) :],
            block=len(start),
            choices=graph.labels if has_choice else (),
            estimates=tuple(map(show, estimate)) if isinstance(estimate, tuple) else (),
        )

    def file(self) -> tuple[str, str]:
        return ".json", to_json(self.run.graph)

    def sheet(self, key: bool, subtitle: str) -> str:
        return sheet_on(self.run, key, subtitle, self.picture().svg())

    def mark_grid(self, rows: list[list[str]]) -> Marked:
        grid = self.grid()
        filled = [[*labels, *[""] * (len(grid.headings) - len(labels))] for labels in grid.labels]
        for row, cells in zip(filled, rows, strict=False):
            for column, cell in zip(range(len(grid.labels[0]), len(row)), cells, strict=False):
                row[column] = cell
        return self._marked(check_form(self.run, grid.given + filled, in_listed_order=True))

    def mark_text(self, text: str) -> Marked:
        return self._marked(check_table(self.run, text, in_listed_order=True))

    def numbers_in_answer(self) -> set[str]:
        return {
            spell(d).lstrip("-")
            for row in trace_table(self.run).rows
            for d in row.distances
            if d not in (0, INF)
        }

    def _marked(self, verdict: Verdict) -> Marked:
        def replay() -> Replay:
            run = run_as_in(self.run, verdict)
            recording = record(run)
            return Replay(recording, [frame_of(recording, run, mistake) for mistake in verdict.mistakes])

        slips = [Slip(self.run.terms(KINDS[mistake.kind]), mistake.words) for mistake in verdict.mistakes]
        return Marked(verdict.score, slips, to_html(verdict), replay, verdict.note)
