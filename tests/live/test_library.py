"""The browser's Python has only what the site carries: no NumPy, SciPy, networkx, fontTools or Streamlit."""

import json
import subprocess
import sys

import pytest

from apsp_viz.live.library import site_packages
from tests.live.links import LINKS

CALLER = """
import json, sys
sys.path.insert(0, "site-packages")
from apsp_viz.live.answers.calls import answer
for call in json.load(sys.stdin):
    print(answer(json.dumps(call), lambda doing, share: None))
"""
PROGRAM = """
graph = {"A": {"B": 1}, "B": {"C": 2}, "C": {}}
def distances(graph, source):
    d = {v: float("inf") for v in graph}
    d[source] = 0
    for _ in graph:
        for u in graph:
            for v, w in graph[u].items():
                d[v] = min(d[v], d[u] + w)
    return d
print(distances(graph, "A"))
"""


# The last link of each page.
FEW_LINKS = list({link.partition("?")[0]: link for link in LINKS}.values())


@pytest.mark.parametrize(
    "links", [FEW_LINKS, pytest.param(LINKS, marks=pytest.mark.slow)], ids=["few", "all"]
)
def test_everything_is_answered_with_no_other_package(tmp_path, links):
    for name, content in site_packages().items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    large = "graph=random:complete:1000:1:large"
    calls = [("explore", {"fragment": link, "changes": {}, "kept": {}}) for link in (*links, large)]
    calls += [
        ("read_text", {"text": "A B 1", "options": {}, "base": "", "kept": {}}),
        (
            "check",
            {"fragment": "", "kept": {}, "text": "A B C D E F\n0 inf inf inf inf inf\n0 8 2 inf inf inf"},
        ),
        ("watch", {"program": PROGRAM, "stdin": ""}),
        ("watch", {"program": "import networkx", "stdin": ""}),
    ]
    # Without its site module, Python sees no installed package.
    done = subprocess.run(
        [sys.executable, "-I", "-S", "-B", "-c", CALLER],
        input=json.dumps([{"name": name, "args": args} for name, args in calls]),
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.stderr == ""
    *played, too_large, read, checked, watched, lacking = map(json.loads, done.stdout.splitlines())
    unplayed = {link: answer for link, answer in zip(links, played, strict=True) if not answer.get("run")}
    assert {link: answer.get("messages", answer) for link, answer in unplayed.items()} == {}
    [told] = too_large["messages"]
    assert told["text"].startswith("This is too large for a browser.")
    assert told["address"] == f"http://localhost:8501/Explore?{large}"
    assert read["own"]["title"].startswith("A, B")
    assert checked["message"]["tone"] == "bad"
    assert watched["status"] == 0
    assert lacking == {"needs": "networkx"}
