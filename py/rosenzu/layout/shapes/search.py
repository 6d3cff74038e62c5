"""Finds good whole-number solutions of the shape program: a dive, and small searches round each doubt."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from ...errors import SolverError, WishError
from ...solver import INFINITY, Solution
from .pricing import Shape
from .program import ShapeProgram

Doubt = tuple[float, int, int]  # the share of a run's leading option, the run, the option

_WHOLE = 0.999
_GAIN = 0.05  # less is not worth searching for
_NEIGHBOURHOOD = _SOLVES = 10  # runs that one search of the first sweep frees, and solves that it may take
_LEAST_DISAGREEMENT = 0.3
_BATCH_SHARE = 5  # one in so many of the mixed runs is fixed at a time
_JUMP, _HASTY_JUMP = 3.0, 10.0  # a fix that raises the objective by more is tried the other way too


class Search:
    def __init__(self, program: ShapeProgram, runs: Sequence[int]) -> None:
        """Decide `runs`. The program's other free runs stay relaxed."""
        self.program, self.budget = program, program.problem.budget
        self.skeleton = program.problem.skeleton
        self.runs = [run for run in runs if len(program.options[run]) > 1]
        self.relaxed = self.best = self._solve()
        self.choices = dict.fromkeys(runs, 0)

    def _solve(self, cutoff: float = INFINITY) -> Solution:
        return self.budget.solve(self.program.model, cutoff)

    def shapes(self) -> dict[int, Shape]:
        return {run: self.program.options[run][choice].sized(self.best.values) for run, choice in self.choices.items()}

    def _doubts(self, runs: Sequence[int], solution: Solution) -> list[Doubt]:
        """Return the runs that mix shapes, the most decided first."""
        leaders = ((*self.program.leader(run, solution), run) for run in runs)
        return sorted(((share, run, choice) for share, choice, run in leaders if share < _WHOLE), reverse=True)

    def _adopt(self, runs: Sequence[int], solution: Solution) -> None:
        self.best = solution
        self.choices.update((run, self.program.leader(run, solution)[1]) for run in runs)

    def dive(self, *, hasty: bool) -> None:
        """Fix the most decided of the mixed runs and solve again, until none is mixed.

        A `hasty` dive takes dearer fixes on trust.
        """
        # Left free from the start, an edit's finished runs would mix shapes to spare the edited ones a bend.
        held = self.program.present_options(self.runs) if self.program.problem.still else {}
        if not (self._dive(held, _HASTY_JUMP if hasty else _JUMP) or self._dive({}, INFINITY)):
            if any(run.direction for run in self.skeleton.runs):
                raise WishError("the forced directions cannot all hold, with the tracks kept in their order")
            raise SolverError("no shapes were found for the runs")
        for run in self.runs:
            self.program.fix(run, self.choices[run])

    def _dive(self, held: dict[int, int], jump: float) -> bool:
        """Tell whether the dive got through. It does if it bans no `jump`: any shape with a share can be completed."""
        program, open_runs, batch = self.program, [run for run in self.runs if run not in held], len(self.runs)
        for run in open_runs:
            program.release(run)
        for run, choice in held.items():
            program.fix(run, choice)
        solution = self._solve() if held else self.relaxed
        while solution.feasible and (doubts := self._doubts(open_runs, solution)):
            careful = jump < INFINITY and not self.budget.stopped
            fixes = self._apart(doubts, min(batch, 1 + len(doubts) // _BATCH_SHARE) if careful else len(doubts))
            before = [program.fix(run, choice) for _, run, choice in fixes]
            limit = solution.objective + jump * len(fixes) ** 0.5 if careful else INFINITY
            trial = self._solve(limit if len(fixes) > 1 else INFINITY)
            if trial.objective > limit:
                for (_, run, _), allowed in zip(fixes, before):
                    program.allow(run, allowed)
                if len(fixes) > 1:
                    batch = len(fixes) // 2
                    continue
                _, run, choice = fixes[0]
                program.ban(run, choice)
                halfway = (solution.objective + trial.objective) / 2
                if (other := self._solve(halfway)).objective < halfway:
                    solution = other
                    continue
                program.fix(run, choice)
            solution, batch = trial, 2 * batch
            open_runs = [run for run in open_runs if all(run != fix[1] for fix in fixes)]
        if solution.feasible:
            self._adopt(self.runs, solution)
        return solution.feasible

    @property
    def misfits(self) -> bool:
        """Whether any shape of the best solution fails to reach from end to end."""
        return any(self.program.misfit(run, self.best) > 1e-6 for run in self.program.options)

    def _apart(self, doubts: list[Doubt], count: int) -> list[Doubt]:
        """Take doubts that share no joint: fixing one run at a joint leaves a fan that fits, fixing two may not."""
        joints: set[int] = set()
        taken: list[Doubt] = []
        for doubt in doubts:
            ends = {self.skeleton.runs[doubt[1]].start, self.skeleton.runs[doubt[1]].end}
            if len(taken) < count and joints.isdisjoint(ends):
                joints |= ends
                taken.append(doubt)
        return taken

    def resume(self) -> None:
        """Start from the shapes that the runs had when the program was built."""
        for run in self.runs:
            self.program.fix(run, 0)
        self.best = self._solve()

    def polish(self, allowance: float, *, depth: int) -> None:
        """Search again round the joints where the best solution strays most from the relaxed one, or misfits."""
        program, joints, limit = self.program, self.skeleton.joints, self.budget.spent + allowance
        size = _NEIGHBOURHOOD + 3 * (depth % 4)
        # Runs lose priority as they are searched, so that the search moves on.
        priority = dict.fromkeys(self.runs, 1.0)
        while (
            self.budget.spent < limit
            and not self.budget.stopped
            and self.best.objective > self.relaxed.objective + _GAIN
        ):
            disagreement = {run: priority[run] * self._disagreement(run) for run in self.runs}
            doubt, centre = max(
                (sum(disagreement.get(port.run, 0.0) for port in joints[j].ports), j) for j in program.places
            )
            if doubt < _LEAST_DISAGREEMENT:
                break
            nearest = islice(self.skeleton.runs_from([centre]), 3 * size)
            runs = [run for run in nearest if run in priority][:size]
            for rank, run in enumerate(runs):
                priority[run] *= 0.1 if rank < len(runs) / 2 else 0.6
                program.release(run)
            self._branch(runs, _SOLVES * (1 + depth))
            for run in runs:
                program.fix(run, self.choices[run])

    def _disagreement(self, run: int) -> float:
        option = self.program.options[run][self.choices[run]]
        return 1 - option.share(self.relaxed.values) + 10.0 * self.program.misfit(run, self.best)

    def _branch(self, runs: list[int], solves: int) -> int:
        """Branch and bound, depth first, within so many solves. Return how many are left."""
        solution = self._solve(self.best.objective - _GAIN)
        solves -= 1
        if solution.objective > self.best.objective - _GAIN:
            return solves
        doubts = self._doubts(runs, solution)
        if not doubts:
            self._adopt(runs, solution)
        elif solves > 0:
            _, run, choice = doubts[0]
            before = self.program.fix(run, choice)
            solves = self._branch(runs, solves)
            self.program.allow(run, before)
            if solves > 0 and solution.objective < self.best.objective - _GAIN:
                self.program.ban(run, choice)
                solves = self._branch(runs, solves)
                self.program.allow(run, before)
        return solves
