"""Takes a point near a network to the corresponding point near its map."""

from __future__ import annotations

import heapq

from ...geometry import Point
from ...model.network import Network

_NEAREST = 4


class Warp:
    """The best turn and scale of the whole, corrected by how the nearest stations have moved."""

    def __init__(self, source: Network, result: Network) -> None:
        pairs = [(complex(*n.point), complex(*result.node[n.id].point)) for n in source.nodes if n.id in result.node]
        before, after = (sum(points) / len(pairs) for points in zip(*pairs))
        spread = sum(abs(a - before) ** 2 for a, _ in pairs)
        self._scale = sum((b - after) * (a - before).conjugate() for a, b in pairs) / spread if spread else 1.0
        self._pairs = pairs

    def __call__(self, point: Point) -> Point:
        at = complex(*point)
        near = heapq.nsmallest(_NEAREST, self._pairs, key=lambda pair: abs(pair[0] - at))
        weights = [1 / (abs(a - at) ** 2 or 1e-30) for a, _ in near]
        moved = sum(weight * (b + (at - a) * self._scale) for weight, (a, b) in zip(weights, near)) / sum(weights)
        return moved.real, moved.imag
