"""Each line as unbroken polylines through its lanes, before any size is chosen."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..geometry.octagons import cross, dot
from ..geometry.tolerances import STRAIGHT
from .plan import HubPort, Place, Plan, Straight

_SHALLOW = 0.94  # the cosine of 20°: lanes that meet at less are joined by a jog, since they would meet far away
_SQUARE = 0.02  # a cosine below this is that of a right angle
_BESIDE = 1.8  # lanes between two lines that pass through an interchange side by side


class Traversal(NamedTuple):
    """A segment as a line travels it."""

    segment: Straight
    sign: int


class Vertex(NamedTuple):
    """A corner at `point` hops plus `spread` lanes. Lines that turn together have the same `corner`."""

    point: complex
    spread: complex
    corner: frozenset[Straight] | None = None
    outwards: float = 0.0  # its lane, counted towards the outside of the turn
    tight: bool = False  # under an interchange marker
    standoff: float = 0.0  # the lanes by which its bundle should miss the point, to pass beside other lines


@dataclass(eq=False, slots=True)
class Strand:
    """`segments[i]` are those whose lane lies between vertices i and i + 1."""

    line: str
    vertices: list[Vertex] = field(default_factory=list)
    segments: list[list[Straight]] = field(default_factory=list)
    # A branch starts and ends on the lane of the strand it leaves, so only its curve is drawn there.
    branches_at_start: bool = False
    branches_at_end: bool = False


def trace_strands(plan: Plan) -> list[Strand]:
    """Follow each line through the hubs. A ring's strand starts and ends in the middle of a segment."""
    hub_of = {port: hub for hub in plan.hubs for port in hub.ports}
    by_end = {(port.corridor, port.sign): port for port in hub_of}
    onward: dict[tuple[str, HubPort], HubPort] = {}
    for hub in plan.hubs:
        for line, one, other in hub.passes:
            onward.setdefault((line, one), other)
            onward.setdefault((line, other), one)

    def continues(line: str, port: HubPort) -> bool:
        return (line, port) in onward and onward[line, onward[line, port]] is port

    strands, done = [], set()
    starts = [(line, port) for port in hub_of for line in port.corridor.lines]
    for line, port in sorted(starts, key=lambda start: continues(*start)):
        if (line, port.corridor) in done:
            continue
        ring, strand = continues(line, port), Strand(line)
        legs: list[tuple[Traversal, Place | None]] = []  # each with the hub it starts at
        if not ring and (trunk := onward.get((line, port))):
            strand.branches_at_start = True
            legs.append((Traversal(trunk.segment, -trunk.sign), None))
        while (line, port.corridor) not in done:
            done.add((line, port.corridor))
            for number, segment in enumerate(port.corridor.segments[:: port.sign]):
                legs.append((Traversal(segment, port.sign), None if number else hub_of[port]))
            far = by_end[port.corridor, -port.sign]
            if continues(line, far):
                port = onward[line, far]
            elif trunk := onward.get((line, far)):
                strand.branches_at_end = True
                legs.append((Traversal(trunk.segment, trunk.sign), hub_of[far]))
        _lay(strand, [*legs, legs[0]] if ring else legs, ring)
        strands.append(strand)
    return strands


def _lay(strand: Strand, legs: list[tuple[Traversal, Place | None]], ring: bool) -> None:
    def tip(leg: Traversal, at_end: bool) -> Vertex:
        segment = leg.segment
        point = segment.end if at_end == (leg.sign > 0) else segment.start
        spread = 1j * segment.direction * segment.offset(strand.line)
        return Vertex((segment.start + segment.end) / 2 if ring else point, spread)

    strand.vertices.append(tip(legs[0][0], False))
    strand.segments.append([legs[0][0].segment])
    for (before, _), (after, hub) in zip(legs, legs[1:]):
        for vertex in _joint(strand.line, before, after, hub):
            strand.vertices.append(vertex)
            strand.segments.append([])
        strand.segments[-1].append(after.segment)
    strand.vertices.append(tip(legs[-1][0], True))


def _joint(line: str, before: Traversal, after: Traversal, hub: Place | None) -> list[Vertex]:
    """Return the vertices that take a line from one lane to the next: none, a corner, or the two of a jog."""
    point = before.segment.end if before.sign > 0 else before.segment.start
    incoming, outgoing = before.sign * before.segment.direction, after.sign * after.segment.direction
    first, second = before.sign * before.segment.offset(line), after.sign * after.segment.offset(line)
    cosine, sine, step = dot(incoming, outgoing), cross(incoming, outgoing), abs(first - second)
    if cosine > STRAIGHT and not step:
        return []
    covered = hub is not None and hub.node.station and line not in hub.node.skipped_by
    tight = covered and hub is not None and len(hub.ports) > 2
    if cosine < -_SHALLOW or (cosine > _SHALLOW and step):
        run = 0.2 if covered else max(1.1, 0.8 * step)
        return [
            Vertex(point, incoming * complex(-run, first), tight=covered),
            Vertex(point, outgoing * complex(run, second), tight=covered),
        ]
    spread = incoming * complex((first * cosine - second) / sine, first)
    outwards = -(first + second) / 2 if sine > 0 else (first + second) / 2
    standoff = _standoff(hub, before.segment, after.segment) if tight and hub and abs(cosine) < _SQUARE else 0.0
    return [Vertex(point, spread, frozenset((before.segment, after.segment)), outwards, tight, standoff)]


def _standoff(hub: Place, one: Straight, other: Straight) -> float:
    """Return the lanes that a right-angled corner needs to clear lines that it meets without crossing, or 0."""
    own = [port for port in hub.ports if port.segment in (one, other)]
    if len(own) != 2 or sorted(one.corridor.lines) != sorted(other.corridor.lines):
        return 0.0
    inwards = (own[0].heading + own[1].heading) / abs(own[0].heading + own[1].heading)
    needs = [0.0]
    for line, *ports in hub.passes:
        first, second = (dot(port.heading, inwards) for port in ports)
        if max(first, second) < _SQUARE and abs(first - second) < _SQUARE:  # it runs past the tip, or mirrors it
            port = ports[0]
            offset = dot(inwards, 1j * port.segment.direction) * port.segment.offset(line)
            needs.append(_BESIDE + offset if first > -_SQUARE else _BESIDE / 2)
    return max(needs)


def corner_limits(strands: list[Strand]) -> Iterator[float]:
    """Yield, for each stretch between two corners, the widest lane in hops with which they keep their order."""
    for strand in strands:
        for one, other in zip(strand.vertices, strand.vertices[1:]):
            run = other.point - one.point
            if (shrink := -dot(other.spread - one.spread, run)) > 1e-9:
                yield abs(run) ** 2 / shrink
