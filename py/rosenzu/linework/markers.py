"""Station markers: a dot on one line, a capsule across several."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, islice
from typing import Literal, NamedTuple

from ..geometry import overlapping_boxes
from ..geometry.octagons import Octagon, along, around, box_of, cross, dot, hull, overlap, snapped
from ..model.look import Look
from .plan import Place
from .sizes import Sizes
from .strokes import Strokes

_WELL_APART = 0.45  # hops
CODE_RADIUS = 0.72  # ems
_MOST_DISCS = 6
_ONWARD = 3.2  # line widths


class Capsule(NamedTuple):
    """A rectangle with half-sides `half.real` along `axis` and `half.imag` across it, grown by the marker's radius."""

    centre: complex
    half: complex = 0j
    axis: complex = 1 + 0j

    def corners(self) -> list[complex]:
        half = self.half
        return [self.centre + self.axis * corner for corner in (half, half.conjugate(), -half, -half.conjugate())]

    def distance(self, point: complex) -> float:
        local = (point - self.centre) / self.axis
        return abs(complex(max(0.0, abs(local.real) - self.half.real), max(0.0, abs(local.imag) - self.half.imag)))


@dataclass(eq=False, slots=True)
class Marker:
    """Several capsules, linked by a bar, leave room for lines that pass between them without stopping."""

    place: Place
    capsules: list[Capsule]
    radius: float  # to the outside of the outline
    outline: float
    line: str | None  # the one line that stops here, whose colour the outline takes
    centre: complex
    shape: Octagon
    style: Literal["ring", "dot", "tick", "rings"] = "ring"
    stops: list[tuple[str, complex]] = field(default_factory=list)  # each line that calls, and where
    codes: list[tuple[str, str, complex]] = field(default_factory=list)  # a line, a code, and the middle of its disc
    onward: tuple[complex, complex] | None = None  # the two ends of the arrow by which the line leaves the map

    def parts(self, em: float) -> list[Octagon]:
        """Return the ticks or discs of a marker that does not fill its shape. A reader measures from these."""
        if self.codes:
            return [around([centre], CODE_RADIUS * em) for *_, centre in self.codes]
        across = 1j * self.place.segments[0].direction * self.radius if self.style == "tick" else 0j
        return [around([point - across, point + across]) for _, point in self.stops if across]


def station_marker(
    place: Place, strokes: Strokes, sizes: Sizes, look: Look, codes: Sequence[tuple[str, str]], *, has_walk: bool
) -> Marker:
    """Return the marker in the look's style."""
    marker, unit = _ring(place, strokes, sizes), sizes.marker
    corners = [corner for capsule in marker.capsules for corner in capsule.corners()]
    plain = bool(place.segments) and not has_walk and len(place.ports) < (3 if place.passes else 2)
    if look.markers == "tick" and plain:
        marker.style, marker.radius = "tick", 1.35 * unit
    elif look.markers == "dot" and plain:
        marker.style, marker.radius = "dot", (0.5 if len(place.ports) != 1 else 0.72) * unit
    elif look.markers == "dot":
        marker.radius, marker.outline, marker.line = min(marker.radius, 0.86 * unit), 0.2 * unit, None
    elif look.markers == "tick":
        marker.radius, marker.outline, marker.line = max(marker.radius, 1.28 * unit), 0.42 * unit, None
    if look.interchanges == "rings" and marker.style == "ring" and len(marker.capsules) == 1:
        marker.style = "rings"
    shapes = [marker.shape if look.markers == "ring" else around(corners, marker.radius)]
    if look.codes == "inside" and codes:
        marker.codes = _discs(marker, codes[:_MOST_DISCS], sizes.em)
        shapes.append(around([centre for *_, centre in marker.codes], CODE_RADIUS * sizes.em))
    if place.node.onward and len(place.ports) == 1:
        way, reach = -place.ports[0].heading, CODE_RADIUS * sizes.em if marker.codes else marker.radius
        marker.onward = marker.centre, marker.centre + way * (reach + _ONWARD * unit)
        shapes.append(around([marker.onward[1] - way * unit], 1.1 * unit))
    marker.shape = snapped(hull(shapes))
    return marker


def _discs(marker: Marker, codes: Sequence[tuple[str, str]], em: float) -> list[tuple[str, str, complex]]:
    """Set the codes side by side: across a single track, or else in rows."""
    directions = [segment.direction for segment in marker.place.segments] or [1j]
    single = all(abs(cross(directions[0], way)) < 0.01 for way in directions)
    axis, per_row = (1j * directions[0], len(codes)) if single else (1 + 0j, 2 if len(codes) == 4 else 3)
    if single:  # in the order of the lanes
        lanes = {line: dot(axis, point) for line, point in marker.stops}
        codes = sorted(codes, key=lambda code: lanes.get(code[0], math.inf))
    rows = [codes[first : first + per_row] for first in range(0, len(codes), per_row)]
    return [
        (
            line,
            code,
            marker.centre + 1.9 * CODE_RADIUS * em * axis * complex(i - (len(row) - 1) / 2, j - (len(rows) - 1) / 2),
        )
        for j, row in enumerate(rows)
        for i, (line, code) in enumerate(row)
    ]


