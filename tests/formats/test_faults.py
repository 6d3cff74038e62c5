"""Small invented files as people keep them, each with its right answer."""

import json
from pathlib import Path

import pytest

import rosenzu
from rosenzu.formats import encode, load, losses
from support.formats import hops, noted, read, refusal, unordered

FAULTS = Path(__file__).with_name("faults")
EKIDATA = "05-station-per-line/station.csv 05-station-per-line/line.csv 05-station-per-line/"
CROSS = {"Red": "Alder Birch Cedar Dogwood", "Blue": "Elm Birch Fir"}
THREE = {"Red": "Alder Birch Cedar"}
MARKET = {"Red": "Alder Market Birch", "Blue": "Cedar Market Dogwood"}
FIVE = {"Red": "A B C D E"}
HALVES = {"Red": "A B C", "Blue": "C D E"}
LINES = {
    "01-no-positions/stops.csv": CROSS,
    "01-no-positions/edges.csv": CROSS,
    "02-route-variants": {"丘ルート": "Alder Birch Cedar Dogwood Elm", "Shore": "Fir Cedar Gorse"},
    "04-opposite-stops": {"1": "Alder_Terminus Mill_Rd_N2 Mill_Rd_N3 Mill_Rd_N4 Quay"},
    EKIDATA + "join.csv": {"霧凪線": "朝霧 中原台 夕凪", "雲星線": "北雲 中原台 南星"},
    EKIDATA + "join-dangling.csv": {"霧凪線": "朝霧 中原台 夕凪", "雲星線": "北雲 中原台 南星"},
    "06-stations-as-segments.geojson": {"霧凪線": "朝霧 中原台 夕凪"},
    "07-one-spot-two-names.geojson": MARKET,
    "07-near-no-walk": {"1": "Alder Market Birch", "2": "Cedar Market_Metro Dogwood"},
    "08-hyphen-line-lists.geojson": {"A": "Alder Birch Cedar Dogwood Elm", "C": "Fir Birch Cedar Dogwood Gorse"},
    "09-name-in-STOP.geojson": THREE,
    "10-entrances.geojson": THREE,
    "11-distance-order.csv": CROSS,
    "12-prefixed-lat-lon.csv": THREE,
    "13-unknown-line-voids-list.geojson": {
        "Red": "Alder Market Birch",
        "Green": "Birch Elm",
        "Shuttle": "Cedar Dogwood",
    },
    "14-platform-lines.geojson": MARKET,
    "17-transit-map-lon-lat.json": {"Red": "South_End Birch Cedar North_End"},
    "18-nested-lines.json": {"1号线": "柳桥 东湖 云台"},
    "18-stations-and-lines.json": THREE,
    "18-graph.dot": {"Red": "Alder Birch Cedar", "Blue": "Elm Birch Fir"},
    "19-parents-per-kerb": {"1": "Alder Library Quay"},
    "20-shapefile": THREE,
    "22-mistyped-line.csv": {"Red": "Airport Central Harbour_Gate", "Blue": "North_Park Central Old_Mill"},
    "osm-platform-only-stop.json": FIVE,
    "osm-name-on-platform.json": FIVE,
    "osm-whole-world.json": {"1": "A B C D E"},
    "osm-v1-untagged.json": FIVE,
    "osm-route-railway.json": {"RE3": "A B C D E"},
    "osm-bus-stops.json": {"Line 1": "A B C D E"},
    "osm-stop-area-group.json": FIVE | {"Blue": "Other North"},
    "osm-out-center.osm": FIVE,
    "osm-multipolygon-platform.json": FIVE,
    "kml-arcgis.kml": FIVE,
    "kml-gx-track.kml": HALVES,
    "kml-linear-ring.kml": {"Red": "A B C", "Loop": "C D E C"},
    "kml-inner-link.kmz": FIVE,
    "geojson-n02-track.geojson geojson-n02-stations.geojson": {"本線": "A B C D E"},
    "geojson-from-to.geojson": HALVES,
    "rmp-badges.json": {"山手線": "A B", "East-West Line": "B C", "Wenhu": "C D", "1": "D E"},
    "gtfs-flex-only.zip gtfs-rail.zip": {"Red": "A C D E"},
    "xlsx-unused-formula.xlsx": FIVE,
    "xlsx-float-name.xlsx": {"1.1": "A B C D E"},
    "xlsx-embedded.xlsx": FIVE,
    "loom-repeated-point.geojson": FIVE,
    "loom-open-end.geojson": {"Red": "A B C D E *"},
}


