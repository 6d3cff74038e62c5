"""Plane geometry on tuples. Angles are in degrees, and grow clockwise because y points down."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom

EARTH_RADIUS = 6378137.0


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


def bounds(points: Iterable[Point], margin: float = 0.0) -> Box:
    """Return the box round the points, grown by `margin`; a box round the origin when there are none."""
    xs, ys = tuple(zip(*points)) or ((0.0,), (0.0,))
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def overlapping_boxes(boxes: Sequence[Box]) -> Iterator[tuple[int, int]]:
    """Yield each pair of boxes that touch, once, lower index first. Sweeps left to right in horizontal bands."""
    if not boxes:
        return
    top = min(box[1] for box in boxes)
    band_height = 3 * sum(box[3] - box[1] for box in boxes) / len(boxes)
    band_height = max(band_height, (max(box[3] for box in boxes) - top) / len(boxes)) or 1.0
    bands: dict[int, list[tuple[float, float, float, float, int, bool]]] = defaultdict(list)
    for index, (left, upper, right, lower) in enumerate(boxes):
        first = int((upper - top) / band_height)
        for band in range(first, int((lower - top) / band_height) + 1):
            bands[band].append((left, upper, right, lower, index, band == first))
    for members in bands.values():
        members.sort()
        count = len(members)
        for position, (_, upper, right, lower, index, starts_here) in enumerate(members):
            for later in range(position + 1, count):
                other = members[later]
                if other[0] > right:
                    break
                # A pair is reported in the first band that holds both.
                if other[1] <= lower and other[3] >= upper and (starts_here or other[5]):
                    yield (index, other[4]) if index < other[4] else (other[4], index)


def nearby_segments(segments: Sequence[tuple[Point, Point]], reach: float) -> Iterator[tuple[int, int]]:
    """Yield each pair of segments whose boxes come within `reach` of each other."""
    half = reach / 2
    return overlapping_boxes(
        [
            (min(ax, bx) - half, min(ay, by) - half, max(ax, bx) + half, max(ay, by) + half)
            for (ax, ay), (bx, by) in segments
        ]
    )
