"""What a shape of a run costs, and the sizes it is offered in."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ..minimums import ACUTE, CLEARANCE, least_leg, least_spans
from ..problem import Problem
from ..skeleton.runs import Run

Headings = tuple[int, ...]
Detail = Literal["one", "few", "full"]  # how many sizes a shape is offered in
Size = tuple[tuple[float, ...], complex, float]  # lengths, the vector from end to end, cost

# What an edit pays for giving a finished run another shape, and what improving a whole map pays.
_EDIT_CHANGE, _IMPROVE_CHANGE = 1.5, 0.6
_STRETCHES: dict[Detail, tuple[float, ...]] = {"few": (2.2,), "full": (1.3, 1.9, 4.0)}


class Shape(NamedTuple):
    """A run's legs: their headings and lengths."""

    headings: Headings
    lengths: tuple[float, ...]
    cost: float


def present_shape(problem: Problem, run: Run) -> Shape:
    """Return the shape of the run's path, each segment at its nearest heading."""
    headings: list[int] = []
    lengths: list[float] = []
    for angle, before, after in zip(run.angles, run.marks, run.marks[1:]):
        heading = problem.compass.nearest(angle)
        if not headings or heading != headings[-1]:
            headings.append(heading)
            lengths.append(0.0)
        lengths[-1] += (after - before) * run.length
    return Shape(tuple(headings), tuple(lengths), 0.0)


class Pricer:
    """Prices the shapes of one run."""

    def __init__(self, problem: Problem, run: Run) -> None:
        self.run, self.compass, self.costs = run, problem.compass, problem.costs
        skeleton, ends = problem.skeleton, (run.start, run.end)
        self.weight = max(len(run.lines), 1)
        self.turn_costs = [self.weight * self.costs.of_turn(self.compass.step * steps) for steps in range(4)]
        self._units = [unit * run.pitch(heading) for heading, unit in enumerate(self.compass.units)]
        self.leg = least_leg(problem, run)
        # Stations on the run need their clearance from a track that leaves at 45°; bare track needs less.
        bare = len(run.steps) == 1 and not any(skeleton.graph.is_station(skeleton.joints[end].vertex) for end in ends)
        self.acute_leg = 0.0 if run.kept else ACUTE * (self.leg if bare else CLEARANCE)
        self.present = present_shape(problem, run) if (problem.still or problem.schematic) and run.drawn else None
        self._change_cost = _EDIT_CHANGE if problem.still else _IMPROVE_CHANGE
        self._floor = sum(least_spans(problem, run, CLEARANCE))
        # No cycle constrains the length of a run that leads to a terminus.
        self._dangles = any(len(skeleton.joints[end].ports) == 1 and not problem.anchors[end].firm for end in ends)
        self._dangles &= problem.frame is None
        self._fits: dict[tuple[Headings, tuple[float, ...]], tuple[complex, float]] = {}
        self._sizes: dict[tuple[Shape, Detail], list[Size]] = {}

    def priced(self, headings: Headings, lengths: tuple[float, ...]) -> Shape:
        fit = self._fits[headings, lengths] = self._fit(headings, lengths)
        return Shape(headings, lengths, self._fixed_cost(headings) + fit[1])

    def _fixed_cost(self, headings: Headings) -> float:
        cost, costs = 0.0, self.costs
        for a, b in zip(headings, headings[1:]):
            cost += self.turn_costs[min(abs(b - a), 3)] + costs.concave * ((b - a) * self.run.winding < 0)
            if a % 2 and abs(b - a) == 2 and self.compass.count == 8:
                cost += self.weight * costs.chevron
        return cost + (self._change_cost if self.present and headings != self.present.headings else 0.0)

    def _fit(self, headings: Headings, lengths: Sequence[float]) -> tuple[complex, float]:
        """Return the vector from end to end, and what the hops' bearings and length cost."""
        run, compass, costs, units = self.run, self.compass, self.costs, self._units
        ratio = sum(lengths) / run.length
        vector, cost = 0j, run.length * costs.of_stretch(ratio)
        if costs.pitch:
            cost += costs.pitch * sum(length * run.pitch(h) for h, length in zip(headings, lengths)) / ratio
        index, left, last = 0, lengths[0], len(lengths) - 1
        for span, want in zip(run.spans, run.wants):
            need, chord, angle = span * ratio, 0j, headings[index] * compass.step
            if need > left + 1e-9 and index < last:
                mean = 0.0
                while need > left + 1e-9 and index < last:
                    chord += left * units[headings[index] % compass.count]
                    mean += left * headings[index]
                    need -= left
                    index += 1
                    left = lengths[index]
                mean = (mean + need * headings[index]) * compass.step / (span * ratio)
                whole = chord + need * units[headings[index] % compass.count]
                angle = mean + (math.degrees(math.atan2(whole.imag, whole.real)) - mean + 180) % 360 - 180
            vector += chord + need * units[headings[index] % compass.count]
            left -= need
            cost += min(span, 1.0) * costs.of_deviation(angle - want)
        return vector, cost

    def sizes(self, shape: Shape, detail: Detail) -> list[Size]:
        """Return extremes of the shape's lengths. A mixture of them is the shape too."""
        if (shape, detail) not in self._sizes:
            self._sizes[shape, detail] = list(self._extremes(shape, detail))
        return self._sizes[shape, detail]

    def _extremes(self, shape: Shape, detail: Detail) -> Iterator[Size]:
        run, costs, lengths = self.run, self.costs, shape.lengths
        fixed, total = self._fixed_cost(shape.headings), sum(lengths)
        vector, cost = self._fits.get(shape[:2]) or self._fit(shape.headings, lengths)
        yield lengths, vector, fixed + cost
        if self._dangles or detail == "one":
            return
        unstretched = fixed + cost - run.length * costs.of_stretch(total / run.length)
        least = max(self._floor / total, self.leg / min(lengths))
        for scale in (*([least] if least < 0.99 else []), *_STRETCHES[detail]):
            stretch = run.length * costs.of_stretch(scale * total / run.length)
            yield tuple(scale * length for length in lengths), scale * vector, unstretched + stretch
        if len(lengths) > 1:
            for changed in self._reproportioned(lengths, detail == "full"):
                vector, cost = self._fit(shape.headings, changed)
                yield changed, vector, fixed + cost

    def _reproportioned(self, lengths: tuple[float, ...], thorough: bool) -> Iterator[tuple[float, ...]]:
        """Yield the lengths with each leg in turn stretched alone, or given what the others can spare."""
        total = sum(lengths)
        for index, length in enumerate(lengths):
            if thorough:
                yield (*lengths[:index], length + 1 + 0.5 * total, *lengths[index + 1 :])
            spare = total - length - self.leg * (len(lengths) - 1)
            for share in (1.0, 0.4) if thorough and spare > 2.5 else (1.0,) if spare > 0.2 else ():
                yield tuple(
                    length + share * spare if other == index else size - share * (size - self.leg)
                    for other, size in enumerate(lengths)
                )
