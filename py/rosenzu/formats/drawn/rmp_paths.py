"""The corners that Rail Map Painter's edges imply. Offsets only set lines side by side, so they are left out."""

from __future__ import annotations

import math

from ...geometry import Point
from ..io.record import Record


def path_between(start: Point, end: Point, kind: str, options: Record) -> list[Point]:
    """Return the points of an edge. Curves count as straight."""
    if kind == "ray-guided":
        angles = (
            math.radians(options.number(key, usual) % 180) for key, usual in (("startAngle", 0), ("endAngle", 90))
        )
        first, second = ((math.sin(angle), -math.cos(angle)) for angle in angles)
        return [start, *_meeting(start, first, end, second), end]
    if options.text("startFrom", "from") == "to":
        return _from_start(end, start, kind)[::-1]
    return _from_start(start, end, kind)


def _from_start(start: Point, end: Point, kind: str) -> list[Point]:
    dx, dy = end[0] - start[0], end[1] - start[1]
    slant = math.copysign(1, dx), math.copysign(1, dy)
    directions: dict[str, tuple[Point, Point]] = {
        "diagonal": ((0, 1) if abs(dx) < abs(dy) else (1, 0), slant),
        "perpendicular": ((1, 0), (0, 1)),
        "ro-perp": ((1, 1), (-1, 1)),
    }
    if kind not in directions:
        return [start, end]
    return [start, *_meeting(start, directions[kind][0], end, directions[kind][1]), end]


def _meeting(start: Point, leaving: Point, end: Point, arriving: Point) -> list[Point]:
    """Return where the line through each end meets the other, or nothing if they are parallel."""
    across = leaving[0] * arriving[1] - leaving[1] * arriving[0]
    if abs(across) < 1e-6:
        return []
    along = ((end[0] - start[0]) * arriving[1] - (end[1] - start[1]) * arriving[0]) / across
    return [(start[0] + along * leaving[0], start[1] + along * leaving[1])]
