import math
from dataclasses import replace

import pytest

import rosenzu
from rosenzu import Edge, Line, Look, Node
from rosenzu.geometry import bearing, turn
from support.generate import city, degenerate
from support.sketches import places, sketch
from support.validity import assert_valid


def kept_share(old, new, source):
    before, after = places(old), places(new)
    turns = [turn(*(bearing(at[edge.source], at[edge.target]) for at in (before, after))) for edge in source.edges]
    return sum(abs(angle) < 1 for angle in turns) / len(turns)


def extended(source, end):
    edge = source.edges[source.incident[end][0]]
    (x, y), (px, py) = source.node[end].point, source.node[edge.source if edge.target == end else edge.target].point
    nodes = tuple(Node(f"new{i}", x + i * (x - px), y + i * (y - py), f"New {i}") for i in (1, 2, 3))
    edges = tuple(Edge(a, b, edge.lines[:1]) for a, b in zip((end, "new1", "new2"), ("new1", "new2", "new3")))
    return replace(source, nodes=source.nodes + nodes, edges=source.edges + edges)


@pytest.fixture(scope="module")
def source():
    return city(110, seed=4)


@pytest.fixture(scope="module")
def old(source):
    return rosenzu.draw(source)


def test_the_same_network_gives_the_same_map(source, old):
    assert rosenzu.draw(source, like=old) == old


def test_an_extension_leaves_the_old_hops_as_they_were(source, old):
    for end in [id for id, edges in source.incident.items() if len(edges) == 1][:5]:
        changed = extended(source, end)
        result = rosenzu.draw(changed, like=old)
        assert_valid(result, changed)
        assert kept_share(old, result, source) >= 0.95


def test_a_new_line_across_the_city_leaves_most_of_it_alone(source, old):
    west, east = (pick(source.stations, key=lambda node: node.x) for pick in (min, max))
    shares = [step / 8 for step in range(1, 8)]
    nodes = tuple(
        Node(f"x{s}", west.x + s * (east.x - west.x), west.y + s * (east.y - west.y), f"X{s}") for s in shares
    )
    ids = [west.id, *(node.id for node in nodes), east.id]
    edges = tuple(Edge(a, b, ("x",)) for a, b in zip(ids, ids[1:]))
    changed = replace(source, lines=(*source.lines, Line("x")), nodes=source.nodes + nodes, edges=source.edges + edges)
    result = rosenzu.draw(changed, like=old)
    assert_valid(result, changed)
    assert kept_share(old, result, source) >= 0.7


def test_the_old_maps_edits_and_coordinates_carry_over_by_name():
    old = sketch("A 100,100; B 120,100; C 140,100; D 140,120", look=Look(theme="dark"))
    old = replace(old, nodes=(replace(old.nodes[0], pinned=True, label_side="s"), *old.nodes[1:]))
    changed = sketch("A 0,0; B 1,.1; C 2,.3; D 2.4,1; E 2.5,2")
    changed = replace(
        changed,
        nodes=tuple(replace(node, id=node.id.lower()) for node in changed.nodes),
        edges=tuple(replace(edge, source=edge.source.lower(), target=edge.target.lower()) for edge in changed.edges),
    )
    result = rosenzu.draw(changed, like=old)
    assert list(places(result).values()) == [*places(old).values(), (140, 140)]
    assert (result.node["a"].pinned, result.node["a"].label_side, result.look.theme) == (True, "s", "dark")


def test_a_removed_station_leaves_its_neighbours_in_place():
    old = sketch("A 0,0; B 1,0; C 2,0; D 2,1; E 2,2")
    result = rosenzu.draw(sketch("A 0,0; B 1,0; D 2,1; E 2,2"), like=old)
    assert all(math.dist(point, places(old)[id]) == 0 for id, point in places(result).items())


def test_an_unrelated_or_geographic_map_cannot_be_followed(source):
    with pytest.raises(rosenzu.InputError, match="no station with an id or a name"):
        rosenzu.draw(source, like=sketch("P 0,0; Q 1,0"))
    with pytest.raises(rosenzu.InputError, match="latitudes"):
        rosenzu.draw(source, like=source)


def test_a_map_with_a_stub_at_a_busy_station_can_be_followed():
    source = degenerate("degree 9 and more")
    old = rosenzu.draw(source)
    result = rosenzu.draw(source, like=old)
    assert_valid(result, source)
    assert places(result) == places(old)


def test_the_old_maps_choices_hold_wherever_the_new_file_makes_none():
    source = sketch("A 0,0; B 1,0; C 2,0")
    old = rosenzu.edits.change_line(rosenzu.draw(source), "1", color="#123456")
    old = replace(rosenzu.edits.rename_station(old, "B", "B", "乙"), title="Old", credit="Us", look=Look(theme="dark"))
    result = rosenzu.draw(source, like=old)
    assert (result.title, result.look.theme, result.lines[0].color) == ("Old", "dark", "#123456")
    assert result.node["B"].second_name == "乙"
    result = rosenzu.draw(replace(source, title="New", look=Look(theme="mono")), like=old)
    assert (result.title, result.credit, result.look.theme) == ("New", "Us", "mono")
