"""One recording after another, on one timeline."""

from __future__ import annotations

from dataclasses import replace

from apsp_viz.scenes.core.recording import Act, Json, Question, Recording


def _acts_of(recording: Recording) -> list[Act]:
    return recording.acts or [Act(0, recording.layout, recording.legend, recording.notice)]


def append(first: Recording, second: Recording, prefix: str, band: str) -> None:
    """Append `second` to `first`, in place.

    The frames of `first` keep their numbers. The ids of the second's panels get the prefix.
    The second's own questions are left out, since a ref names a vertex of the first.
    """
    start = len(first.frames)

    def renamed(box: Json) -> Json:
        if "panel" in box:
            return box | {"panel": prefix + box["panel"]}
        way = "row" if "row" in box else "column"
        return box | {way: [renamed(inner) for inner in box[way]]}

    def later(question: Question | None) -> Question | None:
        if question is None:
            return None
        about = question.about and prefix + question.about
        hide = [prefix + panel for panel in question.hide]
        return replace(
            question, at=question.at + start, reveal=question.reveal + start, about=about, hide=hide
        )

    first.acts = _acts_of(first)
    for act in _acts_of(second):
        first.acts.append(act._replace(at=start + act.at, layout=renamed(act.layout)))
    first.panels += [spec | {"id": prefix + spec["id"]} for spec in second.panels]
    for frame in second.frames:
        changes = {(prefix + panel, key): value for (panel, key), value in frame.changes.items()}
        first.frames.append(frame._replace(changes=changes))
    first.sequels.append(second)
    first.finest = max(first.finest, second.finest)
    first.marks += [(at + start, label) for at, label in second.marks]
    first.landmarks += [(at + start, label) for at, label in second.landmarks]
    first.bands = [*(first.bands or [(0, "")]), (start, band)]
    if second.acts:
        # The new band covers the second's first act. The bands of its later acts stay.
        later_acts_begin = second.acts[1].at
        first.bands += [(at + start, label) for at, label in second.bands if at >= later_acts_begin]
    for stop in second.stops:
        points = stop.points and {prefix + panel: keys for panel, keys in stop.points.items()}
        about = stop.about and prefix + stop.about
        first.stops.append(
            stop._replace(at=stop.at + start, question=later(stop.question), points=points, about=about)
        )
