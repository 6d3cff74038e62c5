"""Runs the programs on a problem: a first valid drawing soon, then better ones while the effort lasts."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace

from ..errors import SolverError
from ..geometry import bounds
from ..model.hops import typical_hop
from .budget import new_model
from .lengths.drawing import Drawing, aimed
from .lengths.realize import realize
from .minimums import CLEARANCE
from .problem import Problem
from .shapes.fans import bend_pricer
from .shapes.pricing import Headings, Pricer, Shape, present_shape
from .shapes.program import Breadth, ShapeProgram
from .shapes.search import Search
from .shapes.shaper import Shapers
from .shapes.windows import Window, windows
from .skeleton.runs import outlines
from .stations.respace import network_of
from .stations.widen import widened

# The work that polishing may spend on each run, at an effort of 1.
_POLISH_WORK = 0.6
_FEWEST_RUNS = 40  # a smaller window may spend as much
_LATER_SWEEPS = 7  # times as much, since each has to build its programs again
_QUICK_RUNS = 30  # with fewer, a good map comes soon anyway
_MANY_WINDOWS = 12  # with more, none comes within a stop's grace


class Optimizer:
    def __init__(self, problem: Problem, effort: float, accepts: Callable[[Drawing], bool]) -> None:
        """`accepts` is offered each drawing that would be the best so far, and tells whether it may be."""
        self.problem, self.budget, self.effort, self._accepts = problem, problem.budget, effort, accepts
        self.shapers = Shapers(problem)
        self.outlines = outlines(problem.skeleton, self.budget, exact=problem.still)
        self.shapes: dict[int, Shape] = {}
        self._least_cost = math.inf
        self._clearance = CLEARANCE
        self._last_tried: dict[int, Headings] | None = None

    def run(self, runs: list[int]) -> None:
        """Offer drawings, each better than the last. Runs that are not listed keep their present shapes."""
        problem, everything, listed = self.problem, self.problem.skeleton.runs, set(runs)
        present = {number: present_shape(problem, run) for number, run in enumerate(everything) if run.drawn}
        self.shapes = {number: shape for number, shape in present.items() if number not in listed}
        plan = windows(problem.skeleton, runs, self.budget)
        is_huge = len(plan) >= _MANY_WINDOWS
        wished = any(anchor.firm for anchor in problem.anchors) or any(run.direction for run in everything)
        if problem.schematic and not problem.still and len(present) == len(everything):
            self._offer_if_better(present)
        elif not (problem.schematic or wished) and (is_huge or (self.budget.is_pressed and len(runs) >= _QUICK_RUNS)):
            self._offer_tracing()
            self.budget.has_map &= is_huge
        sweeps = max(math.ceil(self.effort), 1)
        for sweep in range(sweeps):
            for index, window in enumerate(plan):
                self.budget.check()
                self._decide(window, sweep, len(plan))
                self.budget.report((sweep + (index + 1) / (len(plan) + 1)) / sweeps)
            self._offer_if_better(self.shapes)

    def _decide(self, window: Window, sweep: int, window_count: int) -> None:
        """Choose a window's shapes in the first sweep, and better them in later ones."""
        with self._search(window, sweep) as search:
            if sweep:
                search.resume()
            else:
                search.dive(hasty=window_count >= _MANY_WINDOWS)
            # While the runs round a window are undecided, only a misfit is worth polishing away.
            if sweep or window_count == 1 or search.misfits:
                share = min(self.effort - sweep, 1.0) * (_LATER_SWEEPS if sweep else 1)
                search.polish(_POLISH_WORK * share * max(len(window.core), _FEWEST_RUNS), depth=sweep)
            self.shapes |= search.shapes()

    @contextmanager
    def _search(self, window: Window, sweep: int) -> Iterator[Search]:
        runs = [run for run in window.context if run in self.shapes or run in window.free]
        with new_model() as model:
            program = ShapeProgram(
                model,
                self.problem,
                self.shapers,
                runs,
                window.free,
                self.shapes,
                Breadth.of(sweep),
            )
            yield Search(program, window.free if sweep else window.core)

    def _offer_tracing(self) -> None:
        from .lengths.tracing import traced

        with suppress(SolverError):  # the programs may manage what it does not
            drawing = traced(self.problem, self.outlines)
            hop = typical_hop(network_of(self.problem, drawing))
            self._accepts(replace(drawing, points=[(x / hop, y / hop) for x, y in drawing.points]))

    def _realized(self, shapes: Mapping[int, Shape]) -> Drawing:
        start = aimed(self.problem.skeleton, self.outlines, shapes, self._clearance)
        drawing = realize(self.problem, start)
        return drawing if self.problem.still or self.problem.frame else widened(self.problem, drawing)

    def _offer_if_better(self, shapes: Mapping[int, Shape]) -> None:
        headings = {run: shape.headings for run, shape in shapes.items()}
        if headings != self._last_tried:
            self._last_tried = headings
            drawing = self._realized(shapes)
            if (cost := self._cost(drawing)) < self._least_cost and self._accepts(drawing):
                self.budget.monitor.objective = self._least_cost = cost
                self._clearance = drawing.clearance

    def _cost(self, drawing: Drawing) -> float:
        problem = self.problem
        left, top, right, bottom = bounds(drawing.points)
        total = problem.costs.extent * (right - left + bottom - top)
        for run in range(len(drawing.legs)):
            shape = drawing.shape(run, problem.skeleton.runs[run])
            total += Pricer(problem, problem.skeleton.runs[run]).priced(shape.headings, shape.lengths).cost
        for joint, anchor, point in zip(problem.skeleton.joints, problem.anchors, drawing.points):
            total += bend_pricer(problem, joint)(drawing.headings_from(joint, problem.compass))
            total += anchor.cost(complex(*point)) + problem.overflow_cost(joint) * problem.overflow(point)
        return total
