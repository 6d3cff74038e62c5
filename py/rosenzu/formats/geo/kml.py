"""KML, as Google Earth and My Maps save it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ...errors import InputError
from ...geometry import Point
from ..io.record import shown
from .layer import Layer

_SHAPES = (
    ("Point", "point", "coordinates"),
    ("LineString", "track", "coordinates"),
    ("LinearRing", "track", "coordinates"),
    ("Track", "track", "coord"),
    ("Polygon", "area", ".//coordinates"),
)


def read(root: Element, layer: Layer, *, alone: bool) -> None:
    styles = {style.get("id", ""): style for tag in ("Style", "StyleMap", "CascadingStyle") for style in root.iter(tag)}
    placemarks = list(_placemarks(root, ""))
    if alone and not placemarks and root.find(".//NetworkLink") is not None:
        raise InputError("this KML only links to a map online. Export it again without the network link")
    for number, (placemark, folder) in enumerate(placemarks, 1):
        name, place = placemark.findtext("name", "").strip(), f"placemark {number}"
        properties = {data.get("name", ""): data.findtext("value", "") for data in placemark.iter("Data")}
        properties |= {data.get("name", ""): data.text or "" for data in placemark.iter("SimpleData")}
        outlines = {ring for polygon in placemark.iter("Polygon") for ring in polygon.iter("LinearRing")}
        for tag, kind, path in _SHAPES:
            untitled = not name or name.lower() in ("untitled path", "untitled placemark")
            extras = {"name": name} if not untitled else {"label": folder} if kind == "track" else {}
            for shape in (shape for shape in placemark.iter(tag) if shape not in outlines):
                described = properties | extras | {"stroke": _line_color(placemark, styles)}
                text = shape.findtext(path, "")
                if tag == "Track":  # an element for each position, with spaces between its numbers
                    text = " ".join(",".join((point.text or "").split()) for point in shape.iter(path))
                layer.add(kind, _positions(text, place), described, place)


def _placemarks(element: Element, folder: str) -> Iterator[tuple[Element, str]]:
    for child in element:
        if child.tag == "Placemark":
            yield child, folder
        else:
            yield from _placemarks(child, child.findtext("name", "") if child.tag == "Folder" else folder)


def _positions(text: str, place: str) -> list[Point]:
    positions = []
    for entry in re.sub(r" ?, ?", ",", " ".join(text.split())).split():
        try:
            longitude, latitude, *_ = map(float, entry.split(","))
        except ValueError:
            raise InputError(f"coordinates should be longitude,latitude, not {shown(entry)}", place=place) from None
        positions.append((longitude, latitude))
    return positions


def _line_color(placemark: Element, styles: dict[str, Element]) -> str:
    """Follow the placemark to its style, through a style map's normal entry. KML writes colours aabbggrr."""
    element: Element | None = placemark
    for _ in range(3):
        if element is None:
            break
        element = next(
            (pair for pair in element.findall("Pair") if pair.findtext("key", "").strip() == "normal"), element
        )
        if match := re.fullmatch("#?..(..)(..)(..)", element.findtext(".//LineStyle/color", "").strip()):
            return f"#{match[3]}{match[2]}{match[1]}"
        reference = element.findtext(".//styleUrl", "").strip().rpartition("#")[2]
        element = styles.get(reference) if reference else None
    return ""
