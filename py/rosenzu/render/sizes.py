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
_LEGIBLE = 3.98
_SCALES = (3.0, 3.45, _LEGIBLE, 4.4, 5.0, 6.0, 7.5, 10.0)


@dataclass(frozen=True, slots=True)
class Sizes:
    em: float  # the type size of station names
    hop: float  # the median hop
    lane: float  # from one line to the next on shared track
    marker: float  # what markers are measured in: a line's width, or more where lines had to be made thin

    @property
    def stroke(self) -> float:
        return _INKED * self.lane

    @property
    def can_grow_freely(self) -> bool:
        """Whether a larger scale would still have legible type."""
        return self.hop < 0.99 * _LEGIBLE * self.em


def sizes_to_try(plan: Plan, strands: list[Strand], look: Look) -> list[Sizes]:
    """Return the sizes at which no bundle covers another track, from the likeliest to fit upwards."""
    # Tracks that no scale could part, such as overlapping ones, have no say.
    apart = min((limit for limit in lane_limits(plan) if limit * _SCALES[-1] * _EM >= _THINNEST_LANE), default=1.0)
    widest_lane = min(apart, min(corner_limits(strands), default=1.0))
    wanted = max(_room_wanted(plan), 0.85 * _LANE / (widest_lane * _EM))
    usual = _EM * next(scale for scale in _SCALES if scale >= min(wanted, _LEGIBLE))
    em = _EM * look.type_size
    ladder: list[Sizes] = []
    for hop in (usual, *(scale * em for scale in _SCALES)):
        lane = max(_THINNEST_LANE, min(_LANE, hop * widest_lane)) * look.line_width
        hop = max(hop, lane / apart)
        if not ladder or hop > 1.01 * ladder[-1].hop or (ladder[-1].hop < hop <= _LEGIBLE * em):
            ladder.append(Sizes(em, hop, lane, _INKED * (lane + _LANE * look.line_width) / 2))
    return ladder


def _room_wanted(plan: Plan) -> float:
    """Guess the median hop in ems from the length of the names and the share of interchanges."""
    stations = [place for place in plan.places.values() if place.node.station]
    if not stations:
        return 0.0
    width = statistics.median(text_width(place.node.name) for place in stations)
    return 1.9 + 0.3 * width + 4 * sum(len(place.ports) > 2 for place in stations) / len(stations)
