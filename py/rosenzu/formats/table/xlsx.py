"""The cell values of an Excel workbook (Office Open XML)."""

from __future__ import annotations

import posixpath
import re
from xml.etree.ElementTree import Element

from ... import limits
from ...errors import InputError
from ..columns.headers import find_columns
from ..io.cells import unguard
from ..io.file import File
from ..io.markup import parse_xml
from ..io.reading import Reading
from ..io.text import decode
from .sheet import Sheet, find_header

_MOST_COLUMNS = 256
_ERROR, _NO_RESULT = "\1error", "\1formula"  # stand in for cells without a value; no XML can hold these


def read_workbook(name: str, parts: dict[str, File], reading: Reading) -> list[Sheet]:
    """Return the visible sheets that hold a table."""

    def part(path: str) -> Element:
        if path not in parts:
            raise InputError(f"the workbook is damaged: it has no {path}. Save it again")
        return parse_xml(decode(parts[path].read(), reading))

    xml_bytes = sum(file.size for path, file in parts.items() if path.endswith(".xml"))
    limits.check_bytes(xml_bytes, limits.MAX_FILE_BYTES, "unzipped, the workbook")
    paths, strings = {}, []
    for link in part("xl/_rels/workbook.xml.rels"):
        paths[link.get("Id")] = posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")
        if link.get("Type", "").endswith("/sharedStrings"):
            strings = [_text(item) for item in part(paths[link.get("Id")])]
    sheets, skipped = {}, []
    for entry in part("xl/workbook.xml").iter("sheet"):
        title = entry.get("name", "")
        if entry.get("state", "visible") != "visible":
            skipped.append(title)
        elif path := paths.pop(entry.get("id"), None):
            sheets[title] = Sheet(f"{name}, sheet {title}", _rows(part(path), strings), ".")
    filled = {title: sheet for title, sheet in sheets.items() if sheet.rows}
    if not filled:
        raise InputError("the workbook is empty")
    tables = [title for title, sheet in filled.items() if find_header(sheet) is not None] or list(filled)[:1]
    reading.note_each(
        "Skipped sheets that are hidden or hold no stops", skipped + [t for t in filled if t not in tables]
    )
    return [_without_failed_cells(filled[title], reading) for title in tables]


def _without_failed_cells(sheet: Sheet, reading: Reading) -> Sheet:
    """Blank the cells whose formulas gave no value. That is an error only where a stop cannot do without them."""
    header = find_header(sheet)
    columns = find_columns(sheet.rows[header][1]) if header is not None else {}
    failed = []
    for number, cells in sheet.rows:
        for index in (index for index, cell in enumerate(cells) if cell in (_ERROR, _NO_RESULT)):
            place = f"row {number}, column {index + 1}"
            if cells[index] == _NO_RESULT and index in columns.values():
                cause = "this formula has no stored result. Open the workbook in a spreadsheet and save it"
                raise InputError(cause, place=place, file=sheet.name)
            if index in (columns.get("station"), columns.get("line")):
                raise InputError("the cell holds an error, such as #N/A. Correct it", place=place, file=sheet.name)
            failed += [place] * (index in columns.values())
            cells[index] = ""
    reading.note_each("Took cells that hold an error, such as #N/A, as empty", failed)
    return sheet


def _text(item: Element) -> str:
    """Join a string's runs, leaving out the phonetic readings that Japanese Excel stores beside them."""
    text = "".join(piece.text or "" for piece in item.findall("t") + item.findall("r/t"))
    return re.sub("_x(00[0-9A-F]{2})_", lambda match: chr(int(match[1], 16)), text)


def _rows(sheet: Element, strings: list[str]) -> list[tuple[int, list[str]]]:
    rows, number, count = [], 0, 0
    for row in sheet.iter("row"):
        number = _index(row.get("r", "")) or number + 1
        values: dict[int, str] = {}
        column = -1
        for cell in row.iter("c"):
            column = _column(cell.get("r", ""), column + 1)
            if column < _MOST_COLUMNS and (value := unguard(_value(cell, strings))):
                values[column] = value
        if values:
            rows.append((number, [values.get(index, "") for index in range(max(values) + 1)]))
            count += max(values) + 1
            limits.check_count(count, limits.MAX_VALUES, "cells")
    # Cells past the header are remarks here, not the result of a stray separator.
    width = max((len(cells) for _, cells in rows), default=0)
    limits.check_count(width * len(rows), limits.MAX_VALUES, "cells")
    return [(number, cells + [""] * (width - len(cells))) for number, cells in rows]


def _index(text: str) -> int | None:
    return int(text) if re.fullmatch("[0-9]{1,9}", text) else None


def _column(reference: str, default: int) -> int:
    letters = re.match("[A-Z]{1,3}", reference)
    if not letters:
        return default
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(letters[0][::-1])) - 1


def _value(cell: Element, strings: list[str]) -> str:
    kind, value = cell.get("t", "n"), cell.findtext("v", "")
    if kind == "e":
        return _ERROR
    if kind == "inlineStr":
        return "".join(map(_text, cell.findall("is")))
    if kind == "s" and value:
        index = _index(value)
        if index is None or index >= len(strings):
            raise InputError("the workbook is damaged: this cell's text is missing", place=f"cell {cell.get('r')}")
        return strings[index]
    if not value and cell.find("f") is not None and kind != "str":
        return _NO_RESULT
    if kind == "n" and re.fullmatch(r"-?\d+\.\d+([eE][-+]?\d{1,2})?", value):
        return f"{float(value):.15g}"  # as a spreadsheet shows it: 1.1 is stored as 1.1000000000000001
    return value
