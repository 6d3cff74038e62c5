"""The directions that track may take, and telling which of them a map already keeps to."""

from __future__ import annotations

import math

from ..geometry import bearing, turn
from ..geometry.tolerances import ANGLE_TOLERANCE
from ..model.network import Direction, Edge, Network, Style

# The share of its length that a hand-drawn schematic map keeps to its directions, at the least.
SCHEMATIC_SHARE = 0.8

_ROOT = math.sqrt(0.5)
_EIGHT = (1 + 0j, complex(_ROOT, _ROOT), 1j, complex(-_ROOT, _ROOT))
_EIGHT_WAYS = (*_EIGHT, *(-unit for unit in _EIGHT))


class Compass:
    """A style's directions. A *heading* is a whole number of steps from east, and keeps count of full turns."""

    def __init__(self, style: Style) -> None:
        self.style = style
        self.units = _EIGHT_WAYS if style == "octilinear" else _EIGHT_WAYS[::2]
        self.count = len(self.units)
        self.half = self.count // 2
        self.step = 360 / self.count

    def unit(self, heading: int) -> complex:
        return self.units[heading % self.count]

    def nearest(self, angle: float) -> int:
        return round(angle / self.step)

    def holds(self, angle: float) -> bool:
        """Tell whether a bearing is one of the directions."""
        return abs(turn(self.nearest(angle) * self.step, angle)) <= ANGLE_TOLERANCE

    def direction(self, heading: int) -> Direction:
        angle = heading * self.step % 180
        return "horizontal" if angle == 0 else "vertical" if angle == 90 else "diagonal"


def schematic_style(network: Network) -> Style | None:
    """Return the style a map is drawn in, or None for geography, a rough sketch or a network without track."""
    if network.space != "grid":
        return None
    straight, diagonal, other = _lengths(network)
    return nearest_style(network) if straight + diagonal > SCHEMATIC_SHARE * (straight + diagonal + other) else None


def nearest_style(network: Network) -> Style:
    """Return the style that a drawing comes nearest to. It is orthogonal only if nothing is or must be diagonal."""
    straight, diagonal, other = _lengths(network)
    wished = any(edge.direction == "diagonal" for edge in network.edges)
    return "orthogonal" if straight > other and not diagonal and not wished else "octilinear"


def chosen_style(network: Network) -> Style:
    """Return the style that a fitted map goes on in.

    Track that is drawn by hand and has no bend may merely have had no reason for a diagonal yet.
    """
    return nearest_style(network) if any(edge.via for edge in network.edges) else "octilinear"


def _lengths(network: Network) -> tuple[float, float, float]:
    """Return how much track is horizontal or vertical, diagonal, and at any other angle."""
    square, eight = Compass("orthogonal"), Compass("octilinear")
    totals = [0.0, 0.0, 0.0]
    for edge in network.edges:
        path = network.path(edge)
        for start, end in zip(path, path[1:]):
            angle = bearing(start, end)
            totals[0 if square.holds(angle) else 1 if eight.holds(angle) else 2] += math.dist(start, end)
    return totals[0], totals[1], totals[2]


def keeps_direction(network: Network, edge: Edge) -> bool:
    """Tell whether an edge is drawn in the direction that is forced on it, if any is."""
    compass = Compass("octilinear")
    drawn = None if edge.via else compass.direction(compass.nearest(bearing(*network.path(edge))))
    return edge.direction in (None, drawn)
