"""Strands at their final size, with concentric rounded corners. Lengths are in SVG units."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ..geometry import crossing, nearby_segments
from ..geometry.octagons import Octagon, along, around, cross, dot
from .plan import Straight
from .sizes import Sizes
from .strands import Strand

_TIGHT_RADIUS = 0.6  # lanes, of a corner under a marker
_MISS = math.sqrt(2) - 1  # how far an arc of radius 1 passes from a right-angled corner
_WIDEST_SWEEP = 6.5  # lanes, the radius of a corner that passes beside other lines


class Arc(NamedTuple):
    """A rounded corner. A radius of 0 is a sharp one, or the end of the stroke."""

    start: complex
    end: complex
    centre: complex
    radius: float = 0.0
    clockwise: bool = False

    def towards(self, point: complex) -> complex:
        """Return the arc's point in the direction of `point` from its centre."""
        return self.centre + self.radius * (point - self.centre) / (abs(point - self.centre) or 1.0)

    def nearest(self, point: complex) -> complex:
        ray = (point - self.centre) * (1 if self.clockwise else -1)
        if cross(self.start - self.centre, ray) > 0 and cross(ray, self.end - self.centre) > 0:
            return self.towards(point)
        return self.start if abs(point - self.start) < abs(point - self.end) else self.end


@dataclass(slots=True)
class Stroke:
    """Straight from the end of each arc to the start of the next."""

    line: str
    arcs: list[Arc]
    segments: list[list[Straight]]  # those of each straight part


class Strokes:
    """All the lines of a map as they are drawn."""

    def __init__(self, strands: list[Strand], sizes: Sizes) -> None:
        self._sizes = sizes
        self.all: list[Stroke] = []
        self._lanes: dict[tuple[str, Straight], list[tuple[Arc, Arc]]] = defaultdict(list)
        polylines = [_polyline(strand, sizes) for strand in strands]
        limits = [_largest_radii(points) for points in polylines]
        innermost = _innermost_radii(strands, limits, sizes)
        for strand, points, largest in zip(strands, polylines, limits):
            arcs = []
            for index, vertex in enumerate(strand.vertices):
                if vertex.corner:
                    radius = innermost[vertex.corner] + vertex.outwards * sizes.lane
                else:
                    radius = (_TIGHT_RADIUS if vertex.tight else sizes.corner) * sizes.lane
                arcs.append(_arc(points, index, min(radius, largest[index])))
            if strand.branches_at_start and len(arcs) > 2:
                arcs[0] = _sharp(arcs[1].start)
            if strand.branches_at_end and len(arcs) > 2:
                arcs[-1] = _sharp(arcs[-2].end)
            self.all.append(Stroke(strand.line, arcs, strand.segments))
            lanes = [(s, (arcs[i], arcs[i + 1])) for i, segments in enumerate(strand.segments) for s in segments]
            for segment, between in lanes[strand.branches_at_start : len(lanes) - strand.branches_at_end]:
                self._lanes[strand.line, segment].append(between)

    def nearest(self, line: str, segment: Straight, point: complex) -> complex:
        """Return the point nearest to `point` on the line's lane along a segment, its two corners included."""
        found = []
        for before, after in self._lanes[line, segment]:  # two parts where a ring closes
            run = after.start - before.end
            share = dot(point - before.end, run) / dot(run, run) if abs(run) > 1e-6 else -1.0
            if 0 <= share <= 1:
                return before.end + share * run
            found += [before.nearest(point), after.nearest(point)]
        return min(found, key=lambda candidate: abs(candidate - point))

    def shapes(self) -> Iterator[Octagon]:
        """Cover every stroke with octagons."""
        half = self._sizes.stroke / 2
        for stroke in self.all:
            for before, after in zip(stroke.arcs, stroke.arcs[1:]):
                yield from along([before.end], [after.start], half)
                if after.radius:
                    middle = after.towards((after.start + after.end) / 2)
                    for tip in (after.start, after.end):
                        yield around([tip, after.towards((tip + middle) / 2), middle], half + after.radius * 0.02)

    def flyovers(self) -> Iterator[tuple[str, complex, complex]]:
        """Yield a short piece of a line to draw again on top, wherever it crosses itself in the open."""
        straights: dict[str, list[tuple[complex, complex, set[complex]]]] = defaultdict(list)
        for stroke in self.all:
            for before, after, segments in zip(stroke.arcs, stroke.arcs[1:], stroke.segments):
                hubs = {segment.corridor.places[end].point for segment in segments for end in (0, -1)}
                joints = {point for segment in segments for point in (segment.start, segment.end)} & hubs
                straights[stroke.line].append((before.end, after.start, joints))
        for line, parts in straights.items():
            ends = [((start.real, start.imag), (end.real, end.imag)) for start, end, _ in parts]
            for first, second in islice(nearby_segments(ends, 0.0), 10 * len(ends)):  # more is a tangle
                (start, end, joints), shares = parts[first], crossing(*ends[first], *ends[second])
                if shares and joints.isdisjoint(parts[second][2]) and all(1e-6 < share < 1 - 1e-6 for share in shares):
                    reach = 2 * self._sizes.lane / abs(end - start)
                    low, high = max(0.0, shares[0] - reach), min(1.0, shares[0] + reach)
                    yield line, start + (end - start) * low, start + (end - start) * high


