"""The linear program that gives legs their lengths. Stage 3 of the paper keeps its solutions plane.

Headings are elastic, and every inequality added against a collision holds, up to scale, in the last plane drawing.
So the program is never infeasible.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ...geometry import Point
from ...geometry.octagons import dot
from ...geometry.tolerances import SHRINKAGE, SOLVED, TOUCH
from ...solver import INFINITY, Model
from ..minimums import least_leg
from ..points import Extent, Sum, add_joint, add_point, add_walk, along, require
from ..problem import Anchor, Problem
from .collisions import Arm, Gaps, Narrow, gap_along, is_disordered, parting_axes, wedges
from .drawing import Drawing, Leg
from .spans import spans_needed

_MISFIT_COST = 40.0
_FORCED_MISFIT_COST = 600.0
_DEAR = 20.0  # of each hop beyond a ceiling, or out of proportion
_STRICTEST = 1000.0
_SHIFT_COST = 0.2  # of moving a corner by one hop
_RATIOS = (0.8, 0.9, 1.0, 1.1, 1.2, 1.35, 1.6, 2.0, 3.0)
_FEW_RATIOS = (0.8, 1.0, 1.35, 2.0)  # enough where the fit sets the lengths
# Unrelated tracks closer than the first figure are drawn towards the second, which leaves room for names.
_CROWDED, _SPACIOUS = 0.72, 0.95
_WEDGE_MARGIN = 0.15
_TROUBLE_REACH = 4.0


class _Separation(NamedTuple):
    narrow: Narrow
    axis: complex
    wish: list[Point]  # the solution in which the pair collided
    rows: list[int]


class LengthProgram:
    def __init__(self, model: Model, problem: Problem, drawing: Drawing, ceilings: Mapping[int, float]) -> None:
        """`ceilings` are lengths that some runs pay dearly for exceeding."""
        self.ceilings = ceilings
        self.model, self.problem, self.drawing = model, problem, drawing
        self.places = [add_joint(model, problem, joint) for joint in range(len(problem.anchors))]
        self.extent = Extent(model, problem.costs.extent)
        self.extent.hold(self.places)
        for walk in problem.walks:
            add_walk(model, self.places[walk[0]], self.places[walk[1]], walk)
        self.gaps = Gaps(problem, drawing)
        # Stations that want to stay pull harder. On a sheet the fit sets the lengths, so only headings matter here.
        self._strictness = 5.0 if problem.still else 10.0 if problem.frame else 1.0
        self._run_rows: dict[int, list[int]] = {}
        self._misfits: dict[Leg, range] = {}
        self._parted: dict[tuple[Leg, Leg], _Separation] = {}
        self._wedged: dict[int, list[int]] = {}
        self._values: list[float] = []
        for run in problem.budget.watched(range(len(drawing.legs))):
            self.add_run(run)

    def _along(self, axis: complex, start: int, end: int) -> Sum:
        return along(axis, self.places[start], self.places[end])

    def add_run(self, number: int) -> None:
        """Add a run's legs, in place of any it had."""
        model, problem, legs = self.model, self.problem, self.drawing.legs[number]
        run = problem.skeleton.runs[number]
        self._release(self._run_rows.get(number, ()))
        while len(self.places) < len(self.drawing.points):
            self.places.append(add_point(model, self._corner_anchor(len(self.places))))
            self.extent.hold(self.places[-1:])
        misfit_cost = self._misfit_cost(number)
        shift_cost = _SHIFT_COST if len(legs) > 1 else 0.0
        rows: list[int] = []
        total, nominal, usual = {}, 0.0, least_leg(problem, run)
        for leg in legs:
            # A pinned station may stand just beside a corner.
            shortest = min(usual, SHRINKAGE * leg.length) if run.kept and leg.length else usual
            length, unit = max(leg.length, shortest), problem.compass.unit(leg.heading)
            longer, shorter = model.add_variable(shift_cost), model.add_variable(shift_cost, 0.0, length - shortest)
            ahead = self._along(unit / run.pitch(leg.heading), leg.start, leg.end)
            across = self._along(1j * unit, leg.start, leg.end)
            short, left, right = (model.add_variable(misfit_cost) for _ in range(3))
            self._misfits[leg] = range(short, right + 1)
            rows.append(require(model, ahead, {longer: -1.0, shorter: 1.0, short: 1.0}, length, length))
            rows.append(require(model, across, {left: 1.0, right: -1.0}, 0.0, 0.0))
            total[longer], total[shorter] = 1.0, -1.0
            nominal += length
        if number in self.ceilings:
            excess = {model.add_variable(_DEAR): -1.0}
            rows.append(model.add_row(total | excess, upper=self.ceilings[number] - nominal))
        least = sum(spans_needed(problem, self.drawing, number))
        start = least / run.length
        ratios = [start, *(ratio for ratio in (_FEW_RATIOS if problem.frame else _RATIOS) if ratio > start + 0.01)]
        for low, high in zip(ratios, [*ratios[1:], ratios[-1] + 1]):
            slope = (problem.costs.of_stretch(high) - problem.costs.of_stretch(low)) / (high - low)
            total[model.add_variable(slope, 0.0, (high - low) * run.length if low < ratios[-1] else INFINITY)] = -1.0
        rows.append(model.add_row(total, least - nominal, least - nominal))
        self._run_rows[number] = rows

    def hold_proportions(self, run: int) -> None:
        """Make a run pay dearly for moving its corners from their places between the stations."""
        legs = self.drawing.legs[run]
        unit, pitch = self.problem.compass.unit, self.problem.skeleton.runs[run].pitch
        lengths = [self._along(unit(leg.heading) / pitch(leg.heading), leg.start, leg.end) for leg in legs]
        for leg, own in zip(legs, lengths):
            terms: dict[int, float] = defaultdict(float, own.terms)
            share = leg.length / sum(other.length for other in legs)
            for variable, coefficient in (term for length in lengths for term in length.terms.items()):
                terms[variable] -= share * coefficient
            terms |= {self.model.add_variable(_DEAR): sign for sign in (1.0, -1.0)}
            rest = share * sum(length.constant for length in lengths) - own.constant
            self.model.add_row({variable: value for variable, value in terms.items() if abs(value) > 1e-8}, rest, rest)

    def _corner_anchor(self, point: int) -> Anchor | None:
        """In an edit, corners that nothing pulls on stay where they are."""
        return Anchor(complex(*self.drawing.points[point]), 0.02, firm=True) if self.problem.still else None

    def _release(self, rows: Iterable[int]) -> None:
        for row in rows:
            self.model.set_row_bounds(row, -INFINITY, INFINITY)

    def _misfit_cost(self, run: int) -> float:
        return self._strictness * (_FORCED_MISFIT_COST if self.problem.skeleton.runs[run].direction else _MISFIT_COST)

    def insist(self) -> None:
        """Make misfits dearer, so that the program stretches more to avoid them."""
        self._strictness = min(3 * self._strictness, _STRICTEST)
        for run, legs in enumerate(self.drawing.legs):
            for leg in legs:
                for variable in self._misfits[leg]:
                    self.model.set_cost(variable, self._misfit_cost(run))

    def stiffen(self) -> bool:
        """Forbid misfits, once the drawing has none, and join legs in line. Tell whether another solve may gain."""
        joined = [run for run in range(len(self.drawing.legs)) if self.drawing.join_legs(run)]
        for run in joined:
            self.add_run(run)
        for variables in self._misfits.values():
            for variable in variables:
                self.model.set_bounds(variable, 0.0, 0.0)
        return self.loosen() or bool(joined)

    def misfit(self, leg: Leg) -> float:
        """Return how far the last solution was from giving the leg its heading."""
        return sum(self._values[variable] for variable in self._misfits[leg])

    def advance(self) -> bool:
        """Move the drawing to the best plane solution. Return False, leaving it as it is, if HiGHS finds none."""
        legs = [leg for run in self.drawing.legs for leg in run]
        arms: dict[int, list[Arm]] = defaultdict(list)
        for leg in legs:
            arms[leg.start].append((leg.end, leg.heading))
            arms[leg.end].append((leg.start, leg.heading + self.problem.compass.half))
        # Each round constrains a pair of legs or a point that was free, and there are finitely many.
        rounds = 0
        while (solution := self.problem.budget.solve(self.model, repair=rounds > 0)).feasible:
            self._values = solution.values
            points = [(x.value(solution.values), y.value(solution.values)) for x, y in self.places]
            before = self.model.row_count
            self._keep_orders(legs, arms, points)
            self._part(points, spacious=rounds < 3 and not self.problem.still)
            self.problem.budget.spent += 0.02 * len(legs)
            if self.model.row_count == before:
                self.drawing.points = points
                return True
            rounds += 1
        return False

    def _keep_orders(self, legs: list[Leg], arms: dict[int, list[Arm]], points: list[Point]) -> None:
        plane = self.drawing.points
        suspects = (end for leg in legs if self.misfit(leg) > SOLVED for end in (leg.start, leg.end))
        for centre in suspects:
            if centre not in self._wedged and is_disordered(centre, arms[centre], points, plane):
                self._wedged[centre] = [
                    require(self.model, self._along(axis, centre, far), {}, self._wedge_margin(axis, centre, far))
                    for far, axis in wedges(self.problem.compass, centre, arms[centre], plane)
                ]

    def _wedge_margin(self, axis: complex, centre: int, far: int) -> float:
        """A finished map cannot be enlarged to meet a row, so it is asked for no more than it has."""
        has = dot(axis, self.drawing.vector(Leg(centre, far, 0, 0.0)))
        return min(_WEDGE_MARGIN, max(has / 2, 10 * TOUCH)) if self.problem.still else _WEDGE_MARGIN

    def _part(self, points: list[Point], *, spacious: bool) -> None:
        for narrow in self.gaps.narrow(points, _CROWDED if spacious else 0.0):
            pair = narrow.first, narrow.second
            if pair not in self._parted:
                axis = self._best_axis(pair, points)
                # Mere crowding is not worth an inequality that the solution breaks.
                if narrow.distance < narrow.least - SOLVED or gap_along(axis, *pair, points) >= narrow.least:
                    self._separate(narrow, axis, points)

    def _best_axis(self, pair: tuple[Leg, Leg], wish: list[Point]) -> complex:
        """Return the axis, of those that the drawing allows, that asks least of the solution `wish`."""
        axes = parting_axes(self.problem.compass, *pair, self.drawing.points)
        return max(axes, key=lambda axis: gap_along(axis, *pair, wish))

    def _separate(self, narrow: Narrow, axis: complex, wish: list[Point]) -> None:
        model, (first, second, _, least, apart) = self.model, narrow
        wanted = max(_SPACIOUS, least) if apart and not self.problem.still else least
        give = {model.add_variable(self.problem.costs.crowding, 0.0, wanted - least): 1.0} if wanted > least else {}
        ends = dict.fromkeys((a, b) for a in (first.start, first.end) for b in (second.start, second.end))
        rows = [require(model, self._along(axis, a, b), give, wanted) for a, b in ends]
        self._parted[first, second] = _Separation(narrow, axis, wish, rows)

    def loosen(self, stuck: Sequence[Leg] = ()) -> bool:
        """Turn each separation to a better axis where the drawing now allows one. Tell whether anything changed.

        Tight separations near the `stuck` legs are dropped, to be chosen afresh if they are still needed.
        """
        current = {leg for run in self.drawing.legs for leg in run} | set(self.gaps.stations)
        points, changed = self.drawing.points, bool(self._wedged)
        troubles = [points[leg.start] for leg in stuck]
        for pair, (narrow, axis, wish, rows) in list(self._parted.items()):
            tight = gap_along(axis, *pair, points) < narrow.least + 0.01
            near = tight and any(math.dist(points[pair[0].start], trouble) < _TROUBLE_REACH for trouble in troubles)
            drop = near or not current.issuperset(pair)
            better = self._best_axis(pair, wish) if tight and not drop else axis
            if drop or gap_along(better, *pair, wish) > gap_along(axis, *pair, wish) + 0.01:
                self._release(rows)
                del self._parted[pair]
                changed = True
                if not drop:
                    self._separate(narrow, better, wish)
        for rows in self._wedged.values():
            self._release(rows)
        self._wedged.clear()
        return changed
