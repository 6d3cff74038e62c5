"""The least lengths and gaps, in hops."""

from __future__ import annotations

from collections.abc import Sequence

from ..geometry.tolerances import SHRINKAGE
from .directions import Compass
from .problem import Problem
from .skeleton.runs import Run

# No station comes nearer to a track that is not its own than this share of the median hop.
CLEARANCE_SHARE = 0.405
# The clearance that a layout starts with: enough while the median hop is up to 1.1.
CLEARANCE = 0.45
# Beside a track that leaves at 45°, a station needs this many times the clearance.
ACUTE = 2**0.5


def least_leg(problem: Problem, run: Run) -> float:
    """Return the shortest a segment of the run may be. A wide bundle needs more for its corners."""
    return max(problem.costs.narrowest, min(0.28 + 0.045 * len(run.lines), 0.6))


def acute_ports(compass: Compass, headings: Sequence[int]) -> tuple[bool, ...]:
    """Tell, for each heading that leaves a joint, whether another is at 45° to it."""
    taken = {heading % 8 for heading in headings} if compass.count == 8 else ()
    return tuple((heading + 1) % 8 in taken or (heading - 1) % 8 in taken for heading in headings)


def least_spans(problem: Problem, run: Run, clearance: float, acute: tuple[bool, bool] = (False, False)) -> list[float]:
    """Return the least length of each track of a run. `acute` tells at which ends another track leaves at 45°."""
    graph, spans = problem.skeleton.graph, []
    for index, (number, forward) in enumerate(run.steps):
        track = graph.tracks[number]
        first, second = (graph.is_station(end) for end in (track.start, track.end)[:: 1 if forward else -1])
        if first and second:
            spans.append(max(problem.costs.shortest * track.scale, ACUTE * clearance))
        elif first or second:
            beside_acute = acute[0] and index == 0 if second else acute[1] and index == len(run.steps) - 1
            spans.append(max(problem.costs.shortest * track.scale / 2, clearance * (ACUTE if beside_acute else 1)))
        else:
            spans.append(least_leg(problem, run))
    return [min(least, SHRINKAGE * span) for least, span in zip(spans, run.spans)] if run.kept else spans
