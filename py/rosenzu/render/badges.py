"""The badges that name a line at its ends. Lengths are in ems of the station names."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..network import Line
from .fonts import text_width
from .typesetting import printable

TYPE_SIZE = 0.8
HEIGHT = 1.2
_GAP = 0.14
_WIDEST_TEXT = 7.5
_WORD_FOR_LINE = re.compile(
    r"^(?:line|linie|ligne|l[ií]nea|linha|lijn|linje|линия) | (?:line|линия)$|(?<=\d)(?:号线|號線|号線|호선)$", re.I
)


@dataclass(frozen=True, slots=True)
class Badge:
    line: str
    text: str
    width: float
    centre: complex = 0j  # from the centre of its group


@dataclass(frozen=True, slots=True)
class BadgeGroup:
    """The badges of all lines that end at a station, in rows."""

    badges: tuple[Badge, ...]
    width: float
    height: float
    cost: float


def line_badge(line: Line) -> Badge | None:
    """Return a badge with the line's name, shortened if it is long. None for a line without a name."""
    name = printable(line.name)
    text = _WORD_FOR_LINE.sub("", name) or name
    if text_width(text, bold=True) > _WIDEST_TEXT:
        initials = "".join(word[0] for word in re.findall(r"\w+|&", text))
        text = initials if 1 < len(initials) <= 5 else _cut(text)
    return Badge(line.id, text, max(HEIGHT, TYPE_SIZE * text_width(text, bold=True) + 0.55)) if text else None


def _cut(text: str) -> str:
    kept = max(size for size in range(1, 40) if size == 1 or text_width(text[:size], bold=True) <= _WIDEST_TEXT - 1)
    return text[:kept].rstrip() + "…"


def badge_groups(badges: Sequence[Badge]) -> tuple[BadgeGroup, ...]:
    """Return the badges in one row, in one column and in a near square, best first."""
    counts = {len(badges), 1, round(len(badges) ** 0.5 + 0.3)}
    return tuple(sorted((_in_rows(badges, count) for count in sorted(counts)), key=lambda group: group.cost))


def _in_rows(badges: Sequence[Badge], per_row: int) -> BadgeGroup:
    rows = [badges[first : first + per_row] for first in range(0, len(badges), per_row)]
    widths = [sum(badge.width + _GAP for badge in row) - _GAP for row in rows]
    height = len(rows) * (HEIGHT + _GAP) - _GAP
    placed = []
    for number, (row, width) in enumerate(zip(rows, widths)):
        left, middle = -width / 2, number * (HEIGHT + _GAP) + (HEIGHT - height) / 2
        for badge in row:
            placed.append(Badge(badge.line, badge.text, badge.width, complex(left + badge.width / 2, middle)))
            left += badge.width + _GAP
    return BadgeGroup(tuple(placed), max(widths), height, 0.05 * max(widths) + 0.12 * height)
