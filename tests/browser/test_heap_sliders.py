"""The sliders, the race and the sweep of the Heaps page."""

import re
from urllib.parse import parse_qsl, urlparse

import pytest
from playwright.sync_api import expect


@pytest.fixture
def heaps(new_page, app):
    def opened(query=""):
        page = new_page(reduced_motion="reduce")
        page.goto(f"{app}/Heaps?{query}")
        page.wait_for_selector("[data-player][data-step]")
        return page

    return opened


def slider(page, name):
    return page.get_by_role("slider", name=re.compile(f"^{name}")).first


def words(page, panel):
    return page.locator(f"[data-panel='{panel}'] > svg")


def saying(sentence):
    """The lines of a panel run together."""
    return re.compile(sentence.replace(" ", " ?"))


def share(page):
    player = page.locator("[data-player]")
    return int(player.get_attribute("data-step")) / int(player.get_attribute("data-steps"))


@pytest.mark.slow
def test_with_the_sliders_alone_fibonacci_wins_loses_and_draws(heaps):
    page = heaps("heaps=binary,fibonacci")
    expect(words(page, "sweep")).to_contain_text(saying("Fibonacci makes the fewest comparisons"))
    slider(page, "Arriving in order").press("End")
    slider(page, "Deleted at the end").fill("10")
    expect(words(page, "sweep")).to_contain_text(saying("deleted at the end, Binary makes the fewest"))
    expect(words(page, "sweep")).to_contain_text(re.compile(r"near 1\d%: Fibonacci overtakes Binary"))
    for part in (*page.get_by_role("slider").all(), *page.locator(".card:visible").all()):
        expect(part).to_be_in_viewport(ratio=0.99)


def test_quick_changes_all_hold_and_the_view_keeps_its_place(heaps):
    page = heaps("step=200")
    before, player = share(page), page.locator("[data-player]")
    top = player.bounding_box()["y"]
    slider(page, "Keys").fill("12")
    slider(page, "Seed").press("ArrowRight")
    slider(page, "Decrease-keys").fill("0")
    slider(page, "Delete-mins").press("Home")
    expect(page.locator("[data-player] .sentence")).to_contain_text("of 24:")
    expect(player).not_to_have_attribute("data-still", "")
    settings = dict(parse_qsl(urlparse(page.url).query))
    assert {"size": "12", "seed": "82", "decreases": "0", "deletes": "0"}.items() <= settings.items()
    assert share(page) == pytest.approx(before, abs=0.1)
    assert player.bounding_box()["y"] == top
    page.reload()
    expect(slider(page, "Keys")).to_have_value("12")


@pytest.mark.slow
def test_a_still_picture_stands_in_for_a_long_run(heaps):
    page = heaps("size=60")
    before = page.locator("[data-player]").element_handle()
    slider(page, "Keys").press("ArrowRight")
    expect(page.locator("[data-player]:not([data-still]) .sentence")).to_contain_text("the same 61 keys")
    assert before.get_attribute("data-still") == ""


@pytest.mark.slow
def test_the_marker_moves_before_the_slider_is_let_go(heaps):
    page = heaps("heaps=binary&size=6")
    expect(words(page, "sweep")).to_contain_text("35%")
    moved = slider(page, "Decrease-keys").evaluate(
        """input => {
          input.value = 63;
          input.dispatchEvent(new Event("input"));
          const hosts = [...document.querySelectorAll("*")].filter((each) => each.shadowRoot);
          return hosts.map((host) => host.shadowRoot.querySelector("[data-panel=sweep]")?.textContent).join("");
        }"""
    )
    assert "63%" in moved


@pytest.mark.slow
def test_buckets_refuse_random_keys_and_offer_work_that_they_take(new_page, app):
    page = new_page(reduced_motion="reduce")
    page.goto(f"{app}/Heaps?heaps=dial,radix&cost=changes")
    expect(page.get_by_role("alert")).to_contain_text("needs monotone keys")
    page.get_by_role("button", name=re.compile("Use the work of Dijkstra")).click()
    expect(page.locator("[data-kind=buckets] [data-ref]")).to_have_count(26)
    expect(page.locator("[data-panel=race]")).to_contain_text("Structural changes so far")


# Keeps the function by which the sweep asks for more of its counts, which it does every 350 ms.
KEEP_THE_SWEEPS_QUESTION = """{
  const later = window.setTimeout;
  window.setTimeout = (then, ms, ...rest) => later(ms === 350 ? (window.askForMore = then) : then, ms, ...rest);
}"""
ASK_AND_MOVE = """input => {
  askForMore();
  input.value = 10;
  input.dispatchEvent(new Event("change"));
}"""


@pytest.mark.slow
def test_a_move_that_travels_with_the_sweeps_question_is_not_lost(new_page, app):
    page = new_page(reduced_motion="reduce")
    with page.add_init_script(KEEP_THE_SWEEPS_QUESTION):
        page.goto(f"{app}/Heaps?heaps=binary,pairing&seed=31")
    expect(words(page, "sweep")).to_contain_text(saying("the fewest comparisons"))
    before = page.locator("[data-player]").get_attribute("data-recording")
    slider(page, "Deleted at the end").evaluate(ASK_AND_MOVE)
    expect(page.locator("[data-player]")).not_to_have_attribute("data-recording", before)
