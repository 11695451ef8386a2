"""A heap that is drawn by its changes looks as one that is drawn whole."""

import random

import pytest

from apsp_viz.api import prepare
from apsp_viz.events import Level
from apsp_viz.graphs.generators import generate
from apsp_viz.heaps.catalog import COMPARING, VARIANTS
from apsp_viz.heaps.events import HeapEvent
from apsp_viz.heaps.work import Work, make_heap, perform
from apsp_viz.scenes.core.panels import ForestPanel
from apsp_viz.scenes.core.stage import Stage
from apsp_viz.scenes.heaps.scene import record_heaps
from apsp_viz.scenes.heaps.view import HeapView
from apsp_viz.scenes.heaps.workloads import Workload, make_work
from apsp_viz.scenes.record import record

NAMES = [name for name, (heap, _) in VARIANTS.items() if heap in COMPARING]


def drawn(slots):
    """Each node's parent, key, state and edge, and the children of each, from left to right."""
    nodes = {key[1:]: node for key, node in slots.items() if key[0] == "n" and node}
    if degree := slots.get("degree"):
        array = [f"v{slots[f'a{at}']}" for at in range(len(nodes))]
        assert slots.get(f"a{len(nodes)}") is None
        for at, name in enumerate(array):
            nodes[name] = (array[(at - 1) // degree] if at else None, at, *nodes[name][2:])
    children = {}
    for name, node in sorted(nodes.items(), key=lambda entry: (entry[1][6], entry[1][1])):
        children.setdefault(node[0], []).append((name, node[2], node[4], node[5]))
    return children


def described(heap):
    children = {}
    for item, parent, _, edge, flag, _ in sorted(heap.shape().nodes, key=lambda node: node.group):
        look = (f"v{item}", str(heap.keys[item]), flag or "plain", edge)
        children.setdefault(None if parent is None else f"v{parent}", []).append(look)
    return children


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("seed", "within_operations"), [(0, False), (1, False), pytest.param(2, True, marks=pytest.mark.slow)]
)
def test_drawing_only_what_changed_gives_the_whole_shape(name, seed, within_operations):
    operations = make_work(Workload(size=120, seed=seed)).operations
    heap, stage, rng = make_heap(VARIANTS[name], operations), Stage(""), random.Random(0)
    view = HeapView(ForestPanel(stage, "heap", ""), large=True)
    slots, fullest = {}, 0
    for happened in perform(heap, operations):
        if isinstance(happened, HeapEvent):
            view.saw(happened)
            is_drawn = within_operations and happened.kind != "compare"
        else:
            if within_operations:
                view.operation_ended()
            is_drawn = rng.random() < 0.5
        if is_drawn:
            view.draw(heap)
            stage.cut("", Level.ROUND)
            slots |= {key: value for (_, key), value in stage.recording.frames[-1].changes.items()}
            assert drawn(slots) == described(heap)
            fullest = max(fullest, len(heap))
    assert fullest > 100


def mixed_work(seed, count):
    """Every verb, few distinct keys so that many tie, and enough decreases to set off each kind of repair."""
    rng, work = random.Random(seed), Work()
    work.build(rng.choices(range(500, 600), k=rng.randrange(1, 40)))
    for _ in range(count):
        [verb] = rng.choices(
            ["insert", "decrease", "delete-min", "delete", "increase", "meld"], [8, 14, 3, 1, 1, 0.2]
        )
        if verb == "insert" or not work.keys:
            work.insert(rng.randrange(400, 600))
        elif verb == "delete-min":
            work.delete_min()
        elif verb == "meld":
            work.meld(rng.choices(range(400, 600), k=rng.randrange(1, 9)))
        else:
            item = rng.choice(list(work.keys))
            if verb == "delete":
                work.delete(item)
            elif verb == "decrease":
                work.decrease(item, work.keys[item] - rng.randrange(80))
            else:
                work.increase(item, work.keys[item] + rng.randrange(80))
    return work.operations


def describe_in_full(monkeypatch):
    """From now on, a view describes the whole heap whenever anything may have changed."""
    draw = HeapView.draw

    def draw_afresh(view, heap):
        view.stale = view.stale or view._is_due
        draw(view, heap)

    monkeypatch.setattr(HeapView, "draw", draw_afresh)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("seeds", [range(1), pytest.param(range(1, 9), marks=pytest.mark.slow)], ids=str)
def test_every_frame_within_an_operation_is_what_a_full_description_gives(name, seeds, monkeypatch):
    works = [mixed_work(seed, 100) for seed in seeds]
    mended = [record_heaps([VARIANTS[name]], work) for work in works]
    describe_in_full(monkeypatch)
    for work, recording in zip(works, mended, strict=True):
        full = record_heaps([VARIANTS[name]], work)
        assert recording.frames == full.frames
        assert recording.legend == full.legend


@pytest.mark.parametrize(
    ("algorithm", "heap"),
    [("dijkstra", "d-ary"), ("dijkstra", "2-3"), ("fredman", None), ("buffer-zone", None)],
)
def test_the_heap_of_a_solver_is_mended_to_what_a_full_description_gives(algorithm, heap, monkeypatch):
    run = prepare(generate("complete", 14, 1), algorithm, "A", heap)
    mended = record(run).frames
    describe_in_full(monkeypatch)
    assert record(run).frames == mended
