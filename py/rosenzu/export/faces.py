"""The typefaces' outlines, from the packages that hold them. Lengths are in thousandths of an em."""

from __future__ import annotations

import io
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from ..lettering.fonts import ASCENT, CJK_FAMILY, DESCENT, own_family
from ..resources import package_file

CJK = "cjk"
# The package, and its files for regular and for bold. A single file is variable, or has no bold.
FILES = {
    "arimo": ("fontpkg_arimo", "files/Arimo[wght].ttf"),
    "cabin": ("fontpkg_cabin", "files/Cabin[wdth,wght].ttf"),
    "fira-sans-condensed": (
        "fontpkg_fira_sans_condensed",
        "files/FiraSansCondensed-Regular.ttf",
        "files/FiraSansCondensed-Bold.ttf",
    ),
    "source-sans-3": ("fontpkg_source_sans_3", "files/SourceSans3[wght].ttf"),
    CJK: ("noto_cjk_sans_jp_regular", "NotoSansCJKjp-Regular.otf"),
}


class Face:
    """One weight of a typeface. Glyphs are read one at a time, which is quick even in a Japanese font."""

    def __init__(self, typeface: str, *, bold: bool) -> None:
        package, *files = FILES[typeface]
        font = TTFont(io.BytesIO(package_file(package, files[-bold])), lazy=True)
        self.family, self.bold = CJK_FAMILY if typeface == CJK else own_family(typeface), bold
        self._glyphs = font.getGlyphSet(location={"wght": 700 if bold else 400} if "fvar" in font else None)
        self._names, self._scale = font.getBestCmap(), 1000 / font["head"].unitsPerEm
        self._is_cubic, self._copyright = "CFF " in font, font["name"].getDebugName(0) or ""
        self._drawn: dict[str, tuple[Any, float]] = {}

    def has(self, character: str) -> bool:
        return ord(character) in self._names

    def _glyph(self, character: str) -> tuple[Any, float]:
        if character not in self._drawn:
            glyph, pen = self._glyphs[self._names[ord(character)]], DecomposingRecordingPen(self._glyphs)
            glyph.draw(pen)
            self._drawn[character] = pen, glyph.width * self._scale
        return self._drawn[character]

    def advance(self, character: str) -> float:
        return self._glyph(character)[1]

    def draw(self, character: str, pen: Any) -> None:
        self._glyph(character)[0].replay(TransformPen(pen, (self._scale, 0, 0, self._scale, 0, 0)))

    def subset(self, characters: Iterable[str], flavor: str | None = None) -> bytes:
        """Return a TrueType font, or with "woff" a web font, whose glyphs from 1 on are these. It has no kerning."""
        glyphs, metrics, names = {".notdef": TTGlyphPen(None).glyph()}, {".notdef": (500, 0)}, {}
        for character in characters:
            name, pen = f"u{ord(character):04X}", TTGlyphPen(None)
            self.draw(character, Cu2QuPen(pen, 1.0, reverse_direction=self._is_cubic))
            glyphs[name], names[ord(character)] = pen.glyph(), name
            metrics[name] = round(self.advance(character)), min((x for x, _ in glyphs[name].coordinates), default=0)
        builder, ascent, descent = FontBuilder(1000, isTTF=True), round(1000 * ASCENT) - 25, round(1000 * DESCENT) - 38
        builder.setupGlyphOrder(list(glyphs))
        builder.setupCharacterMap(names)
        builder.setupGlyf(glyphs)
        builder.setupHorizontalMetrics(metrics)
        builder.setupHorizontalHeader(ascent=ascent, descent=-descent)
        style = "Bold" if self.bold else "Regular"
        names_table = {"familyName": self.family, "styleName": style, "psName": self.name, "copyright": self._copyright}
        builder.setupNameTable(names_table | {"licenseDescription": "SIL Open Font License 1.1"}, mac=False)
        builder.setupOS2(usWinAscent=ascent, usWinDescent=descent, usWeightClass=700 if self.bold else 400, fsType=0)
        builder.setupPost(keepGlyphNames=False)
        builder.font["head"].created = builder.font["head"].modified = 0  # so that the same map gives the same file
        builder.font.flavor, builder.font.recalcTimestamp, stream = flavor, False, io.BytesIO()
        builder.save(stream)
        return stream.getvalue()

    @property
    def name(self) -> str:
        return f"{self.family.replace(' ', '')}-{'Bold' if self.bold else 'Regular'}"


@cache
def face_of(typeface: str, *, bold: bool) -> Face:
    return Face(typeface, bold=bold)


def face_for(character: str, typeface: str, *, bold: bool) -> Face | None:
    """Return the first face that has a character. There is none for scripts whose letters join or change places."""
    if unicodedata.bidirectional(character) == "AL" or "\u0900" <= character <= "\u109f":
        return None
    for name in (typeface, "arimo") if typeface in FILES else ("arimo",):
        if (face := face_of(name, bold=bold)).has(character):
            return face
    if character < "\u1100" or "\U0001f000" <= character < "\U00020000":
        return None
    return face if (face := face_of(CJK, bold=False)).has(character) else None
