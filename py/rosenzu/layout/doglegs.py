"""Joins the ends of a few edges again with the fewest bends, and moves nothing else. Crossings may change."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..geometry import Point, Segment, crossing, distance_to_segment, simplified
from ..model.hops import typical_hop
from ..model.network import Edge, Network, Style
from .directions import keeps_direction
from .fit.figure import heading_of

_CLEARANCE = 0.22  # hops
_CROSSING_COST, _SHARP_COST = 2.0, 3.0  # in bends
_BEAM = 24

Path = list[Point]


def doglegs(start: Point, end: Point, style: Style, *, jogs: bool = True) -> list[Path]:
    """Return the ways from one point to another in the style's directions: with one bend at most, then with two."""
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    slant = min(abs(dx), abs(dy)) * (style == "octilinear")
    first = complex(math.copysign(slant, dx), math.copysign(slant, dy)) if style == "octilinear" else complex(dx)
    second = complex(dx, dy) - first
    if min(abs(first), abs(second)) < 2e-3 * math.hypot(dx, dy):
        return [[start, end]]
    ways = [[first], [second], *([[second / 2, second / 2 + first], [first / 2, first / 2 + second]] * jogs)]
    ways += [[complex(dx)], [complex(0, dy)]] * (jogs and style == "octilinear")
    return [[start, *((round(x + bend.real, 9), round(y + bend.imag, 9)) for bend in way), end] for way in ways]


def rejoined(network: Network, indices: Sequence[int], style: Style, through: Point | None = None) -> Network | None:
    """Return the map with these edges drawn anew, `through` a point if one is given, or None if they have no room."""
    clearance = _CLEARANCE * typical_hop(network)
    others = [(edge, network.path(edge)) for index, edge in enumerate(network.edges) if index not in indices]
    beam: list[tuple[float, list[tuple[Edge, Path]]]] = [(0.0, [])]
    for edge in (network.edges[index] for index in indices):
        ways = [(_cost(network, edge, way, others, clearance), way) for way in _ways(network, edge, style, through)]
        tries = [
            (
                total + cost + len(edge.lines) * (len(way) - 2) + _cost(network, edge, way, done, clearance),
                [*done, (edge, way)],
            )
            for total, done in beam
            for cost, way in ways
            if cost < math.inf and keeps_direction(network, replace(edge, via=tuple(way[1:-1])))
        ]
        beam = sorted((one for one in tries if one[0] < math.inf), key=lambda one: one[0])[:_BEAM]
    if not beam:
        return None
    edges = list(network.edges)
    for index, (edge, way) in zip(indices, beam[0][1]):
        edges[index] = replace(edge, via=tuple(way[1:-1]))
    return replace(network, edges=tuple(edges))


def _ways(network: Network, edge: Edge, style: Style, through: Point | None) -> Iterator[Path]:
    start, end = network.node[edge.source].point, network.node[edge.target].point
    if through is None:
        yield from doglegs(start, end, style) if start != end else ()
    elif through not in (start, end):
        for one in doglegs(start, through, style, jogs=False):
            ways = (one + other[1:] for other in doglegs(through, end, style, jogs=False))
            unfolded = (way for way in ways if all(_turn(a, b, c) < 3 for a, b, c in zip(way, way[1:], way[2:])))
            yield from (simplified(way, 1e-6 * math.dist(start, through)) for way in unfolded)


def _turn(before: Point, at: Point, after: Point) -> int:
    """Return the bend in eighths."""
    change = heading_of(complex(*after) - complex(*at)) - heading_of(complex(*at) - complex(*before))
    return min(change % 8, -change % 8)


def _cost(network: Network, edge: Edge, way: Path, others: list[tuple[Edge, Path]], clearance: float) -> float:
    """Return what the way's crossings and its bends into other edges cost; infinity if it runs on or near them."""
    total, pieces = 0.0, list(zip(way, way[1:]))
    (left, right), (top, bottom) = ((min(values) - clearance, max(values) + clearance) for values in zip(*way))
    for other, path in others:
        xs, ys = zip(*path)
        if min(xs) > right or max(xs) < left or min(ys) > bottom or max(ys) < top:
            continue
        for own, theirs in ((a, b) for a in (way, way[::-1]) for b in (path, path[::-1]) if a[0] == b[0]):
            turn = _turn(theirs[1], own[0], own[1])
            total += (
                math.inf
                if turn == 4
                else len({*edge.lines} & {*other.lines}) * (bool(turn) + _SHARP_COST * (turn == 3))
            )
        shared = {way[0], way[-1]} & {path[0], path[-1]}
        total += sum(_meeting(one, two, shared, clearance) for one in pieces for two in zip(path, path[1:]))
    return total


def _meeting(one: Segment, other: Segment, shared: set[Point], clearance: float) -> float:
    if shared & {*one} & {*other}:
        return 0.0
    gap = min(distance_to_segment(end, *two) for ends, two in ((one, other), (other, one)) for end in ends)
    if gap < clearance / (4 if shared else 1):
        return math.inf
    return _CROSSING_COST if crossing(*one, *other) else 0.0
