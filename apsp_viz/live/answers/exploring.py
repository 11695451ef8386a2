"""Answers the page Explore. It takes a link and changes to it, and gives widgets, messages and a recording.

The answer is `Explored` in pages/types.d.ts. It is filled in step by step, so that a request which cannot be played
still has its widgets.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from functools import partial
from urllib.parse import urlencode

from apsp_viz.checking.catalog import can_be_checked
from apsp_viz.checking.form import MAX_VERTICES_FILLED, blank_form, hint_for
from apsp_viz.errors import InputError
from apsp_viz.events import Level
from apsp_viz.exports.subjects import Heaps, Solo, hidden_at_first
from apsp_viz.heaps.catalog import HEAPS
from apsp_viz.heaps.protocol import Heap
from apsp_viz.live.answers import ahead
from apsp_viz.live.answers.controls import PAGE, SEED, VERTICES, controls_of, regenerated
from apsp_viz.live.answers.kept import Copies, files_of, graph_from
from apsp_viz.live.answers.messages import Answer, Changes, message
from apsp_viz.player.packed import PackedRecording, packed_recording
from apsp_viz.requests.algorithms import algorithm_of, sides_of
from apsp_viz.requests.form import Form
from apsp_viz.requests.graph_choice import GRAPH, SOURCE, changes_example, graph_of
from apsp_viz.requests.links import HOME, OF_ONE_GRAPH, OF_ONE_RUN, Link, Request, parse_fragment
from apsp_viz.requests.pages import Recorded, form_of, record, request_of
from apsp_viz.requests.refusals import ways_out, why_not
from apsp_viz.requests.run_settings import MISUSED, UNWEIGHTED, graph_to_run_on
from apsp_viz.requests.runs import ROUND
from apsp_viz.requests.terms import WORDS
from apsp_viz.scenes import places
from apsp_viz.scenes.core.panels import ref
from apsp_viz.scenes.record import TooLarge
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.run import Run

_RUN_ALGORITHMS = ("Explore", "Compare", "All_Pairs")
_FOR_LARGE_GRAPHS = ("numpy", "scipy")
_IN_THE_APP = "install apsp-viz on a computer, run the command apsp-viz, and open this address"


def explore(fragment: str, changes: Changes, kept: Copies) -> Answer:
    answer: Answer = {"fragment": None, "place": "", "graph": "", "vertices": {}, "table": None, "run": None}
    answer |= {"controls": [], "messages": [], "about": []}
    try:
        link = _changed(parse_fragment(fragment), changes)
    except InputError as error:
        return answer | {"messages": [message("bad", error)]}
    try:
        form = _form(link, kept, answer["messages"])
        request = request_of(form)
        _describe(answer, form, request, is_new=not changes)
        if refusals := list(_refusals(form)):
            answer["messages"] += refusals
        else:
            _record(answer, form, request, kept)
    except (ModuleNotFoundError, MemoryError) as lack:
        if isinstance(lack, ModuleNotFoundError) and lack.name not in _FOR_LARGE_GRAPHS:
            raise  # The page may be able to send this package.
        words = f"This is too large for a browser. To play it, {_IN_THE_APP}."
        answer["messages"].append(message("warning", words) | {"address": _in_the_app(link)})
    except TooLarge as reason:
        words = f"This is too large to play: {reason}. For the result alone, {_IN_THE_APP}."
        answer["messages"].append(message("warning", words) | {"address": _in_the_app(link)})
    except InputError as error:
        answer["messages"].append(message("bad", error))
    return answer


def _changed(link: Link, changes: Changes) -> Link:
    """Apply the changes, and drop the keys that no longer mean anything, such as the source of another graph."""
    if not changes:
        return link
    if page := changes.get(PAGE):
        link = Link(
            page, {key: value for key, value in link.values.items() if key in ("v", GRAPH.key, WORDS.key)}
        )
    if VERTICES in changes or SEED in changes:
        changes = {**changes, GRAPH.key: regenerated(form_of(link)[GRAPH], changes)}
    before = {key: value for key, value in link.values.items() if key not in OF_ONE_RUN}
    after = Link(link.page, _updated(before, changes))
    # An edit keeps the vertices' names, and so the source and the target.
    if not changes.get("is-edit") and changes_example(form_of(link), form_of(after)):
        before = {key: value for key, value in before.items() if key not in OF_ONE_GRAPH}
    return Link(link.page, _updated(before, changes))


def _updated(values: dict[str, str], changes: Changes) -> dict[str, str]:
    return {key: value for key, value in {**values, **changes}.items() if value is not None}


def _form(link: Link, kept: Copies, messages: list[Answer]) -> Form:
    """Return the link's form. If its graph cannot be read, say so and use an example, as the app does."""
    graphs = partial(graph_from, copies=kept)
    form = form_of(link, graphs)
    try:
        if link.values.get(GRAPH.key):
            graph_of(form)
    except InputError as error:
        messages.append(message("bad", f"{error}. Here is an example instead"))
        dropped = dict.fromkeys((GRAPH.key, *OF_ONE_GRAPH, *OF_ONE_RUN))
        return form_of(Link(link.page, _updated(dict(link.values), dropped)), graphs)
    return form


