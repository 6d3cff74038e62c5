"""Tables: stops in order, or stations and their connections, with an optional table of lines."""

from __future__ import annotations

from collections.abc import Callable

from ...errors import InputError, LimitError
from ...geometry import bounds
from ...model.network import Network
from ..builder import Builder
from ..details import style_of
from ..io.file import blaming
from ..io.reading import Reading, listing
from ..review.positions import with_positions
from .lines import LineBook
from .neighbours import add_neighbours, identify_neighbours
from .rows import NEEDS, Table, ends_of, read_table
from .sheet import Sheet, find_header
from .stations import StationBook
from .stops import add_stops, map_settings

_HALVES = {"lat": "lon", "lon": "lat", "x": "y", "y": "x"}


def read_sheets(sheets: list[Sheet], reading: Reading) -> Network:
    tables = _read_tables(sheets, reading)
    reading.exact = any("node_id" in table.columns for table in tables)

    def take(test: Callable[[Table], bool]) -> list[Table]:
        taken = list(filter(test, tables))
        tables[:] = [table for table in tables if not test(table)]
        return taken

    adjacent = take(lambda table: "neighbours" in table.columns)
    connections = take(lambda table: {"from", "to"} <= table.columns.keys() and not _places_stations(table))
    ends = {row.cells.get(end) for table in connections for row in table.rows for end in ("from", "to")}
    station_lists = take(lambda table: _is_referred_to(table, ends)) + list(filter(None, map(ends_of, connections)))
    line_lists = take(_lists_lines) if len(tables) > 1 or connections or adjacent else []
    orders = take(lambda table: not table.axes and _has_order(table) and _names_stations(table))
    stop_lists = take(lambda table: _places_stations(table) and _has_order(table) and not connections and not orders)
    station_lists += take(_places_stations) + adjacent
    if not (stop_lists or orders or connections or adjacent):
        raise _explain(line_lists + tables, station_lists)
    reading.note_each("Skipped tables that hold neither stations, lines nor connections", (t.name for t in tables))

    axes, builder = _common_axes(stop_lists + station_lists), Builder()
    lines = LineBook(builder, line_lists, stop_lists + orders + connections, reading)
    stations = StationBook(builder, "lat" in axes, reading)
    for table in adjacent:
        identify_neighbours(table, lines)
    stations.add([("", table.rows) for table in station_lists], in_order=False)
    add_stops(stop_lists + orders, stations, lines, reading)
    _add_connections(connections, stations, lines, reading)
    for table in adjacent:
        add_neighbours(table, stations, lines, reading)
    if not builder.nodes and not reading.exact:
        raise InputError("the table has a header but no stations")
    stations.finish(lines)
    lines.finish()
    network = builder.build("wgs84" if "lat" in axes else "grid", **map_settings(stop_lists))
    if "x" in axes and not reading.exact and bounds(node.point for node in network.nodes)[1] > 100_000:
        reading.warn("x and y look like projected coordinates, but y points down. If they are, flip it (--flip-y).")
    return with_positions(network, list(map(builder.final_id, stations.unplaced)), reading)


def _read_tables(sheets: list[Sheet], reading: Reading) -> list[Table]:
    """Among several sheets, one with no known header that cannot be read is skipped."""
    tables = []
    for sheet in sheets:
        try:
            with blaming(sheet.name):
                tables.append(table := read_table(sheet, reading))
                half = next((_HALVES[axis] for axis in _HALVES if axis in table.columns), None)
                if half and not table.axes and _names_stations(table):
                    raise _lacking(table, f"{half} column")
        except InputError as error:
            if (
                isinstance(error, LimitError)
                or find_header(sheet) is not None
                or not any(find_header(s) is not None for s in sheets)
            ):
                raise
            reading.note(f"Skipped a table: {error}.")
    return tables


def _add_connections(tables: list[Table], stations: StationBook, lines: LineBook, reading: Reading) -> None:
    """Beside stops in order, connections that name no line are walks."""
    listed, dangling, rows = bool(stations.builder.nodes), [], [row for table in tables for row in table.rows]
    are_walks = bool(stations.builder.edges) and not any(table.columns.keys() & {"line", "line_id"} for table in tables)
    for row in rows:
        start, end = (stations.end_of(row, field, create=not listed) for field in ("from", "to"))
        if start and end and are_walks:
            stations.builder.walk(start, end)
        elif start and end:
            stations.builder.link(start, end, own := lines.on_connection(row))
            if style := style_of(row.cells.get("status", "")):
                stations.builder.restyle(start, end, own, (), style)
        else:
            dangling.append((row, row.cells.get("to" if start else "from", "")))
    if dangling and len(dangling) > len(rows) / 2:
        row, name = dangling[0]
        raise row.error(f"the station {name!r} is not in the table of stations, nor are those of most connections")
    skipped = (f"{name or 'an empty cell'} ({row.place})" for row, name in dangling)
    reading.note_each("Skipped connections to stations that are not listed", skipped)


def _names_stations(table: Table) -> bool:
    return not table.columns.keys().isdisjoint(("station", "id", "node_id"))


def _places_stations(table: Table) -> bool:
    return bool(table.axes) and _names_stations(table)


def _has_order(table: Table) -> bool:
    """A lone column of stations is one line."""
    alone = table.columns.keys() == {"station"} and table.columns["station"].lower() != "name" and not table.is_guessed
    return alone or not table.columns.keys().isdisjoint(("line", "line_id", "sequence", "distance"))


def _is_referred_to(table: Table, ends: set[str | None]) -> bool:
    """Tell the list of the stations that connections join."""
    keys = {row.cells.get(field) for row in table.rows for field in ("id", "station")} - {None}
    may_list_lines = not table.axes and ("color" in table.columns or "id" not in table.columns)
    return len(keys & ends) > len(ends) / 2 and not may_list_lines


def _lists_lines(table: Table) -> bool:
    """Tell "line, name, colour" from stops in order: no line comes twice."""
    key = next((field for field in ("line_id", "line", "id", "station") if field in table.columns), None)
    if _places_stations(table) or key is None or "sequence" in table.columns:
        return False
    keys = {row.cells.get(key) for row in table.rows}
    return len(keys) == len(table.rows) and None not in keys


def _common_axes(tables: list[Table]) -> tuple[str, ...]:
    found = {table.axes: table.name for table in tables if table.axes}
    if len(found) > 1:
        kinds = listing(f"{name} has {' and '.join(axes)}" for axes, name in found.items())
        raise InputError(f"the tables give positions in different ways ({kinds}). Use the same columns in all")
    return next(iter(found), ())


def _explain(others: list[Table], station_lists: list[Table]) -> InputError:
    if station_lists:
        cause = (
            "these are stations, but nothing says how they are joined. Add a line column or name it with --column "
            "line=NAME, or open this together with a table of connections (from, to, line) or a file of tracks"
        )
        return InputError(cause, file=station_lists[0].name)
    return _lacking(others[0], "line column" if _names_stations(others[0]) else "station column")


def _lacking(table: Table, missing: str) -> InputError:
    recognised = listing(table.columns.values(), 8) or "none"
    return InputError(f"the table has no {missing} (recognised: {recognised}). {NEEDS}", file=table.name)
