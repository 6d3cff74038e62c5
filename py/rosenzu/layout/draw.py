"""Lays a network out afresh, from its geography or a sketch."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ..collector import collector_paused
from ..errors import WishError
from ..model.network import Network, Preference, Style
from ..model.sheets import NO_SHEET, Sheet, parse_sheet
from . import scenery
from .budget import Budget
from .costs import PREFERENCES, Costs, lenient, on_sheet
from .finish import lay_out
from .frame import at_origin, frame_of, frame_of_map
from .monitor import Monitor
from .orientation import Rotation, rotated, stretched
from .prepare import problem_for

_UPRIGHT = 4.0
_SHARE_BEFORE_FIT = 0.4  # of the time


@collector_paused()
def draw(
    network: Network,
    *,
    style: Style = "octilinear",
    prefer: Preference = "balanced",
    effort: float = 1.0,
    time_limit: float | None = None,
    like: Network | None = None,
    sheet: str | None = None,
    rotate: Rotation = 0.0,
    monitor: Monitor | None = None,
) -> Network:
    """Lay a network out from its geography or a rough sketch. An empty one stays empty."""
    budget, costs, network = Budget(monitor, time_limit), PREFERENCES[prefer], network.unfitted()
    pin = next((node for node in network.nodes if node.pinned), None)
    if pin and like is None and network.space != "grid":
        raise WishError("a pin holds a station on a schematic map, not at a latitude and longitude", place=pin.title)
    if pin and like is None and rotate:
        raise WishError("it is pinned, so the map cannot be rotated", place=pin.title)
    paper = parse_sheet((NO_SHEET if prefer == "compact" else "auto") if sheet is None else sheet)
    ground = rotated(network.projected(), rotate, paper)
    plane = scenery.bare(ground)
    if like is not None:
        from .update import updated

        result = updated(plane, scenery.bare(like), style, costs, effort, budget, sheet)
    elif paper:
        from .sheet import fitted

        sheet_costs = on_sheet(costs, len(network.stations), paper)
        if rotate:  # whoever sets a grid upright wants its lines to stay so
            sheet_costs = replace(sheet_costs, deviation=_UPRIGHT * sheet_costs.deviation)
        plane = plane if pin else stretched(plane, paper)
        # Pins fix the map's lengths, so its shapes cannot be chosen for those of its names.
        with budget.reporting(0.0, _SHARE_BEFORE_FIT):
            result = afresh(plane, style, costs if pin else sheet_costs, effort, budget, sheet=None if pin else paper)
        with budget.reporting(_SHARE_BEFORE_FIT, 1.0):
            result = fitted(
                result,
                paper,
                style,
                sheet_costs,
                budget,
                effort=effort,
                geography=plane,
                bridged=scenery.bridged(ground),
            )
    else:
        result = afresh(plane, style, costs, effort, budget)
    result = scenery.restored(ground, result)
    if like is not None:
        result = scenery.carried_over(like, result)
    if result.water or result.notes:
        budget.found(result)
    budget.report(1.0)
    return result


def afresh(
    network: Network,
    style: Style,
    costs: Costs,
    effort: float,
    budget: Budget,
    is_no_worse: Callable[[Network], bool] | None = None,
    sheet: Sheet | None = None,
) -> Network:
    """Lay out a network in the plane. `is_no_worse` comes with a schematic map, and tells what may stand for it."""
    pinned = [node for node in network.nodes if node.pinned]
    if len(pinned) > 1:  # they may stand as close as any layout puts them
        costs = lenient(costs)
    frame = frame_of_map(network) if pinned else frame_of(network)
    pins = {node.id: frame.inward(node.point) for node in pinned}
    problem = problem_for(
        network.transformed(frame.inward),
        style,
        costs,
        budget,
        pins=pins,
        schematic=is_no_worse is not None,
        sheet=sheet,
    )

    def placed(layout: Network) -> Network:
        return frame.restored(layout, network) if pinned else at_origin(layout)

    runs = list(range(len(problem.skeleton.runs)))
    return lay_out(problem, runs, effort=effort, pins=pins, placed=placed, may_replace=is_no_worse)
