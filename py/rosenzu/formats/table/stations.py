"""The stations that the rows of tables name."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from dataclasses import replace

from ...geometry.averages import median
from ...model.network import Node
from ..builder import Builder
from ..details import codes_in, detailed, icons_in
from ..identity.names import name_key, service_remarks, station_key, without_remark, words_of
from ..identity.stations import Calls, Stations, Stop
from ..io.cells import split_list
from ..io.file import blaming
from ..io.reading import Reading
from ..io.record import Record, shown
from ..native import read_node_extras
from ..places import ground_plane, station_reach
from .lines import LineBook
from .rows import Row

Run = tuple[str, list[Row]]  # a line, and some of its stops

_DETAILS = ("code", "zone", "icons", "step_free", "onward", "changes")
_GRID_REACH = 0.25  # of a typical hop


def is_stop(row: Row) -> bool:
    return "station" in row.cells or "node_id" in row.cells


class StationBook:
    def __init__(self, builder: Builder, geographic: bool, reading: Reading) -> None:
        self.builder = builder
        self.unplaced: list[str] = []
        self._geographic = geographic
        self._reading = reading
        self._of_row: dict[tuple[str, str, int], str] = {}
        self._by_id: dict[str, str] = {}
        self._by_name: dict[str, dict[str, None]] = {}
        self._details: list[tuple[str, Row]] = []
        self._merged: dict[str, None] = {}
        self._changes: dict[tuple[str, str], list[Row]] = defaultdict(list)  # by a row's line and the one it names
        self._use_ids = True
        self._unknown_icons: dict[str, None] = {}

    def add(self, runs: list[Run], *, in_order: bool) -> None:
        """Make stations of the rows that have a position, and of all those in a list of stations."""
        stops = [(line, [row for row in rows if is_stop(row) or not in_order]) for line, rows in runs]
        self._read_remarks(stops)
        rows = list({row.key: row for _, run in stops for row in run}.values())
        names: dict[str, set[str]] = defaultdict(set)
        for row in filter(lambda row: "id" in row.cells and "station" in row.cells, rows):
            names[row.cells["id"]].add(station_key(row.cells["station"]))
        self._use_ids = all(len(found) == 1 for found in names.values())
        if not self._use_ids:
            self._reading.note("Ignored the id column, in which different stations share an id.")
        placed = [row for row in rows if row.point]
        stations = self._identify(placed, stops, in_order)
        groups = stations.groups()
        for index, row in enumerate(placed):
            group = groups[stations.of(index)]
            id = self._by_id.get(self._given_id(row) or "") or self._of_row.get(placed[group[0]].key)
            self._register(row, id or self._create(row, stations.name(group, index) if len(group) > 1 else None))
        for a, b in stations.walks():
            self.builder.walk(self._of_row[placed[a].key], self._of_row[placed[b].key])
        for row in () if in_order else rows:
            self.at(row)

    def _read_remarks(self, runs: list[Run]) -> None:
        """Take "[change for Blue]" off the names. Two lines that say so of each other meet there."""
        lines = {line: set(words_of(line)) - {"line", "metro"} for line, _ in runs if not self._reading.exact}
        trimmed = []
        for line, row in ((line, row) for line, rows in runs for row in rows if lines and "station" in row.cells):
            name, remarks = service_remarks(row.cells["station"])
            if remarks:
                trimmed.append(row.cells["station"])
                row.cells["station"] = name
                row.cells.setdefault("complex", f"change at {station_key(name)}")
                for other in (other for other, words in lines.items() if words and words <= set(words_of(remarks))):
                    self._changes[line, other].append(row)
        self._reading.note_each("Took remarks about changes and termini off the names", trimmed)

    def _identify(self, placed: list[Row], runs: list[Run], in_order: bool) -> Stations:
        positions = [row.point for row in placed if row.point]
        points = list(map(ground_plane(positions), positions)) if self._geographic else positions
        index = {row.key: number for number, row in enumerate(placed)}
        calls = [Calls(line, [index[row.key] for row in rows if row.point]) for line, rows in runs if in_order]
        hop = median(
            filter(None, (math.dist(points[a], points[b]) for c in calls for a, b in zip(c.stops, c.stops[1:])))
        )
        reach = station_reach(hop) if self._geographic else _GRID_REACH * hop

        def name(row: Row) -> str:
            """A list of stations keeps its ids apart, unless it has a row for each line."""
            per_line = not row.cells.keys().isdisjoint(("line", "line_id", "complex"))
            exact = "node_id" in row.cells or (not in_order and not per_line and self._given_id(row))
            return "" if exact else row.cells.get("station", "")

        stops = [
            Stop(f"\0{self._given_id(row)}", name(row), position, complex=row.cells.get("complex", ""))
            for row, position in zip(placed, positions)
        ]
        stations = Stations(stops, points, calls)
        stations.merge_spellings(reach)
        stations.join_complexes()
        if self._geographic and not self._reading.exact and any(stop.name for stop in stops):
            # A table that gives most interchanges one name on all their lines means what it says with the others.
            plain = len(stops) - len(stations.groups())
            remarked = len(stations.groups()) - len({station_key(stop.name) or stop.id for stop in stops})
            stations.merge_namesakes(reach, heeding_remarks=plain > remarked)
            stations.merge_on_one_spot(whatever_their_names=False)
        return stations

    def _given_id(self, row: Row) -> str | None:
        return row.cells.get("node_id") or (row.cells.get("id") if self._use_ids else None)

    def _create(self, row: Row, shared_name: str | None = None) -> str:
        id = self._given_id(row)
        name = row.cells.get("station", "" if "node_id" in row.cells else id or "")
        name = shared_name if shared_name and station_key(shared_name) else name
        if not (id or name):
            raise row.error("the station has neither a name nor an id")
        record = Record(row.cells, row.place)
        with blaming(row.file):
            x, y = row.point or (0.0, 0.0)
            node = Node(id or name, x, y, name, not record.flag("junction"), **read_node_extras(record))
        id = self.builder.add_node(node)
        self.unplaced += [id] * (row.point is None)
        return id

    def _register(self, row: Row, id: str) -> str:
        node, own_id, name = self.builder.nodes[id], self._given_id(row), row.cells.get("station")
        self._of_row[row.key] = id
        for known in (node.name, name or node.name):
            self._by_name.setdefault(name_key(known), {})[id] = None
        if own_id:
            self._by_id[own_id] = id
        if row.point not in (None, node.point) or name not in (None, node.name, id) or own_id not in (None, id):
            self._merged[node.title] = None
        if "second_name" in row.cells and not node.second_name:
            self.builder.nodes[id] = replace(node, second_name=row.cells["second_name"])
        if not row.cells.keys().isdisjoint(_DETAILS):
            self.builder.nodes[id] = self._detailed(self.builder.nodes[id], row)
        if "skipped_by" in row.cells or "walk_to" in row.cells:
            self._details.append((id, row))
        return id

    def _detailed(self, node: Node, row: Row) -> Node:
        cells = row.cells
        if "node_id" in cells:  # as the writer has them: each code after its line
            items = split_list(cells.get("code", ""))
            codes = list(zip(items[::2], items[1::2]))
        else:
            codes = [("", code) for code in codes_in(cells.get("code", "")) or split_list(cells.get("code", ""))]
        self._unknown_icons |= {word: None for word in split_list(cells.get("icons", "")) if not icons_in(word)}
        node = detailed(
            node, codes, cells.get("zone", ""), icons_in(cells.get("icons", ""), cells.get("step_free", ""))
        )
        changes = node.changes or tuple(split_list(cells.get("changes", "")))
        return replace(node, onward=node.onward or cells.get("onward", ""), changes=changes)

    def at(self, row: Row) -> str:
        """Return a row's station. One without a position refers to a station given elsewhere, or else is a new one."""
        if id := self._of_row.get(row.key) or self._by_id.get(self._given_id(row) or ""):
            return id
        name = row.cells.get("station", "")
        if "node_id" not in row.cells:
            remark = set(words_of(name.removeprefix(without_remark(name))))
            if remark and any(remark <= {"line", *words_of(line.name)} for line in self.builder.lines.values()):
                name = row.cells["station"] = without_remark(name)  # "Central (Red Line)"
            twins = (self._by_id.get(other) for other in split_list(row.cells.get("same_as", "")))
            id = next(filter(None, twins), None) if "same_as" in row.cells or not name else self.look_up(name, row)
        return self._register(row, id or self._create(row))

    def end_of(self, connection: Row, field: str, *, create: bool) -> str | None:
        if field not in connection.cells:
            return None
        name = connection.cells[field]
        row = Row(connection.file, f"{connection.place}, {field}", {"station": name}, None, connection.serial)
        return self.look_up(name, connection) or (self.at(row) if create else None)

    def look_up(self, reference: str, row: Row) -> str | None:
        if reference in self._by_id:
            return self._by_id[reference]
        found = list(self._by_name.get(name_key(reference), ()))
        if len(found) > 1 and "distance" not in row.cells:
            raise row.error(f"{len(found)} stations are called {shown(reference)}. Give a position or an id here")
        return found[0] if found else None

    def finish(self, lines: LineBook) -> None:
        nodes, dangling = self.builder.nodes, []
        for id, row in self._details:
            passing = map(lines.resolve, split_list(row.cells.get("skipped_by", "")))
            nodes[id] = replace(nodes[id], skipped_by=tuple(dict.fromkeys((*nodes[id].skipped_by, *passing))))
            for name in split_list(row.cells.get("walk_to", "")):
                self.builder.walk(id, (other := self.look_up(name, row)) or id)
                dangling += [f"{name} ({row.place})"] * (other is None)
        self._reading.note_each("Skipped walks to stations that are not listed", dangling)
        self._reading.note_each("Left out icons that Rosenzu does not have", self._unknown_icons)
        for (line, other_line), rows in self._changes.items():
            here, there = (
                {self.at(row) for row in found} for found in (rows, self._changes.get((other_line, line), ()))
            )
            if len(here - there) == len(there - here) == 1:
                self.builder.walk(*(here - there), *(there - here))
        self._reading.note_each("Merged stops of one name at nearly the same place", self._merged)
        given = set(self._by_id.values())
        names = Counter(node.name for node in nodes.values() if node.id not in given)
        self._reading.note_each("Kept distant stations of one name apart", (name for name, n in names.items() if n > 1))
