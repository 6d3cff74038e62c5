"""The working copy of a network that the first steps of a layout tidy in place."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from ...geometry import Point, bearing, without_repeats
from ...geometry.tolerances import TOUCH
from ...model.network import Edge, Network, Node


@dataclass(slots=True)
class Track:
    """An edge, or the part of one between crossings. `start` and `end` are vertex numbers."""

    start: int
    end: int
    via: list[Point]
    edge: Edge
    serial: int  # shared by the parts of one edge
    want: float | None  # the bearing it should keep
    kept: bool = False  # already laid out: it should stay as it is
    scale: float = 1.0  # how much longer than usual it should be
    stub: bool = False  # added to lead several tracks out of a busy station


@dataclass
class Graph:
    """A drawing at any angles, scaled to hops of about 1. It fixes the topology that the layout must keep."""

    nodes: list[Node | None]  # None for a dummy vertex
    points: list[Point]
    guides: list[Point]  # the positions whose bearings the layout follows
    tracks: list[Track]

    def add_vertex(self, node: Node | None, point: Point, guide: Point) -> int:
        self.nodes.append(node)
        self.points.append(point)
        self.guides.append(guide)
        return len(self.nodes) - 1

    def path(self, track: Track) -> list[Point]:
        return [self.points[track.start], *track.via, self.points[track.end]]

    def is_station(self, vertex: int) -> bool:
        node = self.nodes[vertex]
        return node is not None and node.station

    def is_hop(self, track: Track) -> bool:
        """Tell whether a track is a whole hop, from station to station."""
        return self.is_station(track.start) and self.is_station(track.end)

    def incident(self) -> list[list[tuple[int, bool]]]:
        """Return, for each vertex, its tracks' numbers and whether each starts there."""
        found: list[list[tuple[int, bool]]] = [[] for _ in self.nodes]
        for number, track in enumerate(self.tracks):
            found[track.start].append((number, True))
            found[track.end].append((number, False))
        return found

    def edges(self) -> Iterator[tuple[tuple[str, str], list[int]]]:
        """Yield each edge's two nodes, and the numbers of the tracks that crossings have cut it into."""
        parts: dict[int, list[int]] = {}
        for number, track in enumerate(self.tracks):
            parts.setdefault(track.serial, []).append(number)
        for numbers in parts.values():
            source, target = self.nodes[self.tracks[numbers[0]].start], self.nodes[self.tracks[numbers[-1]].end]
            assert source is not None and target is not None
            yield (source.id, target.id), numbers

    def leaving(self, number: int, forward: bool) -> list[Point]:
        """Return a track's path as seen from one of its ends."""
        path = self.path(self.tracks[number])
        return path if forward else path[::-1]


def graph_of(network: Network, *, guides: Mapping[str, Point] | None = None, kept: Collection[int] = ()) -> Graph:
    """Copy a planar network whose hops are about 1 long. `guides` overrides positions for bearings alone."""
    number = {node.id: index for index, node in enumerate(network.nodes)}
    guide = [(guides or {}).get(node.id, node.point) for node in network.nodes]
    tracks = []
    for serial, edge in enumerate(network.edges):
        start, end = number[edge.source], number[edge.target]
        path = network.path(edge)
        via = without_repeats(path[:-1], TOUCH)[1:]
        while via and math.dist(via[-1], path[-1]) <= TOUCH:
            via.pop()
        want = bearing(guide[start], guide[end]) if math.dist(guide[start], guide[end]) > 1e-9 else None
        tracks.append(Track(start, end, via, edge, serial, want, serial in kept))
    return Graph(list(network.nodes), [node.point for node in network.nodes], guide, tracks)
