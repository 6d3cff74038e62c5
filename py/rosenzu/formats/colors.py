"""Colours as people write them."""

from __future__ import annotations

import re

_HEX = re.compile(r"(?:#|0x)?([0-9a-f]{3}|[0-9a-f]{6}|[0-9a-f]{8})", re.IGNORECASE)


def parse_color(text: str) -> str | None:
    """Return the colour as "#rrggbb", or None when the text is not a colour."""
    if match := _HEX.fullmatch(text.strip()):
        digits = match[1].lower()
        return "#" + ("".join(digit * 2 for digit in digits) if len(digits) == 3 else digits[:6])
    return None
