"""The JSON graph of the transit-map program: nodes and edges, each with `metadata`."""

from __future__ import annotations

from ..errors import InputError
from ..geometry import bounds
from ..model.colors import parse_color
from ..model.network import Line, Network, Node
from .builder import Builder
from .io.reading import Reading
from .io.record import Record, shown
from .places import looks_like_degrees

_AXES = (("x", "longitude", "lon", "lng"), ("y", "latitude", "lat"))


def read(root: Record, reading: Reading) -> Network:
    root = root.child("graph") if "graph" in root else root
    builder, geographic = Builder(), False
    for line in root.records("lines", "line"):
        id = line.text("id")
        builder.add_line(Line(id, line.text("label", line.text("name", id)), parse_color(line.text("color", ""))))
    for node in root.records("nodes", "node", required=True):
        id, metadata = node.text("id"), _metadata(node)
        if id in builder.nodes:
            raise node.error(f"the id {shown(id)} is used twice")
        at = metadata.child("coordinates") if "coordinates" in metadata else metadata
        x, y = (at.number(next((key for key in keys if key in at), keys[0])) for keys in _AXES)
        geographic |= "x" not in at
        builder.add_node(Node(id, x, y, node.text("label", ""), station=not node.flag("dummy")))
    for edge in root.records("edges", "edge", required=True):
        ends, metadata = (edge.text("source"), edge.text("target")), _metadata(edge)
        for end in ends:
            if end not in builder.nodes:
                raise InputError(f"unknown node {shown(end)}", place=edge.place)
        lines = metadata.texts("lines") or (metadata.text("line", "Line"),)
        for id in lines:
            if id not in builder.lines:
                builder.add_line(Line(id, id))
        builder.link(*ends, lines)
    builder.drop_unused_lines(reading)
    if geographic:
        return builder.build("wgs84")
    if looks_like_degrees(bounds(node.point for node in builder.nodes.values())):
        reading.note("Took x and y for longitude and latitude.")
        return builder.build("wgs84")
    reading.note("Took y to point down, which the file does not say. If the map is upside down, flip it (--flip-y).")
    return builder.build("grid")


def _metadata(record: Record) -> Record:
    return record.child("metadata") if "metadata" in record else record
