"""From a problem to the finished network: each better drawing gets its stations back, and is checked."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

from ..errors import RosenzuError, SolverError, WishError
from ..geometry import Point, bearing
from ..geometry.tolerances import TOUCH, UNMOVED
from ..model.hops import EdgePaths
from ..model.network import Network
from ..quality.faults import count_contacts, count_off_angle
from .budget import Budget
from .optimize import Optimizer
from .problem import Problem
from .stations.respace import network_of


def lay_out(
    problem: Problem,
    runs: list[int],
    budget: Budget,
    *,
    effort: float,
    pins: Mapping[str, Point],
    placed: Callable[[Network], Network],
    may_replace: Callable[[Network], bool] | None = None,
) -> Network:
    """Return the best map found. `placed` takes it from the layout's coordinates to the caller's.

    A map after the first must pass `may_replace`, however cheap it is.
    """
    best: Network | None = None
    refusal: RosenzuError = SolverError("no valid map was found")
    for drawing in Optimizer(problem, budget, effort).drawings(runs):
        network = network_of(problem, drawing)
        if _is_flawed(problem, network):
            continue
        if unmet := _unmet_wish(problem, network, pins):
            refusal = unmet
            continue
        if best is not None and may_replace and not may_replace(network):
            continue
        best = placed(network)
        if budget.monitor.on_map:
            budget.monitor.on_map(best)
    if best is None:
        raise refusal
    budget.report(1.0)
    return best


def _is_flawed(problem: Problem, network: Network) -> bool:
    """Check the programs' work with code that shares nothing with them."""
    tracks = EdgePaths(network)
    contacts = count_contacts(tracks, TOUCH)
    crossings = sum(joint.crossing for joint in problem.skeleton.joints)
    crossings += sum(not node.station for node in network.nodes)  # lines can cross at a junction, too
    return bool(contacts.overlaps or contacts.crossings > crossings or count_off_angle(tracks, problem.compass.style))


def _unmet_wish(problem: Problem, network: Network, pins: Mapping[str, Point]) -> WishError | None:
    misses = [(math.dist(network.node[id].point, point), id) for id, point in pins.items()]
    if misses and max(misses)[0] > 0.75 * UNMOVED:
        return WishError(
            "no valid map was found with it in that place: the other pins, the forced directions and the order of "
            "the tracks leave no room",
            place=network.node[max(misses)[1]].title,
        )
    for edge in network.edges:
        angle = bearing(*network.path(edge)[:2])
        if edge.direction and (edge.via or problem.compass.direction(problem.compass.nearest(angle)) != edge.direction):
            return WishError(
                f"no valid map was found in which it is {edge.direction}: the pins and the other forced directions "
                "leave no room",
                place=network.describe(edge),
            )
    return None
