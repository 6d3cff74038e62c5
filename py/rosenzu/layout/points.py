"""Points as the programs for shapes and for lengths have them: drawn towards their anchors, and on to the sheet."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..solver import INFINITY, Model
from .problem import NEAR_SHARE, Anchor, Problem
from .skeleton.sketch import Spring

_PLAY_COST = 5.0  # less than a leg pays for missing its heading

Kink = tuple[float, float]  # a value, and by how much a cost's slope grows there


class Sum(NamedTuple):
    """A constant, plus variables with their coefficients."""

    constant: float
    terms: dict[int, float]

    def value(self, values: Sequence[float]) -> float:
        return self.constant + sum([values[variable] * factor for variable, factor in self.terms.items()])


ModelPoint = tuple[Sum, Sum]


def along(axis: complex, start: ModelPoint, end: ModelPoint) -> Sum:
    """Return how far the end lies beyond the start."""
    constant, terms = 0.0, {}
    for component, first, last in zip((axis.real, axis.imag), start, end):
        if abs(component) > 1e-8 and first is not last:
            constant += component * (last.constant - first.constant)
            for variable, factor in last.terms.items():
                terms[variable] = component * factor
            for variable, factor in first.terms.items():
                terms[variable] = -component * factor
    return Sum(constant, terms)


def require(model: Model, total: Sum, more: dict[int, float], lower: float, upper: float = INFINITY) -> int:
    """Add a row that bounds a sum with some more terms."""
    return model.add_row(total.terms | more, lower - total.constant, upper - total.constant)


def add_point(model: Model, anchor: Anchor | None = None, edges: Sequence[list[Kink]] = ([], [])) -> ModelPoint:
    """Add a point, drawn towards its anchor. `edges` are the further costs of its x and its y."""
    anchor = anchor or Anchor(0j, 0.0)
    x, y = (
        _add_priced(model, _pull(at, anchor.weight, anchor.firm, anchor.play) + more)
        for at, more in zip((anchor.point.real, anchor.point.imag), edges)
    )
    return x, y


def add_joint(model: Model, problem: Problem, joint: int) -> ModelPoint:
    anchor, edges = problem.anchors[joint], list[list[Kink]]([[], []])
    if frame := problem.frame:
        cost = problem.overflow_cost(problem.skeleton.joints[joint])
        for kinks, at, low, high in zip(edges, (anchor.point.real, anchor.point.imag), frame[:2], frame[2:]):
            if min(at - low, high - at) < (high - low) / 4:  # the others will not get as far
                kinks += (low, cost), (high, cost)
    return add_point(model, anchor, edges)


def add_walk(model: Model, start: ModelPoint, end: ModelPoint, walk: Spring) -> None:
    """Keep the two stations of a walking transfer close."""
    for axis, wanted in ((1 + 0j, walk[2].real), (1j, walk[2].imag)):
        minus_gap = _add_priced(model, _pull(-wanted, walk[3], firm=False))
        require(model, along(axis, start, end), minus_gap.terms, -minus_gap.constant, -minus_gap.constant)


def _pull(at: float, weight: float, firm: bool, play: float = 0.0) -> list[Kink]:
    reach, near = (play, min(_PLAY_COST, weight)) if play else (1.0, weight if firm else NEAR_SHARE * weight)
    kinks = [(at - reach, weight - near), (at, 2 * near), (at + reach, weight - near)]
    return [kink for kink in kinks if kink[1] > 0]


def _add_priced(model: Model, kinks: list[Kink]) -> Sum:
    """Add a value whose convex cost rises as steeply far to either side.

    It is its cheapest value plus a variable for each step from there. That needs no row, and rows make solves slow.
    """
    if not kinks:
        return Sum(0.0, {model.add_variable(0.0, -INFINITY): 1.0})
    kinks = sorted(kinks)
    marks = [-INFINITY, *(value for value, _ in kinks), INFINITY]
    slope, cheapest, terms = -sum(growth for _, growth in kinks) / 2, 0.0, {}
    for low, high, growth in zip(marks, marks[1:], [0.0, *(growth for _, growth in kinks)]):
        slope += growth
        cheapest = high if slope < 0 else cheapest
        terms[model.add_variable(abs(slope), 0.0, high - low)] = -1.0 if slope < 0 else 1.0
    return Sum(cheapest, terms)


class Extent:
    """The box round some points, whose width and height cost."""

    def __init__(self, model: Model, weight: float) -> None:
        self._model = model
        self._sides = [model.add_variable(sign * weight, -INFINITY) for sign in (-1, 1, -1, 1)] if weight else []

    def hold(self, points: Iterable[ModelPoint]) -> None:
        for point in points if self._sides else ():
            for coordinate, low, high in zip(point, self._sides[::2], self._sides[1::2]):
                require(self._model, coordinate, {low: -1.0}, 0.0)
                require(self._model, coordinate, {high: -1.0}, -INFINITY, 0.0)
