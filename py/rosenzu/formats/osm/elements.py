"""Nodes, ways and relations, and what their tags say of routes and stations."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from ...errors import InputError
from ...geometry import Point
from ...model.colors import parse_color
from ...model.network import Water
from ..details import codes_in
from ..geo.layer import OSM_CREDIT, Layer, middle_of
from ..geo.properties import Properties
from ..identity.stations import Stop
from ..io.record import Record
from ..places import check_position
from ..services.routes import Route, mode_of

QUERY = """\
[out:json];
relation["route"="subway"]({{bbox}})->.routes;
(.routes; .routes >>;)->.parts;
(rel(bn.parts); rel(bw.parts); rel(br.parts);)->.parents;
rel.parents["public_transport"="stop_area"]->.areas;
(.parts; .areas; node(r.areas); rel(br.areas)["public_transport"="stop_area_group"];
 rel.parents["type"="route_master"];);
out body;"""
ASK_OVERPASS = f"Ask Overpass for the routes with their members: {' '.join(QUERY.split())}"

Key = tuple[str, str]  # type and id


def from_xml(element: Element) -> dict[str, Any]:
    return {
        "type": element.tag,
        **element.attrib,
        "tags": {tag.get("k", ""): tag.get("v") for tag in element.findall("tag")},
        "nodes": [node.get("ref") for node in element.findall("nd") if "ref" in node.attrib],
        "geometry": [node.attrib for node in element.findall("nd") if "lat" in node.attrib],
        "center": next((center.attrib for center in element.findall("center")), None),
        "members": list(map(from_xml, element.findall("member"))),
    }


class Data:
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
        if not points:  # a multipolygon
            points = [point for *_, member in self.members(element) for path in self.paths(member) for point in path]
        return middle_of(points) if points else None

    def routes(self) -> Iterator[Route]:
        masters = {
            key: master.child("tags")
            for _, master in self.tagged("relation", "type", "route_master")
            for key, _, _ in self.members(master)
        }
        relations = {key: element.child("tags") for key, element in self.elements.items() if key[0] == "relation"}
        # route=railway is the track and not a service, so it counts only where no train is mapped.
        has_trains = any(
            mode_of(kind) in ("rail", "metro", "tram")
            for tags in relations.values()
            if (kind := tags.text("route", "")) != "railway"
        )
        for key, tags in relations.items():
            master, kind = masters.get(key, Record({})), tags.text("route", "")
            if (mode := mode_of(kind)) and not (kind == "railway" and has_trains):
                ref, color = (master.text(tag, "") or tags.text(tag, "") for tag in ("ref", "colour"))
                name = master.text("name", "") or tags.text("name", "")
                # A route is called "Line 1: A => B"; the line is what stands before the colon.
                line = re.split(r"[:：]| ?[(（](?=.*[→=>])", name)[0].strip()
                yield Route(key[1], ref or line, name, mode, parse_color(color))

    def stations(self) -> list[Stop]:
        found = dict(self.tagged("", "railway", "station", "halt", "tram_stop"))
        found |= self.tagged("", "public_transport", "station")
        stops = (stop_of(key, element.child("tags"), self.middle(element)) for key, element in found.items())
        return [stop for stop in stops if stop and stop.name]

    def water(self) -> Iterator[Water]:
        for element in self.elements.values():
            tags = element.child("tags")
            if tags.data.keys() & {"waterway", "natural"} and (kind := Properties(tags.data).water()):
                parts = [member for _, role, member in self.members(element) if role != "inner" and kind == "lake"]
                for path in (path for part in parts or [element] for path in self.paths(part) if len(path) > 1):
                    yield Water(tags.text("name", ""), kind, tuple(path))

    def layer(self) -> Layer:
        layer = Layer([])
        layer.credit = OSM_CREDIT
        for (kind, id), element in self.elements.items():
            tags = element.child("tags")
            if "railway" in tags or "public_transport" in tags:
                for path in self.paths(element):
                    layer.add(
                        "point" if kind == "node" else "track", path, tags.data | {"id": f"{kind}/{id}"}, element.place
                    )
        if not layer.tracks and not layer.points:
            raise InputError(f"there are no routes, tracks or stations in this OpenStreetMap data. {ASK_OVERPASS}")
        return layer


def stop_of(key: Key, tags: Record, position: Point | None) -> Stop | None:
    return position and Stop(
        "/".join(key),
        tags.text("name", ""),
        position,
        tags.text("name:en", ""),
        codes=tuple(codes_in(tags.text("ref", "")) if "railway" in tags else ()),
    )
