"""A list of heap operations, and the script language that spells one.

Items are numbered in order of arrival, and of equal keys the older is deleted first. A heap with
`ties="index"` does the same, so an item is the same node in every heap that does the work.
"""

from __future__ import annotations

import heapq
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Literal, NamedTuple, TypeAlias

from apsp_viz.errors import InputError
from apsp_viz.events import Event, Level, Steps, event
from apsp_viz.exact import Distance, Weight, parse_weight, show, spell
from apsp_viz.heaps.catalog import heap_named
from apsp_viz.heaps.events import Beside
from apsp_viz.heaps.protocol import Heap, HeapOptions
from apsp_viz.words import counted, listed

# A heap's name or class, alone or with its options.
HeapChoice: TypeAlias = str | type[Heap] | tuple[str | type[Heap], HeapOptions]

Verb: TypeAlias = Literal["insert", "decrease", "delete-min", "build", "delete", "increase", "meld"]

FIGURE_2_3 = (
    "insert 5; insert 3; insert 8; insert 2; delete-min; insert 7; insert 4; delete-min; "
    "insert 1; insert 9; insert 6; delete-min"
)
_FORMS = {
    "insert": "insert KEY",
    "decrease": "decrease KEY NEW-KEY",
    "delete-min": "delete-min",
    "build": "build KEY KEY …",
    "delete": "delete KEY",
    "increase": "increase KEY NEW-KEY",
    "meld": "meld KEY KEY …",
}
_SYNONYMS = {
    "decrease-key": "decrease",
    "increase-key": "increase",
    "extract-min": "delete-min",
    "build-heap": "build",
}
_MOST_KEYS_NAMED = 8
_COMMA_IN_A_NUMBER = re.compile(r"[-−]?\d{1,3},\d{3}|.*,0\d.*")  # such as 1,500 and 3,05
_COMMENT = re.compile(r"#.*")
# Brackets, a byte-order mark, and commas that do not stand right between two numbers.
_IGNORED = re.compile(r"[()\[\]\ufeff]|(?<!\d),|,(?![-−\d.])")
_END_OF_COMMAND = re.compile(
    r"[;\r\n]|\s(?=insert\b|decrease|increase|delete|extract|build|meld)", re.IGNORECASE
)


class Operation(NamedTuple):
    verb: Verb
    item: int  # of build and meld, the first of theirs, which are numbered on from it
    key: Distance = 0  # the new key, or the one that is deleted
    before: Distance = 0  # the key that a decrease or an increase replaces
    keys: tuple[Distance, ...] = ()  # of build and meld

    @property
    def given(self) -> dict[int, Distance]:
        """The items that get a key, with those keys."""
        if self.verb in ("insert", "decrease", "increase"):
            return {self.item: self.key}
        return dict(enumerate(self.keys, self.item))

    @property
    def growth(self) -> int:
        """How many more keys the heap holds afterwards."""
        return {"insert": 1, "delete-min": -1, "delete": -1}.get(self.verb, len(self.keys))

    def __str__(self) -> str:
        if self.verb in ("decrease", "increase"):
            return f"{self.verb} {show(self.before)} to {show(self.key)}"
        if len(self.keys) > _MOST_KEYS_NAMED:
            return f"{self.verb} with {len(self.keys):,} keys"
        if self.keys:
            return " ".join([self.verb, *map(show, self.keys)])
        return self.verb if self.verb == "delete-min" else f"{self.verb} {show(self.key)}"


@event
class Done(Event):
    """An operation has ended, and the heap's invariants hold again."""

    kind = "done"
    level = Level.ROUND
    operation: Operation


def make_heap(choice: HeapChoice, operations: Sequence[Operation]) -> Heap:
    """Make an empty heap that deletes the very items that the operations name."""
    kind, options = choice if isinstance(choice, tuple) else (choice, HeapOptions())
    make = heap_named(kind) if isinstance(kind, str) else kind
    heap = make(replace(options, ties="index"), most_held(operations))
    if not heap.takes_any_keys:
        heap.expect_span(int(_span(operations)))
    return heap


