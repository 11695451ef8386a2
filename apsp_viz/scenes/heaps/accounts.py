"""Where an amortized bound comes from: each operation's actual cost, and what it pays into the potential.

The painter is player/panels/accounts.js. The potential itself is drawn on the heap, as coins.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from apsp_viz.heaps.analysis import Analysis
from apsp_viz.heaps.events import HeapEvent
from apsp_viz.heaps.protocol import Heap
from apsp_viz.heaps.work import Operation, sizes
from apsp_viz.scenes.core.panels import Panel, ref
from apsp_viz.scenes.core.records import Account
from apsp_viz.scenes.core.stage import Stage

POTENTIAL = "potential"


class AccountsPanel(Panel):
    kind = "accounts"

    def __init__(self, stage: Stage, analysis: Analysis, operations: int, own_steps: Sequence[str]) -> None:
        insert, decrease, delete_min = analysis.formulas
        super().__init__(
            stage,
            POTENTIAL,
            f"Potential Φ = {analysis.potential}",
            operations=operations,
            sign=analysis.sign,
            unit=analysis.cost.unit,
            promise=f"insert {insert}, decrease-key {decrease}, delete-min {delete_min}",
            uncounted=" or ".join(own_steps),
            least=0,
            most=1,
            usual=0,
        )
        whose = "textbooks'" if analysis.sign > 0 else "thesis's"
        self.subtitle(f"{whose} sign: {analysis.formula}")

    def account(self, number: int, account: Account, *, is_single: bool) -> None:
        """The bounds of operations on a single key set the scale. Those of build and meld would dwarf them."""
        if is_single:
            self.spec["usual"] = max(self.spec["usual"], account.bound)
        self.spec["least"] = min(self.spec["least"], account.amortized)
        highest = max(account.actual, account.amortized + account.uncounted, account.bound)
        self.spec["most"] = max(self.spec["most"], highest)
        self.set(f"o{number}", account)
        self.set("now", number)


class Bookkeeper:
    """Keeps the accounts of a heap that has an analysis."""

    def __init__(self, forest: Panel, heap: Heap, operations: Sequence[Operation]) -> None:
        assert heap.analysis is not None
        self.forest, self.heap, self.analysis = forest, heap, heap.analysis
        self.operations, self.sizes = operations, sizes(operations)
        self.panel = AccountsPanel(forest.stage, self.analysis, len(operations), heap.own_steps)
        forest.spec["coins"] = self.analysis.held_by
        forest.stage.recording.legend["coin"] = "one unit of potential"
        self._coins: dict[int, int] = {}
        self._cost_before = self._potential_before = 0  # when the last operation ended
        self._uncounted = 0  # this project's own steps since then

    def notice(self, happened: HeapEvent) -> None:
        if happened.kind in self.heap.own_steps:
            self._uncounted += 1

    def enter(self, number: int, counts: Counter[str], *, done: bool) -> None:
        """Write down what this operation has cost so far."""
        operation, analysis = self.operations[number], self.analysis
        cost, potential = analysis.cost.of(counts), sum(self._held().values())
        actual, change = cost - self._cost_before, potential - self._potential_before
        most_held = max(self.sizes[number], self.sizes[number + 1])
        bound = analysis.bounds(most_held).of(operation.verb, len(operation.keys))
        amortized = actual + analysis.sign * change
        rule = analysis.rule_for(operation.verb)
        account = Account(str(operation), actual, change, amortized, bound, rule, self._uncounted, done)
        self.panel.account(number, account, is_single=not operation.keys)
        if done:
            self._cost_before, self._potential_before, self._uncounted = cost, potential, 0

    def draw(self) -> int:
        """Put the coins on the heap, and return the potential."""
        before, self._coins = self._coins, self._held()
        for item in before.keys() | self._coins.keys():
            if before.get(item) != self._coins.get(item):
                self.forest.set(f"c{ref(item)}", self._coins.get(item))
        return sum(self._coins.values())

    def _held(self) -> dict[int, int]:
        second = self.heap.second_heap
        return self.heap.potential_held() | (second.potential_held() if second else {})
