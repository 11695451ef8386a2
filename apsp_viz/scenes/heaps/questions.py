"""What to ask before a step of a heap. Every answer that a tie makes right is accepted."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from apsp_viz.heaps import events as e
from apsp_viz.heaps.binary import BinaryHeap
from apsp_viz.heaps.protocol import Heap
from apsp_viz.scenes.core.recording import Question
from apsp_viz.scenes.heaps.sentences import Narrator

_YES_OR_NO = ("yes", "no")
_REPAIRS = ("borrow", "fold", "bend", "shrink", "relink", "demote")
_ASKED_ABOUT = (
    e.Minimum,
    e.DeleteMin,
    e.Remove,
    e.Swap,
    e.Link,
    e.Carry,
    e.Mark,
    e.Cascade,
    e.Promote,
    e.Deactivate,
    e.Repair,
)


def heap_question(
    happened: e.HeapEvent,
    heap: Heap,
    refs: Callable[[int], str],
    label: Callable[[int], str],
    why: str,
    tied: bool,
) -> Question | None:
    """`tied` says whether the latest comparison was of equal keys."""
    narrator = Narrator(heap, label)
    if own := heap.question_for(happened, narrator):
        return Question(own.prompt, "choice" if own.choices else "number", [own.answer], why, own.choices)
    if isinstance(happened, e.Compare):
        outcome = heap.outcomes.get(happened.line)
        if outcome is None or not outcome.question:
            return None
        prompt = outcome.question.format(a=narrator.name(happened.first))
        right = "yes" if happened.smaller else "no"
        return Question(prompt, "choice", _YES_OR_NO if tied else [right], why, _YES_OR_NO)
    if isinstance(happened, _ASKED_ABOUT):
        return _about_step(happened, narrator, refs, why, tied)
    return None


def _about_step(
    happened: e.HeapEvent, narrator: Narrator, refs: Callable[[int], str], why: str, tied: bool
) -> Question | None:
    heap, name = narrator.heap, narrator.name
    keys = heap.keys

    def pick(prompt: str, winner: int, rivals: Iterable[int] = ()) -> Question:
        least = keys[winner]
        equals = [item for item in rivals if keys[item] == least and item != winner]
        return Question(prompt, "pick", [refs(item) for item in (winner, *equals)], why)

    def choose(prompt: str, choices: tuple[str, ...], right: str, either: bool = False) -> Question:
        return Question(prompt, "choice", choices if either else [right], why, choices)

    match happened:
        case e.Minimum(item, candidates) if candidates > 1 and happened.line != "pointer":
            return pick("The heap looks for its minimum. Which node is it?", item, keys)
        case e.DeleteMin(filler=int(filler)):
            return pick("The root is deleted next. Which node fills its place?", filler)
        case e.Remove(filler=int(filler)):
            return pick("A key is deleted next. Which node fills its place?", filler)
        case e.Swap(risen, sunk) if happened.line == "sink":
            siblings = [child for child in _children_of(heap, risen) if child != sunk]
            return pick(f"{name(sunk)} sinks. With which node does it change places?", risen, siblings)
        case e.Link(winner, loser):
            return pick("Two trees are linked next. Which root wins?", winner, [loser])
        case e.Carry(head, members):
            return pick("A carry comes next. Which node becomes the head?", head, members)
        case e.Mark(item) | e.Cascade(item):
            right = "it is marked" if happened.kind == "mark" else "it is cut too"
            return choose(
                f"{name(item)} has lost a child. What now?", ("it is marked", "it is cut too"), right
            )
        case e.Promote(head=head) | e.Deactivate(head=head):
            prompt = f"A trunk of {name(head)} with two or more active nodes is reordered. How?"
            return choose(prompt, ("promote", "deactivate"), happened.kind, tied)
        case e.Repair(item, dimension):
            known = {tag.partition("-")[0] for tag in heap.code.tags}
            choices = tuple(kind for kind in _REPAIRS if kind in known)
            return choose(
                f"How is the empty trunk {dimension} of {name(item)} mended?", choices, happened.kind
            )
    return None


def _children_of(heap: Heap, item: int) -> list[int]:
    if isinstance(heap, BinaryHeap):  # This spares describing the whole heap.
        return heap.children_of(item)
    return [node.item for node in heap.shape().nodes if node.parent == item]
