"""The one immutable model that every step takes and returns."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from operator import attrgetter
from typing import Literal

from ..errors import InputError, LimitError
from ..geometry import Box, Point, bounds, mercator
from ..limits import MAX_COORDINATE
from .look import TAKING_NO_ROOM, Look
from .sheets import parse_sheet

Space = Literal["grid", "wgs84"]
Style = Literal["octilinear", "orthogonal"]
Preference = Literal["balanced", "straight", "compact", "faithful"]
Direction = Literal["horizontal", "vertical", "diagonal"]
LabelSide = Literal["n", "ne", "e", "se", "s", "sw", "w", "nw"]
LineStyle = Literal["solid", "dashed", "hollow", "thin", "thick"]
Icon = Literal["step-free", "airport", "rail", "bus", "ferry", "parking"]
WaterKind = Literal["river", "coast", "lake"]
PanelRole = Literal["title", "legend", "credit"]


@dataclass(frozen=True, slots=True)
class Line:
    """A service. A hidden line keeps its place in the layout but is not drawn."""

    id: str
    name: str = ""
    color: str | None = None  # "#rrggbb"; None lets the renderer choose
    hidden: bool = False
    style: LineStyle = "solid"


@dataclass(frozen=True, slots=True)
class Placement:
    """Where a name or a group of badges stands: its centre, in ems from its node."""

    x: float
    y: float
    side: LabelSide
    rows: tuple[int, ...] = ()  # the characters or badges in each row but the last
    align: int = 0  # 1: rows start at the left edge; -1: they end at the right; 0: centred
    angle: int = 0
    squeeze: float = 1.0
    leader: bool = False


@dataclass(frozen=True, slots=True)
class Node:
    """A station, or a junction where tracks part."""

    id: str
    x: float
    y: float
    name: str = ""
    station: bool = True
    second_name: str = ""  # in another language
    skipped_by: tuple[str, ...] = ()  # lines that pass without stopping
    pinned: bool = False  # a layout of a grid network leaves it at (x, y)
    label_side: LabelSide | None = None
    name_at: Placement | None = None
    badges_at: Placement | None = None
    codes: tuple[tuple[str, str], ...] = ()  # a line and the station's code on it, such as M16
    zone: str = ""
    icons: tuple[Icon, ...] = ()
    onward: str = ""  # where the line goes on to, off the map
    changes: tuple[str, ...] = ()  # lines that call here but are not drawn, as on a line diagram

    @property
    def point(self) -> Point:
        return self.x, self.y

    @property
    def title(self) -> str:
        """What messages call this node."""
        return self.name or self.id

    def moved_to(self, point: Point) -> Node:
        """The same as `replace`, in a third of the time."""
        return Node(self.id, point[0], point[1], *_after_position(self))


_after_position = attrgetter(*(field.name for field in fields(Node)[3:]))


@dataclass(frozen=True, slots=True)
class Edge:
    """One piece of track with all the lines on it. `via` holds its bends, from source to target."""

    source: str
    target: str
    lines: tuple[str, ...]
    via: tuple[Point, ...] = ()
    direction: Direction | None = None  # a layout draws it straight, this way
    lanes: tuple[str, ...] = ()  # the lines of a fitted map from left to right, going from source to target
    forward_only: tuple[str, ...] = ()  # lines that run here only from source to target
    backward_only: tuple[str, ...] = ()
    styles: tuple[tuple[str, LineStyle], ...] = ()  # lines that are drawn otherwise here than elsewhere

    def reversed(self) -> Edge:
        """Return the same track, from its other end."""
        return replace(
            self,
            source=self.target,
            target=self.source,
            via=self.via[::-1],
            lanes=self.lanes[::-1],
            forward_only=self.backward_only,
            backward_only=self.forward_only,
        )


@dataclass(frozen=True, slots=True)
class Transfer:
    """A walk between two stations."""

    source: str
    target: str


@dataclass(frozen=True, slots=True)
class Water:
    """A river's centre line, a coast with the sea on its right, or a lake's outline. A ring ends where it starts."""

    name: str
    kind: WaterKind
    points: tuple[Point, ...]
    width: float = 0.0  # of a river, in ems; 0 lets the renderer choose


@dataclass(frozen=True, slots=True)
class Note:
    """Free text, centred on a point of the map, or else under the legend."""

    text: str
    at: Point | None = None


@dataclass(frozen=True, slots=True)
class PanelPlacement:
    """Where the top left corner of the legend, the title or the credit stands, in ems from the origin."""

    role: PanelRole
    x: float
    y: float
    size: float  # of its type, in ems
    columns: int = 1


@dataclass(frozen=True, slots=True)
class Fit:
    """How a map lies on its sheet. With its nodes' placements and its edges' lanes, this fixes the picture."""

    sheet: str
    em: float  # the type size of the names, in the map's own coordinates
    frame: Box  # the sheet's edges, in ems from the origin
    look: Look  # that it was made for
    panels: tuple[PanelPlacement, ...] = ()

    @property
    def points(self) -> float:
        """The type size of the names on the sheet, or on A3 if that has no size of its own."""
        sheet = parse_sheet(self.sheet)
        return sheet.points_per_em(self.frame[2] - self.frame[0], self.frame[3] - self.frame[1]) if sheet else 0.0

    @property
    def paper(self) -> str:
        """What `points` is measured on, in words."""
        sheet = parse_sheet(self.sheet)
        return sheet.like(self.frame[2] - self.frame[0], self.frame[3] - self.frame[1]).describe() if sheet else ""

    def suits(self, look: Look) -> bool:
        """Tell whether names and lines have the sizes that they had."""
        return replace(look, **{name: getattr(self.look, name) for name in TAKING_NO_ROOM}) == self.look


@dataclass(frozen=True)
class Network:
    """Lines, nodes and track. In `grid` space y points down; in `wgs84`, x is longitude and y latitude.

    Raises InputError for a repeated id, an unknown node or line, or a number that is not finite.
    """

    space: Space = "grid"
    lines: tuple[Line, ...] = ()
    nodes: tuple[Node, ...] = ()
    edges: tuple[Edge, ...] = ()
    transfers: tuple[Transfer, ...] = ()
    title: str = ""
    credit: str = ""
    look: Look = field(default_factory=Look)
    fit: Fit | None = None
    water: tuple[Water, ...] = ()
    notes: tuple[Note, ...] = ()

    def __post_init__(self) -> None:
        _refuse_repeats("line", [line.id for line in self.lines])
        _refuse_repeats("node", [node.id for node in self.nodes])
        # Layouts make many networks, so only what may be wrong gets its place put into words.
        nodes, lines = self.node, self.line.keys()
        widest, tallest = (360.0, 90.0) if self.space == "wgs84" else (MAX_COORDINATE, MAX_COORDINATE)
        for node in self.nodes:
            if not (-widest < node.x < widest and -tallest < node.y < tallest):
                self._check_point(node.point, f"node {node.id!r}")
        for number, edge in enumerate(self.edges, 1):
            in_range = not edge.via or all(-widest < x < widest and -tallest < y < tallest for x, y in edge.via)
            if in_range and edge.source in nodes and edge.target in nodes and lines >= {*edge.lines}:
                continue
            place = f"edge {number} ({edge.source!r} to {edge.target!r})"
            self._check_ends(edge, place)
            for line in edge.lines:
                if line not in self.line:
                    raise InputError(f"unknown line {line!r}", place=place)
            for point in edge.via:
                self._check_point(point, place)
        for number, transfer in enumerate(self.transfers, 1):
            self._check_ends(transfer, f"transfer {number}")
        for number, water in enumerate(self.water, 1):
            for point in water.points:
                self._check_point(point, f"water {number}")
        for number, note in enumerate(self.notes, 1):
            self._check_point(note.at or (0.0, 0.0), f"note {number}")

    def _check_ends(self, link: Edge | Transfer, place: str) -> None:
        for end in (link.source, link.target):
            if end not in self.node:
                raise InputError(f"unknown node {end!r}", place=place)

    def _check_point(self, point: Point, place: str) -> None:
        x, y = point
        if not (math.isfinite(x) and math.isfinite(y)):
            raise InputError(f"the position ({x}, {y}) is not a pair of finite numbers", place=place)
        if abs(x) > MAX_COORDINATE or abs(y) > MAX_COORDINATE:
            raise LimitError(
                f"the coordinate {max(x, y, key=abs):g} is beyond the limit of {MAX_COORDINATE:g}", place=place
            )
        if self.space == "wgs84" and not (abs(y) < 90 and abs(x) <= 360):
            raise InputError(f"longitude {x}, latitude {y} is not a place on a map of the Earth", place=place)

    @cached_property
    def node(self) -> dict[str, Node]:
        """Nodes by id."""
        return {node.id: node for node in self.nodes}

    @cached_property
    def line(self) -> dict[str, Line]:
        """Lines by id."""
        return {line.id: line for line in self.lines}

    @cached_property
    def stations(self) -> tuple[Node, ...]:
        return tuple(node for node in self.nodes if node.station)

    @cached_property
    def incident(self) -> dict[str, list[int]]:
        """For each node, the indices of its edges. A loop is listed twice."""
        found: dict[str, list[int]] = {node.id: [] for node in self.nodes}
        for index, edge in enumerate(self.edges):
            found[edge.source].append(index)
            found[edge.target].append(index)
        return found

    def links(self) -> list[tuple[str, str]]:
        """Return the two ends of each edge and of each walk."""
        return [(edge.source, edge.target) for edge in self.edges] + [(w.source, w.target) for w in self.transfers]

    def path(self, edge: Edge) -> list[Point]:
        """Return the edge's points, from source to target."""
        return [self.node[edge.source].point, *edge.via, self.node[edge.target].point]

    def bounds(self) -> Box:
        """Return the box round all nodes and bends."""
        return bounds([*(node.point for node in self.nodes), *(point for edge in self.edges for point in edge.via)])

    def describe(self, edge: Edge) -> str:
        """Name an edge for a message."""
        return f"the track from {self.node[edge.source].title} to {self.node[edge.target].title}"

    def transformed(self, move: Callable[[Point], Point], *, space: Space | None = None) -> Network:
        """Return the network with `move` applied to every point."""
        nodes = tuple([node.moved_to(move((node.x, node.y))) for node in self.nodes])
        edges = tuple(replace(edge, via=tuple(map(move, edge.via))) if edge.via else edge for edge in self.edges)
        water = tuple(replace(body, points=tuple(map(move, body.points))) for body in self.water)
        notes = tuple(replace(note, at=note.at and move(note.at)) for note in self.notes)
        return replace(self, space=space or self.space, nodes=nodes, edges=edges, water=water, notes=notes)

    def unfitted(self) -> Network:
        """Return the network without its fit, placements and lanes."""
        nodes = tuple(replace(n, name_at=None, badges_at=None) if n.name_at or n.badges_at else n for n in self.nodes)
        edges = tuple(replace(edge, lanes=()) if edge.lanes else edge for edge in self.edges)
        return replace(self, nodes=nodes, edges=edges, fit=None)

    def projected(self) -> Network:
        """Return the network in the plane, y down: Mercator metres for `wgs84`, itself for `grid`."""
        if self.space == "grid":
            return self
        # Longitudes are taken within half a turn of one node, so the 180th meridian cuts nothing.
        middle = self.nodes[0].x if self.nodes else 0.0
        return self.transformed(lambda p: mercator(p[0] - 360 * round((p[0] - middle) / 360), p[1]), space="grid")


def _refuse_repeats(kind: str, ids: list[str]) -> None:
    seen: set[str] = set()
    for id in ids:
        if id in seen:
            raise InputError("this id is used twice", place=f"{kind} {id!r}")
        seen.add(id)
