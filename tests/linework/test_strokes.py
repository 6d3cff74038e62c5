from itertools import combinations

import pytest

import rosenzu
from support.drawings import SVG, Drawing, arcs, column, distance, map_of, row
from support.sketches import sketch

JUNCTION = {"station": False}


def gap(drawing, one, other):
    return min(distance(list(a), list(b)) for a in drawing.segments(one) for b in drawing.segments(other))


@pytest.mark.parametrize("way", [(0, 1), (1, 1), (1, -1), (-1, 1)], ids=["90°", "45°", "45° left", "135°"])
def test_shared_track_keeps_its_spacing_round_concentric_corners(way):
    stops = [*row(5), *((4 + n * way[0], n * way[1]) for n in range(1, 5))]
    drawing = Drawing(map_of(dict.fromkeys("ABCD", stops)))
    corners = sorted((arcs(drawing.paths(line)[0].get("d"))[0][:2] + (line,) for line in "ABCD"), key=lambda c: c[1])
    lane = corners[1][1] - corners[0][1]
    assert lane > drawing.stroke and corners[0][1] > drawing.stroke
    for (centre, radius, line), (next_centre, next_radius, next_line) in zip(corners, corners[1:]):
        assert abs(centre - next_centre) < 0.1
        assert next_radius - radius == pytest.approx(lane, abs=0.02)
        assert gap(drawing, line, next_line) == pytest.approx(lane, rel=0.03)


def test_lines_stay_straight_where_another_joins_them():
    drawing = Drawing(map_of({"A": row(6), "B": row(6), "Joins": [(1, -1), (2, 0), (3, 0), (4, 0), (5, -1)]}))
    assert [len(drawing.segments(line)) for line in "AB"] == [1, 1]


@pytest.mark.parametrize("apart", [0.4, 0.15])
def test_bundles_never_cover_a_neighbour(apart):
    routes = {f"A{n}": row(5) for n in range(8)} | {f"B{n}": row(5, y=apart) for n in range(6)}
    drawing = Drawing(map_of(routes))
    assert min(gap(drawing, *two) for two in combinations(routes, 2)) > drawing.stroke
    assert min(drawing.to_marker("2,0", list(part)) for n in range(6) for part in drawing.segments(f"B{n}")) > 0
    assert drawing.faults() == []


def test_a_crossing_without_a_station_is_a_bridge():
    drawing = Drawing(map_of({"Under": [(0, 1), (2, 1)], "Over": [(1, 0), (1, 2)]}))
    casing, stroke = drawing.layers["tracks"][1]
    assert casing.get("d") == stroke.get("d")
    assert casing.get("stroke") == drawing.root.find(f"{SVG}rect").get("fill")
    assert float(casing.get("stroke-width")) > drawing.stroke
    assert all(drawing.to_marker(id, [drawing.at((1, 1))]) > 0 for id in drawing.markers)


def test_a_line_bridges_itself_except_at_a_station():
    knot = [(0, 1), (2, 1), (2, 2), (1, 2), (1, 0)]
    whole, bridge = Drawing(map_of({"A": knot})).layers["tracks"]
    assert len(bridge[1].get("d")) < len(whole[1].get("d"))
    assert len(Drawing(map_of({"A": [(0, 1), (1, 1), *knot[1:4], (1, 1), (1, 0)]})).layers["tracks"]) == 1


def test_a_ring_closes_and_is_rounded_all_the_way():
    ring = [(0, 0), (1, 0), (2, 0), (2, 1), (2, 2), (0, 2), (0, 0)]
    drawing = Drawing(map_of({"A": ring}))
    [path], segments = drawing.paths(), drawing.segments()
    assert len(arcs(path.get("d"))) == 4
    assert segments[0][0] == segments[-1][1]
    assert all(drawing.covers(id, "A") for id in drawing.markers)
    assert not drawing.having("data-badge")


def test_a_branch_curves_off_its_trunk():
    drawing = Drawing(map_of({"A": column(4), "A'": [(0, 1), (2, 3)]}, {(0, 1): JUNCTION}))
    [(_, _, *tips)] = [arc for path in drawing.paths() for arc in arcs(path.get("d"))]
    fork = drawing.at((0, 1))
    on_trunk = min(tips, key=lambda tip: tip.imag)
    assert on_trunk.real == pytest.approx(fork.real, abs=0.02) and on_trunk.imag < fork.imag


@pytest.mark.parametrize("other", ["N 0,-2; X; S 0,2", "N 2,-2; X; S 2,2"], ids=["straight", "mirrored"])
def test_on_a_sheet_a_line_that_turns_away_at_an_interchange_passes_beside_the_other(other):
    touching = sketch("A -2,-2; X 0,0; B -2,2", other)
    plain, fitted = Drawing(touching), Drawing(rosenzu.refit(touching, sheet="auto"))
    assert gap(plain, "1", "2") < plain.stroke
    assert gap(fitted, "1", "2") > 1.5 * fitted.stroke
    assert fitted.covers("X", "1") and fitted.covers("X", "2") and fitted.faults() == []
