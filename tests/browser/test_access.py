"""Screen readers, the keyboard, Japanese and dark mode."""

import pytest
from playwright.sync_api import expect

from support.chromium import ROOT
from support.formats import zipped
from support.page_samples import FEED, TOWN
from support.visit import DESKTOP, PHONE

AXE = ROOT / "node_modules/axe-core/axe.min.js"
SERIOUS_FINDINGS = """async () => (await axe.run({ resultTypes: ["violations"], preload: false })).violations
  .filter(({ impact }) => impact === "serious" || impact === "critical")
  .map(({ id, nodes }) => `${id}: ${nodes.map(node => node.html.slice(0, 120))}`)"""


def every_state(visit):
    """Go through the page's states without reading its words, so that any language will do."""
    page = visit.page

    def each_dialog(buttons, before=lambda: None):
        for button in buttons:
            before()
            button.click()
            expect(page.locator("dialog")).to_be_visible()
            visit.settle(None).next_frames()
            yield page.locator("dialog h2").inner_text()
            for radio in page.locator(".views input").all()[1:]:
                radio.check()
                yield "stages"
            visit.key("Escape")

    yield "first visit"
    visit.open(("empty.csv", ""), state="error")
    yield "error"
    visit.open(("feed.zip", zipped(FEED)))
    for name in ("layout", "style", "text", "input", "lines"):
        visit.panel(name)
        yield name
    page.locator(".line").first.click()
    page.locator(".stops input").first.check()
    yield "stops"
    page.locator("#show-lines").click()
    yield "one station"
    visit.panel("lines").locator(".line").first.click()
    page.locator(".stops input").nth(1).check()
    page.locator("#show-lines").click()
    yield "two stations"
    page.locator("#viewport").press("m")
    yield "context menu"
    visit.key("Escape")
    page.locator(".rail button").first.click()
    yield "line tool"
    page.locator(".rail button").first.click()
    page.locator("#search").fill("d")
    yield "search"
    visit.key("Escape")
    menu = page.locator("[popovertarget=menu]")
    menu.click()
    yield "menu"
    visit.key("Escape")
    yield from each_dialog([page.locator("#menu > button").nth(item) for item in (1, 4, 6, 7, 9)], menu.click)
    yield from each_dialog([*page.locator(".top > :last-child button").all(), page.locator(".rail button").last])


@pytest.mark.parametrize(
    "options", [DESKTOP, {**PHONE, "locale": "ja-JP", "color_scheme": "dark"}], ids=["desktop", "dark Japanese phone"]
)
def test_no_state_has_a_serious_accessibility_finding(new_visit, options):
    visit = new_visit(**options).go()
    visit.page.evaluate(AXE.read_text(encoding="utf-8"))
    findings = {state: visit.page.evaluate(SERIOUS_FINDINGS) for state in every_state(visit)}
    assert len(findings) == 23
    assert {state: found for state, found in findings.items() if found} == {}


def test_tab_reaches_the_controls_and_a_dialog_gives_the_focus_back(visit):
    focused = "(element => element.ariaLabel ?? element.textContent)(document.activeElement)"
    visit.page.locator("#viewport").focus()
    assert "Lines panel" in visit.page.evaluate(focused)
    reached = [visit.key("Tab").page.evaluate(focused) for _ in range(12)]
    assert reached == [
        *("Menu", "Open", "Find a station", "Export", "Share"),
        *("Draw", "Layout", "Style", "Lines", "Text", "Input", "Compare"),
    ]
    visit.key("Enter")
    expect(visit.page.get_by_role("dialog", name="Compare")).to_be_visible()
    assert visit.key("Escape").page.evaluate(focused) == "Compare"


def test_language_and_appearance_follow_the_browser_until_chosen(new_visit):
    def paper():
        return visit.page.locator("#map #background").get_attribute("fill")

    visit = new_visit(locale="ja-JP", color_scheme="dark").go()
    assert visit.page.get_attribute("html", "lang") == "ja"
    dark_paper = paper()
    assert int(dark_paper[1:3], 16) < 64
    assert visit.open(TOWN) and paper() == dark_paper
    assert "リンクが壊れています" in visit.follow("#v1=AAAA", state="error").alert

    visit.press("メニュー", state=None).choose("ライト").choose("English")
    assert paper() == "#ffffff"
    visit.reload()
    expect(visit.button("Share")).to_be_visible()
    assert visit.page.get_attribute("html", "data-scheme") == "light"
