"""What can be wrong with a drawn map: track that overlaps, crosses or leaves the style's angles.

Shares no search with the layouts, so it can check them. Networks here are in the plane.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ..geometry import Point, bearing, crossing, distance_to_segment, nearby_segments
from ..geometry.tolerances import ANGLE_TOLERANCE, TOUCH
from ..model.chains import Step
from ..model.hops import EdgePaths, EdgeSegment, typical_hop
from ..model.network import Edge, Network, Style

FAULTS = ("overlaps", "off_angle", "lost_stations", "lost_hops", "new_crossings")


Orders = dict[str, list[Step]]


class Topology(NamedTuple):
    """What every layout keeps: the order of the tracks round each node, and no more crossings than these."""

    crossings: int
    orders: Orders


class Contacts(NamedTuple):
    crossings: int
    overlaps: int


def count_off_angle(tracks: EdgePaths, style: Style) -> int:
    step = 90 if style == "orthogonal" else 45
    return sum(abs(math.remainder(bearing(start, end), step)) > ANGLE_TOLERANCE for start, end, _ in tracks.segments)


def count_contacts(tracks: EdgePaths, tolerance: float) -> Contacts:
    """Count the places where track crosses, and the pairs of edges that overlap. Nearer than `tolerance` is touching.

    An edge overlaps another when it runs along it or ends on it, and itself when it has no length.
    """
    network, segments = tracks.network, tracks.segments
    crossings: set[Hashable] = set()
    overlaps = {(index, index) for index, path in enumerate(tracks.paths) if len(path) < 2}
    for i, j in nearby_segments([segment[:2] for segment in segments], tolerance):
        one, other = segments[i], segments[j]
        edges = one.edge, other.edge
        touching = _ends_touching(one, other, tolerance) + _ends_touching(other, one, tolerance)
        if not touching:
            if crossing(one.start, one.end, other.start, other.end):
                crossings.add((i, j))
            continue
        spot = touching[0]
        if any(math.dist(spot, point) > 4 * tolerance for point in touching):
            overlaps.add(edges)
        elif one.edge != other.edge:
            ends, other_ends = (_end_distances(network, network.edges[index], spot) for index in edges)
            if any(ends[node] < 4 * tolerance for node in ends.keys() & other_ends.keys()):
                continue
            if min(*ends.values(), *other_ends.values()) < tolerance:
                overlaps.add(edges)
            else:  # a bend lies on the other track; up to four pairs of segments report this one spot
                crossings.add((edges, *(round(value / tolerance / 8) for value in spot)))
    return Contacts(len(crossings) + _count_crossing_junctions(network), len(overlaps))


def _ends_touching(segment: EdgeSegment, other: EdgeSegment, tolerance: float) -> list[Point]:
    return [end for end in segment[:2] if distance_to_segment(end, other.start, other.end) < tolerance]


def _end_distances(network: Network, edge: Edge, point: Point) -> dict[str, float]:
    return {node: math.dist(network.node[node].point, point) for node in (edge.source, edge.target)}


def _count_crossing_junctions(network: Network) -> int:
    """Count junctions where two sets of lines only pass each other, which is how some programs store a crossing."""
    count = 0
    for node, indices in network.incident.items():
        if len(indices) == 4 and not network.node[node].station:
            line_sets = [frozenset(network.edges[index].lines) for index in indices]
            uses = Counter(line for lines in line_sets for line in lines)
            count += len(set(line_sets)) == 2 and set(uses.values()) == {2}
    return count


def track_orders(ends: Sequence[tuple[str, str]], paths: Sequence[Sequence[Point]]) -> Orders:
    """Return the clockwise order of the edges at each node with more than two, given their nodes and points."""
    leaving: dict[str, list[tuple[float, int, bool]]] = defaultdict(list)
    for number, ((source, target), path) in enumerate(zip(ends, paths)):
        if len(path) > 1:
            leaving[source].append((bearing(path[0], path[1]), number, True))
            leaving[target].append((bearing(path[-1], path[-2]), number, False))
    orders = {node: [arm[1:] for arm in sorted(arms)] for node, arms in leaving.items() if len(arms) > 2}
    return {node: order[(first := order.index(min(order))) :] + order[:first] for node, order in orders.items()}


def topology_of(network: Network) -> Topology:
    tracks = EdgePaths(network)
    contacts = count_contacts(tracks, TOUCH * typical_hop(network))
    return Topology(contacts.crossings - _count_crossing_junctions(network), _orders_of(tracks))


def _orders_of(tracks: EdgePaths) -> Orders:
    return track_orders([(edge.source, edge.target) for edge in tracks.network.edges], tracks.paths)


def find_fault(network: Network, style: Style, topology: Topology | None = None) -> str | None:
    """Say why a map with hops of about 1 is not valid or does not keep the topology, or else return None."""
    tracks = EdgePaths(network)
    if count := count_off_angle(tracks, style):
        return f"{count} of its segments are not {style}"
    contacts = count_contacts(tracks, TOUCH)
    if contacts.overlaps:
        return f"{contacts.overlaps} pairs of its tracks overlap"
    if topology:
        if (new := contacts.crossings - _count_crossing_junctions(network) - topology.crossings) > 0:
            return f"its tracks cross {new} times more than they should"
        for node, order in _orders_of(tracks).items():
            if order != topology.orders.get(node):
                return f"the tracks leave {network.node[node].title} in another order"
    return None
