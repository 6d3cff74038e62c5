import cmath
import math
import random
from dataclasses import replace
from itertools import combinations, product

import pytest

from rosenzu import Look, Network, Node
from rosenzu.geometry.octagons import rectangle
from rosenzu.lettering.candidates import Spot
from rosenzu.lettering.packing import pack
from rosenzu.render.figures import label_figures
from support.drawings import Drawing, column, map_of, row
from support.generate import city
from support.sketches import drawn_evenly


def named(stops, *names):
    return {stop: {"name": name} for stop, name in zip(stops, names * len(stops))}


@pytest.mark.parametrize(("dense", "style"), list(product((False, True), ("octilinear", "orthogonal"))))
def test_every_name_is_clear_and_by_its_own_station(dense, style):
    network = drawn_evenly(city(90, dense=dense, seed=1), style=style, effort=0)
    drawing = Drawing(network)
    assert {id: drawing.text(id) for id in drawing.names} == {node.id: node.name for node in network.stations}
    assert drawing.faults() == []
    assert drawing.strays() == []


@pytest.mark.parametrize("stops", [column(8), [(n, n) for n in range(8)], row(8)], ids=["down", "diagonal", "across"])
def test_short_names_stand_level_on_one_side_of_a_run(stops):
    drawing = Drawing(map_of({"A": stops}, named(stops, "Elm", "Oak")))
    inner = list(drawing.names.values())[1:-1]
    assert len({name.get("data-side") for name in inner}) == 1
    assert not any(name.get("transform") for name in inner)


def test_names_too_long_to_stand_level_slant_together():
    drawing = Drawing(map_of({"A": row(9)}, named(row(9), "Llanfairpwllgwyngyllgogery")))
    assert all("rotate(-45)" in name.get("transform") for name in list(drawing.names.values())[2:-2])
    assert drawing.faults() == []


def test_a_long_name_wraps_and_is_still_the_same_text():
    name = "Harold Washington Library and State Street"
    drawing = Drawing(map_of({"A": column(3)}, {(0, 1): {"name": name}}))
    assert len({span.get("y") for span in drawing.names["0,1"]} - {None}) > 1
    assert drawing.text("0,1") == name


@pytest.mark.parametrize(("number", "side"), list(enumerate(["e", "se", "s", "sw", "w", "nw", "n", "ne"])))
def test_a_name_stands_on_the_side_asked_for(number, side):
    stops = row(5) if side in ("n", "s") else column(5)
    drawing = Drawing(map_of({"A": stops}, {stops[2]: {"label_side": side}}))
    id = "{},{}".format(*stops[2])
    offset = sum(drawing.boxes[id]) / 4 - drawing.at(stops[2])
    way = cmath.rect(1, number * math.pi / 4)
    assert drawing.names[id].get("data-side") == side
    assert all(
        part * wanted > 0 for part, wanted in ((offset.real, way.real), (offset.imag, way.imag)) if abs(wanted) > 0.1
    )


def test_a_wish_for_a_side_that_track_fills_gets_as_near_as_it_can():
    drawing = Drawing(map_of({"A": row(5)}, {(2, 0): {"label_side": "w"}}))
    assert "w" in drawing.names["2,0"].get("data-side")
    assert drawing.faults() == []


def test_a_second_name_stands_under_the_first_unless_turned_off():
    network = map_of({"A": column(3)}, {(0, 1): {"name": "梅田", "second_name": "Umeda"}})
    first, second = (span for span in Drawing(network).names["0,1"] if span.get("y"))
    assert (first.text, second.text) == ("梅田", "Umeda")
    assert float(second.get("y")) > float(first.get("y")) and float(second.get("font-size")) < 12
    assert Drawing(replace(network, look=Look(second_names=False))).text("0,1") == "梅田"


def test_the_scale_grows_rather_than_crowd_a_tight_mesh():
    routes = {f"R{n}": row(6, y=n) for n in range(6)} | {f"C{n}": column(6, x=n) for n in range(6)}
    stops = list(product(range(6), repeat=2))
    short, long = (map_of(routes, named(stops, name)) for name in ("Ely", "Wolverhampton"))
    assert label_figures(long)["type_size"] < 0.25 <= label_figures(short)["type_size"]
    assert Drawing(long).faults() == Drawing(long).strays() == []


def test_a_heap_of_stations_is_named_on_leaders():
    drawing = Drawing(Network(nodes=tuple(Node(str(n), 0, 0, f"Stop {n}") for n in range(60))))
    assert len(drawing.names) == len(drawing.layers["leaders"]) == 60
    assert drawing.faults() == []


def test_label_figures_agree_with_the_drawing():
    network = map_of({"A": row(9)}, named(row(9), "Llanfairpwllgwyngyllgogery"))
    drawing, figures = Drawing(network), label_figures(network)
    level = sum("rotate" not in name.get("transform", "") for name in drawing.names.values())
    assert figures["horizontal"] == level / 9
    assert figures["type_size"] == pytest.approx(float(drawing.names["0,0"].get("font-size")) / drawing.scale)


@pytest.mark.parametrize("seed", range(25))
def test_packing_matches_brute_force(seed):
    rng = random.Random(seed)

    def spot():
        centre = complex(rng.uniform(0, 5), rng.uniform(0, 5))
        footprint = rectangle(centre, 1, 1)
        return Spot(rng.uniform(0, 3), (footprint,), footprint, None, centre, "e", 1)

    def total(picks):
        centres = [pick.centre for pick in picks if pick]
        clash = any(max(abs((a - b).real), abs((a - b).imag)) < 2 for a, b in combinations(centres, 2))
        return math.inf if clash else sum(pick.cost if pick else 50 for pick in picks)

    options = tuple(tuple(sorted((spot() for _ in range(4)), key=lambda s: s.cost)) for _ in range(5))
    best = min(map(total, product(*((None, *spots) for spots in options))))
    # The dive may round to a slightly dearer answer, but names as many.
    assert best - 1e-6 <= total(pack(options, (50.0,) * 5)) < best + 3
