"""The searches for boxes that touch, against trying every pair."""

import random

import pytest

from rosenzu.geometry import boxes_touching, overlapping_boxes


def touch(a, b):
    return a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]


@pytest.mark.parametrize("seed", range(5))
def test_each_pair_of_boxes_that_touch_is_found_once(seed):
    chance = random.Random(seed)
    corners = [(chance.uniform(-20, 20), chance.uniform(-20, 20)) for _ in range(120)]
    boxes = [(x, y, x + chance.expovariate(0.4), y + chance.choice((0, chance.expovariate(0.2)))) for x, y in corners]
    wanted = [[j for j, other in enumerate(boxes) if touch(box, other)] for box in boxes]
    assert [sorted(found) for found in boxes_touching(boxes, 40)] == wanted[:40]
    assert sorted(overlapping_boxes(boxes)) == [(i, j) for i, others in enumerate(wanted) for j in others if i < j]
