"""OpenStreetMap data, as Overpass JSON or OSM XML. Route relations give the lines and the order of their stops."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from ...errors import InputError
from ...geometry import Point
from ...model.colors import parse_color
from ...model.network import Network
from ..io.detection import Document
from ..io.file import blaming
from ..io.reading import Reading
from ..io.record import Record
from ..places import check_position, ground_plane, group_nearby
from ..services.assemble import Pattern, assemble
from ..services.routes import Route, choose_routes, mode_of
from ..services.stations import Stop
from .features import build_network
from .layer import OSM_CREDIT, Layer
from .snapping import Tolerances, find_journeys

_NAMING_METRES = 300.0
_QUERY = 'Ask Overpass for the routes with their members: relation["route"="subway"]({{bbox}}); (._; >;); out body;'

Key = tuple[str, str]  # type and id


def read_documents(documents: list[Document], reading: Reading) -> Network:
    data = _Data()
    for document in documents:
        with blaming(document.name):
            root = document.content
            root = root if isinstance(root, Record) else Record({"elements": list(map(_from_xml, root))})
            if "error" in root.text("remark", ""):
                raise InputError(f"Overpass stopped before the end ({root.text('remark')[:200]}). Run the query again")
            for element in root.records("elements", "element"):
                data.add(element)
    if routes := list(data.routes()):
        return _from_routes(data, choose_routes(routes, reading), reading)
    return build_network(data.layer(), reading)


def _from_xml(element: Element) -> dict[str, Any]:
    return {
        "type": element.tag,
        **element.attrib,
        "tags": {tag.get("k", ""): tag.get("v") for tag in element.findall("tag")},
        "nodes": [node.get("ref") for node in element.findall("nd") if "ref" in node.attrib],
        "geometry": [node.attrib for node in element.findall("nd") if "lat" in node.attrib],
        "members": list(map(_from_xml, element.findall("member"))),
    }


class _Data:
    def __init__(self) -> None:
        self.elements: dict[Key, Record] = {}

    def add(self, element: Record) -> None:
        """Add an element, joining it with another copy: `out skel` repeats elements without their tags."""
        key = element.text("type", "").strip().lower(), element.text("id", "")
        old = self.elements[key].data if key in self.elements else {}
        self.elements[key] = Record(old | {k: v for k, v in element.data.items() if v or v == 0}, " ".join(key))

    def tagged(self, kind: str, tag: str, *values: str) -> Iterator[tuple[Key, Record]]:
        for key, element in self.elements.items():
            if kind in ("", key[0]) and element.child("tags").text(tag, "") in values:
                yield key, element

    def members(self, relation: Record) -> Iterator[tuple[Key, str, Record]]:
        """Yield each member's key, role and element, with what `out geom` puts in the member itself."""
        for member in relation.records("members", "member"):
            key = member.choice("type", ("node", "way", "relation")) or "", member.text("ref", "")
            own = self.elements[key].data if key in self.elements else {}
            yield (
                key,
                member.text("role", ""),
                Record({k: v for k, v in member.data.items() if v != []} | own, " ".join(key)),
            )

    def paths(self, element: Record) -> list[list[Point]]:
        """Return the element's positions, cut where some are missing from the data."""
        if "lat" in element or "center" in element:
            entries: list[Any] = [element.data if "lat" in element else element.get("center")]
        else:
            nodes = (self.elements.get(("node", id)) for id in element.texts("nodes"))
            entries = list(element.items("geometry")) or [node and node.data for node in nodes]
        paths: list[list[Point]] = [[]]
        for entry in entries:
            point = Record(entry or {}, element.place)
            if "lat" in point:
                paths[-1].append((point.number("lon"), point.number("lat")))
                check_position(*paths[-1][-1], element.place)
            else:
                paths.append([])
        return list(filter(None, paths))

    def middle(self, element: Record) -> Point | None:
        points = [point for path in self.paths(element) for point in path]
        return (sum(x for x, _ in points) / len(points), sum(y for _, y in points) / len(points)) if points else None

    def routes(self) -> Iterator[Route]:
        masters = {
            key: master.child("tags")
            for _, master in self.tagged("relation", "type", "route_master")
            for key, _, _ in self.members(master)
        }
        for key, relation in self.elements.items():
            tags, master = relation.child("tags"), masters.get(key, Record({}))
            if key[0] == "relation" and (mode := mode_of(tags.text("route", ""))):
                ref, color = (master.text(tag, "") or tags.text(tag, "") for tag in ("ref", "colour"))
                name = master.text("name", "") or tags.text("name", "")
                # A route is called "Line 1: A => B"; the line is what stands before the colon.
                line = re.split(r"[:：]| ?[(（](?=.*[→=>])", name)[0].strip()
                yield Route(key[1], ref or line, name, mode, parse_color(color))

    def stations(self) -> list[Stop]:
        found = dict(self.tagged("", "railway", "station", "halt", "tram_stop"))
        found |= self.tagged("", "public_transport", "station")
        stops = (_stop(key, element.child("tags"), self.middle(element)) for key, element in found.items())
        return [stop for stop in stops if stop and stop.name]

    def layer(self) -> Layer:
        layer = Layer()
        layer.credit = OSM_CREDIT
        for (kind, id), element in self.elements.items():
            tags = element.child("tags")
            if "railway" in tags or "public_transport" in tags:
                for path in self.paths(element):
                    layer.add(
                        "point" if kind == "node" else "track", path, tags.data | {"id": f"{kind}/{id}"}, element.place
                    )
        if not layer.tracks and not layer.points:
            raise InputError(f"there are no routes, tracks or stations in this OpenStreetMap data. {_QUERY}")
        return layer


