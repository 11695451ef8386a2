"""What networkx's write_edgelist saves: `a b {'weight': 3}`."""

from __future__ import annotations

from apsp_viz.errors import InputError
from apsp_viz.files.parsing import literal
from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.parsing.tokens import fields, lines
from apsp_viz.files.parsing.wording import take_start_and_goal, without_comments


def read(text: str, draft: Draft) -> None:
    for at, line in lines(without_comments(text, draft)):
        names, brace, rest = line.partition("{")
        ends = names.split(",")[:-1] if names.endswith(",") else fields(names)
        try:
            # With double quotes it is usually JSON, which is much quicker to parse.
            data = (
                literal.parse("{" + (rest if '"' in rest else rest.replace("'", '"')), draft) if brace else {}
            )
        except InputError:
            data = None
        if len(ends) != 2 or not isinstance(data, dict):
            raise draft.error(at, f"expected two vertices and a dictionary, but found {quoted(line)}")
        for end in ends:
            draft.mention(end)
        draft.edge(at, ends[0], ends[1], {name: str(value) for name, value in data.items()})
    take_start_and_goal(draft)
