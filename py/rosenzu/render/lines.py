"""Writes the layers of tracks, walking transfers, leaders and stations."""

from __future__ import annotations

import cmath
import math

from ..lettering.picture import Picture
from ..linework.arrows import one_way_arrows
from ..linework.markers import Capsule
from ..linework.plan import NO_LINE
from ..linework.strokes import Stroke
from ..model.network import Network
from ..model.pens import Pen
from .svg import Attributes, Canvas, Element, identifier, number
from .themes import Palette


def draw_tracks(canvas: Canvas, picture: Picture, palette: Palette) -> None:
    """Give each line a casing in the paper's colour, so that it is seen to pass over those drawn before it."""
    sizes = picture.sizes
    layer = canvas.layer("tracks", fill="none", stroke_width=sizes.stroke, stroke_linejoin="round")

    def draw(line: str, casing: str, parts: list[str]) -> None:
        group, pen = layer.child("g"), palette.pens[line]
        group.child("path", d=casing, stroke=palette.paper, stroke_width=2 * sizes.lane - sizes.stroke)
        for part in parts:
            group.child("path", d=part, stroke=pen.color, data_line=None if line == NO_LINE else identifier(line))
        draw_core(group, "".join(parts), pen, sizes.stroke, palette.paper)

    paths: dict[str, list[str]] = {line: [] for line in picture.plan.stacking_order()}
    for stroke in picture.strokes.all:
        paths[stroke.line].append(_path(canvas, stroke))
    for line, parts in paths.items():
        draw(line, "".join(parts), parts)
    for line, start, end in picture.strokes.flyovers():
        inset = (end - start) / 10  # the casing stops short, or its edge would show as a seam
        draw(line, f"M{canvas.at(start + inset)}L{canvas.at(end - inset)}", [f"M{canvas.at(start)}L{canvas.at(end)}"])


def _path(canvas: Canvas, stroke: Stroke) -> str:
    steps = []
    for arc in stroke.arcs:
        steps.append(f"L{canvas.at(arc.start)}")
        if arc.radius:
            steps.append(f"A{number(arc.radius)} {number(arc.radius)} 0 0 {arc.clockwise:d} {canvas.at(arc.end)}")
    return "M" + "".join(steps)[1:]


def draw_core(parent: Element, path: str, pen: Pen, width: float, paper: str) -> None:
    """Draw the pattern, if the pen has one, inside a stroke of this width."""
    if pen.core:
        dashes = " ".join(number(width * length) for length in pen.core[1:]) or None
        parent.child("path", d=path, stroke=paper, stroke_width=width * pen.core[0], stroke_dasharray=dashes)


def draw_arrows(canvas: Canvas, network: Network, picture: Picture, palette: Palette) -> None:
    if arrows := list(one_way_arrows(network, picture.plan, picture.strokes, picture.sizes)):
        layer, unit = canvas.layer("arrows"), picture.sizes.stroke
        for line, centre, heading in arrows:
            head = "L".join(canvas.at(centre + heading * unit * corner) for corner in (1.3, -0.9 + 1.25j, -0.9 - 1.25j))
            layer.child("path", d=f"M{head}z", fill=palette.pens[line].color, data_arrow=identifier(line))


def draw_walks(canvas: Canvas, picture: Picture, palette: Palette) -> None:
    """Join the two markers of a walking transfer by a row of dots."""
    if not picture.walks:
        return
    layer, unit = canvas.layer("transfers", stroke=palette.ink), picture.sizes.marker
    for one, other in picture.walks:
        ends = canvas.ends(one.centre, other.centre)
        layer.child("line", stroke=palette.paper, stroke_width=1.1 * unit, **ends)
        dots = f"0.01 {number(unit)}"
        layer.child("line", stroke_width=0.62 * unit, stroke_dasharray=dots, stroke_linecap="round", **ends)


def draw_leaders(canvas: Canvas, picture: Picture, palette: Palette) -> None:
    leaders = [(label.marker.centre, end) for label in picture.labels if label.chosen and (end := label.chosen.leader)]
    if leaders:
        layer = canvas.layer("leaders", stroke=palette.ink, stroke_width=0.06 * picture.sizes.em)
        for start, end in leaders:
            layer.child("line", **canvas.ends(start, end))


def draw_stations(canvas: Canvas, picture: Picture, palette: Palette) -> None:
    layer = canvas.layer("stations", fill=palette.marker_fill, stroke=palette.ink)
    for id, marker in picture.markers.items():
        color = palette.ring(marker.line)
        style: Attributes = {"stroke": color, "stroke_width": marker.outline, "data_node": identifier(id)}
        parent = layer
        if len(marker.capsules) > 1:
            parent, style = layer.child("g", **style), {}
            parent.child("path", d="M" + "L".join(canvas.at(part.centre) for part in marker.capsules), fill="none")
        for capsule in marker.capsules:
            _draw_capsule(canvas, parent, capsule, marker.radius - marker.outline / 2, style)


def _draw_capsule(canvas: Canvas, parent: Element, capsule: Capsule, radius: float, style: Attributes) -> None:
    if not capsule.half:
        parent.child("circle", r=radius, **canvas.point(capsule.centre, "cx", "cy"), **style)
        return
    angle = number(math.degrees(cmath.phase(capsule.axis)) % 180)
    turn = f"rotate({angle} {canvas.at(capsule.centre)})" if angle not in ("0", "180") else None
    box = canvas.box(capsule.centre, capsule.half + complex(radius, radius))
    parent.child("rect", rx=radius, transform=turn, **box, **style)
