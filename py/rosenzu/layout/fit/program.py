"""The linear program that shrinks the sheet round a figure. Stretches keep their headings, and hops stay even."""

from __future__ import annotations

import random
from collections import defaultdict

from ...geometry.octagons import AXES, dot
from ...model.groups import Groups
from ...model.sheets import MARGIN
from ...solver import INFINITY, Model
from .figure import COMPASS, CORNERS, Figure, Stretch
from .ink import Ink
from .terms import LEAST_STRAIGHT, USUAL_HOP, Terms, shortest_hop

Coefficients = dict[int, float]  # variables with their coefficients

_UNEVEN, _SHORT = 0.12, 0.012  # the costs of an em by which a hop exceeds its stretch's, and falls short of the usual
_LONG = ((1.0, 0.004), (1.4, 0.02), (2.0, 0.05), (3.0, 0.1))  # that of an em beyond so many usual hops
_SPREADING = 5.0  # what those are multiplied by once the sheet is held
_WALK = 0.15
_WATER, _NARROWS = 2.4, 10.0  # ems of a hop that a river wants, and the cost of each that it lacks in ems of the sheet
_MOST_SHRINKING = 0.72  # of the sheet, in one round
_PART = 0.3  # of all parts moving by an em, over that of an em of the sheet
_SIGHTS = 80
_PIN_PLAY = 1.5e-4  # in the map's own coordinates, which are rounded


