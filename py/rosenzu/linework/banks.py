"""Rounds a course's corners, and narrows a river where it would touch a station."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..geometry import SpatialIndex, simplified
from ..geometry.octagons import Octagon, at_point, box_of, grown, separation

_STEP, _DRY, _THINNEST = 0.4, 0.12, 0.05  # ems
_TAPER = 0.16


def curves(points: Sequence[complex], corner: float) -> Iterator[tuple[complex, complex, complex]]:
    """Yield the start, control point and end of the curve at each corner, which begins at most `corner` before it."""
    for before, point, after in zip(points, points[1:], points[2:]):
        if point not in (before, after):
            reach = min(corner, abs(before - point) / 2, abs(after - point) / 2)
            start, end = (point + (other - point) / abs(other - point) * reach for other in (before, after))
            yield start, point, end


def narrowed(
    course: Sequence[complex], corner: float, width: float, markers: SpatialIndex[Octagon], em: float
) -> list[complex] | None:
    """Return the outline of a river that needs narrows, or None if it can keep its width."""
    rounded = [
        (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * end
        for start, control, end in curves(course, corner)
        for t in (step / 8 for step in range(9))
    ]
    points, most = [course[0]], width / 2
    for point in (*rounded, course[-1]):
        start, count = points[-1], min(int(abs(point - points[-1]) / (_STEP * em)) + 1, 2000)
        points += [start + (point - start) * step / count for step in range(1, count + 1) if abs(point - start) > 1e-6]
    halves = []
    for shape in map(at_point, points):
        gaps = [separation(shape, marker) - _DRY * em for marker in markers.near(box_of(grown(shape, width)))]
        halves.append(max(_THINNEST * em, min([most, *gaps])))
    if len(points) < 2 or min(halves) > most - _DRY * em / 2:
        return None
    steps = list(zip(range(len(points)), range(1, len(points))))
    for one, other in steps + [step[::-1] for step in reversed(steps)]:
        halves[other] = min(halves[other], halves[one] + _TAPER * abs(points[other] - points[one]))
    ways = [after - before for before, after in zip([points[0], *points], [*points[1:], points[-1]])]
    across = [1j * half * way / (abs(way) or 1.0) for half, way in zip(halves, ways)]
    banks = [at + out for at, out in zip(points, across)] + [at - out for at, out in zip(points, across)][::-1]
    return [complex(*point) for point in simplified([(at.real, at.imag) for at in banks], 0.01 * em)]
