"""Between a network's own coordinates and the layout's, in which a hop is about 1."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..geometry import Point
from ..geometry.tolerances import DECIMALS, UNMOVED
from ..model.hops import typical_hop
from ..model.network import Network

_SHORT = 0.02  # hops


class Frame(NamedTuple):
    origin: Point
    hop: float

    def inward(self, point: Point) -> Point:
        return (point[0] - self.origin[0]) / self.hop, (point[1] - self.origin[1]) / self.hop

    def outward(self, point: Point) -> Point:
        decimals = DECIMALS - math.floor(math.log10(self.hop))
        x, y = (round(start + value * self.hop, decimals) + 0.0 for start, value in zip(self.origin, point))
        return x, y

    def restored(self, layout: Network, before: Network) -> Network:
        """Take a layout back to a map's coordinates. A point that has not visibly moved keeps its exact place."""

        def snapped(point: Point, earlier: Iterable[Point]) -> Point:
            return next((was for was in earlier if math.dist(was, point) < UNMOVED * self.hop), point)

        network = layout.transformed(self.outward)
        places = {node.id: [node.point] for node in before.nodes}
        corners = [point for edge in before.edges for point in edge.via]  # a new junction may stand on one
        nodes = tuple(n.moved_to(snapped(n.point, places.get(n.id, corners))) for n in network.nodes)
        bends = [*(edge.via for edge in before.edges), *[()] * len(network.edges)]
        edges = tuple(replace(e, via=tuple(snapped(p, was) for p in e.via)) for e, was in zip(network.edges, bends))
        return replace(network, nodes=nodes, edges=edges)


def frame_of(plane: Network) -> Frame:
    """Return the frame of any network in the plane."""
    return Frame(plane.nodes[0].point if plane.nodes else (0.0, 0.0), typical_hop(plane))


def frame_of_map(network: Network) -> Frame:
    """Return the frame of a finished map. One of our own has the layout's scale already."""
    hop = typical_hop(network)
    return Frame((0.0, 0.0), 1.0) if 0.65 <= hop <= 1.7 else frame_of(network)


def at_origin(network: Network) -> Network:
    """Move a new layout's top left corner to (0, 0), and round it as far as keeps the angles of its segments."""
    left, top, _, _ = network.bounds()
    lengths = (math.dist(a, b) for edge in network.edges if edge.via for a, b in pairwise(network.path(edge)))
    decimals = DECIMALS + 3 * (min(lengths, default=1.0) < _SHORT)
    return network.transformed(lambda p: (round(p[0] - left, decimals) + 0.0, round(p[1] - top, decimals) + 0.0))