def _describe(answer: Answer, form: Form, request: Request, *, is_new: bool) -> None:
    """Add the parts that do not need a recording. Faults in the link are told only when it has just been opened."""
    answer["fragment"], answer["controls"] = request.fragment, controls_of(form)
    keys = {control["key"] for control in answer["controls"]}
    if GRAPH.key in keys:
        answer["graph"] = form[GRAPH]
    if SOURCE.key in keys:
        answer["vertices"] = {ref(v): label for v, label in enumerate(graph_of(form).labels)}
    if is_new:
        answer["messages"] += [message("warning", fault) for fault in form.faults.values()]
    if form.link.page not in _RUN_ALGORITHMS:
        return
    if form[UNWEIGHTED]:
        answer["messages"].append(
            message("note", "every arc counts as 1", {"Use the weights": {UNWEIGHTED.key: None}})
        )
    if form.link.page == "Explore" and form[MISUSED]:
        words = "the algorithm is misused on purpose: it is not meant for this graph"
        answer["messages"].append(message("warning", words, {"Stop misusing it": {MISUSED.key: None}}))


def _refusals(form: Form) -> Iterator[Answer]:
    if form.link.page not in _RUN_ALGORITHMS:
        return
    for side in sides_of(form):
        if not side[MISUSED] and (reason := why_not(algorithm_of(side), graph_to_run_on(side))):
            yield message("bad", reason, ways_out(side, offer_mistake=form.link.page == "Explore"))


def _record(answer: Answer, form: Form, request: Request, kept: Copies) -> None:
    try:
        recorded = record(request.text, files_of(kept))
    except ModuleNotFoundError as lack:
        shown = ahead.recorded_ahead(request) if lack.name in _FOR_LARGE_GRAPHS else None
        if not shown:
            raise
        _play(answer, form, shown.packed, {"step": shown.step, "hidden": shown.hidden})
    else:
        hidden = hidden_at_first(recorded.subject) if form.link.page == "Explore" else recorded.hidden
        _play(answer, form, packed_recording(recorded.recording), {"step": recorded.step, "hidden": hidden})
        _explain(answer, form, recorded)


def _play(answer: Answer, form: Form, packed: PackedRecording, options: Answer) -> None:
    if form.link.page in _RUN_ALGORITHMS and form[ROUND]:
        options["size"] = int(Level.DETAIL)
    try:
        options |= packed.places.opening(form.link.values)
        answer["place"] = urlencode(
            {key: value for key, value in form.link.values.items() if key in places.KEYS}
        )
    except InputError as error:
        answer["messages"].append(message("warning", error))
    answer["run"] = {"id": packed.id, "packed": packed.text, "options": options}


def _explain(answer: Answer, form: Form, recorded: Recorded) -> None:
    """Add the notes below the player, and the table that the student can fill in."""
    subject = recorded.subject
    if recorded.left_out:
        answer["messages"].append(message("note", "a side that has ended before this round is left out"))
    if form.link.page == "Lessons":
        return
    kinds: list[Algorithm | type[Heap]] = [run.algorithm for run in subject.runs]
    if isinstance(subject, Heaps):
        kinds += [HEAPS[name] for name, _ in subject.heaps]
    for each in dict.fromkeys(kinds):
        answer["about"].append((each.title, f"({each.paper}). {each.idea} {each.caveat}"))
    if isinstance(subject, Solo) and form.link.page != "Compare" and can_be_checked(subject.runs[0]):
        answer["table"] = _blank_table(subject.runs[0])


def _blank_table(run: Run) -> Answer:
    """Return the table to fill in. Its name stays the same when vertices move or another heap is chosen."""
    graph = run.graph
    exercise = repr((graph.labels, sorted(graph.edges), graph.directed, run.algorithm.name, run.source))
    form = blank_form(run)._asdict() if graph.n <= MAX_VERTICES_FILLED else None
    return {"name": hashlib.sha256(exercise.encode()).hexdigest()[:16], "how": hint_for(run), "form": form}


def _in_the_app(link: Link) -> str:
    path = "" if link.page == HOME else link.page
    return f"http://localhost:8501/{path}?{urlencode(link.values, safe=':,')}"
