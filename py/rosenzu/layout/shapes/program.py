"""The integer program that gives each run a shape, kept as its linear relaxation."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...errors import WishError
from ...solver import Model, Solution
from ..points import Extent, add_joint, add_walk, along, require
from ..problem import Problem
from ..skeleton.runs import Port
from .fans import Fan, fan_of, fans_at
from .pricing import Detail, Shape
from .shaper import Shaper

# What a run pays for each hop by which its shape fails to reach from end to end. It keeps the program feasible.
_MISFIT_COST = 100.0


class Breadth(NamedTuple):
    """How many candidates the program is given."""

    margin: float  # fans this many bends dearer than a joint's best are left out
    fans: int
    shapes: float  # the same margin for a run's shapes
    thorough: int  # shapes of a run that get every size

    @classmethod
    def of(cls, sweep: int) -> Breadth:
        """Return the breadth for a sweep of the search: later ones look wider."""
        wider = min(sweep, 3)
        return cls(3.0 + wider, 20 + 8 * wider, 2.5 + wider, 4 + 2 * wider)


@dataclass(slots=True)
class Option:
    """A shape of a run. Its variables are consecutive, one for each of its sizes."""

    shape: Shape
    first: int
    sizes: list[tuple[float, ...]]

    def share(self, values: list[float]) -> float:
        return sum(values[self.first : self.first + len(self.sizes)])

    def sized(self, values: list[float]) -> Shape:
        """Return the shape with the lengths that the solution mixes for it."""
        weights = values[self.first : self.first + len(self.sizes)]
        total = sum(weights)
        lengths = tuple(sum(w * length for w, length in zip(weights, column)) / total for column in zip(*self.sizes))
        return Shape(self.shape.headings, lengths, self.shape.cost)


class ShapeProgram:
    """Chooses shapes for the `free` runs. The rest of `runs` keep their `chosen` shapes, but may change length."""

    def __init__(
        self,
        model: Model,
        problem: Problem,
        shapers: Mapping[int, Shaper],
        runs: Sequence[int],
        free: Collection[int],
        chosen: Mapping[int, Shape],
        breadth: Breadth,
    ) -> None:
        self.model, self.problem, self.shapers, self.chosen, self.breadth = model, problem, shapers, chosen, breadth
        skeleton = problem.skeleton
        joints = dict.fromkeys(end for run in runs for end in (skeleton.runs[run].start, skeleton.runs[run].end))
        self.places = {joint: add_joint(model, problem, joint) for joint in joints}
        Extent(model, problem.costs.extent if len(runs) == len(skeleton.runs) else 0.0).hold(self.places.values())
        for walk in problem.walks:
            if walk[0] in joints and walk[1] in joints:
                add_walk(model, self.places[walk[0]], self.places[walk[1]], walk)
        # For each end of a run and each heading there: fans that have it, less shapes that have it, make 0.
        self._ends: dict[tuple[int, bool], dict[int, dict[int, float]]] = {}
        self._excess: dict[tuple[int, bool], dict[int, float]] = {}  # what each heading there costs the joint
        self._acute: dict[tuple[int, bool], list[int]] = {}  # the fans with a neighbour at 45° to it
        self._bend = problem.costs.of_turn(problem.compass.step)
        self._free = set(free)
        self._misfits: dict[int, int] = {}  # the first of each run's four misfit variables
        for joint in joints:
            self._add_joint(joint)
        self.options = {run: self._add_run(run) for run in runs}
        for headings in self._ends.values():
            for terms in headings.values():
                model.add_row(terms, 0.0, 0.0)
        self._allowed = {run: [True] * len(options) for run, options in self.options.items()}

    def _chosen_heading(self, port: Port) -> int:
        return self.chosen[port.run].headings[0 if port.at_start else -1]

    def _end_cost(self, port: Port, heading: int) -> float:
        if port.run in self.chosen and port.run not in self._free:
            return 0.0 if heading == self._chosen_heading(port) else math.inf
        return self.shapers[port.run].end_cost(port.at_start, heading)

    def _add_joint(self, number: int) -> None:
        joint = self.problem.skeleton.joints[number]
        if len(joint.ports) < 2:
            return
        fans: list[Fan] = []
        if any(port.run in self._free or port.run not in self.chosen for port in joint.ports):
            # A forced direction ties two joints together, so neither may leave out a fan that the other needs.
            forced = any(self.problem.skeleton.runs[port.run].direction for port in joint.ports)
            margin, limit = (math.inf, None) if forced else (self.breadth.margin * self._bend, self.breadth.fans)
            fans = fans_at(self.problem, joint, self._end_cost, margin=margin, limit=limit)
        if all(port.run in self.chosen for port in joint.ports):
            present = tuple(map(self._chosen_heading, joint.ports))
            if all(fan.headings != present for fan in fans):
                fans.append(fan_of(self.problem, joint, present))
        if not fans:
            node = self.problem.skeleton.graph.nodes[joint.vertex]
            raise WishError(
                "the directions asked of the tracks here cannot all hold, with the tracks kept in their order",
                place=node.title if node else "a crossing",
            )
        variables = [self.model.add_variable(fan.cost, 0.0, 1.0) for fan in fans]
        self.model.add_row(dict.fromkeys(variables, 1.0), 1.0, 1.0)
        for index, port in enumerate(joint.ports):
            for fan, variable in zip(fans, variables):
                if fan.acute[index]:
                    self._acute.setdefault((port.run, port.at_start), []).append(variable)
            if port.run in self._free:
                rows = self._ends[port.run, port.at_start] = {}
                excess = self._excess[port.run, port.at_start] = {}
                for fan, variable in zip(fans, variables):
                    rows.setdefault(fan.headings[index], {})[variable] = 1.0
                    heading = fan.headings[index]
                    if heading not in excess:  # the fans are in order of their totals
                        excess[heading] = fan.total - self._end_cost(port, heading)

    def _candidates(self, number: int) -> list[tuple[Shape, Detail]]:
        """Return the run's shapes, the most promising first: some for each pair of headings its joints allow."""
        if number not in self._free:
            return [(self.chosen[number], "full")]
        shaper = self.shapers[number]
        firsts, lasts = (
            self._excess.get((number, at_start)) or {core.headings[0 if at_start else -1]: 0.0 for core in shaper.cores}
            for at_start in (True, False)
        )
        ranked = sorted(
            (shape.cost + first_cost + last_cost, rank, shape.headings, shape)
            for first, first_cost in firsts.items()
            for last, last_cost in lasts.items()
            for rank, shape in enumerate(shaper.between(first, last))
        )
        present = self.chosen.get(number)
        # The present shape comes first, so that a search can start from it.
        shapes: list[tuple[Shape, Detail]] = [(present, "full")] if present else []
        for place, (cost, rank, headings, shape) in enumerate(ranked):
            excess = (cost - ranked[0][0]) / (1 + 0.3 * (shaper.pricer.weight - 1))
            if present and headings == present.headings:
                continue
            if excess <= self.breadth.shapes * self._bend * (2.5 if shaper.flexible else 1):
                shapes.append((shape, "full" if place < self.breadth.thorough else "few"))
            elif rank == 0:  # a poor one, but any two fans must have a shape between them
                shapes.append((shape, "one"))
        return shapes

    def _add_run(self, number: int) -> list[Option]:
        model, run, pricer = self.model, self.problem.skeleton.runs[number], self.shapers[number].pricer
        across, down = dict[int, float](), dict[int, float]()
        starts, ends = self._ends.get((number, True)), self._ends.get((number, False))
        options, whole = [], {}
        for shape, detail in self._candidates(number):
            options.append(Option(shape, model.variable_count, []))
            for lengths, vector, cost in pricer.sizes(shape, detail):
                variable = model.add_variable(cost, 0.0, 1.0)
                options[-1].sizes.append(lengths)
                whole[variable] = 1.0
                if abs(vector.real) > 1e-7:
                    across[variable] = vector.real
                if abs(vector.imag) > 1e-7:
                    down[variable] = vector.imag
                if starts:
                    starts[shape.headings[0]][variable] = -1.0
                if ends:
                    ends[shape.headings[-1]][variable] = -1.0
        if not (starts or ends):
            model.add_row(whole, 1.0, 1.0)
        self._misfits[number] = model.variable_count
        for axis, terms in ((1 + 0j, across), (1j, down)):
            terms[model.add_variable(_MISFIT_COST)] = 1.0
            terms[model.add_variable(_MISFIT_COST)] = -1.0
            require(model, along(axis, self.places[run.end], self.places[run.start]), terms, 0.0, 0.0)
        for at_start in (True, False):
            self._clear_acute_angle(number, at_start, options)
        return options

    def _clear_acute_angle(self, number: int, at_start: bool, options: list[Option]) -> None:
        """Beside a track that leaves at 45°, a run needs a longer first leg."""
        fans, pricer = self._acute.get((number, at_start)), self.shapers[number].pricer
        if fans and options:
            need, least = pricer.acute_leg, pricer.leg
            spare = {
                option.first + index: lengths[0 if at_start else -1] - least
                for option in options
                for index, lengths in enumerate(option.sizes)
            }
            if min(spare.values()) < need - least:
                terms = {variable: length for variable, length in spare.items() if abs(length) > 1e-6}
                terms[self.model.add_variable(_MISFIT_COST)] = 1.0
                self.model.add_row(terms | dict.fromkeys(fans, least - need), 0.0)

    def present_options(self, runs: Sequence[int]) -> dict[int, int]:
        """Return, for those of the runs that an edit has left alone, the option that is their present shape."""
        return {
            run: index
            for run in runs
            if self.problem.skeleton.runs[run].kept and (present := self.shapers[run].pricer.present)
            for index, option in enumerate(self.options[run])
            if option.shape.headings == present.headings
        }

    def allow(self, run: int, allowed: list[bool]) -> list[bool]:
        """Say which of a run's options are open, and return which were."""
        before, self._allowed[run] = self._allowed[run], allowed
        for option, was, now in zip(self.options[run], before, allowed):
            if was != now:
                for variable in range(option.first, option.first + len(option.sizes)):
                    self.model.set_bounds(variable, 0.0, float(now))
        return before

    def fix(self, run: int, choice: int) -> list[bool]:
        return self.allow(run, [index == choice for index in range(len(self.options[run]))])

    def ban(self, run: int, choice: int) -> None:
        self.allow(run, [was and index != choice for index, was in enumerate(self._allowed[run])])

    def release(self, run: int) -> None:
        self.allow(run, [True] * len(self.options[run]))

    def leader(self, run: int, solution: Solution) -> tuple[float, int]:
        """Return the largest share that one option of the run has, and which it is."""
        options, values = self.options[run], solution.values
        own = values[options[0].first : self._misfits[run]]
        index = bisect_right(options, options[0].first + own.index(max(own)), key=lambda option: option.first) - 1
        if (share := options[index].share(values)) > 0.5:
            return share, index
        return max((option.share(values), index) for index, option in enumerate(options))

    def misfit(self, run: int, solution: Solution) -> float:
        """Return by how much the run's shape fails to reach from end to end."""
        return sum(solution.values[self._misfits[run] : self._misfits[run] + 4])
