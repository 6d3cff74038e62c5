import math

import pytest

from rosenzu.formats import load
from rosenzu.geometry import mercator
from support.formats import degrees, file, hops, noted, read, refusal, skips, zipped


def track(*points, **properties):
    geometry = {"type": "LineString", "coordinates": [degrees(*point) for point in points]}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def station(name, x, y, **properties):
    geometry = {"type": "Point", "coordinates": degrees(x, y)}
    return {"type": "Feature", "geometry": geometry, "properties": {"NAME": name, **properties}}


def collection(*features):
    return {"type": "FeatureCollection", "features": list(features)}


BESIDE = [station("C", 2, 0.06), station("A", 0, -0.08), station("D", 3.1, 0.02), station("B", 1, 0.05)]
ROW = {"A-B": "L", "B-C": "L", "C-D": "L"}


@pytest.mark.parametrize(
    "pieces",
    [
        [[(0, 0), (3, 0)]],
        [[(3, 0), (1.5, 0)], [(0, 0), (1.5, 0)]],
        [[(0, 0), (1.4, 0)], [(1.6, 0), (3, 0)]],
        [[(0, 0), (1.7, 0)], [(1.3, 0.01), (3, 0)]],
        [[(0, 0), (3, 0)], [(3, 0.02), (0, 0.02)]],
        [[(0, 0), (3, 0)], [(0, 0), (3, 0)], [(0.5, 0), (2.5, 0)]],
        [[(0, 0), (3, 0), (3, 0.02), (0, 0.02)]],
    ],
    ids=["whole", "pieces", "gap", "overshoot", "double track", "repeated", "out and back"],
)
def test_stations_beside_a_track_follow_each_other(pieces):
    assert hops(read(collection(*(track(*piece, name="L") for piece in pieces), *BESIDE))) == ROW


def test_tracks_and_stations_come_in_two_files_or_with_a_table():
    tracks = file(collection(track((0, 0), (3, 0), line="L")), "tracks")
    table = "name,lon,lat\n" + "".join("{},{},{}\n".format(name, *degrees(x, 0)) for x, name in enumerate("ABCD"))
    assert hops(load(file(collection(*BESIDE)), tracks).network) == hops(load(tracks, file(table)).network) == ROW


def test_a_fork_joins_both_branches_to_the_trunk_though_a_branch_station_is_nearer():
    tracks = track((0, 0), (2, 0), (3, 0), name="L"), track((1.6, 0), (2.2, 0.6), (2.2, 1.5), name="L")
    stations = station("A", 0, 0), station("B", 2, 0), station("C", 3, 0), station("F", 2.2, 1.5)
    assert hops(read(collection(*tracks, *stations))) == {"A-B": "L", "B-C": "L", "A-F": "L"}


def test_a_turning_loop_on_the_trunk_does_not_join_one_branch_to_the_other():
    up, down = (track((0, 0), (1, 0), (2, 0), (3, y / 3), (4, y), name="L") for y in (1, -1))
    loop = track((1, 0), (0.8, 0.05), (0.7, 0.2), (0.9, 0.2), (1.05, 0.05), (1.5, 0), (2, 0), name="L")
    stations = station("A", 0, 0), station("B", 4, 1), station("C", 4, -1)
    assert hops(read(collection(up, down, loop, *stations))) == {"A-B": "L", "A-C": "L"}


def test_a_ring_closes():
    circle = [(math.cos(step * math.pi / 20), math.sin(step * math.pi / 20)) for step in range(40)]
    stations = [station(name, *circle[10 * index + 5]) for index, name in enumerate("ABCD")]
    assert hops(read(collection(track(*circle, circle[0], name="L"), *stations))) == ROW | {"A-D": "L"}


def test_a_crossing_line_calls_at_an_interchange_but_not_at_its_neighbours_station():
    tracks = track((0, 0), (3, 0), name="L"), track((1.09, -1), (1.09, 1), name="M")
    stations = [*BESIDE, station("N", 1.09, 1), station("S", 1.09, -1)]
    assert hops(read(collection(*tracks, *stations))) == ROW | {"B-N": "M", "B-S": "M"}
    assert hops(read(collection(*tracks, *stations, station("Own", 1.09, -0.11)))) == ROW | {"N-Own": "M", "Own-S": "M"}


def test_lists_of_lines_on_tracks_and_stations():
    shared = track((0, 0), (2, 0), routes=[{"route_name": "Local", "ref": "L", "route_color": "#123456"}, "Express"])
    stations = station("A", 0, 0, lines=["L", "Express"]), station("B", 1, 0, LINE="local line"), station("C", 2, 0)
    network = read(collection(shared, *stations))
    assert hops(network) == {"A-B": "Express Local", "B-C": "Express Local"}
    assert skips(network) == {"B": ["Express"]}
    assert network.line["Local"].color == "#123456"


@pytest.mark.parametrize(
    ("first", "second", "lines"),
    [
        ({"name": "Red"}, {"name": "Red - peak hours"}, ["Red"]),
        ({"name": "Line 2: A to B"}, {"name": "Line 2: extension"}, ["Line 2"]),
        ({"name": "Metro - Red"}, {"name": "Metro - Blue"}, ["Metro - Blue", "Metro - Red"]),
        ({"route": "tram", "ref": "4", "name": "Out"}, {"route": "tram", "ref": "4", "name": "Back"}, ["4"]),
        ({}, {}, ["Line 1"]),
        ({"stroke": "#f00"}, {"stroke": "#00f"}, ["Line 1", "Line 2"]),
    ],
)
def test_which_tracks_are_one_line(first, second, lines):
    network = read(collection(track((0, 0), (2, 0), **first), track((2, 0), (3, 0), **second), *BESIDE))
    assert [line.name for line in network.lines] == lines


