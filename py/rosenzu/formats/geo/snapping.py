"""Puts stations on the tracks that pass them, and so finds each line's hops."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from ...geometry import Point, bearing, path_length, turn, without_repeats
from ...geometry.averages import median
from ...model.groups import Groups
from ..io.reading import Reading
from ..services.track import Journey
from .track_graph import Approach, TrackGraph

_EXACT_METRES = 1.0
_HAIRPIN = 140.0  # degrees


class Tolerances(NamedTuple):
    spacing: float  # between neighbouring stations
    reach: float  # from a station to its nearest track
    slack: float  # how much farther another track can be and still serve it
    gap: float  # between pieces of track that are meant to meet

    @classmethod
    def of(cls, points: Sequence[Point]) -> Tolerances:
        """Scale with the spacing, so that trams and main lines both work."""
        sample = points[:: len(points) // 100 + 1]
        spacing = median(
            min(filter(None, (math.dist(point, other) for other in points)), default=0.0) for point in sample
        )
        return cls(spacing, max(300.0, 0.45 * spacing), max(30.0, 0.12 * spacing), max(20.0, 0.06 * spacing))


def find_journeys(
    tracks: Mapping[str, Sequence[Sequence[Point]]],
    at: Mapping[str, Point],
    calls: Mapping[str, set[str]],
    tolerances: Tolerances,
    reading: Reading,
    apart: Collection[frozenset[str]] = (),
) -> list[Journey]:
    """Return a run for each hop. `calls` has the lines of the stations that list theirs; geometry decides the rest.

    No line calls at both of two stations that are a walk `apart`, unless both list it.
    """
    graphs = {line: TrackGraph(paths, tolerances.reach) for line, paths in tracks.items()}
    if gaps := sum(graph.close_gaps(tolerances.gap) for graph in graphs.values()):
        reading.note(f"Closed gaps between pieces of track ({gaps}).")
    near = {line: {id: found for id in at if (found := graph.approaches(at[id]))} for line, graph in graphs.items()}
    nearest: dict[str, float] = {}
    for passed in near.values():
        for id, approaches in passed.items():
            nearest[id] = min(nearest.get(id, math.inf), approaches[0].distance)
    if sum(distance < _EXACT_METRES for distance in nearest.values()) >= 0.9 * len(nearest):
        # The tracks were drawn from station to station, so one that merely sweeps past a station does not call.
        for line, passed in near.items():
            for id, approaches in list(passed.items()):
                aimed = [approach for approach in approaches if _aims_at(approach, at[id], tolerances)]
                if aimed:
                    passed[id] = aimed
                elif approaches[0].distance > nearest[id] and line not in calls.get(id, ()):
                    del passed[id]
    journeys = []
    for line, graph in graphs.items():
        distances = {id: approaches[0].distance for id, approaches in near[line].items()}
        standing: dict[Point, list[str]] = defaultdict(list)
        served = _served(line, graph.ends, distances, nearest, at, calls, tolerances)
        for pair in apart:
            if pair <= set(served) and not all(line in calls.get(id, ()) for id in pair):
                served.remove(max(pair, key=lambda id: (distances[id] - nearest[id], distances[id], id)))
        for id in sorted(served, key=distances.__getitem__):
            for distance, foot, segment in near[line][id]:
                if distance <= distances[id] + tolerances.slack / 2 and id not in standing[foot]:
                    graph.cut(foot, segment)
                    standing[foot].append(id)
        graph.apply_cuts()
        ways = _real_ways(graph, {foot: ids[0] for foot, ids in standing.items()}, tolerances)
        journeys += [_journey(line, hop, way) for hop, way in ways.items()]
        # Stations beyond the end of the track all stand at its last point.
        journeys += [_journey(line, ids, [foot, foot]) for foot, ids in standing.items() if len(ids) > 1]
    return journeys


def shared_journeys(journeys: Sequence[Journey], calls: Mapping[str, set[str]], reading: Reading) -> list[Journey]:
    """Run a line on others' track between stations that list it, where its own track does not connect them."""
    parts: dict[str, Groups[str]] = defaultdict(Groups)
    for journey in journeys:
        for station in journey.stations:
            parts[journey.line].unite(journey.stations[0], station)
    shared = []
    for journey in sorted(
        journeys, key=lambda journey: path_length((journey.course and journey.course((0, 0), (0, 0))) or ())
    ):
        start, end = journey.stations[0], journey.stations[-1]
        for line in sorted(calls.get(start, set()) & calls.get(end, set())):
            if parts[line].unite(start, end):
                shared.append(journey._replace(line=line))
    reading.note_each(
        "Ran lines on the track of others, between stations that list them", dict.fromkeys(j.line for j in shared)
    )
    return shared


def _real_ways(
    graph: TrackGraph, stations: dict[Point, str], tolerances: Tolerances
) -> dict[tuple[str, str], list[Point]]:
    """Return one way for each hop. A way that turns sharply or reverses counts only if nothing else links its ends."""

    def reverses(way: list[Point]) -> bool:
        coarse = without_repeats(way, tolerances.gap)
        headings = list(map(bearing, coarse, coarse[1:]))
        return len(set(way)) < len(way) or any(abs(turn(*pair)) > _HAIRPIN for pair in zip(headings, headings[1:]))

    ways: dict[tuple[str, str], list[Point]] = {}
    linked: Groups[str] = Groups()
    for start, end, way in graph.hops(stations, any_turn=False):
        if (end, start) not in ways and not reverses(way):
            ways.setdefault((start, end), way)
            linked.unite(start, end)
    for start, end, way in sorted(graph.hops(stations, any_turn=True), key=lambda hop: path_length(hop[2])):
        if linked.unite(start, end):
            ways[start, end] = way
    return ways


def _aims_at(approach: Approach, station: Point, tolerances: Tolerances) -> bool:
    corner = min(math.dist(end, station) for end in approach.segment)
    return approach.distance < _EXACT_METRES or corner <= tolerances.slack


def _journey(line: str, stations: Sequence[str], way: list[Point]) -> Journey:
    return Journey(line, stations, course=lambda start, end: way)


def _served(
    line: str,
    ends: list[Point],
    distances: dict[str, float],
    nearest: Mapping[str, float],
    at: Mapping[str, Point],
    calls: Mapping[str, set[str]],
    tolerances: Tolerances,
) -> list[str]:
    """Return the stations, among those within reach of the line, that it calls at."""
    listed = any(line in lines for lines in calls.values())
    own, maybe = [], []
    for id, distance in distances.items():
        if listed and id in calls:
            own += [id] * (line in calls[id])
        elif distance <= nearest[id] + tolerances.slack / 8:
            own.append(id)
        elif distance <= nearest[id] + tolerances.slack:
            maybe.append(id)
    # A station nearer to another line is an interchange, unless this line has its own station right there.
    own += [id for id in maybe if all(math.dist(at[id], at[other]) > 2 * tolerances.slack for other in own)]
    for end in ends:
        closest = min(distances, key=lambda id: math.dist(at[id], end), default=None)
        if closest is None or (listed and closest in calls) or math.dist(at[closest], end) > tolerances.reach / 2:
            continue
        if all(math.dist(at[id], end) > tolerances.reach for id in own):
            own.append(closest)  # the line ends here, so this is its terminus
    return own
