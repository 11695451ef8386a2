"""The stops of released lessons, and the links to them, stay where they were."""

import json
from pathlib import Path

import pytest

from apsp_viz.heaps.events import HeapEvent
from apsp_viz.lessons.reading import read_lesson
from apsp_viz.lessons.staging import stage
from apsp_viz.scenes.places import places_of
from apsp_viz.solvers.events import Placed
from tests.lessons.stops import (
    ONE_PROCESS,
    each_lesson,
    staged_lesson,
    stops,
)

pytestmark = ONE_PROCESS
PINNED = Path(__file__).parents[1] / "released"
RELEASED = json.loads((PINNED / "lesson-stops-1.json").read_text("utf-8"))
TITLES_BY_PLACE = json.loads((PINNED / "lesson-stops-2.json").read_text("utf-8"))


@pytest.mark.parametrize("name", each_lesson(TITLES_BY_PLACE))
def test_a_released_link_opens_on_the_same_stop(name):
    recording = staged_lesson(name)
    places = places_of(recording)
    for place, title in TITLES_BY_PLACE[name].items():
        opens = places.opening({"at": place})
        assert [stop.title for stop in recording.stops if stop.at == opens["step"]][
            opens.get("nthStop", 0)
        ] == title


@pytest.mark.parametrize("name", each_lesson(RELEASED))
def test_a_released_stop_is_on_the_same_frame(name):
    """A stop that asks what comes next stands just before that, so after the heap's work for its released event."""
    recording = staged_lesson(name)
    today = places_of(recording).released
    released_titles = TITLES_BY_PLACE[name].values()
    placed = [each.stop for each in stops(name)[1:] if each.stop.title in released_titles]
    assert len(placed) >= len(RELEASED[name])
    for stop, number in zip(placed, RELEASED[name], strict=False):
        passed = [frame.event for frame in recording.frames[today[number] + 1 : stop.at + 1]]
        assert stop.at >= today[number]
        assert not passed or stop.question.reveal > stop.at
        assert all(isinstance(happened, HeapEvent | Placed) for happened in passed)


def test_a_released_lesson_may_stop_in_the_heap_and_then_at_its_cause():
    head = 'version = 1\ntitle = "T"\n[graph]\nrecipe = "example:detour"\n[[run]]\nalgorithm = "dijkstra"\nsource = "A"\n'
    heap = '[[stop]]\nat = "insert"\nnth = 2\ntitle = "Heap"\ntext = "B goes in."\n'
    cause = '[[stop]]\nat = "relax"\ntitle = "Cause"\ntext = "B is reached."\n'
    for text in (head + heap + cause, head + cause + heap):
        recording, _ = stage(read_lesson(text.encode()))
        found = [(stop.title, recording.frames[stop.at].event.kind) for stop in recording.stops]
        assert found == [("Cause", "relax"), ("Heap", "insert")]
