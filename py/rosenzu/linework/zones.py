"""The outlines of fare zones. A point near the map is in the nearest station's zone, and borders are straightened."""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..geometry import Box, Point, SpatialIndex, bounds, distance_to_segment, simplified
from ..model.chains import chains
from ..model.shores import encloses

Cell = tuple[int, int]

_CELL, _REACH, _PLAY, _CLEARANCE = 0.8, 6.0, 4.5, 0.55  # ems
_MOST_CELLS = 40_000
_LOOK_AHEAD = 24  # corners of a border that one straight may replace
_STEPS = [((x, y), 5 if x * y == 0 else 7) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y]  # in fifths of a cell


class Seed(NamedTuple):
    """A point that has to lie in a zone, or with an empty name in none."""

    point: complex
    zone: str


class Zone(NamedTuple):
    name: str
    rings: list[list[list[complex]]]  # each ring as its borders, one after another
    inside: list[complex]  # points, the deepest first


def outline_zones(seeds: Sequence[Seed], frame: Box, em: float) -> list[Zone]:
    left, top, right, bottom = frame
    size = max(_CELL * em, math.sqrt((right - left) * (bottom - top) / _MOST_CELLS))
    points = [((seed.point.real - left) / size, (seed.point.imag - top) / size) for seed in seeds]
    owner = _nearest(points, [seed.zone for seed in seeds], _REACH * em / size)
    sides = []  # each with the zones on its right and on its left
    for (x, y), zone in owner.items():
        for start, end, other in (
            ((x, y), (x + 1, y), (x, y - 1)),
            ((x + 1, y), (x + 1, y + 1), (x + 1, y)),
            ((x + 1, y + 1), (x, y + 1), (x, y + 1)),
            ((x, y + 1), (x, y), (x - 1, y)),
        ):
            if zone > owner.get(other, ""):
                sides.append(((start, end), zone, owner.get(other, "")))
    index = SpatialIndex[Point](8.0)
    for point in points:
        index.add(bounds([point]), point)
    borders: dict[str, list[list[Point]]] = defaultdict(list)
    for chain in chains(
        dict.fromkeys(end for ends, *_ in sides for end in ends), [ends for ends, *_ in sides], lambda *_: True
    ):
        path: list[Point] = [
            sides[chain[0][0]][0][not chain[0][1]],
            *(sides[number][0][forward] for number, forward in chain),
        ]
        border = _straightened(path, index, _PLAY * em / size, _CLEARANCE * em / size)
        for zone in sides[chain[0][0]][1:]:
            borders[zone].append(border)

    def drawn(point: Point) -> complex:
        return complex(left + point[0] * size, top + point[1] * size)

    depths = _depths(owner, sides)
    return [
        Zone(
            zone,
            [[list(map(drawn, border)) for border in ring] for ring in _rings(own)],
            [drawn((x + 0.5, y + 0.5)) for x, y in depths[zone]],
        )
        for zone, own in borders.items()
        if zone
    ]


def _nearest(points: list[Point], zones: list[str], reach: float) -> dict[Cell, str]:
    owner: dict[Cell, str] = {}
    queue = [(0, number, (math.floor(x), math.floor(y))) for number, (x, y) in enumerate(points)]
    while queue:
        distance, number, cell = heapq.heappop(queue)
        if cell not in owner:
            owner[cell] = zones[number]
            for (dx, dy), step in _STEPS if distance < 5 * reach else ():
                if (other := (cell[0] + dx, cell[1] + dy)) not in owner:
                    heapq.heappush(queue, (distance + step, number, other))
    return owner


def _depths(owner: dict[Cell, str], sides: Sequence[tuple[tuple[Cell, Cell], str, str]]) -> dict[str, list[Cell]]:
    """Return each zone's cells, those farthest from a border first."""
    waiting = list(dict.fromkeys(start for (start, _), *_ in sides if start in owner))
    reached, cells = set(waiting), defaultdict[str, list[Cell]](list)
    for x, y in waiting:
        cells[owner[x, y]].append((x, y))
        new = [cell for (dx, dy), _ in _STEPS if (cell := (x + dx, y + dy)) in owner and cell not in reached]
        reached.update(new)
        waiting += new
    return defaultdict(list, {zone: own[::-1] for zone, own in cells.items()})


def _straightened(path: list[Point], seeds: SpatialIndex[Point], play: float, clearance: float) -> list[Point]:
    """Replace as much of a border as may be by one or two straights at a time, passing no seed on its other side."""
    marks = {point: number for number, point in enumerate(path[:-1])}
    corners = [marks[point] for point in simplified(path, 0.8)[:-1]] + [len(path) - 1]
    result, first = [path[0]], 0
    while first < len(corners) - 1:
        for last in range(min(first + _LOOK_AHEAD, len(corners) - 1), first, -1):
            rough = path[corners[first] : corners[last] + 1]
            ways = (
                way
                for way in _doglegs(rough[0], rough[-1], result[-2:])
                if _may_replace(way, rough, seeds, play, clearance)
            )
            if way := next(ways, None):
                break
        result += (way or simplified(rough, 0.01))[1:]
        first = last
    return simplified(result, 0.01)


def _doglegs(start: Point, end: Point, behind: list[Point]) -> list[list[Point]]:
    """Return the ways with one bend of 45°, first the one that goes straight on from `behind`."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    slant = min(abs(dx), abs(dy))
    x, y = math.copysign(slant, dx), math.copysign(slant, dy)
    ways = [[start, (start[0] + x, start[1] + y), end], [start, (end[0] - x, end[1] - y), end]]
    was_level = behind[0][0] == behind[-1][0] or behind[0][1] == behind[-1][1]
    return [] if start == end else ways[:: -1 if was_level else 1]


def _may_replace(
    way: list[Point], rough: list[Point], seeds: SpatialIndex[Point], play: float, clearance: float
) -> bool:
    def gap(point: Point) -> float:
        return min(distance_to_segment(point, way[0], way[1]), distance_to_segment(point, way[1], way[2]))

    if any(gap(point) > play for point in rough[len(rough) // 2 :: 3] + rough[::3]):
        return False
    gaps = ((gap(seed), seed) for seed in seeds.near(bounds(way + rough[::3], clearance + 2)))
    return not any(
        distance < clearance or (distance < play + 2 and encloses(rough + way[1:2], seed)) for distance, seed in gaps
    )


def _rings(borders: list[list[Point]]) -> Iterator[list[list[Point]]]:
    waiting = list(borders)
    while waiting:
        ring = [waiting.pop()]
        while ring[-1][-1] != ring[0][0]:
            border = next(border for border in waiting if ring[-1][-1] in (border[0], border[-1]))
            waiting.remove(border)
            ring.append(border if border[0] == ring[-1][-1] else border[::-1])
        yield ring
