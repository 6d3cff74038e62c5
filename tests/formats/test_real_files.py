"""Files as their owners keep them."""

import json

import pytest

from rosenzu.formats import load
from rosenzu.model.groups import parts_of

STATIONS_AND_LINES = {
    "uozu": (188, 8),
    "maidohaya": (56, 2),
    "cairns": (274, 22),
    "riyadh": (87, 6),
    "ekidata-metro": (144, 9),
    "n02-metro": (151, 10),
    "nyc-opendata": (439, 23),
    "delhi": (260, 13),
    "sg": (181, 9),
    "tube-xlsx": (270, 11),
    "osm-costarica": (32, 3),
    "osm-esteli": (156, 5),
    "osm-tiny-world": (8, 3),
}


@pytest.mark.parametrize("folder", STATIONS_AND_LINES)
def test_each_is_one_network(shared, folder):
    imported = load(shared / "data/real" / folder)
    network = imported.network
    assert (len(network.stations), len(network.lines)) == STATIONS_AND_LINES[folder]
    assert len(parts_of(network.node, network.links())) == 1
    assert imported.warnings == ()
    assert any(edge.forward_only or edge.backward_only for edge in network.edges) or folder != "maidohaya"


def test_london_stations_are_on_the_lines_that_they_list(shared):
    network = load(shared / "data/real/tfl").network
    listed = {}
    for feature in json.loads((shared / "data/real/tfl/tfl_stations.json").read_bytes())["features"]:
        name = feature["properties"]["name"].partition(" (")[0]
        listed.setdefault(name, set()).update(line["name"] for line in feature["properties"]["lines"])
    for station in network.stations:
        lines = {line for index in network.incident[station.id] for line in network.edges[index].lines}
        assert lines - set(station.skipped_by) <= listed[station.name.partition(" (")[0]]
