"""Moves plain stations along their track: off corners, and round them to where there is more room."""

from __future__ import annotations

from dataclasses import replace

from ...geometry import Point, bearing, between, turn
from ...model.network import Edge, Network
from .figure import Figure, heading_of
from .terms import Terms, shortest_hop

_WORTHWHILE = 1.12  # how much roomier the other side of a corner must stay
_WIDEST_ERROR = 80.0  # degrees by which a hop may then be off its bearing


class _Editor:
    """A network in which a plain station can be moved along its two edges."""

    def __init__(self, network: Network) -> None:
        self.network, self.edges = network, list(network.edges)
        self.at = {node.id: node.point for node in network.nodes}

    def is_plain(self, id: str) -> bool:
        node, edges = self.network.node[id], [self.edges[index] for index in self.network.incident[id]]
        if len(edges) != 2 or not node.station or node.pinned or any(edge.direction for edge in edges):
            return False
        return set(edges[0].lines) == set(edges[1].lines) and edges[0].source != edges[0].target

    def path_from(self, id: str, index: int) -> list[Point]:
        edge = self.edges[index]
        return [self.at[edge.source], *edge.via, self.at[edge.target]][:: 1 if edge.source == id else -1]

    def move(self, id: str, onto: int, passed: int, share: float) -> None:
        """Move a station along an edge, past so many of its points, and this far along the next segment."""
        other = next(index for index in self.network.incident[id] if index != onto)
        ahead, behind = self.path_from(id, onto), self.path_from(id, other)
        self.at[id] = between(ahead[passed], ahead[passed + 1], share)
        self._set_via(id, onto, ahead[passed + 1 : -1])
        self._set_via(id, other, [ahead[passed], *behind[1:-1]])

    def _set_via(self, id: str, index: int, via: list[Point]) -> None:
        edge = self.edges[index]
        self.edges[index] = replace(edge, via=tuple(via[:: 1 if edge.source == id else -1]))

    def result(self) -> Network:
        nodes = tuple(node.moved_to(self.at[node.id]) for node in self.network.nodes)
        return replace(self.network, nodes=nodes, edges=tuple(self.edges))


def _heading(path: list[Point]) -> int:
    return heading_of(complex(*path[1]) - complex(*path[0]))


def off_corners(network: Network, terms: Terms) -> Network:
    """Move each plain station that is on a corner a little way along the side on which it suits its bearings."""
    editor = _Editor(network)
    for node in network.nodes:
        if editor.is_plain(node.id):
            edges = network.incident[node.id]
            paths = [editor.path_from(node.id, index) for index in edges]
            if (_heading(paths[0]) - _heading(paths[1])) % 8 != 4:
                # The hop that is left behind turns towards the side that is taken.
                errors = [
                    _error(terms, network.edges[edges[1 - side]], node.id, bearing(paths[side][1], paths[1 - side][-1]))
                    for side in (0, 1)
                ]
                editor.move(node.id, edges[errors[1] < errors[0]], 0, 0.013)
    return editor.result()


def _error(terms: Terms, edge: Edge, start: str, angle: float) -> float:
    """Return by how much a bearing from one end of an edge misses the true one."""
    end = edge.target if edge.source == start else edge.source
    if start not in terms.geography or end not in terms.geography:
        return 0.0
    way = terms.geography[end] - terms.geography[start]
    return abs(turn(bearing((0.0, 0.0), (way.real, way.imag)), angle))


def respread(figure: Figure, network: Network, terms: Terms, needs: list[float], fixed: set[int]) -> Network:
    """Move a station round each corner that has crowded track on one side and spare track on the other.

    `needs` has the length of horizontal track that each node's name takes.
    """
    editor, nodes = _Editor(network), figure.network.nodes
    ends: dict[int, list[int]] = {}
    loads, lengths = [], []
    for number, stretch in enumerate(figure.stretches):
        stations = [point for point in stretch.points[1:-1] if point < len(nodes)]
        level = stretch.heading % 4 == 0
        loads.append(1.2 + sum(needs[p] if level else shortest_hop(stretch.heading) for p in stations))
        lengths.append(abs(figure.points[stretch.points[-1]] - figure.points[stretch.points[0]]))
        for end in (stretch.points[0], stretch.points[-1]):
            ends.setdefault(end, []).append(number)
    busy: set[int] = set()
    for corner, pair in ends.items():
        for full, spare in (
            (pair, pair[::-1]) if corner >= len(nodes) and corner not in fixed and len(pair) == 2 else ()
        ):
            stretch = figure.stretches[full]
            way = 1 if stretch.points[0] == corner else -1
            point, index = stretch.points[::way][1], stretch.edges[::way][0]
            if (
                len(stretch.points) < 3
                or point >= len(nodes)
                or not editor.is_plain(id := nodes[point].id)
                or not busy.isdisjoint(network.incident[id])
            ):
                continue
            heading = figure.stretches[spare].heading
            need = needs[point] if heading % 4 == 0 else shortest_hop(heading)
            if lengths[spare] / (loads[spare] + need) < _WORTHWHILE * lengths[full] / loads[full]:
                continue
            other = next(edge for edge in network.incident[id] if edge != index)
            ahead, behind = editor.path_from(id, index), editor.path_from(id, other)
            if len(ahead) < 3 or abs(complex(*ahead[1]) - figure.points[corner]) > 1e-6:
                continue  # it is on a tail that has just been turned
            place = between(ahead[1], ahead[2], 0.487)
            errors = (
                _error(terms, network.edges[e], id, bearing(place, path[-1]))
                for e, path in ((index, ahead), (other, behind))
            )
            if max(errors) < _WIDEST_ERROR:
                editor.move(id, index, 1, 0.487)
                busy.update(network.incident[id])
                loads[spare] += need
    return editor.result()
