"""Moves points of a finished map with every heading kept, so with no new bend. Lengths are in ems.

A linear program moves as little else as it can. What would collide is pushed, or for a name, may be set again.
"""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ..geometry import SpatialIndex
from ..geometry.octagons import AXES, Octagon, along, around, at_point, box_of, dot, grown, hull, overlap, summed
from ..geometry.tolerances import UNMOVED
from ..lettering.composition import compose
from ..model.hops import hops_from
from ..model.network import Network
from ..solver import INFINITY, Model
from .budget import new_model
from .fit.figure import COMPASS, figure_of
from .fit.terms import em_of
from .frame import Frame

NEAR = 6  # hops from what is dragged, within which a name may be set again
_SHORTEST_HOP, _SHORTEST_LEG = 1.3, 0.5
_LANE, _MARKER, _TRACK_GAP, _NAME_GAP = 0.2, 0.45, 0.4, 0.15
_NAME_CLEARANCE = 0.9  # from track, whose corners are cut, and from markers that a name could be taken to belong to
# For each em, in stations that move by as much: of a bend moving, of missing the aim, and of covering things.
_BEND_COST, _MISS_COST, _NEAR_NAME_COST, _FAR_NAME_COST, _SCENERY_COST = 0.1, 10.0, 1.2, 200.0, 20.0
_MOST_ROUNDS = 12
_FIXED = -1  # in place of a point's number


class _Body(NamedTuple):
    parts: tuple[tuple[int, Octagon], ...]  # each moves with a point; the body is their hull
    shape: Octagon
    kind: str  # "track", "marker", "name" or "scenery"


class Slider:
    def __init__(self, network: Network) -> None:
        self.network, self.em = network, em_of(network)
        self.figure = figure_of(network.transformed(lambda point: (point[0] / self.em, point[1] / self.em)), 0j)
        self._bodies = [_Body(parts, hull([shape for _, shape in parts]), kind) for parts, kind in self._parts()]
        self._index = SpatialIndex[int](6.0)
        for number, body in enumerate(self._bodies):
            self._index.add(box_of(body.shape), number)

    def _parts(self) -> Iterator[tuple[tuple[tuple[int, Octagon], ...], str]]:
        network, figure = self.network, self.figure
        for edge, pieces in zip(network.edges, figure.pieces):
            for ends in ((piece.start, piece.end) for piece in pieces):
                yield tuple((end, around([figure.points[end]], _LANE * len(edge.lines))) for end in ends), "track"
        for water in figure.network.water:
            for a, b in zip(water.points, water.points[1:]):
                yield from (
                    (((_FIXED, shape),), "scenery") for shape in along([complex(*a)], [complex(*b)], water.width / 2)
                )
        if not network.fit:
            numbers = (figure.number[node.id] for node in network.stations)
            yield from ((((number, around([figure.points[number]], _MARKER)),), "marker") for number in numbers)
            return
        picture = compose(network)
        for id, marker in picture.markers.items():
            yield ((figure.number[id], picture.in_ems(marker.shape)),), "marker"
        for label in picture.labels:
            if label.chosen:
                yield ((figure.number[label.marker.place.node.id], picture.in_ems(label.chosen.shape)),), "name"

    def bend_number(self, edge: int, bend: int) -> int:
        return len(self.network.nodes) + sum(len(other.via) for other in self.network.edges[:edge]) + bend

    def near(self, numbers: Container[int]) -> dict[str, int]:
        """Return the nodes near these points, with their distance in hops."""
        pieces = zip(self.network.edges, self.figure.pieces)
        ids = [node.id for number, node in enumerate(self.network.nodes) if number in numbers]
        return hops_from(
            self.network, ids or [e.source for e, own in pieces if any(p.end in numbers for p in own)], NEAR
        )

    def slid(self, shifts: Mapping[int, complex], *, exact: bool) -> Network | None:
        """Shift points by so much, in the map's coordinates. Unless `exact`, go only as far as is worth the upset."""
        near = {self.figure.number[id]: hops for id, hops in self.near(shifts).items()}
        with new_model() as model:
            program = _Program(model, self, {point: shift / self.em for point, shift in shifts.items()}, near, exact)
            parted: set[tuple[int, int, float]] = set()
            for _ in range(_MOST_ROUNDS):
                if (moves := program.solve()) is None:
                    break
                priced = (
                    (a, b, _price(self._bodies[a], self._bodies[b], {*near, *moves})) for a, b in self._clashes(moves)
                )
                clashes = [clash for clash in priced if clash not in parted]
                if not clashes:
                    return self._moved(moves)
                parted.update(clashes)
                for one, other, price in clashes:
                    program.part(self._bodies[one], self._bodies[other], price)
        return None

    def _clashes(self, moves: Mapping[int, complex]) -> list[tuple[int, int]]:
        """Return the pairs of bodies that come close on their ways."""
        swept = {
            number: hull([body.shape, *(summed(shape, at_point(moves.get(point, 0j))) for point, shape in body.parts)])
            for number, body in enumerate(self._bodies)
            if body.parts[0][0] in moves or body.parts[-1][0] in moves
        }
        reach, pairs = max(map(abs, moves.values()), default=0.0), set()
        for number, shape in swept.items():
            shape = grown(shape, _NAME_CLEARANCE)
            for other in self._index.near(box_of(grown(shape, reach))):
                if overlap(shape, swept.get(other, self._bodies[other].shape)):
                    pairs.add((min(number, other), max(number, other)))
        return sorted(pair for pair in pairs if not _apart_already(self._bodies[pair[0]], self._bodies[pair[1]], moves))

    def _moved(self, moves: Mapping[int, complex]) -> Network:
        network, frame = self.network, Frame((0.0, 0.0), self.em)

        def at(number: int) -> tuple[float, float]:
            point = self.figure.points[number] + moves[number]
            return frame.outward((point.real, point.imag))

        nodes, edges, first = list(network.nodes), list(network.edges), len(network.nodes)
        for number in (number for number in moves if number < first):
            nodes[number] = nodes[number].moved_to(at(number))
        for index, edge in enumerate(edges):
            if any(number in moves for number in range(first, first + len(edge.via))):
                edges[index] = replace(
                    edge, via=tuple(at(n) if n in moves else p for n, p in enumerate(edge.via, first))
                )
            first += len(edge.via)
        return replace(network, nodes=tuple(nodes), edges=tuple(edges))


