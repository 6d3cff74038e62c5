"""Where each bundle of lines lies on its track, and how wide its lanes can be."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice

from ..geometry import Point, between, crossing, nearby_segments, nearest_share
from ..geometry.octagons import cross, dot
from ..geometry.tolerances import STRAIGHT
from .plan import Plan, Straight

_MOST_DRIFT = 2.0  # lanes by which a straight may grow wider than its widest bundle
_DETOUR = 6  # segments
_GAP = 0.8  # lanes kept free between neighbouring tracks
_WIDEST_LANE = 0.3  # hops
_MOST_NEIGHBOURS = 30  # of a segment on average; more is a tangle that no lane width would sort out

_Link = tuple[Straight, int, float]  # the next segment, 1 if it points the same way or else -1, its extra shift


def align_bundles(plan: Plan) -> None:
    """Shift bundles sideways so that lines which go straight through a hub stay straight as others join or leave."""
    links = _straight_links(plan)
    done: set[Straight] = set()
    for first in sorted(links, key=lambda segment: -len(segment.corridor.lines)):
        if first in done:
            continue
        done.add(first)
        width = len(first.corridor.lines)
        left, right = -width / 2, width / 2
        straight = [(first, 1, 0.0)]
        for segment, sign, shift in straight:
            for other, way, step in links[segment]:
                middle, half = shift + sign * step, len(other.corridor.lines) / 2
                if other not in done and max(right, middle + half) - min(left, middle - half) <= width + _MOST_DRIFT:
                    done.add(other)
                    straight.append((other, sign * way, middle))
                    left, right = min(left, middle - half), max(right, middle + half)
        for segment, sign, shift in straight:
            segment.shift = sign * (shift - (left + right) / 2)


def _straight_links(plan: Plan) -> dict[Straight, list[_Link]]:
    links: dict[Straight, list[_Link]] = defaultdict(list)
    for hub in plan.hubs:
        votes: dict[tuple[Straight, Straight, int], Counter[float]] = defaultdict(Counter)
        for line, one, other in hub.passes:
            if dot(one.heading, other.heading) < -STRAIGHT:
                way = -one.sign * other.sign
                votes[one.segment, other.segment, way][one.segment.offset(line) - way * other.segment.offset(line)] += 1
        for (first, second, way), steps in votes.items():
            step = min(steps, key=lambda step: (-steps[step], abs(step)))
            links[first].append((second, way, step))
            links[second].append((first, way, -way * step))
    # A detour that comes back to its straight leaves the lanes beyond it where they were.
    for segments in (corridor.segments for corridor in plan.corridors):
        for first, second in (
            (one, other) for n, one in enumerate(segments) for other in segments[n + 2 : n + _DETOUR]
        ):
            if (
                dot(first.direction, second.direction) > STRAIGHT
                and abs(cross(first.direction, second.start - first.end)) < 1e-3
            ):
                links[first].append((second, 1, 0.0))
                links[second].append((first, 1, 0.0))
    return links


def lane_limits(plan: Plan) -> Iterator[tuple[float, float]]:
    """Yield, for each two segments that pass close, their distance and the widest lane that keeps them apart."""
    segments = plan.segments
    ends = [((s.start.real, s.start.imag), (s.end.real, s.end.imag)) for s in segments]
    touching: dict[Straight, set[Straight]] = {segment: set() for segment in segments}
    for hub in plan.hubs:
        for segment in hub.segments:
            touching[segment].update(hub.segments)
    for corridor in plan.corridors:
        for one, other in zip(corridor.segments, corridor.segments[1:]):
            touching[one].add(other)
            touching[other].add(one)
    widest = max((len(segment.corridor.lines) / 2 + abs(segment.shift) for segment in segments), default=0.0)
    nearby = nearby_segments(ends, min(2.0, (2 * widest + _GAP) * _WIDEST_LANE))
    for first, second in islice(nearby, _MOST_NEIGHBOURS * len(ends)):
        one, other = segments[first], segments[second]
        if other in touching[one] or crossing(*ends[first], *ends[second]):
            continue
        # The two sides of a line's own corner or jog come close, but are meant to.
        if touching[one] & touching[other] and set(one.corridor.lines) & set(other.corridor.lines):
            continue
        gap = min([*_gaps(ends[first], ends[second]), *(-g for g in _gaps(ends[second], ends[first]))], key=abs)
        if gap:
            yield abs(gap), abs(gap) / max(_GAP, _reach(one, gap) + _reach(other, -gap) + _GAP)


def _gaps(tips: tuple[Point, Point], segment: tuple[Point, Point]) -> Iterator[complex]:
    for tip in tips:
        yield complex(*between(*segment, nearest_share(tip, *segment))) - complex(*tip)


def _reach(segment: Straight, towards: complex) -> float:
    """Return how many lanes the segment's bundle extends in a direction."""
    sideways = cross(segment.direction, towards) / abs(towards)
    return abs(sideways) * len(segment.corridor.lines) / 2 + sideways * segment.shift
