"""Decides which rows of tables are the same station."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable
from dataclasses import replace

from ...geometry import Point
from ...model.network import Node
from ..builder import Builder
from ..io.file import blaming
from ..io.reading import Reading
from ..io.record import Record, shown
from ..native import read_node_extras
from ..places import ground_plane, group_nearby, median, name_key, station_reach
from .cells import split_list
from .lines import LineBook
from .sheet import Row

_GRID_REACH = 0.25  # of a typical hop


def is_stop(row: Row) -> bool:
    return "station" in row.cells or "node_id" in row.cells


class StationBook:
    def __init__(self, builder: Builder, geographic: bool, reading: Reading) -> None:
        self.builder = builder
        self._geographic = geographic
        self._reading = reading
        self._of_row: dict[tuple[str, str], str] = {}
        self._by_id: dict[str, str] = {}
        self._by_name: dict[str, dict[str, None]] = {}
        self._details: list[tuple[str, Row]] = []
        self._merged: dict[str, None] = {}

    def add(self, runs: list[list[Row]], *, in_order: bool) -> None:
        """Make stations of the rows. Stops in order merge by name and nearness; a list of stations keeps its ids."""
        placed = [(row, row.point) for run in runs for row in run if row.point and (is_stop(row) or not in_order)]
        plane = ground_plane([point for _, point in placed]) if self._geographic else lambda point: point
        stops = [[plane(row.point) for row in run if row.point and is_stop(row)] for run in runs if in_order]
        hop = median(filter(None, (math.dist(a, b) for points in stops for a, b in zip(points, points[1:]))))
        names: dict[str, set[str]] = {}
        for row, _ in placed:
            names.setdefault(row.cells.get("id", ""), set()).add(name_key(row.cells.get("station", "")))
        use_ids = all(len(found) == 1 for id, found in names.items() if id)
        if not use_ids:
            self._reading.note("Ignored the id column, in which different stations share an id.")

        def given_id(row: Row) -> str | None:
            return row.cells.get("node_id") or (row.cells.get("id") if use_ids else None)

        def key(row: Row) -> Hashable:
            exact = "node_id" in row.cells or (not in_order and given_id(row))
            return (given_id(row),) if exact else name_key(row.cells.get("station", ""))

        reach = station_reach(hop) if self._geographic else _GRID_REACH * hop
        groups = group_nearby(((key(row), plane(point)) for row, point in placed), reach)
        for (row, point), first in zip(placed, groups):
            own_id, leader = given_id(row), placed[first][0]
            id = self._by_id.get(own_id or "") or self._of_row.get((leader.file, leader.place))
            self._register(row, point, id or self._create(row, point, own_id), own_id)

    def _create(self, row: Row, point: Point, id: str | None) -> str:
        name = row.cells.get("station", "" if "node_id" in row.cells else id or "")
        if not (id or name):
            raise row.error("the station has neither a name nor an id")
        record = Record(row.cells, row.place)
        with blaming(row.file):
            node = Node(id or name, *point, name, not record.flag("junction"), **read_node_extras(record))
        return self.builder.add_node(node)

    def _register(self, row: Row, point: Point, id: str, own_id: str | None) -> None:
        node = self.builder.nodes[id]
        self._of_row[row.file, row.place] = id
        self._by_name.setdefault(name_key(node.name), {})[id] = None
        if own_id:
            self._by_id[own_id] = id
        if point != node.point or row.cells.get("station", node.name) != node.name or own_id not in (None, id):
            self._merged[node.title] = None
        if "second_name" in row.cells and not node.second_name:
            self.builder.nodes[id] = replace(node, second_name=row.cells["second_name"])
        if "skipped_by" in row.cells or "walk_to" in row.cells:
            self._details.append((id, row))

    def at(self, row: Row) -> str:
        """Return the station of a row in a list of stops. A row without a position refers to one given elsewhere."""
        if id := self._of_row.get((row.file, row.place)):
            return id
        ids = [field for field in ("node_id", "id") if row.cells.get(field) in self._by_id]
        return self.find(row, ids[0] if ids else "station" if "station" in row.cells else "node_id")

    def find(self, row: Row, field: str) -> str:
        if field not in row.cells:
            raise row.error(f"the {field} cell is empty")
        return self._look_up(row.cells[field], row)

    def _look_up(self, reference: str, row: Row) -> str:
        if reference in self._by_id:
            return self._by_id[reference]
        found = list(self._by_name.get(name_key(reference), ()))
        if not found:
            raise row.error(f"no row gives a position for the station {shown(reference)}")
        if len(found) > 1:
            raise row.error(f"{len(found)} stations are called {shown(reference)}. Give a position or an id here")
        return found[0]

    def finish(self, lines: LineBook) -> None:
        nodes = self.builder.nodes
        for id, row in self._details:
            passing = map(lines.resolve, split_list(row.cells.get("skipped_by", "")))
            nodes[id] = replace(nodes[id], skipped_by=tuple(dict.fromkeys((*nodes[id].skipped_by, *passing))))
            for other in split_list(row.cells.get("walk_to", "")):
                self.builder.walk(id, self._look_up(other, row))
        self._reading.note_each("Merged stops of one name at nearly the same place", self._merged)
        given = set(self._by_id.values())
        names = Counter(node.name for node in nodes.values() if node.id not in given)
        self._reading.note_each("Kept distant stations of one name apart", (name for name, n in names.items() if n > 1))
