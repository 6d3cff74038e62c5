"""Writes codes, icons and the badges of other lines. The icons are Lucide's."""

from __future__ import annotations

import io
import zipfile
from functools import cache
from xml.etree import ElementTree

from ..lettering.fonts import MIDDLE
from ..lettering.symbols import SYMBOL_SIZE, SYMBOL_TYPE, Symbol
from ..resources import package_file
from .svg import Canvas, Element, identifier
from .themes import Palette

_LUCIDE_NAMES = {
    "step-free": "accessibility",
    "airport": "plane",
    "rail": "train-front",
    "ferry": "ship",
    "parking": "square-parking",
}
_LUCIDE_SIZE = 24


def draw_symbol(canvas: Canvas, parent: Element, symbol: Symbol, centre: complex, em: float, palette: Palette) -> None:
    half, pen = complex(symbol.width, SYMBOL_SIZE) * em / 2, palette.pen(symbol.line)
    if symbol.kind == "icon":
        move = f"translate({canvas.at(centre - half)}) scale({SYMBOL_SIZE * em / _LUCIDE_SIZE:.4f})"
        group = parent.child(
            "g",
            transform=move,
            fill="none",
            stroke=palette.ink,
            stroke_width=2.3,
            stroke_linecap="round",
            stroke_linejoin="round",
            data_icon=symbol.text,
        )
        for tag, attributes in _icon(symbol.text):
            group.child(tag, **attributes)
        return
    is_code, size = symbol.kind == "code", SYMBOL_TYPE * em
    group = parent.child("g", **{"data_code" if is_code else "data_change": identifier(symbol.line)})
    fill, box = palette.paper if is_code else pen.color, canvas.box(centre, half - (1 + 1j) * 0.05 * em)
    group.child("rect", rx=0.22 * em, fill=fill, stroke=pen.color, stroke_width=0.1 * em, **box)
    ink, place = palette.ink if is_code else pen.text_color, canvas.point(centre + 1j * MIDDLE * size)
    group.child("text", symbol.text, fill=ink, font_size=size, font_weight="bold", text_anchor="middle", **place)


@cache
def _icon(name: str) -> list[tuple[str, dict[str, str]]]:
    with zipfile.ZipFile(io.BytesIO(package_file("lucide", "lucide.zip"))) as archive:
        shapes = ElementTree.fromstring(archive.read(f"{_LUCIDE_NAMES.get(name, name)}.svg"))
    return [(shape.tag.rpartition("}")[2], dict(shape.attrib)) for shape in shapes]
