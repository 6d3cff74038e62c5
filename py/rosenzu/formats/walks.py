"""Cuts a line's edges into walks from end to end, for formats that list a line stop by stop."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ..model.chains import Step
from ..model.network import Edge, Network


def edges_by_line(network: Network) -> dict[str | None, list[int]]:
    """Return each line's edges, and under None those that have no line."""
    found: dict[str | None, list[int]] = {line.id: [] for line in network.lines}
    for index, edge in enumerate(network.edges):
        for line in edge.lines or (None,):
            found.setdefault(line, []).append(index)
    return found


def walks(edges: tuple[Edge, ...], indices: Iterable[int]) -> Iterator[list[Step]]:
    """Yield walks that take each of the edges once, keeping to the edges' own order and direction where they can."""
    waiting: dict[str, list[int]] = {}
    for index in indices:
        for end in (edges[index].source, edges[index].target):
            waiting.setdefault(end, []).append(index)
    ends = [node for node, found in waiting.items() if len(found) % 2]
    ends.sort(key=lambda node: edges[waiting[node][0]].source != node)
    for start in ends + list(waiting):
        while waiting[start]:
            node, steps = start, []
            while waiting[node]:
                index = waiting[node].pop(0)
                forward = edges[index].source == node
                node = edges[index].target if forward else edges[index].source
                waiting[node].remove(index)
                steps.append((index, forward))
            yield steps
