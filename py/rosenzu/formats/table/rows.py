"""A sheet's rows by field, each with its position."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from ...errors import InputError
from ...geometry import Point, bounds
from ..columns.choice import choose_columns, columns_of
from ..columns.headers import END_AXES, find_columns, header_key, refuse_twins
from ..io.cells import decimal_mark, numbers_in, parse_degrees, parse_number
from ..io.reading import Reading
from ..io.record import shown
from ..places import check_position, looks_like_degrees
from .sheet import Sheet, find_header

_TOTALS = ("total", "totals", "sum", "合計", "計")
_AXES = (("lon", "lat"), ("x", "y"), ("easting", "northing"))
NEEDS = (
    "A stop table needs a header row with the columns line and station, and if you have them lat, lon or x, y. "
    "To say which column is which, give --column FIELD=NAME"
)


class Row(NamedTuple):
    file: str
    place: str
    cells: dict[str, str]  # by field; empty cells are left out
    point: Point | None
    serial: int = 0  # tells apart the stops that are typed on one row

    @property
    def key(self) -> tuple[str, str, int]:
        return self.file, self.place, self.serial

    def error(self, cause: str) -> InputError:
        return InputError(cause, place=self.place, file=self.file)


class Table(NamedTuple):
    name: str
    columns: dict[str, str]  # the header of each field that it has
    axes: tuple[str, str] | None
    rows: list[Row]
    is_guessed: bool = False  # no header names a field


def read_table(sheet: Sheet, reading: Reading) -> Table:
    start = find_header(sheet)
    if start is None:
        sheet, start = _with_header(sheet)
    header_number, headers = sheet.rows[start]
    body, asides = _body(sheet, start)
    columns = choose_columns(sheet.name, headers, [cells for _, cells in body], reading)
    refuse_twins(headers, columns, [cells for _, cells in body], f"row {header_number}")
    reading.note_each("Skipped rows that hold a title or a remark", (f"row {number}" for number in asides))
    records = [{field: cells[i] for field, i in columns.items() if i < len(cells) and cells[i]} for _, cells in body]
    axes = next((pair for pair in _AXES if all(axis in columns for axis in pair)), None)
    if not axes and "position" in columns:
        axes = _AXES[0]
        _split_positions(records, headers[columns["position"]], reading)
    guessed = not (find_columns(headers) or reading.columns)
    table = Table(sheet.name, {field: headers[index] for field, index in columns.items()}, axes, [], guessed)
    mark = decimal_mark(record.get(axis, "") for record in records for axis in axes or ()) or sheet.decimal_mark
    for serial, ((number, _), record) in enumerate(zip(body, records)):
        place = f"row {number}"
        table.rows.append(Row(sheet.name, place, record, _position(record, table, mark, place), serial))
    if (
        axes == ("x", "y")
        and "node_id" not in columns
        and looks_like_degrees(bounds(r.point for r in table.rows if r.point))
    ):
        reading.note("Took x and y for longitude and latitude, which they look like.")
        return table._replace(axes=_AXES[0])
    return table


def ends_of(connections: Table) -> Table | None:
    """Return the stations of a table of connections that gives the positions of their ends."""
    if not connections.columns.keys() >= set(END_AXES):
        return None
    stations = Table(connections.name, {"station": "", "lon": "lon", "lat": "lat"}, _AXES[0], [])
    for row in connections.rows:
        for end in ("from", "to"):
            fields = {"station": end, "lon": f"{end}_lon", "lat": f"{end}_lat"}
            cells = {field: row.cells[own] for field, own in fields.items() if own in row.cells}
            stations.rows.append(
                Row(row.file, f"{row.place}, {end}", cells, _position(cells, stations, ".", row.place))
            )
    return stations


def _with_header(sheet: Sheet) -> tuple[Sheet, int]:
    """Find a header of unknown words by how it differs from the rows below. Without one, number the columns."""
    width = Counter(len(cells) for _, cells in sheet.rows).most_common(1)[0][0] if sheet.rows else 0
    start = next((index for index, (_, cells) in enumerate(sheet.rows) if len(cells) >= width), 0)
    first, *others = [cells for _, cells in sheet.rows[start:]] or [[]]
    columns = columns_of(first, others)
    above_numbers = [not columns_of([""], [[c.header]])[0].numbers for c in columns if c.numbers and c.header]
    recurs = any(column.header in other.distinct for column in columns for other in columns)
    if find_columns(first) or (all(above_numbers) if above_numbers else not recurs and len(first) > 1):
        return sheet, start
    numbers = [str(number + 1) for number in range(len(first))]
    return sheet._replace(rows=[*sheet.rows[:start], (0, numbers), *sheet.rows[start:]]), start


def _split_positions(records: list[dict[str, str]], header: str, reading: Reading) -> None:
    """Part cells that hold both degrees. Well-known text and GeoJSON put longitude first, and most people latitude."""
    pairs = [numbers_in(record.get("position", ""))[:2] for record in records]
    beyond = [any(len(pair) == 2 and abs(pair[side]) > 75 for pair in pairs) for side in (0, 1)]
    key, is_text = header_key(header), any(record.get("position", "")[:1].isalpha() for record in records)
    longitude_first = beyond[0] or (not beyond[1] and (is_text or key.startswith(("lon", "lng", "geom"))))
    if not (any(beyond) or longitude_first or key.startswith("lat")):
        reading.warn(f"Took {header} to give the latitude first. If the map is mirrored, rename the column lonlat.")
    for record, pair in zip(records, pairs):
        record.update(zip(("lon", "lat") if longitude_first else ("lat", "lon"), map(str, pair)))


def _body(sheet: Sheet, start: int) -> tuple[list[tuple[int, list[str]]], list[int]]:
    """Return the rows of data, and the numbers of the rows that are titles, comments or footers."""
    headers, rows = sheet.rows[start][1], sheet.rows[start + 1 :]
    asides = [number for number, cells in sheet.rows[:start] if not cells[0].lower().startswith("sep=")]
    filled = [sum(map(bool, cells)) for _, cells in rows]
    station = find_columns(headers).get("station", 0)
    end = len(rows)
    labels = Counter(cells[0] for _, cells in rows)
    # A last row with nothing but a station is a stop, such as the one that closes a ring.
    while end and not any(rows[end - 1][1][station : station + 1]):
        label = rows[end - 1][1][0]
        if filled[end - 1] > 1 and not (label.lower().rstrip(":") in _TOTALS and labels[label] == 1):
            break
        end -= 1
    body = []
    for index, (number, cells) in enumerate(rows):
        if index >= end or (filled[index] == 1 and cells[0].startswith(("#", "//"))):
            asides.append(number)
        elif any(cells[len(headers) :]):
            cause = f"the row has {len(cells)} cells and the header {len(headers)}"
            advice = "Put quotation marks round a name or a number that contains the separator"
            raise InputError(f"{cause}. {advice}", place=f"row {number}")
        elif cells != headers:  # tables pasted one after another repeat it
            body.append((number, cells))
    return body, asides


def _position(record: dict[str, str], table: Table, mark: str | None, place: str) -> Point | None:
    if table.axes is None or not any(axis in record for axis in table.axes):
        return None
    numbers = []
    for axis in table.axes:
        cell = record.get(axis, "")
        try:
            numbers.append(parse_degrees(cell) if "lat" in table.axes else parse_number(cell, mark))
        except ValueError as error:
            cause = f"{shown(cell)} {error}" if cell else "the cell is empty"
            raise InputError(cause, place=f"{place}, column {table.columns.get(axis, axis)}") from None
    x, y = numbers
    if "lat" in table.axes:
        check_position(x, y, place)
        if x == y == 0:  # how databases say that they do not know
            return None
    return (x, 0.0 - y) if "northing" in table.axes else (x, y)
