"""Where water meets the track."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..geometry import Point, Segment, bounds, overlapping_boxes, side
from .network import Network


class Bridge(NamedTuple):
    edge: int
    rightwards: bool  # the water passes from the edge's left to its right


def signed_area(ring: Sequence[Point]) -> float:
    """Return a ring's area: positive if it runs anticlockwise with y up, or clockwise with y down."""
    return sum(side(ring[0], a, b) for a, b in zip(ring, ring[1:])) / 2


def passes(course: Segment, track: Segment) -> tuple[float, bool] | None:
    """Return how far along the course it crosses, and whether rightwards. A point on a line counts as left of it."""
    before, after = side(*track, course[0]), side(*track, course[1])
    if (before > 0) == (after > 0) or (side(*course, track[0]) > 0) == (side(*course, track[1]) > 0):
        return None
    return before / (before - after), after > 0


def crossings_of(course: Sequence[Point], network: Network) -> list[Bridge]:
    """Return the edges that a course crosses, in order. Crossing one and coming straight back is no crossing."""
    pieces = list(zip(course, course[1:]))
    track = [
        (index, pair)
        for index, edge in enumerate(network.edges)
        for p in [network.path(edge)]
        for pair in zip(p, p[1:])
    ]
    found = []
    for first, second in overlapping_boxes([*map(bounds, pieces), *(bounds(pair) for _, pair in track)]):
        if first < len(pieces) <= second and (place := passes(pieces[first], track[second - len(pieces)][1])):
            found.append((first, place[0], Bridge(track[second - len(pieces)][0], place[1])))
    bridges: list[Bridge] = []
    for *_, bridge in sorted(found):
        if bridges and bridges[-1] == (bridge.edge, not bridge.rightwards):
            bridges.pop()
        else:
            bridges.append(bridge)
    return bridges


def encloses(ring: Sequence[Point], point: Point) -> bool:
    x, y = point
    pairs = zip(ring, [*ring[1:], ring[0]])
    return (
        sum((a[1] > y) != (b[1] > y) and x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in pairs) % 2
        == 1
    )
