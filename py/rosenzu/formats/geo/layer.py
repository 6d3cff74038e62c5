"""Station points and tracks, as the readers of geographic files find them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ... import limits
from ...geometry import Point
from ...model.network import Water
from ..places import check_position
from .properties import Properties

OSM_CREDIT = "© OpenStreetMap contributors"


def middle_of(positions: Sequence[Point]) -> Point:
    return sum(x for x, _ in positions) / len(positions), sum(y for _, y in positions) / len(positions)


class Layer:
    def __init__(self, water: list[Water], *, all_water: bool = False) -> None:
        """Rivers, coasts and lakes go to `water`."""
        self.water, self.all_water = water, all_water
        self.points: list[tuple[Point, Properties]] = []
        self.areas: list[tuple[Point, Properties]] = []  # by their middles
        self.tracks: list[tuple[Sequence[Point], Properties]] = []
        self.skipped: Counter[str] = Counter()
        self.credit = ""
        self.file = ""  # that is being read
        self._count = 0

    @property
    def is_empty(self) -> bool:
        return not (self.points or self.areas or self.tracks)

    def add(self, kind: str, positions: Sequence[Point], properties: dict[str, Any], place: str) -> None:
        """Add a "point" for each position, or one "track" or "area"."""
        self._count += len(positions)
        limits.check_count(self._count, limits.MAX_POINTS, "positions")
        for position in positions:
            check_position(*position, place)
        tags = Properties(properties, self.file)
        if kind == "track" and tags.first("railway") == "station":
            kind = "area"
        if not positions:
            self.skipped["empty features"] += 1
        elif kind != "point" and (water := tags.water() or ("river" if self.all_water else None)):
            # An area is a lake whatever its tags say, and a line that is not closed is no lake.
            points = (*positions, positions[0]) if kind == "area" else tuple(positions)
            water = "lake" if kind == "area" else "river" if water == "lake" and points[0] != points[-1] else water
            self.water.append(Water(tags.first("name 名称"), water, points))
        elif kind == "track" and tags.is_track():
            self.tracks.append((positions, tags))
        elif kind == "track":
            self.skipped["sidings, platforms and disused tracks"] += 1
        elif not tags.is_station():
            self.skipped["entrances and other points that are no stations"] += 1
        elif kind == "point":
            self.points += [(position, tags) for position in positions]
        else:
            (self.points if tags.first("railway") else self.areas).append((middle_of(positions), tags))
