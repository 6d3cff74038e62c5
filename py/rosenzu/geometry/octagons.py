"""Octagons: convex shapes with sides at multiples of 45°, the one shape that collision tests deal in.

An octagon is its least and greatest reach along four axes: x, y, down-right and down-left. Two of them overlap when
they do on all four, which is exact for level and slanted text and for octilinear track. Points are complex numbers.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce

from . import Box

Octagon = tuple[float, float, float, float, float, float, float, float]
HALF_ROOT = math.sqrt(0.5)
AXES = (1 + 0j, 1j, complex(HALF_ROOT, HALF_ROOT), complex(-HALF_ROOT, HALF_ROOT))


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def cross(a: complex, b: complex) -> float:
    """Return a positive number when b points to the right of a (y points down)."""
    return a.real * b.imag - a.imag * b.real


def around(points: Sequence[complex], radius: float = 0.0) -> Octagon:
    """Return the least octagon that holds a disc round each point."""
    shape = at_point(points[0])
    for point in points[1:]:
        shape = hull_of_two(shape, at_point(point))
    return grown(shape, radius)


def rectangle(centre: complex, half_width: float, half_height: float, angle: int = 0) -> Octagon:
    """Return a rectangle turned clockwise by 0, 45 or -45 degrees."""
    x, y = centre.real, centre.imag
    u, v, corner = (x + y) * HALF_ROOT, (y - x) * HALF_ROOT, (half_width + half_height) * HALF_ROOT
    if not angle:
        return (
            x - half_width,
            x + half_width,
            y - half_height,
            y + half_height,
            u - corner,
            u + corner,
            v - corner,
            v + corner,
        )
    along_u, along_v = (half_width, half_height) if angle > 0 else (half_height, half_width)
    return x - corner, x + corner, y - corner, y + corner, u - along_u, u + along_u, v - along_v, v + along_v


def along(starts: Sequence[complex], ends: Sequence[complex], radius: float) -> Iterator[Octagon]:
    """Cover the band of parallel strokes from starts to ends: one octagon, or a chain of them if it is off-angle."""
    run = ends[0] - starts[0]
    short, long = sorted((abs(run.real), abs(run.imag)))
    count = min(200, int(min(short, long - short) / (3 * radius)) + 1)
    for step in range(count):
        shares = (step / count, (step + 1) / count)
        yield around([start + (end - start) * share for start, end in zip(starts, ends) for share in shares], radius)


def grown(shape: Octagon, by: float) -> Octagon:
    a, b, c, d, e, f, g, h = shape
    return a - by, b + by, c - by, d + by, e - by, f + by, g - by, h + by


def clipped(p: Octagon, q: Octagon) -> Octagon:
    """Return the part of p within q."""
    return (
        p[0] if p[0] > q[0] else q[0], p[1] if p[1] < q[1] else q[1],
        p[2] if p[2] > q[2] else q[2], p[3] if p[3] < q[3] else q[3],
        p[4] if p[4] > q[4] else q[4], p[5] if p[5] < q[5] else q[5],
        p[6] if p[6] > q[6] else q[6], p[7] if p[7] < q[7] else q[7],
    )  # fmt: skip


def snapped(shape: Octagon) -> Octagon:
    """Round to a 64th, so that shapes which differ only by rounding errors are equal."""
    a, b, c, d, e, f, g, h = [(side * 64 + 0.5) // 1 / 64 for side in shape]
    return a, b, c, d, e, f, g, h


def first_hit(shape: Octagon, others: Iterable[Octagon]) -> Octagon | None:
    """Return the first of the others that the shape overlaps."""
    a, b, c, d, e, f, g, h = shape
    for o in others:
        if o[0] < b and o[1] > a and o[2] < d and o[3] > c and o[4] < f and o[5] > e and o[6] < h and o[7] > g:
            return o
    return None


def overlap(p: Octagon, q: Octagon) -> bool:
    return (
        p[0] < q[1] and p[1] > q[0] and p[2] < q[3] and p[3] > q[2]
        and p[4] < q[5] and p[5] > q[4] and p[6] < q[7] and p[7] > q[6]
    )  # fmt: skip


def separation(p: Octagon, q: Octagon) -> float:
    """Return the widest gap along the four axes, which is within 8% of the distance."""
    return max(q[0] - p[1], p[0] - q[1], q[2] - p[3], p[2] - q[3], q[4] - p[5], p[4] - q[5], q[6] - p[7], p[6] - q[7])


def extent(shapes: Iterable[Octagon]) -> Box:
    """Return the box round the shapes; an empty box at the origin when there are none."""
    sides = tuple(zip(*shapes)) or ((0.0,),) * 4
    return min(sides[0]), min(sides[2]), max(sides[1]), max(sides[3])


def box_of(shape: Octagon) -> Box:
    return shape[0], shape[2], shape[1], shape[3]


def hull(shapes: Iterable[Octagon]) -> Octagon:
    """Return the least octagon that holds the shapes."""
    return reduce(hull_of_two, shapes)


def hull_of_two(p: Octagon, q: Octagon) -> Octagon:
    return (
        p[0] if p[0] < q[0] else q[0], p[1] if p[1] > q[1] else q[1],
        p[2] if p[2] < q[2] else q[2], p[3] if p[3] > q[3] else q[3],
        p[4] if p[4] < q[4] else q[4], p[5] if p[5] > q[5] else q[5],
        p[6] if p[6] < q[6] else q[6], p[7] if p[7] > q[7] else q[7],
    )  # fmt: skip


def are_near(p_anchor: Octagon, p: Octagon, q_anchor: Octagon, q: Octagon, gap: float) -> bool:
    """Tell whether two shapes, each swept over its anchor, are less than `gap` apart. Most are not, and fail early."""
    for low in (2, 0, 4, 6):
        high = low + 1
        if q_anchor[low] + q[low] - (p_anchor[high] + p[high]) >= gap:
            return False
        if p_anchor[low] + p[low] - (q_anchor[high] + q[high]) >= gap:
            return False
    return True


def summed(p: Octagon, q: Octagon) -> Octagon:
    """Return what q covers as its origin moves over p."""
    return p[0] + q[0], p[1] + q[1], p[2] + q[2], p[3] + q[3], p[4] + q[4], p[5] + q[5], p[6] + q[6], p[7] + q[7]


def at_point(point: complex) -> Octagon:
    x, y = point.real, point.imag
    u, v = (x + y) * HALF_ROOT, (y - x) * HALF_ROOT
    return x, x, y, y, u, u, v, v


def scaled(shape: Octagon, by: float) -> Octagon:
    a, b, c, d, e, f, g, h = shape
    return a * by, b * by, c * by, d * by, e * by, f * by, g * by, h * by


def corners_of(shape: Octagon) -> list[complex]:
    """Return the eight corners, clockwise."""
    left, right, top, bottom, *slanting = shape
    u0, u1, v0, v1 = (reach / HALF_ROOT for reach in slanting)
    corners = [(u0 - top, top), (top - v0, top), (right, v0 + right), (right, u1 - right)]
    corners += [(u1 - bottom, bottom), (bottom - v1, bottom), (left, v1 + left), (left, u0 - left)]
    return [complex(*corner) for corner in corners]
