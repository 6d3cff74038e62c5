"""Pan, zoom, search, highlight and morph, by mouse, keyboard and touch."""

import math

import pytest
from playwright.sync_api import expect

from support.page_samples import TOWN, cross
from support.visit import PHONE, link_to


def span(visit):
    return math.dist(visit.where("West"), visit.where("East"))


def shift(visit, start):
    return pytest.approx([now - then for now, then in zip(visit.where("Hub"), start)], abs=1.5)


def test_the_mouse_pans_and_zooms_and_fit_undoes_both(visit):
    hub, width, address = visit.where("Hub"), span(visit), visit.address
    visit.drag((300, 650), (340, 620))
    assert shift(visit, hub) == [40, -30]
    visit.page.mouse.move(*(moved := visit.where("Hub")))
    visit.page.mouse.wheel(0, -200)
    assert span(visit) > 1.2 * width and shift(visit, moved) == [0, 0]
    visit.press("Fit the map")
    assert shift(visit, hub) == [0, 0] and span(visit) == pytest.approx(width)
    assert span(visit.press("Zoom out")) < width < span(visit.press("Zoom in").press("Zoom in"))
    assert visit.address == address


def test_the_keyboard_pans_and_zooms(visit):
    hub, width = visit.where("Hub"), span(visit)
    visit.page.locator("#viewport").focus()
    assert shift(visit.key("ArrowRight").key("ArrowUp"), hub) == [-80, 80]
    assert span(visit.key("+")) > width > span(visit.key("-").key("-"))
    assert shift(visit.key("0"), hub) == [0, 0]


def test_search_ignores_case_accents_and_kana(visit):
    data = cross()
    data["nodes"][0].update(name="Évry", second_name="エヴリー")
    visit.follow(link_to(data))
    for query in ("evr", "えゔ"):
        visit.page.locator("#viewport").focus()
        visit.key("/").page.keyboard.type(query)
        expect(visit.page.get_by_role("listbox").get_by_role("option")).to_have_text(["Évry エヴリー"])
        visit.key("Enter")
        expect(visit.page.locator(".inspector h2")).to_have_text("Évry")
        assert math.dist(visit.where("West"), (600, 400)) < 30
        visit.key("Escape").key("0")
    visit.key("/").page.keyboard.type("xyz")
    expect(visit.page.get_by_text("No station has that name")).to_be_visible()
    visit.key("Escape")


def test_a_highlighted_line_dims_the_rest_and_lists_its_stops_in_order(visit):
    panel = visit.panel("lines")
    visit.press("Blue")
    bright = visit.page.locator("#map text[data-station]:not([data-dimmed])").all_text_contents()
    assert set(bright) == {"North", "Hill", "Hub", "Vale", "South"}
    expect(visit.page.locator("#map path[data-line='1']").first).to_have_css("opacity", "0.14")
    stops = panel.get_by_role("list", name="Stops of Blue").get_by_role("button")
    expect(stops).to_have_text(["North", "Hill", "Hub, change for Red", "Vale", "South"])
    assert visit.press("Blue").page.locator("[data-dimmed]").count() == 0


def test_the_slider_morphs_between_the_input_and_the_map(visit):
    def dots(moment):
        visit.page.get_by_role("slider", name="Morph").fill(moment)
        data = visit.page.locator(".sketch .dots").get_attribute("d")
        return [complex(*map(float, dot.removesuffix("h0").split())) for dot in data.split("M")[1:]]

    visit.open(TOWN)
    start, middle, near_end = dots("0"), dots("0.5"), dots("0.98")
    expect(visit.page.locator("#map text[data-station]").first).to_be_hidden()
    harbour, market, central = start[:3]
    # Degrees of longitude are shorter than those of latitude by the cosine of 35°.
    real = complex(0.011, -0.004 / 0.819) / complex(0.021, -0.011 / 0.819)
    assert (market - harbour) / (central - harbour) == pytest.approx(real, abs=0.01)
    assert middle == pytest.approx([a + (b - a) * 0.5 / 0.98 for a, b in zip(start, near_end)], abs=0.3)
    visit.page.get_by_role("slider", name="Morph").fill("1")
    assert abs(complex(*visit.where("Harbour")) - near_end[0]) < 5
    assert visit.page.locator(".sketch").count() == 0


def test_a_phone_pans_pinches_taps_and_drags(new_visit):
    visit = new_visit(**PHONE).go(link_to(cross()))
    session = visit.context.new_cdp_session(visit.page)

    def touch(*fingers):
        """Each finger is where it lands and where it lifts."""
        for kind, part in (("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1), ("touchEnd", None)):
            points = [] if part is None else [[a + (b - a) * part for a, b in zip(*finger)] for finger in fingers]
            touches = [{"x": x, "y": y, "id": id} for id, (x, y) in enumerate(points)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})
            visit.next_frames()
        return visit.settle()

    (x, y), width = visit.where("Hub"), span(visit)
    assert shift(touch(((x, y), (x + 30, y - 40))), (x, y)) == [30, -40]  # an unselected station is not dragged
    assert visit.map == cross()
    assert span(touch(((160, 300), (140, 300)), ((240, 300), (260, 300)))) == pytest.approx(1.5 * width, rel=0.05)

    visit.button("Fit the map").tap()
    visit.page.touchscreen.tap(*visit.where("South"))
    expect(visit.page.locator(".inspector h2")).to_have_text("South")
    x, y = visit.where("South")
    assert y < visit.page.locator(".bottom").bounding_box()["y"]
    assert touch(((x, y), (x - 50, y - 20))).node("South")["x"] < 2

    for name in ("layout", "style", "lines", "input"):
        box = visit.panel(name).bounding_box()
        assert box["x"] >= 0 and box["x"] + box["width"] <= 390
    for control in visit.page.locator(".top button, .bottom button, .rail button").filter(visible=True).all():
        expect(control).to_be_in_viewport(ratio=1)
        assert min(control.bounding_box()[side] for side in ("width", "height")) >= 40
