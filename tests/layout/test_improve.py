import pytest

import rosenzu
from rosenzu.layout.directions import schematic_style
from rosenzu.layout.settle import settle
from support.generate import city
from support.orthogonal_maps import orthogonal_map
from support.sketches import drawn_evenly, places, sketch
from support.validity import assert_valid, orders


@pytest.mark.parametrize("seed", range(20))
def test_an_orthogonal_map_stays_orthogonal_and_gains_no_bend(seed):
    source = orthogonal_map(seed)
    result = rosenzu.improve(source)
    figures = assert_valid(result, source, "orthogonal")
    assert figures["bends"] <= rosenzu.measure(source)["bends"]
    assert figures["reversed_hops"] == 0
    assert orders(result, source) == orders(source, source)


def test_it_removes_a_jog_between_stations_that_the_paper_keeps():
    source = sketch("A 0,0; B 1,0; C 2,0; D 2,1; E 3,1; F 4,1")
    assert rosenzu.measure(rosenzu.improve(source, method="paper"))["bends"] == 2
    assert rosenzu.measure(rosenzu.improve(source))["bends"] == 0


def test_stations_spread_round_the_bends_of_a_ring():
    source = sketch("P 0,0; a 1,0; b 2,0; c 3,0; d 4,0; Q 10,0; R 10,4; m 1,4; S 0,4; P")
    figures = assert_valid(rosenzu.improve(source), source, "orthogonal")
    assert figures["bends"] == 4 and figures["variance"] < 0.05


def test_a_segment_off_its_angle_is_mended():
    source = sketch("A 0,0; B 2,0; C 4,0; D 6,2; E 8,4; F 10,6", "B; G 2,2; H 2.4,4; I 2.4,6; J 2.4,8")
    assert schematic_style(source) == "octilinear"
    at = places(result := rosenzu.improve(source))
    assert_valid(result, source)
    assert at["G"][0] == at["J"][0]


def test_geography_is_sent_to_draw():
    with pytest.raises(rosenzu.InputError, match="use draw"):
        rosenzu.improve(city(10))


@pytest.mark.parametrize(
    ("route", "style"),
    [
        ("A 0,0; B 3,0; C 3,2", "orthogonal"),
        ("A 0,0; B 3,0; C 5,2", "octilinear"),
        ("A 0,0; B 3,1; C 4,5", None),
        ("A 0,0", None),
    ],
)
def test_the_style_of_a_drawing_is_recognised(route, style):
    assert schematic_style(sketch(route)) == style


def test_a_map_that_is_pinned_all_over_stays_as_it_is():
    drawn = rosenzu.draw(city(60, dense=True, seed=1))
    pinned = rosenzu.edits.pin_stations(drawn, [station.id for station in drawn.stations])
    result = rosenzu.improve(pinned)
    assert assert_valid(result, pinned)["bends"] <= rosenzu.measure(pinned)["bends"]
    assert result.stations == pinned.stations


def pinned_all_over(network):
    return rosenzu.edits.pin_stations(network, [station.id for station in network.stations])


def test_every_real_network_pinned_all_over_comes_back_no_worse(shared):
    for path in sorted((shared / "data/networks").iterdir()):
        pinned = pinned_all_over(drawn_evenly(rosenzu.read(path), effort=0))
        assert rosenzu.improve(pinned) == pinned, path.name
        assert settle(pinned) == pinned, path.name


@pytest.mark.parametrize("seed", range(3))
def test_settling_a_map_that_is_pinned_all_over_allows_for_its_rounding(seed):
    pinned = pinned_all_over(drawn_evenly(city(120, dense=True, seed=seed), effort=0))
    assert settle(pinned) == pinned


def test_a_valid_map_is_the_answer_when_no_layout_passes_the_check(monkeypatch):
    monkeypatch.setattr("rosenzu.layout.finish.find_fault", lambda *_: "it is wrong")
    source = sketch("A 0,0; B 2,0; C 2,2")
    assert places(rosenzu.improve(source)) == {"A": (0, 0), "B": (1, 0), "C": (1, 1)}
