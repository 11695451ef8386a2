"""A class in which everything goes wrong, from the commands to the gradebook."""

import csv
import io
import zipfile

import pytest

from apsp_viz.cli import main
from apsp_viz.homework.archives import File
from apsp_viz.homework.assignment import TITLES, assign, read_key
from apsp_viz.homework.feedback import feedback_page
from apsp_viz.homework.in_memory import marked_parcel, set_parcel
from apsp_viz.homework.marking import mark
from apsp_viz.homework.students import Student
from tests.homework.making import handin, solved, zip_of

NAMES = {
    "001": "Ada Right",
    "002": "Bo Slip",
    "003": "Cy Paste",
    "004": "Di Twice",
    "005": "Ed Friend",
    "006": "Flo Photo",
    "007": "=HYPERLINK(1) <script>alert(1)</script>",
    "008": "Hal Table",
    "009": "Ivy Copy",
    "010": "Jo Old",
    "011": "Kit Half",
    "012": "Lu Page",
}


def as_table(work):
    return "\n".join(",".join(row) for row in [["vertex", *work.run.graph.labels], *solved(work)])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    (folder / "class.csv").write_text("id,name\n" + "".join(f"{id},{name}\n" for id, name in NAMES.items()))
    assert (
        main(
            [
                "assign",
                str(folder / "class.csv"),
                "-o",
                str(folder / "set"),
                "--algorithm",
                "dijkstra",
                "heap",
            ]
        )
        == 0
    )
    homework = read_key((folder / "set/private/key.json").read_bytes())
    of = {student.id: (student, works) for student, works in homework.work.items()}
    last_year = assign([of["010"][0]], ["dijkstra"], seed=9)

    def slipping(id, **more):
        return handin(*of[id], {"dijkstra": solved(of[id][1][0], slip=1)}, **more)

    sent = [
        ("001", "renamed.doc", handin(*of["001"])),
        ("002", "mine.zip", zip_of({"__MACOSX/._a.txt": b"\0", "a.txt": slipping("002")})),
        ("003", "onlinetext.html", "<html><body><p>" + handin(*of["003"]).replace("\n", "<br>")),
        ("004", "a.txt", handin(*of["004"], saved=2_000_000_000)),
        ("004", "b.txt", slipping("004", saved=1_000_000_000)),
        ("005", "hand-in-001.txt", handin(*of["001"])),
        ("006", "IMG_1.jpg", b"\xff\xd8\xff"),
        (
            "008",
            "both.txt",
            f"Dijkstra\n{as_table(of['008'][1][0])}\nHeap\n"
            + "\n".join(map(" ".join, solved(of["008"][1][1]))),
        ),
        ("009", "dijkstra.csv", as_table(of["001"][1][0])),
        ("010", "a.txt", handin(*next(iter(last_year.work.items())))),
        ("011", "a.txt", handin(*of["011"], {"binary": [[""] * 8] * 8})),
        ("012", "homework.html", (folder / "set/homework.html").read_bytes()),
    ]
    files = {f"{NAMES[id]}_9{id}_assignsubmission_file_/{name}": data for id, name, data in sent}
    (folder / "in.zip").write_bytes(zip_of(files | {"<i>notes.txt": "hello"}))
    assert main(["mark", str(folder / "set"), str(folder / "in.zip"), "-o", str(folder / "grades.csv")]) == 0
    return folder


@pytest.fixture(scope="module")
def grades(folder):
    return {
        row["id"]: row for row in csv.DictReader(io.StringIO((folder / "grades.csv").read_text("utf-8-sig")))
    }


