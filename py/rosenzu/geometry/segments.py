"""Distances and crossings of segments."""

from __future__ import annotations

import math
from collections.abc import Sequence

from .points import Point, between

Segment = tuple[Point, Point]


def nearest_share(point: Point, start: Point, end: Point) -> float:
    """Return how far along the segment, from 0 to 1, its nearest point to `point` is."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    square = dx * dx + dy * dy
    share = ((point[0] - start[0]) * dx + (point[1] - start[1]) * dy) / square if square else 0.0
    return 0.0 if share < 0 else 1.0 if share > 1 else share


def distance_to_segment(point: Point, start: Point, end: Point) -> float:
    return math.dist(point, between(start, end, nearest_share(point, start, end)))


def side(start: Point, end: Point, point: Point) -> float:
    """Return twice the triangle's signed area: positive when `point` is to the right, going from start to end."""
    return (end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (point[0] - start[0])


def crossing(a: Point, b: Point, c: Point, d: Point) -> tuple[float, float] | None:
    """Return how far along ab and along cd they cross, or None when they do not or only touch."""
    at_c, at_d = side(a, b, c), side(a, b, d)
    if at_c * at_d >= 0:
        return None
    at_a, at_b = side(c, d, a), side(c, d, b)
    if at_a * at_b >= 0:
        return None
    return at_a / (at_a - at_b), at_c / (at_c - at_d)


def segment_distance(a: Point, b: Point, c: Point, d: Point) -> float:
    """Return the least distance between the segments ab and cd."""
    if crossing(a, b, c, d):
        return 0.0
    return min(
        distance_to_segment(a, c, d),
        distance_to_segment(b, c, d),
        distance_to_segment(c, a, b),
        distance_to_segment(d, a, b),
    )


def simplified(points: Sequence[Point], tolerance: float) -> list[Point]:
    """Drop points that lie within `tolerance` of the path through the rest (Douglas and Peucker, 1973)."""
    keep, spans = {0, len(points) - 1}, [(0, len(points) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first > 1:
            start, end = points[first], points[last]
            distance, farthest = max((distance_to_segment(points[i], start, end), i) for i in range(first + 1, last))
            if distance > tolerance:
                keep.add(farthest)
                spans += [(first, farthest), (farthest, last)]
    return [points[i] for i in sorted(keep)] if points else []
