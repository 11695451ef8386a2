"""Programs of kinds that are easily misjudged."""

import json
import tomllib
from pathlib import Path

import pytest

from apsp_viz.watching.in_browser import watch_text

FOLDER = Path(__file__).parents[3] / "shared" / "own-work" / "programs"
KINDS = tomllib.loads(Path(__file__).with_name("kinds.toml").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", KINDS)
def test_the_verdict_and_its_reason(name):
    outcome = watch_text(KINDS[name]["code"])
    assert outcome.status == KINDS[name]["status"], outcome.verdict
    assert KINDS[name]["words"] in outcome.verdict


@pytest.mark.slow
def test_each_shared_program_gets_a_fair_verdict():
    if not FOLDER.is_dir():
        pytest.skip("there is no folder ../shared/own-work/programs")
    for each in json.loads((FOLDER / "expected.json").read_text()):
        outcome = watch_text((FOLDER / each["file"]).read_text(), test="--test" in each["args"])
        assert outcome.status in each["exit"], (each["file"], outcome.verdict)
        assert f"line {each.get('line', '')}" in outcome.verdict or "line" not in each
