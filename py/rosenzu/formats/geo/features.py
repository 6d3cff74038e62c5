"""Builds a network from tracks and station points, in one file or several."""

from __future__ import annotations

import difflib
import math
import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, partial
from itertools import count

from ...errors import InputError
from ...geometry import Point, between, bounds, distance_to_segment, simplified
from ...model.colors import color_in_name
from ...model.groups import Groups
from ...model.network import Line, LineStyle, Network
from ..builder import Builder
from ..identity.lines import Variant, listed_in, main_names, undirected
from ..identity.names import name_key
from ..identity.stations import Stop
from ..io.detection import Document
from ..io.file import blaming
from ..io.reading import Reading
from ..places import Plane, ground_plane, station_reach
from ..services.stations import add_stations
from ..services.track import lay_track
from ..table import read_sheets
from ..table.rows import read_table
from ..table.sheet import Sheet
from . import geojson, kml
from .layer import Layer
from .properties import LineName, Properties
from .snapping import Tolerances, find_journeys, shared_journeys
from .sorting import sort_features


def layer_of(documents: list[Document], reading: Reading, *, all_water: bool = False) -> Layer:
    layer = Layer(reading.water, all_water=all_water)
    for document in documents:
        layer.file = document.name
        with blaming(document.name):
            if document.format == "shapefile":
                from .shapefiles import read

                read(document.content, layer, reading)
            elif document.format == "geojson":
                geojson.read(document.content, layer, reading)
            else:
                kml.read(document.content, layer, alone=len(documents) == 1)
    return layer


def add_station_table(sheet: Sheet, layer: Layer, reading: Reading) -> None:
    layer.file, table = sheet.name, read_table(sheet, reading)
    if table.axes != ("lon", "lat"):
        raise InputError("a table that goes with tracks lists the stations, and needs the columns station, lat and lon")
    for row in table.rows:
        layer.add("point", [row.point] if row.point else [], row.cells, row.place)


def build_network(layer: Layer, reading: Reading) -> Network:
    sort_features(layer, reading)
    for things, number in layer.skipped.items():
        reading.note(f"Skipped {things} ({number}).")
    if not layer.tracks:
        return _from_stations_alone(layer, reading)
    builder = Builder()
    plane = ground_plane([position for position, _ in layer.points])
    stops = [_stop(number, *point) for number, point in enumerate(layer.points, 1)]
    # Platforms make stations seem closer than they are, so the spacing is taken from one stop of each name.
    tolerances = Tolerances.of(list({name_key(stop.name) or stop.id: plane(stop.position) for stop in stops}.values()))
    station_of = add_stations(stops, (), (), plane, station_reach(tolerances.spacing), builder, reading)
    paths, aliases = _add_lines(layer, builder, reading)
    calls = _listed_calls(
        station_of, [properties for _, properties in layer.points], aliases, _file_lines(layer, aliases)
    )
    at = {id: plane(node.point) for id, node in builder.nodes.items()}
    tracks = {line: [list(map(plane, path)) for path in found] for line, found in paths.items()}
    journeys = find_journeys(tracks, at, calls, tolerances, reading, apart=builder.transfers)
    if not journeys:
        raise InputError(_explain_no_runs(layer, stops))
    lay_track(journeys + shared_journeys(journeys, calls, reading), {}, at, tolerances.slack, builder, reading)
    _style_stretches(layer, aliases, plane, builder)
    builder.sort_lines()
    return builder.build("wgs84", credit=layer.credit)


def _style_stretches(layer: Layer, aliases: dict[str, str], plane: Plane, builder: Builder) -> None:
    """Give each hop the style of the nearest of its line's tracks, on lines where some track has one."""
    courses: dict[str, list[tuple[LineStyle | None, list[Point]]]] = defaultdict(list)
    for path, properties in layer.tracks if any(properties.style() for _, properties in layer.tracks) else ():
        for line in properties.track_lines():
            courses[aliases.get(_alias(line.name), "")].append(
                (properties.style(), simplified(list(map(plane, path)), 50.0))
            )
    for edge in list(builder.edges.values()):
        middle = between(plane(builder.nodes[edge.source].point), plane(builder.nodes[edge.target].point), 0.5)
        for id in (id for id in edge.lines if any(style for style, _ in courses.get(id, ()))):
            gaps = [
                min(map(partial(distance_to_segment, middle), path, path[1:]), default=math.inf)
                for _, path in courses[id]
            ]
            if style := courses[id][gaps.index(min(gaps))][0]:
                builder.restyle(edge.source, edge.target, [id], edge.via, style)
    builder.restyle_whole_lines()


