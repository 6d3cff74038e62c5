"""Builds a network from routes, stops and the order in which trips call at them."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ...errors import InputError
from ...geometry.averages import median
from ..builder import Builder
from ..details import styles_by_mode
from ..identity.stations import Calls, Stop
from ..io.reading import Reading
from ..places import Plane, station_reach
from .routes import Route, add_lines
from .stations import add_stations
from .track import Course, Journey, lay_track

_BESIDE_METRES = 170.0  # how far a station's middle can be from a track that runs through it


class Pattern(NamedTuple):
    """The stops, by index, that some trips of a route call at."""

    route: str
    stops: Sequence[int]
    trips: float = 1.0
    course: Course | None = None
    directed: bool = True  # they call in this order, and not the other way as well


def assemble(
    routes: Mapping[str, Route],
    stops: Sequence[Stop],
    patterns: Sequence[Pattern],
    walks: Iterable[tuple[int, int]],
    plane: Plane,
    reading: Reading,
) -> Builder:
    builder = Builder()
    points = [plane(stop.position) for stop in stops]
    stop_hops = {hop for pattern in patterns for hop in zip(pattern.stops, pattern.stops[1:])}
    reach = station_reach(median(math.dist(points[a], points[b]) for a, b in stop_hops))
    runs = [Calls(routes[p.route].name, p.stops, routes[p.route].mode == "bus") for p in patterns]
    station_of = add_stations(stops, runs, walks, plane, reach, builder, reading)
    calls = [[station for station, _ in groupby(station_of[stop] for stop in pattern.stops)] for pattern in patterns]
    hops: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for pattern, stations in zip(patterns, calls):
        hops[pattern.route].update(zip(stations, stations[1:]))
    if not any(hops.values()):
        raise InputError("no chosen route runs between two stations")
    line_of = add_lines(routes, hops, builder, reading)
    journeys = [
        Journey(line_of[pattern.route], stations, pattern.trips, pattern.course, pattern.directed)
        for pattern, stations in zip(patterns, calls)
    ]
    modes = {line_of[id]: route.mode for id, route in routes.items()}
    for line, style in styles_by_mode(modes).items():
        builder.lines[line] = replace(builder.lines[line], style=style)
    at = {id: plane(node.point) for id, node in builder.nodes.items()}
    lay_track(
        [journey for journey in journeys if len(journey.stations) > 1], modes, at, _BESIDE_METRES, builder, reading
    )
    return builder
