"""The sizes that a map is drawn at, in SVG units."""

from __future__ import annotations

from dataclasses import dataclass, replace

EM = 12.0
LANE = 4.8
INKED = 0.86  # of a lane


@dataclass(frozen=True, slots=True)
class Sizes:
    em: float  # the type size of station names
    hop: float  # the median hop
    lane: float  # from one line to the next on shared track
    marker: float  # what markers are measured in: a line's width, or more where lines had to be made thin
    can_grow: bool  # a larger scale would still have legible type, and is better than any leader

    @property
    def stroke(self) -> float:
        return INKED * self.lane

    def thinner(self) -> Sizes:
        return replace(self, lane=0.9 * self.lane, marker=0.95 * self.marker)
