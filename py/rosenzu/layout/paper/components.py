"""What a map in several pieces needs beyond the paper: each piece stays beside its neighbours and inside its ring."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...geometry import Point, bounds, overlapping_boxes
from ...model.groups import Groups
from .axes import Heading, X, Y, opposite
from .thin import Positions, Skeleton, Vertex

CURVE_NEIGHBOURS = 6
Face = list[Vertex]


class Components:
    """The connected pieces of a skeleton, and the faces that one piece may lie in."""

    def __init__(self, skeleton: Skeleton) -> None:
        self._skeleton = skeleton
        self._groups = Groups[Vertex]()
        for segment in skeleton.segments:
            self._groups.unite(segment.low, segment.high)
        self._leaders = [vertex for vertex in skeleton.ports if self._groups.find(vertex) == vertex]
        self._faces = list(_inner_faces(skeleton)) if len(self._leaders) > 1 else []
        self._enclosures_in_input = self._enclosures({vertex: vertex for vertex in skeleton.ports})

    def ties(self) -> list[tuple[Vertex, Vertex]]:
        """Return pairs of nearby vertices that join the pieces into one tree. A tree of ties costs no length."""
        if len(self._leaders) < 2:
            return []
        order = _along_z_curve(list(self._skeleton.ports))
        pairs = [pair for gap in range(1, CURVE_NEIGHBOURS + 1) for pair in zip(order, order[gap:])]
        tied, piece = Groups[Vertex](), self._groups.find
        return [(a, b) for a, b in sorted(pairs, key=lambda pair: math.dist(*pair)) if tied.unite(piece(a), piece(b))]

    def strays(self, positions: Positions) -> list[tuple[Vertex, Face]]:
        """Return a vertex of each piece that has entered or left a face, with that face."""
        changed = self._enclosures(positions) ^ self._enclosures_in_input
        return [(vertex, self._faces[face]) for vertex, face in sorted(changed)]

    def _enclosures(self, positions: Positions) -> set[tuple[Vertex, int]]:
        outlines = [[positions[vertex] for vertex in face] for face in self._faces]
        boxes = [*map(bounds, outlines), *(bounds([positions[leader]]) for leader in self._leaders)]
        found = set()
        for face, other in overlapping_boxes(boxes):
            if face < len(outlines) <= other:
                leader = self._leaders[other - len(outlines)]
                if self._groups.find(self._faces[face][0]) != leader and _inside(positions[leader], outlines[face]):
                    found.add((leader, face))
        return found


def _inner_faces(skeleton: Skeleton) -> Iterator[Face]:
    """Walk round each face, always taking the rightmost way on. An inner face turns right four times more than left."""
    walked: set[tuple[Vertex, Heading]] = set()
    for vertex, way in [(vertex, way) for vertex, ports in skeleton.ports.items() for way in ports]:
        face, turns = [], 0
        while (vertex, way) not in walked:
            walked.add((vertex, way))
            face.append(vertex)
            vertex = skeleton.ports[vertex][way].other_end(vertex)
            right = -way[Y], way[X]
            choices = (right, 1), (way, 0), (opposite(right), -1), (opposite(way), -2)
            way, turn = next(choice for choice in choices if choice[0] in skeleton.ports[vertex])
            turns += turn
        if turns > 0:
            yield face


def _inside(point: Point, outline: list[Point]) -> bool:
    x, y = point
    sides = zip(outline, [*outline[1:], outline[0]])
    return sum(a[X] < x and (a[Y] <= y) != (b[Y] <= y) for a, b in sides) % 2 == 1


def _along_z_curve(points: list[Point]) -> list[Point]:
    """Sort points so that neighbours in the list are mostly neighbours in the plane."""
    left, top, right, bottom = bounds(points)
    size = max(right - left, bottom - top)

    def spread(offset: float) -> int:
        return int(f"{int(offset / size * 0xFFFFF):b}", 4)  # binary digits read in base 4 leave every other bit free

    return sorted(points, key=lambda point: 2 * spread(point[X] - left) + spread(point[Y] - top))
