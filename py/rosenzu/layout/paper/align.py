"""Before stage 1: makes a map with rounded coordinates exactly orthogonal, and refuses one that is not."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace

from ...errors import InputError, WishError
from ...geometry import Point
from ...geometry.tolerances import TOUCH
from ...model.groups import Groups
from ...model.hops import typical_hop
from ...model.network import Edge, Network
from .axes import X, Y, corners

# A segment is on its axis when it strays by 1°, or by up to 5° and little of a typical edge, as whole pixels do.
SLOPE, PIXEL_SLOPE, PIXEL_SHARE = math.tan(math.radians(1)), math.tan(math.radians(5)), 0.03
Path = list[Point]


def align(network: Network) -> Network:
    """Return the network in the plane, every segment exactly on an axis and every `via` point a real bend."""
    plane = network.projected()
    typical = typical_hop(plane)
    paths = [_without_stutter(plane.path(edge), TOUCH * typical) for edge in plane.edges]
    level: tuple[Groups[Point], Groups[Point]] = Groups(), Groups()  # points that share x, and that share y
    shortest = typical
    for edge, path in zip(plane.edges, paths):
        for start, end in zip(path, path[1:]):
            level[1 - _axis(network, edge, start, end, typical)].unite(start, end)
            shortest = min(shortest, math.dist(start, end))

    points = [*(node.point for node in plane.nodes), *(point for path in paths for point in path[1:-1])]
    tolerance = min(TOUCH * typical, shortest / 10)
    xs, ys = (_snapped(points, axis, level[axis], tolerance) for axis in (X, Y))
    edges = []
    for edge, path in zip(plane.edges, paths):
        snapped = [(xs[point], ys[point]) for point in path]
        _check_directions(network, edge, path, snapped)
        edges.append(replace(edge, via=corners(snapped)))
    nodes = tuple(replace(node, x=xs[node.point], y=ys[node.point]) for node in plane.nodes)
    return replace(plane, nodes=nodes, edges=tuple(edges))


def _without_stutter(path: Path, tolerance: float) -> Path:
    """Drop bends that only repeat the point before them or the end."""
    kept = path[:1]
    for point in path[1:-1]:
        if math.dist(point, kept[-1]) > tolerance:
            kept.append(point)
    while len(kept) > 1 and math.dist(kept[-1], path[-1]) <= tolerance:
        kept.pop()
    return [*kept, path[-1]]


def _axis(network: Network, edge: Edge, start: Point, end: Point, typical: float) -> int:
    """Return the axis that a segment of the edge runs along."""
    dx, dy = abs(end[X] - start[X]), abs(end[Y] - start[Y])
    along, across = max(dx, dy), min(dx, dy)
    if not along:
        raise InputError("it has no length: both ends are at the same place", place=network.describe(edge))
    if across > max(SLOPE * along, min(PIXEL_SLOPE * along, PIXEL_SHARE * typical)):
        where = f" from ({start[X]:g}, {start[Y]:g}) to ({end[X]:g}, {end[Y]:g})" if network.space == "grid" else ""
        raise InputError(
            f"the segment{where} is diagonal, {math.degrees(math.atan2(across, along)):.0f}° off its nearest axis. "
            "The paper's method takes only horizontal and vertical track; use the best method, or draw",
            place=network.describe(edge),
        )
    return X if dx > dy else Y


def _snapped(points: Path, axis: int, level: Groups[Point], tolerance: float) -> dict[Point, float]:
    """Give each group of points its median coordinate, and groups that all but agree the same one."""
    members: dict[Point, Path] = defaultdict(list)
    for point in points:
        members[level.find(point)].append(point)
    medians = [(sorted(point[axis] for point in group)[len(group) // 2], group) for group in members.values()]
    snapped: dict[Point, float] = {}
    value = -math.inf
    for median, group in sorted(medians):
        if median - value > tolerance:
            value = median
        snapped |= dict.fromkeys(group, value)
    return snapped


def _check_directions(network: Network, edge: Edge, path: Path, snapped: Path) -> None:
    for a, b, new_a, new_b in zip(path, path[1:], snapped, snapped[1:]):
        axis = X if abs(b[X] - a[X]) > abs(b[Y] - a[Y]) else Y
        if new_a == new_b or (new_a[axis] < new_b[axis]) != (a[axis] < b[axis]):
            raise InputError(
                "a segment is too short to keep its direction once the slightly diagonal track next to it is made "
                "straight; correct that track, or use the best method",
                place=network.describe(edge),
            )
    drawn = None if corners(snapped) else "horizontal" if snapped[0][Y] == snapped[-1][Y] else "vertical"
    if edge.direction not in (None, drawn):
        raise WishError(
            f"it is forced to be {edge.direction}, and the paper's method never turns track; use the best method",
            place=network.describe(edge),
        )
