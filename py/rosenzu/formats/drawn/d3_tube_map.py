"""The data of d3-tube-map: each line is a list of grid points, y up, in which a rounded corner is a step of its own."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...geometry import Point, simplified
from ...model.colors import parse_color
from ...model.network import Line, Network, Node, Water
from ..builder import Builder
from ..io.reading import Reading
from ..io.record import Record
from .strokes import Stroke, add_strokes, one_line, rounded

_SAME_STATION = 1.5  # grid units between two marks of one station; farther apart, they are joined by a walk
_CORNER_STEPS = ({1}, {1, 2})


def read(root: Record, reading: Reading) -> Network:
    builder = Builder()
    stations = root.child("stations")
    marks: dict[str, list[str]] = {}
    strokes = []
    for entry in root.records("lines", "line"):
        name = entry.text("name", entry.text("label", "Line"))
        if name not in builder.lines:  # a branch is another entry with the same name
            builder.add_line(Line(name, entry.text("label", name), parse_color(entry.text("color", ""))))
        nodes = list(entry.records("nodes", "node", required=True))
        points = [rounded((x, -y)) for x, y in (node.point("coords") for node in nodes)]
        path: list[Point] = []
        for node, point, corner in zip(nodes, points, _corners(points)):
            path += [corner] if corner else []
            if "name" in node:
                point = builder.nodes[_station(node.text("name"), point, stations, marks, builder)].point
                strokes += [Stroke(name, [*path, point])] if path else []
                path = []
            path.append(point)
        strokes += [Stroke(name, path)] if len(path) > 1 else []
    if not builder.nodes:
        raise root.error('no line has a node with a "name", so there are no stations')
    used = set(map(str.lower, marks))
    unused = (key for key in stations.data if key.lower() not in used)
    reading.note_each("Left out stations that lie on no line", (stations.as_text(key, "stations") for key in unused))
    river = root.child("river")
    points = [rounded((x, -y)) for x, y in (node.point("coords") for node in river.records("nodes", "river node"))]
    course = [point for pair in zip(_corners(points), points) for point in pair if point]
    water = (Water(river.text("label", ""), "river", tuple(simplified(course, 0.01))),) if len(set(course)) > 1 else ()
    add_strokes(strokes, 0.0, builder, reading)
    return builder.build("grid", water=water)


def _station(key: str, point: Point, stations: Record, marks: dict[str, list[str]], builder: Builder) -> str:
    known = marks.setdefault(key, [])
    for id in known:
        if math.dist(builder.nodes[id].point, point) <= _SAME_STATION:
            return id
    described = stations.child(key)
    known.append(builder.add_node(Node(key, *point, one_line(described.text("label", described.text("name", key))))))
    builder.walk(known[0], known[-1])
    return known[-1]


def _corners(points: list[Point]) -> Iterator[Point | None]:
    """Yield, for each point, the sharp corner that the step to it rounds off, if it is such a step."""
    yield None
    heading = None
    for (x, y), (next_x, next_y) in zip(points, points[1:]):
        dx, dy = next_x - x, next_y - y
        corner = None
        if heading and dx * heading[1] != dy * heading[0] and {abs(dx), abs(dy)} in _CORNER_STEPS:
            # A corner's step is the sum of the unit steps before and after it.
            rest = dx - heading[0], dy - heading[1]
            if max(map(abs, rest)) == 1:
                corner, (dx, dy) = (x + heading[0], y + heading[1]), rest
        if dx or dy:
            heading = round(dx / max(abs(dx), abs(dy))), round(dy / max(abs(dx), abs(dy)))
        yield corner
