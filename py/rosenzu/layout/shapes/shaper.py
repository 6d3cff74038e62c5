"""Proposes shapes for a run: the *cores* that follow its bearings, and those led round to other end headings."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from operator import add

from ..costs import REVERSED
from ..problem import Problem
from ..skeleton.runs import Run
from .pricing import Headings, Pricer, Shape

# By first heading, last heading and number of legs: the cost, headings and lengths of the best shape so far.
_States = dict[tuple[int, int, int], tuple[float, Headings, tuple[float, ...]]]

_CORES = 16
_SHAPES_PER_PAIR, _FLEXIBLE_SHAPES = 2, 5


@lru_cache(maxsize=64)
def _turn_pricer(turn_costs: tuple[float, ...], widest: int) -> Callable[[int], float]:
    """Return the cost of turning by so many steps, in as many bends as it takes."""
    return cache(lambda steps: abs(steps) // widest * turn_costs[widest] + turn_costs[abs(steps) % widest])


class Shapers(dict[int, "Shaper"]):
    """Each run's shaper, made when first needed."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem

    def __missing__(self, run: int) -> Shaper:
        self[run] = Shaper(self.problem, self.problem.skeleton.runs[run])
        return self[run]


class Shaper:
    def __init__(self, problem: Problem, run: Run) -> None:
        self.run, self.compass, self.costs = run, problem.compass, problem.costs
        self.pricer = Pricer(problem, run)
        self.turn_costs = self.pricer.turn_costs
        self.widest = self.compass.count // 4  # a right angle, in steps
        self._turning = _turn_pricer(tuple(self.turn_costs), self.widest)
        # An edited run takes up the change, so that the rest of the map need not.
        self.flexible = problem.still and not run.kept and not run.direction
        self._end_costs: dict[tuple[bool, int], float] = {}
        self._between: dict[tuple[int, int], list[Shape]] = {}

    @cached_property
    def cores(self) -> list[Shape]:
        """The cheapest first."""
        run = self.run
        cores = self._straight_cores() if run.direction else self._cores()
        if (present := self.pricer.present) and not run.direction:
            legs = present.headings, present.lengths
            cores.append(self.pricer.priced(*(legs if run.kept else self._eased(*legs))))
        if self.flexible:
            cores += self._sidesteps(min(cores, key=lambda shape: shape.cost))
        return sorted(cores, key=lambda shape: shape.cost)

    @cached_property
    def _least(self) -> list[dict[int, float]]:
        """The cost of the cheapest core for each heading at the end, then at the start."""
        return [{core.headings[index]: core.cost for core in reversed(self.cores)} for index in (-1, 0)]

    def _straight_cores(self) -> list[Shape]:
        compass, run = self.compass, self.run
        middle = compass.nearest(run.wants[0])
        headings = range(middle - compass.half, middle + compass.half + 1)
        return [self.pricer.priced((h,), (run.length,)) for h in headings if compass.direction(h) == run.direction]

    def _cores(self) -> list[Shape]:
        """Find the cheapest shape for each first heading, last heading and number of bends, track by track."""
        step, costs = self.compass.step, self.costs
        slack = 2.2 * self.turn_costs[1] + 1.5
        states: _States = {}
        for span, want in zip(self.run.spans, self.run.wants):
            near = range(math.ceil((want - REVERSED) / step), math.floor((want + REVERSED) / step) + 1)
            options = [
                (h, span * (costs.of_deviation(h * step - want) + costs.pitch * self.run.pitch(h))) for h in near
            ]
            grown: _States = {} if states else {(h, h, 1): (cost, (h,), (span,)) for h, cost in options}
            for (first, last, count), (so_far, headings, lengths) in states.items():
                for heading, cost in options:
                    change = abs(heading - last)
                    total = so_far + cost + self._turning(change)
                    key = first, heading, count + (change > 0)
                    if key not in grown or total < grown[key][0]:
                        if change:
                            grown[key] = total, (*headings, heading), (*lengths, span)
                        else:
                            grown[key] = total, headings, (*lengths[:-1], lengths[-1] + span)
            limit = min(state[0] for state in grown.values()) + slack
            states = {key: state for key, state in grown.items() if state[0] <= limit}
        best = sorted(states.values())[:_CORES]
        return [self.pricer.priced(*self._eased(headings, lengths)) for _, headings, lengths in best]

    def _sidesteps(self, shape: Shape) -> Iterator[Shape]:
        """Yield the shape with a short leg off to either side: at its start, in its longest leg, or at its end."""
        headings, lengths, leg = shape.headings, shape.lengths, self.pricer.leg
        at = lengths.index(max(lengths))
        halves = lengths[at] / 2, leg, lengths[at] / 2
        for side in (step for step in range(-self.widest, self.widest + 1) if step):
            for legs in (
                ((headings[0] + side, *headings), (leg, *lengths)),
                ((*headings, headings[-1] + side), (*lengths, leg)),
                (
                    (*headings[: at + 1], headings[at] + side, *headings[at:]),
                    (*lengths[:at], *halves, *lengths[at + 1 :]),
                ),
            ):
                yield self.pricer.priced(*self._eased(*legs))

    def _eased(self, headings: Sequence[int], lengths: Sequence[float]) -> tuple[Headings, tuple[float, ...]]:
        """Split turns that are too sharp, and fit the lengths to the run."""
        eased, sizes, leg = [headings[0]], [lengths[0]], self.pricer.leg
        for heading, length in zip(headings[1:], lengths[1:]):
            while abs(heading - eased[-1]) > self.widest:
                eased.append(eased[-1] + (self.widest if heading > eased[-1] else -self.widest))
                sizes.append(leg)
            if heading != eased[-1]:
                eased.append(heading)
                sizes.append(length)
        spare = sum(sizes) - leg * len(sizes)
        scale = max(self.run.length - leg * len(sizes), 0.0) / spare if spare > 0 else 0.0
        return tuple(eased), tuple(leg + max(size - leg, 0.0) * scale for size in sizes)

    def end_cost(self, at_start: bool, heading: int) -> float:
        """Estimate the least cost of a shape with this heading at one end."""
        key = at_start, heading
        if key not in self._end_costs:
            index, least = 0 if at_start else -1, self._least[at_start]
            if self.run.direction:
                self._end_costs[key] = least.get(heading, math.inf)
            else:
                self._end_costs[key] = min(map(add, least.values(), self._adapting(least, heading, index)))
        return self._end_costs[key]

    def _adapting(self, owns: Iterable[int], heading: int, index: int) -> list[float]:
        """Estimate what it adds to lead a shape's end round to a heading, from each of these."""
        astray = 0.4 * self.costs.deviation * min(abs(heading * self.compass.step - self.run.wants[index]) / 45, 2.0)
        return [self._turning(heading - own) + astray + 0.1 if own != heading else 0.0 for own in owns]

    def between(self, first: int, last: int) -> list[Shape]:
        """Return a few good shapes with these headings at their ends."""
        if (first, last) not in self._between:
            self._between[first, last] = self._adapted(first, last)
        return self._between[first, last]

    def _adapted(self, first: int, last: int) -> list[Shape]:
        if self.run.direction:
            return [core for core in self.cores if core.headings == (first,) == (last,)]
        leads = dict(zip(self._least[True], self._adapting(self._least[True], first, 0)))
        tails = dict(zip(self._least[False], self._adapting(self._least[False], last, -1)))
        ranked = [(c.cost + leads[c.headings[0]] + tails[c.headings[-1]], rank) for rank, c in enumerate(self.cores)]
        ranked.sort()
        most, slack = (_FLEXIBLE_SHAPES, math.inf) if self.flexible else (_SHAPES_PER_PAIR, 2 * self.turn_costs[1] + 1)
        found: dict[Headings, Shape] = {}
        for estimate, rank in ranked:
            if len(found) == most or estimate > ranked[0][0] + slack:
                break
            core = self.cores[rank]
            headings, lengths = list(core.headings), list(core.lengths)
            if first != headings[0]:
                headings, lengths = [first, *headings], [1.0, *lengths]
            if last != headings[-1]:
                headings, lengths = [*headings, last], [*lengths, 1.0]
            shape = core if len(headings) == len(core.headings) else self.pricer.priced(*self._eased(headings, lengths))
            found.setdefault(shape.headings, shape)
        return list(found.values())
