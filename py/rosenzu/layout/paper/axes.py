"""Geometry of horizontal and vertical track."""

from __future__ import annotations

from collections.abc import Iterable

from ...geometry import Point, without_repeats

X, Y = 0, 1
Heading = tuple[int, int]
RIGHT, DOWN, LEFT, UP = (1, 0), (0, 1), (-1, 0), (0, -1)
Span = tuple[Point, Point]  # a segment from its left or upper end to the other, or one point twice


def heading(start: Point, end: Point) -> Heading:
    return (end[X] > start[X]) - (end[X] < start[X]), (end[Y] > start[Y]) - (end[Y] < start[Y])


def opposite(way: Heading) -> Heading:
    return -way[X], -way[Y]


def common_span(one: Span, other: Span) -> Span:
    """Return what two spans that touch have in common."""
    (a, b), (c, d) = one, other
    return (max(a[X], c[X]), max(a[Y], c[Y])), (min(b[X], d[X]), min(b[Y], d[Y]))


def corners(path: Iterable[Point]) -> tuple[Point, ...]:
    """Return the points at which a path changes direction."""
    points = without_repeats(path)
    return tuple(b for a, b, c in zip(points, points[1:], points[2:]) if heading(a, b) != heading(b, c))
