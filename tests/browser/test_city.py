"""Finding a city, against a mock of Overpass on loopback."""

import http.server
import json
import threading
import urllib.parse
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import rosenzu
from rosenzu.formats.io.source import InputFile
from rosenzu.formats.osm.elements import from_xml
from support.site import serving
from support.visit import visiting

DEFAULT_SERVER = b"https://overpass-api.de"
STOPS = [("梅田", "Umeda", 34.70, 135.50), ("本町", "Hommachi", 34.68, 135.50), ("難波", "Namba", 34.66, 135.50)]
REPLY = {
    "elements": [
        *(
            {"type": "node", "id": id, "lat": lat, "lon": lon, "tags": {"name": name, "name:en": english}}
            for id, (name, english, lat, lon) in enumerate(STOPS)
        ),
        {
            "type": "relation",
            "id": 9,
            "tags": {"type": "route", "route": "subway", "ref": "M", "colour": "#e5171f"},
            "members": [{"type": "node", "ref": id, "role": "stop"} for id in range(3)],
        },
        {
            "type": "way",
            "id": 5,
            "tags": {"waterway": "river", "name": "土佐堀川"},
            "nodes": [70, 71],
            "geometry": [{"lat": 34.691, "lon": 135.47}, {"lat": 34.692, "lon": 135.53}],
        },
    ]
}


class Overpass(http.server.BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"])).decode()
        self.server.asked.append((urllib.parse.parse_qs(body)["data"][0], self.headers["Origin"]))
        status, content = self.server.reply
        if not status:
            return
        self.send_response(status)
        self.send_header("Access-Control-Allow-Origin", "*")
        self.end_headers()
        self.wfile.write(content if isinstance(content, bytes) else json.dumps(content).encode())

    def log_message(self, format, *args):
        pass


@pytest.fixture(scope="module")
def mock():
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Overpass) as server:
        server.handle_error = lambda *_: None  # the page hangs up on a reply that is too large
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module")
def tab(browser, built, mock):
    """The site as if it had been built for the mock."""
    with serving() as site, visiting(browser, site) as visit:
        site.rewrite = lambda path, content: content.replace(DEFAULT_SERVER, b"http://127.0.0.1:%d" % mock.server_port)
        yield visit.go()


def choose(tab, mock, city, reply):
    mock.asked, mock.reply = [], reply
    if not tab.page.locator("dialog").count():
        tab.from_menu("Find a city")
    tab.page.get_by_role("textbox", name="City", exact=True).fill(city)
    tab.page.locator("dialog .actions button").first.click()
    expect(tab.page.get_by_text(f"to 127.0.0.1:{mock.server_port}.")).to_be_visible()
    return tab


def test_the_first_screen_offers_four_ways_in_and_examples_have_pictures(tab):
    assert tab.page.locator(".welcome .row button").all_inner_texts() == [
        "Find a city",
        "Choose files",
        "Blank sheet",
        "Examples",
    ]
    assert not any("cities" in url for url in tab.requests)
    tab.press("Examples").page.wait_for_function("() => [...document.images].filter(i => i.naturalWidth).length > 4")
    tab.key("Escape")


def test_one_request_on_the_button_gives_a_map_and_its_reply_is_kept(tab, mock):
    choose(tab, mock, "大阪", (200, REPLY)).page.get_by_label("Tram and light rail").uncheck()
    tab.page.get_by_label("Lines that reach").fill("10")
    assert mock.asked == []
    drawn = tab.press("Get the map").map
    [(query, origin)] = mock.asked
    assert '"^(subway|monorail)$"' in query and "(34.649,135.446,34.739,135.556)" in query and origin in tab.site.url
    assert (drawn["title"], drawn["lines"][0]["color"], drawn["water"][0]["name"]) == ("Osaka", "#e5171f", "土佐堀川")
    assert "OpenStreetMap contributors" in drawn["credit"] and drawn["nodes"][0]["second_name"] == "Umeda"
    tab.from_menu("Find a city")
    tab.page.get_by_role("button", name="Use the reply of").click()
    expect(tab.page.locator("dialog")).to_be_hidden()
    assert tab.settle().map == drawn and len(mock.asked) == 1


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        ((429, b""), "is busy"),
        ((504, b""), "is busy"),
        ((406, b""), "refused the request (HTTP 406)"),
        ((200, REPLY | {"remark": "runtime error: Query timed out"}), "cut short"),
        ((200, json.dumps(REPLY).encode()[:-40]), "cut short"),
        ((200, {"elements": []}), "no such routes"),
        ((200, {"elements": [], "remark": "runtime error: Query run out of memory"}), "too much"),
        ((200, "large"), "too much"),
        ((0, b""), "could not be reached"),
    ],
    ids=["busy", "gateway", "refused", "timed out", "cut", "empty", "memory", "large", "offline"],
)
def test_a_failure_is_explained_beside_the_query_and_the_map_stays(tab, mock, reply, words):
    before = tab.address
    choose(tab, mock, "münchen", (200, b" " * 70_000_000) if reply[1] == "large" else reply).press(
        "Get the map", state="error"
    )
    expect(tab.page.locator("dialog .warning")).to_contain_text(words)
    assert tab.address == before and tab.page.get_by_role("button", name="Use the reply of").count() == 0
    assert tab.page.get_by_label("run this query elsewhere").input_value().startswith("[out:json]")


def test_a_real_town_s_buses(tab, mock, shared):
    files = sorted((shared / "data/real/osm-esteli").iterdir())
    parts = [part for file in files for part in ElementTree.parse(file).getroot() if part.get("id")]
    reply = {"elements": list(map(from_xml, parts))}
    expected = rosenzu.read(InputFile("reply.json", json.dumps(reply).encode()))
    assert len(choose(tab, mock, "esteli", (200, reply)).press("Get the map").names) == len(expected.stations) > 20


def test_a_site_without_a_server_offers_no_city(new_visit, site):
    site.rewrite = lambda path, content: content.replace(DEFAULT_SERVER + b"/api/interpreter", b"")
    visit = new_visit().go(state=None)
    expect(visit.button("Blank sheet")).to_be_visible()
    assert visit.page.get_by_text("Find a city").count() == 0
