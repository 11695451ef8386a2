import io

import openpyxl
import pytest

from apsp_viz import InputError
from apsp_viz.homework.roster import read_roster
from apsp_viz.homework.students import Directory, Student
from tests.homework.making import open_document

MOODLE = (
    '\ufeff"First name","Last name","ID number","Email address",Groups\n'
    'Zoë,Müller,00123,zoe@example.edu,"A, B"\nLi,Wei,456,li@example.edu,\n'
)
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)\n,,,,,Manual Posting\n    Points Possible,,,,,10\n"
    '"Müller, Zoë",71,00123,zm1,A,\n"Wei, Li",72,456,lw2,A,\n"Student, Test",99,,0f3a9c,A,\n'
)
LISTS = {
    "Moodle": MOODLE.encode(),
    "Canvas": CANVAS.encode(),
    "Blackboard": (
        '"Last Name"\t"First Name"\t"Username"\t"Student ID"\r\n'
        '"Müller"\t"Zoë"\t"zm1"\t"00123"\r\n"Wei"\t"Li"\t"lw2"\t"456"\r\n'
    ).encode("utf-16"),
    "Brightspace": b"OrgDefinedId,Username,End-of-Line Indicator\n#00123,#zm1,#\n#456,#lw2,#\n",
    "German Excel": "Algorithmen;;\n\nNr;Name;Matrikelnummer\n1;Müller, Zoë;00123\n2;Wei, Li;456\n".encode(
        "cp1252"
    ),
    "kept as text": b'id\n="00123"\n456.0\n',
    "bare ids": b"00123\n\n456",
    "no heading": b"1,Zoe Muller,00123\n2,Li Wei,456\n",
    "an unknown heading": b"Kennung,Wer\n00123,Zoe\n456,Li\n",
    "Markdown": b"| id | name |\n|---|---|\n| 00123 | Zoe |\n| 456 | Li |\n",
    "a footer and a repeat": b"id,name\n00123,Zoe\n456,Li\n456,Li\nTotal,2\nExported on 3 May\n",
}


@pytest.mark.parametrize("data", LISTS.values(), ids=LISTS)
def test_a_list_is_read_as_it_was_exported(data):
    assert [student.id for student in read_roster(data).students] == ["00123", "456"]


def test_canvas_gives_names_logins_and_accounts_and_says_what_was_left_out():
    students, notices = read_roster(CANVAS.encode())
    assert students[0] == Student("00123", "Müller, Zoë", ("zm1",), "71")
    assert notices[0] == "2 students, by the column 'SIS User ID': '00123', '456'."
    assert ["left out" in notice for notice in notices[1:]] == [True] * 3
    assert read_roster(CANVAS.encode(), "sis login id").students[0].id == "zm1"


def test_a_workbook_keeps_the_zeros_that_it_shows():
    book = openpyxl.Workbook()
    book.active.append(["Notes on the course"])
    sheet = book.create_sheet()
    for row in (["Student number", "Name"], [123, "Zoë"], [45678.0, "Li"]):
        sheet.append(row)
    sheet["A2"].number_format = "00000"
    book.save(data := io.BytesIO())
    assert [student.id for student in read_roster(data.getvalue()).students] == ["00123", "45678"]


def test_an_open_document_workbook_keeps_its_columns_across_empty_cells():
    def row(*cells):
        gap = '<table:table-cell table:number-columns-repeated="{}"/>'
        text = "<table:table-cell><text:p>{}</text:p></table:table-cell>"
        written = ((gap if isinstance(cell, int) else text).format(cell) for cell in cells)
        return f"<table:table-row>{''.join(written)}</table:table-row>"

    rows = row("Name", "Institution", "Department", "ID number") + row("Zoë", 2, "00123", 16_380)
    rest = '<table:table-row table:number-rows-repeated="1048574"><table:table-cell/></table:table-row>'
    data = open_document(f"<office:spreadsheet><table:table>{rows}{rest}</table:table></office:spreadsheet>")
    assert read_roster(data).students == [Student("00123", "Zoë")]


