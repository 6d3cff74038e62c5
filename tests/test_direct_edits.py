"""Drawing from a blank sheet, dragging calmly, and handling what stands on the map."""

import json
import math
from dataclasses import replace
from pathlib import Path

import pytest

import rosenzu
from bench.dragging import drags
from rosenzu import WishError, browser, edits
from rosenzu.formats.native import from_data, to_data
from support.banks import bridges
from support.sketches import sketch

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
# A line with a jog, another that crosses it at B, and a third that shares the first hop.
MAP = sketch("A 0,0; B 2,0; C 4,0; D 6,2; E 8,2", "N 2,-3; B; S 2,3", "A; B")


@pytest.fixture(scope="module")
def munich():
    return rosenzu.draw(rosenzu.read(EXAMPLES / "munich.json"))


def valid(network):
    assert rosenzu.measure(network)["faults"] == []
    return network


def bends(network):
    return rosenzu.measure(network)["bends"]


def moved(before, after):
    return {old.id for old, new in zip(before.nodes, after.nodes) if old.point != new.point}


def hops(network, line):
    return {"".join(sorted((edge.source, edge.target))) for edge in network.edges if line in edge.lines}


def test_a_map_is_drawn_on_a_blank_sheet_and_nothing_moves():
    drawn, after = edits.start_line(edits.blank_map(), "Red"), None
    assert "<svg" in rosenzu.render(drawn)
    points = {"A": (2, 2), "B": (4, 2), "C": (7, 4), "D": (7, 6)}
    for name, point in points.items():
        drawn, after = edits.extend_line(drawn, "Red", after, point, name=name), name
    drawn = edits.extend_line(edits.extend_line(edits.start_line(drawn, "Blue"), "Blue", "A", "B"), "Blue", "B", "D")
    assert {node.id: node.point for node in valid(drawn).nodes} == points and all(node.name_at for node in drawn.nodes)
    assert (hops(drawn, "Red"), hops(drawn, "Blue"), len(drawn.edges)) == ({"AB", "BC", "CD"}, {"AB", "BD"}, 4)
    assert drawn.fit.frame == edits.blank_map().fit.frame
    with pytest.raises(WishError, match="there already"):
        edits.extend_line(drawn, "Red", "D", (2, 2), name="Twin")


def test_a_station_slides_along_its_line_or_carries_its_stretch():
    slid = edits.move_station(MAP, "N", (2.1, -2.5), snap=True)
    assert moved(MAP, slid) == {"N"} and slid.node["N"].point == (2, -2.5)
    carried = valid(edits.move_station(MAP, "N", (2.5, -3)))
    assert moved(MAP, carried) == {"N", "B", "S"} and bends(carried) == bends(MAP)
    assert edits.move_station(carried, "N", (2, -3)) == MAP


def test_a_drag_across_a_line_crosses_it_and_pushes_nothing():
    apart = edits.pin_stations(
        sketch("A 0,0; B 2,0; C 4,0; D 6,0", "N 3,-3; M 3,-1; L 5,-3"), "ABCDNL".replace("", " ").split()
    )
    crossed = edits.move_station(apart, "M", (3, 1.5), snap=True)
    assert moved(apart, valid(crossed)) == {"M"} and rosenzu.measure(crossed)["crossings"] == 2


def test_short_drags_are_calm(munich):
    figures = drags(munich, count=12)
    assert figures["New bends a drag"] <= 0.5 and figures["Refused"] == figures["Far names changed"] == 0


def test_a_long_drag_of_the_centre_stops_short_and_says_why(munich):
    request = {"action": "preview_drag", "network": to_data(munich), "snap": True, "bend": None}
    answer = json.loads(browser.respond(json.dumps(request | {"ids": ["Hauptbahnhof"], "offset": [6, -4]}), print))
    dragged = valid(edits.move_stations(munich, ["Hauptbahnhof"], (6, -4), snap=True))
    assert (
        len(moved(munich, dragged)) == len(answer["result"]["nodes"]) <= len(munich.nodes) / 2
        and dragged.fit.em == munich.fit.em
    )
    assert "upset" in answer["result"]["reason"] or len(moved(munich, dragged)) == 1


