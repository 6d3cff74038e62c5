"""Chooses each station's option: the one that reads best and that the program has least to move for."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from ...geometry import overlapping_boxes
from ...geometry.octagons import Octagon, at_point, box_of, cross, dot, hull, overlap, summed
from ..budget import Budget
from .bodies import Body, Kind, Tensions, anchors_of, parting, swept
from .figure import Figure, Stretch
from .ink import Ink
from .options import Option, options_at

_DEEPEST = 12.0  # of one collision, in cost
_OTHER_POSITION = 0.2  # for a name that stands differently from its neighbour on the same side
_ALTERNATING = 0.05
_OTHER_SIDE = 0.5  # for a row of names that changes sides at an interchange
_KEPT = 3  # options of each station that a row's search goes through


@dataclass(eq=False, slots=True)
class Station:
    point: int
    options: tuple[Option, ...]
    span: Octagon
    chosen: Option | None = None
    _bodies: dict[Option, list[Body]] = field(default_factory=dict)
    tensions: dict[int, float] = field(default_factory=dict)  # by the key of what it may collide with
    # What follows holds while the points stay where they are.
    anchor: Octagon = (0.0,) * 8
    obstacles: list[tuple[int, Octagon, Octagon, float]] = field(default_factory=list)  # kind, outline, anchor, tension
    neighbours: list[Station] = field(default_factory=list)
    footprints: list[Octagon] = field(default_factory=list)
    prices: dict[Option, tuple[float, list[Octagon]]] = field(default_factory=dict)

    def take(self, option: Option) -> None:
        self.chosen, self.footprints = option, [summed(self.anchor, part[2]) for part in option.parts]

    def bodies(self) -> list[Body]:
        if self.chosen and self.chosen not in self._bodies:
            point = self.point
            self._bodies[self.chosen] = [
                Body(Kind.LABEL, point, point, p, frozenset([point])) for p in self.chosen.parts
            ]
        return self._bodies[self.chosen] if self.chosen else []


@dataclass(eq=False, slots=True)
class _Row:
    """The plain stations of a stretch. Each pattern has the options that it leaves to each of them."""

    stations: list[Station]
    patterns: list[tuple[float, int, list[list[Option]]]]  # with its cost, and its side or 0 if it alternates
    heading: int = 0
    side: int = 0
    in_line: list[_Row] = field(default_factory=list)  # the rows that carry straight on from it


class Choice:
    def __init__(self, figure: Figure, ink: Ink, ovals: list[list[int]], budget: Budget) -> None:
        """The names of the stations on the `ovals` stand outside them."""
        self.figure, self.ink, self.budget = figure, ink, budget
        slants = figure.network.look.names == "slanted"
        level = {p for s in figure.stretches if slants and s.heading % 4 == 0 for p in s.points}
        self.stations: dict[int, Station] = {}
        for point in budget.watched(ink.labels, 64):
            if options := options_at(ink, point, may_slant=point in level):
                self.stations[point] = Station(point, options, hull(option.span for option in options))
        for oval in ovals:
            middle = sum(figure.points[point] for point in oval) / len(oval)
            for station in filter(None, map(self.stations.get, oval)):
                if not figure.network.nodes[station.point].label_side:
                    outwards = figure.points[station.point] - middle
                    outside = tuple(o for o in station.options if not o.name or dot(o.name.centre, outwards) > 0)
                    station.options = outside or station.options
        self._rows = self._find_rows()

    def _find_rows(self) -> list[_Row]:
        figure, waiting, rows = self.figure, dict(self.stations), []
        nodes, ending = figure.network.nodes, dict[tuple[int, int], _Row]()
        for stretch in figure.stretches:
            plain = [
                waiting.pop(p)
                for p in stretch.points
                if p in waiting
                and (p in stretch.points[1:-1] or len(figure.network.incident[nodes[p].id]) == 1)
                and not nodes[p].label_side
            ]
            if plain and (patterns := _patterns(stretch, plain)):
                rows.append(row := _Row(plain, patterns, stretch.heading))
                for end in (stretch.points[0], stretch.points[-1]):
                    if other := ending.get((end, stretch.heading % 4)):
                        row.in_line.append(other)
                        other.in_line.append(row)
                    ending[end, stretch.heading % 4] = row
            else:
                waiting |= {station.point: station for station in plain}
        # Interchanges have the fewest options, so they choose first.
        return [*(_Row([station], [(0.0, 0, [_level(station.options)])]) for station in waiting.values()), *rows]

    def choose(self, others: list[Body], tensions: Tensions, price: float, sweeps: int) -> None:
        """Let each row choose in turn. `price` is that of an em by which a label overlaps anything."""
        for (point, key), tension in tensions.items():
            if point in self.stations:
                self.stations[point].tensions[key] = tension
        self._survey([*self.ink.bodies, *others])
        for _ in range(sweeps):
            for row in self.budget.watched(self._rows, 64):
                self._choose_row(row, price)

    def _survey(self, bodies: list[Body]) -> None:
        """Find what each station's labels could touch."""
        anchors, stations = (
            list(map(at_point, self.figure.with_corners())),
            list(self.stations.values()),
        )
        for station in stations:
            station.anchor, station.obstacles, station.neighbours, station.prices = anchors[station.point], [], [], {}
            if station.chosen:
                station.take(station.chosen)
        leanings = anchors_of(bodies, self.figure)
        shapes = [summed(station.anchor, station.span) for station in stations]
        shapes += (summed(anchor, body.for_labels) for anchor, body in zip(swept(bodies, anchors), bodies))
        count = len(stations)
        for i, j in overlapping_boxes(list(map(box_of, shapes))):
            if j < count:
                stations[i].neighbours.append(stations[j])
                stations[j].neighbours.append(stations[i])
            elif (
                i < count and stations[i].point not in (body := bodies[j - count]).on and overlap(shapes[i], shapes[j])
            ):
                stations[i].obstacles.append(
                    (body.kind, shapes[j], leanings[j - count], stations[i].tensions.get(body.key, 1.0))
                )

    def _choose_row(self, row: _Row, price: float) -> None:
        members = row.stations
        near = [
            [(o, footprint) for o in station.neighbours if o not in members for footprint in o.footprints]
            for station in members
        ]
        best: tuple[float, int, list[Option]] = math.inf, 0, []
        for cost, side, pattern in row.patterns:
            turned = (other.side * (1 if other.heading == row.heading else -1) for other in row.in_line)
            cost += _OTHER_SIDE * sum(side * theirs < 0 for theirs in turned)
            ranked = []
            least = cost
            for station, options, labels in zip(members, pattern, near):
                ranked.append(_cheapest(station, options, labels, price, _KEPT if len(members) > 1 else 1))
                if (least := least + ranked[-1][0][0]) >= best[0]:
                    break
            else:
                picks, step = [options[0][1] for options in ranked], 1 if side else 2
                for first in range(min(step, len(members))):
                    total, picks[first::step] = _best_along(members[first::step], ranked[first::step], price)
                    cost += total
                if cost < best[0]:
                    best = cost, side, picks
        row.side = best[1]
        for station, option in zip(members, best[2]):
            station.take(option)


