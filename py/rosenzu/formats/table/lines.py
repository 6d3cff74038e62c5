"""The lines that the rows of tables name."""

from __future__ import annotations

import re
from dataclasses import replace

from ...model.colors import parse_color
from ...model.network import Line
from ..builder import Builder
from ..io.reading import Reading
from ..io.record import Record
from ..places import name_key
from .columns import NO_LINE
from .sheet import Row, Table

_NO_VALUE = ("null", "none", "n/a", "na", "-")


class LineBook:
    def __init__(self, builder: Builder, line_lists: list[Table], reading: Reading) -> None:
        self._builder = builder
        self._reading = reading
        self._by_name: dict[str, str] = {}
        self._bad_colors: dict[str, None] = {}
        self._respelt: dict[str, None] = {}
        for row in (row for table in line_lists for row in table.rows):
            names = [row.cells[field] for field in ("line_id", "id", "line", "station") if field in row.cells]
            self.describe(self._find(names[0], names[-1]), row)
        self._listed = list(builder.lines)

    def _find(self, id: str | None, name: str) -> str:
        if id is None:
            id = name if name in self._builder.lines else self._by_name.get(name_key(name), name)
            if id in self._builder.lines and name not in (id, self._builder.lines[id].name):
                self._respelt[f"{name} as {id}"] = None
        if id not in self._builder.lines:
            self._builder.add_line(Line(id, name))
            self._by_name.setdefault(name_key(name), id)
        return id

    def named_in(self, row: Row, *, id_is_name: bool) -> tuple[str, ...] | None:
        """Return the row's line, or no line if it says so; None when it leaves the line blank."""
        id, name = row.cells.get("line_id"), row.cells.get("line", "")
        if id is None and name in ("", NO_LINE):
            return () if name else None
        return (self._find(id, name or (id if id and id_is_name else "")),)

    def unnamed(self) -> tuple[str, ...]:
        self._reading.note('The table names no line, so its stations are on one called "Line".')
        return (self._find(None, "Line"),)

    def on_connection(self, row: Row) -> tuple[str, ...]:
        names = re.split(r"\s*[;|,]\s*", row.cells.get("line", ""))
        if len(names) > 1 and "line_id" not in row.cells and name_key(row.cells["line"]) not in self._by_name:
            return tuple(self._find(None, name) for name in names if name)
        lines = self.named_in(row, id_is_name=True)
        for id in lines or ():
            self.describe(id, row)
        return self.unnamed() if lines is None else lines

    def describe(self, id: str, row: Row) -> None:
        """Take the line's colour from the first row that gives one."""
        line, written = self._builder.lines[id], row.cells.get("color", "")
        if written and not line.color and written.lower() not in _NO_VALUE:
            color = written if re.fullmatch("#[0-9a-fA-F]{6}", written) else parse_color(written)
            self._builder.lines[id] = line = replace(line, color=color)
            if color is None:
                self._bad_colors[f"{written} ({row.place})"] = None
        if "line_hidden" in row.cells:
            self._builder.lines[id] = replace(line, hidden=Record(row.cells, row.place).flag("line_hidden"))

    def resolve(self, name: str) -> str:
        return name if name in self._builder.lines else self._by_name.get(name_key(name), name)

    def finish(self) -> None:
        self._reading.note_each("Ignored colours that are neither a hex code nor a known name", self._bad_colors)
        self._reading.note_each("Took other spellings for the same line", self._respelt)
        if self._listed:
            self._builder.drop_unused_lines(self._reading)
