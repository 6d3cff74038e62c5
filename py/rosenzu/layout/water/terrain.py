"""A grid over a finished map, with what it costs water to pass each of its points. Lengths are in ems."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...geometry import Box, Point, Segment, between, bounds, distance_to_segment
from ...geometry.octagons import Octagon, around, at_point, box_of, separation
from ...lettering.composition import compose
from ...model.network import Network
from ...model.shores import Bridge, passes

Cell = tuple[int, int]

RIVER_WIDTH = 1.3
_STEP, _MOST_CELLS = 0.5, 160_000
_OFF_GRID = 0.0137, 0.0071  # so that no track runs through a grid point
_PLAIN_MARKER, _LANE = 0.45, 0.4
# For each em of water: under a name, beside a track, under a panel, and for each em that it comes too near a marker.
_NAME_COST, _TRACK_COST, _PANEL_COST, _MARKER_COST = 2.5, 3.0, 40.0, 300.0
_DRY = 0.15  # between water and a marker
WALL = -1  # in place of an edge's number, for water that is already laid


class Terrain:
    def __init__(self, network: Network) -> None:
        """The network is in ems."""
        self.network = network
        self.markers = [around([complex(*node.point)], _PLAIN_MARKER) for node in network.stations]
        self._labels: list[tuple[Octagon, float]] = []
        left, top, right, bottom = network.bounds()
        self.frame: Box = network.fit.frame if network.fit else (left - 8, top - 6, right + 8, bottom + 6)
        if network.fit:
            picture = compose(network)
            self.markers = [picture.in_ems(marker.shape) for marker in picture.markers.values()]
            self._labels = [
                (picture.in_ems(label.chosen.shape), _NAME_COST) for label in picture.labels if label.chosen
            ]
            self._labels += [(picture.in_ems(panel.shape), _PANEL_COST) for panel in picture.panels]
        left, top, right, bottom = self.frame
        self.step = max(_STEP, math.sqrt((right - left) * (bottom - top) / _MOST_CELLS))
        self._origin = left - self.step - _OFF_GRID[0], top - self.step - _OFF_GRID[1]
        self.last: Cell = math.ceil((right - left) / self.step) + 2, math.ceil((bottom - top) / self.step) + 2
        self.costs: dict[Cell, float] = defaultdict(float)
        self.near_track: dict[Cell, list[tuple[int, Segment]]] = defaultdict(list)
        self._is_painted = False

    def point(self, cell: Cell) -> Point:
        return self._origin[0] + cell[0] * self.step, self._origin[1] + cell[1] * self.step

    def cell(self, point: Point) -> Cell:
        x, y = (round((point[axis] - self._origin[axis]) / self.step) for axis in (0, 1))
        return min(max(x, 0), self.last[0]), min(max(y, 0), self.last[1])

    def _cells(self, box: Box, margin: float) -> Iterator[Cell]:
        (left, top), (right, bottom) = (
            self.cell((box[0] - margin, box[1] - margin)),
            self.cell((box[2] + margin, box[3] + margin)),
        )
        return ((x, y) for x in range(left, right + 1) for y in range(top, bottom + 1))

    def border(self) -> list[Cell]:
        columns, rows = self.last
        return [(x, y) for x in range(columns + 1) for y in ((0, rows) if 0 < x < columns else range(rows + 1))]

    def paint(self) -> None:
        """Work the costs out, which water that needs no new course is spared."""
        if self._is_painted:
            return
        self._is_painted, half = True, RIVER_WIDTH / 2
        for shape, cost in self._labels:
            for cell in self._cells(box_of(shape), 0.6 * half):
                self.costs[cell] += cost
        for shape in self.markers:
            for cell in self._cells(box_of(shape), half + _DRY):
                gap = separation(shape, at_point(complex(*self.point(cell)))) - _DRY
                self.costs[cell] += _MARKER_COST * max(0.0, half - gap) ** 2 / half
        for index, edge in enumerate(self.network.edges):
            self.add_track(index, self.network.path(edge), half + _LANE * len(edge.lines) / 2)

    def add_track(self, index: int, path: Sequence[Point], reach: float) -> None:
        beside = set()
        for segment in zip(path, path[1:]):
            pieces, cells = int(math.dist(*segment) / 2) + 1, set[Cell]()
            for piece in range(pieces):
                ends = [between(*segment, share / pieces) for share in (piece, piece + 1)]
                cells.update(self._cells(bounds(ends), max(reach, 1.5 * self.step)))
            for cell in cells:
                distance = distance_to_segment(self.point(cell), *segment)
                if distance < 1.5 * self.step:
                    self.near_track[cell].append((index, segment))
                if distance < reach:
                    beside.add(cell)
        for cell in beside if reach else ():
            self.costs[cell] += _TRACK_COST

    def crossed(self, start: Cell, end: Cell) -> list[Bridge]:
        course = self.point(start), self.point(end)
        found = [(place, index) for index, segment in self.near_track[start] if (place := passes(course, segment))]
        return [Bridge(index, place[1]) for place, index in sorted(found)]

    def room_for(self, course: Sequence[Point]) -> float:
        """Return how wide water can be along a course, and leave every marker dry."""
        shapes = [around([complex(*a), complex(*b)]) for a, b in zip(course, course[1:])]
        return 2 * (min((separation(a, b) for a in shapes for b in self.markers), default=math.inf) - _DRY)
