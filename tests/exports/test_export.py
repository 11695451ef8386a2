import io
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageColor

import apsp_viz
from apsp_viz.api import prepare
from apsp_viz.cli import main
from apsp_viz.exports import fonts, pictures, rendering
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.graphs.generators import generate
from apsp_viz.player.bundle import palette
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS


@pytest.fixture
def export(tmp_path):
    (tmp_path / "g.txt").write_text("A B 1.1\nB C 2.2\n")

    def exported(name, *flags):
        return main(["export", str(tmp_path / "g.txt"), "-o", str(tmp_path / name), *flags]), tmp_path / name

    return exported


def words_in(svg):
    return [node.text for node in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


def test_a_picture_shows_the_last_frame_or_the_chosen_one(export):
    last, first = (words_in(export("x.svg", *flags)[1].read_text()) for flags in ((), ("--frame", "0")))
    assert "3.3" in last
    assert "3.3" not in first


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_png_has_its_theme(export, theme):
    image = Image.open(export("x.PNG", "--theme", theme)[1]).convert("RGB")
    assert image.size == (2732, 1360)
    assert image.getpixel((2, 2)) == ImageColor.getrgb(palette()[theme]["page"])


@pytest.mark.slow
def test_a_gif_has_a_frame_for_each_step(export):
    # The opening, the start, three extractions, three joins, two arcs, three placings in the heap and the closing.
    assert Image.open(export("x.gif")[1]).n_frames == 14


def test_a_long_gif_is_thinned_and_says_so(monkeypatch, tmp_path):
    monkeypatch.setattr(rendering, "GIF_FRAMES", 3)
    with pytest.warns(UserWarning, match="3 of the 10 rounds"):
        apsp_viz.animate(generate("sparse", 8)).save(tmp_path / "x.gif")
    assert Image.open(tmp_path / "x.gif").n_frames == 3


@pytest.mark.parametrize(
    ("name", "flags", "cause"),
    [
        ("x.doc", (), "end it in one of .html"),
        ("none/x.html", (), "there is no folder"),
        ("x.svg", ("--frame", "999"), "there is no frame 999"),
        ("x.csv", ("--frame", "1"), "holds the whole run"),
        ("x.html", ("--source", "Z"), "there is no vertex 'Z'"),
    ],
)
def test_bad_input_gets_one_line_and_no_file(export, capsys, name, flags, cause):
    status, path = export(name, *flags)
    [line] = capsys.readouterr().err.splitlines()
    assert (status, path.exists()) == (2, False)
    assert cause in line


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_scene_is_painted_in_the_font_that_comes_with_the_package(name):
    graph = graph_from_recipe(ALGORITHMS[name].example)
    recording = record(prepare(graph, name, graph.labels[0], None), cap=400)
    svg = pictures.Pages(recording, [len(recording.frames) // 2]).svg()
    assert graph.labels[-1] in words_in(svg)
    assert {letter for letter in set(svg) if not fonts.covers(letter)} == set()


def test_text_is_drawn_as_wide_as_it_was_measured():
    text = "Wide WWW and narrow illicit text 0123456789"
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="900" height="60"><text y="40" font-size="40">{text}</text></svg>'
    drawn = Image.open(io.BytesIO(pictures.rasterize(svg))).getbbox()[2]
    assert drawn == pytest.approx(40 * sum(fonts.widths()[0][letter] for letter in text), rel=0.02)
