"""Hand-ins as students make them. The right answers come from the plain loops here, not from the product."""

import heapq
import io
import zipfile
from math import inf

from apsp_viz.homework.handins import Answer, HandIn, write_handin


def zip_of(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
        for path, content in files.items():
            archive.writestr(path, content)
    return data.getvalue()


def open_document(body):
    """Return a file as LibreOffice and Moodle write them, around this XML."""
    spaces = (
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text")
    )
    content = f"<office:document-content {' '.join(spaces)}>{body}</office:document-content>"
    return zip_of({"mimetype": "application/vnd.oasis.opendocument", "content.xml": content})


def handin(student, works, rows=None, saved=1_800_000_000):
    """`rows` replaces the right answers of the exercises that it names."""
    answers = [Answer(w.name, w.fingerprint, (rows or {}).get(w.name) or solved(w)) for w in works]
    return write_handin(HandIn(student.id, saved, answers))


def solved(work, slip=None):
    """With `slip`, the first improvement in that round comes out 1 too large, and she goes on from there."""
    solver = {"binary": _heap, "floyd-warshall": _pivots, "bellman-ford": _passes}.get(work.name, _nearest)
    return [["∞" if cell == inf else str(cell) for cell in row] for row in solver(work, slip)]


def _nearest(work, slip):
    graph, h = work.run.graph, work.run.settings.estimate or [0] * work.run.graph.n
    d, waiting = [0] + [inf] * (graph.n - 1), set(range(graph.n))
    for number in range(1, graph.n + 1):
        waiting.remove(u := min(waiting, key=lambda v: d[v] + h[v]))
        for tail, v, weight in graph.arcs if u != work.run.target else ():
            if tail == u and v in waiting and d[u] + weight < d[v]:
                d[v], slip = d[u] + weight + (slip == number), None if slip == number else slip
        yield [graph.labels[u], *d]
        if u == work.run.target:
            return


def _passes(work, _):
    d, before = [0] + [inf] * (work.run.graph.n - 1), None
    while d != before:
        before = list(d)
        for u, v, weight in work.run.graph.arcs:
            d[v] = min(d[v], d[u] + weight)
        yield list(d)


def _pivots(work, _):
    every = range(work.run.graph.n)
    weights = {(u, v): weight for u, v, weight in work.run.graph.arcs}
    d = [[0 if u == v else weights.get((u, v), inf) for v in every] for u in every]
    for k in every:
        d = [[min(d[u][v], d[u][k] + d[k][v]) for v in every] for u in every]
        yield from d


def _heap(work, _):
    heap = list(work.start)
    for verb, keys in work.steps:
        if verb == "insert":
            heapq.heappush(heap, keys[0])
        elif verb == "delete-min":
            heapq.heappop(heap)
        else:
            at = heap.index(keys[0])
            heapq.heappush(front := heap[:at], keys[1])
            heap[: at + 1] = front
        yield list(heap)
