import pytest

from rosenzu.layout.lengths import realize
from support.generate import city
from support.sketches import drawn_evenly
from support.validity import assert_valid, orders


@pytest.mark.parametrize("style", ["octilinear", "orthogonal"])
@pytest.mark.parametrize("seed", range(3))
def test_the_last_resort_makes_any_plane_drawing_valid(monkeypatch, seed, style):
    def give_up(program):
        """Move to a plane drawing in which headings count for nothing, so that most legs stray."""
        monkeypatch.setattr("rosenzu.layout.lengths.program._MISFIT_COST", 40.0)
        calls.append(program.advance())
        return False

    calls, source = [], city(25, dense=True, seed=seed)
    monkeypatch.setattr("rosenzu.layout.lengths.program._MISFIT_COST", 0.02)
    monkeypatch.setattr(realize, "_morph", give_up)
    result = drawn_evenly(source, style=style, effort=0)
    assert calls == [True]
    assert_valid(result, source, style)
    assert orders(result, source) == orders(source, source)
