"""Positions on the Earth, and which of them are near each other."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence

from ..errors import InputError
from ..geometry import Box, Point, SpatialIndex, mercator
from ..geometry.averages import median

Plane = Callable[[Point], Point]


def check_position(longitude: float, latitude: float, place: str) -> None:
    """Raise InputError, saying how to mend it, unless this is a longitude and a latitude."""
    if abs(latitude) < 90 and abs(longitude) <= 360:
        return
    found = f"latitude {latitude:.10g}, longitude {longitude:.10g} is not a place on Earth"
    if abs(longitude) < 90 and 90 < abs(latitude) <= 180:
        cause = "latitude and longitude look swapped. Swap them (GeoJSON and KML put longitude first)"
    elif max(abs(longitude), abs(latitude)) > 360:
        cause = (
            "these look like projected coordinates, or have lost their decimal point. "
            "Export them in WGS 84 degrees (EPSG:4326), or in a table call the columns easting and northing"
        )
    else:
        cause = "a latitude lies between -90 and 90"
    raise InputError(f"{found}: {cause}", place=place)


def ground_plane(positions: Sequence[Point]) -> Plane:
    """Return a projection to metres on the ground near the positions, which the 180th meridian does not cut."""
    middle = positions[0][0] if positions else 0.0
    scale = math.cos(math.radians(median([latitude for _, latitude in positions])))

    def project(position: Point) -> Point:
        x, y = mercator((position[0] - middle + 180) % 360 - 180, position[1])
        return x * scale, y * scale

    return project


def station_reach(hop_metres: float) -> float:
    """Return how many metres apart two stops of one name can be and still be one station."""
    return min(max(hop_metres / 2, 150.0), 600.0) if hop_metres else 300.0


def group_nearby(stops: Iterable[tuple[Hashable, Point]], reach: float) -> list[int]:
    """For each (key, point), return the index of the first stop of its group: same key, within `reach`."""
    firsts: dict[Hashable, SpatialIndex[tuple[Point, int]]] = defaultdict(lambda: SpatialIndex(2 * reach or 1.0))
    known: dict[tuple[Hashable, Point], int] = {}
    groups = []
    for index, (key, point) in enumerate(stops):
        if (key, point) not in known:
            x, y = point
            near = [(math.dist(point, p), i) for p, i in firsts[key].near((x - reach, y - reach, x + reach, y + reach))]
            distance, first = min(near, default=(math.inf, index))
            if distance > reach or not near:
                first = index
                firsts[key].add((x, y, x, y), (point, index))
            known[key, point] = first
        groups.append(known[key, point])
    return groups


def looks_like_degrees(box: Box) -> bool:
    """Tell whether plain x and y are probably longitude and latitude: a small patch, well away from the origin."""
    left, top, right, bottom = box
    extent = max(right - left, bottom - top)
    return max(-left, right) <= 180 and max(-top, bottom) < 80 and 0 < extent < min(1.9, math.hypot(left, top) / 5)
