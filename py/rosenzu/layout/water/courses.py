"""Gives each body of water a course on the map that crosses the same track, in the same order, as in the source.

A layout keeps the order of the tracks, so such a course exists, and it leaves every station on its own bank.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ...geometry import Point, between, distance_to_segment, path_length, side, simplified, without_repeats
from ...geometry.octagons import Octagon, along, around, corners_of, first_hit, grown
from ...model.groups import parts_of
from ...model.hops import typical_hop
from ...model.network import Network, Note, Water
from ...model.shores import Bridge, crossings_of, encloses, passes, signed_area
from ..directions import nearest_style
from ..fit.terms import em_of
from .search import FENCE, find_course
from .terrain import RIVER_WIDTH, WALL, Cell, Terrain
from .warp import Warp

_STRAYING = 0.035  # what an em of water costs more, for each em from where geography would have it
_END_PULL, _FREE_END_PULL = 0.6, 6.0  # the same, of an end; and where no bridge keeps the water from a short cut
_NARROWEST = 1.0  # ems; where there is less room, the river is drawn with narrows
_NARROWS = 0.25  # ems, the least that an edit may leave of a river before it takes a new course
_JOINED = 0.15  # hops: a river that ends so near other water flows into it
_MOST_FENCES = 3


def with_scenery(source: Network, result: Network) -> Network:
    """Return the map with the water and the notes of `source`, which is in the plane and has the same edges.

    Water for which no course is found is left out.
    """
    if not result.edges or not source.edges:
        return result
    em, warp = em_of(result), Warp(source, result)
    notes = source.notes or result.notes
    plain = replace(result, water=(), notes=tuple(Note(note.text, note.at and warp(note.at)) for note in notes))
    if not source.water:
        return plain
    in_ems = plain.transformed(lambda point: (point[0] / em, point[1] / em))
    laying = _Laying(source, replace(in_ems, fit=in_ems.fit and replace(in_ems.fit, em=1.0)), em)
    reach = _JOINED * typical_hop(source)

    def turn(water: Water) -> tuple[bool, bool, float]:
        """Water comes after that which it flows into."""
        ends = (
            _lies_on(water.points[end], other, reach) for end in (0, -1) for other in source.water if other != water
        )
        return water.kind == "river", any(ends), -path_length(water.points)

    for water in sorted(source.water, key=turn):
        laying.add(water)
    decimals = 4 - math.floor(math.log10(em))
    laid = {id(body): water for body, water in laying.laid}
    bodies = [laid[id(body)] for body in source.water if id(body) in laid]
    scaled = (
        replace(w, points=tuple((round(x * em, decimals), round(y * em, decimals)) for x, y in w.points))
        for w in bodies
    )
    return replace(plain, water=tuple(scaled))


class _Laying:
    def __init__(self, source: Network, result: Network, em: float) -> None:
        self._source, self._result, self._em = source, result, em
        self._terrain, self._warp = Terrain(result), Warp(source, result)
        self._turn = 1 if nearest_style(result) == "octilinear" else 2
        self.laid: list[tuple[Water, Water]] = []  # each body in the source, and on the map
        self._walled = 0

    def add(self, water: Water) -> None:
        bridges = crossings_of(water.points, self._source)
        closed = water.points[0] == water.points[-1]
        course = self._as_it_is(water, bridges)
        if not course and closed and len({bridge.edge for bridge in bridges}) < 2:
            course = self._small_ring(water)
        elif not course:
            course = self._searched(water, bridges, closed)
        if course:
            width = min(water.width or RIVER_WIDTH, self._terrain.room_for(course))
            width = max(_NARROWEST, math.floor(20 * width + 1e-6) / 20) * (water.kind == "river")
            self.laid.append((water, replace(water, points=tuple(course), width=width)))

    def _as_it_is(self, water: Water, bridges: list[Bridge]) -> list[Point] | None:
        """Return the course that the water has, if an edit has not disturbed it."""
        course = [(x / self._em, y / self._em) for x, y in water.points]
        unmoved = sum(
            math.dist((n.x / self._em, n.y / self._em), m.point) < 0.01
            for n, m in zip(self._source.nodes, self._result.nodes)
        )
        if 2 * unmoved < len(self._source.nodes) or crossings_of(course, self._result) != bridges:
            return None
        headings = (
            cmath.phase(complex(*b) - complex(*a)) * 4 / math.pi / self._turn for a, b in zip(course, course[1:])
        )
        in_style = all(abs(heading - round(heading)) < 0.02 for heading in headings)
        return course if in_style and self._terrain.room_for(course) >= _NARROWS else None

    @cached_property
    def _fences(self) -> list[tuple[str, str]]:
        """Pairs of nodes in parts that no track connects. Water passes between each pair as it does in the source."""
        source = self._source
        main, *others = parts_of(source.node, ((edge.source, edge.target) for edge in source.edges))
        fences = []
        for part in others[:_MOST_FENCES]:
            pairs = ((a, b) for a in part[:: len(part) // 20 + 1] for b in main)
            fences.append(min(pairs, key=lambda pair: math.dist(*(self._result.node[id].point for id in pair))))
            self._terrain.add_track(FENCE + 1 - len(fences), [self._result.node[id].point for id in fences[-1]], 0.0)
        return fences

    def _searched(self, water: Water, bridges: list[Bridge], closed: bool) -> list[Point] | None:
        terrain, source, points = self._terrain, self._source, water.points
        terrain.paint()
        for _, laid in self.laid[self._walled :]:
            terrain.add_track(WALL, laid.points, RIVER_WIDTH + 0.5)
        self._walled = len(self.laid)
        guide = simplified(list(map(self._warp, simplified(points, 0.1 * typical_hop(source)))), 0.5)
        odd = 0
        for number, fence in enumerate(self._fences):
            ends = source.node[fence[0]].point, source.node[fence[1]].point
            odd |= sum(passes(piece, ends) is not None for piece in zip(points, points[1:])) % 2 << number
        if closed:
            starts = goals = self._beside(bridges[0], before=True)
        else:
            starts, goals = (self._ends(points[end], guide[end], bridges[end:][:1], before=not end) for end in (0, -1))

        def straying(point: Point) -> float:
            pull = _STRAYING * (1 if water.kind == "river" else 3 if bridges and not closed else 6)
            return pull * min(distance_to_segment(point, a, b) for a, b in zip(guide, guide[1:]))

        course = starts and goals and find_course(terrain, bridges, odd, starts, goals, straying, self._turn)
        if course and not bridges and _has_on_right(course, self._result) != _has_on_right(points, source):
            course.reverse()
        return course or None

    def _ends(self, end: Point, guide: Point, bridge: list[Bridge], *, before: bool) -> dict[Cell, float]:
        """Return where water may end: in the water that it flows into, off the sheet, or else just past its bridge."""
        terrain, source = self._terrain, self._source
        reach = _JOINED * typical_hop(source)
        for body, laid in self.laid:
            if _lies_on(end, body, reach):
                pieces = [
                    (a, b, int(2 * math.dist(a, b) / terrain.step) + 1) for a, b in zip(laid.points, laid.points[1:])
                ]
                cells = [terrain.cell(between(a, b, step / count)) for a, b, count in pieces for step in range(count)]
                break
        else:
            left, top, right, bottom = source.bounds()
            rays = (
                complex(*end) + cmath.rect(2 * (right - left + bottom - top), turn * math.tau / 16)
                for turn in range(16)
            )
            if all(crossings_of([end, (far.real, far.imag)], source) for far in rays):
                return self._beside(bridge[0], before=before) if bridge else {}
            cells = terrain.border()
        distances = {cell: math.dist(terrain.point(cell), guide) for cell in cells}
        nearest = min(distances.values())
        return {
            cell: (_END_PULL if bridge else _FREE_END_PULL) * (distance - nearest)
            for cell, distance in distances.items()
        }

    def _beside(self, bridge: Bridge, *, before: bool) -> dict[Cell, float]:
        """Return a point from which water can reach a bridge and cross nothing else."""
        terrain, path = self._terrain, self._result.path(self._result.edges[bridge.edge])
        start, end = (complex(*point) for point in max(zip(path, path[1:]), key=lambda pair: math.dist(*pair)))
        outwards = (end - start) / abs(end - start) * (1j if bridge.rightwards != before else -1j)
        for distance in (2.5, 1.5, 0.8):
            for share in (0.5, 0.25, 0.75):
                near, far = (start + (end - start) * share + outwards * length for length in (0.01, distance))
                cell = terrain.cell((far.real, far.imag))
                if not crossings_of([(near.real, near.imag), terrain.point(cell)], self._result):
                    return {cell: 0.0}
        return {}

    def _small_ring(self, water: Water) -> list[Point] | None:
        """Return a lake as an octagon that is clear of the track, or an island as one round its stations."""
        result, clockwise = self._result, signed_area(water.points) > 0
        inside = [complex(*result.node[n.id].point) for n in self._source.nodes if encloses(water.points, n.point)]
        shape: Octagon | None
        if inside:
            shape = around(inside, 5.0) if len(inside) == len(self._source.nodes) else None
        else:
            outline = [complex(*self._warp(point)) for point in water.points[:: len(water.points) // 40 + 1]]
            middle = sum(outline) / len(outline)
            pieces = (pair for edge in result.edges for path in [result.path(edge)] for pair in zip(path, path[1:]))
            obstacles = [shape for a, b in pieces for shape in along([complex(*a)], [complex(*b)], 0.9)]
            obstacles += [grown(shape, 0.4) for shape in self._terrain.markers]
            shifts = [0j, *(cmath.rect(distance, turn * math.tau / 8) for distance in (1.5, 3, 5) for turn in range(8))]
            sizes = (
                [middle + (point - middle) * size for point in outline] for size in (1, 0.8, 0.6, 0.45, 0.3, 0.15, 0)
            )
            tries = (around([point + shift for point in points], 0.5) for points in sizes for shift in shifts)
            shape = next((shape for shape in tries if not first_hit(shape, obstacles)), None)
        if not shape:
            return None
        ring = without_repeats([(point.real, point.imag) for point in corners_of(shape)], 1e-6)
        return [*ring, ring[0]][:: 1 if clockwise else -1]


def _lies_on(point: Point, water: Water, reach: float) -> bool:
    return any(distance_to_segment(point, a, b) < reach for a, b in zip(water.points, water.points[1:]))


def _has_on_right(course: Sequence[Point], network: Network) -> bool:
    """Tell which side a network is on, of a course that does not cross it."""
    pieces = list(zip(course, course[1:]))
    tries = (
        (distance_to_segment(n.point, *piece), -abs(side(*piece, n.point)) / math.dist(*piece), side(*piece, n.point))
        for n in network.nodes[:: len(network.nodes) // 30 + 1]
        for piece in pieces
        if piece[0] != piece[1]
    )
    return min(tries)[2] > 0
