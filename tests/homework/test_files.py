"""Archives, documents and paths: all that comes before a table is judged."""

import quopri
import zipfile

import pytest

from apsp_viz import InputError
from apsp_viz.homework import archives
from apsp_viz.homework.archives import files_among, files_at
from apsp_viz.homework.documents import text_of
from apsp_viz.homework.handins import Answer, HandIn, read_handins, write_handin
from apsp_viz.homework.senders import Senders
from apsp_viz.homework.students import Directory, Student
from tests.homework.making import open_document, zip_of

HANDIN = HandIn("Zoë", 5, [Answer("dijkstra", "abc", [["A", "0", "∞"]] * 9)])
TEXT = write_handin(HANDIN)
SAVED_PAGE = f'<header data-homework-page=""></header><textarea readonly="" rows="6">{TEXT}</textarea>'
RECEIPT = (
    "Name: Li Wei (lw2)\nAssignment: Week 3\nDate Submitted: Monday\nCurrent Grade: Needs Grading\n\n"
    "Submission Field:\n{}\n\nComments:\nThere are no student comments for this assignment.\n"
)


def opened(files, **options):
    return files_among([("all.zip", zip_of(files, **options))])


def test_zips_are_opened_in_memory_without_their_clutter(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    inner = zip_of({"__MACOSX/._t.txt": "x", "work\\t.txt": "1", ".DS_Store": "x"})
    files = opened({"a/mine.zip": inner, "../../b.txt": "2", "/c.txt": "3", "d/": ""})
    assert [(file.path, file.data) for file in files] == [
        ("a/mine.zip/work/t.txt", b"1"),
        ("b.txt", b"2"),
        ("c.txt", b"3"),
    ]
    assert list(tmp_path.iterdir()) == []


def test_one_students_bad_zip_stops_nobody_else():
    deep = b"x"
    for _ in range(5):
        deep = zip_of({"z.zip": deep})
    files = opened(
        {
            "deep.zip": deep,
            "good.txt": "1",
            "half.zip": zip_of({"t": "1" * 99})[:60],
            "huge.txt": bytes(3_000_000),
            "many.zip": zip_of({str(n): bytes(1_000_000) for n in range(12)}),
            "odd.zip": zip_of({"t": "1"}, zipfile.ZIP_BZIP2),
        }
    )
    causes = ["zips within zips", "", "cut short", "larger than 2 MB", "10 MB", "unusual method"]
    assert [cause in file.fault for cause, file in zip(causes, files, strict=True)] == [True] * 6
    assert [file.path for file in files if file.data] == ["good.txt"]


def test_the_whole_has_a_limit_and_must_be_whole(monkeypatch):
    with pytest.raises(InputError, match="zip is damaged"):
        files_among([("all.zip", zip_of({"t": "1" * 99})[:60])])
    monkeypatch.setattr(archives, "MAX_TOTAL_BYTES", 2_000_000)
    with pytest.raises(InputError, match="2 MB"):
        opened({str(n): bytes(1_000_000) for n in range(3)})


def test_a_link_in_a_folder_is_not_followed(tmp_path):
    (tmp_path / "secret").write_text("mine")
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "s1.txt").symlink_to(tmp_path / "secret")
    [file] = files_at(tmp_path / "in")
    assert (file.data, "link" in file.fault) == (b"", True)