def test_bends_are_added_moved_and_removed():
    bent = valid(edits.add_bend(MAP, 3, (7, 3)))
    assert bent.edges[3].via == ((7, 3),) and not moved(MAP, bent)
    assert valid(edits.move_bend(bent, 3, 0, (0.5, 0.5))).edges[3].via == ((7.5, 3.5),)
    assert valid(edits.remove_bends(bent, 3)).edges[3] == MAP.edges[3]


def test_lines_are_taken_off_rerouted_merged_and_swapped():
    assert hops(edits.remove_track(MAP, "A", "B", "1"), "1") == {"BC", "CD", "DE"}
    cut = edits.remove_track(MAP, "C", "E")
    assert hops(cut, "1") == {"AB", "BC"} and cut.nodes == MAP.nodes
    assert hops(valid(edits.reroute_line(MAP, "1", ["B", "S", "D"])), "1") == {"AB", "BS", "DS", "DE"}
    merged = edits.merge_lines(MAP, "2", "3")
    assert hops(merged, "2") == {"AB", "BN", "BS"} and "3" not in merged.line
    once = edits.swap_lines(MAP, "A", "1", "3")
    assert edits.swap_lines(once, "A", "1", "3").edges[0].lanes == once.edges[0].lanes[::-1] != ()
    with pytest.raises(WishError, match="side by side"):
        edits.swap_lines(MAP, "E", "1", "3")


def test_a_selection_is_given_a_direction():
    level = valid(edits.set_direction(MAP, ["C", "D", "E"], "horizontal"))
    assert len({round(level.node[id].y, 3) for id in "CDE"}) == 1


def test_a_name_the_title_and_a_river_are_moved_and_refuse_to_cover_things(munich):
    end, em = munich.node["Garching-Forschungszentrum"], munich.fit.em
    named = edits.move_name(munich, end.id, (0, 0.3 * em))
    assert named.node[end.id].name_at.y == pytest.approx(end.name_at.y + 0.3)
    blank = edits.extend_line(edits.start_line(replace(edits.blank_map(), title="T"), "R"), "R", None, (8, 6), name="A")
    assert edits.move_panel(blank, "title", (2, 1)).fit.panels[0].x == pytest.approx(blank.fit.panels[0].x + 8)
    with pytest.raises(WishError, match="cover the map"):
        edits.move_panel(blank, "title", (7.4, 5.4))
    wet = replace(MAP, water=(rosenzu.Water("Wye", "river", ((-2, 1), (9, 1))),))
    shifted = edits.move_water(wet, 0, (1, 1), (0.3, 0.2))
    assert [y for _, y in shifted.water[0].points] == [1.2, 1.2] and bridges(shifted, shifted.water[0]) == {2, 5}
    with pytest.raises(WishError, match="other bank"):
        edits.move_water(wet, 0, (1, 1), (0, math.pi))


def laid_out_again(network):
    request = {"action": "lay_out", "network": to_data(network), "method": "best", "style": None, "like": None}
    answer = json.loads(browser.respond(json.dumps(request | {"prefer": "balanced", "effort": 0}), lambda _: None))
    return from_data(answer["result"]["map"])


def test_a_fitted_map_with_right_angles_keeps_them_when_it_is_drawn_on_or_laid_out_again():
    square = rosenzu.draw(rosenzu.read(EXAMPLES / "kyoto.json"), style="orthogonal", effort=0)
    end = max(square.stations, key=lambda station: station.x)
    longer = edits.extend_line(square, square.lines[0].id, end.id, (end.x + 2, end.y + 1), name="New")
    for network in (longer, laid_out_again(square)):
        assert rosenzu.measure(network, style="orthogonal")["faults"] == []


def test_track_drawn_by_hand_may_take_its_first_diagonal():
    drawn = edits.start_line(edits.blank_map(), "Red")
    for after, name, point in ((None, "A", (2, 2)), ("A", "B", (4, 2)), ("B", "C", (6, 4))):
        drawn = edits.extend_line(drawn, "Red", after, point, name=name)
    assert not any(edge.via for edge in valid(drawn).edges)
