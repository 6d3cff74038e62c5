"""Makes a graph plane, with no vertex busier than the style has directions."""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from dataclasses import replace
from itertools import islice

from ... import limits
from ...geometry import bearing, between, crossing, distance_to_segment, nearby_segments
from ...model.network import Edge, Node
from ..budget import Budget
from .graph import Graph, Track


def bundle_busy_vertices(graph: Graph, limit: int, budget: Budget) -> None:
    """Lead neighbouring tracks out along a shared stub to a new junction until no degree exceeds `limit`."""
    ids = {node.id for node in graph.nodes if node}
    for vertex, ports in enumerate(graph.incident()):
        if len(ports) > limit:
            radius = 0.4 * _free_radius(graph, vertex)
            while len(ports) > limit:
                budget.check()
                ports.sort(key=lambda port: bearing(*graph.leaving(*port)[:2]))
                group = _closest_group(graph, ports, min(3, len(ports) - limit + 1))
                stub = _bundle(graph, vertex, group, radius, ids)
                ports = [port for port in ports if port not in group] + [(stub, True)]


def _free_radius(graph: Graph, vertex: int) -> float:
    """Return the radius within which there is nothing but the first segments of the vertex's own tracks."""
    centre, least = graph.points[vertex], 1.0
    for track in graph.tracks:
        path = graph.path(track)
        for start, end in zip(path, path[1:]):
            if centre in (start, end):
                least = min(least, math.dist(start, end))
            elif min(start[0], end[0]) - least < centre[0] < max(start[0], end[0]) + least:
                least = min(least, distance_to_segment(centre, start, end))
    return min([least, *(math.dist(centre, point) for point in graph.points if point != centre)])


def _closest_group(graph: Graph, ports: list[tuple[int, bool]], largest: int) -> list[tuple[int, bool]]:
    """Choose neighbouring tracks to bundle: close in bearing, and without a line that would turn back in the stub."""
    options = []
    for size in range(2, largest + 1):
        for first in range(len(ports)):
            group = [ports[(first + i) % len(ports)] for i in range(size)]
            spread = (bearing(*graph.leaving(*group[-1])[:2]) - bearing(*graph.leaving(*group[0])[:2])) % 360
            edges = [graph.tracks[number].edge for number, _ in group]
            lines = [line for edge in edges for line in edge.lines]
            penalty = 200 * (len(lines) - len(set(lines))) + 400 * sum(edge.direction is not None for edge in edges)
            stubs = sum(graph.tracks[number].stub for number, _ in group)
            if spread < 150:
                options.append((spread / (size - 1) + penalty + 45 * stubs, first, group))
    return min(options)[2]


def _bundle(graph: Graph, vertex: int, group: list[tuple[int, bool]], radius: float, ids: set[str]) -> int:
    """Move the group's tracks on to a new junction, and return the number of the stub that leads there."""
    centre, node = graph.points[vertex], graph.nodes[vertex]
    assert node is not None
    paths = [graph.leaving(*port) for port in group]
    first = bearing(*paths[0][:2])
    spread = (bearing(*paths[-1][:2]) - first) % 360
    reach = min(radius, *(0.45 * math.dist(*path[:2]) for path in paths))
    offset = cmath.rect(0.5 * reach * math.cos(math.radians(spread / 2)), math.radians(first + spread / 2))
    id = next(name for serial in range(1, len(ids) + 2) if (name := f"{node.id}~{serial}") not in ids)
    ids.add(id)
    point = centre[0] + offset.real, centre[1] + offset.imag
    junction = graph.add_vertex(Node(id, *point, station=False), point, graph.guides[vertex])
    for (number, forward), path in zip(group, paths):
        track, rejoin = graph.tracks[number], between(path[0], path[1], reach / math.dist(*path[:2]))
        track.kept = False
        if forward:
            track.start, track.via = junction, [rejoin, *track.via]
        else:
            track.end, track.via = junction, [*track.via, rejoin]
    lines = tuple(dict.fromkeys(line for number, _ in group for line in graph.tracks[number].edge.lines))
    serial = len(graph.tracks)
    graph.tracks.append(Track(vertex, junction, [], Edge(node.id, id, lines), serial, first + spread / 2, stub=True))
    return serial


def split_at_crossings(graph: Graph, budget: Budget) -> None:
    """Put a dummy vertex on each crossing, which keeps it in the layout, and one on each loop."""
    places = [(number, i) for number, track in enumerate(graph.tracks) for i in range(len(track.via) + 1)]
    paths = [graph.path(track) for track in graph.tracks]
    segments = [(paths[number][i], paths[number][i + 1]) for number, i in places]
    cuts: dict[int, list[tuple[float, int]]] = defaultdict(list)
    for i, j in budget.watched(nearby_segments(segments, 0.0)):
        shares = crossing(*segments[i], *segments[j])
        if shares:
            point = between(*segments[i], shares[0])
            vertex = graph.add_vertex(None, point, point)
            for (number, index), share in zip((places[i], places[j]), shares):
                cuts[number].append((index + share, vertex))
    cut = [part for number, track in enumerate(graph.tracks) for part in _parts(track, sorted(cuts[number]))]
    graph.tracks = [part for track in cut for part in _opened(graph, track)]


def _parts(track: Track, cuts: list[tuple[float, int]]) -> list[Track]:
    stops = [(0.0, track.start), *cuts, (float(len(track.via)), track.end)]
    return [
        replace(track, start=start, end=end, via=track.via[int(after) : int(before)])
        for (after, start), (before, end) in zip(stops, stops[1:])
    ]


def _opened(graph: Graph, track: Track) -> list[Track]:
    if track.start != track.end:
        return [track]
    middle = len(track.via) // 2
    point = track.via[middle]
    vertex = graph.add_vertex(None, point, point)
    return [
        replace(track, end=vertex, via=track.via[:middle], want=None),
        replace(track, start=vertex, via=track.via[middle + 1 :], want=None),
    ]


def check_crossings(graph: Graph, budget: Budget) -> None:
    """Refuse a tangle that no layout would make readable, before time is spent on it."""
    segments = [segment for track in graph.tracks for path in [graph.path(track)] for segment in zip(path, path[1:])]
    stations = sum(map(graph.is_station, range(len(graph.nodes))))
    most = limits.MAX_CROSSINGS + limits.MAX_CROSSINGS_PER_STATION * stations
    crossings = (1 for i, j in budget.watched(nearby_segments(segments, 0.0)) if crossing(*segments[i], *segments[j]))
    limits.check_count(
        sum(islice(crossings, most + 1)),
        most,
        f"places where tracks cross among {stations:,} stations",
        advice="The stops are probably not in running order: was the table sorted by name? List each line's stops in "
        "the order that its trains call, or choose fewer lines",
    )
