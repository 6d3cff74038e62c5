"""Everything that one layout is asked to do, and the part of it that both linear programs share."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ..geometry import Box, Point
from ..model.network import Network
from ..solver import INFINITY, Model
from .budget import Budget
from .costs import Costs
from .directions import Compass
from .skeleton.runs import Joint, Skeleton
from .skeleton.sketch import Spring

PointVariables = tuple[int, int]  # the variables for a point's x and y

# Far above anything a pin could be traded for.
PIN_WEIGHT = 2000.0
# The first hop away from an anchor costs this share of a later one.
_NEAR_SHARE = 0.4
_INNER_OVERFLOW = 0.4
_PLAY_COST = 5.0  # less than a leg pays for missing its heading


@dataclass(frozen=True, slots=True)
class Anchor:
    """Where a joint belongs, and what each hop of distance from there costs."""

    point: complex
    weight: float
    firm: bool = False  # the first hop costs as much as the later ones
    play: float = 0.0  # how far it may stray for next to nothing, as a rounded coordinate must

    def cost(self, point: complex) -> float:
        offsets = abs(point.real - self.point.real), abs(point.imag - self.point.imag)
        return self.weight * sum(
            offset if self.firm else offset - (1 - _NEAR_SHARE) * min(offset, 1) for offset in offsets
        )


@dataclass(frozen=True)
class Problem:
    network: Network
    skeleton: Skeleton
    compass: Compass
    costs: Costs
    anchors: list[Anchor]
    walks: list[Spring]
    budget: Budget
    schematic: bool = False  # the input is a drawing, whose present shapes are worth trying
    still: bool = False  # an edit of a finished map: nothing moves without need
    frame: Box | None = None  # the sheet, as far as the sketch can foretell it

    def overflow_cost(self, joint: Joint) -> float:
        """Return what a joint pays for each hop by which it is off the sheet."""
        return self.costs.overflow * (1.0 if len(joint.ports) == 1 else _INNER_OVERFLOW)

    def overflow(self, point: Point) -> float:
        left, top, right, bottom = self.frame or (*point, *point)
        return max(0.0, left - point[0], point[0] - right) + max(0.0, top - point[1], point[1] - bottom)


def add_point(model: Model, anchor: Anchor | None = None) -> PointVariables:
    """Add a point, drawn towards its anchor."""
    x, y = model.add_variable(0.0, -INFINITY), model.add_variable(0.0, -INFINITY)
    if anchor and anchor.weight:
        for variable, value in ((x, anchor.point.real), (y, anchor.point.imag)):
            play = {model.add_variable(_PLAY_COST, 0.0, anchor.play): sign for sign in (1.0, -1.0) if anchor.play}
            _pull(model, {variable: 1.0} | play, value, anchor.weight, anchor.firm)
    return x, y


def add_joint(model: Model, problem: Problem, joint: int) -> PointVariables:
    """Add a joint's point, drawn towards its anchor and on to the sheet."""
    anchor = problem.anchors[joint]
    point = add_point(model, anchor)
    if frame := problem.frame:
        cost = problem.overflow_cost(problem.skeleton.joints[joint])
        for variable, at, low, high in zip(point, (anchor.point.real, anchor.point.imag), frame[:2], frame[2:]):
            if min(at - low, high - at) < (high - low) / 4:  # the others will not get as far
                beyond = {model.add_variable(cost): sign for sign in (1.0, -1.0)}
                model.add_row({variable: 1.0} | beyond, low, high)
    return point


def add_walk(model: Model, start: PointVariables, end: PointVariables, walk: Spring) -> None:
    """Keep the two stations of a walking transfer close."""
    for axis, value in enumerate((walk[2].real, walk[2].imag)):
        _pull(model, {end[axis]: 1.0, start[axis]: -1.0}, value, walk[3], False)


def _pull(model: Model, terms: dict[int, float], value: float, weight: float, firm: bool) -> None:
    for sign in (1.0, -1.0):
        terms[model.add_variable(weight)] = sign
        if not firm:
            terms[model.add_variable(_NEAR_SHARE * weight, 0.0, 1.0)] = sign
    model.add_row(terms, value, value)


class Extent:
    """The box round some points, whose width and height cost."""

    def __init__(self, model: Model, weight: float) -> None:
        self._model = model
        self._sides = [model.add_variable(sign * weight, -INFINITY) for sign in (-1, 1, -1, 1)] if weight else []

    def hold(self, places: Iterable[PointVariables]) -> None:
        if self._sides:
            left, right, top, bottom = self._sides
            for x, y in places:
                for low, high in ((left, x), (x, right), (top, y), (y, bottom)):
                    self._model.add_row({high: 1.0, low: -1.0}, 0.0)
