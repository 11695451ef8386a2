"""What a visitor does on a page of the app. Each step waits for its signal, and is taken once."""

from playwright.sync_api import expect


def settled(page):
    """Waits until the page has run to its end, and the browser has nothing more to tell it."""
    page.wait_for_selector("body:not(.waking)[data-kept] [data-test-script-state=notRunning]")


def choose(page, label, option, *, exact=True):
    """A run of the page would close the list, so it is opened only when none is to come."""
    settled(page)
    choose_at_once(page, label, option, exact=exact)


def choose_at_once(page, label, option, *, exact=True):
    box = page.get_by_role("combobox", name=label)
    box.click()
    box.fill(option)
    page.get_by_role("option", name=option, exact=exact).first.click()


def expect_value(field, value):
    """A field that gets its value from elsewhere is made anew, and the old one stays until the page's run ends."""
    expect(field.first).to_have_value(value)
    expect(field).to_have_count(1)


def scroll_to_charts(page):
    """Charts below a player are drawn once their place is in sight."""
    page.wait_for_selector("[data-player][data-step]")
    place = page.locator(".st-key-awaiting-charts, [data-testid=stPlotlyChart]").first
    place.evaluate("(element) => element.scrollIntoView()")


def predict(page):
    for name in ("More", "Predict"):
        page.get_by_role("button", name=name, exact=True).click()


def box_of(locator):
    """A run of the page may draw an element anew, so this waits until none is to come."""
    settled(locator.page)
    return locator.evaluate("(element) => element.getBoundingClientRect().toJSON()")
