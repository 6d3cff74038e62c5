"""The layouts that choose directions afresh: from geography, and from a schematic map."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress

from ..errors import InputError, WishError
from ..metrics import measure
from ..network import Network, Preference, Style
from .costs import PREFERENCES, Costs, lenient, tightened
from .edit import settle
from .finish import lay_out
from .frame import at_origin, frame_of, frame_of_map
from .monitor import Monitor
from .prepare import brief_for
from .style import nearest_style
from .work import Work


def draw(
    network: Network,
    *,
    style: Style = "octilinear",
    prefer: Preference = "balanced",
    effort: float = 1.0,
    time_limit: float | None = None,
    like: Network | None = None,
    monitor: Monitor | None = None,
) -> Network:
    """Lay a network out from its geography or a rough sketch. An empty one stays empty."""
    work = Work(monitor, time_limit)
    if like is not None:
        from .update import updated

        return updated(network, like, style, PREFERENCES[prefer], effort, work)
    return _afresh(network, style, PREFERENCES[prefer], effort, work)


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

    costs, work = tightened(PREFERENCES[prefer], style), Work(monitor, time_limit)
    pins = sum(node.pinned for node in network.nodes)
    if 2 * pins <= len(network.nodes):
        with suppress(WishError):
            layout = _afresh(network, style, costs, effort, work, is_no_worse)
            if not pins or is_no_worse(layout):
                return layout
    # The wishes leave no room for a better layout. The map itself may meet them, or says why not.
    return settle(network, style=style, monitor=monitor)


def _afresh(
    network: Network,
    style: Style,
    costs: Costs,
    effort: float,
    work: Work,
    is_no_worse: Callable[[Network], bool] | None = None,
) -> Network:
    """Lay out every run. `is_no_worse` comes with a schematic map, and tells whether a layout may stand for it."""
    pinned = [node for node in network.nodes if node.pinned]
    if pinned and network.space != "grid":
        raise WishError(
            "a pin holds a station on a schematic map, not at a latitude and longitude", place=pinned[0].title
        )
    if len(pinned) > 1:  # they may stand as close as any layout puts them
        costs = lenient(costs)
    plane = network.projected()
    frame = frame_of_map(plane) if pinned else frame_of(plane)
    pins = {node.id: frame.inward(node.point) for node in pinned}
    brief = brief_for(plane.transformed(frame.inward), style, costs, pins=pins, schematic=is_no_worse is not None)

    def placed(layout: Network) -> Network:
        return frame.restored(layout, network) if pinned else at_origin(layout)

    runs = list(range(len(brief.skeleton.runs)))
    return lay_out(brief, runs, work, effort=effort, pins=pins, placed=placed, may_replace=is_no_worse)
