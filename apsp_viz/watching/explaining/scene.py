"""Shows a followed program: its graph, its distances, its queue and its variables, line by line."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from apsp_viz.events import Event, Level
from apsp_viz.exact import INF
from apsp_viz.scenes.catalog import SCENES
from apsp_viz.scenes.core.notation import plus, show
from apsp_viz.scenes.core.panels import StripPanel, TablePanel, box, column, row
from apsp_viz.scenes.core.recording import Json
from apsp_viz.scenes.core.scene import on
from apsp_viz.scenes.paths.scene import PathScene
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run
from apsp_viz.watching.explaining.followed import Change, exactly
from apsp_viz.watching.explaining.story import FAMILY, Begun, Executed
from apsp_viz.watching.explaining.wording import Departure, Words
from apsp_viz.watching.values import is_key, is_number
from apsp_viz.words import counted, listed

MOST_VARIABLES = 12
DEPARTS = "It first goes wrong here"


def written(value: Any) -> str:
    if is_number(value):
        return show(exactly(value))
    if isinstance(value, list | tuple):
        return f"({', '.join(map(written, value))})"
    return str(value)[:24]


class WatchedScene(PathScene):
    counters_shown = ("lines",)

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        begun = next(run.steps())
        assert isinstance(begun, Begun)
        self.account = begun.account
        self.followed = followed = begun.account.run
        self.words = Words(followed)
        self.code_panel.spec["title"] = "Your code"
        self.table.spec["title"] = f"Distances: {followed.table.name}"
        self.picture.spec["title"] = f"Graph: {followed.holder.name}"
        self.variables = TablePanel(self.stage, "variables", "Variables", ["name", "value"])
        self.rows: dict[str, int] = {}
        self.queue = followed.queue and StripPanel(self.stage, "queue", f"Queue: {followed.queue.name}")
        self.queued = 0  # how many entries the queue's panel shows
        self.done: set[int] = set()
        marked = {"solved": "taken as done", "tree": "arc into a vertex that is done"}
        self.stage.recording.legend = {
            "frontier": "reached",
            **(marked if followed.marks else {}),
            "hand": "in hand",
        }

    def arrange(self) -> Json:
        return row(
            column(box("graph"), box("distances", px=108), box("queue", px=84), share=6),
            box("code", share=4.6),
            box("variables", share=1.9),
        )

    def level(self, happened: Event) -> Level:
        return happened.size if isinstance(happened, Executed) else Level.STEP

    def opening(self) -> str:
        return f"{self.heading()} The program runs unchanged; each step is one of its own lines."

    @on(Begun)
    def begun(self, _: Begun) -> str:
        run = self.followed
        kept = f" The distances are in {run.table.name}." if run.is_tabled else ""
        return f"The graph is in {run.holder.name}, as {run.reading.form}.{kept}"

    @on(Executed)
    def executed(self, e: Executed) -> str:
        told = self.show_changes(e.changes) + [self.mark(v) for v in e.marked]
        if e.queue is not None:
            told += self.show_queue(e.queue)
        told += self.show_variables(e.assigned)
        if e.departure:
            self.stage.mark(DEPARTS)
            self.point_at(e.departure)
            # A reason that begins with its own line is not headed by that again.
            return f"✗ Line {e.number}: {e.departure.why}".replace(f": Line {e.number} ", " ")
        gap = f"After {counted(e.skipped, 'line')} more, line" if e.skipped else "Line"
        return f"{gap} {e.number}: {'; '.join(told) or 'no variable changes'}."

    def show_changes(self, changes: Sequence[Change]) -> list[str]:
        told = []
        for _, v, before, after, arc in changes:
            state = "solved" if v in self.done else "frontier"
            self.set_state(v, "plain" if after == INF else state)
            self.set_distance(v, after, arc, "tree" if v in self.done else "frontier")
            self.light(v)
            verb = f"drops from {show(before)} to" if after < before < INF else "becomes"
            how = f"{self.words.cell(v)} {verb} {show(after)}"
            if arc is not None:
                self.picture.light_arc(arc)
                weight = self.graph.arcs[arc].weight
                how += f", as {self.arc_name(arc)} offers {plus(after - weight, weight)}"
            told.append(how)
        return told if len(told) < 3 else [f"{self.followed.table.name} gets {len(told):,} values"]

    def mark(self, v: int) -> str:
        self.done.add(v)
        self.set_state(v, "solved")
        self.set_distance(v, self.d[v], self.parents[v], "tree")
        self.light(v)
        return f"{self.name[v]} is taken as done"

    def show_queue(self, entries: Sequence[Any]) -> list[str]:
        assert self.queue
        assert self.followed.queue
        for at, entry in enumerate(entries):
            self.queue.cell(
                f"q{at}", at, written(entry[:2] if isinstance(entry, list | tuple) else entry), "frontier"
            )
        for at in range(len(entries), self.queued):
            self.queue.drop(f"q{at}")
        self.queue.length(len(entries))
        self.queued = len(entries)
        return [f"{self.followed.queue.name} holds {counted(len(entries), 'entry', 'entries')}"]

    def show_variables(self, assigned: Sequence[tuple[str, Any]]) -> list[str]:
        for name, value in assigned:
            if name in self.rows or len(self.rows) < MOST_VARIABLES:
                at = self.rows.setdefault(name, len(self.rows))
                self.variables.row(at, (name, written(value)))
                self.variables.light(at)
            # A number may be a vertex, a weight or a count, so only names are lit.
            if is_key(value) and type(value) is not int and value in self.followed.index:
                self.light(self.followed.index[value])
        return [listed(f"{name} = {written(value)}" for name, value in assigned)] if assigned else []

    def point_at(self, departure: Departure) -> None:
        self.stage.recording.legend["bad"] = "wrong"
        if departure.vertex is not None:
            self.light(departure.vertex, "bad")
        if departure.arc is not None:
            self.picture.light_arc(departure.arc, "bad")

    def closing(self, result: Answer) -> str:
        if departure := self.account.departure:
            self.point_at(departure)
            line = self.followed.line(departure.time)
            return f"✗ Not certified: it first goes wrong at line {line}, under the pointer on the timeline."
        return f"✓ Certified: {self.account.certified}."


SCENES[FAMILY] = WatchedScene
