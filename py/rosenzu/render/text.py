"""Writes the layers of text: badges and names."""

from __future__ import annotations

from ..lettering import badges
from ..lettering.candidates import Spot
from ..lettering.fonts import MIDDLE, is_right_to_left, text_width
from ..lettering.picture import Picture
from ..lettering.positions import TURNS
from ..lettering.symbols import SYMBOL_GAP
from ..lettering.typesetting import SMALL, Block
from .svg import Attributes, Canvas, Element, identifier
from .themes import Palette

_ANCHORS = {1: "start", 0: "middle", -1: "end"}


def write_badges(canvas: Canvas, picture: Picture, palette: Palette) -> None:
    layer = canvas.layer("badges")
    for label in picture.labels:
        if (spot := label.chosen) and isinstance(spot.block, badges.BadgeGroup):
            for badge in spot.block.badges:
                write_badge(canvas, layer, badge, spot.centre, picture.sizes.em, palette)


def write_badge(
    canvas: Canvas, layer: Element, badge: badges.Badge, origin: complex, em: float, palette: Palette
) -> None:
    centre, size, pen = origin + badge.centre * em, badges.TYPE_SIZE * em, palette.pens[badge.line]
    group = layer.child("g", data_badge=identifier(badge.line))
    group.child("rect", rx=0.3 * em, fill=pen.color, **canvas.box(centre, complex(badge.width, badges.HEIGHT) * em / 2))
    place = canvas.point(centre + 1j * MIDDLE * size) | flow(0, is_right_to_left(badge.text))
    group.child("text", badge.text, fill=pen.text_color, font_size=size, font_weight="bold", **place)


def write_names(canvas: Canvas, picture: Picture, palette: Palette) -> None:
    layer, em = canvas.layer("names", fill=palette.ink), picture.sizes.em
    for label in picture.labels:
        if (spot := label.chosen) and isinstance(spot.block, Block):
            _write_name(canvas, layer, label.marker.place.node.id, spot, spot.block, em, palette)
            _draw_hyphens(canvas, layer, spot, spot.block, em, palette)
            if spot.block.symbols:
                _draw_symbols(canvas, layer, spot, spot.block, em, palette)


def _write_name(canvas: Canvas, layer: Element, id: str, spot: Spot, block: Block, em: float, palette: Palette) -> None:
    centre, first, transform = spot.centre - canvas.corner, block.rows[0], None
    condensed = spot.squeeze != 1
    if spot.angle or condensed:
        turn, squeeze = f" rotate({spot.angle})" * bool(spot.angle), f" scale({spot.squeeze} 1)" * condensed
        transform, centre = f"translate({canvas.at(spot.centre)}){turn}{squeeze}", 0j
    # librsvg measures scaled text wrongly, so each part of a condensed name is placed by its left end.
    align = 1 if condensed else spot.align
    starts = [centre + block.row_start(row, spot.align) * em for row in block.rows]
    xs = [start.real + (row.width - row.hyphen) * em * (1 - align) / 2 for start, row in zip(starts, block.rows)]
    several = len(block.rows) > 1
    span = text = layer.child(
        "text",
        None if several else first.text,
        data_station=identifier(id),
        data_side=spot.side,
        x=xs[0],
        y=starts[0].imag,
        font_size=em,
        font_weight="bold" if block.bold else None,
        transform=transform,
        **flow(align, first.right_to_left),
    )
    small: Attributes = {"font_size": SMALL * em, "font_weight": "normal", "fill": palette.faint_ink}
    for row, start, x in zip(block.rows, starts, xs):
        if row.spaced:  # keeps the words apart for search and screen readers, and shifts no row
            text.child("tspan", " ", x=x)
        style = dict(small) if row.small else {}
        if row.right_to_left != first.right_to_left:
            style |= flow(align, row.right_to_left)
            style |= {"direction": "rtl" if row.right_to_left else "ltr", "unicode_bidi": "embed"}
        if block.vertical and row.text == "ー":  # written downwards, the mark of a long vowel stands upright
            style, x, start = style | {"rotate": 90}, x - MIDDLE * em, start - 0.85j * em
            style |= {"text_anchor": "start"} if align == 0 else {}
        if several:
            span = text.child("tspan", row.text, x=x, y=start.imag, **style)
        if row.remark:
            left = start.real + (row.width - SMALL * text_width(row.remark, typeface=canvas.typeface)) * em
            span.child("tspan", row.remark, x=left if condensed else None, **small)


def _draw_symbols(canvas: Canvas, layer: Element, spot: Spot, block: Block, em: float, palette: Palette) -> None:
    from .symbols import draw_symbol

    left = block.symbols_start(spot.align)
    for symbol in block.symbols:
        centre = left + symbol.width / 2
        at = spot.centre + complex(centre.real * spot.squeeze, centre.imag) * em * TURNS[spot.angle]
        turn = f"rotate({spot.angle} {canvas.at(at)})"
        draw_symbol(canvas, layer.child("g", transform=turn) if spot.angle else layer, symbol, at, em, palette)
        left += symbol.width + SYMBOL_GAP


def _draw_hyphens(canvas: Canvas, layer: Element, spot: Spot, block: Block, em: float, palette: Palette) -> None:
    """Draw the hyphens of divided words as strokes, so that the text stays the name and nothing else."""
    for row in block.rows:
        if row.hyphen:
            right = block.row_start(row, spot.align) + complex(row.width, -0.8 * row.hyphen)
            tips = [complex((right.real - back * row.hyphen) * spot.squeeze, right.imag) for back in (0.85, 0.1)]
            ends = canvas.ends(*(spot.centre + tip * em * TURNS[spot.angle] for tip in tips))
            layer.child(
                "line", stroke=palette.ink, stroke_width=(0.36 if block.bold else 0.24) * row.hyphen * em, **ends
            )


def flow(align: int, right_to_left: bool) -> Attributes:
    """In right-to-left text, `start` is the right end."""
    return {"text_anchor": _ANCHORS[-align if right_to_left else align], "direction": "rtl" if right_to_left else None}
