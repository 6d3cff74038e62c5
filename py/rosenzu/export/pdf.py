"""Writes the renderer's SVG elements as a vector PDF, with the glyphs that it uses embedded."""

from __future__ import annotations

import io
import math
import re
import zlib
from itertools import groupby
from typing import Any

import pydyf
from fontTools.pens.basePen import BasePen
from fontTools.svgLib.path.parser import parse_path

from ..errors import InputError
from ..model.pens import rgb_of
from ..render.svg import Element
from .faces import Face
from .glyphs import EMBOLDENING, Glyph, Style, glyphs_of, inherited, uncovered

_POINTS_PER_MILLIMETRE = 72 / 25.4
_A3 = 420, 297


def pdf_of(root: Element, typeface: str) -> bytes:
    """The page is the map's sheet, or as much of A3 as has its proportions."""
    if missing := uncovered(root, typeface):
        raise InputError(
            f"no font that comes with Rosenzu can set {missing[0]!r}. Print the SVG from a browser instead"
        )
    width, height = map(float, root.attribs["viewBox"].split()[2:])
    own = root.attribs["width"].endswith("mm")
    millimetres = (
        float(root.attribs["width"][:-2]) / width
        if own
        else min(_A3[0] / max(width, height), _A3[1] / min(width, height))
    )
    scale, painter = millimetres * _POINTS_PER_MILLIMETRE, _Painter(typeface)
    painter.stream.set_matrix(scale, 0, 0, -scale, 0, height * scale)
    painter.paint(root, {})
    document = pydyf.PDF()
    document.add_object(painter.stream)
    fonts = {
        f"F{number}": _font(document, face, list(codes)) for number, (face, codes) in enumerate(painter.codes.items())
    }
    resources = pydyf.Dictionary({"Font": pydyf.Dictionary(fonts)})
    box = pydyf.Array([0, 0, width * scale, height * scale])
    page = {"Type": "/Page", "Parent": document.pages.reference, "MediaBox": box, "Resources": resources}
    document.add_page(pydyf.Dictionary(page | {"Contents": painter.stream.reference}))
    document.info["Title"] = pydyf.String(root.elements[0].text)
    document.write(output := io.BytesIO())
    return output.getvalue()


class _Painter(BasePen):  # type: ignore[misc]
    def __init__(self, typeface: str) -> None:
        super().__init__()
        self.stream, self._typeface = pydyf.Stream(compress=True), typeface
        self.codes: dict[Face, dict[str, int]] = {}

    def _moveTo(self, point: Any) -> None:
        self.stream.move_to(*point)

    def _lineTo(self, point: Any) -> None:
        self.stream.line_to(*point)

    def _curveToOne(self, first: Any, second: Any, end: Any) -> None:
        self.stream.curve_to(*first, *second, *end)

    def _closePath(self) -> None:
        self.stream.close()

    def paint(self, element: Element, outer: Style) -> None:
        style = inherited(outer, element)
        self.stream.push_state()
        self._transform(style.get("transform", ""))
        if element.elementname == "text":
            self._write(glyphs_of(element, style, self._typeface))
        elif path := _path_of(element):
            self._draw(path, style)
        else:
            for child in element.elements:
                self.paint(child, style)
        self.stream.pop_state()

    def _transform(self, text: str) -> None:
        for name, arguments in re.findall(r"(\w+)\((.*?)\)", text):
            first, *rest = map(float, arguments.split())
            if name == "rotate":
                (x, y), cos, sin = rest or (0, 0), math.cos(math.radians(first)), math.sin(math.radians(first))
                self.stream.set_matrix(cos, sin, -sin, cos, x - x * cos + y * sin, y - x * sin - y * cos)
            elif name == "scale":
                self.stream.set_matrix(first, 0, 0, rest[0] if rest else first, 0, 0)
            else:
                self.stream.set_matrix(1, 0, 0, 1, first, rest[0])

    def _color(self, color: str, *, stroke: bool) -> None:
        self.stream.set_color_rgb(*(part / 255 for part in rgb_of(color)), stroke=stroke)

    def _draw(self, path: str, style: Style) -> None:
        stream, fill, stroke = self.stream, style.get("fill", "#000000"), style.get("stroke", "none")
        if fill != "none":
            self._color(fill, stroke=False)
        if stroke != "none":
            self._color(stroke, stroke=True)
            stream.set_line_width(float(style.get("stroke-width", 1)))
            stream.set_line_cap(int(style.get("stroke-linecap") == "round"))
            stream.set_line_join(int(style.get("stroke-linejoin") == "round"))
            stream.set_dash(list(map(float, style.get("stroke-dasharray", "").split())), 0)
        parse_path(path, self)
        if fill == "none":
            (stream.end if stroke == "none" else stream.stroke)()
        else:
            (stream.fill if stroke == "none" else stream.fill_and_stroke)(style.get("fill-rule") == "evenodd")

    def _write(self, glyphs: list[Glyph]) -> None:
        stream = self.stream
        stream.begin_text()
        for (face, y, size, fill, turned, emboldened), run in groupby(glyphs, key=lambda glyph: (glyph[1], *glyph[3:])):
            row, codes = list(run), self.codes.setdefault(face, {})
            self._color(fill, stroke=False)
            stream.set_text_rendering(2 * emboldened)
            if emboldened:
                self._color(fill, stroke=True)
                stream.set_line_width(EMBOLDENING * size)
            stream.set_font_size(f"F{list(self.codes).index(face)}", size)
            stream.set_text_matrix(*((0, 1, 1, 0) if turned else (1, 0, 0, -1)), row[0].x, y)
            parts = []
            for glyph, following in zip(row, [*row[1:], None]):
                gap = (following.x - glyph.x) * 1000 / size - round(face.advance(glyph.character)) if following else 0
                parts.append(
                    f"<{codes.setdefault(glyph.character, len(codes) + 1):04x}>{f'{-gap:.0f}' * (abs(gap) > 2)}"
                )
            stream.show_text("".join(parts))
        stream.end_text()


