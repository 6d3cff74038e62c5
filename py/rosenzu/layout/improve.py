"""Lays a schematic map out again."""

from __future__ import annotations

import math
from contextlib import suppress

from ..errors import InputError, WishError
from ..model.network import Network, Preference, Style
from ..quality.figures import measure
from .budget import Budget
from .costs import PREFERENCES, tightened
from .directions import nearest_style
from .draw import afresh
from .monitor import Monitor
from .settle import settle


def improve_best(
    network: Network,
    *,
    style: Style | None = None,
    prefer: Preference = "balanced",
    effort: float = 1.0,
    time_limit: float | None = None,
    monitor: Monitor | None = None,
) -> Network:
    """Lay a schematic map out again, in its own style and with its own bearings."""
    if network.space != "grid":
        raise InputError("it has latitudes and longitudes, so it is not a schematic map yet: use draw")
    style = style or nearest_style(network)
    bends = measure(network)["bends"] if prefer != "compact" else math.inf

    def is_no_worse(layout: Network) -> bool:
        figures = measure(layout, source=network)
        return bool(figures["bends"] <= bends and not figures["reversed_hops"])

    costs, budget = tightened(PREFERENCES[prefer], style), Budget(monitor, time_limit)
    pins = sum(node.pinned for node in network.nodes)
    if 2 * pins <= len(network.nodes):
        with suppress(WishError):
            layout = afresh(network, style, costs, effort, budget, is_no_worse)
            if not pins or is_no_worse(layout):
                return layout
    # The wishes leave no room for a better layout. The map itself may meet them, or says why not.
    return settle(network, style=style, monitor=monitor)
