"""The van Emde Boas queue (van Emde Boas, Kaas and Zijlstra 1977), for whole keys in any order.

The tree of clusters.py holds each key once, and a table lists the items that have it. The tree starts with the
keys 0…15. When a key falls outside, the tree is built again with twice the bits.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from math import isqrt
from typing import ClassVar

from apsp_viz.errors import InputError
from apsp_viz.events import Pseudocode, Steps, event, finish
from apsp_viz.exact import Distance, show
from apsp_viz.heaps.clusters import (
    CloseCluster,
    Cluster,
    ClusterStep,
    ClusterTree,
    Enter,
    OpenCluster,
    Refill,
    Seek,
)
from apsp_viz.heaps.events import DeleteMin, HeapEvent, Insert, Remove
from apsp_viz.heaps.protocol import Heap, HeapOptions, Node, Shape
from apsp_viz.heaps.wording import Ask, Names, between

_FIRST_BITS = 4


@event
class Widen(HeapEvent):
    """The tree was built again for the keys low…high, at this cost."""

    kind = "widen"
    low: int
    high: int
    comparisons: int
    steps: int

    def counts(self) -> dict[str, int]:
        compared = self.comparisons
        return {"comparisons": compared, "heap_comparisons": compared, "cluster_steps": self.steps}


class VanEmdeBoasQueue(Heap):
    title = "Van Emde Boas queue"
    idea = "Split the range of keys into √U clusters, and keep a summary of those in use: log log U steps."
    paper = "van Emde Boas, Kaas and Zijlstra 1977"
    caveat = (
        "This is the recursive form that textbooks teach, with tables that hold only the clusters in use."
    )
    takes_any_keys = False
    code = Pseudocode("""
        insert widen  | insert: add x to the whole range
        decrease-key  | decrease-key: remove x; add the new key
        delete-min    | delete-min: remove the least
        enter         | add: the smaller of x and least stays
        open-cluster  |   the other goes on, or opens its part
        open-summary  |   add an opened part to the summary
        seek          | remove: go down to where x is least
        refill        |   the first part's least moves up
        close-cluster |   close a part that is left empty
        close-summary |   remove that part from the summary
    """)
    more_code: ClassVar = {
        "delete": "remove | delete: remove x",
        "increase": "increase-key | increase-key: remove x; add the new key",
    }
    legend_words: ClassVar = {
        "range": "a cluster, drawn as its least key",
        "zone": "summary: the parts in use",
        "skipped": "on its way out",
        "thick": "equal keys",
    }

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.tree = ClusterTree(_FIRST_BITS)
        self.holders: dict[int, dict[int, None]] = {}  # for each key its items, oldest first

    @classmethod
    def called(cls) -> str:
        return "the van Emde Boas queue"

    def insert(self, item: int, key: Distance) -> Steps[None]:
        self._admit(key)
        self.keys[item] = key
        yield Insert(item, key)
        yield from self._arrive(item)

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        yield from self._change(item, key, self._lowered)

    def increase_key(self, item: int, key: Distance) -> Steps[None]:
        yield from self._change(item, key, self._raised)

    def delete_min(self) -> Steps[tuple[int, Distance]]:
        item = min(self.holders[self.tree.least], key=self.tie_rank)
        least, key = self._let_go(item), self.keys.pop(item)
        yield DeleteMin(item, key)
        if least not in self.holders:
            yield from self.tree.remove()
        return item, key

    def delete(self, item: int) -> Steps[None]:
        key = self._let_go(item)
        yield Remove(item, self.keys.pop(item))
        yield from self._forget(key)

    def _change(self, item: int, key: Distance, set_key: Callable[[int, Distance], HeapEvent]) -> Steps[None]:
        self._admit(key)
        before = self._let_go(item)
        yield set_key(item, key)
        yield from self._forget(before)
        yield from self._arrive(item)

    def _admit(self, key: Distance) -> None:
        if key % 1 != 0:  # true of ∞ too
            raise InputError(f"{self.called()} needs whole keys, and {show(key)} is not one")

    def _let_go(self, item: int) -> int:
        """Take an item off the list of its key, and return that key."""
        key = int(self.keys[item])
        del self.holders[key][item]
        if not self.holders[key]:
            del self.holders[key]
        return key

    def _forget(self, key: int) -> Steps[None]:
        if key not in self.holders:
            yield from self.tree.remove(key)

    def _arrive(self, item: int) -> Steps[None]:
        key = int(self.keys[item])
        if key in self.holders:
            self.holders[key][item] = None
            return
        if not self.tree.low <= key <= self.tree.high:
            yield self._widen(key)
        self.holders[key] = {item: None}
        yield from self.tree.add(key)

    def _widen(self, key: int) -> Widen:
        """Once a key is negative, the range has 0 in its middle."""
        signed = key < 0 or self.tree.low < 0
        # As in two's complement, −k takes as many bits as k − 1.
        largest = max(-each - 1 if each < 0 else each for each in (key, *self.holders))
        bits = max(self.tree.bits, ClusterTree.bits_for((largest + 1) * (2 if signed else 1)))
        self.tree = ClusterTree(bits, -(1 << (bits - 1)) if signed else 0)
        spent: Counter[str] = Counter()
        for held in self.holders:
            _, counts = finish(self.tree.add(held))
            spent += counts
        return Widen(self.tree.low, self.tree.high, spent["comparisons"], spent["cluster_steps"])

    def shape(self) -> Shape:
        """Each cluster is drawn as its least number. Items whose key is not in the tree stand beside it."""
        nodes: list[Node] = []
        texts: dict[int, str] = {}
        drawn_as: dict[Cluster | None, int | None] = {None: None}
        unplaced = dict(self.holders)
        for cluster, parent in self.tree.clusters():
            items = [] if cluster.in_summary else list(unplaced.pop(cluster.least, ()))
            # A cluster that no item stands for gets a node of its own, with a negative number.
            first = drawn_as[cluster] = items[0] if items else -cluster.serial
            flag = ""
            if not items:
                texts[first] = _written(cluster.least, cluster.in_summary)
                flag = "zone" if cluster.in_summary else "skipped"
            if cluster is self.tree.in_hand:
                flag = "hand"
            nodes.append(Node(first, drawn_as[parent], 0, "plain", flag, _badge(cluster, parent)))
            nodes.extend(Node(item, before, 0, "thick") for before, item in pairwise(items))
        placed = {node.item for node in nodes}
        nodes.extend(Node(item) for item in self.keys if item not in placed)
        return Shape(nodes, texts=texts)

    def sentence_for(self, happened: HeapEvent, say: Names) -> str | None:
        match happened:
            case Insert(item, key) if key in self.holders:
                return f"{say.name(item)} enters. The tree has that key already, so it only joins the key's list."
            case Widen(low, high):
                again = " Its keys are added again." if self.holders else ""
                return f"The new key is outside the tree's range, which grows to {between(low, high, say.number)}.{again}"
            case ClusterStep():
                return _step_sentence(happened, say)
        return None

    def question_for(self, happened: HeapEvent, say: Names) -> Ask | None:
        match happened:
            case Enter(number, low, high, in_summary=False, least=least, part=part) if high - low > 1:
                width, going = isqrt(high - low + 1), say.number(max(number, least))
                prompt = (
                    f"The range {between(low, high, say.number)} has parts of {say.number(width)} keys, "
                    f"numbered from 0. Which part takes {going}?"
                )
                return Ask(prompt, str(part))
            case Refill(number, low, high, in_summary=False):
                return Ask(f"Which key becomes the least of {between(low, high, say.number)}?", str(number))
        return None


def _badge(cluster: Cluster, parent: Cluster | None) -> str:
    if parent and parent.summary is cluster:
        return "summary"
    return "" if cluster.in_summary or not cluster.bits else between(cluster.low, cluster.high, show)


def _written(number: int, in_summary: bool, write: Callable[[Distance], str] = show) -> str:
    """A summary holds the numbers of parts, which are told from keys by their sign #."""
    return f"#{write(number)}" if in_summary else write(number)