@lru_cache(maxsize=1)  # a drag asks many times about one map
def slider_for(network: Network) -> Slider:
    return Slider(network)


def _parting(one: _Body, other: _Body) -> tuple[float, complex, int, int]:
    """Return the widest gap from one to the other, its direction, and the sides of their octagons that face it."""
    gaps = [(other.shape[2 * n] - one.shape[2 * n + 1], axis, 2 * n + 1, 2 * n) for n, axis in enumerate(AXES)]
    gaps += [(one.shape[2 * n] - other.shape[2 * n + 1], -axis, 2 * n, 2 * n + 1) for n, axis in enumerate(AXES)]
    return max(gaps, key=lambda gap: gap[0])


def _needs(one: _Body, other: _Body) -> Iterator[tuple[complex, int, int, float]]:
    """Yield an axis, two points, and the least by which the second must move along it more than the first."""
    gap, axis, side, other_side = _parting(one, other)
    kinds = {one.kind, other.kind}
    wanted = min(gap, _NAME_GAP if kinds == {"name"} else _NAME_CLEARANCE if "name" in kinds else _TRACK_GAP)
    joined = not {point for point, _ in one.parts}.isdisjoint(point for point, _ in other.parts)
    if gap >= 0 and not joined and ("scenery" not in kinds or "marker" in kinds):
        for point, shape in one.parts:
            for other_point, other_shape in other.parts:
                yield axis, point, other_point, wanted - abs(other_shape[other_side] - shape[side])


def _price(one: _Body, other: _Body, disturbed: Container[int]) -> float:
    """Return the cost of an em of overlap, or 0 where none is allowed. A disturbed station's name can be set again."""
    if names := [body.parts[0][0] for body in (one, other) if body.kind == "name"]:
        return _NEAR_NAME_COST if any(point in disturbed for point in names) else _FAR_NAME_COST
    return _SCENERY_COST if "scenery" in (one.kind, other.kind) else 0.0


def _apart_already(one: _Body, other: _Body, moves: Mapping[int, complex]) -> bool:
    return all(
        dot(axis, moves.get(b, 0j) - moves.get(a, 0j)) >= least - 1e-6 for axis, a, b, least in _needs(one, other)
    )


class _Program:
    """Each point has four variables: how far it moves right, left, down and up."""

    def __init__(
        self, model: Model, slider: Slider, shifts: Mapping[int, complex], near: Mapping[int, int], exact: bool
    ) -> None:
        self._model, figure, nodes = model, slider.figure, slider.network.nodes
        self._count = len(figure.points)
        for point in range(self._count):
            cost = 1 + 0.1 * near.get(point, 2 * NEAR) if figure.is_station(point) else _BEND_COST
            held = point < len(nodes) and nodes[point].pinned and point not in shifts
            for _ in range(4):
                model.add_variable(cost * (point not in shifts), upper=0.0 if held else INFINITY)
        for piece in (piece for pieces in figure.pieces for piece in pieces):
            unit, length = COMPASS.unit(piece.heading), abs(figure.points[piece.end] - figure.points[piece.start])
            shortest = (
                _SHORTEST_HOP if figure.is_station(piece.start) and figure.is_station(piece.end) else _SHORTEST_LEG
            )
            model.add_row(self._along(1j * unit, piece.start, piece.end), 0.0, 0.0)
            model.add_row(self._along(unit, piece.start, piece.end), min(0.0, shortest - length))
        for point, shift in shifts.items():
            for axis in AXES[: 2 if exact else 4]:
                misses = {} if exact else {model.add_variable(_MISS_COST): sign for sign in (1.0, -1.0)}
                model.add_row(self._along(axis, _FIXED, point) | misses, dot(axis, shift), dot(axis, shift))

    def _along(self, axis: complex, start: int, end: int) -> dict[int, float]:
        parts = axis.real, -axis.real, axis.imag, -axis.imag
        ends = ((point, sign) for point, sign in ((end, 1), (start, -1)) if point != _FIXED)
        return {4 * point + n: sign * part for point, sign in ends for n, part in enumerate(parts) if abs(part) > 1e-9}

    def part(self, one: _Body, other: _Body, price: float) -> None:
        slack = {self._model.add_variable(price): 1.0} if price else {}
        for axis, start, end, least in _needs(one, other):
            self._model.add_row(self._along(axis, start, end) | slack, least)

    def solve(self) -> dict[int, complex] | None:
        """Return the points that move, and by how much."""
        if not (solution := self._model.solve()).feasible:
            return None
        v = solution.values
        moves = (complex(v[n] - v[n + 1], v[n + 2] - v[n + 3]) for n in range(0, 4 * self._count, 4))
        return {point: move for point, move in enumerate(moves) if abs(move) > UNMOVED / 10}
