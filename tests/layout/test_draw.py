import math
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import rosenzu
from rosenzu import Edge, Line, Monitor, Network, Node, Transfer, WishError
from rosenzu.geometry import bearing
from support.generate import DEGENERATE_KINDS, city, degenerate, small
from support.sketches import drawn_evenly, places, sketch
from support.validity import assert_valid, orders

each_style = pytest.mark.parametrize("style", ["octilinear", "orthogonal"])


def with_direction(network, number, direction):
    edges = list(network.edges)
    edges[number] = replace(edges[number], direction=direction)
    return replace(network, edges=tuple(edges))


def with_pins(network, *ids):
    return replace(network, nodes=tuple(replace(node, pinned=node.id in ids) for node in network.nodes))


@each_style
@pytest.mark.parametrize("kind", DEGENERATE_KINDS)
def test_degenerate_networks_give_valid_maps(kind, style):
    for seed in range(3):
        source = degenerate(kind, seed)
        assert_valid(rosenzu.draw(source, style=style), source, style)


@each_style
@pytest.mark.parametrize("seed", [*range(1, 40, 3), 121])  # in 121 a tail must turn right round
def test_tangles_of_degenerate_networks_give_valid_maps(seed, style):
    source = small(seed)
    assert_valid(rosenzu.draw(source, style=style), source, style)


@each_style
@pytest.mark.parametrize("seed", range(4))
def test_a_city_keeps_its_orders_and_its_clearance(seed, style):
    source = city(70, dense=seed % 2, seed=seed)
    result = drawn_evenly(source, style=style)
    assert assert_valid(result, source, style)["clearance"] >= 0.4
    assert orders(result, source) == orders(source, source)


def test_a_dense_city_of_several_windows():
    source = city(430, dense=True, seed=1)
    result = drawn_evenly(source, effort=0)
    figures = assert_valid(result, source)
    assert figures["clearance"] >= 0.4 and figures["unevenness"] < 0.5 and figures["hop_error"] < 25
    assert orders(result, source) == orders(source, source)


@pytest.mark.parametrize(
    ("style", "degree"), [("octilinear", 9), ("octilinear", 20), ("orthogonal", 5), ("orthogonal", 13)]
)
def test_a_busy_station_gets_stubs_and_keeps_its_order(style, degree):
    angles = [math.tau * arm / degree for arm in range(degree)]
    source = sketch(*(f"H{'' if arm else ' 0,0'}; s{arm} {math.cos(a)},{math.sin(a)}" for arm, a in enumerate(angles)))
    result = rosenzu.draw(source, style=style)
    assert_valid(result, source, style)
    assert len(result.incident["H"]) == (8 if style == "octilinear" else 4)
    assert orders(result, source) == orders(source, source)


def test_a_wobbly_line_becomes_straight_and_even():
    result = drawn_evenly(sketch("A 0,0; B 1,.2; C 4,-.1; D 4.5,.1; E 9,0"))
    assert list(places(result).values()) == [(pytest.approx(x, rel=0.03), 0) for x in range(5)]
    assert rosenzu.measure(result)["unevenness"] == 0


def test_nothing_gives_nothing():
    assert rosenzu.draw(Network("wgs84")) == Network("grid")


@each_style
@pytest.mark.parametrize(
    "routes",
    [
        ["A 0,0; B 1,0; C 2,0; D 3,0; E 4,0", "A; C; E", "B; D", "A; E"],
        ["A 0,0; B 0,0; C 0,0; A"],
        ["; ".join(f"s{n} 0,0" for n in range(30)) + "; s0", "s0; s15; T 0,0"],
        ["A 0,0; B 1,0; C 1,0; D 2,0", "N 1,-1; M 1,0"],
        ["A 0,0; B 2,0", "T 1,0; U 1,1"],
        ["A 0,0; 1,0; 2,0; B 3,0", "A; 1.5,0; B"],
        ["A 0,0; 2,0; 1,0; B 3,0"],
        ["A 0,0; B 1,0; B"],
        ["A 0,0; B 1,0; 2,1; 2,-1; B"],
        ["A 0,0; B 1e-9,0; C 1,0; D 1e6,5"],
    ],
)
def test_track_that_lies_on_other_track_is_parted_without_a_crossing(routes, style):
    source = sketch(*routes)
    assert assert_valid(rosenzu.draw(source, style=style), source, style)["crossings"] == 0


def test_two_lines_that_cross_at_two_stations_on_one_spot_still_cross():
    source = sketch("W -1,0; A 0,0; E 1,0", "N 0,-1; B 0,0; S 0,1")
    figures = assert_valid(rosenzu.draw(source), source)
    assert (figures["crossings"], figures["bends"]) == (1, 0)


def test_an_express_that_weaves_through_the_local_line_is_drawn_beside_it():
    source = sketch("A 0,0; B 1,.05; C 2,-.05; D 3,.05; E 4,0", "A; E")
    figures = assert_valid(rosenzu.draw(source), source)
    assert (figures["source_crossings"], figures["crossings"]) == (2, 0)


def test_a_network_across_the_180th_meridian_stays_together():
    nodes = tuple(Node(id, lon, -17, id) for id, lon in (("A", 179.98), ("B", 179.99), ("C", -179.99)))
    source = Network("wgs84", (Line("1"),), nodes, (Edge("A", "B", ("1",)), Edge("B", "C", ("1",))))
    assert list(places(drawn_evenly(source)).values()) == [(0, 0), (1, 0), (2, 0)]


