"""The stop table: consecutive rows of one line and branch are consecutive stops."""

from __future__ import annotations

from collections import Counter
from itertools import groupby
from typing import Any, NamedTuple

from ...geometry import Point
from .. import native
from ..columns.headers import MAP_COLUMNS
from ..details import style_of
from ..io.cells import parse_number
from ..io.file import blaming
from ..io.reading import Reading
from ..io.record import Record, parse_json, shown
from .lines import LineBook
from .ordering import Ordering, Runs
from .rows import Row, Table
from .stations import StationBook, is_stop


class _Service(NamedTuple):
    lines: tuple[str, ...]  # none for track that no line uses
    branch: tuple[str, str]


def add_stops(tables: list[Table], stations: StationBook, lines: LineBook, reading: Reading) -> None:
    runs = [run for table in tables for run in _runs(table, lines, reading)]
    stations.add([("".join(service.lines), rows) for service, rows in runs], in_order=True)
    runs_of = Counter(service.lines for service, _ in runs)
    for service, rows in runs:
        last, last_status = None, ""
        via: list[Point] = []
        for row in rows:
            if is_stop(row):
                id = stations.at(row)
                if last is not None:
                    with blaming(row.file):
                        record = Record(row.cells, row.place)
                        direction, one_way = record.choice("track_direction", native.DIRECTIONS), _one_way(record)
                    stations.builder.link(last, id, service.lines, via, direction)
                    # Track is planned if either of its stations is.
                    statuses = (row.cells.get("track_style", ""), row.cells.get("status", ""), last_status)
                    if style := next(filter(None, map(style_of, statuses)), None):
                        stations.builder.restyle(last, id, service.lines, via, style)
                    if one_way:
                        start, end = (last, id)[::one_way]
                        stations.builder.link(start, end, service.lines, via[::one_way], one_way=True)
                last, last_status, via = id, row.cells.get("status", ""), []
            elif last is None:
                raise row.error("a row without a station is a bend, and a line cannot start with one. Name the station")
            elif row.point:
                via.append(row.point)
        if len(rows) == 1 and service.lines and not reading.exact and runs_of[service.lines] == 1:
            reading.warn(
                f"{rows[0].file}, {rows[0].place}: the line {service.lines[0]!r} has only this stop. "
                "Its name is probably mistyped: correct it, or add its other stops."
            )
        if via:
            raise rows[-1].error("a row without a station is a bend, and a line cannot end with one. Name the station")


def _one_way(record: Record) -> int:
    """Return 1 if the track into this row runs only that way, -1 if only the other, and otherwise 0."""
    return -1 if record.text("one_way", "").lower() in ("-1", "backward") else int(record.flag("one_way"))


def _runs(table: Table, lines: LineBook, reading: Reading) -> list[tuple[_Service, list[Row]]]:
    """Group the rows into runs of consecutive stops."""
    listed: list[tuple[_Service, Row]] = []
    service = None if table.columns.keys() & {"line", "line_id"} else _Service(lines.unnamed(), ("", ""))
    listing = False
    for row in table.rows:
        if "station" not in table.columns and "id" in row.cells:
            row.cells["station"] = row.cells["id"]
        named = lines.named_in(row, id_is_name="line" not in table.columns)
        branch = (row.cells.get("branch", ""), row.cells.get("way", "") + lines.variant_in(row))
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
            listing |= len(service.lines) > 1
            listed += [(_Service((id,), service.branch), row) for id in service.lines] or [(service, row)]
    if "sequence" in table.columns:
        by_service: dict[_Service, list[Row]] = {}
        for service, row in listed:
            by_service.setdefault(service, []).append(row)
        return [(service, run) for service, rows in by_service.items() for run in _in_sequence(rows)]
    pieces: dict[object, Runs] = {}
    for service, group in groupby(listed, key=lambda entry: entry[0]):
        pieces.setdefault(service, []).append([row for _, row in group])
    ordering, runs = Ordering(table, pieces, reading), []
    for service in dict.fromkeys(service for service, _ in listed):
        own = [sum(pieces[service], [])] if listing else pieces[service]
        runs += [
            (service, run)
            for run in (ordering.runs(service.lines[0], own, unordered=listing) if service.lines else own)
        ]
    ordering.report()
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
    """Return the title, credit, look, water and notes that the tables give."""
    found: dict[str, Any] = {}
    for table in tables:
        for column in table.columns.keys() & MAP_COLUMNS:
            for row in table.rows:
                if column == "map_look" and column in row.cells:
                    found["look"] = native.read_look(Record(parse_json(row.cells[column]), row.place))
                elif column in ("map_water", "map_notes") and column in row.cells:
                    key = column.removeprefix("map_")
                    found[key] = native.read_settings(Record({key: parse_json(row.cells[column])}, row.place))[key]
                elif column in row.cells:
                    found[column.removeprefix("map_")] = row.cells[column]
    return found
