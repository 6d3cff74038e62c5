"""Turns strokes that overlap, touch and run through stations into edges that meet only at nodes."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ... import limits
from ...geometry import (
    Point,
    between,
    bounds,
    distance_to_segment,
    nearest_share,
    overlapping_boxes,
    simplified,
    without_repeats,
)
from ...model.network import Node
from ..builder import Builder
from ..io.reading import Reading
from .tidying import Adjacency, drop_decoration, shorten_spurs, trim_tails

_DIGITS = 2
_TOUCH = 0.02  # drawing units; files round their coordinates


class Stroke(NamedTuple):
    line: str
    points: Sequence[Point]


def rounded(point: Point) -> Point:
    return round(point[0], _DIGITS) + 0.0, round(point[1], _DIGITS) + 0.0


def add_strokes(strokes: Sequence[Stroke], near: float, builder: Builder, reading: Reading) -> None:
    """Add the edges and junctions. The builder holds the lines, and the stations at rounded points.

    A line calls at a station where a stroke of it starts or ends. A station without strokes is put on the track
    within `near` of it, and all lines there call.
    """
    segments = [
        (a, b, stroke.line)
        for stroke in strokes
        for p in [without_repeats(map(rounded, stroke.points))]
        for a, b in zip(p, p[1:])
    ]
    limits.check_count(len(segments), limits.MAX_POINTS, "pieces of track")
    calling: dict[Point, set[str]] = defaultdict(set)
    for stroke in strokes:
        for end in (stroke.points[0], stroke.points[-1]):
            calling[rounded(end)].add(stroke.line)
    _put_on_track(segments, calling, near, builder, reading)
    stations = _one_station_a_point(builder, reading)
    track = _overlay(segments, list(stations))
    drop_decoration(track, stations, builder, reading)
    shorten_spurs(track, stations, calling, 3 * near, builder)
    trim_tails(track, stations, reading)
    for point, id in stations.items():
        if point in calling and point in track:
            passing = {line: None for lines in track[point].values() for line in lines if line not in calling[point]}
            builder.nodes[id] = replace(builder.nodes[id], skipped_by=tuple(passing))
    ids = dict(stations)
    for point, arms in track.items():
        if point not in ids and (len(arms) != 2 or len({frozenset(lines) for lines in arms.values()}) > 1):
            ids[point] = builder.add_node(Node(f"junction {len(ids) - len(stations) + 1}", *point, station=False))
    for path, lines in _chains(track, ids):
        builder.link(ids[path[0]], ids[path[-1]], lines, simplified(path, _TOUCH)[1:-1])
    builder.drop_unused_lines(reading)
    _link_nameless(builder, 4 * near, reading)


def _link_nameless(builder: Builder, reach: float, reading: Reading) -> None:
    """Link a station without a name to the one beside it, whose name it shares."""
    named = [node for node in builder.nodes.values() if node.name]
    linked = {end for ends in builder.transfers for end in ends}
    nameless = [node for node in builder.nodes.values() if node.station and not node.name and node.id not in linked]
    offers = _close_pairs([node.point for node in nameless], [(n.point, n.point, n.id) for n in named], reach)
    nearest: dict[str, str] = {}
    for index, (_, _, id) in sorted(offers, key=lambda offer: math.dist(nameless[offer[0]].point, offer[1][0])):
        builder.walk(nameless[index].id, nearest.setdefault(nameless[index].id, id))
    reading.note_each("Linked nameless stations by a walk to", (builder.nodes[id].name for id in nearest.values()))


def _put_on_track(
    segments: list[tuple[Point, Point, str]],
    calling: dict[Point, set[str]],
    near: float,
    builder: Builder,
    reading: Reading,
) -> None:
    """Move each station that no stroke reaches to the waypoint, or else the track, that it sits on."""
    loose = [node for node in builder.nodes.values() if node.point not in calling]
    offers: dict[str, list[tuple[bool, float, Point]]] = defaultdict(list)
    for index, (a, b, _) in _close_pairs([node.point for node in loose], segments, near):
        node = loose[index]
        foot = between(a, b, nearest_share(node.point, a, b))
        offers[node.id] += [(p not in calling, math.dist(node.point, p), rounded(p)) for p in (a, b, foot)]
    for node in loose:
        if close := [offer for offer in offers[node.id] if offer[1] <= near]:
            x, y = min(close)[2]
            builder.nodes[node.id] = replace(node, x=x, y=y)
            calling.pop((x, y), None)
    placed = (node.title for node in loose if any(offer[1] <= near for offer in offers[node.id]))
    reading.note_each("Joined stations to the track that they sit on", placed)


def _one_station_a_point(builder: Builder, reading: Reading) -> dict[Point, str]:
    stations: dict[Point, str] = {}
    same: dict[str, str] = {}
    for node in sorted(builder.nodes.values(), key=lambda node: not node.name):
        same[node.id] = stations.setdefault(node.point, node.id)
    extra = [builder.nodes.pop(id) for id, kept in same.items() if id != kept]
    reading.note_each("Merged stations into another on the same spot", (node.title for node in extra))
    walks, builder.transfers = builder.transfers, {}
    for walk in walks.values():
        builder.walk(same[walk.source], same[walk.target])
    return stations


def _close_pairs(
    points: Sequence[Point], segments: Sequence[tuple[Point, Point, str]], reach: float
) -> Iterator[tuple[int, tuple[Point, Point, str]]]:
    """Yield the index of each point with each segment that passes within reach of it."""
    boxes = [bounds([point]) for point in points] + [bounds((a, b), reach) for a, b, _ in segments]
    for first, second in overlapping_boxes(boxes):
        if first < len(points) <= second:
            segment = segments[second - len(points)]
            if distance_to_segment(points[first], segment[0], segment[1]) <= reach:
                yield first, segment


def _overlay(segments: list[tuple[Point, Point, str]], stations: list[Point]) -> Adjacency:
    """Cut every segment at each station or corner that lies on it, so that overlapping stretches become equal."""
    points = list(dict.fromkeys(stations + [end for a, b, _ in segments for end in (a, b)]))
    cuts: dict[tuple[Point, Point, str], set[Point]] = defaultdict(set)
    for index, segment in _close_pairs(points, segments, _TOUCH):
        cuts[segment].add(points[index])
    track: Adjacency = defaultdict(dict)
    for a, b, line in segments:
        chain = [a, *sorted(cuts[a, b, line] - {a, b}, key=lambda point: (nearest_share(point, a, b), point)), b]
        for start, end in zip(chain, chain[1:]):
            lines = track[end][start] = track[start].setdefault(end, [])
            if line not in lines:
                lines.append(line)
    return dict(track)


def _chains(track: Adjacency, nodes: dict[Point, str]) -> Iterator[tuple[list[Point], list[str]]]:
    """Yield each stretch from a node to the next, once."""
    done: set[tuple[Point, Point]] = set()
    for start in nodes:
        for first, lines in track.get(start, {}).items():
            if (start, first) not in done:
                path = [start, first]
                while path[-1] not in nodes:
                    path.append(next(other for other in track[path[-1]] if other != path[-2]))
                done.add((path[-1], path[-2]))
                yield path, lines


def one_line(text: str) -> str:
    """Join a label that is broken over lines. Chinese and Japanese take no space at the break."""
    text = re.sub(r"(?<=[\u3000-\u9fff])\n(?=[\u3000-\u9fff])|(?<=\w-)\n", "", text)
    return " ".join(text.split())
