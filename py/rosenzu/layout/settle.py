"""Makes an edited map valid again, and moves as little as it can."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import islice

from ..errors import InputError
from ..geometry import Point, path_length
from ..model.network import Network, Style
from . import scenery
from .budget import Budget
from .costs import PREFERENCES, Costs, lenient
from .directions import nearest_style
from .finish import lay_out
from .frame import Frame, frame_of_map
from .prepare import Edit, problem_for
from .problem import Problem

# How many hops of a line give way on each side of a dragged station.
_REACH = 3
# How many runs round each change may take another shape.
_NEIGHBOURS = 6
# A hop shorter than this has had a station squeezed in.
_SQUEEZED = 0.62


def settle(
    network: Network,
    *,
    style: Style | None = None,
    moved: Mapping[str, Point] | None = None,
    loose: Collection[str] = (),
    budget: Budget | None = None,
) -> Network:
    """Return the map, valid, in the same coordinates, with the `moved` nodes at their new places.

    The `loose` nodes are laid out afresh and evenly. Raises WishError where no such map is found.
    """
    if network.space != "grid":
        raise InputError("only a schematic map can be edited: draw it first")
    ground, network, frame = network, scenery.bare(network), frame_of_map(network)
    plane = network.transformed(frame.inward)
    targets = {id: frame.inward(point) for id, point in (moved or {}).items()}
    guides, free = dict(targets), set(loose)
    for id, (x, y) in targets.items():
        dx, dy = x - plane.node[id].x, y - plane.node[id].y
        for other, hops in _along_lines(plane, id):
            share = 1 - hops / _REACH
            guides.setdefault(other, (plane.node[other].x + share * dx, plane.node[other].y + share * dy))
    for edge in plane.edges:
        ends = edge.source, edge.target
        if path_length(plane.path(edge)) < _SQUEEZED and all(plane.node[end].station for end in ends):
            free.update(other for end in ends if end in loose for other, _ in _along_lines(plane, end))
    free.update(guides)
    edit = Edit(
        guides=guides,
        homes={node.id: node.point for node in plane.nodes if node.id not in free},
        kept={index for index, edge in enumerate(plane.edges) if free.isdisjoint((edge.source, edge.target))},
    )
    style = style or nearest_style(network)
    result = apply_edit(network, plane, frame, edit, targets, style, PREFERENCES["balanced"], 1.0, budget or Budget())
    return scenery.restored(ground, result)


def _along_lines(network: Network, start: str) -> Iterator[tuple[str, int]]:
    """Yield the plain, unpinned stations within reach of a node, with their distance in hops."""
    queue, seen = [(start, 0)], {start}
    for id, hops in queue:
        for index in network.incident[id] if hops + 1 < _REACH else ():
            edge = network.edges[index]
            other = edge.target if edge.source == id else edge.source
            if other not in seen and len(network.incident[other]) <= 2 and not network.node[other].pinned:
                seen.add(other)
                queue.append((other, hops + 1))
                yield queue[-1]


def apply_edit(
    network: Network,
    plane: Network,
    frame: Frame,
    edit: Edit,
    targets: Mapping[str, Point],
    style: Style,
    costs: Costs,
    effort: float,
    budget: Budget,
) -> Network:
    """Lay out what an edit has unsettled. `plane` gives the topology; `network` is the map in its own coordinates."""
    pins = {node.id: frame.inward(node.point) for node in network.nodes if node.pinned} | dict(targets)
    costs = replace(lenient(costs), length=0.0, extent=0.0)
    problem = problem_for(plane, style, costs, budget, pins=pins, schematic=bool(edit.kept), edit=edit)
    return lay_out(
        problem,
        _unsettled(problem),
        effort=effort,
        pins=pins,
        placed=lambda layout: frame.restored(layout, network),
    )


def _unsettled(problem: Problem) -> list[int]:
    """Return the runs that need a new shape, and those near enough to have to make way."""
    skeleton, runs = problem.skeleton, dict[int, None]()
    for run in skeleton.runs:
        if not (run.kept and run.drawn):
            for end in (run.start, run.end):
                count = max(_NEIGHBOURS, len(skeleton.joints[end].ports))
                runs.update(dict.fromkeys(islice(skeleton.runs_from([end]), count)))
    return list(runs)
