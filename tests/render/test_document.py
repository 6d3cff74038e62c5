import math
import os
import subprocess
import sys
from dataclasses import replace

import pytest

from rosenzu import Edge, Line, Look, Network, Node, Transfer
from rosenzu.render.document import render_svg
from rosenzu.solver import use_backend
from support.drawings import SVG, Drawing, column, map_of, row
from support.generate import DEGENERATE_KINDS, city, degenerate

CROSS = {"Red": row(5, y=2), "Blue": column(5, x=2)}
HOSTILE = [
    "<script>alert(1)</script>",
    "A & B",
    "\"double\" 'single'",
    "non\xa0breaking",
    "]]>",
    "&amp;",
    "<![CDATA[x]]>",
]


def test_layers_are_named_and_styled_by_attributes_alone():
    drawing = Drawing(map_of(CROSS, title="Town", credit="© Us", transfers=(Transfer("0,2", "2,0"),)))
    assert list(drawing.layers) == [
        *("tracks", "transfers", "stations", "badges", "names", "map-legend", "map-title", "map-credit")
    ]
    assert drawing.root.find(f"{SVG}title").text == "Town"
    assert drawing.root.find(f"{SVG}desc").text == "A map with 9 stations and 2 lines: Red, Blue."
    tags = {element.tag.removeprefix(SVG) for element in drawing.root.iter()}
    assert tags <= {"svg", "title", "desc", "g", "rect", "circle", "line", "path", "text", "tspan"}
    assert not drawing.having("style") and not drawing.having("class")


@pytest.mark.parametrize("draft", [False, True])
def test_data_grid_takes_network_points_to_their_markers(draft):
    network = map_of(CROSS).transformed(lambda point: (point[0] * 3e4 - 7e9, point[1] * 3e4 + 12))
    drawing = Drawing(network, draft=draft)
    for node in network.nodes:
        [([centre], _)] = drawing.marker_parts(node.id)
        assert abs(centre - drawing.at(node.point)) < 0.02


@pytest.mark.parametrize("text", HOSTILE)
def test_text_stays_text_wherever_it_stands(text):
    nodes = (Node(text, 0, 0, text), Node("b", 1, 0, "B", second_name=text))
    network = Network("grid", (Line(text, text),), nodes, (Edge(text, "b", (text,)),), title=text, credit=text)
    drawing = Drawing(network)
    assert drawing.text(text) == text
    assert drawing.text("b") == f"B {text}"
    assert drawing.paths(text)
    for layer in ("map-title", "map-legend", "map-credit"):
        assert "".join(drawing.layers[layer].itertext()).replace(" ", "") == text.replace(" ", "")
    assert not list(drawing.root.iter(f"{SVG}script"))


@pytest.mark.parametrize("control", ["\0", "\x01", "\x0b", "\x1b", "\n", "\x85", "\ud800", "\uffff"])
def test_control_characters_leave_the_xml_well_formed(control):
    text = f"a{control}b"
    nodes = (Node(text, 0, 0, text), Node("b", 1, 0, "B"))
    drawing = Drawing(Network("grid", (Line(text, text),), nodes, (Edge(text, "b", (text,)),), title=text))
    assert sorted(map(drawing.text, drawing.names)) == ["B", "a b"]
    drawing.svg.encode()


@pytest.mark.parametrize("color", ['red" onload="alert(1)', "url(#x)", "#12345", "#123456\n", "#123456;x"])
def test_a_colour_cannot_inject_anything(color):
    plain = map_of({"Red": row(2)})
    assert render_svg(replace(plain, lines=(Line("Red", "Red", color),))) == render_svg(plain)


def test_a_hidden_line_leaves_with_its_own_stations_only():
    network = map_of(CROSS)
    drawing = Drawing(replace(network, lines=(replace(network.lines[0], hidden=True), network.lines[1])))
    assert set(drawing.markers) == set(drawing.names) == {f"2,{y}" for y in range(5)}
    assert "Red" not in drawing.svg
    assert drawing.paths("Blue")[0].get("stroke") == Drawing(network).paths("Blue")[0].get("stroke")


def test_line_width_and_type_size_change_their_share_of_the_map():
    def shares(**look):
        drawing = Drawing(map_of({"Red": column(5)}, look=Look(**look)))
        return drawing.stroke / drawing.scale, float(drawing.names["0,0"].get("font-size")) / drawing.scale

    line, type = shares()
    assert shares(line_width=1.5) == pytest.approx((1.5 * line, type), rel=0.01)
    assert shares(type_size=1.5) == pytest.approx((line, 1.5 * type), rel=0.01)
    assert shares(type_size=0.5) == pytest.approx((line, 0.5 * type), rel=0.01)


@pytest.mark.parametrize("factor", [1e-9, 0.1, 8, 1e9, math.inf, math.nan, 0, -1])
def test_any_sizes_give_a_clean_map(factor):
    assert Drawing(map_of(CROSS, look=Look(line_width=factor))).faults() == []
    assert Drawing(map_of(CROSS, look=Look(type_size=factor))).faults() == []


def test_a_draft_needs_no_solver():
    use_backend(lambda: pytest.fail("a draft called the solver"))
    try:
        drawing = Drawing(city(120, dense=True, seed=5), draft=True)
    finally:
        use_backend(None)
    assert len(drawing.markers) == 120
    assert drawing.faults() == []


@pytest.mark.parametrize("kind", DEGENERATE_KINDS)
def test_any_network_is_drawn_with_every_name_clear(kind):
    for seed in range(3):
        network = degenerate(kind, seed)
        drawing = Drawing(network)
        assert set(drawing.names) == set(drawing.markers) == {node.id for node in network.stations}
        assert drawing.faults() == []
        assert Drawing(network, draft=True).faults() == []


@pytest.mark.parametrize(
    "edges",
    [
        (),
        (Edge("a", "a", ("L",)),),
        (Edge("a", "a", ("L",), ((1, 1), (0, 2), (-1, 1))),),
        (Edge("a", "b", ("L", "L")), Edge("b", "a", ("L",))),
        (Edge("a", "b", ()),),
        (Edge("a", "b", ("L",), ((3, 0), (3, 0))),),
        (Edge("a", "b", ("L",)), Edge("b", "a", ("L",), ((1e12, 3e11),))),
    ],
    ids=["none", "empty loop", "loop", "repeated", "no line", "doubles back", "far away"],
)
def test_odd_edges(edges):
    drawing = Drawing(Network("grid", (Line("L", "L"),), (Node("a", 0, 0, "A"), Node("b", 1, 0, "B")), edges))
    assert set(drawing.names) == {"a", "b"}
    assert bool(len(drawing.layers["tracks"])) == bool(edges)
    assert drawing.faults() == []


def test_an_empty_network_is_a_blank_sheet():
    drawing = Drawing(Network())
    assert drawing.size.real > 0 and not drawing.markers


def test_the_drawing_depends_on_the_network_alone():
    network = city(60, dense=True)
    for other in (city(60), replace(network, nodes=network.nodes[::-1])):
        render_svg(other)
    script = (
        "from rosenzu.render.document import render_svg; from support.generate import city;"
        "print(ascii(render_svg(city(60, dense=True))))"
    )
    environment = {**os.environ, "PYTHONHASHSEED": "7", "PYTHONPATH": os.pathsep.join(sys.path)}
    fresh = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True, check=True)
    assert fresh.stdout.strip() == ascii(render_svg(network))
