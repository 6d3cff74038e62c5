"""The drawn map as Chromium sees it, and as librsvg does."""

import base64
import json
import shutil
import statistics
import subprocess
from dataclasses import replace

import pytest

import rosenzu
from rosenzu import Look, Transfer
from rosenzu.model.hops import EdgePaths, find_hops
from support.drawings import Drawing, column, map_of, row
from support.sheet import score
from support.sketches import drawn_evenly
from support.validity import assert_valid

CITIES = ["nagoya", "osaka", "freiburg", "wien", "chicago", "berlin", "sydney", "stuttgart", "tokyo", "london", "paris"]
NAMES = [
    "Площадь Революции",
    "Σύνταγμα",
    "天王寺・阿部野橋",
    "人民广场",
    "동대문역사문화공원",
    "محطة الشهداء",
    "شمس الشرق",
    "תחנה מרכזית",
    "สยามสแควร์",
    "राजीव चौक",
    "சென்னை சென்ட்ரல்",
    "Bến Thành Ờ",
    "ავლაბარი",
    "Երիտասարդական",
    "ｼﾝｼﾞｭｸ",
    "Zoo 🦒",
]
# The corners of each name's own box, turned and scaled into the sheet's coordinates.
TEXT_BOXES = """() => {
  const toSheet = document.querySelector("svg").getScreenCTM().inverse();
  return [...document.querySelectorAll("text[data-station]")].map((text) => {
    const { x, y, width, height } = text.getBBox();
    const { a, b, c, d, e, f } = toSheet.multiply(text.getScreenCTM());
    const corners = [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
    const points = corners.map(([x, y]) => [a * x + c * y + e, b * x + d * y + f]);
    return [text.dataset.station, points];
  });
}"""
# The share of inked cells in which two pictures differ, after blurring away their antialiasing.
DIFFERENCE = """async (sources) => {
  const [one, other] = await Promise.all(sources.map(async (source) => {
    const image = new Image();
    image.src = `data:image/png;base64,${source}`;
    await image.decode();
    const context = new OffscreenCanvas(image.width / 6, image.height / 6).getContext("2d");
    context.imageSmoothingQuality = "high";
    context.drawImage(image, 0, 0, image.width / 6, image.height / 6);
    return context.getImageData(0, 0, context.canvas.width, context.canvas.height).data;
  }));
  const inked = one.filter((value, index) => Math.abs(value - one[index % 4]) > 30).length;
  return one.filter((value, index) => Math.abs(value - other[index]) > 60).length / inked;
}"""


@pytest.fixture
def page(browser):
    with browser.new_context(device_scale_factor=2) as context:
        yield context.new_page()


def shown(page, network):
    """Return the drawing with the browser's text boxes."""
    drawing = Drawing(network)
    page.set_content(f'<body style="margin: 0">{drawing.svg}')
    drawing.boxes = {id: [complex(*point) for point in points] for id, points in page.evaluate(TEXT_BOXES)}
    return drawing


def many_scripts(**fields):
    """Two close lines and a level one, so that names must wrap, slant and be condensed."""
    routes = {
        "خط ١": column(8),
        "2号线": column(8, x=1.3),
        "3": row(9, y=9),
        "4": [(1.3, 5), (1.3, 6), (1.3, 7), (3, 9)],
    }
    stops = dict.fromkeys(stop for route in routes.values() for stop in route)
    names = [*NAMES, "Kettenbrückengasse (Nord)"] * 2
    nodes = {
        stop: {"name": name, "second_name": names[n + 5] * (n % 4 == 0)}
        for n, (stop, name) in enumerate(zip(stops, names))
    }
    return map_of(routes, nodes, title="路線図 & map", credit="© Us", transfers=(Transfer("0,7", "0,9"),), **fields)


def test_the_cities_are_those_of_the_comparison(shared):
    assert set(CITIES) == set(json.loads((shared / "data" / "loom-scores.json").read_text()))


