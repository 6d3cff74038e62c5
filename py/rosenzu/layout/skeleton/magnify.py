"""Enlarges the busy parts of a network, as official maps do, so that their names fit at a legible size."""

from __future__ import annotations

import unicodedata

from ..budget import Budget
from .graph import Graph

# Names are counted within this many tracks of a vertex.
_REACH = 3
# So many ems of names fit within that reach of a vertex when hops have their usual length.
_CAPACITY = 80.0
# At least this share of the vertices stay as they are: type size follows the median hop.
_PLAIN_SHARE = 0.74
_STEEPNESS = 3
_MARKER = 2.0  # the room that a station or a crossing takes, in ems


def magnify(graph: Graph, most: float, budget: Budget) -> None:
    """Give each track a scale from 1 to `most`."""
    neighbours = [[graph.tracks[n].end if out else graph.tracks[n].start for n, out in own] for own in graph.incident()]
    demands = [_MARKER + (_ems(node.name) if node and node.station else 0.0) for node in graph.nodes]
    loads = []
    for vertex in budget.watched(range(len(graph.nodes)), 16):
        near = {vertex}
        for _ in range(_REACH):
            near.update([other for member in near for other in neighbours[member]])
        loads.append(sum(demands[member] for member in sorted(near)))
    capacity = max(_CAPACITY, sorted(loads)[int(_PLAIN_SHARE * len(loads))]) if loads else _CAPACITY
    scales = [min(max(load / capacity, 1.0) ** _STEEPNESS, most) for load in loads]
    for track in graph.tracks:
        track.scale = (scales[track.start] + scales[track.end]) / 2


def _ems(name: str) -> float:
    """Estimate a name's width. The renderer measures it; the layout needs only its order of size."""
    return sum(1.0 if unicodedata.east_asian_width(letter) in "WF" else 0.55 for letter in name[:40])
