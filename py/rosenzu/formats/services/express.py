"""Finds the local track that an express hop runs along."""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Iterator, Mapping, Sequence

from ...geometry import Point, SpatialIndex, bounds, distance_to_segment, nearest_share, path_length

Hop = tuple[str, str]  # in sorted order

_LONGEST_DETOUR = 2.5
_KERB_METRES = 35.0  # from the middle of a road to its stops


class TrackFinder:
    """Holds the track of one mode. Hops are offered shortest first, so local track is there before an express."""

    def __init__(self, at: Mapping[str, Point], beside: float, *, on_street: bool) -> None:
        self._at = at
        self._beside = beside
        self._kerbs: SpatialIndex[str] | None = SpatialIndex(8 * _KERB_METRES) if on_street else None
        for station, point in at.items() if self._kerbs else ():
            assert self._kerbs
            self._kerbs.add(bounds([point], _KERB_METRES), station)
        self._lines: dict[str, dict[str, set[str]]] = {}  # station, neighbour, lines

    def lay(self, hop: Hop, lines: set[str], ring: bool, course: Callable[[], Sequence[Point] | None]) -> list[str]:
        """Return the stations that the hop passes, its ends included, and add it to the track.

        `course` gives the way that the trains really take, if it is known. `ring` says that the hop closes a loop.
        """
        path = self._past_kerbs(hop, course) or self._local_path(hop, lines, ring, course) or list(hop)
        for a, b in zip(path, path[1:]):
            shared = self._lines.setdefault(a, {}).setdefault(b, set())
            shared.update(lines)
            self._lines.setdefault(b, {})[a] = shared
        return path

    def _past_kerbs(self, hop: Hop, course: Callable[[], Sequence[Point] | None]) -> list[str] | None:
        """Return the stops that a bus drives past. Those of its way back lie among them, so the road is drawn once."""
        if not self._kerbs:
            return None
        start, end = (self._at[station] for station in hop)
        points = course() or [start, end]
        points = points if math.dist(points[0], start) <= math.dist(points[-1], start) else points[::-1]
        passed: dict[str, tuple[float, int, float]] = {}
        for number, (a, b) in enumerate(zip(points, points[1:])):
            for station in self._kerbs.near(bounds([a, b])):
                point, share = self._at[station], nearest_share(self._at[station], a, b)
                distance = distance_to_segment(point, a, b)
                is_end = (number, share) in ((0, 0), (len(points) - 2, 1))
                if station not in hop and not is_end and distance < passed.get(station, (_KERB_METRES,))[0]:
                    passed[station] = distance, number, share
        return [hop[0], *sorted(passed, key=lambda station: passed[station][1:]), hop[1]] if passed else None

    def _local_path(
        self, hop: Hop, lines: set[str], ring: bool, course: Callable[[], Sequence[Point] | None]
    ) -> list[str] | None:
        direct = math.dist(self._at[hop[0]], self._at[hop[1]])
        if not self._search(hop, None, _LONGEST_DETOUR * direct):
            return None
        points = course()
        for allowed in self._candidates(hop, lines):
            if points:
                path = self._search(hop, allowed, 1.2 * path_length(points) + self._beside, points)
            elif path := self._search(hop, allowed, _LONGEST_DETOUR * direct):
                # The more stations lie along the way, the more it may wind and still be the same track.
                skipped = len(path) - 2
                if allowed is lines and not ring:
                    most = min(1.3 + 0.15 * skipped, 2.2)
                else:
                    most = min(1 + 0.1 * skipped, 1.6) if allowed else min(1 + 0.03 * skipped, 1.3)
                if path_length([self._at[station] for station in path]) > most * direct:
                    path = None
            if path:
                return path
        return None

    def _candidates(self, hop: Hop, lines: set[str]) -> Iterator[set[str] | None]:
        """Yield whose track to try: the hop's own lines, then each line that calls at both ends, then any."""
        yield lines
        at_start, at_end = (set().union(*self._lines[end].values()) for end in hop)
        yield from ({line} for line in sorted((at_start & at_end) - lines))
        yield None

    def _search(
        self, hop: Hop, allowed: set[str] | None, longest: float, course: Sequence[Point] = ()
    ) -> list[str] | None:
        start, end = hop
        came_from: dict[str, str] = {}
        queue = [(0.0, 0.0, start, start)]
        while queue:
            _, length, station, before = heapq.heappop(queue)
            if station in came_from:
                continue
            came_from[station] = before
            if station == end:
                path = [end]
                while path[-1] != start:
                    path.append(came_from[path[-1]])
                return path[::-1]
            if course and station != start and not self._lies_beside(station, course):
                continue
            for other, lines in self._lines.get(station, {}).items():
                if other not in came_from and (allowed is None or not allowed.isdisjoint(lines)):
                    so_far = length + math.dist(self._at[station], self._at[other])
                    if (estimate := so_far + math.dist(self._at[other], self._at[end])) <= longest:
                        heapq.heappush(queue, (estimate, so_far, other, station))
        return None

    def _lies_beside(self, station: str, course: Sequence[Point]) -> bool:
        return any(distance_to_segment(self._at[station], a, b) <= self._beside for a, b in zip(course, course[1:]))
