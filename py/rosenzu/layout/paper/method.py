"""Runs the paper's four stages in turn."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...errors import SolverError, WishError
from ...model.hops import typical_hop
from ...model.network import Network, Node
from ...quality.faults import find_fault, topology_of
from ...solver import Model
from .. import scenery
from ..budget import Budget, OutOfTime
from ..monitor import Monitor, Stage
from .align import align
from .axes import X, Y
from .components import Components
from .jogs import find_jogs
from .repair import choose_orders, find_collisions
from .respace import respace
from .solve import Program
from .thin import Positions, Skeleton, Vertex, thin

Pins = Sequence[tuple[Vertex, Node]]


def improve_by_paper(network: Network, *, time_limit: float | None = None, monitor: Monitor | None = None) -> Network:
    """Return the orthogonal map with shorter lines and without its needless jogs.

    Only the last solve is a valid map, so stopping early returns the input, aligned.
    Raises InputError for diagonal or overlapping track, and WishError for pins or directions that cannot be kept.
    """
    budget = Budget(monitor, time_limit)
    monitor, aligned = budget.monitor, align(scenery.bare(network.unfitted()))
    skeleton = thin(aligned, budget)
    budget.has_map = True
    _show(monitor, lambda: Stage("input", aligned))
    _show(monitor, lambda: Stage("thinned", skeleton.drawn_at({vertex: vertex for vertex in skeleton.ports})))

    pins = [(aligned.node[node.id].point, node) for node in network.nodes if node.pinned and network.space == "grid"]
    try:
        positions = _solve_until_valid(skeleton, pins, budget)
    except OutOfTime:
        unit = 1.0 if pins else typical_hop(aligned)
        result = aligned.transformed(lambda point: (point[X] / unit, point[Y] / unit))
    else:
        result = respace(skeleton, _moved_to_pins(positions, pins))
        if fault := find_fault(result, "orthogonal", topology_of(aligned)):
            raise SolverError(f"the paper's method gave no valid map: {fault}")
        _show(monitor, lambda: Stage("respaced", result, objective=monitor.objective))
    result = scenery.restored(network.projected(), result)
    budget.found(result)
    budget.report(1.0)
    return result


def _solve_until_valid(skeleton: Skeleton, pins: Pins, budget: Budget) -> Positions:
    """Alternate stages 2 and 3 on one model."""
    components, monitor = Components(skeleton), budget.monitor
    with Model() as model:
        program = Program(model, skeleton, find_jogs(skeleton), components.ties())
        program.keep_pins(pins)
        rounds = 0
        while True:
            budget.check()
            positions = program.solve(budget.check)
            monitor.solves += 1
            if positions is None:
                raise WishError(
                    "the paper's method found no map that leaves these where they are pinned; "
                    "unpin some, or use the best method",
                    place=", ".join(node.title for _, node in pins),
                )
            collisions = find_collisions(skeleton, components, positions)
            orders = choose_orders(collisions, positions, program.variable)
            if monitor.on_stage:
                spots = tuple(sorted({collision.spot for collision in collisions}))
                words = tuple(order.in_words(skeleton) for order in orders)
                monitor.on_stage(Stage("solve", skeleton.drawn_at(positions), spots, words, program.length(positions)))
            if not collisions:
                monitor.objective = program.length(positions)
                return positions
            for order in orders:
                program.keep_order(*order)
            rounds += 1
            budget.report(rounds / (rounds + 3))  # the number of rounds is not known in advance


def _moved_to_pins(positions: Positions, pins: Pins) -> Positions:
    if not pins:
        return positions
    (x, y), (pinned_x, pinned_y) = positions[pins[0][0]], pins[0][1].point
    return {vertex: (pinned_x + (at[X] - x), pinned_y + (at[Y] - y)) for vertex, at in positions.items()}


def _show(monitor: Monitor, stage: Callable[[], Stage]) -> None:
    if monitor.on_stage:
        monitor.on_stage(stage())
