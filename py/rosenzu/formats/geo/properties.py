"""Finds names, lines and colours among the properties that people give features."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any, NamedTuple

from ...model.colors import parse_color
from ...model.network import Icon, LineStyle, WaterKind
from ..columns.headers import header_key
from ..details import codes_in, icons_in, style_of
from ..io.record import Record

_ONLY_STATION_NAMES = "stationname stopname station stationlabel statname stnname 駅名 n02005 stop"
_STATION_NAMES = f"{_ONLY_STATION_NAMES} name title label nom nombre 名称"
_SECOND_NAMES = "secondname nameen stationnameen englishname"
_STATION_IDS = "stationid stopid id"
_COMPLEXES = "complexid complex stationgcd n02005g"
_LINE_LISTS = "routes lines relations routerefs"
_LINE_FIELDS = "line linename routename routeshortname route routelongname 路線 路線名 n02003 linie ligne linea"
_LINE_NAMES = "name title label nom nombre 名称 ref lineid routeid"
_LINE_REFS = "ref routeref routeshortname routeid lineid id"
_COLORS = "color colour routecolor routecolour linecolor linecolour stroke hex"
_NOT_IN_USE = {"abandoned", "disused", "razed", "proposed", "construction", "platform", "platform_edge", "station"}
_STOPPING_PLACES = {"station", "halt", "stop", "tram_stop", "platform"}
_KINDS = "stoptype type featuretype kind category class locationtype 種別"
_ENTRANCE = re.compile(r"entrance|\bexit\b|elevator|escalator|stairs|eingang|ausgang|acceso|accès|出入口|出口", re.I)
_EXIT_NAME = re.compile(r"(?i)(entrance|exit|gate) \w{1,2}$|.*\d ?番?出入?口$")
_WATER_WORDS: dict[WaterKind, str] = {
    "river": "river|canal|stream|河川|川",
    "coast": "coast|coastline|shore|shoreline|海岸線",
    "lake": "lake|reservoir|water|sea|ocean|bay|riverbank|湖|海",
}
_OSM_MODES = {"subway", "train", "tram", "light_rail", "railway", "monorail", "bus", "funicular"}

_cached_key = lru_cache(maxsize=1024)(header_key)


class LineName(NamedTuple):
    name: str
    color: str | None = None
    aliases: tuple[str, ...] = ()


class Properties:
    def __init__(self, data: dict[str, Any], file: str = "") -> None:
        for nested in ("tags", "reltags"):  # where converters put OpenStreetMap's tags
            if isinstance(data.get(nested), dict):
                data = data | data[nested]
        self.data, self.file = data, file
        self._values = {_cached_key(key): value for key, value in reversed(data.items()) if value not in (None, "")}

    def cell(self, key: str) -> str:
        """Return a property as a table would show it."""
        value = self.data.get(key)
        return ", ".join(filter(None, map(_text, value))) if isinstance(value, list) else _text(value)

    def assign(self, field: str, key: str | None) -> None:
        """Read a field from this property alone, or with None from none."""
        usual = {"station": _STATION_NAMES, "line": f"{_LINE_LISTS} {_LINE_FIELDS}", "color": _COLORS}
        names = (usual | {"second_name": _SECOND_NAMES, "id": _STATION_IDS, "complex": _COMPLEXES})[field].split()
        self._values = {name: value for name, value in self._values.items() if name not in names}
        self._values["line" if field == "line" else "name" if field == "station" else names[0]] = self.data.get(
            key or ""
        )

    def water(self) -> WaterKind | None:
        """Return the kind of water that OpenStreetMap's tags, or a plain word for the feature's kind, say it is."""
        if self.first("natural") == "coastline":
            return "coast"
        if self.first("waterway") in ("river", "canal", "stream", "tidal_channel"):
            return "river"
        if self.first("natural") in ("water", "bay") or self.first("waterway") == "riverbank" or self.first("water"):
            return "lake"
        kinds = " ".join(self._texts(f"{_KINDS} featurecla fclass landuse")).lower()
        return next((kind for kind, words in _WATER_WORDS.items() if re.fullmatch(words, kinds)), None)

    def stop_details(self) -> tuple[tuple[str, ...], str, tuple[Icon, ...]]:
        """Return a station's codes, zone and icons."""
        codes = codes_in(
            self.first("code codes stationcode stationcodes 駅番号") or self.first("ref") * ("railway" in self._values)
        )
        icons = icons_in(self.first("icons"), self.first("stepfree wheelchair accessible ada"))
        return tuple(codes), self.first("zone farezone zoneid"), icons

    def style(self) -> LineStyle | None:
        return style_of(self.first("style status"))

    def complex(self) -> str:
        return self.first(_COMPLEXES)

    def names_a_station(self) -> bool:
        """Tell whether a line string is a station's platform, by a property that only stations have."""
        return self.first("railway") == "station" or bool(
            self.first(_ONLY_STATION_NAMES) and "railway" not in self._values
        )

    def _texts(self, keys: str) -> list[str]:
        found = (_text(self._values[key]) for key in keys.split() if key in self._values)
        return list(filter(None, found))

    def first(self, keys: str) -> str:
        return next(iter(self._texts(keys)), "")

    def station(self) -> tuple[str, str, str]:
        """Return a station's id, name and second name."""
        name = self.first(_STATION_NAMES if "railway" not in self._values else "name")  # OSM has station=subway
        return self.first(_STATION_IDS), name or self._named_anyhow(), self.first(_SECOND_NAMES)

    def _named_anyhow(self) -> str:
        return self.first(" ".join(key for key in self._values if "name" in key and "line" not in key))

    def is_station(self) -> bool:
        """Tell whether a point can be a station: OpenStreetMap's entrances, signals and switches are not."""
        if any(map(_ENTRANCE.search, self._texts(_KINDS))) or self.first("locationtype") in ("2", "3", "4"):
            return False
        if "railway" in self._values:
            return self.first("railway") in _STOPPING_PLACES or self.first("publictransport") == "stop_position"
        return not _EXIT_NAME.match(self.station()[1])

    def is_bus_stop(self) -> bool:
        by_rail = "railway" in self._values or "yes" in self._texts("train subway tram lightrail")
        return not by_rail and (
            self.first("highway amenity") in ("bus_stop", "bus_station") or self.first("bus") == "yes"
        )

    def is_track(self) -> bool:
        siding = self.first("service") in ("yard", "siding", "spur") and "railway" in self._values
        return not siding and self.first("railway") not in _NOT_IN_USE and self.first("publictransport") != "platform"

    def color(self) -> str | None:
        return next(filter(None, map(parse_color, self._texts(_COLORS))), None)

    def listed_lines(self) -> list[LineName]:
        """Return the lines in a list, or in a property that is meant for lines."""
        for key in (*_LINE_LISTS.split(), *_LINE_FIELDS.split()):
            value = self._values.get(key)
            if key == "route" and _text(value) in _OSM_MODES:
                continue
            items = value if isinstance(value, list) else re.split("[,;|、]", _text(value))
            if "name" in key and not isinstance(value, list):
                items = [value]
            found = [Properties(item).line() if isinstance(item, dict) else LineName(_text(item)) for item in items]
            if lines := [line for line in found if line.name]:
                return lines
        return []

    def line(self) -> LineName:
        """Return the one line that these properties describe."""
        # OpenStreetMap names a route after its direction, and keeps the line in `ref`.
        route = self.first("route") in _OSM_MODES
        name = self.first("ref name" if route else f"{_LINE_FIELDS} {_LINE_NAMES}") or self._named_anyhow()
        return LineName(name, self.color(), tuple(self._texts(_LINE_REFS)))

    def track_lines(self) -> list[LineName]:
        own, listed = self.line(), self.listed_lines()
        if len(listed) == 1:
            return [LineName(listed[0].name, listed[0].color or own.color, listed[0].aliases or own.aliases)]
        return listed or [own]


def _text(value: object) -> str:
    plain = isinstance(value, str | int | float) and not isinstance(value, bool)
    return " ".join(Record({}).as_text(value, "").split()) if plain else ""
