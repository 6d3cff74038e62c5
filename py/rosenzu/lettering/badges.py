"""The badges that name a line at its ends. Lengths are in ems of the station names."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from ..model.network import Line
from .fonts import text_width
from .typesetting import printable

TYPE_SIZE = 0.8
HEIGHT = 1.2
_GAP = 0.14
_WIDEST_TEXT, _WIDEST_ONE_FORM, _WIDEST_CODE = 10.0, 7.0, 3.0  # in ems of the badge's own type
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
    breaks: tuple[int, ...]  # the badges in each row but the last


def are_coded(lines: Sequence[Line]) -> bool:
    """Tell whether badges should show ids: these are codes such as NS or M2, and the names are too long to be."""
    are_codes = all(re.fullmatch(r"(?!L\d)[A-Z]{1,3}\d{0,2}", line.id) for line in lines)  # L1 is a serial number
    are_needed = any(text_width(_WORD_FOR_LINE.sub("", line.name), bold=True) > _WIDEST_CODE for line in lines)
    return are_codes and are_needed


def short_names(lines: Sequence[Line]) -> tuple[Line, ...]:
    """Return the lines without the operator's name that all begin with, where that makes one too long for a badge."""
    start = os.path.commonprefix([line.name for line in lines]) if len(lines) > 1 else ""
    start = re.sub(r"[A-Za-z\d]*$", "", start)
    too_long = any(text_width(line.name, bold=True) > _WIDEST_ONE_FORM for line in lines)
    if not (len(start) > 1 and too_long) or any(len(line.name) < len(start) + 2 for line in lines):
        return tuple(lines)
    return tuple(replace(line, name=line.name[len(start) :]) for line in lines)


def badge_width(text: str, typeface: str = "system") -> float:
    return max(HEIGHT, TYPE_SIZE * text_width(text, bold=True, typeface=typeface) + 0.55)


def badge_texts(lines: Sequence[Line], *, coded: bool, width: float = _WIDEST_ONE_FORM) -> dict[str, str]:
    names = {line.id: line.id if coded else _WORD_FOR_LINE.sub("", printable(line.name)) for line in lines}
    return {line: _within(name, width) for line, name in names.items() if name}


@lru_cache(maxsize=1024)
def badge_groups(
    lines: tuple[Line, ...], *, coded: bool, one_form: bool = False, typeface: str = "system"
) -> tuple[BadgeGroup, ...]:
    """Return the ways to arrange the lines' badges, best first. A line without a name or a code has no badge.

    Without `one_form`, a long name may give way to its initials where space is short.
    """
    full = badge_texts(lines, coded=coded, width=_WIDEST_ONE_FORM if one_form else _WIDEST_TEXT)
    short = full if one_form else badge_texts(lines, coded=coded, width=_WIDEST_CODE)
    groups = [
        _in_rows(list(texts.items()), per_row, cost, typeface)
        for texts, cost in [(full, 0.0), (short, _INITIALS_COST)][: 1 + (short != full)]
        for per_row in sorted({len(texts), 1, round(len(texts) ** 0.5 + 0.3)})
        if texts
    ]
    return tuple(sorted(groups, key=lambda group: group.cost))


def _within(name: str, width: float) -> str:
    """Return the name if it is narrow enough, or else its first number, or else its initials."""
    if text_width(name, bold=True) <= width:
        return name
    if code := re.search(r"(?<=[(（\[])[A-Z]{1,3}\d{0,2}(?=[)）\]])|\b[A-Z]?\d{1,3}[a-z]{0,3}\b", name):
        return code[0]
    return "".join(re.findall(r"(?<![\w'’])\w|&", re.sub(r"(?<=.)[(（\[].*", "", name))[:4]) or name[0]


def _in_rows(texts: list[tuple[str, str]], per_row: int, cost: float, typeface: str) -> BadgeGroup:
    sized = [(line, text, badge_width(text, typeface)) for line, text in texts]
    rows = [sized[first : first + per_row] for first in range(0, len(sized), per_row)]
    widths = [sum(width + _GAP for _, _, width in row) - _GAP for row in rows]
    height = len(rows) * (HEIGHT + _GAP) - _GAP
    badges = []
    for number, (row, row_width) in enumerate(zip(rows, widths)):
        left, middle = -row_width / 2, number * (HEIGHT + _GAP) + (HEIGHT - height) / 2
        for line, text, width in row:
            badges.append(Badge(line, text, width, complex(left + width / 2, middle)))
            left += width + _GAP
    return BadgeGroup(
        tuple(badges), max(widths), height, cost + 0.05 * max(widths) + 0.12 * height, tuple(map(len, rows[:-1]))
    )
