"""No page shows more controls on its first screen than it did."""

import pytest

from tests.browser.steps import settled

pytestmark = pytest.mark.slow

# A field counts once with its own small buttons. The timeline's marks are part of the timeline.
IN_SIGHT = """() => {
  const CONTROLS = "button:not(.mark), a[href], input, select, textarea, summary, [role=tab], [role=slider]";
  const FIELDS = "[data-testid=stSelectbox], [data-testid=stNumberInput], [data-testid=stSlider], label";
  const within = (root) =>
    [...root.querySelectorAll("*")].flatMap((each) => (each.shadowRoot ? within(each.shadowRoot) : [each]));
  const controls = within(document).filter((each) => each.matches(CONTROLS));
  return [...new Set(controls.map((each) => each.closest(FIELDS) ?? each))]
    .filter((each) => {
      const { width, height, top, bottom, left, right } = each.getBoundingClientRect();
      const isOnScreen = top < innerHeight && bottom > 0 && left < innerWidth && right > 0;
      return isOnScreen && width > 2 && height > 2 && each.checkVisibility({ opacityProperty: true, visibilityProperty: true });
    })
    .map((each) => each.ariaLabel || each.innerText);
}"""
SCREENS = {
    "projector": {"viewport": {"width": 1366, "height": 768}},
    "phone": {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True},
}
# As counted in commit e7abcf7.
MOST = {
    "": {"projector": 20, "phone": 21},
    "Explore": {"projector": 27, "phone": 33},
    "Heaps": {"projector": 36, "phone": 37},
    "Compare": {"projector": 27, "phone": 33},
    "All_Pairs": {"projector": 23, "phone": 28},
    "Graph": {"projector": 29, "phone": 29},
    "Experiments": {"projector": 20, "phone": 20},
    "Lessons": {"projector": 21, "phone": 27},
}
PLAYER = "[data-player][data-step]"
LAST_TO_COME = {"Graph": "text=Add vertex", "Experiments": "text=Run again"}


@pytest.mark.parametrize("screen", SCREENS)
@pytest.mark.parametrize("address", MOST)
def test_a_page_has_no_more_controls_in_sight_than_it_had(app, new_page, address, screen):
    page = new_page(**SCREENS[screen])
    page.goto(f"{app}/{address}")
    page.wait_for_selector(LAST_TO_COME.get(address, PLAYER))
    settled(page)
    controls = page.evaluate(IN_SIGHT)
    assert "Explore" in controls
    assert len(controls) <= MOST[address][screen], controls
