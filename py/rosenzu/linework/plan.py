"""The network as the renderer sees it: corridors that run from hub to hub, measured in median hops.

A corridor is a chain of edges with the same visible lines. A hub is a node where corridors meet or end.
"""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import combinations

from ..geometry import bounds, simplified
from ..geometry.octagons import dot
from ..geometry.tolerances import STRAIGHT
from ..model.chains import Step, chains
from ..model.hops import typical_hop
from ..model.network import Network, Node

NO_LINE = "\0"  # stands in on track that no line uses, so that it is drawn too
# An edge with more points than this is a traced curve, whose wiggles of under _DETAIL hops are not drawn.
_MOST_POINTS, _DETAIL = 6, 0.03
_STEPS = 48  # of the scale, to a doubling
_MOST_PORTS = 24  # of one line at a hub; more are simply paired with those opposite


@dataclass(eq=False, slots=True)
class Straight:
    """A straight part of a corridor. Its bundle of lines is drawn `shift` lanes to the right of it."""

    corridor: Corridor
    start: complex
    end: complex
    direction: complex
    shift: float = 0.0

    def offset(self, line: str) -> float:
        """Return how many lanes to the right of the segment the line runs."""
        lines = self.corridor.lines
        return self.shift + lines.index(line) - (len(lines) - 1) / 2


@dataclass(eq=False, slots=True)
class Corridor:
    lines: list[str]  # from left to right, going from the first segment to the last
    segments: list[Straight] = field(default_factory=list)
    places: list[Place] = field(default_factory=list)  # in order, the two hubs included
    steps: list[Step] = field(default_factory=list)  # its edges


@dataclass(eq=False, slots=True)
class HubPort:
    """The end of a corridor at a hub."""

    segment: Straight
    sign: int  # 1 where the corridor starts, -1 where it ends

    @property
    def corridor(self) -> Corridor:
        return self.segment.corridor

    @property
    def heading(self) -> complex:
        """The direction away from the hub."""
        return self.sign * self.segment.direction


@dataclass(eq=False, slots=True)
class Place:
    """A node with the segments that touch it. Only a hub has ports (listed clockwise) and passes."""

    node: Node
    point: complex
    segments: list[Straight] = field(default_factory=list)
    ports: list[HubPort] = field(default_factory=list)
    passes: list[tuple[str, HubPort, HubPort]] = field(
        default_factory=list
    )  # each line's ways through, straightest first

    def ending_lines(self) -> list[str]:
        passing = {line for line, _, _ in self.passes}
        return [line for port in self.ports for line in port.corridor.lines if line not in passing]


@dataclass(slots=True)
class Plan:
    """A point of the plan is (point of the projected network - origin) / hop."""

    corridors: list[Corridor]
    places: dict[str, Place]  # nodes that only hidden lines reach are left out
    origin: complex
    hop: float

    @property
    def hubs(self) -> list[Place]:
        return [place for place in self.places.values() if place.ports]

    @property
    def segments(self) -> list[Straight]:
        return [segment for corridor in self.corridors for segment in corridor.segments]

    def stacking_order(self) -> list[str]:
        """Return the lines from the bottom up, those of a bundle together so that no other weaves through it."""
        bundles = sorted((corridor.lines for corridor in self.corridors), key=len, reverse=True)
        return list(dict.fromkeys(line for bundle in bundles for line in bundle))


def plan_of(network: Network) -> Plan:
    """Join the edges of a projected network into corridors."""
    left, top, _, _ = bounds(node.point for node in network.nodes)
    # Both are rounded so that a small edit leaves the rest of the plan exactly as it was, and remembered work applies.
    hop = 2 ** (math.ceil(_STEPS * math.log2(typical_hop(network)) - 0.01) / _STEPS)
    origin = complex(round(left / hop / 1024), round(top / hop / 1024)) * 1024 * hop
    rank = {line.id: number for number, line in enumerate(network.lines) if not line.hidden}
    lines = [
        sorted({line for line in edge.lines if line in rank}, key=rank.__getitem__) if edge.lines else [NO_LINE]
        for edge in network.edges
    ]
    incident = {id: [edge for edge in edges if lines[edge]] for id, edges in network.incident.items()}
    places = {
        node.id: Place(node, (complex(node.x, node.y) - origin) / hop)
        for node in network.nodes
        if incident[node.id] or not network.incident[node.id]
    }
    plan = Plan([], places, origin, hop)
    ends = [(edge.source, edge.target) if shown else None for edge, shown in zip(network.edges, lines)]
    for chain in chains(places, ends, lambda _, one, other: lines[one] == lines[other]):
        corridor = Corridor(list(lines[chain[0][0]]), steps=chain)
        for index, forward in chain:
            edge, way = network.edges[index], 1 if forward else -1
            start, end = (edge.source, edge.target)[::way]
            path = network.path(edge)
            if len(path) > _MOST_POINTS:
                path = simplified(path, _DETAIL * hop)
            corridor.places = corridor.places or [places[start]]
            _extend(corridor, [(complex(*point) - origin) / hop for point in path[::way]], places[end])
        _finish(corridor)
        plan.corridors.append(corridor)
    for hub in plan.hubs:
        _connect(hub)
    return plan


def _extend(corridor: Corridor, points: list[complex], end: Place) -> None:
    segments = corridor.segments
    for start, point in zip(points, points[1:]):
        if abs(point - start) < 1e-6:
            continue
        direction = (point - start) / abs(point - start)
        if segments and dot(direction, segments[-1].direction) > STRAIGHT:
            last = segments[-1]
            last.end, last.direction = point, (point - last.start) / abs(point - last.start)
        else:
            segments.append(Straight(corridor, start, point, direction))
    corridor.places.append(end)
    end.segments += segments[-1:]


def _finish(corridor: Corridor) -> None:
    first, *middle, last = corridor.places
    if not corridor.segments:
        corridor.segments.append(Straight(corridor, first.point, last.point, 1 + 0j))
    for place in middle:
        place.segments = place.segments or corridor.segments[:1]
    first.ports.append(HubPort(corridor.segments[0], 1))
    last.ports.append(HubPort(corridor.segments[-1], -1))


def _connect(hub: Place) -> None:
    """Pair each line's ports, straightest first. A port left over branches off the one it best continues."""
    hub.ports.sort(key=lambda port: cmath.phase(port.heading))
    hub.segments = [port.segment for port in hub.ports]
    used_by: dict[str, list[HubPort]] = defaultdict(list)
    for port in hub.ports:
        for line in port.corridor.lines:
            used_by[line].append(port)
    for line, ports in used_by.items():
        half = len(ports) // 2
        pairs = combinations(ports, 2) if len(ports) <= _MOST_PORTS else zip(ports, ports[half:])
        ways = sorted(pairs, key=lambda way: round(dot(way[0].heading, way[1].heading), 2))
        joined: set[HubPort] = set()
        for free_ends in (2, 1):
            for one, other in ways:
                if (one not in joined) + (other not in joined) == free_ends:
                    hub.passes.append((line, one, other))
                    joined |= {one, other}
