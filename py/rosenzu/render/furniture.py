"""The title, legend and credit, set in the map's free space, and the frame round it all. Lengths are in SVG units."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..geometry import Box
from ..network import Network
from .composition import Picture
from .fonts import ASCENT, DESCENT, text_width
from .octagons import Octagon, extent, rectangle
from .typesetting import printable, wrapped

_MARGIN = 1.5  # ems, round the map and round each panel
_ROW, _SAMPLE, _PADDING = 1.55, 2.6, 0.9  # of the legend, in its own ems
Corner = tuple[int, int]  # -1 for left or top, 1 for right or bottom


class Words(NamedTuple):
    text: str
    start: complex  # the left end of the baseline
    size: float


class Sample(NamedTuple):
    """A piece of a line in the legend, or with no line, of a walking transfer."""

    line: str | None
    start: complex
    end: complex


@dataclass(slots=True)
class Panel:
    """Its words and samples are placed from its top left corner, which is at `position`."""

    role: Literal["title", "legend", "credit"]
    width: float
    height: float
    words: list[Words]
    samples: list[Sample] = field(default_factory=list)
    position: complex = 0j


def furnish(network: Network, picture: Picture) -> tuple[list[Panel], Box]:
    """Return the panels and the frame. Each panel goes where it enlarges the frame least."""
    em, shapes = picture.sizes.em, picture.shapes()
    left, top, right, bottom = extent(shapes)
    # On a large sheet the panels grow too, to be read from as far away as the whole map is seen.
    size = em * min(3.0, max(1.0, math.sqrt((right - left) * (bottom - top)) / (85 * em)))
    width = max(right - left, 20 * em)
    wanted: list[tuple[list[Panel], list[Corner]]] = [
        (_paragraph("title", network.title, 2.3 * size, width), [(-1, -1)]),
        (list(_legends(network, picture, size)), [(-1, 1), (1, 1), (1, -1), (-1, -1)]),
        (_paragraph("credit", network.credit, 0.8 * size, width), [(1, 1), (-1, 1)]),
    ]
    panels = []
    for forms, corners in wanted:
        if forms:
            panel = _fit(forms, corners, shapes, _MARGIN * size)
            half = complex(panel.width, panel.height) / 2
            shapes.append(rectangle(panel.position + half, half.real, half.imag))
            panels.append(panel)
    left, top, right, bottom = extent(shapes)
    margin = _MARGIN * size
    return panels, (
        math.floor(left - margin),
        math.floor(top - margin),
        math.ceil(right + margin),
        math.ceil(bottom + margin),
    )


def _paragraph(role: Literal["title", "credit"], text: str, size: float, width: float) -> list[Panel]:
    bold = role == "title"
    rows = wrapped(printable(text), width / size, bold=bold)
    words = [Words(row, 1j * size * (ASCENT + 1.25 * number), size) for number, row in enumerate(rows)]
    if not words:
        return []
    widest = max(text_width(row, bold=bold) for row in rows)
    return [Panel(role, widest * size, words[-1].start.imag + DESCENT * size, words)]


def _legends(network: Network, picture: Picture, size: float) -> Iterator[Panel]:
    """Yield the legend in one column, two columns and so on."""
    drawn = {stroke.line for stroke in picture.strokes.all}
    entries: list[tuple[str | None, str]] = [
        (line.id, name) for line in network.lines if line.id in drawn and (name := printable(line.name))
    ]
    if not entries or not network.look.legend:
        return
    heights = {math.ceil(len(entries) / columns) for columns in (1, 2, 3, 4, 6, 9)}
    for height in sorted(heights, reverse=True):
        words, samples, left = [], [], _PADDING
        for first in range(0, len(entries), height):
            column = entries[first : first + height]
            for row, (line, name) in enumerate(column):
                middle = complex(left, _PADDING + 0.5 + row * _ROW)
                samples.append(Sample(line, middle * size, (middle + _SAMPLE) * size))
                words.append(Words(name, (middle + complex(_SAMPLE + 0.7, 0.35)) * size, size))
            left += _SAMPLE + 0.7 + max(text_width(name) for _, name in column) + 1.5
        yield Panel(
            "legend", (left - 1.5 + _PADDING) * size, (2 * _PADDING + 1 + (height - 1) * _ROW) * size, words, samples
        )


def _fit(forms: list[Panel], corners: list[Corner], shapes: list[Octagon], margin: float) -> Panel:
    """Try each form in each corner, pushed out upwards, downwards or sideways until it is clear of the map."""
    left, top, right, bottom = extent(shapes)
    width, height = right - left + 2 * margin, bottom - top + 2 * margin
    tries = []
    for corner_rank, (x_sign, y_sign) in enumerate(corners):
        # How far in from the corner each shape begins.
        insets = [
            (right - s[1] if x_sign > 0 else s[0] - left, bottom - s[3] if y_sign > 0 else s[2] - top) for s in shapes
        ]
        for rank, panel in enumerate(forms):
            across, down = panel.width + margin, panel.height + margin
            pushes = [(0.0, max(0.0, down - min((y for x, y in insets if x < across), default=down)))]
            if panel.role == "legend":
                pushes.append((max(0.0, across - min((x for x, y in insets if y < down), default=across)), 0.0))
            for dx, dy in pushes:
                area = max(width + dx, across + margin) * max(height + dy, down + margin)
                x = right + dx - panel.width if x_sign > 0 else left - dx
                y = bottom + dy - panel.height if y_sign > 0 else top - dy
                tries.append((area * (1 + 0.002 * corner_rank + 0.003 * rank), rank, x, y))
    _, rank, x, y = min(tries)
    forms[rank].position = complex(x, y)
    return forms[rank]
