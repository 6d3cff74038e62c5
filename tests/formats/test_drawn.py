import json

import pytest

from rosenzu.formats import encode, load
from rosenzu.model.network import Edge, Line, Network, Node
from support.formats import documented_examples, file, hops, noted, read, refusal, skips


def station(name, x, y, *more_names):
    return {"key": f"stn_{name}", "attributes": {"x": x, "y": y, "type": "mtr", "mtr": {"names": [name, *more_names]}}}


def waypoint(name, x, y):
    return {"key": f"misc_node_{name}", "attributes": {"x": x, "y": y, "type": "virtual"}}


def stroke(ends, line="r", kind="diagonal", style="single-color", **options):
    source, target = (f"stn_{end}" if end.isupper() else f"misc_node_{end}" for end in ends)
    attributes = {"type": kind, kind: options, "style": style, style: {"color": ["city", line, "#123456", "#fff"]}}
    return {"source": source, "target": target, "attributes": attributes}


def save(nodes, edges):
    return {"version": 78, "graph": {"nodes": nodes, "edges": edges}}


@pytest.mark.parametrize(
    ("kind", "options", "via"),
    [
        ("diagonal", {"startFrom": "from", "offsetFrom": 5}, [(60, 0)]),
        ("diagonal", {"startFrom": "to"}, [(40, 40)]),
        ("perpendicular", {"startFrom": "from"}, [(100, 0)]),
        ("perpendicular", {"startFrom": "to"}, [(0, 40)]),
        ("ro-perp", {"startFrom": "from"}, [(70, 70)]),
        ("ray-guided", {"startAngle": 0, "endAngle": 90}, [(0, 40)]),
        ("simple", {}, []),
        ("bezier", {"along": 0.5}, []),
    ],
)
def test_implied_corners(kind, options, via):
    network = read(save([station("A", 0, 0), station("B", 100, 40)], [stroke("AB", kind=kind, **options)]))
    assert list(network.edges[0].via) == via


def test_overlapping_strokes_share_track_up_to_a_junction():
    nodes = [station("A", 0, 0), station("B", 50, 0), station("C", 200, 0), station("D", 150, 50)]
    network = read(save(nodes, [stroke("AB"), stroke("BC"), stroke("AD", "g")]))
    assert hops(network) == {"A-B": "G R", "*-B": "G R", "*-C": "R", "*-D": "G"}
    assert skips(network) == {"B": ["G"]}


def test_waypoints_walks_and_decoration():
    nodes = [station("A", 0, 0, "甲\\乙"), station("B", 100, 100), station("C", 101, 1), station("D", 100, 200)]
    nodes += [waypoint(*spot) for spot in [("w", 100, 0), ("t", -10, 0), ("x", 500, 0), ("y", 600, 0), ("z", 90, 150)]]
    nodes += [
        {
            "key": "misc_node_b",
            "attributes": {"type": "num-badge", "num-badge": {"num": 4, "color": [0, "r", "#123456"]}},
        }
    ]
    edges = [stroke("Aw"), stroke("wB"), stroke("tA"), stroke("xy", "key"), stroke("Ax", style="river")]
    edges += [stroke(ends, style="mtr-unpaid-area") for ends in ("Bz", "zD")]
    imported = load(file(save(nodes, edges)))
    assert hops(imported.network) == {"A-C": "4", "B-C": "4"}
    assert imported.network.nodes[0].second_name == "甲乙"
    assert [{walk.source, walk.target} for walk in imported.network.transfers] == [{"stn_B", "stn_D"}]
    assert all(noted(imported, word) for word in ("sit on (1): C", "KEY", "short ends"))
    assert [(water.kind, len(water.points)) for water in imported.network.water] == [("river", 2)]


def test_a_line_under_the_edge_of_a_station_makes_no_spur():
    nodes = [station("A", 0, 0), station("B", 100, 10), station("C", 200, 0), station("D", 100, 100)]
    edges = [stroke("AB", kind="perpendicular"), stroke("CB", kind="perpendicular"), stroke("BD", "g")]
    assert hops(read(save(nodes, edges))) == {"A-B": "R", "B-C": "R", "B-D": "G"}


def test_an_old_save_with_null_coordinates_and_no_styles():
    edge = {"source": "stn_A", "target": "stn_B", "attributes": {"type": "simple", "color": ["c", "m1", "#E4002B", ""]}}
    imported = load(file(save([station("A", None, 0), station("B", 50, 0)], [edge]) | {"version": 2}))
    assert imported.network.lines == (Line("m1", "M1", "#e4002b"),)
    assert noted(imported, "missing coordinates", "A")
    assert "edge 1: unknown node 'stn_B'" in refusal(save([station("A", 0, 0)], [edge]))


MAP = Network(
    lines=(Line("r", "Red", "#ff0000"), Line("b", "Blue", "#0000ff")),
    nodes=(Node("a", 0, 0, "A", second_name="Ay"), Node("b", 1, 0, "B"), Node("c", 6, 1, "C"), Node("d", 1, -1, "D")),
    edges=(
        Edge("a", "b", ("r", "b")),
        Edge("b", "c", ("r", "b"), ((2, 1), (2, 3), (4, 3), (5, 2), (4, 1))),
        Edge("b", "d", ("b",)),
    ),
    title="Town",
)


def test_an_edited_export_is_read_from_its_drawing():
    data = json.loads(encode(MAP, "rmp"))
    assert {edge["attributes"]["type"] for edge in data["graph"]["edges"]} == {"diagonal", "perpendicular"}
    data["graph"]["nodes"][3]["attributes"]["shmetro-basic"]["names"][0] = "Depot"
    network = read(data)
    assert [(node.id, node.name) for node in network.nodes] == [("a", "A"), ("b", "B"), ("c", "C"), ("d", "Depot")]
    assert (network.lines, network.title, network.nodes[0].second_name) == (MAP.lines, "Town", "Ay")
    assert set(network.transformed(lambda p: (p[0] / 100, p[1] / 100 - 1)).edges) == set(MAP.edges)


def test_exported_lines_on_one_track_lie_side_by_side():
    edges = json.loads(encode(MAP, "rmp"))["graph"]["edges"][:2]
    assert [edge["attributes"]["diagonal"]["offsetFrom"] for edge in edges] == [-2.5, 2.5]


def test_d3_corners_become_sharp_and_y_points_down():
    steps = [(0, 0), (3, 0), (4, 1), (4, 3), (5, 5), (7, 7), (9, 8), (12, 8)]
    nodes = [{"coords": point} for point in steps]
    nodes[0]["name"], nodes[-1]["name"] = "a", "b"
    network = read({"stations": {"a": {"label": "Old\nStreet"}, "b": {}}, "lines": [{"name": "L", "nodes": nodes}]})
    assert hops(network) == {"Old Street-b": "L"}
    assert network.edges[0].via == ((4, 0), (4, -4), (8, -8))


def test_transit_map_offers_a_flip():
    text = documented_examples()["transit-map"]["input"]
    assert noted(load(file(text)), "--flip-y")
    assert (read(text).nodes[0].y, read(text, flip_y=True).nodes[0].y) == (1, -1)
    assert "edge 2: unknown node 'x'" in refusal(text.replace('"target": "h"', '"target": "x"'))
