"""Answers the page My program. It runs a stranger's code, so it is called only in a worker that then ends."""

from __future__ import annotations

import importlib
import json
import re

from apsp_viz.live.answers.messages import Answer
from apsp_viz.player.payload import to_json
from apsp_viz.watching.in_browser import Outcome, watch_text

_IMPORTS_NETWORKX = re.compile(r"^\s*(import|from)\b.*\bnetworkx\b", re.MULTILINE)
_READS_INPUT = re.compile(r"\binput\(|\bstdin\b|\bopen\(0\b")
_MISSING_MODULE = re.compile(r"No module named '(\w+)")
_LONGEST_PRINTED = 100_000  # characters


def watch(program: str, stdin: str) -> Answer:
    if _IMPORTS_NETWORKX.search(program):
        importlib.import_module("networkx")  # If it is missing, the page sends it before the program has run.
    outcome = watch_text(program, stdin, test=True)
    advice, needs_input = "", False
    if outcome.finding == "unfinished":
        advice = _about_what_the_page_lacks(outcome.verdict)
        needs_input = not advice and _needs_input(program, stdin, outcome)
    if needs_input:
        advice = "Write all that it should read under “Its input”, with one line for each input()."
    return {
        "status": outcome.status,
        "finding": outcome.finding,
        "verdict": f"{outcome.verdict}\n{advice}".rstrip(),
        "line": outcome.line or 0,
        "needsInput": needs_input,
        "understood": outcome.understood,
        "printed": outcome.printed[:_LONGEST_PRINTED],
        "recording": outcome.recording and json.loads(to_json(outcome.recording)),
        "frame": outcome.frame or 0,
    }


def _needs_input(program: str, stdin: str, outcome: Outcome) -> bool:
    """Tell whether the program failed on a line that reads, or failed at all with no input to read."""
    if not outcome.line or " raises " not in outcome.verdict:
        return False
    suspect = program.split("\n")[outcome.line - 1] if stdin.strip() else program
    return bool(_READS_INPUT.search(suspect))


def _about_what_the_page_lacks(verdict: str) -> str:
    if missing := _MISSING_MODULE.search(verdict):
        return (
            f"This page has Python's standard library and networkx, but not {missing[1]}. "
            "If that is a file of yours, paste its text in place of the import. If the search does not need it, "
            "take out the lines that use it. Or else install apsp-viz on a computer, and run: "
            "`apsp-viz watch program.py --test`"
        )
    if "FileNotFoundError" in verdict:
        return (
            "This page cannot read your files. Paste the file under “Its input”, and read it with `open(0)`."
        )
    return ""