class FitProgram:
    """The sheet's corners are numbered on from the figure's points. `corner`, the first, is the origin."""

    def __init__(self, model: Model, figure: Figure, ink: Ink, terms: Terms) -> None:
        self.model, self.figure, self.terms, self.corner = model, figure, terms, len(figure.points)
        self.width, self.height, self._size = (model.add_variable() for _ in range(3))
        self._least_size = 0.0
        self.values: list[float] = []  # of the last solution
        self._coordinates: dict[int, tuple[Coefficients, Coefficients]] = {
            number: ({self.width: 1.0} if x > 0 else {}, {self.height: 1.0} if y > 0 else {})
            for number, (x, y) in enumerate(CORNERS, self.corner)
        }
        self._offsets: dict[Stretch, tuple[int, int]] = {}  # how far its end is to the right of its start, and left
        # For each set of equal hops: the variables whose sum is their length over the least, their number, that least
        # length, and the share of a hop that each is.
        self._hops: list[tuple[list[int], int, float, float]] = []
        self._excesses: list[int] = []
        # The length of each, and that which leaves room for its water.
        self._bridges: list[tuple[Coefficients, float]] = []
        self._add_points()
        self._add_hops(ink)
        self._add_walks()
        self._add_sights()
        self._add_parts()
        self.keep_similar({figure.number[id]: point for id, point in terms.pins.items()}, _PIN_PLAY)

    def _add_points(self) -> None:
        """A station inside a stretch has one variable, for how far along it is."""
        model, stretches = self.model, self.figure.stretches
        inner = {point for stretch in stretches for point in stretch.points[1:-1]}
        for point in range(self.corner):
            if point not in inner:
                self._coordinates[point] = (
                    {model.add_variable(0.0, -INFINITY): 1.0},
                    {model.add_variable(0.0, -INFINITY): 1.0},
                )
        for stretch in stretches:
            unit, normal, (first, *middle, last) = stretch.unit, 1j * stretch.unit, stretch.points
            right, left = self._offsets[stretch] = model.add_variable(upper=0.0), model.add_variable(upper=0.0)
            model.add_row(self.along(normal, first, last, {right: -1.0, left: 1.0}), 0.0, 0.0)
            start = self.along(normal, self.corner, first)
            for count, point in enumerate(middle, 1):
                own, share = model.add_variable(0.0, -INFINITY), count / (len(middle) + 1)
                across = start | {right: share, left: -share}
                x, y = (
                    {v: c * n for v, c in across.items()} | {own: u}
                    for n, u in ((normal.real, unit.real), (normal.imag, unit.imag))
                )
                self._coordinates[point] = x, y

    def along(self, axis: complex, start: int, end: int, total: Coefficients | None = None) -> Coefficients:
        """Return how far the end lies beyond the start, added to `total`."""
        total = dict(total or {})
        for point, sign in ((end, 1.0), (start, -1.0)):
            for coordinate, component in zip(self._coordinates[point], (sign * axis.real, sign * axis.imag)):
                if component:
                    for variable, coefficient in coordinate.items():
                        total[variable] = total.get(variable, 0.0) + component * coefficient
        return {variable: coefficient for variable, coefficient in total.items() if abs(coefficient) > 1e-9}

    def _add_hops(self, ink: Ink) -> None:
        """The hops of a stretch share one length, which each may exceed at a price."""
        model, figure = self.model, self.figure
        stretch_of = {edge: stretch for stretch in figure.stretches for edge in stretch.edges}
        together: dict[Stretch | int, list[Coefficients]] = defaultdict(list)
        least: dict[Stretch | int, tuple[float, float]] = {}
        for index, pieces in enumerate(figure.pieces):
            ends = sum(map(figure.is_station, (pieces[0].start, pieces[-1].end)))
            length: Coefficients = {}
            for piece in pieces:
                unit = COMPASS.unit(piece.heading)
                length = self.along(unit, piece.start, piece.end, length)
                shortest = ink.reach(piece.start, unit) + ink.reach(piece.end, -unit) + LEAST_STRAIGHT
                if len(pieces) > 1 or ends < 2 or shortest > shortest_hop(piece.heading):
                    model.add_row(self.along(unit, piece.start, piece.end), shortest)
            if (figure.network.edges[index].source, figure.network.edges[index].target) in self.terms.bridged:
                banks = ink.reach(pieces[0].start, COMPASS.unit(pieces[0].heading)) + ink.reach(pieces[-1].end, -unit)
                self._bridges.append((length, banks + _WATER))
            key = stretch_of[index] if len(pieces) == 1 and ends == 2 else index
            together[key].append(length)
            least[key] = shortest_hop(pieces[0].heading) * (ends == 2), 1 if ends == 2 else 0.5
        for key, lengths in together.items():
            (shortest, share), count = least[key], len(lengths)
            steps = [model.add_variable() for _ in range(len(_LONG) + 1)]
            self._hops.append((steps, count, shortest, share))
            for length in lengths:
                excess = {model.add_variable(_UNEVEN): -1.0} if count > 1 else {}
                self._excesses += excess
                model.add_row(length | dict.fromkeys(steps, -1.0) | excess, shortest, shortest)
        self._price_hops(USUAL_HOP, 1.0)

    def _price_hops(self, usual: float, weight: float) -> None:
        for steps, count, shortest, share in self._hops:
            marks = [shortest, *(max(shortest, share * usual * ratio) for ratio, _ in _LONG), INFINITY]
            for variable, slope, low, high in zip(steps, [-_SHORT, *(slope for _, slope in _LONG)], marks, marks[1:]):
                self.model.set_bounds(variable, 0.0, high - low)
                self.model.set_cost(variable, weight * count * slope)
        for variable in self._excesses:
            self.model.set_cost(variable, weight * _UNEVEN)

    def _add_walks(self) -> None:
        """The two stations of a walk stay close, and on their bearing, which their names have made way for."""
        figure = self.figure
        for walk in figure.network.transfers:
            start, end = figure.number[walk.source], figure.number[walk.target]
            if way := figure.points[end] - figure.points[start]:
                for axis, wanted, cost in ((way, USUAL_HOP, _WALK), (1j * way, 0.0, 4 * _WALK)):
                    misses = {self.model.add_variable(cost): sign for sign in (1.0, -1.0)}
                    self.model.add_row(self.along(axis / abs(way), start, end, misses), wanted, wanted)

    def _add_sights(self) -> None:
        """A sample of pairs of stations pay for leaving their true bearings, which keeps the city's shape."""
        figure, geography = self.figure, self.terms.geography
        ids = [node.id for node in figure.network.stations if node.id in geography]
        count = min(len(ids), _SIGHTS) if len(ids) > 1 else 0
        chance = random.Random(0)
        for _ in range(count):
            a, b = chance.sample(ids, 2)
            start, end, way = figure.number[a], figure.number[b], geography[b] - geography[a]
            if way:
                cost = self.terms.shape_cost / count / max(abs(figure.points[end] - figure.points[start]), 12.0)
                misses = {self.model.add_variable(cost): sign for sign in (1.0, -1.0)}
                self.model.add_row(self.along(1j * way / abs(way), start, end, misses), 0.0, 0.0)

    def _add_parts(self) -> None:
        """Where the network is in pieces, each keeps to its part of the sheet until it is pushed."""
        figure, parts = self.figure, Groups[int]()
        for stretch in figure.stretches:
            for point in stretch.points[1:]:
                parts.unite(stretch.points[0], point)
        firsts = [point for point in range(len(figure.network.nodes)) if parts.find(point) == point]
        for point in firsts if len(firsts) > 1 else ():
            for axis, side in ((1 + 0j, self.width), (1j, self.height)):
                misses = {
                    self.model.add_variable(_PART * self.terms.size_cost / len(firsts)): sign for sign in (1.0, -1.0)
                }
                share = {side: -dot(axis, figure.points[point]) / dot(axis, figure.room)}
                self.model.add_row(self.along(axis, self.corner, point, misses | share), 0.0, 0.0)

    def keep_similar(self, places: dict[int, complex], play: float) -> None:
        """Keep points as they are among each other, at a scale that the program chooses."""
        pins = list(places.items())
        scale = self.model.add_variable() if len(pins) > 1 else -1
        for point, place in pins[1:]:
            for axis in AXES[:2]:
                distance = dot(axis, place - pins[0][1])
                for sign in (1, -1):
                    wanted = {scale: play - sign * distance}
                    self.model.add_row(self.along(sign * axis, pins[0][0], point, wanted), 0.0)

    def let_skew(self, stretch: Stretch, side: int, price: float, least: float = 0.0) -> None:
        """Let a stretch's end move to the right (1) or left (-1) of its heading, at this price for each em."""
        variable, allowed = self._offsets[stretch][side < 0], price < INFINITY
        self.model.set_bounds(variable, least, INFINITY if allowed else 0.0)
        self.model.set_cost(variable, price if allowed else 0.0)

    def tie(self, stretch: Stretch, start: int, end: int, price: float) -> list[int]:
        """Let a stretch skew freely, and draw two points into line along its heading. Return the tie's variables."""
        misses = {self.model.add_variable(price): sign for sign in (1.0, -1.0)}
        self.model.add_row(self.along(1j * stretch.unit, start, end, misses), 0.0, 0.0)
        for side in (1, -1):
            self.let_skew(stretch, side, 0.0)
        return list(misses)

    def settle_tie(self, stretch: Stretch, tie: list[int], *, holds: bool) -> None:
        for variable, side in zip(tie, (1, -1)):
            self.model.set_cost(variable, 0.0)
            self.model.set_bounds(variable, 0.0, 0.0 if holds else INFINITY)
            self.let_skew(stretch, side, 0.0 if holds else INFINITY)

    def hold_sheet(self, scale: float, hop: float) -> None:
        """Keep the sheet at this multiple of its present size, and spend what is spare on even hops of this length."""
        self._price_hops(hop, _SPREADING)
        for length, wanted in self._bridges:
            self.model.add_row(length | {self.model.add_variable(_NARROWS * self.terms.size_cost): 1.0}, wanted)
        self._least_size = scale * self.values[self._size]
        self.model.set_cost(self._size, 4 * _SPREADING * self.terms.size_cost)

    def skew(self, stretch: Stretch, side: int) -> float:
        return self.values[self._offsets[stretch][side < 0]]

    def set_sheet(self, aspect: float) -> None:
        """Make the objective the side of a square with the area of a sheet whose width is `aspect` times its height."""
        sides = (self.width, aspect**0.5), (self.height, aspect**-0.5)
        for side, share in sides:
            self.model.add_row({self._size: share, side: -1.0}, 2 * MARGIN, 2 * MARGIN)
        self.model.set_cost(self._size, self.terms.size_cost)

    def limit_shrinking(self) -> None:
        """Without this, unconnected parts would fall in a heap before any row parts them."""
        room = self.figure.room
        self.model.set_bounds(
            self._size, max(self._least_size, _MOST_SHRINKING * abs(room.real * room.imag) ** 0.5), INFINITY
        )

    def point(self, number: int) -> complex:
        x = y = 0.0
        values, (across, down) = self.values, self._coordinates[number]
        for variable, coefficient in across.items():
            x += values[variable] * coefficient
        for variable, coefficient in down.items():
            y += values[variable] * coefficient
        return complex(x, y)
