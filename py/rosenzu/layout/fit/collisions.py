"""Solves the fit's program until nothing collides: stage 3 of the paper, with names as obstacles.

Bodies that collide in a solution are parted along an axis, and it is solved again. Labels may be let overlap at a
price: the overlaps that stay show which of them should stand elsewhere.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ...geometry import overlapping_boxes
from ...geometry.octagons import AXES, Octagon, are_near, at_point, separation, summed
from ...solver import INFINITY
from ..budget import Budget
from .bodies import Body, Kind, Tensions, leaning, parting, swept
from .program import FitProgram

_Key = tuple[int, int, int, bool]  # two points, the side of the first that the second is beyond, whether it may give
_Reference = tuple[list[Octagon], list[Octagon]]  # where the bodies were swept before a solve, and their anchors

_SLACK = 0.004  # an overlap that is too small to part
_FEW = 0.03  # of the bodies
_EDGE_NEARNESS = 8  # times `_NEAR`, for the edges of the sheet, which move farthest
_MANY = 2000  # bodies, with which a row that is not needed costs more than one more solve
_NEAR = 0.6  # bodies that are nearer before a solve get their row at once


class Leeway(NamedTuple):
    """How far a solution may be from a valid map. By default it is one."""

    depth: float = 0.0  # by which a label may overlap anything
    price: float = 0.0  # of an em of that
    tensions: Tensions = {}  # what the price is multiplied by
    loose: Collection[int] = ()  # the points that may leave the sheet
    # A label that is clear of a body already stays on that side of it, unless this is set: then there is a solution.
    safe: bool = False
    once: bool = False  # only the collisions that were foreseen are parted


class Separator:
    """Keeps its rows between solves, so that each starts warm."""

    def __init__(self, program: FitProgram, budget: Budget) -> None:
        self.program, self.model, self.corner, self.budget = program, program.model, program.corner, budget
        self.objective = 0.0
        self._rows: dict[_Key, tuple[int, int]] = {}  # each with the variable by which it gives
        self._gaps: dict[_Key, float] = {}  # of the rows in force
        self._pairs: dict[_Key, tuple[int, int]] = {}  # the keys of the bodies that each row parts
        self._leeway = Leeway()
        self.overlaps: list[tuple[int, int, float]] = []  # the keys of two bodies that overlap, and by how much

    def solve(self, bodies: list[Body], leeway: Leeway) -> bool:
        """Move the figure to the best solution, and tell whether there is one."""
        figure, self._leeway = self.program.figure, leeway
        at = list(map(at_point, figure.with_corners()))
        places = swept(bodies, at)
        reference = places, leaning(bodies, places, figure)
        self.program.limit_shrinking()
        stale, self._gaps = self._gaps, {}
        self._part(bodies, at, reference, _NEAR if len(bodies) < _MANY else _NEAR / 2)
        for key in stale.keys() - self._gaps.keys():
            self.model.set_row_bounds(self._rows[key][0], -INFINITY, INFINITY)
        added: list[_Key] = []
        while (solution := self.budget.solve(self.model, repair=bool(added))).feasible:
            self.program.values, self.objective = solution.values, solution.objective
            points = [self.program.point(number) for number in range(self.corner + 4)]
            self.overlaps = [
                (*self._pairs[key], depth)
                for key in self._gaps
                if key[3] and key in self._pairs and (depth := solution.values[self._rows[key][1]]) > _SLACK
            ]
            at = list(map(at_point, points))
            added = [] if leeway.once else self._part(bodies, at, reference, -_SLACK)
            # A few more overlaps of a kind that is allowed anyway are left to the next round.
            if not added or (leeway.depth and len(added) < _FEW * len(bodies) and all(key[3] for key in added)):
                for key in added:
                    if key in self._pairs:
                        start, end, side, _ = key
                        has = (at[end][side] - at[start][side]) * (1 if side % 2 else -1)
                        self.overlaps.append((*self._pairs[key], self._gaps[key] - has))
                figure.points, figure.room = points[: self.corner], points[-1]
                return True
        return False

    def _part(self, bodies: list[Body], at: list[Octagon], reference: _Reference, near: float) -> list[_Key]:
        """Add a row for each pair of bodies that are nearer than `near`. Return the new ones."""
        added, anchors, leeway = [], swept(bodies, at), self._leeway
        places, leanings = reference
        boxes = [
            (a[0] + s[0] - near, a[2] + s[2] - near, a[1] + s[1], a[3] + s[3])
            for body, a in zip(bodies, anchors)
            for s in (body.span,)
        ]
        for i, j in overlapping_boxes(boxes):
            one, other = bodies[i], bodies[j]
            if not (
                one.on.isdisjoint(other.on)
                and (mine := one.outlines[other.kind])
                and (theirs := other.outlines[one.kind])
                and are_near(anchors[i], mine, anchors[j], theirs, near)
            ):
                continue
            a, b, gives = summed(places[i], mine), summed(places[j], theirs), Kind.LABEL in (one.kind, other.kind)
            depth, side = parting(a, b, leanings[i], leanings[j])
            if depth > _SLACK and gives and not leeway.safe and separation(a, b) > -_SLACK:
                side = max(range(8), key=lambda n: b[n ^ 1] - a[n] if n % 2 else a[n] - b[n ^ 1])  # noqa: B023
            if side >= 0:
                sign = 1 if side % 2 else -1
                start = one.first if sign * (at[one.first][side] - at[one.last][side]) >= 0 else one.last
                end = other.first if sign * (at[other.first][side] - at[other.last][side]) <= 0 else other.last
                key, pair = (start, end, side, gives), (one.key, other.key)
                price = leeway.price * leeway.tensions.get(pair, 1.0)
                if self._require(key, sign * (mine[side] - theirs[side ^ 1]), price, leeway.depth):
                    self._pairs[key] = pair
                    added.append(key)
        self.budget.check()
        near = _EDGE_NEARNESS * near if near > 0 else near
        least, right, bottom = near + _SLACK, at[-1][0] - near, at[-1][2] - near
        outer = [
            n for n, box in enumerate(boxes) if box[0] < least or box[1] < least or box[2] > right or box[3] > bottom
        ]
        return added + [key for n in outer for key in self._hold_on_sheet(bodies[n], anchors[n], at, near)]

    def _hold_on_sheet(self, body: Body, anchor: Octagon, at: list[Octagon], near: float) -> Iterator[_Key]:
        """Add a row for each edge of the sheet that a body is nearer to than `near`. Yield the new ones."""
        own, width, height = body.ink or body.outlines[0] or body.for_labels, at[-1][0], at[-1][2]
        spare = anchor[0] + own[0], width - anchor[1] - own[1], anchor[2] + own[2], height - anchor[3] - own[3]
        for side in range(4):
            if spare[side] < near:
                sign, edge = (1, self.corner + 3) if side % 2 else (-1, self.corner)
                point = body.first if sign * (at[body.first][side] - at[body.last][side]) >= 0 else body.last
                key = point, edge, side, point in self._leeway.loose
                if self._require(key, sign * own[side], self.program.terms.overflow_cost, INFINITY):
                    yield key

    def _require(self, key: _Key, gap: float, price: float, depth: float) -> bool:
        """Keep the second point so far beyond the first. Tell whether that is more than was asked already."""
        if gap <= self._gaps.get(key, -INFINITY):
            return False
        model, (start, end, side, gives), self._gaps[key] = self.model, key, gap
        if key not in self._rows:
            slack = {model.add_variable(price, 0.0, depth): 1.0} if gives else {}
            axis = AXES[side // 2] * (1 if side % 2 else -1)
            self._rows[key] = model.add_row(self.program.along(axis, start, end, slack), gap), model.variable_count - 1
            return True
        row, variable = self._rows[key]
        model.set_row_bounds(row, gap, INFINITY)
        if gives:
            model.set_bounds(variable, 0.0, depth)
            model.set_cost(variable, price)
        return True
