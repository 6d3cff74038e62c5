"""JSON in which lines hold their stations, or lists of stations and of connections stand side by side."""

from __future__ import annotations

from typing import Any

from ..columns.headers import find_columns, header_key, header_words
from ..columns.values import looks_like_a_line
from ..table.sheet import Sheet, sheet_of_objects

Item = dict[str, Any]

_STOP_LISTS = {"stations", "stops", "st", "stationlist", "stoplist", "stationids", "stopids", "駅", "站点"}
_LINE_LISTS = {"lines", "routes", "l", "line", "linelist", "路線", "线路"}
_CONNECTION_LISTS = {"connections", "edges", "links", "segments", "tracks"}
_WALK_LISTS = ("transfers", "transitions", "interchanges", "walks", "connections")
# Amap's subway files abbreviate every key.
_AMAP = {"ln": "name", "cl": "color", "lo": "loop", "n": "name", "sl": "lonlat", "en": "name_en"}
_LOOP_KEYS = ("loop", "ring", "circular", "isloop")


def sheets_of_json(name: str, data: object, depth: int = 0) -> list[Sheet]:
    """Return the tables in the JSON; none if it has no such lists."""
    root = {header_key(key): value for key, value in data.items()} if isinstance(data, dict) else {}
    stations = _items(next((root[key] for key in ("stations", "stops", "nodes") if key in root), None), "id")
    lines = _items(next((root[key] for key in _LINE_LISTS if key in root), data), "name")
    lines = [
        line if "stations" in line or "value" not in line else line | {"stations": line["value"]} for line in lines
    ]
    if not root.keys() & _LINE_LISTS and not all(_holds_stops(line) for line in lines):
        lines = []
    connections = _items(next((root[key] for key in _CONNECTION_LISTS if key in root), None), "id")
    if stops := [row for branch, line in enumerate(lines) for row in _stop_rows(line, branch, stations)]:
        walks = next((root[key] for key in _WALK_LISTS if key in root), None)
        return [sheet_of_objects(name, rows) for rows in (stops, _walk_rows(walks)) if rows]
    if connections and {"from", "to"} <= find_columns(list(connections[0])).keys():
        parts = {"stations": stations, "connections": connections, "lines": lines}
        return [sheet_of_objects(f"{name}, {part}", items) for part, items in parts.items() if items]
    if stations and root.keys() & {"stations", "stops"}:
        return [sheet_of_objects(name, items) for items in (stations, lines) if items]
    if len(keyed := _items(data, "id")) > 2 and all({"lat", "lon"} <= find_columns(list(i)).keys() for i in keyed):
        return [sheet_of_objects(name, keyed)]
    inner = (
        sheets_of_json(name, value, depth + 1)
        for value in root.values()
        if depth < 2 and isinstance(value, dict | list)
    )
    return next(filter(None, inner), [])


def _walk_rows(walks: object) -> list[Item]:
    """Return the ends of each change, which is an object with both or a list of the stations."""
    rows = []
    for walk in walks if isinstance(walks, list) else ():
        if isinstance(walk, list):
            names = [
                next((v for k, v in end.items() if "station" in k or "name" in k), "") if isinstance(end, dict) else end
                for end in walk
            ]
            rows += [{"from": a, "to": b} for a, b in zip(names, names[1:])]
        elif isinstance(walk, dict) and {"from", "to"} <= find_columns(list(walk)).keys():
            rows.append(walk)
    return rows


def _items(value: object, key_field: str) -> list[Item]:
    """Return a list of objects, or the entries of an object with each one's key as a field."""
    if isinstance(value, dict):
        return [{key_field: key} | (item if isinstance(item, dict) else {"value": item}) for key, item in value.items()]
    return [item for item in value if isinstance(item, dict)] if isinstance(value, list) else []


def _holds_stops(line: Item) -> bool:
    """A list under a key that is no word for stations counts only if the key names a line."""
    return bool(_stop_lists(line)) and ("value" not in line or looks_like_a_line(str(line["name"])))


def _stop_lists(line: Item) -> list[list[Any]]:
    found: list[Any] = []
    for key, value in line.items():
        if (
            isinstance(value, list)
            and value
            and (header_key(key) in _STOP_LISTS or header_words(key) & {"stations", "stops"})
        ):
            found += value if all(isinstance(item, list) for item in value) else [value]
        elif isinstance(value, list) and header_key(key) in ("branches", "variants", "directions", "patterns"):
            found += [run for item in value for run in (_stop_lists(item) if isinstance(item, dict) else [item])]
    return [run for run in found if isinstance(run, list) and len(run) > 1]


def _stop_rows(line: Item, branch: int, stations: list[Item]) -> list[Item]:
    is_amap = "ln" in line and "st" in line

    def spelt_out(item: Item) -> Item:
        return {_AMAP[key]: value for key, value in item.items() if key in _AMAP} if is_amap else item

    own = {header_key(key): value for key, value in spelt_out(line).items() if not isinstance(value, dict | list)}
    names = [value for key, value in own.items() if key in ("line", "linename", "name", "title", "label", "路線名")]
    names += [value for key, value in own.items() if "name" in key or key in ("id", "code", "ref", "number")]
    colors = [
        value
        for key, value in own.items()
        if ("color" in key or "colour" in key) and "text" not in key and "fg" not in key
    ]
    by_id = {
        str(value): item
        for item in stations
        for key, value in item.items()
        if header_key(key) in ("id", "code", "stationid", "stopid")
    }
    rows = []
    for number, run in enumerate(_stop_lists(line)):
        shared = {
            "line": next(filter(None, names), f"Line {branch + 1}"),
            "branch": f"{branch}.{number}",
            "color": next(iter(colors), ""),
        }
        closed = any(str(own.get(key)).lower() in ("1", "true", "yes") for key in _LOOP_KEYS) and run[0] != run[-1]
        for stop in run + run[:1] * closed:
            item = (
                spelt_out(stop) if isinstance(stop, dict) else by_id.get(str(stop)) or _by_index(stop, stations, by_id)
            )
            item = by_id.get(str(item.get("id")), {}) | item
            clashing = {key for key in item if find_columns([key]).keys() & {"line", "line_id", "branch", "color"}}
            rows.append(shared | {key: value for key, value in item.items() if key not in clashing})
    return rows


def _by_index(stop: object, stations: list[Item], by_id: dict[str, Item]) -> Item:
    if isinstance(stop, int) and not by_id and 0 <= stop < len(stations):
        return stations[stop]
    return next((item for item in stations if item.get("name") == stop), {"name": stop})
