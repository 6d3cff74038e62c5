"""Averages. Importing `statistics` would take as long as reading a small network."""

from __future__ import annotations

from collections.abc import Iterable


def median(values: Iterable[float]) -> float:
    """Return the middle value, or the mean of the two in the middle; 0 when there are none."""
    ordered = sorted(values) or [0.0]
    return (ordered[len(ordered) // 2] + ordered[~(len(ordered) // 2)]) / 2


def mean(values: Iterable[float]) -> float:
    listed = list(values)
    return sum(listed) / len(listed)
