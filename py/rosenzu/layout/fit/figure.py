"""A valid map as the fit sees it: points, legs with fixed headings, and the bodies that they carry."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, field, replace

from ...geometry import crossing, nearby_segments
from ...model.chains import chains
from ...model.network import Network
from ..directions import Compass

COMPASS = Compass("octilinear")
CORNERS = ((-1, -1), (1, -1), (-1, 1), (1, 1))


@dataclass(slots=True)
class Piece:
    """The part of an edge between two consecutive points."""

    start: int
    end: int
    heading: int
    edge: int


@dataclass(eq=False, slots=True)
class Stretch:
    """Straight track with the same lines, from one junction, crossing, corner or end to the next."""

    points: list[int]
    heading: int
    edges: list[int]  # of its pieces

    @property
    def unit(self) -> complex:
        return COMPASS.unit(self.heading)


@dataclass
class Figure:
    network: Network
    points: list[complex]  # the nodes in their order, then bends and crossings
    crossings: set[int] = field(default_factory=set)
    pieces: list[list[Piece]] = field(default_factory=list)  # of each edge
    stretches: list[Stretch] = field(default_factory=list)
    number: dict[str, int] = field(default_factory=dict)  # of each node's point
    room: complex = 0j  # the far corner of the sheet within its margin; the near one is the origin

    def corners(self, beyond: float = 0.0) -> list[complex]:
        """Return the sheet's corners, moved so far outwards."""
        width, height = self.room.real, self.room.imag
        return [complex(width * (x > 0) + x * beyond, height * (y > 0) + y * beyond) for x, y in CORNERS]

    def with_corners(self) -> list[complex]:
        return self.points + self.corners()

    def drawn(self) -> Network:
        """Return the network with its points where they are now."""
        points = self.points
        nodes = tuple(node.moved_to((at.real, at.imag)) for node, at in zip(self.network.nodes, points))
        bends = (
            tuple((points[p.end].real, points[p.end].imag) for p in pieces[:-1] if p.end not in self.crossings)
            for pieces in self.pieces
        )
        edges = tuple(replace(edge, via=via) if via else edge for edge, via in zip(self.network.edges, bends))
        return replace(self.network, nodes=nodes, edges=edges)

    def is_station(self, point: int) -> bool:
        return point < len(self.network.nodes) and self.network.nodes[point].station


def heading_of(vector: complex) -> int:
    return COMPASS.nearest(math.degrees(cmath.phase(vector))) % COMPASS.count


def figure_of(network: Network, room: complex) -> Figure:
    figure = Figure(network, [complex(*node.point) for node in network.nodes], room=room)
    figure.number = {node.id: number for number, node in enumerate(network.nodes)}
    points, straights = figure.points, list[Piece]()
    for index, edge in enumerate(network.edges):
        numbers = [figure.number[edge.source], *range(len(points), len(points) + len(edge.via))]
        numbers.append(figure.number[edge.target])
        points += (complex(*point) for point in edge.via)
        straights += (Piece(a, b, heading_of(points[b] - points[a]), index) for a, b in zip(numbers, numbers[1:]))
    figure.pieces = [[] for _ in network.edges]
    for piece, cuts in zip(straights, _crossings(figure, straights)):
        stops = [piece.start, *(point for _, point in sorted(cuts)), piece.end]
        figure.pieces[piece.edge] += (Piece(a, b, piece.heading, piece.edge) for a, b in zip(stops, stops[1:]))
    figure.stretches = _stretches(figure)
    return figure


def _crossings(figure: Figure, pieces: list[Piece]) -> list[list[tuple[float, int]]]:
    """Add a point at each crossing. Return those of each piece, with how far along it they are."""
    points = figure.points
    segments = [((a.real, a.imag), (b.real, b.imag)) for p in pieces for a, b in [(points[p.start], points[p.end])]]
    cuts: list[list[tuple[float, int]]] = [[] for _ in pieces]
    for i, j in nearby_segments(segments, 0.0):
        if (pieces[i].heading - pieces[j].heading) % 4 and (shares := crossing(*segments[i], *segments[j])):
            figure.crossings.add(len(points))
            cuts[i].append((shares[0], len(points)))
            cuts[j].append((shares[1], len(points)))
            points.append(points[pieces[i].start] * (1 - shares[0]) + points[pieces[i].end] * shares[0])
    return cuts


def _stretches(figure: Figure) -> list[Stretch]:
    pieces, edges = [piece for own in figure.pieces for piece in own], figure.network.edges

    def goes_on(_: int, one: int, other: int) -> bool:
        a, b = pieces[one], pieces[other]
        return (a.heading - b.heading) % 4 == 0 and set(edges[a.edge].lines) == set(edges[b.edge].lines)

    stretches = []
    for chain in chains(range(len(figure.points)), [(piece.start, piece.end) for piece in pieces], goes_on):
        first, forward = pieces[chain[0][0]], chain[0][1]
        points = [first.start if forward else first.end, *(pieces[n].end if on else pieces[n].start for n, on in chain)]
        stretches.append(Stretch(points, (first.heading + 4 * (not forward)) % 8, [pieces[n].edge for n, _ in chain]))
    return stretches
