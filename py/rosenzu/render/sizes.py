"""The sizes that a map is drawn at, in SVG units."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Sizes:
    em: float  # the type size of station names
    hop: float  # the median hop
    lane: float  # from one line to the next on shared track
    pen: float  # the width that lines would have with room to spare: markers keep to it when lines must be thinner

    @property
    def stroke(self) -> float:
        return 0.86 * self.lane

    @property
    def marker(self) -> float:
        """A typical length for markers, between the width lines have and the width they would like."""
        return (self.stroke + self.pen) / 2
