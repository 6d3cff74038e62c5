"""Joins pieces of water, and keeps what matters to a map of the network."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace

from ...geometry import Box, Point, between, bounds, path_length, simplified, without_repeats
from ...geometry.averages import median
from ...model.network import Network, Water, WaterKind
from ...model.shores import crossings_of, signed_area
from ..io.reading import Reading

_MARGIN = 0.15  # of the network's size, that water is kept beyond it
_MOST_BODIES = 10
_SMALL = 0.25  # of the network's size: a river that is shorter needs a line to cross it
_SMALL_LAKE = 0.05
_SLENDER = 12.0  # times as long as wide: such a lake is a river, drawn by its banks


def with_water(network: Network, reading: Reading) -> Network:
    if not reading.water or not network.edges:
        return network
    if network.space != "wgs84":
        reading.warn("Left out the water, because the stations have no latitudes and longitudes to place it by.")
        return network
    left, top, right, bottom = network.bounds()
    size = max(right - left, bottom - top)
    box = left - _MARGIN * size, top - _MARGIN * size, right + _MARGIN * size, bottom + _MARGIN * size
    detail = 0.01 * median(path_length(network.path(edge)) for edge in network.edges)
    # Where a river has both a centre line and banks, the first is enough.
    centred = any(body.kind == "river" for body in reading.water)
    joined = [body for body, from_banks in map(_as_river, joined_pieces(reading.water)) if not (from_banks and centred)]
    bodies = [
        replace(part, points=tuple(simplified(part.points, detail))) for body in joined for part in _within(body, box)
    ]

    def weight(body: Water) -> float:
        left, top, right, bottom = bounds(body.points)
        share = max(right - left, bottom - top) / size / (_SMALL_LAKE if body.points[0] == body.points[-1] else _SMALL)
        return share + (len(crossings_of(body.points, network)) > 1 and share > 0.1)

    ranked = sorted(((weight(body), body) for body in bodies if len(set(body.points)) > 1), key=lambda pair: -pair[0])
    kept = [body for share, body in ranked[:_MOST_BODIES] if share >= 1]
    reading.note_each("Left out small rivers and lakes", (body.name or body.kind for _, body in ranked[len(kept) :]))
    if not bodies:
        reading.warn("Left out the water, which lies nowhere near the network. Check that both cover the same place.")
    return replace(network, water=(*network.water, *kept))


def joined_pieces(pieces: list[Water]) -> list[Water]:
    """Join pieces of one name end to end, by the longest way where a river divides."""
    groups: dict[tuple[WaterKind, str], list[tuple[Point, ...]]] = defaultdict(list)
    for piece in dict.fromkeys(pieces):
        groups[piece.kind, "" if piece.kind == "coast" else piece.name].append(piece.points)
    joined, names = [], {piece.points: piece.name for piece in pieces}
    for (kind, name), paths in groups.items():
        at: dict[Point, set[int]] = defaultdict(set)
        for number, path in enumerate(paths):
            at[path[0]].add(number)
            at[path[-1]].add(number)
        free = set(range(len(paths)))
        for first in sorted(free, key=lambda number: -path_length(paths[number])):
            if first in free:
                free.remove(first)
                chain = list(paths[first])
                for _ in range(2):
                    while chain[0] != chain[-1] and (onward := at[chain[-1]] & free):
                        # The way downstream comes first, or a side channel would lead back up the river.
                        number = max(
                            onward, key=lambda n: math.dist(chain[0], paths[n][0 if paths[n][0] != chain[-1] else -1])
                        )  # noqa: B023
                        free.remove(number)
                        chain += paths[number][1:] if paths[number][0] == chain[-1] else paths[number][-2::-1]
                    chain.reverse()
                joined.append(Water(name or names.get(paths[first], ""), kind, tuple(without_repeats(chain))))
    return joined


def _as_river(body: Water) -> tuple[Water, bool]:
    """Return a slender area as the line between its banks, and whether it was one."""
    points = body.points
    if (
        body.kind != "lake"
        or points[0] != points[-1]
        or (path_length(points) / 2) ** 2 < _SLENDER * abs(signed_area(points))
    ):
        return body, False
    first = max(range(len(points)), key=lambda index: math.dist(points[0], points[index]))
    ring = [*points[first:-1], *points[: first + 1]]
    last = max(range(len(ring)), key=lambda index: math.dist(ring[0], ring[index]))
    bank, other = ring[: last + 1], ring[last:]
    other = other[:: len(other) // 400 + 1]
    middle = [between(point, min(other, key=lambda p: math.dist(point, p)), 0.5) for point in bank[:: last // 200 + 1]]  # noqa: B023
    return replace(body, kind="river", points=tuple(without_repeats(middle))), True


def _within(body: Water, box: Box) -> list[Water]:
    """Return the parts in the box. What is left of a lake's outline is a coast, with the water on its right."""
    left, top, right, bottom = box
    points = list(body.points)
    inside = [left <= x <= right and top <= y <= bottom for x, y in points]
    if all(inside):
        return [body]
    if body.kind == "lake":
        points, inside = (points[::-1], inside[::-1]) if signed_area(points) > 0 else (points, inside)
        body = replace(body, kind="coast")
    if points[0] == points[-1]:
        outside = inside.index(False)
        points = points[outside:-1] + points[: outside + 1]
    parts: list[list[Point]] = [[]]
    for a, b in zip(points, points[1:]):
        low, high = 0.0, 1.0
        for start, run, least, most in ((a[0], b[0] - a[0], left, right), (a[1], b[1] - a[1], top, bottom)):
            shares = (
                sorted(((least - start) / run, (most - start) / run))
                if run
                else [0, 1 if least <= start <= most else -1]
            )
            low, high = max(low, shares[0]), min(high, shares[1])
        if low < high:
            parts[-1] += [between(a, b, low)] * (not parts[-1]) + [b if high == 1 else between(a, b, high)]
        if high < 1 and parts[-1]:
            parts.append([])
    parts = list(filter(None, parts))
    # A river that only strays out of the box and back is still one river.
    return [
        replace(body, points=tuple(part)) for part in ([sum(parts, [])] if parts and body.kind == "river" else parts)
    ]
