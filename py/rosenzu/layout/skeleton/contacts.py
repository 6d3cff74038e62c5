"""How segments meet, and the order in which they leave a point."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from ...geometry import Point, Segment, bearing, bounds, crossing, distance_to_segment, nearby_segments


def meeting(first: Segment, second: Segment, reach: float) -> tuple[int, int]:
    """Return (touches, crossings), each 0 or 1. Sharing one end is neither, unless they overlap from there."""
    (a, b), (c, d) = first, second
    if (a == c and b == d) or (a == d and b == c):
        return 1, 0
    for point, start, end in ((a, c, d), (b, c, d), (c, a, b), (d, a, b)):
        if point != start and point != end and distance_to_segment(point, start, end) < reach:
            return 1, 0
    return 0, crossing(a, b, c, d) is not None


def meetings(first: Sequence[Point], second: Sequence[Point] | None, reach: float) -> tuple[int, int]:
    """Count the touches and crossings of two paths, or of one with itself."""
    segments = list(zip(first, first[1:]))
    split = len(segments)
    if second is not None:
        segments += zip(second, second[1:])
    touches = crossings = 0
    for i, j in nearby_segments(segments, reach):
        if second is None or i < split <= j:
            touch, cross = meeting(segments[i], segments[j], reach)
            touches += touch
            crossings += cross
    return touches, crossings


def cyclic_order(centre: Point, towards: Sequence[Point]) -> list[int]:
    """Return the indices of `towards` clockwise round the centre, starting with 0."""
    order = sorted(range(len(towards)), key=lambda i: bearing(centre, towards[i]))
    first = order.index(0) if order else 0
    return order[first:] + order[:first]


class PathIndex:
    """Finds the numbered paths near a place, while they change."""

    def __init__(self, cell: float) -> None:
        self._cell = cell
        self._cells: dict[tuple[int, int], dict[int, None]] = defaultdict(dict)
        self._everywhere: dict[int, None] = {}  # too long to list cell by cell
        self._all: dict[int, None] = {}

    def _covered(self, points: Iterable[Point], margin: float) -> list[tuple[int, int]] | None:
        left, top, right, bottom = (math.floor(value / self._cell) for value in bounds(points, margin))
        if (right - left + 1) * (bottom - top + 1) > 400:
            return None
        return [(x, y) for x in range(left, right + 1) for y in range(top, bottom + 1)]

    def add(self, number: int, path: Sequence[Point]) -> None:
        self._all[number] = None
        cells = self._covered(path, 0.0)
        if cells is None:
            self._everywhere[number] = None
        for cell in cells or ():
            self._cells[cell][number] = None

    def near(self, points: Sequence[Point], margin: float) -> list[int]:
        """Return every path that may come within `margin` of the points' box."""
        cells = self._covered(points, margin)
        if cells is None:
            return list(self._all)
        found = dict(self._everywhere)
        for cell in cells:
            found.update(self._cells.get(cell, ()))
        return list(found)
