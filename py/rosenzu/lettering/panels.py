"""The title, the legend and the credit. Lengths are in the units of their type size."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from ..geometry.octagons import Octagon, rectangle
from ..model.look import Look
from ..model.natural_order import natural_key
from ..model.network import Line, Network, PanelRole
from .badges import Badge, are_coded, badge_width
from .fonts import ASCENT, DESCENT, MIDDLE, text_width
from .keys import Key, keys_of
from .typesetting import printable, wrapped

_ROW, _SAMPLE, _PADDING, _GUTTER = 1.55, 2.9, 0.9, 0.7  # of the legend, in its own ems
_USUAL_WIDTHS = {"title": 16.0, "credit": 45.0}  # in their own ems
_NOTE_SIZE, _NOTE_WIDTH = 0.85, 14.0


@dataclass(slots=True)
class Panel:
    """Its words and samples are placed from its top left corner, which is at `position`."""

    role: PanelRole
    size: float  # of its type
    width: float
    height: float
    words: list[tuple[str, complex]]  # each with the left end of its baseline
    samples: list[tuple[Key, complex, complex]] = field(default_factory=list)  # each with its two ends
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
        return list(_legends(network, lines if network.look.legend else [], size))
    return _paragraph(role, getattr(network, role), size, width or _USUAL_WIDTHS[role] * size, network.look.typeface)


def placed_note(text: str, centre: complex, em: float, look: Look) -> list[Panel]:
    panels = _paragraph("credit", text, _NOTE_SIZE * em, _NOTE_WIDTH * em, look.typeface)
    return [replace(panel, position=centre - complex(panel.width, panel.height) / 2) for panel in panels]


def _paragraph(role: Literal["title", "credit"], text: str, size: float, width: float, typeface: str) -> list[Panel]:
    bold = role == "title"
    rows = wrapped(printable(text), width / size, bold=bold, typeface=typeface)
    if not rows:
        return []
    words = [(row, 1j * size * (ASCENT + 1.25 * number)) for number, row in enumerate(rows)]
    widest = max(text_width(row, bold=bold, typeface=typeface) for row in rows)
    return [Panel(role, size, widest * size, words[-1][1].imag + DESCENT * size, words)]


def _legends(network: Network, lines: list[Line], size: float) -> Iterator[Panel]:
    """Yield the legend in one column, two columns and so on. Notes that have no place of their own end it."""
    typeface = network.look.typeface
    entries = [Key("line", line.id, name) for line in lines if (name := printable(line.name))]
    entries.sort(key=lambda entry: _legend_order(entry.text))
    entries += keys_of(network, lines) if lines else []
    coded = bool(lines) and are_coded(lines)
    sample = max(badge_width(line.id, typeface) for line in lines) + 2.4 if coded else _SAMPLE
    notes = [printable(note.text) for note in network.notes if not note.at]
    heights = {math.ceil(len(entries) / columns) for columns in (1, 2, 3, 4, 6, 9)} - {0}
    for height in sorted(heights or [0] * any(notes), reverse=True):
        panel, left = Panel("legend", size, 0.0, 0.0, []), _PADDING
        for first in range(0, len(entries), height or 1):
            column = entries[first : first + height]
            for row, key in enumerate(column):
                start = complex(left, _PADDING + 0.5 + row * _ROW)
                panel.samples.append((key, start * size, (start + sample) * size))
                panel.words.append((key.text, (start + complex(sample + _GUTTER, MIDDLE)) * size))
                if coded and key.kind == "line":
                    panel.badges.append(
                        Badge(key.value, key.value, badge_width(key.value, typeface), start + sample / 2)
                    )
            left += sample + max(text_width(key.text, typeface=typeface) for key in column) + 3 * _GUTTER
        panel.columns, inner = math.ceil(len(entries) / height) if height else 1, left - 2 * _GUTTER - _PADDING
        rows = [row for note in notes for row in wrapped(note, max(inner, _NOTE_WIDTH), typeface=typeface)]
        for number, row_text in enumerate(rows, height):
            panel.words.append((row_text, complex(_PADDING, _PADDING + 0.5 + number * _ROW + MIDDLE) * size))
        panel.width = (max([inner, *(text_width(row, typeface=typeface) for row in rows)]) + 2 * _PADDING) * size
        panel.height = (2 * _PADDING + 1 + (height + len(rows) - 1) * _ROW) * size
        yield panel


def _legend_order(name: str) -> tuple[bool, str]:
    """Lines with a number or a letter come first, 2 before 10. Those named in words stay in the order given."""
    name = unicodedata.normalize("NFKC", name)
    if re.search(r"\d|^[A-Z]{1,2}\b|\b[A-Z]$", name):
        return False, natural_key(name)
    return True, ""
