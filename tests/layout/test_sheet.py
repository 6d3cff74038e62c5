"""Names laid out with the lines, and the map fitted to a sheet."""

import cmath
import math
import random
from dataclasses import replace
from functools import cache

import pytest

import rosenzu
from rosenzu import Fit, InputError, Look, Monitor, Transfer, WishError, edits
from rosenzu.layout.budget import Budget
from rosenzu.layout.fit.bodies import Kind
from rosenzu.layout.fit.figure import figure_of
from rosenzu.layout.fit.ink import measure_ink
from support.drawings import Drawing
from support.generate import city, small, with_random_names
from support.sketches import drawn_evenly, places, sketch
from support.validity import assert_valid, orders

SHEETS = {"auto": 2**0.5, "A4-portrait": 297 / 210, "letter": 11 / 8.5, "slide": 16 / 9, "phone": 15 / 7, "strip": 4.8}


@cache
def town(**options):
    return rosenzu.draw(city(70, seed=1), **options)


def points(network):
    return float(Drawing(network).root.get("data-points"))


def assert_clear(network):
    drawing = Drawing(network)
    assert {id: drawing.text(id).split() for id in drawing.names} == {
        node.id: f"{node.name} {node.second_name}".split() for node in network.stations if node.name
    }
    assert drawing.faults() == [] and drawing.strays() == []
    return drawing


def line_through(points, name="Station"):
    return "; ".join(f"{name}{number} {x},{y}" for number, (x, y) in enumerate(points))


def ring(count, wobble=0.25):
    chance = random.Random(count)
    stops = [cmath.rect(count / 6 * chance.uniform(1 - wobble, 1), math.tau * n / count) for n in range(count)]
    return line_through((stop.real, stop.imag) for stop in stops) + "; Station0"


def turns(network, line):
    """Return each turn, in degrees, along a line whose edges follow each other round a ring."""
    path = [complex(*p) for edge in network.edges if line in edge.lines for p in network.path(edge)[1:]]
    ways = [b - a for a, b in zip(path, [*path[1:], path[0]])]
    return [turn for a, b in zip(ways, [*ways[1:], ways[0]]) if (turn := round(math.degrees(cmath.phase(b / a))))]


@pytest.mark.parametrize("seed", range(24))
def test_any_network_names_and_sheet_give_a_valid_map_with_every_name_level_and_clear(seed):
    style, sheet = ("octilinear", "orthogonal")[seed % 5 == 4], list(SHEETS)[seed % 6]
    source = with_random_names(small(seed + 100), seed)
    result = rosenzu.draw(source, style=style, sheet=sheet, effort=seed % 2)
    assert_valid(result, source, style)
    drawing = assert_clear(result)
    assert not any(name.get("transform") for name in drawing.names.values()) and "leaders" not in drawing.layers
    width, height = drawing.size.real, drawing.size.imag
    assert max(width / height, height / width) == pytest.approx(SHEETS[sheet], rel=0.01)
    assert (width > height) == (sheet in ("slide", "strip")) or sheet in ("auto", "letter")


def test_the_type_is_much_larger_than_without_a_sheet():
    assert points(town()) > 1.25 * points(drawn_evenly(city(70, seed=1)))
    assert town().fit.points == pytest.approx(points(town()), abs=0.05)
    assert orders(town(), city(70, seed=1)) == orders(city(70, seed=1), city(70, seed=1))


def test_the_sheet_is_auto_for_draw_and_none_for_compact_and_improve():
    source = city(20)
    compact = rosenzu.draw(source, prefer="compact")
    assert rosenzu.draw(source).fit.sheet == "auto"
    assert compact.fit is rosenzu.improve(compact).fit is drawn_evenly(source).fit is None
    for result in (rosenzu.draw(source, prefer="compact", sheet="a4"), rosenzu.improve(compact, sheet="A4")):
        assert result.fit.sheet == "A4"
        assert_valid(result, source)
        assert_clear(result)
    with pytest.raises(InputError, match="paper's method"):
        rosenzu.improve(compact, method="paper", sheet="A4")


@pytest.mark.parametrize(
    ("sheet", "size"),
    [("A2 Portrait", ("420mm", "594mm")), ("30x20cm", ("300mm", "200mm")), ("8x4in-portrait", ("101.6mm", "203.2mm"))],
)
def test_a_sheet_of_known_size_prints_at_that_size(sheet, size):
    root = Drawing(rosenzu.draw(city(12), sheet=sheet)).root
    assert (root.get("width"), root.get("height")) == size