def _step_sentence(step: ClusterStep, say: Names) -> str | None:
    def written(number: int) -> str:
        return _written(number, step.in_summary, say.number)

    number, span = written(step.number), between(step.low, step.high, written)
    where = f"the summary's cluster {span}" if step.in_summary else f"the cluster {span}"
    match step:
        case Enter(least=least, part=part) if step.number < least:
            return (
                f"{number} is smaller than {written(least)}, and replaces it as the least of {where}. "
                f"{written(least)} goes on, to part #{say.number(part)} of it."
            )
        case Enter(least=least, part=part):
            return (
                f"{number} is larger than {written(least)}, the least of {where}, "
                f"so it goes on, to part #{say.number(part)} of it."
            )
        case OpenCluster() if step.line == "open-summary":
            return f"That part is the first in use, so a summary opens, which holds just {number}."
        case OpenCluster():
            return f"Nothing was in {where}, so it opens with {number} as its least. That takes no step further down."
        case Seek(part=None):
            return f"{number} must go, and is found as the least of {where}."
        case Seek(part=int(part)):
            return f"{number} must go. It is not the least of {where}, so it is in part #{say.number(part)} of it."
        case Refill(part=part):
            return (
                f"The first part in use is #{say.number(part)}, which takes no search to know. "
                f"So its least, {number}, moves up to be the least of {where}."
            )
        case CloseCluster() if step.line == "close-summary":
            return f"{number} was the last part in use, so the summary closes too."
        case CloseCluster():
            return f"{number} was alone in {where}, which closes and frees its memory."
    return None
