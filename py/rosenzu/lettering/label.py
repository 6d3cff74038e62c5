"""A name or a group of badges, with the places it could take."""

from __future__ import annotations

from dataclasses import dataclass

from ..geometry.octagons import Octagon
from ..linework.markers import Marker
from .candidates import Blocks, Spot


@dataclass(eq=False, slots=True)
class Label:
    """A name, or with `outwards` a group of badges, which would best stand that way from the marker."""

    marker: Marker
    blocks: Blocks
    outwards: complex | None = None
    spots: tuple[Spot, ...] = ()  # cheapest first
    span: Octagon = (0.0,) * 8  # round the footprints of all its spots
    effort: int = -1
    chosen: Spot | None = None
    stored: Spot | None = None  # on a fitted map, which costs it nothing to keep
    held: bool = False  # it gives way to no other label

    @property
    def is_name(self) -> bool:
        return self.outwards is None
