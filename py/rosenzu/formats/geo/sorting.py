"""Sorts a layer's features into stations and tracks, and settles which property holds what."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

from ...errors import InputError
from ...geometry import Point, path_length
from ..columns.choice import columns_of, given_columns, record_choice
from ..columns.headers import speaks_of
from ..identity.names import station_key
from ..io.reading import Reading
from ..places import ground_plane
from .layer import Layer, middle_of
from .properties import Properties

_LONGEST_PLATFORM = 1000.0  # metres
_FIELDS = {"stations": ("station", "second_name", "id", "complex", "line"), "tracks": ("line", "color")}


def sort_features(layer: Layer, reading: Reading) -> None:
    """Leave the layer with a point for each station, and only tracks that lines run on."""
    _take_platforms(layer)
    if not layer.points:
        layer.points, layer.areas = layer.areas, []
    if layer.areas:
        layer.skipped["areas"] += len(layer.areas)
    if all(properties.first("railway") for _, properties in layer.tracks):
        stations = [point for point in layer.points if not point[1].is_bus_stop()]
        if len(stations) < len(layer.points):
            layer.skipped["bus stops"] += len(layer.points) - len(stations)
        layer.points = stations
    _check_both_present(layer)
    _choose_properties("stations", [properties for _, properties in layer.points], reading)
    _choose_properties("tracks", [properties for _, properties in layer.tracks], reading)
    named = [point for point in layer.points if point[1].station()[1]]
    if named and len(named) < len(layer.points):
        layer.skipped["points without a name"] += len(layer.points) - len(named)
        layer.points = named


def _take_platforms(layer: Layer) -> None:
    """A short line string is a station if a property says so, or if a station of its name stands on it."""
    plane = ground_plane([path[0] for path, _ in layer.tracks])
    namesakes: dict[str, list[Point]] = defaultdict(list)
    for position, properties in layer.points:
        namesakes[station_key(properties.station()[1])].append(plane(position))

    def is_short(path: Sequence[Point]) -> bool:
        return math.dist(plane(path[0]), plane(path[-1])) < _LONGEST_PLATFORM > path_length(list(map(plane, path)))

    short = [is_short(path) for path, _ in layer.tracks]
    names = [properties.station()[1] for _, properties in layer.tracks]
    long_names = {name for name, flag in zip(names, short) if not flag}
    own_names = [name for name, flag in zip(names, short) if flag and name and name not in long_names]
    only_stations = (
        not layer.points and not layer.areas and not all(short) and len(set(own_names)) > max(1, len(own_names) / 2)
    )
    tracks = []
    for (path, properties), flag, name in zip(layer.tracks, short, names):
        middle = middle_of(path)
        if (
            flag
            and name
            and any(math.dist(plane(middle), p) < _LONGEST_PLATFORM / 2 for p in namesakes[station_key(name)])
        ):
            layer.skipped["sidings, platforms and disused tracks"] += 1
        elif flag and name and (properties.names_a_station() or (only_stations and name not in long_names)):
            layer.points.append((middle, properties))
        else:
            tracks.append((path, properties))
    layer.tracks = tracks


def _check_both_present(layer: Layer) -> None:
    if not layer.tracks and not layer.points:
        raise InputError("there are no tracks (lines) and no stations (points) in it")
    if not layer.points:
        raise InputError(
            "there are tracks but no stations. Add a named point for each station, or open this together with a file "
            "or table of the stations. From OpenStreetMap, export the route relations with their stops"
        )


def _choose_properties(kind: str, features: list[Properties], reading: Reading) -> None:
    headers = list(dict.fromkeys(key for feature in features[:300] for key in feature.data if feature.cell(key)))
    rows = [[feature.cell(key) for key in headers] for feature in features[:300]]
    given = {field: index for field, index in given_columns(headers, reading).items() if field in _FIELDS[kind]}
    field = _FIELDS[kind][0]
    names = (
        [f.station()[1] if kind == "stations" else f.track_lines()[0].name for f in features[:300]] if features else []
    )
    guessed, sure = dict[str, int](), True
    if field not in given and sum(map(bool, names)) < len(names) / 2 and not any("railway" in f.data for f in features):
        columns = [
            c for c in columns_of(headers, rows) if c.is_full and not c.words & {"id", "objectid", "fid", "stroke"}
        ]
        worded = [
            column for column in columns if speaks_of(column.header, field) and not column.holds_degrees(math.inf)
        ]
        named = [
            c
            for c in columns
            if c.holds_names and (c.variety > 0.5 if kind == "stations" else len(c.distinct) > 1 or len(columns) == 1)
        ]
        if candidates := worded or named:
            guessed[field], sure = candidates[0].index, len(candidates) == 1
    for chosen, index in (given | guessed).items():
        for feature in features:
            feature.assign(chosen, None if index is None else headers[index])
    source = next((index for index in range(len(headers)) if [row[index] for row in rows] == names), None)
    if headers:
        columns_read = {name: i for name, i in ({field: source} | given | guessed).items() if i is not None}
        record_choice(kind, headers, rows, columns_read, guessed, reading, sure=sure)
