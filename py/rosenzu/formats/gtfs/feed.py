"""The files of one GTFS feed, streamed row by row."""

from __future__ import annotations

import codecs
import csv
import io
from collections.abc import Iterator, Sequence
from itertools import chain
from operator import itemgetter

from ... import limits
from ...errors import InputError, LimitError
from ..io.file import CHUNK_BYTES, File, blaming
from ..io.reading import Reading, listing
from ..io.text import find_encoding, undecodable

_REQUIRED = ("stops", "routes", "trips", "stop_times")


class Feed:
    def __init__(self, name: str, files: dict[str, File], reading: Reading) -> None:
        self.name = name
        self._files = files
        self._reading = reading
        self._encoding: str | None = None  # the code page found in an earlier file
        self._place = ("", csv.reader(()))
        if missing := [f"{table}.txt" for table in _REQUIRED if table not in files]:
            cause = f"this GTFS feed has no {listing(missing)}. Open the whole zip or folder, or all its files together"
            raise InputError(cause, file=name)

    def error(self, cause: str) -> InputError:
        """Return an error about the row that is being read."""
        name, reader = self._place
        return InputError(cause, file=name, place=f"line {reader.line_num}")

    def rows(self, table: str, required: Sequence[str], optional: Sequence[str] = ()) -> Iterator[tuple[str, ...]]:
        """Yield the cells of two or more columns, trimmed. An absent optional table or column reads as empty."""
        for count, cells in enumerate(self.raw_rows(table, required, optional)):
            if count == limits.MAX_FEED_ROWS:
                with blaming(self._files[table].name):
                    limits.check_count(count + 1, limits.MAX_FEED_ROWS, "rows")
            yield tuple(map(str.strip, cells))

    def raw_rows(self, table: str, required: Sequence[str], optional: Sequence[str] = ()) -> Iterator[tuple[str, ...]]:
        """Like `rows`, for long files: the cells are not trimmed and their number has no limit."""
        file = self._files.get(table)
        if file is None:
            return
        with blaming(file.name):
            lines = chain.from_iterable(self._blocks(file))
            first = next((line for line in lines if line.strip(",;\t\r\n ")), "")
            reader = csv.reader(chain([first], lines), delimiter=max(",;\t", key=first.count), skipinitialspace=True)
            self._place = file.name, reader
            try:
                headers = [header.strip('\ufeff" \t').lower() for header in next(reader, [])]
                if missing := [column for column in required if column not in headers]:
                    if table in _REQUIRED:
                        raise self.error(f"the column {missing[0]} is missing" if first else "the file is empty")
                    if first:
                        self._reading.note(f"Skipped {file.base}, which has no column {missing[0]}.")
                    return
                # An absent column is read from the blank that is added to every row.
                indices = [headers.index(column) if column in headers else -1 for column in (*required, *optional)]
                pick, width = itemgetter(*indices), len(headers)
                for cells in reader:
                    if len(cells) < width:
                        if not any(map(str.strip, cells)):
                            continue
                        if len(cells) <= max(indices[: len(required)], default=0):
                            raise self.error("the row has too few cells: the file is damaged or cut short")
                        cells += [""] * (width - len(cells))
                    if any(cells):
                        cells.append("")
                        yield pick(cells)
            except csv.Error:
                raise self.error("a quotation mark is never closed, or a cell is far too long") from None

    def _blocks(self, file: File) -> Iterator[io.StringIO]:
        """Yield the text in blocks of whole lines."""
        decoder, encoding, rest = None, "utf-8", ""
        for chunk in chain(file.chunks(), [b""]):
            # The encoding stays open for as long as the text is plain ASCII.
            if decoder is None and not (chunk.isascii() and b"\x00" not in chunk):
                encoding = self._find_encoding(chunk)
                decoder = codecs.getincrementaldecoder(encoding)()
            try:
                text = rest + (decoder.decode(chunk, not chunk) if decoder else chunk.decode())
            except UnicodeError as error:
                raise undecodable(error, encoding) from None
            end = (text.rfind("\n") + 1 or text.rfind("\r") + 1) if chunk else len(text)
            rest = text[end:]
            if len(rest) > CHUNK_BYTES:
                raise LimitError(f"a row is longer than the limit of {CHUNK_BYTES:,} characters")
            yield io.StringIO(text[:end].rstrip("\x1a"), newline=None)

    def _find_encoding(self, chunk: bytes) -> str:
        whole_lines = chunk[: chunk.rfind(b"\n") + 1] if len(chunk) == CHUNK_BYTES else chunk
        encoding = find_encoding(whole_lines or chunk, self._reading, self._encoding)
        if not encoding.startswith("utf"):
            self._encoding = encoding
        return encoding


def find_feeds(files: list[File], reading: Reading) -> list[Feed]:
    """Return a feed for each folder that holds GTFS files."""
    folders: dict[str, dict[str, File]] = {}
    for file in sorted(files, key=lambda file: file.base.endswith(".txt")):
        table, _, extension = file.base.rpartition(".")
        if extension in ("txt", "csv"):
            folders.setdefault(file.folder, {})[table] = file
    feeds = {folder: tables for folder, tables in folders.items() if len(tables.keys() & _REQUIRED) > 1}
    feeds = feeds or {folder: tables for folder, tables in folders.items() if tables.keys() & _REQUIRED}
    others = [file for file in files if file.folder not in feeds or not file.base.endswith((".txt", ".csv"))]
    reading.note_each("Skipped files that are no part of a GTFS feed", (file.base for file in others))
    usable, problems = [], []
    for folder, tables in feeds.items():
        try:
            usable.append(Feed(folder, tables, reading))
        except InputError as error:
            if any(file.folder == folder and file.base == "locations.geojson" for file in files):
                error.cause = "this GTFS feed has only on-demand zones, and no stops to draw"
            problems.append(error)
    if problems and not usable:
        raise problems[0]
    for problem in problems:
        reading.note(f"Skipped a feed: {problem}.")
    return usable
