"""Drawing a map from nothing, and handling what is on it directly."""

import base64

import pytest
from playwright.sync_api import Error, expect

import rosenzu
from rosenzu.formats.native import from_data
from support.page_samples import TOWN, cross
from support.visit import PHONE, visiting

PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="


def draw_three_lines(visit):
    """Return the number of clicks."""
    visit.page.evaluate("addEventListener('click', () => { self.clicks = (self.clicks ?? 0) + 1; }, true)")
    visit.from_menu("New map")
    expect(visit.button("Next line")).to_be_visible()
    lines = [
        [(260 + 90 * n, 380, f"Red {n}") for n in range(8)],
        [(440, 110 + 90 * n, f"Blue {n}") if n != 3 else "Red 2" for n in range(7)],
        [(710 + 30 * abs(n - 3), 110 + 90 * n, f"Green {n}") if n != 3 else "Red 5" for n in range(7)],
    ]
    for line in lines:
        for stop in line:
            visit.page.mouse.click(*(visit.settle().where(stop) if isinstance(stop, str) else stop[:2]))
            if not isinstance(stop, str):
                expect(visit.page.get_by_label("Station name")).to_be_focused()
                visit.page.keyboard.type(stop[2])
        visit.press("Tidy" if line is lines[-1] else "Next line")
    drawn = from_data(visit.map)
    assert sorted(visit.names) == sorted(stop[2] for line in lines for stop in line if not isinstance(stop, str))
    assert (len(drawn.stations), len(drawn.lines), len(drawn.edges)) == (20, 3, 19)
    assert rosenzu.measure(drawn)["faults"] == []
    return visit.page.evaluate("clicks")


def middle(visit, a, b):
    return [(one + other) / 2 for one, other in zip(visit.where(a), visit.where(b))]


def from_context_menu(visit, at, item):
    visit.page.mouse.click(*at, button="right")
    visit.page.get_by_role("menuitem", name=item, exact=True).click()
    return visit.settle()


def test_three_lines_and_twenty_stations_take_at_most_thirty_clicks(visit):
    assert draw_three_lines(visit) <= 30


def test_the_same_in_firefox(playwright, site):
    try:
        firefox = playwright.firefox.launch()
    except Error:
        pytest.skip("Playwright's Firefox is not installed")
    with firefox, visiting(firefox, site) as visit:
        assert draw_three_lines(visit.go()) <= 30


def test_a_line_is_drawn_by_the_keyboard_over_an_image(visit):
    visit.from_menu("New map")
    with visit.page.expect_file_chooser() as chooser:
        visit.button("Trace an image").click()
    chooser.value.set_files({"name": "plan.png", "mimeType": "image/png", "buffer": base64.b64decode(PIXEL)})
    expect(visit.page.locator(".underlay")).to_be_visible()
    visit.page.locator("#viewport").focus()
    for name in ("One", "Two", "Three"):
        visit.key("Enter").page.keyboard.type(name)
    assert visit.key("Escape").names == ["One", "Two", "Three"] and len(visit.map["edges"]) == 2


def test_the_map_follows_typed_lines(visit):
    visit.from_menu("New map")
    field = visit.settle().panel("text").get_by_role("textbox")
    for text, count in (("Red: A, B, C\nBlue: D,", 3), ("Red: A, B, C\nBlue: D, B, E", 5)):
        field.fill(text)
        expect(visit.page.locator("#map text[data-station]")).to_have_count(count)


def test_a_drag_shows_its_result_and_dragging_back_restores_the_map(visit):
    x, y = visit.where("North")
    visit.page.mouse.move(x, y)
    visit.page.mouse.down()
    visit.page.mouse.move(x + 30, y, steps=2)
    expect(visit.page.locator(".sketch .dots")).to_be_visible()
    assert visit.map == cross()
    visit.page.mouse.up()
    assert visit.settle().node("South")["x"] == visit.node("North")["x"] > 2
    assert visit.drag(visit.where("North"), (x + 2, y)).map == cross()


