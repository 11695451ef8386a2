"""Slides and figures, read back with libraries and programs that did not write them."""

import io
import re
import subprocess
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops
from pptx import Presentation
from pypdf import PdfReader

from apsp_viz.cli import main
from apsp_viz.events import Level
from apsp_viz.exports import rendering
from apsp_viz.exports.choices import Choices
from apsp_viz.exports.pictures import SLIDE, Pages
from apsp_viz.lessons.links import pack_lesson
from apsp_viz.player.bundle import palette
from apsp_viz.requests.pages import record
from apsp_viz.scenes.core.abbreviation import as_shown

ROOT = Path(__file__).parents[2]
DETOUR = "/Explore?algorithm=dijkstra&graph=example:detour"
LESSON = f"/Lessons?lesson={pack_lesson((ROOT / 'tests/released/lesson-3.toml').read_bytes())}"
SIX = ("--panels", "graph", "--bare", "--by", "round", "--frames", *"123456")
TOWNS = """from,to,km
Newcastle upon Tyne,Wolverhampton,12.5
Newcastle upon Tyne,Ulm Hbf,3.25
Ulm Hbf,Wolverhampton,4.75
Wolverhampton,São Paulo,10.1
Ulm Hbf,Kraków,22.4
São Paulo,Kraków,1.05
São Paulo,<b>&Hook,8.8
Kraków,<b>&Hook,2.2
"""


@pytest.fixture
def export(tmp_path):
    def exported(source, name, *flags):
        if "\n" in source:
            (tmp_path / "graph.csv").write_text(source, encoding="utf-8")
            source = str(tmp_path / "graph.csv")
        assert main(["export", source, "-o", str(tmp_path / name), *flags]) == 0
        return tmp_path / name

    return exported


def texts_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(pdf).pages]


def passages_of(pptx):
    slides = Presentation(pptx).slides
    return [{shape.name: shape.text for shape in slide.shapes if shape.has_text_frame} for slide in slides]


def says_of(link, level):
    return [as_shown(frame.say) for frame in record(link).recording.frames if frame.level <= level]


@pytest.mark.parametrize(
    "level", [Level.ROUND, Level.STEP, pytest.param(Level.DETAIL, marks=pytest.mark.slow)]
)
def test_a_pdf_has_a_page_for_each_step_with_its_sentence(export, level):
    pages = texts_of(export(DETOUR, "run.pdf", "--by", level.name.lower()))
    says = says_of(DETOUR, level)
    assert len(pages) == len(says)
    assert all(say in page for say, page in zip(says, pages, strict=True))


def test_a_pdf_is_wide_and_has_only_vectors_and_embedded_fonts(export):
    for page in PdfReader(export(TOWNS, "run.pdf", "--by", "round")).pages:
        assert page.mediabox.width * 9 == page.mediabox.height * 16
        assert not page.images
        assert all("/FontFile2" in font["/FontDescriptor"] for font in page["/Resources"]["/Font"].values())
        assert "<b>&Hook" in page.extract_text()


def test_a_name_in_a_script_that_needs_shaping_is_a_picture(export):
    [page] = PdfReader(export("from,to,km\nالقاهرة,Ulm,2\n", "run.pdf", "--frame", "0")).pages
    assert page.images
    assert "Ulm" in page.extract_text()


@pytest.mark.parametrize("link", [DETOUR, LESSON], ids=["run", "lesson"])
def test_panels_and_vertices_stay_in_their_places(link):
    recording = record(link).recording
    places = set()
    for drawing in Pages(recording, range(len(recording.frames)), "slides", size=SLIDE).each("drawing"):
        layers = drawing["layers"]
        vertices = [
            shape for layer in layers for shape in layer["shapes"] if re.fullmatch(r"v\d+", shape["id"])
        ]
        panels = [(layer["x"], layer["y"], layer["scale"], layer["window"]) for layer in layers]
        places.add(repr((panels, [(shape["x"], shape["y"]) for shape in vertices[:3]])))
    assert len(places) == 1


def test_a_slide_has_its_sentence_as_text_and_a_description(export):
    path = export(DETOUR, "run.pptx", "--by", "round")
    assert [slide["Sentence"] for slide in passages_of(path)] == says_of(DETOUR, Level.ROUND)
    deck = Presentation(path)
    assert deck.slide_width * 9 == deck.slide_height * 16
    [description] = deck.slides[2].element.xpath(".//p:cNvPr/@descr")
    assert "Graph: A, in S, 0; B, frontier, 7; C, in S, 2; D" in description
    ids = deck.slides[2].element.xpath(".//p:cNvPr/@id")
    assert len(set(ids)) == len(ids)


