"""What goes with one import: the user's options on the way in, and the summary on the way out."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ...errors import InputError
from ...model.network import Water

_LISTED = 5


@dataclass(frozen=True)
class RouteChoice:
    """A route that the source offers. Pass ids to `load` as `routes` to choose."""

    id: str
    name: str
    mode: str
    color: str | None
    selected: bool


@dataclass(frozen=True)
class ColumnChoice:
    """A table's first rows, and what its columns were taken for. Pass `columns` to `load` to choose otherwise."""

    name: str
    headers: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    columns: Mapping[str, str]  # the header of each field
    sure: bool


class ColumnError(InputError):
    """Input that could be read if the user said which column is which."""

    def __init__(self, error: InputError, tables: Iterable[ColumnChoice]) -> None:
        super().__init__(error.cause, place=error.place, file=error.file)
        self.tables = tuple(tables)


class Reading:
    def __init__(
        self,
        *,
        modes: Iterable[str] | None = None,
        routes: Iterable[str] | None = None,
        encoding: str | None = None,
        columns: Mapping[str, str] | None = None,
    ) -> None:
        self.modes = _words(modes)
        self.routes = _words(routes)
        self.encoding = encoding
        self.columns = dict(columns or {})
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.choices: list[RouteChoice] = []
        self.tables: list[ColumnChoice] = []
        self.found_columns: set[str] = set()  # the fields of `columns` that some table has
        self.water: list[Water] = []  # in pieces, as the files have it
        self.exact = False  # the source says what is one station and one line, so nothing is merged or recoloured

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def note_each(self, text: str, names: Iterable[str]) -> None:
        """Note what happened to some things, with their number and first names. Does nothing when there are none."""
        if listed := list(names):
            self.note(f"{text} ({len(listed)}): {listing(listed).removesuffix('.')}.")

    def warn(self, text: str) -> None:
        """Note that the map may be wrong, with the likely cause and the remedy."""
        if text not in self.warnings:
            self.warnings.append(text)
            self.note(text)


def _words(given: Iterable[str] | None) -> list[str] | None:
    return None if given is None else [str(word).strip() for word in ([given] if isinstance(given, str) else given)]


def listing(names: Iterable[str], most: int = _LISTED) -> str:
    """Join the first few different names."""
    distinct = [name if len(name) <= 60 else name[:57] + "..." for name in dict.fromkeys(names)]
    return ", ".join(distinct[:most]) + (", ..." if len(distinct) > most else "")
