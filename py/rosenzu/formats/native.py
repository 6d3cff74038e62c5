"""Rosenzu's own JSON format, which holds every field of a network."""

from __future__ import annotations

import json
import re
from dataclasses import replace
from typing import Any, cast, get_args

from .. import limits
from ..errors import InputError
from ..model.colors import parse_color
from ..model.look import CHOICES, COLORS, FLAGS, SIZES, Look
from ..model.network import (
    Direction,
    Edge,
    Fit,
    Icon,
    LabelSide,
    Line,
    LineStyle,
    Network,
    Node,
    Note,
    Space,
    Transfer,
    Water,
    WaterKind,
)
from .io.record import Record, shown
from .native_fit import fit_data, placement_data, read_fit, read_placement

VERSION = 1

_SPACES, _SIDES, DIRECTIONS, LINE_STYLES, ICONS = map(get_args, (Space, LabelSide, Direction, LineStyle, Icon))


def from_data(data: object) -> Network:
    """Build a network from parsed JSON. Raises InputError naming the place and the cause."""
    root = Record(data)
    if root.text("format", "rosenzu").strip().lower() != "rosenzu":
        raise root.error(f'"format" should be "rosenzu", not {shown(root.get("format"))}')
    check_version(root)
    limits.check_count(len(root.items("nodes")) + len(root.items("edges")), limits.MAX_POINTS, "nodes and edges")
    network = Network(
        space=root.choice("space", _SPACES) or "grid",
        lines=tuple(map(read_line, root.records("lines", "line"))),
        nodes=tuple(map(read_node, root.records("nodes", "node", required=True))),
        edges=tuple(map(read_edge, root.records("edges", "edge", required=True))),
        **read_settings(root),
        fit=_read_fit(Record(root.child("fit").data, '"fit"')) if "fit" in root else None,
    )
    check_size(network)
    return network


def _read_fit(record: Record) -> Fit:
    return read_fit(record, read_look(record.child("look")))


def check_version(root: Record) -> None:
    version = root.number("version", VERSION)
    if version > VERSION:
        cause = f"this is format version {version:g}, and this Rosenzu reads version {VERSION}. Use a newer Rosenzu"
        raise InputError(cause, place='"version"')
    if version != VERSION:
        raise InputError(f"there is no format version {version:g}", place='"version"')


def check_size(network: Network) -> None:
    limits.check_count(len(network.stations), limits.MAX_STATIONS, "stations")
    limits.check_count(len(network.lines), limits.MAX_LINES, "lines")
    points = len(network.nodes) + sum(len(edge.via) for edge in network.edges)
    points += sum(len(water.points) for water in network.water) + len(network.notes)
    limits.check_count(points, limits.MAX_POINTS, "nodes and bends")


def read_line(record: Record) -> Line:
    color, style = _read_color(record, "color"), record.choice("style", LINE_STYLES) or "solid"
    return Line(record.text("id"), record.text("name", ""), color, record.flag("hidden"), cast(LineStyle, style))


def _read_color(record: Record, key: str) -> str | None:
    written = record.text(key, "")
    color = written if re.fullmatch("#[0-9a-fA-F]{6}", written) else parse_color(written)
    if written.strip() and not color:
        raise record.error(f'"{key}" should be a colour such as "#e5171f", not {shown(written)}')
    return color


def read_node(record: Record) -> Node:
    id = record.text("id")
    record.place = f"node {shown(id)}"
    return Node(
        id,
        record.number("x"),
        record.number("y"),
        name=record.text("name", ""),
        station=record.flag("station", True),
        skipped_by=record.texts("skipped_by"),
        name_at=read_placement(record, "name_at"),
        badges_at=read_placement(record, "badges_at"),
        **read_node_extras(record),
        **read_symbols(record),
    )


def read_symbols(record: Record) -> dict[str, Any]:
    codes = record.child("codes")
    return {
        "codes": tuple((codes.as_text(line, "codes"), codes.text(line)) for line in codes.data),
        "zone": record.text("zone", ""),
        "icons": tuple(
            Record({"icons": icon}, record.place).choice("icons", ICONS) for icon in record.texts("icons") if icon
        ),
        "onward": record.text("onward", ""),
        "changes": record.texts("changes"),
    }


def read_node_extras(record: Record) -> dict[str, Any]:
    """Return the fields of a node that other formats store under the same names."""
    return {
        "second_name": record.text("second_name", ""),
        "pinned": record.flag("pinned"),
        "label_side": record.choice("label_side", _SIDES),
    }


def read_edge(record: Record) -> Edge:
    return Edge(
        record.text("from"),
        record.text("to"),
        tuple(dict.fromkeys(record.texts("lines"))),
        tuple(record.points("via")),
        record.choice("direction", DIRECTIONS),
        record.texts("lanes"),
        **read_edge_extras(record),
    )


