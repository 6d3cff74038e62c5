"""Points and paths as tuples. Angles are in degrees, and grow clockwise because y points down."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom

EARTH_RADIUS = 6378137.0


def as_point(number: complex) -> Point:
    return number.real, number.imag


def mercator(longitude: float, latitude: float) -> Point:
    """Project to Web Mercator metres, y down."""
    return EARTH_RADIUS * math.radians(longitude), -EARTH_RADIUS * math.asinh(math.tan(math.radians(latitude)))


def unmercator(point: Point) -> Point:
    """Return the longitude and latitude that `mercator` projects to this point."""
    return math.degrees(point[0] / EARTH_RADIUS), math.degrees(math.atan(math.sinh(-point[1] / EARTH_RADIUS)))


def bearing(start: Point, end: Point) -> float:
    """Return the direction from start to end: 0 is right, 90 is down."""
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def turn(before: float, after: float) -> float:
    """Return the signed change from one bearing to another, from -180 to 180."""
    return (after - before + 180) % 360 - 180


def path_length(points: Sequence[Point]) -> float:
    return sum(map(math.dist, points, points[1:]))


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def without_repeats(points: Iterable[Point], tolerance: float = 0.0) -> list[Point]:
    """Drop each point that lies within `tolerance` of the one kept before it."""
    kept: list[Point] = []
    for point in points:
        if not kept or math.dist(point, kept[-1]) > tolerance:
            kept.append(point)
    return kept


def bounds(points: Iterable[Point], margin: float = 0.0) -> Box:
    """Return the box round the points, grown by `margin`; a box round the origin when there are none."""
    xs, ys = tuple(zip(*points)) or ((0.0,), (0.0,))
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin
