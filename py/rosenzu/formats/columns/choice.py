"""Settles a table's columns: as the user says, else by their headers, else by their values."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...errors import InputError
from ..details import codes_in
from ..io.reading import ColumnChoice, Reading, listing
from .headers import FIELDS, find_columns, header_key
from .values import Column, by_header_words, by_values, holds_positions

_SAMPLED, _SHOWN = 300, 5  # rows
_MOST_COLUMNS = 100


def check_fields(columns: Mapping[str, str]) -> None:
    for field in columns:
        if field not in FIELDS:
            raise InputError(f"there is no field {field!r}. Choose from {', '.join(FIELDS)}", place="column")


def check_found(reading: Reading) -> None:
    for field, header in reading.columns.items():
        if header != "" and field not in reading.found_columns:
            headers = listing((header for table in reading.tables for header in table.headers), 30)
            raise InputError(f"there is no column {header!r} for {field}. The columns are: {headers or 'none'}")


def columns_of(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> list[Column]:
    sample = rows[:_SAMPLED]
    return [
        Column(index, header, [row[index] if index < len(row) else "" for row in sample])
        for index, header in enumerate(headers[:_MOST_COLUMNS])
    ]


def given_columns(headers: Sequence[str], reading: Reading) -> dict[str, int | None]:
    """Return the user's choices that apply to these headers. None is for a field that is not to be read."""
    given: dict[str, int | None] = {}
    for field, wanted in reading.columns.items():
        text = str(wanted)
        matches = [i for i, header in enumerate(headers) if header == text]
        matches += [i for i, header in enumerate(headers) if header_key(header) == header_key(text) != ""]
        matches += [i for i in range(len(headers)) if text == str(i + 1)]
        if matches or not text:
            given[field] = matches[0] if text else None
            reading.found_columns.add(field)
    return given


def choose_columns(
    name: str, headers: Sequence[str], rows: Sequence[Sequence[str]], reading: Reading
) -> dict[str, int]:
    """Return the index of each field's column."""
    columns, given = columns_of(headers, rows), given_columns(headers, reading)
    chosen = {field: index for field, index in given.items() if index is not None}
    named = find_columns(["" if index in chosen.values() else header for index, header in enumerate(headers)])
    known = {field: index for field, index in _borne_out(named, columns).items() if field not in given} | chosen
    guessed, sure = dict[str, int](), True
    if "node_id" not in known:
        guessed = by_header_words(columns, known)
        more, sure = by_values(columns, known | guessed)
        sure |= more.keys() <= given.keys()
        guessed = {field: index for field, index in (guessed | more).items() if field not in given}
    record_choice(name, headers, rows, known | guessed, guessed, reading, sure=sure)
    return known | guessed


def _borne_out(named: dict[str, int], columns: list[Column]) -> dict[str, int]:
    """Drop what a header promises and the values are not: a "location" in words, or a "station" that is a number."""
    column = {field: columns[index] for field, index in named.items() if index < len(columns)}
    if "position" in column and not holds_positions(column["position"]):
        del named["position"]
    if "code" in column and "node_id" not in named and not column["code"].mostly(codes_in):  # an id, not for riders
        del named["code"]
    elif (
        "id" in column
        and "code" not in named
        and "code" in header_key(column["id"].header)
        and column["id"].mostly(codes_in)
    ):
        named["code"] = named["id"]
    if "neighbours" in column:  # as often the lines that one can change to
        del named["neighbours"]
    if "station" in column and column["station"].numbers and "id" not in named:
        others = find_columns([other.header if other.holds_names else "" for other in columns])
        if "station" in others:
            named |= {"id": named["station"], "station": others["station"]}
    return named


def record_choice(
    name: str,
    headers: Sequence[str],
    rows: Sequence[Sequence[str]],
    columns: Mapping[str, int],
    guessed: Mapping[str, int],
    reading: Reading,
    *,
    sure: bool,
) -> None:
    width = min(len(headers), _MOST_COLUMNS)
    shown = tuple(tuple(cell[:80] for cell in (*row, *[""] * width)[:width]) for row in rows[:_SHOWN])
    fields = {field: headers[index] for field, index in columns.items() if field in FIELDS}
    reading.tables.append(ColumnChoice(name, tuple(headers[:width]), shown, fields, sure))
    guesses = ", ".join(f"{field}={headers[index]}" for field, index in guessed.items())
    if not sure:
        reading.warn(f"Guessed which column is which: {guesses}. If that is wrong, give --column FIELD=NAME.")
    elif guesses:
        reading.note(f"Told columns by their values: {guesses}.")
