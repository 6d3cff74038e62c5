"""Counts the work of one layout, and knows when it must stop."""

from __future__ import annotations

import time

from ..solver import INFINITY, Model, Solution
from .monitor import Monitor


def new_model() -> Model:
    """Return a model for many warm solves. Ours are well scaled, and HiGHS would scale them anew for each."""
    return Model(presolve="off", simplex_scale_strategy=0)


class Budget:
    """Searches are bounded by `spent`, which is the same on every run; only `stopped` looks at the clock."""

    def __init__(self, monitor: Monitor | None, time_limit: float | None) -> None:
        self.monitor = monitor or Monitor()
        self.spent = 0.0  # roughly milliseconds of a desktop core
        self._deadline = None if time_limit is None else time.monotonic() + time_limit
        self._stopped = False

    def solve(self, model: Model, cutoff: float = INFINITY) -> Solution:
        """Solve, giving up as infeasible once the objective is sure to exceed `cutoff`."""
        solution = model.solve(objective_bound=cutoff)
        self.monitor.solves += 1
        size = model.variable_count + model.row_count
        self.spent += 0.1 + size * (3e-4 + 1e-5 * solution.iterations)
        return solution

    @property
    def stopped(self) -> bool:
        if not self._stopped:
            late = self._deadline is not None and time.monotonic() >= self._deadline
            self._stopped = late or bool(self.monitor.should_stop and self.monitor.should_stop())
        return self._stopped

    def report(self, share: float) -> None:
        if self.monitor.on_progress:
            self.monitor.on_progress(min(share, 1.0))
