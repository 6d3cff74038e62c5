"""The model builder. Changes are gathered and reach HiGHS in a few calls at the next solve."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Self

from .backend import Backend, Option, Solution
from .selection import new_backend

INFINITY = math.inf
_ITERATIONS_AT_A_TIME = 4000


class Model:
    """A program to minimise. It stays warm: add to it or change bounds, then solve again.

    Keyword arguments are HiGHS options. Use it in a `with` block, because WebAssembly memory is not collected.
    """

    def __init__(self, **options: Option) -> None:
        self._options = options
        self._backend: Backend | None = None
        self.variable_count = 0
        self.row_count = 0
        self._start_batch()

    def _start_batch(self) -> None:
        self._costs: list[float] = []
        self._lower: list[float] = []
        self._upper: list[float] = []
        self._integers: list[int] = []
        self._row_lower: list[float] = []
        self._row_upper: list[float] = []
        self._starts: list[int] = []
        self._columns: list[int] = []
        self._coefficients: list[float] = []
        self._new_bounds: dict[int, tuple[float, float]] = {}
        self._new_row_bounds: dict[int, tuple[float, float]] = {}
        self._new_costs: dict[int, float] = {}

    def add_variable(
        self, cost: float = 0.0, lower: float = 0.0, upper: float = INFINITY, *, integer: bool = False
    ) -> int:
        """Add a variable and return its index into `Solution.values`."""
        self._costs.append(cost)
        self._lower.append(lower)
        self._upper.append(upper)
        if integer:
            self._integers.append(self.variable_count)
        self.variable_count += 1
        return self.variable_count - 1

    def add_row(self, terms: Mapping[int, float], lower: float = -INFINITY, upper: float = INFINITY) -> int:
        """Require `lower <= sum(coefficient * variable) <= upper` and return the row's index."""
        self._row_lower.append(lower)
        self._row_upper.append(upper)
        self._starts.append(len(self._columns))
        self._columns.extend(terms)
        self._coefficients.extend(terms.values())
        self.row_count += 1
        return self.row_count - 1

    def set_bounds(self, variable: int, lower: float, upper: float) -> None:
        self._new_bounds[variable] = lower, upper

    def set_row_bounds(self, row: int, lower: float, upper: float) -> None:
        self._new_row_bounds[row] = lower, upper

    def set_cost(self, variable: int, cost: float) -> None:
        self._new_costs[variable] = cost

    def solve(
        self, *, start: Sequence[float] | None = None, watch: Callable[[], None] | None = None, **options: Option
    ) -> Solution:
        """Solve from the last basis, or for an integer program from `start`. Options stay set afterwards.

        `watch` is called now and then during a long linear solve, and may end it by raising.
        """
        if not self.variable_count:
            return Solution("optimal", 0.0, [], 0)
        if self._backend is None:
            self._backend = new_backend()
            options = {**self._options, **options}
        if watch:
            # A presolved program cannot be paused and taken up again, and a first solve takes about a step a row.
            presolves = options.get("presolve") == "on"
            options["simplex_iteration_limit"] = max(_ITERATIONS_AT_A_TIME, 2 * self.row_count * presolves)
        backend = self._backend
        for name, value in options.items():
            backend.set_option(name, value)
        self._send_batch(backend)
        if start is not None:
            backend.set_start(start)
        solution = _run(backend, watch)
        if solution.status == "unsolved":  # a stale basis can be too ill-conditioned to continue from
            backend.forget_basis()
            solution = _run(backend, watch)
        return solution

    def _send_batch(self, backend: Backend) -> None:
        if self._costs:
            backend.add_columns(self._costs, self._lower, self._upper)
        if self._integers:
            backend.make_integer(self._integers)
        if self._starts:
            backend.add_rows(self._row_lower, self._row_upper, self._starts, self._columns, self._coefficients)
        for changes, send in ((self._new_bounds, backend.set_bounds), (self._new_row_bounds, backend.set_row_bounds)):
            if changes:
                indices = sorted(changes)
                send(indices, [changes[i][0] for i in indices], [changes[i][1] for i in indices])
        if self._new_costs:
            indices = sorted(self._new_costs)
            backend.set_costs(indices, [self._new_costs[i] for i in indices])
        self._start_batch()

    def close(self) -> None:
        if self._backend is not None:
            self._backend.close()
            self._backend = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _run(backend: Backend, watch: Callable[[], None] | None) -> Solution:
    earlier = 0
    while (solution := backend.run()).status == "paused" and watch:
        earlier += solution.iterations
        backend.set_option("presolve", "off")
        watch()
    return replace(solution, iterations=earlier + solution.iterations) if earlier else solution
