"""Splits a large network into overlapping windows, so that the work grows with its size and no faster."""

from __future__ import annotations

from itertools import islice
from typing import NamedTuple

from ...geometry.averages import mean
from ..budget import Budget
from ..skeleton.runs import Skeleton

_FREE_RUNS = 60
_CORE_RUNS = 40
_CONTEXT_RUNS = 200


class Window(NamedTuple):
    core: list[int]  # the runs it decides
    free: list[int]  # those, and the next ones, which it leaves room for
    context: list[int]  # those, and the runs round them, whose lengths may give


def windows(skeleton: Skeleton, runs: list[int], budget: Budget) -> list[Window]:
    """Cover the runs, starting where the network is tightest and has the least choice."""
    waiting = _tightest_first(skeleton, runs)
    plan = []
    while waiting:
        budget.check()
        context: dict[int, None] = {}
        free: list[int] = []
        # Small parts of the network share a window.
        for seed in waiting:
            if seed not in context:
                near = islice(skeleton.runs_from([skeleton.runs[seed].start]), _CONTEXT_RUNS)
                added = [run for run in near if run not in context]
                context.update(dict.fromkeys(added))
                free += (run for run in added if run in waiting)
            if len(free) >= _FREE_RUNS or len(context) >= _CONTEXT_RUNS:
                break
        if len(free) > 1.2 * _FREE_RUNS:
            plan.append(Window(free[:_CORE_RUNS], free[:_FREE_RUNS], list(context)))
        else:
            plan.append(Window(free, free, list(context)))
        for run in plan[-1].core:
            del waiting[run]
    return plan


def _tightest_first(skeleton: Skeleton, runs: list[int]) -> dict[int, None]:
    def looseness(run: int) -> float:
        near = islice(skeleton.runs_from([skeleton.runs[run].start]), 30)
        return mean(skeleton.runs[other].length for other in near)

    listed, ordered = set(runs), dict[int, None]()
    for seed in sorted(runs, key=looseness) if len(runs) > _FREE_RUNS else runs:
        if seed not in ordered:
            ordered.update((run, None) for run in skeleton.runs_from([skeleton.runs[seed].start]) if run in listed)
    return ordered
