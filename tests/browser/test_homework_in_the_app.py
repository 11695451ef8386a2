import zipfile

import pytest
from playwright.sync_api import expect

from apsp_viz.homework.assignment import read_key
from tests.homework.making import handin, zip_of

PATIENT = {"timeout": 120_000}


def upload(page, number, name, data):
    page.locator("[data-testid=stExpander]", has_text="comes back marked").locator("input[type=file]").nth(
        number
    ).set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})
    expect(page.get_by_text(name, exact=True)).to_be_visible()


def saved(page, step, name):
    page.get_by_role("button", name=step).click()
    with page.expect_download(**PATIENT) as download:
        page.get_by_role("button", name=f"Save {name}").click(**PATIENT)
    return download.value.path()


@pytest.mark.slow
def test_homework_is_set_and_marked_in_the_app(app, page):
    page.goto(f"{app}/Lessons")
    page.get_by_text("Homework that comes back marked").click()
    upload(page, 0, "class.csv", b"Code,Seat\nx1,r7\nx2,r8\n")
    page.get_by_role("button", name="Set the homework").click()
    expect(page.get_by_text("name it under Column of ids")).to_be_visible(**PATIENT)
    page.get_by_label("Column of ids").fill("Code")
    homework = saved(page, "Set the homework", "homework.zip")
    student, works = next(iter(read_key(zipfile.ZipFile(homework).read("private/key.json")).work.items()))

    upload(page, 1, "mine.zip", homework.read_bytes())
    upload(page, 2, "all.zip", zip_of({"x1/a.txt": handin(student, works)}))
    marked = zipfile.ZipFile(saved(page, "Mark the hand-ins", "marked.zip"))
    expect(page.get_by_text("2 students: 1 marked, 1 missing.")).to_be_visible()
    assert marked.read("grades.csv").decode().splitlines()[1:] == [
        "x1,,14,14,marked,14,",
        "x2,,,14,missing,,",
    ]
    assert "grades-feedback/x1.html" in marked.namelist()
