"""The colours of a theme."""

from __future__ import annotations

from dataclasses import dataclass

from ..linework.plan import NO_LINE
from ..model.colors import parse_color
from ..model.look import Theme
from ..model.network import Network
from ..model.pens import Pen, colored_pens, luminance, patterned, rgb_of

_GREYS = ("#000000", "#969696")
_THEMES = {
    "light": ("#ffffff", "#1b1f27", "#5d6470", "#ffffff"),
    "dark": ("#14171c", "#f2f4f7", "#a6adb8", "#f2f4f7"),
    "mono": ("#ffffff", "#000000", "#444444", "#ffffff"),
}
_WATER = {"light": "#c3e3f5", "dark": "#1d3a52", "mono": "#e2e2e2"}
_TINTS = ("#f2b705", "#7a8699", "#4caf50", "#b07cc6", "#f0784a", "#8a9a5b")
_LEAST_CONTRAST = {"light": 1.2, "dark": 3.0}


@dataclass(frozen=True, slots=True)
class Palette:
    paper: str
    ink: str
    faint_ink: str
    marker_fill: str
    pens: dict[str, Pen]
    water: str

    @property
    def water_ink(self) -> str:
        return _mixed(_mixed(self.water, "#1670b0", 0.8 * (self.ink != "#000000")), self.ink, 0.45)

    @property
    def zone_ink(self) -> str:
        return _mixed(self.paper, self.ink, 0.42)

    def tint(self, rank: int) -> str:
        """Return the fill of a zone."""
        tints = _TINTS if self.ink != "#000000" else ("#bbbbbb", "#555555")
        return _mixed(self.paper, tints[rank % len(tints)], 0.13)

    def pen(self, line: str) -> Pen:
        """Return a line's pen, or the ink for one that the map does not have."""
        return self.pens.get(line) or Pen(self.ink)

    def ring(self, line: str | None) -> str | None:
        """Return the colour of a stop's outline on this line, or None where only the ink would stand out."""
        pen = self.pens[line] if line else None
        return pen.color if pen and not pen.core and pen.color not in _GREYS else None


def choose_palette(network: Network) -> Palette:
    """Hidden lines keep their pens, so that hiding one changes no other."""
    theme = network.look.theme
    paper, ink, faint_ink, marker_fill = _THEMES[theme]
    water = _WATER[theme]
    if theme == "light":
        look = network.look
        paper, ink, water = (
            parse_color(own) or usual
            for own, usual in ((look.paper_color, paper), (look.ink_color, ink), (look.water_color, water))
        )
        faint_ink = _mixed(ink, paper, 0.3) if look.ink_color else faint_ink
    if theme == "mono":
        pens = {line.id: patterned(_GREYS, number) for number, line in enumerate(network.lines)}
    else:
        pens = {id: Pen(_visible(pen.color, paper, theme), pen.core) for id, pen in colored_pens(network).items()}
    return Palette(paper, ink, faint_ink, marker_fill, {NO_LINE: Pen("#aaaaaa"), **pens}, water)


def _mixed(color: str, other: str, share: float) -> str:
    return "#" + bytes(round(a + (b - a) * share) for a, b in zip(rgb_of(color), rgb_of(other))).hex()


def _visible(color: str, paper: str, theme: Theme) -> str:
    """Lighten or darken a colour just enough to show on the paper."""
    rgb, background = rgb_of(color), luminance(rgb_of(paper)) + 0.05
    goal = 255 if background < 0.25 else 0
    while max(ratio := (luminance(rgb) + 0.05) / background, 1 / ratio) < _LEAST_CONTRAST[theme]:
        rgb = tuple(round(part + (goal - part) * 0.05) for part in rgb)
    return "#" + bytes(rgb).hex()
