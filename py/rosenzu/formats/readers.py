"""Opens each file, and hands the files to the reader of their format.

Readers are imported on demand, so that a run pays only for the format it reads.
"""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from ..model.network import Network
from . import native
from .io.detection import KNOWN_FORMATS, Document, json_format, open_markup, without_wrapping
from .io.file import File, blaming
from .io.reading import Reading, listing
from .io.record import Record, parse_json
from .io.text import decode

if TYPE_CHECKING:
    from .geo.layer import Layer
    from .table.sheet import Sheet

_DATA_EXTENSIONS = (".csv", ".tsv", ".tab", ".json", ".geojson", ".kml", ".osm", ".dot", ".gv")
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qpj", ".qmd", ".shp.xml")
_GROUND_FILES = (".geojson", ".json", ".kml", ".osm", *_SHAPEFILE_PARTS)
_LAYERS = ("kml", "shapefile", "geojson")


def read_files(files: list[File], reading: Reading) -> tuple[Network, str]:
    """Return the network that the files hold together, and the name of their format."""
    names = {file.base.rpartition(".")[0] for file in files if file.base.endswith((".txt", ".csv"))}
    if "stop_times" in names or {"stops", "trips"} <= names or {"stops", "agency"} <= names:
        from .gtfs import read_feeds

        beside = [file for file in files if file.base.endswith(_GROUND_FILES) and file.base != "locations.geojson"]
        if beside and _without_water(_open_documents(beside, reading), reading) == ([], None):
            files = [file for file in files if file not in beside]
        return read_feeds(files, reading), "gtfs"
    documents, layer = _without_water(_open_documents(files, reading), reading)
    if not documents:
        raise InputError("there is only water in it. Open it together with the network")
    formats = {document.format for document in documents}
    if formats <= {"table", "text", "dot", "lines"}:
        from .table import read_sheets

        return read_sheets([document.content for document in documents], reading), documents[0].format
    if formats == {"overpass"}:
        from .osm.routes import read_documents

        return read_documents(documents, reading), "overpass"
    if layer and formats <= {*_LAYERS, "table", "lines"}:
        from .geo.features import add_station_table, build_network

        for document in (document for document in documents if document.format not in _LAYERS):
            with blaming(document.name):
                add_station_table(document.content, layer, reading)
        return build_network(layer, reading), next(format for format in _LAYERS if format in formats)
    if len(documents) > 1:
        kinds = listing(f"{document.name} is {document.format}" for document in documents)
        raise InputError(f"these files do not make one network ({kinds}). Open them one at a time")
    with blaming(documents[0].name):
        return _read_alone(documents[0], reading), documents[0].format


def read_water(files: list[File], reading: Reading) -> None:
    """Take every line and area in these files as water."""
    documents, before = _open_documents(files, reading) if files else [], len(reading.water)
    _without_water(documents, reading, all_water=True)
    if files and len(reading.water) == before:
        cause = "there are no lines or areas in it. Water comes from GeoJSON, KML, shapefiles or OpenStreetMap data"
        raise InputError(cause, file=files[0].name)


def _without_water(
    documents: list[Document], reading: Reading, *, all_water: bool = False
) -> tuple[list[Document], Layer | None]:
    """Read the geographic files. Return the documents that hold more than water, and the layer of those read."""
    layers, layer = [document for document in documents if document.format in _LAYERS], None
    if layers:
        from .geo.features import layer_of

        layer = layer_of(layers, reading, all_water=all_water)
        if layer.is_empty and reading.water:
            documents, layer = [document for document in documents if document.format not in _LAYERS], None
    others = [document for document in documents if document.format != "overpass"]
    if len(others) < len(documents) and (others or all_water):
        from .osm.routes import read_only_water

        if read_only_water([document for document in documents if document.format == "overpass"], reading):
            documents = others
    return documents, layer


def _read_alone(document: Document, reading: Reading) -> Network:
    reading.exact = document.format != "transit-map"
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
            documents += [_table(sheet) for sheet in read_workbook(book, parts, reading)]
    if parts_of_shapefiles := [file for file in files if file.base.endswith(_SHAPEFILE_PARTS)]:
        from .geo.shapefiles import find_shapefiles

        documents += find_shapefiles(parts_of_shapefiles)
        files = [file for file in files if file not in parts_of_shapefiles]
    wanted = [file for file in files if not file.packed or file.base.endswith(_DATA_EXTENSIONS)]
    if not wanted and not documents:
        wanted = [file for file in files if file.base.endswith((".txt", ".xml"))]
    for file in wanted:
        with blaming(file.name):
            documents += _open_document(file, reading)
    if not documents:
        raise InputError(_explain_package([file.base for file in files]))
    reading.note_each("Skipped other files", (file.base for file in files if file not in wanted))
    return documents


def _explain_package(names: list[str]) -> str:
    if "content.xml" in names:
        return "this is an OpenDocument file. Save it as .xlsx or CSV"
    return f"there is no network in it ({listing(names) or 'it is empty'}). {KNOWN_FORMATS}"


def _open_document(file: File, reading: Reading) -> list[Document]:
    text = without_wrapping(decode(file.read(), reading), reading)
    start = text.lstrip()[:200]
    if not start:
        raise InputError("the file is empty")
    if re.match(r'\{|\[\s*([\[{"\]]|\d+\s*,|$)', start):
        return _open_json(file.name, parse_json(text))
    if re.match(r"<[?!]|<[\w:]+(\s+[\w:]+=|>\s*<)", start):
        return [open_markup(file.name, text)]
    from .lists.dot import is_dot, sheets_of_dot
    from .lists.typed import sheet_of_text
    from .table.sheet import has_header, split_text

    if is_dot(text):
        return [Document(file.name, "dot", sheet) for sheet in sheets_of_dot(file.name, text)]
    if not has_header(text) and (typed := sheet_of_text(file.name, text)):
        return [Document(file.name, "text", typed)]
    return [_table(split_text(file.name, text))]


def _table(sheet: Sheet) -> Document:
    from .table.sheet import find_header

    if find_header(sheet) is None:
        from .lists.typed import sheet_of_grid

        sheet = sheet_of_grid(sheet) or sheet
    return Document(sheet.name, "table", sheet)


def _open_json(name: str, data: Any) -> list[Document]:
    objects = isinstance(data, list) and bool(data) and all(isinstance(item, dict) for item in data)
    if objects and "geometry" in Record(data[0]):
        data = {"type": "FeatureCollection", "features": data}
    if isinstance(data, dict) and (format := json_format(Record(data))):
        return [Document(name, format, Record(data))]
    from .lists.nested import sheets_of_json
    from .table.sheet import sheet_of_objects

    if sheets := sheets_of_json(name, data):
        return [Document(name, "lines", sheet) for sheet in sheets]
    if objects:
        return [Document(name, "table", sheet_of_objects(name, data))]
    raise InputError(f"this JSON is in no format that Rosenzu knows. {KNOWN_FORMATS}")
