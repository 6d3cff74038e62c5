"""ESRI shapefiles: a .shp, with the .dbf, .prj and .cpg of the same name."""

from __future__ import annotations

import io
import re
from typing import Any

from ...errors import InputError
from ..io.detection import Document
from ..io.file import File
from ..io.reading import Reading
from ..io.record import Record
from ..io.text import decode, find_encoding
from . import geojson
from .layer import Layer
from .projections import inverse_of_wkt


def find_shapefiles(files: list[File]) -> list[Document]:
    parts: dict[str, dict[str, File]] = {}
    for file in files:
        stem, _, extension = file.name.lower().rpartition(".")
        parts.setdefault(stem, {})[extension] = file
    found = [Document(own["shp"].name, "shapefile", own) for own in parts.values() if "shp" in own]
    if not found:
        cause = "this is part of a shapefile. Open it together with the .shp, .dbf and .prj of the same name"
        raise InputError(cause, file=files[0].name)
    return found


def read(parts: dict[str, File], layer: Layer, reading: Reading) -> None:
    if "dbf" not in parts:
        reading.warn(f"{parts['shp'].base} has no names: they are in its .dbf. Open the two together.")
    features = _features({extension: parts[extension].read() for extension in ("shp", "dbf") if extension in parts})
    texts = [value for feature in features for value in feature["properties"].values() if isinstance(value, str)]
    declared = (
        re.sub(r"^(ANSI )?(?=\d{3,4}$)", "cp", decode(parts["cpg"].read(), reading).strip()) if "cpg" in parts else ""
    )
    encoding = find_encoding("\n".join(texts).replace("\0", "").encode("latin-1"), reading, _known(declared))
    for properties in (feature["properties"] for feature in features):
        for key in list(properties):
            value = properties.pop(key)
            properties[_recoded(key, encoding)] = _recoded(value, encoding) if isinstance(value, str) else value
    try:
        inverse, unknown = inverse_of_wkt(decode(parts["prj"].read(), reading)) if "prj" in parts else (None, "")
        if unknown:
            reading.note(f"Converted the projection {unknown} roughly. It may not match files in other coordinates.")
        geojson.add_features(Record({"features": features}), inverse, layer)
    except (ArithmeticError, ValueError):
        raise InputError("the coordinates do not go with the .prj. Export the layer again in WGS 84") from None
    except InputError as error:
        if "prj" not in parts and "projected" in error.cause:
            error.cause = "the coordinates are projected, and there is no .prj to say how. Open the two together"
        raise


def _features(contents: dict[str, bytes]) -> list[dict[str, Any]]:
    """Text is read byte for byte, to be decoded as any other file's is."""
    import shapefile

    try:
        streams = {extension: io.BytesIO(data) for extension, data in contents.items()}
        with shapefile.Reader(**streams, encoding="latin-1") as reader:
            shapes = [shape.__geo_interface__ if shape.points else None for shape in reader.iterShapes()]
            records = [reader.record(index) for index in range(len(shapes))] if "dbf" in contents else None
    except Exception as error:  # pyshp raises whatever its parsing runs into
        raise InputError(f"the shapefile is damaged or cut short ({error}). Download or save it again") from None
    if records is None:
        return [{"geometry": shape, "properties": {}} for shape in shapes]
    return [{"geometry": shape, "properties": row.as_dict()} for shape, row in zip(shapes, records) if row is not None]


def _known(encoding: str) -> str | None:
    try:
        return encoding if b"a".decode(encoding) == "a" else None
    except (LookupError, ValueError):
        return None


def _recoded(text: str, encoding: str) -> str:
    return text.encode("latin-1").decode(encoding, "ignore")  # a field's fixed width may cut a character in two
