"""The verdict points at the cause, and not at a later line that only suffers from it."""

import pytest

from apsp_viz.watching.questions import Hints
from apsp_viz.watching.watched import watch_program

GRAPH = """graph = {"A": {"B": 7, "C": 9, "F": 14}, "B": {"A": 7, "D": 15}, "C": {"D": 11, "F": 2},
         "D": {"E": 6}, "E": {}, "F": {"C": 2, "E": 9}}
"""
HEAP = """from heapq import heappop, heappush
def search(graph, start, goal):
    dist = dict.fromkeys(graph, 10**9)
    dist[start] = 0
    prev, seen, heap = {}, set(), [(0, start)]
    while heap:
        d, u = heappop(heap)
        if u in seen:
            continue
        seen.add(u)
        for v, w in graph[u].items():
            if d + w < dist[v]:
                dist[v] = d + w
                prev[v] = u
                heappush(heap, (d + w, v))
        pass
    path = [goal]
    while path[0] != start:
        path.insert(0, prev[path[0]])
    return dist[goal], path
search(graph, "A", "E")
"""
TABLE = HEAP[: HEAP.index("    path =")] + '    return dist\nsearch(graph, "A", "E")\n'
PASSES = """arcs = [(1, 2, 7), (1, 3, 2), (3, 2, 1), (2, 4, 5)]
dist = [float("inf")] * 5
dist[1] = 0
for _ in range(3):
    for u, v, w in arcs:
        if dist[u] + w < dist[v]:
            dist[v] = dist[u] + w
"""
USED_UP = """def search(left):
    dist, before = dict.fromkeys(left, float('inf')), {}
    dist['A'] = 0
    while left:
        u = min(left, key=dist.get)
        for v, w in left[u].items():
            if dist[u] + w < dist[v]:
                dist[v] = dist[u] + w
                before[v] = u
        left.pop(u)
    pass
search(graph)
"""
TWO_DICTS = """near, final = {"A": 0}, {}
while near:
    u = min(near, key=near.get)
    final[u] = near.pop(u)
    for v, w in graph[u].items():
        if v not in final:
            if v not in near or final[u] + w < near[v]:
                near[v] = final[u] + w
"""


@pytest.fixture
def watched(tmp_path):
    def run(code):
        (path := tmp_path / "homework.py").write_text(GRAPH + code)
        return watch_program(path, [], Hints(), max_lines=600)

    return run


@pytest.mark.parametrize(
    ("code", "right", "wrong", "blamed", "reason"),
    [
        (
            TABLE,
            "heappop(heap)",
            "heap.pop()",
            "seen.add",
            "Line 9 chose it, but it is not the nearest: B is at 7",
        ),
        (TABLE, "dist[start] = 0", "pass", "dist[v] =", "A is the source"),
        (TABLE, "d + w < dist", "d + w > dist", "if d + w", "its offer is not taken"),
        (PASSES, "w < dist", "w > dist", "if dist[u]", "its offer is not taken"),
        (PASSES, "[1] = 0", "[1] = 1", "dist[1] = 1", "1 is the source"),
        (PASSES, "* 5", "* 4", "if dist[u]", "It raises IndexError"),
        (USED_UP, "['A'] = 0", "['A'] = 1", "= 1", "A is the source"),
        (USED_UP, "min(", "max(", "left.pop", "Line 7 chose it, but it is not the nearest: A is at 0"),
        (USED_UP.replace("pass", "return before"), "min(", "max(", "left.pop", "not the nearest"),
        (TABLE, "10**9", "0", "dict.fromkeys", "starts at 0"),
        (TABLE, "10**9", "15", "dict.fromkeys", "15 is too small"),
        (TABLE, "heappush(heap, (d + w, v))", "pass", "dist[v] =", "C is not put into heap"),
        (TABLE, "(d + w, v)", "(w, v)", "dist[v] =", "F→C is added to d = 2, but dist[F] is 11"),
        (TABLE, "dist[v] = d", "dist[v] == d", "dist[v] ==", "the test above holds"),
        (TABLE, "d + w < dist[v]", "dist[v] == 10**9", "if dist[v]", "C→F offers 9 + 2 = 11"),
        (TABLE, "set()", "{start}", "if u in seen", "passes it over"),
        (TABLE, "        pass", "        return dist", "return dist", "while C still waits in heap"),
        (
            HEAP,
            "prev[v] = u\n                heappush(heap, (d + w, v))",
            "heappush(heap, (d + w, v))\n            prev[v] = u",
            "prev[v]",
            "Later, line 20 is still running",
        ),
        (HEAP, "    return", "    path[1] = 'B'\n    return", "return", "A→B→F→E, is no shortest path"),
        (HEAP, "dist[goal], path", "dist[path[0]], path", "return", "It returns 0 for E"),
        (TWO_DICTS, ", key=near.get", "", "near.pop", "not the nearest: F is at 11"),
        (TWO_DICTS, " or final[u] + w < near[v]", "", "if v not in near", "not taken"),
    ],
)
def test_the_cause_is_named(watched, code, right, wrong, blamed, reason):
    code = code.replace(right, wrong)
    run = watched(code)
    assert reason in run.verdict
    assert blamed in (GRAPH + code).splitlines()[run.line - 1]


@pytest.mark.parametrize(
    "code",
    [
        HEAP,
        HEAP.replace("], path\n", "], path[::-1]\n"),
        HEAP.replace("], path\n", "], path[1:]\n"),
        HEAP.replace("dist[goal], path", "len(path), path"),
        HEAP.replace("dist[start] = 0", "pass"),
        TABLE.replace("10**9", "76").replace('"A", "E"', '"C", "E"'),
        TWO_DICTS,
    ],
    ids=["plain", "backwards", "no-source", "a-count", "no-zero", "own-infinity", "two-dicts"],
)
def test_other_habits_are_no_mistakes(watched, code):
    assert watched(code).certified


def test_a_loop_is_shown_whole_though_its_end_is_never_reached(watched):
    run = watched(
        "d = dict.fromkeys(graph, 1e400)\nd['A'] = 0\nfor u in graph:\n    if d[u] < 0:\n        d[u] = 1\n"
    )
    [code] = [panel for panel in run._recording.panels if panel["id"] == "code"]
    assert code["lines"][-1].split() == ["7", "d[u]", "=", "1"]


def test_a_sound_heap_does_not_excuse_a_spoilt_table(watched):
    run = watched(TABLE.replace("dist[v] = d", "dist[u] = d"))
    assert "`dist[u] = d + w`. dist[A] becomes 7" in run.verdict
