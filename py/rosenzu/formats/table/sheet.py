"""Splits text into cells, and finds the header among titles and notes."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from ... import limits
from ...errors import InputError
from ..columns.headers import find_columns, header_words
from ..io.cells import unguard
from ..io.record import Record

_SEPARATORS = (",", "\t", ";", "|", "，", " ")
_HEADER_WITHIN = 60  # rows that are not empty
_MOST_KEYS = 200
_FULL_HEADER = 4  # known columns; no title has so many


class Sheet(NamedTuple):
    name: str
    rows: list[tuple[int, list[str]]]  # those that are not empty, each with its number
    decimal_mark: str | None = None  # what the way it was saved suggests
    has_header: bool = False  # in its first row, for certain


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


def has_header(text: str) -> bool:
    """Tell whether one of the first rows names two columns, and is not "Red: Station, Line, End"."""
    rows = (row for row in text[:5000].splitlines() if ":" not in row)
    return any(len(find_columns(re.split("[,\t;|，]|  +", row))) > 1 for row in rows)


def _find_separator(head: str) -> str:
    best, found = 1, max(_SEPARATORS[:-1], key=lambda separator: sum(separator in row for row in head.splitlines()))
    has_one = sum(found in row for row in head.splitlines()) > head.count("\n") / 2  # so spaces are within cells
    for separator in filter(head.__contains__, _SEPARATORS[: -1 if has_one else None]):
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
    """Treat a JSON list of objects as a table. The keys of an object inside another count as columns too."""
    flat = [_flattened(Record(item, f"row {number}")) for number, item in enumerate(objects, 1)]
    headers = list(dict.fromkeys(key for item in flat for key in item))[:_MOST_KEYS]
    limits.check_count(len(headers) * len(flat), limits.MAX_VALUES, "cells")
    rows = [(number, [item.get(key, "") for key in headers]) for number, item in enumerate(flat, 1)]
    return Sheet(name, [(0, headers), *rows], ".", has_header=True)


def _flattened(record: Record, prefix: str = "") -> dict[str, str]:
    cells: dict[str, str] = {}
    for key, value in record.data.items():
        key = record.as_text(key, "key")
        if isinstance(value, dict) and not prefix:
            cells |= _flattened(Record(value, record.place), f"{key} ")
        elif isinstance(value, list) and all(type(item) in (str, int, float) for item in value):
            cells[prefix + key] = ", ".join(record.as_text(item, key) for item in value)
        elif isinstance(value, list):  # of objects, each known by its id or its name
            objects = (item for item in value if isinstance(item, dict))
            firsts = (next((item[k] for k in item if header_words(k) & {"id", "name", "to"}), "") for item in objects)
            cells[prefix + key] = ", ".join(record.as_text(first, key) for first in firsts if type(first) in (str, int))
        elif type(value) in (str, int, float):
            cells[prefix + key] = unguard(record.as_text(value, key))
    return cells


def find_header(sheet: Sheet) -> int | None:
    """Return the index of the row that names the most columns, two at least."""
    if sheet.has_header:
        return 0
    best, found = 1, None
    for index, (_, cells) in enumerate(sheet.rows[:_HEADER_WITHIN]):
        if (count := len(find_columns(cells))) > best:
            best, found = count, index
        if best >= _FULL_HEADER:
            break
    return found
