import pytest

import rosenzu
from rosenzu import Monitor, SolverError
from rosenzu.quality.faults import find_fault, topology_of
from support.generate import city
from support.sketches import drawn_evenly, sketch

FORK = "H 0,0; A 1,0", "H; B 0,1", "H; +J -1,0; C -2,0"


@pytest.mark.parametrize(
    ("routes", "words"),
    [
        (("H 0,0; A 0,1", "H; B 1,0", FORK[2]), "leave H in another order"),
        (("H 0,0; A 2,0", "H; 0,1; 1,1; B 1,-1", FORK[2]), "cross 1 times more"),
        (("H 0,0; A 2,0", "H; B 1,0", FORK[2]), "overlap"),
        (("H 0,0; A 2,.5", *FORK[1:]), "1 of its segments are not octilinear"),
    ],
)
def test_it_says_what_is_wrong(routes, words):
    topology = topology_of(sketch(*FORK))
    assert find_fault(sketch(*FORK), "octilinear", topology) is None
    assert words in find_fault(sketch(*routes), "octilinear", topology)


@pytest.mark.parametrize(("module", "method"), [("finish", None), ("paper.method", "paper")])
def test_no_method_returns_a_map_that_fails_it(monkeypatch, module, method):
    monkeypatch.setattr(f"rosenzu.layout.{module}.find_fault", lambda *_: "the reason")
    with pytest.raises(SolverError, match="the reason"):
        rosenzu.improve(sketch(*FORK), method=method) if method else rosenzu.draw(sketch(*FORK))


def test_a_rejected_drawing_does_not_count_as_the_best(monkeypatch):
    source, first = city(90, dense=True, seed=2), Monitor()
    drawn_evenly(source, effort=0, monitor=first)
    verdicts, monitor = iter([None]), Monitor()
    monkeypatch.setattr("rosenzu.layout.finish.find_fault", lambda *_: next(verdicts, "rejected"))
    drawn_evenly(source, effort=3, monitor=monitor)
    assert monitor.objective == first.objective
