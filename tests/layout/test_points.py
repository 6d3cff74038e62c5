"""The costs of points, which the programs hold without rows."""

import random

import pytest

from rosenzu.layout.points import add_point, require
from rosenzu.layout.problem import Anchor
from rosenzu.solver import Model


@pytest.mark.parametrize("firm", [True, False])
def test_a_point_costs_what_its_anchor_says_wherever_it_is_held(firm):
    chance = random.Random(0)
    for _ in range(20):
        home, place = (complex(chance.uniform(-3, 3), chance.uniform(-3, 3)) for _ in range(2))
        anchor = Anchor(home, chance.uniform(0.1, 2), firm=firm)
        with Model() as model:
            x, y = add_point(model, anchor)
            free = model.solve()
            assert complex(x.value(free.values), y.value(free.values)) == pytest.approx(home)
            require(model, x, {}, place.real, place.real)
            require(model, y, {}, place.imag, place.imag)
            assert model.solve().objective == pytest.approx(anchor.cost(place))
