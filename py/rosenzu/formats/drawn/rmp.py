"""Rail Map Painter saves, of every version."""

from __future__ import annotations

import json
import os
import re
import zlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ...geometry import Point
from ...model.colors import parse_color
from ...model.groups import Groups
from ...model.network import Line, Network, Node, Water
from .. import native
from ..builder import Builder
from ..io.reading import Reading
from ..io.record import Record, shown
from ..review.water import joined_pieces
from .rmp_paths import path_between
from .strokes import Stroke, add_strokes, one_line, rounded

WALK_STYLE = "shmetro-virtual-int"
_WALK_STYLES = {
    WALK_STYLE,
    "gzmtr-virtual-int",
    "mtr-paid-area",
    "mtr-unpaid-area",
    "mrt-tape-out",
    "london-tube-internal-int",
    "london-tube-10-min-walk",
    "chengdurt-outside-fare-gates",
}
_SCENERY_STYLES = {"chongqingrt-line-badge"}
_UNCOLORED_STYLES = {"china-railway": "Railway", "mrt-sentosa-express": "Sentosa Express"}
_MARK_RADIUS = 6.0  # a station this close to a line covers it
_FARTHEST = 1e9


class _Mark(NamedTuple):
    point: Point
    names: tuple[str, ...] | None  # None for a waypoint or a decoration


class _Link(NamedTuple):
    source: str
    target: str
    style: str
    line: tuple[str, str]  # its code and its colour
    path: list[Point]


class Drawing:
    """What a save shows, without its decoration."""

    def __init__(self, graph: Record) -> None:
        self.marks: dict[str, _Mark] = {}
        self.links: list[_Link] = []
        self.rivers: list[Water] = []
        self.badges: dict[tuple[str, str], str] = {}
        self.skipped: Counter[str] = Counter()
        self.unplaced: list[str] = []
        for node in graph.records("nodes", "node", required=True):
            self._add_node(node.text("key"), node.child("attributes"))
        for edge in graph.records("edges", "edge"):
            ends = edge.text("source"), edge.text("target")
            for end in ends:
                if end not in self.marks:
                    raise edge.error(f"unknown node {shown(end)}")
            self._add_edge(*ends, edge.child("attributes"))

    def _add_node(self, key: str, attributes: Record) -> None:
        kind = attributes.text("type", "")
        details = attributes.child(kind)
        # The program itself draws a null coordinate at 0.
        point = attributes.number("x", 0), attributes.number("y", 0)
        if max(map(abs, point)) > _FARTHEST:
            raise attributes.error(f"the position {point} is far outside any drawing")
        # Saves before version 42 break lines with a backslash.
        names = tuple(
            one_line(details.as_text(name or "", "names").replace("\\", "\n")) for name in details.items("names")
        )
        station = key.startswith("stn") and attributes.flag("visible", True)
        self.marks[key] = _Mark(rounded(point), names if station else None)
        if (station or kind == "virtual") and not ("x" in attributes and "y" in attributes):
            self.unplaced.append(next(filter(None, names), key))
        if "badge" in kind and (name := _badge_name(details, names)):
            self.badges.setdefault(next(_themes(details), ("", "")), name)
        if not station and kind != "virtual":
            self.skipped["texts, badges, icons and hidden stations"] += 1

    def _add_edge(self, source: str, target: str, attributes: Record) -> None:
        kind = attributes.text("type", "simple")
        # Before version 4 there were no styles: a walk was a type, and the colour stood among the attributes.
        style = attributes.text("style", kind if kind in _WALK_STYLES else "single-color")
        if style in _SCENERY_STYLES or not attributes.flag("visible", True):
            self.skipped["badges on strokes, and hidden strokes"] += 1
            return
        # A two-colour line may have its colours either way round.
        themes = sorted(_themes(attributes.child(style))) or list(_themes(attributes))
        line = themes[0] if themes else (_UNCOLORED_STYLES.get(style, style), "")
        if len(themes) > 1:
            line = os.path.commonprefix([code for code, _ in themes]) or line[0], line[1]
        path = path_between(self.marks[source].point, self.marks[target].point, kind, attributes.child(kind))
        if style == "river":
            self.rivers.append(Water("", "river", tuple(map(rounded, path))))
        else:
            self.links.append(_Link(source, target, style, line, list(map(rounded, path))))

    def fingerprint(self) -> int:
        """Return a number that changes when someone edits the drawing."""
        return zlib.crc32(json.dumps([sorted(self.marks.items()), sorted(self.links)]).encode())


