"""Stage 1: drops the stations inside straight runs, and puts dummy vertices on bends and crossings.

The dummy on a crossing keeps it in the result. A station where a line ends stays, because that line's length depends on
it. Junctions are treated as stations.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...geometry import Point
from ...model.network import Edge, Network, Node
from ..budget import Budget
from .axes import DOWN, RIGHT, Heading, X, Y, heading, opposite
from .crossings import find_crossings

# No two vertices share a place in the input, so that place names a vertex, and comparing names looks up their order.
Vertex = Point
Positions = Mapping[Vertex, Point]


@dataclass(frozen=True, slots=True, eq=False)
class AxisSegment:
    """Straight track from one vertex to the next, running right or down."""

    low: Vertex
    high: Vertex
    thinned: tuple[Point, ...]
    lines: tuple[str, ...]

    @property
    def axis(self) -> int:
        return X if self.low[Y] == self.high[Y] else Y

    def other_end(self, vertex: Vertex) -> Vertex:
        return self.high if vertex == self.low else self.low


@dataclass(frozen=True)
class Skeleton:
    """The thinned map."""

    network: Network
    segments: list[AxisSegment]
    ports: dict[Vertex, dict[Heading, AxisSegment]]  # every vertex, with the segment that leaves it in each direction
    real: dict[Vertex, Node]
    dummies: dict[Vertex, Edge]  # with an edge that each lies on

    def describe(self, vertex: Vertex) -> str:
        """Name a vertex for people."""
        if vertex in self.real:
            return self.real[vertex].title
        edge = self.dummies[vertex]
        if vertex not in edge.via:
            return f"a crossing on {self.network.describe(edge)}"
        bend = "the bend" if len(edge.via) == 1 else f"bend {edge.via.index(vertex) + 1}"
        return f"{bend} on {self.network.describe(edge)}"

    def drawn_at(self, positions: Positions) -> Network:
        """Return the skeleton as a network whose junctions are the dummies."""
        prefix = "dummy "
        while any(node.id.startswith(prefix) for node in self.network.nodes):
            prefix = f"_{prefix}"
        nodes = {
            vertex: replace(self.real.get(vertex) or Node(f"{prefix}{number}", 0, 0, station=False), x=x, y=y)
            for number, vertex in enumerate(self.ports)
            for x, y in [positions[vertex]]
        }
        edges = tuple(Edge(nodes[s.low].id, nodes[s.high].id, s.lines) for s in self.segments)
        return replace(self.network, nodes=tuple(nodes.values()), edges=edges, transfers=())


def thin(network: Network, budget: Budget | None = None) -> Skeleton:
    """Return the skeleton of an aligned network."""
    steps = _steps(network, budget or Budget())
    real = {node.point: node for node in network.nodes if not _lies_inside_run(node, steps[node.point])}
    dropped = {node.point for node in network.nodes} - real.keys()
    ports: dict[Vertex, dict[Heading, AxisSegment]] = {point: {} for point in sorted(steps) if point not in dropped}
    segments = []
    for low in ports:
        for way in (RIGHT, DOWN):
            if way in steps[low]:
                (high, edge), thinned = steps[low][way], []
                while high in dropped:
                    thinned.append(high)
                    high = steps[high][way][0]
                segments.append(AxisSegment(low, high, tuple(thinned), edge.lines))
                ports[low][way] = ports[high][opposite(way)] = segments[-1]
    dummies = {vertex: edge for vertex in ports if vertex not in real for _, edge in steps[vertex].values()}
    return Skeleton(network, segments, ports, real, dummies)


def _steps(network: Network, budget: Budget) -> dict[Point, dict[Heading, tuple[Point, Edge]]]:
    """For each node, bend and crossing, return the next one in each direction and the edge that leads there."""
    crossings = find_crossings(network, budget)
    steps: dict[Point, dict[Heading, tuple[Point, Edge]]] = defaultdict(dict)
    for index, edge in budget.watched(enumerate(network.edges), 16):
        path = network.path(edge)
        for step, ends in enumerate(zip(path, path[1:])):
            points = sorted([*ends, *crossings.get((index, step), ())])
            for a, b in zip(points, points[1:]):
                steps[a][heading(a, b)] = b, edge
                steps[b][heading(b, a)] = a, edge
    return steps


def _lies_inside_run(node: Node, steps: Mapping[Heading, tuple[Point, Edge]]) -> bool:
    """A station where a line ends stays, because the line's length depends on it."""
    if len(steps) != 2 or node.pinned:
        return False
    (way, (_, edge)), (other_way, (_, other_edge)) = steps.items()
    return way == opposite(other_way) and set(edge.lines) == set(other_edge.lines)
