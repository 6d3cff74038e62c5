"""Tells each file's format from its content, and hands the files to their reader.

Readers are imported on demand, so that a run pays only for the format it reads.
"""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ..errors import InputError
from ..network import Network
from . import native
from .reading import Reading, listing
from .record import Record, parse_json
from .source import File, blaming
from .text import decode

_DATA_EXTENSIONS = (".csv", ".tsv", ".tab", ".json", ".geojson", ".kml", ".osm")
_GEOJSON_TYPES = {"feature", "featurecollection", "geometrycollection"} | {
    multi + kind for multi in ("", "multi") for kind in ("point", "linestring", "polygon")
}
_KNOWN = (
    "Rosenzu reads GTFS, stop tables, GeoJSON, KML, OpenStreetMap data, LOOM, Rail Map Painter, d3-tube-map "
    "and transit-map"
)


class Document(NamedTuple):
    name: str
    format: str
    content: Any  # a Record for JSON, an Element for XML, a Sheet for a table


def read_files(files: list[File], reading: Reading) -> tuple[Network, str]:
    """Return the network that the files hold together, and the name of their format."""
    names = {file.base.rpartition(".")[0] for file in files if file.base.endswith((".txt", ".csv"))}
    if "stop_times" in names or {"stops", "trips"} <= names or {"stops", "agency"} <= names:
        from .gtfs import read_feeds

        return read_feeds(files, reading), "gtfs"
    documents = _open_documents(files, reading)
    formats = {document.format for document in documents}
    if formats == {"table"}:
        from .table import read_sheets

        return read_sheets([document.content for document in documents], reading), "table"
    if formats == {"overpass"}:
        from .geo.overpass import read_documents

        return read_documents(documents, reading), "overpass"
    if formats <= {"geojson", "kml", "table"}:
        from .geo.features import read_layers

        return read_layers(documents, reading), "kml" if "kml" in formats else "geojson"
    if len(documents) > 1:
        kinds = listing(f"{document.name} is {document.format}" for document in documents)
        raise InputError(f"these files do not make one network ({kinds}). Open them one at a time")
    with blaming(documents[0].name):
        return _read_alone(documents[0], reading), documents[0].format


def _read_alone(document: Document, reading: Reading) -> Network:
    match document.format:
        case "native":
            return native.from_data(document.content.data)
        case "loom":
            from .loom import read
        case "rmp":
            from .drawn.rmp import read
        case "d3-tube-map":
            from .drawn.d3_tube_map import read
        case _:
            from .transit_map import read
    return read(document.content, reading)


def _open_documents(files: list[File], reading: Reading) -> list[Document]:
    documents: list[Document] = []
    for book in [
        file.name.removesuffix("/xl/workbook.xml") for file in files if file.name.endswith("/xl/workbook.xml")
    ]:
        from .table.xlsx import read_workbook

        parts = {file.name[len(book) + 1 :]: file for file in files if file.name.startswith(book + "/")}
        files = [file for file in files if not file.name.startswith(book + "/")]
        with blaming(book):
            documents += [Document(sheet.name, "table", sheet) for sheet in read_workbook(book, parts, reading)]
    wanted = [file for file in files if not file.packed or file.base.endswith(_DATA_EXTENSIONS)]
    if not wanted and not documents:
        wanted = [file for file in files if file.base.endswith(".txt")]
    for file in wanted:
        with blaming(file.name):
            documents.append(_open_document(file, reading))
    if not documents:
        raise InputError(_explain_package([file.base for file in files]))
    reading.note_each("Skipped other files", (file.base for file in files if file not in wanted))
    return documents


def _explain_package(names: list[str]) -> str:
    if "content.xml" in names:
        return "this is an OpenDocument file. Save it as .xlsx or CSV"
    if any(name.endswith(".shp") for name in names):
        return "this is a shapefile. Export it as GeoJSON in WGS 84 (EPSG:4326)"
    return f"there is no network in it ({listing(names) or 'it is empty'}). {_KNOWN}"


def _open_document(file: File, reading: Reading) -> Document:
    text = _without_wrapping(decode(file.read(), reading), reading)
    start = text.lstrip()[:200]
    if not start:
        raise InputError("the file is empty")
    if re.match(r'\{|\[\s*([\[{"\]]|\d+\s*,|$)', start):
        data = parse_json(text)
        if isinstance(data, list) and data and all(isinstance(item, dict) for item in data):
            if "geometry" not in Record(data[0]):
                from .table.sheet import sheet_of_objects

                return Document(file.name, "table", sheet_of_objects(file.name, data))
            data = {"type": "FeatureCollection", "features": data}
        root = Record(data if isinstance(data, dict) else {})
        return Document(file.name, _json_format(root), root)
    if re.match(r"<[?!]|<[\w:]+(\s+[\w:]+=|>\s*<)", start):
        return _open_markup(file.name, text)
    from .table.sheet import split_text

    return Document(file.name, "table", split_text(file.name, text))


def _without_wrapping(text: str, reading: Reading) -> str:
    """Blank out a title, a comment or a Markdown fence round a JSON object, keeping the line numbers."""
    title = re.match(r'(?:(?![ \t]*[\[{<])[^\r\n]*(?:\r\n|\n|\r(?!\n))){1,8}?(?=[ \t]*\{\s*")', text[:4000])
    if not title or title[0].isspace() or not text.rstrip("`\r\n ").endswith("}"):
        return text
    reading.note("Skipped the text before the JSON.")
    return "\n" * title[0].count("\n") + text[title.end() :].rstrip("`\r\n ")


def _json_format(root: Record) -> str:
    if "features" in root or str(root.get("type")).lower() in _GEOJSON_TYPES:
        from .loom import is_line_graph

        return "loom" if is_line_graph(root) else "geojson"
    if "format" in root or "space" in root:
        return "native"
    if "elements" in root:
        return "overpass"
    if isinstance(graph := root.get("graph"), dict):
        return "transit-map" if _first_has(Record(graph), "nodes", "id") else "rmp"
    if "stations" in root and "lines" in root and "nodes" not in root:
        return "d3-tube-map"
    if "nodes" in root:
        return (
            "transit-map" if _first_has(root, "edges", "source") or _first_has(root, "nodes", "metadata") else "native"
        )
    if root.get("type") == "Topology":
        raise InputError("this is TopoJSON. Export it as GeoJSON")
    raise InputError(f"this JSON is in no format that Rosenzu knows. {_KNOWN}")


def _first_has(root: Record, key: str, field: str) -> bool:
    items = root.get(key)
    return isinstance(items, list) and bool(items) and isinstance(items[0], dict) and field in Record(items[0])


def _open_markup(name: str, text: str) -> Document:
    from .markup import parse_xml

    if re.search(r"<(!doctype\s+)?html", text[:1000], re.IGNORECASE):
        raise InputError("this is a web page, not a data file. Download the raw file that the page shows")
    root = parse_xml(text)
    kind = root.tag.lower()
    if kind in ("kml", "document", "folder"):
        return Document(name, "kml", root)
    if kind == "osm":
        return Document(name, "overpass", root)
    if kind == "svg":
        raise InputError("this is an SVG picture, which holds no network. Open the JSON file or the link of the map")
    raise InputError(f"this XML (<{root.tag[:40]}>) is in no format that Rosenzu knows. {_KNOWN}")
