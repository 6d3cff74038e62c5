"""Keeps track of the room that labels have taken."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ..geometry.octagons import Index, Octagon, first_hit
from .candidates import Spot
from .label import Label


class Board:
    def __init__(self, em: float) -> None:
        self._index: Index[Label] = Index(6 * em)

    def put(self, label: Label, spot: Spot | None) -> None:
        if spot and spot is not label.chosen:
            for room in spot.rooms:
                self._index.add(room, label)  # entries for its earlier spots stay, and are filtered out
        label.chosen = spot

    def holders(self, area: Octagon) -> list[Label]:
        """Return the labels that take up some of an area."""
        return [label for label in self._index.near(area) if label.chosen and first_hit(area, label.chosen.rooms)]

    def clashes(self, label: Label) -> bool:
        rooms = label.chosen.rooms if label.chosen else ()
        return any(other is not label for room in rooms for other in self.holders(room))

    def open_spots(self, label: Label, moving: Iterable[Label] = ()) -> Iterator[Spot]:
        """Yield the label's spots that no other label holds, leaving aside those that are moving too."""
        ignored = {label, *moving}
        taken = [room for o in self.holders(label.span) if o.chosen and o not in ignored for room in o.chosen.rooms]
        for spot in label.spots:
            if not first_hit(spot.rooms[0], taken) and not (
                spot.leader and any(first_hit(r, taken) for r in spot.rooms)
            ):
                yield spot
