"""shapes.txt, which settles whether an express runs along the local track or on track of its own."""

from __future__ import annotations

import math
from array import array
from collections import defaultdict
from functools import cached_property

from ... import limits
from ...errors import InputError
from ...geometry import Point, between, distance_to_segment, nearest_share, without_repeats
from ..io.reading import Reading
from ..places import Plane
from .feed import Feed

_DETAIL_METRES, _STREET_DETAIL_METRES = 60.0, 20.0
_FARTHEST_METRES = 300.0  # a shape that misses a station by more is not this trip's


class Shapes:
    """Reads the file when a course is first asked for, which a feed without expresses never does."""

    def __init__(self, feed: Feed, wanted: set[str], on_street: set[str], plane: Plane, reading: Reading) -> None:
        self._feed = feed
        self._wanted = wanted
        self._on_street = on_street
        self._plane = plane
        self._reading = reading

    @cached_property
    def _points(self) -> dict[str, list[Point]]:
        numbers: dict[str, array[float]] = defaultdict(lambda: array("d"))
        count = 0
        try:
            for id, *cells in self._feed.raw_rows(
                "shapes", ("shape_id", "shape_pt_sequence", "shape_pt_lon", "shape_pt_lat")
            ):
                if id.strip() in self._wanted:
                    sequence, longitude, latitude = map(float, cells)
                    if not (abs(latitude) < 90 and abs(longitude) <= 360):
                        raise ValueError
                    numbers[id.strip()].extend((sequence, longitude, latitude))
                    count += 1
                    limits.check_count(count, limits.MAX_FEED_ROWS, "points")
        except (ValueError, InputError) as error:
            problem = error if isinstance(error, InputError) else self._feed.error("this is not a point")
            self._reading.note(f"Did without shapes.txt: {': '.join(filter(None, (problem.place, problem.cause)))}.")
            return {}
        return {
            id: without_repeats(
                (self._plane((x, y)) for _, x, y in sorted(zip(n[::3], n[1::3], n[2::3]))),
                _STREET_DETAIL_METRES if id in self._on_street else _DETAIL_METRES,
            )
            for id, n in numbers.items()
        }

    def course(self, shape: str, start: Point, end: Point) -> list[Point] | None:
        """Return the shape between two stations, or None when it is absent or says no more than a straight line."""
        points = self._points.get(shape, [])
        starts, ends = _passes(points, start), _passes(points, end)
        if not (starts and ends):
            return None
        first, last = min((sorted((a, b)) for a in starts for b in ends), key=lambda pair: pair[1][0] - pair[0][0])
        inner = points[first[0] + 1 : last[0] + 1]
        least = 0 if shape in self._on_street else _FARTHEST_METRES / 2
        if not any(min(math.dist(point, start), math.dist(point, end)) > least for point in inner):
            return None
        return [first[1], *inner, last[1]]


def _passes(points: list[Point], station: Point) -> list[tuple[int, Point]]:
    """Return the segment and the point of each close approach: a ring or a loop passes a station twice."""
    away = [math.dist(station, point) - _FARTHEST_METRES for point in points]
    distances = [
        distance_to_segment(station, a, b) if far < math.dist(a, b) else math.inf
        for a, b, far in zip(points, points[1:], away)
    ]
    return [
        (index, between(points[index], points[index + 1], nearest_share(station, points[index], points[index + 1])))
        for index, distance in enumerate(distances)
        if distance <= _FARTHEST_METRES and distance == min(distances[max(0, index - 2) : index + 3])
    ]
