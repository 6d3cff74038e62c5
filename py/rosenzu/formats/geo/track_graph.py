"""One line's track as a graph of points, on which to find which station follows which."""

from __future__ import annotations

import math
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...geometry import Point, Segment, SpatialIndex, bearing, between, bounds, nearest_share, turn
from ...model.groups import Groups
from ..places import group_nearby

_MOST_CELLS = 20_000
_SHARPEST_SWITCH = 60.0  # degrees; a train cannot turn from one branch of a fork into the other


class Approach(NamedTuple):
    distance: float
    foot: Point
    segment: Segment


def _is_tip(point: Point, neighbours: list[Point]) -> bool:
    """Tell where two tracks side by side end together."""
    first, *others = (bearing(point, other) for other in neighbours)
    return all(abs(turn(first, other)) < _SHARPEST_SWITCH for other in others)


class TrackGraph:
    """Track that may be drawn in pieces, with small gaps, doubled, or once for each direction."""

    def __init__(self, paths: Sequence[Sequence[Point]], reach: float) -> None:
        self._next: dict[Point, dict[Point, None]] = defaultdict(dict)
        self._bridges: set[Segment] = set()
        self._cuts: dict[Segment, set[Point]] = defaultdict(set)
        self._look_ahead = reach / 10
        # Copies of one track differ by rounding, which would leave tiny loops with sharp turns.
        points = list(dict.fromkeys(point for path in paths for point in path))
        firsts = group_nearby((((), point) for point in points), reach / 100)
        welded = {point: points[first] for point, first in zip(points, firsts)}
        pairs = ((welded[a], welded[b]) for path in paths for a, b in zip(path, path[1:]))
        segments = {(a, b) if a < b else (b, a): None for a, b in pairs if a != b}
        self._reach = reach
        cell = max(1.5 * reach, sum(math.dist(*segment) for segment in segments) / _MOST_CELLS)
        self._index = SpatialIndex[Segment](cell)
        for a, b in segments:
            self._join(a, b)
            steps = int(math.dist(a, b) / cell) + 1  # piece by piece, or a long diagonal would fill its whole box
            for step in range(steps):
                self._index.add(bounds([between(a, b, share / steps) for share in (step, step + 1)]), (a, b))
        self._box = bounds(self._next, reach)
        self.ends = [point for point, others in self._next.items() if len(others) == 1]

    def _join(self, a: Point, b: Point) -> None:
        self._next[a][b] = self._next[b][a] = None

    def approaches(self, point: Point) -> list[Approach]:
        """Return the nearest point of each track that passes within reach, nearest first."""
        left, top, right, bottom = self._box
        if not (left <= point[0] <= right and top <= point[1] <= bottom):
            return []
        feet = {}
        for a, b in self._index.near(bounds([point], self._reach)):
            share = nearest_share(point, a, b)
            feet[a, b] = b if share == 1 else between(a, b, share)
        found = []
        for segment, foot in feet.items():
            # A corner counts only where no track leads from it to somewhere nearer.
            onward = (feet.get((foot, p) if foot < p else (p, foot), foot) for p in self._next.get(foot, ()))
            if math.dist(point, foot) <= self._reach and all(other == foot for other in onward):
                found.append(Approach(math.dist(point, foot), foot, segment))
        return sorted(found)

    def cut(self, point: Point, segment: Segment) -> None:
        self._cuts[segment].add(point)

    def close_gaps(self, gap: float) -> int:
        """Bridge each loose end to track within `gap`, or within reach if nothing else links them. Count the latter."""
        parts: Groups[Point] = Groups()
        for point, others in self._next.items():
            for other in others:
                parts.unite(point, other)
        wide = 0
        tips = [point for point, others in self._next.items() if len(others) > 1 and _is_tip(point, list(others))]
        offers = sorted((approach, end) for end in self.ends + tips for approach in self.approaches(end))
        bridged = set(tips)
        for (distance, foot, segment), end in offers:
            apart = parts.find(end) != parts.find(segment[0])
            if end not in segment and (apart or (distance <= gap and end not in bridged)):
                parts.unite(end, segment[0])
                bridged.add(end)
                wide += distance > gap
                self.cut(foot, segment)
                if foot != end:
                    self._bridges |= {(end, foot), (foot, end)}
        return wide

    def apply_cuts(self) -> None:
        """Make the cuts and bridges part of the graph. After this, `approaches` is out of date."""
        for (a, b), cuts in self._cuts.items():
            del self._next[a][b], self._next[b][a]
            chain = [a, *sorted(cuts - {a, b}, key=lambda point: math.dist(a, point)), b]
            for start, end in zip(chain, chain[1:]):
                self._join(start, end)
        for end, foot in sorted(self._bridges):
            self._join(end, foot)

    def hops(self, stations: Mapping[Point, str], *, any_turn: bool) -> Iterator[tuple[str, str, list[Point]]]:
        """Yield each two stations that follow each other, with the way between. They must stand at cuts."""
        for start, station in stations.items():
            before: dict[Segment, Segment | None] = {(start, point): None for point in self._next[start]}
            queue = deque(before)
            while queue:
                step = queue.popleft()
                if step[1] not in stations:
                    points = self._next[step[1]].keys() - {step[0]} if any_turn else self._onward(*step)
                    onward = [(step[1], point) for point in sorted(points) if (step[1], point) not in before]
                    before |= dict.fromkeys(onward, step)
                    queue += onward
                elif stations[step[1]] != station:
                    way, back = [step[1]], before[step]
                    while back:
                        way.append(back[1])
                        back = before[back]
                    yield station, stations[step[1]], [start, *way[::-1]]

    def _onward(self, came_from: Point, point: Point) -> list[Point]:
        """Return where a train can go next: anywhere gentle, and each arm's straightest way through."""
        others = [other for other in self._next[point] if other != came_from]
        if len(others) < 2:
            return others
        heading = {arm: self._heading(point, arm) for arm in self._next[point]}

        def bend(one: Point, other: Point) -> float:
            return 180 - abs(turn(heading[one], heading[other]))

        def straightest(arm: Point) -> Point:
            return min((other for other in heading if other != arm), key=lambda other: bend(arm, other))

        return [
            other
            for other in others
            if bend(came_from, other) <= _SHARPEST_SWITCH
            or straightest(came_from) == other
            or straightest(other) == came_from
        ]

    def _heading(self, point: Point, arm: Point) -> float:
        """Return the direction of an arm over its first stretch. A bridge has no direction of its own."""
        origin = arm if (point, arm) in self._bridges else point
        before, at = point, arm
        for _ in range(200):
            onward = [other for other in self._next[at] if other != before and (at, other) not in self._bridges]
            if math.dist(origin, at) >= self._look_ahead or not onward:
                break
            heading = bearing(before, at)
            before, at = at, min((abs(turn(heading, bearing(at, other))), other) for other in onward)[1]
        return bearing(point if at == origin else origin, at)
