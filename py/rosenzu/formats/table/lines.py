"""The lines that the rows of tables name."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace

from ...model.colors import parse_color
from ...model.network import Line
from ..builder import Builder
from ..columns.headers import NO_LINE
from ..details import style_of, styles_by_mode
from ..identity.lines import Variant, line_key, listed_in, main_names
from ..io.reading import Reading
from ..io.record import Record
from ..services.routes import mode_of
from .rows import Row, Table

_NO_VALUE = ("null", "none", "n/a", "na", "-")


class LineBook:
    def __init__(self, builder: Builder, line_lists: list[Table], users: list[Table], reading: Reading) -> None:
        self._builder = builder
        self._reading = reading
        self._by_name: dict[str, str] = {}
        self._bad_colors: dict[str, str] = {}
        self._respelt: dict[str, None] = {}
        self._modes: dict[str, str] = {}
        written = Counter(row.cells["line"] for table in users for row in table.rows if "line" in row.cells)
        self._spellings = {line_key(name): name for name, _ in reversed(written.most_common())}
        for row in (row for table in line_lists for row in table.rows):
            names = [row.cells[field] for field in ("line_id", "id", "line", "station") if field in row.cells]
            row.cells.setdefault("style", row.cells.get("status", ""))
            self.describe(self._find(names[0], names[-1]), row)
        self._listed = list(builder.lines)
        self._parts: dict[str, list[str]] = {}
        if not reading.exact:
            rows = [row for table in users if "line_id" not in table.columns for row in table.rows]
            self._parts = self._lines_by_name(
                [row for row in rows if line_key(row.cells.get("line", "")) not in self._by_name]
            )

    def _lines_by_name(self, rows: list[Row]) -> dict[str, list[str]]:
        """Return the lines that a name stands for, where it is a list of several or a variant of one."""
        stops: dict[str, set[str]] = {}
        colors: dict[str, str | None] = {}
        for row in (row for row in rows if "line" in row.cells):
            name = row.cells["line"]
            stops.setdefault(name, set()).update(
                row.cells[key] for key in ("station", "from", "to") if key in row.cells
            )
            colors[name] = colors.get(name) or parse_color(row.cells.get("color", ""))
        lists = listed_in(stops)
        main = main_names({name: Variant(colors[name], stops[name]) for name in stops if name not in lists})
        variants = {name: [line] for name, line in main.items() if name != line}
        self._reading.note_each("Read names that list several lines", lists)
        folded = (f"{name} into {line}" for name, [line] in variants.items())
        self._reading.note_each("Folded directions and variants of a line into one", folded)
        return lists | variants

    def variant_in(self, row: Row) -> str:
        """Return the name of the variant of a line that the row belongs to, if it does."""
        name = row.cells.get("line", "")
        return name if len(self._parts.get(name, ())) == 1 else ""

    def _find(self, id: str | None, name: str) -> str:
        if id is None:
            usual = self._spellings.get(line_key(name), name)
            id = name if name in self._builder.lines else self._by_name.get(line_key(name), usual)
            if name != id and (id not in self._builder.lines or name != self._builder.lines[id].name):
                self._respelt[f"{name} as {id}"] = None
            name = id
        if id not in self._builder.lines:
            self._builder.add_line(Line(id, name))
            self._by_name.setdefault(line_key(name), id)
        return id

    def named_in(self, row: Row, *, id_is_name: bool) -> tuple[str, ...] | None:
        """Return the row's line, or no line if it says so; None when it leaves the line blank."""
        id, name = row.cells.get("line_id"), row.cells.get("line", "")
        if id is None and name in ("", NO_LINE):
            return () if name else None
        if id is None and name in self._parts:
            return tuple(dict.fromkeys(self._find(None, part) for part in self._parts[name]))
        return (self._find(id, name or (id if id and id_is_name else "")),)

    def unnamed(self) -> tuple[str, ...]:
        self._reading.note('The table names no line, so its stations are on one called "Line".')
        return (self._find(None, "Line"),)

    def on_connection(self, row: Row) -> tuple[str, ...]:
        names = re.split(r"\s*[;|,]\s*", row.cells.get("line", ""))
        if len(names) > 1 and "line_id" not in row.cells and line_key(row.cells["line"]) not in self._by_name:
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
                self._bad_colors.setdefault(written, f"{written} ({row.place})")
        if style := style_of(row.cells.get("style", "")):
            self._builder.lines[id] = line = replace(line, style=style)
        if mode := mode_of(row.cells.get("mode", "")):
            self._modes.setdefault(id, mode)
        if "line_hidden" in row.cells:
            self._builder.lines[id] = replace(line, hidden=Record(row.cells, row.place).flag("line_hidden"))

    def resolve(self, name: str) -> str:
        return name if name in self._builder.lines else self._by_name.get(line_key(name), name)

    def finish(self) -> None:
        lines = self._builder.lines
        for id, style in styles_by_mode(self._modes).items():
            lines[id] = replace(lines[id], style=style) if lines[id].style == "solid" else lines[id]
        if not self._reading.exact:
            self._builder.restyle_whole_lines()
        self._reading.note_each(
            "Ignored colours that are neither a hex code nor a known name", self._bad_colors.values()
        )
        self._reading.note_each("Took other spellings for the same line", self._respelt)
        if self._listed:
            self._builder.drop_unused_lines(self._reading)