@pytest.mark.parametrize("city", CITIES)
def test_every_name_is_there_clear_and_legible(page, shared, city):
    network = drawn_evenly(rosenzu.read(next((shared / "data" / "networks").glob(f"{city}.*"))))
    drawing = shown(page, network)
    assert {id: drawing.text(id).split() for id in drawing.boxes} == {n.id: n.name.split() for n in network.stations}
    assert drawing.faults() == []
    assert drawing.strays() == []
    hop = drawing.scale * statistics.median(hop.length for hop in find_hops(EdgePaths(network)).values())
    assert min(float(name.get("font-size")) for name in drawing.names.values()) >= 0.25 * hop
    assert statistics.fmean(box[0].imag == pytest.approx(box[1].imag) for box in drawing.boxes.values()) >= 0.7


def test_the_browser_never_needs_more_room_than_was_kept(page):
    network = map_of({"A": column(len(NAMES))}, {(0, y): {"name": name} for y, name in enumerate(NAMES)})
    kept, measured = Drawing(network).boxes, shown(page, network).boxes
    for id, box in measured.items():
        assert abs(box[1] - box[0]) <= abs(kept[id][1] - kept[id][0]) + 1, network.node[id].name


def test_names_in_many_scripts_stay_clear_when_crowded(page):
    drawing = shown(page, many_scripts())
    assert drawing.faults() == []
    assert drawing.strays() == []


@pytest.mark.parametrize("name", ["محطة الشهداء!", "תחנה 2!"])
@pytest.mark.parametrize("side", ["e", "w"])
def test_arabic_and_hebrew_read_from_the_right(page, name, side):
    drawing = shown(page, map_of({"A": column(3)}, {(0, 1): {"name": name, "label_side": side}}))
    first, last = page.eval_on_selector(
        '[data-station="0,1"]', "text => [0, text.getNumberOfChars() - 1].map((n) => text.getExtentOfChar(n).x)"
    )
    assert first > last
    assert all((corner.real > drawing.at((0, 1)).real) == (side == "e") for corner in drawing.boxes["0,1"])


@pytest.mark.skipif(not shutil.which("rsvg-convert"), reason="rsvg-convert is not installed")
@pytest.mark.parametrize("theme", ["light", "dark", "mono"])
def test_chromium_and_librsvg_draw_the_same_picture(page, theme):
    network = many_scripts(look=Look(theme=theme))
    # The two choose different fallback fonts for some scripts, so only Latin, Greek, Cyrillic and CJK are compared.
    names = [*NAMES[:4], "Kettenbrückengasse (Nord)", "Schwanthalerhöhe", "Tottenham Court Road"] * 4
    nodes = [
        replace(node, name=name, second_name="Second" * bool(node.second_name))
        for node, name in zip(network.nodes, names)
    ]
    nodes[3] = replace(nodes[3], name="Paddington (Nord)", second_name="", label_side="e")  # too wide for its gap
    drawing = shown(page, replace(network, nodes=tuple(nodes)))
    ours = page.locator("svg").screenshot()
    theirs = subprocess.run(
        ["rsvg-convert", "-z", "2"], input=drawing.svg.encode(), capture_output=True, check=True
    ).stdout
    assert "scale(" in drawing.svg and "rotate(" in drawing.svg
    assert page.evaluate(DIFFERENCE, [base64.b64encode(png).decode() for png in (ours, theirs)]) < 0.01


@pytest.mark.parametrize("city", ["london", "wien", "osaka", "glasgow", "toronto"])
def test_a_sheet_gives_larger_type_and_hardly_a_flaw(page, shared, city, tmp_path):
    source = rosenzu.read(next((shared / "data").glob(f"*networks/{city}.*")))
    network = rosenzu.draw(source)
    rosenzu.write(network, tmp_path / "map.svg")
    figures, before = (
        score(page, tmp_path / "map.svg"),
        json.loads((shared / "data/sheet-scores.json").read_text())[city],
    )
    assert_valid(network, source)
    assert figures["points_on_a3"] >= max(8, 1.15 * before["points_on_a3"])
    assert (figures["names"], figures["overlapping"], figures["on_track"]) == (before["names"], 0, 0)
    assert figures["flaws"] <= figures["names"] / 100 and figures["line_width"] >= 0.3


def test_names_in_many_scripts_stay_clear_on_a_sheet(page):
    drawing = shown(page, rosenzu.draw(many_scripts()))
    assert drawing.faults() == [] and drawing.strays() == []