def _span(operations: Iterable[Operation]) -> Distance:
    """Return how far a key ever is past the last minimum that was deleted."""
    span: Distance = 0
    floor: Distance = 0
    for operation in operations:
        span = max(span, max(operation.keys, default=operation.key) - floor)
        if operation.verb == "delete-min":
            floor = operation.key
    return span


def perform(heap: Heap, operations: Iterable[Operation]) -> Steps[list[Distance]]:
    """Return the keys that delete-min removed."""
    deleted = []
    for number, operation in enumerate(operations, 1):
        try:
            match operation.verb:
                case "insert":
                    yield from heap.insert(operation.item, operation.key)
                case "decrease":
                    yield from heap.decrease_key(operation.item, operation.key)
                case "delete-min":
                    _, key = yield from heap.delete_min()
                    deleted.append(key)
                case "build":
                    yield from heap.build(operation.given)
                case "delete":
                    yield from heap.delete(operation.item)
                case "increase":
                    yield from heap.increase_key(operation.item, operation.key)
                case "meld":
                    yield from _build_and_meld(heap, operation.given)
        except InputError as error:
            raise InputError(f"operation {number}, {str(operation)[:60]!r}: {error}") from None
        yield Done(operation)
    return deleted


def _build_and_meld(heap: Heap, keys: Mapping[int, Distance]) -> Steps[None]:
    heap.second_heap = second = heap.empty_twin()
    yield Beside(tuple(keys.values()), line="meld")
    yield from heap.in_second_heap(second.build(keys))
    yield from heap.meld(second)
    heap.second_heap = None


def sizes(operations: Iterable[Operation]) -> list[int]:
    """List how many keys are held at the start, and after each operation."""
    return list(accumulate((operation.growth for operation in operations), initial=0))


def keys_in(operations: Iterable[Operation]) -> list[Weight]:
    keys = (key for operation in operations for key in operation.keys or [operation.key])
    return [key for key in keys if not isinstance(key, float)]


def fullest(operations: Iterable[Operation]) -> int:
    """Return how many operations are done when the most keys are held for the last time."""
    held = sizes(operations)
    return max(range(len(held)), key=lambda done: (held[done], done))


def most_held(operations: Iterable[Operation]) -> int:
    return max(sizes(operations))


