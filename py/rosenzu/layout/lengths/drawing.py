"""A plane drawing of a skeleton, in which each leg has the heading it is meant to take."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from ...geometry import Point, between
from ..directions import Compass
from ..shapes.pricing import Shape
from ..skeleton.runs import Joint, Run, Skeleton

# A corner this near a point of the outline, in hops, shares that point.
_SNAP = 0.6


class Leg(NamedTuple):
    """A segment of a run. `start` and `end` are point numbers."""

    start: int
    end: int
    heading: int
    length: float  # what it should be


class _Stop(NamedTuple):
    """A point of a run's outline, a corner of its shape, or both."""

    distance: float  # along the shape
    point: Point | None
    corner: bool


@dataclass
class Drawing:
    points: list[Point]  # the joints in their order, then corners
    legs: list[list[Leg]]  # for each run
    clearance: float  # from each station to tracks that are not its own

    def add_point(self, point: Point) -> int:
        self.points.append(point)
        return len(self.points) - 1

    def vector(self, leg: Leg) -> complex:
        return complex(*self.points[leg.end]) - complex(*self.points[leg.start])

    def path(self, run: int) -> list[Point]:
        legs = self.legs[run]
        return [self.points[legs[0].start], *(self.points[leg.end] for leg in legs)]

    def headings_from(self, joint: Joint, compass: Compass) -> list[int]:
        """Return the headings with which the runs leave a joint."""
        return [self.legs[p.run][0 if p.at_start else -1].heading + p.offset * compass.half for p in joint.ports]

    def shape(self, number: int, run: Run) -> Shape:
        """Return the run's headings, with the lengths they have now."""
        legs = _merged(self.legs[number])
        return Shape(
            tuple(leg.heading for leg in legs),
            tuple(abs(self.vector(leg)) / run.pitch(leg.heading) for leg in legs),
            0.0,
        )

    def join_legs(self, run: int) -> bool:
        """Make one leg of each straight stretch of a run, and tell whether that changed anything."""
        before, self.legs[run] = self.legs[run], _merged(self.legs[run])
        return len(self.legs[run]) < len(before)

    def tidied(self, joint_count: int) -> Drawing:
        """Return the drawing with one leg for each straight stretch, and no unused point."""
        tidy = Drawing(self.points[:joint_count], [], self.clearance)
        for legs in map(_merged, self.legs):
            numbers = [legs[0].start, *(tidy.add_point(self.points[leg.end]) for leg in legs[:-1]), legs[-1].end]
            tidy.legs.append([Leg(a, b, leg.heading, leg.length) for a, b, leg in zip(numbers, numbers[1:], legs)])
        return tidy


def _merged(legs: list[Leg]) -> list[Leg]:
    merged = legs[:1]
    for leg in legs[1:]:
        if leg.heading == merged[-1].heading:
            merged[-1] = Leg(merged[-1].start, leg.end, leg.heading, merged[-1].length + leg.length)
        else:
            merged.append(leg)
    return merged


def aimed(
    skeleton: Skeleton, outlines: list[list[tuple[float, Point]]], shapes: Mapping[int, Shape], clearance: float
) -> Drawing:
    """Lay each run's shape along its outline: the drawing stays plane, and its legs learn their headings."""
    drawing = Drawing([skeleton.graph.points[joint.vertex] for joint in skeleton.joints], [], clearance)
    for number, run in enumerate(skeleton.runs):
        drawing.legs.append(_legs(drawing, run, outlines[number], shapes[number]))
    return drawing


def _legs(drawing: Drawing, run: Run, outline: list[tuple[float, Point]], shape: Shape) -> list[Leg]:
    total = sum(shape.lengths)
    stops = _stops([_Stop(mark * total, point, False) for mark, point in outline], shape)
    numbers = [run.start, *(drawing.add_point(point) for point in _places(stops)[1:-1]), run.end]
    corners_passed = accumulate(stop.corner for stop in stops)
    return [
        Leg(start, end, shape.headings[corners], after.distance - before.distance)
        for start, end, corners, before, after in zip(numbers, numbers[1:], corners_passed, stops, stops[1:])
    ]


def _stops(outline: list[_Stop], shape: Shape) -> list[_Stop]:
    """Merge the shape's corners into the outline. A corner takes over a point of the outline that is near it."""
    corners = [_Stop(distance, None, True) for distance in accumulate(shape.lengths[:-1])]
    inner: list[_Stop] = []
    for stop in sorted([*corners, *outline[1:-1]], key=lambda stop: stop.distance):
        if inner and stop.distance - inner[-1].distance < _SNAP:
            corner, bend = (stop, inner[-1]) if stop.corner else (inner[-1], stop)
            if corner.point is None and not bend.corner:
                inner[-1] = corner._replace(point=bend.point)
                continue
        inner.append(stop)
    return [outline[0], *inner, outline[-1]]


def _places(stops: list[_Stop]) -> list[Point]:
    """Return the stops' points. Corners without one are spread over the segment of the outline that they lie on."""
    known = [(index, stop.point) for index, stop in enumerate(stops) if stop.point]
    places = [known[0][1]]
    for (low, start), (high, end) in zip(known, known[1:]):
        span = stops[high].distance - stops[low].distance
        for index in range(low + 1, high):
            even = (index - low) / (high - low)  # a little of it keeps the points apart
            share = (stops[index].distance - stops[low].distance) / span if span > 0 else even
            places.append(between(start, end, 0.9 * share + 0.1 * even))
        places.append(end)
    return places
