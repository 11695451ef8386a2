"""The setting that chooses a course's own words. It is the same on every page that plays something."""

from __future__ import annotations

from apsp_viz.errors import InputError
from apsp_viz.requests.form import Form, Setting
from apsp_viz.requests.kinds import Choices
from apsp_viz.terms import OTHER_WORDS, THINGS, Terms


class Words(Choices):
    """At most one word for each thing. Of two, the later one holds, as it does when a viewer picks another."""

    def parse(self, text: str) -> tuple[str, ...]:
        by_thing = {}
        for name in text.split(","):
            try:
                chosen = Terms.named([name]).chosen  # It is empty for a usual word.
            except InputError:
                raise ValueError(text) from None
            for word in chosen:
                thing = next(at for at, words in enumerate(THINGS) if word in words)
                by_thing[thing] = word
        return Terms.named(by_thing.values()).chosen


WORDS = Setting(
    "words",
    "Words of your course",
    Words(OTHER_WORDS, (), len(OTHER_WORDS)),
    about="These take the place of arc, via, delete-min and S. The names in your graph stay as they are.",
)


def terms_in(form: Form) -> Terms:
    return Terms(form[WORDS])
