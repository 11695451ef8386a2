"""A trace table as CSV and HTML. Labels stay text in each."""

from __future__ import annotations

import csv
import io
from collections.abc import Container
from html import escape

from apsp_viz.exact import show, spell
from apsp_viz.exports.trace_table import TraceTable
from apsp_viz.files.parsing.rows import inert
from apsp_viz.graphs.labels import with_fixed_arrows

_SETS = ("S", "Queue", "Heap", "Open")  # the headings of columns that hold sets, and so are wide


def to_csv(table: TraceTable) -> str:
    """A label that a spreadsheet would run as a formula gets an apostrophe in front."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(inert, [*map(table.heading, table.about), *table.vertices]))
    writer.writerows(
        [*map(inert, table.words(row)), *(row.cell(v, spell) for v in range(len(row.distances)))]
        for row in table.rows
    )
    if table.remark:
        writer.writerow([table.remark])
    return text.getvalue()


def to_html(table: TraceTable, blank: Container[str] = ()) -> str:
    """Write a `<table class="trace">`. The columns with a heading in `blank` are left for a student to fill."""
    headings = table.about + table.vertices
    lines = []
    for i, row in enumerate(table.rows):
        texts = (escape(row.cell(v, show)) for v in range(len(row.distances)))
        values = [f"<b>{text}</b>" if new else text for text, new in zip(texts, row.changed, strict=True)]
        cells = [*(escape(with_fixed_arrows(words)) for words in table.words(row)), *values]
        shown = ("" if heading in blank else cell for heading, cell in zip(headings, cells, strict=True))
        opening = '<tr class="block">' if table.opens_block(i) else "<tr>"
        lines.append(opening + "".join(f"<td>{cell}</td>" for cell in shown) + "</tr>")
    head = ""
    for about in table.about:
        style = ' class="set"' if about in _SETS else ""
        head += f'<th scope="col"{style}>{escape(table.heading(about))}</th>'
    head += "".join(f'<th scope="col">{escape(vertex)}</th>' for vertex in table.vertices)
    return f'<table class="trace"><thead><tr>{head}</tr></thead><tbody>{"".join(lines)}</tbody></table>'