@pytest.mark.parametrize(
    ("id", "status", "lost", "note"),
    [
        ("001", "marked", 0, "came from 005"),
        ("002", "marked", 1, ""),
        ("003", "marked", 0, ""),
        ("004", "repeated", 0, "The latest counts"),
        ("005", "someone else's", None, "the work of 001"),
        ("006", "unreadable", None, "a picture"),
        ("007", "missing", None, ""),
        ("008", "marked", 0, ""),
        ("009", "someone else's", None, "exercise of 001"),
        ("010", "unreadable", None, "another homework"),
        ("011", "incomplete", 8, "No answer to Binary heap"),
        ("012", "unreadable", None, "the homework page itself"),
    ],
)
def test_each_student_has_the_right_row(grades, id, status, lost, note):
    row = grades[id]
    assert (row["status"], row["score"]) == (status, "" if lost is None else str(int(row["out_of"]) - lost))
    assert note in row["notes"] if note else not row["notes"]


def test_the_order_is_the_lists_and_text_stays_text(folder, grades):
    assert list(grades) == list(NAMES)
    assert grades["007"]["name"] == "'" + NAMES["007"]
    summary = (folder / "grades-summary.html").read_text("utf-8")
    assert "&lt;i&gt;notes.txt" in summary
    for page in (summary, (folder / "grades-feedback/007.html").read_text("utf-8")):
        assert "&lt;script&gt;alert" in page
        assert "<script>alert" not in page


def test_feedback_names_no_classmate_and_gives_no_run_to_those_who_sent_none(folder):
    body = (folder / "grades-feedback/005.html").read_text("utf-8").partition("<body>")[2]
    assert ("001" in body, "data-run" in body) == (False, False)
    summary = (folder / "grades-summary.html").read_text("utf-8").partition("<details")[0]
    assert "1 of 6 students" in summary
    assert not any(name in summary for name in NAMES.values())


def test_moodle_gets_each_page_in_its_students_own_folder(folder):
    with zipfile.ZipFile(folder / "grades-moodle.zip") as archive:
        assert len(archive.namelist()) == len(NAMES) - 1
        for path in archive.namelist():
            assert path.partition("_")[0] in archive.read(path).decode()


def test_marking_into_the_folder_of_handins_twice_gives_the_same(folder, tmp_path):
    zipfile.ZipFile(folder / "in.zip").extractall(
        tmp_path, ["Ada Right_9001_assignsubmission_file_/renamed.doc"]
    )
    books = []
    for _ in range(2):
        assert main(["mark", str(folder / "set"), str(tmp_path), "-o", str(tmp_path / "g.csv")]) == 0
        books.append((tmp_path / "g.csv").read_bytes())
    assert books[0] == books[1]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("mark nowhere in.zip -o g.csv", "the folder that assign wrote"),
        ("mark set nothing.zip -o g.csv", "cannot open"),
        ("mark set in.zip -o g.xlsx", "in .csv"),
        ("assign class.csv -o new --algorithm spira", "choose from"),
        ("assign class.csv -o new --id-column number", "no column"),
        ("assign class.csv -o in.zip", "cannot write"),
    ],
)
def test_bad_arguments_are_named(folder, words, cause, monkeypatch, capsys):
    monkeypatch.chdir(folder)
    assert main(words.split()) == 2
    assert cause in capsys.readouterr().err


def marked_by_id(students, files_for):
    """`files_for` gets each student's right hand-in by her id, and returns files by their paths."""
    homework = assign(students, ["dijkstra", "binary"])
    right = {student.id: handin(student, works).encode() for student, works in homework.work.items()}
    files = [File(path, data) for path, data in files_for(right).items()]
    return {result.student.id: result for result in mark(homework, files).results}


def test_a_first_name_that_is_a_classmates_username_accuses_nobody():
    students = [Student("alee", "Ann Lee"), Student("ann", "Ann Smith")]
    results = marked_by_id(students, lambda right: {"Ann Lee_7_assignsubmission_file/a.txt": right["alee"]})
    assert (results["alee"].status, results["ann"].status) == ("marked", "missing")


