import random

import pytest

from rosenzu.formats import load
from support.formats import degrees, feed, file, files, hops, noted, refusal, skips, zipped

ROW = {name: (x, 0) for x, name in enumerate("ABCDE")}
LOCAL = {"A-B": "L", "B-C": "L", "C-D": "L", "D-E": "L"}


def imported(stops, trips, *, options=None, **extra):
    return load(*files(feed(stops, trips, **extra)), **(options or {}))


def network(stops, trips, **extra):
    return imported(stops, trips, **extra).network


def shape(name, *points):
    rows = [",".join(map(str, (name, number, *degrees(*point)))) for number, point in enumerate(points)]
    return ["shape_id,shape_pt_sequence,shape_pt_lon,shape_pt_lat", *rows]


def test_directions_short_workings_and_expresses_of_a_route_are_one_line():
    result = network(ROW, [("L", "A B C D E"), ("L", "E D C B A"), ("L", "B C D"), ("L", "A C E", 30)])
    assert hops(result) == LOCAL
    assert skips(result) == {}


def test_an_express_route_runs_along_the_local_track_without_stopping():
    result = imported(ROW, [("L", "A B C D E"), ("X", "A D E")])
    assert hops(result.network) == dict.fromkeys(LOCAL, "L X")
    assert skips(result.network) == {"B": ["X"], "C": ["X"]}
    assert noted(result, "local track", "X")


def test_an_express_follows_a_curve_and_several_local_lines():
    corner = {"A": (0, 0), "B": (1, 0), "C": (2, 0), "D": (3, 0.5), "E": (3, 1.5), "F": (3, 2.5)}
    assert "A-F" not in hops(network(corner, [("L", "A B C D E F"), ("X", "A F")]))
    assert hops(network(ROW, [("L", "A B C"), ("M", "C D E"), ("X", "A E")]))["C-D"] == "M X"


def test_branches_rings_and_short_cuts_stay():
    stops = ROW | {"F": (3, 1), "G": (1, 2)}
    assert hops(network(stops, [("L", "A B C D E", 50), ("L", "A B C F")])) == LOCAL | {"C-F": "L"}
    assert len(network(stops, [("L", "A B C G A")]).edges) == 4
    assert "A-C" in hops(network(stops, [("L", "A G C"), ("M", "A C")]))


def test_a_shape_says_whether_the_express_has_track_of_its_own():
    trips = [("L", "A B C D E"), ("X", "A E", 1, "s")]
    assert hops(network(ROW, trips, shapes=shape("s", (0, 0), (1, 0.6), (3, 0.6), (4, 0)))) == LOCAL | {"A-E": "X"}
    assert "A-E" not in hops(network(ROW, trips, shapes=shape("s", (0, 0), (2, 0.05), (4, 0))))
    broken = imported(ROW, trips, shapes=[*shape("s", (0, 0)), "s,1,east,0"])
    assert "A-E" not in hops(broken.network)
    assert noted(broken, "Did without shapes.txt", "line 3")


def test_rare_workings_are_left_to_the_lines_that_serve_the_stations():
    trips = [("L", "A B C D E", 40), ("X", "A C", 40), ("X", "A B C D E", 2)]
    result = imported(ROW, trips)
    assert hops(result.network) == LOCAL | {"A-B": "L X", "B-C": "L X"}
    assert skips(result.network) == {"B": ["X"]}
    assert noted(result, "rare workings", "X")
    frequent = ["trip_id,start_time,end_time,headway_secs", "t2-0,06:00:00,22:00:00,600"]
    daily = ["service_id,monday,tuesday,start_date,end_date", "s2,1,1,20240101,20241231"]
    for extra in ({"frequencies": frequent}, {"calendar": daily}):
        assert hops(network(ROW, trips, **extra))["D-E"] == "L X"


@pytest.mark.parametrize(
    ("routes", "back", "lines"),
    [
        ({"a": "Red,1,", "b": "Red,1,"}, "C B", ["Red"]),
        ({"a": "Red-N,1,ff0000", "b": "Red-S,1,ff0000"}, "C B", ["Red"]),
        ({"a": "A to C,1,", "b": "C to A,1,"}, "C B", ["A to C"]),
        ({"a": "1,1,", "b": "2,1,"}, "C B A", ["1"]),
        ({"a": "1,1,ff0000", "b": "2,1,ff0000"}, "A B C", ["1"]),
        ({"a": "1,1,ff0000", "b": "2,1,0000ff"}, "C B A", ["1", "2"]),
        ({"a": "1,1,ff0000", "b": "2,1,ff0000"}, "B C D", ["1", "2"]),
        ({"a": "S,1,", "b": "S,1,"}, "D E", ["S", "S"]),
    ],
)
def test_duplicate_routes_are_one_line(routes, back, lines):
    assert [line.name for line in network(ROW, [("a", "A B C"), ("b", back)], routes=routes).lines] == lines


def test_platforms_merge_by_parent_or_by_name_and_nearness_but_never_by_name_alone():
    stops = {
        "P": (0, 0, "Park"),
        "p1": (0, 0.01, "North side", "P"),
        "p2": (0, -0.01, "South side", "P"),
        "m1": (1, 0, "Mill Platform 1"),
        "m2": (1, 0.1, "Mill Station (Blue)"),
        "far": (5, 0, "Mill"),
    }
    result = network(stops, [("L", "p1 m1 far"), ("L", "far m2 p2")])
    assert [(node.id, node.name) for node in result.nodes] == [("P", "Park"), ("m1", "Mill"), ("far", "Mill")]
    assert len(result.edges) == 2


