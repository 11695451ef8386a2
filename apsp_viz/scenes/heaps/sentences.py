"""A sentence for each thing that happens inside a heap.

The heap is asked first. What is said here follows from the event alone, and so is true of any heap that yields it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from apsp_viz.exact import Distance
from apsp_viz.heaps import events as e
from apsp_viz.heaps.protocol import Heap
from apsp_viz.heaps.wording import Outcome
from apsp_viz.scenes.core.notation import show
from apsp_viz.words import counted, listed

OWN_STEP = "(This project's own step.)"

_SCAN = Outcome("{a} is the smallest so far", "{b} is still the smallest")
_COMPOSED = {
    "build": "the keys are inserted one at a time",
    "delete": "{x} is decreased to −∞, and then leaves as the minimum",
    "increase": "{x} is deleted, and then inserted with its new key",
    "meld": "each key leaves the second heap by a delete-min, and is inserted in the first",
}


def heap_sentence(happened: e.HeapEvent, heap: Heap, label: Callable[[int], str]) -> str:
    """`label` gives an item's name, or "" where items go by their keys alone."""
    say = Narrator(heap, label).tell(happened)
    return f"{say} {OWN_STEP}" if happened.kind in heap.own_steps else say


class Narrator:
    """Speaks of the heap as it is just after the event."""

    def __init__(self, heap: Heap, label: Callable[[int], str]) -> None:
        self.heap, self.label = heap, label

    def name(self, item: int) -> str:
        key, label = show(self.heap.keys[item]), self.label(item)
        return f"{label} ({key})" if label else key

    def names(self, items: Iterable[int]) -> str:
        return listed(map(self.name, items))

    def number(self, value: Distance) -> str:
        return show(value)

    def tell(self, happened: e.HeapEvent) -> str:
        if isinstance(happened, e.Compare):
            return self.comparison(happened)
        return (
            self.heap.sentence_for(happened, self)
            or self.operation(happened)
            or self.tree_step(happened)
            or self.trunk_step(happened)
            or self.repair(happened)
            or f"The heap did a {happened.kind} step."
        )

    def operation(self, happened: e.HeapEvent) -> str | None:
        name, label = self.name, self.label
        match happened:
            case e.Insert(item):
                return f"{name(item)} enters the heap."
            case e.DecreaseKey(item, before, key) | e.IncreaseKey(item, before, key):
                whose = f"The key of {label(item)}" if label(item) else "A key"
                if key == before:
                    return f"{whose} stays at {show(key)}."
                return f"{whose} {'drops' if key < before else 'grows'} from {show(before)} to {show(key)}."
            case e.DeleteMin(item, key, filler):
                return f"The minimum, {label(item) or show(key)}, leaves the heap.{self.filled(filler)}"
            case e.Remove(item, key, filler):
                return f"{label(item) or show(key)} leaves the heap.{self.filled(filler)}"
            case e.Beside(keys):
                return f"A second heap is built beside the first, from {listed(map(show, keys))}."
            case e.Meld(first=0):
                return "Meld: the first heap is empty, so the second simply takes its place."
            case e.Compose(verb, item):
                how = _COMPOSED[verb].format(x="" if item is None else name(item))
                return f"This heap has no {verb} of its own, so it uses its other operations: {how}."
            case e.Minimum(item, candidates=1):
                return f"{name(item)} is the minimum: no other node could be."
            case e.Minimum(item, candidates):
                cost = counted(candidates - 1, "comparison")
                return f"{name(item)} is the minimum: the smallest of the {candidates} nodes that could be, found in {cost}."
            case e.Charge():
                return (
                    "The thesis counts one comparison here, "
                    "in place of all the tests that could stop the sinking."
                )
        return None

    def filled(self, filler: int | None) -> str:
        return "" if filler is None else f" The last item, {self.name(filler)}, fills its place."

    def comparison(self, compared: e.Compare) -> str:
        a, b = self.name(compared.first), self.name(compared.second)
        if compared.first_key != compared.second_key:
            say = f"{a} is {'smaller' if compared.smaller else 'larger'} than {b}"
        elif self.heap.tie_order:
            say = f"{a} ties with {b}, and {a if compared.smaller else b} comes first in the order chosen for ties"
        elif self.heap.options.ties == "keys":
            say = f"{a} is not smaller than {b}"
        else:
            rule = "the smaller index" if self.label(compared.first) else "the older key"
            say = f"{a} ties with {b}, and {rule} wins"
        outcome = _SCAN if compared.line == "minimum" else self.heap.outcomes.get(compared.line)
        if outcome:
            follows = outcome.if_smaller if compared.smaller else outcome.otherwise
            say += f", so {follows.format(a=a, b=b)}"
        return f"{say}." if compared.counted else f"{say}. The thesis does not count this comparison."

    def tree_step(self, happened: e.HeapEvent) -> str | None:
        name = self.name
        match happened:
            case e.Swap(risen, sunk):
                return f"Swap: {name(risen)} rises, and its parent {name(sunk)} sinks into its place."
            case e.Link(winner, loser):
                return f"Link: {name(loser)} goes under {name(winner)}."
            case e.Place(items, slot):
                what = f"{self.names(items)} {'goes' if len(items) == 1 else 'go'}"
                return f"Root slot {slot} is empty, so {what} there with no comparison."
            case e.Cascade(item, parent):
                return (
                    f"Cascade: {name(item)} was marked and has now lost a second child, "
                    f"so it is cut from {name(parent)} too, and unmarked."
                )
            case e.Cut(item, parent) if happened.line == "cut-out":
                return f"Cut: {name(item)} leaves {name(parent)} with its subtree, so that it can be removed as a root."
            case e.Cut(item, parent):
                return (
                    f"Cut: {name(item)} leaves {name(parent)} and takes its subtree along, "
                    "so that its new key cannot break heap order."
                )
            case e.Mark(item):
                return (
                    f"Mark: {name(item)} has lost one child. "
                    "If it loses another it is cut too, which keeps trees bushy."
                )
        return None

    def trunk_step(self, happened: e.HeapEvent) -> str | None:
        name, names = self.name, self.names
        match happened:
            case e.Merge(items, dimension):
                return (
                    f"Merge: {names(items)} make one sorted trunk of dimension {dimension}, "
                    "too short to carry."
                )
            case e.Carry(head, members, dimension):
                return (
                    f"Carry: {len(members) + 1} nodes are too many for a main trunk. {name(head)} becomes "
                    f"the head of {names(members)}, and moves up to dimension {dimension}."
                )
            case e.BreakUp(item, freed, ancestor=False):
                return (
                    f"Break-up: {name(item)} is about to leave, "
                    f"so each of its trunks comes loose, as a run to be added back. That frees {names(freed)}."
                )
            case e.BreakUp(item):
                return (
                    f"Break-up: a trunk of {name(item)} is one node short, so {name(item)} steps down "
                    "into it. That trunk, and any higher one that it headed, comes loose as a run to be added back."
                )
            case e.Slide(item, passed):
                return (
                    f"Slide: {name(item)} passes {name(passed)}, "
                    "each with its subtree, to keep the trunk sorted."
                )
            case e.Activate(item, head, active, tolerance):
                verdict = "so a trunk must be reordered" if active > tolerance else "so nothing more is done"
                return (
                    f"Activate: {name(item)} may now be smaller than its head {name(head)}; nobody checks. "
                    f"That makes {active} active, with {tolerance} allowed, {verdict}."
                )
            case e.Deactivate(item, head):
                return (
                    f"Deactivate: {name(item)} is no smaller than its head {name(head)} after all, "
                    "so it is active no longer."
                )
            case e.Rearrange(item, partner, exchanged):
                return (
                    f"Rearrange: the active {name(item)} trades places with {name(exchanged)}, to share "
                    f"a trunk with the active {name(partner)}. Reordering that trunk will leave fewer active."
                )
            case e.Promote(item, head):
                return (
                    f"Promote: {name(item)} takes the place and the higher trunks of its head {name(head)}, "
                    "which steps down into the trunk. No member of that trunk is active now."
                )
            case e.Cache(item, behind=None):
                return f"Cache: it is empty, so {name(item)} starts a new ascending list there."
            case e.Cache(item, int(behind)):
                return f"Cache: {name(item)} goes after {name(behind)}. One comparison kept the list sorted."
            case e.Flush(items, full=True):
                return (
                    f"Cache flush: {names(items)} are sorted already, "
                    "so they carry into dimension 1 with no comparison."
                )
            case e.Flush(items):
                return (
                    "Cache flush: the ascent has ended, "
                    f"so the cache gives up {names(items)} as a run of dimension 0."
                )
        return None

    def repair(self, happened: e.HeapEvent) -> str | None:
        name = self.name
        match happened:
            case e.Workspace(item, d):
                return (
                    f"{name(item)} has no child of dimension {d} left: its trunk {d} is empty, which is not allowed. "
                    "The repair looks only at the workspace around it."
                )
            case e.Borrow(item, d, lender, moved):
                return (
                    f"Borrow: {name(moved)} moves from {name(lender)} to the empty trunk {d} of "
                    f"{name(item)}. It was under {name(lender)}, so it is no smaller than {name(item)}."
                )
            case e.Fold(item, d, neighbour, below=True):
                return (
                    f"Fold below: {name(neighbour)} has no node to spare, so it and its one member "
                    f"become trunk {d} of {name(item)}."
                )
            case e.Fold(item, d, neighbour):
                return (
                    f"Fold above: nothing follows {name(item)}, and before it {name(neighbour)} has no node to spare, "
                    f"so {name(item)} drops a dimension and joins trunk {d} of {name(neighbour)}."
                )
            case e.Bend(item, d, neighbour, risen):
                return (
                    f"Bend: trunk {d} of {name(neighbour)} has two members, and they move up: "
                    f"{name(risen)} replaces {name(item)} and heads the other. "
                    f"{name(item)} drops into the trunk that they left."
                )
            case e.Shrink(item, d):
                return (
                    f"Shrink: {name(item)} is a root, and no node nearby can refill its trunk {d}, "
                    f"so it drops to dimension {d} and leaves its slot."
                )
            case e.Relink(item, d, parent, sibling, winner):
                return (
                    f"Relink: trunk {d} of {name(parent)} had two nodes, so it spares {name(sibling)} to link "
                    f"with {name(item)}. The winner, {name(winner)}, goes on trunk {d + 1} of {name(parent)}."
                )
            case e.Demote(item, d, parent):
                return (
                    f"Demote: trunk {d} of {name(parent)} had one node, so {name(item)} drops to dimension {d} "
                    "and joins it, with no comparison. With two nodes, that trunk is thick."
                )
        return None
