"""What a back end must do."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from ..errors import SolverError

# "stopped": a limit ended the search with a feasible solution; "unsolved": without one.
# A linear program that is proved to cost more than the option `objective_bound` is "infeasible".
# "paused": the option `simplex_iteration_limit` was reached, and another run carries on.
Status = Literal["optimal", "stopped", "infeasible", "unsolved", "paused"]
Option = bool | int | float | str

# HiGHS's codes for the status of a model, and of its primal solution.
_SOLVE_ERROR, _OPTIMAL, _INFEASIBLE, _CUT_OFF, _ITERATION_LIMIT = 4, 7, 8, 11, 14
_FEASIBLE = 2
ERROR = -1  # the status of any call


@dataclass(frozen=True, slots=True)
class Solution:
    """The outcome of one solve. `values` is empty unless the solution is feasible."""

    status: Status
    objective: float
    values: list[float]
    iterations: int

    @property
    def feasible(self) -> bool:
        return self.status in ("optimal", "stopped")


def solution_of(
    run_status: int,
    model_status: int,
    primal_status: int,
    iterations: int,
    read: Callable[[], tuple[float, list[float]]],
) -> Solution:
    """Make a solution from HiGHS's status codes. `read` fetches the objective and the values, if there are any."""
    iterations = max(0, iterations)
    if run_status == ERROR:
        if model_status < _SOLVE_ERROR:
            raise SolverError(f"HiGHS refused to run (model status {model_status})")
        return Solution("unsolved", math.inf, [], iterations)
    if model_status == _ITERATION_LIMIT and iterations:
        return Solution("paused", math.inf, [], iterations)
    if model_status in (_INFEASIBLE, _CUT_OFF):
        return Solution("infeasible", math.inf, [], iterations)
    if model_status != _OPTIMAL and primal_status != _FEASIBLE:
        return Solution("unsolved", math.inf, [], iterations)
    return Solution("optimal" if model_status == _OPTIMAL else "stopped", *read(), iterations)


class Backend(Protocol):
    """One HiGHS instance, minimising. Column and row lists are in increasing order."""

    def add_columns(self, costs: Sequence[float], lower: Sequence[float], upper: Sequence[float]) -> None: ...

    def add_rows(
        self,
        lower: Sequence[float],
        upper: Sequence[float],
        starts: Sequence[int],
        columns: Sequence[int],
        coefficients: Sequence[float],
    ) -> None:
        """Add rows in compressed form: `starts` has one entry a row."""

    def make_integer(self, columns: Sequence[int]) -> None: ...

    def set_bounds(self, columns: Sequence[int], lower: Sequence[float], upper: Sequence[float]) -> None: ...

    def set_row_bounds(self, rows: Sequence[int], lower: Sequence[float], upper: Sequence[float]) -> None: ...

    def set_costs(self, columns: Sequence[int], costs: Sequence[float]) -> None: ...

    def set_option(self, name: str, value: Option) -> None: ...

    def set_start(self, values: Sequence[float]) -> None:
        """Offer a feasible solution to the next integer solve."""

    def forget_basis(self) -> None:
        """Make the next solve start from nothing."""

    def run(self) -> Solution: ...

    def close(self) -> None: ...


def run_on_one_thread(backend: Backend, run: Callable[[], int], end_threads: Callable[[], object]) -> int:
    """Run as in the page, and the same on every machine. Return the status.

    All users of HiGHS in a process share one pool of threads, and it refuses a run that asks for another number. So
    our pool ends with the run, and where someone else's exists, it is used.
    """
    backend.set_option("threads", 1)
    if (status := run()) != ERROR:
        end_threads()
        return status
    backend.set_option("threads", 0)
    return run()
