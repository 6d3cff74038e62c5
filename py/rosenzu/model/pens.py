"""How each line is told from the others: by its colour, and by a pattern where colours run out."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from .network import Network

Rgb = tuple[int, ...]


# Okabe and Ito's colours (without the yellow, which is faint on white), then some of Paul Tol's muted scheme.
_SAFE_COLORS = [
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#e69f00",
    "#cc79a7",
    "#56b4e9",
    "#332288",
    "#882255",
    "#999933",
    "#777777",
]
OWN_COLORS = len(_SAFE_COLORS)


# A core of the paper's colour inside the stroke: its width, then its dashes and gaps, all in stroke widths.
_CORES = ((), (0.42,), (0.5, 1.3, 1.3), (0.5, 0.5, 0.9), (0.5, 2.2, 0.7, 0.5, 0.7), (0.5, 3.6, 1.0))


_LEAST_DIFFERENCE = 60  # from a colour that the network already uses


@dataclass(frozen=True, slots=True)
class Pen:
    color: str
    core: tuple[float, ...] = ()

    @property
    def text_color(self) -> str:
        """Black or white, to be read on the line's colour."""
        return "#ffffff" if luminance(rgb_of(self.color)) < 0.3 else "#000000"


def colored_pens(network: Network) -> dict[str, Pen]:
    # Only a plain colour reaches the SVG; anything else counts as none.
    pens = {
        line.id: Pen(line.color.lower())
        for line in network.lines
        if line.color and re.fullmatch("#[0-9a-fA-F]{6}", line.color)
    }
    used = {rgb_of(pen.color) for pen in pens.values()}
    unused = tuple(c for c in _SAFE_COLORS if all(math.dist(rgb_of(c), other) > _LEAST_DIFFERENCE for other in used))
    for number, line in enumerate([line for line in network.lines if line.id not in pens]):
        # With no colour left that differs enough, the patterns start at once.
        pens[line.id] = patterned(unused or tuple(_SAFE_COLORS), number + (0 if unused else len(_SAFE_COLORS)))
    return pens


def patterned(colors: tuple[str, ...], number: int) -> Pen:
    """Go through the colours plain, then again with each pattern, then with longer and longer dashes."""
    lap, color = divmod(number, len(colors))
    if lap < len(_CORES):
        return Pen(colors[color], _CORES[lap])
    return Pen(colors[color], (0.5, 1.0 + (lap - len(_CORES)) * 0.8, 3.0))


def rgb_of(color: str) -> Rgb:
    return tuple(bytes.fromhex(color[1:]))


def luminance(rgb: Rgb) -> float:
    return sum(weight * math.pow(part / 255, 2.2) for weight, part in zip((0.2126, 0.7152, 0.0722), rgb))


def drawn_colors(network: Network) -> dict[str, str]:
    """Return a colour for every line, for formats that need one: its own, or the one that it has on our map."""
    pens = colored_pens(network)
    return {line.id: line.color or pens[line.id].color for line in network.lines}
