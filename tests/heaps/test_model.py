"""Every heap against a sorted list, with ties, and with its own invariants after each operation."""

from itertools import count
from operator import lt
from random import Random

import pytest

from apsp_viz.events import finish
from apsp_viz.heaps.catalog import COMPARING, HEAPS
from apsp_viz.heaps.protocol import HeapOptions

VARIANTS = {name: (name, {}) for name in COMPARING} | {
    "binary-thesis": ("binary", {"counting": "thesis"}),
    "fixed-height": ("d-ary", {"height": 2}),
    "eager": ("fibonacci", {"eager": True}),
    "uncached": ("quaternary", {"cache": False}),
}
RELAXED = {"carry", "merge", "slide", "activate", "deactivate", "rearrange", "promote", "break-up"}
NAMED_STEPS = {
    "binary": {"swap"},
    "d-ary": {"swap"},
    "array": {"minimum"},
    "binomial": {"link", "swap"},
    "pairing": {"link", "cut"},
    "fibonacci": {"link", "cut", "cascade", "mark"},
    "2-3": {"carry", "cut", "borrow", "fold", "bend", "shrink", "break-up"},
    "trinomial": RELAXED,
    "quaternary": RELAXED,
    "dimensional": {"link", "cut", "borrow", "shrink", "relink", "demote"},
    "leftist": {"graft", "flip", "rerank", "cut"},
    "skew": {"graft", "flip", "cut"},
}


def drawable(heap):
    """The shape is a forest that holds each item once, after its parent."""
    shape = heap.shape()
    items, parents, groups, *_ = zip(*shape.nodes, strict=True) if shape.nodes else [()] * 3
    place = dict(zip(items, count()))
    assert (len(items), place.keys()) == (len(heap), heap.keys.keys())
    place[None] = -1
    assert all(map(lt, map(place.__getitem__, parents), count()))
    assert max(groups, default=-1) < len(shape.groups)
    return shape


def complete_tree(heap):
    assert all(heap.place[item] == at for at, item in enumerate(heap.array))


def ranks_in_slots(heap):
    assert not heap.loose
    assert all(heap.rank(root) == rank for rank, root in heap.slots.items())


def binomial(heap):
    ranks_in_slots(heap)
    assert sum(2**rank for rank in heap.slots) == len(heap)
    for children in heap.children.values():
        assert [heap.rank(child) for child in children] == list(range(len(children)))


def pairing(heap):
    assert len(heap.loose) == min(1, len(heap))


def fibonacci(heap):
    assert heap.marked <= set(heap.parent)
    for children in heap.children.values():
        assert all(heap.rank(child) + (child in heap.marked) >= i for i, child in enumerate(children))
    if heap.options.eager:
        ranks_in_slots(heap)
    elif heap:
        assert heap.min in heap.loose
        assert heap.keys[heap.min] == min(heap.keys.values())


def dimensional(heap):
    ranks_in_slots(heap)
    for item, children in heap.children.items():
        trunks = [heap.dimension[child] for child in children]
        assert set(trunks) == set(range(heap.dimension[item]))
        assert max(map(trunks.count, trunks), default=0) <= 2
    assert heap.shape().potential == len(heap) - len(heap.slots)


def polynomial(heap, lengths):
    assert not heap.runs
    assert all(len(slot.members) < heap.r and slot.dimension == d for d, slot in enumerate(heap.slots))
    for item, trunks in heap.trunks.items():
        assert heap.on[item].dimension == len(trunks)
        assert item in heap.on[item].members
        assert [(trunk.head, trunk.dimension) for trunk in trunks] == [(item, d) for d in range(len(trunks))]
        assert all(len(trunk.members) in lengths for trunk in trunks)
        keys = [heap.keys[member] for member in heap.on[item].members]
        assert keys == sorted(keys)


def relaxed(heap):
    polynomial(heap, {heap.r - 1})
    assert len(heap.active) <= heap.tolerance
    for item, trunk in heap.on.items():
        if item in heap.active:
            assert trunk.head is not None
            assert all(other in heap.active for other in trunk.members[: trunk.members.index(item)])
        elif trunk.head is not None:
            assert heap.keys[item] >= heap.keys[trunk.head]


def leftist(heap):
    def spine(item):
        return 0 if item is None else 1 + spine(heap.right[item])

    assert len(heap.roots) == min(1, len(heap))
    for item in heap.keys:
        assert spine(heap.left[item]) >= spine(heap.right[item])
        assert heap.ranks[item] == spine(item)


