"""What the layout pays for each flaw. The unit is one 45° bend of one line; lengths are in hops."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from ..geometry import turn
from ..model.network import Preference, Style
from ..model.sheets import Sheet

# A hop that is further than this off its bearing in the input runs backwards.
REVERSED = 90.5
_RIGHT_ANGLE, _SHARP_ANGLE = 1.6, 4.0  # in 45° bends


@dataclass(frozen=True, slots=True)
class Costs:
    bend: float = 1.0  # scales the cost of every turn
    deviation: float = 0.33  # of a hop that is 45° off its bearing
    reversal: float = 6.0  # of a hop that runs backwards
    evenness: float = 1.2  # of a hop twice the usual length
    length: float = 0.05  # of each hop's length of track
    shortest: float = 0.68  # the least length of a hop
    narrowest: float = 0.32  # the least length of a segment, and the least gap between tracks
    magnification: float = 2.0  # the most that busy parts are enlarged by, to make room for names
    shape: float = 1.5  # of a station one typical distance from its place in the sketch
    extent: float = 0.0  # of each hop of width or height
    crowding: float = 1.2  # of two tracks one hop closer than names like
    # These count only on a sheet.
    pitch: float = 0.0  # of each hop of length that a heading takes for its names
    overflow: float = 0.0  # of a terminus one hop off the sheet
    chevron: float = 0.0  # of a line turning from one diagonal to the other, beyond any right angle
    concave: float = 0.0  # of a ring line turning outwards

    def of_turn(self, degrees: float) -> float:
        """Return the cost of one line turning by this much."""
        degrees = abs(degrees)
        if degrees <= 45:
            return self.bend if degrees else 0.0
        return self.bend * (_RIGHT_ANGLE if degrees <= 90 else _SHARP_ANGLE)

    def of_corner(self, before: float, after: float) -> float:
        """Return the cost of one line turning from one bearing to another."""
        degrees = abs(turn(before, after))
        return self.of_turn(degrees) + self.chevron * (degrees == 90 and before % 90 != 0)

    def of_deviation(self, degrees: float) -> float:
        """Return the cost of one hop being this far off its bearing."""
        steps = abs(degrees) / 45
        cost = self.deviation * steps * (0.3 + 0.7 * steps)
        return cost + self.reversal if abs(degrees) > REVERSED else cost

    def of_stretch(self, ratio: float) -> float:
        """Return the cost of one hop being `ratio` long: quadratic, then linear beyond three hops."""
        excess = ratio - 1
        spread = excess * excess if excess <= 2 else 4 * excess - 4
        return self.evenness * spread + self.length * max(excess, 0.0)


PREFERENCES: dict[Preference, Costs] = {
    "balanced": Costs(),
    "straight": Costs(deviation=0.15, shape=0.4, evenness=0.7),
    "compact": Costs(
        bend=1.2,
        deviation=0.15,
        shape=0.2,
        shortest=1.0,
        narrowest=0.5,
        magnification=1.0,
        length=0.5,
        extent=0.6,
        crowding=0.3,
    ),
    "faithful": Costs(deviation=2.5, shape=6.0, evenness=1.0),
}


def tightened(costs: Costs, style: Style) -> Costs:
    """Return the costs for a map that is schematic already: as in the paper, no hop shrinks and slack is taken up."""
    return replace(
        costs,
        bend=1.5 * costs.bend,
        reversal=40.0,
        evenness=0.8 * costs.evenness,
        length=max(costs.length, 0.25),
        shortest=1.0,
        narrowest=0.5,
        magnification=costs.magnification if style == "octilinear" else 1.0,
        shape=0.7 * costs.shape,
        extent=max(costs.extent, 0.15),
    )


def sheet_pressure(stations: int, sheet: Sheet) -> float:
    """Return how much larger type is worth, where 1 is the usual. A small map's is large whatever its shape."""
    return max(math.sqrt(min(stations / 200, 1.5)) * min(stations / 50, 1.0) ** 2, 1.0 * sheet.is_slender)


def on_sheet(costs: Costs, stations: int, sheet: Sheet) -> Costs:
    """Return the costs for a map that is to be fitted to a sheet. The fit adds the bends that its names need."""
    pressure = min(1.0, 2 * sheet_pressure(stations, sheet))
    return replace(
        costs,
        bend=2.0 * costs.bend,
        deviation=1.1 * costs.deviation,
        evenness=0.7 * costs.evenness,
        shortest=max(0.85, costs.shortest),
        magnification=2.4,
        pitch=0.25 * pressure * (not sheet.is_slender),
        overflow=1.6 * pressure,
        chevron=1.2,
        concave=2.5,
    )


def lenient(costs: Costs) -> Costs:
    """Return the costs with the least lengths that any preference allows, for a map that is partly fixed."""
    usual = Costs()
    return replace(costs, shortest=usual.shortest, narrowest=usual.narrowest)
