"""The request of the Heaps page: the heaps, their options, and the work.

To add an option, declare it in HEAP_OPTIONS under the name of its field in HeapOptions.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from apsp_viz.exports.subjects import Heaps
from apsp_viz.heaps.catalog import HEAPS, VARIANTS
from apsp_viz.heaps.costs import CHANGES, COSTS
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.heaps.work import Operation, Work, fullest, parse_script
from apsp_viz.requests.form import Form, Setting
from apsp_viz.requests.graph_choice import GRAPH, SOURCE, graph_of, source_of
from apsp_viz.requests.kinds import Choice, Choices, Flag, Number, Text
from apsp_viz.requests.links import VERSION
from apsp_viz.requests.terms import WORDS, terms_in
from apsp_viz.scenes.core.sweeping import Slider
from apsp_viz.scenes.heaps.examples import EXAMPLES
from apsp_viz.scenes.heaps.introduction import INTRODUCED
from apsp_viz.scenes.heaps.race import short_title
from apsp_viz.scenes.heaps.scene import MAX_HEAPS, check_size, playable
from apsp_viz.scenes.heaps.sliders import DEGREE, HEIGHT, MOST_DRAWN, as_drawn, sliders_for
from apsp_viz.scenes.heaps.workloads import KINDS, Workload, make_work
from apsp_viz.words import listed

_TITLES = {name: short_title(HEAPS[heap].title) for name, (heap, _) in VARIANTS.items()} | {
    "array": "Array",
    "fibonacci-eager": "Eager Fibonacci",
    "quaternary-uncached": "Quaternary, no cache",
}
_SEED = 81  # of random work that opens with marked nodes, and has a cascade
_SCRIPT = "insert 5; insert 9; insert 4; insert 7; insert 8; insert 6; delete-min; decrease 9 2"
_CHANGES = f"Structural changes are {listed((name.replace('_', ' ') for name in CHANGES), len(CHANGES))}, each as one."
_COUNTING = Choice({"all": "Every comparison", "thesis": "As the thesis does (Hashim 2013)"}, "all")
_THESIS = "The thesis leaves out most tests of a key that sinks in a binary heap."


def _kinds_of_work(form: Form) -> Choice:
    titles = {name: kind.title for name, kind in KINDS.items()}
    if example := EXAMPLES.get(form.link.values.get("example", "")):
        titles["example"] = f"Example: {example.step}"
    return Choice(titles, "random")


def _work_is(kind: str) -> Callable[[Form], bool]:
    return lambda form: form[WORK] == kind


def _a_heap_reads(name: str) -> Callable[[Form], bool]:
    def applies(form: Form) -> bool:
        variants = (VARIANTS[each] for each in form[NAMES])
        return any(name in HEAPS[heap].settings for heap, _options in variants)

    return applies


def _shows_an_array(form: Form) -> bool:
    return len(form[NAMES]) == 1 and _a_heap_reads("from_zero")(form)


# A link that names no heaps has always meant these four.
NAMES = Setting("heaps", "Heaps", Choices(_TITLES, ("binary", "fibonacci", "2-3", "dimensional"), MAX_HEAPS))
INTRO = Setting("intro", "", Flag(), lambda form: form[NAMES] == INTRODUCED)
# What the app puts into an address that has no settings at all. Every link that it has ever written has `v`.
OPENING = {"v": VERSION, NAMES.key: ",".join(INTRODUCED), INTRO.key: "1"}
WORK = Setting("work", "Work", _kinds_of_work)
EXAMPLE = Setting("example", "", Text(), when=_work_is("example"))
_COSTS = Choice({name: cost.title for name, cost in COSTS.items()}, next(iter(COSTS)))
COST = Setting("cost", "Count", _COSTS, about=_CHANGES)
SANDBOX = Setting(
    "sandbox", "Sandbox: insert, change and delete by hand", Flag(), lambda form: form[WORK] != "script"
)
SCRIPT = Setting("script", "Script", Text(_SCRIPT), when=_work_is("script"))
THEN = Setting("then", "Script", Text(), when=lambda form: form[SANDBOX])
FIXED = Setting("fixed", "d-ary: fix the height, as Johnson does", Flag(), _a_heap_reads("height"))

# Each key is a field of HeapOptions.
HEAP_OPTIONS: tuple[Setting[Any], ...] = (
    Setting("counting", "Comparisons", _COUNTING, _a_heap_reads("counting"), _THESIS),
    Setting("from_zero", "Count the array's places from 0", Flag(), _shows_an_array),
)


def script_setting(form: Form) -> Setting[str] | None:
    """Return the setting that the sandbox writes to, if the sandbox is open."""
    return next(form.applying((SCRIPT, THEN)), None)


def _as_setting(slider: Slider, default: int) -> Setting[int]:
    least, most = slider.stops[0], slider.stops[-1]
    return Setting(slider.key, "", Number(least, most, min(default, most)))


def _usual_workload(form: Form) -> Workload:
    usual = Workload("script" if form[WORK] == "example" else form[WORK], seed=_SEED)
    if usual.kind == "graph":
        return replace(usual, graph=graph_of(form), source=source_of(form) or 0, size=MOST_DRAWN)
    return usual


def _sliders_of_work(form: Form) -> list[tuple[Slider, Setting[int]]]:
    usual = _usual_workload(form)
    return [(slider, _as_setting(slider, getattr(usual, slider.field))) for slider in sliders_for(usual)]


def sliders_of_work(form: Form) -> list[tuple[Slider, Setting[int]]]:
    return form.once(_sliders_of_work)


def sliders_of_heaps(form: Form) -> list[tuple[Slider, Setting[int]]]:
    if form[FIXED]:
        return [(HEIGHT, _as_setting(HEIGHT, 2))]
    if _a_heap_reads("degree")(form):
        return [(DEGREE, _as_setting(DEGREE, HeapOptions.degree))]
    return []


def _fields(form: Form, sliders: list[tuple[Slider, Setting[int]]]) -> dict[str, Any]:
    return {slider.field: form[setting] for slider, setting in sliders}


def workload_of(form: Form) -> Workload:
    return replace(_usual_workload(form), **_fields(form, sliders_of_work(form)))


def heaps_of(form: Form) -> tuple[tuple[str, HeapOptions], ...]:
    chosen = _fields(form, sliders_of_heaps(form)) | form.values_of(HEAP_OPTIONS)
    variants = (VARIANTS[name] for name in form[NAMES])
    return tuple((heap, replace(options, **chosen)) for heap, options in variants)


def _whole_work(form: Form) -> list[Operation]:
    if form[WORK] == "example":
        return parse_script(EXAMPLES[form[EXAMPLE]].script)
    return make_work(as_drawn(workload_of(form))).operations


def work_before_script(form: Form) -> Work:
    """Return the work that is played, up to where the sandbox goes on."""
    played = playable(form.once(_whole_work))
    work = Work(played)
    if script_setting(form) and not work.keys:
        # Work that ends with an empty heap is taken up where the heap is fullest.
        return Work(played[: fullest(played)])
    return work


def notice_of(form: Form) -> str:
    whole = form.once(_whole_work)
    played = playable(whole)
    if len(played) == len(whole):
        return ""
    return f"The first {len(played):,} of {len(whole):,} operations are played."


def _scope_of(form: Form) -> str:
    """Say how the work that is played differs from what the sliders ask for, or "" if it does not."""
    load, whole = workload_of(form), form.once(_whole_work)
    if not sliders_of_work(form):
        return ""
    if script_setting(form):
        return "the sandbox's work"
    if (played := len(playable(whole))) < len(whole):
        return f"{played:,} operations only"
    if (drawn := as_drawn(load).size) < load.size:
        is_of_keys = "emptied" in KINDS[load.kind].fields  # Dijkstra's work has no such slider.
        return f"{drawn} {'keys' if is_of_keys else 'vertices'}, not {load.size:,}"
    return ""


def heaps_at_work(form: Form) -> Heaps:
    work, heaps = work_before_script(form), heaps_of(form)
    if script := script_setting(form):
        work.follow(form[script])
    check_size(len(heaps), work.operations)
    return Heaps(heaps, tuple(work.operations), form[COST], _scope_of(form), terms_in(form), form[INTRO])


def settings_of_heaps(form: Form) -> dict[str, str]:
    sliders = [setting for _, setting in (*sliders_of_work(form), *sliders_of_heaps(form))]
    of_graph = (GRAPH, SOURCE) if form[WORK] == "graph" else ()
    of_the_page = (NAMES, INTRO, WORK, EXAMPLE, COST, SANDBOX, SCRIPT, THEN, FIXED, WORDS)
    return form.changed((*of_the_page, *HEAP_OPTIONS, *sliders, *of_graph))


def with_present_keys(values: dict[str, str]) -> dict[str, str]:
    """Older links have the switch `drain`, which is now the two ends of the slider `emptied`."""
    if values.get("drain") == "0":
        return {"emptied": "0"} | values
    return values
