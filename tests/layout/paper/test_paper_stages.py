from dataclasses import replace

import pytest

import rosenzu
from rosenzu import InputError, Look, Monitor, Network, Transfer, WishError, edits
from rosenzu.geometry import unmercator
from rosenzu.layout.paper import improve_by_paper
from rosenzu.layout.paper.align import align
from rosenzu.layout.paper.components import Components
from rosenzu.layout.paper.repair import find_collisions
from rosenzu.layout.paper.thin import thin
from support.sketches import places, sketch

NEEDS_REPAIR = sketch("a2 0,4; a1 0,2; A 0,0; B 8,0; b1 8,2; b2 8,4", "a1; p 1,2; q 2,2; r 3,2")


def stages_of(network):
    stages = []
    improve_by_paper(network, monitor=Monitor(on_stage=stages.append))
    return stages


def test_thinning_keeps_bends_and_ends_of_lines_and_adds_dummies():
    network = sketch("A 0,0; b 1,0; C 2,0; d 3,0; 5,0; E 5,4; F 7,4", "A; b; C", "G 4,2; H 6,2")
    thinned = stages_of(network)[1].network
    assert {node.id for node in thinned.stations} == set("ACEFGH")
    assert [node.point for node in thinned.nodes if not node.station] == [(5, 0), (5, 2)]


def test_stages_tell_the_story_of_a_repair():
    stages = stages_of(NEEDS_REPAIR)
    assert [stage.kind for stage in stages] == ["input", "thinned", "solve", "solve", "respaced"]
    assert (stages[2].collisions, stages[2].constraints, stages[2].objective) == (((1, 1),), ("Keep r left of B",), 8)
    assert (stages[3].collisions, stages[3].constraints, stages[3].objective) == ((), (), 11)


def test_monitor_gets_the_map_the_counts_and_progress():
    maps, progress = [], []
    monitor = Monitor(on_map=maps.append, on_progress=progress.append)
    assert [improve_by_paper(NEEDS_REPAIR, monitor=monitor)] == maps
    assert (monitor.solves, monitor.objective) == (2, 11)
    assert 0 < progress[0] < progress[-1] == 1


@pytest.mark.parametrize("options", [{"time_limit": 0}, {"monitor": Monitor(should_stop=lambda: True)}])
def test_stopping_returns_a_valid_map(options):
    result = improve_by_paper(NEEDS_REPAIR, **options)
    assert rosenzu.measure(result, source=NEEDS_REPAIR) == rosenzu.measure(NEEDS_REPAIR, source=NEEDS_REPAIR)


def test_shared_track_counts_once_for_each_line():
    # The long side leaves slack for one of the two segments opposite, and the one with fewer lines must take it.
    ring = "P 0,0; a 1,0; b 2,0; c 3,0; Q 9,0; R 9,3; M 5,3; S 0,3; P"
    assert improve_by_paper(sketch(ring, "S; M")).node["M"].x == 1
    assert improve_by_paper(sketch(ring, "R; M")).node["M"].x == 3


@pytest.mark.parametrize(
    ("routes", "bends"),
    [
        (["A 0,0; 2,0; 2,1; D 4,1"], 0),
        (["A 0,0; 0,2; -1,2; D -1,4"], 0),
        (["A 0,0; 2,0; s 2,1; 2,2; D 4,2"], 2),  # a station was thinned from it
        (["A 0,0; 2,0; 2,1; D 0,1"], 2),  # a U-turn
        (["A 0,0; 1,0; 1,1; 2,1; 2,2; F 3,2"], 0),  # a staircase
        (["A 0,0; 1,0; 1,1; 2,1; E 2,2"], 1),
        (["A 0,0; B 2,0; 2,1; D 4,1", "B; E 2,-2"], 0),  # at an interchange
        (["A 0,0; B 2,0; 2,1; D 4,1", "B; E 4,0"], 2),  # whose way on is taken
        (["A 0,0; B 2,0; 2,1; D 4,1", "A; B; 2,-1; E 4,-1"], 2),  # or wanted twice
    ],
)
def test_rule_4(routes, bends):
    source = sketch(*routes)
    figures = rosenzu.measure(improve_by_paper(source), source=source, style="orthogonal")
    assert (figures["bends"], figures["faults"]) == (bends, [])


@pytest.mark.parametrize(
    ("kind", "c", "d"),
    [
        (None, (0, 1), (4, 1)),
        ("vertex on vertex", (4, 0), (6, 0)),
        ("overlap", (3, 0), (6, 0)),
        ("vertex on segment", (2, 0), (2, 3)),
        ("crossing", (2, -1), (2, 3)),
    ],
)
def test_each_kind_of_collision_is_found(kind, c, d):
    end = (10, 12) if c[0] == d[0] else (12, 10)
    skeleton = thin(align(sketch("A 0,0; B 4,0", f"C 10,10; D {end[0]},{end[1]}")))
    collisions = find_collisions(skeleton, Components(skeleton), {(0, 0): (0, 0), (4, 0): (4, 0), (10, 10): c, end: d})
    assert [collision.kind for collision in collisions] == [kind] * (kind is not None)