def read_edge_extras(record: Record) -> dict[str, Any]:
    """Return the fields of an edge that other formats store under the same names."""
    styles = record.child("styles")
    own = tuple((styles.as_text(line, "styles"), styles.choice(line, LINE_STYLES) or "solid") for line in styles.data)
    return {"styles": own} | {key: record.texts(key) for key in ("forward_only", "backward_only")}


def read_settings(root: Record) -> dict[str, Any]:
    """Return the fields of a network other than its space, lines, nodes and edges."""
    return {
        "transfers": tuple(
            Transfer(walk.text("from"), walk.text("to")) for walk in root.records("transfers", "transfer")
        ),
        "title": root.text("title", ""),
        "credit": root.text("credit", ""),
        "look": read_look(Record(root.child("look").data, '"look"')),
        "water": tuple(map(_read_water, root.records("water", "water"))),
        "notes": tuple(
            Note(n.text("text"), n.point("at") if "at" in n else None) for n in root.records("notes", "note")
        ),
    }


def _read_water(record: Record) -> Water:
    points, width = record.points("points"), record.number("width", 0)
    if len(set(points)) < 2 or not 0 <= width <= 100:
        raise record.error('water needs two different "points" or more, and a "width" between 0 and 100')
    return Water(record.text("name", ""), record.choice("kind", get_args(WaterKind)) or "river", tuple(points), width)


def read_look(record: Record, base: Look | None = None) -> Look:
    """Return `base`, or the usual look, with the fields that the record gives."""
    given: dict[str, Any] = {key: record.number(key) for key in SIZES if key in record}
    for key, size in given.items():
        if size <= 0:
            raise record.error(f'"{key}" should be above 0, not {size:g}')
    given |= {key: choice for key, choices in CHOICES.items() if (choice := record.choice(key, choices))}
    given |= {key: record.flag(key) for key in FLAGS if key in record}
    given |= {key: _read_color(record, key) or "" for key in COLORS if key in record}
    return replace(base or Look(), **given)


def to_data(network: Network) -> dict[str, Any]:
    """Return the network as data for JSON. Fields that have their default value are left out."""
    return {
        "format": "rosenzu",
        "version": VERSION,
        "space": network.space,
        "lines": [line_data(line) for line in network.lines],
        "nodes": [node_data(node) for node in network.nodes],
        "edges": [edge_data(edge) for edge in network.edges],
        **settings_data(network),
        **_present(fit=network.fit and fit_data(network.fit) | _present(look=look_data(network.fit.look))),
    }


def line_data(line: Line) -> dict[str, Any]:
    return {
        "id": line.id,
        **_present(name=line.name, color=line.color, hidden=line.hidden, style=line.style != "solid" and line.style),
    }


def node_data(node: Node) -> dict[str, Any]:
    return {
        "id": node.id,
        **_present(name=node.name, second_name=node.second_name),
        **({} if node.station else {"station": False}),
        "x": short(node.x),
        "y": short(node.y),
        **_present(skipped_by=list(node.skipped_by), pinned=node.pinned, label_side=node.label_side),
        **_present(codes=dict(node.codes), zone=node.zone, icons=list(node.icons), onward=node.onward),
        **_present(changes=list(node.changes)),
        **_present(name_at=placement_data(node.name_at), badges_at=placement_data(node.badges_at)),
    }


def edge_data(edge: Edge) -> dict[str, Any]:
    extras = _present(via=[[short(x), short(y)] for x, y in edge.via], direction=edge.direction, lanes=list(edge.lanes))
    extras |= _present(
        forward_only=list(edge.forward_only), backward_only=list(edge.backward_only), styles=dict(edge.styles)
    )
    return {"from": edge.source, "to": edge.target, "lines": list(edge.lines), **extras}


def settings_data(network: Network) -> dict[str, Any]:
    return _present(
        transfers=[{"from": walk.source, "to": walk.target} for walk in network.transfers],
        title=network.title,
        credit=network.credit,
        look=look_data(network.look),
        water=[
            {"name": water.name, "kind": water.kind, "points": [list(map(short, point)) for point in water.points]}
            | _present(width=water.width)
            for water in network.water
        ],
        notes=[{"text": note.text} | _present(at=note.at and list(map(short, note.at))) for note in network.notes],
    )


def look_data(look: Look) -> dict[str, Any]:
    return {key: getattr(look, key) for key in Look.__slots__ if getattr(look, key) != getattr(Look(), key)}


def _present(**fields: object) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if value}


def short(number: float) -> float:
    """Return a whole number as an int, so that it is written without a point."""
    return int(number) if abs(number) < 1e15 and number == int(number) else number


def write(network: Network) -> bytes:
    return dump(to_data(network))


def dump(data: dict[str, Any]) -> bytes:
    """Encode an object with each item of its lists on a line of its own, which diffs well."""
    encode = json.JSONEncoder(ensure_ascii=False).encode

    def value_text(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(map(encode, value)) + "\n]"
        return encode(value)

    return ("{\n" + ",\n".join(f"{encode(key)}: {value_text(value)}" for key, value in data.items()) + "\n}\n").encode()