def test_names_are_typed_in_place_and_a_new_station_takes_the_focus(visit):
    visit.page.mouse.dblclick(*visit.where("Oak"))
    visit.page.keyboard.type("Elm")
    assert "Elm" in visit.key("Enter").names and "Oak" not in visit.names
    visit.select("West").press("Extend by a station").page.keyboard.type("pump")
    assert "pump" in visit.key("Enter").names and not any(node.get("pinned") for node in visit.map["nodes"])


def test_the_context_menu_and_delete_act_on_track(visit):
    from_context_menu(visit, middle(visit, "Pier", "Quay"), "Add a bend")
    assert "via" in visit.map["edges"][-1]
    from_context_menu(visit.press("Undo"), middle(visit, "Bay", "Cape"), "Select the straight stretch")
    expect(visit.page.locator(".inspector h2")).to_have_text("3 stations")
    assert visit.choose("Horizontal").node("Cape")["y"] == pytest.approx(visit.node("East")["y"])
    visit.press("Undo").page.mouse.click(*middle(visit, "Vale", "South"))
    assert len(visit.key("Delete").map["edges"]) == len(cross()["edges"]) - 1 and {"Vale", "South"} <= set(visit.names)


def test_a_note_and_a_name_are_moved_by_mouse_and_by_keys(visit):
    x, y = visit.open(TOWN).where("Stadium")
    from_context_menu(visit, (x - 330, y - 20), "Add a note here").page.keyboard.type("Hello")
    [before] = visit.key("Enter").map["notes"]
    box = visit.page.locator("#map-note-0").bounding_box()
    assert (
        visit.drag((box["x"] + 5, box["y"] + 5), (box["x"] - 25, box["y"] + 5)).map["notes"][0]["at"][0]
        < before["at"][0]
    )
    name = visit.node("Airport")["name_at"]
    visit.select("Airport").key("m").key("ArrowDown").key("Enter").key("Shift+ArrowUp")
    assert visit.node("Airport")["name_at"] != name


def test_other_layouts_are_chosen_by_their_pictures(visit):
    before = visit.open(TOWN).map
    visit.panel("layout")
    assert visit.press("Other layouts").page.locator("dialog img").count() >= 2
    assert rosenzu.measure(from_data(visit.press("Right angles").map), style="orthogonal")["faults"] == []
    assert visit.press("Undo").map == before


def test_back_returns_to_the_map_before_and_closing_the_lines_panel_ends_its_highlight(visit):
    visit.panel("lines")
    assert visit.press("Blue").press("Lines").page.locator("[data-dimmed]").count() == 0
    visit.open(TOWN).page.go_back()
    expect(visit.page.locator("#map text[data-station=Hub]")).to_be_visible()


def test_the_paper_s_example_opens_on_its_stages_which_a_reload_rebuilds(new_visit):
    visit = new_visit().go()
    visit.from_menu("Examples")
    visit.page.get_by_role("button", name="step by step").click()
    expect(visit.page.get_by_role("radio", name="Solve 2")).to_be_attached()
    visit.settle().key("Escape").panel("style")
    visit.type("Title", "Mine").reload().press("Compare").choose("Stages")
    expect(visit.page.get_by_role("radio", name="Solve 2")).to_be_attached()


def test_a_phone_draws_by_touch_and_hears_the_engine_in_japanese(new_visit):
    visit = new_visit(**PHONE, locale="ja-JP").go()
    visit.open(("a.csv", "line,station,lat,lon\nR,A,35,135\nR,B,95,135"), state="error")
    assert "緯度" in visit.alert and "latitude" not in visit.alert
    visit.open(("map.json", cross())).press("描く").page.touchscreen.tap(*visit.where("South"))
    x, y = visit.settle().where("South")
    visit.page.touchscreen.tap(x - 70, y)
    visit.page.keyboard.type("Tip")
    assert "Tip" in visit.press("完了").names and len(visit.map["lines"]) == 4
