"""Presets, symbols, water, line diagrams and print files in the page."""

import json

from playwright.sync_api import expect

from support.page_samples import TOWN, TOWN_NAMES


def choose_file(visit, button, name, content):
    with visit.page.expect_file_chooser() as chooser:
        visit.button(button).click()
    chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})


def test_a_preset_brings_its_typeface_and_is_saved_and_loaded(visit):
    visit.panel("style")
    assert visit.press("Tube").map["look"]["markers"] == "tick"
    visit.page.wait_for_function("() => [...document.fonts].some(font => font.status === 'loaded')")
    with visit.page.expect_download() as download:
        visit.press("Save look")
    assert "look" not in visit.press("Standard").map
    choose_file(visit, "Load look…", "own.json", download.value.path().read_bytes())
    expect(visit.button("Tube")).to_have_attribute("aria-pressed", "true")
    assert b"data:font/woff" in visit.settle().export("SVG")[1]
    assert b"<text" not in visit.export("Outlined type")[1]


def test_a_pdf_is_downloaded_with_cjk_names(visit):
    name, content = visit.select("Oak").type("Name", "心斎橋").export("PDF")
    assert name.endswith(".pdf") and content.startswith(b"%PDF") and b"RosenzuCJK" in content


def test_symbols_zones_and_styles_are_edited(visit):
    visit.select("Oak").page.get_by_text("Code, zone and icons").click()
    visit.type("Code on Red", "R04").page.get_by_label("Airport").check()
    expect(visit.settle().page.locator("#map [data-icon=airport]")).to_have_count(2)  # one is the legend's
    visit.select("West", "Mill").type("Zone", "A").page.get_by_label("Red here").select_option("dashed")
    assert visit.settle().node("Oak")["codes"] == {"1": "R04"} and visit.node("Mill")["zone"] == "A"
    assert visit.page.locator("#map [data-zone=A], #map [data-line][stroke-dasharray]").count() == 2


def test_water_is_added_to_a_map_that_stays_and_a_line_becomes_a_diagram(visit):
    before = [(node["x"], node["y"]) for node in visit.open(TOWN).map["nodes"]]
    visit.panel("style").get_by_text("Notes and water").click()
    river = {"type": "LineString", "coordinates": [[134.99, 35.018], [135.017, 35.006], [135.05, 35.0]]}
    choose_file(visit, "Add water from a file…", "river.geojson", json.dumps(river).encode())
    expect(visit.page.locator("#map [data-water=river]")).to_be_visible()
    assert [(node["x"], node["y"]) for node in visit.settle().map["nodes"]] == before
    expect(visit.type("Add a note", "No Sunday trains").page.locator("#map-legend")).to_contain_text("No Sunday")
    visit.panel("lines")
    assert set(visit.press("Red").press("Line diagram").names) == {"Harbour", "Market", "Central", "Museum", "Airport"}
    assert set(visit.press("Undo").names) == TOWN_NAMES
