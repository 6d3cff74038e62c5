"""Keeps stations clear of other track, in proportion to the hops that they came to have."""

from __future__ import annotations

from dataclasses import replace

from ...geometry import path_length
from ...model.hops import typical_hop
from ..lengths.drawing import Drawing
from ..lengths.realize import at_best_lengths
from ..minimums import CLEARANCE, CLEARANCE_SHARE
from ..problem import Problem
from .respace import network_of

_CLEARING_ROUNDS = 6


# Hops up to this many times the median are held to it: some will not be able to.
_NEAR_MEDIAN = 1.3


def widened(problem: Problem, drawing: Drawing) -> Drawing:
    """Widen the gaps round stations where the median hop has come out longer than was allowed for."""
    for _ in range(_CLEARING_ROUNDS):
        median = typical_hop(network_of(problem, drawing))
        if not drawing.clearance < CLEARANCE_SHARE * median < 3 * CLEARANCE:
            break
        wider = replace(drawing, clearance=1.03 * CLEARANCE_SHARE * median)
        drawing = at_best_lengths(problem, wider, _ceilings(problem, drawing, median))
    return drawing


def _ceilings(problem: Problem, drawing: Drawing, median: float) -> dict[int, float]:
    """Return the lengths that runs must keep to, so that wider gaps do not lengthen the median hop in turn."""
    graph, ceilings = problem.skeleton.graph, {}
    for number, run in enumerate(problem.skeleton.runs):
        ratio = path_length(drawing.path(number)) / run.length
        whole = (span for span, (track, _) in zip(run.spans, run.steps) if graph.is_hop(graph.tracks[track]))
        if spans := [span for span in whole if span * ratio <= _NEAR_MEDIAN * median]:
            ceilings[number] = run.length * median / max(spans)
    return ceilings
