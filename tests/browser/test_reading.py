"""Links and embeds that are read without the engine, and the exported web page."""

import base64
import json
import zlib

import pytest
from playwright.sync_api import expect

from support.chromium import ROOT
from support.page_samples import cross
from support.visit import PHONE, link_holding, link_to

ENGINE = ("engine.js", ".wasm", ".zip")
SHAPES = """svg => [svg, ...svg.querySelectorAll("*")].map(shape => [
  shape.localName,
  shape.firstChild?.data,
  [...shape.attributes].filter(({ name }) => name !== "xmlns").map(({ name, value }) => [name, value]),
])"""


def shapes(page):
    return page.locator("#map svg").evaluate(SHAPES)


def fragment(visit):
    return "#" + visit.address.partition("#")[2]


def fetched_engine(visit):
    return any(url.endswith(ENGINE) for url in visit.requests)


@pytest.mark.parametrize("example", ["munich.json", "kyoto.json"])
def test_a_link_and_its_embed_show_the_author_s_picture_without_the_engine(visit, new_visit, example):
    link, picture = fragment(visit.open(ROOT / "examples" / example)), shapes(visit.page)
    for address in (link, f"?embed{link}"):
        reader = new_visit().go(address, edit=False)
        assert shapes(reader.page) == picture and not fetched_engine(reader)


def test_a_reader_searches_taps_and_edits_a_copy_that_keeps_its_name(visit, new_visit):
    visit.open(("Harbour plan.json", cross())).select("Pier", "Quay").choose("Horizontal").press("Pin in place")
    reader = new_visit(**PHONE).go(fragment(visit), edit=False)
    assert reader.page.title() == "Harbour plan – Rosenzu" and reader.page.locator(".forced, .pin, .rail").count() == 0
    reader.page.touchscreen.tap(*reader.where("Hub"))
    expect(reader.page.locator(".inspector li")).to_have_text(["Red", "Blue"])
    assert reader.select("Vale").key("Delete").map == visit.map and not fetched_engine(reader)
    assert reader.press("Edit a copy").map == visit.map and reader.page.title() == "Harbour plan – Rosenzu"
    assert "Vale" not in reader.select("Vale").key("Delete").names


def test_a_large_map_opens_legibly_on_a_phone(visit, new_visit):
    reader = new_visit(**PHONE).go(fragment(visit.open(ROOT / "examples/munich.json")), edit=False)
    size = "text => text.getScreenCTM().a * text.getAttribute('font-size')"
    assert reader.page.locator("#map text[data-station]").first.evaluate(size) >= 10


def test_an_embed_that_is_cancelled_or_damaged_shows_no_other_map(new_visit, site):
    site.gate.clear()
    reader = new_visit().go(f"?embed{link_to(cross())}", state=None)
    reader.press("Cancel", state=None)
    expect(reader.button("Cancel")).to_be_hidden()
    assert reader.names == [] == new_visit().go("?embed#v1=AAAA", state="error").names


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"#e5171f"', '"url(//example.org/x)"'),
        ('"background"', '"viewport"'),
        ('"0 0 ', '"0 0 1e300 '),
        ('"shapes":[[0,', '"shapes":[["constructor",'),
        ("[6,0,", "[6,1e9,"),
        ('"Hub"', '"\\u0000"'),
    ],
)
def test_a_hostile_picture_is_dropped_and_the_engine_draws_the_map(visit, old, new):
    bare, picture = fragment(visit).split(".p1=")
    text, drawn = zlib.decompress(base64.urlsafe_b64decode(picture + "==")).decode(), shapes(visit.page)
    assert old in text
    visit.follow(link_to(cross(title="Between"))).follow(
        f"{bare}.p1={link_holding(text.replace(old, new).encode())[4:]}", edit=False
    )
    assert shapes(visit.page) == drawn
    visit.press("Edit a copy")


def test_hostile_names_stay_text_in_a_picture_and_in_the_web_page(visit, new_visit):
    data, name = cross(title="</title><script>ran=1</script>"), "<img/src=x/onerror=ran=1>"
    data["nodes"][0]["name"] = name
    reader = new_visit().go(fragment(visit.open(("map.json", json.dumps(data)))), edit=False)
    assert name in reader.names and reader.page.locator("main img, main script").count() == 0
    reader.go_to_other_page(visit.export("Web page")[1].decode())
    reader.page.get_by_label("Find a station").fill("cape")
    reader.page.keyboard.press("Enter")
    box = reader.page.locator("[data-node=Cape]").bounding_box()
    assert (box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) == pytest.approx((640, 400), abs=2)
    reader.drag((300, 600), (350, 600), state=None)
    assert reader.page.locator("[data-node=Cape]").bounding_box()["x"] == pytest.approx(box["x"] + 50, abs=2)
    assert reader.page.title() == data["title"] and reader.page.evaluate("typeof ran") == "undefined"