def test_a_distant_part_is_drawn_close_by_and_on_its_side():
    at = places(drawn_evenly(sketch("A 0,0; B 1,0; C 2,0", "X 1,900; Y 2,900; Z 3,900")))
    assert 1 <= at["X"][1] - at["B"][1] <= 4


def test_stations_of_a_walking_transfer_stay_close():
    source = sketch("A 0,0; B 1,0; C 2,0; D 3,0; E 4,0; F 5,0", "A; P 0,2; Q 5,.3", transfers=(Transfer("F", "Q"),))
    apart, linked = (places(rosenzu.draw(network)) for network in (replace(source, transfers=()), source))
    assert math.dist(linked["F"], linked["Q"]) < math.dist(apart["F"], apart["Q"])


def test_each_preference_shows_in_its_figure():
    totals = {}
    for prefer in ("balanced", "straight", "compact", "faithful"):
        sources = [city(70, seed=seed) for seed in range(3)]
        figures = [assert_valid(drawn_evenly(source, prefer=prefer), source) for source in sources]
        totals[prefer] = {key: sum(one[key] for one in figures) for key in ("bends", "area", "hop_error")}
    for key, prefer in (("bends", "straight"), ("area", "compact"), ("hop_error", "faithful")):
        assert totals[prefer][key] < 0.9 * totals["balanced"][key]


def test_more_effort_finds_a_cheaper_map():
    source, monitors = city(90, dense=True, seed=2), [Monitor(), Monitor()]
    for effort, monitor in zip((0, 3), monitors):
        assert_valid(drawn_evenly(source, effort=effort, monitor=monitor), source)
    assert monitors[1].objective < monitors[0].objective
    assert monitors[1].solves > monitors[0].solves


def test_every_map_on_the_way_is_valid_and_the_last_is_the_result():
    source, maps, shares = city(90, dense=True, seed=2), [], []
    result = drawn_evenly(source, effort=3, monitor=Monitor(on_map=maps.append, on_progress=shares.append))
    assert len(maps) > 1 and maps[-1] == result == drawn_evenly(source, effort=3)
    assert shares == sorted(shares) and shares[-1] == 1
    for early in maps:
        assert_valid(early, source)


def test_stopping_keeps_the_best_map_so_far():
    source, maps = city(90, dense=True, seed=2), []
    result = rosenzu.draw(source, effort=50, monitor=Monitor(on_map=maps.append, should_stop=lambda: bool(maps)))
    assert maps == [result]


def test_a_time_limit_of_nothing_still_gives_a_valid_map():
    source = city(150, dense=True, seed=3)
    assert_valid(rosenzu.draw(source, time_limit=0, effort=50), source)


def test_the_same_input_gives_the_same_map_in_any_process():
    code = "import rosenzu, support.generate as g; print(rosenzu.draw(g.city(60, dense=True)))"
    path = os.pathsep.join(str(Path(__file__).parents[2] / folder) for folder in ("py", "tests"))
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": seed, "PYTHONPATH": path}
        )
        for seed in "12"
    }
    assert len(outputs) == 1


def test_pinned_stations_keep_their_coordinates():
    source = with_pins(sketch("A 100,100; B 130,104; C 170,131; D 200,177", "B; E 140,60"), "A", "D")
    result = rosenzu.draw(source)
    assert_valid(result, source)
    assert (places(result)["A"], places(result)["D"]) == ((100, 100), (200, 177))


@pytest.mark.parametrize(("direction", "angle"), [("horizontal", 0), ("vertical", 90), ("diagonal", 45)])
def test_a_forced_direction_holds(direction, angle):
    source = with_direction(sketch("A 0,0; B 1,0; C 2,.8; D 3,.8; E 1.5,3; A"), 1, direction)
    result = rosenzu.draw(source)
    assert_valid(result, source)
    assert bearing(*result.path(result.edges[1])) == pytest.approx(angle, abs=0.1)


@pytest.mark.parametrize(
    ("source", "style", "words"),
    [
        (with_direction(sketch("A 0,0; B 1,1"), 0, "diagonal"), "orthogonal", "from A to B.*orthogonal"),
        (with_pins(with_direction(sketch("A 0,0; B 1,1"), 0, "vertical"), "A", "B"), "octilinear", "no valid map"),
        (with_pins(sketch("A 0,0; B 1,1", space="wgs84"), "B"), "octilinear", "B: a pin"),
        (
            with_direction(
                with_direction(
                    with_direction(sketch("H 0,0; A 1,0", "H; B 0,1", "H; C -1,0"), 0, "vertical"), 1, "vertical"
                ),
                2,
                "vertical",
            ),
            "octilinear",
            "H: the directions",
        ),
    ],
)
def test_a_wish_that_cannot_be_met_is_explained(source, style, words):
    with pytest.raises(WishError, match=words):
        rosenzu.draw(source, style=style)


def test_many_unconnected_parts_keep_their_arrangement():
    source = sketch(*(f"a{n} {n % 20 * 9},{n // 20 * 9}; b{n} {n % 20 * 9 + 1},{n // 20 * 9}" for n in range(200)))
    assert assert_valid(drawn_evenly(source), source)["pair_error"] < 10