def _polyline(strand: Strand, sizes: Sizes) -> list[complex]:
    points = [vertex.point * sizes.hop + vertex.spread * sizes.lane for vertex in strand.vertices]
    # Two corners that have passed each other, on the inside of a tight turn, become one.
    for index in range(len(points) - 1):
        if dot(points[index + 1] - points[index], strand.vertices[index + 1].point - strand.vertices[index].point) < 0:
            points[index] = points[index + 1] = (points[index] + points[index + 1]) / 2
    return points


def _tangent(points: list[complex], index: int) -> float:
    """Return how far from a vertex an arc of radius 1 starts."""
    if not 0 < index < len(points) - 1:
        return 0.0
    incoming, outgoing = points[index] - points[index - 1], points[index + 1] - points[index]
    if min(abs(incoming), abs(outgoing)) < 1e-6:
        return 0.0
    return math.tan(abs(math.atan2(cross(incoming, outgoing), dot(incoming, outgoing))) / 2)


def _largest_radii(points: list[complex]) -> list[float]:
    """Return the largest radius at each vertex with which its arc leaves room for its neighbours'."""
    tangents = [_tangent(points, index) for index in range(len(points))]
    shared = [abs(b - a) / (s + t or 1.0) for a, b, s, t in zip(points, points[1:], tangents, tangents[1:])]
    return [0.0, *map(min, shared, shared[1:]), 0.0]


def _innermost_radii(
    strands: list[Strand], limits: list[list[float]], sizes: Sizes
) -> dict[frozenset[Straight], float]:
    """Return for each corner the radius of lane 0, such that all of its lanes share a centre and fit."""
    lanes: dict[frozenset[Straight], list[tuple[float, float, bool, float]]] = defaultdict(list)
    for strand, largest in zip(strands, limits):
        for vertex, radius in zip(strand.vertices, largest):
            if vertex.corner:
                lanes[vertex.corner].append((vertex.outwards * sizes.lane, radius, vertex.tight, vertex.standoff))
    radii = {}
    for corner, members in lanes.items():
        inside, _, tight, standoff = min(members)
        wanted = _TIGHT_RADIUS if tight else max(1.2, sizes.corner - 0.3 * (len(members) - 1))
        if standoff and sizes.side_by_side:
            sweep = (standoff + max(members)[0] / sizes.lane) / _MISS + inside / sizes.lane
            wanted = max(wanted, sweep) if sweep <= _WIDEST_SWEEP else wanted
        fitting = min(radius - outwards for outwards, radius, *_ in members)
        radii[corner] = max(-inside, min(wanted * sizes.lane - inside, fitting))
    return radii


def _sharp(point: complex) -> Arc:
    return Arc(point, point, point)


def _arc(points: list[complex], index: int, radius: float) -> Arc:
    point, reach = points[index], radius * _tangent(points, index)
    if reach < 0.01 or radius < 0.01:
        return _sharp(point)
    incoming, outgoing = point - points[index - 1], points[index + 1] - point
    incoming, outgoing = incoming / abs(incoming), outgoing / abs(outgoing)
    clockwise, start = cross(incoming, outgoing) > 0, point - incoming * reach
    return Arc(
        start, point + outgoing * reach, start + incoming * radius * (1j if clockwise else -1j), radius, clockwise
    )
