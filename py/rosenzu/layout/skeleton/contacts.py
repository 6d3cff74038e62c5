"""How segments meet, and the order in which they leave a point."""

from __future__ import annotations

from collections.abc import Sequence

from ...geometry import Point, Segment, bearing, crossing, distance_to_segment, nearby_segments
from ..budget import Budget


def meeting(first: Segment, second: Segment, reach: float) -> tuple[int, int]:
    """Return (touches, crossings), each 0 or 1. Sharing one end is neither, unless they overlap from there."""
    (a, b), (c, d) = first, second
    if (a == c and b == d) or (a == d and b == c):
        return 1, 0
    for point, start, end in ((a, c, d), (b, c, d), (c, a, b), (d, a, b)):
        if point != start and point != end and distance_to_segment(point, start, end) < reach:
            return 1, 0
    return 0, crossing(a, b, c, d) is not None


def meetings(first: Sequence[Point], second: Sequence[Point] | None, reach: float, budget: Budget) -> tuple[int, int]:
    """Count the touches and crossings of two paths, or of one with itself."""
    segments = list(zip(first, first[1:]))
    split = len(segments)
    if second is not None:
        segments += zip(second, second[1:])
    touches = crossings = 0
    for i, j in budget.watched(nearby_segments(segments, reach)):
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