def test_declared_stations_merge_only_where_riders_can_change():
    stops = {"P": (0, 0, "23 St"), "Q": (0.2, 0, "23 St"), "A": (0, 1), "B": (0.2, 1)}
    stops |= {"p": (0, 0, "23 St", "P"), "q": (0.2, 0, "23 St", "Q")}
    trips = [("L", "p A"), ("M", "q B")]
    assert len(network(stops, trips).stations) == 4
    linked = network(
        stops, trips, transfers=["from_stop_id,to_stop_id,transfer_type", "p,q,2", "A,B,2", "B,A,2", "A,q,3"]
    )
    assert len(linked.stations) == 3
    assert [(walk.source, walk.target) for walk in linked.transfers] == [("A", "B")]


MODES = {"M": "M,401,", "T": "T,900,", "R": "R,109,", "B": "B,3,", "F": "F,4,"}


@pytest.mark.parametrize(
    ("options", "chosen"),
    [
        ({}, "MTR"),
        ({"modes": ["bus", "Subway"]}, "MB"),
        ({"modes": "tram,4"}, "TF"),
        ({"modes": ["all"]}, "MTRBF"),
        ({"routes": ["b", "T"]}, "TB"),
        ({"routes": "B,T", "modes": ["bus"]}, "B"),
    ],
)
def test_routes_are_chosen_by_mode_and_name(options, chosen):
    result = imported(ROW, [(route, "A B") for route in MODES], routes=MODES, options=options)
    assert "".join(result.network.line) == "".join(route.id for route in result.routes if route.selected) == chosen
    assert [route.mode for route in result.routes] == ["metro", "tram", "rail", "bus", "ferry"]


def test_a_bus_feed_works_and_a_bad_choice_says_what_is_on_offer():
    sources = files(feed(ROW, [("L", "A B C D E")], routes={"L": "L,700,"}))
    assert hops(load(*sources).network) == LOCAL
    assert "on offer are: bus" in refusal(*sources, modes=["tram"])
    assert "no mode 'rocket'" in refusal(*sources, modes=["rocket"])
    assert "no route 'Z'. The routes are: L" in refusal(*sources, routes=["Z"])
    assert "no route is chosen" in refusal(*sources, routes=[])


def test_stop_times_come_in_any_order_and_may_pass_without_stopping():
    tables = feed(ROW, [("L", "A B C D E", 3), ("X", "A B C")])
    header, *rows = tables["stop_times.txt"].splitlines()
    rows = [row + (",1,1" if row.startswith("t1-0,B") else "") for row in rows] + ["t0-0,ghost,99"]
    random.Random(1).shuffle(rows)
    result = load(*files(tables | {"stop_times.txt": "\n".join([header + ",pickup_type,drop_off_type", *rows])}))
    assert hops(result.network) == LOCAL | {"A-B": "L X", "B-C": "L X"}
    assert skips(result.network) == {"B": ["X"]}
    assert noted(result, "ghost")


@pytest.mark.parametrize(
    "translations",
    [
        ["table_name,field_name,language,translation,record_id", "stops,stop_name,en,Umeda,A"],
        ["table_name,field_name,language,translation,field_value", "stops,stop_name,en,Umeda,梅田"],
        ["trans_id,lang,translation", "梅田,ja,梅田", "梅田,ja-Hrkt,うめだ", "梅田,en,Umeda"],
    ],
)
def test_second_names_and_credit(translations):
    extra = {"translations": translations, "agency": ["agency_name", "大阪メトロ"]}
    tables = feed({"A": (0, 0, "梅田"), "B": (1, 0, "難波")}, [("L", "A B")], **extra)
    result = load(*files({name: text.encode("cp932") for name, text in tables.items()})).network
    assert [(node.name, node.second_name) for node in result.nodes] == [("梅田", "Umeda"), ("難波", "")]
    assert (result.title, result.credit) == ("大阪メトロ", "Data: 大阪メトロ")


def test_two_feeds_meet_at_a_station_though_their_ids_clash():
    one = feed({"1": (0, 0, "West"), "2": (1, 0, "Hub")}, [("r", "1 2")], routes={"r": "Red,1,"})
    other = feed({"1": (1, 0.05, "Hub"), "2": (1, 2, "North")}, [("r", "1 2")], routes={"r": "Blue,2,"})
    result = load(file(zipped(one), "one.zip"), file(zipped(other), "other.zip")).network
    assert hops(result) == {"Hub-West": "Red", "Hub-North": "Blue"}
    assert len(result.stations) == 3


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("stops.txt", "stop_lat", "height", "feed.zip/stops.txt: line 1: the column stop_lat is missing"),
        ("stops.txt", "B,30.", "B,x30.", "feed.zip/stops.txt: stop 'B': stop_lat '0.0' and stop_lon 'x30."),
        ("stop_times.txt", "B,5", "B,five", "stop_times.txt: line 3: stop_sequence should be a whole number"),
        ("stop_times.txt", "B,5", "B", "stop_times.txt: line 3: the row has too few cells"),
        ("trips.txt", "L,t", "K,t", "no chosen route runs between two stations"),
    ],
)
def test_a_bad_feed_names_the_file_and_the_place(name, old, new, message):
    tables = feed(ROW, [("L", "A B")])
    assert message in refusal(file(zipped(tables | {name: tables[name].replace(old, new)}), "feed.zip"))


def test_a_missing_file_is_named():
    tables = feed(ROW, [("L", "A B")])
    del tables["trips.txt"]
    assert "has no trips.txt" in refusal(*files(tables))