def _path_of(element: Element) -> str:
    def numbers(*names: str) -> list[float]:
        return [float(element.attribs.get(name, 0)) for name in names]

    if element.elementname == "line":
        return "M{} {}L{} {}".format(*numbers("x1", "y1", "x2", "y2"))
    if element.elementname == "circle":
        x, y, r = numbers("cx", "cy", "r")
        return f"M{x - r} {y}A{r} {r} 0 0 1 {x + r} {y}A{r} {r} 0 0 1 {x - r} {y}z"
    if element.elementname == "rect":
        x, y, width, height, r = numbers("x", "y", "width", "height", "rx")
        r = min(r, width / 2, height / 2)
        arc, across, down = f"a{r} {r} 0 0 1 " if r else "l", width - 2 * r, height - 2 * r
        return f"M{x + r} {y}h{across}{arc}{r} {r}v{down}{arc}{-r} {r}h{-across}{arc}{-r} {-r}v{-down}{arc}{r} {-r}z"
    return str(element.attribs.get("d", ""))


def _font(document: Any, face: Face, characters: list[str]) -> Any:
    """Add a font whose codes from 1 on are these characters, and which says so for searching. Return its reference."""

    def added(thing: Any) -> Any:
        document.add_object(thing)
        return thing.reference

    data = face.subset(characters)
    tag = "".join(chr(ord("A") + byte % 26) for byte in zlib.crc32(data).to_bytes(6))
    name, file = f"/{tag}+{face.name}", added(pydyf.Stream([data], {"Length1": len(data)}, compress=True))
    metrics = {
        "Flags": 4,
        "FontBBox": pydyf.Array([-500, -400, 1500, 1200]),
        "ItalicAngle": 0,
        "Ascent": 905,
        "Descent": -212,
    }
    descriptor = {
        "Type": "/FontDescriptor",
        "FontName": name,
        "CapHeight": 700,
        "StemV": 80,
        "FontFile2": file,
    } | metrics
    system = pydyf.Dictionary(
        {"Registry": pydyf.String("Adobe"), "Ordering": pydyf.String("Identity"), "Supplement": 0}
    )
    widths = pydyf.Array([1, pydyf.Array([round(face.advance(character)) for character in characters])])
    glyphs = {"Type": "/Font", "Subtype": "/CIDFontType2", "BaseFont": name, "CIDSystemInfo": system, "W": widths}
    glyphs |= {"CIDToGIDMap": "/Identity", "FontDescriptor": added(pydyf.Dictionary(descriptor))}
    pairs = [f"<{code:04x}> <{character.encode('utf-16-be').hex()}>" for code, character in enumerate(characters, 1)]
    blocks = (pairs[first : first + 100] for first in range(0, len(pairs), 100))
    unicode = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange <0000> <ffff> endcodespacerange",
        *(f"{len(block)} beginbfchar {' '.join(block)} endbfchar" for block in blocks),
        "endcmap CMapName currentdict /CMap defineresource pop end end",
    ]
    font = {"Type": "/Font", "Subtype": "/Type0", "BaseFont": name, "Encoding": "/Identity-H"}
    font |= {"DescendantFonts": pydyf.Array([added(pydyf.Dictionary(glyphs))])}
    return added(pydyf.Dictionary(font | {"ToUnicode": added(pydyf.Stream(unicode, compress=True))}))