@pytest.mark.parametrize(
    "data",
    [
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        ("Dear Dr X, here it is: " + TEXT.replace("\n", " ") + " Thanks!").encode(),
        ("> " + TEXT.replace("\n", "\n> ")).encode(),
        ("<html><body><p>" + TEXT.replace(" ", "&nbsp;").replace("\n", "</p><p dir='ltr'>")).encode(),
        RECEIPT.format("<p>" + TEXT.replace("\n", "<br />") + "</p>").encode(),
        zip_of({"word/document.xml": "".join(f"<w:p><w:t>{line}</w:t></w:p>" for line in TEXT.splitlines())}),
        open_document("<text:p>" + TEXT.replace("\n", "<text:line-break/>") + "</text:p>"),
        (
            r"{\rtf1\ansi{" + TEXT.replace("\n", "}\n" + r"\par \pard\plain \f4\fs20{\loch" + "\n") + "}}"
        ).encode(),
        b"From: <Saved by Blink>\n\n" + quopri.encodestring(SAVED_PAGE.encode()),
    ],
    ids=[
        "Notepad",
        "one line",
        "quoted",
        "online text",
        "Blackboard",
        "Word",
        "Writer",
        "rich text",
        "saved page",
    ],
)
def test_a_handin_survives_being_pasted(data):
    assert read_handins(text_of(data)) == [HANDIN]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TEXT[:150], "cut short"),
        (TEXT[30:], "first line"),
        (TEXT[:90] + "AAAA" + TEXT[94:], "changed"),
        (TEXT.replace("version 1", "version 2"), "version 2"),
        (write_handin(HandIn("a", 1, [Answer("x", "y", [[7]])])), "not made by"),
    ],
)
def test_a_damaged_handin_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        read_handins(text)


def test_a_table_in_online_text_keeps_its_empty_cells_and_a_bare_receipt_is_nothing():
    markup = "<p>Mine</p><table><tr><th>A<th>B<tr><td></td><td><p>&infin;</p></td></tr></table>"
    assert text_of(markup.encode()).splitlines() == ["Mine", "A\tB", "\t∞"]
    assert (
        text_of(RECEIPT.format("There is no student submission text data for this assignment.").encode())
        is None
    )


def test_the_heading_that_canvas_adds_is_no_part_of_a_table():
    title = "Dijkstra and heaps, due 12/01/2027: Li Wei"
    page = f"<html><head><title>{title}</title>\n</head>\n<body>\n<h1>{title}</h1><div><h1>Mine</h1>"
    assert text_of(page.encode()).split() == ["Mine"]


def test_a_workbook_cannot_repeat_a_text_without_limit():
    cell = f'<table:table-cell table:number-columns-repeated="200"><text:p>{"x" * 1000}</text:p></table:table-cell>'
    row = f'<table:table-row table:number-rows-repeated="100">{cell}</table:table-row>'
    with pytest.raises(InputError, match="too much text"):
        text_of(open_document(f"<office:spreadsheet><table:table>{row}</table:table></office:spreadsheet>"))


CLASS = [
    Student("00123", "Müller, Zoë", ("z_m",), "71"),
    Student("456", "Li Wei"),
    Student("457", "Li Wei"),
    Student("ann"),
    Student("ann-lee"),
    Student("21/07"),
]


@pytest.mark.parametrize(
    ("path", "ids"),
    [
        ("123.txt", "00123"),
        ("week 3/ANN/table (456).txt", "ann"),
        ("hw_ann-lee_final.txt", "ann-lee"),
        ("21%2F07.csv", "21/07"),
        ("4567.txt", ""),
        ("456 and 457.txt", "456 457"),
        ("Zoë Müller_456_assignsubmission_file_/hand-in-457.txt", "00123"),
        ("Ann Wei_9_assignsubmission_file/a.txt", ""),
        ("457 Li Wei_9_assignsubmission_file/a.txt", "457"),
        ("Li Wei_9_assignsubmission_file/457.txt", "457"),
        ("Li Wei_9_assignsubmission_onlinetext_/onlinetext.html", "456 457"),
        ("Not Listed_9_assignsubmission_file_ann.txt", "ann"),
        ("marriedname_LATE_71_456_hand-in-457-1.txt", "00123"),
        ("müllerzoë_5_text.html", "00123"),
        ("ann_2027_01_table.txt", "ann"),
        ("Week_456_z_m_attempt_2027-01-02-10-11-12_457.txt", "00123"),
        ("88-99 - Zoe Muller - Jan 2, 2027 1011 AM/456.txt", "00123"),
    ],
)
def test_a_path_names_its_sender(path, ids):
    assert [student.id for student in Senders(Directory(CLASS)).of(path).students] == ids.split()
