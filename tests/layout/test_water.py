"""Rivers, coasts and lakes: read beside a network, laid on its map, and kept through edits."""

import json
import math
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest

import rosenzu
from rosenzu import InputError, InputFile, edits
from support.banks import assert_same_banks, bridges
from support.page_samples import TOWN

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
TABLE = InputFile(TOWN[0], TOWN[1].encode())
RIVER = [[134.99, 35.018], [135.012, 35.014], [135.017, 35.006], [135.03, 35.008], [135.05, 35.0]]
LAKE = [[135.026, 35.024], [135.034, 35.024], [135.034, 35.029], [135.026, 35.029], [135.026, 35.024]]


def water_file(points, kind="LineString", **tags):
    geometry = {"type": kind, "coordinates": [points] if kind == "Polygon" else points}
    features = [{"type": "Feature", "properties": tags, "geometry": geometry}]
    return InputFile("water.geojson", json.dumps({"type": "FeatureCollection", "features": features}).encode())


@pytest.fixture(scope="module")
def town():
    return rosenzu.read(TABLE, water_file(RIVER, waterway="river", name="<Wye>"))


@pytest.mark.parametrize("options", [{}, {"sheet": "none"}, {"style": "orthogonal"}, {"rotate": 90}])
def test_a_river_crosses_the_same_hops_and_runs_off_the_sheet(town, options):
    drawn = rosenzu.draw(town, **options)
    assert_same_banks(drawn, town)
    assert len(bridges(drawn, drawn.water[0])) == 2
    left, top, right, bottom = drawn.bounds()
    assert not any(
        left <= x <= right and top <= y <= bottom for x, y in drawn.water[0].points[:: len(drawn.water[0].points) - 1]
    )
    assert "<Wye>" in ElementTree.fromstring(rosenzu.render(drawn)).find("{*}g[@id='water-names']").itertext()


def test_water_without_tags_needs_the_flag():
    assert [water.kind for water in rosenzu.read(TABLE, water=[water_file(RIVER)]).water] == ["river"]
    with pytest.raises(InputError, match="only water"):
        rosenzu.read(water_file(RIVER, waterway="river"))


def test_a_lake_stays_closed_and_clear_of_the_track():
    drawn = rosenzu.draw(rosenzu.read(TABLE, water_file(LAKE, "Polygon", natural="water")))
    [lake] = drawn.water
    assert lake.kind == "lake" and lake.points[0] == lake.points[-1] and not bridges(drawn, lake)


def test_a_river_follows_edits_and_updates(town):
    drawn = rosenzu.draw(town)
    assert edits.rename_station(drawn, "Airport", "Field").water == drawn.water
    park = drawn.node["Park"]
    assert_same_banks(edits.move_station(drawn, "Park", (park.x + 0.6, park.y - 0.4)), town)
    assert_same_banks(rosenzu.draw(replace(town, water=()), like=drawn), town)
    assert_same_banks(rosenzu.refit(drawn, sheet="strip"), town)
    assert edits.remove_water(edits.rename_water(drawn, 0, "Usk"), 0).water == ()


@pytest.mark.parametrize(
    "points",
    [
        [[x + 20, y] for x, y in RIVER],
        [[135.0, 35.0], [135.04, 35.03], [135.04, 35.0], [135.0, 35.03], [135.02, 34.99]],
        [[134.99 + step / 1e6, 35.015 + 1e-5 * math.sin(step)] for step in range(60_000)],
    ],
    ids=["far away", "self-crossing", "many points"],
)
def test_bad_water_leaves_the_network_drawn(points):
    imported = rosenzu.load(TABLE, water_file(points, waterway="river"))
    drawn = rosenzu.draw(imported.network)
    assert len(drawn.stations) == 9 and all(len(water.points) < 40 for water in drawn.water)
    assert imported.network.water or "nowhere near" in imported.warnings[0]


@pytest.mark.parametrize("preset", ["standard", "tube"])
def test_a_tributary_finds_its_way_between_close_tracks(preset):
    kyoto = rosenzu.with_preset(rosenzu.read(EXAMPLES / "kyoto.json"), preset)
    assert_same_banks(rosenzu.draw(kyoto), kyoto)


@pytest.mark.parametrize("city", ["berlin", "wien"])
def test_real_rivers(shared, city):
    network = rosenzu.read(shared / f"data/networks/{city}.geojson", shared / f"data/water/{city}.geojson")
    assert_same_banks(rosenzu.draw(network), network)
