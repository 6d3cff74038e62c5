from dataclasses import replace

import pytest

import rosenzu
from rosenzu import Line, Transfer
from support.drawings import SVG, Drawing, column, map_of, row
from support.generate import city


def test_a_stop_is_a_dot_in_its_lines_colour_and_an_interchange_is_larger():
    drawing = Drawing(map_of({"A": row(3, y=1), "B": column(3, x=1)}))
    assert drawing.markers["0,1"].tag == f"{SVG}circle"
    assert drawing.markers["0,1"].get("stroke") == drawing.paths("A")[0].get("stroke")
    assert drawing.marker_parts("1,1")[0][1] > drawing.marker_parts("0,1")[0][1]


@pytest.mark.parametrize("seed", range(3))
def test_every_marker_spans_all_its_lines(seed):
    network = rosenzu.draw(city(50, dense=True, seed=seed), effort=0)
    drawing = Drawing(network)
    for station in network.stations:
        lines = {line for index in network.incident[station.id] for line in network.edges[index].lines}
        assert all(drawing.covers(station.id, line) for line in lines), station.id


@pytest.mark.parametrize("skipping", ["A", "B", "AC", "BC"])
def test_lines_that_do_not_stop_pass_by_the_marker(skipping):
    drawing = Drawing(map_of({line: row(3) for line in "ABC"}, {(1, 0): {"skipped_by": tuple(skipping)}}))
    assert {line for line in "ABC" if not drawing.covers("1,0", line)} == set(skipping)


def test_junctions_have_no_marker():
    assert set(Drawing(map_of({"A": row(3)}, {(1, 0): {"station": False}})).markers) == {"0,0", "2,0"}


def test_a_walk_joins_its_markers_and_names_keep_off_it():
    drawing = Drawing(map_of({"A": column(3), "B": column(3, x=3)}, transfers=(Transfer("0,1", "3,1"),)))
    walk = drawing.layers["transfers"][-1]
    start, end = (complex(float(walk.get(f"x{n}")), float(walk.get(f"y{n}"))) for n in (1, 2))
    assert abs(start - drawing.at((0, 1))) < 0.02 and abs(end - drawing.at((3, 1))) < 0.02
    assert drawing.names["0,1"].get("data-side") != "e" and drawing.names["3,1"].get("data-side") != "w"


def badge_texts(drawing, layer="badges"):
    return sorted("".join(badge.itertext()) for badge in drawing.layers[layer].findall(f"{SVG}g"))


def test_each_end_of_a_line_has_a_badge():
    drawing = Drawing(map_of({"U1": column(5), "Line 2": column(3), "U1'": [(0, 2), (2, 4)]}))
    assert badge_texts(drawing) == ["2", "2", "U1", "U1", "U1"]
    assert drawing.faults() == []


def test_long_line_names_are_shortened_on_badges_only():
    drawing = Drawing(map_of({"Great North Western Railway": column(3)}))
    assert badge_texts(drawing) == ["GNWR"] * 2
    assert "Great North Western Railway" in "".join(drawing.layers["map-legend"].itertext())


def test_ids_that_are_codes_go_on_the_badges_and_in_the_legend():
    drawing = Drawing(replace(map_of({"NS": column(3)}), lines=(Line("NS", "North–South Line"),)))
    assert badge_texts(drawing) == ["NS"] * 2
    assert badge_texts(drawing, "map-legend") == ["NS"]


def test_lines_are_thinned_until_large_markers_part():
    routes = {f"R{n}": [(-2, 0), (-1, 0), (0, 0), (0.5, 0), (1.5, 0)] for n in range(2)}
    routes |= {f"C{n}": [(0, y) for y in range(-2, 3)] for n in range(8)}
    drawing = Drawing(map_of(routes))
    [(core, radius)] = drawing.marker_parts("0.5,0")
    assert drawing.to_marker("0,0", core) > radius
