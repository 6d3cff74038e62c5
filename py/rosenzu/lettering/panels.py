"""The title, the legend and the credit. Lengths are in the units of their type size."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from ..geometry.octagons import Octagon, rectangle
from ..model.network import Line, Network, PanelRole
from .badges import Badge, are_coded, badge_width
from .fonts import ASCENT, DESCENT, MIDDLE, text_width
from .typesetting import printable, wrapped

_ROW, _SAMPLE, _PADDING, _GUTTER = 1.55, 2.9, 0.9, 0.7  # of the legend, in its own ems
_USUAL_WIDTHS = {"title": 16.0, "credit": 45.0}  # in their own ems


@dataclass(slots=True)
class Panel:
    """Its words and samples are placed from its top left corner, which is at `position`."""

    role: PanelRole
    size: float  # of its type
    width: float
    height: float
    words: list[tuple[str, complex]]  # each with the left end of its baseline
    samples: list[tuple[str, complex, complex]] = field(default_factory=list)  # a line, and the ends of a piece of it
    badges: list[Badge] = field(default_factory=list)  # in ems of its type
    position: complex = 0j
    columns: int = 1

    @property
    def shape(self) -> Octagon:
        half = complex(self.width, self.height) / 2
        return rectangle(self.position + half, half.real, half.imag)


def panel_forms(network: Network, lines: list[Line], role: PanelRole, size: float, width: float = 0.0) -> list[Panel]:
    """Return the ways to set a panel; none if the map has no such panel. Text wraps at `width`, or its usual one."""
    if role == "legend":
        return list(_legends(lines, size)) if network.look.legend else []
    return _paragraph(role, getattr(network, role), size, width or _USUAL_WIDTHS[role] * size)


def _paragraph(role: Literal["title", "credit"], text: str, size: float, width: float) -> list[Panel]:
    bold = role == "title"
    rows = wrapped(printable(text), width / size, bold=bold)
    if not rows:
        return []
    words = [(row, 1j * size * (ASCENT + 1.25 * number)) for number, row in enumerate(rows)]
    widest = max(text_width(row, bold=bold) for row in rows)
    return [Panel(role, size, widest * size, words[-1][1].imag + DESCENT * size, words)]


def _legends(lines: list[Line], size: float) -> Iterator[Panel]:
    """Yield the legend in one column, two columns and so on."""
    entries = [(line.id, name) for line in lines if (name := printable(line.name))]
    entries.sort(key=lambda entry: _natural_order(entry[1]))
    coded = are_coded(lines)
    sample = max(badge_width(line.id) for line in lines) + 2.4 if coded else _SAMPLE
    heights = {math.ceil(len(entries) / columns) for columns in (1, 2, 3, 4, 6, 9)} - {0}
    for height in sorted(heights, reverse=True):
        panel, left = Panel("legend", size, 0.0, (2 * _PADDING + 1 + (height - 1) * _ROW) * size, []), _PADDING
        for first in range(0, len(entries), height):
            column = entries[first : first + height]
            for row, (line, name) in enumerate(column):
                start = complex(left, _PADDING + 0.5 + row * _ROW)
                panel.samples.append((line, start * size, (start + sample) * size))
                panel.words.append((name, (start + complex(sample + _GUTTER, MIDDLE)) * size))
                if coded:
                    panel.badges.append(Badge(line, line, badge_width(line), start + sample / 2))
            left += sample + max(text_width(name) for _, name in column) + 3 * _GUTTER
        panel.columns = math.ceil(len(entries) / height)
        panel.width = (left - 2 * _GUTTER + _PADDING) * size
        yield panel


def _natural_order(name: str) -> tuple[bool, str]:
    """Lines with a number or a letter come first, 2 before 10. Those named in words stay in the order given."""
    name = unicodedata.normalize("NFKC", name)
    if re.search(r"\d|^[A-Z]{1,2}\b|\b[A-Z]$", name):
        return False, re.sub(r"\d+", lambda digits: digits[0].zfill(9), name)
    return True, ""