def _stop(key: Key, tags: Record, position: Point | None) -> Stop | None:
    return position and Stop("/".join(key), tags.text("name", ""), position, tags.text("name:en", ""))


class _Stops:
    """The stops of the routes, each with the best name that the data has for it."""

    def __init__(self, data: _Data) -> None:
        self._data = data
        self._index: dict[str, int] = {}
        self._areas = {
            key: area.child("tags")
            for _, area in data.tagged("relation", "public_transport", "stop_area")
            for key, _, _ in data.members(area)
        }
        self.stations = data.stations()
        self.found: list[Stop] = []
        self.missing: dict[str, None] = {}

    def add(self, stop: Stop) -> int:
        if stop.id not in self._index:
            self._index[stop.id] = len(self.found)
            self.found.append(stop)
        return self._index[stop.id]

    def of_route(self, relation: Record) -> list[int]:
        members = list(self._data.members(relation))
        stops = [(key, e) for key, role, e in members if key[0] == "node" and not role.startswith("platform")]
        platforms = [(key, element) for key, role, element in members if role.startswith("platform")]
        indices = []
        for key, element in stops if len(stops) >= max(2, len(platforms) / 2) else platforms or stops:
            area = self._areas.get(key, Record({}))
            stop = _stop(key, area if "name" in area else element.child("tags"), self._data.middle(element))
            if stop := stop and self._named(stop):
                indices.append(self.add(stop))
            else:
                self.missing["/".join(key)] = None
        return indices

    def _named(self, stop: Stop) -> Stop | None:
        if stop.name:
            return stop
        plane = ground_plane([stop.position])
        here = plane(stop.position)
        distance, nearest = min(
            ((math.dist(here, plane(s.position)), s) for s in self.stations), default=(math.inf, stop)
        )
        return nearest if distance <= _NAMING_METRES else None


def _from_routes(data: _Data, routes: dict[str, Route], reading: Reading) -> Network:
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
        if ways and (old_scheme or len(calls) < 2):
            unordered[id] = calls if len(calls) > 1 else list(map(stops.add, stops.stations)), ways
        else:
            round_trip = relation.child("tags").text("roundtrip", "") == "yes"
            patterns.append(Pattern(id, calls + calls[:1] * round_trip))
    if len(stops.found) < 2:
        raise InputError(f"the data has routes, but not the names and positions of their stops. {_QUERY}")
    reading.note_each("Skipped stops whose name or position is not in the data", stops.missing)
    plane = ground_plane([stop.position for stop in stops.found])
    for id, (calls, ways) in unordered.items():
        # One stop stands for the platforms of a station, which would else be strung along the track.
        points = [(stops.found[index].name, plane(stops.found[index].position)) for index in calls]
        at = {str(calls[first]): points[first][1] for first in group_nearby(points, _NAMING_METRES)}
        tolerances = Tolerances.of(list(at.values()))
        journeys = find_journeys({id: [list(map(plane, way)) for way in ways]}, at, {}, tolerances, reading)
        patterns += [Pattern(id, list(map(int, journey.stations)), course=journey.course) for journey in journeys]
    builder = assemble(routes, stops.found, patterns, (), plane, reading)
    builder.sort_lines()
    return builder.build("wgs84", credit=OSM_CREDIT)
