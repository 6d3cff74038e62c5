"""What goes with one import: the user's options on the way in, and the summary on the way out."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

_LISTED = 5


@dataclass(frozen=True)
class RouteChoice:
    """A route that the source offers. Pass ids to `load` as `routes` to choose."""

    id: str
    name: str
    mode: str
    color: str | None
    selected: bool


class Reading:
    def __init__(
        self, *, modes: Iterable[str] | None = None, routes: Iterable[str] | None = None, encoding: str | None = None
    ) -> None:
        self.modes = _words(modes)
        self.routes = _words(routes)
        self.encoding = encoding
        self.notes: list[str] = []
        self.choices: list[RouteChoice] = []

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def note_each(self, text: str, names: Iterable[str]) -> None:
        """Note what happened to some things, with their number and first names. Does nothing when there are none."""
        if listed := list(names):
            self.note(f"{text} ({len(listed)}): {listing(listed).removesuffix('.')}.")


def _words(given: Iterable[str] | None) -> list[str] | None:
    return None if given is None else [str(word).strip() for word in ([given] if isinstance(given, str) else given)]


def listing(names: Iterable[str], most: int = _LISTED) -> str:
    """Join the first few different names."""
    distinct = [name if len(name) <= 60 else name[:57] + "..." for name in dict.fromkeys(names)]
    return ", ".join(distinct[:most]) + (", ..." if len(distinct) > most else "")
