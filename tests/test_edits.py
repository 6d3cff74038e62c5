import math
import random
from dataclasses import replace

import pytest

import rosenzu
from rosenzu import InputError, Transfer, WishError, edits
from rosenzu.model.hops import EdgePaths, find_hops
from support.generate import city
from support.sketches import places, sketch

# Line 1 runs east and line 2 south, crossing at C. Line 3 shares line 1's track from D, and leaves it at a junction.
MAP = sketch(
    "A 0,2; B 1,2; C 2,2; D 3,2; E 4,2; +j 5,2; F 6,2",
    "N 2,0; M 2,1; C; P 2,3; Q 2,4",
    "D; E; +j; G 6,3; H 6,4",
)
SQUARE = sketch("A 0,0; B 1,0; C 2,0; D 3,0; E 3,1; F 3,2", "B; G 1,1; H 1,2")


def hops_of(network, line):
    return {"".join(pair) for pair, hop in find_hops(EdgePaths(network)).items() if line in hop.lines}


def valid(network, style="octilinear"):
    assert rosenzu.measure(network, style=style)["faults"] == []
    return network


def unmoved(network, ids, before=MAP):
    return all(math.dist(network.node[id].point, before.node[id].point) < 1e-6 for id in ids)


def test_names_and_sides():
    renamed = edits.rename_station(MAP, "A", " Airport ", "空港")
    assert renamed.node["A"] == replace(MAP.node["A"], name="Airport", second_name="空港")
    assert edits.rename_station(renamed, "A", "Aerodrome").node["A"].second_name == "空港"
    assert edits.rename_station(renamed, "A", "A", "") == MAP
    flipped = edits.flip_label(MAP, "B", "sw")
    assert flipped.node["B"].label_side == "sw"
    assert edits.flip_label(flipped, "B", None) == MAP


def test_changing_a_line_keeps_what_is_not_given():
    changed = edits.change_line(edits.change_line(MAP, "2", color="#0AF", hidden=True), "2", name="Blue")
    assert changed.lines[1] == rosenzu.Line("2", "Blue", "#00aaff", hidden=True)
    assert edits.change_line(changed, "2", name="Line 2", color="", hidden=False) == MAP


def test_a_transfer_has_no_direction():
    linked = edits.link_stations(edits.link_stations(MAP, "B", "M"), "M", "B")
    assert len(linked.transfers) == 1
    assert edits.link_stations(linked, "B", "M", False) == MAP


def test_a_dragged_station_arrives_and_the_far_side_stays():
    moved = valid(edits.move_station(MAP, "Q", (1, 4)))
    assert moved.node["Q"].point == pytest.approx((1, 4))
    assert unmoved(moved, "ABCDEFGHMN")


def test_a_pinned_station_stays_while_its_neighbour_is_dragged_but_can_be_dragged_itself():
    pinned = edits.pin_stations(MAP, ["P"], True)
    assert unmoved(valid(edits.move_station(pinned, "Q", (4, 5))), "P")
    dragged = edits.move_station(pinned, "P", (2, 3.25)).node["P"]
    assert (dragged.point, dragged.pinned) == (pytest.approx((2, 3.25)), True)
    assert edits.pin_stations(pinned, ["P"], False) == MAP


def test_a_forced_stretch_turns_and_is_remembered():
    forced = valid(edits.force_direction(MAP, "Q", "C", "diagonal"))
    (x, y), (far_x, far_y) = forced.node["C"].point, forced.node["Q"].point
    assert abs(far_x - x) == pytest.approx(abs(far_y - y))
    assert [(e.source, e.target) for e in forced.edges if e.direction] == [("C", "P"), ("P", "Q")]
    freed = edits.force_direction(forced, "C", "Q", None)
    assert (places(freed), {edge.direction for edge in freed.edges}) == (places(forced), {None})


def test_an_orthogonal_map_can_be_given_a_diagonal():
    forced = valid(edits.force_direction(SQUARE, "G", "H", "diagonal"))
    assert rosenzu.measure(forced, style="orthogonal")["off_angle"] >= 1


def test_a_wish_against_pins_is_refused():
    with pytest.raises(WishError):
        edits.force_direction(edits.pin_stations(MAP, ["C", "P"]), "C", "P", "horizontal")


