"""Ordinary GeoJSON (RFC 7946)."""

from __future__ import annotations

from typing import Any

from ...geometry import Point, unmercator
from ..io.reading import Reading
from ..io.record import Record, shown
from .layer import OSM_CREDIT, Layer

_WEB_MERCATOR = ("3857", "900913", "102100")


def read(root: Record, layer: Layer, reading: Reading) -> None:
    system = root.child("crs").child("properties").text("name", "") if isinstance(root.get("crs"), dict) else ""
    projected = system.endswith(_WEB_MERCATOR)
    if projected:
        reading.note("Converted Web Mercator coordinates to latitude and longitude.")
    if "openstreetmap" in str(root.get("copyright")).lower():
        layer.credit = OSM_CREDIT
    for feature in root.records("features", "feature") if "features" in root else [root]:
        found = feature.get("properties")
        properties = found if isinstance(found, dict) else {}
        if "id" in feature:
            properties = properties | {"id": properties.get("id", feature.get("id"))}
        if "geometry" in feature:
            _add(feature.child("geometry"), properties, projected, layer)
        elif "coordinates" in feature or "geometries" in feature:
            _add(feature, properties, projected, layer)
        else:
            layer.skipped["empty features"] += 1


def _add(geometry: Record, properties: dict[str, Any], projected: bool, layer: Layer) -> None:
    def positions(value: object) -> list[Point]:
        points = Record({"coordinates": value}, geometry.place).points("coordinates")
        return [unmercator((x, -max(min(y, 1e8), -1e8))) for x, y in points] if projected else points

    kind = geometry.text("type").lower()
    if kind == "geometrycollection":
        for part in geometry.records("geometries", "geometry"):
            _add(part, properties, projected, layer)
        return
    coordinates = geometry.items("coordinates")
    for member in coordinates if kind.startswith("multi") else [coordinates]:
        match kind.removeprefix("multi"):
            case "point":
                layer.add("point", positions([member] if member else []), properties, geometry.place)
            case "linestring":
                layer.add("track", positions(member), properties, geometry.place)
            case "polygon":
                outline = member[0] if isinstance(member, list) and member else member
                layer.add("area", positions(outline)[1:], properties, geometry.place)
            case _:
                raise geometry.error(f"GeoJSON has no geometry of the type {shown(geometry.get('type'))}")
