"""Colours as people write them."""

from __future__ import annotations

import re

_HEX = re.compile(r"(?:[#＃]|0x)?([0-9a-f]{6})(?:[0-9a-f]{2})?|#?([0-9a-f]{3})")


def parse_color(text: str) -> str | None:
    """Return the colour as "#rrggbb", or None when the text is not a colour."""
    text = text.strip().lower()
    if not text:
        return None
    if match := _HEX.fullmatch(text):
        return "#" + (match[1] or "".join(digit * 2 for digit in match[2]))
    if re.fullmatch("[0-9]{1,5}", text):  # a spreadsheet took 009944 for a number
        return "#" + text.zfill(6)
    if match := re.fullmatch(
        r"(?:rgba?\()?\s*(\d{1,3})[\s,;]+(\d{1,3})[\s,;]+(\d{1,3})(?:[\s,/]+[\d.%]+)?\s*\)?", text
    ):
        channels = [int(channel) for channel in match.groups()]
        return "#" + bytes(channels).hex() if max(channels) < 256 else None
    from .color_names import COLOR_NAMES

    return COLOR_NAMES.get(re.sub(r"[\s_-]|色$", "", text).replace("grey", "gray"))


def color_in_name(name: str) -> str | None:
    """Return a colour fit for print for a line that is called after one, such as "Red Line" or "2 (Red)"."""
    from .color_names import LINE_COLORS

    for part in re.split(r"[():]| - ", name.lower())[:2]:
        words = [word for word in re.findall(r"\w+", part) if word not in ("line", "route", "metro", "the", "branch")]
        words = [re.sub("(?<=.)(ライン|ルート|コース|バス|系統|路線|線|色)+$", "", word) for word in words]
        if len(words) == 1 and words[0] in LINE_COLORS:
            return LINE_COLORS[words[0]]
    return None
