"""Writes the title, the legend, the credit and notes."""

from __future__ import annotations

from typing import cast

from ..lettering.fonts import is_right_to_left
from ..lettering.keys import Key
from ..lettering.panels import Panel
from ..lettering.symbols import SYMBOL_SIZE, Symbol
from ..model.network import LineStyle, Network
from ..model.pens import Pen
from .lines import arrowhead, draw_dots, draw_line
from .stations import draw_code_disc
from .svg import Canvas, Element, identifier
from .text import flow, write_badge
from .themes import Palette

_SAMPLE_WIDTH = 0.48  # of the legend's ems


def write_panel(canvas: Canvas, network: Network, panel: Panel, palette: Palette, layer_id: str) -> None:
    origin, size = panel.position, panel.size
    ink = palette.faint_ink if layer_id == "map-credit" else palette.ink
    layer = canvas.layer(layer_id, fill=ink, font_size=size, font_weight="bold" if panel.role == "title" else None)
    if panel.role == "legend":
        half = complex(panel.width, panel.height) / 2
        box = canvas.box(origin + half, half)
        layer.child("rect", rx=size / 2, fill=palette.paper, stroke=palette.faint_ink, stroke_width=size / 24, **box)
    for key, start, end in panel.samples:
        _draw_sample(canvas, layer, network, key, (origin + start, origin + end), size, palette)
    for badge in panel.badges:
        write_badge(canvas, layer, badge, origin, size, palette)
    for text, start in panel.words:
        layer.child("text", text, **canvas.point(origin + start), **flow(1, is_right_to_left(text)))


def _draw_sample(
    canvas: Canvas,
    layer: Element,
    network: Network,
    key: Key,
    ends: tuple[complex, complex],
    em: float,
    palette: Palette,
) -> None:
    path, middle, width, plain = canvas.line(*ends), sum(ends) / 2, _SAMPLE_WIDTH * em, Pen(palette.faint_ink)
    if key.kind == "line":
        style, mark = network.line[key.value].style, identifier(key.value)
        draw_line(layer, [path], palette.pens[key.value], style, width, palette.paper, {"data_legend": mark})
    elif key.kind == "style":
        draw_line(layer, [path], plain, cast(LineStyle, key.value), width, palette.paper, {})
    elif key.kind == "arrow":
        draw_line(layer, [path], plain, "solid", 0.7 * width, palette.paper, {})
        layer.child("path", d=arrowhead(canvas, middle, 0.7 * width), fill=plain.color)
    elif key.kind == "walk":
        draw_dots(layer, canvas.ends(*ends) | {"stroke": palette.ink}, 0.8 * width)
    elif key.kind == "zone":
        for rank, centre in enumerate((ends[0] + middle, middle + ends[1])):
            layer.child("rect", fill=palette.tint(rank), **canvas.box(centre / 2, (ends[1] - ends[0]) / 4 + 0.55j * em))
    elif key.kind == "code" and network.look.codes == "inside":
        draw_code_disc(canvas, layer, key.value, middle, plain.color, em, palette)
    else:
        from .symbols import draw_symbol

        symbol = (
            Symbol("icon", key.value, "", SYMBOL_SIZE) if key.kind == "icon" else Symbol("code", key.value, "", 2.2)
        )
        draw_symbol(canvas, layer, symbol, middle, 1.2 * em, palette)
