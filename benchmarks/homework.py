"""Setting and marking homework for a class: python -m benchmarks.homework [--students N].

Each command runs whole in a fresh process, and is timed by the clock. The hand-ins come as Moodle's zip. A third of
them have a slip in every exercise, and a tenth are nonsense. Beside them runs `check` on one table, which is
what marking by hand would repeat for each.
"""

from __future__ import annotations

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

from apsp_viz.exact import show
from apsp_viz.exports.trace_table import trace_table
from apsp_viz.homework.assignment import KEY_PATH, TITLES, read_key
from apsp_viz.homework.graph_work import GraphWork
from apsp_viz.homework.handins import Answer, HandIn, write_handin
from apsp_viz.homework.heap_work import HeapWork
from apsp_viz.homework.returning import zipped
from apsp_viz.homework.work import Work
from apsp_viz.solvers.events import Join


def seconds(*words: object) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "apsp_viz", *map(str, words)], check=True, capture_output=True)
    return time.perf_counter() - start


def right_rows(work: Work) -> list[list[str]]:
    if isinstance(work, HeapWork):
        return [list(map(str, answer)) for answer in work.answers]
    assert isinstance(work, GraphWork)
    rows = [list(map(show, row.distances)) for row in trace_table(work.run).rows]
    if not work.grid().choices:
        return rows[work.run.graph.n :] if work.run.source is None else rows
    chosen = [work.run.graph.labels[each.vertex] for each in work.run.steps() if isinstance(each, Join)]
    return [[vertex, *row] for vertex, row in zip(chosen, rows, strict=True)]


def hand_in(folder: Path, archive: Path) -> None:
    rng, files = Random(0), {}
    for number, (student, works) in enumerate(read_key((folder / KEY_PATH).read_bytes()).work.items()):
        answers = [Answer(work.name, work.fingerprint, right_rows(work)) for work in works]
        for answer in answers:
            if number % 10 == 0:
                for row in answer.rows:
                    row[1:] = [str(rng.randrange(30)) for _ in row[1:]]
            elif number % 3 == 0:
                rng.choice(answer.rows)[-1] = "1"
        path = f"{student.name}_{number}_assignsubmission_file_/hand-in.txt"
        files[path] = write_handin(HandIn(student.id, 0, answers)).encode()
    archive.write_bytes(zipped(files))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=200)
    students = parser.parse_args().students
    with tempfile.TemporaryDirectory() as name:
        here = Path(name)
        rows = (f"s{number:05},Student {number}\n" for number in range(students))
        (here / "class.csv").write_text("id,name\n" + "".join(rows))
        print(f"| Exercises, for {students} students | `assign` | `mark` |\n|---|--:|--:|")
        for title, names in (("Dijkstra", ["dijkstra"]), ("All five", list(TITLES))):
            setting = seconds("assign", here / "class.csv", "-o", here / "set", "--algorithm", *names)
            hand_in(here / "set", here / "in.zip")
            marking = seconds("mark", here / "set", here / "in.zip", "-o", here / "grades.csv")
            print(f"| {title} | {setting:.1f} s | {marking:.1f} s |")
        graph = here / "set/private/graphs/s00000-dijkstra.json"
        seconds("export", graph, "--source", "A", "-o", here / "table.csv")
        print(f"\n`check` on one table: {seconds('check', graph, here / 'table.csv', '--source', 'A'):.2f} s")


if __name__ == "__main__":
    main()
