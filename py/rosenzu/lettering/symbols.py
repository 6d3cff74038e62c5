"""The codes, icons and badges that stand with a station's name. Lengths are in ems."""

from __future__ import annotations

from typing import Literal, NamedTuple

SYMBOL_SIZE, SYMBOL_TYPE, SYMBOL_GAP = 0.86, 0.58, 0.14
SYMBOL_ROW = 1.0


class Symbol(NamedTuple):
    kind: Literal["code", "icon", "change"]
    text: str  # or the icon's name
    line: str
    width: float


def symbols_width(symbols: tuple[Symbol, ...]) -> float:
    return sum(symbol.width + SYMBOL_GAP for symbol in symbols) - SYMBOL_GAP
