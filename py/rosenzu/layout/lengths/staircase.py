"""The construction that cannot fail: turns any plane drawing into one that keeps to the style's directions.

Round each point with a stray leg, the legs leave by their headings and wind along square rings to their real
bearings. What is still off its heading then becomes a staircase, made finer until it touches nothing. Both stay
arbitrarily close to the plane drawing, so a fine enough one is plane too.
"""

from __future__ import annotations

import cmath
import math
from collections import defaultdict

from ...errors import SolverError
from ...geometry import Point, nearby_segments, segment_distance, without_repeats
from ...geometry.octagons import cross
from ...geometry.tolerances import ANGLE_TOLERANCE
from ..budget import Budget
from ..directions import Compass
from ..skeleton.contacts import meeting
from .collisions import close_pairs
from .drawing import Drawing, Leg

_MOST_STEPS = 4096
_EXACTLY = 1e-6
_NEARLY = math.radians(ANGLE_TOLERANCE / 2)  # a leg with an exit goes straight then, as its steps would be too fine


Spoke = tuple[Leg, bool]  # a leg at one of its ends: at its start if True
Exits = dict[Spoke, complex]  # the directions in which they leave


def spokes_of(drawing: Drawing) -> dict[int, list[Spoke]]:
    spokes = defaultdict(list)
    for leg in (leg for run in drawing.legs for leg in run):
        spokes[leg.start].append((leg, True))
        spokes[leg.end].append((leg, False))
    return spokes


def flanks(compass: Compass, vector: complex, tolerance: float = _NEARLY) -> list[complex]:
    """Return the directions on either side of a vector, the nearer first; or the one that it has."""
    steps = math.degrees(cmath.phase(vector)) / compass.step
    nearest = round(steps)
    other = [nearest + (1 if steps > nearest else -1)] * _strays(compass, vector, nearest, tolerance)
    return [compass.unit(heading) for heading in (nearest, *other)]


def staircased(compass: Compass, drawing: Drawing, budget: Budget, exits: Exits) -> Drawing:
    """Return a plane drawing whose legs all have their headings, with the same order round every joint.

    Nothing winds at a point that has `exits`, which must be flanks of its legs.
    """
    legs, spokes = [leg for run in drawing.legs for leg in run], spokes_of(drawing)
    lone = [Leg(point, point, 0, 0.0) for point in range(len(drawing.points)) if point not in spokes]
    free_radius = {point: min(1.0, *(abs(drawing.vector(leg)) for leg, _ in own)) for point, own in spokes.items()}
    for first, second, distance in close_pairs([*legs, *lone], drawing.points, 1.0, budget):
        for point in (first.start, first.end, second.start, second.end):
            free_radius[point] = min(free_radius.get(point, 1.0), distance)
    windings: dict[Spoke, list[complex]] = {}
    for point, own in spokes.items():
        if own[0] not in exits and any(_strays(compass, drawing.vector(leg), leg.heading) for leg, _ in own):
            windings |= _wound(compass, drawing, point, own, free_radius[point] / 4)

    def route(leg: Leg) -> list[Point]:
        head = windings.get((leg, True), [complex(*drawing.points[leg.start])])
        tail = windings.get((leg, False), [complex(*drawing.points[leg.end])])[::-1]
        stairs = _stairs(compass, head[-1], tail[0], exits.get((leg, True)), exits.get((leg, False)), steps[leg])
        return without_repeats(((point.real, point.imag) for point in (*head, *stairs, *tail)), 1e-12)

    steps, rough = dict.fromkeys(legs, 1), set(legs)
    routes = {leg: [drawing.points[leg.start]] * 2 for leg in lone}
    while rough:
        routes |= {leg: route(leg) for leg in budget.watched(legs, 16) if leg in rough}
        rough = _colliding(routes, rough, budget) & steps.keys()
        for leg in rough:
            steps[leg] *= 2
            if steps[leg] > _MOST_STEPS:
                raise SolverError("two tracks are too close together to be told apart")
    return _redrawn(compass, drawing, routes)


def _strays(compass: Compass, vector: complex, heading: int, tolerance: float = _EXACTLY) -> bool:
    return abs(cmath.phase(vector / compass.unit(heading))) > tolerance


def _on_ring(angle: float, radius: float) -> complex:
    unit = cmath.rect(1, angle)
    return unit * radius / max(abs(unit.real), abs(unit.imag))


