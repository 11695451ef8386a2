"""The panel of pointer depths and its slots (the other side is player/panels/depths.js)."""

from __future__ import annotations

from apsp_viz.scenes.core.panels import Panel
from apsp_viz.scenes.core.records import CandidateCounts, ListTip, RibbonCounts, WorkSoFar
from apsp_viz.scenes.core.stage import Stage
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.scanning.policies import buffer_size


class DepthsPanel(Panel):
    """A row for each list, in order of joining, with the ribbon alongside."""

    kind = "depths"

    def __init__(self, stage: Stage, run: Run) -> None:
        n, tags = run.graph.n, run.algorithm.code.tags
        scans = run.algorithm.traits.sorted_lists
        axis = "pointer's depth" if scans else "arcs read"
        longest = max(1, *map(len, run.graph.out))
        super().__init__(stage, "depths", run.algorithm.title, rows=n, longest=longest, axis=axis, lines=[])
        buffer = buffer_size(n, run.settings.k)
        self._zone = buffer if "expiry" in tags else 0
        self.critical = n - buffer if "critical-point" in tags else None
        legend = stage.recording.legend
        legend.clear()
        if scans:
            legend |= {"frontier": "clean candidate", "dirty": "dirty candidate"}
        legend["solved"] = "in S"
        if self._zone:
            legend["zone"] = "buffer zone"
        if self.critical is not None:
            self.line(self.critical, "critical point", "bad")

    def line(self, row: int, label: str, state: str) -> None:
        """Draw a line across the panel, above this row."""
        self.spec["lines"].append((row, label, state))

    def tip(self, row: int, depth: int, state: str) -> None:
        self.set(f"r{row}", ListTip(depth, state))

    def ribbon(self, size: int, purged: int) -> None:
        self.set("ribbon", RibbonCounts(size, purged, min(size, self._zone)))
        if purged:
            self.stage.recording.legend["purged"] = "purged"

    def candidates(self, clean: int, dirty: int, *, last: bool = False) -> None:
        """Show the counts of candidates. With `last` the run has ended, and they are as they stood at its last draw."""
        self.set("candidates", CandidateCounts(clean, dirty, last) if clean + dirty else None)

    def work(self, comparisons: int, parts: str) -> None:
        self.set("work", WorkSoFar(comparisons, parts))

    def in_hand(self, row: int | None) -> None:
        self.set("hand", row)
