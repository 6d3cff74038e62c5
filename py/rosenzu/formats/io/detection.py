"""Tells the format of JSON and XML from its content."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ...errors import InputError
from .reading import Reading
from .record import Record

_GEOJSON_TYPES = {"feature", "featurecollection", "geometrycollection"} | {
    multi + kind for multi in ("", "multi") for kind in ("point", "linestring", "polygon")
}


KNOWN_FORMATS = (
    "Rosenzu reads GTFS, stop tables, typed lists of stops, GeoJSON, KML, shapefiles, OpenStreetMap data, JSON of "
    "lines with their stations, DOT, LOOM, Rail Map Painter, d3-tube-map and transit-map"
)


class Document(NamedTuple):
    name: str
    format: str
    content: Any  # a Record for JSON, an Element for XML, a Sheet for a table


def without_wrapping(text: str, reading: Reading) -> str:
    """Blank out a title, a comment or a Markdown fence round the data, keeping the line numbers."""
    text = re.sub(r"\A(\s*)```\w*(?=\s)(.*)```\s*\Z", r"\1\2", text, flags=re.DOTALL)
    title = re.match(r'(?:(?![ \t]*[\[{<])[^\r\n]*(?:\r\n|\n|\r(?!\n))){1,8}?(?=[ \t]*\{\s*")', text[:4000])
    if not title or title[0].isspace() or not text.rstrip("`\r\n ").endswith("}"):
        return text
    reading.note("Skipped the text before the JSON.")
    return "\n" * title[0].count("\n") + text[title.end() :].rstrip("`\r\n ")


def json_format(root: Record) -> str | None:
    """Return the format whose own marks the JSON has, if there is one."""
    if isinstance(root.get("features"), list) or str(root.get("type")).lower() in _GEOJSON_TYPES:
        if _first_has(root, "features", "attributes") and not _first_has(root, "features", "properties"):
            raise InputError("this is ArcGIS JSON. Export it as GeoJSON, or ask the server with f=geojson")
        return "loom" if _is_line_graph(root) else "geojson"
    if str(root.get("format")).strip().lower() == "rosenzu" or ("space" in root and "nodes" in root):
        return "native"
    if root.get("elements") == [] or _first_has(root, "elements", "type"):
        return "overpass"
    graph = root.child("graph") if isinstance(root.get("graph"), dict) else root
    if graph is not root and (_first_has(graph, "nodes", "key") or graph.get("nodes") == []):
        return "rmp"
    if "stations" in root and _first_has(root, "lines", "nodes"):
        return "d3-tube-map"
    if _first_has(graph, "nodes", "metadata") or (
        _first_has(graph, "nodes", "x") and _first_has(graph, "edges", "source")
    ):
        return "transit-map"
    if _first_has(root, "nodes", "x") and not any(key in root for key in ("links", "connections")):
        return "native"
    if root.get("type") == "Topology":
        raise InputError("this is TopoJSON. Export it as GeoJSON")
    return None


def _first_has(root: Record, key: str, field: str) -> bool:
    items = root.get(key)
    return isinstance(items, list) and bool(items) and isinstance(items[0], dict) and field in Record(items[0])


def open_markup(name: str, text: str) -> Document:
    from .markup import parse_xml

    if re.match(r"(\s*(<\?.*?\?>|<!--.*?-->))*\s*<(!doctype\s+)?html", text[:2000], re.IGNORECASE | re.DOTALL):
        raise InputError("this is a web page, not a data file. Download the raw file that the page shows")
    root = parse_xml(text)
    kind = root.tag.lower()
    if kind in ("kml", "document", "folder"):
        return Document(name, "kml", root)
    if kind == "osm":
        return Document(name, "overpass", root)
    if kind == "svg":
        raise InputError("this is an SVG picture, which holds no network. Open the JSON file or the link of the map")
    raise InputError(f"this XML (<{root.tag[:40]}>) is in no format that Rosenzu knows. {KNOWN_FORMATS}")


def _is_line_graph(root: Record) -> bool:
    """Tell a line graph from ordinary GeoJSON: its line strings name the ids of points as their ends."""
    features, own = root.get("features"), root.get("properties")
    if isinstance(own, dict) and "rosenzu" in Record(own):
        return True
    ids: set[str] = set()
    ends: set[str] = set()
    marked = False
    for feature in features if isinstance(features, list) else ():
        found = Record(feature).get("properties") if isinstance(feature, dict) else None
        properties = Record(found if isinstance(found, dict) else {})
        if "from" in properties and "to" in properties:
            ends.update((str(properties.get("from")), str(properties.get("to"))))
        elif "id" in properties:
            ids.add(str(properties.get("id")))
            marked = (
                marked or "station_label" in properties or ("station_id" in properties and "name" not in properties)
            )
        if marked and not ends.isdisjoint(ids):
            return True
    return False
