"""Opens each file, and hands the files to the reader of their format.

Readers are imported on demand, so that a run pays only for the format it reads.
"""

from __future__ import annotations

import re

from ..errors import InputError
from ..model.network import Network
from . import native
from .io.detection import KNOWN_FORMATS, Document, json_format, open_markup, without_wrapping
from .io.file import File, blaming
from .io.reading import Reading, listing
from .io.record import Record, parse_json
from .io.text import decode

_DATA_EXTENSIONS = (".csv", ".tsv", ".tab", ".json", ".geojson", ".kml", ".osm")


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
    return f"there is no network in it ({listing(names) or 'it is empty'}). {KNOWN_FORMATS}"


def _open_document(file: File, reading: Reading) -> Document:
    text = without_wrapping(decode(file.read(), reading), reading)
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
        return Document(file.name, json_format(root), root)
    if re.match(r"<[?!]|<[\w:]+(\s+[\w:]+=|>\s*<)", start):
        return open_markup(file.name, text)
    from .table.sheet import split_text

    return Document(file.name, "table", split_text(file.name, text))
