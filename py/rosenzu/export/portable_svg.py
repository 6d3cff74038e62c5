"""SVG that looks the same on a machine without its typeface."""

from __future__ import annotations

import base64

from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen

from ..render.svg import Element, number
from .faces import Face
from .glyphs import EMBOLDENING, Glyph, glyphs_of, texts_in


def embed_fonts(root: Element, typeface: str) -> None:
    """Add the glyphs that the text uses, as web fonts."""
    used: dict[Face, dict[str, None]] = {}
    for glyph in (glyph for text, style in texts_in(root, {}) for glyph in glyphs_of(text, style, typeface)):
        if glyph.face:
            used.setdefault(glyph.face, {})[glyph.character] = None
    rules = [
        f"@font-face{{font-family:'{face.family}';font-weight:{'bold' if face.bold else 'normal'};"
        f"src:url(data:font/woff;base64,{base64.b64encode(face.subset(characters, 'woff')).decode()})}}"
        for face, characters in used.items()
    ]
    root.elements.insert(2, Element("style", "".join(rules)))


def outline_text(root: Element, typeface: str) -> None:
    """Turn each text into paths. One with a character that no face has stays text."""
    for text, style in list(texts_in(root, {})):
        glyphs = glyphs_of(text, style, typeface)
        if all(glyph.face for glyph in glyphs):
            kept = {key: value for key, value in text.attribs.items() if key.startswith(("data-", "transform"))}
            text.elementname, text.text, text.elements = "g", None, []
            text.attribs = kept | {"aria-label": "".join(glyph.character for glyph in glyphs)}
            for fill, size, emboldened in dict.fromkeys((g.fill, g.size, g.emboldened) for g in glyphs):
                path = "".join(
                    _outline(g) for g in glyphs if (g.fill, g.size, g.emboldened) == (fill, size, emboldened)
                )
                text.child(
                    "path", d=path, fill=fill, stroke=fill if emboldened else "none", stroke_width=EMBOLDENING * size
                )


def _outline(glyph: Glyph) -> str:
    assert glyph.face
    pen, scale = SVGPathPen(None, ntos=number), glyph.size / 1000
    turn = (0, scale, scale, 0) if glyph.turned else (scale, 0, 0, -scale)
    glyph.face.draw(glyph.character, TransformPen(pen, (*turn, glyph.x, glyph.y)))
    return str(pen.getCommands())
