"""highspy's own HiGHS library, called through its C API.

Importing highspy loads NumPy, which takes longer than laying out a small network. This way does not.
"""

from __future__ import annotations

import ctypes
import os
from array import array
from collections.abc import Sequence
from functools import cache
from importlib.machinery import PathFinder

from ..errors import SolverError
from .backend import ERROR, Option, Solution, run_on_one_thread, solution_of

_NAMES = ("libhighs.so.1", "libhighs.1.dylib")


@cache
def highs_library() -> ctypes.CDLL | None:
    """Return the library, or None where the installed highspy does not ship it as a file of its own."""
    spec = PathFinder.find_spec("highspy")
    for folder in (spec and spec.submodule_search_locations) or ():
        for name in _NAMES:
            try:
                library = ctypes.CDLL(os.path.join(folder, name))
            except OSError:
                continue
            library.Highs_create.restype = ctypes.c_void_p
            library.Highs_getObjectiveValue.restype = ctypes.c_double
            if library.Highs_getSizeofHighsInt(None) == array("i").itemsize:
                return library
    return None


def _doubles(values: Sequence[float]) -> bytes:
    return array("d", values).tobytes()


def _integers(values: Sequence[int]) -> bytes:
    return array("i", values).tobytes()


class LibraryBackend:
    def __init__(self, library: ctypes.CDLL) -> None:
        self._library = library
        self._highs = ctypes.c_void_p(library.Highs_create())
        self._column_count = 0
        self.set_option("output_flag", False)

    def _call(self, name: str, *arguments: object) -> None:
        if getattr(self._library, "Highs_" + name)(self._highs, *arguments) == ERROR:
            raise SolverError(f"HiGHS refused the call {name}")

    def add_columns(self, costs: Sequence[float], lower: Sequence[float], upper: Sequence[float]) -> None:
        self._call("addCols", len(costs), _doubles(costs), _doubles(lower), _doubles(upper), 0, None, None, None)
        self._column_count += len(costs)

    def add_rows(
        self,
        lower: Sequence[float],
        upper: Sequence[float],
        starts: Sequence[int],
        columns: Sequence[int],
        coefficients: Sequence[float],
    ) -> None:
        matrix = len(columns), _integers(starts), _integers(columns), _doubles(coefficients)
        self._call("addRows", len(lower), _doubles(lower), _doubles(upper), *matrix)

    def make_integer(self, columns: Sequence[int]) -> None:
        self._call("changeColsIntegralityBySet", len(columns), _integers(columns), _integers([1] * len(columns)))

    def set_bounds(self, columns: Sequence[int], lower: Sequence[float], upper: Sequence[float]) -> None:
        self._call("changeColsBoundsBySet", len(columns), _integers(columns), _doubles(lower), _doubles(upper))

    def set_row_bounds(self, rows: Sequence[int], lower: Sequence[float], upper: Sequence[float]) -> None:
        self._call("changeRowsBoundsBySet", len(rows), _integers(rows), _doubles(lower), _doubles(upper))

    def set_costs(self, columns: Sequence[int], costs: Sequence[float]) -> None:
        self._call("changeColsCostBySet", len(columns), _integers(columns), _doubles(costs))

    def set_option(self, name: str, value: Option) -> None:
        # Numbers never go as text, which HiGHS would read in the process's locale.
        if isinstance(value, str):
            self._call("setStringOptionValue", name.encode(), value.encode())
        elif isinstance(value, float):
            self._call("setDoubleOptionValue", name.encode(), ctypes.c_double(value))
        else:
            self._call("setBoolOptionValue" if isinstance(value, bool) else "setIntOptionValue", name.encode(), value)

    def set_start(self, values: Sequence[float]) -> None:
        self._call("setSolution", _doubles(values), None, None, None)

    def forget_basis(self) -> None:
        self._call("clearSolver")

    def _info(self, name: str) -> int:
        value = ctypes.c_int(0)
        self._library.Highs_getIntInfoValue(self._highs, name.encode(), ctypes.byref(value))
        return value.value

    def _values(self) -> tuple[float, list[float]]:
        values = array("d", bytes(8 * self._column_count))
        self._call("getSolution", ctypes.c_void_p(values.buffer_info()[0]), None, None, None)
        return self._library.Highs_getObjectiveValue(self._highs), values.tolist()

    def run(self) -> Solution:
        library, highs = self._library, self._highs
        status = run_on_one_thread(
            self, lambda: library.Highs_run(highs), lambda: library.Highs_resetGlobalScheduler(1)
        )
        counts = self._info("primal_solution_status"), self._info("simplex_iteration_count")
        return solution_of(status, library.Highs_getModelStatus(highs), *counts, self._values)

    def close(self) -> None:
        self._library.Highs_destroy(self._highs)