@pytest.mark.parametrize(("sent", "cause"), [("screenshot", "a picture"), ("friend's", "the work of b1")])
def test_a_student_who_shares_her_name_is_not_called_missing_if_her_file_cannot_be_marked(sent, cause):
    results = marked_by_id(
        [Student("w1", "Li Wei"), Student("w2", "Li Wei"), Student("b1", "Bo Ek")],
        lambda right: {
            "Li Wei_7_assignsubmission_file/a.txt": right["w1"],
            "Li Wei_8_assignsubmission_file/a.txt": b"\x89PNG" if sent == "screenshot" else right["b1"],
        },
    )
    assert [result.status for result in results.values()] == ["marked", "unreadable", "missing"]
    assert (results["w1"].notes, results["w1"].moodle_folder) == ([], "Li Wei_7_assignsubmission_file_")
    assert cause in results["w2"].notes[0]
    assert "w1" not in feedback_page(results["w2"]).partition("<body>")[2]


def test_a_late_handin_that_came_twice_has_one_note_on_each():
    paths = ("ekbo_LATE_71_500_hand-in.txt", "ekbo_LATE_71_501_hand-in-1.txt")
    [result] = marked_by_id(
        [Student("b1", "Ek, Bo")], lambda right: dict.fromkeys(paths, right["b1"])
    ).values()
    assert result.score == result.out_of
    assert result.notes == [
        "Late, says Canvas. Nothing was taken off.",
        f"Dijkstra and Binary heap: the same answer is in {paths[0]} and {paths[1]}.",
    ]


def test_the_apps_zip_marks_a_course_systems_zip_and_a_file_that_came_by_email(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    key = set_parcel(b"s1\ns2", ["binary"], 0, None).data
    first, second = (handin(*each).encode() for each in read_key(key).work.items())
    for name, data in {"homework.zip": key, "in.zip": zip_of({"a.txt": first}), "late.txt": second}.items():
        (tmp_path / name).write_bytes(data)
    assert main(["mark", "homework.zip", "in.zip", "late.txt", "-o", "g.csv"]) == 0
    assert "2 students: 2 marked." in capsys.readouterr().err
    in_the_app = marked_parcel(key, [("in.zip", zip_of({"a.txt": first})), ("late.txt", second)])
    assert (
        zipfile.ZipFile(io.BytesIO(in_the_app.data)).read("grades.csv") == (tmp_path / "g.csv").read_bytes()
    )


def test_setting_again_names_those_whose_earlier_work_is_gone(tmp_path, capsys):
    said = []
    for ids in ("s1\ns2", "s1\ns2\nlate", "s1\nlate"):
        (tmp_path / "class.txt").write_text(ids)
        assert main(["assign", str(tmp_path / "class.txt"), "-o", str(tmp_path), "--algorithm", "heap"]) == 0
        said.append(capsys.readouterr().err)
    assert "earlier list" not in said[0] + said[1]
    assert "The earlier list had 's2', and" in said[2]


def test_feedback_says_why_a_file_could_not_be_read(folder):
    assert "IMG_1.jpg: it is a picture" in (folder / "grades-feedback/006.html").read_text("utf-8")


def test_a_fault_in_judging_one_table_stops_nobody_else(folder, monkeypatch):
    homework = read_key((folder / "set/private/key.json").read_bytes())
    monkeypatch.setattr("apsp_viz.homework.graph_work.check_table", lambda *_, **__: 1 / 0)
    files = [
        File("001/dijkstra.txt", b"0 1 2"),
        File("b.txt", handin(*list(homework.work.items())[1]).encode()),
    ]
    first, second, *_ = mark(homework, files).results
    assert (first.status, first.score, second.status) == ("unreadable", None, "marked")
    assert "ZeroDivisionError" in first.notes[0]


def test_answers_copied_from_a_friend_into_ones_own_page_are_flagged_in_every_exercise():
    homework = assign([Student(f"s{number}") for number in range(6)], list(TITLES))
    (copier, hers), (_, friends), *_ = homework.work.items()
    copied = handin(copier, hers, {work.name: solved(work) for work in friends})
    result = mark(homework, [File("a.txt", copied.encode())]).results[0]
    assert (result.status, result.score) == ("someone else's", None)
    assert [note.endswith("exercise of s1.") for note in result.notes] == [True] * len(TITLES)
