"""A first map without any program: the input is eased apart where it is crowded, and its track takes doglegs."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise, product

from ...geometry import Point, between
from ..directions import Compass
from ..embedding.spreading import spread
from ..embedding.stress import Term, relaxed
from ..minimums import CLEARANCE
from ..problem import Problem
from .drawing import Drawing, Leg
from .staircase import Exits, Spoke, flanks, spokes_of, staircased

_NARROWEST = math.radians(5)  # between the steps of two legs
_SHORTEST = 1.0  # that a leg is eased towards
_STRIDES = (0.35,) * 4  # of one easing
_FEWEST_EASINGS, _MOST_EASINGS, _HINGINGS = 2, 7, (0, 2)


def traced(problem: Problem, outlines: list[list[tuple[float, Point]]]) -> Drawing:
    """Return a plane drawing in the style's directions that follows the runs' outlines."""
    skeleton, compass, budget = problem.skeleton, problem.compass, problem.budget
    drawing = Drawing([skeleton.graph.points[joint.vertex] for joint in skeleton.joints], [], CLEARANCE)
    for run, outline in zip(skeleton.runs, outlines):
        numbers = [run.start, *(drawing.add_point(point) for _, point in outline[1:-1]), run.end]
        drawing.legs.append([Leg(start, end, 0, 0.0) for start, end in pairwise(numbers)])
    for easing in range(_MOST_EASINGS):
        points = budget.watched(spokes_of(drawing).items())
        crowded = {point for point, spokes in points if not any(_clear_flanks(compass, drawing, spokes))}
        if not crowded and easing >= _FEWEST_EASINGS:
            break
        if easing in _HINGINGS:
            _hinge(drawing, crowded)
        _ease(compass, drawing, crowded, budget.watched(_STRIDES, 1))
    for legs in drawing.legs:
        for number, (leg, vector) in enumerate(zip(legs, map(drawing.vector, legs))):
            legs[number] = Leg(leg.start, leg.end, compass.nearest(math.degrees(cmath.phase(vector))), abs(vector))
    exits: Exits = {}
    for spokes in budget.watched(sorted(spokes_of(drawing).values(), key=len, reverse=True)):
        exits.update(zip(spokes, _best_flanks(compass, drawing, spokes, exits)))
    return staircased(compass, drawing, budget, exits)


def _hinge(drawing: Drawing, crowded: set[int]) -> None:
    """Give legs a point near each end that is crowded, so that they can fan out there."""
    for legs in drawing.legs:
        hinged: list[Leg] = []
        for leg in legs:
            start, end = drawing.points[leg.start], drawing.points[leg.end]
            share = 1 / max(3.0, 2 * math.dist(start, end))
            shares = [at for at, point in ((share, leg.start), (1 - share, leg.end)) if point in crowded]
            numbers = [leg.start, *(drawing.add_point(between(start, end, at)) for at in shares), leg.end]
            hinged += (Leg(a, b, 0, 0.0) for a, b in pairwise(numbers))
        legs[:] = hinged


def _ease(compass: Compass, drawing: Drawing, crowded: set[int], strides: Iterable[float]) -> None:
    """Open narrow gaps, lengthen short legs, and fan out the legs at the `crowded` points. The drawing stays plane."""
    at = {number: complex(*point) for number, point in enumerate(drawing.points)}
    terms: dict[int, list[Term]] = {}
    fanned: dict[int, tuple[int, complex]] = {}  # the point that it belongs beside, and on which side
    for point, spokes in spokes_of(drawing).items():
        arms = {far: at[far] - at[point] for leg, out in spokes for far in [leg.end if out else leg.start]}
        terms[point] = [(far, length, 1 / length) for far, arm in arms.items() for length in [max(abs(arm), _SHORTEST)]]
        if point in crowded:
            fanned |= {far: (point, way) for far, way in _fan(compass, arms).items()}

    def goal(point: int) -> complex:
        if point in fanned:
            return (at[point] + at[fanned[point][0]] + _SHORTEST * fanned[point][1]) / 2
        return relaxed(at[point], terms[point], at) if point in terms else at[point]

    spread(at, [(leg.start, leg.end) for legs in drawing.legs for leg in legs], goal, strides)
    drawing.points = [(point.real, point.imag) for point in at.values()]


def _fan(compass: Compass, arms: dict[int, complex]) -> dict[int, complex]:
    """Return different directions for the arms, in their order, that turn them least."""
    order = sorted(arms, key=lambda far: cmath.phase(arms[far]))
    fans = (ways[n:] + ways[:n] for ways in combinations(compass.units, len(order)) for n in range(len(order)))
    best = min(fans, key=lambda fan: sum(cmath.phase(way / arms[far]) ** 2 for way, far in zip(fan, order)))
    return dict(zip(order, best))


def _clear_flanks(
    compass: Compass, drawing: Drawing, spokes: list[Spoke]
) -> Iterator[tuple[tuple[complex, ...], float]]:
    """Yield a flank for each leg at a point such that their steps do not meet, and how far those turn in all."""
    vectors = [drawing.vector(leg) * (1 if out else -1) for leg, out in spokes]
    order = sorted((cmath.phase(vector), number) for number, vector in enumerate(vectors))
    for ways in product(*(flanks(compass, vector) for vector in vectors)):
        if len(set(ways)) == len(ways):
            turns = [cmath.phase(way / vector) for way, vector in zip(ways, vectors)]
            # A leg's steps stay between its flank and its straight line.
            lows, highs = ([angle + side(turns[number], 0.0) for angle, number in order] for side in (min, max))
            if all(low - high > _NARROWEST for high, low in zip(highs, [*lows[1:], lows[0] + math.tau])):
                yield ways, sum(map(abs, turns))


def _best_flanks(compass: Compass, drawing: Drawing, spokes: list[Spoke], exits: Exits) -> tuple[complex, ...]:
    """Return the flanks with the fewest bends, given the `exits` at the legs' far ends; nothing if none are clear."""
    far = [exits.get((leg, not out)) for leg, out in spokes]

    def cost(choice: tuple[tuple[complex, ...], float]) -> float:
        ways, turning = choice
        return turning + sum((-way not in ways) / 2 + (-way == other) for way, other in zip(ways, far))

    return min(_clear_flanks(compass, drawing, spokes), key=cost, default=((), 0.0))[0]
