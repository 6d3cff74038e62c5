"""The back end in the page: the persistent API of npm `highs`, called from Pyodide."""

from __future__ import annotations

import math
import sys
from array import array
from collections.abc import Callable, Sequence
from typing import Any

from pyodide.ffi import JsException, to_js

from ..errors import SolverError
from .backend import Option, Solution, solution_of
from .selection import use_backend


def use_wasm(highs: Any) -> None:
    """Solve every new model with `highs`, the object that the npm package's loader resolves to."""
    use_backend(lambda: WasmBackend(highs))


class WasmBackend:
    def __init__(self, highs: Any) -> None:
        self._model: Any = highs.createModel()
        self._info: Any = self._model.info
        self._column_count = 0
        self._row_count = 0
        self.set_option("output_flag", False)

    def add_columns(self, costs: Sequence[float], lower: Sequence[float], upper: Sequence[float]) -> None:
        matrix = _matrix("csc", self._row_count, len(costs), [0] * len(costs), (), ())
        columns = {"cost": array("d", costs), "lower": array("d", lower), "upper": array("d", upper), "matrix": matrix}
        _call("add variables", self._model.addCols, columns)
        self._column_count += len(costs)

    def add_rows(
        self,
        lower: Sequence[float],
        upper: Sequence[float],
        starts: Sequence[int],
        columns: Sequence[int],
        coefficients: Sequence[float],
    ) -> None:
        matrix = _matrix("csr", len(lower), self._column_count, starts, columns, coefficients)
        _call(
            "add rows", self._model.addRows, {"lower": array("d", lower), "upper": array("d", upper), "matrix": matrix}
        )
        self._row_count += len(lower)

    def make_integer(self, columns: Sequence[int]) -> None:
        _call("mark integers", self._model.changeColsIntegrality, _chosen(columns), array("i", [1]) * len(columns))

    def set_bounds(self, columns: Sequence[int], lower: Sequence[float], upper: Sequence[float]) -> None:
        _call("change bounds", self._model.changeColsBounds, _chosen(columns), array("d", lower), array("d", upper))

    def set_row_bounds(self, rows: Sequence[int], lower: Sequence[float], upper: Sequence[float]) -> None:
        _call("change row bounds", self._model.changeRowsBounds, _chosen(rows), array("d", lower), array("d", upper))

    def set_costs(self, columns: Sequence[int], costs: Sequence[float]) -> None:
        _call("change costs", self._model.changeColsCost, _chosen(columns), array("d", costs))

    def set_option(self, name: str, value: Option) -> None:
        # The wrapper refuses an infinite option, and HiGHS treats the largest float as one.
        finite = math.copysign(sys.float_info.max, value) if isinstance(value, float) and math.isinf(value) else value
        _call(f"set {name}", self._model.options.set, name, finite)

    def set_start(self, values: Sequence[float]) -> None:
        _call("take a starting solution", self._model.setSolution, {"colValue": array("d", values)})

    def forget_basis(self) -> None:
        self._model.clearSolver()

    def run(self) -> Solution:
        status = self._model.raw.run().status  # the raw call reports a failed solve in the status, as highspy does
        counts = self._count("primal_solution_status"), self._count("simplex_iteration_count")
        return solution_of(status, self._model.getModelStatus(), *counts, self._read_solution)

    def _read_solution(self) -> tuple[float, list[float]]:
        return float(self._model.getObjectiveValue()), self._model.getSolution().colValue.to_memoryview().tolist()

    def _count(self, name: str) -> int:
        try:
            return int(self._info.get(name))
        except JsException:  # a failed solve leaves no figures
            return 0

    def close(self) -> None:
        self._model.dispose()


def _chosen(indices: Sequence[int]) -> dict[str, object]:
    return {"kind": "set", "indices": array("i", indices)}


def _matrix(
    layout: str, rows: int, columns: int, starts: Sequence[int], indices: Sequence[int], values: Sequence[float]
) -> dict[str, object]:
    return {
        "format": layout,
        "numRows": rows,
        "numCols": columns,
        "starts": array("i", [*starts, len(indices)]),
        "indices": array("i", indices),
        "values": array("d", values),
    }


def _call(action: str, method: Callable[..., object], *arguments: object) -> None:
    """Call into JavaScript with copies: arrays become typed arrays, and no proxy is left to leak."""
    try:
        method(*(to_js(argument, create_pyproxies=False) for argument in arguments))
    except JsException as error:
        raise SolverError(f"HiGHS refused to {action}: {error}") from None