def test_a_lesson_shows_its_stops_and_asks_before_it_answers(export):
    slides = passages_of(export(LESSON, "lesson.pptx"))
    assert [slide["Title"][:1] for slide in slides] == list("A122345")
    assert slides[1]["Text"] == "a joins at d[a] = 1, for <b>$5 or $6</b>.\nAny other path is ≥ 8/2."
    assert slides[2]["Question"].startswith("How long is s→t?\n• 2²")
    assert slides[3]["Sentence"] == "The answer is 2². It is w(s, t)."
    pages = texts_of(export(LESSON, "lesson.pdf"))
    assert ["Holds" in page for page in pages[1:5]] == [False, False, True, False]


def test_a_stop_points_on_its_own_page_alone():
    recording = record(LESSON).recording
    pages = Pages(recording, [recording.stops[0].at], "slides").each("svg")
    colour, in_the_legend = palette()["light"]["states"]["pointed"]["fill"], 1
    assert [svg.count(colour) > in_the_legend for svg in pages] == [True, True, True, False]


def test_a_question_of_predict_hides_what_would_give_it_away(export):
    path = export(DETOUR, "run.pptx", "--questions", "--by", "round")
    slides, questions = passages_of(path), record(DETOUR).recording.questions
    deck = Presentation(path)
    asked = [at for at, slide in enumerate(slides) if "Question" in slide]
    assert len(asked) == len(questions) > 0
    for at, question in zip(asked, questions, strict=True):
        assert slides[at + 1]["Sentence"].startswith("The answer is ")
        veils = deck.slides[at].element.xpath(".//a:t[. = 'hidden until the answer']")
        assert bool(veils) == bool(question.hide)


@pytest.mark.parametrize(
    "link",
    [
        "/Compare",
        "/Heaps",
        "/All_Pairs",
        pytest.param("/Explore?graph=random:complete:90:1:large", marks=pytest.mark.slow),
    ],
)
@pytest.mark.parametrize("suffix", rendering.DECKS)
def test_every_page_of_the_app_has_slides_and_a_long_run_is_thinned(
    export, monkeypatch, capsys, link, suffix
):
    monkeypatch.setattr(rendering, "SLIDES", 3)
    path = export(link, f"run{suffix}")
    assert len(texts_of(path) if suffix == ".pdf" else passages_of(path)) == 3
    assert "so it shows 3 of the" in capsys.readouterr().err


def test_a_link_brings_its_step_size_and_why(export):
    pages = texts_of(export(f"{DETOUR}&v=2&by=round&why=1", "run.pdf"))
    assert len(pages) == len(says_of(DETOUR, Level.ROUND))
    assert all("Holds" in page for page in pages)


@pytest.mark.parametrize("source", [DETOUR, TOWNS], ids=["link", "file"])
def test_slides_have_the_panels_of_explore_and_why_if_asked(export, source):
    for page in texts_of(export(source, "run.pdf", "--by", "round", "--why")):
        assert "Holds" in page
        assert "Pseudocode" in page
        assert "Counts" not in page
    assert '"why": 1' in export(source, "run.html", "--why").read_text("utf-8")
    assert "Counts" in texts_of(export(source, "one.pdf", "--frame", "3", "--panels", "counters"))[0]


def test_why_is_refused_for_a_run_that_has_none(tmp_path, capsys):
    assert main(["export", "/Explore?algorithm=ford", "-o", str(tmp_path / "run.pdf"), "--why"]) == 2
    assert "this one has none" in capsys.readouterr().err


def test_an_answer_does_not_run_into_a_reason_that_begins_with_a_number():
    recording = record(DETOUR).recording
    recording.questions[:] = [replace(recording.questions[0], why="0 + 7 is less than ∞.")]
    pages = Pages(recording, [recording.questions[0].at], "slides", choices=Choices(questions=True))
    question, answer = pages.each("svg")
    assert "The answer is 7: 0 + 7" in answer
    assert question.count(palette()["light"]["wash"]) > answer.count(palette()["light"]["wash"])


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (DETOUR, "ABCDEF9"),
        (TOWNS, ["Newcastle upon Tyne", "<b>&Hook", "12.5", "4.75", "22.4", "1.05", "8.8"]),
    ],
    ids=["letters", "towns"],
)
def test_six_frames_are_lettered_whole_and_legible(export, source, words):
    svg = ElementTree.parse(export(source, "six.svg", *SIX)).getroot()
    nodes = list(svg.iter("{http://www.w3.org/2000/svg}text"))
    texts = [node.text for node in nodes]
    assert [text for text in texts if text.startswith("(")] == [f"({letter})" for letter in "abcdef"]
    assert all(texts.count(word) >= 6 for word in words)
    assert not {"Graph", "frontier", "Pseudocode"} & set(texts)
    points_per_px = 16 / 2.54 * 72 / float(svg.get("width"))
    assert min(float(node.get("font-size")) for node in nodes) * points_per_px >= 7


