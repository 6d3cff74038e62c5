"""Every edit: what it does to the map, that the map stays valid, and that it can be undone."""

import math
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

import rosenzu
from rosenzu.formats.native import from_data
from support.page_samples import cross


@contextmanager
def one_step(visit):
    """The body makes one change, which leaves a valid map and which undo and redo take back and forth."""
    before = visit.map, visit.names
    yield
    after = visit.settle().map, visit.names
    assert after[0] != before[0]
    assert rosenzu.measure(from_data(after[0]))["faults"] == []
    assert (visit.press("Undo").map, visit.names) == before
    assert (visit.press("Redo").map, visit.names) == after


def place(visit, id):
    node = visit.node(id)
    return node["x"], node["y"]


def neighbours(visit, id):
    edges = [{edge["from"], edge["to"]} for edge in visit.map["edges"]]
    return {other for ends in edges if id in ends for other in ends} - {id}


def test_a_station_dragged_with_alt_lands_under_the_pointer_and_the_rest_stays(visit):
    (x, y), hop = visit.where("South"), math.dist(visit.where("Hub"), visit.where("Hill"))
    still = {id: (place(visit, id), visit.where(id)) for id in ("West", "North", "Cape", "Pier")}
    with one_step(visit):
        visit.page.keyboard.down("Alt")
        visit.drag((x, y), (x - 2 * hop, y - hop)).page.keyboard.up("Alt")
        assert math.dist(visit.where("South"), (x - 2 * hop, y - hop)) < hop / 2
        for id, (in_map, in_window) in still.items():
            assert place(visit, id) == in_map and visit.where(id) == pytest.approx(in_window, abs=2)


def test_escape_drops_a_drag(visit):
    x, y = visit.where("South")
    visit.page.mouse.move(x, y)
    visit.page.mouse.down()
    visit.page.mouse.move(x - 80, y)
    expect(visit.page.locator("#overlay .ghost")).to_be_visible()
    visit.key("Escape").page.mouse.up()
    assert visit.settle().map == cross()


def test_the_keyboard_alone_moves_pins_removes_and_undoes(visit):
    visit.select("West")
    assert place(visit.key("Shift+ArrowLeft"), "West")[0] < 0
    assert visit.key("p").node("West")["pinned"]
    assert "West" not in visit.key("Delete").names
    assert "West" in visit.key("ControlOrMeta+z").names
    assert "West" not in visit.key("ControlOrMeta+Shift+z").names


def test_a_pin_holds_through_a_new_layout(visit):
    with one_step(visit):
        visit.select("South", "Hub").press("Pin in place")
    assert visit.page.locator("#overlay .pin").count() == 2
    visit.panel("layout")
    visit.press("Lay out again")
    assert (place(visit, "South"), place(visit, "Hub")) == ((2, 6), (2, 2))
    assert "pinned" not in visit.press("Unpin").node("South")


def test_clicking_a_track_forces_its_direction(visit):
    (x0, y0), (x1, y1) = visit.where("Bay"), visit.where("Cape")
    visit.page.mouse.click((x0 + x1) / 2, (y0 + y1) / 2)
    expect(visit.page.locator(".inspector h2")).to_have_text("Bay – Cape")
    with one_step(visit):
        visit.choose("Vertical")
    assert place(visit, "Bay")[0] == pytest.approx(place(visit, "Cape")[0])
    assert [edge["direction"] for edge in visit.map["edges"] if "direction" in edge] == ["vertical"]
    assert not any("direction" in edge for edge in visit.choose("Free").map["edges"])


def test_a_wish_that_cannot_be_met_is_explained_and_the_map_stays(visit):
    before = visit.select("Pier", "Quay").press("Pin in place").map
    visit.choose("Vertical", state="error")
    assert "Pier" in visit.alert or "Quay" in visit.alert
    assert visit.map == before
    expect(visit.page.get_by_role("radio", name="Free")).to_be_checked()


def test_a_label_is_flipped(visit):
    visit.select("Vale")
    for side, sign in (("Left", -1), ("Right", 1)):
        with one_step(visit):
            visit.choose(side)
        label = visit.page.locator("#map text[data-station=Vale]").bounding_box()
        assert sign * (label["x"] + label["width"] / 2 - visit.where("Vale")[0]) > 0


def test_a_station_is_renamed_in_two_languages(visit):
    visit.select("Oak")
    with one_step(visit):
        visit.type("Name", "<b>Elm</b>")
    with one_step(visit):
        visit.type("Second name", "楡")
    expect(visit.page.locator("#map text[data-station=Oak]")).to_contain_text(["<b>Elm</b>"])
    expect(visit.page.locator("#map text[data-station=Oak]")).to_contain_text(["楡"])
    visit.type("Name", " ", state="error")
    expect(visit.page.get_by_role("textbox", name="Name", exact=True)).to_have_value("<b>Elm</b>")


