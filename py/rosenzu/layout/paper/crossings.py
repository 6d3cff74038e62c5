"""Before stage 1: finds where track crosses without a station, and refuses every other kind of contact."""

from __future__ import annotations

from collections import defaultdict

from ...errors import InputError
from ...geometry import Point, overlapping_boxes
from ...model.network import Network
from ..budget import Budget
from .axes import Span, common_span

_ADVICE = "The paper's method needs a map without such contacts; part them, or use the best method"
SegmentKey = tuple[int, int]  # an edge's index, and the segment's index along it


def find_crossings(network: Network, budget: Budget) -> dict[SegmentKey, list[Point]]:
    """Return the crossings on each segment of an aligned network."""
    keys: list[SegmentKey] = []
    spans: list[Span] = []
    for index, edge in enumerate(network.edges):
        path = network.path(edge)
        keys += [(index, step) for step in range(len(path) - 1)]
        spans += [(min(a, b), max(a, b)) for a, b in zip(path, path[1:])]
    boxes = [(*low, *high) for low, high in spans] + [(*node.point, *node.point) for node in network.nodes]
    node_points = {node.point for node in network.nodes}

    crossings: dict[SegmentKey, list[Point]] = defaultdict(list)
    # Segments come before nodes, so that track which overlaps is reported as that, not by the stations on it.
    for i, j in budget.watched(sorted(budget.watched(overlapping_boxes(boxes)), key=lambda pair: pair[::-1])):
        if j >= len(spans):
            node = network.nodes[j - len(spans)]
            if i >= len(spans):
                other = network.nodes[i - len(spans)]
                raise InputError(f"it is at the same place as {other.title}. {_ADVICE}", place=node.title)
            if node.point not in _terminals(network, keys[i]):
                raise _refusal(network, keys[i], f"it runs over {node.title}, which is not one of its ends")
            continue
        spot, far_end = common_span(spans[i], spans[j])
        other_track = "itself" if keys[i][0] == keys[j][0] else network.describe(network.edges[keys[j][0]])
        if spot != far_end:
            raise _refusal(network, keys[i], f"it overlaps {other_track}")
        if spot in node_points or keys[j] == (keys[i][0], keys[i][1] + 1):
            continue
        if spot in spans[i] or spot in spans[j]:
            raise _refusal(network, keys[i], f"it touches {other_track} at a bend")
        crossings[keys[i]].append(spot)
        crossings[keys[j]].append(spot)
    return crossings


def _terminals(network: Network, key: SegmentKey) -> list[Point]:
    """Return those ends of a segment that are also ends of its edge."""
    edge = network.edges[key[0]]
    ends = (edge.source, key[1] == 0), (edge.target, key[1] == len(edge.via))
    return [network.node[node].point for node, is_terminal in ends if is_terminal]


def _refusal(network: Network, key: SegmentKey, cause: str) -> InputError:
    return InputError(f"{cause}. {_ADVICE}", place=network.describe(network.edges[key[0]]))
