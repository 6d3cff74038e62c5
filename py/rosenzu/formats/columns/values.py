"""Tells what a column holds from its values, helped by the words in its header."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Sequence
from functools import cached_property
from itertools import combinations

from ...model.colors import color_in_name, parse_color
from ..io.cells import numbers_in, parse_degrees
from .headers import header_words, speaks_of

_MOST = 0.9  # of a column's cells
_NOT_A_NAME = {
    "id",
    "code",
    "cd",
    "no",
    "number",
    "url",
    "type",
    "date",
    "layout",
    "count",
    "total",
    "num",
    "color",
    "colour",
    "address",
}
_LINE_NAME = re.compile(
    r"\b(line|linie|ligne|l[ií]nea|linha|lijn|route|bus|tram|metro)\b|[線线선]$|系統|ルート"
    r"|^[A-Z]{0,2} ?\d{1,3}[A-Z]?$",
    re.IGNORECASE,
)
_ENDS = {
    "from": {"from", "start", "origin", "source", "1", "a"},
    "to": {"to", "end", "destination", "target", "2", "b"},
}


class Column:
    def __init__(self, index: int, header: str, cells: Sequence[str]) -> None:
        self.index, self.header, self.words = index, header, header_words(header)
        self.cells = list(filter(None, cells))
        self.distinct = set(self.cells)
        self.is_full = len(self.cells) > len(cells) / 2

    def mostly(self, test: Callable[[str], object]) -> bool:
        return bool(self.cells) and sum(bool(test(cell)) for cell in self.cells) >= _MOST * len(self.cells)

    @cached_property
    def numbers(self) -> list[float]:
        """Its values, if they are numbers or degrees."""
        found = []
        for cell in self.cells:
            try:
                found.append(parse_degrees(cell))
            except ValueError:
                continue
        return found if len(found) >= _MOST * len(self.cells) else []

    def holds_degrees(self, most: float) -> bool:
        return any(number % 1 for number in self.numbers) and all(abs(number) <= most for number in self.numbers)

    @cached_property
    def holds_places(self) -> bool:
        """Degrees as exact as a station needs, over no more than a large country."""
        exact = sum(bool(re.search(r"[.,]\d{3}|°", cell)) for cell in self.cells) > 0
        return (
            exact
            and self.holds_degrees(180)
            and 0 <= max(self.numbers) - min(self.numbers) < min(60, abs(self.numbers[0]) * 2)
        )

    @cached_property
    def holds_names(self) -> bool:
        """Words, and not codes, links or sentences."""
        worded = self.mostly(lambda cell: len(cell) < 80 and re.search(r"[^\W\d_]", cell) and "://" not in cell)
        coded = self.mostly(lambda cell: re.fullmatch(r"[\w#.:-]*\d[\w.:-]*", cell) and cell.isascii())
        return self.is_full and worded and not coded

    @property
    def variety(self) -> float:
        return len(self.distinct) / max(len(self.cells), 1)

    @property
    def holds_lines(self) -> bool:
        """A few values, each for a block of rows, or else values that look like the names of lines."""
        blocks = 1 + sum(a != b for a, b in zip(self.cells, self.cells[1:]))
        grouped = len(self.distinct) > 1 and blocks <= 1.5 * len(self.distinct)
        return self.is_full and self.variety <= 0.5 and (grouped or self.mostly(looks_like_a_line))


def looks_like_a_line(name: str) -> bool:
    return bool(_LINE_NAME.search(name) or color_in_name(name))


def by_header_words(columns: list[Column], known: dict[str, int]) -> dict[str, int]:
    """Return the fields that a word of a header names, where the values bear it out."""

    def is_name_of(field: str) -> Callable[[Column], bool]:
        return lambda column: speaks_of(column.header, field) and column.words.isdisjoint(_NOT_A_NAME)

    def is_end(end: str, axis: str = "") -> Callable[[Column], bool]:
        names = ("station", "id") if not axis else (axis,)
        return lambda c: bool(c.words & _ENDS[end]) and any(speaks_of(c.header, name) for name in names)

    tests: dict[str, Callable[[Column], bool]] = {
        **{f"{end}_{axis}": is_end(end, axis) for end in _ENDS for axis in ("lon", "lat")},
        "lat": lambda column: speaks_of(column.header, "lat") and column.holds_degrees(90),
        "lon": lambda column: speaks_of(column.header, "lon") and column.holds_degrees(360),
        "color": lambda c: speaks_of(c.header, "color") and "text" not in c.words and c.mostly(parse_color),
        "distance": lambda column: speaks_of(column.header, "distance") and bool(column.numbers),
        "sequence": lambda c: speaks_of(c.header, "sequence") and c.mostly(str.isdecimal) and "line" not in c.words,
        **{end: is_end(end) for end in _ENDS if "station" not in known},
        "line": lambda c: is_name_of("line")(c) and "line_id" not in known and c.words.isdisjoint(("station", "stop")),
        "station": lambda c: is_name_of("station")(c) and c.holds_names and not speaks_of(c.header, "line"),
    }
    found: dict[str, int] = {}
    for field, test in tests.items():
        taken = {*known.values(), *found.values()}
        fitting = [column for column in columns if column.index not in taken and test(column)]
        if fitting and field not in known:
            found[field] = min(fitting, key=lambda column: -round(column.variety, 1) * (field == "station")).index
        if field == "to" and not {"from", "to"} <= {*known, *found}:  # "Station 1" alone is a station
            found = {name: index for name, index in found.items() if name not in _ENDS}
    return found


def by_values(columns: list[Column], known: dict[str, int]) -> tuple[dict[str, int], bool]:
    """Return the fields that a table cannot do without, as its values suggest them, and whether that is sure."""
    free = [column for column in columns if column.index not in known.values()]
    found, sure = _positions(free, known)
    free = [column for column in free if column.index not in found.values()]
    if not known.keys() & {"station", "from", "node_id"} and not ({"line", "line_id"} <= known.keys()):
        pairs = combinations([column for column in free if column.is_full and column.variety > 0.3], 2)
        ends = next((pair for pair in pairs if _are_ends(*pair)), None)
        names = sorted(
            (c for c in free if c.holds_names and not speaks_of(c.header, "neighbours")),
            key=lambda column: -round(column.variety, 1),
        )
        if ends and not found and "id" not in known:
            found |= {"from": ends[0].index, "to": ends[1].index}
        elif names and names[0].variety > 0.3:
            found["station"] = names[0].index
            sure &= all(other.variety < 0.6 * names[0].variety for other in names[1:])
    free = [column for column in free if column.index not in found.values()]
    if not known.keys() & {"line", "line_id"}:
        lines = [column for column in free if column.holds_lines and not column.mostly(lambda cell: cell[0] == "#")]
        named = [column for column in lines if column.mostly(looks_like_a_line) and not column.numbers]
        guessed = bool(found.keys() & {"station", "from"})
        if lines := named or lines * guessed:
            found["line"] = lines[0].index
            sure &= len(named) == 1
    keys = {
        cell
        for field in ("id", "station")
        if field in known | found
        for column in columns
        if column.index == (known | found)[field]
        for cell in column.cells
    }
    lists = [column for column in free if _lists_neighbours(column, keys) and column.index not in found.values()]
    if lists and not known.keys() & {"neighbours", "from", "complex"}:
        found["neighbours"] = lists[0].index
    colors = [column for column in free if column.mostly(lambda cell: re.fullmatch("#[0-9a-fA-F]{6}", cell))]
    if len(colors) == 1 and "color" not in known and not colors[0].words & {"text", "font"}:
        found["color"] = colors[0].index
    return found, sure


def neighbours_in(cell: str, keys: Container[str]) -> list[str]:
    """Return the stations in "301, 302", or in "301-2;302-5", where each has a time after it."""
    items = (item.strip(" []'\"") for item in re.split("[,;|]", cell))
    return [item if item in keys else re.sub(r"\s*[-:(]\s*[\d.]+\)?$", "", item) for item in items if item]


def _lists_neighbours(column: Column, keys: set[str]) -> bool:
    lists = [neighbours_in(cell, keys) for cell in column.cells]
    items = [item for found in lists for item in found]
    return (
        len(items) > 1.5 * len(lists) > 0
        and sum(item in keys for item in items) > 0.7 * len(items)
        and column.variety > 0.7
    )


def _are_ends(one: Column, other: Column) -> bool:
    shared = len(one.distinct & other.distinct) / min(len(one.distinct), len(other.distinct))
    return shared >= 0.5 and sum(a != b for a, b in zip(one.cells, other.cells)) >= _MOST * len(one.cells)


def _positions(free: list[Column], known: dict[str, int]) -> tuple[dict[str, int], bool]:
    if any(set(axes) <= known.keys() for axes in (("lat", "lon"), ("x", "y"), ("easting", "northing"), ("position",))):
        return {}, True
    if pairs := [column for column in free if holds_positions(column)]:
        return {"position": pairs[0].index}, len(pairs) == 1
    places = [column for column in free if column.holds_places]
    wanted = [axis for axis in ("lat", "lon") if axis not in known]
    if len(places) < len(wanted) or "from_lat" in known:
        return {}, True
    chosen = sorted(places[: len(wanted)], key=lambda column: not column.holds_degrees(75))
    plain = len(wanted) == 1 or not chosen[1].holds_degrees(75)  # which is the latitude
    return {axis: column.index for axis, column in zip(wanted, chosen)}, plain and len(places) == len(wanted)


def holds_positions(column: Column) -> bool:
    """Both degrees in one cell, as in "POINT (135.5 34.7)" or "34.7, 135.5"."""
    pairs = [numbers_in(cell) for cell in column.cells]
    pattern = r"(?i)(point ?z? ?)?[(\[]?\s*-?\d+(\.\d+)?[,;\s]+-?\d+(\.\d+)?([,\s]+[\d.]+)?\s*[)\]]?"
    exact = any(cell.count(".") > 1 for cell in column.cells)
    return (
        exact and column.mostly(lambda c: re.fullmatch(pattern, c)) and all(abs(n) <= 180 for p in pairs for n in p[:2])
    )
