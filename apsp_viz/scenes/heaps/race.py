"""The race: each heap's cost so far, split by operation, in one panel that all the heaps share."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from apsp_viz.heaps.costs import Cost
from apsp_viz.scenes.core.recording import Recording

RACE = "race"
_PARTS = {"insert": "insert", "decrease": "decrease-key", "delete-min": "delete-min"}


def _parts_for(verbs: Collection[str]) -> dict[str, str]:
    """Name the parts of a bar. The rarer verbs share the part "other", and are listed if the key has room."""
    rarer = sorted(verb for verb in verbs if verb not in _PARTS)
    if not rarer:
        return dict(_PARTS)
    parts = {verb: name for verb, name in _PARTS.items() if verb in verbs}
    names_fit = len(verbs) <= 3 or len(rarer) == 1
    parts["other"] = ", ".join(rarer) if names_fit else "other"
    return parts


class Ledger:
    """One heap's spending, on work that has these verbs."""

    def __init__(self, title: str, cost: Cost, verbs: Collection[str]) -> None:
        self.title, self.cost = title, cost
        self.total = 0
        self.parts = _parts_for(verbs)
        self.spent = dict.fromkeys(self.parts, 0)
        self.history: dict[int, tuple[int, ...]] = {}  # at each frame that cost something

    def charge(self, frame: int, verb: str, counts: Mapping[str, int]) -> None:
        """What the counts have gained since the last call was spent on this verb."""
        if (total := self.cost.of(counts)) != self.total:
            self.spent[verb if verb in _PARTS else "other"] += total - self.total
            self.total = total
            self.history[frame] = tuple(self.spent.values())


def short_title(title: str) -> str:
    return title.removesuffix(" heap").removesuffix("'s queue").removesuffix(" queue")


def add_race(
    recording: Recording, ledgers: Sequence[Ledger], went: Sequence[Sequence[int]], scope: str
) -> None:
    """`went` gives the recording's frame for each of a heap's own. The painter is player/panels/bars.js."""
    recording.panels.append(
        {
            "id": RACE,
            "kind": "bars",
            "title": f"{ledgers[0].cost.unit.capitalize()} so far",
            "rows": [short_title(ledger.title) for ledger in ledgers],
            "parts": list(ledgers[0].parts.values()),
            "most": max(ledger.total for ledger in ledgers),
        }
    )
    if scope:
        recording.frames[0].changes[RACE, "subtitle"] = f"of {scope}"
    for row, (ledger, frames) in enumerate(zip(ledgers, went, strict=True)):
        for frame, spent in ledger.history.items():
            recording.frames[frames[frame]].changes[RACE, f"r{row}"] = spent


def race_height(heaps: int) -> int:
    """In px, there is a bar for each heap, and the heading and the key."""
    return 20 * heaps + 54
