"""Read a graph from a file of any format, and say what was understood."""

from __future__ import annotations

import gc
from dataclasses import replace
from functools import partial
from importlib import import_module
from os import PathLike
from pathlib import Path

from apsp_viz.errors import InputError
from apsp_viz.files import choosing, explaining
from apsp_viz.files.catalog import FORMATS, TYPED
from apsp_viz.files.detection import detect, least_arcs
from apsp_viz.files.formats import dimacs
from apsp_viz.files.options import VARIANTS, ReadOptions
from apsp_viz.files.outcome import Reading, describe
from apsp_viz.files.parsing.decoding import decoded, is_zip, unzipped
from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.resolving import choose_weight, numeric_attributes, resolve
from apsp_viz.files.typed.page import Page
from apsp_viz.graphs.cells import Grid
from apsp_viz.graphs.grids import graph_of
from apsp_viz.graphs.limits import MAX_BYTES, check_arcs
from apsp_viz.graphs.model import Graph
from apsp_viz.graphs.ordering import in_natural_order

__all__ = ["FORMATS", "ReadOptions", "Reading", "contents", "describe", "read_bytes", "read_path"]

_NO_OVERRIDES = ReadOptions()


def read_path(path: str | PathLike[str], options: ReadOptions = _NO_OVERRIDES) -> Reading:
    """Read a file, with the coordinates in a .co file of the same name if there is one."""
    file = Path(path)
    data = contents(file)
    stem = file.name.removesuffix(".gz")
    beside = [file.with_name(stem[:-3] + end) for end in (".co", ".co.gz")] if stem.endswith(".gr") else []
    coordinates = next((contents(other) for other in beside if other.is_file()), None)
    return read_bytes(data, file.name, options, coordinates)


def contents(file: Path) -> bytes:
    """Return the file's bytes. Of a file past the limit, only enough are read to tell that it is."""
    try:
        with file.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise InputError(f"cannot open {str(file)!r}: {cause.lower()}") from None


def read_bytes(
    data: bytes,
    name: str = "",
    options: ReadOptions = _NO_OVERRIDES,
    coordinates: bytes | None = None,
    *,
    explain: bool = False,
) -> Reading:
    """Read the content of a file. The name is only a hint, and the disk is never touched.

    With `explain`, the reading also says how each line was taken.
    """
    for what, known in (("format", FORMATS), ("variant", VARIANTS), ("order", ("natural",))):
        if (value := getattr(options, what)) is not None and value not in known:
            raise InputError(f"there is no {what} {quoted(value)}; choose from {', '.join(known)}")
    if options.no_edge is not None:
        options = replace(options, no_edge=str(options.no_edge).strip())
    collecting = gc.isenabled()
    gc.disable()  # the collector would walk the growing lists again and again, for a third of the time
    try:
        return _read(unzipped(data), name, Draft(options.no_edge, asked=options), coordinates, explain)
    finally:
        if collecting:
            gc.enable()


def _read(data: bytes, name: str, draft: Draft, coordinates: bytes | None, explain: bool) -> Reading:
    forced = draft.asked.format
    if is_zip(data):
        from apsp_viz.files.formats import workbook  # openpyxl is slow to import

        if forced and (forced not in TYPED or forced in choosing.RAW):
            raise InputError(f"this is a workbook, which cannot be read as {FORMATS[forced].title}")
        return workbook.read(data, draft, partial(choosing.choose, finish=_finish))
    text = decoded(data, draft)
    if not text or text.isspace():
        raise InputError("the file is empty")
    finish = partial(_finish, text=text if explain else "")
    draft.format = forced or detect(text, name)
    if not draft.format or draft.format in TYPED:
        return choosing.choose(Page(text, draft), finish)
    check_arcs(least_arcs(text, draft.format))
    import_module(f"apsp_viz.files.{FORMATS[draft.format].module}").read(text, draft)
    if coordinates is not None and draft.format == "dimacs":
        dimacs.read_coordinates(decoded(unzipped(coordinates), draft), draft)
    return finish(draft)


def _of_grid(grid: Grid, options: ReadOptions) -> Graph:
    if options.directed or options.no_edge is not None or options.weight is not None:
        raise InputError("a grid has no direction, weight or no-edge value to choose: its cells say it all")
    return graph_of(grid)


def _finish(draft: Draft, text: str = "") -> Reading:
    options = draft.asked
    if options.ends and not draft.columns:
        raise InputError(f"the ends can be chosen in an edge list, but this is {FORMATS[draft.format].title}")
    choices = numeric_attributes(draft)
    weight = choose_weight(draft, options.weight, choices)
    graph = _of_grid(draft.grid, options) if draft.grid else resolve(draft, weight, options.directed)
    return Reading(
        in_natural_order(graph) if options.order else graph,
        (f"Read as {FORMATS[draft.format].title}: {describe(graph)}.", *draft.notices),
        tuple(draft.guesses),
        draft.format,
        weight,
        tuple(choices),
        draft.no_edge,
        columns=tuple(draft.columns),
        asks=graph.extras.start is not None and not draft.start_in_title,
        lines=explaining.explain(text, draft, weight, graph.directed) if text and not draft.grid else {},
    )