def _level(options: tuple[Option, ...]) -> list[Option]:
    return [option for option in options if not (option.name and option.name.angle)] or list(options)


def _patterns(stretch: Stretch, stations: list[Station]) -> list[tuple[float, int, list[list[Option]]]]:
    """Names keep to one side, or on horizontal track alternate strictly. They slant all together or not at all."""

    def fitting(station: Station, side: int, slanted: bool) -> list[Option]:
        return [
            option
            for option in station.options
            if not option.name
            or bool(option.name.angle) == slanted
            and (
                side * (offset := cross(stretch.unit, option.name.centre - middle)) > 0.3
                or (abs(offset) <= 0.3 and station.point in (stretch.points[0], stretch.points[-1]))
            )
        ]

    middle, patterns = 0j, []
    for side in (1, -1):
        patterns.append((0.0, side, [fitting(station, side, False) for station in stations]))
        if stretch.heading % 4 == 0 and len(stations) > 1:
            patterns.append((0.0, side, [fitting(station, side, True) for station in stations]))
            turns = [fitting(station, side * (-1) ** n, False) for n, station in enumerate(stations)]
            patterns.append((_ALTERNATING * len(stations), 0, turns))
    return [pattern for pattern in patterns if all(pattern[2])]


def _cheapest(
    station: Station, options: list[Option], labels: list[tuple[Station, Octagon]], price: float, count: int
) -> list[tuple[float, Option]]:
    """Return the few cheapest options, given the labels of other rows."""
    found: list[tuple[float, Option]] = []
    limit, anchor = math.inf, station.anchor
    for option in options:
        if option.cost >= limit:
            break
        if option not in station.prices:
            station.prices[option] = _depth_in_obstacles(station, option)
        depth, footprints = station.prices[option]
        cost = option.cost + price * depth
        for a in footprints if cost < limit else ():
            left, right, top, bottom = a[:4]
            for other, b in labels:
                if b[0] < right and b[1] > left and b[2] < bottom and b[3] > top and overlap(a, b):
                    depth = min(_DEEPEST, parting(a, b, anchor, other.anchor)[0])
                    cost += price * depth * station.tensions.get(other.point, 1.0)
        if cost < limit:
            found.append((cost, option))
            found.sort(key=lambda entry: entry[0])
            del found[count:]
            limit = found[-1][0] if len(found) == count else found[0][0] + 3
    return found


def _depth_in_obstacles(station: Station, option: Option) -> tuple[float, list[Octagon]]:
    total, anchor, footprints = 0.0, station.anchor, []
    for part in option.parts:
        outlines = summed(anchor, part[0]), summed(anchor, part[1]), summed(anchor, part[2])
        footprints.append(outlines[2])
        for kind, b, other_anchor, tension in station.obstacles:
            a = outlines[kind]
            if b[2] < a[3] and b[3] > a[2] and b[0] < a[1] and b[1] > a[0] and overlap(a, b):
                total += tension * min(_DEEPEST, parting(a, b, anchor, other_anchor)[0])
    return total, footprints


def _best_along(
    stations: list[Station], ranked: list[list[tuple[float, Option]]], price: float
) -> tuple[float, list[Option]]:
    """Return the cheapest options for names that follow each other on one side (Viterbi)."""
    paths = [(cost, [option]) for cost, option in ranked[0]]
    for before, station, options in zip(stations, stations[1:], ranked[1:]):
        grown = []
        for cost, option in options:
            best = math.inf, paths[0][1]
            for total, path in paths:
                if (
                    option.name
                    and (name := path[-1].name)
                    and (name.side, name.align) != (option.name.side, option.name.align)
                ):
                    total += _OTHER_POSITION
                for a in station.prices[option][1]:
                    for b in before.prices[path[-1]][1]:
                        if overlap(a, b):
                            total += (
                                price
                                * station.tensions.get(before.point, 1.0)
                                * min(_DEEPEST, parting(a, b, station.anchor, before.anchor)[0])
                            )
                if total < best[0]:
                    best = total, path
            grown.append((best[0] + cost, [*best[1], option]))
        paths = grown
    return min(paths, key=lambda entry: entry[0])
