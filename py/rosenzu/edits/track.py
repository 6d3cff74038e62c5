"""Finds, cuts and joins track. Nothing here moves anything."""

from __future__ import annotations

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

from ..geometry import Point, between, path_length, side, without_repeats
from ..model.network import Edge, Network


def far_end(edge: Edge, node: str) -> str:
    return edge.target if edge.source == node else edge.source


def leaving(edge: Edge, node: str) -> Edge:
    """Return the edge with `node` as its source."""
    return edge if edge.source == node else edge.reversed()


def lines_at(network: Network, node: str) -> list[str]:
    return list(dict.fromkeys(line for index in network.incident[node] for line in network.edges[index].lines))


def find_route(network: Network, start: str, goal: str, *, line: str | None = None, nonstop: bool = False) -> list[int]:
    """Return the edges of the shortest way, or none. It keeps to `line`; with `nonstop` it passes only junctions."""
    queue: list[tuple[float, str, list[int]]] = [(0.0, start, [])]
    reached = set()
    while queue:
        distance, node, route = heapq.heappop(queue)
        if node == goal:
            return route
        if node in reached or (nonstop and route and network.node[node].station):
            continue
        reached.add(node)
        for index in network.incident[node]:
            edge = network.edges[index]
            if line is None or line in edge.lines:
                heapq.heappush(
                    queue, (distance + path_length(network.path(edge)), far_end(edge, node), [*route, index])
                )
    return []


def cut_in_half(network: Network, edge: Edge, node: str) -> tuple[Point, Edge, Edge]:
    """Return the middle of an edge, and its two halves, which meet at a new node there."""
    path = network.path(edge)
    remaining, step = path_length(path) / 2, 0
    while step < len(path) - 2 and remaining > math.dist(path[step], path[step + 1]):
        remaining -= math.dist(path[step], path[step + 1])
        step += 1
    middle = between(path[step], path[step + 1], remaining / (math.dist(path[step], path[step + 1]) or 1))
    first = replace(edge, target=node, via=_bends([*path[: step + 1], middle]))
    return middle, first, replace(edge, source=node, via=_bends([middle, *path[step + 1 :]]))


def tidied(network: Network, junctions: Iterable[str]) -> Network:
    """Clear up round junctions that have lost track or a station, and drop the lines that this leaves without track.

    A line that ends at a junction is cut back to its last station. A junction where no line parts is dissolved.
    """
    edges = dict(enumerate(network.edges))
    incident = {node: set(indices) for node, indices in network.incident.items()}
    dissolved, waiting = set(), list(junctions)

    def remove(index: int) -> None:
        edge = edges.pop(index)
        for end in (edge.source, edge.target):
            incident[end].discard(index)
            waiting.append(end)

    while waiting:
        node = network.node[waiting.pop()]
        if node.station or node.id in dissolved:
            continue
        uses = Counter(line for index in incident[node.id] for line in edges[index].lines)
        through: dict[frozenset[str], list[int]] = defaultdict(list)
        for index in sorted(incident[node.id]):
            edge = edges[index]
            going_on = tuple(line for line in edge.lines if uses[line] > 1)
            if not going_on or edge.source == edge.target:
                remove(index)
                continue
            if going_on != edge.lines:
                edges[index] = replace(edge, lines=going_on)
                waiting.append(far_end(edge, node.id))
            through[frozenset(going_on)].append(index)
        if max(uses.values(), default=0) <= 2 and all(len(indices) == 2 for indices in through.values()):
            dissolved.add(node.id)
            for first, second in through.values():
                joined = edges[first] = _joined(network, edges[first], edges[second], node.id)
                remove(second)
                incident[joined.target].add(first)
                if joined.source == joined.target:  # all that is left of a ring, and it leads nowhere
                    remove(first)

    emptied = {line for edge in network.edges for line in edge.lines}
    emptied -= {line for edge in edges.values() for line in edge.lines}
    nodes = tuple(node for node in network.nodes if node.id not in dissolved)
    return without_lines(replace(network, nodes=nodes, edges=tuple(edges.values())), emptied)


def without_lines(network: Network, ids: set[str]) -> Network:
    """Forget lines that no edge carries."""
    nodes = tuple(
        replace(
            node,
            skipped_by=tuple(line for line in node.skipped_by if line not in ids),
            codes=tuple(code for code in node.codes if code[0] not in ids),
            changes=tuple(line for line in node.changes if line not in ids),
        )
        for node in network.nodes
    )
    return replace(network, nodes=nodes, lines=tuple(line for line in network.lines if line.id not in ids))


def _joined(network: Network, one: Edge, other: Edge, node: str) -> Edge:
    arriving, onward = leaving(one, far_end(one, node)), leaving(other, node)
    via = _bends([*network.path(arriving), *network.path(onward)])
    direction = one.direction if one.direction == other.direction and not via else None
    return replace(arriving, target=onward.target, via=via, direction=direction)


def _bends(path: list[Point]) -> tuple[Point, ...]:
    points = without_repeats(path, 1e-9 * path_length(path))
    triples = zip(points, points[1:], points[2:])
    return tuple(b for a, b, c in triples if abs(side(a, b, c)) > 1e-6 * math.dist(a, b) * math.dist(b, c))
