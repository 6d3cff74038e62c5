"""Finds collisions in a solution, and the inequalities against them that the last plane drawing satisfies."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...geometry import Point, between, nearby_segments, nearest_share, segment_distance
from ...geometry.tolerances import SOLVED, TOUCH
from ..budget import Budget
from ..directions import Compass
from ..minimums import least_leg
from ..problem import Problem
from ..skeleton.contacts import cyclic_order
from .drawing import Drawing, Leg

Arm = tuple[int, int]  # the point at the far end of a leg, and the heading that leads there

_NARROWEST = math.radians(8)
_WIDEST_SWING = math.radians(80)


def close_pairs(
    legs: Sequence[Leg], points: Sequence[Point], reach: float, budget: Budget
) -> Iterator[tuple[Leg, Leg, float]]:
    """Yield the legs without a common point that are less than `reach` apart, with their distance."""
    segments = [(points[leg.start], points[leg.end]) for leg in legs]
    for i, j in budget.watched(nearby_segments(segments, reach)):
        first, second = legs[i], legs[j]
        ends = first.start, first.end
        if second.start not in ends and second.end not in ends:
            distance = segment_distance(*segments[i], *segments[j])
            if distance < reach:
                yield first, second, distance


class Narrow(NamedTuple):
    first: Leg
    second: Leg
    distance: float
    least: float  # the distance they need
    apart: bool  # no single leg links them, so there could be more room between them


class Gaps:
    """Knows the gap that each pair of legs needs. A station at a joint counts as a leg of no length."""

    def __init__(self, problem: Problem, drawing: Drawing) -> None:
        self.problem, self.drawing = problem, drawing
        skeleton = problem.skeleton
        self.stations = [
            Leg(number, number, 0, 0.0)
            for number, joint in enumerate(skeleton.joints)
            if skeleton.graph.is_station(joint.vertex) or not joint.ports
        ]
        self._widths = [least_leg(problem, run) for run in skeleton.runs]
        self._finished = list(drawing.points) if problem.still else []

    def _gap_before(self, first: Leg, second: Leg, *, linked: bool) -> float:
        """Return the distance between two legs on the map that is being edited, if both were on it and did not touch.

        Those that are `linked` by a leg may be very near, where a pinned station stands just beside a corner.
        """
        ends = first.start, first.end, second.start, second.end
        if max(ends) >= len(self._finished):
            return math.inf
        distance = segment_distance(*(self._finished[end] for end in ends))
        return distance - TOUCH if distance > (3 if linked else 20) * TOUCH else math.inf

    def narrow(self, points: Sequence[Point], crowded: float) -> Iterator[Narrow]:
        """Yield the pairs that have less room than they need, and unlinked tracks less than `crowded` apart."""
        runs, clearance = self.problem.skeleton.runs, self.drawing.clearance
        run_of = {leg: run for run, legs in enumerate(self.drawing.legs) for leg in legs}
        links = {pair for leg in run_of for pair in ((leg.start, leg.end), (leg.end, leg.start))}
        reach = max(crowded, clearance, *self._widths)
        for first, second, distance in close_pairs([*run_of, *self.stations], points, reach, self.problem.budget):
            linked = any((a, b) in links for a in (first.start, first.end) for b in (second.start, second.end))
            apart = not linked
            a, b = run_of.get(first), run_of.get(second)
            if a is None:  # two stations
                least = clearance
            elif b is None:
                if second.start in (runs[a].start, runs[a].end) and (len(runs[a].steps) == 1 or not apart):
                    continue
                least, apart = clearance, False
            elif (len(runs[a].steps) > 1 or len(runs[b].steps) > 1) and (apart or a != b):
                least = max(clearance, (self._widths[a] + self._widths[b]) / 2) if apart else clearance
            else:
                least = (self._widths[a] + self._widths[b]) / 2 if apart else self.problem.costs.narrowest
            if distance < least and all(run is None or runs[run].kept for run in (a, b)):
                least = min(least, self._gap_before(first, second, linked=linked))
            if distance < least - SOLVED or (apart and distance < crowded):
                yield Narrow(first, second, distance, least, apart)


def gap_along(axis: complex, first: Leg, second: Leg, points: Sequence[Point]) -> float:
    """Return how far the second leg lies beyond the first along the axis."""
    a, b, c, d = (
        axis.real * points[p][0] + axis.imag * points[p][1] for p in (first.start, first.end, second.start, second.end)
    )
    return min(c, d) - max(a, b)


def parting_axes(compass: Compass, first: Leg, second: Leg, plane: Sequence[Point]) -> list[complex]:
    """Return axes along which the plane drawing has the second leg beyond the first: the style's, where any do."""
    axes = [axis for axis in compass.units if gap_along(axis, first, second, plane) > 1e-9]
    if axes:
        return axes
    a, b, c, d = plane[first.start], plane[first.end], plane[second.start], plane[second.end]
    links = [complex(*between(c, d, nearest_share(p, c, d))) - complex(*p) for p in (a, b)]
    links += [complex(*p) - complex(*between(a, b, nearest_share(p, a, b))) for p in (c, d)]
    shortest = min(links, key=abs)
    return [shortest / abs(shortest) if shortest else 1 + 0j]


def is_disordered(centre: int, arms: Sequence[Arm], points: Sequence[Point], plane: Sequence[Point]) -> bool:
    """Tell whether the legs at a point have shrunk away, closed up or changed their order."""
    vectors = [complex(*points[far]) - complex(*points[centre]) for far, _ in arms]
    if min(map(abs, vectors)) < 0.25:
        return True
    angles = sorted(map(cmath.phase, vectors))
    if any(b - a < _NARROWEST for a, b in zip(angles, [*angles[1:], angles[0] + math.tau])):
        return True
    now, before = (cyclic_order(at[centre], [at[far] for far, _ in arms]) for at in (points, plane))
    return now != before


def wedges(compass: Compass, centre: int, arms: Sequence[Arm], plane: Sequence[Point]) -> Iterator[tuple[int, complex]]:
    """Yield (far point, axis) for the two sides of a wedge round each leg. The wedges do not overlap.

    Neighbouring wedges meet as near to halfway between the legs' headings as the plane drawing allows.
    """
    legs = []
    for far, heading in arms:
        vector = complex(*plane[far]) - complex(*plane[centre])
        angle = cmath.phase(vector)
        legs.append((angle, angle + cmath.phase(compass.unit(heading) / vector) if vector else angle, far))
    legs.sort()
    following = [*legs[1:], (legs[0][0] + math.tau, legs[0][1] + math.tau, legs[0][2])]
    for (angle, goal, far), (next_angle, next_goal, next_far) in zip(legs, following):
        margin = 0.15 * (next_angle - angle)
        border = min(max((goal + next_goal) / 2, angle + margin), next_angle - margin)
        yield far, cmath.rect(1, min(border, angle + _WIDEST_SWING) - math.pi / 2)
        yield next_far, cmath.rect(1, max(border, next_angle - _WIDEST_SWING) + math.pi / 2)
