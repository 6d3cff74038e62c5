"""The colours of a theme."""

from __future__ import annotations

from dataclasses import dataclass

from ..linework.plan import NO_LINE
from ..model.network import Network, Theme
from ..model.pens import Pen, colored_pens, luminance, patterned, rgb_of

_GREYS = ("#000000", "#969696")
_THEMES = {
    "light": ("#ffffff", "#1b1f27", "#5d6470", "#ffffff"),
    "dark": ("#14171c", "#f2f4f7", "#a6adb8", "#f2f4f7"),
    "mono": ("#ffffff", "#000000", "#444444", "#ffffff"),
}
_LEAST_CONTRAST = {"light": 1.2, "dark": 3.0}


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
        pens = {line.id: patterned(_GREYS, number) for number, line in enumerate(network.lines)}
    else:
        pens = {id: Pen(_visible(pen.color, paper, theme), pen.core) for id, pen in colored_pens(network).items()}
    return Palette(*_THEMES[theme], {NO_LINE: Pen("#aaaaaa"), **pens})


def _visible(color: str, paper: str, theme: Theme) -> str:
    """Lighten or darken a colour just enough to show on the paper."""
    rgb, background = rgb_of(color), luminance(rgb_of(paper)) + 0.05
    goal = 255 if theme == "dark" else 0
    while max(ratio := (luminance(rgb) + 0.05) / background, 1 / ratio) < _LEAST_CONTRAST[theme]:
        rgb = tuple(round(part + (goal - part) * 0.05) for part in rgb)
    return "#" + bytes(rgb).hex()