def test_evening_out():
    uneven = sketch("A 0,0; B 0.6,0; C 1.2,0; D 3,0; E 4,0; F 5,0")
    even = valid(edits.even_out(uneven, ["B", "C"]))
    assert [node.x for node in even.nodes] == pytest.approx([0, 1, 2, 3, 4, 5], abs=0.01)


def test_a_station_added_on_shared_track_serves_its_lines():
    added = valid(edits.add_station(MAP, "X", line="1", after="D", before="E"))
    assert (added.nodes[-1].name, added.nodes[-1].skipped_by) == ("X", ())
    assert hops_of(added, "3") == {"DX", "EX", "EG", "GH"}
    assert rosenzu.measure(added)["clearance"] >= 0.4


def test_an_express_skips_a_station_added_beside_one_it_skips():
    express = replace(MAP, nodes=tuple(replace(n, skipped_by=("3",)) if n.id == "E" else n for n in MAP.nodes))
    assert edits.add_station(express, "X", line="1", after="D", before="E").node["X"].skipped_by == ("3",)


def test_a_line_is_extended_straight_on_or_branches_where_there_is_room():
    extended = valid(edits.add_station(MAP, "A", line="2", after="Q"))
    assert (extended.nodes[-1].id, extended.nodes[-1].point) == ("A 2", pytest.approx((2, 5), abs=0.1))
    assert unmoved(extended, places(MAP))
    branched = valid(edits.add_station(SQUARE, "X", line="1", after="C"), "orthogonal")
    assert "CX" in hops_of(branched, "1")
    assert branched.node["X"].y < 0


@pytest.mark.parametrize(("before", "point"), [(None, (-1, 1)), ("B", (0.5, 1.5))])
def test_a_station_is_added_at_a_point(before, point):
    added = valid(edits.add_station(MAP, "X", line="1", after="A", before=before, point=point))
    assert math.dist(added.node["X"].point, point) < 0.3


@pytest.mark.parametrize(
    ("id", "line", "hops", "junctions"),
    [
        ("B", "1", {"AC", "CD", "DE", "EF"}, 1),
        ("A", "1", {"BC", "CD", "DE", "EF"}, 1),
        ("C", "2", {"MN", "MP", "PQ"}, 1),  # the lines now just cross
        ("D", "3", {"EG", "GH"}, 1),
        ("F", "1", {"AB", "BC", "CD", "DE"}, 0),  # nothing parts at the junction any more
        ("E", "3", {"DG", "GH"}, 1),
    ],
)
def test_lines_run_on_past_a_removed_station_or_end_earlier(id, line, hops, junctions):
    removed = valid(edits.remove_station(edits.link_stations(MAP, id, "Q"), id))
    assert (hops_of(removed, line), removed.transfers) == (hops, ())
    assert len(removed.nodes) - len(removed.stations) == junctions
    assert unmoved(removed, places(removed))


def test_a_ring_can_be_removed_down_to_one_station():
    ring = sketch("A 0,0; B 2,0; C 2,2; D 0,2; A")
    for id in "BCD":
        ring = valid(edits.remove_station(ring, id), "orthogonal")
    assert (list(ring.node), ring.edges, ring.lines) == (["A"], (), ())


def test_a_new_line_shares_track_where_there_is_some():
    added = valid(edits.add_line(MAP, "1", ["Q", "H", "G", "E"], color="#123456"))
    assert added.lines[-1] == rosenzu.Line("1 2", "1", "#123456")
    assert hops_of(added, "1 2") == {"HQ", "GH", "EG"}
    assert len(added.edges) == len(MAP.edges) + 1


@pytest.mark.parametrize("stops", ["AD", "HD", "GCE"])
def test_a_new_line_keeps_an_orthogonal_map_orthogonal(stops):
    added = valid(edits.add_line(SQUARE, "New", list(stops)), "orthogonal")
    assert len(hops_of(added, "New")) == len(stops) - 1


def test_a_removed_line_takes_only_what_was_its_own():
    removed = valid(edits.remove_line(edits.link_stations(MAP, "H", "Q"), "3"))
    assert set(MAP.node) - set(removed.node) == {"G", "H", "+j"}
    assert (list(removed.line), removed.transfers) == (["1", "2"], ())
    assert hops_of(removed, "1") == hops_of(MAP, "1")


