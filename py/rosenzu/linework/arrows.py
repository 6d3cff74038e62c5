"""Arrows on one-way track."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..geometry.octagons import dot
from ..model.network import Network
from .plan import Plan
from .sizes import Sizes
from .strokes import Strokes

_EVERY = 2  # hops


class Arrow(NamedTuple):
    line: str
    centre: complex
    heading: complex


def one_way_arrows(network: Network, plan: Plan, strokes: Strokes, sizes: Sizes) -> Iterator[Arrow]:
    """Yield an arrow in the middle of the longest straight part of every other hop."""
    for corridor in plan.corridors:
        counts = dict.fromkeys(corridor.lines, 0)
        for index, forward in corridor.steps:
            edge = network.edges[index] if forward else network.edges[index].reversed()
            if not (edge.forward_only or edge.backward_only):
                continue
            path = [(complex(*point) - plan.origin) / plan.hop for point in network.path(edge)]
            start, end = max(zip(path, path[1:]), key=lambda pair: abs(pair[1] - pair[0]))
            middle = (start + end) / 2
            segment = min(
                corridor.segments, key=lambda s: abs(middle - s.start) + abs(s.end - middle) - abs(s.end - s.start)
            )
            for line in corridor.lines:
                if (way := (line in edge.forward_only) - (line in edge.backward_only)) and dot(
                    end - start, segment.direction
                ) > 0:
                    counts[line] += 1
                    if counts[line] % _EVERY:
                        yield Arrow(line, strokes.nearest(line, segment, middle * sizes.hop), way * segment.direction)
