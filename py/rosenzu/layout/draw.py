"""Lays a network out afresh, from its geography or a sketch."""

from __future__ import annotations

from collections.abc import Callable

from ..errors import WishError
from ..model.network import Network, Preference, Style
from .budget import Budget
from .costs import PREFERENCES, Costs, lenient
from .finish import lay_out
from .frame import at_origin, frame_of, frame_of_map
from .monitor import Monitor
from .prepare import problem_for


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
    budget = Budget(monitor, time_limit)
    if like is not None:
        from .update import updated

        result = updated(network, like, style, PREFERENCES[prefer], effort, budget)
    else:
        result = afresh(network, style, PREFERENCES[prefer], effort, budget)
    budget.report(1.0)
    return result


def afresh(
    network: Network,
    style: Style,
    costs: Costs,
    effort: float,
    budget: Budget,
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
    problem = problem_for(
        plane.transformed(frame.inward), style, costs, budget, pins=pins, schematic=is_no_worse is not None
    )

    def placed(layout: Network) -> Network:
        return frame.restored(layout, network) if pinned else at_origin(layout)

    runs = list(range(len(problem.skeleton.runs)))
    return lay_out(problem, runs, effort=effort, pins=pins, placed=placed, may_replace=is_no_worse)
