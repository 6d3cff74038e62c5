"""Finds what lies near what: one box at a time through an index, or all pairs at once by a sweep."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Generic, TypeVar

from .points import Box
from .segments import Segment

_Item = TypeVar("_Item")
_MOST_CELLS = 2500  # an item that covers more is listed once, as lying everywhere


class SpatialIndex(Generic[_Item]):
    """A grid of square cells. An item that moves is added again; its old entries only cost time."""

    def __init__(self, cell: float) -> None:
        self._cell = cell
        self._cells: dict[tuple[int, int], dict[_Item, None]] = defaultdict(dict)
        self._everywhere: dict[_Item, None] = {}

    def _keys(self, box: Box) -> list[tuple[int, int]] | None:
        cell = self._cell
        left, top, right, bottom = int(box[0] // cell), int(box[1] // cell), int(box[2] // cell), int(box[3] // cell)
        if (right - left + 1) * (bottom - top + 1) > _MOST_CELLS:
            return None
        return [(column, row) for column in range(left, right + 1) for row in range(top, bottom + 1)]

    def add(self, box: Box, item: _Item) -> None:
        keys = self._keys(box)
        if keys is None:
            self._everywhere[item] = None
        for key in keys or ():
            self._cells[key][item] = None

    def load(self, box: Box) -> int:
        """Return how many entries `near` would have to go through."""
        return sum(len(self._cells.get(key, ())) for key in self._keys(box) or self._cells)

    def near(self, box: Box) -> list[_Item]:
        """Return each item that may touch the box, once, in an order that depends on nothing but the calls made."""
        cells, found = self._cells, dict(self._everywhere)
        for key in self._keys(box) or cells:
            if key in cells:
                found.update(cells[key])
        return list(found)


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


def boxes_touching(boxes: Sequence[Box], count: int) -> Iterator[list[int]]:
    """Yield, for each of the first `count` boxes, the indices of all that touch it, its own included."""
    if not count:
        return
    height = 2 * sum([box[3] - box[1] for box in boxes[:count]]) / count or 1.0
    bands: dict[float, list[tuple[float, float, float, float, int]]] = defaultdict(list)
    for index, (left, top, right, bottom) in enumerate(boxes):
        for band in range(int(top // height), int(bottom // height) + 1):
            bands[band].append((left, top, right, bottom, index))
    for x0, y0, x1, y1 in boxes[:count]:
        first = int(y0 // height)
        yield [
            index
            for band in range(first, int(y1 // height) + 1)
            for left, top, right, bottom, index in bands[band]
            if left <= x1 and right >= x0 and top <= y1 and bottom >= y0 and (band == first or top // height == band)
        ]


def nearby_segments(segments: Sequence[Segment], reach: float) -> Iterator[tuple[int, int]]:
    """Yield each pair of segments whose boxes come within `reach` of each other."""
    half = reach / 2
    return overlapping_boxes(
        [
            (min(ax, bx) - half, min(ay, by) - half, max(ax, bx) + half, max(ay, by) + half)
            for (ax, ay), (bx, by) in segments
        ]
    )
