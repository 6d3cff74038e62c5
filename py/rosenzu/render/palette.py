"""The colours of a theme, and how each line is told from the others."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from ..network import Network, Theme
from .tracks import NO_LINE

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
_GREYS = ("#000000", "#969696")
# A core of the paper's colour inside the stroke: its width, then its dashes and gaps, all in stroke widths.
_CORES = ((), (0.42,), (0.5, 1.3, 1.3), (0.5, 0.5, 0.9), (0.5, 2.2, 0.7, 0.5, 0.7), (0.5, 3.6, 1.0))
_THEMES = {
    "light": ("#ffffff", "#1b1f27", "#5d6470", "#ffffff"),
    "dark": ("#14171c", "#f2f4f7", "#a6adb8", "#f2f4f7"),
    "mono": ("#ffffff", "#000000", "#444444", "#ffffff"),
}
_LEAST_DIFFERENCE = 60  # from a colour that the network already uses
_LEAST_CONTRAST = {"light": 1.2, "dark": 3.0}


@dataclass(frozen=True, slots=True)
class Pen:
    color: str
    core: tuple[float, ...] = ()

    @property
    def text_color(self) -> str:
        """Black or white, to be read on the line's colour."""
        return "#ffffff" if _luminance(_rgb(self.color)) < 0.3 else "#000000"


@dataclass(frozen=True, slots=True)
class Palette:
    paper: str
    ink: str
    faint_ink: str
    marker_fill: str
    pens: dict[str, Pen]

    def ring(self, line: str | None) -> str | None:
        """Return the colour of a stop's outline on this line, or None where only the ink would stand out."""
        pen = self.pens[line] if line else None
        return pen.color if pen and not pen.core and pen.color not in _GREYS else None


def choose_palette(network: Network) -> Palette:
    """Hidden lines keep their pens, so that hiding one changes no other."""
    theme = network.look.theme
    paper = _THEMES[theme][0]
    if theme == "mono":
        pens = {line.id: _patterned(_GREYS, number) for number, line in enumerate(network.lines)}
    else:
        pens = {id: Pen(_visible(pen.color, paper, theme), pen.core) for id, pen in _colored_pens(network).items()}
    return Palette(*_THEMES[theme], {NO_LINE: Pen("#aaaaaa"), **pens})


def _colored_pens(network: Network) -> dict[str, Pen]:
    # Only a plain colour reaches the SVG; anything else counts as none.
    pens = {
        line.id: Pen(line.color.lower())
        for line in network.lines
        if line.color and re.fullmatch("#[0-9a-fA-F]{6}", line.color)
    }
    used = {_rgb(pen.color) for pen in pens.values()}
    unused = tuple(c for c in _SAFE_COLORS if all(math.dist(_rgb(c), other) > _LEAST_DIFFERENCE for other in used))
    for number, line in enumerate([line for line in network.lines if line.id not in pens]):
        # With no colour left that differs enough, the patterns start at once.
        pens[line.id] = _patterned(unused or tuple(_SAFE_COLORS), number + (0 if unused else len(_SAFE_COLORS)))
    return pens


def _patterned(colors: tuple[str, ...], number: int) -> Pen:
    """Go through the colours plain, then again with each pattern, then with longer and longer dashes."""
    lap, color = divmod(number, len(colors))
    if lap < len(_CORES):
        return Pen(colors[color], _CORES[lap])
    return Pen(colors[color], (0.5, 1.0 + (lap - len(_CORES)) * 0.8, 3.0))


def _visible(color: str, paper: str, theme: Theme) -> str:
    """Lighten or darken a colour just enough to show on the paper."""
    rgb, background = _rgb(color), _luminance(_rgb(paper)) + 0.05
    goal = 255 if theme == "dark" else 0
    while max(ratio := (_luminance(rgb) + 0.05) / background, 1 / ratio) < _LEAST_CONTRAST[theme]:
        rgb = tuple(round(part + (goal - part) * 0.05) for part in rgb)
    return "#" + bytes(rgb).hex()


def _rgb(color: str) -> Rgb:
    return tuple(bytes.fromhex(color[1:]))


def _luminance(rgb: Rgb) -> float:
    return sum(weight * math.pow(part / 255, 2.2) for weight, part in zip((0.2126, 0.7152, 0.0722), rgb))
