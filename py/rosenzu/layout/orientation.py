"""Turns and stretches a network before it is laid out: a tilted street grid upright, or along a slender sheet."""

from __future__ import annotations

import cmath
import math
from typing import Literal

from ..model.hops import typical_hop
from ..model.network import Network
from ..model.sheets import SLENDER, Sheet

Rotation = float | Literal["auto"]

_SPREAD = 9  # degrees within which track counts as following a grid
_LEAST_GAIN = 1.4  # over the network as it lies, and over one without any grid
_STRETCH, _MOST_STRETCH = 0.85, 6.0  # how much of the way to a slender sheet's proportions, and how far
_LEAST_TILT = 5.0  # degrees; the layout takes up less by itself


def rotated(plane: Network, rotation: Rotation, sheet: Sheet | None) -> Network:
    """Return a network in the plane, turned clockwise by so many degrees or by those that suit it."""
    if rotation == "auto":
        plane = rotated(plane, _tilt(plane), None)
        rotation = 90.0 * _lies_across(plane, sheet)
    turn = cmath.rect(1, math.radians(rotation))
    return plane.transformed(lambda p: ((at := complex(*p) * turn).real, at.imag)) if rotation % 360 else plane


def stretched(plane: Network, sheet: Sheet) -> Network:
    """Return the network drawn out along a slender sheet, where no map could keep its true bearings and fill it."""
    left, top, right, bottom = plane.bounds()
    if not (sheet.is_slender and right > left and bottom > top):
        return plane
    mismatch = sheet.aspect * (bottom - top) / (right - left)
    if sheet.aspect > 1:
        across, down = 1.0, min(max(mismatch, 1.0) ** _STRETCH, _MOST_STRETCH)
    else:
        across, down = min(max(1 / mismatch, 1.0) ** _STRETCH, _MOST_STRETCH), 1.0
    return plane.transformed(lambda point: (point[0] / across, point[1] / down))


def _tilt(plane: Network) -> float:
    """Return the turn that makes most track horizontal or vertical, counting each line on it."""
    hop, weights = typical_hop(plane), [0.0] * 90
    for edge in plane.edges:
        way = complex(*plane.node[edge.target].point) - complex(*plane.node[edge.source].point)
        weights[round(math.degrees(cmath.phase(way))) % 90] += min(abs(way), hop) * max(len(edge.lines), 1)

    def upright(turn: int) -> float:
        return sum(weights[(off - turn) % 90] * (_SPREAD - abs(off)) for off in range(-_SPREAD, _SPREAD))

    best = max(range(-44, 46), key=upright)
    usual = _SPREAD**2 * sum(weights) / 90
    return best if abs(best) >= _LEAST_TILT and upright(best) > _LEAST_GAIN * max(upright(0), usual) else 0.0


def _lies_across(plane: Network, sheet: Sheet | None) -> bool:
    """Tell whether a long network lies across a long sheet, as a north-south line does above a door."""
    left, top, right, bottom = plane.bounds()
    if not sheet or not sheet.is_slender:
        return False
    along, across = (right - left, bottom - top)[:: 1 if sheet.aspect > 1 else -1]
    return across > SLENDER * along
