"""How much room text takes, without a font at hand."""

from __future__ import annotations

import re
import unicodedata
from functools import cache, lru_cache
from importlib import import_module

FAMILIES = {
    "arimo": "Arimo",
    "cabin": "Cabin",
    "fira-sans-condensed": "Fira Sans Condensed",
    "source-sans-3": "Source Sans 3",
}
_SYSTEM_FAMILIES = "Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif"
CJK_FAMILY = "Rosenzu CJK"
# What the widths cover: Latin, Greek, Cyrillic, and the usual punctuation and signs.
BLOCKS = ((0x20, 0x7E), (0xA0, 0x17F), (0x384, 0x3CE), (0x400, 0x45F), (0x490, 0x491), (0x2010, 0x203A))
# A browser's box round a row of text, in ems: the font's 0.905 and 0.212, rounded up to whole pixels.
ASCENT, DESCENT = 0.93, 0.25
# How far a capital's or an ideograph's middle is above the baseline.
MIDDLE = 0.35

# Scripts left to the viewer's fallback fonts: last code point, and an em width that common fonts stay under.
_ESTIMATES = ((0x52F, 0.85), (0x58F, 0.85), (0x5FF, 0.68), (0x8FF, 0.62), (0xB7F, 0.95), (0xDFF, 1.3), (0xEFF, 0.75))
_WIDE_ARABIC = re.compile("[سشصضطظ]")
_ARABIC_TAIL = re.compile("[\u0626\u0628\u062a-\u062e\u0633-\u063a\u0641-\u0646\u0649\u064a\u0679-\u06d3](?!\\w)")
# Arabic, the scripts of South and South-East Asia, and emoji reach above or below the box.
_TALL = re.compile("[\u0600-\u109f\u1780-\u17ff\ufb50-\ufdff\ufe70-\ufefc\U0001f000-\U0001faff]")
_STACKED_ACCENTS = re.compile("[\u0300-\u036f\u1ea4-\u1ed9]")


def own_family(typeface: str) -> str:
    """Return the name that a typeface is embedded under, which no font on the viewer's machine can stand in for."""
    return f"Rosenzu {FAMILIES[typeface]}"


def font_family(typeface: str) -> str:
    if typeface not in FAMILIES:
        return _SYSTEM_FAMILIES
    return f"'{own_family(typeface)}', '{CJK_FAMILY}', '{FAMILIES[typeface]}', {_SYSTEM_FAMILIES}"


@cache
def _table(bold: bool, typeface: str = "system") -> dict[str, float]:
    widths = import_module(f".widths.{'system' if typeface == 'arimo' else typeface.replace('-', '_')}", __package__)
    blocks = widths.BOLD if bold else widths.REGULAR
    return {
        chr(code): int(width) / 1000
        for first, numbers in blocks.items()
        for code, width in enumerate(numbers.split(), first)
        if width != "0"
    }


@lru_cache(maxsize=8192)
def _estimate(character: str, bold: bool) -> float:
    code = ord(character)
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0.0
    if code >= 0x1F000 and unicodedata.category(character) == "So" or 0x2600 <= code <= 0x2BFF:
        return 1.4
    script_width = unicodedata.east_asian_width(character)
    if script_width in ("W", "F"):
        return 1.0
    if script_width == "H":
        return 0.6
    base = unicodedata.normalize("NFD", character)[0]
    if base in _table(bold):
        return _table(bold)[base] + 0.12  # a horn, or a wider font
    return next((width for last, width in _ESTIMATES if code <= last), 1.1) * (1.15 if bold else 1.0)


def text_width(text: str, *, bold: bool = False, typeface: str = "system") -> float:
    """Return the width in ems: exact for Latin, Greek, Cyrillic and CJK but for kerning, else an upper estimate."""
    table = _table(bold, typeface)
    try:
        return sum(map(table.__getitem__, text))
    except KeyError:
        flourishes = 0.4 * len(_WIDE_ARABIC.findall(text)) + 0.45 * len(_ARABIC_TAIL.findall(text))
        return flourishes + sum(table.get(c) or _table(bold).get(c) or _estimate(c, bold) for c in text)


def overshoot(text: str) -> float:
    """Return how far the text's ink may pass the top and the bottom of its box, in ems."""
    return 0.3 if _TALL.search(text) else 0.15 if _STACKED_ACCENTS.search(text) else 0.0


def is_right_to_left(text: str) -> bool:
    """Tell by the first letter that has a direction, as the Unicode bidirectional algorithm does."""
    kinds = map(unicodedata.bidirectional, text)
    return next((kind for kind in kinds if kind in ("L", "R", "AL")), "L") != "L"


def language_hint(text: str) -> str | None:
    """Return the language whose forms of the shared Chinese characters the text needs, where its script tells."""
    if re.search("[\u3041-\u30fa]", text):
        return "ja"
    return "ko" if re.search("[\uac00-\ud7a3]", text) else None
