"""Keeps track of the room that labels have taken."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ..geometry import SpatialIndex
from ..geometry.octagons import Octagon, box_of, first_hit
from .candidates import Spot
from .label import Label


class Occupancy:
    def __init__(self, em: float) -> None:
        self._index: SpatialIndex[Label] = SpatialIndex(6 * em)

    def put(self, label: Label, spot: Spot | None) -> None:
        if spot and spot is not label.chosen:
            for footprint in spot.footprints:
                self._index.add(box_of(footprint), label)  # entries for its earlier spots stay, and are filtered out
        label.chosen = spot

    def holders(self, area: Octagon) -> list[Label]:
        """Return the labels that take up some of an area."""
        return [
            label
            for label in self._index.near(box_of(area))
            if label.chosen and first_hit(area, label.chosen.footprints)
        ]

    def clashes(self, label: Label) -> bool:
        footprints = label.chosen.footprints if label.chosen else ()
        return any(other is not label for footprint in footprints for other in self.holders(footprint))

    def open_spots(self, label: Label, moving: Iterable[Label] = ()) -> Iterator[Spot]:
        """Yield the label's spots that no other label holds, leaving aside those that are moving too."""
        ignored = {label, *moving}
        taken = [
            footprint
            for o in self.holders(label.span)
            if o.chosen and o not in ignored
            for footprint in o.chosen.footprints
        ]
        for spot in label.spots:
            if not first_hit(spot.footprints[0], taken) and not (
                spot.leader and any(first_hit(r, taken) for r in spot.footprints)
            ):
                yield spot
