"""A table in which each station lists its neighbours."""

from __future__ import annotations

import re

from ..columns.values import neighbours_in
from ..identity.names import station_key
from ..io.cells import join_list
from ..io.reading import Reading
from .lines import LineBook
from .rows import Row, Table
from .stations import StationBook

_CODE = re.compile(r"([A-Za-z]{1,3})[- ]?\d+")  # the letters of "M16" name its line


def _keys(table: Table) -> dict[str, Row]:
    return {row.cells[field]: row for field in ("station", "id") for row in table.rows if field in row.cells}


def identify_neighbours(table: Table, lines: LineBook) -> None:
    """Give each row its line. A row is the same station as a neighbour of its own name, and as no other namesake."""
    keys = _keys(table)
    for row in table.rows:
        if code := _CODE.fullmatch(row.cells.get("id", "")):
            row.cells.setdefault("line", code[1])
        lines.on_connection(row)
        name = station_key(row.cells.get("station", ""))
        twins = [key for key in neighbours_in(row.cells.get("neighbours", ""), keys) if key in keys]
        twins = [key for key in twins if name and station_key(keys[key].cells.get("station", "")) == name]
        if "id" in row.cells:
            row.cells["same_as"] = join_list(twins)


def add_neighbours(table: Table, stations: StationBook, lines: LineBook, reading: Reading) -> None:
    """Two neighbours are joined by the lines that both are on, or else by a walk."""
    keys = _keys(table)
    dangling = []
    for row in table.rows:
        here, own = stations.at(row), lines.on_connection(row)
        for name in neighbours_in(row.cells.get("neighbours", ""), keys):
            if not (there := stations.look_up(name, row)):
                dangling.append(f"{name} ({row.place})")
            elif shared := [line for line in own if name in keys and line in lines.on_connection(keys[name])]:
                stations.builder.link(here, there, shared)
            else:
                stations.builder.walk(here, there)
    reading.note_each("Skipped connections to stations that are not listed", dangling)
