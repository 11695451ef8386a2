"""What the page My program is told about the things that students paste."""

import textwrap

import pytest

from apsp_viz.live.answers.programs import watch
from apsp_viz.watching.testing import trial

SEARCH = """def search(graph, source):
    dist = dict.fromkeys(graph, float("inf"))
    dist[source] = 0
    left = list(graph)
    while left:
        u = min(left, key=dist.get)
        left.remove(u)
        for v, w in graph[u].items():
            if dist[u] + w < dist[v]:
                dist[v] = dist[u] + w
    return dist
"""
GRAPH = "{'A': {'B': 1, 'C': 5}, 'B': {'C': 2}, 'C': {}}"
PROGRAM = f"{SEARCH}print(search({GRAPH}, 'A'))\n"
UNITTEST = f"""{SEARCH}import unittest
class Test(unittest.TestCase):
    def test(self):
        self.assertEqual(search({GRAPH}, 'A')['C'], 3)
unittest.main()
"""
READ_A_NUMBER = "import sys\nn = int(sys.stdin.readline())\n"


@pytest.fixture(autouse=True)
def few_graphs(monkeypatch):
    monkeypatch.setattr(trial, "PLAIN_GRAPHS", 60)
    monkeypatch.setattr(trial, "SPECIAL_GRAPHS", 40)
    monkeypatch.setattr(trial, "SECOND_TRIES", 10)


CASES = {
    "right": (PROGRAM, "right", 0, "no proof"),
    "unittest": (UNITTEST, "right", 0, "no proof"),
    "not testable": (
        PROGRAM.replace("    return", "    open\n    return"),
        "right on its own graph",
        0,
        "uses open",
    ),
    "wrong": (PROGRAM.replace("w < dist", "w > dist"), "wrong", 9, "not taken"),
    "lucky": (PROGRAM.replace("min(left, key=dist.get)", "left[0]"), "wrong elsewhere", 7, "Its answer"),
    "special": (
        PROGRAM.replace("left.remove(u)", "left.remove(u); int(dist[u])"),
        "wrong if special",
        7,
        "reached",
    ),
    "syntax": (
        PROGRAM.replace("left:", "left"),
        "unfinished",
        5,
        "Line 5 is not valid Python 3: expected ':'.",
    ),
    "raises early": ("\nheapq.heapify([])\n" + PROGRAM, "unfinished", 2, "Line 2 raises NameError"),
    "file": ("open('no-such-graph.txt')\n" + PROGRAM, "unfinished", 1, "cannot read your files"),
    "module": ("import my_heap\n" + PROGRAM, "unfinished", 1, "paste its text in place of the import"),
    "never called": (SEARCH, "unknown", 0, "Nothing calls search"),
    "no search": ("print('hello')", "unknown", 0, "I look for a loop"),
    "no return": (PROGRAM.replace("return dist", "pass"), "unknown", 0, "its caller gets None"),
    "needs a flag": (
        PROGRAM.replace('float("inf")', "0").replace("'A'))", "'Z'))").replace("dist[source] = 0", "pass"),
        "unknown",
        0,
        "no variable",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_finding_its_line_and_its_words(name):
    program, finding, line, words = CASES[name]
    answer = watch(program, "")
    assert (answer["finding"], answer["line"]) == (finding, line), answer["verdict"]
    assert words in answer["verdict"]
    assert "--distances" not in answer["verdict"]
    assert not answer["needsInput"]


@pytest.mark.parametrize(
    ("program", "stdin"),
    [
        ("input()\n" + PROGRAM, ""),
        (READ_A_NUMBER + PROGRAM, ""),
        ("n = open(0).read().split()\nn[0]\n" + PROGRAM, ""),
        (READ_A_NUMBER + PROGRAM + READ_A_NUMBER, "3\n"),
    ],
    ids=["input", "readline", "all at once", "after the search"],
)
def test_missing_input_is_asked_for_and_is_no_mistake(program, stdin):
    answer = watch(program, stdin)
    assert (answer["status"], answer["needsInput"]) == (2, True), answer["verdict"]
    assert "Its input" in answer["verdict"]


@pytest.mark.parametrize(
    ("spoil", "line"),
    [
        (lambda text: textwrap.indent(text, "   "), 9),
        (lambda text: f"```python\n{text}```\n", 10),
        (lambda text: text.replace("    ", "\N{NO-BREAK SPACE}" * 4), 9),
        (lambda text: "\N{ZERO WIDTH NO-BREAK SPACE}" + text, 9),
    ],
    ids=["indented", "fenced", "no-break spaces", "byte order mark"],
)
def test_what_copying_adds_is_taken_out_and_no_line_moves(spoil, line):
    answer = watch(spoil(CASES["wrong"][0]), "")
    assert (answer["finding"], answer["line"]) == ("wrong", line)
    assert "taken out of the pasted text" in answer["understood"]
