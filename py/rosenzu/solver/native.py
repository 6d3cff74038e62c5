"""highspy's Python API, for installations in which `library` cannot reach its HiGHS."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import highspy

from ..errors import SolverError
from .backend import Option, Solution, run_on_one_thread, solution_of


class NativeBackend:
    def __init__(self) -> None:
        self._highs: Any = highspy._core._Highs()
        self.set_option("output_flag", False)

    def add_columns(self, costs: Sequence[float], lower: Sequence[float], upper: Sequence[float]) -> None:
        _check(self._highs.addCols(len(costs), costs, lower, upper, 0, [], [], []), "add variables")

    def add_rows(
        self,
        lower: Sequence[float],
        upper: Sequence[float],
        starts: Sequence[int],
        columns: Sequence[int],
        coefficients: Sequence[float],
    ) -> None:
        _check(self._highs.addRows(len(lower), lower, upper, len(columns), starts, columns, coefficients), "add rows")

    def make_integer(self, columns: Sequence[int]) -> None:
        _check(self._highs.changeColsIntegrality(len(columns), columns, [1] * len(columns)), "mark integers")

    def set_bounds(self, columns: Sequence[int], lower: Sequence[float], upper: Sequence[float]) -> None:
        _check(self._highs.changeColsBounds(len(columns), columns, lower, upper), "change bounds")

    def set_row_bounds(self, rows: Sequence[int], lower: Sequence[float], upper: Sequence[float]) -> None:
        _check(self._highs.changeRowsBounds(len(rows), rows, lower, upper), "change row bounds")

    def set_costs(self, columns: Sequence[int], costs: Sequence[float]) -> None:
        _check(self._highs.changeColsCost(len(columns), columns, costs), "change costs")

    def set_option(self, name: str, value: Option) -> None:
        _check(self._highs.setOptionValue(name, value), f"set {name}")

    def set_start(self, values: Sequence[float]) -> None:
        start = highspy.HighsSolution()
        start.col_value = list(values)
        _check(self._highs.setSolution(start), "take a starting solution")

    def forget_basis(self) -> None:
        _check(self._highs.clearSolver(), "forget its basis")

    def run(self) -> Solution:
        status = run_on_one_thread(self, lambda: int(self._highs.run()), lambda: self._highs.resetGlobalScheduler(True))
        info = self._highs.getInfo()
        return solution_of(
            status,
            int(self._highs.getModelStatus()),
            info.primal_solution_status,
            info.simplex_iteration_count,
            lambda: (info.objective_function_value, self._highs.getSolution().col_value),
        )

    def close(self) -> None:
        self._highs.clear()


def _check(status: object, action: str) -> None:
    if status == highspy.HighsStatus.kError:
        raise SolverError(f"HiGHS refused to {action}")
