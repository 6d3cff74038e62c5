"""Splits text into cells, and finds the header and the rows among titles, notes and blanks."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from ... import limits
from ...errors import InputError
from ...geometry import Point
from ..io.reading import Reading, listing
from ..io.record import Record, shown
from ..places import check_position
from .cells import decimal_mark, parse_degrees, parse_number, unguard
from .columns import find_columns, refuse_twins

_SEPARATORS = (",", "\t", ";", "|", "，", " ")
_HEADER_WITHIN = 60  # rows that are not empty
_TOTALS = ("total", "totals", "sum", "合計", "計")
_FULL_HEADER = 4  # known columns; no title has so many
_AXES = (("lon", "lat"), ("x", "y"), ("easting", "northing"))
NEEDS = "A stop table needs a header row with the columns line, station, and lat, lon or x, y"


class Sheet(NamedTuple):
    name: str
    rows: list[tuple[int, list[str]]]  # those that are not empty, each with its number
    decimal_mark: str | None = None  # what the way it was saved suggests


class Row(NamedTuple):
    file: str
    place: str
    cells: dict[str, str]  # by field; empty cells are left out
    point: Point | None

    def error(self, cause: str) -> InputError:
        return InputError(cause, place=self.place, file=self.file)


class Table(NamedTuple):
    name: str
    columns: dict[str, str]  # the header of each field that it has
    axes: tuple[str, str] | None
    rows: list[Row]


def split_text(name: str, text: str) -> Sheet:
    """Split at whichever separator gives the best header."""
    limits.check_count(text.count("\n") or text.count("\r"), limits.MAX_POINTS, "rows")
    limits.check_count(sum(map(text.count, ",\t;|")), limits.MAX_VALUES, "cells")
    separator = _find_separator(text[:50_000])
    rows = list(_split(text, separator))
    widths = [len(cells) for _, cells in rows[-4:]]
    if len(widths) == 4 and widths[0] == widths[1] == widths[2] > widths[3] > 1 and not text.endswith(("\n", "\r")):
        raise InputError("the last row has too few cells: the file looks cut short", place=f"row {rows[-1][0]}")
    return Sheet(name, rows, "," if separator == ";" else None)


def _find_separator(head: str) -> str:
    best, found = 0, ","
    for separator in filter(head.__contains__, _SEPARATORS):
        with suppress(InputError):  # the wrong separator can leave a quote open
            for _, cells in islice(_split(head, separator), _HEADER_WITHIN):
                if (count := len(find_columns(cells))) > best:
                    best, found = count, separator
                if best >= _FULL_HEADER:
                    return found
    return found


def _split(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator == " ":  # columns lined up with spaces, or else single words
        limits.check_count(text.count(" "), limits.MAX_VALUES, "cells")
        text, separator = re.sub(" {2,}" if "  " in text.strip() else " ", "\t", text), "\t"
    ended, number = False, 0

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from io.StringIO(text, newline="")
        ended = True  # before the last row is out only if the reader is still looking for a closing quote

    try:
        for cells in csv.reader(lines(), delimiter=separator, skipinitialspace=True):
            if ended:
                raise csv.Error
            number += 1
            cells = list(map(unguard, cells))
            if any(cells) and not (separator == "|" and not "".join(cells).strip("-:")):
                yield number, cells
    except csv.Error:
        cause = "a quotation mark is never closed, or a cell is far too long"
        raise InputError(cause, place=f"row {number + 1}") from None


def sheet_of_objects(name: str, objects: list[dict[str, Any]]) -> Sheet:
    """Treat a JSON list of flat objects as a table."""
    keys = list(dict.fromkeys(key for item in objects for key in item))
    headers = [keys[index] for index in find_columns(keys).values()]
    rows = [(0, headers)]
    for number, item in enumerate(objects, 1):
        record = Record(item, f"row {number}")
        rows.append((number, [record.text(key, "").strip() for key in headers]))
    return Sheet(name, rows, ".")


def find_header(sheet: Sheet) -> int | None:
    """Return the index of the row that names the most columns, two at least."""
    best, found = 1, None
    for index, (_, cells) in enumerate(sheet.rows[:_HEADER_WITHIN]):
        if (count := len(find_columns(cells))) > best:
            best, found = count, index
        if best >= _FULL_HEADER:
            break
    return found


def read_table(sheet: Sheet, reading: Reading) -> Table:
    start = find_header(sheet)
    if start is None:
        number, cells = sheet.rows[0] if sheet.rows else (1, [])
        cause = f"no header is found in {shown(listing(cells, 8))}. {NEEDS}"
        raise InputError(cause, place=f"row {number}", file=sheet.name)
    header_number, headers = sheet.rows[start]
    columns = find_columns(headers)
    axes = next((pair for pair in _AXES if all(axis in columns for axis in pair)), None)
    body, asides = _body(sheet, start, columns)
    refuse_twins(headers, columns, [cells for _, cells in body], f"row {header_number}")
    reading.note_each("Skipped rows that hold a title or a remark", (f"row {number}" for number in asides))
    table = Table(sheet.name, {field: headers[index] for field, index in columns.items()}, axes, [])
    records = [{field: cells[i] for field, i in columns.items() if i < len(cells) and cells[i]} for _, cells in body]
    mark = decimal_mark(record.get(axis, "") for record in records for axis in axes or ()) or sheet.decimal_mark
    for (number, _), record in zip(body, records):
        table.rows.append(Row(sheet.name, f"row {number}", record, _position(record, table, mark, f"row {number}")))
    return table


def _body(sheet: Sheet, start: int, columns: dict[str, int]) -> tuple[list[tuple[int, list[str]]], list[int]]:
    """Return the rows of data, and the numbers of the rows that are titles, comments or footers."""
    headers, rows = sheet.rows[start][1], sheet.rows[start + 1 :]
    asides = [number for number, cells in sheet.rows[:start] if not cells[0].lower().startswith("sep=")]
    filled = [sum(map(bool, cells)) for _, cells in rows]
    station = columns.get("station", 0)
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
            raise InputError(cause, place=f"{place}, column {table.columns[axis]}") from None
    x, y = numbers
    if "lat" in table.axes:
        check_position(x, y, place)
    return (x, 0.0 - y) if "northing" in table.axes else (x, y)