@pytest.mark.parametrize("sheet", ["", "A9", "0x5", "1000x1", "none-portrait", "3x", "nanxinf", 4])
def test_a_sheet_that_is_none_of_these_is_refused(sheet):
    with pytest.raises(InputError, match="^sheet: "):
        rosenzu.draw(city(12), sheet=sheet)


def straight_rows(network):
    """Yield each plain station between two others on one straight, with those two."""
    for node in network.stations:
        paths = [network.path(network.edges[index]) for index in network.incident[node.id]]
        if len(paths) == 2 and len({frozenset(network.edges[i].lines) for i in network.incident[node.id]}) == 1:
            yield node, [complex(*(p[1] if p[0] == node.point else p[-2])) - complex(*node.point) for p in paths]


def test_plain_stations_keep_off_corners_and_names_keep_to_a_side_or_alternate():
    network, sides = town(), {}
    for node, (back, on) in straight_rows(network):
        assert abs(cmath.phase(-on / back)) < 0.02
        way = max(on / abs(on), back / abs(back), key=lambda way: (round(way.real, 2), way.imag))
        sides[node.id] = way, (complex(node.name_at.x, node.name_at.y) / way).imag > 0
    changes = {}
    for edge in network.edges:
        if edge.source in sides and edge.target in sides and not edge.via:
            (way, one), (_, other) = sides[edge.source], sides[edge.target]
            assert one == other or abs(way.imag) < 0.01
            for end in (edge.source, edge.target):
                assert changes.setdefault(end, one != other) == (one != other)
    assert len(changes) > 20


def test_hops_on_a_straight_are_mostly_even():
    stations = {node.point for node in town().stations}
    ratios = [
        max(map(abs, ways)) / min(map(abs, ways))
        for node, ways in straight_rows(town())
        if all(min(math.dist((node.x + w.real, node.y + w.imag), p) for p in stations) < 1e-3 for w in ways)
    ]
    assert sum(ratio < 1.02 for ratio in ratios) > 0.8 * len(ratios) > 15


def test_a_short_line_keeps_its_direction():
    result = rosenzu.draw(sketch("Airport 0,0; Bay 1,.2; Castle 4,-.1; Docks 4.5,.1; Elm 9,0"))
    assert {node.y for node in result.nodes} == {0} and rosenzu.measure(result)["unevenness"] < 0.05


def test_no_word_is_divided():
    source = sketch(line_through(((x, 0) for x in range(8)), "Kettenbrückengasse"))
    assert not Drawing(rosenzu.draw(source, sheet="strip")).layers["names"].findall("{*}line")


def test_a_horizontal_run_slants_together_only_where_that_is_allowed():
    source = sketch(line_through(((x, 0) for x in range(30)), "Llanfairpwllgwyngyll"))
    level, slanted = (rosenzu.draw(source, sheet="strip", names=names) for names in ("level", "slanted"))
    assert {node.name_at.angle for node in level.stations} == {0}
    assert {node.name_at.angle for node in slanted.stations} == {-45}
    assert slanted.fit.points > 1.3 * level.fit.points
    assert_clear(slanted)


@pytest.mark.parametrize("style", ["octilinear", "orthogonal"])
@pytest.mark.parametrize("count", [3, 8, 15, 30])
def test_a_ring_that_stands_alone_is_convex_and_symmetric(count, style):
    source = sketch(ring(count))
    result = rosenzu.draw(source, style=style)
    assert_valid(result, source, style)
    assert turns(result, "1") == ([45] * 8 if style == "octilinear" else [90] * 4)
    width = result.bounds()[2]
    for x, y in places(result).values():
        assert min(math.dist((width - x, y), other) for other in places(result).values()) < 0.01


def test_a_ring_among_other_lines_is_convex():
    source = sketch(ring(20), "W -6,.4; V -4.5,.3; Station10; C 0,.2; Station0; E 5,0; F 6,1", "N 0,-6; Station15; C")
    assert min(turns(rosenzu.draw(source), "1")) > 0


def test_auto_sets_a_tilted_grid_upright():
    def tilted(x, y):
        return (at := complex(x, y) * cmath.rect(1, math.radians(-29))).real, at.imag

    source = sketch(
        line_through(tilted(x, 0) for x in range(7)),
        "Station3; " + line_through((tilted(3, y) for y in (1, 2, 3)), "S"),
    )
    for rotate in ("auto", 29):
        at = places(rosenzu.draw(source, rotate=rotate))
        assert at["Station0"][1] == at["Station6"][1] and at["Station3"][0] == at["S2"][0]
    with pytest.raises(InputError, match="rotate: 'left'"):
        rosenzu.draw(source, rotate="left")
    with pytest.raises(WishError, match="S1: it is pinned"):
        rosenzu.draw(edits.pin_stations(source, ["S1"]), rotate=10)


