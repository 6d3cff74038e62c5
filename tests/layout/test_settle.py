import math

import pytest

import rosenzu
from rosenzu.layout.settle import settle
from support.generate import city
from support.sketches import places
from support.validity import assert_valid, orders


def count_moved(result, before, visible):
    return sum(math.dist(point, before.node[id].point) > visible for id, point in places(result).items())


@pytest.fixture(scope="module")
def drawn():
    return rosenzu.draw(city(110, seed=4))


def test_a_finished_map_is_left_exactly_as_it_is(drawn):
    assert settle(drawn) == drawn


def test_a_dragged_terminus_bends_its_own_line_and_moves_little_else(drawn):
    moved_counts = []
    for end in [node for node in drawn.stations if len(drawn.incident[node.id]) == 1]:
        target = end.x + 0.2, end.y - 0.5
        result = settle(drawn, moved={end.id: target})
        assert_valid(result, drawn)
        assert orders(result, drawn) == orders(drawn, drawn)
        assert math.dist(result.node[end.id].point, target) < 1e-3
        moved_counts.append(count_moved(result, drawn, 0.05))
    assert sorted(moved_counts)[len(moved_counts) // 2] <= 3


def test_a_map_at_another_scale_keeps_its_coordinates():
    drawn = rosenzu.draw(city(110, seed=4), sheet="none")
    large = drawn.transformed(lambda point: (500 + 80 * point[0], 80 * point[1] - 300))
    end = next(node for node in large.stations if len(large.incident[node.id]) == 1)
    result = settle(large, moved={end.id: (end.x + 20, end.y)})
    assert_valid(result, large)
    assert count_moved(result, large, 0.05 * 80) <= 0.1 * len(large.nodes)


def test_geography_cannot_be_edited():
    with pytest.raises(rosenzu.InputError, match="draw it first"):
        settle(city(10))
