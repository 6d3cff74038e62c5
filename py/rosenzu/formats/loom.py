"""LOOM's line graph: GeoJSON points with ids, and line strings that run `from` one `to` another.

What the format has no field for is kept under "rosenzu" in the properties, which other programs pass over.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ..geometry import Point, between, mercator, unmercator
from ..model.colors import parse_color
from ..model.hops import typical_hop
from ..model.network import Edge, Line, Network, Node, Space
from ..model.pens import drawn_colors
from . import native
from .builder import unused_id
from .io.reading import Reading, listing
from .io.record import Record
from .places import check_position

_EDGE_METRES = 1000.0  # LOOM's tools are tuned to real distances
_WIDEST_METRES = 4e6
_NO_BEND = "midpoint"  # the name of a waypoint on a straight edge


class _Placement(NamedTuple):
    """Puts a grid on the globe so that its Mercator projection has the grid's own angles."""

    centre: Point
    metres_per_unit: float

    @classmethod
    def of(cls, network: Network) -> _Placement:
        left, top, right, bottom = network.bounds()
        typical = typical_hop(network)
        scale = min(_EDGE_METRES / typical, _WIDEST_METRES / (max(right - left, bottom - top) or 1))
        return cls(((left + right) / 2, (top + bottom) / 2), scale)

    def to_globe(self, point: Point) -> Point:
        (x, y), scale = self.centre, self.metres_per_unit
        return unmercator(((point[0] - x) * scale, (point[1] - y) * scale))

    def to_grid(self, positions: Sequence[Point], stored: Sequence[Point]) -> list[Point]:
        """Return the stored grid points, which are exact, unless another program has moved the positions."""
        (x, y), scale = self.centre, self.metres_per_unit
        points = [(x + east / scale, y + south / scale) for east, south in (mercator(*p) for p in positions)]
        unmoved = len(points) == len(stored) and all(math.dist(*pair) * scale < 0.5 for pair in zip(points, stored))
        return list(stored) if unmoved else points


def read(root: Record, reading: Reading) -> Network:
    own = root.child("properties").child("rosenzu")
    native.check_version(own)
    placement = None
    if "centre" in own:
        placement = _Placement(own.point("centre"), own.number("metres_per_unit"))
        if placement.metres_per_unit <= 0:
            raise own.error('"metres_per_unit" should be above 0')
    lines = {line.id: line for line in map(native.read_line, own.records("lines", "line"))}
    nodes: dict[str, Node] = {}
    edges: list[tuple[Edge, list[Point]]] = []
    skipped, repeated = [], []
    for feature in root.records("features", "feature"):
        geometry, properties = feature.child("geometry"), feature.child("properties")
        kind = geometry.text("type", "").lower()
        if kind == "point":
            point = geometry.point("coordinates")
            check_position(*point, feature.place)
            node = _read_node(properties, point, placement)
            repeated += [node.id] * (nodes.setdefault(node.id, node) is not node)
        elif kind == "linestring":
            entries = properties.items("lines") if "lines" in properties else [properties.data]
            ids = [_read_line(entry, feature.place, lines) for entry in entries]
            path = geometry.points("coordinates")
            edge = _read_edge(properties, ids, path[1:-1], placement)
            heads = {id: entry.get("direction") for id, entry in zip(ids, entries) if isinstance(entry, dict)}
            forward, backward = (
                tuple(id for id in heads if str(heads[id]) == end) for end in (edge.target, edge.source)
            )
            edges.append(
                (replace(edge, forward_only=forward, backward_only=backward * (edge.source != edge.target)), path)
            )
        else:
            skipped.append(feature.place)
    reading.note_each("Skipped features that are neither a Point nor a LineString", skipped)
    reading.note_each("Skipped points that repeat an id, as LOOM does", repeated)
    listed = len(nodes)
    track = _rejoined([_with_ends(edge, path, nodes, placement) for edge, path in edges], nodes, own.texts("waypoints"))
    reading.note_each("Made junctions at the ends of track that name no point", list(nodes)[listed:])
    space: Space = "grid" if placement else "wgs84"
    return Network(space, tuple(lines.values()), tuple(nodes.values()), tuple(track), **native.read_settings(own))


def _with_ends(edge: Edge, path: list[Point], nodes: dict[str, Node], placement: _Placement | None) -> Edge:
    """As in LOOM, an end that names no point is a junction, shared with other such ends on its spot."""
    ends = [edge.source, edge.target]
    for side, position in enumerate(path[:1] + path[-1:]):
        if not ends[side]:
            ends[side] = id = f"{position[0]:.6f},{position[1]:.6f}"
            [point] = placement.to_grid([position], []) if placement else [position]
            nodes.setdefault(id, Node(id, *point, station=False))
    return replace(edge, source=ends[0], target=ends[1])


def _with_waypoints(network: Network) -> tuple[Network, list[str]]:
    """Cut loops and parallel edges at their bends, since LOOM keeps one edge between two nodes and no loop."""
    nodes, edges, waypoints, joined = list(network.nodes), [], list[str](), set[frozenset[str]]()
    for edge in network.edges:
        ends, path = frozenset((edge.source, edge.target)), network.path(edge)
        if ends in joined or len(ends) == 1:
            inner = list(edge.via) or [between(path[0], path[-1], 0.5)]
            for point in inner[:2]:
                waypoints.append(id := unused_id(f"waypoint {len(waypoints) + 1}", network.node, {}))
                nodes.append(Node(id, *point, name="" if edge.via else _NO_BEND, station=False))
                edges.append(replace(edge, target=id, via=()))
                edge = replace(edge, source=id, via=edge.via[1:])
        joined.add(ends)
        edges.append(edge)
    return replace(network, nodes=tuple(nodes), edges=tuple(edges)), waypoints


