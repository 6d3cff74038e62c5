"""What a fitted map stores, and what happens to that when the map changes."""

import json
import math
from dataclasses import replace

import pytest

import rosenzu
from rosenzu import InputError, InputFile, Line, edits
from rosenzu.formats.native import to_data
from support.drawings import Drawing
from support.generate import city
from support.sketches import places, sketch

SOURCE = replace(city(60, dense=True, seed=3), title="Town", credit="Us")


@pytest.fixture(scope="module")
def fitted():
    return rosenzu.draw(SOURCE)


def reopened(data):
    return rosenzu.read(InputFile("map.json", json.dumps(data).encode()))


def assert_only_nearby_names_changed(after, before, edited):
    moved = [edited, *(point for id, point in places(before).items() if point != after.node[id].point)]
    changed = [node for node in before.stations if node.name_at != after.node[node.id].name_at]
    assert len(changed) <= 3 + len(moved)
    for node in changed:
        assert min(math.dist(node.point, point) for point in moved) < 25 * before.fit.em


def test_drawing_a_saved_map_decides_nothing(fitted, monkeypatch):
    svg, saved = rosenzu.render(fitted), reopened(to_data(fitted))
    assert saved == fitted and any(edge.lanes for edge in saved.edges)
    for decision in ("obstacles.all_spots", "picture.order_lines", "framing._tucked"):
        monkeypatch.setattr(f"rosenzu.lettering.{decision}", lambda *_, **__: pytest.fail("something was decided"))
    assert rosenzu.render(saved) == svg


def test_a_map_without_a_fit_is_lettered_with_no_station_moved(fitted):
    data = to_data(fitted.unfitted())
    assert "fit" not in data and "name_at" not in json.dumps(data)
    drawing = Drawing(reopened(data))
    assert drawing.faults() == []
    assert all(drawing.to_marker(node.id, [drawing.at(node.point)]) < drawing.stroke for node in fitted.stations)


def test_an_edit_letters_only_what_it_disturbs(fitted):
    for station in [node for node in fitted.stations if len(fitted.incident[node.id]) < 3][::6]:
        for edited in (
            edits.rename_station(fitted, station.id, "A rather longer name"),
            edits.move_station(fitted, station.id, (station.x + 0.2, station.y - 0.2)),
            edits.flip_label(fitted, station.id, "nw"),
        ):
            assert edited.fit.em == fitted.fit.em and Drawing(edited).faults() == []
            assert_only_nearby_names_changed(edited, fitted, station.point)


def test_an_update_keeps_the_fit_and_the_old_names(fitted):
    assert rosenzu.draw(SOURCE, like=fitted) == fitted
    end = next(node for node in SOURCE.stations if len(SOURCE.incident[node.id]) == 1)
    line = SOURCE.edges[SOURCE.incident[end.id][0]].lines[0]
    result = rosenzu.draw(edits.add_station(SOURCE, "New", line=line, after=end.id), like=fitted)
    assert result.fit.em == fitted.fit.em and result.nodes[-1].name_at
    assert Drawing(result).faults() == []
    assert_only_nearby_names_changed(result, fitted, result.nodes[-1].point)
    assert rosenzu.draw(SOURCE, like=fitted, sheet="none").fit is None
    assert rosenzu.draw(SOURCE, like=fitted, sheet="A4").fit.sheet == "A4"


def test_a_program_that_changes_a_fitted_map_still_gets_clear_names(fitted):
    longer = tuple(replace(node, name=node.name + " Parkway") if node.station else node for node in fitted.nodes)
    for changed in (
        replace(fitted, nodes=longer),
        replace(fitted, title="A title that is very much longer than the one that was there"),
        fitted.transformed(lambda point: (-point[0], point[1])),
        fitted.transformed(lambda point: (5000 * point[0], 5000 * point[1])),
        edits.change_line(fitted, fitted.lines[0].id, hidden=True),
    ):
        drawing = Drawing(changed)
        assert drawing.faults() == [] and drawing.strays() == [] and len(drawing.names) == len(drawing.markers)


def test_a_line_has_one_form_of_badge_and_the_legend_is_in_natural_order():
    names = ["Hammersmith & City", "10", "Bakerloo", "2"]
    source = sketch(*(f"A{n} 0,{n}; B{n} 1,{n}; C{n} 2,{n}" for n in range(4)))
    drawing = Drawing(rosenzu.draw(replace(source, lines=tuple(Line(str(n), name) for n, name in enumerate(names, 1)))))
    badges = [(badge.get("data-badge"), "".join(badge.itertext())) for badge in drawing.layers["badges"]]
    assert sorted(badges) == sorted([("1", "H&C"), ("2", "10"), ("3", "Bakerloo"), ("4", "2")] * 2)
    assert [text.text for text in drawing.layers["map-legend"].findall("{*}text")] == ["2", "10", *names[::2]]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"em": 0}, '"fit": "em" should be between'),
        ({"sheet": "A99"}, '"fit": .A99. is not'),
        ({"frame": [0, 0, -1, 1]}, '"fit": "frame" should be'),
        ({"panels": [{"role": "logo"}]}, 'panel 1: "role" should be one of'),
    ],
)
def test_a_damaged_fit_is_named(fitted, change, words):
    data = to_data(fitted)
    with pytest.raises(InputError, match=words):
        reopened(data | {"fit": data["fit"] | change})


def test_a_damaged_placement_is_named(fitted):
    data = to_data(fitted)
    data["nodes"][0]["name_at"]["angle"] = 30
    with pytest.raises(InputError, match='node .*"name_at"'):
        reopened(data)