# A heap that is not named here or in NAMED_STEPS is still held to the sorted list and to heap order.
INVARIANTS = {
    "leftist": leftist,
    "binary": complete_tree,
    "d-ary": complete_tree,
    "binomial": binomial,
    "pairing": pairing,
    "fibonacci": fibonacci,
    "2-3": lambda heap: polynomial(heap, {1, 2}),
    "trinomial": relaxed,
    "quaternary": relaxed,
    "dimensional": dimensional,
}


def exercise(name, heap, rng, spread, events, *, all_verbs=False):
    model, fresh = {}, count(1000)

    def run(steps):
        while True:
            try:
                happened = next(steps)
            except StopIteration as end:
                return end.value
            events.append(happened)
            if happened.kind != "compare":
                drawable(heap)

    def other_verb():
        keys = {next(fresh): rng.randrange(spread) for _ in range(rng.randrange(1, 8))}
        chosen, draw = rng.choice([*model] or [None]), rng.random()
        if not model:
            run(heap.build(keys))
            model.update(keys)
        elif draw < 0.2:
            second = heap.empty_twin()
            finish(second.build(keys))
            for each in rng.sample(list(keys), len(keys) // 2):
                keys[each] -= rng.randrange(spread)
                finish(second.decrease_key(each, keys[each]))
            run(heap.meld(second))
            assert not second
            assert not second.shape().nodes
            model.update(keys)
        elif draw < 0.7:
            run(heap.delete(chosen))
            del model[chosen]
        else:
            model[chosen] += rng.randrange(spread)
            run(heap.increase_key(chosen, model[chosen]))

    for item in range(200 if all_verbs else 500):
        draw = rng.random() + (0.2 if item > 330 else 0)
        if all_verbs and (item % 2 or not model):
            other_verb()
        elif draw < 0.35 or not model:
            model[item] = item if item % 50 < 12 else rng.randrange(spread)
            run(heap.insert(item, model[item]))
        elif draw < 0.85:
            chosen = rng.choice(list(model))
            model[chosen] -= rng.randrange(spread // 2)
            run(heap.decrease_key(chosen, model[chosen]))
        else:
            least, first = sorted((key, item) for item, key in model.items())[0]
            deleted, key = run(heap.delete_min())
            assert key == least == model.pop(deleted)
            assert deleted == first or heap.options.ties == "keys"
        assert heap.keys == model
        assert not [
            item
            for item, parent, _, _, flag, _ in drawable(heap).nodes
            if flag == "workspace"
            or (parent is not None and flag != "active" and model[parent] > model[item])
        ]
        INVARIANTS.get(name, len)(heap)
    assert [finish(heap.delete_min())[0][1] for _ in model] == sorted(model.values())


@pytest.mark.slow  # The next test holds each heap to the same model, on shorter work.
@pytest.mark.parametrize("variant", VARIANTS)
def test_against_a_sorted_list(variant):
    name, options = VARIANTS[variant]
    events = []
    for seed, (ties, spread) in enumerate([("keys", 6), ("index", 6), ("keys", 1000)]):
        heap = HEAPS[name](HeapOptions(ties=ties, **options), 60)
        exercise(name, heap, Random(seed), spread, events)
    assert {heap.code.line_of(happened) for happened in events} == set(range(len(heap.code.lines)))
    kinds = {happened.kind for happened in events}
    assert kinds >= NAMED_STEPS.get(name, set()) | set(heap.own_steps)
    assert (variant == "quaternary") == (kinds >= {"cache", "flush"})


@pytest.mark.parametrize("variant", VARIANTS)
def test_build_delete_increase_and_meld_against_a_sorted_list(variant):
    name, options = VARIANTS[variant]
    events = []
    for seed, (ties, spread) in enumerate([("index", 6), ("keys", 1000)]):
        heap = HEAPS[name](HeapOptions(ties=ties, **options), 60)
        exercise(name, heap, Random(seed), spread, events, all_verbs=True)
    code = heap.code_for({"build", "delete", "increase", "meld"})
    lines = {code.line_of(happened) for happened in events}
    assert None not in lines
    assert lines >= set(range(len(heap.code.lines), len(code.lines)))


@pytest.mark.parametrize("name", [name for name in COMPARING if name != "array"])
def test_a_deep_tree_overflows_nothing(name):
    heap = HEAPS[name]()
    for item in range(3000):
        finish(heap.insert(item, -item))
    finish(heap.decrease_key(0, -5000))
    assert finish(heap.delete_min())[0] == (0, -5000)
    drawable(heap)
