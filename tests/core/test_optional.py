"""Where numba and quickjs-ng have no wheels, the install succeeds and all else works."""

import subprocess
import sys
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[2]
BOTH = ["numba", "quickjs-ng"]


@pytest.mark.parametrize(
    ("system", "machine", "python", "wanted"),
    [
        ("linux", "x86_64", "3.11", BOTH),
        ("linux", "aarch64", "3.13", BOTH),
        ("darwin", "arm64", "3.14", BOTH),
        ("win32", "AMD64", "3.12", BOTH),
        ("darwin", "x86_64", "3.13", ["numba"]),
        ("darwin", "x86_64", "3.14", []),
        ("win32", "ARM64", "3.13", ["numba"]),
        ("linux", "x86_64", "3.16", ["quickjs-ng"]),
        ("linux", "ppc64le", "3.12", []),
        ("freebsd14", "amd64", "3.11", []),
    ],
)
def test_they_are_asked_for_only_where_they_have_wheels(system, machine, python, wanted):
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    optional = [each for line in lines if line[0] != "#" and (each := Requirement(line)).name in BOTH]
    there = {"sys_platform": system, "platform_machine": machine, "python_version": python}
    assert [each.name for each in optional if each.marker.evaluate(there)] == wanted


WITHOUT = """
import sys
sys.modules["numba"] = sys.modules["quickjs"] = None
import pytest
from streamlit.testing.v1 import AppTest
import apsp_viz
from apsp_viz.cli import main

graph, out = sys.argv[1:]
assert [main(["export", graph, "-o", out + suffix]) for suffix in (".html", ".tex", ".png")] == [0, 0, 2]
with pytest.raises(apsp_viz.InputError, match="need the package numba"):
    apsp_viz.all_pairs([[0]])
page = AppTest.from_file("app.py", default_timeout=100).switch_page("pages/Explore.py").run()
assert not page.exception and not page.error
[gif] = [button for button in page.button if "GIF" in button.label]
assert gif.disabled and "quickjs" in gif.help
"""


@pytest.mark.slow
def test_only_the_feature_that_needs_one_says_what_is_missing(tmp_path):
    (tmp_path / "g.txt").write_text("A B 1\n")
    command = [sys.executable, "-c", WITHOUT, tmp_path / "g.txt", tmp_path / "out"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "need the package quickjs-ng, which is not installed" in done.stderr