class Work:
    """Builds a list of operations, refusing any that no heap could do."""

    def __init__(self, done: Iterable[Operation] = (), first_item: int = 0) -> None:
        self.operations: list[Operation] = []
        self.keys: dict[int, Distance] = {}  # of the items that are held, oldest first
        # Every key that a held item has had. Delete-min passes over the stale ones.
        self._entries: list[tuple[Distance, int]] = []
        self._next_item = first_item
        for operation in done:
            self.append(operation)

    def append(self, operation: Operation) -> None:
        """Add an operation that is known to be possible."""
        self.operations.append(operation)
        # Every operation uses up a number, since links name items that were numbered so.
        self._next_item += len(operation.keys) or 1
        if operation.verb in ("delete-min", "delete"):
            del self.keys[operation.item]
        for item, key in operation.given.items():
            self.keys[item] = key
            heapq.heappush(self._entries, (key, item))

    def insert(self, key: Distance) -> int:
        self.append(Operation("insert", self._next_item, key))
        return self.operations[-1].item

    def decrease(self, item: int, key: Distance) -> None:
        if key > self.keys[item]:
            raise InputError(
                f"{show(key)} is larger than {show(self.keys[item])}; to raise a key, use increase"
            )
        self.append(Operation("decrease", item, key, self.keys[item]))

    def increase(self, item: int, key: Distance) -> None:
        if key < self.keys[item]:
            raise InputError(
                f"{show(key)} is smaller than {show(self.keys[item])}; to lower a key, use decrease"
            )
        self.append(Operation("increase", item, key, self.keys[item]))

    def delete(self, item: int) -> None:
        self.append(Operation("delete", item, self.keys[item]))

    def delete_min(self) -> Operation:
        if not self.keys:
            raise InputError("the heap is empty")
        key, item = heapq.heappop(self._entries)
        while self.keys.get(item) != key:
            key, item = heapq.heappop(self._entries)
        self.append(Operation("delete-min", item, key))
        return self.operations[-1]

    def build(self, keys: Iterable[Distance]) -> None:
        if self.keys:
            held = counted(len(self.keys), "key")
            raise InputError(
                f"build needs an empty heap, and this one holds {held}; meld adds keys to a heap"
            )
        self.append(Operation("build", self._next_item, keys=tuple(keys)))

    def meld(self, keys: Iterable[Distance]) -> None:
        self.append(Operation("meld", self._next_item, keys=tuple(keys)))

    def follow(self, script: str) -> None:
        """Append a script's operations."""
        for number, words in enumerate(map(str.split, commands(script)), 1):
            try:
                self._obey(words[0].lower().replace("_", "-"), " ".join(words[1:]))
            except InputError as error:
                raise InputError(f"operation {number}, {' '.join(words)[:60]!r}: {error}") from None

    def name(self, item: int) -> str:
        """Return what a script calls this item: `9`, or `9@2` for the second oldest with the key 9."""
        nth = self._holding(self.keys[item]).index(item) + 1
        return spell(self.keys[item]) + (f"@{nth}" if nth > 1 else "")

    def _obey(self, verb: str, rest: str) -> None:
        verb = _SYNONYMS.get(verb, verb)
        if verb in ("delete", "extract") and rest.lower() == "min":
            verb, rest = "delete-min", ""
        if verb not in _FORMS:
            raise InputError(f"{verb[:30]!r} is not an operation; the operations are {listed(_FORMS, 7)}")
        words = rest.replace(",", " ").split()
        if verb in ("decrease", "increase") and words[1:2] == ["to"]:
            del words[1]
        match verb, words:
            case "insert", [key]:
                self.insert(parse_weight(key))
            case "decrease", [name, key]:
                self.decrease(self._item(name), parse_weight(key))
            case "delete-min", []:
                self.delete_min()
            case "build", [_, *_]:
                self.build(_list_of_keys(rest))
            case "delete", [name]:
                self.delete(self._item(name))
            case "increase", [name, key]:
                self.increase(self._item(name), parse_weight(key))
            case "meld", [_, *_]:
                self.meld(_list_of_keys(rest))
            case _:
                hint = ", with no comma inside a number" if "," in rest else ""
                raise InputError(f"write it as {_FORMS[verb]!r}{hint}")

    def _item(self, name: str) -> int:
        key, _, nth = name.partition("@")
        items = {str(i): item for i, item in enumerate(self._holding(parse_weight(key)), 1)}
        if (nth or "1") not in items:
            raise InputError(f"the heap holds no key {name[:30]}")
        return items[nth or "1"]

    def _holding(self, key: Distance) -> list[int]:
        return [item for item, held in self.keys.items() if held == key]


def _list_of_keys(text: str) -> list[Distance]:
    """Commas may part the keys. Where one could also belong to a number, as in `1,500`, nothing is guessed."""
    with_commas = [word for word in text.split() if "," in word]
    is_one_list = with_commas == [text] and not _COMMA_IN_A_NUMBER.fullmatch(text)
    if with_commas and not is_one_list:
        raise InputError(
            f"{with_commas[0][:30]!r} could be one key or several; part keys by spaces, "
            "and write each without a comma"
        )
    return [parse_weight(word) for word in text.replace(",", " ").split()]


def commands(script: str) -> list[str]:
    """Split a script into its operations. One ends at a semicolon, a line end or the next verb. `#` starts a comment."""
    text = _IGNORED.sub(" ", _COMMENT.sub("", script))
    return [" ".join(part.split()) for part in _END_OF_COMMAND.split(text) if part.strip()]


def parse_script(script: str, first_item: int = 0) -> list[Operation]:
    work = Work(first_item=first_item)
    work.follow(script)
    return work.operations


def write_script(operations: Iterable[Operation]) -> str:
    """Return a script that `parse_script` reads back as these operations, with one on each line."""
    work, lines = Work(), []
    for operation in operations:
        words: list[str] = [operation.verb]
        if operation.verb in ("decrease", "increase", "delete"):
            words.append(work.name(operation.item))
        lines.append(" ".join([*words, *map(spell, operation.given.values())]))
        work.append(operation)
    return "\n".join(lines)
