"""Writes a Rail Map Painter save, with only the kinds of edge that its free version can edit.

The save also carries the network itself, with what a drawing cannot hold. It is used again if the drawing is unedited.
"""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from typing import Any

from ...geometry import Point, bearing, between, bounds, simplified, turn
from ...model.hops import typical_hop
from ...model.network import Network, Node
from ...model.pens import drawn_colors
from .. import native
from ..io.record import Record
from ..walks import edges_by_line, walks
from .rmp import WALK_STYLE, Drawing
from .strokes import rounded

_VERSION = 60  # the program upgrades older saves, but cannot read newer ones
_HOP = 100.0
_WIDEST = 1e6
_LINE_WIDTH = 5.0
_MARGIN = 100.0


def write(network: Network) -> bytes:
    plane = _scaled(network.projected())
    canvas = _Canvas(plane)
    lines = {line.id: number for number, line in enumerate(plane.lines)}
    colors, drawn = drawn_colors(network), set()
    for indices in edges_by_line(plane).values():
        # Edges are taken along each line, so that parallel lines keep their sides from one edge to the next.
        for index, forward in (step for steps in walks(plane.edges, indices) for step in steps):
            if index not in drawn:
                drawn.add(index)
                edge, order = plane.edges[index], 1 if forward else -1
                themes = [["other", id, colors[id], "#fff"] for id in sorted(edge.lines, key=lines.__getitem__)]
                canvas.add_track((edge.source, edge.target)[::order], plane.path(edge)[::order], themes)
    for walk in plane.transfers:
        canvas.add_walk(walk.source, walk.target)
    graph: dict[str, Any] = {"nodes": canvas.nodes, "edges": canvas.edges}
    own = {"fingerprint": Drawing(Record(graph)).fingerprint(), "network": native.to_data(network)}
    graph |= {"options": {"type": "directed", "multi": True, "allowSelfLoops": True}, "attributes": {"rosenzu": own}}
    left, top, right, bottom = bounds((node.point for node in plane.nodes), _MARGIN)
    zoom = min(400, max(100, round((right - left) / 12), round((bottom - top) / 7)))
    save = {"version": _VERSION, "svgViewBoxZoom": zoom, "svgViewBoxMin": {"x": left, "y": top}, "graph": graph}
    return json.dumps(save, ensure_ascii=False).encode()


def _scaled(network: Network) -> Network:
    left, top, right, bottom = network.bounds()
    scale = _HOP / typical_hop(network)
    scale = min(float(f"{scale:.1g}"), _WIDEST / (max(right - left, bottom - top) or 1.0))
    return network.transformed(lambda point: rounded(((point[0] - left) * scale, (point[1] - top) * scale)))


class _Canvas:
    def __init__(self, network: Network) -> None:
        self.nodes: list[dict[str, Any]] = []
        self.edges: list[dict[str, Any]] = []
        self._keys: dict[str, str] = {}
        for index, node in enumerate(network.nodes):
            lines = {line for edge in network.incident[node.id] for line in network.edges[edge].lines}
            calling = len(lines - set(node.skipped_by))
            self._keys[node.id] = self._station(index, node, calling) if node.station else self._waypoint(node.point)

    def _add_node(self, key: str, point: Point, kind: str, details: dict[str, Any]) -> str:
        attributes = {"visible": True, "zIndex": 5, "x": point[0], "y": point[1], "type": kind, kind: details}
        self.nodes.append({"key": key, "attributes": attributes})
        return key

    def _waypoint(self, point: Point) -> str:
        return self._add_node(f"misc_node_{len(self.nodes)}", rounded(point), "virtual", {})

    def _station(self, index: int, node: Node, lines: int) -> str:
        side = node.label_side or "ne"
        details: dict[str, Any] = {
            "names": [node.name, node.second_name],
            "nameOffsetX": "right" if "e" in side else "left" if "w" in side else "middle",
            "nameOffsetY": "top" if "n" in side else "bottom" if "s" in side else "middle",
        }
        if lines < 2:
            return self._add_node(f"stn_{index}", node.point, "shmetro-basic", details)
        size = _LINE_WIDTH * (min(lines, 4) + 1)
        return self._add_node(
            f"stn_{index}", node.point, "shmetro-int", details | {"rotate": 0, "width": size, "height": size}
        )

    def _add_edge(
        self, ends: tuple[str, ...], kind: str, path: dict[str, Any], style: str, look: dict[str, Any]
    ) -> None:
        attributes = {"visible": True, "zIndex": 0, "reconcileId": "", "parallelIndex": -1}
        described = attributes | {"type": kind, kind: path | {"roundCornerFactor": 10}, "style": style, style: look}
        self.edges.append(
            {"key": f"line_{len(self.edges)}", "source": ends[0], "target": ends[1], "attributes": described}
        )

    def add_walk(self, source: str, target: str) -> None:
        path = {"startFrom": "from", "offsetFrom": 0, "offsetTo": 0}
        self._add_edge((self._keys[source], self._keys[target]), "diagonal", path, WALK_STYLE, {})

    def add_track(self, ends: tuple[str, ...], points: list[Point], themes: list[list[str]]) -> None:
        pieces = list(_pieces(simplified(points, 0.05)))
        keys = [self._keys[ends[0]], *(self._waypoint(piece[0]) for piece in pieces[1:]), self._keys[ends[1]]]
        for piece, source, target in zip(pieces, keys, keys[1:]):
            first, last = bearing(*piece[:2]), bearing(*piece[-2:])
            square = abs(turn(first, last)) > 60
            backwards = abs(first) % 180 > 1 and abs(first) < 179 if square else not _on_axis(first) and _on_axis(last)
            for number, theme in enumerate(themes):
                shift = _LINE_WIDTH * (number - (len(themes) - 1) / 2)
                path: dict[str, Any] = {"startFrom": "to" if backwards else "from"}
                path |= {"offsetFrom": _offset(first, shift), "offsetTo": _offset(last, shift)}
                kind = "perpendicular" if square else "diagonal"
                self._add_edge((source, target), kind, path, "single-color", {"color": theme})


def _on_axis(heading: float) -> bool:
    return abs((heading + 45) % 90 - 45) < 1


def _pieces(points: list[Point]) -> Iterator[list[Point]]:
    """Cut a path into pieces with at most one corner, of a kind that one edge can draw."""
    piece = points[:2]
    for point in points[2:]:
        before, after = bearing(*piece[-2:]), bearing(piece[-1], point)
        angle = round(abs(turn(before, after)))
        drawable = (angle == 45 and (_on_axis(before) or _on_axis(after))) or (angle == 90 and _on_axis(before))
        if not drawable:
            yield piece
            piece = piece[-1:]
        elif len(piece) == 3:
            middle = between(piece[1], piece[2], 0.5)
            yield [*piece[:2], middle]
            piece = [middle, piece[2]]
        piece = [*piece, point]
    yield piece


def _offset(heading: float, shift: float) -> float:
    """Express a shift to the right of travel in the program's terms: towards +y if horizontal, else towards +x."""
    dx, dy = math.cos(math.radians(heading)), math.sin(math.radians(heading))
    return (math.copysign(1, dx) if abs(dy) < 0.02 else -math.copysign(1, dy)) * shift + 0.0
