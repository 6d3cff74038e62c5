"""SVG elements through svgwrite, with short numbers."""

from __future__ import annotations

import re
from typing import Any

from svgwrite.base import BaseElement
from svgwrite.params import Parameter

Attributes = dict[str, str | float | None]
_UNCHECKED = Parameter(debug=False)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Element(BaseElement):  # type: ignore[misc]
    """Any element. In attribute names `_` stands for `-`; floats are rounded and None is left out."""

    def __init__(self, tag: str, text: str | None = None, /, **attributes: str | float | None) -> None:
        # The base class's own start-up takes several times as long, to set up validation that is not used.
        self.elementname, self.text, self._parameter = tag, text, _UNCHECKED
        self.elements: list[Element] = []
        self.attribs = {
            name.replace("_", "-"): value if isinstance(value, str) else number(value)
            for name, value in attributes.items()
            if value is not None
        }

    def child(self, tag: str, text: str | None = None, /, **attributes: str | float | None) -> Element:
        element = Element(tag, text, **attributes)
        self.elements.append(element)
        return element

    def get_xml(self) -> Any:
        xml = super().get_xml()
        xml.text = self.text
        return xml


class Canvas:
    """The root element. Its methods take points of the picture, whose point `corner` is at the top left."""

    def __init__(self, corner: complex, root: Element, typeface: str) -> None:
        self.corner, self.root, self.typeface = corner, root, typeface

    def layer(self, name: str, **attributes: str | float | None) -> Element:
        return self.root.child("g", id=name, **attributes)

    def at(self, point: complex) -> str:
        return pair(point - self.corner)

    def point(self, point: complex, x: str = "x", y: str = "y") -> Attributes:
        return {x: (point - self.corner).real, y: (point - self.corner).imag}

    def line(self, *points: complex) -> str:
        """Return the path data of straight lines through the points."""
        return "M" + "L".join(map(self.at, points))

    def ends(self, start: complex, end: complex) -> Attributes:
        return self.point(start, "x1", "y1") | self.point(end, "x2", "y2")

    def box(self, centre: complex, half: complex) -> Attributes:
        return self.point(centre - half) | {"width": 2 * half.real, "height": 2 * half.imag}


def number(value: float) -> str:
    return f"{value:z.2f}".rstrip("0").rstrip(".")


def pair(point: complex) -> str:
    return f"{number(point.real)} {number(point.imag)}"


def identifier(id: str) -> str:
    """Replace the characters that XML cannot hold in any form."""
    return _NOT_XML.sub("\ufffd", id)