def _wound(
    compass: Compass, drawing: Drawing, point: int, own: list[Spoke], radius: float
) -> dict[Spoke, list[complex]]:
    """Return each leg's way from the point, by its heading and round a ring, back on to its straight line."""
    step, centre = math.radians(compass.step), complex(*drawing.points[point])
    real = sorted((cmath.phase(drawing.vector(leg) * (1 if out else -1)), i) for i, (leg, out) in enumerate(own))
    headings = [own[i][0].heading + (0 if own[i][1] else compass.half) for _, i in real]
    goals = [headings[0] + compass.count * round((real[0][0] / step - headings[0]) / compass.count)]
    goals += [goals[0] + (heading - headings[0]) % compass.count for heading in headings[1:]]
    if any(a >= b for a, b in zip(goals, goals[1:])):  # the headings are out of order: any in order will do
        goals = [goals[0] + rank for rank in range(len(goals))]
    # Of legs that wind the same way, the one in front takes the inner ring. So not all may wind far the same way.
    count = len(real)
    sweeps = [angle - goal * step for (angle, _), goal in zip(real, goals)]
    shift = round(min(max(0.0, min(sweeps)), max(sweeps)) / step)
    goals, sweeps = [goal + shift for goal in goals], [sweep - shift * step for sweep in sweeps]
    ways = {}
    for rank, ((angle, index), goal, sweep) in enumerate(zip(real, goals, sweeps)):
        ahead = 1 if sweep > 0 else -1
        inner = next((n for n in range(count) if not _blocks(real, goals, step, rank + n * ahead, ahead)), count)
        ring = radius * (1 + inner) / (count + 2)
        low, high = sorted((goal * step, angle))
        quarter = math.pi / 2
        corners = [
            (n + 0.5) * quarter for n in range(math.ceil(low / quarter - 0.5), math.floor(high / quarter - 0.5) + 1)
        ]
        way = [_on_ring(a, ring) for a in (goal * step, *corners[::ahead], angle)] if abs(sweep) > 1e-6 else []
        ways[own[index]] = [centre, *(centre + offset for offset in way)]
    return ways


def _blocks(real: list[tuple[float, int]], goals: list[int], step: float, rank: int, ahead: int) -> bool:
    """Tell whether the leg at this rank winds past the heading of the next one."""
    turns, here = divmod(rank, len(real))
    next_turns, following = divmod(rank + ahead, len(real))
    return ahead * (real[here][0] + turns * math.tau - goals[following] * step - next_turns * math.tau) > -1e-6


def _stairs(
    compass: Compass, start: complex, end: complex, first: complex | None, last: complex | None, steps: int
) -> list[complex]:
    """Return the corners between two ends. One without an exit is left along the longer axis, square to its ring.

    Near each end, the steps keep to that side of the straight line on which they leave it.
    """
    vector = end - start
    if len(ways := flanks(compass, vector, _NEARLY if first or last else _EXACTLY) if vector else []) < 2:
        return []
    axis = max(ways, key=lambda way: abs(way.real if abs(vector.real) >= abs(vector.imag) else way.imag))
    out, back = first or axis, -last if last else axis
    other = ways[ways[0] == out]
    count = steps * (2 if out == back else 1)
    step, tread = vector / count, out * cross(vector, other) / cross(out, other) / count
    corners = []
    for index in range(count):
        corners += [start + index * step] * (index % steps > 0)
        corners.append(start + index * step + (tread if index < steps else step - tread))
    return corners


def _colliding(routes: dict[Leg, list[Point]], changed: set[Leg], budget: Budget) -> set[Leg]:
    owners = [leg for leg, route in routes.items() for _ in route[1:]]
    segments = [segment for route in routes.values() for segment in zip(route, route[1:])]
    found = set()
    for i, j in budget.watched(nearby_segments(segments, 1e-9)):
        if owners[i] not in changed and owners[j] not in changed:
            continue
        joined = not set(segments[i]).isdisjoint(segments[j])
        if (
            any(meeting(segments[i], segments[j], 1e-9))
            if joined
            else segment_distance(*segments[i], *segments[j]) < 1e-9
        ):
            found |= {owners[i], owners[j]}
    return found


def _redrawn(compass: Compass, drawing: Drawing, routes: dict[Leg, list[Point]]) -> Drawing:
    redrawn = Drawing(list(drawing.points), [], drawing.clearance)
    for run in drawing.legs:
        legs, heading = [], run[0].heading
        for leg in run:
            route = routes[leg]
            numbers = [leg.start, *map(redrawn.add_point, route[1:-1]), leg.end]
            for start, end, a, b in zip(numbers, numbers[1:], route, route[1:]):
                heading += compass.nearest(
                    math.degrees(cmath.phase((complex(*b) - complex(*a)) / compass.unit(heading)))
                )
                legs.append(Leg(start, end, heading, leg.length / (len(route) - 1)))
        redrawn.legs.append(legs)
    return redrawn
