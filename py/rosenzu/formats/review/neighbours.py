"""Links near neighbours by a walk, where the source does not say that one can change there."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import islice

from ...geometry import bounds, overlapping_boxes
from ...model.groups import Groups
from ...model.network import Network, Transfer
from ..identity.names import are_related
from ..io.reading import Reading
from ..places import ground_plane

_SHORT_WALK, _WALK_TO_A_NAMESAKE = 200.0, 450.0  # metres


def with_walks(network: Network, reading: Reading) -> Network:
    """Link stations that are near each other, and that no track and no walk connects however far round."""
    parts: Groups[str] = Groups()
    for edge in network.edges:
        parts.unite(edge.source, edge.target)
    stations = [node for node in network.stations if network.incident[node.id]]
    if network.space != "wgs84" or len({parts.find(node.id) for node in stations}) < 2:
        return network
    near_already: Groups[str] = Groups()
    for walk in network.transfers:
        near_already.unite(walk.source, walk.target)
    linked = {frozenset((parts.find(walk.source), parts.find(walk.target))) for walk in network.transfers}
    plane = ground_plane([node.point for node in stations])
    points = [plane(node.point) for node in stations]
    pairs = islice(overlapping_boxes([bounds([point], _WALK_TO_A_NAMESAKE / 2) for point in points]), 100 * len(points))
    walks, ends = [], set[tuple[str, str]]()
    for distance, i, j in sorted((math.dist(points[i], points[j]), i, j) for i, j in pairs):
        a, b = stations[i], stations[j]
        one, other = parts.find(a.id), parts.find(b.id)
        if one == other or (a.id, other) in ends or (b.id, one) in ends:
            continue
        # Two parts that run side by side need one walk, not a ladder of them.
        first = frozenset((one, other)) not in linked
        related = distance <= (_WALK_TO_A_NAMESAKE if first else _SHORT_WALK) and are_related(a.name, b.name)
        if (related or (first and distance <= _SHORT_WALK)) and near_already.unite(a.id, b.id):
            walks.append((a, b))
            ends |= {(a.id, other), (b.id, one)}
            linked.add(frozenset((one, other)))
    reading.note_each("Linked near neighbours by a walk", (f"{a.title} to {b.title}" for a, b in walks))
    return replace(network, transfers=(*network.transfers, *(Transfer(a.id, b.id) for a, b in walks)))
