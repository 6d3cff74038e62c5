"""Writes the layers of tracks, arrows, walking transfers and leaders."""

from __future__ import annotations

from ..lettering.picture import Picture
from ..linework.arrows import Arrow, one_way_arrows
from ..linework.plan import NO_LINE
from ..linework.stretches import styled_parts
from ..linework.strokes import Arc
from ..model.network import LineStyle, Network
from ..model.pens import Pen
from .svg import Attributes, Canvas, Element, identifier, number
from .themes import Palette

_WIDTHS = {"solid": 1.0, "dashed": 1.0, "hollow": 1.0, "thin": 0.5, "thick": 1.45}
_HOLLOW = 0.46


def draw_tracks(canvas: Canvas, network: Network, picture: Picture, palette: Palette) -> None:
    """Give each line a casing in the paper's colour, so that it is seen to pass over those drawn before it."""
    sizes = picture.sizes
    layer = canvas.layer("tracks", fill="none", stroke_width=sizes.stroke, stroke_linejoin="round")

    def draw(line: str, parts: list[tuple[LineStyle, str]], casing: str | None = None) -> None:
        group, pen = layer.child("g"), palette.pens[line]
        by_style = {style: [path for own, path in parts if own == style] for style, _ in parts}
        for style, paths in by_style.items():
            width = _WIDTHS[style] * sizes.stroke + 2 * (sizes.lane - sizes.stroke) * (style != "thick")
            group.child("path", d=casing or "".join(paths), stroke=palette.paper, stroke_width=width)
        for style, paths in by_style.items():
            mark: Attributes = {"data_line": None if line == NO_LINE else identifier(line)}
            draw_line(group, paths, pen, style, sizes.stroke, palette.paper, mark)

    parts: dict[str, list[tuple[LineStyle, str]]] = {line: [] for line in picture.plan.stacking_order()}
    reach = sizes.lane * (2 + max((len(corridor.lines) for corridor in picture.plan.corridors), default=0))
    for stroke in picture.strokes.all:
        parts[stroke.line] += [
            (style, _path(canvas, arcs)) for style, arcs in styled_parts(network, stroke, picture.at, reach)
        ]
    for line, own in parts.items():
        draw(line, own)
    for line, start, end in picture.strokes.flyovers():
        inset = (end - start) / 10  # the casing stops short, or its edge would show as a seam
        if len(styles := {style for style, _ in parts[line]}) == 1:
            draw(line, [(styles.pop(), canvas.line(start, end))], canvas.line(start + inset, end - inset))


def _path(canvas: Canvas, arcs: list[Arc]) -> str:
    steps = []
    for arc in arcs:
        steps.append(f"L{canvas.at(arc.start)}")
        if arc.radius:
            steps.append(f"A{number(arc.radius)} {number(arc.radius)} 0 0 {arc.clockwise:d} {canvas.at(arc.end)}")
    return "M" + "".join(steps)[1:]


def draw_line(
    parent: Element, paths: list[str], pen: Pen, style: LineStyle, width: float, paper: str, mark: Attributes
) -> None:
    """Draw paths in a style, at its share of a plain line's width, with the pen's pattern inside them if it has one."""
    width *= _WIDTHS[style]
    dashes = f"{number(1.5 * width)} {number(0.8 * width)}" if style == "dashed" else None
    for path in paths:
        parent.child("path", d=path, stroke=pen.color, stroke_width=width, stroke_dasharray=dashes, **mark)
    if core := pen.core or (_HOLLOW,) * (style == "hollow"):
        dashes = " ".join(number(width * length) for length in core[1:]) or None
        parent.child("path", d="".join(paths), stroke=paper, stroke_width=width * core[0], stroke_dasharray=dashes)


def draw_arrows(canvas: Canvas, network: Network, picture: Picture, palette: Palette) -> None:
    """Mark one-way track, and lines that go on beyond the map."""
    unit, arrows = picture.sizes.stroke, list(one_way_arrows(network, picture.plan, picture.strokes, picture.sizes))
    leaving = [(marker.stops[0][0], *marker.onward) for marker in picture.markers.values() if marker.onward]
    if arrows or leaving:
        layer = canvas.layer("arrows")
        for line, start, end in leaving:
            heading = (end - start) / abs(end - start)
            arrows.append(Arrow(line, end - 1.3 * unit * heading, heading))
            layer.child(
                "path", d=canvas.line(start, arrows[-1].centre), stroke=palette.pens[line].color, stroke_width=unit
            )
        for line, centre, heading in arrows:
            layer.child(
                "path",
                d=arrowhead(canvas, centre, heading * unit),
                fill=palette.pens[line].color,
                data_arrow=identifier(line),
            )


def arrowhead(canvas: Canvas, centre: complex, way: complex) -> str:
    """`way` is as long as the line is wide."""
    return canvas.line(*(centre + way * corner for corner in (1.3, -0.9 + 1.25j, -0.9 - 1.25j))) + "z"


def draw_walks(canvas: Canvas, picture: Picture, palette: Palette) -> None:
    """Join the two markers of a walking transfer by a row of dots."""
    if not picture.walks:
        return
    layer, unit = canvas.layer("transfers", stroke=palette.ink), min(picture.sizes.marker, 0.4 * picture.sizes.em)
    for one, other in picture.walks:
        ends = canvas.ends(one.centre, other.centre)
        layer.child("line", stroke=palette.paper, stroke_width=1.1 * unit, **ends)
        draw_dots(layer, ends, unit)


def draw_dots(parent: Element, line: Attributes, unit: float) -> None:
    parent.child(
        "line", stroke_width=0.62 * unit, stroke_dasharray=f"0.01 {number(unit)}", stroke_linecap="round", **line
    )


def draw_leaders(canvas: Canvas, picture: Picture, palette: Palette) -> None:
    leaders = [(label.marker.centre, end) for label in picture.labels if label.chosen and (end := label.chosen.leader)]
    if leaders:
        layer = canvas.layer("leaders", stroke=palette.ink, stroke_width=0.06 * picture.sizes.em)
        for start, end in leaders:
            layer.child("line", **canvas.ends(start, end))
