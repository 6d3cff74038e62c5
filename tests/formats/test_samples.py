"""Other people's files."""

from collections import Counter
from functools import cache

import pytest

from rosenzu.formats import WRITABLE_FORMATS, encode, load
from support import judge
from support.formats import hops, read, refusal, unordered

STATIONS = {
    "gtfs/bart.zip": 48,
    "gtfs/busan-metro.zip": 108,
    "gtfs/kobe-subway.zip": 26,
    "gtfs/sample-feed.zip": 9,
    "other/washington-*": 91,
    "other/london.*": 302,
    "other/paris-routes.geojson": 321,
    "other/osaka-romanised.csv": 109,
    "other/transit-map-berlin.json": 169,
    "other/transit-map-wien.json": 98,
    "drawn/rmp-shanghai.json": 419,
    "drawn/rmp-hongkong.json": 99,
    "drawn/rmp-tutorial.json": 38,
    "drawn/d3-london-tube.json": 33,
    "drawn/d3-pubs.json": 79,
}


@pytest.fixture(scope="module")
def sample(shared):
    return cache(lambda pattern: load(*sorted((shared / "data").glob(pattern))).network)


@pytest.mark.parametrize("pattern", STATIONS)
def test_station_counts_and_round_trips(sample, pattern):
    network = sample(pattern)
    assert len(network.stations) == STATIONS[pattern]
    for format in WRITABLE_FORMATS:
        assert unordered(read(encode(network, format))) == unordered(network)


def test_clean_files_are_the_graphs_that_the_judge_reads(shared):
    for path in [
        path for pattern in ("networks/*", "schematic/*", "paper/*.csv") for path in shared.glob(f"data/{pattern}")
    ]:
        imported, expected = load(path), judge.read(path)
        assert {node.id for node in imported.network.stations} == set(expected.stations)
        assert Counter(
            (frozenset((e.source, e.target)), frozenset(e.lines)) for e in imported.network.edges
        ) == Counter((frozenset((e.a, e.b)), e.lines) for e in expected.edges)
        assert imported.notes == ()


@pytest.mark.parametrize(
    "pattern", ["schematic/berlin-octilinear.json", "drawn/rmp-hongkong.json", "drawn/d3-pubs.json"]
)
def test_a_schematic_map_written_for_loom_has_no_overlap_and_loses_nothing(sample, pattern, tmp_path):
    for name, format in (("map.geojson", "loom"), ("map.json", "native")):
        (tmp_path / name).write_bytes(encode(sample(pattern), format))
    written, source = judge.read(tmp_path / "map.geojson"), judge.read(tmp_path / "map.json")
    assert judge.judge(written, source)["faults"] == judge.judge(source)["faults"]
    assert judge.judge(source)["overlaps"] == 0


def test_new_york_keeps_namesakes_apart_and_expresses_on_the_local_track(sample):
    network = sample("gtfs/nyc-subway.zip")
    assert Counter(node.name for node in network.stations)["23 St"] == 5
    assert hops(network)["72 St-79 St"] == "1 2 3"
    assert {node.skipped_by for node in network.stations if node.name == "18 St"} == {("2", "3")}


def test_washington_is_the_network_that_riders_know(sample):
    network = sample("other/washington-*")
    assert len(network.edges) == 93
    assert hops(network)["L'Enfant Plaza-Pentagon"] == "yellow"


def test_tracks_without_stations_say_what_is_missing(shared):
    assert "tracks but no stations" in refusal(shared / "data/other/osaka-tracks-only.geojson")
