"""Brings a drawing into general position: afterwards tracks meet only at shared vertices or in plain crossings."""

from __future__ import annotations

import cmath
import math
import random
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ...geometry import (
    Point,
    Segment,
    SpatialIndex,
    between,
    bounds,
    distance_to_segment,
    nearby_segments,
    overlapping_boxes,
)
from ...geometry.tolerances import TOUCH
from ...model.groups import Groups
from ..budget import Budget
from .contacts import cyclic_order, meeting
from .graph import Graph

# One touch is worse than any number of crossings that removing it may cost.
_TOUCH_COST = 1000
_NUDGE = 0.04


def untangle(graph: Graph, budget: Budget) -> None:
    """Part vertices at one spot and tracks that touch, with as few crossings as a local search finds."""
    tangle = _Tangle(graph, budget)
    tangle.part_vertices()
    tangle.open_loops()
    tangle.part_tracks()
    tangle.unweave()
    tangle.shake()


def _shifted(point: Point, offset: complex) -> Point:
    return point[0] + offset.real, point[1] + offset.imag


class _Tangle:
    def __init__(self, graph: Graph, budget: Budget) -> None:
        self.graph, self.budget = graph, budget
        self.incident = graph.incident()
        self.lone = [vertex for vertex, ports in enumerate(self.incident) if not ports]
        self.random = random.Random(0)
        self.index = SpatialIndex[int](2.0)
        for number in range(len(graph.tracks) + len(self.lone)):
            self.index.add(bounds(self.path(number)), number)

    def path(self, number: int) -> list[Point]:
        """Return a track's path. Numbers past the tracks are lone vertices, as segments of no length."""
        tracks = self.graph.tracks
        if number < len(tracks):
            return self.graph.path(tracks[number])
        return [self.graph.points[self.lone[number - len(tracks)]]] * 2

    def cost(self, number: int, path: Sequence[Point]) -> int:
        """Count what a track would meet if it took this path."""
        self.budget.check()
        own = list(zip(path, path[1:]))
        left, top, right, bottom = bounds(path, TOUCH)
        others: list[Segment] = []
        foreign: set[Point] = set()
        for other in self.index.near((left, top, right, bottom)):
            if other != number:
                points = self.path(other)
                foreign.update(points[1:-1])
                others += (
                    (a, b)
                    for a, b in zip(points, points[1:])
                    if (a[0] >= left or b[0] >= left)
                    and (a[0] <= right or b[0] <= right)
                    and (a[1] >= top or b[1] >= top)
                    and (a[1] <= bottom or b[1] <= bottom)
                )
        total = _TOUCH_COST * len(foreign.intersection(path))
        for position, segment in self.budget.watched(enumerate(own), 16):
            for other_segment in (*others, *own[:position]):
                touch, cross = meeting(segment, other_segment, TOUCH)
                total += _TOUCH_COST * touch + cross
        return total

    def reroute(self, number: int, via: list[Point]) -> None:
        self.graph.tracks[number].via = via
        self.index.add(bounds(self.path(number)), number)

    def part_vertices(self) -> None:
        """Move vertices that share a spot a little way apart, each towards its own neighbours."""
        graph = self.graph
        for attempt in range(1, 20):
            pairs = list(self.budget.watched(overlapping_boxes([bounds([point], TOUCH) for point in graph.points])))
            if not pairs:
                return
            groups = Groups[int]()
            for pair in self.budget.watched(pairs):
                groups.unite(*pair)
            crowds: dict[int, list[int]] = defaultdict(list)
            for vertex in sorted({vertex for pair in self.budget.watched(pairs) for vertex in pair}):
                crowds[groups.find(vertex)].append(vertex)
            for crowd in crowds.values():
                self._part_crowd(crowd, _NUDGE * attempt * math.sqrt(len(crowd)))

    def _part_crowd(self, crowd: list[int], radius: float) -> None:
        home = self.graph.points[crowd[0]]
        if len(crowd) > 3:  # in depth-first order round a circle, no tree or ring crosses itself
            for rank, vertex in enumerate(self._depth_first(crowd)):
                self._move(vertex, _shifted(home, cmath.rect(radius, math.tau * rank / len(crowd))))
        for _ in range(3):
            for vertex in crowd:
                if math.dist(self.graph.points[vertex], home) < radius / 5 or self._cost_at(vertex):
                    self._place_near(vertex, home, radius)

    def _depth_first(self, crowd: list[int]) -> dict[int, None]:
        members, order, waiting = set(crowd), dict[int, None](), crowd[::-1]
        while waiting:
            if (vertex := waiting.pop()) not in order:
                order[vertex] = None
                tracks = (self.graph.tracks[number] for number, _ in self.incident[vertex])
                ends = {end for track in tracks for end in (track.start, track.end)}
                waiting += sorted(ends & members, reverse=True)  # the input lists a line's stations in order
        return order

    def _cost_at(self, vertex: int) -> int:
        return sum(self.cost(number, self.path(number)) for number, _ in self.incident[vertex])

    def _move(self, vertex: int, point: Point) -> None:
        self.graph.points[vertex] = point
        own = [number for number, _ in self.incident[vertex]]
        for number in own or [len(self.graph.tracks) + bisect_left(self.lone, vertex)]:
            self.index.add(bounds(self.path(number)), number)

    def _place_near(self, vertex: int, home: Point, radius: float) -> None:
        graph = self.graph
        pull = sum(complex(*graph.leaving(*port)[1]) - complex(*home) for port in self.incident[vertex])
        first = cmath.phase(pull) + self.random.uniform(-0.2, 0.2) if abs(pull) > radius else self.random.uniform(0, 7)
        options = (
            [(self._cost_at(vertex), math.inf, graph.points[vertex])]
            if math.dist(graph.points[vertex], home) > radius / 5
            else []
        )
        for rank, step in enumerate((0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6)):
            reach = radius * self.random.uniform(0.3, 1.0)
            graph.points[vertex] = _shifted(home, cmath.rect(reach, first + step * math.pi / 6))
            options.append((self._cost_at(vertex), rank, graph.points[vertex]))
            if not options[-1][0]:
                break
        self._move(vertex, min(options)[2])

    def open_loops(self) -> None:
        """Give each track from a vertex to itself an inside, if it has none."""
        for number, track in enumerate(self.graph.tracks):
            if track.start == track.end and len(track.via) < 2:
                home = self.graph.points[track.start]
                options = (
                    [_shifted(home, cmath.rect(size, angle / 4 + side)) for side in (0.0, 0.2)]
                    for size in (0.3, _NUDGE)
                    for angle in range(25)
                )
                self.reroute(number, min(options, key=lambda via: self.cost(number, [home, *via, home])))

    def _meetings(self) -> tuple[list[int], Counter[int]]:
        """Return the tracks that must give way because they touch something, and each track's crossings."""
        graph = self.graph
        owners, segments = [], []
        users: dict[Point, int] = defaultdict(int, dict.fromkeys(graph.points, 1))
        for number in range(len(graph.tracks) + len(self.lone)):
            path = self.path(number)
            for point in path[1:-1]:
                users[point] += 1
            for segment in zip(path, path[1:]):
                owners.append(number)
                segments.append(segment)
        touching = {n for n, track in enumerate(graph.tracks) if any(users[point] > 1 for point in track.via)}
        crossings = Counter[int]()
        for i, j in self.budget.watched(nearby_segments(segments, TOUCH)):
            touch, cross = meeting(segments[i], segments[j], TOUCH)
            if touch:
                # The one that gives way is the one that runs over the other's end.
                over = any(p not in segments[i] and distance_to_segment(p, *segments[i]) < TOUCH for p in segments[j])
                touching.add(owners[i] if over else owners[j])
            elif cross:
                crossings.update((owners[i], owners[j]))
        return sorted(number for number in touching if number < len(graph.tracks)), crossings

    def part_tracks(self) -> None:
        """Bow each track that touches something. Short ones go first, so that longer ones arch over them."""
        originals: dict[int, list[Point]] = {}
        for attempt in range(40):
            touching, self.crossings = self._meetings()
            if not touching:
                break
            for number in sorted(touching, key=lambda n: math.dist(self.path(n)[0], self.path(n)[-1])):
                if self.cost(number, self.path(number)) >= _TOUCH_COST:
                    self._bow(number, originals.setdefault(number, self.path(number)), 1.0 + attempt)
        # The side a track took first may have been the wrong one for those that came after.
        for _ in range(12 if len(originals) < 100 else 1):
            crossed = [number for number in originals if self.crossings[number]]
            self.random.shuffle(crossed)
            for number in crossed:
                self._bow(number, originals[number], 1.0)
            if crossed:
                self.crossings = self._meetings()[1]

    def _bow(self, number: int, original: list[Point], boldness: float) -> None:
        options = [*self._detours(original, boldness), self.path(number)]
        costs = [self.cost(number, path) for path in options]
        self.reroute(number, options[costs.index(min(costs))][1:-1])

    def _detours(self, path: list[Point], boldness: float) -> Iterator[list[Point]]:
        """Yield paths that run beside this one."""
        points = [complex(*point) for point in path]
        length = abs(points[-1] - points[0])
        sides = self.random.sample((1j, -1j), 2)
        for scale in (1.0, 0.4, 2.0, 0.15, 4.0):
            for side in sides:
                # A slope that grows with the length lets arches over nested stretches nest too.
                slope = 0.3 * length / (length + 6) * scale * self.random.uniform(1, 1 + 0.02 * boldness**2)
                if len(path) == 2:
                    offset = side * (points[1] - points[0]) * max(slope / 2, 3 * TOUCH * boldness / (length or 1))
                    yield [path[0], _shifted(between(path[0], path[1], 0.5), offset), path[1]]
                    continue
                reach = _NUDGE * scale * self.random.uniform(1, 1 + 0.2 * boldness)
                via = []
                for before, point, after in zip(points, points[1:], points[2:]):
                    along = _unit(point - before) + _unit(after - point)
                    across = side * _unit(along) if abs(along) > 0.01 else side * _unit(point - before)
                    via.append(_shifted((point.real, point.imag), reach * across))
                yield [path[0], *via, path[-1]]
        if len(path) > 2 and boldness > 1:  # it doubles back on itself, or no path beside it is free
            if length:
                yield from self._detours([path[0], path[-1]], boldness)
            else:
                yield [path[0], *(_shifted(path[0], cmath.rect(0.1, self.random.uniform(0, 7))) for _ in "ab"), path[0]]

    def unweave(self) -> None:
        """Bow a straight track that weaves through others, as an express hop does, where that keeps every order."""
        graph = self.graph
        for number, count in sorted(self.crossings.items()):
            track = graph.tracks[number]
            if count < 2 or track.via or track.kept:
                continue
            start, end = graph.path(track)
            orders, least, best = self._orders(number), self.cost(number, [start, end]), track.via
            across = 1j * (complex(*end) - complex(*start))
            for height in (0.03, -0.03, 0.08, -0.08, 0.16, -0.16):
                track.via = [_shifted(between(start, end, share), height * across) for share in (0.2, 0.8)]
                if self._orders(number) == orders and (cost := self.cost(number, graph.path(track))) < least - 1:
                    least, best = cost, track.via
            self.reroute(number, best)

    def _orders(self, number: int) -> list[list[int]]:
        graph, track = self.graph, self.graph.tracks[number]
        return [
            cyclic_order(graph.points[vertex], [graph.leaving(*port)[1] for port in self.incident[vertex]])
            for vertex in (track.start, track.end)
        ]

    def shake(self) -> None:
        """Move every vertex by far less than any gap, so that no three tracks cross at one point."""
        if self.crossings:
            reach = TOUCH / 8
            self.graph.points[:] = [
                _shifted(point, cmath.rect(reach, self.random.uniform(0, 7))) for point in self.graph.points
            ]


def _unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 0j
