"""Lays every line's trips on one set of edges."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ...geometry import Point
from ...model.groups import Groups
from ..builder import Builder
from ..io.reading import Reading
from .express import Hop, TrackFinder

Course = Callable[[Point, Point], Sequence[Point] | None]

# Shares of a line's trips. Below them, what the line does is an exception that a map leaves to other lines.
_REGULAR_TRACK = 0.1
_REGULAR_STOP = 0.2
_STRAY_TRACK = 0.03
_SHORT_CUT = 0.4


class Journey(NamedTuple):
    """The stations that some trips of a line call at."""

    line: str
    stations: Sequence[str]
    trips: float = 1.0
    course: Course | None = None  # gives the way between two of its stations
    directed: bool = False  # its trips run in this order only


class _Service:
    """How many of one line's trips take each piece of track, and call at or come through each station."""

    def __init__(self) -> None:
        self.track: dict[Hop, float] = defaultdict(float)
        self.calls: dict[str, float] = defaultdict(float)
        self.visits: dict[str, float] = defaultdict(float)
        self.ways: set[tuple[str, str]] = set()  # from station to station, as its trips run

    def add(self, journey: Journey, paths: Mapping[Hop, list[str]]) -> None:
        ways = [paths[hop] for hop in _hops(journey.stations)]
        for hop in dict.fromkeys(hop for way in ways for hop in _hops(way)):
            self.track[hop] += journey.trips
        for start, way in zip(journey.stations, ways):
            way = way if way[0] == start else way[::-1]
            self.ways.update(zip(way, way[1:]), () if journey.directed else zip(way[1:], way))
        for station in {station for way in ways for station in way}:
            self.visits[station] += journey.trips
        for station in set(journey.stations):
            self.calls[station] += journey.trips

    def track_above(self, share: float) -> set[Hop]:
        least = share * max(self.track.values(), default=0)
        return {hop for hop, trips in self.track.items() if trips >= least}

    def _onward(self, hops: Iterable[Hop]) -> dict[str, set[str]]:
        onward: dict[str, set[str]] = defaultdict(set)
        for start, end in (way for a, b in hops for way in {(a, b), (b, a)} & self.ways):
            onward[start].add(end)
        return onward

    def one_way(self, hops: Collection[Hop]) -> list[tuple[str, str]]:
        """Return the hops that run one way round a loop. Elsewhere a missing way back is only missing from the data."""
        single = [(a, b) if (a, b) in self.ways else (b, a) for a, b in hops if not {(a, b), (b, a)} <= self.ways]
        onward = self._onward(hops if single else ())
        return [(start, end) for start, end in single if _leads(onward, end, start)]

    def short_cuts(self, hops: Collection[Hop]) -> set[Hop]:
        """Return the hops that few trips take, and that no stop and no journey needs."""
        onward, found = self._onward(hops), set[Hop]()
        degree = Counter(end for hop in hops for end in hop)
        for hop in sorted(hops, key=self.track.__getitem__):
            if (
                self.track[hop] < _SHORT_CUT * max(self.visits[end] for end in hop)
                and min(map(degree.__getitem__, hop)) > 2
            ):
                ways = [(a, b) for a, b in (hop, hop[::-1]) if b in onward[a]]
                for start, end in ways:
                    onward[start].remove(end)
                if all(_leads(onward, *way) for way in ways):
                    found.add(hop)
                    degree.subtract(hop)
                for start, end in () if hop in found else ways:
                    onward[start].add(end)
        return found

    def usually_calls(self, station: str) -> bool:
        return station in self.calls and self.calls[station] >= _REGULAR_STOP * self.visits[station]


def _leads(onward: Mapping[str, set[str]], start: str, goal: str) -> bool:
    reached, waiting = {start}, [start]
    while waiting and goal not in reached:
        new = onward[waiting.pop()] - reached
        reached |= new
        waiting += new
    return goal in reached


def _hops(stations: Sequence[str]) -> Iterator[Hop]:
    return ((a, b) if a < b else (b, a) for a, b in zip(stations, stations[1:]) if a != b)


