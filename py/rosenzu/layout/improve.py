"""Lays a schematic map out again."""

from __future__ import annotations

import math
from contextlib import suppress

from ..errors import InputError, SolverError, WishError
from ..model.network import Network, Preference, Style
from ..model.sheets import Sheet
from ..quality.faults import find_fault
from ..quality.figures import count_bends, count_reversed_hops
from . import scenery
from .budget import Budget, OutOfTime
from .costs import PREFERENCES, tightened
from .directions import keeps_direction, nearest_style
from .draw import afresh
from .frame import at_origin, frame_of
from .monitor import Monitor
from .settle import settle
from .skeleton.graph import graph_of
from .skeleton.planarize import check_crossings


def improve_best(
    network: Network,
    *,
    style: Style | None = None,
    prefer: Preference = "balanced",
    effort: float = 1.0,
    time_limit: float | None = None,
    sheet: Sheet | None = None,
    monitor: Monitor | None = None,
) -> Network:
    """Lay a schematic map out again, in its own style and with its own bearings."""
    if network.space != "grid":
        raise InputError("it has latitudes and longitudes, so it is not a schematic map yet: use draw")
    style, budget = style or nearest_style(network), Budget(monitor, time_limit)
    ground, network = network, scenery.bare(network)
    plane = network.unfitted().transformed(frame_of(network).inward)
    check_crossings(graph_of(plane), budget)
    bends = count_bends(network) if prefer != "compact" else math.inf
    pins = sum(node.pinned for node in network.nodes)

    def is_no_worse(layout: Network) -> bool:
        return count_bends(layout) <= bends and not count_reversed_hops(layout, network)

    # A valid input is always an allowed answer, so anything else has to be no worse.
    is_valid = all(keeps_direction(plane, edge) for edge in plane.edges) and not find_fault(plane, style)
    budget.has_map = is_valid
    result = None
    if 2 * pins <= len(network.nodes):
        with suppress(WishError, *((SolverError, OutOfTime) if is_valid else ())):
            layout = afresh(
                network.unfitted(), style, tightened(PREFERENCES[prefer], style), effort, budget, is_no_worse
            )
            result = layout if not pins or is_no_worse(layout) else None
    if result is None and is_valid:
        budget.found(result := network if pins else at_origin(plane))
    elif result is None:  # the wishes leave no room for a new layout, but the map may be mended
        result = settle(network, style=style, budget=budget)
    if sheet:
        from .sheet import refitted

        with budget.reporting(1.0, 1.0):
            result = refitted(result, sheet, budget)
    result = scenery.restored(ground, result)
    budget.report(1.0)
    return result