@pytest.mark.parametrize("panel", ["graph", "Binary heap", "code"])
def test_a_bare_picture_is_cropped_to_what_is_drawn(export, panel):
    image = Image.open(export(DETOUR, "x.png", "--bare", "--panels", panel, "--frame", "14")).convert("RGB")
    left, top, right, bottom = ImageChops.invert(image).getbbox()
    margins = [left, top, image.width - right, image.height - bottom]
    assert all(0 < margin <= 4 * 12 for margin in margins), margins


def test_in_grey_the_settled_are_dark_and_the_rest_light():
    svg = rendering.render(record(DETOUR).recording, ".svg", 14, choices=Choices(panels=["graph"], bare=True))
    rects = ElementTree.parse(io.BytesIO(svg.data)).iter("{http://www.w3.org/2000/svg}rect")
    vertices = [rect for rect in rects if rect.get("stroke-width") == "1.8"]
    looks = [
        (
            Image.new("RGB", (1, 1), rect.get("fill")).convert("L").getpixel((0, 0)) < 128,
            rect.get("stroke-dasharray"),
        )
        for rect in vertices
    ]
    assert looks == [(True, "none"), (False, "6 3"), (False, "6 3"), *[(False, "none")] * 3]


@pytest.mark.parametrize(
    ("name", "flags", "cause"),
    [
        ("x.pdf", ("--panels", "grpah"), "there is no panel 'grpah': this run has code, counters, graph"),
        ("x.pdf", ("--frames", "1", "999"), "there is no frame 999"),
        ("x.svg", ("--by", "round", "--frames", "9"), "there is no round 9: this run has the rounds 0 to 7"),
        ("x.pdf", ("--frames", *"1" * 27), "up to 26 frames"),
        ("x.pdf", ("--by", "stop"), "only a lesson has stops"),
        ("x.pdf", ("--frame", "1", "--frames", "2"), "either --frame or --frames"),
        ("x.pdf", ("--why", "--questions"), "either --why or --questions"),
        ("x.html", ("--bare",), "--bare is for .gif"),
        ("x.csv", ("--panels", "graph"), "and not for .csv"),
        ("x.png", ("--by", "round"), "is one picture"),
    ],
)
def test_a_wish_that_cannot_be_met_gets_one_line(tmp_path, capsys, name, flags, cause):
    assert main(["export", DETOUR, "-o", str(tmp_path / name), *flags]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert cause in line
    assert not (tmp_path / name).exists()


def run_in(folder, *command):
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout


def pages_by_poppler(pdf):
    return [
        " ".join(page.split())
        for page in run_in(pdf.parent, "pdftotext", "-raw", pdf.name, "-").split("\f")[:-1]
    ]


@pytest.mark.slow
def test_the_manuals_beamer_lines_step_through_the_pages(export, tmp_path):
    export(DETOUR, "run.pdf", "--by", "round")
    [source] = re.findall(r"```latex\n(.*?)```", (ROOT / "docs/slides.md").read_text("utf-8"), re.DOTALL)
    (tmp_path / "talk.tex").write_text(source)
    run_in(tmp_path, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "talk.tex")
    pages, says = pages_by_poppler(tmp_path / "talk.pdf"), says_of(DETOUR, Level.ROUND)
    assert all(say in page for say, page in zip(says, pages, strict=True))


@pytest.mark.slow
def test_libreoffice_shows_the_slides_as_the_pdf_has_them(export, tmp_path):
    export(LESSON, "own.pdf")
    slides = passages_of(export(LESSON, "lesson.pptx"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    run_in(tmp_path, "soffice", profile, "--headless", "--convert-to", "pdf", "lesson.pptx")
    pages = pages_by_poppler(tmp_path / "lesson.pdf")
    assert all(slide["Title"] in page for slide, page in zip(slides, pages, strict=True))
    for name in ("own", "lesson"):
        run_in(tmp_path, "pdftoppm", "-png", "-f", "4", "-singlefile", "-r", "48", f"{name}.pdf", name)
    own, theirs = (Image.open(tmp_path / f"{name}.png").convert("L") for name in ("own", "lesson"))
    blurred = [image.resize((40, 22), Image.Resampling.BOX) for image in (own, theirs)]
    assert ImageChops.difference(*blurred).getextrema()[1] < 40
