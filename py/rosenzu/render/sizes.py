"""The sizes that a map may be drawn at, in SVG units. The type keeps its size, and the map grows to make room."""

from __future__ import annotations

import statistics
from dataclasses import dataclass

from ..network import Look
from .fonts import text_width
from .lanes import lane_limits
from .strands import Strand, corner_limits
from .tracks import Plan

_EM = 12.0
_LANE, _THINNEST_LANE = 4.8, 2.6
_INKED = 0.86  # of a lane
# The median hop in ems. Up to _LEGIBLE, type is at least a quarter of a hop.
_LEGIBLE, _LEGIBLE_IN_TWO_LANGUAGES = 3.995, 5.0
_SCALES = (3.0, 3.45, _LEGIBLE, 4.4, 5.0, 6.0, 7.5, 10.0)
_FEWER_SCALES = (_LEGIBLE, 6.0, 10.0)  # for geography, whose hops differ too much for small steps to help
_MOST_FOR_SCHEMATIC, _MOST_FOR_GEOGRAPHIC = 40.0, 5.0  # to which the scale grows just to keep tracks apart


@dataclass(frozen=True, slots=True)
class Sizes:
    em: float  # the type size of station names
    hop: float  # the median hop
    lane: float  # from one line to the next on shared track
    marker: float  # what markers are measured in: a line's width, or more where lines had to be made thin
    can_grow: bool  # a larger scale would still have legible type, and is better than any leader

    @property
    def stroke(self) -> float:
        return _INKED * self.lane


def sizes_to_try(plan: Plan, strands: list[Strand], look: Look) -> list[Sizes]:
    """Return the sizes at which no bundle covers another track, from the likeliest to fit upwards."""
    # Tracks that no sensible scale could part, such as overlapping ones, have no say.
    schematic = all(abs(segment.direction**8 - 1) < 0.15 for segment in plan.segments)  # within a degree of 45° steps
    most_hop = _EM * (_MOST_FOR_SCHEMATIC if schematic else _MOST_FOR_GEOGRAPHIC)
    apart = min((limit for limit in lane_limits(plan) if limit * most_hop >= _THINNEST_LANE), default=1.0)
    widest_lane = min(apart, min(corner_limits(strands), default=1.0))
    wanted = max(_room_wanted(plan), 0.85 * _LANE / (widest_lane * _EM))
    usual = _EM * next(scale for scale in _SCALES if scale >= min(wanted, _LEGIBLE))
    em, line_width = _EM * _bounded(look.type_size), _bounded(look.line_width)
    stations = [place.node for place in plan.places.values() if place.node.station]
    bilingual = look.second_names and 2 * sum(bool(node.second_name) for node in stations) > len(stations)
    legible = _LEGIBLE_IN_TWO_LANGUAGES if bilingual else _LEGIBLE
    ladder: list[Sizes] = []
    for hop in (usual, *(scale * em for scale in (_SCALES if schematic else _FEWER_SCALES))):
        lane = max(_THINNEST_LANE, min(_LANE, hop * widest_lane)) * line_width
        hop = max(hop, lane / apart)
        if not ladder or hop > 1.01 * ladder[-1].hop or (ladder[-1].hop < hop <= _LEGIBLE * em):
            marker = _INKED * (lane + _LANE * line_width) / 2
            ladder.append(Sizes(em, hop, lane, marker, can_grow=hop < 0.99 * legible * em))
    return ladder


def _bounded(factor: float) -> float:
    """Keep a size of the look where coordinates with two decimals can express it."""
    return min(max(factor, 0.1), 10.0) if factor > 0 else 1.0


def _room_wanted(plan: Plan) -> float:
    """Guess the median hop in ems from the length of the names and the share of interchanges."""
    stations = [place for place in plan.places.values() if place.node.station]
    if not stations:
        return 0.0
    width = statistics.median(text_width(place.node.name) for place in stations)
    return 1.9 + 0.3 * width + 4 * sum(len(place.ports) > 2 for place in stations) / len(stations)
