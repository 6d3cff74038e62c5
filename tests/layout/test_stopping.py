"""Every stage ends when it is told to, and a hopeless input is refused."""

import traceback
from itertools import count
from pathlib import Path

import pytest

import rosenzu
from rosenzu import LimitError, Monitor
from support.generate import city
from support.sketches import sketch
from support.validity import assert_valid


def test_stops_numbered_out_of_order_are_refused_with_the_likely_cause():
    header, *rows = (Path(__file__).parents[1] / "formats/faults/21-sorted-by-name.csv").read_text().splitlines()
    table = "\n".join([f"{header},sequence", *(f"{row},{number}" for number, row in enumerate(rows))])
    imported = rosenzu.load(rosenzu.InputFile("numbered.csv", table.encode()))
    assert "not in running order" in imported.warnings[0]
    network = imported.network
    for lay_out in (rosenzu.draw, rosenzu.improve):
        with pytest.raises(LimitError, match="more than 1,080 places where tracks cross.*running order"):
            lay_out(network.projected())


def test_a_stop_at_any_moment_gives_a_valid_map_or_a_refusal(monkeypatch):
    monkeypatch.setattr("rosenzu.layout.budget.GRACE_SECONDS", 0)
    source, stages, maps = city(50, dense=True, seed=2), set(), 0
    for moment in (2**power for power in range(11)):
        calls = count()
        try:
            assert_valid(rosenzu.draw(source, monitor=Monitor(should_stop=lambda: next(calls) >= moment)), source)  # noqa: B023
            maps += 1
        except LimitError as error:
            assert "no valid map was found by the time limit or the stop" in str(error)
            stages |= {Path(frame.filename).parent.name for frame in traceback.extract_tb(error.__traceback__)}
    assert maps and stages >= {"skeleton", "shapes"}


def test_a_heap_of_stations_on_one_spot_watches_the_time(monkeypatch):
    monkeypatch.setattr("rosenzu.layout.budget.GRACE_SECONDS", 0)
    with pytest.raises(LimitError, match="time limit"):
        rosenzu.draw(sketch("; ".join(f"s{n} 0,0" for n in range(5000))), time_limit=0)
