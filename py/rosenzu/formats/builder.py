"""Collects a network piece by piece."""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from typing import Any

from .. import limits
from ..geometry import Point
from ..model.natural_order import natural_key
from ..model.network import Direction, Edge, Line, LineStyle, Network, Node, Space, Transfer
from .io.reading import Reading


def unused_id(wanted: str, taken: Container[str], tried: dict[str, int]) -> str:
    """Return the id, numbered as "Park (2)" if it is taken. `tried` remembers the numbers that were handed out."""
    id = wanted
    while id in taken:
        tried[wanted] = tried.get(wanted, 1) + 1
        id = f"{wanted} ({tried[wanted]})"
    return id


class Builder:
    def __init__(self) -> None:
        self.lines: dict[str, Line] = {}
        self.nodes: dict[str, Node] = {}
        self.edges: dict[tuple[str, str, tuple[Point, ...]], Edge] = {}
        self.transfers: dict[frozenset[str], Transfer] = {}
        self._node_numbers: dict[str, int] = {}
        self._stations = 0

    def add_node(self, node: Node) -> str:
        """Add the node, under a numbered id if its own is taken, and return the id."""
        self._stations += node.station
        limits.check_count(self._stations, limits.MAX_STATIONS, "stations")
        id = unused_id(node.id, self.nodes, self._node_numbers)
        self.nodes[id] = node if id == node.id else replace(node, id=id)
        return id

    def add_line(self, line: Line) -> str:
        """Add the line, under a numbered id if its own is taken, and return the id."""
        limits.check_count(len(self.lines) + 1, limits.MAX_LINES, "lines")
        id = unused_id(line.id, self.lines, {})
        self.lines[id] = replace(line, id=id)
        return id

    def link(
        self,
        source: str,
        target: str,
        lines: Sequence[str],
        via: Iterable[Point] = (),
        direction: Direction | None = None,
        *,
        one_way: bool = False,
    ) -> None:
        """Run the lines from one node to another, on the same edge as earlier ones that take the same way."""
        bends = tuple(via)
        if source == target and not bends:
            return
        key = (target, source, bends[::-1])
        if key not in self.edges:
            key = (source, target, bends)
        old = self.edges.get(key) or Edge(source, target, (), bends)
        together = tuple(dict.fromkeys((*old.lines, *lines)))
        self.edges[key] = edge = replace(old, lines=together, direction=old.direction or direction)
        if one_way:
            field = "forward_only" if (source, bends) == (edge.source, edge.via) else "backward_only"
            changes: dict[str, Any] = {field: tuple(dict.fromkeys((*getattr(edge, field), *lines)))}
            self.edges[key] = replace(edge, **changes)

    def restyle(self, source: str, target: str, lines: Sequence[str], via: Sequence[Point], style: LineStyle) -> None:
        """Draw these lines otherwise on an edge that has been linked."""
        for key in {(source, target, tuple(via)), (target, source, tuple(via)[::-1])} & self.edges.keys():
            styles = dict(self.edges[key].styles) | dict.fromkeys(lines, style)
            self.edges[key] = replace(self.edges[key], styles=tuple(styles.items()))

    def restyle_whole_lines(self) -> None:
        """Give a line the style that all its edges have."""
        styles: dict[str, set[LineStyle | None]] = {}
        for edge in self.edges.values():
            for line in edge.lines:
                styles.setdefault(line, set()).add(dict(edge.styles).get(line))
        whole = {line: style for line, [style, *others] in styles.items() if style and not others}
        for key, edge in self.edges.items() if whole else ():
            self.edges[key] = replace(edge, styles=tuple(pair for pair in edge.styles if pair[0] not in whole))
        self.lines |= {line: replace(self.lines[line], style=style) for line, style in whole.items()}

    def walk(self, source: str, target: str) -> None:
        if source != target:
            self.transfers.setdefault(frozenset((source, target)), Transfer(source, target))

    def drop_unused_lines(self, reading: Reading) -> None:
        used = {line for edge in self.edges.values() for line in edge.lines}
        unused = [line.name or line.id for line in self.lines.values() if line.id not in used]
        reading.note_each("Left out lines that join no two stations", unused)
        self.lines = {id: line for id, line in self.lines.items() if id in used}

    def sort_lines(self) -> None:
        """Order the lines by name, 2 before 10, where the source's order means nothing."""

        self.lines = {
            line.id: line for line in sorted(self.lines.values(), key=lambda line: natural_key(line.name.casefold()))
        }

    def final_id(self, id: str) -> str:
        """Where "Park (2)" was needed, "Park" becomes "Park (1)": no id is another's name."""
        return f"{id} (1)" if id in self._node_numbers and f"{id} (1)" not in self.nodes else id

    def build(self, space: Space, **settings: Any) -> Network:
        ids = {id: self.final_id(id) for id in self.nodes}
        nodes, edges, transfers = tuple(self.nodes.values()), tuple(self.edges.values()), tuple(self.transfers.values())
        if self._node_numbers:
            nodes = tuple(replace(node, id=ids[node.id]) for node in nodes)
            edges = tuple(replace(edge, source=ids[edge.source], target=ids[edge.target]) for edge in edges)
            transfers = tuple(Transfer(ids[walk.source], ids[walk.target]) for walk in transfers)
        return Network(space, tuple(self.lines.values()), nodes, edges, transfers, **settings)