def test_what_is_left_out_is_listed():
    extras = station("Museum", 1, 5), station("Exit", 1, 0, railway="subway_entrance"), track((9, 9), (9, 8), name="Z")
    imported = load(file(collection(track((0, 0), (3, 0), name="L"), *BESIDE, *extras)))
    assert hops(imported.network) == ROW
    assert all(noted(imported, word) for word in ("Museum", "entrances", "Z"))


def test_missing_swapped_and_projected_coordinates_are_explained():
    line = track((0, 0), (3, 0), name="L")
    assert "tracks but no stations. Add a named point" in refusal(collection(line))
    assert "stations but no tracks" in refusal(collection(*BESIDE))

    def moved(feature, move):
        kind, at = feature["geometry"].values()
        return feature | {
            "geometry": {"type": kind, "coordinates": move(*at) if kind == "Point" else [move(*p) for p in at]}
        }

    assert "swapped" in refusal(collection(line, *(moved(stop, lambda x, y: (y, x)) for stop in BESIDE)))
    assert "feature 1: latitude 135" in refusal(collection(moved(line, lambda x, y: (35, 135))))
    projected = collection(*(moved(feature, lambda x, y: mercator(x, -y)) for feature in (line, *BESIDE)))
    assert "WGS 84" in refusal(projected)
    assert hops(read(projected | {"crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}})) == ROW
    assert (
        hops(read(collection(*(moved(f, lambda x, y: ((x + 329.99) % 360 - 180, y)) for f in (line, *BESIDE))))) == ROW
    )


def test_kmz_with_folders_and_style_maps():
    kml = """<?xml version="1.0" encoding="ISO-8859-1"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>
    <Style id="plain"><LineStyle><color>ff332211</color></LineStyle></Style>
    <StyleMap id="pair"><Pair><key>normal</key><styleUrl>#plain</styleUrl></Pair></StyleMap>
    <Folder><name>Shuttle</name><Placemark><styleUrl>#pair</styleUrl><MultiGeometry>
      <LineString><coordinates>30,0,0
        30.01, 0, 0</coordinates></LineString></MultiGeometry></Placemark></Folder>
    <Placemark><name><![CDATA[Été & co]]></name><Point><coordinates>30,0</coordinates></Point></Placemark>
    <Placemark><ExtendedData><Data name="Station"><value>B</value></Data></ExtendedData>
      <Point><coordinates>30.01,0</coordinates></Point></Placemark></Document></kml>"""
    network = read(zipped({"doc.kml": kml.encode("latin-1"), "images/icon.png": b"\x89PNG"}))
    assert hops(network) == {"B-Été & co": "Shuttle"}
    assert network.lines[0].color == "#112233"


def node(id, x, y, **tags):
    return {"type": "node", "id": id, **dict(zip(("lon", "lat"), degrees(x, y))), "tags": tags}


def relation(id, members, **tags):
    entries = [{"type": kind, "ref": ref, "role": role} for kind, ref, role in members]
    return {"type": "relation", "id": id, "members": entries, "tags": tags}


def stops(*ids, role="stop"):
    return [("node", id, role) for id in ids]


NODES = [node(x + 1, x, 0, name=name, railway="station") for x, name in enumerate("ABCD")]
WAY = {"type": "way", "id": 7, "nodes": [1, 2, 3, 4], "tags": {"railway": "subway", "name": "L"}}


def test_overpass_directions_platforms_and_masters():
    back = [node(11, 0, 0.02, name="A", **{"name:en": "Ay"}), node(12, 1, 0.02), node(13, 2, 0.02), node(14, 3, 0.02)]
    elements = [
        relation(50, stops(1, 2, 3, 4) + stops(99, role="platform"), route="subway", name="Line: A => D"),
        relation(51, stops(14, 13, 12, 11, 98), route="subway", name="Line: D => A"),
        relation(52, [("relation", 50, ""), ("relation", 51, "")], type="route_master", ref="L", colour="teal"),
        relation(53, stops(1, 4), route="bus", ref="9"),
        *NODES,
        *back,
        {key: value for key, value in NODES[0].items() if key != "tags"},
    ]
    imported = load(file({"elements": elements}))
    assert hops(imported.network) == ROW
    assert (imported.network.lines[0].color, imported.network.nodes[0].second_name) == ("#008080", "Ay")
    assert "OpenStreetMap" in imported.network.credit
    assert noted(imported, "node/98")
    assert hops(read({"elements": elements}, modes=["bus"])) == {"A-D": "9"}


@pytest.mark.parametrize(
    "routes",
    [
        [],
        [relation(50, [("way", 7, "")], route="subway", ref="L")],
        [relation(50, [("way", 7, "forward"), *stops(3, 1, 4, 2)], route="subway", ref="L")],
    ],
    ids=["no route", "no stops", "stops in any order"],
)
def test_overpass_falls_back_on_the_track(routes):
    assert hops(read({"elements": [*NODES, WAY, *routes]})) == ROW


def test_overpass_without_members_says_how_to_ask():
    assert "out body" in refusal({"elements": [relation(50, stops(1, 2), route="subway", ref="L")]})
    assert "timed out" in refusal({"elements": [], "remark": "runtime error: Query timed out"})


def test_osm_xml():
    xml = """<osm version="0.6"><node id="1" lat="0" lon="30"><tag k="name" v="A"/></node>
    <node id="2" lat="0" lon="30.01"><tag k="name" v="B"/></node>
    <relation id="3"><member type="node" ref="1" role="stop"/><member type="node" ref="2" role="stop"/>
    <tag k="route" v="light_rail"/><tag k="ref" v="L"/></relation></osm>"""
    assert hops(read(xml)) == {"A-B": "L"}
