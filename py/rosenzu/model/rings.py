"""The lines that run round in a circle."""

from __future__ import annotations

from collections import defaultdict

from ..geometry import side
from .chains import Step, chains
from .network import Network


def rings_of(network: Network) -> list[list[Step]]:
    """Return each circle that is all of a line but its tails, as its edges taken clockwise. For a plane network."""
    edges_of: dict[str, list[int]] = defaultdict(list)
    for index, edge in enumerate(network.edges):
        for line in edge.lines:
            edges_of[line].append(index)
    rings: dict[frozenset[int], list[Step]] = {}
    for indices in edges_of.values():
        ends = {index: (network.edges[index].source, network.edges[index].target) for index in indices}
        at = _without_tails(ends)
        if all(len(own) == 2 for own in at.values()):
            numbers = list(ends)
            for chain in chains(at, list(ends.values()), lambda *_: True):
                ring = [(numbers[number], forward) for number, forward in chain]
                if len(ring) > 2:
                    rings[frozenset(index for index, _ in ring)] = _clockwise(network, ring)
    return list(rings.values())


def _without_tails(ends: dict[int, tuple[str, str]]) -> dict[str, list[int]]:
    """Remove the edges that lead to a dead end. Return the edges that are left at each node."""
    at: dict[str, list[int]] = defaultdict(list)
    for index, pair in ends.items():
        for node in pair:
            at[node].append(index)
    leaves = [node for node, own in at.items() if len(own) == 1]
    for leaf in leaves:
        for index in at[leaf][:]:
            for node in ends.pop(index):
                at[node].remove(index)
                if len(at[node]) == 1:
                    leaves.append(node)
    return {node: own for node, own in at.items() if own}


def _clockwise(network: Network, ring: list[Step]) -> list[Step]:
    points = [point for index, forward in ring for point in network.path(network.edges[index])[:: 1 if forward else -1]]
    if sum(side(points[0], a, b) for a, b in zip(points, points[1:])) > 0:
        return ring
    return [(index, not forward) for index, forward in reversed(ring)]
