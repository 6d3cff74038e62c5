"""Stage 2: the integer program. Minimises the summed length of the lines under the paper's five rules.

Every row bounds the difference of two coordinates by a whole number. Such a matrix is totally unimodular, so the
simplex method lands on whole numbers without branching, and it starts each repair from the last basis.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from ...errors import SolverError, WishError
from ...geometry import Point
from ...model.groups import Groups
from ...model.network import Node
from ...solver import INFINITY, Model
from .axes import X, Y
from .jogs import Jog
from .thin import AxisSegment, Positions, Skeleton, Vertex


def lower_bound(segment: AxisSegment) -> int:
    """Rule 2: the number of stations thinned from the segment, plus 1."""
    return len(segment.thinned) + 1


class Program:
    """The program for one skeleton, built in `model`."""

    def __init__(
        self, model: Model, skeleton: Skeleton, jogs: Sequence[Jog], ties: Sequence[tuple[Vertex, Vertex]]
    ) -> None:
        self._model = model
        self._skeleton = skeleton
        # Rule 5: a vertex has one x and one y, whatever lines share it.
        self._variables = self._add_coordinates(X), self._add_coordinates(Y)

        vanishing = {jog.bc for jog in jogs}
        for segment in skeleton.segments:
            # Rule 3: a segment keeps its direction and reaches its bound. Rule 4: a jog's bound is 0, so it can
            # vanish but never flip.
            self.keep_order(
                segment.axis, segment.low, segment.high, 0 if segment in vanishing else lower_bound(segment)
            )
        for ab, _, cd in jogs:
            # Rule 4: A to D spans the bounds of AB and CD added.
            self.keep_order(ab.axis, ab.low, cd.high, lower_bound(ab) + lower_bound(cd))

        gaps = [(jog.bc.axis, jog.bc.low, jog.bc.high) for jog in jogs]
        for tie in ties:
            for axis in (X, Y):
                low, high = sorted(tie, key=lambda vertex: vertex[axis])
                self.keep_order(axis, low, high, int(low[axis] < high[axis]))
                gaps.append((axis, low, high))
        self._set_objective(gaps)

    def _add_coordinates(self, axis: int) -> dict[Vertex, int]:
        """Rule 1: a horizontal segment's ends share y, and a vertical one's x. They do so by sharing the variable."""
        level = Groups[Vertex]()
        for segment in self._skeleton.segments:
            if segment.axis != axis:
                level.unite(segment.low, segment.high)
        vertices = self._skeleton.ports
        own = {vertex: self._model.add_variable() for vertex in vertices if level.find(vertex) == vertex}
        return {vertex: own[level.find(vertex)] for vertex in vertices}

    def _set_objective(self, gaps: Sequence[tuple[int, Vertex, Vertex]]) -> None:
        """Minimise length. Among the shortest maps, close the gaps; among those, take the one furthest up and left.

        That map is unique, so every back end finds the same one. Each weight outweighs all the smaller ones together.
        """
        gap_weight = self._model.variable_count + 1
        length_weight = gap_weight * (len(gaps) + 1)
        spans = [(s.axis, s.low, s.high, length_weight * len(s.lines)) for s in self._skeleton.segments]
        costs = Counter(range(self._model.variable_count))
        for axis, low, high, weight in [*spans, *((*gap, gap_weight) for gap in gaps)]:
            costs[self.variable(axis, high)] += weight
            costs[self.variable(axis, low)] -= weight
        for variable, cost in costs.items():
            self._model.set_cost(variable, cost / gap_weight)

    def variable(self, axis: int, vertex: Vertex) -> int:
        return self._variables[axis][vertex]

    def keep_order(self, axis: int, low: Vertex, high: Vertex, least: float = 1, most: float = INFINITY) -> None:
        """Require `high` to lie at least `least` beyond `low` along the axis."""
        first, second = self.variable(axis, low), self.variable(axis, high)
        self._model.add_row({first: -1, second: 1} if first != second else {}, least, most)

    def keep_pins(self, pins: Sequence[tuple[Vertex, Node]]) -> None:
        """Keep the pinned stations' distances from the first of them."""
        for vertex, pin in pins[1:]:
            origin, first = pins[0]
            for axis in (X, Y):
                distance = pin.point[axis] - first.point[axis]
                if abs(distance - round(distance)) > 1e-6:
                    raise WishError(
                        f"it is pinned {abs(distance):g} from {first.title}, and the paper's method places stations "
                        "whole steps apart; unpin one, or use the best method",
                        place=pin.title,
                    )
                self.keep_order(axis, origin, vertex, round(distance), round(distance))

    def solve(self, watch: Callable[[], None]) -> dict[Vertex, Point] | None:
        """Return the best positions, or None when there are none, which only pins can cause."""
        solution = self._model.solve(watch=watch, solver="simplex")
        if solution.status == "infeasible":
            return None
        if solution.status != "optimal":
            raise SolverError("HiGHS did not solve the paper's integer program")
        values, (xs, ys) = [round(value) for value in solution.values], self._variables
        return {vertex: (values[xs[vertex]], values[ys[vertex]]) for vertex in xs}

    def length(self, positions: Positions) -> float:
        """Return the objective: shared track counts once for each line."""
        return sum(
            len(s.lines) * (positions[s.high][s.axis] - positions[s.low][s.axis]) for s in self._skeleton.segments
        )