def lay_track(
    journeys: Sequence[Journey],
    modes: Mapping[str, str],
    at: Mapping[str, Point],
    beside: float,
    builder: Builder,
    reading: Reading,
) -> None:
    """Add the edges, and mark the stations that lines pass. A station within `beside` of a course lies on it."""
    paths = _fold_expresses(journeys, modes, at, beside)
    services: dict[str, _Service] = {line: _Service() for line in builder.lines}
    for journey in journeys:
        services[journey.line].add(journey, paths[modes.get(journey.line, "")])
    regular = {line: service.track_above(_REGULAR_TRACK) for line, service in services.items()}
    shared_track = set().union(*regular.values())
    served = {end for line, hops in regular.items() for hop in hops for end in hop if services[line].usually_calls(end)}
    passing: dict[str, list[str]] = defaultdict(list)
    pruned, simplified = [], []
    for line, service in services.items():
        if exceptions := _exceptions(service, regular[line], shared_track, served):
            pruned.append(builder.lines[line].name)
        degree: dict[str, int] = defaultdict(int)
        hops = [hop for hop in service.track if hop not in exceptions]
        if modes.get(line) == "bus" and (short_cuts := service.short_cuts(hops)):
            hops = [hop for hop in hops if hop not in short_cuts]
            simplified.append(builder.lines[line].name)
        for hop in hops:
            builder.link(*hop, [line])
            degree[hop[0]] += 1
            degree[hop[1]] += 1
        for start, end in service.one_way(hops):
            builder.link(start, end, [line], one_way=True)
        for station, count in degree.items():
            if station not in service.calls or (count > 1 and station in served and not service.usually_calls(station)):
                passing[station].append(line)
    for station, lines in passing.items():
        builder.nodes[station] = replace(builder.nodes[station], skipped_by=tuple(lines))
    expresses = dict.fromkeys(line for lines in passing.values() for line in lines)
    reading.note_each(
        "Ran lines that skip stations along the local track", (builder.lines[id].name for id in expresses)
    )
    reading.note_each("Left out rare workings of lines, where others serve the stations", pruned)
    reading.note_each("Left out short cuts that few buses take, where their line goes round anyway", simplified)
    _tidy(builder, reading)


def _fold_expresses(
    journeys: Sequence[Journey], modes: Mapping[str, str], at: Mapping[str, Point], beside: float
) -> dict[str, dict[Hop, list[str]]]:
    """Return, for each mode and hop, the stations along it."""
    users: dict[tuple[str, Hop], list[Journey]] = defaultdict(list)
    for journey in sorted(journeys, key=lambda journey: -journey.trips):
        for hop in _hops(journey.stations):
            users[modes.get(journey.line, ""), hop].append(journey)

    def course(hop: Hop, using: list[Journey]) -> Sequence[Point] | None:
        courses = (journey.course(at[hop[0]], at[hop[1]]) for journey in using[:3] if journey.course)
        return next(filter(None, courses), None)

    finders = {mode: TrackFinder(at, beside, on_street=mode == "bus") for mode, _ in users}
    paths: dict[str, dict[Hop, list[str]]] = defaultdict(dict)
    for mode, hop in sorted(users, key=lambda key: math.dist(at[key[1][0]], at[key[1][1]])):
        using = users[mode, hop]
        ring = len(set(using[0].stations)) < len(using[0].stations)
        paths[mode][hop] = finders[mode].lay(
            hop, {journey.line for journey in using}, ring, partial(course, hop, using)
        )
    return paths


def _exceptions(service: _Service, regular: set[Hop], shared_track: set[Hop], served: set[str]) -> set[Hop]:
    """Return the line's rare stretches that can go without any station, link or part of the line being lost."""
    part_of = {end: number for number, part in enumerate(_connected(regular)) for hop in part for end in hop}
    noticeable = service.track_above(_STRAY_TRACK)
    found: set[Hop] = set()
    for stretch in _connected(service.track.keys() - regular, apart_at=part_of):
        stations = {end for hop in stretch for end in hop}
        joins = [part_of[station] for station in stations if station in part_of]
        stray = len(joins) > 1 and stretch.isdisjoint(noticeable)
        needed = any(station in service.calls and station not in served for station in stations - part_of.keys())
        if len(set(joins)) <= 1 and not needed and (stray or stretch <= shared_track):
            found |= stretch
    return found


def _connected(hops: Collection[Hop], apart_at: Container[str] = ()) -> Iterable[set[Hop]]:
    """Return the groups of hops that are joined through stations other than those in `apart_at`."""
    joined: Groups[Hop | str] = Groups()
    for hop in hops:
        for end in hop:
            if end not in apart_at:
                joined.unite(end, hop)
    groups: dict[Hop | str, set[Hop]] = defaultdict(set)
    for hop in hops:
        groups[joined.find(hop)].add(hop)
    return groups.values()


def _tidy(builder: Builder, reading: Reading) -> None:
    linked = {frozenset((edge.source, edge.target)) for edge in builder.edges.values()}
    on_track = set().union(*linked)
    lone = [node for node in builder.nodes.values() if node.id not in on_track]
    reading.note_each("Left out stations that lie on no line", (node.title for node in lone))
    for node in lone:
        del builder.nodes[node.id]
    builder.transfers = {
        ends: walk for ends, walk in builder.transfers.items() if ends <= on_track and ends not in linked
    }
    walks = [(builder.nodes[walk.source], builder.nodes[walk.target]) for walk in builder.transfers.values()]
    reading.note_each("Linked stations by a walk", (f"{start.title} to {end.title}" for start, end in walks))
    builder.drop_unused_lines(reading)