def _rejoined(edges: list[Edge], nodes: dict[str, Node], waypoints: Sequence[str]) -> list[Edge]:
    """Undo `_with_waypoints`."""
    joined: list[Edge] = []
    for edge in edges:
        if joined and joined[-1].target == edge.source and edge.source in waypoints and edge.source in nodes:
            node = nodes.pop(edge.source)
            via = (*joined[-1].via, *[node.point] * (node.name != _NO_BEND), *edge.via)
            joined[-1] = replace(joined[-1], target=edge.target, via=via)
        else:
            joined.append(edge)
    return joined


def losses(network: Network) -> list[str]:
    """Return warnings of what LOOM's tools would drop from the written file."""
    lone = [node.title for node in network.stations if not network.incident[node.id]]
    bare = [network.describe(edge) for edge in network.edges if not edge.lines]
    found = {"stations that lie on no track": lone, "track that no line uses": bare}
    found["walks"] = [f"{network.node[w.source].title} to {network.node[w.target].title}" for w in network.transfers]
    return [
        f"LOOM's tools will drop {things} ({len(names)}): {listing(names)}." for things, names in found.items() if names
    ]


def _read_line(entry: object, place: str, lines: dict[str, Line]) -> str:
    """Return the id of a line on an edge. As in LOOM, its label or else its colour stands in for a missing id."""
    record = Record(entry if isinstance(entry, dict) else {"id": entry, "label": entry}, place)
    label, color = record.text("label", ""), record.text("color" if "color" in record else "colour", "")
    id = record.text("id", label or color or "line")
    if id not in lines:
        lines[id] = Line(id, label, parse_color(color))
    return id


def _read_node(properties: Record, point: Point, placement: _Placement | None) -> Node:
    own = properties.child("rosenzu")
    if placement:
        [point] = placement.to_grid([point], [(own.number("x", 0), own.number("y", 0))])
    label = properties.text("station_label", "")
    return Node(
        properties.text("id"),
        *point,
        name=label or own.text("name", ""),
        station=bool(label or properties.text("station_id", "")),
        skipped_by=properties.texts("not_serving"),
        **(native.read_node_extras(own) | native.read_symbols(own) if own.data else {}),
    )


def _read_edge(properties: Record, lines: list[str], via: list[Point], placement: _Placement | None) -> Edge:
    own = properties.child("rosenzu")
    if placement:
        via = placement.to_grid(via, own.points("via"))
    direction, styles = own.choice("direction", native.DIRECTIONS), native.read_edge_extras(own)["styles"]
    return Edge(
        properties.text("from", ""),
        properties.text("to", ""),
        tuple(dict.fromkeys(lines)),
        tuple(via),
        direction,
        styles=styles,
    )


def write(network: Network) -> bytes:
    own: dict[str, Any] = {"version": native.VERSION, "lines": [native.line_data(line) for line in network.lines]}
    network, waypoints = _with_waypoints(network)
    own |= {"waypoints": waypoints} if waypoints else {}
    placement = _Placement.of(network) if network.space == "grid" else None
    if placement:
        own |= {"centre": placement.centre, "metres_per_unit": placement.metres_per_unit}
    placed = network.transformed(placement.to_globe) if placement else network
    colors, features = drawn_colors(network), []
    for node in network.nodes:
        properties: dict[str, Any] = {"id": node.id}
        if node.station:
            properties |= {"station_id": node.id or node.name or "station", "station_label": node.name}
        if node.skipped_by:
            properties["not_serving"] = node.skipped_by
        keys = (
            ["second_name", "pinned", "label_side", "codes", "zone", "icons", "onward", "changes"]
            + ["x", "y"] * bool(placement)
            + ["name"] * (not node.station)
        )
        features.append(_feature("Point", placed.node[node.id].point, properties, native.node_data(node), keys))
    for edge, placed_edge in zip(network.edges, placed.edges):
        lines = [
            {"id": line.id, "label": line.name, "color": colors[line.id][1:]}
            | ({"direction": edge.target} if line.id in edge.forward_only else {})
            | ({"direction": edge.source} if line.id in edge.backward_only else {})
            for line in map(network.line.__getitem__, edge.lines)
        ]
        properties = {"from": edge.source, "to": edge.target, "lines": lines}
        keys = ["direction", "styles"] + ["via"] * bool(placement)
        features.append(_feature("LineString", placed.path(placed_edge), properties, native.edge_data(edge), keys))
    properties = {"rosenzu": own | native.settings_data(network)}
    return native.dump({"type": "FeatureCollection", "properties": properties, "features": features})


def _feature(
    kind: str, coordinates: object, properties: dict[str, Any], fields: dict[str, Any], own_keys: list[str]
) -> dict[str, Any]:
    if own := {key: fields[key] for key in own_keys if key in fields}:
        properties["rosenzu"] = own
    return {"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": properties}
