"""The badges that name a line at its ends. Lengths are in ems of the station names."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..network import Line
from .fonts import text_width
from .typesetting import printable

TYPE_SIZE = 0.8
HEIGHT = 1.2
_GAP = 0.14
_WIDEST_TEXT, _WIDEST_CODE = 10.0, 3.0  # in ems of the badge's own type
_INITIALS_COST = 3.0
_WORD_FOR_LINE = re.compile(
    r"^(?:line|linie|ligne|l[ií]nea|linha|lijn|linje|линия) | (?:line|линия)$|(?<=\d)(?:[号號][线線]|호선)$", re.I
)


class Badge(NamedTuple):
    line: str
    text: str
    width: float
    centre: complex  # from the centre of its group


@dataclass(frozen=True, slots=True, eq=False)
class BadgeGroup:
    """The badges of all lines that end at a station, in rows."""

    badges: tuple[Badge, ...]
    width: float
    height: float
    cost: float


@lru_cache(maxsize=1024)
def badge_groups(lines: tuple[Line, ...]) -> tuple[BadgeGroup, ...]:
    """Return the ways to arrange the lines' badges, best first. A line without a name has no badge."""
    names = {line.id: _WORD_FOR_LINE.sub("", name) for line in lines if (name := printable(line.name))}
    full = {line: _within(name, _WIDEST_TEXT) for line, name in names.items()}
    short = {line: _within(name, _WIDEST_CODE) for line, name in names.items()}
    groups = [
        _in_rows(list(texts.items()), per_row, cost)
        for texts, cost in [(full, 0.0), (short, _INITIALS_COST)][: 1 + (short != full)]
        for per_row in sorted({len(texts), 1, round(len(texts) ** 0.5 + 0.3)})
        if texts
    ]
    return tuple(sorted(groups, key=lambda group: group.cost))


def _within(name: str, width: float) -> str:
    """Return the name if it is narrow enough, or else its first number, or else its initials."""
    if text_width(name, bold=True) <= width:
        return name
    if code := re.search(r"\b[A-Z]?\d{1,3}[a-z]{0,3}\b", name):
        return code[0]
    return "".join(word[0] for word in re.findall(r"[^\s-]+", name)[:4]) or name[0]


def _in_rows(texts: list[tuple[str, str]], per_row: int, cost: float) -> BadgeGroup:
    sized = [(line, text, max(HEIGHT, TYPE_SIZE * text_width(text, bold=True) + 0.55)) for line, text in texts]
    rows = [sized[first : first + per_row] for first in range(0, len(sized), per_row)]
    widths = [sum(width + _GAP for _, _, width in row) - _GAP for row in rows]
    height = len(rows) * (HEIGHT + _GAP) - _GAP
    badges = []
    for number, (row, row_width) in enumerate(zip(rows, widths)):
        left, middle = -row_width / 2, number * (HEIGHT + _GAP) + (HEIGHT - height) / 2
        for line, text, width in row:
            badges.append(Badge(line, text, width, complex(left + width / 2, middle)))
            left += width + _GAP
    return BadgeGroup(tuple(badges), max(widths), height, cost + 0.05 * max(widths) + 0.12 * height)
