"""The ways a block of text can stand against its station, and what each costs. A second row of text costs 0.3."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from ..geometry.octagons import HALF_ROOT
from ..model.network import LabelSide

SIDES: tuple[LabelSide, ...] = ("e", "se", "s", "sw", "w", "nw", "n", "ne")  # clockwise
TURNS = {angle: cmath.rect(1, math.radians(angle)) for angle in (0, -45, 45)}

_SIDE_COSTS = dict(zip(SIDES, (0.0, 0.28, 0.16, 0.3, 0.03, 0.28, 0.12, 0.25)))
_SLANT_COSTS = {0: 0.0, -45: 2.0, 45: 2.5}
_SIGNS = (1, -1)


class Position(NamedTuple):
    """The block starts with its centre at `hold` times its half-size plus `nudge` ems from the station."""

    side: LabelSide
    angle: int
    hold: complex  # in the frame of the text
    nudge: complex
    slide: complex  # the way it moves to get clear
    speeds: tuple[tuple[int, int, float], ...]  # for each axis: the obstacle's side, its own that must pass, how fast
    cost: float


def side_towards(direction: complex) -> LabelSide:
    return SIDES[round(cmath.phase(direction) / (math.pi / 4)) % 8]


def eighths_between(one: LabelSide, other: LabelSide) -> int:
    return abs((SIDES.index(one) - SIDES.index(other) + 4) % 8 - 4)


def position_of(angle: int, hold: complex, slide: complex, nudge: complex = 0j, cost: float = 0.0) -> Position:
    """Take everything in the frame of the text."""
    slide *= TURNS[angle] / abs(slide)
    side = side_towards(slide)
    rates = (slide.real, slide.imag, (slide.real + slide.imag) * HALF_ROOT, (slide.imag - slide.real) * HALF_ROOT)
    speeds = tuple((2 * i + (rate > 0), 2 * i + (rate < 0), rate) for i, rate in enumerate(rates) if abs(rate) > 0.01)
    return Position(
        side, angle, hold, nudge * TURNS[angle], slide, speeds, cost + _SLANT_COSTS[angle] + _SIDE_COSTS[side]
    )


LEVEL = (
    *(position_of(0, way, way) for way in (1, -1, -1j, 1j)),
    *(position_of(0, complex(x, y), complex(x, y), complex(0.12 * x, -0.22 * y)) for x in _SIGNS for y in _SIGNS),
)
SLANTED = tuple(position_of(angle, way, way) for angle in (-45, 45) for way in _SIGNS)
OFF_CENTRE = (
    *(position_of(0, complex(x, y / 2), x, cost=0.3) for x in _SIGNS for y in _SIGNS),
    *(position_of(0, complex(x, y), x, 0.3j * y, 0.3) for x in _SIGNS for y in _SIGNS),
    *(position_of(0, complex(0.4 * x, y), 1j * y, cost=0.4) for x in _SIGNS for y in _SIGNS),
    *(position_of(0, complex(x, y), 1j * y, x * by, 0.3) for x in _SIGNS for y in _SIGNS for by in (-0.5, 0.35)),
    *(position_of(a, complex(x, y), x, 0.3j * y, 0.5) for a in (-45, 45) for x in _SIGNS for y in _SIGNS),
    *(position_of(a, complex(x, y), 1j * y, -0.4 * x, 0.8) for a in (-45, 45) for x in (-1, 0, 1) for y in _SIGNS),
)
# At the end of a leader in one of sixteen directions; slanted text continues a diagonal one.
AT_LEADERS = (
    *(
        position_of(0, complex(*(max(-1.0, min(1.0, round(2 * part, 1))) for part in (way.real, way.imag))), way)
        for way in (cmath.rect(1, step * math.pi / 8) for step in range(16))
    ),
    *SLANTED,
)