def _from_stations_alone(layer: Layer, reading: Reading) -> Network:
    """Stations that list their lines are a stop table."""
    rows = [(0, ["line", "station", "lon", "lat", "color"])]
    for number, (position, properties) in enumerate(layer.points, 1):
        for line in properties.listed_lines():
            cells = [line.name, properties.station()[1], *map(str, position), line.color or properties.color() or ""]
            rows.append((number, cells))
    if len({number for number, _ in rows}) <= max(2, len(layer.points) / 2):
        raise InputError(
            "there are stations but no tracks. Open this together with a file of the lines, name the property that "
            "holds each station's lines with --column line=NAME, or list each line's stops in order in a stop table"
        )
    reading.note("There are no tracks, so the stations were joined by the lines that they list.")
    inner = Reading()
    network = read_sheets([Sheet(layer.file, rows, ".", has_header=True)], inner)
    for note in inner.notes:
        (reading.warn if note in inner.warnings else reading.note)(note)
    return network


def _stop(number: int, position: Point, properties: Properties) -> Stop:
    id, name, second_name = properties.station()
    return Stop(
        id or name or f"station {number}",
        name,
        position,
        second_name,
        None,
        properties.complex(),
        *properties.stop_details(),
    )


def _add_lines(
    layer: Layer, builder: Builder, reading: Reading
) -> tuple[dict[str, list[Sequence[Point]]], dict[str, str]]:
    """Add the lines. Return their tracks, and the line for each name that stations may know it by."""
    named = [(path, line) for path, properties in layer.tracks for line in properties.track_lines()]
    lists = listed_in(line.name for _, line in named)
    reading.note_each("Read names that list several lines", lists)
    named = [(path, part) for path, line in named for part in list(map(LineName, lists.get(line.name, ()))) or [line]]
    named = _name_the_nameless(named, reading)
    colors: dict[str, str | None] = {}
    squares: dict[str, set[Point]] = defaultdict(set)
    for path, line in named:
        colors[line.name] = colors.get(line.name) or line.color
        squares[line.name].update((round(x, 2), round(y, 2)) for x, y in path)
    first: dict[object, str] = {}
    main_name = main_names({name: Variant(color, squares[name]) for name, color in colors.items()})
    main_name = {name: first.setdefault(undirected(main) or main, main) for name, main in main_name.items()}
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


def _alias(name: str) -> str:
    return name_key(re.sub(r"(?i)\b(line|ligne|linie|línea|route)\b", "", name)) or name_key(name)


def _listed_calls(
    station_of: list[str], properties: list[Properties], aliases: dict[str, str], file_lines: dict[str, str]
) -> dict[str, set[str]]:
    """Return the lines of each station that lists them. A file that holds one line lists it for its stations."""
    listed: dict[str, set[str]] = defaultdict(set)
    silent, spelt_out = set(), cache(lambda name: _spelt_out(_alias(name), aliases))
    for station, described in zip(station_of, properties):
        names = [line.name for line in described.listed_lines()] or [file_lines.get(described.file, "")]
        parts = [part for name in names for part in ([name] if _alias(name) in aliases else _parts(name, aliases))]
        listed[station].update(map(spelt_out, parts))
        silent |= {station} if names == [""] else set()
    calls = {
        id: {aliases[name] for name in names if name in aliases} for id, names in listed.items() if id not in silent
    }
    # If no station lists two lines, the lists give each station's main line only.
    if not any(len(lines) > 1 for lines in calls.values()):
        return {}
    # A station that lists only unknown lines is on none of these, unless the lists mostly use other words.
    trusted = sum(map(bool, calls.values())) >= 0.7 * len(calls)
    return {id: lines for id, lines in calls.items() if lines or trusted}


def _spelt_out(alias: str, aliases: dict[str, str]) -> str:
    """Return the one known name that "grn" is short for, or a misspelling of; or else the name itself."""
    if alias in aliases or not 3 <= len(alias) < 40 or any(map(str.isdigit, alias)):
        return alias
    shortened = [known for known in aliases if known[:1] == alias[0] and _has_in_order(known, alias)]
    found = shortened or difflib.get_close_matches(alias, aliases, cutoff=0.85)
    return found[0] if len({aliases[known] for known in found}) == 1 else alias


def _has_in_order(text: str, letters: str) -> bool:
    rest = iter(text)
    return all(letter in rest for letter in letters)


def _parts(name: str, aliases: dict[str, str]) -> list[str]:
    words = name.split()
    return words if words and all(_alias(word) in aliases for word in words) else re.split("[/&-]", name)


def _file_lines(layer: Layer, aliases: dict[str, str]) -> dict[str, str]:
    """Return the line of each file that holds only one, if there are several such files."""
    lines: dict[str, set[str]] = defaultdict(set)
    for _, properties in layer.tracks:
        lines[properties.file].update(line.name for line in properties.track_lines())
    single = {file: name for file, [name, *others] in lines.items() if not others and _alias(name) in aliases}
    return single if len(single) > 1 else {}


def _explain_no_runs(layer: Layer, stops: list[Stop]) -> str:
    left, top, right, bottom = bounds((position for path, _ in layer.tracks for position in path), 0.05)
    if any(left <= y <= right and top <= x <= bottom for x, y in (stop.position for stop in stops)):
        return "the stations lie on the tracks only with latitude and longitude swapped. Swap them in one of the two"
    return "no track passes two of the stations. Check that both cover the same place, in WGS 84 degrees"
