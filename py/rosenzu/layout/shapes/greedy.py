"""Shapes chosen without regard to whether they close, for a first map that comes early."""

from __future__ import annotations

import math

from ..problem import Problem
from ..skeleton.runs import Port
from .fans import fans_at
from .pricing import Shape
from .shaper import Shapers


def greedy_shapes(problem: Problem, shapers: Shapers) -> dict[int, Shape]:
    """Give each joint in turn the fan that best suits the ones before it, and each run the cheapest shape between."""
    ends: dict[tuple[int, bool], int] = {}

    def end_cost(port: Port, heading: int) -> float:
        shaper, other = shapers[port.run], ends.get((port.run, not port.at_start))
        alone = shaper.end_cost(port.at_start, heading)
        if other is None or alone > shaper.cores[0].cost + 1.5 * shaper.turn_costs[1]:
            return alone + (other is not None) * shaper.turn_costs[1]
        shapes = shaper.between(*((heading, other) if port.at_start else (other, heading)))
        return shapes[0].cost if shapes else math.inf

    for joint in problem.budget.watched(sorted(problem.skeleton.joints, key=lambda joint: -len(joint.ports)), 16):
        if joint.ports:
            fan = fans_at(problem, joint, end_cost, margin=0.0, limit=1)[0]
            ends.update(((port.run, port.at_start), h) for port, h in zip(joint.ports, fan.headings))
    return {
        run: shapers[run].between(ends[run, True], ends[run, False])[0] for run in range(len(problem.skeleton.runs))
    }
