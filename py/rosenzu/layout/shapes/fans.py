"""The ways that runs may leave a joint: different headings, in the order they have in the input."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple

from ..minimums import acute_ports
from ..problem import Problem
from ..skeleton.runs import Joint, Port

# A bend under an interchange marker reads a little worse than one in the open.
_AT_JOINT = 1.05
_ACUTE_CROSSING = 0.1
_ZIGZAG = 20.0  # times the usual cost of the turn


class Fan(NamedTuple):
    """A heading for each port of a joint, counted as its run counts them, and the cost of the bends there."""

    headings: tuple[int, ...]
    acute: tuple[bool, ...]  # for each port, whether another leaves at 45° to it
    cost: float
    total: float  # with an estimate of what the headings cost the runs


def fans_at(
    problem: Problem, joint: Joint, end_cost: Callable[[Port, int], float], *, margin: float, limit: int | None
) -> list[Fan]:
    """Return up to `limit` fans within `margin` of the best, given what each heading costs its run."""
    compass, ports = problem.compass, joint.ports
    shifts = [port.offset * compass.half for port in ports]
    reach = compass.count if len(ports) > compass.half + 1 else compass.half
    prices: list[dict[int, float]] = []
    for port, shift in zip(ports, shifts):
        middle = compass.nearest(port.angle)
        prices.append({h: end_cost(port, h - shift) for h in range(middle - reach, middle + reach + 1)})
    ranked = []
    for pattern, bends in _patterns(problem, joint):
        for first, total in prices[0].items():
            total += bends
            for index in range(1, len(ports)):
                total += prices[index].get(first + pattern[index], math.inf)
            if total < math.inf:
                ranked.append((total, first, pattern, bends))
    ranked.sort()
    return [
        Fan(
            tuple(first + step - shift for step, shift in zip(pattern, shifts)),
            acute_ports(compass, pattern),
            bends,
            total,
        )
        for total, first, pattern, bends in ranked[:limit]
        if total <= ranked[0][0] + margin
    ]


def fan_of(problem: Problem, joint: Joint, headings: tuple[int, ...]) -> Fan:
    leaving = [heading + port.offset * problem.compass.half for heading, port in zip(headings, joint.ports)]
    return Fan(headings, acute_ports(problem.compass, leaving), bend_pricer(problem, joint)(leaving), math.inf)


def _patterns(problem: Problem, joint: Joint) -> list[tuple[tuple[int, ...], float]]:
    """Return each choice of headings relative to the first port's, with the cost of its bends."""
    compass, bends = problem.compass, bend_pricer(problem, joint)
    if joint.crossing:  # both tracks go straight on
        patterns = [(0, step, compass.half, compass.half + step) for step in range(1, compass.half)]
        return [(pattern, bends(pattern)) for pattern in patterns]
    return [((0, *rest), bends((0, *rest))) for rest in combinations(range(1, compass.count), len(joint.ports) - 1)]


def bend_pricer(problem: Problem, joint: Joint) -> Callable[[Sequence[int]], float]:
    """Return a function from the headings that leave a joint to the cost of the bends there."""
    compass = problem.compass
    by_gap = [_AT_JOINT * problem.costs.of_turn(compass.step * abs(compass.half - gap)) for gap in range(compass.count)]
    if joint.crossing:  # best at a right angle
        return lambda headings: _ACUTE_CROSSING * any(acute_ports(compass, headings))
    ports_of: dict[str, list[int]] = {}
    for index, port in enumerate(joint.ports):
        for line in problem.skeleton.runs[port.run].lines:
            ports_of.setdefault(line, []).append(index)
    ways = Counter(tuple(combinations(indices, 2)) for indices in ports_of.values() if len(indices) > 1)
    # Where one line ends and the next begins, a bend shows as well.
    passages: list[tuple[tuple[tuple[int, int], ...], float]] = list(ways.items()) or (
        [(((0, 1),), 0.5)] if len(joint.ports) == 2 else []
    )

    # A stretch that is being forced to be diagonal must not get there by zigzagging.
    runs = [problem.skeleton.runs[port.run] for port in joint.ports]
    stretch = [index for index, run in enumerate(runs) if run.direction == "diagonal"]
    straight_on = len(stretch) == 2 and not all(runs[index].drawn for index in stretch)

    # Going clockwise, a ring line arrives by one port and leaves by the other, and should not turn left.
    ring = {
        (run.winding > 0) == port.at_start: n for n, (run, port) in enumerate(zip(runs, joint.ports)) if run.winding
    }
    is_on_ring = len(ring) == 2 == sum(bool(run.winding) for run in runs)

    def price(headings: Sequence[int]) -> float:
        total = _ZIGZAG * by_gap[(headings[stretch[1]] - headings[stretch[0]]) % compass.count] if straight_on else 0.0
        if is_on_ring and (headings[ring[True]] - headings[ring[False]]) % compass.count < compass.half:
            total += problem.costs.concave
        for pairs, count in passages:
            # A line that branches here pays for its straightest way through.
            total += count * min([by_gap[(headings[b] - headings[a]) % compass.count] for a, b in pairs])
        return total

    return price