def test_a_station_that_has_left_its_ring_is_a_collision():
    skeleton = thin(align(sketch("A 0,0; B 4,0; C 4,4; D 0,4; A", "L 2,2")))
    positions = {vertex: vertex for vertex in skeleton.ports} | {(2, 2): (6, 2)}
    [collision] = find_collisions(skeleton, Components(skeleton), positions)
    assert (collision.kind, collision.other) == ("wrong side", ((4, 0), (4, 4)))


def test_a_ring_makes_room_for_what_it_holds():
    result = improve_by_paper(sketch("A 0,0; B 40,0; C 40,40; D 0,40; A", "L 20,25; M 30,25"))
    assert places(result) == {"A": (0, 0), "B": (3, 0), "C": (3, 2), "D": (0, 2), "L": (1, 1), "M": (2, 1)}


def test_components_close_up_in_their_order():
    result = improve_by_paper(sketch("C 90,0; D 95,0", "A 0,0; B 5,0", "L 95,70"))
    assert places(result) == {"A": (0, 0), "B": (1, 0), "C": (2, 0), "D": (3, 0), "L": (3, 1)}


@pytest.mark.parametrize(
    "network", [Network(), sketch("A 3,4"), sketch("A 0,0", "B 1e-9,0"), sketch("A 1,0; 2,0; 2,2; 0,2; 0,0; A")]
)
def test_degenerate_maps(network):
    assert rosenzu.measure(improve_by_paper(network), source=network, style="orthogonal")["faults"] == []


def test_needless_and_repeated_bend_points_are_dropped():
    result = improve_by_paper(sketch("A 0,0; 0,0; 2,0; 2,0; B 4,0", "C 2,-2; 2,0; 2,2; D 2,2"))
    assert [edge.via for edge in result.edges] == [(), ()]
    assert rosenzu.measure(result)["crossings"] == 1


def test_whole_pixels_count_as_straight():
    result = improve_by_paper(sketch("A 0,0; B 40,1; C 80,0; D 81,40"))
    assert places(result) == {"A": (0, 0), "B": (1, 0), "C": (2, 0), "D": (2, 1)}


def test_an_orthogonal_map_in_longitude_and_latitude():
    on_earth = NEEDS_REPAIR.transformed(lambda p: unmercator((1e6 + 500 * p[0], -6e6 + 500 * p[1])), space="wgs84")
    assert improve_by_paper(on_earth) == improve_by_paper(NEEDS_REPAIR)


def test_everything_but_positions_survives():
    source = replace(NEEDS_REPAIR, title="T", credit="C", look=Look("dark"), transfers=(Transfer("r", "b1"),))
    source = edits.flip_label(edits.rename_station(source, "p", "P", "ピー"), "q", "s")
    flattened = [network.transformed(lambda _: (0, 0)) for network in (improve_by_paper(source), source)]
    assert flattened[0] == flattened[1]


def test_pins_stay_where_they_are():
    source = edits.pin_stations(sketch("A 0.5,7; b 1,7; C 6.5,7; D 30,7"), ["A", "C"])
    assert places(improve_by_paper(source)) == {"A": (0.5, 7), "b": (3.5, 7), "C": (6.5, 7), "D": (7.5, 7)}


@pytest.mark.parametrize(("route", "cause"), [("A 0,0; C 2.5,0", "whole steps"), ("A 0,0; b 0.5,0; C 1,0", "no map")])
def test_pins_that_cannot_be_kept_are_refused(route, cause):
    with pytest.raises(WishError, match=f"C: .*{cause}"):
        improve_by_paper(edits.pin_stations(sketch(route), ["A", "C"]))


def test_a_forced_direction_is_kept_or_refused():
    source = sketch("A 0,0; B 5,0")
    kept, turned = (replace(source, edges=(replace(source.edges[0], direction=d),)) for d in ("horizontal", "vertical"))
    assert improve_by_paper(kept).edges == kept.edges
    with pytest.raises(WishError, match="from A to B: it is forced to be vertical"):
        improve_by_paper(turned)


@pytest.mark.parametrize(
    ("routes", "message"),
    [
        (["A 0,0; B 1,0; C 3,2"], r"from B to C: the segment from \(1, 0\) to \(3, 2\) is diagonal, 45°"),
        (["A 0,0; B 20,1"], "from A to B: .* is diagonal, 3°"),
        (["A 0,0; B 4,0", "C 2,0; D 6,0"], "from A to B: it overlaps the track from C to D"),
        (["A 0,0; B 2,0; C 4,0", "A; C"], "from A to B: it overlaps the track from A to C"),
        (["A 0,0; 4,0; B 2,0"], "from A to B: it overlaps itself"),
        (["A 0,0; B 4,0", "C 2,0; D 2,3"], "from A to B: it runs over C"),
        (["A 0,0; B 4,0", "C 2,0.0001"], "from A to B: it runs over C"),
        (["A 0,0; 2,0; B 2,-2", "C 4,0; 2,0; D 2,2"], "from A to B: it touches the track from C to D at a bend"),
        (["A 0,0", "B 0,0"], "B: it is at the same place as A"),
        (["A 0,0; B 0,0"], "from A to B: it has no length"),
        (["A 0,0; B 100,1; C 100,0; A"], "too short to keep its direction"),
    ],
)
def test_bad_input_is_refused_with_its_place_and_cause(routes, message):
    with pytest.raises(InputError, match=message):
        improve_by_paper(sketch(*routes))
