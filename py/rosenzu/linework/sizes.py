"""The sizes that a map is drawn at, in SVG units."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..model.look import Look

EM = 12.0
LANE = 4.8
INKED = 0.86  # of a lane
_GENEROUS_CORNER = 3.6  # lanes, on a map that was laid out with room for it


@dataclass(frozen=True, slots=True)
class Sizes:
    em: float  # the type size of station names
    hop: float  # the median hop
    lane: float  # from one line to the next on shared track
    marker: float  # what markers are measured in: a line's width, or more where lines had to be made thin
    can_grow: bool  # a larger scale would still have legible type, and is better than any leader
    corner: float = 2.6  # the radius of a lone line's corners, in lanes
    side_by_side: bool = False  # a line that meets another at an interchange and turns away stays beside it

    @property
    def stroke(self) -> float:
        return INKED * self.lane

    def thinner(self) -> Sizes:
        return replace(self, lane=0.9 * self.lane, marker=0.95 * self.marker)


def bounded(factor: float) -> float:
    """Keep a size of the look where coordinates with two decimals can express it."""
    return min(max(factor, 0.1), 10.0) if factor > 0 else 1.0


def fitted_sizes(look: Look, hop: float) -> Sizes:
    """Return the sizes of a fitted map whose plan's hop is so many ems."""
    em, lane = EM * bounded(look.type_size), LANE * bounded(look.line_width)
    return Sizes(
        em,
        hop * em,
        lane,
        INKED * lane,
        can_grow=False,
        corner=_GENEROUS_CORNER * bounded(look.corners),
        side_by_side=True,
    )
