"""Stage 4: puts the thinned stations back at equal intervals, and drops the dummies."""

from __future__ import annotations

from dataclasses import replace

from ...geometry import Point
from ...model.network import Network
from .axes import corners
from .thin import Positions, Skeleton


def respace(skeleton: Skeleton, positions: Positions) -> Network:
    """Return the whole network, with its vertices at `positions`."""
    place: dict[Point, Point] = dict(positions)
    for segment in skeleton.segments:
        (left, top), (right, bottom) = positions[segment.low], positions[segment.high]
        intervals = len(segment.thinned) + 1
        for step, station in enumerate(segment.thinned, 1):
            place[station] = left + (right - left) * step / intervals, top + (bottom - top) * step / intervals
    network = skeleton.network
    nodes = tuple(replace(node, x=x, y=y) for node in network.nodes for x, y in [place[node.point]])
    edges = tuple(replace(edge, via=corners(place[point] for point in network.path(edge))) for edge in network.edges)
    return replace(network, nodes=nodes, edges=edges)
