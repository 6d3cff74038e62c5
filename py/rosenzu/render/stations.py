"""Writes the stations' markers."""

from __future__ import annotations

import cmath
import math
import re

from ..geometry.octagons import dot
from ..lettering.fonts import MIDDLE, text_width
from ..lettering.picture import Picture
from ..lettering.typesetting import printable
from ..linework.markers import CODE_RADIUS, Capsule, Marker
from .svg import Attributes, Canvas, Element, identifier, number
from .themes import Palette

_TICK_WIDTH, _DOT_RADIUS = 0.72, 0.31  # line widths


def draw_stations(canvas: Canvas, picture: Picture, palette: Palette) -> None:
    layer = canvas.layer("stations", fill=palette.marker_fill, stroke=palette.ink)
    names = {label.marker: label.chosen.centre for label in picture.names if label.chosen}
    for id, marker in picture.markers.items():
        mark: Attributes = {"data_node": identifier(id)}
        if marker.codes:
            group = layer.child("g", stroke_width=marker.outline, **mark)
            if len(marker.codes) < len({line for line, _ in marker.stops}):
                _draw_ring(canvas, group, marker, {})
            for line, code, centre in marker.codes:
                draw_code_disc(canvas, group, code, centre, palette.pen(line).color, picture.sizes.em, palette)
        elif marker.style == "tick":
            _draw_ticks(canvas, layer.child("g", **mark), marker, names.get(marker), picture.sizes.marker, palette)
        elif marker.style == "dot":
            _draw_dots(canvas, layer.child("g", **mark), marker, picture.sizes.marker, palette)
        elif marker.style == "rings" and abs(marker.capsules[0].half) > 0.7 * marker.radius:
            _draw_linked_rings(canvas, layer.child("g", **mark), marker, palette)
        else:
            _draw_ring(
                canvas, layer, marker, {"stroke": palette.ring(marker.line), "stroke_width": marker.outline} | mark
            )


def _draw_ring(canvas: Canvas, parent: Element, marker: Marker, style: Attributes) -> None:
    if len(marker.capsules) > 1:
        parent, style = parent.child("g", **style), {}
        parent.child("path", d=canvas.line(*(part.centre for part in marker.capsules)), fill="none")
    for capsule in marker.capsules:
        shown = Capsule(capsule.centre) if marker.style == "rings" else capsule
        _draw_capsule(canvas, parent, shown, marker.radius - marker.outline / 2, style)


def _draw_capsule(canvas: Canvas, parent: Element, capsule: Capsule, radius: float, style: Attributes) -> None:
    if not capsule.half:
        parent.child("circle", r=radius, **canvas.point(capsule.centre, "cx", "cy"), **style)
        return
    angle = number(math.degrees(cmath.phase(capsule.axis)) % 180)
    turn = f"rotate({angle} {canvas.at(capsule.centre)})" if angle not in ("0", "180") else None
    box = canvas.box(capsule.centre, capsule.half + complex(radius, radius))
    parent.child("rect", rx=radius, transform=turn, **box, **style)


def _draw_linked_rings(canvas: Canvas, group: Element, marker: Marker, palette: Palette) -> None:
    """Rings that between them touch every line, with an open neck from each to the next."""
    capsule, radius = marker.capsules[0], marker.radius
    centres = [max((point for _, point in marker.stops), key=lambda point: abs(point - capsule.centre))]
    while gaps := [p for _, p in marker.stops if min(abs(p - centre) for centre in centres) > 1.1 * radius]:
        centres.append(max(gaps, key=lambda point: min(abs(point - centre) for centre in centres)))
    axis = capsule.axis * (1 if capsule.half.real >= capsule.half.imag else 1j)
    centres.sort(key=lambda centre: dot(axis, centre))
    for color, inset in ((palette.ink, 0.0), (palette.marker_fill, marker.outline)):
        neck = 0.4 * radius + 2 * (marker.outline - inset)
        group.child("path", d=canvas.line(*centres, centres[-1]), fill="none", stroke=color, stroke_width=neck)
        for centre in centres:
            group.child("circle", r=radius - inset, fill=color, stroke="none", **canvas.point(centre, "cx", "cy"))


def _draw_ticks(
    canvas: Canvas, group: Element, marker: Marker, name: complex | None, unit: float, palette: Palette
) -> None:
    """A tick on each line points at the name, and one at a terminus goes right across."""
    across = 1j * sum(
        s.direction * (1 if dot(s.direction, marker.place.segments[0].direction) > 0 else -1)
        for s in marker.place.segments
    )
    across *= (-1 if name is not None and dot(across, name - marker.centre) < 0 else 1) / (abs(across) or 1.0)
    for line, point in sorted(marker.stops, key=lambda stop: -dot(across, stop[1])):
        start = point - across * marker.radius * (len(marker.place.ports) == 1)
        path = canvas.line(start, point + across * marker.radius)
        group.child("path", d=path, stroke=palette.pens[line].color, stroke_width=_TICK_WIDTH * unit)


def _draw_dots(canvas: Canvas, group: Element, marker: Marker, unit: float, palette: Palette) -> None:
    for line, point in marker.stops:
        ring = marker.radius - _DOT_RADIUS * unit
        color, place = palette.pens[line].color, canvas.point(point, "cx", "cy")
        group.child("circle", r=marker.radius - ring / 2, stroke=color, stroke_width=ring, **place)


def draw_code_disc(
    canvas: Canvas, parent: Element, code: str, centre: complex, color: str, em: float, palette: Palette
) -> None:
    """The letters stand over the number."""
    outline = 0.15 * em
    place = canvas.point(centre, "cx", "cy")
    parent.child(
        "circle", r=CODE_RADIUS * em - outline / 2, fill="#ffffff", stroke=color, stroke_width=outline, **place
    )
    text = printable(code)[:8]
    parts = re.fullmatch(r"(\D+|\d+(?=-))[- ]?(\d.*)", text)
    rows = [(parts[1].strip(" -"), 0.46, -0.25), (parts[2], 0.6, 0.21)] if parts else [(text, 0.66, 0.0)]
    ink = palette.ink if palette.paper > palette.ink else palette.paper
    for row, size, offset in rows:
        size = min(size, 1.5 * size / (text_width(row, bold=True) or 1.0)) * em
        place = canvas.point(centre + 1j * (offset * em + MIDDLE * size))
        parent.child(
            "text", row, font_size=size, font_weight="bold", text_anchor="middle", fill=ink, stroke="none", **place
        )
