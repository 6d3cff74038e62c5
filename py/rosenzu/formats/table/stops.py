"""The stop table: consecutive rows of one line and branch are consecutive stops."""

from __future__ import annotations

from collections import Counter
from itertools import groupby
from typing import Any, NamedTuple

from ...geometry import Point
from .. import native
from ..io.file import blaming
from ..io.reading import Reading
from ..io.record import Record, parse_json, shown
from .cells import parse_number
from .columns import MAP_COLUMNS
from .lines import LineBook
from .sheet import Row, Table
from .stations import StationBook, is_stop


class _Service(NamedTuple):
    lines: tuple[str, ...]  # one line, or none
    branch: tuple[str, str]


def add_stops(tables: list[Table], stations: StationBook, lines: LineBook, reading: Reading) -> None:
    runs = [run for table in tables for run in _runs(table, lines, reading)]
    stations.add([rows for _, rows in runs], in_order=True)
    for service, rows in runs:
        last = None
        via: list[Point] = []
        for row in rows:
            if is_stop(row):
                id = stations.at(row)
                if last is not None:
                    with blaming(row.file):
                        direction = Record(row.cells, row.place).choice("track_direction", native.DIRECTIONS)
                    stations.builder.link(last, id, service.lines, via, direction)
                last, via = id, []
            elif last is None:
                raise row.error("a row without a station is a bend, and a line cannot start with one. Name the station")
            elif row.point:
                via.append(row.point)
        if via:
            raise rows[-1].error("a row without a station is a bend, and a line cannot end with one. Name the station")


def _runs(table: Table, lines: LineBook, reading: Reading) -> list[tuple[_Service, list[Row]]]:
    """Group the rows into runs of consecutive stops."""
    listed: list[tuple[_Service, Row]] = []
    service = None if table.columns.keys() & {"line", "line_id"} else _Service(lines.unnamed(), ("", ""))
    for row in table.rows:
        if "station" not in table.columns and "id" in row.cells:
            row.cells["station"] = row.cells["id"]
        named = lines.named_in(row, id_is_name="line" not in table.columns)
        branch = (row.cells.get("branch", ""), row.cells.get("way", ""))
        if named is not None:
            service = _Service(named, branch)
        elif service is None:
            raise row.error("the line is missing. Name it on the first of its rows at least")
        elif any(branch):
            service = _Service(service.lines, branch)
        for id in service.lines:
            with blaming(row.file):
                lines.describe(id, row)
        if is_stop(row) or row.point:
            listed.append((service, row))
    if "sequence" in table.columns:
        by_service: dict[_Service, list[Row]] = {}
        for service, row in listed:
            by_service.setdefault(service, []).append(row)
        return [(service, run) for service, rows in by_service.items() for run in _in_sequence(rows)]
    runs = [(service, [row for _, row in group]) for service, group in groupby(listed, key=lambda entry: entry[0])]
    reading.note_each(
        "Did not join up lines whose rows are scattered. If they are one run, sort them or add a sequence column",
        (service.lines[0] for service, n in Counter(service for service, _ in runs).items() if n > 1 and service.lines),
    )
    return runs


def _in_sequence(rows: list[Row]) -> list[list[Row]]:
    """Sort one line's rows by number. Numbers that start again from the top begin another run."""
    numbered: list[tuple[float, Row]] = []
    if not any("sequence" in row.cells for row in rows):
        return [rows]
    for row in rows:
        cell = row.cells.get("sequence", "")
        try:
            bend = not cell and not is_stop(row) and bool(numbered)
            numbered.append((numbered[-1][0] if bend else parse_number(cell.replace(",", ".")), row))
        except ValueError as error:
            raise row.error(f"the sequence number {shown(cell)} {error}") from None
    stops = [(number, row) for number, row in numbered if "sequence" in row.cells]
    if len(dict(stops)) == len(stops):
        return [[row for _, row in sorted(numbered, key=lambda entry: entry[0])]]
    runs: list[list[Row]] = [[numbered[0][1]]]
    for (before, earlier), (number, row) in zip(numbered, numbered[1:]):
        if number < before and len(runs[-1]) > 1 and row is not rows[-1]:
            runs.append([])
        elif number <= before and "sequence" in row.cells and row.cells != earlier.cells:
            raise row.error("sequence numbers repeat on this line. Tell its branches apart with a branch column")
        runs[-1].append(row)
    return runs


def map_settings(tables: list[Table]) -> dict[str, Any]:
    """Return the title, credit and look that the tables give."""
    found: dict[str, Any] = {}
    for table in tables:
        for column in table.columns.keys() & MAP_COLUMNS:
            for row in table.rows:
                if column == "map_look" and column in row.cells:
                    found["look"] = native.read_look(Record(parse_json(row.cells[column]), row.place))
                elif column in row.cells:
                    found[column.removeprefix("map_")] = row.cells[column]
    return found
