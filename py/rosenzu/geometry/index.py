"""Finds what lies near what."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from .points import Box
from .segments import Segment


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


def nearby_segments(segments: Sequence[Segment], reach: float) -> Iterator[tuple[int, int]]:
    """Yield each pair of segments whose boxes come within `reach` of each other."""
    half = reach / 2
    return overlapping_boxes(
        [
            (min(ax, bx) - half, min(ay, by) - half, max(ax, bx) + half, max(ay, by) + half)
            for (ax, ay), (bx, by) in segments
        ]
    )
