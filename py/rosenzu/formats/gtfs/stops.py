"""stops.txt, with its names in a second language and its transfers."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import InputError
from ..details import icons_in
from ..identity.stations import Stop
from ..io.cells import parse_degrees
from ..io.record import shown
from ..places import check_position
from .feed import Feed

_STATION = "1"
_NO_WALK = ("3", "4", "5")  # a change is impossible, or is made on board


class _Entry(NamedTuple):
    name: str
    latitude: str
    longitude: str
    kind: str
    parent: str
    zone: str
    wheelchair: str


class StopList:
    """The stops of a feed. Positions are checked only for those that are used."""

    def __init__(self, feed: Feed) -> None:
        self._feed = feed
        columns = (
            ("stop_id", "stop_name", "stop_lat", "stop_lon"),
            ("location_type", "parent_station", "zone_id", "wheelchair_boarding"),
        )
        self.entries = {row[0]: _Entry(*row[1:]) for row in feed.rows("stops", *columns)}
        self._parents = {entry.parent for entry in self.entries.values()}
        self._by_id, self._by_name = _second_names(feed, self.entries)

    def station(self, id: str) -> str:
        """Follow a boarding area to its platform, and a platform to its station."""
        for _ in range(2):
            if (parent := self.entries[id].parent) and parent in self.entries:
                id = parent
        return id

    def stop(self, id: str, platform: str) -> Stop:
        """Return a station. One of its platforms stands in for a name or a position that it lacks."""
        entry, stand_in = self.entries[id], self.entries[platform]
        placed = entry if entry.latitude.strip("0.") or entry.longitude.strip("0.") else stand_in
        place, file = f"stop {shown(id)}", f"{self._feed.name}/stops.txt".removeprefix("/")
        try:
            position = parse_degrees(placed.longitude), parse_degrees(placed.latitude)
            check_position(*position, place)
        except ValueError:
            cause = f"stop_lat {shown(placed.latitude)} and stop_lon {shown(placed.longitude)} are not a position"
            raise InputError(cause, place=place, file=file) from None
        except InputError as error:
            error.file = file
            raise
        name = entry.name or stand_in.name
        second_name = self._by_id.get(id) or self._by_name.get(name) or self._by_id.get(platform, "")
        declared = entry.kind == _STATION or id in self._parents
        zone, icons = entry.zone or stand_in.zone, icons_in("", entry.wheelchair.strip("0") or stand_in.wheelchair)
        return Stop(id, name, position, second_name, self._feed.name if declared else None, zone=zone, icons=icons)

    def walks(self) -> Iterator[tuple[str, str]]:
        for start, end, kind in self._feed.rows("transfers", ("from_stop_id", "to_stop_id"), ("transfer_type",)):
            if kind not in _NO_WALK and start in self.entries and end in self.entries:
                yield self.station(start), self.station(end)


def _second_names(feed: Feed, entries: dict[str, _Entry]) -> tuple[dict[str, str], dict[str, str]]:
    """Return translations by stop id and by name, in English if it is there, else in the commonest other language."""
    columns = ("table_name", "field_name", "language", "record_id", "field_value", "lang", "trans_id")
    names = {entry.name for entry in entries.values()}
    found = []
    for text, table, field, language, id, name, old_language, old_name in feed.rows(
        "translations", ("translation",), columns
    ):
        # The layout with lang and trans_id is older, and still usual in Japan.
        if (table, field) == ("stops", "stop_name") or old_name in names:
            language, name = (language or old_language).lower(), name or old_name
            original = entries[id].name if id in entries else name
            if text != original and not language.endswith("-hrkt"):  # that is a reading of the same name
                found.append((language, id, name, text))
    counts = Counter(language for language, *_ in found)
    best = max(
        counts, key=lambda language: (re.match("en($|[-_])", language) is not None, counts[language]), default=None
    )
    chosen = [entry for entry in found if entry[0] == best]
    return {id: text for _, id, _, text in chosen if id}, {name: text for _, id, name, text in chosen if not id}
