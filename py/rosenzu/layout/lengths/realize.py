"""Morphs a plane drawing until every leg has its heading, adding jogs where the shapes cannot all hold."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping

from ...geometry import between
from ..budget import new_model
from ..directions import Compass
from ..problem import Problem
from ..shapes.pricing import Pricer
from .drawing import Drawing, Leg
from .program import LengthProgram
from .staircase import staircased

_PASSES = 30
_FITS = 1e-6


def realize(problem: Problem, drawing: Drawing) -> Drawing:
    """Return a valid drawing with the same topology. The one passed in is used up."""
    with new_model() as model:
        program = LengthProgram(model, problem, drawing, {})
        if _morph(program):
            if program.stiffen():
                program.advance()
            _unreverse(program)
            return drawing.tidied(len(problem.skeleton.joints))
    return at_best_lengths(problem, staircased(problem.compass, drawing, problem.budget, {}), {})


def _morph(program: LengthProgram) -> bool:
    """Solve again and again, each time from the last plane drawing. Tell whether every leg reached its heading."""
    problem, drawing, before = program.problem, program.drawing, math.inf
    for _ in range(_PASSES):
        if not program.advance():
            break
        misfits = [(run, leg) for run, legs in enumerate(drawing.legs) for leg in legs if program.misfit(leg) > _FITS]
        if not misfits:
            return True
        total = sum(program.misfit(leg) for _, leg in misfits)
        if total > 0.8 * before:  # turning the separations no longer helps
            for run, leg in misfits:
                free = not problem.skeleton.runs[run].direction and leg in drawing.legs[run]
                if free and _give_way(problem, drawing, run, leg):
                    program.add_run(run)
                    total = math.inf
        if before < math.inf:
            program.insist()
        before = total
        program.loosen([leg for _, leg in misfits])
    return False


def at_best_lengths(problem: Problem, drawing: Drawing, ceilings: Mapping[int, float]) -> Drawing:
    """Return a valid drawing at its best lengths, with the same headings."""
    tidy = drawing.tidied(len(problem.skeleton.joints))
    with new_model() as model:
        program = LengthProgram(model, problem, tidy, ceilings)
        program.stiffen()
        program.advance()
        _unreverse(program)
    return tidy


def _unreverse(program: LengthProgram) -> None:
    """Solve again where stations have slid so far round a corner that a hop runs backwards."""
    problem, drawing = program.problem, program.drawing
    waiting = {
        run: Pricer(problem, problem.skeleton.runs[run]) for run, legs in enumerate(drawing.legs) if len(legs) > 1
    }
    while slid := [run for run, pricer in waiting.items() if _has_slid(drawing, run, pricer)]:
        for run in slid:
            program.hold_proportions(run)
            del waiting[run]
        program.advance()


def _has_slid(drawing: Drawing, run: int, pricer: Pricer) -> bool:
    now, legs = drawing.shape(run, pricer.run), drawing.legs[run]
    scale = sum(now.lengths) / sum(leg.length for leg in legs)
    meant = pricer.priced(now.headings, tuple(scale * leg.length for leg in legs))
    return pricer.priced(now.headings, now.lengths).cost > meant.cost + pricer.costs.reversal / 2


def _give_way(problem: Problem, drawing: Drawing, run: int, leg: Leg) -> bool:
    """Replace a leg that leans away from its heading by several that can follow it. No point moves."""
    compass, legs = problem.compass, drawing.legs[run]
    lean = math.degrees(cmath.phase(drawing.vector(leg) / compass.unit(leg.heading)))
    if abs(lean) < 0.1:  # it is merely too short, or its ends have been rounded
        return False
    at, quarter = legs.index(leg), compass.count // 4
    if abs(lean) <= 91:  # a jog
        steps = int(math.copysign(quarter if abs(lean) > 40 else 1, lean))
        headings = [leg.heading, leg.heading + steps, leg.heading]
    else:  # it is held the wrong way round: take the heading it has, and lead up to that from both sides
        own = leg.heading + compass.nearest(lean)
        before = _lead(compass, drawing, legs[at - 1] if at else None, leg, own)
        after = _lead(compass, drawing, legs[at + 1] if at + 1 < len(legs) else None, leg, own)
        headings = [*before, own, *after[::-1]]
    start, end, count = drawing.points[leg.start], drawing.points[leg.end], len(headings)
    points = [leg.start, *(drawing.add_point(between(start, end, i / count)) for i in range(1, count)), leg.end]
    legs[at : at + 1] = (Leg(a, b, heading, leg.length / count) for a, b, heading in zip(points, points[1:], headings))
    for i in range(1, len(legs)):  # a loop may have come undone
        whole_turns = round((legs[i].heading - legs[i - 1].heading) / compass.count)
        legs[i] = legs[i]._replace(heading=legs[i].heading - whole_turns * compass.count)
    return True


def _lead(compass: Compass, drawing: Drawing, neighbour: Leg | None, leg: Leg, own: int) -> list[int]:
    """Return the headings that lead from a neighbouring leg, or from the port at a joint, round to `own`."""
    quarter = compass.count // 4
    if neighbour is None:
        return [leg.heading, leg.heading + (quarter if own > leg.heading else -quarter)]
    if quarter < (own - neighbour.heading) % compass.count < 3 * quarter:
        turning = cmath.phase(drawing.vector(leg) / drawing.vector(neighbour))
        return [neighbour.heading + (quarter if turning > 0 else -quarter)]
    return []
