"""Chooses each station's option: the one that reads best and that the program has least to move for."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from ...geometry import boxes_touching
from ...geometry.octagons import Octagon, at_point, box_of, cross, dot, hull, overlap, scaled, summed
from ..budget import Budget
from .bodies import Body, Kind, Tensions, leaning, parting, swept
from .figure import Figure, Stretch
from .ink import Ink
from .options import Option, options_at

_DEEPEST = 12.0  # of one collision, in cost
_OTHER_POSITION = 0.2  # for a name that stands differently from its neighbour on the same side
_ALTERNATING = 0.05
_OTHER_SIDE = 0.5  # for a row of names that changes sides at an interchange
_IN_LINE = 0.3  # ems to the side of a track, within which a name stands in line with it
_RUNNER_UP = 3.0  # how much dearer than the best an option may be, to be tried with its neighbours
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
    reach: Octagon = (0.0,) * 8  # the span, at the anchor
    # Each has its kind, its outline as seen from the station, its anchor and its tension.
    obstacles: list[tuple[int, Octagon, Octagon, float]] = field(default_factory=list)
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


class _Pattern(NamedTuple):
    cost: float
    side: int  # 0 if it alternates
    options: list[list[Option]]  # those that it leaves to each station


@dataclass(eq=False, slots=True)
class _Row:
    """The plain stations of a stretch."""

    stations: list[Station]
    patterns: list[_Pattern]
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
        return [
            *(_Row([station], [_Pattern(0.0, 0, [_level(station.options)])]) for station in waiting.values()),
            *rows,
        ]

    def take_over(self, earlier: Choice) -> None:
        """Keep an earlier map's choice at each station that has the same options still."""
        for point, station in self.stations.items():
            if (was := earlier.stations.get(point)) and was.chosen in station.options:
                station.chosen = was.chosen

    def choose(self, others: list[Body], tensions: Tensions, price: float, troubled: Collection[int] | None) -> None:
        """Let rows choose in turn: those with a `troubled` point or with no choice yet, or all if that is None.

        `price` is that of an em by which a label overlaps anything.
        """
        for (point, key), tension in tensions.items():
            if point in self.stations:
                self.stations[point].tensions[key] = tension
        new = [row for row in self._rows if not all(station.chosen for station in row.stations)]
        rows = [
            row
            for row in self._rows
            if troubled is None or any(s.point in troubled or not s.chosen for s in row.stations)
        ]
        self._survey([station for row in rows for station in row.stations], [*self.ink.bodies, *others])
        for row in self.budget.watched([*new, *rows], 64):
            self._choose_row(row, price)

    def _survey(self, stations: list[Station], bodies: list[Body]) -> None:
        """Find what these stations' labels could touch. The other stations' labels stay as they are."""
        anchors, choosing = list(map(at_point, self.figure.with_corners())), set(stations)
        bodies += (body for station in self.stations.values() if station not in choosing for body in station.bodies())
        for station in stations:
            station.anchor, station.obstacles, station.neighbours, station.prices = anchors[station.point], [], [], {}
            station.reach = summed(station.anchor, station.span)
            if station.chosen:
                station.take(station.chosen)
        places = swept(bodies, anchors)
        leanings, count = leaning(bodies, places, self.figure), len(stations)
        shapes = [station.reach for station in stations]
        shapes += map(summed, places, [body.for_labels for body in bodies])
        for station, near in zip(stations, boxes_touching(list(map(box_of, shapes)), count)):
            back = scaled(station.anchor, -1.0)
            for j in near:
                if j < count:
                    station.neighbours.append(stations[j])
                elif station.point not in (body := bodies[j - count]).on and overlap(station.reach, shapes[j]):
                    tension = station.tensions.get(body.key, 1.0)
                    station.obstacles.append((body.kind, summed(shapes[j], back), leanings[j - count], tension))

    def _choose_row(self, row: _Row, price: float) -> None:
        members, kept = row.stations, _KEPT if len(row.stations) > 1 else 1
        near = [
            [(o, part) for o in s.neighbours if o not in members for part in o.footprints if overlap(s.reach, part)]
            for s in members
        ]
        best: tuple[float, _Pattern, list[Option]] = math.inf, row.patterns[0], []
        for pattern in row.patterns:
            turned = (other.side * (1 if other.heading == row.heading else -1) for other in row.in_line)
            cost = pattern.cost + _OTHER_SIDE * sum(pattern.side * theirs < 0 for theirs in turned)
            ranked = []
            least = cost + sum([options[0].cost for options in pattern.options])
            for station, options, labels in zip(members, pattern.options, near):
                # Only an option that is at most this dear could be part of a better row.
                if not (found := _cheapest(station, options, labels, price, kept, best[0] - least + options[0].cost)):
                    break
                ranked.append(found)
                least += found[0][0] - options[0].cost
            else:
                picks, step = [options[0][1] for options in ranked], 1 if pattern.side else 2
                for first in range(min(step, len(members))):
                    total, picks[first::step] = _best_along(members[first::step], ranked[first::step], price)
                    cost += total
                if cost < best[0]:
                    best = cost, pattern, picks
        row.side = best[1].side
        row.patterns.sort(key=lambda pattern: pattern is not best[1])  # the likeliest to rule out the others
        for station, option in zip(members, best[2]):
            station.take(option)


def _level(options: tuple[Option, ...]) -> list[Option]:
    return [option for option in options if not (option.name and option.name.angle)] or list(options)


def _patterns(stretch: Stretch, stations: list[Station]) -> list[_Pattern]:
    """Names keep to one side, or on horizontal track alternate strictly. They slant all together or not at all."""
    unit, ends = stretch.unit, (stretch.points[0], stretch.points[-1])

    def fitting(station: Station, side: int, slanted: bool) -> list[Option]:
        least = -_IN_LINE if station.point in ends else _IN_LINE
        return [
            option
            for option in station.options
            if not (name := option.name) or (bool(name.angle) == slanted and side * cross(unit, name.centre) > least)
        ]

    level = {side: [fitting(station, side, False) for station in stations] for side in (1, -1)}
    patterns = []
    for side in (1, -1):
        patterns.append(_Pattern(0.0, side, level[side]))
        if stretch.heading % 4 == 0 and len(stations) > 1:
            patterns.append(_Pattern(0.0, side, [fitting(station, side, True) for station in stations]))
            turns = [level[side * (-1) ** n][n] for n in range(len(stations))]
            patterns.append(_Pattern(_ALTERNATING * len(stations), 0, turns))
    return [pattern for pattern in patterns if all(pattern.options)]


def _cheapest(
    station: Station,
    options: list[Option],
    labels: list[tuple[Station, Octagon]],
    price: float,
    count: int,
    limit: float,
) -> list[tuple[float, Option]]:
    """Return the few cheapest options that cost less than `limit`, given the labels of other rows."""
    found: list[tuple[float, Option]] = []
    anchor = station.anchor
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
            limit = min(limit, found[-1][0] if len(found) == count else found[0][0] + _RUNNER_UP)
    return found


def _depth_in_obstacles(station: Station, option: Option) -> tuple[float, list[Octagon]]:
    total, anchor, footprints = 0.0, station.anchor, []
    for part in option.parts:
        footprints.append(summed(anchor, part[2]))
        for kind, b, other_anchor, tension in station.obstacles:
            a = part[kind]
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
