"""The first map that a watched layout shows, and what a stop keeps."""

import pytest

import rosenzu
from rosenzu import Monitor
from rosenzu.layout import optimize
from support.generate import city
from support.validity import assert_valid


class Seen(Exception):
    """Ends a layout at its first map."""


def first_map(source, **options):
    def look(network):
        raise Seen(network, monitor.solves)

    monitor = Monitor(on_map=look)
    with pytest.raises(Seen) as seen:
        rosenzu.draw(source, monitor=monitor, **options)
    return seen.value.args


@pytest.mark.parametrize("seed", range(4))
def test_a_large_network_gets_a_valid_map_before_any_program_is_solved(seed):
    source = city(200, dense=seed % 2, seed=seed)
    traced, solves = first_map(source)
    assert solves == 0
    assert_valid(traced, source)


def test_watching_does_not_change_the_result():
    source, maps = city(90, dense=True), []
    watched = rosenzu.draw(source, sheet="none", effort=0, monitor=Monitor(on_map=maps.append))
    assert len(maps) == 2 and watched == rosenzu.draw(source, sheet="none", effort=0)


def stopped_at_once(source):
    maps = []
    return rosenzu.draw(source, monitor=Monitor(on_map=maps.append, should_stop=lambda: bool(maps))), maps[0]


def test_a_stop_spends_its_grace_on_a_better_map_than_the_tracing():
    result, traced = stopped_at_once(city(90, dense=True))
    assert rosenzu.measure(result)["bends"] < rosenzu.measure(traced)["bends"]


def test_a_stop_keeps_the_tracing_of_a_huge_network(monkeypatch):
    monkeypatch.setattr(optimize, "_MANY_WINDOWS", 1)
    result, traced = stopped_at_once(city(90, dense=True))
    assert result == traced
