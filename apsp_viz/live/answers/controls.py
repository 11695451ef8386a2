"""The widgets of a request, from its declared settings. A new setting or algorithm appears here without work."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from apsp_viz.files.recipes import parse_random_recipe, random_recipe
from apsp_viz.graphs.examples import EXAMPLES
from apsp_viz.graphs.generators import KINDS
from apsp_viz.lessons.catalog import NAMES, title_of
from apsp_viz.live.answers.messages import Answer, Changes
from apsp_viz.requests import heaps
from apsp_viz.requests.algorithms import ALGORITHM, ON_SIDE, algorithm_of
from apsp_viz.requests.form import Form, Setting
from apsp_viz.requests.graph_choice import GRAPH, SOURCE, TARGET
from apsp_viz.requests.kinds import Choice, Choices, Flag, Number, Text, Vertex, spelled
from apsp_viz.requests.lessons import LESSON
from apsp_viz.requests.pages import request_of
from apsp_viz.requests.run_settings import HEAP
from apsp_viz.requests.terms import WORDS
from apsp_viz.scenes.heaps.sliders import MOST_DRAWN
from apsp_viz.solvers.catalog import GROUPS

PAGE, VERTICES, SEED = "page", "vertices", "graph-seed"  # keys of widgets that are no settings

_PAGES = {
    "Explore": "One run",
    "Compare": "Runs side by side",
    "All_Pairs": "All pairs",
    "Heaps": "Heaps alone",
    "Lessons": "A lesson",
}
_IN_TOOLBAR = (ALGORITHM, ON_SIDE["left"], ON_SIDE["right"], GRAPH, SOURCE, TARGET, HEAP, heaps.WORK, LESSON)
_GROUP_OF = {algorithm.name: group for group, algorithms in GROUPS.items() for algorithm in algorithms}
# These are sizes of generated graphs. A family that takes no seed is a worst case, whose runs grow quickly.
_USUAL_SIZE, _SIZE_WITHOUT_SEED, _MOST_VERTICES = 16, 7, 100


@dataclass(frozen=True, eq=False)
class _NotingForm(Form):
    """A form that notes which settings a request is made of, so that exactly those get a widget.

    Each is noted with the form that was asked for it, which on Compare is that of one side.
    """

    noted: list[tuple[Form, Setting[Any]]] = field(default_factory=list)

    def changed(self, settings: Iterable[Setting[Any]]) -> dict[str, str]:
        applying = list(self.applying(settings))
        self.noted.extend((self, setting) for setting in applying)
        return super().changed(applying)


def controls_of(form: Form) -> list[Answer]:
    noting = _NotingForm(form.link, form.graphs, _known=form._known)
    request_of(noting)
    controls = [choice(PAGE, "Show", _PAGES, form.link.page)]
    for side, setting in noting.noted:
        is_main = setting in _IN_TOOLBAR and not side.side
        if setting is GRAPH:
            controls += _of_graph(form[GRAPH])
        elif control := _control(side, setting):
            controls.append(control | {"main": is_main})
    return controls


def choice(key: str, label: str, titles: Mapping[str, str], value: str) -> Answer:
    options = [(name, title, "") for name, title in titles.items()]
    return {"key": key, "label": label, "kind": "choice", "value": value, "options": options}


def _control(form: Form, setting: Setting[Any]) -> Answer | None:
    kind, label, about = form.kind_of(setting), setting.label, setting.about
    if form.link.page == "Heaps" and not label:  # In the app these are sliders, which carry their own labels.
        sliders = {
            each.key: each for each, _ in (*heaps.sliders_of_work(form), *heaps.sliders_of_heaps(form))
        }
        if slider := sliders.get(setting.key):
            label, about = f"{slider.label} {slider.unit}".strip(), slider.about
            # The app counts larger work than it draws, for a chart that this page does not have.
            if isinstance(kind, Number) and slider.field == "size":
                kind = Number(kind.low, max(form[setting], min(kind.high, MOST_DRAWN)), kind.default)
    if not label:
        return None
    if form.side:
        label = f"{label} ({form.side}: {algorithm_of(form).title})"
    control = {"key": form.key_of(setting), "label": label, "about": about, "value": spelled(form[setting])}
    match kind:
        case Choice(options):
            is_algorithm = setting is ALGORITHM or setting in ON_SIDE.values()
            groups = _GROUP_OF if is_algorithm else {}
            # The result alone is a table, and this page has only the player.
            listed = [
                (name, title, groups.get(name, "")) for name, title in options.items() if name != "result"
            ]
            return control | {"kind": "choice", "options": listed}
        case Choices(options, _, most):
            limit = {} if setting is WORDS else {"most": most}
            return control | {
                "kind": "choices",
                "options": [(*each, "") for each in options.items()],
                **limit,
            }
        case Vertex(labels, _, optional):
            titles = ({"": "None"} if optional else {}) | {name: name for name in labels}
            return control | choice(form.key_of(setting), label, titles, form[setting])
        case Number(low, high, default):
            return control | {
                "kind": "number",
                "low": low,
                "high": high,
                "step": 1 if type(default) is int else "any",
            }
        case Flag():
            return control | {"kind": "flag"}
        case Text(_, most):
            return control | {"kind": "text", "most": most}
    if setting is LESSON:
        titles = {form[LESSON]: "This link's lesson"} | {name: title_of(name) for name in NAMES}
        return choice(LESSON.key, label, titles, form[LESSON])
    return None


def _of_graph(recipe: str) -> Iterator[Answer]:
    """Yield the list of graphs, and then the size and the seed of a generated one."""
    family, n, seed, _ = parse_random_recipe(recipe) or ("", 0, 0, "")
    options = [(f"example:{name}", example.title, "Examples") for name, example in EXAMPLES.items()]
    for name, kind in KINDS.items():
        usual = random_recipe(name, _USUAL_SIZE if kind.takes_seed else _SIZE_WITHOUT_SEED)
        options.append((recipe if name == family else usual, kind.title, "Generated"))
    if not family and not recipe.startswith("example:"):
        options.insert(0, (recipe, "This link's graph", ""))
    yield {
        "key": GRAPH.key,
        "label": "Graph",
        "kind": "choice",
        "value": recipe,
        "options": options,
        "main": True,
    }
    if family in KINDS:
        most = max(n, min(KINDS[family].most, _MOST_VERTICES))
        yield {
            "key": VERTICES,
            "label": "Vertices",
            "kind": "number",
            "value": str(n),
            "low": 1,
            "high": most,
        }
        if KINDS[family].takes_seed:
            yield {"key": SEED, "label": "Seed", "kind": "number", "value": str(seed), "high": 999_999_999}


def regenerated(recipe: str, changes: Changes) -> str:
    """Return a random graph's recipe with the size or the seed that its widgets have been given."""
    if not (parts := parse_random_recipe(recipe)):
        return recipe
    kind, n, seed, weights = parts
    # A field for numbers may send "1e2".
    n = int(float(changes.get(VERTICES) or n))
    seed = int(float(changes.get(SEED) or seed))
    return random_recipe(kind, n, seed, weights)