@pytest.mark.parametrize(
    ("keep", "other", "line", "hops"),
    [
        ("C", "D", "3", {"CE", "EG", "GH"}),
        ("B", "M", "2", {"BN", "BC", "CP", "PQ"}),
        ("H", "Q", "2", {"MN", "CM", "CP", "HP"}),
    ],
)
def test_merged_stations_have_the_track_of_both(keep, other, line, hops):
    merged = valid(
        edits.merge_stations(replace(MAP, transfers=(Transfer(keep, other), Transfer(other, "A"))), keep, other)
    )
    assert (hops_of(merged, line), merged.transfers) == (hops, (Transfer(keep, "A"),))
    assert len({frozenset((edge.source, edge.target)) for edge in merged.edges}) == len(merged.edges)


def test_a_geographic_network_is_changed_without_being_laid_out():
    source = city(20)
    edited = edits.move_station(edits.add_station(source, "X", line="L0", after="s0"), "X", (10.5, 45.5))
    assert (edited.space, places(edited)) == ("wgs84", {**places(source), "X": (10.5, 45.5)})


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda: edits.move_station(MAP, "Z", (0, 0)), "no station with the id 'Z'"),
        (lambda: edits.remove_station(MAP, "+j"), "no station with the id"),
        (lambda: edits.move_station(MAP, "A", (0, math.nan)), "not a pair of finite numbers"),
        (lambda: edits.pin_stations(MAP, "AB"), "a list of station ids"),
        (lambda: edits.pin_stations(city(9), ["s0"]), "draw it first"),
        (lambda: edits.even_out(city(9), ["s0"]), "draw this network first"),
        (lambda: edits.force_direction(MAP, "A", "B", "up"), "'up' is not one of horizontal"),
        (lambda: edits.force_direction(MAP, "A", "A", None), "two different stations"),
        (lambda: edits.force_direction(sketch("A 0,0", "B 1,1"), "A", "B", "vertical"), "no track leads from A to B"),
        (lambda: edits.flip_label(MAP, "A", "left"), "'left' is not one of n, ne"),
        (lambda: edits.rename_station(MAP, "A", " "), "a station needs a name"),
        (lambda: edits.change_line(MAP, "9"), "no line with the id '9'"),
        (lambda: edits.change_line(MAP, "1", color="url(x)"), "is not a colour"),
        (lambda: edits.add_station(MAP, "X", line="2", after="A"), "A is not on Line 2"),
        (lambda: edits.add_station(MAP, "X", line="1", after="A", before="C"), "A and C do not follow each other"),
        (lambda: edits.add_line(MAP, "X", ["A"]), "at least two stations"),
        (lambda: edits.add_line(MAP, "X", ["A", "A"]), "A follows itself"),
        (lambda: edits.merge_stations(MAP, "A", "A"), "two different stations"),
        (lambda: edits.remove_line(sketch("A 0,0; B 1,0"), "1"), "leave the map empty"),
        (lambda: edits.remove_station(sketch("A 0,0"), "A"), "leave the map empty"),
    ],
)
def test_an_impossible_edit_is_explained(edit, message):
    with pytest.raises(InputError, match=message):
        edit()


def random_edit(network, rng):
    a, b = (station.id for station in rng.sample(network.stations, 2))
    edge = rng.choice([e for e in network.edges if network.node[e.source].station and network.node[e.target].station])
    x, y = network.node[a].point
    on_edge = {"line": edge.lines[0], "after": edge.source}
    return rng.choice(
        [
            lambda: edits.move_station(network, a, (x + rng.uniform(-1, 1), y + rng.uniform(-1, 1))),
            lambda: edits.add_station(network, "New", **on_edge),
            lambda: edits.add_station(network, "New", **on_edge, before=edge.target),
            lambda: edits.remove_station(network, a),
            lambda: edits.add_line(network, "New", [a, b]),
            lambda: edits.merge_stations(network, edge.source, edge.target),
            lambda: edits.merge_stations(network, a, b),
            lambda: edits.even_out(network, [a, edge.source, edge.target]),
        ]
    )()


@pytest.mark.parametrize("seed", range(6))
def test_a_run_of_random_edits_keeps_the_map_valid(seed):
    style, rng = ("octilinear", "orthogonal")[seed % 2], random.Random(seed)
    network = rosenzu.draw(city(30, dense=True, seed=seed), style=style, effort=0)
    for _ in range(8):
        network = valid(random_edit(network, rng), style)
