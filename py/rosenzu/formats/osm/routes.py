"""Route relations give the lines and the order of their stops."""

from __future__ import annotations

import math
from collections import defaultdict

from ...errors import InputError
from ...geometry import Point, path_length
from ...model.network import Network
from ..geo.features import build_network
from ..geo.layer import OSM_CREDIT
from ..geo.snapping import Tolerances, find_journeys
from ..identity.stations import Stop
from ..io.detection import Document
from ..io.file import blaming
from ..io.reading import Reading
from ..io.record import Record
from ..places import ground_plane, group_nearby
from ..services.assemble import Pattern, assemble
from ..services.routes import Route, choose_routes
from .elements import ASK_OVERPASS, Data, Key, from_xml, stop_of

_NAMING_METRES = 300.0
_PLATFORM_METRES = 150.0  # from a stop position to its own platform


def read_documents(documents: list[Document], reading: Reading) -> Network:
    data = _data_of(documents, reading)
    if routes := list(data.routes()):
        return _from_routes(data, choose_routes(routes, reading), reading)
    return build_network(data.layer(), reading)


def read_only_water(documents: list[Document], reading: Reading) -> bool:
    """Take the water, and tell whether there is no network beside it."""
    return not any(_data_of(documents, reading).routes()) and bool(reading.water)


def _data_of(documents: list[Document], reading: Reading) -> Data:
    data = Data()
    for document in documents:
        with blaming(document.name):
            root = document.content
            if not isinstance(root, Record):
                root = Record({"elements": list(map(from_xml, root)), "remark": root.findtext("remark", "")})
            if "error" in (remark := root.text("remark", "").strip()):
                raise InputError(f"Overpass stopped before the end ({remark[:200]}). Run the query again")
            for element in root.records("elements", "element"):
                data.add(element)
    reading.water += data.water()
    return data


class _Stops:
    """The stops of the routes, each with the best name that the data has for it."""

    def __init__(self, data: Data) -> None:
        self._data = data
        self._index: dict[str, int] = {}
        areas = dict(data.tagged("relation", "public_transport", "stop_area"))
        self._areas = {key: (id, area.child("tags")) for id, area in areas.items() for key, _, _ in data.members(area)}
        groups = data.tagged("relation", "public_transport", "stop_area_group")
        self._groups = {key: id for id, group in groups for key, _, _ in data.members(group)}
        self._in_group: dict[Key, list[int]] = defaultdict(list)
        self.stations = data.stations()
        self.found: list[Stop] = []
        self.missing: dict[str, None] = {}
        self.unordered: dict[str, None] = {}

    def add(self, stop: Stop) -> int:
        if stop.id not in self._index:
            self._index[stop.id] = len(self.found)
            self.found.append(stop)
        return self._index[stop.id]

    def of_route(self, relation: Record) -> list[int]:
        """A route lists a stop position, a platform or both for each call. Either may have the name."""
        members = [
            (key, role.startswith("platform"), self._stop(key, element))
            for key, role, element in self._data.members(relation)
            if key[0] == "node" or role.startswith(("platform", "stop"))
        ]
        platforms = [stop for _, is_platform, stop in members if is_platform and stop]
        positions = [stop for _, is_platform, stop in members if not is_platform and stop]
        by_position = len(positions) >= max(2, len(platforms) / 2) or not platforms
        kinds = [is_platform for _, is_platform, _ in members]
        interleaved = sum(a != b for a, b in zip(kinds, kinds[1:])) > 1
        indices = []
        for key, is_platform, stop in members:
            twin = stop and _nearest(stop, positions if is_platform else platforms, _NAMING_METRES)
            if is_platform == by_position:
                close = stop and twin and (twin.name == stop.name or _nearest(stop, [twin], _PLATFORM_METRES))
                if close or not stop:
                    continue
                if not interleaved:
                    self.unordered[stop.name or stop.id] = None
                    continue
            if stop and not stop.name and twin:
                stop = stop._replace(name=twin.name, second_name=twin.second_name)
            if stop := stop and (stop if stop.name else _nearest(stop, self.stations, _NAMING_METRES)):
                indices.append(self.add(stop))
                if group := self._groups.get(self._areas.get(key, (key,))[0]):
                    self._in_group[group].append(indices[-1])
            else:
                self.missing["/".join(key)] = None
        return indices

    def _stop(self, key: Key, element: Record) -> Stop | None:
        tags = element.child("tags")
        area = self._areas[key][1].data if key in self._areas else {}
        return stop_of(key, Record(tags.data | area), self._data.middle(element))

    def changes(self) -> list[tuple[int, int]]:
        return [(a, b) for stops in map(set, self._in_group.values()) for a in stops for b in stops if a < b]