def _ring(place: Place, strokes: Strokes, sizes: Sizes) -> Marker:
    centre = _middle(place, sizes)
    lanes = [(line, strokes.nearest(line, s, centre)) for s in place.segments for line in s.corridor.lines]
    stops = [(line, point) for line, point in lanes if line not in place.node.skipped_by] or lanes
    points = list(dict.fromkeys(point for _, point in stops)) or [centre]
    lines = {line for line, _ in stops}
    unit = sizes.marker
    if len(lines) == 1 and len(stops) == len(lanes):
        radius, outline = 0.95 * unit, 0.38 * unit
    elif len(lines) > 1 and (len(place.ports) > 2 or (len(place.ports) == 2 and not place.passes)):
        radius, outline = 1.28 * unit, 0.38 * unit
    else:
        radius, outline = 0.88 * unit, 0.28 * unit
    whole = _enclosing(points, place, radius)
    capsules = [whole]
    # Where tracks cross, a marker for each lane would be a clump.
    if len(stops) < len(lanes) and all(
        abs(cross(place.segments[0].direction, s.direction)) < 0.75 for s in place.segments
    ):
        radius, outline = min(radius, 0.72 * sizes.lane), 0.22 * sizes.lane
        if any(whole.distance(point) < sizes.lane / 2 for line, point in lanes if line not in lines):
            capsules = [_enclosing(run, place, radius) for run in _side_by_side(points, place, sizes.lane)]
    shape = snapped(around(whole.corners() if whole.half else [whole.centre], radius))
    centre = complex(shape[0] + shape[1], shape[2] + shape[3]) / 2
    return Marker(
        place,
        capsules,
        radius,
        outline,
        lines.pop() if len(lines) == 1 else None,
        centre,
        shape,
        stops=list(dict.fromkeys(stops)),
    )


def _side_by_side(points: list[complex], place: Place, lane: float) -> list[list[complex]]:
    """Group the stops of neighbouring lanes."""
    way, runs = place.segments[0].direction, list[list[complex]]()
    for point in sorted(points, key=lambda point: cross(way, point)):
        if not runs or cross(way, point - runs[-1][-1]) > 1.3 * lane:
            runs.append([])
        runs[-1].append(point)
    return runs


def _middle(place: Place, sizes: Sizes) -> complex:
    """Return the point nearest to the middles of all the station's bundles, which may be shifted off the node."""
    point = place.point * sizes.hop
    if not any(segment.shift for segment in place.segments):
        return point
    # Least squares; the small diagonal settles it when all tracks are parallel.
    across = down = 1e-3 + 0j
    down *= 1j
    target = 0j
    for segment in place.segments:
        normal, weight = 1j * segment.direction, len(segment.corridor.lines)
        across += weight * normal.real * normal
        down += weight * normal.imag * normal
        target += weight * segment.shift * normal
    return point + sizes.lane * complex(cross(target, down), cross(across, target)) / cross(across, down)


def _enclosing(points: list[complex], place: Place, radius: float) -> Capsule:
    """Return a small capsule round the points, square to a track unless another is clearly smaller."""
    if len(points) == 1:
        return Capsule(points[0])
    axes = [(segment.direction, 1.0) for segment in sorted(place.segments, key=lambda s: -len(s.corridor.lines))]
    if len(points) <= 40:
        span = max((a - b for a, b in combinations(points, 2)), key=abs)
        axes.append((span / abs(span), 1.15))
    best: tuple[float, Capsule] | None = None
    for axis, handicap in axes:
        xs, ys = [dot(axis, point) for point in points], [cross(axis, point) for point in points]
        half = complex(max(xs) - min(xs), max(ys) - min(ys)) / 2
        area = (half.real + radius) * (half.imag + radius) * handicap
        if best is None or area < best[0] * 0.99:
            best = area, Capsule(axis * (complex(min(xs), min(ys)) + half), half, axis)
    assert best
    capsule = best[1]
    # The radius already covers a point that is only a little off the capsule's axis.
    slim = complex(*(side if side > 0.3 * radius else 0.0 for side in (capsule.half.real, capsule.half.imag)))
    return capsule._replace(half=slim)


def any_collide(markers: list[Marker]) -> bool:
    """Tell whether the markers of two stations that are well apart are so large that they touch."""
    boxes = [box_of(marker.shape) for marker in markers]
    pairs = ((markers[one], markers[other]) for one, other in islice(overlapping_boxes(boxes), len(boxes)))
    return any(abs(a.place.point - b.place.point) > _WELL_APART and overlap(a.shape, b.shape) for a, b in pairs)


def walk_shapes(walks: list[tuple[Marker, Marker]], sizes: Sizes) -> Iterator[Octagon]:
    for one, other in walks:
        yield from along([one.centre], [other.centre], sizes.marker / 2)
