"""How a map is drawn."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

Theme = Literal["light", "dark", "mono"]
NameStyle = Literal["level", "slanted", "vertical"]
Typeface = Literal["system", "arimo", "cabin", "fira-sans-condensed", "source-sans-3"]
MarkerStyle = Literal["ring", "dot", "tick"]
InterchangeStyle = Literal["capsule", "rings"]
CodeStyle = Literal["beside", "inside", "none"]


@dataclass(frozen=True, slots=True)
class Look:
    """How the map is drawn. Sizes are multiples of the renderer's own choice, and an empty colour is the theme's."""

    theme: Theme = "light"
    line_width: float = 1.0
    type_size: float = 1.0
    legend: bool = True
    second_names: bool = True
    names: NameStyle = "level"
    typeface: Typeface = "system"
    bold_names: bool = False
    markers: MarkerStyle = "ring"
    interchanges: InterchangeStyle = "capsule"
    codes: CodeStyle = "beside"
    corners: float = 1.0
    zones: bool = True
    paper_color: str = ""
    ink_color: str = ""
    water_color: str = ""


CHOICES = {
    "theme": get_args(Theme),
    "names": get_args(NameStyle),
    "typeface": get_args(Typeface),
    "markers": get_args(MarkerStyle),
    "interchanges": get_args(InterchangeStyle),
    "codes": get_args(CodeStyle),
}
SIZES = ("line_width", "type_size", "corners")
FLAGS = ("legend", "second_names", "bold_names", "zones")
COLORS = ("paper_color", "ink_color", "water_color")
TAKING_NO_ROOM = ("theme", "legend", "zones", *COLORS)
