"""Writes what lies under the lines: zones and water, with their names."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence

from ..geometry import Box, SpatialIndex, as_point
from ..geometry.octagons import Octagon, along, box_of, first_hit, rectangle
from ..lettering.fonts import MIDDLE, text_width
from ..lettering.picture import Picture
from ..lettering.typesetting import printable
from ..linework.banks import curves, narrowed
from ..linework.zones import Seed, outline_zones
from ..model.natural_order import natural_key
from ..model.network import Network, Water
from ..model.shores import encloses, signed_area
from .svg import Attributes, Canvas, Element, identifier, number
from .themes import Palette

_RIVER_WIDTH, _WATER_TYPE, _ZONE_TYPE = 1.0, 0.8, 1.7  # ems
_WATER_CORNER, _ZONE_CORNER = 2.2, 1.6  # ems from a corner at which its curve starts
_MOST_TRIES = 1500  # places for a name


class Ground:
    def __init__(self, canvas: Canvas, network: Network, picture: Picture, palette: Palette) -> None:
        self._canvas, self._network, self._picture, self._palette = canvas, network, picture, palette
        self._em, self._taken = picture.sizes.em, SpatialIndex[Octagon](6 * picture.sizes.em)
        for shape in [*picture.shapes(), *(panel.shape for panel in picture.panels)]:
            self._taken.add(box_of(shape), shape)

    def draw(self) -> None:
        """Names come last, so that a zone's keeps off the water."""
        zone_names = self._draw_zones() if self._network.look.zones else []
        if self._network.water:
            self._draw_water()
        layer = self._canvas.layer("zone-names", fill=self._palette.zone_ink) if zone_names else self._canvas.root
        for name, places in zone_names:
            self._write(layer, name, _ZONE_TYPE, ((place, 0) for place in places), bold=True)

    def _draw_zones(self) -> list[tuple[str, list[complex]]]:
        picture = self._picture
        seeds = [Seed(marker.centre, marker.place.node.zone) for marker in picture.markers.values()]
        if not any(seed.zone for seed in seeds):
            return []
        for spot, node in ((label.chosen, label.marker.place.node) for label in picture.names if label.chosen):
            half = max(0.0, spot.block.width / 2 - 0.5) * self._em * cmath.rect(1, math.radians(spot.angle))
            seeds += [Seed(spot.centre + share * half, node.zone) for share in (-1, 0, 1)]
        zones = sorted(outline_zones(seeds, picture.frame, self._em), key=lambda zone: natural_key(zone.name))
        layer = self._canvas.layer(
            "zones", stroke=self._palette.paper, stroke_width=0.2 * self._em, fill_rule="evenodd"
        )
        for rank, zone in enumerate(zones):
            rings = (
                "M" + "L".join(self._rounded(border, _ZONE_CORNER) for border in ring) + "z" for ring in zone.rings
            )
            layer.child("path", d="".join(rings), fill=self._palette.tint(rank), data_zone=identifier(zone.name))
        return [(zone.name, zone.inside[:: len(zone.inside) // _MOST_TRIES + 1]) for zone in zones]

    def _draw_water(self) -> None:
        water, frame, color = self._network.water, self._picture.frame, self._palette.water
        layer = self._canvas.layer("water", fill=color, fill_rule="evenodd", stroke_linejoin="round")
        courses = [self._course(body) for body in water]
        shores = [course for body, course in zip(water, courses) if body.kind == "coast"]
        seas = _seas([course for course in shores if course[0] != course[-1]], frame)
        islands = [course for course in shores if course[0] == course[-1]]
        seas = seas or [_round_sheet(frame)] * any(signed_area(list(map(as_point, island))) < 0 for island in islands)
        if shores:
            layer.child("path", d="".join(map(self._ring, seas + islands)), data_water="coast")
        for body, course in zip(water, courses):
            if body.kind == "lake":
                layer.child("path", d=self._ring(course), data_water="lake")
            elif body.kind == "river":
                self._draw_river(layer, course, (body.width or _RIVER_WIDTH) * self._em)
        names = self._canvas.layer("water-names", fill=self._palette.water_ink)
        for body, course in zip(water, courses):
            self._write(
                names, body.name, _WATER_TYPE * (1 if body.kind == "river" else 1.2), self._places(body, course, seas)
            )

        for course in courses:
            for shape in (shape for a, b in zip(course, course[1:]) for shape in along([a], [b], 0.7 * self._em)):
                self._taken.add(box_of(shape), shape)

    def _draw_river(self, layer: Element, course: list[complex], width: float) -> None:
        markers = SpatialIndex[Octagon](6 * self._em)
        for marker in self._picture.markers.values():
            markers.add(box_of(marker.shape), marker.shape)
        if banks := narrowed(course, _WATER_CORNER * self._em, width, markers, self._em):
            layer.child("path", d=f"{self._canvas.line(*banks)}z", fill_rule="nonzero", data_water="river")
        else:
            pen: Attributes = {"stroke": self._palette.water, "stroke_width": width, "stroke_linecap": "round"}
            layer.child("path", d=f"M{self._rounded(course, _WATER_CORNER)}", fill="none", data_water="river", **pen)

    def _course(self, water: Water) -> list[complex]:
        """An end that lies beyond the track goes straight on, off the sheet."""
        course, (left, top, right, bottom) = list(map(self._picture.at, water.points)), self._network.bounds()
        far = abs(complex(*self._picture.frame[2:]) - complex(*self._picture.frame[:2]))
        for end, inner in ((0, 1), (-1, -2)) if course[0] != course[-1] else ():
            (x, y), way = water.points[end], course[end] - course[inner]
            if way and (water.kind == "coast" or not (left <= x <= right and top <= y <= bottom)):
                course[end] += (
                    way / abs(way) * min(far, _to_edge(course[end], way / abs(way), self._picture.frame) + 2 * self._em)
                )
        return course

    def _rounded(self, points: Sequence[complex], corner: float) -> str:
        at = self._canvas.at
        steps = (f"L{at(start)}Q{at(point)} {at(end)}" for start, point, end in curves(points, corner * self._em))
        return f"{at(points[0])}{''.join(steps)}L{at(points[-1])}"

    def _ring(self, ring: list[complex]) -> str:
        middle = (ring[0] + ring[1]) / 2
        return f"M{self._rounded([middle, *ring[1:], *ring[:1] * (ring[0] != ring[-1]), middle], _WATER_CORNER)}z"

    def _places(self, water: Water, course: list[complex], seas: list[list[complex]]) -> Iterator[tuple[complex, int]]:
        """Yield places along the straight parts, the longest and levellest first: in the water, then beside it."""
        half = (text_width(water.name, typeface=self._network.look.typeface) * _WATER_TYPE / 2 + 0.3) * self._em
        pieces = sorted(zip(course, course[1:]), key=lambda p: -abs(p[1] - p[0]) - abs((p[1] - p[0]).real))[:40]
        beside = (water.width or _RIVER_WIDTH) / 2 + 0.6
        offsets = [0.0] * (beside > 1.0) + [-beside, beside] if water.kind == "river" else [2.5, 1.2]
        if water.kind == "lake":
            yield sum(course[1:]) / (len(course) - 1), 0
            offsets = [1.0, -1.0]
        for offset in offsets:
            for start, end in (piece for piece in pieces if abs(piece[1] - piece[0]) > 1.2 * half):
                way, spare = (end - start) / abs(end - start), max(0.0, abs(end - start) / 2 - half)
                angle = round(math.degrees(cmath.phase(way)) + 90) % 180 - 90
                for step in sorted(range(-int(spare / self._em), int(spare / self._em) + 1), key=abs)[:60]:
                    place = (start + end) / 2 + way * complex(step, offset) * self._em
                    if water.kind != "coast" or any(
                        encloses(list(map(as_point, sea)), as_point(place)) for sea in seas
                    ):
                        yield place, angle

    def _write(
        self, layer: Element, name: str, size: float, places: Iterator[tuple[complex, int]], *, bold: bool = False
    ) -> None:
        """Write a name in the first of the places that is clear. A name that has none is left out."""
        text, (left, top, right, bottom) = printable(name), self._picture.frame
        half = (
            complex(text_width(text, bold=bold, typeface=self._network.look.typeface) + 0.4, 1.05) * size * self._em / 2
        )
        for centre, angle in places if text else ():
            sides = (half.imag, half.real) if abs(angle) > 67 else (half.real, half.imag)
            shape = rectangle(centre, *sides, round(angle / 45) * 45 if abs(angle) <= 67 else 0)
            on_sheet = left < shape[0] and shape[1] < right and top < shape[2] and shape[3] < bottom
            if on_sheet and not first_hit(shape, self._taken.near(box_of(shape))):
                self._taken.add(box_of(shape), shape)
                turn = f"rotate({number(angle)} {self._canvas.at(centre)})" if angle else None
                place = self._canvas.point(centre + 1j * MIDDLE * size * self._em)
                weight = "bold" if bold else None
                layer.child(
                    "text",
                    text,
                    font_size=size * self._em,
                    font_weight=weight,
                    text_anchor="middle",
                    transform=turn,
                    **place,
                )
                return


def _to_edge(point: complex, way: complex, frame: Box) -> float:
    """Return how far a point has to go to leave the frame."""
    axes = ((point.real, way.real, frame[0], frame[2]), (point.imag, way.imag, frame[1], frame[3]))
    return max(
        0.0, min(((high if speed > 0 else low) - at) / speed for at, speed, low, high in axes if abs(speed) > 1e-6)
    )


def _round_sheet(frame: Box) -> list[complex]:
    middle, size = complex(frame[0] + frame[2], frame[1] + frame[3]) / 2, frame[2] - frame[0] + frame[3] - frame[1]
    return [middle + cmath.rect(2 * size, turn * math.tau / 12) for turn in range(12)]


def _seas(coasts: list[list[complex]], frame: Box) -> list[list[complex]]:
    """Close coasts into rings: from the end of one, clockwise round the sheet, to the start of the next."""
    middle, radius = sum(_round_sheet(frame)) / 12, 2 * (frame[2] - frame[0] + frame[3] - frame[1])
    waiting, seas = list(coasts), []
    while waiting:
        ring = list(first := waiting.pop())
        while True:
            start = cmath.phase(ring[-1] - middle)
            turns = [(cmath.phase(coast[0] - middle) - start) % math.tau for coast in (first, *waiting)]
            ring += [middle + cmath.rect(radius, start + min(turns) * step / 8) for step in range(9)]
            if not (following := turns.index(min(turns))):
                break
            ring += waiting.pop(following - 1)
        seas.append(ring)
    return seas
