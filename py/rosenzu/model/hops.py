"""A network's track as paths and segments, and the hops along it."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..geometry import Point, bounds, path_length, without_repeats
from ..geometry.averages import median
from ..geometry.tolerances import SAME_POINT
from .network import Network


class EdgeSegment(NamedTuple):
    start: Point
    end: Point
    edge: int


class EdgePaths:
    """A network's edges as paths without repeated points, and as segments."""

    def __init__(self, network: Network) -> None:
        left, top, right, bottom = bounds(node.point for node in network.nodes)
        same_point = SAME_POINT * (min(1.0, max(right - left, bottom - top)))
        self.network = network
        self.paths = [without_repeats(network.path(edge), same_point) for edge in network.edges]
        self.segments = [
            EdgeSegment(start, end, index)
            for index, path in enumerate(self.paths)
            for start, end in zip(path, path[1:])
        ]


@dataclass(slots=True)
class Hop:
    """The track between two stations that follow each other on a line."""

    length: float
    lines: set[str] = field(default_factory=set)


Hops = dict[tuple[str, str], Hop]  # by the two stations' ids, in order


def find_hops(tracks: EdgePaths) -> Hops:
    """Return every hop, with the length of its shortest track."""
    network = tracks.network
    onward: dict[tuple[str, str], list[tuple[float, str]]] = defaultdict(list)
    for edge, path in zip(network.edges, tracks.paths):
        length = path_length(path)
        for line in edge.lines:
            onward[edge.source, line].append((length, edge.target))
            onward[edge.target, line].append((length, edge.source))
    hops: Hops = {}
    for (start, line), first_steps in onward.items():
        if not network.node[start].station:
            continue
        queue, reached = sorted(first_steps), {start}  # Dijkstra's search, through junctions only
        while queue:
            distance, node = heapq.heappop(queue)
            if node in reached:
                continue
            reached.add(node)
            if not network.node[node].station:
                for length, following in onward[node, line]:
                    heapq.heappush(queue, (distance + length, following))
            elif start < node:
                hop = hops.setdefault((start, node), Hop(distance))
                hop.length = min(hop.length, distance)
                hop.lines.add(line)
    return hops


def typical_hop(network: Network, hops: Hops | None = None) -> float:
    """Return the scale of a network in the plane: its median hop, of those that have a length. Never zero.

    Edges, or else the spacing of the nodes, stand in where there is no such hop. Pass `hops` if they are at hand.
    """
    left, top, right, bottom = network.bounds()
    span = max(right - left, bottom - top)
    least = span * SAME_POINT
    hops = find_hops(EdgePaths(network)) if hops is None else hops
    lengths = [hop.length for hop in hops.values() if hop.length > least]
    lengths = lengths or [length for edge in network.edges if (length := path_length(network.path(edge))) > least]
    return median(lengths) if lengths else span / max(1, len(network.nodes)) ** 0.5 or 1.0


def hops_from(network: Network, starts: Iterable[str], most: int) -> dict[str, int]:
    """Return the nodes within so many edges of the starts, with their distance."""
    found = dict.fromkeys(starts, 0)
    for id in (waiting := list(found)):
        for edge in (network.edges[index] for index in network.incident[id] if found[id] < most):
            for end in {edge.source, edge.target} - found.keys():
                found[end] = found[id] + 1
                waiting.append(end)
    return found
