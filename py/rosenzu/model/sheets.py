"""The sheets that a map can be fitted to."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from ..errors import InputError

NO_SHEET = "none"
SMALLEST_LEGIBLE = 6.0  # points
SLENDER = 1.9  # times as long as wide
MARGIN = 1.5  # ems of paper round a map

# Width and height in millimetres. `auto` has no size of its own, so its type is measured on A3.
_PAPERS = {
    "auto": (420, 297),
    "a0": (1189, 841),
    "a1": (841, 594),
    "a2": (594, 420),
    "a3": (420, 297),
    "a4": (297, 210),
    "a5": (210, 148),
    "letter": (279.4, 215.9),
}
_ONE_WAY_UP = {"slide": (338.7, 190.5), "phone": (70, 150), "strip": (1200, 250)}
_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "in": 25.4, "px": 25.4 / 96}
_MOST_SLENDER = 20


class Sheet(NamedTuple):
    name: str
    width: float  # in millimetres
    height: float
    turns: bool  # it may be used either way up

    @property
    def has_size(self) -> bool:
        return not self.name.startswith("auto")

    @property
    def aspect(self) -> float:
        return self.width / self.height

    @property
    def is_slender(self) -> bool:
        return not 1 / SLENDER < self.aspect < SLENDER

    def like(self, width: float, height: float) -> Sheet:
        """Return the sheet the way up that suits a box, if it may be turned."""
        turned = self.turns and (width >= height) != (self.width >= self.height)
        return self._replace(width=self.height, height=self.width) if turned else self

    def describe(self) -> str:
        size = self.name.partition("-")[0].replace("auto", "A3")
        if size.lower() in _PAPERS:
            return f"{size}, {'landscape' if self.aspect > 1 else 'portrait'}"
        return f"{self.width:.0f} x {self.height:.0f} mm"

    def points_per_em(self, width: float, height: float) -> float:
        """Return the type size when a box of so many ems fills the sheet."""
        sheet = self.like(width, height)
        return min(sheet.width / width, sheet.height / height) * 72 / 25.4


def parse_sheet(text: object) -> Sheet | None:
    """Read a sheet such as "A3", "A4-portrait" or "600x200mm". None stands for "none"."""
    words = text.strip().lower() if isinstance(text, str) else ""
    if words == NO_SHEET:
        return None
    size, _, way_up = re.sub(r"[ :,_-]+(?=portrait$|landscape$)", "|", words).partition("|")
    number = r"(\d{1,9}(?:\.\d{1,9})?)"
    if match := re.fullmatch(f"{number} ?[x×] ?{number} ?(mm|cm|in|px)?", size):
        width, height = (float(side) * _MILLIMETRES[match[3] or "mm"] for side in match.groups()[:2])
        if not (width and height and abs(math.log(width / height)) <= math.log(_MOST_SLENDER)):
            raise InputError(f"neither side of {text!r} may be 0, or {_MOST_SLENDER} times the other", place="sheet")
    elif size in _PAPERS | _ONE_WAY_UP:
        width, height = (_PAPERS | _ONE_WAY_UP)[size]
    else:
        raise InputError(
            f"{text!r} is not auto, none, A0 to A5, letter, slide, phone, strip or a size such as 600x200mm, "
            "with -portrait or -landscape after it if you like",
            place="sheet",
        )
    if way_up and (way_up == "landscape") != (width >= height):
        width, height = height, width
    name = size.upper() if re.fullmatch(r"a\d", size) else size
    return Sheet(f"{name}-{way_up}" if way_up else name, width, height, size in _PAPERS and not way_up)
