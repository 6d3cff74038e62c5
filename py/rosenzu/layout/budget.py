"""Counts the work of one layout, and knows when it must stop."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from ..errors import LimitError
from ..limits import GRACE_SECONDS
from ..model.network import Network
from ..solver import INFINITY, Model, Solution
from .monitor import Monitor

_Item = TypeVar("_Item")
_ITEMS_AT_A_TIME = 256
_USUAL_WEIGHTS, _ROUGH_WEIGHTS = -1, 1  # HiGHS's codes: its own choice, which is steepest edge, and Devex
_MANY_ROWS = 6000  # with fewer, weighing them takes next to no time


def new_model(*, presolve: bool = False) -> Model:
    """Return a model for many warm solves. Ours are well scaled, and HiGHS would scale them anew for each."""
    return Model(presolve="on" if presolve else "off", simplex_scale_strategy=0)


class OutOfTime(LimitError):
    """Unwinds a layout that must stop. It reaches the caller only if there is no valid map to return."""

    def __init__(self) -> None:
        super().__init__(
            f"no valid map was found by the time limit or the stop, nor in {GRACE_SECONDS} s more. "
            "Allow more time, or choose fewer lines"
        )


class Budget:
    """Searches are bounded by `spent`, which is the same on every run; only stopping looks at the clock."""

    def __init__(self, monitor: Monitor | None = None, time_limit: float | None = None) -> None:
        self.monitor = monitor or Monitor()
        self.spent = 0.0  # roughly milliseconds of a desktop core
        self.has_map = False  # a valid one, which stopping would keep
        self._stop_time = INFINITY if time_limit is None else time.monotonic() + time_limit
        self._stopped = False
        self._progress = 0.0, 1.0

    def solve(self, model: Model, cutoff: float = INFINITY, *, repair: bool = False) -> Solution:
        """Solve, giving up as infeasible once the objective is sure to exceed `cutoff`.

        A `repair` has only gained rows since its last solve, and takes too few steps to repay weighing all rows.
        """
        self.check()
        weights = _ROUGH_WEIGHTS if repair and model.row_count > _MANY_ROWS else _USUAL_WEIGHTS
        solution = model.solve(watch=self.check, objective_bound=cutoff, simplex_dual_edge_weight_strategy=weights)
        self.monitor.solves += 1
        size = model.variable_count + model.row_count
        self.spent += 0.1 + size * (3e-4 + 1e-5 * solution.iterations)
        return solution

    @property
    def is_pressed(self) -> bool:
        """Whether a first map is wanted soon: by someone who watches, or against a time limit."""
        return self.monitor.on_map is not None or self._stop_time < INFINITY

    @property
    def stopped(self) -> bool:
        """Whether the search is over, and only a first valid map may still be finished."""
        if not self._stopped:
            if self.monitor.should_stop and self.monitor.should_stop():
                self._stop_time = min(self._stop_time, time.monotonic())
            self._stopped = time.monotonic() >= self._stop_time
        return self._stopped

    def check(self) -> None:
        """Raise OutOfTime if the layout has been stopped and has a map, or has had its grace to find one."""
        if self.stopped and (self.has_map or time.monotonic() >= self._stop_time + GRACE_SECONDS):
            raise OutOfTime

    def watched(self, items: Iterable[_Item], every: int = _ITEMS_AT_A_TIME) -> Iterator[_Item]:
        """Yield the items, with a check after so many. For any loop whose length depends on the input."""
        for count, item in enumerate(items, 1):
            if not count % every:
                self.check()
            yield item

    def found(self, network: Network) -> None:
        """Announce a valid map that beats those before it."""
        self.has_map = True
        if self.monitor.on_map:
            self.monitor.on_map(network)

    @contextmanager
    def reporting(self, first: float, last: float) -> Iterator[None]:
        """Make the progress that is reported meanwhile stand for this part of the whole."""
        self._progress = first, last
        yield
        self._progress = 0.0, 1.0

    def report(self, share: float) -> None:
        if self.monitor.on_progress:
            first, last = self._progress
            self.monitor.on_progress(first + (last - first) * min(share, 1.0))