ZOE = "Zoë Sum"
FIRST_STUDENTS = {
    "Moodle's worksheet in German": (
        'ID,"Vollständiger Name",E-Mail-Adresse\nTeilnehmer/in71,Zoë Sum,z@x.de',
        Student("z@x.de", ZOE, (), "71"),
    ),
    "Moodle's worksheet in French": (
        'Identifiant,"Nom complet","Adresse de courriel"\nParticipant 71,Zoë Sum,z@x.fr',
        Student("z@x.fr", ZOE, (), "71"),
    ),
    "French": (
        "Prénom;Nom de famille;Numéro d’identification;Adresse de courriel\nZoë;Sum;2201;z@x.fr",
        Student("z@x.fr", ZOE, ("2201",)),
    ),
    "Spanish": (
        "Nombre,Apellido(s),Número de ID,Dirección de correo\nZoë,Sum,2201,z1@x.es",
        Student("2201", ZOE, ("z1@x.es",)),
    ),
    "Portuguese": ("Nome,Sobrenome,Endereço de email,Grupos\nZoë,Sum,z@x.br,", Student("z@x.br", ZOE)),
    "Russian": ("Имя,Фамилия,Адрес электронной почты\nZoë,Sum,z@x.ru", Student("z@x.ru", ZOE)),
    "Dutch": ("Voornaam,Achternaam,ID-nummer\nZoë,Sum,2201", Student("2201", ZOE)),
    "Canvas in German": (
        "Student;ID;SIS User ID;Quiz (7)\n    Mögliche Punkte;;;10,00\nSum, Zoë;71;2201;",
        Student("2201", "Sum, Zoë", (), "71"),
    ),
    "a student called Sum": ("Last Name,First Name,Username\nSum,Zoë,zs\nSum,1,", Student("zs", ZOE)),
    "a student called Sid": ("Zoë,Sum,2201\nSid,Patel,2202\nBo,Ek,2203", Student("2201")),
    "addresses and no heading": ("Zoë Sum,z@x.edu\nBo Ek,b@x.edu", Student("z@x.edu")),
}


@pytest.mark.parametrize(("text", "student"), FIRST_STUDENTS.values(), ids=FIRST_STUDENTS)
def test_a_student_has_her_ids_and_her_name_or_a_notice_says_that_names_are_lacking(text, student):
    students, notices = read_roster(text.encode())
    assert students[0] == student
    assert ("No column of names" in notices[-1]) == (not student.name)


def test_a_student_without_a_number_changes_nobody_elses_id():
    students, notices = read_roster((MOODLE + "New,Comer,,new@example.edu,\n").encode())
    assert [student.id for student in students] == ["00123", "456", "new@example.edu"]
    assert "Line 4" in notices[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("id,name\n", "no students"),
        ("id,name\na1,Ann\nA1,Bo\n", "lines 2 and 3"),
        ("id,name\na1,Ann\n,Bo\n", "line 3 .* has no id"),
        ("id\n1.23457E+11\n", "line 2 .* rounded"),
        ('id,name\na1,"Ann\na2,Bo\n', "line 2 .* never closed"),
        ("Code,Seat\nx1,r7\nx2,r8\n", "which column"),
        ("Name\nAnn Lee\nBo Ek\n", "which column"),
        ("%PDF-1.4", "save it as CSV"),
    ],
)
def test_a_list_that_is_unclear_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_roster(text.encode())


def test_an_id_is_found_however_it_is_typed_but_never_guessed():
    zoe, seven, bond = Student("S0123", aliases=("zoe@example.edu",)), Student("7"), Student("007")
    find = Directory([zoe, seven, bond, padded := Student("00456")]).find
    assert [find(typed) for typed in (" s0123", "Ｓ0123", "ZOE@example.edu")] == [zoe] * 3
    assert [find(typed) for typed in ("456", "0456", "7", "007", "s123")] == [
        padded,
        padded,
        seven,
        bond,
        None,
    ]


@pytest.mark.parametrize(
    ("typed", "stem"), [("../a", "%2E.%2Fa"), ("21/07", "21%2F07"), ("nul", "%6Eul"), ("a.b@c.d", "a.b@c.d")]
)
def test_an_id_makes_a_harmless_file_name(typed, stem):
    assert Student(typed).file_stem == stem
