"""What a fit is asked for, and what it pays. Costs are in 45° bends of one line."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from typing import NamedTuple

from ...model.hops import typical_hop
from ...model.network import Network, Style
from ...model.sheets import Sheet
from ..costs import Costs, sheet_pressure

USUAL_HOP = 3.1  # ems, where there is room
LEAST_STRAIGHT = 0.25  # ems of track between markers and corners
_SHORTEST = (2.2, 1.95, 1.55, 1.95)  # hops, by heading: the least at which names on one side clear each other

# Both are for each station: of the type being smaller by a factor of e, and of all bearings being a radian off.
_SIZE_WORTH, _SHAPE_WORTH = 1.5, 1.2
_LEAST_PRESSURE = 0.15
_OFF_SHEET = 0.1  # the share of the stations that may be off the sheet until the tails are turned


class Terms(NamedTuple):
    style: Style
    costs: Costs
    size_cost: float  # of an em of the sheet's size
    overflow_cost: float  # of an em by which a station of a tail is off the sheet
    shape_cost: float  # of all pairs of stations being a radian off their bearings
    pins: Mapping[str, complex]
    geography: Mapping[str, complex]  # the places whose bearings are to be kept
    bridged: Collection[tuple[str, str]] = ()  # the ends of the edges that water passes under

    @property
    def step(self) -> int:
        """The least turn, in eighths."""
        return 1 if self.style == "octilinear" else 2


def terms_for(network: Network, geography: Network, sheet: Sheet, style: Style, costs: Costs) -> Terms:
    count = max(len(network.stations), 30)
    side = 7.5 * math.sqrt(count) + 8  # roughly that of the sheet, in ems
    size_cost = _SIZE_WORTH * count * max(sheet_pressure(len(network.stations), sheet), _LEAST_PRESSURE) / side
    shape_cost = _SHAPE_WORTH * count * costs.shape / Costs().shape
    pins = {node.id: complex(*node.point) for node in network.nodes if node.pinned}
    places = {node.id: complex(*node.point) for node in geography.nodes}
    return Terms(style, costs, size_cost, size_cost / (_OFF_SHEET * count), shape_cost, pins, places)


def em_of(network: Network) -> float:
    """Return the type size in a map's coordinates, or for a map without a fit, what it is likely to be."""
    return network.fit.em if network.fit else typical_hop(network) / USUAL_HOP


def shortest_hop(heading: int) -> float:
    return _SHORTEST[heading % 4]
