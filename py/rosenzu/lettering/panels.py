"""The title, legend and credit, set in the map's free space, and the frame round it all. Lengths are in SVG units."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from ..geometry import Box
from ..geometry.octagons import Octagon, extent, rectangle
from ..model.network import Line, Network
from .badges import Badge, are_coded, badge_width
from .fonts import ASCENT, DESCENT, MIDDLE, text_width
from .picture import Picture
from .typesetting import printable, wrapped

_MARGIN = 1.5  # ems, round the map and round each panel
_ROW, _SAMPLE, _PADDING, _GUTTER = 1.55, 2.9, 0.9, 0.7  # of the legend, in its own ems
Corner = tuple[int, int]  # -1 for left or top, 1 for right or bottom


@dataclass(slots=True)
class Panel:
    """Its words and samples are placed from its top left corner, which is at `position`."""

    role: Literal["title", "legend", "credit"]
    size: float  # of its type
    width: float
    height: float
    words: list[tuple[str, complex]]  # each with the left end of its baseline
    samples: list[tuple[str, complex, complex]] = field(default_factory=list)  # a line, and the ends of a piece of it
    badges: list[Badge] = field(default_factory=list)  # in ems of its type
    position: complex = 0j


def place_panels(network: Network, picture: Picture) -> tuple[list[Panel], Box]:
    """Return the panels and the frame. Each panel goes where it enlarges the frame least."""
    em, shapes = picture.sizes.em, picture.shapes()
    left, top, right, bottom = extent(shapes)
    # On a large sheet the panels grow too, to be read from as far away as the whole map is seen.
    size = em * min(3.0, max(1.0, math.sqrt((right - left) * (bottom - top)) / (85 * em)))
    width, margin = max(right - left, 24 * em), _MARGIN * size
    title = _paragraph("title", network.title, 2.2 * size, width)
    legends = list(_legends(picture.lines, size)) if network.look.legend else []
    # The legend comes first, since it may widen the sheet whose corners the others keep to.
    wanted = [
        (legends, [(-1, 1), (1, 1), (1, -1), (-1, -1)][: 4 - len(title)]),
        (title, [(-1, -1)]),
        (_paragraph("credit", network.credit, 0.8 * size, width), [(1, 1), (-1, 1)]),
    ]
    panels = []
    for forms, corners in wanted:
        if forms:
            panel = _fit(forms, corners, shapes, margin)
            half = complex(panel.width, panel.height) / 2
            shapes.append(rectangle(panel.position + half, half.real, half.imag))
            panels.append(panel)
    left, top, right, bottom = extent(shapes)
    frame = math.floor(left - margin), math.floor(top - margin), math.ceil(right + margin), math.ceil(bottom + margin)
    return panels, frame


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
    if all(re.search(r"\d", name) for _, name in entries):  # numbered lines go by number, others stay as given
        entries.sort(key=lambda entry: re.sub(r"\d+", lambda digits: digits[0].zfill(9), entry[1]))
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
        panel.width = (left - 2 * _GUTTER + _PADDING) * size
        yield panel


def _fit(forms: list[Panel], corners: list[Corner], shapes: list[Octagon], margin: float) -> Panel:
    """Try each form in each corner, pushed out upwards, downwards or sideways until it is clear of the map."""
    left, top, right, bottom = extent(shapes)
    width, height = right - left + 2 * margin, bottom - top + 2 * margin
    tries = []
    for corner_rank, (x_sign, y_sign) in enumerate(corners):
        steps = _staircase(
            [(right - s[1] if x_sign > 0 else s[0] - left, bottom - s[3] if y_sign > 0 else s[2] - top) for s in shapes]
        )
        for rank, panel in enumerate(forms):
            across, down = panel.width + margin, panel.height + margin
            pushes = [(0.0, max(0.0, down - min((y for x, y in steps if x < across), default=down)))]
            if panel.role == "legend":
                pushes.append((max(0.0, across - min((x for x, y in steps if y < down), default=across)), 0.0))
            for dx, dy in pushes:
                area = max(width + dx, across + margin) * max(height + dy, down + margin)
                x = right + dx - panel.width if x_sign > 0 else left - dx
                y = bottom + dy - panel.height if y_sign > 0 else top - dy
                tries.append((area * (1 + 0.002 * corner_rank + 0.003 * rank), rank, x, y))
    _, rank, x, y = min(tries)
    forms[rank].position = complex(x, y)
    return forms[rank]


def _staircase(insets: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Of the shapes' distances in from a corner, keep those that bound its free space."""
    steps: list[tuple[float, float]] = []
    for inset in sorted(insets):
        if not steps or inset[1] < steps[-1][1]:
            steps.append(inset)
    return steps