def test_auto_lays_a_north_south_line_along_a_strip():
    result = rosenzu.draw(sketch(line_through((0, y) for y in range(12))), sheet="strip", rotate="auto")
    assert len({node.y for node in result.nodes}) == 1


def test_an_unconnected_part_takes_free_space():
    main = [line_through((x, 0) for x in range(14)), "Station13; " + line_through(((13, y) for y in range(1, 14)), "S")]
    alone, both = rosenzu.draw(sketch(*main)), rosenzu.draw(sketch(*main, "X -9,30; Y -8,30; Z -7,30"))
    assert both.fit.points > 0.93 * alone.fit.points
    assert_clear(both)


def test_pins_forced_directions_walks_and_sides_hold():
    source = sketch(
        "A 100,100; B 130,104; C 170,131; D 200,177", "B; E 140,60; F 190,62", transfers=(Transfer("F", "C"),)
    )
    source = edits.flip_label(edits.pin_stations(source, ["A", "D"]), "E", "nw")
    source = edits.force_direction(source, "E", "F", "horizontal")
    result = rosenzu.draw(source)
    at = places(result)
    assert (at["A"], at["D"], at["E"][1]) == ((100, 100), (200, 177), at["F"][1])
    assert result.fit and assert_clear(result).names["E"].get("data-side") == "nw"


def test_a_first_map_comes_before_the_fit_and_a_stop_during_it_still_letters_the_map():
    source, maps, shares = city(40, seed=2), [], []
    result = rosenzu.draw(source, monitor=Monitor(on_map=maps.append, on_progress=shares.append))
    assert not maps[0].fit and maps[-1] == result and shares == sorted(shares) and shares[-1] == 1
    shares.clear()
    stopped = rosenzu.draw(
        source, monitor=Monitor(on_progress=shares.append, should_stop=lambda: max(shares, default=0) > 0.5)
    )
    assert stopped.fit
    assert_clear(stopped)


def test_more_effort_goes_on_fitting():
    monitors = [Monitor(), Monitor()]
    for effort, monitor in zip((1, 2), monitors):
        assert_clear(rosenzu.draw(city(30), effort=effort, monitor=monitor))
    assert monitors[1].solves > 1.4 * monitors[0].solves


@pytest.mark.parametrize("change", [{"type_size": 0.7}, {"line_width": 2.0}, {"second_names": False}])
def test_a_change_of_type_size_line_width_or_language_refits(change):
    source = city(30)
    before = rosenzu.draw(replace(source, nodes=tuple(replace(n, second_name=n.name.upper()) for n in source.nodes)))
    after = rosenzu.refit(replace(before, look=Look(**change)))
    assert after.fit.look == after.look and places(after) != places(before)
    assert assert_valid(after, before)["bends"] == rosenzu.measure(before)["bends"]
    assert rosenzu.render(before, **change) == Drawing(after).svg
    assert Drawing(after).faults() == [] and "leaders" not in Drawing(after).layers
    if "line_width" not in change:
        assert (after.fit.points > before.fit.points) == ("second_names" in change)


def test_refit_moves_a_finished_map_to_another_sheet_and_refuses_geography():
    assert rosenzu.refit(town()) is town() and rosenzu.refit(town(), sheet="none").fit is None
    assert assert_clear(rosenzu.refit(town(), sheet="slide")).root.get("width") == "338.7mm"
    with pytest.raises(InputError, match="draw or improve it first"):
        rosenzu.refit(city(10), sheet="A4")


def test_track_keeps_its_centre_line_clear_where_its_lane_lies_beside_it():
    network = sketch(*["A 0,0; B 9,0; S 9,9"] * 5, "A; B; C 18,0")
    figure = figure_of(replace(network, fit=Fit("auto", 1.0, (0, 0, 1, 1), network.look)), 0j)
    tracks = [body for body in measure_ink(figure, Budget()).bodies if body.track is not None]
    assert any(body.for_labels[2] > 0 or body.for_labels[3] < 0 for body in tracks)
    assert all(body.outlines[Kind.TRACK][2] < 0 < body.outlines[Kind.TRACK][3] for body in tracks)
