"""The scales that a map without lettering is tried at. The type keeps its size, and the map grows round it."""

from __future__ import annotations

from ..geometry.averages import median
from ..linework.lanes import lane_limits
from ..linework.plan import Plan
from ..linework.sizes import EM, INKED, LANE, Sizes, bounded
from ..linework.strands import Strand, corner_limits
from ..model.look import Look
from .fonts import text_width

_THINNEST_LANE = 2.6
# The median hop in ems. Up to _LEGIBLE, type is at least a quarter of a hop.
_LEGIBLE, _LEGIBLE_IN_TWO_LANGUAGES = 3.995, 5.0
_SCALES = (3.0, 3.45, _LEGIBLE, 4.4, 5.0, 6.0, 7.5, 10.0)
_FEWER_SCALES = (_LEGIBLE, 6.0, 10.0)  # for geography, whose hops differ too much for small steps to help
# Tracks nearer than _NEAR_MISS hops, or on a geographic map, are parted only if a hop of so many ems will do.
_NEAR_MISS, _MOST_FOR_NEAR_MISSES = 0.125, 5.0


def sizes_to_try(plan: Plan, strands: list[Strand], look: Look) -> list[Sizes]:
    """Return the sizes at which no bundle covers another track, from the likeliest to fit upwards."""
    schematic = all(abs(segment.direction**8 - 1) < 0.15 for segment in plan.segments)  # within a degree of 45° steps
    limits = [
        limit
        for distance, limit in lane_limits(plan)
        if limit * _MOST_FOR_NEAR_MISSES * EM >= _THINNEST_LANE or (schematic and distance >= _NEAR_MISS)
    ]
    apart = min(limits, default=1.0)
    widest_lane = min(apart, min(corner_limits(strands), default=1.0))
    wanted = max(_hop_wanted(plan), 0.85 * LANE / (widest_lane * EM))
    usual = EM * next(scale for scale in _SCALES if scale >= min(wanted, _LEGIBLE))
    em, line_width = EM * bounded(look.type_size), bounded(look.line_width)
    stations = [place.node for place in plan.places.values() if place.node.station]
    bilingual = look.second_names and 2 * sum(bool(node.second_name) for node in stations) > len(stations)
    legible = _LEGIBLE_IN_TWO_LANGUAGES if bilingual else _LEGIBLE
    ladder: list[Sizes] = []
    for hop in (usual, *(scale * em for scale in (_SCALES if schematic else _FEWER_SCALES))):
        lane = max(_THINNEST_LANE, min(LANE, hop * widest_lane)) * line_width
        hop = max(hop, lane / apart)
        if not ladder or hop > 1.01 * ladder[-1].hop or (ladder[-1].hop < hop <= _LEGIBLE * em):
            marker = INKED * (lane + LANE * line_width) / 2
            ladder.append(Sizes(em, hop, lane, marker, can_grow=hop < 0.99 * legible * em))
    return ladder


def _hop_wanted(plan: Plan) -> float:
    """Guess the median hop in ems from the length of the names and the share of interchanges."""
    stations = [place for place in plan.places.values() if place.node.station]
    if not stations:
        return 0.0
    width = median(text_width(place.node.name) for place in stations)
    return 1.9 + 0.3 * width + 4 * sum(len(place.ports) > 2 for place in stations) / len(stations)
