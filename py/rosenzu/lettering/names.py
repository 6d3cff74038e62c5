"""All that is written at a station: its names, where the line goes on to, and its symbols."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from ..model.look import Look
from ..model.network import Node
from .fonts import text_width
from .symbols import SYMBOL_SIZE, SYMBOL_TYPE, Symbol
from .typesetting import Block, blocks, printable, vertical_block, with_symbols

_MOST_SYMBOLS = 12
_ACROSS_COST = 1.5  # of a level name on a run whose names are written downwards


def name_blocks(
    node: Node, look: Look, badges: Mapping[str, str], *, terminus: bool = False, on_level: bool = False
) -> tuple[Block, ...]:
    """Return the ways to set it, best first. `badges` has the lines' short names; `on_level` is on horizontal track."""
    bold, second_name = terminus or look.bold_names, node.second_name if look.second_names else ""
    forms = blocks(node.name, second_name, bold=bold, typeface=look.typeface, footnote=_onward(node.onward))
    if on_level and look.names == "vertical" and not (second_name or node.onward):
        forms = _with_vertical(forms, vertical_block(printable(node.name), bold=bold))
    if not (node.codes or node.changes or node.icons):
        return forms

    def tag(text: str) -> float:
        return max(SYMBOL_SIZE, SYMBOL_TYPE * text_width(text, bold=True, typeface=look.typeface) + 0.36)

    codes = [(line, printable(code)[:8]) for line, code in node.codes if look.codes == "beside"]
    symbols = [Symbol("code", code, line, tag(code)) for line, code in codes]
    symbols += [Symbol("change", badges[line], line, tag(badges[line])) for line in node.changes if line in badges]
    symbols += [Symbol("icon", icon, "", SYMBOL_SIZE) for icon in node.icons]
    return with_symbols(forms, tuple(symbols[:_MOST_SYMBOLS])) if symbols else forms


@lru_cache(maxsize=4096)
def _with_vertical(forms: tuple[Block, ...], vertical: Block | None) -> tuple[Block, ...]:
    if not vertical or len(vertical.rows) < 2:
        return forms
    return vertical, *(
        replace(block, cost=block.cost + _ACROSS_COST) for block in forms if block.breaks != vertical.breaks
    )


def _onward(place: str) -> str:
    if not place or place.lower().startswith("to ") or place.endswith("方面"):
        return place
    return f"{place}方面" if re.search("[\u3041-\u9fff]", place) else f"to {place}"
