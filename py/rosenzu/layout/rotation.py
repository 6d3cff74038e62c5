"""Turns a network before it is laid out, to set a tilted street grid upright."""

from __future__ import annotations

import cmath
import math
from typing import Literal

from ..model.hops import typical_hop
from ..model.network import Network
from ..model.sheets import Sheet

Rotation = float | Literal["auto"]

_LEAST_ORDER = 0.2  # how well the tracks must agree on a grid, from 0 to 1
_LEAST_TILT = 5.0  # degrees; the layout takes up less by itself
_SLENDER = 1.9  # times as long as wide


def rotated(plane: Network, rotation: Rotation, sheet: Sheet | None) -> Network:
    """Return a network in the plane, turned clockwise by so many degrees or by those that suit it."""
    if rotation == "auto":
        plane = rotated(plane, _tilt(plane), None)
        rotation = 90.0 * _lies_across(plane, sheet)
    turn = cmath.rect(1, math.radians(rotation))
    return plane.transformed(lambda p: ((at := complex(*p) * turn).real, at.imag)) if rotation % 360 else plane


def _tilt(plane: Network) -> float:
    """Return the turn that makes most track horizontal or vertical: a mean of bearings that repeat every 90°."""
    hop, total, weights = typical_hop(plane), 0j, 0.0
    for edge in plane.edges:
        way = complex(*plane.node[edge.target].point) - complex(*plane.node[edge.source].point)
        total += cmath.rect(weight := min(abs(way), hop), 4 * cmath.phase(way))
        weights += weight
    tilt = -math.degrees(cmath.phase(total)) / 4
    return tilt if abs(total) > _LEAST_ORDER * weights and abs(tilt) >= _LEAST_TILT else 0.0


def _lies_across(plane: Network, sheet: Sheet | None) -> bool:
    """Tell whether a long network lies across a long sheet, as a north-south line does above a door."""
    left, top, right, bottom = plane.bounds()
    if not sheet or 1 / _SLENDER < sheet.aspect < _SLENDER:
        return False
    along, across = (right - left, bottom - top)[:: 1 if sheet.aspect > 1 else -1]
    return across > _SLENDER * along
