"""What labels must keep clear of: all that is drawn before them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ..geometry import SpatialIndex
from ..geometry.octagons import Octagon, around, box_of, clipped, first_hit, grown, hull, overlap, separation, snapped
from ..linework.markers import Marker
from .candidates import MARKER_GAP, Effort, Site, Spot, all_spots, find_spots, search_area
from .label import Label

_TRACK_GAP = 0.1  # ems
ROUNDED = 0.02  # ems by which a stored spot may have moved
_MOST_MARKERS, _MOST_OBSTACLES = 20, 300  # in one cell of the index


class Obstacles:
    def __init__(self, tracks: Iterable[Octagon], markers: Iterable[Marker], em: float) -> None:
        self.em = em
        self.shapes: SpatialIndex[Octagon] = SpatialIndex(6 * em)
        self._markers: SpatialIndex[Marker] = SpatialIndex(6 * em)
        for shape in tracks:
            self.shapes.add(box_of(shape), snapped(grown(shape, _TRACK_GAP * em)))
        for marker in markers:
            self.shapes.add(box_of(marker.shape), grown(marker.shape, MARKER_GAP * em))
            self._markers.add(box_of(marker.shape), marker)

    def quick_spots(self, label: Label) -> Iterator[Spot]:
        """Yield the usual spots one at a time, the likely best first, whichever station they are nearest."""
        marker, area = label.marker, search_area(label.blocks, label.marker.shape, Effort.USUAL, self.em)
        if not self._is_heap(marker):
            obstacles = tuple(self.shapes.near(box_of(area)))
            site = Site(label.blocks, label.outwards, None, marker.centre, marker.shape, obstacles, (), self.em)
            yield from find_spots(site, Effort.USUAL)

    def search(self, label: Label, effort: Effort) -> None:
        """Give a label the spots that this effort finds."""
        if label.effort >= effort or self._is_heap(label.marker):
            return
        marker, area = label.marker, search_area(label.blocks, label.marker.shape, effort, self.em)
        near = (clipped(shape, area) for shape in self.shapes.near(box_of(area)) if overlap(shape, area))
        obstacles = tuple(sorted(near, key=lambda shape: (separation(shape, marker.shape), shape)))  # likeliest first
        rivals = tuple(
            (m.centre, m.shape) for m in self._markers.near(box_of(area)) if m is not marker and overlap(m.shape, area)
        )
        wish = marker.place.node.label_side
        site = Site(label.blocks, label.outwards, wish, marker.centre, marker.shape, obstacles, rivals, self.em)
        (label.spots, label.span), label.effort = all_spots(site, effort), effort
        if label.stored:
            label.spots, label.span = (label.stored, *label.spots), hull([label.span, label.stored.footprints[0]])

    def leave_clear(self, label: Label, spot: Spot) -> bool:
        """Tell whether a spot touches no track or marker and, if it is a name's, is nearest to its own station."""
        shape = grown(spot.shape, -ROUNDED * self.em)
        if first_hit(shape, self.shapes.near(box_of(shape))):
            return False
        if spot.leader or not label.is_name:
            return True
        reach = grown(shape, separation(spot.shape, label.marker.shape))
        return not any(m is not label.marker and overlap(m.shape, reach) for m in self._markers.near(box_of(reach)))

    def _is_heap(self, marker: Marker) -> bool:
        """Tell whether so much lies on top of a station that a search would be slow and find nothing."""
        point = around([marker.centre])
        return self._markers.load(box_of(point)) > _MOST_MARKERS or self.shapes.load(box_of(point)) > _MOST_OBSTACLES
