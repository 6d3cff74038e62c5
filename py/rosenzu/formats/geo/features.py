"""Builds a network from tracks and station points, in one file or several."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from ...errors import InputError
from ...geometry import Point, bounds
from ...model.colors import color_in_name
from ...model.groups import Groups
from ...model.network import Line, Network
from ..builder import Builder
from ..io.detection import Document
from ..io.file import blaming
from ..io.reading import Reading
from ..places import ground_plane, name_key, station_reach
from ..services.routes import undirected
from ..services.stations import Stop, add_stations
from ..services.track import lay_track
from ..table.sheet import Sheet, read_table
from . import geojson, kml
from .layer import Layer
from .properties import LineName, Properties
from .snapping import Tolerances, find_journeys


def read_layers(documents: list[Document], reading: Reading) -> Network:
    layer = Layer()
    for document in documents:
        with blaming(document.name):
            if document.format == "geojson":
                geojson.read(document.content, layer, reading)
            elif document.format == "kml":
                kml.read(document.content, layer)
            else:
                _read_station_table(document.content, layer, reading)
    return build_network(layer, reading)


def _read_station_table(sheet: Sheet, layer: Layer, reading: Reading) -> None:
    table = read_table(sheet, reading)
    if table.axes != ("lon", "lat"):
        raise InputError("a table that goes with tracks lists the stations, and needs the columns station, lat and lon")
    for row in table.rows:
        layer.add("point", [row.point] if row.point else [], row.cells, row.place)


def build_network(layer: Layer, reading: Reading) -> Network:
    points = _station_points(layer)
    for things, number in layer.skipped.items():
        reading.note(f"Skipped {things} ({number}).")
    builder = Builder()
    plane = ground_plane([position for position, _ in points])
    stops = [_stop(number, *point) for number, point in enumerate(points, 1)]
    # Platforms make stations seem closer than they are, so the spacing is taken from one stop of each name.
    tolerances = Tolerances.of(list({name_key(stop.name) or stop.id: plane(stop.position) for stop in stops}.values()))
    station_of = add_stations(stops, (), plane, station_reach(tolerances.spacing), builder, reading)
    paths, aliases = _add_lines(layer, builder, reading)
    calls = _listed_calls(station_of, [properties for _, properties in points], aliases)
    at = {id: plane(node.point) for id, node in builder.nodes.items()}
    tracks = {line: [list(map(plane, path)) for path in found] for line, found in paths.items()}
    journeys = find_journeys(tracks, at, calls, tolerances, reading)
    if not journeys:
        raise InputError(_explain_no_runs(layer, stops))
    lay_track(journeys, {}, at, tolerances.slack, builder, reading)
    builder.sort_lines()
    return builder.build("wgs84", credit=layer.credit)


def _station_points(layer: Layer) -> list[tuple[Point, Properties]]:
    points = layer.points or [area for area in layer.areas if area[1].station()[1]]
    if not layer.tracks and not points:
        raise InputError("there are no tracks (lines) and no stations (points) in it")
    if not points:
        raise InputError(
            "there are tracks but no stations. Add a named point for each station, or open this together with a file "
            "or table of the stations. From OpenStreetMap, export the route relations with their stops"
        )
    if not layer.tracks:
        raise InputError(
            "there are stations but no tracks. Open this together with a file of the lines, "
            "or list each line's stops in order in a stop table"
        )
    if layer.points and layer.areas:
        layer.skipped["areas"] += len(layer.areas)
    named = [point for point in points if point[1].station()[1]]
    if named and len(named) < len(points):
        layer.skipped["points without a name"] += len(points) - len(named)
    return named or points


def _stop(number: int, position: Point, properties: Properties) -> Stop:
    id, name, second_name = properties.station()
    return Stop(id or name or f"station {number}", name, position, second_name)


def _add_lines(
    layer: Layer, builder: Builder, reading: Reading
) -> tuple[dict[str, list[Sequence[Point]]], dict[str, str]]:
    """Add the lines. Return their tracks, and the line for each name that stations may know it by."""
    named = [(path, line) for path, properties in layer.tracks for line in properties.track_lines()]
    named = _name_the_nameless(named, reading)
    colors: dict[str, str | None] = {}
    for _, line in named:
        colors[line.name] = colors.get(line.name) or line.color
    main_name = _main_names(colors)
    variants = (f"{name} into {main}" for name, main in main_name.items() if name != main)
    reading.note_each("Folded directions and variants of a line into one", variants)
    paths: dict[str, list[Sequence[Point]]] = defaultdict(list)
    aliases: dict[str, str] = {}
    for path, line in named:
        id = main_name[line.name]
        if id not in builder.lines:
            builder.add_line(
                Line(id, id, colors.get(id) or colors[line.name] or color_in_name(line.name) or color_in_name(id))
            )
        paths[id].append(path)
        aliases |= {_alias(alias): id for alias in line.aliases}
    return paths, aliases | {_alias(name): id for name, id in main_name.items()}


def _name_the_nameless(
    tracks: list[tuple[Sequence[Point], LineName]], reading: Reading
) -> list[tuple[Sequence[Point], LineName]]:
    """Give one name to nameless tracks of one colour, and to colourless ones that meet end to end."""
    joined: Groups[Point] = Groups()
    for path, line in tracks:
        if not (line.name or line.color):
            joined.unite(path[0], path[-1])
    names: dict[object, str] = {line.color: line.name for _, line in tracks if line.name and line.color}
    taken, known = {line.name for _, line in tracks}, len(names)
    numbered = (name for number in count(1) if (name := f"Line {number}") not in taken)
    result = []
    for path, line in tracks:
        if not line.name and (key := line.color or joined.find(path[0])) not in names:
            names[key] = next(numbered)
        result.append((path, line if line.name else line._replace(name=names[key])))
    reading.note_each("Numbered lines that have no name or line property", list(names.values())[known:])
    return result


def _main_names(colors: dict[str, str | None]) -> dict[str, str]:
    """Map "Red (northbound)" and "Red - peak hours" to "Red", where that is clearly the line and no colour differs."""
    stems = {name: re.split(r" [-–] |: | ?[(（]", name)[0].strip() or name for name in colors}
    families: dict[str, list[str | None]] = defaultdict(list)
    for name, stem in stems.items():
        families[stem].append(colors[name])
    first: dict[object, str] = {}
    found = {}
    for name, stem in stems.items():
        family = families[stem]
        names_a_line = stem in colors or any(map(str.isdigit, stem)) or color_in_name(stem) is not None
        variant = len(family) > 1 and len(set(filter(None, family))) <= 1 and (names_a_line or all(family))
        main = stem if variant else name
        found[name] = first.setdefault(undirected(main) or main, main)
    return found


def _alias(name: str) -> str:
    return name_key(re.sub(r"(?i)\b(line|ligne|linie|línea|route)\b", "", name)) or name_key(name)


def _listed_calls(station_of: list[str], properties: list[Properties], aliases: dict[str, str]) -> dict[str, set[str]]:
    """Return the lines of each station that lists them in words that all make sense."""
    calls: dict[str, set[str | None]] = defaultdict(set)
    for station, described in zip(station_of, properties):
        names = [line.name for line in described.listed_lines()]
        names = [part for name in names for part in ([name] if _alias(name) in aliases else re.split("[/&-]", name))]
        calls[station].update(aliases.get(_alias(name)) for name in names or [""])
    clear = {station: set(filter(None, lines)) for station, lines in calls.items() if None not in lines}
    # If no station lists two lines, the lists give each station's main line only.
    return clear if any(len(lines) > 1 for lines in clear.values()) else {}


def _explain_no_runs(layer: Layer, stops: list[Stop]) -> str:
    left, top, right, bottom = bounds((position for path, _ in layer.tracks for position in path), 0.05)
    if any(left <= y <= right and top <= x <= bottom for x, y in (stop.position for stop in stops)):
        return "the stations lie on the tracks only with latitude and longitude swapped. Swap them in one of the two"
    return "no track passes two of the stations. Check that both cover the same place, in WGS 84 degrees"