def _badge_name(details: Record, names: tuple[str, ...]) -> str:
    """Each kind of badge keeps its text under another key. "Line 1" in words says no more than its number."""
    texts = (details.get(key) for key in ("name", "lineCode", "code", "content", "num"))
    text = next((details.as_text(text, "name") for text in texts if type(text) in (str, int) and text != ""), "")
    worded = next(iter(names), "")
    return worded if worded and not (text and re.search(r"\d|^(号线|號線)$", worded)) else text


def _themes(details: Record) -> Iterator[tuple[str, str]]:
    """Yield the code and colour of each [city, line, colour, text colour]."""
    layer = next(details.records("layers", "layer"), details)
    for key in ("color", "colorA", "colorB", "colorBackground"):
        theme = layer.get(key)
        if isinstance(theme, list) and len(theme) > 2:
            yield layer.as_text(theme[1] or "", key), parse_color(layer.as_text(theme[2] or "", key)) or ""


def read(root: Record, reading: Reading) -> Network:
    graph = root.child("graph")
    drawing = Drawing(graph)
    own = graph.child("attributes").child("rosenzu")
    original = native.from_data(own.get("network")) if "network" in own else Network()
    if own.get("fingerprint") == drawing.fingerprint():
        return original
    builder = Builder()
    known = {f"stn_{index}": node.id for index, node in enumerate(original.nodes)}
    ids = {}
    for key, mark in drawing.marks.items():
        if mark.names is not None:
            name, second_name, *_ = (*dict.fromkeys(filter(None, mark.names)), "", "")
            ids[key] = builder.add_node(Node(known.get(key, key), *mark.point, name, second_name=second_name))
    if not ids:
        raise root.error("the drawing has no stations")
    for things, count in drawing.skipped.items():
        reading.note(f"Left out {things} ({count}).")
    reading.note_each("Took missing coordinates as 0, as Rail Map Painter does", drawing.unplaced)
    _add_walks(drawing, ids, builder)
    add_strokes(_strokes(drawing, original, builder), _MARK_RADIUS, builder, reading)
    if not original.lines:
        builder.sort_lines()
    water = tuple(river for river in joined_pieces(drawing.rivers) if len(set(river.points)) > 1)
    return builder.build("grid", title=original.title, credit=original.credit, look=original.look, water=water)


def _strokes(drawing: Drawing, original: Network, builder: Builder) -> list[Stroke]:
    """Add a line for each code and colour. Its name is on a badge of that colour, if there is one."""
    lines: dict[tuple[str, str], str] = {}
    strokes = []
    for link in drawing.links:
        if link.style not in _WALK_STYLES:
            if link.line not in lines:
                code, color = link.line
                name = drawing.badges.get(link.line) or (code if not color else code.upper())
                if code in ("", "other") and link.line not in drawing.badges:  # a colour of the user's own
                    name = f"Line {len(lines) + 1}"
                line = original.line.get(code) or Line(code or name, name)
                lines[link.line] = builder.add_line(replace(line, color=color or None, hidden=False))
            strokes.append(Stroke(lines[link.line], link.path))
    return strokes


def _add_walks(drawing: Drawing, ids: dict[str, str], builder: Builder) -> None:
    """Add a transfer for each walk, which may go by way of waypoints or end on one under a station."""
    at = {drawing.marks[key].point: id for key, id in ids.items()}
    walks = [link for link in drawing.links if link.style in _WALK_STYLES]
    ways: Groups[Point] = Groups()
    for link in walks:
        if link.path[0] not in at and link.path[-1] not in at:
            ways.unite(link.path[0], link.path[-1])
    first: dict[Point, str] = {}
    for link in walks:
        for here, there in ((link.path[0], link.path[-1]), (link.path[-1], link.path[0])):
            if there in at:
                builder.walk(at[here] if here in at else first.setdefault(ways.find(here), at[there]), at[there])