def test_typing_survives_an_edit_that_ends_meanwhile(visit):
    visit.select("Oak")
    visit.page.locator(".inspector").evaluate(
        """card => card.querySelectorAll("input[type=text]").forEach((field, index) => {
          field.value = ["Elm", "half typ"][index];
          for (const type of index ? ["input"] : ["input", "change"]) field.dispatchEvent(new Event(type));
        })"""
    )
    assert "Elm" in visit.settle().names
    expect(visit.page.get_by_role("textbox", name="Second name")).to_have_value("half typ")


def test_a_line_is_renamed_recoloured_hidden_and_removed(visit):
    visit.panel("lines")
    visit.press("Ferry")
    track = visit.page.locator("#map path[data-line='3']")
    with one_step(visit):
        visit.type("Line name", "Boat")
    with one_step(visit):
        visit.page.get_by_label("Line colour").fill("#663399")
    expect(track.first).to_have_attribute("stroke", "#663399")
    visit.press("Zoom out")
    pier = visit.where("Pier")
    with one_step(visit):
        visit.press("Hide Boat")
    assert track.count() == 0
    visit.page.mouse.move(*pier)
    assert visit.page.locator("#overlay .hovered").count() == 0
    assert visit.press("Show Boat") and track.count() > 0
    with one_step(visit):
        visit.press("Remove the line")
    assert [line["name"] for line in visit.map["lines"]] == ["Red", "Blue"] and "Pier" not in visit.names


def test_stations_are_added_and_removed(visit):
    with one_step(visit):
        visit.select("West").press("Extend by a station")
    visit.type("Name", "Far West")
    assert neighbours(visit, visit.map["nodes"][-1]["id"]) == {"West"} and "Far West" in visit.names
    with one_step(visit):
        visit.select("Vale", "South").press("Add a station between")
    assert neighbours(visit, visit.map["nodes"][-1]["id"]) == {"Vale", "South"}
    with one_step(visit):
        visit.select("Oak").press("Remove")
    assert "East" in neighbours(visit, "Hub")


def test_a_line_is_added_through_stations_picked_with_shift(visit):
    visit.page.mouse.click(*visit.where("South"))
    visit.page.keyboard.down("Shift")
    for id in ("Cape", "Quay"):
        visit.page.mouse.click(*visit.where(id))
    visit.page.keyboard.up("Shift")
    with one_step(visit):
        visit.press("New line through these")
    assert visit.map["lines"][-1]["name"] == "New line" and {"South", "Quay"} <= neighbours(visit, "Cape")


def test_two_stations_are_linked_by_a_walk_or_merged(visit):
    visit.select("North", "Pier")
    with one_step(visit):
        visit.press("Link by a walk")
    assert visit.map["transfers"] == [{"from": "North", "to": "Pier"}]
    assert "transfers" not in visit.press("Remove the walk").map
    with one_step(visit):
        visit.press("Merge into North")
    assert "Pier" not in visit.names and neighbours(visit, "North") == {"Hill", "Quay"}


def test_a_boxed_selection_is_evened_out(visit):
    (x, top), (_, bottom) = visit.where("Vale"), visit.where("South")
    visit.page.keyboard.down("Shift")
    visit.drag((x - 90, top - 25), (x + 30, bottom + 25))
    visit.page.keyboard.up("Shift")
    expect(visit.page.locator(".inspector h2")).to_have_text("Vale – South")
    with one_step(visit):
        visit.press("Even out")
    hub, vale, south = (place(visit, id) for id in ("Hub", "Vale", "South"))
    assert math.dist(hub, vale) == pytest.approx(math.dist(vale, south), rel=0.1)


def test_the_look_is_changed(visit):
    def ratio():
        stroke = float(visit.page.locator("#tracks").get_attribute("stroke-width"))
        return stroke / float(visit.page.locator("#map text[data-station=Hub]").get_attribute("font-size"))

    panel, usual = visit.panel("style"), ratio()
    with one_step(visit):
        panel.get_by_label("Line width").fill("1.5")
    wide = ratio()
    with one_step(visit):
        panel.get_by_label("Type size").fill("0.7")
    assert usual < wide < ratio()
    with one_step(visit):
        visit.choose("Dark")
    with one_step(visit):
        visit.type("Title", "Cross & Co")
    with one_step(visit):
        panel.get_by_label("Legend").uncheck()
    assert visit.map["look"] == {"theme": "dark", "line_width": 1.5, "type_size": 0.7, "legend": False}
    expect(visit.page.locator("#map-title")).to_have_text("Cross & Co")
    assert visit.page.locator("#map-legend").count() == 0
