"""What every heap offers to solvers and to the forest panel."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal, NamedTuple, Self, TypeVar, get_args

from apsp_viz.errors import InputError
from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import INF, Distance
from apsp_viz.heaps.analysis import Analysis
from apsp_viz.heaps.events import Compare, Compose, DecreaseKey, HeapEvent, IncreaseKey, Minimum
from apsp_viz.heaps.wording import Ask, Names, Outcome

Ties = Literal["keys", "index", "alphabetical"]
T = TypeVar("T")

# The lines of pseudocode for the operations that a heap has no way of its own to do.
_COMPOSED_CODE = {
    "build": "build | build: insert each key",
    "delete": "delete | delete: decrease x to −∞; delete-min",
    "increase": "increase | increase-key: delete x; insert it anew",
    "meld": "meld | meld: delete-min there, insert here, until done",
}


@dataclass(frozen=True)
class HeapOptions:
    """Each heap reads those that concern it."""

    ties: Ties = "keys"  # "index": of two equal keys the smaller item wins
    counting: Literal["all", "thesis"] = "all"
    degree: int = 4  # d-ary
    height: int | None = None  # d-ary: Johnson's fixed height, which overrides the degree
    eager: bool = False  # fibonacci
    cache: bool = True  # quaternary
    from_zero: bool = False  # binary and d-ary: the picture counts the array's places from 0, not from 1

    def __post_init__(self) -> None:
        if self.ties not in get_args(Ties):
            raise InputError(f"ties must be 'keys', 'index' or 'alphabetical', not {self.ties!r}")
        if self.counting not in ("all", "thesis"):
            raise InputError(f"counting must be 'all' or 'thesis', not {self.counting!r}")
        if self.degree < 2:
            raise InputError(f"the degree of a heap must be 2 or more, not {self.degree}")
        if self.height is not None and self.height < 1:
            raise InputError(f"the height of a heap must be 1 or more, not {self.height}")

    @property
    def first_index(self) -> int:
        return 0 if self.from_zero else 1


class Node(NamedTuple):
    item: int
    parent: int | None = None
    group: int = 0  # a root's index in Shape.groups
    # To the parent: plain, thick, left, right, head (it starts a trunk) or trunk (it goes on).
    # On a root, list chains it to the root before.
    edge: str = "plain"
    flag: str = ""  # a state of the palette: marked, active or workspace
    badge: str = ""  # a few characters beside it, such as "min"


class Descent(Collection[Node]):
    """Nodes that are found from the roots down, as they are asked for. Read it before the heap moves on.

    A view then need look only around the items that events name (see scenes/heaps/drawn.py).
    """

    def __init__(self, roots: Sequence[Node], below: Callable[[int], Sequence[Node]]) -> None:
        self.roots, self.below = roots, below

    @cached_property
    def _all(self) -> list[Node]:
        nodes = list(self.roots)
        for node in nodes:
            nodes.extend(self.below(node.item))
        return nodes

    def __iter__(self) -> Iterator[Node]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._all)

    def __contains__(self, node: object) -> bool:
        return node in self._all


class Shape(NamedTuple):
    """A heap as a forest. It must be drawable between any two events."""

    nodes: Collection[Node]  # every item once; siblings from left to right
    groups: Sequence[str] = ("",)  # captions of the root slots, the workspace, the cache
    array: Sequence[int] | None = None  # the items by position, if it lives in an array
    binary: bool = False  # left and right children keep their sides
    potential: int | None = None
    texts: Mapping[int, str] = {}  # of the nodes that are no items; their numbers are negative


class Heap(ABC):
    """A min-heap of integer items. Operations do nothing until they are iterated.

    A subclass writes the four abstract methods. Everything else has a default that is right for any heap.
    """

    title = "Heap"
    code = Pseudocode("")
    # Lines of pseudocode for those of build, delete, increase and meld that it does in its own way.
    more_code: ClassVar[Mapping[str, str]] = {}
    idea = ""  # one sentence
    paper: ClassVar[str] = ""  # author and year
    caveat: ClassVar[str] = ""  # what is this project's own and not the paper's
    own_steps: ClassVar[tuple[str, ...]] = ()  # the kinds of event whose sentences say so
    settings: ClassVar[tuple[str, ...]] = ()  # the options that it reads, beside ties
    outcomes: ClassVar[Mapping[str, Outcome]] = {}  # by the line of a comparison
    # The legend's words for a flag, an edge or a badge, where the usual ones would be wrong.
    legend_words: ClassVar[Mapping[str, str]] = {}
    picture: ClassVar[Literal["forest", "buckets"]] = "forest"
    takes_any_keys: ClassVar[bool] = True
    compares_keys: ClassVar[bool] = True
    analysis: ClassVar[Analysis | None] = None  # A heap that has one also writes `potential_held`.

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        """`capacity` is the most items that it will hold, where that is known."""
        self.options = options or HeapOptions()
        self.capacity = capacity
        self.keys: dict[int, Distance] = {}
        self.tie_order: Sequence[int] = ()  # by item, if there is an order for ties: the lower rank wins
        self.second_heap: Heap | None = None  # stands beside this one until it is melded
        self.second_is_at_work = False
        self.workspace: set[int] = set()  # the items that a repair is confined to, while one is under way

    def __len__(self) -> int:
        return len(self.keys)

    def __contains__(self, item: int) -> bool:
        return item in self.keys

    @abstractmethod
    def insert(self, item: int, key: Distance) -> Steps[None]: ...

    @abstractmethod
    def decrease_key(self, item: int, key: Distance) -> Steps[None]: ...

    @abstractmethod
    def delete_min(self) -> Steps[tuple[int, Distance]]:
        """Remove an item of least key; return it with its key."""

    @abstractmethod
    def shape(self) -> Shape: ...

    def build(self, keys: Mapping[int, Distance]) -> Steps[None]:
        """Fill the empty heap with these items."""
        yield Compose("build", line="build")
        for item, key in keys.items():
            yield from self.insert(item, key)

    def delete(self, item: int) -> Steps[None]:
        yield Compose("delete", item, line="delete")
        yield from self.decrease_key(item, -INF)
        yield from self.delete_min()

    def increase_key(self, item: int, key: Distance) -> Steps[None]:
        yield Compose("increase", item, line="increase")
        yield from self.delete(item)
        yield from self.insert(item, key)

    def meld(self, other: Self) -> Steps[None]:
        """Take over all the items of a heap that `empty_twin` made, which is left empty."""
        yield Compose("meld", line="meld")
        while other:
            item, key = yield from self.in_second_heap(other.delete_min())
            yield from self.insert(item, key)

    def empty_twin(self) -> Self:
        twin = type(self)(self.options, self.capacity)
        twin.tie_order = self.tie_order
        return twin

    def in_second_heap(self, steps: Steps[T]) -> Steps[T]:
        """Pass on steps of the second heap, so that a scene can tell whose they are."""
        self.second_is_at_work = True
        result = yield from steps
        self.second_is_at_work = False
        return result

    def code_for(self, verbs: Collection[str]) -> Pseudocode:
        """Return the pseudocode, with lines for the further operations that this work uses."""
        listings = {**_COMPOSED_CODE, **self.more_code}
        used = set(verbs)
        if "increase" in used and "increase" not in self.more_code:
            used.add("delete")  # Such an increase is made from a delete.
        return self.code + Pseudocode("\n".join(lines for verb, lines in listings.items() if verb in used))

    @classmethod
    def called(cls) -> str:
        """Return its name within a sentence."""
        return f"the {cls.title.lower()}"

    def sentence_for(self, happened: HeapEvent, say: Names) -> str | None:
        """Word a step, just after it. With None it gets the sentence that is true of any heap."""
        return None

    def question_for(self, happened: HeapEvent, say: Names) -> Ask | None:
        """Ask about a step. With None it gets the usual question for its kind, if there is one."""
        return None

    def potential_held(self) -> dict[int, int]:
        """Return the units of potential on each node that has any, or on the edge to its parent."""
        return {}

    def expect_span(self, span: int) -> None:
        """Be told that no key will be more than this past the last one deleted."""
        return

    def refuses_weight(self, weight: Distance) -> str | None:
        """Say why it cannot serve a search on an arc of this weight, if it cannot."""
        if weight % 1 and not self.takes_any_keys:
            return f"{self.called()} needs whole keys; the binary heap takes any"
        return None

    def _raised(self, item: int, key: Distance) -> IncreaseKey:
        before, self.keys[item] = self.keys[item], key
        return IncreaseKey(item, before, key)

    def _lowered(self, item: int, key: Distance) -> DecreaseKey:
        before, self.keys[item] = self.keys[item], key
        return DecreaseKey(item, before, key)

    def tie_rank(self, item: int) -> int:
        if self.tie_order:
            return self.tie_order[item]
        return item if self.options.ties == "index" else 0

    def less(self, a: int, b: int, *, line: str = "", counted: bool = True) -> Steps[bool]:
        """Compare two items' keys. A heap does so in no other way, so that no comparison goes uncounted."""
        x, y = self.keys[a], self.keys[b]
        smaller = x < y or (x == y and self.tie_rank(a) < self.tie_rank(b))
        yield Compare(a, b, x, y, smaller, counted, line=line)
        return smaller

    def scan(self, candidates: Sequence[int]) -> Steps[int]:
        """Find the smallest. The earlier wins a tie."""
        best = candidates[0]
        for item in candidates[1:]:
            if (yield from self.less(item, best, line="minimum")):
                best = item
        yield Minimum(best, len(candidates))
        return best
