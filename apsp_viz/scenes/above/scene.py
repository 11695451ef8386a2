"""One run from above: its pointers, and charts of each round beside what the papers expect."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

from apsp_viz.events import Level, Steps
from apsp_viz.graphs.model import Graph, PackedArcs
from apsp_viz.scenes.above import expected
from apsp_viz.scenes.above.panel import DepthsPanel
from apsp_viz.scenes.above.survey import Round, Surveyed, surveyed
from apsp_viz.scenes.core.chart import ChartPanel
from apsp_viz.scenes.core.names import short_names
from apsp_viz.scenes.core.notation import renotated, show
from apsp_viz.scenes.core.panels import box, column, row
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.core.scene import Scene, on, record_scene
from apsp_viz.scenes.scanning.phases import first_phase, phase_from
from apsp_viz.scenes.why.above import add_claims
from apsp_viz.solvers.answer import Answer, Route
from apsp_viz.solvers.checker import certify
from apsp_viz.solvers.events import Join
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.scanning.events import CleaningStage, CriticalPoint
from apsp_viz.words import counted

NO_SKIPS, OUR_ESTIMATE = "expected with no skips", "our estimate, not the papers'"
ABOUT_THE_ESTIMATE = "In Comparisons so far, the heap's part of the dashed line is our rough estimate."
CHARTS = ("scans", "draws", "clean", "work")
PLAYING_TIME, SLOWEST = 30_000, 900  # ms: of a whole run, and of one frame


def is_complete(graph: Graph) -> bool:
    if len(graph.arcs) != graph.n * (graph.n - 1):
        return False
    packed = isinstance(graph.arcs, PackedArcs)
    return packed or len({(u, v) for u, v, _ in graph.arcs if u != v}) == len(graph.arcs)


def parts_of_work(run: Run, counts: Counter[str]) -> str:
    if not run.algorithm.traits.sorted_lists:
        return f"{counted(counts['relaxations'], 'arc')} tried"
    return f"{counted(counts['scans'], 'scan')} · {counted(counts['wasted_draws'], 'wasted draw')}"


def phase_after(run: Run, rounds: Sequence[Round]) -> str:
    latest = next((each.milestone for each in reversed(rounds) if each.milestone), None)
    return phase_from(latest) if latest else first_phase(run.algorithm.code)


class AboveScene(Scene[Answer | None]):
    def __init__(self, run: Run, found: Surveyed, cap: int) -> None:
        super().__init__(run.algorithm.title, run.algorithm.code)
        self.run, self.found, self.cap, self.n = run, found, cap, run.graph.n
        self.name = short_names(run.graph.labels)
        self.scans = run.algorithm.traits.sorted_lists
        self.size = self.deepest = 0
        self.figures: dict[str, float] = {}
        stage = self.stage
        self.depths = DepthsPanel(stage, run)
        x, read = "size of S", "Scans" if self.scans else "Arcs read"
        self.charts = {
            "scans": ChartPanel(stage, "scans", f"{read} for each join", x, log=True, means=True),
            "draws": ChartPanel(stage, "draws", "Draws for each join", x, log=True, means=True),
            "work": ChartPanel(stage, "work", "Comparisons so far", x),
        }
        if self.scans:
            self.charts["clean"] = ChartPanel(stage, "clean", "Share of clean candidates", x, percent=True)
        else:
            self.charts["heap"] = ChartPanel(stage, "heap", "Most vertices in the heap", x)
        if self.depths.critical is not None:
            for chart in self.charts.values():
                chart.guide(self.depths.critical, "bad")
        self.expected = self.expectations() if is_complete(run.graph) else {}
        charts = column(
            row(box("scans"), box("draws")), row(box("clean"), box("heap"), box("work")), share=1.25
        )
        stage.recording.layout = row(box("depths"), charts)

    def expectations(self) -> dict[str, list[float]]:
        """Draw the dashed lines. Return them by the name of their figure in a sample."""
        rounds = self.found.rounds
        if self.scans:
            model = list(expected.of_scanning(self.n, [each.purged for each in rounds]))
        else:
            model = list(expected.of_reading_all(self.n, len(rounds)))
        lines = {
            "scans": [each.read for each in model],
            "draws": [each.draws for each in model],
            "clean": [each.clean for each in model][: self.n - 1],
            "work": list(accumulate(each.comparisons for each in model)),
        }
        self.stage.recording.notice = ABOUT_THE_ESTIMATE
        # The papers give only bounds for a limited scan. It is shown against what it improves on.
        for id in lines.keys() & self.charts.keys():
            name = OUR_ESTIMATE if id == "work" else "expected on random weights"
            self.charts[id].expect(NO_SKIPS if self.found.limited else name, enumerate(lines[id], 1))
        return {} if self.found.limited else {id: lines[id] for id in self.charts if id in lines}

    def opening(self) -> str:
        if phase := first_phase(self.code):
            self.stage.band(phase)
        self.depths.ribbon(0, 0)
        self.depths.work(0, parts_of_work(self.run, self.counts))
        bar = (
            "how far down the sorted list its pointer is" if self.scans else "how many of its arcs were read"
        )
        return (
            f"{self.run.algorithm.title}, from {self.name[self.run.sources[0]]}, on {self.n:,} vertices. Each "
            f"vertex that joins S gets a row, and its bar shows {bar}. {self.run.algorithm.idea}"
        )

    @on(Join)
    def join(self, e: Join) -> str:
        done = self.found.rounds[self.size]
        self.size += 1
        self.counts.update(done.counts)
        draws = done.counts["extractions"]
        if self.scans:
            self.counts["wasted_draws"] += max(0, draws - 1)
        self.draw(done)
        say = f"{self.name[e.vertex]} joins S at distance {show(e.distance)}, and S now holds {self.size:,}."
        if self.scans:
            took = f"{counted(draws, 'draw')} from the heap and {counted(done.read, 'scan')} in the lists"
            return f"{say} The round took {took}.{self.milestone(done)}"
        if e.vertex == self.run.target:
            return f"{say} It is the target, so the search stops."
        return f"{say} It has {counted(done.read, 'arc')} to read, with {done.counts['relaxations']:,} ending outside S."

    def draw(self, done: Round) -> None:
        for place, (depth, state) in done.tips.items():
            self.depths.tip(place, depth, state)
            self.deepest = max(self.deepest, depth)
        last = self.size == self.n or done.join.vertex == self.run.target
        self.depths.ribbon(self.size, done.purged)
        self.depths.candidates(done.clean, done.dirty, last=last)
        self.depths.work(self.counts["comparisons"], parts_of_work(self.run, self.counts))
        self.counters.count("deepest_pointer", self.deepest)
        self.figures = {
            "scans": done.read,
            "draws": done.counts["extractions"],
            "work": self.counts["comparisons"],
            "heap": done.fullest,
        }
        if done.clean + done.dirty:
            self.figures["clean"] = done.clean / (done.clean + done.dirty)
        for id in self.charts:
            if id in self.figures:
                self.charts[id].add("this run", self.size, self.figures[id])

    def milestone(self, done: Round) -> str:
        passed = done.milestone
        if passed is None:
            return ""
        self.stage.band(phase_from(passed))
        if isinstance(passed, CriticalPoint):
            self.stage.mark("Critical point", landmark=True)
            return " This is the critical point: nothing more is purged, so pointers move less far, and candidates may be dirty."
        if isinstance(passed, CleaningStage):
            self.stage.mark(f"Cleaning stage {passed.number}")
            self.depths.line(self.size, f"stage {passed.number}", "plain")
            return f" That includes cleaning stage {passed.number} of {passed.stages}: every candidate is clean again."
        if done.purged == 1:
            self.stage.mark("The first expiry", landmark=True)
        say = f" The oldest of the buffer zone, {self.name[passed.vertex]}, expires and is purged"
        if passed.movers and self.size < self.n:
            return f"{say}, which moves {counted(len(passed.movers), 'pointer')}."
        return f"{say}."

    def sample(self) -> dict[str, float]:
        """Return this round's figures from the player's charts, so that the page's charts show the same."""
        ours = {"round_scans": "scans", "round_draws": "draws", "clean_share": "clean", "heap_size": "heap"}
        sample = {name: self.figures[id] for name, id in ours.items() if id in self.figures}
        for name, id in (ours | {"comparisons": "work"}).items():
            if self.size <= len(self.expected.get(id, ())):
                sample[f"expected_{name}"] = self.expected[id][self.size - 1]
        return {**self.counts, **sample}

    def closing(self, result: Answer | None) -> str:
        if result is None:
            return self.cut_short(self.cap)
        verdict = certify(self.run.graph, self.run.sources, result)
        if not verdict.ok:
            return f"✗ The checker rejects this result: {renotated(verdict.reason)}."
        if isinstance(result, Route):
            to = f"route to {self.name[result.target]}"
            found = (
                f"there is no {to}" if result.arcs is None else f"the {to} has length {show(result.length)}"
            )
        elif self.size < self.n:
            found = f"{counted(self.n - self.size, 'vertex', 'vertices')} cannot be reached"
        else:
            found = "every vertex has its distance"
        read = sum(each.read for each in self.found.rounds)
        return (
            f"Done: {found}, after {counted(self.counts['comparisons'], 'comparison')} and a look at {read:,} of "
            f"the {len(self.run.graph.arcs):,} arcs. ✓ Certified by the checker: {verdict.reason}."
        )


def set_pace(recording: Recording, weights: Sequence[float]) -> None:
    """Share the playing time among the frames between the opening and the closing."""
    scale = PLAYING_TIME / (sum(weights) or 1)
    for at, weight in enumerate(weights, 1):
        beat = max(1, min(SLOWEST, round(weight * scale)))
        recording.frames[at] = recording.frames[at]._replace(beat=beat)


def slow_ending(rounds: int) -> list[float]:
    """Weigh the rounds for `set_pace`. With the 33, the last tenth of a run gets two fifths of the time."""
    return [1 / (left + rounds / 33) for left in range(rounds, 0, -1)]


def record_above(run: Run, cap: int) -> Recording:
    found = surveyed(run, cap)

    def joins() -> Steps[Answer | None]:
        yield from (each.join for each in found.rounds)
        return found.answer

    recording = record_scene(AboveScene(run, found, cap), joins(), Level.ROUND)
    recording.panels = [spec for spec in recording.panels if spec["id"] != "code"]
    add_claims(recording, "depths", run, found.answer)
    set_pace(recording, slow_ending(len(found.rounds)))
    return recording