def opened(names, **options):
    return load(*(FAULTS / name for name in names.split()), **options)


@pytest.mark.parametrize("case", LINES)
def test_each_line_calls_where_it_should(case):
    expected = {}
    for line, stops in sorted(LINES[case].items()):
        names = [name.replace("_", " ") for name in stops.split()]
        for pair in zip(names, names[1:]):
            expected.setdefault("-".join(sorted(pair)), []).append(line)
    imported = opened(case)
    assert hops(imported.network) == {hop: " ".join(lines) for hop, lines in expected.items()}
    names = {name for stops in LINES[case].values() for name in stops.split()} - {"*"}
    assert len(imported.network.stations) == len(names) + case.startswith("14")
    assert imported.warnings == ()


@pytest.mark.parametrize(
    ("case", "colors"),
    [
        (EKIDATA + "join.csv", ["#dd2222", "#2222dd"]),
        ("03-one-colour", ["#d9222a", "#0a78c2", "#149a4a"]),
        ("15-colour-names.csv", ["#f28518", "#149a4a", "#0a78c2"]),
        ("18-nested-lines.json", ["#dd2222"]),
        ("kml-highlight-first.kml", ["#cc0000"]),
        ("osm-whole-world.json", ["#123456"]),
        ("rmp-london-rail.json", ["#8cc63e", "#d28db0"]),
    ],
)
def test_colors(case, colors):
    assert [line.color for line in opened(case).network.lines] == colors


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ("03-one-colour", "colours of their own"),
        (EKIDATA + "join-dangling.csv", "Skipped connections"),
        ("10-entrances.geojson", "entrances and other points that are no stations (6)"),
        ("11-distance-order.csv", "by the distance column"),
        ("21-sorted-by-name.csv", "not in running order"),
        ("22-mistyped-line.csv", "Red. as Red"),
        ("osm-documented-query.json", "node/3"),
        ("gtfs-flex-only.zip gtfs-rail.zip", "only on-demand zones"),
        ("xlsx-error-cell.xlsx", "row 4, column 5"),
    ],
)
def test_what_was_guessed_or_skipped_is_noted(case, words):
    assert noted(opened(case), words)


@pytest.mark.parametrize("case", ["07-near-no-walk", "14-platform-lines.geojson", "osm-stop-area-group.json"])
def test_a_walk_links_the_two_lines(case):
    assert len(opened(case).network.transfers) == 1


@pytest.mark.parametrize(
    ("case", "station", "second_name"),
    [
        ("osm-stop-area-name-en.json", "A", "A-en"),
        ("gtfs-translations-english.zip", "A", "Airport"),
        ("xlsx-error-cell.xlsx", "C", ""),
    ],
)
def test_second_names(case, station, second_name):
    assert [node.second_name for node in opened(case).network.nodes if node.name == station] == [second_name]


def test_rows_sorted_by_name_become_six_plain_lines():
    network = opened("21-sorted-by-name.csv").network
    degrees = sorted(len(edges) for edges in network.incident.values())
    assert degrees == [1] * 12 + [2] * 132 + [12]
    assert max(abs(complex(*a) - complex(*b)) for a, b in map(network.path, network.edges)) < 0.02


def test_a_badge_takes_the_code_in_brackets():
    assert ">C</text>" in rosenzu.render(opened("16-badge-bracket.csv").network)


def test_longitudes_and_latitudes_are_north_up():
    assert opened("17-transit-map-lon-lat.json").network.space == "wgs84"


def test_a_reply_that_overpass_cut_short_is_refused():
    assert "Overpass stopped before the end" in refusal(FAULTS / "osm-timeout.osm")


def test_gtfs_route_types_credits_and_order():
    assert [line.name for line in opened("gtfs-modes-109.zip", modes=["109"]).network.lines] == ["S1"]
    assert "OpenStreetMap contributors" in opened("gtfs-attributions.zip").network.credit
    assert [line.name for line in opened("gtfs-sort-order.zip").network.lines] == ["First", "Second"]


def test_loops_and_parallel_edges_are_written_so_that_loom_keeps_them():
    network = opened("loom-parallel-edges.json").network
    written = encode(network, "loom")
    ends = [
        (p["from"], p["to"]) for feature in json.loads(written)["features"] if "from" in (p := feature["properties"])
    ]
    assert len({frozenset(pair) for pair in ends if pair[0] != pair[1]}) == len(ends)
    assert unordered(read(written)) == unordered(network)
    assert losses(network, "loom") == []
    assert "drop walks (1)" in losses(opened("07-near-no-walk").network, "loom")[0]
