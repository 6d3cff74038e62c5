"""Sets the renderer's text elements glyph by glyph, as a browser would with the embedded fonts."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..render.svg import Element
from .faces import Face, face_for

Style = Mapping[str, str]  # an element's attributes, with those that it inherits

_NOT_INHERITED = ("transform", "x", "y", "rotate", "id", "d")
_MIRRORED = str.maketrans("()[]", ")(][")
EMBOLDENING = 0.035  # ems of stroke round a glyph whose face has no bold


class Glyph(NamedTuple):
    character: str
    face: Face | None
    x: float
    y: float
    size: float
    fill: str
    turned: bool  # by a right angle
    emboldened: bool


def inherited(style: Style, element: Element) -> Style:
    return {key: value for key, value in style.items() if key not in _NOT_INHERITED} | dict(element.attribs)


def texts_in(element: Element, style: Style) -> Iterator[tuple[Element, Style]]:
    style = inherited(style, element)
    if element.elementname == "text":
        yield element, style
    else:
        for child in element.elements:
            yield from texts_in(child, style)


def glyphs_of(text: Element, style: Style, typeface: str) -> list[Glyph]:
    """Each part with an x of its own is anchored by itself."""
    chunks: list[tuple[Style, float, list[tuple[str, Style]]]] = []

    def collect(element: Element, own: Style) -> None:
        if "x" in own or not chunks:
            chunks.append((own, float(own.get("y", chunks[-1][1] if chunks else 0)), []))
        chunks[-1][2].extend((character, own) for character in unicodedata.normalize("NFC", element.text or ""))
        for child in element.elements:
            collect(child, inherited(own, child))

    collect(text, style)
    glyphs = []
    for own, y, characters in chunks:
        backwards = own.get("direction") == "rtl"
        x, row = 0.0, []
        for character, part in _in_visual_order(characters) if backwards else characters:
            bold, size = part.get("font-weight") == "bold", float(part["font-size"])
            face = face_for(character, typeface, bold=bold)
            emboldened = face is not None and bold and not face.bold
            if unicodedata.category(character) not in ("Cf", "Cc") and not "\ufe00" <= character <= "\ufe0f":
                row.append(
                    Glyph(character, face, x, y, size, part.get("fill", "#000000"), "rotate" in part, emboldened)
                )
                x += size * (face.advance(character) / 1000 if face else 1.0)
        share = {"start": 0.0, "middle": 0.5, "end": 1.0}[own.get("text-anchor", "start")]
        left = float(own.get("x", 0)) - x * (1 - share if backwards else share)
        glyphs += [glyph._replace(x=glyph.x + left) for glyph in row]
    return glyphs


def _in_visual_order(characters: list[tuple[str, Style]]) -> list[tuple[str, Style]]:
    """Turn a right-to-left row round, but for its numbers and Latin words."""
    result = [(character.translate(_MIRRORED), style) for character, style in reversed(characters)]
    for run in re.finditer(r"[0-9A-Za-z]+(?:[ .,/-][0-9A-Za-z]+)*", "".join(character for character, _ in result)):
        result[run.start() : run.end()] = result[run.start() : run.end()][::-1]
    return result


def uncovered(root: Element, typeface: str) -> list[str]:
    """Return the texts that hold a character for which there is no face."""
    rows = (glyphs_of(text, style, typeface) for text, style in texts_in(root, {}))
    return ["".join(glyph.character for glyph in row) for row in rows if not all(glyph.face for glyph in row)]
