"""Ordinary GeoJSON (RFC 7946)."""

from __future__ import annotations

from typing import Any

from ...geometry import Point
from ..io.reading import Reading
from ..io.record import Record, shown
from .layer import OSM_CREDIT, Layer
from .projections import Inverse, inverse_of_code


def read(root: Record, layer: Layer, reading: Reading) -> None:
    system = root.child("crs").child("properties").text("name", "") if isinstance(root.get("crs"), dict) else ""
    if inverse := inverse_of_code(system):
        reading.note("Converted projected coordinates to latitude and longitude.")
    if "openstreetmap" in str(root.get("copyright")).lower():
        layer.credit = OSM_CREDIT
    add_features(root, inverse, layer)


def add_features(root: Record, inverse: Inverse | None, layer: Layer) -> None:
    for feature in root.records("features", "feature") if "features" in root else [root]:
        found = feature.get("properties")
        properties = found if isinstance(found, dict) else {}
        if "id" in feature:
            properties = properties | {"id": properties.get("id", feature.get("id"))}
        if "geometry" in feature:
            _add(feature.child("geometry"), properties, inverse, layer)
        elif "coordinates" in feature or "geometries" in feature:
            _add(feature, properties, inverse, layer)
        else:
            layer.skipped["empty features"] += 1


def _add(geometry: Record, properties: dict[str, Any], inverse: Inverse | None, layer: Layer) -> None:
    def positions(value: object) -> list[Point]:
        points = Record({"coordinates": value}, geometry.place).points("coordinates")
        return [inverse((max(min(x, 1e8), -1e8), max(min(y, 1e8), -1e8))) for x, y in points] if inverse else points

    kind = geometry.text("type").lower()
    if kind == "geometrycollection":
        for part in geometry.records("geometries", "geometry"):
            _add(part, properties, inverse, layer)
        return
    coordinates = geometry.items("coordinates")
    for member in coordinates if kind.startswith("multi") else [coordinates]:
        match kind.removeprefix("multi"):
            case "point":
                layer.add("point", positions([member] if member else []), properties, geometry.place)
            case "linestring":
                layer.add("track", positions(member), properties, geometry.place)
            case "polygon":
                outline = member[0] if isinstance(member, list | tuple) and member else member
                layer.add("area", positions(outline)[1:], properties, geometry.place)
            case _:
                raise geometry.error(f"GeoJSON has no geometry of the type {shown(geometry.get('type'))}")
