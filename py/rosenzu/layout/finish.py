"""From a problem to the finished network: each better drawing gets its stations back, and is checked."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

from ..errors import RosenzuError, SolverError, WishError
from ..geometry import Point
from ..geometry.tolerances import UNMOVED
from ..model.network import Network
from ..quality.faults import Topology, find_fault, track_orders
from .budget import OutOfTime
from .directions import keeps_direction
from .lengths.drawing import Drawing
from .optimize import Optimizer
from .problem import Problem
from .skeleton.runs import Skeleton
from .stations.respace import network_of


def lay_out(
    problem: Problem,
    runs: list[int],
    *,
    effort: float,
    pins: Mapping[str, Point],
    placed: Callable[[Network], Network],
    may_replace: Callable[[Network], bool] | None = None,
) -> Network:
    """Return the best map found. `placed` takes it from the layout's coordinates to the caller's.

    A map must pass `may_replace` to take the place of another, however cheap it is.
    """
    budget, topology = problem.budget, _topology(problem.skeleton)
    best: Network | None = None
    refusal: RosenzuError = SolverError("no valid map was found")

    def accepts(drawing: Drawing) -> bool:
        nonlocal best, refusal
        network = network_of(problem, drawing)
        if fault := find_fault(network, problem.compass.style, topology):
            refusal = SolverError(f"no valid map was found: in the last one tried, {fault}")
        elif unmet := _unmet_wish(problem, network, pins):
            refusal = unmet
        elif not (budget.has_map and may_replace) or may_replace(network):
            best = placed(network)
            budget.found(best)
            return True
        return False

    try:
        Optimizer(problem, effort, accepts).run(runs)
    except OutOfTime:
        if best is None:
            raise
    if best is None:
        raise refusal
    return best


def _topology(skeleton: Skeleton) -> Topology:
    """Return the topology of the plane graph, in terms of the edges that `network_of` makes of it."""
    graph, ends, paths = skeleton.graph, [], []
    for (source, target), numbers in graph.edges():
        ends.append((source, target))
        paths.append([*graph.leaving(numbers[0], True)[:2], *graph.leaving(numbers[-1], True)[-2:]])
    return Topology(sum(joint.crossing for joint in skeleton.joints), track_orders(ends, paths))


def _unmet_wish(problem: Problem, network: Network, pins: Mapping[str, Point]) -> WishError | None:
    misses = [(math.dist(network.node[id].point, point), id) for id, point in pins.items()]
    if misses and max(misses)[0] > 0.75 * UNMOVED:
        return WishError(
            "no valid map was found with it in that place: the other pins, the forced directions and the order of "
            "the tracks leave no room",
            place=network.node[max(misses)[1]].title,
        )
    for edge in network.edges:
        if not keeps_direction(network, edge):
            return WishError(
                f"no valid map was found in which it is {edge.direction}: the pins and the other forced directions "
                "leave no room",
                place=network.describe(edge),
            )
    return None