def _nearest(stop: Stop, others: list[Stop], reach: float) -> Stop | None:
    plane = ground_plane([stop.position])
    here, near = plane(stop.position), (other for other in others if abs(other.position[1] - stop.position[1]) < 0.01)
    distance, nearest = min(
        ((math.dist(here, plane(other.position)), other) for other in near), default=(math.inf, stop)
    )
    return nearest if distance <= reach else None


def _doubles_back(stops: list[Point], ways: list[list[Point]]) -> bool:
    """Tell whether the stops, as listed, are farther to travel than the track is long."""
    plane = ground_plane(stops)
    return path_length(list(map(plane, stops))) > 1.3 * sum(path_length(list(map(plane, way))) for way in ways)


def _from_routes(data: Data, routes: dict[str, Route], reading: Reading) -> Network:
    stops = _Stops(data)
    patterns: list[Pattern] = []
    unordered: dict[str, tuple[list[int], list[list[Point]]]] = {}
    for id in routes:
        relation = data.elements["relation", id]
        calls = stops.of_route(relation)
        members = list(data.members(relation))
        ways = [
            path for key, role, e in members if key[0] == "way" and "platform" not in role for path in data.paths(e)
        ]
        # Version 1 of the tagging scheme lists stops in any order, so there the track decides.
        old_scheme = relation.child("tags").text("public_transport:version", "") == "1"
        old_scheme |= any(role.startswith(("forward", "backward")) for _, role, _ in members)
        if "public_transport:version" not in relation.child("tags") and ways:
            old_scheme |= _doubles_back([stops.found[index].position for index in calls], ways)
        if ways and (old_scheme or len(calls) < 2):
            unordered[id] = calls if len(calls) > 1 else list(map(stops.add, stops.stations)), ways
        else:
            round_trip = relation.child("tags").text("roundtrip", "") == "yes"
            patterns.append(Pattern(id, calls + calls[:1] * round_trip))
    if len(stops.found) < 2:
        raise InputError(f"the data has routes, but not the names and positions of their stops. {ASK_OVERPASS}")
    reading.note_each("Skipped stops whose name or position is not in the data", stops.missing)
    listed = {stop.name for stop in stops.found}
    strays = (name for name in stops.unordered if name not in listed)
    reading.note_each("Skipped platforms whose place in their route is not given", strays)
    plane = ground_plane([stop.position for stop in stops.found])
    for id, (calls, ways) in unordered.items():
        # One stop stands for the platforms of a station, which would else be strung along the track.
        points = [(stops.found[index].name, plane(stops.found[index].position)) for index in calls]
        at = {str(calls[first]): points[first][1] for first in group_nearby(points, _NAMING_METRES)}
        tolerances = Tolerances.of(list(at.values()))
        journeys = find_journeys({id: [list(map(plane, way)) for way in ways]}, at, {}, tolerances, reading)
        patterns += [
            Pattern(id, list(map(int, journey.stations)), course=journey.course, directed=False) for journey in journeys
        ]
    builder = assemble(routes, stops.found, patterns, stops.changes(), plane, reading)
    builder.sort_lines()
    return builder.build("wgs84", credit=OSM_CREDIT)
