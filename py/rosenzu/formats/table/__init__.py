"""Tables: stops in order, or stations and their connections, with an optional table of lines."""

from __future__ import annotations

from collections.abc import Callable

from ...errors import InputError
from ...geometry import bounds
from ...model.network import Network
from ..builder import Builder
from ..io.file import blaming
from ..io.reading import Reading, listing
from ..places import looks_like_degrees
from .lines import LineBook
from .sheet import NEEDS, Sheet, Table, read_table
from .stations import StationBook
from .stops import add_stops, map_settings


def read_sheets(sheets: list[Sheet], reading: Reading) -> Network:
    tables = []
    for sheet in sheets:
        with blaming(sheet.name):
            tables.append(read_table(sheet, reading))

    def take(test: Callable[[Table], bool]) -> list[Table]:
        taken = list(filter(test, tables))
        tables[:] = [table for table in tables if not test(table)]
        return taken

    axes = _common_axes(tables)
    connections = take(lambda table: {"from", "to"} <= table.columns.keys() and not _lists_stations(table))
    line_lists = take(_lists_lines)
    orders = take(lambda table: not table.axes and _has_order(table) and _names_stations(table))
    stop_lists = take(lambda table: _lists_stations(table) and _has_order(table) and not connections and not orders)
    station_lists = take(_lists_stations)
    if not (stop_lists or (station_lists and (connections or orders))):
        raise _explain(connections, orders + line_lists + tables, station_lists)
    reading.note_each("Skipped tables that hold neither stations, lines nor connections", (t.name for t in tables))

    builder = Builder()
    lines = LineBook(builder, line_lists, reading)
    stations = StationBook(builder, "lat" in axes, reading)
    stations.add([[row for row in table.rows if row.point] for table in station_lists], in_order=False)
    add_stops(stop_lists + orders, stations, lines, reading)
    for row in (row for table in connections for row in table.rows):
        ends = [stations.find(row, field) for field in ("from", "to")]
        builder.link(ends[0], ends[1], lines.on_connection(row))
    if not builder.nodes and not any("node_id" in table.columns for table in stop_lists):
        raise InputError("the table has a header but no stations")
    stations.finish(lines)
    lines.finish()
    network = builder.build("wgs84" if "lat" in axes else "grid", **map_settings(stop_lists))
    _note_doubts(network, axes, reading)
    return network


def _names_stations(table: Table) -> bool:
    return not table.columns.keys().isdisjoint(("station", "id", "node_id"))


def _lists_stations(table: Table) -> bool:
    return bool(table.axes) and _names_stations(table)


def _has_order(table: Table) -> bool:
    return not table.columns.keys().isdisjoint(("line", "line_id", "sequence"))


def _lists_lines(table: Table) -> bool:
    """Tell "line, name, colour" from stops in order: no line comes twice."""
    key = next((field for field in ("line_id", "line", "id", "station") if field in table.columns), None)
    if table.axes or key is None or "sequence" in table.columns:
        return False
    keys = {row.cells.get(key) for row in table.rows}
    return len(keys) == len(table.rows) and None not in keys


def _common_axes(tables: list[Table]) -> tuple[str, ...]:
    found = {table.axes: table.name for table in tables if table.axes}
    if len(found) > 1:
        kinds = listing(f"{name} has {' and '.join(axes)}" for axes, name in found.items())
        raise InputError(f"the tables give positions in different ways ({kinds}). Use the same columns in all")
    return next(iter(found), ())


def _explain(connections: list[Table], others: list[Table], station_lists: list[Table]) -> InputError:
    if station_lists:
        cause = (
            "these are stations, but nothing says how they are joined. Add a line column and list each line's stops "
            "in order, or open this together with a table of connections (from, to, line) or a file of tracks"
        )
        return InputError(cause, file=station_lists[0].name)
    if connections:
        cause = (
            "these are connections without positions. Open this together with a table of stations (id, name, lat, lon)"
        )
        return InputError(cause, file=connections[0].name)
    table = others[0]
    halves = {"lat": "lon", "lon": "lat", "x": "y", "y": "x"}
    missing = next((f"{other} column" for axis, other in halves.items() if axis in table.columns), "position column")
    cause = f"the table has no {'station column' if table.axes else missing}"
    return InputError(f"{cause} (recognised: {listing(table.columns.values(), 8)}). {NEEDS}", file=table.name)


def _note_doubts(network: Network, axes: tuple[str, ...], reading: Reading) -> None:
    box = bounds(node.point for node in network.nodes)
    if "x" in axes and looks_like_degrees(box):
        reading.note("x and y look like longitude and latitude, but y points down. If they are, call them lon and lat.")
    elif "x" in axes and box[1] > 100_000:
        reading.note("x and y look like projected coordinates, but y points down. If they are, flip it (--flip-y).")
